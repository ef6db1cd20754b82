//! Covers a chart with patches, on each of which a series stands for a special value within a measured error.
//!
//! The whole area is cut into cells until their series converge, or a budget is spent. What is left lies along kinks,
//! poles and the domain's edge. There the drawn curves and the frame's sides are covered again as lines, which can
//! be cut far finer, and the ends of the last pieces as points.

use rayon::prelude::*;

use super::cell::{Cell, Place};
use super::series::{Series, check_places, nodes};
use crate::numeric::digits::{RoundStep, rounded};
use crate::numeric::extent;

/// The stated error is this many times the largest that was found, for the places between those tried.
const SAFETY: f64 = 8.0;
/// As a share of a cell's largest value: what the arithmetic of a series, and the functions themselves, may lose.
const SERIES_LOSS: f64 = 1e-14;
/// As a share of a typical value: what a solver may lose, however small its result.
const SOLVER_LOSS: f64 = 1e-13;
/// As a share of a typical value: the miss that is allowed in a value that reaches zero somewhere on the chart.
const BESIDE_ZERO: f64 = 1e-9;
/// Few readings fall into a cell that is finer than this, so its tolerance grows, up to the loss of about a digit.
const FINEST_IN_FULL: f64 = 32.0;
const LOOSEST_TOLERANCE: f64 = 1e-7;
/// A series that misses by more than this share of its values may hide a pole, and is not kept.
const MOST_MISS: f64 = 1e-3;
/// Coefficients are rounded to this share of the miss that is allowed.
const COEFFICIENT_SHARE: f64 = 1.0 / 256.0;
/// Where a value reaches zero, its error is relative to this share of the cell's largest value.
const NEAR_ZERO: f64 = 0.01;

/// How well, and at what cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// The relative miss at which a cell is cut no further.
    pub(super) tolerance: f64,
    /// No new round of cuts begins that would take the area, or all lines, beyond this many evaluations.
    pub(super) budget: usize,
}

#[derive(Clone, Debug)]
pub(super) enum PatchValues {
    /// A series and the bound of its error.
    Series(Series, f64),
    /// No place that was tried has a value.
    OutsideDomain,
    Unknown,
}

#[derive(Clone, Debug)]
pub(super) struct Patch {
    /// Which of the special values it is for.
    pub(super) special: usize,
    pub(super) cell: Cell,
    pub(super) content: PatchValues,
    is_settled: bool,
}

/// A cell that is yet to be examined.
#[derive(PartialEq)]
struct Task {
    cell: Cell,
    /// The special values that are still open in it.
    open: Vec<usize>,
}

/// A column for each special value.
type Columns = Vec<Vec<f64>>;

pub(super) struct Cover<'a> {
    values: &'a (dyn Fn(&[Place]) -> Columns + Sync),
    effort: Effort,
    area: Cell,
    /// Further places at which every series is checked, and the values there.
    probes: Vec<Place>,
    at_probes: Columns,
    /// One for each special value.
    floors: Vec<Floor>,
}

/// Misses that are allowed however small the values are. Else ever smaller cells would be cut in vain beside a zero.
#[derive(Clone, Copy)]
struct Floor {
    /// This much is allowed on the whole area; a smaller cell is allowed more.
    noise: f64,
    /// Zero for a value that keeps clear of zero, and so has a relative error everywhere.
    beside_zero: f64,
}

impl Floor {
    /// Takes its measure from values all over the chart.
    fn of(values: &[f64]) -> Self {
        let mut sizes: Vec<f64> = values.iter().map(|value| value.abs()).filter(|size| size.is_finite()).collect();
        sizes.sort_by(f64::total_cmp);
        let typical = sizes.get(sizes.len() / 2).unwrap_or(&0.0);
        Self {
            noise: SOLVER_LOSS * typical,
            beside_zero: if reaches_zero(values) { BESIDE_ZERO * typical } else { 0.0 },
        }
    }
}

fn reaches_zero(values: &[f64]) -> bool {
    let (low, high) = extent(values.iter().copied());
    (low < 0.0 && high > 0.0) || low.abs().min(high.abs()) <= SERIES_LOSS * low.abs().max(high.abs())
}

impl<'a> Cover<'a> {
    pub(super) fn new(
        values: &'a (dyn Fn(&[Place]) -> Columns + Sync),
        area: Cell,
        probes: Vec<Place>,
        effort: Effort,
    ) -> Self {
        let floors = values(&area.grid(&[nodes(4), nodes(4)])).iter().map(|column| Floor::of(column)).collect();
        Self { values, effort, area, at_probes: values(&probes), probes, floors }
    }

