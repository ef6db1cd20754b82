//! Dam rings: the coefficients of the catalogue, `tafeln solve` and `tafeln verify kettner`.

mod bureau;
mod closed_forms;
mod coefficients;
mod frames;
mod load_terms;
mod properties;
mod refusals;
mod sizing;
mod solve;
mod solved;
mod steps;
mod stresses;
mod unit_loads;
mod verdicts;
mod verify;
