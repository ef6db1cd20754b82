//! One cell of a table that is to be written.

use crate::numeric::digits::{self, Precision};

/// A number that is not finite counts as an empty cell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    Text(String),
    /// Written as the shortest text that reads back exactly.
    Number(f64),
    /// Written with this many decimals.
    Fixed(f64, usize),
    /// Written with this many significant digits.
    Significant(f64, usize),
}

impl Cell {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub(crate) fn rounded(value: f64, precision: Precision) -> Self {
        match precision {
            Precision::Decimals(count) => Self::Fixed(value, count),
            Precision::Digits(count) => Self::Significant(value, count),
        }
    }

    /// The number as it is written.
    pub(crate) fn written_value(&self) -> Option<f64> {
        if matches!(self, Self::Text(_)) { None } else { self.plain().parse().ok() }
    }

    /// The content, with a decimal point.
    pub(crate) fn plain(&self) -> String {
        match *self {
            Self::Text(ref text) => text.clone(),
            Self::Number(value) if value.is_finite() => digits::shortest(value),
            Self::Fixed(value, decimals) if value.is_finite() => digits::fixed(value, decimals),
            Self::Significant(value, count) if value.is_finite() => Precision::Digits(count).text(value),
            _ => String::new(),
        }
    }
}
