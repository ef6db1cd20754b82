//! Tells what parts the columns of a text.

use std::ops::ControlFlow;

use super::{aligned, visit_records};
use crate::table::read::number::{is_number, is_sign};

/// The separator is told from this many lines with digits.
const SAMPLE_LINES: usize = 200;
/// Only the start of a very long line counts.
const SAMPLE_BYTES_OF_A_LINE: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::table::read) enum Separator {
    Byte(u8),
    Spaces,
}

/// The separator that a first line such as Excel's `sep=;` declares.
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
    let ratings = [b',', b'|', b';', b'\t'].map(|separator| Rating::of(separator, &lines));
    // With no numbers to go by, the header decides. Of equals, the last is taken.
    let rank = |rating: &Rating| (rating.digits, rating.digits == 0 && text.contains(char::from(rating.separator)));
    let best = ratings.into_iter().max_by_key(rank).unwrap_or_default();
    let digits_by_spaces: usize = lines.iter().map(|line| digits_in_numbers(&aligned::cells(line))).sum();
    if digits_by_spaces > best.digits && !best.is_sound { Separator::Spaces } else { Separator::Byte(best.separator) }
}

/// How well one separator parts the lines of a sample.
#[derive(Default)]
struct Rating {
    separator: u8,
    /// The digits that it puts into cells that are numbers.
    digits: usize,
    /// Whether most lines then have a number, and no cell with two.
    is_sound: bool,
}

impl Rating {
    fn of(separator: u8, lines: &[&str]) -> Self {
        let (mut digits, mut sound_lines, mut other_lines) = (0, 0_usize, 0_usize);
        for line in lines {
            // A line that is no CSV counts for nothing.
            let _ = visit_records(line, separator, &mut |_, cells| {
                let found = digits_in_numbers(cells);
                digits += found;
                if found == 0 || cells.iter().any(|cell| holds_two_numbers(cell)) {
                    other_lines += 1;
                } else {
                    sound_lines += 1;
                }
                Ok(ControlFlow::Break(()))
            });
        }
        Self { separator, digits, is_sound: sound_lines > other_lines }
    }
}

/// The digits in those `cells` of a line that are numbers. A line that is not parted at all has none.
fn digits_in_numbers(cells: &[&str]) -> usize {
    let numbers = cells.iter().filter(|cell| cells.len() > 1 && is_number(cell.trim_end_matches(['°', '*'])));
    numbers.map(|cell| cell.matches(char::is_numeric).count()).sum()
}

/// Whether a space stands between two numbers in the cell, as when aligned columns are cut at their decimal commas.
fn holds_two_numbers(cell: &str) -> bool {
    let words: Vec<&str> =
        cell.split_whitespace().map(|word| word.trim_start_matches(is_sign)).filter(|word| !word.is_empty()).collect();
    words.windows(2).any(|pair| pair.iter().all(|word| is_number(word.trim_end_matches('°')))) && !is_number(cell)
}
