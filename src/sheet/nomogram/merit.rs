//! What makes a layout good to read. Each fault is a number whose square counts against it.

use kurbo::{Point, Rect, Vec2};

use crate::draw::{Axis, Scale};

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

/// The points of a scale by which a projection is judged.
pub(super) const POINTS: usize = 49;

/// The axis along which the `results` deserve equal room: over a wide ratio, the small ones get as many digits as the large.
pub(super) fn levels_of(results: Axis) -> Axis {
    Axis::new(results.low, results.high, Scale::Log)
        .ok()
        .filter(|axis| (4.0..1e6).contains(&(axis.high / axis.low)))
        .unwrap_or(results)
}

/// The mean square of the faults of `lines`. Each is given by one of the `points` of the first part and one of the
/// second, and by the share of the result scale's [`POINTS`] at which it cuts.
pub(super) fn cut_fault(points: &[Vec<Point>; 3], lines: &[([usize; 2], f64)], field: Rect) -> f64 {
    // Some straightedges must graze a scale that they cut twice, or start where a net touches it.
    const WORST_FAULT: f64 = 15.0;
    let [first, second, results] = points;
    let of_line = |&([one, other], level): &([usize; 2], f64)| {
        let place = level * (POINTS - 1) as f64;
        let step = (place as usize).min(POINTS - 2);
        let (before, after) = (results[step], results[step + 1]);
        let (result, tangent) = (before.lerp(after, place - step as f64), (after - before) * (POINTS - 1) as f64);
        Cut { ends: [first[one], second[other]], result, tangent }.fault(field).min(WORST_FAULT).powi(2)
    };
    lines.iter().map(of_line).sum::<f64>() / lines.len() as f64
}
