//! Places within a range, given as shares from 0 to 1.

use std::ops::Range;

use crate::draw::{Axis, Scale};

/// A range is spaced logarithmically if the ratio of its ends lies within these.
const LOGARITHMIC_RATIOS: Range<f64> = 4.0..1e6;

/// A share near the middle of a range. It avoids the middle itself, where a symmetric range has its zero.
pub(super) const OFF_CENTRE: f64 = 0.43;

/// `count` equally spaced shares, of which the first is 0 and the last is 1.
pub(super) fn even_shares(count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |index| index as f64 / (count - 1) as f64)
}

/// The axis along which the values of `range` deserve equal room.
///
/// Over a wide ratio it is logarithmic, so that the small values get as many digits as the large.
pub(super) fn natural_axis(range: Axis) -> Axis {
    Axis::new(range.low, range.high, Scale::Log)
        .ok()
        .filter(|axis| LOGARITHMIC_RATIOS.contains(&(axis.high / axis.low)))
        .unwrap_or(range)
}
