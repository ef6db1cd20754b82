//! Measures the largest error of linear interpolation between a table's printed values.
//!
//! Every cell is sampled at its quarter points, which finds a parabolic bulge to within 7 % in
//! each direction. Each cell that comes near the worst is then searched on ever finer grids
//! around its own worst point, down to 1/512 of the cell. Where the formula's survey has narrow cells,
//! their parts within each cell of the table are *windows*, which are searched in the same way.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::{Subject, TableNodes};
use crate::formula::Span;

/// The first search reaches 1/8 of a cell and each later one half as far, so the seventh reaches 1/512.
const FIRST_REACH: f64 = 0.125;
const FINER_SEARCHES: usize = 7;
/// A cell enters the first search if its error is at least this share of the worst.
const NEAR_WORST: f64 = 0.75;
/// One thread evaluates the places of this many cells in one batch.
const CELLS_AT_ONCE: usize = 64;
/// The shares of a whole cell.
const WHOLE: Span = Span { low: 0.0, high: 1.0 };

/// A place in a window of a cell, and the error there.
#[derive(Clone, Copy)]
struct CellPoint {
    row: usize,
    column: usize,
    /// As shares of the cell's height and width.
    window: [Span; 2],
    /// As shares of the window's.
    shares: (f64, f64),
    error: f64,
}

impl CellPoint {
    /// The place as shares of the cell's height and width.
    fn in_cell(&self) -> (f64, f64) {
        (self.window[0].at(self.shares.0), self.window[1].at(self.shares.1))
    }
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
        // A cell of the survey that is not narrow may still be shorter than one of a coarse table.
        const LEAST_PARTS: usize = 24;
        let parts = [self.nodes.rows.len(), self.nodes.columns.len()].map(|nodes| {
            match self.subject.surveys[self.block].is_plain || nodes == 1 {
                true => 1,
                false => LEAST_PARTS.div_ceil(nodes - 1),
            }
        });
        let part = |direction: usize, index: usize| {
            Span::new(index as f64 / parts[direction] as f64, (index + 1) as f64 / parts[direction] as f64)
        };
        let windows = |cell: CellPoint| {
            (0..parts[0] * parts[1])
                .map(move |index| CellPoint { window: [part(0, index / parts[1]), part(1, index % parts[1])], ..cell })
        };
        let mut cells: Vec<CellPoint> =
            self.cells((0.5, 0.5)).into_iter().flat_map(windows).chain(self.narrow_windows()).collect();
        let poles = self.poles();
        cells.retain(|cell| !poles.contains(&(cell.row, cell.column)));
        let mut probes = self.worst_nearby(&cells, &self.pattern(&quarters));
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
        let between_columns = match self.nodes.columns.len() {
            1 => 0.0,
            _ => worst(&self.worst_nearby(&cells, &[(0.0, 0.5), (1.0, 0.5)])),
        };
        let [down, across] = self.in_windows_by_direction();
        (between_rows.max(down), between_columns.max(across))
    }

    /// A probe at these `shares` of every cell.
    fn cells(&self, shares: (f64, f64)) -> Vec<CellPoint> {
        let columns = (self.nodes.columns.len() - 1).max(1);
        (0..self.nodes.rows.len() - 1)
            .flat_map(|row| {
                (0..columns).map(move |column| CellPoint { row, column, window: [WHOLE; 2], shares, error: 0.0 })
            })
            .collect()
    }

    /// A probe in the middle of each part that a `cell` of the survey has within a cell of the table.
    fn windows(&self, cell: &[Span]) -> Vec<CellPoint> {
        let [down, across] = self.subject.spans(cell);
        let columns = steps_within(&self.nodes.columns, across);
        let in_row = |(row, down): (usize, Span)| {
            columns.iter().map(move |&(column, across)| CellPoint {
                row,
                column,
                window: [down, across],
                shares: (0.5, 0.5),
                error: 0.0,
            })
        };
        steps_within(&self.nodes.rows, down).into_iter().flat_map(in_row).collect()
    }

    /// The windows that are smaller than their cells.
    fn narrow_windows(&self) -> Vec<CellPoint> {
        let windows = self.subject.surveys[self.block].cells.iter().flat_map(|cell| self.windows(cell));
        windows.filter(|probe| probe.window != [WHOLE; 2]).collect()
    }

    /// The row and the column of each cell with a pole.
    pub(super) fn poles(&self) -> BTreeSet<(usize, usize)> {
        let windows = self.subject.surveys[self.block].pole_cells().flat_map(|cell| self.windows(cell));
        windows.map(|probe| (probe.row, probe.column)).collect()
    }

    /// The largest errors in the middles of the narrow windows, of interpolating down alone and across alone.
    fn in_windows_by_direction(&self) -> [f64; 2] {
        let probes = self.narrow_windows();
        let cross = |probe: &CellPoint| {
            let (down, across) = probe.in_cell();
            let at = |shares: (f64, f64)| self.place(&CellPoint { window: [WHOLE; 2], shares, ..*probe });
            [(down, across), (0.0, across), (1.0, across), (down, 0.0), (down, 1.0)].map(at)
        };
        let values = self.subject.values(&probes.iter().flat_map(cross).collect::<Vec<_>>()).swap_remove(self.block);
        probes.iter().zip(values.chunks(5)).fold([0.0; 2], |[down, across], (probe, at)| {
            let shares = probe.in_cell();
            [
                (blend(at[1], at[2], shares.0) - at[0]).abs().max(down),
                (blend(at[3], at[4], shares.1) - at[0]).abs().max(across),
            ]
        })
    }

    /// The `offsets` down a cell, each with all of them across it if the table has several columns.
    fn pattern(&self, offsets: &[f64]) -> Vec<(f64, f64)> {
        let across = if self.nodes.columns.len() > 1 { offsets } else { &[0.0] };
        offsets.iter().flat_map(|&down| across.iter().map(move |&across| (down, across))).collect()
    }

    /// For each probe, the worst of the places at `offsets` from it within its cell.
    fn worst_nearby(&self, probes: &[CellPoint], offsets: &[(f64, f64)]) -> Vec<CellPoint> {
        probes.par_chunks(CELLS_AT_ONCE).map(|batch| self.worst_in_batch(batch, offsets)).collect::<Vec<_>>().concat()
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
            blend(rows[probe.row], rows[probe.row + 1], probe.in_cell().0),
            blend(columns[probe.column], columns[self.next_column(probe)], probe.in_cell().1),
        )
    }

    fn interpolated(&self, probe: &CellPoint) -> f64 {
        let in_row = |row: usize| {
            let values = &self.values[row * self.nodes.columns.len()..];
            blend(values[probe.column], values[self.next_column(probe)], probe.in_cell().1)
        };
        blend(in_row(probe.row), in_row(probe.row + 1), probe.in_cell().0)
    }
}

/// The steps between `nodes` that a `span` reaches into, each with the shares of it that the span takes.
fn steps_within(nodes: &[f64], span: Span) -> Vec<(usize, Span)> {
    let is_rising = nodes[0] < nodes[nodes.len() - 1];
    let first =
        nodes.partition_point(|&node| if is_rising { node <= span.low } else { node >= span.high }).saturating_sub(1);
    let within = |step: usize| {
        let (from, to) = (nodes[step], *nodes.get(step + 1)?);
        let Span { low, high } = span.overlap(Span::new(from, to))?;
        Some((step, Span::new((low - from) / (to - from), (high - from) / (to - from))))
    };
    if nodes.len() == 1 { vec![(0, WHOLE)] } else { (first..nodes.len()).map_while(within).collect() }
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
