//! The `name=…` of a command or a file: values for a name, or a formula that defines it.

use super::Setting;
use super::setting::split;
use crate::error::Result;
use crate::formula::{Formula, Scope, given_twice};

#[derive(Clone, Debug, Default)]
pub(crate) struct Assignments {
    pub(crate) settings: Vec<Setting>,
    /// It holds the definitions, and knows the settings' names.
    pub(crate) scope: Scope,
}

impl Assignments {
    /// Reads arguments `name=text`.
    pub(crate) fn parse(arguments: &[impl AsRef<str>]) -> Result<Self> {
        Self::read(arguments, Setting::new)
    }

    /// As [`Self::parse`], where only one value can be meant, so that a comma is a decimal comma.
    pub(crate) fn parse_single(arguments: &[impl AsRef<str>]) -> Result<Self> {
        Self::read(arguments, Setting::one_value)
    }

    fn read(arguments: &[impl AsRef<str>], setting: fn(&str, &str) -> Result<Setting>) -> Result<Self> {
        arguments.iter().try_fold(Self::default(), |all, argument| {
            let (name, text) = split(argument.as_ref())?;
            all.with(name, text, setting)
        })
    }

    /// Adds one assignment. `setting` reads the text if it is no formula.
    pub(crate) fn with(mut self, name: &str, text: &str, setting: fn(&str, &str) -> Result<Setting>) -> Result<Self> {
        if self.scope.has_variable(name) || self.scope.defines(name) {
            return Err(given_twice(name));
        }
        match setting(name, text) {
            Err(_) if is_meant_as_formula(text) => self.scope = self.scope.define(name, text)?,
            read => {
                self.settings.push(read?);
                self.scope = self.scope.with_variables([name]);
            }
        }
        Ok(self)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.settings.is_empty() && self.scope.definitions().next().is_none()
    }

    /// Each assignment as `name=text`.
    pub(crate) fn texts(&self) -> Vec<String> {
        let values = self.settings.iter().map(|setting| (setting.name.as_str(), Some(setting.text.as_str())));
        values
            .chain(self.scope.definitions())
            .map(|(name, text)| format!("{name}={}", text.unwrap_or_default()))
            .collect()
    }
}

/// Whether a text that gives no values should be read, or refused, as a formula and not as a faulty number.
fn is_meant_as_formula(text: &str) -> bool {
    let text = text.trim();
    // Under the name of an angle, a number may have an angle's unit.
    let is_angle = Setting::number("phi_k", text).is_ok();
    if text.parse::<f64>().is_ok() || is_angle || text.contains([':', ';']) {
        return false;
    }
    text.starts_with(char::is_alphabetic) || text.contains(['(', '*']) || text.parse::<Formula>().is_ok()
}
