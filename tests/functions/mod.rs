//! The families `perkins`, `ellipse` and `circle`, formulas over them, and the library that serves them.

mod closed_forms;
mod guarantees;
mod hidden;
mod library;
mod own_names;
mod reference;
mod searches;
