//! Reading tables, and `tafeln diff` on tables, digitised points and scans.

#[path = "../support/mod.rs"]
mod support;

mod forms;
