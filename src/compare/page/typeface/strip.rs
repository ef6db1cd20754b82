//! The ink of one word or cell, and the shapes that are cut from it.

use std::ops::Range;

use kurbo::{Point, Rect};

use crate::compare::page::word::FIGURE;
use crate::compare::scan::raster::Raster;
use crate::compare::statistics::quantile;

/// The height of a strip and of a shape, which leaves room for brackets and for old-style figures.
pub(super) const ROWS: usize = 2 * FIGURE as usize;
/// So many of those rows lie above the top of the line.
pub(super) const HEADROOM: f64 = 0.55 * FIGURE;
/// The width of a shape.
pub(super) const COLUMNS: usize = 20;
/// Pale ink may lie this far around a word.
const RIM: f64 = 2.0;
/// Ink is at least this dark, where the strokes of the word have 1.
pub(super) const INK: f32 = 0.45;

/// Darkness in [`COLUMNS`] columns of [`ROWS`], column after column. So a shift either way is one of the index.
pub(super) type Shape = Vec<f32>;

/// Darkness in the order of a [`Shape`], with a shape's width of paper at either end.
pub(super) struct Strip(pub(super) Vec<f32>);

impl Strip {
    pub(super) fn new(darkness: &Raster<u8>, area: Rect, top: f64) -> Self {
        let own = area.inflate(RIM, RIM);
        let cell = |index: usize| {
            let (x, y) = (index / ROWS, index % ROWS);
            let dot = Point::new(own.x0 + x as f64 - COLUMNS as f64, (top - HEADROOM).round() + y as f64);
            if own.contains(dot) { f32::from(darkness.cell(dot.x as usize, dot.y as usize)) } else { 0.0 }
        };
        let ink: Vec<f32> = (0..(own.width() as usize + 2 * COLUMNS) * ROWS).map(cell).collect();
        // A slight blur makes the ragged edges of a scan count for less than the course of a stroke.
        let blurred = |cells: &[f32], step: isize| -> Vec<f32> {
            let [before, after] = [-step, step].map(|step| shifted(cells, step));
            cells
                .iter()
                .zip(before)
                .zip(after)
                .map(|((here, before), after)| 0.6 * here + 0.2 * (before + after))
                .collect()
        };
        let ink = blurred(&blurred(&ink, 1), ROWS as isize);
        let darkest = ink.iter().copied().fold(1.0, f32::max);
        let strokes = quantile(ink.iter().copied().filter(|&cell| cell > 0.4 * darkest), 0.8).unwrap_or(darkest);
        Self(ink.iter().map(|cell| cell / strokes).collect())
    }

    pub(super) fn width(&self) -> usize {
        self.0.len() / ROWS
    }

    /// The width of its word.
    pub(super) fn length(&self) -> f64 {
        (self.width() - 2 * COLUMNS) as f64 - 2.0 * RIM
    }

    pub(super) fn column(&self, x: usize) -> &[f32] {
        &self.0[x * ROWS..][..ROWS]
    }

    /// The shape around the column `middle`, with only the ink of the columns `own`.
    pub(super) fn shape(&self, middle: usize, own: Range<usize>) -> Shape {
        let column = |x: usize| match (middle + x).checked_sub(COLUMNS / 2) {
            Some(x) if own.contains(&x) && x < self.width() => self.column(x),
            _ => &[0.0; ROWS],
        };
        (0..COLUMNS).map(column).collect::<Vec<_>>().concat()
    }
}

/// `cells` moved to indices that are higher by `step`.
pub(super) fn shifted(cells: &[f32], step: isize) -> Vec<f32> {
    let (mut moved, by) = (vec![0.0; cells.len()], step.unsigned_abs());
    let (from, to) = if step < 0 { (by, 0) } else { (0, by) };
    moved[to..][..cells.len() - by].copy_from_slice(&cells[from..][..cells.len() - by]);
    moved
}

/// The scalar product, as far as both reach. It adds in lanes of a fixed order, so every processor has the same sum.
pub(super) fn product(one: &[f32], other: &[f32]) -> f32 {
    let mut sums = [0.0; 8];
    for (one, other) in one.as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0) {
        let sum = |lane: usize| sums[lane] + one[lane] * other[lane];
        sums = [sum(0), sum(1), sum(2), sum(3), sum(4), sum(5), sum(6), sum(7)];
    }
    sums.iter().sum()
}

/// The sum of the squared differences.
pub(super) fn distance(one: &[f32], other: &[f32]) -> f32 {
    product(one, one) + product(other, other) - 2.0 * product(one, other)
}
