//! The operations on two numbers, and the searches. Each passes a NaN on, so a gap in the domain stays a gap.

use super::elementary::{QUOTIENTS, SMALL_ERROR, UNDERFLOW, Unary};
use crate::numeric::special::{Bessel, Legendre};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Atan2,
    /// Its operands are the order and the argument.
    Bessel(Bessel),
    /// Its operands are the angle and m.
    Legendre(Legendre),
    /// It gives 1 if the comparison holds, and else 0.
    Compare(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Comparison {
    /// Whether it holds for this `difference` of the left side and the right.
    pub(super) fn holds(self, difference: f64) -> bool {
        match self {
            Self::Less => difference < 0.0,
            Self::AtMost => difference <= 0.0,
            Self::Greater => difference > 0.0,
            Self::AtLeast => difference >= 0.0,
            Self::Equal => difference == 0.0,
            Self::Unequal => difference != 0.0,
        }
    }
}

/// A number, and a bound on how far rounding has moved it. The bound is NaN or infinite if there is none.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rounded {
    pub(super) value: f64,
    pub(super) error: f64,
}

/// The name of F(90°, m).
pub(super) const COMPLETE_F: &str = "ellipk";

impl Binary {
    /// Those that are written with a name and brackets.
    const NAMED: [Self; 9] = [
        Self::Min,
        Self::Max,
        Self::Atan2,
        Self::Bessel(Bessel::J),
        Self::Bessel(Bessel::Y),
        Self::Bessel(Bessel::I),
        Self::Bessel(Bessel::K),
        Self::Legendre(Legendre::F),
        Self::Legendre(Legendre::E),
    ];

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::NAMED.into_iter().find(|binary| binary.symbol() == name)
    }

    #[inline(always)]
    pub(super) fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            // The others would make a number of a NaN.
            _ if !(left.is_finite() && right.is_finite()) => f64::NAN,
            Self::Power if right == 2.0 => left * left,
            Self::Power => libm::pow(left, right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            // Adding zero turns −0 into 0, which would else give −180°.
            Self::Atan2 => libm::atan2(left + 0.0, right + 0.0).to_degrees(),
            Self::Bessel(kind) => kind.value(left, right),
            Self::Legendre(kind) => kind.value(left, right),
            Self::Compare(comparison) => f64::from(comparison.holds(left - right)),
        }
    }

    /// The error of its `result`. `unit` is the share of one last place in the arithmetic that gave it.
    #[inline(always)]
    pub(super) fn error(self, left: Rounded, right: Rounded, result: f64, unit: f64) -> f64 {
        let (a, b, size) = (left.value.abs(), right.value.abs(), result.abs());
        let (own, both) = (0.5 * unit * size, left.error + right.error);
        let underflow = |is_possible: bool| if is_possible { UNDERFLOW } else { 0.0 };
        match self {
            Self::Add | Self::Subtract => own + both,
            Self::Multiply => {
                own + a * right.error
                    + (b + right.error) * left.error
                    + underflow((a + left.error).min(b + right.error) != 0.0)
            }
            Self::Divide => {
                own + (left.error + size * right.error) / (b - right.error).max(0.0) + underflow(a + left.error != 0.0)
            }
            Self::Power => 2.0 * own + passed_by_power(left, right, size) + underflow(a + left.error != 0.0),
            Self::Min | Self::Max if (left.value - right.value).abs() > both => {
                if result == left.value {
                    left.error
                } else {
                    right.error
                }
            }
            Self::Min | Self::Max => both,
            Self::Compare(_) if both == 0.0 || (left.value - right.value).abs() > both => 0.0,
            Self::Compare(_) => f64::INFINITY,
            Self::Atan2 if both == 0.0 => 4.0 * own + underflow(a != 0.0),
            Self::Atan2 if a <= left.error && right.value <= right.error => f64::INFINITY,
            Self::Atan2 => {
                let radius = (libm::hypot(a, b) - both).max(0.0);
                4.0 * own + ((b / radius * left.error + a / radius * right.error) / radius).to_degrees() + UNDERFLOW
            }
            Self::Bessel(kind) => {
                kind.error(left.value, right.value, result) + self.by_differences(left, right, result)
            }
            Self::Legendre(_) => 100.0 * f64::EPSILON * size + self.by_differences(left, right, result),
        }
    }

    /// What the operands' errors do to the `result`, from steps that are long enough to show the slopes.
    fn by_differences(self, left: Rounded, right: Rounded, result: f64) -> f64 {
        const LEAST_STEP: f64 = 1e-11;
        let change = |operand: Rounded, at: &dyn Fn(f64) -> f64| {
            let step = operand.error.max(LEAST_STEP * operand.value.abs());
            if operand.error == 0.0 {
                0.0
            } else {
                2.0 * (at(operand.value + step) - result).abs() * operand.error / step
            }
        };
        change(left, &|moved| self.apply(moved, right.value)) + change(right, &|moved| self.apply(left.value, moved))
    }

    /// Whether it surely has no value, given that doubles found no finite one.
    pub(super) fn is_undefined(self, left: Rounded, right: Rounded) -> bool {
        let is_zero = |operand: Rounded| operand.value == 0.0 && operand.error == 0.0;
        match self {
            Self::Divide => is_zero(right),
            Self::Power if is_zero(left) => right.value < -right.error,
            Self::Power => left.value < -left.error && (right.value - right.value.round()).abs() > right.error,
            Self::Bessel(_) | Self::Legendre(_) => {
                left.error + right.error == 0.0 && self.apply(left.value, right.value).is_nan()
            }
            _ => false,
        }
    }

    /// The sign that is printed between its operands, or the name before them.
    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::Add => " + ",
            Self::Subtract => " − ",
            Self::Multiply => "·",
            Self::Divide => "/",
            Self::Power => "^",
            Self::Min => "min",
            Self::Max => "max",
            Self::Atan2 => "atan2",
            Self::Bessel(Bessel::J) => "besselj",
            Self::Bessel(Bessel::Y) => "bessely",
            Self::Bessel(Bessel::I) => "besseli",
            Self::Bessel(Bessel::K) => "besselk",
            Self::Legendre(Legendre::F) => "ellipf",
            Self::Legendre(Legendre::E) => "ellipe",
            Self::Compare(Comparison::Less) => " < ",
            Self::Compare(Comparison::AtMost) => " ≤ ",
            Self::Compare(Comparison::Greater) => " > ",
            Self::Compare(Comparison::AtLeast) => " ≥ ",
            Self::Compare(Comparison::Equal) => " = ",
            Self::Compare(Comparison::Unequal) => " ≠ ",
        }
    }
}

