//! The lists of the figures that the publications print.

use serde::Deserialize;

use crate::error::{Error, Result};

/// A line of a publication's CSV file, and our own value for it.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Figure {
    /// The table or section of the publication.
    pub(super) place: String,
    pub(super) quantity: String,
    pub(super) at: String,
    /// The figure with the digits of the print, and a decimal point.
    pub(super) printed: String,
    pub(super) tolerance: f64,
    /// The value of an independent calculation, where the print is wrong. Ours must meet it within the tolerance: a
    /// known difference excuses no other.
    pub(super) right: Option<f64>,
    /// Why it differs or, without `right`, why it cannot be recomputed. The file has only the key of this text.
    pub(super) reason: String,
    #[serde(skip)]
    pub(super) computed: Option<f64>,
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("a built-in figure is damaged: {cause}"))
}

/// The figures of `list`, none of them computed yet. `reasons` are pairs of key and text.
pub(super) fn figures(list: &str, reasons: &[(&str, &str)]) -> Result<Vec<Figure>> {
    let mut figures = Vec::new();
    for figure in csv::Reader::from_reader(list.as_bytes()).deserialize() {
        let mut figure: Figure = figure.map_err(damaged)?;
        if figure.right.is_some() || !figure.reason.is_empty() {
            let found = reasons.iter().find(|(key, _)| *key == figure.reason);
            figure.reason = found.ok_or_else(|| damaged(&figure.reason))?.1.to_owned();
        }
        figures.push(figure);
    }
    Ok(figures)
}
