//! CSV as bytes, in either dialect.

use std::io::{self, Write};

use super::Cell;
use crate::numeric::digits::push_shortest;

/// The conventions of a CSV file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Dialect {
    /// Commas and decimal points
    #[default]
    Plain,
    /// For German Excel: a byte-order mark, semicolons and decimal commas
    ExcelDe,
}

impl Dialect {
    /// Turns lines of plain numbers and commas into this dialect.
    pub(super) fn convert_numbers(self, bytes: &mut [u8]) {
        if self == Self::ExcelDe {
            for byte in bytes {
                *byte = match *byte {
                    b',' => b';',
                    b'.' => b',',
                    other => other,
                };
            }
        }
    }

    fn field(self, cell: &Cell) -> Vec<u8> {
        let mut bytes = cell.plain().into_bytes();
        match cell {
            Cell::Text(text) => return guarded(text).into_bytes(),
            _ => self.convert_numbers(&mut bytes),
        }
        bytes
    }

    /// `cells` as the start of a row, each followed by the separator.
    pub(super) fn leading_fields(self, cells: &[Cell]) -> Vec<u8> {
        let mut writer = csv::WriterBuilder::new().delimiter(self.delimiter()).from_writer(Vec::new());
        // Writing to a vector cannot fail. The last, empty field leaves the separator at the end.
        let _ = writer.write_record(cells.iter().map(|cell| self.field(cell)).chain([Vec::new()]));
        let mut bytes = writer.into_inner().unwrap_or_default();
        bytes.pop();
        bytes
    }

    fn delimiter(self) -> u8 {
        if self == Self::ExcelDe { b';' } else { b',' }
    }

    /// Scripts find a column of the plain dialect by its header, such as `-B`, so only Excel's is guarded.
    fn header(self, text: &str) -> String {
        if self == Self::ExcelDe { guarded(text) } else { text.to_owned() }
    }
}

/// A spreadsheet would run a text that starts like a formula. An apostrophe before it keeps it text.
fn guarded(text: &str) -> String {
    let is_number = || text.replace(',', ".").parse().is_ok_and(f64::is_finite);
    let is_like_formula = text.len() > 1 && text.starts_with(['=', '+', '-', '@']) && !is_number();
    if is_like_formula { format!("'{text}") } else { text.to_owned() }
}

/// Writes a whole CSV file: the header, then the rows, one at a time.
pub(crate) fn write_csv<R: AsRef<[Cell]>>(
    out: &mut dyn Write,
    header: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = R>,
    dialect: Dialect,
) -> io::Result<()> {
    out.write_all(if dialect == Dialect::ExcelDe { "\u{feff}" } else { "" }.as_bytes())?;
    let mut writer = csv::WriterBuilder::new().delimiter(dialect.delimiter()).flexible(true).from_writer(out);
    // The kind of a failure, such as a full disk, decides on the message.
    let as_io = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    writer.write_record(header.iter().map(|text| dialect.header(text.as_ref()))).map_err(as_io)?;
    let mut number = Vec::new();
    for row in rows {
        for cell in row.as_ref() {
            let written = match *cell {
                // Most cells are such, and need no text of their own.
                Cell::Number(value) if value.is_finite() => {
                    number.clear();
                    push_shortest(&mut number, value);
                    dialect.convert_numbers(&mut number);
                    writer.write_field(&number)
                }
                _ => writer.write_field(dialect.field(cell)),
            };
            written.map_err(as_io)?;
        }
        writer.write_record(None::<&[u8]>).map_err(as_io)?;
    }
    writer.flush()
}

/// What [`write_csv`] writes.
pub(crate) fn csv_bytes<R: AsRef<[Cell]>>(
    header: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = R>,
    dialect: Dialect,
) -> Vec<u8> {
    let mut bytes = Vec::new();
    // A flexible writer into a vector cannot fail.
    let _ = write_csv(&mut bytes, header, rows, dialect);
    bytes
}