    /// The patches of all special values. `curves` are the values of the curves' parameter that are drawn.
    pub(super) fn patches(&self, curves: &[f64]) -> Vec<Patch> {
        let mut patches = self.refine(vec![Task { cell: self.area, open: (0..self.floors.len()).collect() }]);
        if !self.area.is_flat(1) {
            let along_curves = curves.iter().map(|&value| (1, value));
            let lines = along_curves.chain(self.area.ranges[0].map(|side| (0, side)));
            let lines = lines.filter_map(|(direction, value)| unsettled_line(&patches, direction, value)).collect();
            patches.retain(|patch| !matches!(patch.content, PatchValues::Unknown));
            patches.extend(self.refine(lines));
        }
        let ends = patches.iter().filter(|patch| !patch.is_settled && patch.cell.is_line()).flat_map(|patch| {
            let [x, curve] = patch.cell.ranges;
            [0, 1].map(|end| Task { cell: Cell::new([[x[end]; 2], [curve[end]; 2]]), open: vec![patch.special] })
        });
        let mut ends: Vec<Task> = ends.collect();
        ends.dedup();
        patches.extend(self.refine(ends));
        patches.retain(|patch| !matches!(patch.content, PatchValues::Unknown));
        patches
    }

    /// Cuts in rounds, so that the budget is shared evenly and the result does not depend on the threads.
    fn refine(&self, mut tasks: Vec<Task>) -> Vec<Patch> {
        let (mut patches, mut spent) = (Vec::new(), 0);
        while !tasks.is_empty() {
            let node_count = |cell: &Cell| cell.degrees().iter().map(|degree| degree + 1).product::<usize>();
            let cost: usize = tasks.iter().map(|task| node_count(&task.cell)).sum();
            spent += cost;
            // The next round may have twice as many cells, and checking a cell costs as much again.
            let is_last = spent + 4 * cost > self.effort.budget;
            let results = tasks.par_iter().map(|task| self.examine(task, is_last)).collect::<Vec<_>>();
            tasks.clear();
            for (finished, parts) in results {
                spent += finished.first().map_or(0, |patch| node_count(&patch.cell));
                patches.extend(finished);
                tasks.extend(parts);
            }
        }
        patches
    }

    /// The patches that the cell gives, and the parts in which the other special values go on.
    fn examine(&self, Task { cell, open }: &Task, is_last: bool) -> (Vec<Patch>, Vec<Task>) {
        let at_nodes = (self.values)(&cell.grid(&cell.degrees().map(nodes)));
        let trials: Vec<NodeEvidence> =
            open.iter().map(|&special| self.trial(cell, special, &at_nodes[special])).collect();
        let worst = trials.iter().max_by(|a, b| a.shortfall.total_cmp(&b.shortfall));
        let direction = worst.filter(|trial| trial.shortfall > 1.0).map_or(cell.longer_direction(), |trial| trial.cut);
        let parts = cell.cut(direction).filter(|_| !is_last);

        let at_checks = std::cell::LazyCell::new(|| (self.values)(&cell.grid(&check_places(cell.degrees()))));
        let (mut patches, mut still_open) = (Vec::new(), Vec::new());
        for (&special, trial) in open.iter().zip(&trials) {
            let is_worth_checking = trial.shortfall <= 1.0 || parts.is_none();
            let patch = is_worth_checking.then(|| match trial.series.is_some() || trial.is_empty {
                true => self.checked(cell, special, trial, &at_checks[special]),
                false => Patch { special, cell: *cell, content: PatchValues::Unknown, is_settled: false },
            });
            match patch.filter(|patch| patch.is_settled || parts.is_none()) {
                Some(patch) => patches.push(patch),
                None => still_open.push(special),
            }
        }
        let parts = parts.into_iter().flatten().filter(|_| !still_open.is_empty());
        (patches, parts.map(|cell| Task { cell, open: still_open.clone() }).collect())
    }

