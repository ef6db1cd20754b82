//! Reading tables, and `tafeln diff` on tables and digitised points.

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
