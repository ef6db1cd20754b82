//! How the cells of a worksheet are formatted.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder};

use super::Cell;
use crate::numeric::digits::{MOST_DECIMALS, Precision, fixed};

pub(super) const TABLE_WORKSHEET: &str = "Table";

pub(super) fn heading_format() -> Format {
    Format::new().set_bold().set_align(FormatAlign::Right).set_border_bottom(FormatBorder::Thin)
}

/// A column is wider than its text by so many characters.
const MARGIN: f64 = 3.0;

/// The width in which a spreadsheet shows all of `cell`, whose text is `plain`. A number that does not fit is `###`.
pub(super) fn width_for(cell: &Cell, plain: &str) -> f64 {
    /// No column of a spreadsheet is wider.
    const WIDEST: f64 = 255.0;
    let digits = match *cell {
        // A number without a format is rounded to fit.
        Cell::Empty | Cell::Number(_) => return 0.0,
        Cell::Text(_) => return column_width(plain.chars().count()),
        Cell::Fixed(..) => plain.len(),
        Cell::Significant(value, count) => match decimals_shown(value, count) {
            Some(decimals) => plain.len().max(decimals + "-0.".len()),
            None => count + "-.E+000".len(),
        },
    };
    (digits as f64 + MARGIN).min(WIDEST)
}

/// The decimals that show `count` digits of `value`, or `None` if it needs an exponent.
fn decimals_shown(value: f64, count: usize) -> Option<usize> {
    let place = value.is_finite().then(|| Precision::Digits(count).last_place(value))?;
    usize::try_from(-place).ok().filter(|&decimals| decimals <= MOST_DECIMALS)
}

/// The width of a worksheet's column whose heading has so many `characters`.
pub(super) fn column_width(characters: usize) -> f64 {
    const NARROWEST: usize = 11;
    const WIDEST: usize = 60;
    characters.clamp(NARROWEST, WIDEST) as f64 + MARGIN
}

/// `plain` with the digits that the cell is written with.
pub(super) fn number_format(cell: &Cell, plain: Format) -> Format {
    match *cell {
        Cell::Fixed(_, decimals) => plain.set_num_format(fixed(0.0, decimals)),
        Cell::Significant(value, count) => plain.set_num_format(match decimals_shown(value, count) {
            Some(decimals) => fixed(0.0, decimals),
            None => fixed(0.0, count - 1) + "E+00",
        }),
        _ => plain,
    }
}
