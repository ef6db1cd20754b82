//! A function's parameters: name, unit and domain.

use std::fmt;
use std::ops::{Bound, RangeBounds};

use crate::language::{Language, Phrase};
use crate::numeric::digits::shortest;

/// A named argument of catalogue functions, such as `phi_k`.
#[derive(Debug)]
pub struct Parameter {
    pub(crate) name: &'static str,
    /// Its symbol, in the markup of [`crate::draw::Text`]: `φ_{K}`.
    pub(crate) symbol: &'static str,
    pub(crate) meaning: Phrase,
    pub(crate) unit: Unit,
    pub(crate) domain: Domain,
    /// The range of ordinary designs, which a chart takes when it is given none.
    pub(crate) usual: (f64, f64),
    /// The value when none is given.
    pub(crate) default: Option<f64>,
    /// Whether a table's column of this name counts only if no other column gives the same quantity.
    pub(crate) is_last_resort: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Degrees,
    Number,
}

/// Lower and upper bound.
pub(crate) type Domain = (Bound<f64>, Bound<f64>);

/// One quantity that a function needs, as the parameters of which exactly one gives it.
pub(crate) type Input = &'static [&'static Parameter];

/// A parameter that is a pure number.
pub(super) const fn ratio(
    name: &'static str,
    symbol: &'static str,
    meaning: Phrase,
    domain: Domain,
    usual: (f64, f64),
    default: Option<f64>,
) -> Parameter {
    Parameter { name, symbol, meaning, unit: Unit::Number, domain, usual, default, is_last_resort: false }
}

/// A parameter in degrees.
pub(super) const fn angle(
    name: &'static str,
    symbol: &'static str,
    meaning: Phrase,
    domain: Domain,
    usual: (f64, f64),
) -> Parameter {
    Parameter { name, symbol, meaning, unit: Unit::Degrees, domain, usual, default: None, is_last_resort: false }
}

impl Parameter {
    /// The name in commands, files and table headers.
    pub fn name(&self) -> &str {
        self.name
    }

    /// What it stands for, in English.
    pub fn meaning(&self) -> &str {
        self.meaning.get(Language::En)
    }

    /// Whether it is an angle, and so in degrees.
    pub fn is_angle(&self) -> bool {
        self.unit == Unit::Degrees
    }

    /// Whether `value` lies within its own bounds. A function may bound several parameters jointly too.
    pub fn admits(&self, value: f64) -> bool {
        value.is_finite() && self.domain.contains(&value)
    }

    /// What follows a value: `°` or nothing.
    pub(crate) fn unit_sign(&self) -> &'static str {
        if self.is_angle() { "°" } else { "" }
    }

    /// The domain as an inequality: `0° < phi_k ≤ 90°`.
    pub(crate) fn bounds(&self) -> String {
        let side = |bound: Bound<f64>| match bound {
            Bound::Included(value) => Some((format!("{}{}", shortest(value), self.unit_sign()), true)),
            Bound::Excluded(value) => Some((format!("{}{}", shortest(value), self.unit_sign()), false)),
            Bound::Unbounded => None,
        };
        let below = |included: bool| if included { "≤" } else { "<" };
        let name = self.name;
        match (side(self.domain.0), side(self.domain.1)) {
            (Some((low, from)), Some((high, to))) => format!("{low} {} {name} {} {high}", below(from), below(to)),
            (Some((low, from)), None) => format!("{name} {} {low}", if from { "≥" } else { ">" }),
            (None, Some((high, to))) => format!("{name} {} {high}", below(to)),
            (None, None) => format!("any finite {name}"),
        }
    }
}

impl PartialEq for Parameter {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The formula that gives the parameter `to` where `from` gives the same quantity.
pub(crate) fn conversion(from: &str, to: &str) -> Option<&'static str> {
    Some(match (from, to) {
        ("a", "ds_over_dk") => "cos(a*phi_k)",
        ("ds_over_dk", "a") => "acos(ds_over_dk)/phi_k",
        ("alpha", "eps") => "sin(alpha)",
        ("eps", "alpha") => "asin(eps)",
        ("alpha", "a_over_b") => "1/cos(alpha)",
        ("a_over_b", "alpha") => "acos(1/a_over_b)",
        ("eps", "a_over_b") => "1/sqrt(1-eps^2)",
        ("a_over_b", "eps") => "sqrt(1-1/a_over_b^2)",
        _ => return None,
    })
}
