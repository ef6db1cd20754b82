//! The way to any ring by hand, and what charts say of their accuracy.

// This binary needs only the rulers.
#[allow(dead_code)]
#[path = "../sheets/reading.rs"]
mod reading;
#[path = "../support/mod.rs"]
mod support;
#[path = "../support/svg.rs"]
mod svg;

mod accuracy;
mod between_sheets;
mod calculator;
mod chart_reader;
mod family;
mod form;
mod form_reader;
mod proof;
