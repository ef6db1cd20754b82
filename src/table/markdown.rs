//! Tables as Markdown.

use super::Cell;
use super::listing::{Document, Listing};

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
        let content =
            |cell: &Cell| if matches!(cell, Cell::Text(_)) { markdown_text(&cell.plain()) } else { cell.plain() };
        // The header, its rule, the empty row before a group, and the rows.
        let mut lines = vec![String::from("|"); 3 + self.rows.len()];
        for (column, head) in self.heads().iter().enumerate() {
            let cells = self.rows.iter().map(|row| row.get(column).map(content).unwrap_or_default());
            let first = [markdown_text(head), "---".to_owned(), String::new()];
            let mut texts = self.padded(column, first.into_iter().chain(cells).collect());
            texts[1] = "-".repeat(texts[1].len() - 1) + if self.flush_left.contains(&column) { "-" } else { ":" };
            lines.iter_mut().zip(texts).for_each(|(line, text)| *line += &format!(" {text} |"));
        }
        let mut text = String::new();
        for (index, paragraph) in self.about.iter().enumerate() {
            text += &format!("{}{}\n\n", if index == 0 { "# " } else { "" }, markdown_text(paragraph));
        }
        text += &format!("{}\n{}\n", lines[0], lines[1]);
        for (index, row) in lines[3..].iter().enumerate() {
            if self.starts_group(index) {
                text += &format!("{}\n", lines[2]);
            }
            text += &format!("{row}\n");
        }
        text
    }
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
