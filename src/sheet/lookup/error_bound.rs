//! Measures the largest error of linear interpolation between a table's printed values.
//!
//! Every cell is searched. So are its parts within the narrow cells of the formula's survey.

use std::collections::BTreeSet;

use super::{Subject, TableNodes};
use crate::formula::Span;
use crate::numeric::chords::blend;
use crate::sheet::worst_error::{Errors, Probe, QUARTERS, worst};

/// The shares of a whole cell.
const WHOLE: Span = Span { low: 0.0, high: 1.0 };

/// The space between four printed values, by the first of them.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    row: usize,
    column: usize,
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
        // A cell of the survey that is not narrow may still be shorter than one of a coarse table.
        const LEAST_PARTS: usize = 24;
        let [down, across] = [self.nodes.rows.len(), self.nodes.columns.len()].map(|nodes| {
            let is_whole = self.subject.surveys[self.block].is_plain || nodes == 1;
            let count = if is_whole { 1 } else { LEAST_PARTS.div_ceil(nodes - 1) };
            (0..count)
                .map(|part| Span::new(part as f64 / count as f64, (part + 1) as f64 / count as f64))
                .collect::<Vec<_>>()
        });
        let mut probes = self.narrow_windows();
        for cell in self.cells() {
            probes.extend(
                down.iter().flat_map(|&down| across.iter().map(move |&across| Probe::amid(cell, [down, across]))),
            );
        }
        let poles = self.poles();
        probes.retain(|probe| !poles.contains(&(probe.region.row, probe.region.column)));
        self.largest_near(self.worst_around(&probes, &QUARTERS)).unwrap_or(0.0)
    }

    /// The largest errors midway between rows, and midway between columns: a cheap lower bound
    /// that says which step is too long.
    pub(super) fn midway(&self) -> (f64, f64) {
        let middles: Vec<Probe<Cell>> = self.cells().map(|cell| Probe::amid(cell, [WHOLE; 2])).collect();
        let at = |offsets: [[f64; 2]; 2]| worst(self.worst_at(&middles, &offsets)).map_or(0.0, |probe| probe.error);
        let between_rows = at([[0.0, -0.5], [0.0, 0.5]]);
        let between_columns = if self.is_a_line() { 0.0 } else { at([[-0.5, 0.0], [0.5, 0.0]]) };
        let [down, across] = self.in_windows_by_direction();
        (between_rows.max(down), between_columns.max(across))
    }

    fn cells(&self) -> impl Iterator<Item = Cell> {
        let columns = (self.nodes.columns.len() - 1).max(1);
        (0..self.nodes.rows.len() - 1).flat_map(move |row| (0..columns).map(move |column| Cell { row, column }))
    }

    /// A probe in the middle of each part that a `cell` of the survey has within a cell of the table.
    fn windows(&self, cell: &[Span]) -> Vec<Probe<Cell>> {
        let [down, across] = self.subject.spans(cell);
        let columns = steps_within(&self.nodes.columns, across);
        let in_row = |(row, down): (usize, Span)| {
            columns.iter().map(move |&(column, across)| Probe::amid(Cell { row, column }, [down, across]))
        };
        steps_within(&self.nodes.rows, down).into_iter().flat_map(in_row).collect()
    }

    /// The windows that are smaller than their cells.
    fn narrow_windows(&self) -> Vec<Probe<Cell>> {
        let windows = self.subject.surveys[self.block].cells.iter().flat_map(|cell| self.windows(cell));
        windows.filter(|probe| probe.window != [WHOLE; 2]).collect()
    }

    /// The row and the column of each cell with a pole.
    pub(super) fn poles(&self) -> BTreeSet<(usize, usize)> {
        let windows = self.subject.surveys[self.block].pole_cells().flat_map(|cell| self.windows(cell));
        windows.map(|probe| (probe.region.row, probe.region.column)).collect()
    }

    /// The largest errors in the middles of the narrow windows, of interpolating down alone and across alone.
    fn in_windows_by_direction(&self) -> [f64; 2] {
        let probes = self.narrow_windows();
        let cross = |probe: &Probe<Cell>| {
            let [down, across] = probe.place();
            [[down, across], [0.0, across], [1.0, across], [down, 0.0], [down, 1.0]]
                .map(|shares| self.arguments(probe.region, shares))
        };
        let values = self.subject.values(&probes.iter().flat_map(cross).collect::<Vec<_>>()).swap_remove(self.block);
        probes.iter().zip(values.chunks(5)).fold([0.0; 2], |[down, across], (probe, at)| {
            let shares = probe.place();
            [
                (blend(at[1], at[2], shares[0]) - at[0]).abs().max(down),
                (blend(at[3], at[4], shares[1]) - at[0]).abs().max(across),
            ]
        })
    }

    fn next_column(&self, cell: Cell) -> usize {
        (cell.column + 1).min(self.nodes.columns.len() - 1)
    }

    fn arguments(&self, cell: Cell, [down, across]: [f64; 2]) -> (f64, f64) {
        let TableNodes { rows, columns } = self.nodes;
        (
            blend(rows[cell.row], rows[cell.row + 1], down),
            blend(columns[cell.column], columns[self.next_column(cell)], across),
        )
    }

    fn interpolated(&self, cell: Cell, [down, across]: [f64; 2]) -> f64 {
        let in_row = |row: usize| {
            let values = &self.values[row * self.nodes.columns.len()..];
            blend(values[cell.column], values[self.next_column(cell)], across)
        };
        blend(in_row(cell.row), in_row(cell.row + 1), down)
    }
}

impl Errors for ErrorSearch<'_> {
    type Region = Cell;

    fn at(&self, probes: &[Probe<Cell>]) -> Vec<f64> {
        let places: Vec<(f64, f64)> = probes.iter().map(|probe| self.arguments(probe.region, probe.place())).collect();
        let error = |(probe, exact): (&Probe<Cell>, f64)| {
            let unit = if self.is_relative { exact / 100.0 } else { 1.0 };
            ((self.interpolated(probe.region, probe.place()) - exact) / unit).abs()
        };
        probes.iter().zip(self.subject.values(&places).swap_remove(self.block)).map(error).collect()
    }

    fn is_a_line(&self) -> bool {
        self.nodes.columns.len() == 1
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
