//! The way to any ring by hand, and what charts say of their accuracy.

mod accuracy;
mod between_sheets;
mod calculator;
mod chart_reader;
mod family;
mod form;
mod form_reader;
mod proof;
