//! `tafeln diff` on scanned charts, and `tafeln template`.

mod description;
mod distortions;
mod faults;
mod formats;
mod ink;
mod paper;
mod samples;
mod scanner;
