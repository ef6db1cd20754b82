//! The geometry of a finished nomogram, from which a page for the screen lays its straightedge.

use kurbo::{Line, Point};

use crate::draw::nomogram::Spine;
use crate::formula::Span;

/// A net, as the points of a grid over its two inputs.
#[derive(Clone, Debug)]
pub(crate) struct NetGrid {
    /// The input of the rows, and that along each row.
    pub(crate) inputs: [usize; 2],
    pub(crate) rows: Vec<NetRow>,
}

/// One row of a net. Its points stand at equal steps of the inner input.
#[derive(Clone, Debug)]
pub(crate) struct NetRow {
    pub(crate) value: f64,
    pub(crate) range: Span,
    /// For each step, a point in each net: there may be two for the same inputs.
    pub(crate) points: Vec<Vec<Point>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Guide {
    /// The index among the parameters, and the range, of each input.
    pub(crate) inputs: Vec<(usize, Span)>,
    pub(crate) net: Option<NetGrid>,
    /// In the order of their use: the input, and the branches of its scale.
    pub(crate) scales: Vec<(usize, Vec<Spine>)>,
    pub(crate) pivots: Vec<Line>,
    pub(crate) result: Spine,
    /// Whether the greater of two cuts with the result scale counts.
    pub(crate) takes_greater: bool,
    /// By how many millimetres a straightedge that is laid by it may miss.
    pub(crate) error: f64,
}
