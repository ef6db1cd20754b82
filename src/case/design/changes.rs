//! What `--set` says: a key, and one value or several.

use toml::Value;

use crate::error::{Error, Result, excerpt};
use crate::grid::Setting;
use crate::limits::Limit;

/// A table of variants has about this many columns.
pub(super) const CELLS_PER_VARIANT: u64 = 20;

/// A double holds every whole number below this exactly.
const MOST_WHOLE: f64 = 1e15;

/// One argument of `--set`.
pub(crate) struct Change {
    pub(super) key: String,
    /// There is at least one value. Several make as many variants.
    pub(super) values: Vec<Value>,
    /// A remark on how the text was read.
    pub(crate) note: Option<String>,
}

impl Change {
    /// Reads `key=text`. The text is a number, list or range as for a parameter, a value in TOML, or plain words.
    pub(crate) fn parse(argument: &str) -> Result<Self> {
        let parts = argument.split_once('=').map(|(key, text)| (key.trim(), text.trim()));
        let Some((key, text)) = parts.filter(|(key, text)| !key.is_empty() && !text.is_empty()) else {
            let error = Error::input(format!("`{}` is not of the form key=value", excerpt(argument)));
            return Err(error.remedy("write it like thickness.crown=8"));
        };
        let (name, mut note) = (key.rsplit('.').next().unwrap_or(key), None);
        let values = if text.starts_with(['[', '{', '"', '\'']) || ["true", "false"].contains(&text) {
            let refusal = |_| {
                Error::input(format!("`{}` is no value of TOML", excerpt(text))).remedy("check its brackets and quotes")
            };
            vec![text.parse().map_err(refusal)?]
        } else if ["title", "name", "file"].contains(&name) {
            vec![text.into()]
        } else if text.starts_with(char::is_alphabetic) {
            text.split([',', ';']).map(|word| word.trim().into()).collect()
        } else {
            let setting = numbers(key, text)?;
            note = setting.decimal_comma_note();
            Limit::Cells.check((setting.values()?.len() as u64).saturating_mul(CELLS_PER_VARIANT))?;
            setting.values()?.iter().map(number).collect()
        };
        Ok(Self { key: key.to_owned(), values, note })
    }
}

/// Numbers for `key`, which may have the unit of an angle if it is one.
pub(super) fn numbers(key: &str, text: &str) -> Result<Setting> {
    let is_angle = ["phi_k", "theta_k", "alpha", "angle", "slope"].iter().any(|name| key.ends_with(name));
    if is_angle || !text.contains(|c: char| c.is_alphabetic() && !"eE".contains(c) || "°'′".contains(c)) {
        return Setting::new(key, text);
    }
    Err(Error::input(format!("`{}={}` has a unit or a word in it", excerpt(key), excerpt(text)))
        .remedy("give plain numbers in the units of the case"))
}

/// A number as a value of TOML. A whole one becomes an integer, since some keys are counts.
pub(in crate::case) fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < MOST_WHOLE { Value::Integer(value as i64) } else { Value::Float(value) }
}
