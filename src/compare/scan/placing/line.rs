//! A line of the frame or the grid, or a tick, as it was measured.

use kurbo::Point;

/// No line is drawn or measured more exactly than this, in dots.
pub(super) const LEAST_SCATTER: f64 = 0.2;

/// How many dots a line with this `scatter` can lie from its place. The bound is wide, since a hand's errors are not
/// normal.
pub(super) fn most_misplaced(scatter: f64) -> f64 {
    6.0 * scatter + 0.5
}

/// Pixels that all lie at one place on one axis.
#[derive(Clone, Debug)]
pub(super) struct MeasuredLine {
    pub(super) axis: usize,
    /// Where it belongs on that axis, in dots.
    pub(super) place: f64,
    /// Whether that is known from a value. If not, it is one of evenly spaced lines, and their places can be
    /// shifted and stretched together.
    pub(super) has_value: bool,
    /// The standard deviation of the drawn line from that place, in dots.
    pub(super) scatter: f64,
    /// The measurements, in their order along the line.
    pub(super) pixels: Vec<Point>,
}

impl MeasuredLine {
    /// Whether it is more than a tick or a click.
    pub(super) fn is_long(&self) -> bool {
        self.pixels.len() > 1
    }
}
