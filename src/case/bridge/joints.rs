//! The worst state of a joint that opens, under any arrangement of the actions.
//!
//! The stress of a cracked joint is not linear in its forces, so no influence line gives its worst loading. It is
//! convex in N and M, however. The worst pair is thus a corner of the convex hull of all pairs that the actions can
//! give, and each corner is the extreme of some linear result. The hull is refined wherever it could hide a worse one.

use std::ops::Range;

use kurbo::Vec2;

use super::actions::{Arrangement, Probe, SolvedActions};
use crate::arch::bridge::Edge;
use crate::arch::{JointLoad, Plane, Vector};

/// The search ends once no pair can be worse than the worst one found by this share.
const TOLERANCE: f64 = 1e-6;
/// Each corner quarters the doubt about the worst, so about fifteen are needed.
const MOST_CORNERS: usize = 60;
// The directions of the first corners, anticlockwise in N/F and M/W. They give the greatest compression, the greatest
// tension at the other edge, the force farthest beyond the edge, and the least thrust.
const COMPRESSING: Vec2 = Vec2::new(1.0, 1.0);
const OPENING: Vec2 = Vec2::new(-1.0, 1.0);
const BEYOND_EDGE: Vec2 = Vec2::new(-3.0, 1.0);
const LEAST_THRUST: Vec2 = Vec2::new(-1.0, 0.0);

/// An open joint at its worst, in force per m².
pub(super) struct WorstJoint {
    /// The edge that stays compressed.
    pub(super) edge: Edge,
    pub(super) load: JointLoad,
    pub(super) arrangement: Arrangement,
}

/// The pair of N/F and M/W that reaches farthest in a direction.
struct Corner {
    direction: Vec2,
    at: Vec2,
    arrangement: Arrangement,
    /// Whether the hull runs straight from here to the next corner.
    is_side_known: bool,
}

impl SolvedActions<'_> {
    /// The state that compresses `edge` most while the joint opens; `None` if it never does. A result whose
    /// [severity](JointLoad::severity) lies outside the range `exact` may be too low.
    ///
    /// The wind counts with its greatest stress, wherever the train stands.
    pub(super) fn worst_joint(&self, probe: &Probe, edge: Edge, exact: &Range<f64>) -> Option<WorstJoint> {
        let (slice, equilibrium) =
            (self.model.bridge.section.at(&probe.cut.point), Plane::In.equilibrium(&probe.cut.point));
        let sense = if edge == Edge::Extrados { 1.0 } else { -1.0 };
        let of_mean = equilibrium.tr_mul(&(Vector::y() / slice.area));
        let of_bending = equilibrium.tr_mul(&(Vector::x() * (sense / slice.section_modulus())));
        let lateral = self
            .crosswind(probe)
            .map_or(0.0, |wind| wind.stress(self.worst(&[(probe, Vector::zeros())], Some(&wind)).train.as_ref()));
        let load = |at: Vec2| JointLoad { mean: at.x, bending: at.y.max(0.0), lateral };
        let corner = |direction: Vec2| {
            let arrangement = self.worst(&[(probe, of_mean * direction.x + of_bending * direction.y)], None);
            let wrench = self.wrenches(&arrangement, probe).total();
            let at = Vec2::new(of_mean.dot(&wrench), of_bending.dot(&wrench));
            Corner { direction, at, arrangement, is_side_known: false }
        };
        let opening = corner(OPENING);
        if !load(opening.at).is_open() {
            return None;
        }
        let severity = |corner: &Corner| if load(corner.at).is_open() { load(corner.at).severity() } else { 0.0 };
        let mut corners = vec![corner(COMPRESSING), opening, corner(BEYOND_EDGE), corner(LEAST_THRUST)];
        while corners.len() < MOST_CORNERS {
            // Between two corners the hull lies within the triangle that they make with the apex of their tangents.
            let bound = |(index, [from, to]): (usize, &[Corner; 2])| {
                let triangle = [from.at, apex(from, to), to.at].map(load);
                let is_in_doubt = !from.is_side_known && triangle.iter().any(JointLoad::is_open);
                is_in_doubt.then(|| (index, triangle[1].severity()))
            };
            let bar = corners.iter().map(severity).fold(exact.start, f64::max) * (1.0 + TOLERANCE);
            let highest = corners.array_windows().enumerate().filter_map(bound).max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((index, _)) = highest.filter(|&(_, bound)| bound > bar && bar < exact.end) else { break };
            let (from, side) = (corners[index].at, corners[index + 1].at - corners[index].at);
            let found = corner(Vec2::new(side.y, -side.x));
            if found.direction.dot(found.at - from)
                > TOLERANCE * TOLERANCE * side.hypot() * from.hypot().max(side.hypot())
            {
                corners.insert(index + 1, found);
            } else {
                corners[index].is_side_known = true;
            }
        }
        let worst = corners.into_iter().max_by(|a, b| severity(a).total_cmp(&severity(b)))?;
        Some(WorstJoint { edge, load: load(worst.at), arrangement: worst.arrangement })
    }
}

/// Where the hull's tangents at two corners meet.
fn apex(from: &Corner, to: &Corner) -> Vec2 {
    let tangent = from.direction.turn_90();
    let reach = to.direction.dot(to.at - from.at) / to.direction.dot(tangent);
    from.at + tangent * if reach.is_finite() { reach.max(0.0) } else { 0.0 }
}
