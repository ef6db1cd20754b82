//! A small table on a drawing.

use kurbo::{Line, Rect};

use crate::draw::{Align, Page, Pen, Text};

const SIZE: f64 = 2.6;
const ROW: f64 = 4.3;
const GAP: f64 = 3.5;

/// Rows of cells in markup, of which the first `header_rows` are the heading.
pub(in crate::case) struct Schedule {
    pub(in crate::case) rows: Vec<Vec<String>>,
    pub(in crate::case) header_rows: usize,
    /// The columns that hold words, and so stand flush left.
    pub(in crate::case) text_columns: Vec<usize>,
}

impl Schedule {
    pub(in crate::case) fn height(&self) -> f64 {
        ROW * self.rows.len() as f64 + 2.0
    }

    /// Draws it across the top of `area`. If rows find no room, the last line says how many.
    pub(in crate::case) fn draw(&self, page: &mut Page, area: Rect) {
        if self.height() <= area.height() + 1e-6 {
            return self.draw_whole(page, area);
        }
        let kept =
            (((area.height() - 2.0) / ROW) as usize).saturating_sub(1).max(self.header_rows).min(self.rows.len());
        let rest = vec![format!("… +{}", self.rows.len() - kept)];
        let rows = self.rows[..kept].iter().cloned().chain([rest]).collect();
        Self { rows, header_rows: self.header_rows, text_columns: self.text_columns.clone() }.draw_whole(page, area);
    }

    /// Draws every row, in smaller type if the table is too wide.
    fn draw_whole(&self, page: &mut Page, area: Rect) {
        let count = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let width_of = |column: usize| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell| Text::new(cell, SIZE).width() + GAP).fold(0.0, f64::max)
        };
        let widths: Vec<f64> = (0..count).map(width_of).collect();
        let needed: f64 = widths.iter().sum();
        let (shrink, spare) = ((area.width() / needed).min(1.0), (area.width() - needed).max(0.0) / count as f64);
        for (index, row) in self.rows.iter().enumerate() {
            let below_rule = if index < self.header_rows { 0.0 } else { 1.0 };
            let y = area.y0 + ROW * (index as f64 + 0.6) + below_rule;
            let mut left = area.x0;
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                let right = left + width * shrink + spare;
                let (x, align) = if self.text_columns.contains(&column) {
                    (left + GAP * shrink / 2.0, Align::Start)
                } else {
                    (right - GAP * shrink / 2.0, Align::End)
                };
                page.text(Text::new(cell, SIZE * shrink).class("schedule").centred_on((x, y), align));
                left = right;
            }
        }
        let rule = |y: f64| Line::new((area.x0, area.y0 + y), (area.x1, area.y0 + y));
        page.segments("", [0.0, self.height()].map(rule), Pen::THIN);
        page.segments("", (self.header_rows > 0).then(|| rule(ROW * self.header_rows as f64 + 0.8)), Pen::HAIRLINE);
    }
}
