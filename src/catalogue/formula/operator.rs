//! The operations of a formula. Each passes a NaN on, so a gap in the domain stays a gap.

use crate::numeric::Angle;

#[derive(Clone, Copy, Debug)]
pub(in crate::catalogue) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Binary {
    #[inline]
    pub(in crate::catalogue) fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            // pow gives 1 for NaN⁰ and for 1 to the NaN.
            Self::Power if left.is_nan() || right.is_nan() => f64::NAN,
            Self::Power => libm::pow(left, right),
        }
    }
}

#[derive(Debug)]
pub(in crate::catalogue) struct Unary {
    pub(super) name: &'static str,
    pub(in crate::catalogue) apply: fn(f64) -> f64,
}

pub(super) static NEGATE: Unary = Unary { name: "-", apply: |x| -x };

pub(super) static NAMED: [Unary; 13] = [
    Unary { name: "sqrt", apply: f64::sqrt },
    Unary { name: "abs", apply: f64::abs },
    Unary { name: "exp", apply: libm::exp },
    Unary { name: "ln", apply: libm::log },
    Unary { name: "log10", apply: libm::log10 },
    Unary { name: "sin", apply: |x| Angle::from_degrees(x).sin() },
    Unary { name: "cos", apply: |x| Angle::from_degrees(x).cos() },
    Unary { name: "tan", apply: |x| Angle::from_degrees(x).sin() / Angle::from_degrees(x).cos() },
    Unary { name: "asin", apply: |x| libm::asin(x).to_degrees() },
    Unary { name: "acos", apply: |x| libm::acos(x).to_degrees() },
    Unary { name: "atan", apply: |x| libm::atan(x).to_degrees() },
    Unary { name: "rad", apply: f64::to_radians },
    Unary { name: "deg", apply: f64::to_degrees },
];
