//! Tables as Markdown.

use super::Cell;
use super::listing::{Document, Listing};
use super::row_layout::{Column, RowLayout, markdown_text};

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
        let (start, layout) = self.markdown_start();
        let mut out = start.into_bytes();
        for (row, cells) in self.rows.iter().enumerate() {
            if self.starts_group(row) {
                layout.write_row(row, &vec![Cell::Empty; self.header.len()], None, &mut out);
            }
            let missing = vec![Cell::Empty; self.header.len().saturating_sub(cells.len())];
            layout.write_row(row, &[cells.as_slice(), &missing].concat(), None, &mut out);
        }
        String::from_utf8_lossy(&out).into_owned()
    }

    /// What stands before its rows, and how those are written.
    pub(super) fn markdown_start(&self) -> (String, RowLayout) {
        const SHORTEST_RULE: usize = 3;
        let heads: Vec<Cell> = self.heads().into_iter().map(Cell::Text).collect();
        let length = |cell: &Cell| {
            if let Cell::Text(text) = cell { markdown_text(text).chars().count() } else { cell.plain().len() }
        };
        let column = |index: usize| Column {
            width: self
                .rows
                .iter()
                .chain([&heads])
                .filter_map(|row| row.get(index))
                .map(length)
                .fold(SHORTEST_RULE, usize::max),
            is_flush_left: self.flush_left.contains(&index),
        };
        let columns: Vec<Column> = (0..heads.len()).map(column).collect();
        let rule = |own: &Column| Cell::Text("-".repeat(own.width - 1) + if own.is_flush_left { "-" } else { ":" });
        let rules: Vec<Cell> = columns.iter().map(rule).collect();
        let (layout, mut out) = (RowLayout::Markdown(columns), Vec::new());
        for (index, paragraph) in self.about.iter().enumerate() {
            out.extend(format!("{}{}\n\n", if index == 0 { "# " } else { "" }, markdown_text(paragraph)).bytes());
        }
        [heads, rules].iter().for_each(|cells| layout.write_row(0, cells, None, &mut out));
        (String::from_utf8_lossy(&out).into_owned(), layout)
    }
}
