//! `tafeln diff` on scanned charts, and `tafeln template`.

mod description;
mod distortions;
mod formats;
mod paper;
mod samples;
mod scanner;
#[path = "../support/mod.rs"]
mod support;
#[path = "../support/svg.rs"]
mod svg;
