//! A report's tables as readable text, CSV and JSON.

use serde_json::{Map, Value, json};

use super::Table;
use crate::numeric::digits;
use crate::table::{Cell, Dialect, csv_bytes, padding};

impl Table {
    /// The title, then aligned columns under their names and units.
    pub(crate) fn to_text(&self) -> String {
        let labels = self
            .rows
            .first()
            .map_or(0, |row| row.iter().take_while(|cell| matches!(cell, Cell::Text(_) | Cell::Fixed(_, 0))).count());
        let starts = [0].into_iter().chain(self.splits.iter().copied());
        let ends = self.splits.iter().copied().chain([self.columns.len()]);
        let blocks = starts.zip(ends).map(|(start, end)| self.block((0..labels.min(start)).chain(start..end)));
        format!("{}\n{}", self.title, blocks.collect::<Vec<_>>().join("\n"))
    }

    fn block(&self, columns: impl Iterator<Item = usize>) -> String {
        let has_units = self.columns.iter().any(|column| !column.unit.is_empty());
        let mut lines = vec![String::new(); 1 + usize::from(has_units) + self.rows.len()];
        for index in columns {
            let column = &self.columns[index];
            let cells: Vec<&Cell> = self.rows.iter().map(|row| row.get(index).unwrap_or(&Cell::Empty)).collect();
            let is_numeric = cells.iter().any(|cell| matches!(cell, Cell::Number(_) | Cell::Fixed(..)));
            let heads = std::iter::once(column.name.clone()).chain(has_units.then(|| column.unit.clone()));
            let rounded_together = if self.is_mixed { 1 } else { cells.len().max(1) };
            let texts: Vec<String> =
                heads.chain(cells.chunks(rounded_together).flat_map(|cells| rounded(cells, self.digits))).collect();
            let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
            for (line, text) in lines.iter_mut().zip(texts) {
                let padding = padding(&text, width);
                *line += &if is_numeric { format!("  {padding}{text}") } else { format!("  {text}{padding}") };
            }
        }
        let labels = self.rows.iter().filter_map(|row| row.first()).map(|cell| cell.plain().chars().count());
        let indent = labels.max().filter(|_| self.is_wrapped).map(|width| width + 4);
        let shown = |line: &String| indent.map_or_else(|| line.trim_end().to_owned(), |indent| wrapped(line, indent));
        lines.iter().fold(String::new(), |text, line| text + &shown(line) + "\n")
    }

    /// One header row, `name [unit]`, and every digit.
    pub(crate) fn to_csv(&self, dialect: Dialect) -> Vec<u8> {
        let head =
            |(name, unit): (&str, &str)| if unit.is_empty() { name.to_owned() } else { format!("{name} [{unit}]") };
        csv_bytes(&self.columns().map(head).collect::<Vec<_>>(), &self.rows, dialect)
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
    const WIDTH: usize = 118;
    let (mut text, mut length) = (String::new(), 0);
    for (index, clause) in line.trim_end().split_inclusive([',', ';', ':']).enumerate() {
        if index > 0 && clause.starts_with(' ') && length + clause.chars().count() > WIDTH {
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
        Cell::Number(value) if value.is_finite() && !(-8.0..12.0).contains(&exponent) => {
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
