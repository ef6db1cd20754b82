//! Tables as Markdown.

use super::listing::{Document, Listing};
use super::{Cell, padding};

impl Document<'_> {
    /// Each table under its title, with the numbers rounded for reading.
    pub(crate) fn markdown(&self) -> String {
        let mut text = format!("# {}\n", markdown_text(self.title));
        text.extend(self.warnings.iter().map(|warning| format!("\n**{}**\n", markdown_text(warning))));
        for table in self.tables {
            text += &format!("\n## {}\n\n{}", markdown_text(&table.title), table.for_reading().markdown());
        }
        text
    }
}

impl Listing {
    /// Columns are padded, so that it also reads well as plain text.
    pub(crate) fn markdown(&self) -> String {
        let header: Vec<String> = self.heads().iter().map(|text| markdown_text(text)).collect();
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
fn markdown_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if "\\`*|<>[]&#".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { ' ' } else { c });
    }
    escaped
}
