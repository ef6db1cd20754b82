//! A joint under an eccentric force, with its stresses by the power law: Ritter 1907, eqs. 1–5.

use kurbo::Point;

use super::draft::{CONCRETE, Draft, LEFT, RIGHT, UP, steps};
use crate::arch::bridge::PowerLaw;

/// The heights of the block and of the mean stress, per depth of the joint.
const BLOCK: f64 = 0.12;
const MEAN_STRESS: f64 = 0.2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct JointSketch {
    pub(crate) law: PowerLaw,
    /// e/h, within the kern.
    pub(crate) eccentricity: f64,
}

impl JointSketch {
    pub(super) const EXAMPLE: Self = Self { law: PowerLaw { exponent: 1.25 }, eccentricity: 0.11 };

    /// The joint is `depth` millimetres long, with its middle at the origin.
    pub(super) fn draw(&self, draft: &mut Draft, depth: f64) {
        let Some([most, least]) = self.law.edge_stresses(self.eccentricity) else { return };
        let (unit, half, top, n) = (draft.style.unit, depth / 2.0, -BLOCK * depth, self.law.exponent);
        let block = [(-half, 0.0), (-half, top), (half, top), (half, 0.0), (-half, 0.0)].map(Point::from);
        draft.fill(block.into(), CONCRETE);
        draft.line("sketch", block, draft.style.outline);
        // The strain, and so σⁿ, is linear over the depth.
        let stress = |share: f64| {
            let strain = libm::pow(least, n) * (1.0 - share) + libm::pow(most, n) * share;
            Point::new(depth * share - half, MEAN_STRESS * depth * libm::pow(strain, 1.0 / n))
        };
        for point in steps(0.0, 1.0, (depth / (2.0 * unit)).max(2.0) as usize).map(stress) {
            let ends = [point, Point::new(point.x, 0.0)];
            if point.y > unit { draft.load(ends) } else { draft.thin(ends) }
        }
        draft.line("sketch stress", steps(0.0, 1.0, 32).map(stress), draft.style.outline);
        draft.label("σ_{min}", stress(0.0).midpoint(block[0]) + LEFT * (0.2 * unit), LEFT);
        draft.label("σ_{max}", stress(1.0).midpoint(block[3]) + RIGHT * (0.2 * unit), RIGHT);

        let (middle, tip) = (Point::new(0.0, top), Point::new(self.eccentricity * depth, top));
        draft.chain([Point::ZERO, middle + UP * (3.2 * unit)]);
        draft.force([tip + UP * (4.4 * unit), tip]);
        draft.label("N", tip + UP * (3.9 * unit), RIGHT);
        draft.measure(&[middle, tip].map(|end| end + UP * (2.2 * unit)));
        draft.label("e", middle + UP * (2.2 * unit) + LEFT * (1.7 * unit), LEFT);
        let level = stress(1.0).y + 1.2 * unit;
        for share in [0.0, 1.0] {
            draft.extension(stress(share), Point::new(stress(share).x, level));
        }
        draft.measure(&[-half, half].map(|x| Point::new(x, level)));
        draft.label("h", Point::new(-0.2 * depth, level), UP);
    }
}
