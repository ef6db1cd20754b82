//! A digitiser's export without the columns of remarks that its user has added.

use std::ops::ControlFlow;

use crate::error::Result;
use crate::reader::{Document, RawRow, is_number, is_word};

pub(super) struct PointColumns<'a> {
    document: &'a Document,
    /// The rising indices of the columns that hold more words than numbers.
    of_text: Vec<usize>,
}

impl<'a> PointColumns<'a> {
    pub(super) fn of(document: &'a Document) -> Result<Self> {
        let mut words_over_numbers: Vec<isize> = Vec::new();
        document.visit_rows(&mut |row| {
            let is_point = row.cells.iter().filter(|cell| is_number(cell)).nth(1).is_some();
            words_over_numbers.resize(words_over_numbers.len().max(row.cells.len()), 0);
            for (excess, cell) in words_over_numbers.iter_mut().zip(row.cells).filter(|_| is_point) {
                *excess += if is_number(cell) { -1 } else { isize::from(is_remark(cell)) };
            }
            Ok(ControlFlow::Continue(()))
        })?;
        let of_text = (0..words_over_numbers.len()).filter(|&index| words_over_numbers[index] > 0).collect();
        Ok(Self { document, of_text })
    }

    /// Calls `visit` with each row that holds anything in the other columns.
    pub(super) fn visit_rows(&self, visit: &mut dyn FnMut(RawRow) -> Result<()>) -> Result<()> {
        self.document.visit_rows(&mut |row| {
            let others = row.cells.iter().enumerate().filter(|(index, _)| self.of_text.binary_search(index).is_err());
            let cells: Vec<&str> = others.map(|(_, cell)| *cell).collect();
            if cells.iter().any(|cell| !cell.is_empty()) {
                visit(row.with_cells(&cells))?;
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    pub(super) fn note(&self) -> Option<String> {
        let numbers: Vec<String> = self.of_text.iter().map(|index| format!("column {}", index + 1)).collect();
        (!numbers.is_empty()).then(|| format!("text is passed over: {}", numbers.join(", ")))
    }
}

/// A word or a sign such as `?`, but no number that is mistyped and no dash.
fn is_remark(cell: &str) -> bool {
    is_word(cell) || (!cell.is_empty() && cell.chars().all(|c| "?!*✓".contains(c)))
}
