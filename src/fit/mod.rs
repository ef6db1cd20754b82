//! Finds the formula with the fewest constants that stays within an error of a function.
//!
//! Each formula is a [`Form`](form::Form) around a [`Rational`](rational::Rational) function of simple variables.
//! [`search`] tries forms, and [`selection`] chooses the terms for each. What they find on samples counts only once
//! its text has been [measured](measure) over the whole ranges.

mod form;
mod measure;
mod problem;
mod rational;
mod search;
mod selection;
mod short_formula;
mod split;
mod target;
mod text;
mod variables;

pub use short_formula::ShortFormula;
pub(crate) use target::Target;

/// A formula with more constants is no longer short.
const MOST_CONSTANTS: usize = 40;
/// The most parameters with a range.
const MOST_INPUTS: usize = 3;
