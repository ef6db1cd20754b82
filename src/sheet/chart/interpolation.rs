//! Measures the error of reading between two neighbouring curves.
//!
//! The reader stays at one x and divides the distance on the paper in the ratio of the curves' values. On a log scale
//! that is linear in the logarithm. Only places where both curves lie inside the frame count, since no others can be
//! read. The error is sampled across each gap and in the narrow cells of the chart's survey, and the worst
//! places are then searched more closely.

use std::sync::atomic::{AtomicBool, Ordering};

use super::{Chart, Member};
use crate::draw::Axis;
use crate::formula::Span;
use crate::numeric::chords::blend;
use crate::numeric::irregular_share;
use crate::sheet::worst_error::{Errors, Probe, QUARTERS, worst};

/// The curves are looked at in this many steps along x, to find where both are inside the frame.
const X_STEPS: usize = 60;
/// Between the curves of a smooth function, every so many of those steps are sampled.
const SMOOTH_STRIDE: usize = 4;
/// The places across a gap for a smooth function, and the number of them for any other.
const SMOOTH_SHARES: [f64; 3] = [0.2, 0.5, 0.8];
const ROUGH_SHARES: usize = 9;
/// So many of the worst gaps are searched closely.
const SEARCHED_GAPS: usize = 4;
/// The search may go this far from a sample, as shares of the x axis and of the way from one curve to the other.
const SEARCHED_REACH: [f64; 2] = [2.0 * SMOOTH_STRIDE as f64 / X_STEPS as f64, 0.6];

/// What an error is measured in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ErrorMeasure {
    /// The unit of the values.
    Absolute,
    /// Per cent of the true value.
    PerCent,
}

/// What was found between some curves.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Interpolation {
    /// The largest error; `None` if there is no place at which it can be measured.
    pub(super) error: Option<f64>,
    /// Whether the function lacks a value somewhere between two curves that are drawn.
    pub(super) has_holes: bool,
}

/// The strip between two neighbouring curves of one formula.
#[derive(Clone, Copy, PartialEq)]
struct Gap {
    formula: usize,
    ends: [f64; 2],
}

struct ErrorSearch<'a> {
    chart: &'a Chart,
    curves_index: usize,
    measure: ErrorMeasure,
    has_holes: AtomicBool,
}

impl Chart {
    /// The error of interpolating between curves at `values`, which rise.
    pub(super) fn interpolation(&self, values: &[f64], measure: ErrorMeasure) -> Interpolation {
        let Some(curves_index) = self.curves_index else { return Interpolation::default() };
        let search = ErrorSearch { chart: self, curves_index, measure, has_holes: AtomicBool::new(false) };
        let shares: Vec<f64> = (0..=X_STEPS).map(|step| step as f64 / X_STEPS as f64).collect();
        let mut found = Vec::new();
        for formula in 0..self.evaluator.formulas().len() {
            let curves: Vec<Vec<f64>> = values.iter().map(|&value| search.curve(formula, value, &shares)).collect();
            for (&ends, [one, other]) in values.array_windows().zip(curves.array_windows()) {
                found.extend(search.sample(Gap { formula, ends }, &shares, [one, other]));
                found.extend(search.in_narrow_cells(Gap { formula, ends }));
            }
        }
        found.sort_by(|a, b| b.error.total_cmp(&a.error));
        found.truncate(SEARCHED_GAPS);
        Interpolation { error: search.largest_near(found), has_holes: search.has_holes.into_inner() }
    }
}

