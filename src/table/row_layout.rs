//! How the cells of a row stand in JSON and in Markdown, for a table in memory and for one that is streamed.

use super::Cell;

pub(super) enum RowLayout {
    /// The key of each column, with what stands before it.
    Json(Vec<String>),
    Markdown(Vec<Column>),
}

pub(super) struct Column {
    /// A longer text sticks out.
    pub(super) width: usize,
    pub(super) is_flush_left: bool,
}

impl RowLayout {
    /// Writes a row: its first `cells`, and then the `numbers` of a line of plain CSV, unless that is `None`.
    pub(super) fn write_row(&self, row: usize, cells: &[Cell], numbers: Option<&[u8]>, out: &mut Vec<u8>) {
        if row > 0 && matches!(self, Self::Json(_)) {
            out.push(b',');
        }
        for (column, cell) in cells.iter().enumerate() {
            match cell {
                Cell::Text(text) if matches!(self, Self::Json(_)) => {
                    self.write_cell(column, serde_json::Value::from(text.as_str()).to_string().as_bytes(), out);
                }
                Cell::Text(text) => self.write_cell(column, markdown_text(text).as_bytes(), out),
                _ => self.write_number(column, cell.plain().as_bytes(), out),
            }
        }
        for (number, column) in numbers.into_iter().flat_map(|line| line.split(|&byte| byte == b',')).zip(cells.len()..)
        {
            self.write_number(column, number, out);
        }
        out.extend_from_slice(if matches!(self, Self::Json(_)) { b"}" } else { b"|\n" });
    }

    fn write_number(&self, column: usize, number: &[u8], out: &mut Vec<u8>) {
        let is_json = matches!(self, Self::Json(_));
        self.write_cell(column, if is_json && number.is_empty() { b"null" } else { number }, out);
        // A reader that guesses types must not take a column for one of whole numbers.
        if is_json && !number.is_empty() && !number.iter().any(|&byte| byte == b'.' || byte == b'e') {
            out.extend_from_slice(b".0");
        }
    }

    fn write_cell(&self, column: usize, text: &[u8], out: &mut Vec<u8>) {
        match self {
            Self::Json(keys) => {
                out.extend_from_slice(keys.get(column).map_or(&[], String::as_bytes));
                out.extend_from_slice(text);
            }
            Self::Markdown(columns) => {
                let Some(&Column { width, is_flush_left }) = columns.get(column) else { return };
                // All bytes but those that continue a character of UTF-8 take a place.
                let padding = width.saturating_sub(text.iter().filter(|&&byte| byte & 0xc0 != 0x80).count());
                let (before, after) = if is_flush_left { (0, padding) } else { (padding, 0) };
                out.push(b'|');
                out.resize(out.len() + 1 + before, b' ');
                out.extend_from_slice(text);
                out.resize(out.len() + 1 + after, b' ');
            }
        }
    }

    /// What follows the last row.
    pub(super) fn end(&self) -> &'static str {
        if matches!(self, Self::Json(_)) { "\n  ]\n}\n" } else { "" }
    }
}

/// `text` on one line, with a backslash before each character that Markdown could take for markup.
pub(super) fn markdown_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if "\\`*|<>[]&#".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { ' ' } else { c });
    }
    escaped
}
