//! How many digits a cell stands for.
//!
//! A spreadsheet drops trailing zeros when it saves CSV. So `3` among cells of four decimals stands for 3.0000.

use crate::compare::statistics::quantile_of;
use crate::reader::Column;

/// A cell with fewer significant digits says little about its column.
const TELLING_DIGITS: i32 = 3;
/// This quantile of the cells sets the column's digits, so that one with a digit too many does not.
const USUAL: f64 = 0.7;

/// The digits of a column or a cell, counted in both ways in which a table may be rounded.
#[derive(Clone, Copy)]
struct Digits {
    decimals: i32,
    significant: i32,
}

/// Gives each cell of `column` the zeros that it lacks, whether the column has fixed decimals or significant digits.
pub(super) fn restore_trailing_zeros(column: &mut Column) {
    let places = || (0..column.values.len()).filter_map(|row| column.last_digit(row));
    if places().min() == places().max() {
        return;
    }
    let Some(usual) = usual_digits(column) else { return };
    for row in 0..column.values.len() {
        let Some(own) = digits_of(column, row) else { continue };
        let mut lacking = usual.decimals - own.decimals;
        if column.values[row] != 0.0 {
            lacking = lacking.min(usual.significant - own.significant);
        }
        if lacking > 0 {
            column.set_last_digit(row, -(own.decimals + lacking));
        }
    }
}

fn digits_of(column: &Column, row: usize) -> Option<Digits> {
    let (value, decimals) = (column.values[row], -column.last_digit(row)?);
    let significant = if value == 0.0 { 0 } else { libm::log10(value.abs()).floor() as i32 + 1 + decimals };
    value.is_finite().then_some(Digits { decimals, significant })
}

fn usual_digits(column: &Column) -> Option<Digits> {
    let cells = || (0..column.values.len()).filter_map(|row| digits_of(column, row));
    let is_telling = |cell: &Digits| cell.significant >= TELLING_DIGITS;
    let (mut decimals, mut significant): (Vec<i32>, Vec<i32>) =
        cells().filter(is_telling).map(|cell| (cell.decimals, cell.significant)).unzip();
    if decimals.is_empty() {
        let (decimals, significant) = (cells().map(|cell| cell.decimals), cells().map(|cell| cell.significant));
        return Some(Digits { decimals: decimals.max()?, significant: significant.max()? });
    }
    Some(Digits { decimals: quantile_of(&mut decimals, USUAL)?, significant: quantile_of(&mut significant, USUAL)? })
}
