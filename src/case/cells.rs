//! The columns and cells that the tables of bridges and trusses share.

use super::Table;
use crate::table::Cell;

/// A value below this share of the largest of its kind is rounding error.
const NEGLIGIBLE_OF_LARGEST: f64 = 1e-13;

/// A table whose columns come in groups: names, with the unit that they share.
pub(super) fn table(name: &str, title: &str, groups: &[(&[&str], &str)]) -> Table {
    Table::new(name, title, groups.iter().flat_map(|&(names, unit)| names.iter().map(move |&name| (name, unit))))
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

// These groups of columns recur in the tables of a bridge.
pub(super) const POINT: (&[&str], &str) = (&["point"], "");
pub(super) const X: (&[&str], &str) = (&["x"], "m");
pub(super) const SIDE: (&[&str], &str) = (&["side"], "");
pub(super) const EDGES: &[&str] = &["sigma_extrados", "sigma_intrados"];
