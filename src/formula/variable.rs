//! A name that is given values, and how a sheet shows it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::words;
use crate::catalogue::{self, Parameter};
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, shortest};

/// How sheets show one of your names.
///
/// ```
/// use tafeln::{Caption, Scope};
///
/// let scope = Scope::new().caption("p", Caption::new().symbol("p_{w}").unit("MPa").meaning("water pressure"));
/// assert_eq!(scope.formula("2*p")?.eval(&[("p", 0.4)])?, 0.8);
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Caption {
    pub(crate) symbol: Option<String>,
    pub(crate) unit: Option<String>,
    pub(crate) meaning: Option<Phrase>,
}

impl Caption {
    /// A caption that shows the name as it is typed.
    pub fn new() -> Self {
        Self::default()
    }

    /// The symbol, in which `_{…}` lowers and `^{…}` raises.
    #[must_use]
    pub fn symbol(self, symbol: &str) -> Self {
        Self { symbol: Some(symbol.to_owned()), ..self }
    }

    /// The unit. It is only shown: no value is converted.
    #[must_use]
    pub fn unit(self, unit: &str) -> Self {
        Self { unit: Some(unit.to_owned()), ..self }
    }

    /// What the name stands for.
    #[must_use]
    pub fn meaning(self, meaning: &str) -> Self {
        Self { meaning: Some(Phrase::same(meaning)), ..self }
    }
}

/// A parameter of the catalogue, a user's variable, or a defined name. Two are equal if their names are.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) name: String,
    /// The symbol is in the markup of [`crate::draw::Text`].
    pub(crate) symbol: String,
    /// The unit is empty for a pure number, and `°` for an angle.
    pub(crate) unit: String,
    pub(crate) meaning: Option<Phrase>,
    /// The parameter of the catalogue that it stands for.
    pub(crate) parameter: Option<&'static Parameter>,
}

impl Variable {
    /// `is_taken` says whether a function of the catalogue takes the name.
    ///
    /// A name such as `phi_k` can mean nothing else. One such as `n` or `mu` is the user's own unless it is taken.
    pub(super) fn new(name: &str, is_taken: bool, caption: Option<&Caption>) -> Self {
        let parameter = catalogue::parameter(name).ok().filter(|_| is_taken || name.contains('_'));
        let Caption { symbol, unit, meaning } = caption.cloned().unwrap_or_default();
        let unit = unit.map(|unit| if matches!(unit.trim(), "deg" | "degrees") { "°".to_owned() } else { unit });
        Self {
            name: name.to_owned(),
            symbol: symbol.unwrap_or_else(|| parameter.map_or(name, |parameter| parameter.symbol).to_owned()),
            unit: unit.unwrap_or_else(|| parameter.map_or("", Parameter::unit_sign).to_owned()),
            meaning: meaning.or_else(|| parameter.map(|parameter| parameter.meaning.clone())),
            parameter,
        }
    }

    pub(crate) fn is_angle(&self) -> bool {
        self.unit == "°"
    }

    /// What follows a bare value on a scale: `°` or nothing.
    pub(crate) fn unit_sign(&self) -> &'static str {
        if self.is_angle() { "°" } else { "" }
    }

    /// What follows a value in running text: `°`, ` MPa` or nothing.
    pub(crate) fn after_value(&self) -> String {
        if self.is_angle() || self.unit.is_empty() { self.unit.clone() } else { format!("\u{a0}{}", self.unit) }
    }

    /// `φ_{K} in degrees`, `p in MPa`, or the symbol alone.
    pub(crate) fn with_unit(&self, language: Language) -> String {
        match self.unit.as_str() {
            "" => self.symbol.clone(),
            "°" => words::in_degrees(&self.symbol).text(language),
            unit => format!("{} in {unit}", self.symbol),
        }
    }

    /// `φ_{K} in degrees  (half central angle)`.
    pub(crate) fn caption(&self, language: Language) -> String {
        let meaning = self.meaning.as_ref().map(|meaning| format!("  ({})", meaning.get(language)));
        self.with_unit(language) + &meaning.unwrap_or_default()
    }

    pub(crate) fn default_value(&self) -> Option<f64> {
        self.parameter?.default
    }
}

impl From<&'static Parameter> for Variable {
    fn from(parameter: &'static Parameter) -> Self {
        Self { parameter: Some(parameter), ..Self::new(parameter.name, true, None) }
    }
}

impl PartialEq for Variable {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl Variable {
    /// A value as it stands on a curve: `22.5°`.
    pub(crate) fn quantity(&self, value: f64, language: Language) -> String {
        number(value, language) + self.unit_sign()
    }

    /// `φ_{K} = 20° … 70°`, with spaces that do not break; or its one value.
    pub(crate) fn between(&self, range: super::Span, language: Language) -> String {
        if range.low == range.high {
            return self.equals(range.low, language);
        }
        let (low, high) = (self.quantity(range.low, language), number(range.high, language));
        format!("{}\u{a0}=\u{a0}{low}\u{a0}…\u{a0}{high}{}", self.symbol, self.after_value())
    }

    /// `φ_{K} = 30°` or `p = 0.4 MPa`, with spaces that do not break.
    pub(crate) fn equals(&self, value: f64, language: Language) -> String {
        format!("{}\u{a0}=\u{a0}{}{}", self.symbol, number(value, language), self.after_value())
    }
}

fn number(value: f64, language: Language) -> String {
    language.number(&shortest(rounded(value, 12)))
}
