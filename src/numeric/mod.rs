//! Angles, quadrature, intervals and wider numbers, special functions, vector kernels and the text of numbers.

mod angle;
pub(crate) mod chords;
pub(crate) mod constrained;
pub(crate) mod digits;
pub(crate) mod elliptic;
mod gauss;
mod interpolant;
mod interval;
pub(crate) mod lanes;
pub(crate) mod least_feasible;
pub(crate) mod least_squares;
mod scaled;
pub(crate) mod search;
pub(crate) mod shortest;
mod simplex;
pub(crate) mod special;
pub(crate) mod wide;

pub(crate) use angle::Angle;
pub(crate) use gauss::{GAUSS_12, Gauss};
pub(crate) use interpolant::Interpolant;
pub(crate) use interval::Interval;
pub(crate) use scaled::{Scaled, Toward};

/// The least and the greatest of `values`, passing over NaN; (∞, −∞) if there is none.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

/// The `index`th of a sequence of shares from 0 to 1 that spreads evenly, yet keeps step with no period:
/// the fractional parts of the multiples of the golden ratio.
pub(crate) fn irregular_share(index: usize) -> f64 {
    (std::f64::consts::GOLDEN_RATIO * (index + 1) as f64).fract()
}

/// Whether `values` rise throughout or fall throughout.
pub(crate) fn is_monotone(values: &[f64]) -> bool {
    values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b)
}