/// What the errors of base and exponent do to a power of this `size`.
#[inline]
fn passed_by_power(base: Rounded, exponent: Rounded, size: f64) -> f64 {
    let (a, b) = (base.value.abs(), exponent.value.abs());
    if a == 0.0 && base.error == 0.0 {
        return if b > exponent.error || exponent.error == 0.0 { 0.0 } else { f64::INFINITY };
    }
    if base.error > SMALL_ERROR * a || base.error.is_nan() {
        let is_polynomial = exponent.error == 0.0 && exponent.value > 0.0 && b.fract() == 0.0;
        return if is_polynomial { b * libm::pow(a + base.error, b - 1.0) * base.error } else { f64::INFINITY };
    }
    // The logarithm of a negative base is NaN, and rightly so: an exponent that is not quite whole gives no value.
    let by_exponent = if exponent.error == 0.0 { 0.0 } else { libm::log(base.value).abs() * exponent.error };
    let share = b * base.error / a + by_exponent;
    if share < 0.5 { size * share * (1.0 + share) } else { f64::INFINITY }
}

/// An operation that takes a formula at many values of an unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Search {
    Root,
    Integral,
    Argmin,
    Sum,
}

impl Search {
    pub(super) const ALL: [Self; 4] = [Self::Root, Self::Integral, Self::Argmin, Self::Sum];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Integral => "integral",
            Self::Argmin => "argmin",
            Self::Sum => "sum",
        }
    }

    /// About the fewest values that it takes of its formula.
    pub(super) fn least_work(self) -> u64 {
        match self {
            Self::Root => 12,
            Self::Integral => 34,
            Self::Argmin => 17,
            Self::Sum => 1,
        }
    }
}

/// Every name that takes brackets and is no function of the catalogue.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    let quotients = QUOTIENTS.iter().map(|quotient| quotient.name);
    let others = Binary::NAMED.map(Binary::symbol).into_iter().chain([COMPLETE_F, "if"]);
    Unary::names().chain(quotients).chain(others).chain(Search::ALL.map(Search::name))
}
