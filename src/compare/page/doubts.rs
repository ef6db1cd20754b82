//! Decides how far the reading of each cell can be trusted. The true value may cast doubt here, but mends nothing.

use std::collections::BTreeMap;

use super::figures::Figures;
use super::reading::ReadCell;
use super::truth::Truth;
use crate::compare::scan::raster::window;
use crate::compare::table::Transcript;
use crate::reader::is_number;

/// A form of number is usual in a column if so many of its cells have it, with their true digits.
const USUAL: usize = 3;
/// Damage may have changed so many glyphs of a cell.
const MOST_DAMAGED: usize = 2;

/// The `cells` are in the order of the true values. One that the function has no value for may be lacking.
pub(super) fn transcripts(cells: &[Option<&ReadCell>], truth: &Truth) -> Vec<Transcript> {
    let column = |(cells, values): (&[Option<&ReadCell>], &[f64])| {
        let mut forms: BTreeMap<String, usize> = BTreeMap::new();
        for (cell, &value) in cells.iter().zip(values) {
            let text = cell.map(|cell| &cell.print.text).filter(|text| Figures::of(text).weight(value).is_some());
            text.into_iter().for_each(|text| *forms.entry(form(text)).or_default() += 1);
        }
        let one = |(row, cell): (usize, &Option<&ReadCell>)| match cell {
            Some(cell) if values[row].is_finite() => {
                transcript(cell, values, forms.get(&form(&cell.print.text)) >= Some(&USUAL))
            }
            // Any sign may stand for no value.
            Some(ReadCell { print, .. }) if print.is_legible && is_number(&print.text) => {
                Transcript::Sure(print.text.clone())
            }
            _ => Transcript::Sure(String::new()),
        };
        cells.iter().enumerate().map(one).collect::<Vec<_>>()
    };
    cells.chunks(truth.rows()).zip(truth.values.chunks(truth.rows())).flat_map(column).collect()
}

/// The text without its sign, and with all digits alike.
fn form(text: &str) -> String {
    text.trim_start_matches(['-', '+']).replace(|c: char| c.is_ascii_digit(), "0")
}

/// `values` are those of the cell's column.
fn transcript(ReadCell { place, print }: &ReadCell, values: &[f64], has_usual_form: bool) -> Transcript {
    let (text, figures, value) = (&print.text, Figures::of(&print.text), values[place.row]);
    let neighbours = &values[window(place.row, 1, values.len())];
    let unread = |reason: &str| Transcript::Unread(format!("it may read `{text}`, but {reason}"));
    let guess = |reason: &'static str| Transcript::Guess(text.clone(), reason);
    match &print.rivals {
        _ if !text.contains(|c: char| c.is_ascii_digit()) => Transcript::Unread("no figure is seen there".to_owned()),
        _ if !print.is_legible => unread("some of its ink has no clear shape"),
        _ if place.may_go_on => unread("the digits behind it may be its own"),
        _ if !place.is_row_sure => guess("its line may be no row of the table"),
        None => Transcript::Sure(text.clone()),
        // Leading digits that were not seen must not be taken from the cell above.
        _ if !has_usual_form && !figures.is_near(value, 0.0) => unread("that form is rare in its column"),
        _ if !has_usual_form => guess("a digit may be lost"),
        Some(rivals) if text.starts_with('-') && figures.is_near(-value, 0.0) && rivals[0].is_empty() => {
            Transcript::Sure(text.clone())
        }
        _ if figures.weight(value).is_some() => {
            guess("only its sign, point, leading digits or exponent are wrong, which may be unseen or stand elsewhere")
        }
        _ if neighbours.iter().any(|&other| figures.weight(other) > Some(3)) => {
            guess("that is the value of the next row, to which it may belong")
        }
        Some(rivals) if may_be_damaged(&mut text.chars().collect::<Vec<_>>(), rivals, MOST_DAMAGED, value) => {
            guess("the true value would look like that if it were damaged")
        }
        _ => Transcript::Sure(text.clone()),
    }
}

/// Whether `text` has the digits of `value` once `count` or fewer of its last characters give way to their `rivals`.
fn may_be_damaged(text: &mut [char], rivals: &[Vec<char>], count: usize, value: f64) -> bool {
    let is_true = |text: &[char]| {
        let (figures, is_whole) = (Figures::of(&String::from_iter(text)), text[1..].contains(&'.'));
        if is_whole { figures.has_digits_of(value) } else { figures.weight(value).is_some() }
    };
    (0..rivals.len()).filter(|_| count > 0).any(|index| {
        let place = text.len() - rivals.len() + index;
        rivals[index].iter().filter(|name| name.is_numeric()).any(|&name| {
            let own = std::mem::replace(&mut text[place], name);
            let is_so = is_true(text) || may_be_damaged(text, &rivals[index + 1..], count - 1, value);
            text[place] = own;
            is_so
        })
    })
}
