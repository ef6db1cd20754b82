//! Sets columns of figures in strips that each repeat the headers, and lets the strips flow across
//! and down the pages.

use std::ops::Range;

use kurbo::{Point, Rect};

use crate::draw::{Align, Ink, Page, Pen, Text};
use crate::numeric::search::last_where;

// All these lengths are in millimetres.

/// The type sizes of the values, and of the differences and remarks.
const SIZE: f64 = 2.6;
const SMALL_SIZE: f64 = 1.9;
const ROW_HEIGHT: f64 = 3.7;
const HEAD_HEIGHT: f64 = 10.0;
/// The white space between groups of rows, between columns, and between strips.
const GROUP_GAP: f64 = 1.7;
const COLUMN_GAP: f64 = 1.7;
const STRIP_GAP: f64 = 7.0;
/// A value or a difference that is wider than this is shrunk.
const WIDEST_VALUE: f64 = 60.0;
const WIDEST_DIFFERENCE: f64 = 40.0;

/// A column of values and, beside it, their differences.
pub(super) struct PrintedColumn {
    head: String,
    /// A second line of the head.
    remark: String,
    values: Vec<String>,
    differences: Vec<String>,
    pub(super) value_width: f64,
    difference_width: f64,
}

impl PrintedColumn {
    pub(super) fn new(head: String, remark: String, values: Vec<String>, differences: Vec<String>) -> Self {
        let widest = |texts: &[String], size: f64| {
            texts.iter().max_by_key(|text| text.len()).map_or(0.0, |text| Text::new(text, size).width())
        };
        let head_width = Text::new(&head, SIZE).bold().width().max(Text::new(&remark, SMALL_SIZE).width());
        let difference_width = if differences.is_empty() { 0.0 } else { widest(&differences, SMALL_SIZE) + 0.9 };
        Self {
            value_width: widest(&values, SIZE).max(head_width).min(WIDEST_VALUE),
            difference_width: difference_width.min(WIDEST_DIFFERENCE),
            head,
            remark,
            values,
            differences,
        }
    }

    fn width(&self) -> f64 {
        self.value_width + self.difference_width + COLUMN_GAP
    }
}

/// Some columns and some rows of the table, under a caption.
pub(super) struct Strip<'a> {
    pub(super) caption: &'a str,
    pub(super) columns: &'a [PrintedColumn],
    pub(super) rows: Range<usize>,
}

pub(super) struct Typesetter {
    pub(super) row_heads: PrintedColumn,
    pub(super) group_starts: Vec<usize>,
}

impl Typesetter {
    /// The top of `row`, below that of the strip's `first`.
    fn depth(&self, first: usize, row: usize) -> f64 {
        let gaps_up_to = |row: usize| self.group_starts.partition_point(|&start| start <= row);
        (row - first) as f64 * ROW_HEIGHT + (gaps_up_to(row) - gaps_up_to(first)) as f64 * GROUP_GAP
    }

    fn height(&self, rows: &Range<usize>) -> f64 {
        HEAD_HEIGHT + self.depth(rows.start, rows.end - 1) + ROW_HEIGHT + 2.0
    }

    fn width(&self, columns: &[PrintedColumn]) -> f64 {
        self.row_heads.width() + 1.0 + columns.iter().map(PrintedColumn::width).sum::<f64>()
    }

    /// The fewest runs of whole groups that each fit `height`, as even as they can be.
    pub(super) fn row_ranges(&self, height: f64) -> Vec<Range<usize>> {
        let count = self.fullest_runs(height).len();
        self.fullest_runs(last_where(height, 0.0, |height| self.fullest_runs(height).len() <= count))
    }

    /// Runs of whole groups, each as long as `height` allows.
    fn fullest_runs(&self, height: f64) -> Vec<Range<usize>> {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for end in self.group_starts.iter().copied().chain([self.row_heads.values.len()]) {
            match ranges.last_mut() {
                Some(range) if self.height(&(range.start..end)) <= height => range.end = end,
                _ => ranges.push(ranges.last().map_or(0, |range| range.end)..end),
            }
        }
        ranges
    }

    /// The fewest runs of about equal length that fit `width`. With an `overlap` of 1 each starts
    /// with the column that ended the one before, so that no interpolation spans two pages.
    pub(super) fn column_ranges(&self, columns: &[PrintedColumn], width: f64, overlap: usize) -> Vec<Range<usize>> {
        let steps = columns.len() - overlap;
        let cut = |count: usize| {
            (0..count).map(|part| part * steps / count..(part + 1) * steps / count + overlap).collect::<Vec<_>>()
        };
        let least = (self.width(columns) / width).ceil() as usize;
        let fitting = (least.max(1)..steps)
            .map(cut)
            .find(|ranges| ranges.iter().all(|range| self.width(&columns[range.clone()]) <= width));
        fitting.unwrap_or_else(|| cut(steps))
    }

