//! What makes a layout good to read. Each fault is a number whose square counts against it.

use kurbo::{Point, Rect, Vec2};

/// Scales nearer than this along a straightedge crowd each other's numbers, in millimetres.
const ELBOW_ROOM: f64 = 32.0;
/// The weights of a flat cut, of crowding and of a short scale beside that of a slip of the hand.
const FLATNESS: f64 = 0.5;
const CROWDING: f64 = 20.0;
const SHORTNESS: f64 = 0.6;

/// One straightedge, and the result scale at the true result.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) ends: [Point; 2],
    pub(super) result: Point,
    /// The result scale's run per unit of level.
    pub(super) tangent: Vec2,
}

impl Cut {
    /// From where the straightedge cuts the result scale to the true result, in tangents.
    pub(super) fn miss(&self) -> f64 {
        (self.ends[1] - self.ends[0]).cross(self.result - self.ends[0]) / self.crossing()
    }

    /// Changes its sign where the straightedge touches the result scale.
    pub(super) fn crossing(&self) -> f64 {
        (self.ends[1] - self.ends[0]).cross(self.tangent)
    }

    /// Mainly the error in level that a slip of the hand at each of the three points causes, per
    /// share of the field's height. It is 1.2 for a result midway between two parallel scales, cut
    /// squarely. Flat cuts and crowding add to it.
    pub(super) fn fault(&self, field: Rect) -> f64 {
        let [first, second] = self.ends;
        let spans = [second - first, self.result - first, self.result - second].map(Vec2::hypot2);
        let squared_crossing = self.crossing() * self.crossing();
        let slip = spans.iter().sum::<f64>() * field.height() * field.height() / squared_crossing;
        let flatness = spans[0] * self.tangent.hypot2() / squared_crossing - 1.0;
        let crowding: f64 =
            spans.map(|span| (1.0 - span / (ELBOW_ROOM * ELBOW_ROOM)).max(0.0)).iter().map(|lack| lack * lack).sum();
        (slip + FLATNESS * flatness * flatness + CROWDING * crowding).sqrt()
    }
}

/// The fault of a parameter's scale where it has this run per unit of its coordinate.
pub(super) fn shortness(tangent: Vec2, field: Rect) -> f64 {
    SHORTNESS * field.height() / tangent.hypot2().sqrt()
}
