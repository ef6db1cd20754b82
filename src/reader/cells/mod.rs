//! The first pass: a file becomes rows of cells, before anything is known about what they hold.

pub(super) mod aligned;
mod cell_text;
mod cleaning;
mod hidden;
mod number_format;
mod separator;
mod workbook;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::path::Path;

pub(super) use separator::Separator;

use super::number::Mark;
use crate::error::{Error, Result};
use crate::files::{self, Decoded};

/// The text of a table. Every line ends in `\n`.
#[derive(Debug)]
pub(crate) struct Document {
    text: String,
    pub(super) separator: Separator,
    pub(super) is_workbook: bool,
    /// What a first line such as `decimal=comma` declares.
    pub(super) decimal_mark: Option<Mark>,
    units: ColumnUnits,
    /// The positions of the lines whose end stands for a form feed, and is no line end of the file.
    added_line_ends: Vec<usize>,
    pub(crate) notes: Vec<String>,
}

/// By the index of a column, the units that a workbook's number formats show in it.
type ColumnUnits = BTreeMap<usize, BTreeSet<String>>;

/// A row that is not empty.
#[derive(Clone, Copy)]
pub(crate) struct RawRow<'a> {
    /// Counts the lines as they are read, in which a page break is an empty line.
    pub(crate) position: usize,
    /// The line as the user counts it.
    pub(crate) line: usize,
    /// The cells are trimmed. Those of aligned text are a first guess, made without the header.
    pub(crate) cells: &'a [&'a str],
    /// The whole line, if it is aligned text.
    pub(super) text: &'a str,
}

/// A [`RawRow`] that is kept.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeptRow {
    pub(crate) position: usize,
    pub(crate) line: usize,
    pub(crate) cells: Vec<String>,
    pub(super) text: String,
}

impl<'a> RawRow<'a> {
    pub(crate) fn with_cells(self, cells: &'a [&'a str]) -> Self {
        Self { cells, ..self }
    }

    pub(crate) fn kept(self) -> KeptRow {
        let cells = self.cells.iter().map(|&cell| cell.to_owned()).collect();
        KeptRow { position: self.position, line: self.line, cells, text: self.text.to_owned() }
    }
}

impl KeptRow {
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

impl Document {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::from_bytes(files::read_bytes(path)?).map_err(|error| error.in_file(path))
    }

