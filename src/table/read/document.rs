//! A file as rows of cells, before anything is known about its header.

use std::ops::ControlFlow;
use std::path::Path;

use super::number::{is_number, is_sign};
use super::{aligned, workbook};
use crate::error::{Error, Result};
use crate::files;

/// The lines from which the separator is told.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES_OF_A_LINE: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Byte(u8),
    Spaces,
}

/// The text of a table. Every line ends in `\n`.
#[derive(Debug)]
pub(crate) struct Document {
    pub(super) text: String,
    pub(super) separator: Separator,
    pub(super) notes: Vec<String>,
}

impl Document {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::from_bytes(files::read_bytes(path)?).map_err(|error| error.in_file(path))
    }

    pub(crate) fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        if workbook::is_workbook(&bytes) {
            let (text, note) = workbook::as_text(&bytes)?;
            return Ok(Self {
                text: text + "\n",
                separator: Separator::Byte(b'\t'),
                notes: note.into_iter().collect(),
            });
        }
        let mut text = files::decode(bytes);
        if text.contains('\0') {
            return Err(Error::input("this is neither a text file nor an xlsx workbook")
                .remedy("save the table as CSV or xlsx"));
        }
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let separator = declared_separator(&text).unwrap_or_else(|| likely_separator(&text));
        Ok(Self { text, separator, notes: Vec::new() })
    }

    pub(crate) fn is_comma_separated(&self) -> bool {
        self.separator == Separator::Byte(b',')
    }

    /// Calls `visit` with the line number and the trimmed cells of each row that is not empty.
    pub(crate) fn visit_rows(&self, mut visit: impl FnMut(usize, &[&str]) -> Result<ControlFlow<()>>) -> Result<()> {
        let mut visit = |line: usize, cells: &[&str]| {
            let is_declaration = line == 1 && declared_separator(&self.text).is_some();
            let is_void = is_declaration || cells.iter().all(|cell| cell.is_empty());
            if is_void {
                Ok(ControlFlow::Continue(()))
            } else {
                visit(line, cells).map_err(|error| error.at_line(line))
            }
        };
        match self.separator {
            Separator::Byte(separator) => visit_records(&self.text, separator, visit),
            Separator::Spaces => {
                for (line, text) in (1..).zip(self.text.lines()) {
                    if visit(line, &aligned::cells(text))?.is_break() {
                        break;
                    }
                }
                Ok(())
            }
        }
    }

    /// The first `count` rows, each with its line number.
    pub(crate) fn first_rows(&self, count: usize) -> Result<Vec<(usize, Vec<String>)>> {
        let mut rows = Vec::new();
        self.visit_rows(|line, cells| {
            rows.push((line, cells.iter().map(|&cell| cell.to_owned()).collect()));
            Ok(if rows.len() < count { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        Ok(rows)
    }
}

/// As many as a spreadsheet has.
const MOST_COLUMNS: usize = 16_384;

pub(super) fn check_width(cells: usize) -> Result<()> {
    if cells <= MOST_COLUMNS {
        return Ok(());
    }
    Err(Error::input(format!("the row has {cells} cells, and {MOST_COLUMNS} are the most"))
        .remedy("put each point on a line of its own"))
}

fn visit_records(
    text: &str,
    separator: u8,
    mut visit: impl FnMut(usize, &[&str]) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| Error::input(error.to_string()))? {
        // The record's own position lies before any empty lines that lead it.
        let line = reader.position().line() as usize - 1;
        let is_last = reader.position().byte() == text.len() as u64;
        if let Some(open) =
            record.iter().next_back().filter(|last| is_last && last.ends_with('\n') && !text.ends_with("\"\n"))
        {
            let error = Error::input("a quotation mark is not closed").remedy("close it or remove it");
            return Err(error.at_line(line + 1 - open.matches('\n').count()));
        }
        check_width(record.len()).map_err(|error| error.at_line(line))?;
        let cells: Vec<&str> = record.iter().map(unquoted).collect();
        if visit(line, &cells)?.is_break() {
            break;
        }
    }
    Ok(())
}

/// Quotation marks after a space are not CSV's, but are meant so.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(cell, str::trim)
}

/// Excel's first line `sep=;`.
fn declared_separator(text: &str) -> Option<Separator> {
    match text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', b' ', ..] => Some(Separator::Spaces),
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ (b',' | b';' | b'\t' | b'|'), ..] => {
            Some(Separator::Byte(*separator))
        }
        _ => None,
    }
}

/// The separator that puts the most digits into cells that are numbers.
fn likely_separator(text: &str) -> Separator {
    let lines = text.lines().filter(|line| line.contains(char::is_numeric)).take(SAMPLE_LINES);
    let lines: Vec<&str> = lines.map(|line| &line[..line.floor_char_boundary(SAMPLE_BYTES_OF_A_LINE)]).collect();
    let digits_in_numbers = |cells: &[&str]| -> usize {
        let numbers = cells.iter().filter(|cell| cells.len() > 1 && is_number(cell.trim_end_matches('°')));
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
