//! The columns and cells of the tables of a case.

use super::{Table, Units};
use crate::language::{Language, Part, Phrase};
use crate::table;

/// A value below this share of the largest of its kind is rounding error.
const NEGLIGIBLE_OF_LARGEST: f64 = 1e-13;

/// A cell whose words are not yet those of one language.
#[derive(Clone)]
pub(super) enum Cell {
    Empty,
    Number(f64),
    /// Written with this many decimals.
    Fixed(f64, usize),
    Words(Phrase),
}

impl Cell {
    pub(super) fn words(words: impl Part) -> Self {
        Self::Words(Phrase::from_fn(|language| words.worded(language)))
    }

    pub(super) fn number(&self) -> Option<f64> {
        match *self {
            Self::Number(value) | Self::Fixed(value, _) => value.is_finite().then_some(value),
            Self::Empty | Self::Words(_) => None,
        }
    }
}

impl Units {
    /// The names and units of `heads` such as `point, x y [m], M [moment]`. Names that stand together share their unit,
    /// in which `force`, `moment`, `pressure` and `stress` stand for these units.
    pub(super) fn columns(self, heads: &str) -> Vec<(&str, String)> {
        let mut columns = Vec::new();
        for group in heads.split(", ") {
            let (names, unit) = group.trim_end_matches(']').split_once(" [").unwrap_or((group, ""));
            let unit = unit.replace("force", self.force()).replace("moment", self.moment());
            let unit = unit.replace("pressure", self.pressure()).replace("stress", self.stress());
            columns.extend(names.split(' ').map(|name| (name, unit.clone())));
        }
        columns
    }

    /// An empty table with these [`columns`](Self::columns).
    pub(super) fn table(self, name: &str, title: Phrase, heads: &str) -> Table {
        Table::titled(name, title, self.columns(heads))
    }
}

impl Table {
    /// Adds a row in English, and keeps its words for the other languages.
    pub(super) fn add(&mut self, row: impl IntoIterator<Item = Cell>) {
        let written = row.into_iter().zip(&self.header).map(|(cell, column)| match cell {
            Cell::Empty => table::Cell::Empty,
            Cell::Number(value) => table::Cell::Number(value),
            Cell::Fixed(value, decimals) => table::Cell::Fixed(value, decimals),
            Cell::Words(words) => {
                let english = table::Cell::text(words.get(Language::En));
                if words.english != words.german {
                    self.cell_words.insert((self.rows.len(), column.clone()), words);
                }
                english
            }
        });
        let row = written.collect();
        self.rows.push(row);
    }

    pub(super) fn add_row(&mut self, labels: impl IntoIterator<Item = Cell>, values: impl IntoIterator<Item = f64>) {
        self.add(labels.into_iter().chain(numbers(values)));
    }
}

pub(super) fn numbers(values: impl IntoIterator<Item = f64>) -> impl Iterator<Item = Cell> {
    values.into_iter().map(Cell::Number)
}

/// Values of like size, with zero for what is only the rounding of the largest.
pub(super) fn denoised<const N: usize>(values: [f64; N]) -> [f64; N] {
    let noise = NEGLIGIBLE_OF_LARGEST * values.iter().fold(0.0, |largest, value| value.abs().max(largest));
    values.map(|value| if value.abs() < noise { 0.0 } else { value })
}

/// A whole number, written without decimals.
pub(super) fn count(number: usize) -> Cell {
    Cell::Fixed(number as f64, 0)
}
