//! A page that is filled from the top with diagrams over a span, whose frames line up.

use kurbo::{Point, Rect};

use super::diagram::Diagram;
use super::symbols::{self, LegendSymbol};
use super::{Style, cells, is_landscape};
use crate::case::head::Head;
use crate::draw::{Axis, Edge, Page, Scale, TitleBlock};
use crate::error::Result;
use crate::language::{Language, Phrase};

/// The room on the left and the right of the frames, for their numbers.
const LEFT: f64 = 13.0;
const RIGHT: f64 = 4.0;
/// The row of a heading, which is also that of the caption under the last diagram.
const HEADING: f64 = 5.5;
/// The greatest height of a diagram per the longer side of its column.
const TALLEST: f64 = 0.47;
/// The first column takes one more diagram if it lacks no more than this share of the room for it.
const SQUEEZE: f64 = 0.3;

pub(in crate::case) struct DiagramStack {
    pub(in crate::case) page: Page,
    pub(in crate::case) language: Language,
    /// What is still empty of the first column, between the left and the right edge of the frames.
    pub(in crate::case) free: Rect,
    /// The second column, which only landscape paper has.
    second: Option<Rect>,
    /// The span, with room for the ends of the arch.
    pub(in crate::case) x: Axis,
}

impl DiagramStack {
    pub(in crate::case) fn new(head: &Head, block: TitleBlock, span: f64, style: Style) -> Result<Self> {
        let (page, area) = style.page(head, block);
        let columns = cells(area, if is_landscape(area) { 2 } else { 1 }, 1, 2.0);
        let mut columns =
            columns.map(|cell| Rect { x0: (cell.x0 + LEFT).ceil(), x1: (cell.x1 - RIGHT).floor(), ..cell });
        let (free, second) = (columns.next().unwrap_or(area), columns.next());
        let x = Axis::new(-0.04 * span, 1.04 * span, Scale::Linear)?;
        Ok(Self { page, language: style.language, free, second, x })
    }

    /// Draws a legend in as many rows as it needs.
    pub(in crate::case) fn legend(&mut self, mut entries: &[(LegendSymbol, &str)]) {
        while !entries.is_empty() {
            let fits =
                |count: &usize| symbols::legend_width(&entries[..*count]) <= self.free.width() + RIGHT + symbols::GAP;
            let (row, rest) = entries.split_at((1..=entries.len()).rfind(fits).unwrap_or(1));
            symbols::legend(&mut self.page, Point::new(self.free.x0, self.free.y0 + 2.5), row);
            (self.free.y0, entries) = (self.free.y0 + 5.5, rest);
        }
    }

    /// Shares the rest of the page among `diagrams`. The last of each column gets the caption `along`.
    pub(in crate::case) fn finish(mut self, along: Phrase, diagrams: &[Diagram]) -> Result<Page> {
        let (first, second) = (self.free, self.second.unwrap_or_default());
        let share = first.height() / (first.height() + second.height());
        let (left, right) = diagrams.split_at(((diagrams.len() as f64 * share + SQUEEZE) as usize).min(diagrams.len()));
        for (column, diagrams) in [(first, left), (second, right)] {
            let pitch = ((column.height() - HEADING) / diagrams.len() as f64)
                .min(TALLEST * column.width().max(column.height()))
                .floor();
            for (index, diagram) in diagrams.iter().enumerate() {
                let top = (column.y0 + HEADING).floor() + pitch * index as f64;
                let caption = if index + 1 == diagrams.len() { along.get(self.language) } else { "" };
                let places = Edge { axis: self.x, caption: caption.to_owned() };
                let area = Rect::new(column.x0, top, column.x1 + RIGHT, top + pitch);
                diagram.draw_framed(&mut self.page, area, places, self.language)?;
            }
        }
        Ok(self.page)
    }
}