    fn trial(&self, cell: &Cell, special: usize, values: &[f64]) -> NodeEvidence {
        let gaps = values.iter().filter(|value| value.is_nan()).count();
        if gaps > 0 {
            let is_empty = gaps == values.len();
            let (shortfall, cut) = (if is_empty { 0.0 } else { f64::INFINITY }, cut_across_edge(cell, values));
            return NodeEvidence { series: None, is_empty, largest: 0.0, allowed: 0.0, shortfall, cut };
        }
        let (low, high) = extent(values.iter().copied());
        let (least, largest) = (low.abs().min(high.abs()), low.abs().max(high.abs()));
        let size = if reaches_zero(values) { NEAR_ZERO * largest } else { least };
        let tolerance = (self.effort.tolerance * (cell.fineness() / FINEST_IN_FULL).max(1.0)).min(LOOSEST_TOLERANCE);
        let Floor { noise, beside_zero } = self.floors[special];
        let allowed = (tolerance * size).max(noise * cell.fineness()).max(beside_zero).max(f64::MIN_POSITIVE);
        let series = Series::through(values, cell.degrees());
        let [along_x, across] = series.tails();
        let (shortfall, cut) = (along_x.max(across) / allowed, usize::from(across > along_x));
        NodeEvidence { series: Some(series), is_empty: false, largest, allowed, shortfall, cut }
    }

    /// Measures the series, as the page will have it, against the function at places that it was not made from.
    fn checked(&self, cell: &Cell, special: usize, trial: &NodeEvidence, at_checks: &[f64]) -> Patch {
        let patch = |content: PatchValues, is_settled: bool| Patch { special, cell: *cell, content, is_settled };
        let probes = self.probes.iter().zip(&self.at_probes[special]).filter(|(place, _)| cell.contains(**place));
        let Some(series) = &trial.series else {
            let mut tried = at_checks.iter().chain(probes.map(|(_, value)| value));
            let is_outside = tried.all(|value| value.is_nan());
            return patch(if is_outside { PatchValues::OutsideDomain } else { PatchValues::Unknown }, is_outside);
        };
        let unit = (COEFFICIENT_SHARE * trial.allowed * trial.shortfall.max(1.0)).max(f64::EPSILON * trial.largest);
        let series = series.rounded_to(RoundStep::at_least(unit).size());
        let [first, second] = check_places(cell.degrees());
        let on_grid = series.on_grid(&first, &second).into_iter().zip(at_checks);
        let on_probes = probes.map(|(&place, value)| {
            let [u, v] = cell.local(place);
            (series.on_grid(&[u], &[v])[0], value)
        });
        let misses = on_grid.chain(on_probes).map(|(fitted, value)| (fitted - value).abs());
        let miss = misses.map(|miss| if miss.is_nan() { f64::INFINITY } else { miss }).fold(0.0, f64::max);
        if miss > trial.allowed.max(MOST_MISS * trial.largest) {
            return patch(PatchValues::Unknown, false);
        }
        // The series' tail is a second witness, which does not depend on the places.
        let error = SAFETY * miss.max(trial.shortfall * trial.allowed) + SERIES_LOSS * trial.largest;
        let is_settled = miss <= trial.allowed;
        patch(PatchValues::Series(series, rounded(error, 2)), is_settled)
    }
}

/// What the values at a cell's nodes say of one special value.
struct NodeEvidence {
    /// `None` if a node has no value.
    series: Option<Series>,
    /// Whether no node has one.
    is_empty: bool,
    largest: f64,
    /// The miss that would settle the cell.
    allowed: f64,
    /// The series' tail as a multiple of that.
    shortfall: f64,
    /// The direction in which a cut would help most.
    cut: usize,
}

/// An edge of the domain that runs along one direction calls for cuts in the other alone.
fn cut_across_edge(cell: &Cell, values: &[f64]) -> usize {
    let gaps: Vec<bool> = values.iter().map(|value| value.is_nan()).collect();
    let rows: Vec<&[bool]> = gaps.chunks(cell.degrees()[1] + 1).collect();
    if rows.iter().all(|row| row.iter().all(|&gap| gap == row[0])) {
        0
    } else if rows.iter().all(|row| *row == rows[0]) {
        1
    } else {
        cell.longer_direction()
    }
}

/// Of the line on which the coordinate `direction` has this `value`, the stretch that unsettled patches touch.
fn unsettled_line(patches: &[Patch], direction: usize, value: f64) -> Option<Task> {
    let is_touched = |patch: &&Patch| {
        let [low, high] = patch.cell.ranges[direction];
        !patch.is_settled && low <= value && value <= high
    };
    let touched = || patches.iter().filter(is_touched);
    let line = Cell::line_across(&touched().map(|patch| patch.cell).collect::<Vec<_>>(), direction, value)?;
    Some(Task { cell: line, open: crate::catalogue::distinct(touched().map(|patch| patch.special)) })
}
