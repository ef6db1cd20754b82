//! A table that is held in memory, as CSV, JSON, Markdown or xlsx.

use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};
use serde_json::{Map, Value, json};

use super::{Cell, Dialect, Interpolation, csv_bytes, padding};
use crate::error::{Error, Result};
use crate::numeric::digits::{MOST_DECIMALS, Precision, fixed};

pub(super) const TABLE_WORKSHEET: &str = "Table";

/// What a column is to a reader of the printed table, which may have to come in several parts.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum ColumnKind {
    /// It tells the rows apart, so every part needs it.
    Key,
    #[default]
    Value,
    /// One of a two-way table. Its header is the `group`, which its neighbours share, and then its `own` value.
    Across { group: String, own: String },
    /// The differences of the column before it.
    Difference,
    /// The same in every row.
    Constant,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
    /// The kinds of the first columns. Any others hold values.
    pub(crate) kinds: Vec<ColumnKind>,
    /// A title and then remarks, in plain text, for the formats that have a place for them.
    pub(crate) about: Vec<String>,
    /// The rows before which a gap helps the eye, in rising order.
    pub(crate) group_starts: Vec<usize>,
    /// The columns of words, which Markdown sets flush left.
    pub(crate) flush_left: Vec<usize>,
    /// A look-up table has this, for the worksheet that interpolates in it.
    pub(crate) interpolation: Option<Interpolation>,
}

impl Listing {
    pub(crate) fn csv(&self, dialect: Dialect) -> Vec<u8> {
        csv_bytes(&self.header, &self.rows, dialect)
    }

    /// The remarks, the names of the columns, and an object for each row. An empty cell is `null`.
    pub(crate) fn json(&self) -> String {
        let value = |cell: &Cell| match cell {
            Cell::Text(text) => json!(text),
            _ => json!(cell.written_value()),
        };
        let record = |row: &Vec<Cell>| self.header.iter().cloned().zip(row.iter().map(value)).collect();
        let rows: Vec<Map<String, Value>> = self.rows.iter().map(record).collect();
        format!("{:#}\n", json!({ "about": self.about, "columns": self.header, "rows": rows }))
    }

    pub(crate) fn starts_group(&self, row: usize) -> bool {
        row > 0 && self.group_starts.binary_search(&row).is_ok()
    }

    /// Columns are padded, so that it also reads well as plain text.
    pub(crate) fn markdown(&self) -> String {
        let header: Vec<String> = self.header.iter().map(|text| markdown_text(text)).collect();
        let content =
            |cell: &Cell| if matches!(cell, Cell::Text(_)) { markdown_text(&cell.plain()) } else { cell.plain() };
        let rows: Vec<Vec<String>> = self.rows.iter().map(|row| row.iter().map(content).collect()).collect();
        let widths = markdown_widths(&header, &rows);
        let line = |cells: &[String]| self.markdown_line(cells, &widths);
        let mut text = String::new();
        for (index, paragraph) in self.about.iter().enumerate() {
            text += &format!("{}{}\n\n", if index == 0 { "# " } else { "" }, markdown_text(paragraph));
        }
        text += &line(&header);
        let rule = |(column, width): (usize, &usize)| {
            "-".repeat(width - 1) + if self.flush_left.contains(&column) { "-" } else { ":" }
        };
        text += &line(&widths.iter().enumerate().map(rule).collect::<Vec<_>>());
        for (index, row) in rows.iter().enumerate() {
            if self.starts_group(index) {
                text += &line(&[]);
            }
            text += &line(row);
        }
        text
    }

    /// One row of the Markdown table. Cells that are missing at its end are left empty.
    fn markdown_line(&self, cells: &[String], widths: &[usize]) -> String {
        let mut line = String::from("|");
        for (column, &width) in widths.iter().enumerate() {
            let text = cells.get(column).map_or("", String::as_str);
            let padding = padding(text, width);
            line += &if self.flush_left.contains(&column) {
                format!(" {text}{padding} |")
            } else {
                format!(" {padding}{text} |")
            };
        }
        line + "\n"
    }

    /// The table on the first worksheet, from its first cell, and the remarks on a second. A look-up table has
    /// a third to interpolate on.
    pub(crate) fn xlsx(&self) -> Result<Vec<u8>> {
        workbook([(TABLE_WORKSHEET, self)], &self.about)
    }

    fn fill(&self, sheet: &mut Worksheet) -> std::result::Result<(), XlsxError> {
        let heading = heading_format();
        let column_at = |index: usize| u16::try_from(index).map_err(|_| XlsxError::RowColumnLimitError);
        for (column, text) in self.header.iter().enumerate() {
            sheet.write_string_with_format(0, column_at(column)?, text, &heading)?;
        }
        let mut widths: Vec<f64> = self.header.iter().map(|text| column_width(text.chars().count())).collect();
        for (row, cells) in (1..).zip(&self.rows) {
            let rule = if self.starts_group(row as usize - 1) {
                Format::new().set_border_top(FormatBorder::Hair)
            } else {
                Format::new()
            };
            for (column, cell) in cells.iter().enumerate() {
                let format = number_format(cell, rule.clone());
                // The number is the printed one, so that the stated error holds for it.
                let plain = cell.plain();
                if let Some(width) = widths.get_mut(column) {
                    *width = width.max(width_for(cell, &plain));
                }
                match (cell, plain.parse::<f64>()) {
                    (Cell::Text(text), _) => sheet.write_string_with_format(row, column_at(column)?, text, &format)?,
                    (_, Ok(number)) => sheet.write_number_with_format(row, column_at(column)?, number, &format)?,
                    (_, Err(_)) => continue,
                };
            }
        }
        for (column, width) in widths.into_iter().enumerate() {
            sheet.set_column_width(column_at(column)?, width)?;
        }
        sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        Ok(())
    }
}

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

/// A worksheet for each named listing, and one for the paragraphs of `about` if there are any.
pub(crate) fn workbook<'a>(
    sheets: impl IntoIterator<Item = (&'a str, &'a Listing)>,
    about: &[String],
) -> Result<Vec<u8>> {
    let write = || {
        let mut workbook = Workbook::new();
        // A fixed date keeps the bytes the same from run to run.
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
        let mut look_up_table = None;
        for (name, listing) in sheets {
            listing.fill(workbook.add_worksheet().set_name(name)?)?;
            look_up_table = look_up_table.or(listing.interpolation.as_ref().map(|own| (own, listing)));
        }
        if !about.is_empty() {
            let sheet = workbook.add_worksheet().set_name("About")?;
            for (row, paragraph) in (0..).zip(about) {
                sheet.write_string(row, 0, paragraph)?;
            }
        }
        if let Some((interpolation, listing)) = look_up_table {
            interpolation.add_to(&mut workbook, listing)?;
        }
        workbook.save_to_buffer()
    };
    write().map_err(|error| {
        Error::input(format!("cannot write xlsx: {error}")).remedy("write CSV, which has no such limit")
    })
}

/// The number of characters in the longest cell of each column.
fn markdown_widths(header: &[String], rows: &[Vec<String>]) -> Vec<usize> {
    // The rule under the header needs this many.
    const NARROWEST: usize = 3;
    let mut widths: Vec<usize> = header.iter().map(|text| text.chars().count().max(NARROWEST)).collect();
    for row in rows {
        for (width, text) in widths.iter_mut().zip(row) {
            *width = text.chars().count().max(*width);
        }
    }
    widths
}

/// `text` on one line, with a backslash before each character that Markdown could take for markup.
pub(crate) fn markdown_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if "\\`*|<>[]&#".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { ' ' } else { c });
    }
    escaped
}
