//! The free arguments that several commands share: formulas, and settings of parameters.

use super::console;
use crate::catalogue::Formula;
use crate::error::{Error, Result};
use crate::grid::Setting;

pub(super) const VALUES_HELP: &str = "\
A parameter takes a value (1.25, 1/3), a list (20,30,45) or start:stop:step (0:2:0.1).
Angles are in degrees; 22°30' and 57.639gon are read too.";

/// Parts the arguments into those without and those with a `=`.
pub(super) fn split(arguments: &[String]) -> (Vec<&str>, Vec<&str>) {
    arguments.iter().map(String::as_str).partition(|argument| !argument.contains('='))
}

pub(super) fn formulas(texts: &[&str]) -> Result<Vec<Formula>> {
    if texts.is_empty() {
        return Err(
            Error::input("no function is named").remedy("name one, such as perkins.B; `tafeln list` shows them all")
        );
    }
    texts.iter().map(|text| text.parse()).collect()
}

/// Reads `name=values` arguments, and remarks on those that may not mean what they say.
pub(super) fn settings(texts: &[&str]) -> Result<Vec<Setting>> {
    let settings = texts.iter().map(|text| Setting::parse(text)).collect::<Result<Vec<_>>>()?;
    settings.iter().filter_map(Setting::decimal_comma_note).for_each(console::note);
    Ok(settings)
}
