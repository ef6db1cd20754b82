//! Tables as aligned text, for a terminal.

use super::Cell;
use super::listing::{Document, Listing};

/// Wrapped lines keep within this many characters.
const LINE_WIDTH: usize = 118;

impl Document<'_> {
    pub(crate) fn text(&self) -> String {
        let head = self.warnings.iter().fold(format!("{}\n", self.title), |text, warning| text + warning + "\n");
        self.tables.iter().fold(head, |text, table| text + "\n" + &table.to_text())
    }
}

impl Listing {
    /// The title, then aligned columns under their names and units.
    pub(crate) fn to_text(&self) -> String {
        let is_label = |cell: &&Cell| matches!(cell, Cell::Text(_) | Cell::Fixed(_, 0));
        let labels = self
            .label_columns
            .unwrap_or_else(|| self.rows.first().map_or(0, |row| row.iter().take_while(is_label).count()));
        let (starts, ends) = ([&[0], &self.splits[..]].concat(), [&self.splits[..], &[self.header.len()]].concat());
        let rounded = self.for_reading();
        let block = |(start, end): (usize, usize)| rounded.block((0..labels.min(start)).chain(start..end));
        format!("{}\n{}", self.title, starts.into_iter().zip(ends).map(block).collect::<Vec<_>>().join("\n"))
    }

    /// These columns as aligned lines: their names, their units if any has one, and the rows.
    fn block(&self, columns: impl Iterator<Item = usize>) -> String {
        let has_units = self.units.iter().any(|unit| !unit.is_empty());
        let mut lines = vec![String::new(); 1 + usize::from(has_units) + self.rows.len()];
        for index in columns {
            let heads = std::iter::once(self.header[index].clone()).chain(has_units.then(|| self.units[index].clone()));
            let texts: Vec<String> = heads.chain(self.rows.iter().map(|row| row[index].plain())).collect();
            lines.iter_mut().zip(self.padded(index, texts)).for_each(|(line, text)| *line += &format!("  {text}"));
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
