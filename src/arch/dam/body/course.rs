//! Half of a ring's axis by its length from the crown, continued beyond its springing.

use kurbo::Vec2;

use super::spline::Between;
use crate::arch::{Axis, Curve, Piece};

/// With so many steps to the springing, the cubics lie within about 1e-8 of a circle's radius.
const STEPS: f64 = 32.0;
/// No step is below this share of the way to the springing, or rounding would turn its chord.
const SHORTEST: f64 = 1e-6;

/// A point of a right half, and its tangent toward the springing.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Heading {
    pub(super) point: Vec2,
    pub(super) tangent: Vec2,
}

/// Its lengths are in radii of its crown, so all circles have one course, and all parabolas another.
#[derive(Clone, Debug)]
pub(super) struct Course {
    /// The length from the crown to each knot.
    lengths: Vec<f64>,
    knots: Vec<Heading>,
    /// The length from the crown to the springing.
    pub(super) end: f64,
    /// The radius at the crown, in m.
    pub(super) radius: f64,
}

impl Course {
    /// The course of `curve`, which goes on by its own law until it heads straight downstream.
    pub(super) fn new(curve: &Curve) -> Self {
        /// A parabola never does, so it is followed for this many radii.
        const FURTHEST: f64 = 8.0;
        let own_axis = Axis::symmetric(curve.clone());
        let radius = 1.0 / own_axis.at(0.0).curvature;
        let (mut longer, mut springing) = (curve.clone(), 1.0);
        if let Curve::Pieces(pieces) = &mut longer {
            let own: f64 = pieces.iter().map(|piece| piece.length).sum();
            let further = 2.0 * FURTHEST * radius;
            pieces.extend(pieces.last().map(|&last| Piece { length: further, ..last }));
            springing = own / (own + further);
        }
        let axis = Axis::symmetric(longer);
        let joints = own_axis.joints().filter(|&t| t < 1.0 - 2.0 * SHORTEST).map(|t| t * springing);
        let stops: Vec<f64> = joints.chain([springing]).collect();
        let mut course = Self {
            lengths: vec![0.0],
            knots: vec![Heading { point: Vec2::ZERO, tangent: Vec2::new(1.0, 0.0) }],
            end: 0.0,
            radius,
        };
        let (mut last, mut length) = (axis.at(0.0), 0.0);
        while last.t < springing || (last.cos > 0.0 && length < FURTHEST) {
            let step = (springing / STEPS).max((last.t - springing) / STEPS * 2.0);
            let is_next = |stop: &&f64| (SHORTEST * springing..1.5 * step).contains(&(**stop - last.t));
            let t = stops.iter().find(is_next).copied().unwrap_or(last.t + step);
            let next = axis.at(t);
            length +=
                (last.speed + 4.0 * axis.at(t.midpoint(last.t)).speed + next.speed) * (t - last.t) / (6.0 * radius);
            course.lengths.push(length);
            course
                .knots
                .push(Heading { point: Vec2::new(next.x, next.y) / radius, tangent: Vec2::new(next.cos, next.sin) });
            if t == springing {
                course.end = length;
            }
            last = next;
        }
        course
    }

    pub(super) fn at(&self, length: f64) -> Heading {
        let next = self.lengths.partition_point(|&known| known <= length).max(1);
        let (before, passed) = (self.knots[next - 1], length - self.lengths[next - 1]);
        let Some(&after) = self.knots.get(next) else {
            let tangent = Vec2::new(before.tangent.x.max(0.0), before.tangent.y);
            return Heading { point: before.point + tangent * passed, tangent };
        };
        let step = self.lengths[next] - self.lengths[next - 1];
        let (share, rest) = (passed / step, 1.0 - passed / step);
        let [_, of_chord, of_before, of_after] = Between::hermite(share);
        let chord = after.point - before.point;
        Heading {
            point: before.point + chord * of_chord + (before.tangent * of_before + after.tangent * of_after) * step,
            tangent: chord * (6.0 * share * rest / step)
                + before.tangent * (rest * (1.0 - 3.0 * share))
                + after.tangent * (share * (1.0 - 3.0 * rest)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::Angle;

    #[test]
    fn a_circle_is_followed_to_either_side_of_its_springing() {
        for degrees in 1..=89 {
            let angle = Angle::from_degrees(f64::from(degrees));
            let course = Course::new(&Curve::circle(20.0 + 1.37 * f64::from(degrees), angle));
            for ulps in -8..=8 {
                let Heading { point, tangent } = course.at(course.end * (1.0 + f64::from(ulps) * f64::EPSILON / 2.0));
                assert!((point - Vec2::new(angle.sin(), angle.cos() - 1.0)).hypot() < 1e-12, "{degrees}");
                assert!((tangent - Vec2::new(angle.cos(), -angle.sin())).hypot() < 1e-12, "{degrees}");
            }
        }
    }
}
