//! The places along a curve at which its label may stand.

use kurbo::{Point, Vec2};

use crate::draw::{Trace, even_steps};

/// The distance between two anchors, in millimetres.
pub(super) const SPACING: f64 = 1.0;
/// A direction is that of the chord over so many anchors to either side, which is about a label's length.
const CHORD_REACH: usize = 3;
/// An oscillating formula can give a curve that is metres long. Its anchors are thinned out to this many.
const MOST_ANCHORS: usize = 1000;

/// A point of a curve, and the unit vector along the curve there.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    pub(super) point: Point,
    pub(super) direction: Vec2,
}

pub(super) fn anchors(trace: &Trace) -> Vec<Anchor> {
    let mut anchors = Vec::new();
    for piece in &trace.0 {
        let steps = even_steps(piece, SPACING);
        let mut points = vec![piece[0]];
        points.extend(steps.into_iter().map(|(line, along)| line.p0.lerp(line.p1, along / line.length())));
        points.extend(piece.last());
        for (index, &point) in points.iter().enumerate() {
            let chord = points[(index + CHORD_REACH).min(points.len() - 1)] - points[index.saturating_sub(CHORD_REACH)];
            anchors.push(Anchor { point, direction: chord / chord.hypot2().sqrt() });
        }
    }
    anchors.retain(|anchor| anchor.direction.is_finite());
    let stride = anchors.len() / MOST_ANCHORS + 1;
    anchors.into_iter().step_by(stride).collect()
}
