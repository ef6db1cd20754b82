//! Reading tables, and `tafeln diff` on tables and digitised points.

#[path = "../support/mod.rs"]
mod support;
#[path = "../support/svg.rs"]
mod svg;

mod arbitrary;
mod cells;
mod forms;
mod library;
mod mixtures;
mod own_functions;
mod own_output;
mod points;
mod printed;
mod tables;
mod truth;