impl ErrorSearch<'_> {
    /// A curve's height as a share of the y axis, at shares of the x axis. It is NaN where the curve is not drawn.
    fn curve(&self, formula: usize, value: f64, shares: &[f64]) -> Vec<f64> {
        let Chart { x, y, .. } = self.chart;
        let xs: Vec<f64> = shares.iter().map(|&share| x.value(share)).collect();
        let heights = self.chart.heights(Member { formula, value: Some(value) }, &xs);
        heights.into_iter().map(|height| if y.contains(height) { y.share(height) } else { f64::NAN }).collect()
    }

    /// The worst of some places all over a gap, whose `curves` are known at `shares`.
    fn sample(&self, gap: Gap, shares: &[f64], curves: [&[f64]; 2]) -> Option<Probe<Gap>> {
        let is_smooth = self.chart.surveys()[gap.formula].is_plain;
        let is_drawn = |step: usize| curves.iter().all(|curve| curve.get(step).is_some_and(|height| !height.is_nan()));
        let mut places = Vec::new();
        for step in (0..shares.len()).filter(|&step| is_drawn(step)) {
            let place = |across: f64| ([shares[step], across], curves.map(|curve| curve[step]));
            // The error is often largest where a curve leaves the frame.
            let is_end = step == 0 || !is_drawn(step - 1) || !is_drawn(step + 1);
            if !is_smooth {
                // Regular places could all fall on the nodes of an oscillation.
                let share = |part: usize| (part as f64 + irregular_share(step + 1)) / ROUGH_SHARES as f64;
                places.extend((0..ROUGH_SHARES).map(share).map(place));
            } else if is_end || step % SMOOTH_STRIDE == 0 {
                places.extend(SMOOTH_SHARES.map(place));
            }
        }
        let probe = |(&(place, _), error): (&([f64; 2], _), f64)| {
            let window = [0, 1].map(|side| {
                let reach = SEARCHED_REACH[side];
                Span::new((place[side] - reach).max(0.0), (place[side] + reach).min(1.0))
            });
            Probe { region: gap, window, shares: [0, 1].map(|side| window[side].share(place[side])), error }
        };
        worst(places.iter().zip(self.errors(gap, &places)).map(probe))
    }

    /// The worst place in those narrow cells that reach into a gap. A pole there leaves the error without a bound.
    fn in_narrow_cells(&self, gap: Gap) -> Option<Probe<Gap>> {
        let (chart, between) = (self.chart, Span::new(gap.ends[0], gap.ends[1]));
        let (survey, curves_index) = (&chart.surveys()[gap.formula], self.curves_index);
        let window = |cell: &[Span]| {
            let across = cell[curves_index].overlap(between)?;
            let along = [cell[chart.x_index].low, cell[chart.x_index].high].map(|x| chart.x.share(x).clamp(0.0, 1.0));
            Some([Span::new(along[0], along[1]), Span::new(between.share(across.low), between.share(across.high))])
        };
        // A pole at one x leaves the frame with the curves themselves, so only one between them counts.
        let poles: Vec<_> = survey
            .breaks
            .iter()
            .filter(|found| found.is_pole())
            .filter_map(|found| window(&found.cell))
            .filter(|[_, across]| across.low > 1e-9 && across.high < 1.0 - 1e-9)
            .collect();
        let in_windows = |windows: Vec<[Span; 2]>| {
            let probes: Vec<Probe<Gap>> = windows.into_iter().map(|window| Probe::amid(gap, window)).collect();
            worst(self.worst_around(&probes, &QUARTERS))
        };
        let at_pole = in_windows(poles).map(|worst| Probe { error: f64::INFINITY, ..worst });
        at_pole.or_else(|| in_windows(survey.cells.iter().filter_map(|cell| window(cell)).collect()))
    }

    /// The errors at `places` along a gap and across it, each of which comes with the heights of the two curves there.
    fn errors(&self, gap: Gap, places: &[([f64; 2], [f64; 2])]) -> Vec<f64> {
        let chart = self.chart;
        let xs: Vec<f64> = places.iter().map(|&([along, _], _)| chart.x.value(along)).collect();
        let mut points = chart.points(Member { formula: gap.formula, value: None }, &xs);
        points[self.curves_index] =
            places.iter().map(|&([_, across], _)| blend(gap.ends[0], gap.ends[1], across)).collect();
        let truths = chart.evaluator.columns_in_parallel(&points).swap_remove(gap.formula);
        let error = |(&([_, across], [one, other]), truth): (&([f64; 2], [f64; 2]), f64)| {
            let is_drawn = !(one + other).is_nan();
            self.has_holes.fetch_or(is_drawn && truth.is_nan(), Ordering::Relaxed);
            if is_drawn { self.measure.error(chart.y, blend(one, other, across), truth) } else { f64::NAN }
        };
        places.iter().zip(truths).map(error).collect()
    }
}

impl Errors for ErrorSearch<'_> {
    type Region = Gap;

    fn at(&self, probes: &[Probe<Gap>]) -> Vec<f64> {
        let in_gap = |probes: &[Probe<Gap>]| {
            // Probes come in runs at one x, where the two curves are needed only once.
            let (gap, runs) = (probes[0].region, probes.chunk_by(|a, b| a.place()[0] == b.place()[0]));
            let shares: Vec<f64> = runs.clone().map(|run| run[0].place()[0]).collect();
            let [one, other] = gap.ends.map(|value| self.curve(gap.formula, value, &shares));
            let heights = one.into_iter().zip(other).map(<[f64; 2]>::from);
            let places =
                runs.zip(heights).flat_map(|(run, heights)| run.iter().map(move |probe| (probe.place(), heights)));
            self.errors(gap, &places.collect::<Vec<_>>())
        };
        probes.chunk_by(|a, b| a.region == b.region).flat_map(in_gap).collect()
    }
}

impl ErrorMeasure {
    /// The error of reading the value at a `share` of `axis` for `truth`.
    fn error(self, axis: Axis, share: f64, truth: f64) -> f64 {
        let difference = (axis.value(share) - truth).abs();
        match self {
            Self::PerCent if difference > 0.0 => 100.0 * difference / truth.abs(),
            _ => difference,
        }
    }
}
