//! A report's tables as readable text, CSV, JSON, Markdown and xlsx, and its case as TOML.

use std::ops::Range;

use serde_json::{Map, Value, json};

use super::{Report, Table};
use crate::error::{Error, Result};
use crate::numeric::digits;
use crate::table::{Cell, Dialect, Listing, csv_bytes, markdown_text, padding, workbook};

/// The text form keeps its wrapped lines within this many characters.
const LINE_WIDTH: usize = 118;
/// A column is written with fixed decimals only if the power of ten of its largest number lies in this range.
const FIXED_EXPONENTS: Range<f64> = -8.0..12.0;

impl Table {
    /// The title, then aligned columns under their names and units.
    pub(crate) fn to_text(&self) -> String {
        let is_label = |cell: &&Cell| matches!(cell, Cell::Text(_) | Cell::Fixed(_, 0));
        let labels = self
            .label_columns
            .unwrap_or_else(|| self.rows.first().map_or(0, |row| row.iter().take_while(is_label).count()));
        let starts = [0].into_iter().chain(self.splits.iter().copied());
        let ends = self.splits.iter().copied().chain([self.columns.len()]);
        let blocks = starts.zip(ends).map(|(start, end)| self.block((0..labels.min(start)).chain(start..end)));
        format!("{}\n{}", self.title, blocks.collect::<Vec<_>>().join("\n"))
    }

    /// These columns as aligned lines: their names, their units if any has one, and the rows.
    fn block(&self, columns: impl Iterator<Item = usize>) -> String {
        let has_units = self.columns.iter().any(|column| !column.unit.is_empty());
        let mut lines = vec![String::new(); 1 + usize::from(has_units) + self.rows.len()];
        for index in columns {
            let column = &self.columns[index];
            let heads = std::iter::once(column.name.clone()).chain(has_units.then(|| column.unit.clone()));
            let texts: Vec<String> = heads.chain(self.rounded_column(index)).collect();
            let is_numeric = self.is_numeric(index);
            let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
            for (line, text) in lines.iter_mut().zip(texts) {
                let padding = padding(&text, width);
                *line += &if is_numeric { format!("  {padding}{text}") } else { format!("  {text}{padding}") };
            }
        }
        let first_width = self.rows.iter().filter_map(|row| row.first()).map(|cell| cell.plain().chars().count()).max();
        let mut text = String::new();
        for line in &lines {
            match first_width {
                // Two spaces stand before each column, so later lines start under the second.
                Some(width) if self.is_wrapped => text += &wrapped(line, width + 4),
                _ => text += line.trim_end(),
            }
            text.push('\n');
        }
        text
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row.get(column), Some(Cell::Number(_) | Cell::Fixed(..))))
    }

    fn rounded_column(&self, column: usize) -> Vec<String> {
        let cells: Vec<&Cell> = self.rows.iter().map(|row| row.get(column).unwrap_or(&Cell::Empty)).collect();
        let rounded_together = if self.is_mixed { 1 } else { cells.len().max(1) };
        cells.chunks(rounded_together).flat_map(|cells| rounded(cells, self.digits)).collect()
    }

    /// `name [unit]` for each column.
    fn header(&self) -> Vec<String> {
        self.columns()
            .map(|(name, unit)| if unit.is_empty() { name.to_owned() } else { format!("{name} [{unit}]") })
            .collect()
    }

    /// One header row, and every digit.
    pub(crate) fn to_csv(&self, dialect: Dialect) -> Vec<u8> {
        csv_bytes(&self.header(), &self.rows, dialect)
    }

    /// The table under its title, with the numbers rounded as in the text form.
    fn to_markdown(&self) -> String {
        let columns: Vec<Vec<String>> = (0..self.columns.len()).map(|column| self.rounded_column(column)).collect();
        let rows = (0..self.rows.len()).map(|row| columns.iter().map(|texts| Cell::text(&texts[row])).collect());
        let flush_left = (0..columns.len()).filter(|&column| !self.is_numeric(column)).collect();
        let listing = Listing { header: self.header(), rows: rows.collect(), flush_left, ..Listing::default() };
        format!("## {}\n\n{}", markdown_text(&self.title), listing.markdown())
    }

    fn to_json(&self) -> Value {
        let value = |cell: &Cell| match *cell {
            Cell::Empty => Value::Null,
            Cell::Text(ref text) => json!(text),
            // Adding zero turns −0 into 0.
            Cell::Number(value) | Cell::Fixed(value, _) | Cell::Significant(value, _) => json!(value + 0.0),
        };
        let record = |row: &Vec<Cell>| -> Map<String, Value> {
            self.columns().zip(row).map(|((name, _), cell)| (name.to_owned(), value(cell))).collect()
        };
        let measured = self.columns().filter(|(_, unit)| !unit.is_empty());
        let units: Map<String, Value> = measured.map(|(name, unit)| (name.to_owned(), json!(unit))).collect();
        json!({ "title": self.title, "units": units, "rows": self.rows.iter().map(record).collect::<Vec<_>>() })
    }
}

