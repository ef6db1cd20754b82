//! Measures the error of reading between two neighbouring curves.
//!
//! The reader stays at one x and divides the distance on the paper in the ratio of the curves' values. On a log scale
//! that is linear in the logarithm. Only places where both curves lie inside the frame count, since no others can be
//! read. The error is sampled across each gap and in the narrow cells of the chart's survey, and the worst
//! places are then searched more closely.

use super::{Chart, Member};
use crate::draw::Axis;
use crate::formula::Span;
use crate::numeric::irregular_share;

/// The curves are looked at in this many steps along x, to find where both are inside the frame.
const X_STEPS: usize = 60;
/// Between the curves of a smooth function, every so many of those steps are sampled.
const SMOOTH_STRIDE: usize = 4;
/// The places across a gap for a smooth function, and the number of them for any other.
const SMOOTH_SHARES: [f64; 3] = [0.2, 0.5, 0.8];
const ROUGH_SHARES: usize = 9;
/// So many of the worst gaps are searched closely, in so many rounds. Each round halves the window.
const SEARCHED_GAPS: usize = 4;
const SEARCH_ROUNDS: usize = 8;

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
#[derive(Clone, Copy)]
struct Gap {
    formula: usize,
    ends: [f64; 2],
}

/// A place in a gap, as shares of the x axis and of the way from one curve to the other.
#[derive(Clone, Copy)]
struct GapPlace {
    along: f64,
    across: f64,
}

/// The largest error so far in a gap.
#[derive(Clone, Copy)]
struct Worst {
    gap: Gap,
    place: GapPlace,
    /// How far from the place a larger one may lie.
    reach: GapPlace,
    error: f64,
}

struct ErrorSearch<'a> {
    chart: &'a Chart,
    curves_index: usize,
    measure: ErrorMeasure,
    has_holes: bool,
}

impl Chart {
    /// The error of interpolating between curves at `values`, which rise.
    pub(super) fn interpolation(&self, values: &[f64], measure: ErrorMeasure) -> Interpolation {
        let Some(curves_index) = self.curves_index else { return Interpolation::default() };
        let mut search = ErrorSearch { chart: self, curves_index, measure, has_holes: false };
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
        let error = found.into_iter().take(SEARCHED_GAPS).map(|worst| search.search(worst)).reduce(f64::max);
        Interpolation { error, has_holes: search.has_holes }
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
    fn sample(&mut self, gap: Gap, shares: &[f64], curves: [&[f64]; 2]) -> Option<Worst> {
        let is_smooth = self.chart.surveys()[gap.formula].is_plain;
        let is_drawn = |step: usize| curves.iter().all(|curve| curve.get(step).is_some_and(|height| !height.is_nan()));
        let mut places = Vec::new();
        for step in (0..shares.len()).filter(|&step| is_drawn(step)) {
            let place = |across: f64| (GapPlace { along: shares[step], across }, curves.map(|curve| curve[step]));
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
        self.worst_of(gap, &places)
    }

    /// The worst place in those narrow cells that reach into a gap. A pole there leaves the error without a bound.
    fn in_narrow_cells(&mut self, gap: Gap) -> Option<Worst> {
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
        let at_pole = self.in_windows(gap, &poles).map(|worst| Worst { error: f64::INFINITY, ..worst });
        at_pole
            .or_else(|| self.in_windows(gap, &survey.cells.iter().filter_map(|cell| window(cell)).collect::<Vec<_>>()))
    }

    /// The worst place in some `windows` of a gap, each a span of shares along it and one across it.
    fn in_windows(&mut self, gap: Gap, windows: &[[Span; 2]]) -> Option<Worst> {
        let shares: Vec<f64> =
            windows.iter().flat_map(|[along, _]| [0.0, 0.5, 1.0].map(|share| along.at(share))).collect();
        let [one, other] = gap.ends.map(|value| self.curve(gap.formula, value, &shares));
        let mut places = Vec::new();
        for step in (0..shares.len()).filter(|&step| !(one[step] + other[step]).is_nan()) {
            let place = |share: f64| {
                (GapPlace { along: shares[step], across: windows[step / 3][1].at(share) }, [one[step], other[step]])
            };
            places.extend([0.0, 0.25, 0.5, 0.75, 1.0].map(place));
        }
        let worst = self.worst_of(gap, &places)?;
        let [along, across] = windows
            .iter()
            .find(|[along, across]| along.contains(worst.place.along) && across.contains(worst.place.across))?;
        Some(Worst { reach: GapPlace { along: along.width(), across: across.width() / 2.0 }, ..worst })
    }

    /// The largest error near `worst`.
    fn search(&mut self, mut worst: Worst) -> f64 {
        let (gap, mut reach) = (worst.gap, worst.reach);
        for _ in 0..SEARCH_ROUNDS {
            reach = GapPlace { along: reach.along / 2.0, across: reach.across / 2.0 };
            let around =
                |middle: f64, reach: f64| [middle - reach, middle, middle + reach].map(|at| at.clamp(0.0, 1.0));
            let shares = around(worst.place.along, reach.along);
            let [one, other] = gap.ends.map(|value| self.curve(gap.formula, value, &shares));
            let mut places = Vec::new();
            for step in (0..shares.len()).filter(|&step| !(one[step] + other[step]).is_nan()) {
                let place = |across: f64| (GapPlace { along: shares[step], across }, [one[step], other[step]]);
                places.extend(around(worst.place.across, reach.across).map(place));
            }
            worst = self.worst_of(gap, &places).filter(|found| found.error > worst.error).unwrap_or(worst);
        }
        worst.error
    }

    /// The worst of `places`, each of which comes with the heights of the two curves there.
    fn worst_of(&mut self, gap: Gap, places: &[(GapPlace, [f64; 2])]) -> Option<Worst> {
        if places.is_empty() {
            return None;
        }
        let chart = self.chart;
        let xs: Vec<f64> = places.iter().map(|(place, _)| chart.x.value(place.along)).collect();
        let mut points = chart.points(Member { formula: gap.formula, value: None }, &xs);
        points[self.curves_index] = places.iter().map(|(place, _)| between(gap.ends, place.across)).collect();
        let truths = chart.evaluator.columns_in_parallel(&points).swap_remove(gap.formula);
        self.has_holes |= truths.iter().any(|truth| truth.is_nan());
        let errors = places.iter().zip(truths).map(|(&(place, heights), truth)| {
            let error = self.measure.error(chart.y, between(heights, place.across), truth);
            Worst { gap, place, reach: GapPlace { along: SMOOTH_STRIDE as f64 / X_STEPS as f64, across: 0.3 }, error }
        });
        errors.filter(|worst| !worst.error.is_nan()).max_by(|a, b| a.error.total_cmp(&b.error))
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

/// Exact at both ends, which may lie on the edge of the domain.
fn between([one, other]: [f64; 2], share: f64) -> f64 {
    if share == 1.0 { other } else { one + share * (other - one) }
}
