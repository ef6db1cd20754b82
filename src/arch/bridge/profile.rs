//! How a dimension or a modulus varies along the arch.

use crate::arch::{AxisPoint, Side};
use crate::numeric::chords::piecewise_linear;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Profile {
    Constant(f64),
    /// crown + (springing − crown)·|t|^power, with the left and the right springing's value.
    Power {
        crown: f64,
        springings: [f64; 2],
        power: f64,
    },
    /// crown / cos^power φ.
    Secant {
        crown: f64,
        power: f64,
    },
    /// A width between two faces that each slope 1 in `batter`.
    Battered {
        crown: f64,
        batter: f64,
    },
    /// A depth of twice the distance from the axis to a circular intrados: Gaber 1914, section 2.I.A.
    Intrados {
        crown: f64,
        radius: f64,
    },
    /// Straight in x between knots that rise in x and cover the span, each a point with its value.
    Table(Vec<Knot>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Knot {
    pub(crate) t: f64,
    /// The horizontal distance from the crown, positive to the right.
    pub(crate) x: f64,
    pub(crate) value: f64,
}

impl Profile {
    /// The value at `point`. It is NaN where the intrados does not meet the section.
    pub(crate) fn at(&self, point: &AxisPoint) -> f64 {
        match *self {
            Self::Constant(value) => value,
            Self::Power { crown, springings: [left, right], power } => {
                crown + (Side::of(point.t).pick(left, right) - crown) * libm::pow(point.t.abs(), power)
            }
            Self::Secant { crown, power } => crown / libm::pow(point.cos, power),
            Self::Battered { crown, batter } => crown - 2.0 * point.y / batter,
            Self::Intrados { crown, radius } => {
                let (x, y) = (point.x, point.y + crown / 2.0 + radius);
                let (outward, along) = (y * point.cos - x * point.sin, x * point.cos + y * point.sin);
                2.0 * (outward - (radius * radius - along * along).sqrt())
            }
            Self::Table(ref knots) => piecewise_linear(knots, |knot| (knot.x, knot.value), point.x),
        }
    }

    /// The t, other than the crown's, at which a panel of the quadrature should end.
    pub(crate) fn kinks(&self) -> Vec<f64> {
        match self {
            Self::Table(knots) => knots.iter().map(|knot| knot.t).collect(),
            // A fractional power is not smooth at the crown, so the panels shrink toward it.
            Self::Power { power, .. } if power.fract() != 0.0 => {
                let shrinking = std::iter::successors(Some(0.125), |t| Some(t / 4.0)).take(6);
                shrinking.flat_map(|t| [-t, t]).collect()
            }
            _ => Vec::new(),
        }
    }
}