/// `line`, broken after its commas and colons to fit a terminal. Later lines start with `indent` spaces.
fn wrapped(line: &str, indent: usize) -> String {
    let (mut text, mut length) = (String::new(), 0);
    for (index, clause) in line.trim_end().split_inclusive([',', ';', ':']).enumerate() {
        if index > 0 && clause.starts_with(' ') && length + clause.chars().count() > LINE_WIDTH {
            length = indent - 1;
            text += &format!("\n{}", " ".repeat(length));
        }
        length += clause.chars().count();
        text += clause;
    }
    text
}

/// The texts of a column's cells, its numbers with the decimals that give the largest `places` digits.
fn rounded(cells: &[&Cell], places: usize) -> Vec<String> {
    let size = |cell: &&Cell| match **cell {
        Cell::Number(value) if value.is_finite() => value.abs(),
        _ => 0.0,
    };
    let largest = digits::rounded(cells.iter().map(size).fold(0.0, f64::max), places);
    let exponent = if largest > 0.0 { libm::log10(largest).floor() } else { places as f64 };
    let text = |cell: &&Cell| match **cell {
        Cell::Number(value) if value.is_finite() && !FIXED_EXPONENTS.contains(&exponent) => {
            digits::significant(value, places)
        }
        Cell::Number(value) => Cell::Fixed(value, (places as f64 - 1.0 - exponent).max(0.0) as usize).plain(),
        _ => cell.plain(),
    };
    cells.iter().map(text).collect()
}

pub(crate) fn text(title: &str, warnings: &[String], tables: &[&Table]) -> String {
    let head = warnings.iter().fold(format!("{title}\n"), |text, warning| text + warning + "\n");
    tables.iter().fold(head, |text, table| text + "\n" + &table.to_text())
}

pub(crate) fn json(title: &str, warnings: &[String], tables: &[&Table]) -> String {
    let tables: Map<String, Value> = tables.iter().map(|table| (table.name.clone(), table.to_json())).collect();
    format!("{:#}\n", json!({ "title": title, "warnings": warnings, "tables": tables }))
}

pub(crate) fn markdown(title: &str, warnings: &[String], tables: &[&Table]) -> String {
    let head = warnings.iter().fold(format!("# {}\n", markdown_text(title)), |text, warning| {
        format!("{text}\n**{}**\n", markdown_text(warning))
    });
    tables.iter().fold(head, |text, table| text + "\n" + &table.to_markdown())
}

/// A worksheet for each table with every digit, and a last one with their titles and the warnings.
pub(crate) fn xlsx(title: &str, warnings: &[String], tables: &[&Table]) -> Result<Vec<u8>> {
    let listing = |table: &&Table| Listing { header: table.header(), rows: table.rows.clone(), ..Listing::default() };
    let listings: Vec<Listing> = tables.iter().map(listing).collect();
    let titles = tables.iter().map(|table| format!("{}: {}", table.name, table.title));
    let about: Vec<String> = [title.to_owned()].into_iter().chain(warnings.iter().cloned()).chain(titles).collect();
    workbook(tables.iter().map(|table| table.name.as_str()).zip(&listings), &about)
}

/// The case as it was solved, with what was set and sized. It is to lie in `folder`.
pub(crate) fn toml(report: &Report, folder: &std::path::Path) -> Result<String> {
    let several =
        || Error::input("a case file holds one case, but here are several").remedy("give one value for each key");
    report.case.as_ref().ok_or_else(several)?.to_text(folder)
}
