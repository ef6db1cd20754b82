//! Checks of single values, each refusal naming its key.

use super::file;
use super::number_or::NumberOr;
use crate::arch::bridge::Height;
use crate::case::settings::Settings;
use crate::case::{Source, Units};
use crate::error::Result;

/// Beyond these sizes, products of the inputs could leave the range of a double.
const LARGEST: f64 = 1e12;
const SMALLEST: f64 = 1e-12;

pub(super) struct Reader<'a> {
    pub(super) source: &'a Source,
    pub(super) units: Units,
    /// Remarks for the user.
    pub(super) notes: Vec<String>,
    /// The keys of the file, and the values from the files that it names.
    pub(super) settings: Settings,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a Source, units: Units) -> Result<Self> {
        Ok(Self { source, units, notes: Vec::new(), settings: Settings::new(source, units)? })
    }

    /// A positive size.
    pub(super) fn size(&self, key: &str, value: f64) -> Result<f64> {
        self.source.checked(key, value, value > 0.0, "a positive number")?;
        self.source.checked(key, value, is_size(value), "a number from 1e-12 to 1e12")
    }

    pub(super) fn given_size(&self, key: &str, value: Option<f64>) -> Result<f64> {
        self.size(key, self.source.required(key, value)?)
    }

    /// Zero or more.
    pub(super) fn amount(&self, key: &str, value: f64) -> Result<f64> {
        self.signed(key, self.source.checked(key, value, value >= 0.0, "zero or a positive number")?)
    }

    pub(super) fn signed(&self, key: &str, value: f64) -> Result<f64> {
        self.source.checked(key, value, value.abs() <= LARGEST, "a number from -1e12 to 1e12")
    }

    /// A modulus, as force per m².
    pub(super) fn modulus(&self, key: &str, value: f64) -> Result<f64> {
        Ok(self.size(key, value)? * self.units.pressure_per_stress())
    }

    pub(super) fn count(&self, key: &str, value: f64) -> Result<usize> {
        let is_count = value.fract() == 0.0 && (2.0..=LARGEST).contains(&value);
        Ok(self.source.checked(key, value, is_count, "a whole number, 2 or more")? as usize)
    }

    /// An x on the span. A springing may be missed by what rounding its x to five digits explains.
    pub(super) fn on_span(&self, key: &str, x: f64, span: f64) -> Result<f64> {
        let wanted = format!("a distance from the left springing, 0 to {span:.4}");
        let x = self.source.checked(key, x, x >= 0.0 && x <= span * (1.0 + 1e-4), &wanted)?;
        Ok(x.min(span))
    }

    pub(super) fn rising(&self, key: &str, values: &[f64]) -> Result<()> {
        values.iter().try_for_each(|&value| self.signed(key, value).map(drop))?;
        if values.len() < 2 || !values.is_sorted_by(|a, b| a < b) {
            return Err(self
                .source
                .refuse(key, "must rise")
                .remedy("give two or more values of x, from left to right"));
        }
        Ok(())
    }

    pub(super) fn height(&self, key: &str, written: Option<file::Height>, default: Height) -> Result<Height> {
        Ok(match written {
            None => default,
            Some(NumberOr::Number(level)) => Height::Level(self.signed(key, level)?),
            Some(NumberOr::Other(_)) => Height::AXIS,
        })
    }

    /// Refuses the first of the keys of `table` that is given though it is not among the `used`.
    pub(super) fn only(&self, table: &str, given: &[(&str, bool)], used: &[&str]) -> Result<()> {
        match given.iter().find(|(key, is_given)| *is_given && !used.contains(key)) {
            None => Ok(()),
            Some((key, _)) => Err(self
                .source
                .refuse(&format!("{table}.{key}"), format_args!("does not go with `{}`", used.first().unwrap_or(key)))
                .remedy(format!("remove it: the keys of this form are {}", used.join(", ")))),
        }
    }
}

pub(super) fn is_size(value: f64) -> bool {
    (SMALLEST..=LARGEST).contains(&value)
}

/// The names of these fields of `table`, each with whether it is given.
macro_rules! given {
    ($table:expr, $($field:ident),+) => {
        [$((stringify!($field), $table.$field.is_some())),+]
    };
}
pub(super) use given;
