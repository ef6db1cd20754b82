//! What the numbers of a case measure.

use toml::Value;

use super::unit;
use crate::case::units::Units;
use crate::grid::Setting;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::case) struct Quantity {
    pub(super) noun: &'static str,
    si: &'static str,
    technical: &'static str,
}

const fn quantity(noun: &'static str, si: &'static str, technical: &'static str) -> Quantity {
    Quantity { noun, si, technical }
}

pub(in crate::case) const PLAIN: Quantity = quantity("a number", "", "");
pub(in crate::case) const ANGLE: Quantity = quantity("an angle", "°", "°");
pub(in crate::case) const LENGTH: Quantity = quantity("a length", "m", "m");
pub(in crate::case) const AREA: Quantity = quantity("an area", "m²", "m²");
pub(in crate::case) const INERTIA: Quantity = quantity("a moment of inertia", "m⁴", "m⁴");
pub(in crate::case) const MOVEMENT: Quantity = quantity("a movement", "mm", "mm");
pub(in crate::case) const ROTATION: Quantity = quantity("a rotation", "mrad", "mrad");
pub(in crate::case) const FORCE: Quantity = quantity("a force", "kN", "t");
pub(in crate::case) const MOMENT: Quantity = quantity("a moment", "kN·m", "t·m");
pub(in crate::case) const LINE_LOAD: Quantity = quantity("a load", "kN/m", "t/m");
pub(in crate::case) const LINE_MOMENT: Quantity = quantity("a moment", "kN·m/m", "t·m/m");
pub(in crate::case) const PRESSURE: Quantity = quantity("a pressure", "kN/m²", "t/m²");
pub(in crate::case) const STRESS: Quantity = quantity("a stress", "MPa", "kg/cm²");
pub(in crate::case) const MODULUS: Quantity = Quantity { noun: "a modulus", ..STRESS };
pub(in crate::case) const UNIT_WEIGHT: Quantity = quantity("a unit weight", "kN/m³", "t/m³");
pub(in crate::case) const TEMPERATURE: Quantity = quantity("a change of temperature", "K", "K");
pub(in crate::case) const EXPANSION: Quantity = quantity("a strain", "per K", "per K");
pub(in crate::case) const CREEP: Quantity = quantity("a strain", "per MPa", "per kg/cm²");
pub(in crate::case) const YIELDING: Quantity = quantity("a movement", "mm per kN", "mm per t");
pub(in crate::case) const TURNING: Quantity = quantity("a rotation", "mrad per kN·m", "mrad per t·m");

impl Quantity {
    /// The unit of a number that is given without one.
    pub(in crate::case) fn unit(self, units: Units) -> &'static str {
        match units {
            Units::Si => self.si,
            Units::Technical => self.technical,
        }
    }

    /// A number, or a text with a unit, in the `units` of the case. An error says why it is neither.
    pub(in crate::case) fn number(self, value: &Value, units: Units) -> Result<f64, String> {
        let Value::String(text) = value else { return as_number(value).ok_or_else(|| "it is no number".to_owned()) };
        // Degrees, minutes and seconds are read as those of a function's parameter.
        if let Some(Ok(degrees)) = (self == ANGLE).then(|| Setting::number("phi_k", text)) {
            return Ok(degrees);
        }
        let (number, given) = unit::split(text);
        let number = unit::number(&number, &given)?;
        if given.is_empty() { Ok(number) } else { unit::converted(number, &given, self.unit(units)) }
    }
}

pub(in crate::case) fn as_number(value: &Value) -> Option<f64> {
    value.as_float().or_else(|| value.as_integer().map(|whole| whole as f64))
}

/// A number as a value of TOML. A whole one becomes an integer, as a user would write it.
pub(in crate::case) fn as_value(number: f64) -> Value {
    /// A double holds every whole number below this exactly.
    const MOST_WHOLE: f64 = 1e15;
    if number.fract() == 0.0 && number.abs() < MOST_WHOLE { Value::Integer(number as i64) } else { number.into() }
}
