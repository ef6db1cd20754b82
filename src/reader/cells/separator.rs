//! Tells what parts the columns of a text, and reads what its first lines declare.

use std::ops::ControlFlow;

use super::{aligned, visit_records};
use crate::error::{Error, Result, excerpt};
use crate::reader::number::{Mark, is_number, is_sign};

/// The separator is told from this many lines with digits.
const SAMPLE_LINES: usize = 200;
/// Only the start of a very long line counts.
const SAMPLE_BYTES_OF_A_LINE: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reader) enum Separator {
    Byte(u8),
    Spaces,
}

#[derive(Default)]
pub(super) struct Declarations {
    pub(super) separator: Option<Separator>,
    pub(super) decimal_mark: Option<Mark>,
}

/// Reads first lines such as Excel's `sep=;` and our `decimal=comma`, and leaves them empty.
pub(super) fn take_declarations(text: &mut String) -> Result<Declarations> {
    let mut found = Declarations::default();
    for start in 0..2 {
        let line = text[start..].lines().next().unwrap_or_default();
        let Some((key, value)) = line.trim_start_matches('"').split_once('=') else { break };
        match (key.trim().to_lowercase().as_str(), value.as_bytes()) {
            ("sep", [b' ', ..]) => found.separator = Some(Separator::Spaces),
            ("sep", &[byte @ (b',' | b';' | b'\t' | b'|'), ..]) => found.separator = Some(Separator::Byte(byte)),
            ("decimal", _) => found.decimal_mark = Some(mark_named(value).map_err(|error| error.at_line(start + 1))?),
            _ => break,
        }
        text.replace_range(start..start + line.len(), "");
    }
    Ok(found)
}

/// A spreadsheet may have added empty cells to the `name`.
fn mark_named(name: &str) -> Result<Mark> {
    let word = name.trim_matches([' ', '"', ',', ';', '\t']);
    [Mark::Point, Mark::Comma].into_iter().find(|mark| word.eq_ignore_ascii_case(mark.name())).ok_or_else(|| {
        Error::input(format!("`{}` names no decimal mark", excerpt(name)))
            .remedy("write decimal=point or decimal=comma")
    })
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
