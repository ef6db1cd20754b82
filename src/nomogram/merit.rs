//! What makes a layout good to read. Each penalty is a number whose square counts against it.

use kurbo::{Point, Rect, Vec2};

/// Scales nearer than this along a straightedge crowd each other's numbers, in millimetres.
const CROWDING_DISTANCE: f64 = 32.0;
/// The weights of a flat cut, of crowding and of a short scale, where a slip of the hand weighs 1.
const FLATNESS: f64 = 0.5;
const CROWDING: f64 = 20.0;
const SHORTNESS: f64 = 0.6;

/// A straightedge by which a layout is judged.
#[derive(Clone, Copy)]
pub(super) struct Straightedge {
    /// The indices of its points among those of the two given scales, or of a scale and a net.
    pub(super) ends: [usize; 2],
    /// Where its true result lies on the result scale, from 0 to 1.
    pub(super) level: f64,
}

/// One straightedge, and the result scale at the true result.
#[derive(Clone, Copy)]
pub(super) struct StraightedgeCut {
    pub(super) ends: [Point; 2],
    pub(super) result: Point,
    /// The derivative of the result scale's point with respect to the level.
    pub(super) tangent: Vec2,
}

impl StraightedgeCut {
    /// The step in level from where the straightedge cuts the result scale to the true result.
    pub(super) fn miss(&self) -> f64 {
        (self.ends[1] - self.ends[0]).cross(self.result - self.ends[0]) / self.crossing()
    }

    /// The cross product of the straightedge and the tangent. Its sign changes where the two are parallel.
    pub(super) fn crossing(&self) -> f64 {
        (self.ends[1] - self.ends[0]).cross(self.tangent)
    }

    /// The penalty of this cut.
    ///
    /// It is mainly the error in level that a slip of the hand at each of the three points causes, per
    /// share of the field's height. It is 1.2 for a result midway between two parallel scales, cut
    /// squarely. Flat cuts and crowding add to it.
    pub(super) fn penalty(&self, field: Rect) -> f64 {
        self.squared_penalty(field).sqrt()
    }

    #[inline]
    pub(super) fn squared_penalty(&self, field: Rect) -> f64 {
        let [first, second] = self.ends;
        let spans = [second - first, self.result - first, self.result - second].map(Vec2::hypot2);
        // This runs millions of times in a search, so it divides only once.
        let per_squared_crossing = 1.0 / (self.crossing() * self.crossing());
        let slip = (spans[0] + spans[1] + spans[2]) * field.height() * field.height() * per_squared_crossing;
        let flatness = spans[0] * self.tangent.hypot2() * per_squared_crossing - 1.0;
        let crowding = |span: f64| (1.0 - span * (1.0 / (CROWDING_DISTANCE * CROWDING_DISTANCE))).max(0.0).powi(2);
        slip + FLATNESS * flatness * flatness
            + CROWDING * (crowding(spans[0]) + crowding(spans[1]) + crowding(spans[2]))
    }
}

/// The penalty of a parameter's scale where its point has this derivative with respect to its coordinate.
pub(super) fn shortness(tangent: Vec2, field: Rect) -> f64 {
    SHORTNESS * field.height() / tangent.hypot2().sqrt()
}

/// The same for a scale that may turn back, where it must stand still for a moment.
pub(super) fn shortness_if(may_turn: bool, tangent: Vec2, field: Rect) -> f64 {
    const LEAST_SPEED: f64 = 0.7;
    shortness(if may_turn { Vec2::new(tangent.hypot2().sqrt(), LEAST_SPEED * field.height()) } else { tangent }, field)
}

/// The number of points on a scale by which a projection is judged.
pub(super) const POINTS: usize = 49;

/// The mean square of the penalties of `lines`. The `points` are those of the two given parts and of the result scale.
pub(super) fn cut_penalty(points: &[Vec<Point>; 3], lines: &[Straightedge], field: Rect) -> f64 {
    // Some straightedges must graze a scale that they cut twice, or start where a net touches it.
    const WORST_PENALTY: f64 = 15.0;
    let [first, second, results] = points;
    let of_line = |&Straightedge { ends: [one, other], level }: &Straightedge| {
        let place = level * (POINTS - 1) as f64;
        let step = (place as usize).min(POINTS - 2);
        let (before, after) = (results[step], results[step + 1]);
        let (result, tangent) = (before.lerp(after, place - step as f64), (after - before) * (POINTS - 1) as f64);
        StraightedgeCut { ends: [first[one], second[other]], result, tangent }
            .squared_penalty(field)
            .min(WORST_PENALTY * WORST_PENALTY)
    };
    lines.iter().map(of_line).sum::<f64>() / lines.len() as f64
}