    /// The strips of each page, with their top left corners.
    pub(super) fn flow<'a>(&self, strips: Vec<Strip<'a>>, area: Rect) -> Vec<Vec<(Strip<'a>, Point)>> {
        let mut pages: Vec<Vec<(Strip, Point)>> = Vec::new();
        let (mut corner, mut lowest) = (Point::new(area.x1, area.y1), area.y1);
        for strip in strips {
            let (width, height) = (self.width(strip.columns), self.height(&strip.rows));
            if corner.x + width > area.x1 {
                corner = Point::new(area.x0, lowest + STRIP_GAP / 2.0);
            }
            if corner.y + height > area.y1 {
                (corner, lowest) = (area.origin(), area.y0);
                pages.push(Vec::new());
            }
            if let Some(page) = pages.last_mut() {
                page.push((strip, corner));
            }
            lowest = lowest.max(corner.y + height);
            corner.x += width + STRIP_GAP;
        }
        pages
    }

    /// Draws one page of what [`Self::flow`] has placed.
    pub(super) fn draw_rows(&self, page: &mut Page, strips: &[(Strip, Point)], area: Rect) {
        for row in strips.chunk_by(|a, b| a.1.y == b.1.y) {
            // A row of strips that fills most of the width is spread to fill it.
            let taken: f64 = row.iter().map(|(strip, _)| self.width(strip.columns) + STRIP_GAP).sum();
            let left_over = area.width() + STRIP_GAP - taken;
            let spare = (left_over / row.len() as f64).min(4.0 * row[0].0.columns.len() as f64 + 4.0);
            for (index, (strip, corner)) in row.iter().enumerate() {
                let corner = *corner + (index as f64 * spare, 0.0);
                self.draw(page, strip, corner, self.width(strip.columns) + spare);
            }
        }
    }

    fn draw(&self, page: &mut Page, strip: &Strip, Point { x: left, y: top }: Point, width: f64) {
        let (right, bottom) = (left + width, top + self.height(&strip.rows));
        let rule = left + self.row_heads.width();
        page.line([(left, top), (right, top)], Pen::solid(0.35));
        page.line([(left, top + HEAD_HEIGHT - 0.6), (right, top + HEAD_HEIGHT - 0.6)], Pen::HAIRLINE);
        page.line([(left, bottom), (right, bottom)], Pen::solid(0.35));
        page.line([(rule, top), (rule, bottom)], Pen::HAIRLINE);
        page.text(
            Text::new(strip.caption, SIZE).shrunk_to(right - rule).at((rule.midpoint(right), top + 3.7), Align::Middle),
        );
        let spare = (width - self.width(strip.columns)) / strip.columns.len() as f64;
        self.draw_column(page, &self.row_heads, strip, Point::new(rule - 1.4, top), true);
        let mut x = rule;
        for column in strip.columns {
            x += column.width() + spare;
            self.draw_column(page, column, strip, Point::new(x - column.difference_width - spare / 2.0, top), false);
        }
    }

    /// `end` is the right edge of the values and the top of the strip.
    fn draw_column(&self, page: &mut Page, column: &PrintedColumn, strip: &Strip, end: Point, is_bold: bool) {
        let small = |text: &str| Text::new(text, SMALL_SIZE).inked(Ink::grey(60));
        // The head's baseline makes way for a caption above it, or for a remark below it.
        let head_drop = match (strip.caption.is_empty(), column.remark.is_empty()) {
            (false, _) => 7.8,
            (true, false) => 4.2,
            (true, true) => 5.6,
        };
        page.text(
            Text::new(&column.head, SIZE)
                .bold()
                .shrunk_to(column.value_width)
                .at((end.x, end.y + head_drop), Align::End),
        );
        page.text(small(&column.remark).shrunk_to(column.value_width).at((end.x, end.y + 8.0), Align::End));
        for row in strip.rows.clone() {
            let y = end.y + HEAD_HEIGHT + self.depth(strip.rows.start, row) + ROW_HEIGHT - 0.4;
            let value = Text::new(&column.values[row], SIZE);
            page.text(
                if is_bold { value.bold() } else { value }.shrunk_to(column.value_width).at((end.x, y), Align::End),
            );
            if let Some(difference) = column.differences.get(row) {
                // It stands a little low, toward the row that it leads to.
                page.text(
                    small(difference)
                        .shrunk_to(column.difference_width)
                        .at((end.x + column.difference_width, y + 0.9), Align::End),
                );
            }
        }
    }
}
