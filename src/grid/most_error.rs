//! An error that a user allows: `1e-4` or `0.1%`.

use std::fmt;
use std::str::FromStr;

use super::Setting;
use crate::error::{Error, Result};
use crate::numeric::digits::shortest;

#[derive(Clone, Copy, Debug)]
pub(crate) enum MostError {
    Absolute(f64),
    PerCent(f64),
}

impl MostError {
    pub(crate) fn checked(self) -> Result<Self> {
        if self.size() > 0.0 && self.size().is_finite() {
            return Ok(self);
        }
        Err(Error::input(format!("the largest error cannot be {}", shortest(self.size())))
            .remedy("give a positive number, such as 1e-4 or 0.1%"))
    }

    pub(crate) fn size(self) -> f64 {
        let (Self::Absolute(size) | Self::PerCent(size)) = self;
        size
    }

    /// What follows its size.
    pub(crate) fn unit(self) -> &'static str {
        if matches!(self, Self::PerCent(_)) { " %" } else { "" }
    }

    /// How far it lets a `value` be missed.
    pub(crate) fn allowed_at(self, value: f64) -> f64 {
        match self {
            Self::Absolute(size) => size,
            Self::PerCent(size) => size / 100.0 * value.abs(),
        }
    }
}

impl FromStr for MostError {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let per_cent = text.trim().strip_suffix('%');
        let size = Setting::number("--max-error", per_cent.unwrap_or(text))?;
        Ok(if per_cent.is_some() { Self::PerCent(size) } else { Self::Absolute(size) })
    }
}

impl fmt::Display for MostError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", shortest(self.size()), self.unit())
    }
}
