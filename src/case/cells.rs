//! The columns and cells that the tables of bridges and trusses share.

use super::{Table, Units};
use crate::table::Cell;

/// A value below this share of the largest of its kind is rounding error.
const NEGLIGIBLE_OF_LARGEST: f64 = 1e-13;

/// A table whose columns come in groups: names, with the unit that they share.
pub(super) fn table(name: &str, title: &str, groups: &[(&[&str], &str)]) -> Table {
    Table::new(name, title, groups.iter().flat_map(|&(names, unit)| names.iter().map(move |&name| (name, unit))))
}

impl Units {
    /// An empty table with `heads` such as `point, x y [m], M [moment]`. Names that stand together share their unit, in
    /// which `force`, `moment` and `stress` stand for these units.
    pub(super) fn table(self, name: &str, title: &str, heads: &str) -> Table {
        let mut columns = Vec::new();
        for group in heads.split(", ") {
            let (names, unit) = group.trim_end_matches(']').split_once(" [").unwrap_or((group, ""));
            let unit = unit.replace("force", self.force()).replace("moment", self.moment());
            columns.extend(names.split(' ').map(|name| (name, unit.replace("stress", self.stress()))));
        }
        Table::new(name, title, columns)
    }
}

impl Table {
    pub(super) fn add_row(&mut self, labels: impl IntoIterator<Item = Cell>, values: impl IntoIterator<Item = f64>) {
        self.push(labels.into_iter().chain(numbers(values)));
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
