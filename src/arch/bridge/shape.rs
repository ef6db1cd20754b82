//! Axes from their span and rise.

use crate::arch::{Axis, Curve};
use crate::numeric::Angle;
use crate::numeric::search::last_where;

/// A curve that span and rise determine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Circle,
    Parabola,
    /// The line of thrust of an arch of constant section under its own weight.
    Catenary,
}

impl Shape {
    /// The axis whose crown lies `rises` above the left and the right springing. `None` for a
    /// circle that would overhang a springing.
    pub(crate) fn axis(self, span: f64, rises: [f64; 2]) -> Option<Axis> {
        let radius = self.crown_radius(span, rises)?;
        let reaches = rises.map(|rise| self.reach(radius, rise));
        let [left, right] = [0, 1].map(|half| {
            let (half_span, rise) = (span * (reaches[half] / (reaches[0] + reaches[1])), rises[half]);
            match self {
                Self::Circle => Curve::circle(radius, Angle::from_radians(2.0 * libm::atan2(rise, half_span))),
                Self::Parabola => Curve::Parabola { half_span, rise },
                Self::Catenary => Curve::Catenary { half_span, rise, spread: half_span / radius },
            }
        });
        Some(Axis { left, right })
    }

    /// How far from the crown the curve of this crown radius has dropped by `rise`.
    fn reach(self, radius: f64, rise: f64) -> f64 {
        match self {
            Self::Circle => (rise * (2.0 * radius - rise)).sqrt(),
            Self::Parabola => (2.0 * radius * rise).sqrt(),
            Self::Catenary => 2.0 * radius * libm::asinh((rise / (2.0 * radius)).sqrt()),
        }
    }

    fn crown_radius(self, span: f64, [left, right]: [f64; 2]) -> Option<f64> {
        let is_short = |radius: f64| self.reach(radius, left) + self.reach(radius, right) <= span;
        let roots = left.sqrt() + right.sqrt();
        // The parabola reaches furthest for its radius, so its radius is the least.
        let least = span * span / (2.0 * roots * roots);
        let higher = left.max(right);
        match self {
            Self::Parabola => Some(least),
            Self::Circle if left == right => (2.0 * left <= span).then(|| least + left / 2.0),
            Self::Circle => is_short(higher).then(|| last_where(higher, least + higher, is_short)),
            Self::Catenary => Some(last_where(least, least + higher, is_short)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arch::Side;

    #[test]
    fn each_shape_meets_its_springings_with_one_curvature_at_the_crown() {
        for shape in [Shape::Circle, Shape::Parabola, Shape::Catenary] {
            for rises in [[20.0, 20.0], [12.0, 5.0], [0.01, 0.3]] {
                let axis = shape.axis(40.0, rises).unwrap();
                let [left, right] = Side::BOTH.map(|side| axis.springing(side));
                let errors = [right.x - left.x - 40.0, left.y + rises[0], right.y + rises[1]];
                assert!(errors.iter().all(|error| error.abs() < 1e-12), "{shape:?} {rises:?}: {errors:?}");
                assert!((axis.at(-0.0).curvature / axis.at(0.0).curvature - 1.0).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn a_circle_may_not_overhang() {
        assert_eq!([[20.1, 20.1], [30.0, 10.0]].map(|rises| Shape::Circle.axis(40.0, rises)), [None, None]);
    }
}
