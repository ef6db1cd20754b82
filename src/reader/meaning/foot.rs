//! Finds the rows at the foot of a table that sum up its columns.

use super::column::Column;
use crate::numeric::digits::power_of_ten;
use crate::reader::totals::SUMS;

/// A figure that sums up a column.
#[derive(Clone, Copy, PartialEq)]
enum Statistic {
    Sum,
    Mean,
    Least,
    Greatest,
}

impl Statistic {
    fn named_in(label: &str) -> Option<Self> {
        let of_word = |word: &str| match word {
            _ if SUMS.contains(&word) => Some(Self::Sum),
            "average" | "avg" | "mean" | "mittel" | "mittelwert" | "durchschnitt" | "ø" => Some(Self::Mean),
            "min" | "minimum" => Some(Self::Least),
            "max" | "maximum" => Some(Self::Greatest),
            _ => None,
        };
        label.to_lowercase().split([' ', ':', '.', '*']).find_map(of_word)
    }

    /// Whether the cell in `row` is this figure for the `count` first rows. `may_be_rounded` allows for hidden digits.
    fn is_in(self, column: &Column, row: usize, count: usize, may_be_rounded: bool) -> bool {
        let above = || column.values[..count].iter().copied().filter(|value| !value.is_nan());
        let half_unit = |row: usize| match column.last_digit(row) {
            Some(place) if place < 0 && may_be_rounded => 0.5 * power_of_ten(place),
            _ => 0.0,
        };
        let own = column.values[row];
        let (figure, rounding) = match self {
            Self::Sum => (above().sum(), half_unit(row) + half_unit(0) * (count as f64).sqrt()),
            Self::Mean => (above().sum::<f64>() / above().count() as f64, half_unit(row) + half_unit(0)),
            Self::Least => (above().fold(f64::INFINITY, f64::min), 0.0),
            Self::Greatest => (above().fold(f64::NEG_INFINITY, f64::max), 0.0),
        };
        (own - figure).abs() <= rounding + 1e-12 * own.abs()
    }
}

/// How many of the last rows sum up those above them. `labels` has the words of each of the last few rows.
///
/// A name such as `max` or `Total load` may be that of a design, so the numbers must bear it out.
pub(super) fn rows_at_the_foot(columns: &[&Column], labels: &[String]) -> usize {
    let rows = columns.first().map_or(0, |column| column.values.len());
    let sums_up = |row: usize, count: usize| {
        let filled: Vec<&Column> = columns.iter().copied().filter(|column| !column.values[row].is_nan()).collect();
        let label = &labels[labels.len() - (rows - row)];
        let is = |statistic: Statistic, may_be_rounded: bool| {
            !filled.is_empty() && filled.iter().all(|column| statistic.is_in(column, row, count, may_be_rounded))
        };
        match Statistic::named_in(label) {
            Some(Statistic::Sum) => count > 1 && is(Statistic::Sum, true),
            // Below `min` and `max`, `mean` is a third design.
            Some(named) => count > 2 && is(named, true),
            None => count > 2 && is(Statistic::Sum, false) && is_no_chance(&filled, count, label, labels),
        }
    };
    (1..=labels.len()).rev().find(|foot| (rows - foot..rows).all(|row| sums_up(row, rows - foot))).unwrap_or(0)
}

/// Whether sums under no known name would be more than chance, as 10, 20, 30, 60 may be.
fn is_no_chance(columns: &[&Column], count: usize, label: &str, labels: &[String]) -> bool {
    let is_a_multiple = |other: &&Column| {
        let (first, other) = (&columns[0].values[..count], &other.values[..count]);
        first.iter().zip(other).all(|(a, b)| (a * other[0] - b * first[0]).abs() <= 1e-9 * (a * other[0]).abs())
    };
    let lacks_its_name = label.is_empty() && !labels[0].is_empty();
    lacks_its_name || !columns.iter().all(is_a_multiple)
}
