//! Measures the largest error of linear interpolation between a table's printed values.
//!
//! Every cell is sampled at its quarter points, which finds a parabolic bulge to within 7 % in
//! each direction. Each cell that comes near the worst is then searched on ever finer grids
//! around its own worst point, down to 1/512 of the cell. A formula that may oscillate or have narrow
//! peaks is sampled at many irregular places too.

use super::{Subject, TableNodes};
use crate::numeric::irregular_share;
use crate::parallel;

/// The first search reaches 1/8 of a cell and each later one half as far, so the seventh reaches 1/512.
const FIRST_REACH: f64 = 0.125;
const FINER_SEARCHES: usize = 7;
/// A cell enters the first search if its error is at least this share of the worst.
const NEAR_WORST: f64 = 0.75;
/// One thread evaluates the places of this many cells in one batch.
const CELLS_AT_ONCE: usize = 64;
/// The irregular places in a whole table, and the fewest in one cell.
const IRREGULAR_PLACES: usize = 40_000;
const IRREGULAR_PLACES_IN_A_CELL: usize = 4;

/// A place in a cell, as shares of its height and width, and the error there.
#[derive(Clone, Copy)]
struct CellPoint {
    row: usize,
    column: usize,
    shares: (f64, f64),
    error: f64,
}

/// The interpolation error of the formula `block`, whose table is `values`.
pub(super) struct ErrorSearch<'a> {
    pub(super) subject: &'a Subject,
    pub(super) nodes: &'a TableNodes,
    pub(super) block: usize,
    pub(super) values: &'a [f64],
    /// Whether errors are in per cent of the true value.
    pub(super) is_relative: bool,
}

impl ErrorSearch<'_> {
    /// The largest error anywhere, to about four digits.
    pub(super) fn largest(&self) -> f64 {
        let quarters = [-0.5, -0.25, 0.0, 0.25, 0.5];
        let cells = self.cells((0.5, 0.5));
        let offsets = [self.pattern(&quarters), self.irregular_offsets(cells.len())].concat();
        let mut probes = self.worst_nearby(&cells, &offsets);
        let mut reach = FIRST_REACH;
        for _ in 0..FINER_SEARCHES {
            let worst = worst(&probes);
            // What a search can still gain falls with its reach.
            let least = worst * (1.0 - reach / FIRST_REACH * (1.0 - NEAR_WORST));
            probes.retain(|probe| probe.error >= least && probe.error > 0.0);
            probes = self.worst_nearby(&probes, &self.pattern(&[-reach, 0.0, reach]));
            reach /= 2.0;
        }
        worst(&probes)
    }

    /// The largest errors midway between rows, and midway between columns: a cheap lower bound
    /// that says which step is too long.
    pub(super) fn midway(&self) -> (f64, f64) {
        let cells = self.cells((0.0, 0.0));
        let between_rows = worst(&self.worst_nearby(&cells, &[(0.5, 0.0), (0.5, 1.0)]));
        if self.nodes.columns.len() <= 1 {
            return (between_rows, 0.0);
        }
        (between_rows, worst(&self.worst_nearby(&cells, &[(0.0, 0.5), (1.0, 0.5)])))
    }

    /// A probe at these `shares` of every cell.
    fn cells(&self, shares: (f64, f64)) -> Vec<CellPoint> {
        let columns = (self.nodes.columns.len() - 1).max(1);
        (0..self.nodes.rows.len() - 1)
            .flat_map(|row| (0..columns).map(move |column| CellPoint { row, column, shares, error: 0.0 }))
            .collect()
    }

    /// Scattered offsets from the middle of a cell, for a table of so many `cells`. A smooth formula needs none.
    fn irregular_offsets(&self, cells: usize) -> Vec<(f64, f64)> {
        let along: Vec<usize> = self.subject.column_index.into_iter().chain([self.subject.row_index]).collect();
        if self.subject.evaluator.is_smooth(self.block, &along) {
            return Vec::new();
        }
        let count = (IRREGULAR_PLACES / cells).max(IRREGULAR_PLACES_IN_A_CELL);
        let offset =
            |index: usize| ((index as f64 + irregular_share(index * index)) / count as f64, irregular_share(index));
        (0..count).map(offset).map(|(down, across)| (down - 0.5, across - 0.5)).collect()
    }

    /// The `offsets` down a cell, each with all of them across it if the table has several columns.
    fn pattern(&self, offsets: &[f64]) -> Vec<(f64, f64)> {
        let across = if self.nodes.columns.len() > 1 { offsets } else { &[0.0] };
        offsets.iter().flat_map(|&down| across.iter().map(move |&across| (down, across))).collect()
    }

    /// For each probe, the worst of the places at `offsets` from it within its cell.
    fn worst_nearby(&self, probes: &[CellPoint], offsets: &[(f64, f64)]) -> Vec<CellPoint> {
        parallel::map_chunks(probes, CELLS_AT_ONCE, |batch| self.worst_in_batch(batch, offsets)).concat()
    }

    fn worst_in_batch(&self, probes: &[CellPoint], offsets: &[(f64, f64)]) -> Vec<CellPoint> {
        let mut tried = Vec::with_capacity(probes.len() * offsets.len());
        for probe in probes {
            for (down, across) in offsets {
                let shares = ((probe.shares.0 + down).clamp(0.0, 1.0), (probe.shares.1 + across).clamp(0.0, 1.0));
                tried.push(CellPoint { shares, ..*probe });
            }
        }
        let places: Vec<(f64, f64)> = tried.iter().map(|probe| self.place(probe)).collect();
        for (probe, exact) in tried.iter_mut().zip(self.subject.values(&places).swap_remove(self.block)) {
            // Where there is nothing to interpolate between, max passes over the NaN.
            let unit = if self.is_relative { exact / 100.0 } else { 1.0 };
            probe.error = ((self.interpolated(probe) - exact) / unit).abs().max(0.0);
        }
        let of_each = tried.chunks(offsets.len());
        of_each.filter_map(|tried| tried.iter().copied().max_by(|a, b| a.error.total_cmp(&b.error))).collect()
    }

    fn next_column(&self, probe: &CellPoint) -> usize {
        (probe.column + 1).min(self.nodes.columns.len() - 1)
    }

    fn place(&self, probe: &CellPoint) -> (f64, f64) {
        let TableNodes { rows, columns } = self.nodes;
        (
            blend(rows[probe.row], rows[probe.row + 1], probe.shares.0),
            blend(columns[probe.column], columns[self.next_column(probe)], probe.shares.1),
        )
    }

    fn interpolated(&self, probe: &CellPoint) -> f64 {
        let in_row = |row: usize| {
            let values = &self.values[row * self.nodes.columns.len()..];
            blend(values[probe.column], values[self.next_column(probe)], probe.shares.1)
        };
        blend(in_row(probe.row), in_row(probe.row + 1), probe.shares.0)
    }
}

/// Interpolates linearly. At either end the other one does not count, so it may be an empty cell.
fn blend(from: f64, to: f64, share: f64) -> f64 {
    match share {
        0.0 => from,
        1.0 => to,
        _ => from + share * (to - from),
    }
}

fn worst(probes: &[CellPoint]) -> f64 {
    probes.iter().map(|probe| probe.error).fold(0.0, f64::max)
}
