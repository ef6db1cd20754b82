//! The lists of the figures that the publications print.

use serde::Deserialize;

use super::{CheckedFigure, Expected};
use crate::error::{Error, Result};

/// A line of a publication's CSV file.
#[derive(Deserialize)]
pub(super) struct PrintedFigure {
    pub(super) place: String,
    pub(super) quantity: String,
    pub(super) at: String,
    pub(super) printed: String,
    tolerance: f64,
    /// The value of an independent calculation, where the print is wrong.
    right: Option<f64>,
    /// The key of the reason why it differs or, without `right`, why it cannot be recomputed.
    reason: String,
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("a built-in figure is damaged: {cause}"))
}

pub(super) fn figures(list: &str) -> Result<Vec<PrintedFigure>> {
    csv::Reader::from_reader(list.as_bytes()).deserialize().map(|figure| figure.map_err(damaged)).collect()
}

impl PrintedFigure {
    /// This figure beside its `computed` value. `reasons` are pairs of key and text.
    pub(super) fn row(&self, computed: Option<f64>, reasons: &[(&str, &str)]) -> Result<CheckedFigure> {
        let reason = || {
            let found = reasons.iter().find(|(key, _)| *key == self.reason);
            found.map(|&(_, text)| text.to_owned()).ok_or_else(|| damaged(&self.reason))
        };
        let expected = match self.right {
            Some(right) => Expected::Difference { reason: reason()?, right },
            None if self.reason.is_empty() => Expected::Agreement,
            None => Expected::MissingInputs(reason()?),
        };
        let [place, quantity, at, printed] = [&self.place, &self.quantity, &self.at, &self.printed].map(String::clone);
        Ok(CheckedFigure { place, quantity, at, printed, computed, tolerance: self.tolerance, expected })
    }
}
