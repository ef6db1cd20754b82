//! Tells what parts the columns of a text.

use std::ops::ControlFlow;

use super::{aligned, visit_records};
use crate::table::read::number::{is_number, is_sign};

/// The lines from which the separator is told.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES_OF_A_LINE: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::table::read) enum Separator {
    Byte(u8),
    Spaces,
}

/// Excel's first line `sep=;`.
pub(super) fn declared(text: &str) -> Option<Separator> {
    match text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', b' ', ..] => Some(Separator::Spaces),
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ (b',' | b';' | b'\t' | b'|'), ..] => {
            Some(Separator::Byte(*separator))
        }
        _ => None,
    }
}

/// The separator that puts the most digits into cells that are numbers.
pub(super) fn likely(text: &str) -> Separator {
    let lines = text.lines().filter(|line| line.contains(char::is_numeric)).take(SAMPLE_LINES);
    let lines: Vec<&str> = lines.map(|line| &line[..line.floor_char_boundary(SAMPLE_BYTES_OF_A_LINE)]).collect();
    let digits_in_numbers = |cells: &[&str]| -> usize {
        let numbers = cells.iter().filter(|cell| cells.len() > 1 && is_number(cell.trim_end_matches(['°', '*'])));
        numbers.map(|cell| cell.matches(char::is_numeric).count()).sum()
    };
    let rate = |separator: u8| {
        let (mut digits, mut sound_less_mangled) = (0, 0);
        for line in &lines {
            let _ = visit_records(line, separator, |_, cells| {
                let found = digits_in_numbers(cells);
                digits += found;
                sound_less_mangled +=
                    if found == 0 || cells.iter().any(|cell| holds_two_numbers(cell)) { -1 } else { 1 };
                Ok(ControlFlow::Break(()))
            });
        }
        // With no numbers to go by, the header decides.
        (digits, sound_less_mangled > 0, digits == 0 && text.contains(char::from(separator)), separator)
    };
    // Of equals, the last is taken.
    let rated = [b',', b'|', b';', b'\t'].map(rate).into_iter().max_by_key(|&(digits, _, occurs, _)| (digits, occurs));
    let (digits, is_sound, _, separator) = rated.unwrap_or_default();
    let digits_by_spaces: usize = lines.iter().map(|line| digits_in_numbers(&aligned::cells(line))).sum();
    if digits_by_spaces > digits && !is_sound { Separator::Spaces } else { Separator::Byte(separator) }
}

/// Whether a space stands between two numbers in the cell, as when aligned columns are cut at their decimal commas.
fn holds_two_numbers(cell: &str) -> bool {
    let words: Vec<&str> =
        cell.split_whitespace().map(|word| word.trim_start_matches(is_sign)).filter(|word| !word.is_empty()).collect();
    words.windows(2).any(|pair| pair.iter().all(|word| is_number(word.trim_end_matches('°')))) && !is_number(cell)
}