    pub(crate) fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        let is_workbook = workbook::is_workbook(&bytes);
        let (text, mut notes, units) = if is_workbook {
            workbook::as_text(&bytes)?
        } else {
            let Decoded { text, note } = files::decode(bytes);
            (cleaning::with_ditto_signs(text), note.into_iter().collect(), ColumnUnits::new())
        };
        if text.contains('\0') {
            return Err(Error::input(
                "this is neither a text file nor an xlsx workbook, or it is UTF-16 without a byte-order mark",
            )
            .remedy("save the table as CSV in UTF-8, or as xlsx"));
        }
        let (mut text, added_line_ends) =
            cleaning::without_form_feeds(cleaning::without_hidden_marks(text, &mut notes));
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let declared = separator::take_declarations(&mut text)?;
        let given = if is_workbook { Some(Separator::Byte(b'\t')) } else { declared.separator };
        let separator = given.unwrap_or_else(|| separator::likely(&text));
        Ok(Self { text, separator, is_workbook, decimal_mark: declared.decimal_mark, units, added_line_ends, notes })
    }

    /// The decimal mark that goes with its kind of file, if there is only one.
    pub(super) fn usual_decimal_mark(&self) -> Option<Mark> {
        match self.separator {
            _ if self.is_workbook => Some(Mark::Point),
            Separator::Byte(b',') => Some(Mark::Point),
            Separator::Byte(b';') => Some(Mark::Comma),
            _ => None,
        }
    }

    /// The unit in which the column `index` is shown, if its header does not give the same. Several read `m or cm`.
    pub(super) fn units_shown(&self, index: usize, in_header: &str) -> Option<String> {
        let shown = self.units.get(&index)?.iter().map(String::as_str);
        let is_degree = |unit: &str| super::heading::angle_suffix(unit) == Some("");
        let others = shown.filter(|unit| *unit != in_header && !(is_degree(unit) && is_degree(in_header)));
        let all: Vec<&str> = [in_header].into_iter().filter(|unit| !unit.is_empty()).chain(others).collect();
        Some(all.join(" or "))
    }

    pub(super) fn is_comma_separated(&self) -> bool {
        self.separator == Separator::Byte(b',')
    }

    pub(super) fn is_aligned(&self) -> bool {
        self.separator == Separator::Spaces
    }

    /// The length of its text, in bytes.
    pub(super) fn size(&self) -> usize {
        self.text.len()
    }

    /// Calls `visit` with each row that is not empty. An error gets the row's line.
    pub(crate) fn visit_rows(&self, visit: &mut dyn FnMut(RawRow) -> Result<ControlFlow<()>>) -> Result<()> {
        let mut visit = |position: usize, cells: &[&str], text: &str| {
            let line = position - self.added_line_ends.partition_point(|&added| added < position);
            if cells.iter().all(|cell| cell.is_empty()) {
                return Ok(ControlFlow::Continue(()));
            }
            let row = RawRow { position, line, cells, text };
            check_width(cells.len()).and_then(|()| visit(row)).map_err(|error| error.at_line(line))
        };
        match self.separator {
            Separator::Byte(separator) => {
                visit_records(&self.text, separator, &mut |position, cells| visit(position, cells, ""))
            }
            Separator::Spaces => {
                for (position, text) in (1..).zip(self.text.lines()) {
                    if visit(position, &aligned::cells(text), text)?.is_break() {
                        break;
                    }
                }
                Ok(())
            }
        }
    }

    pub(crate) fn first_rows(&self, count: usize) -> Result<Vec<KeptRow>> {
        let mut rows = Vec::new();
        self.visit_rows(&mut |row| {
            rows.push(row.kept());
            Ok(if rows.len() < count { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        Ok(rows)
    }

    /// The row as one text, with the separators between its cells as the file has them.
    pub(super) fn text_of(&self, row: &KeptRow) -> String {
        match self.separator {
            Separator::Byte(b',') => row.filled().collect::<Vec<_>>().join(","),
            Separator::Byte(_) => row.filled().collect::<Vec<_>>().join("  "),
            Separator::Spaces => row.text.trim().to_owned(),
        }
    }
}

/// A row may have as many cells as a spreadsheet has columns.
const MOST_COLUMNS: usize = 16_384;

fn check_width(cells: usize) -> Result<()> {
    if cells <= MOST_COLUMNS {
        return Ok(());
    }
    Err(Error::input(format!("the row has {cells} cells, and {MOST_COLUMNS} are the most"))
        .remedy("put each point on a line of its own"))
}

/// Takes the line on which a record of CSV ends, and its cells.
type RecordVisitor<'a> = &'a mut dyn FnMut(usize, &[&str]) -> Result<ControlFlow<()>>;

fn visit_records(text: &str, separator: u8, visit: RecordVisitor) -> Result<()> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| Error::input(error.to_string()))? {
        // The record's own position lies before any empty lines that lead it.
        let line = reader.position().line() as usize - 1;
        let is_last = reader.position().byte() == text.len() as u64;
        if let Some(open) = record.iter().next_back()
            && is_last
            && open.ends_with('\n')
            && !text.ends_with("\"\n")
        {
            let error = Error::input("a quotation mark is not closed").remedy("close it or remove it");
            return Err(error.at_line(line + 1 - open.matches('\n').count()));
        }
        let cells: Vec<&str> = record.iter().map(unquoted).collect();
        if visit(line, &cells)?.is_break() {
            break;
        }
    }
    Ok(())
}

/// Quotation marks after a space are not CSV's, but are meant so.
fn unquoted(field: &str) -> &str {
    let cell = field.trim();
    let inside = cell.strip_prefix('"').filter(|_| !field.starts_with('"')).and_then(|rest| rest.strip_suffix('"'));
    inside.map_or(cell, str::trim)
}
