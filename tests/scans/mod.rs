//! `tafeln diff` on scanned charts and tables, and `tafeln template`.

mod description;
mod distortions;
mod faults;
mod formats;
mod ink;
mod pages;
mod paper;
mod samples;
mod scanner;
