//! The operations of a formula. Each passes a NaN on, so a gap in the domain stays a gap.

use crate::numeric::Angle;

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
    /// These give 1 if they hold, and else 0.
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Binary {
    #[inline]
    pub(super) fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            // The others would make a number of a NaN.
            _ if left.is_nan() || right.is_nan() => f64::NAN,
            Self::Power => libm::pow(left, right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            // Adding zero turns −0 into 0, which would else give −180°.
            Self::Atan2 => libm::atan2(left + 0.0, right + 0.0).to_degrees(),
            Self::Less => f64::from(left < right),
            Self::AtMost => f64::from(left <= right),
            Self::Greater => f64::from(left > right),
            Self::AtLeast => f64::from(left >= right),
            Self::Equal => f64::from(left == right),
            Self::Unequal => f64::from(left != right),
        }
    }

    /// [`Self::apply`] in each row. Arithmetic has loops of its own, which the compiler can vectorise.
    pub(super) fn on_columns(self, left: &[f64], right: &[f64]) -> Vec<f64> {
        let pairs = left.iter().zip(right);
        match self {
            Self::Add => pairs.map(|(left, right)| left + right).collect(),
            Self::Subtract => pairs.map(|(left, right)| left - right).collect(),
            Self::Multiply => pairs.map(|(left, right)| left * right).collect(),
            Self::Divide => pairs.map(|(left, right)| left / right).collect(),
            _ => pairs.map(|(&left, &right)| self.apply(left, right)).collect(),
        }
    }

    /// The sign that is printed between its operands, or the name before them.
    pub(super) fn symbol(self) -> &'static str {
        [" + ", " − ", "·", "/", "^", "min", "max", "atan2", " < ", " ≤ ", " > ", " ≥ ", " = ", " ≠ "][self as usize]
    }
}

/// A function of one number, by its place in [`UNARY`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Unary(usize);

type Named = (&'static str, fn(f64) -> f64);

const UNARY: [Named; 25] = [
    ("−", |x| -x),
    ("sqrt", f64::sqrt),
    ("abs", f64::abs),
    ("exp", libm::exp),
    ("ln", libm::log),
    ("log10", libm::log10),
    ("sin", |x| Angle::from_degrees(x).sin()),
    ("cos", |x| Angle::from_degrees(x).cos()),
    ("tan", |x| Angle::from_degrees(x).sin() / Angle::from_degrees(x).cos()),
    ("cot", |x| Angle::from_degrees(x).cos() / Angle::from_degrees(x).sin()),
    ("asin", |x| libm::asin(x).to_degrees()),
    ("acos", |x| libm::acos(x).to_degrees()),
    ("atan", |x| libm::atan(x).to_degrees()),
    ("rad", f64::to_radians),
    ("deg", f64::to_degrees),
    ("sinh", libm::sinh),
    ("cosh", libm::cosh),
    ("tanh", libm::tanh),
    ("asinh", libm::asinh),
    ("acosh", libm::acosh),
    ("atanh", libm::atanh),
    ("erf", <f64 as special::Error>::error),
    ("gamma", <f64 as special::Gamma>::gamma),
    ("floor", f64::floor),
    ("sign", |x| if x == 0.0 { 0.0 } else { x.signum() }),
];

impl Unary {
    pub(super) const NEGATE: Self = Self(0);

    pub(super) fn named(name: &str) -> Option<Self> {
        UNARY.iter().position(|(known, _)| *known == name).map(Self)
    }

    pub(super) fn name(self) -> &'static str {
        UNARY[self.0].0
    }

    pub(super) fn function(self) -> fn(f64) -> f64 {
        UNARY[self.0].1
    }
}

/// An operation that takes a formula at many values of an unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Search {
    Root,
    Integral,
    Argmin,
}

impl Search {
    pub(super) const ALL: [Self; 3] = [Self::Root, Self::Integral, Self::Argmin];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Integral => "integral",
            Self::Argmin => "argmin",
        }
    }

    /// About the fewest values that it takes of its formula.
    pub(super) fn least_work(self) -> u64 {
        match self {
            Self::Root => 12,
            Self::Integral => 210,
            Self::Argmin => 220,
        }
    }

    /// What it needs in order to have a value.
    pub(super) fn condition(self) -> &'static str {
        match self {
            Self::Root => "its formula must have opposite signs at the two bounds, and cross zero clearly between them",
            Self::Integral => {
                "its formula must have a value between the bounds, and the integral must converge to 1e-12"
            }
            Self::Argmin => "its formula must have a least value between the bounds, sharp enough to be placed to 1e-7",
        }
    }
}

/// Every name that takes brackets and is no function of the catalogue.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    UNARY[1..].iter().map(|(name, _)| *name).chain(["min", "max", "atan2", "if"]).chain(Search::ALL.map(Search::name))
}
