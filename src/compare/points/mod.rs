//! Points digitised from a chart against the true curves.

mod columns;
mod export;
mod matcher;
mod overlay;
mod report;

use std::path::Path;

use self::export::PointSet;
pub(crate) use self::export::is_export;
use self::matcher::CurveMatcher;
use super::curve::{TrueCurve, upright_factor};
use super::statistics::{mean, root_mean_square};
use super::{CHART_TOLERANCE, Options, Tally, Tolerance, Verdict};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::Variable;
use crate::numeric::extent;
use crate::reader::Document;
use crate::sheet::chart::Chart;

/// The height of a chart over its width, as on upright A4.
const ASPECT: f64 = 1.4;
/// Points may overshoot the sheet's x axis by this share of it, as a click beside the frame does.
const X_OVERSHOOT: f64 = 0.02;

/// The chart from which the points were taken.
pub(crate) struct Original {
    pub(crate) chart: Option<Chart>,
    pub(crate) x: Option<String>,
    pub(crate) y_range: Option<(f64, f64)>,
    pub(crate) y_scale: Option<Scale>,
}

pub(crate) struct PointsComparison {
    file_name: String,
    x_parameter: Variable,
    x: Axis,
    y: Axis,
    sets: Vec<ComparedSet>,
    /// The tolerance and all deviations are in per cent of the axis height.
    tolerance: f64,
    pub(crate) tally: Tally,
    pub(crate) notes: Vec<String>,
}

/// A set of points beside its curve.
struct ComparedSet {
    points: PointSet,
    curve: TrueCurve,
    name: String,
    computed: Vec<f64>,
    deviations: Vec<f64>,
}

impl ComparedSet {
    /// `curves` are those of all sets, from which the name must tell `curve`.
    fn new(points: PointSet, curve: &TrueCurve, curves: &[TrueCurve], x: Axis, y: Axis) -> Self {
        let computed = curve.heights(&points.xs);
        let deviations = deviations(&points, curve, &computed, x, y);
        Self { points, curve: curve.clone(), name: curve.name_among(curves.iter()), computed, deviations }
    }

    fn verdict(&self, index: usize, tolerance: f64) -> Verdict {
        if self.computed[index].is_nan() {
            Verdict::Outside
        } else {
            Verdict::of(self.deviations[index].abs() <= tolerance)
        }
    }

    fn verdicts(&self, tolerance: f64) -> impl Iterator<Item = Verdict> {
        let unread = self.points.unread.iter().map(|_| Verdict::Unclear);
        (0..self.computed.len()).map(move |index| self.verdict(index, tolerance)).chain(unread)
    }

    /// The mean deviation, and the root mean square of what is left.
    fn bias_and_scatter(&self) -> (f64, f64) {
        let measured = self.deviations.iter().copied().filter(|deviation| deviation.is_finite());
        let bias = mean(measured.clone());
        (bias, root_mean_square(measured.map(|deviation| deviation - bias)))
    }
}

impl PointsComparison {
    pub(crate) fn new(path: &Path, document: &Document, request: &Options, original: &Original) -> Result<Self> {
        let file_name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self::compare(file_name, document, request, original).map_err(|error| error.in_file(path))
    }

    fn compare(file_name: String, document: &Document, request: &Options, original: &Original) -> Result<Self> {
        let list_lengths = request.settings.iter().filter_map(|setting| Some(setting.values().ok()?.len()));
        let (sets, mut notes) = export::read(document, list_lengths.max().filter(|&count| count > 1))?;
        let matcher = CurveMatcher::new(request, original.chart.as_ref(), original.x.as_deref(), &sets)?;
        let named =
            sets.iter().enumerate().map(|(index, set)| matcher.named_curve(index, set)).collect::<Result<Vec<_>>>()?;
        let (x, y) = original.axes(&matcher.x, &sets, &named)?;
        let guessed: Vec<bool> = named.iter().map(Option::is_none).collect();
        let mut curves = Vec::new();
        for (curve, set) in named.into_iter().zip(&sets) {
            curves.push(match curve {
                Some(curve) => curve,
                None => matcher.nearest_curve(set, y)?,
            });
        }
        let sets: Vec<ComparedSet> = sets
            .into_iter()
            .zip(&curves)
            .map(|(points, curve)| ComparedSet::new(points, curve, &curves, x, y))
            .collect();
        if sets.len() > 1 && sets.iter().all(|set| set.name == sets[0].name) && !guessed.contains(&true) {
            notes.push(format!(
                "all {} sets are taken for the curve {}; if they are several, list a value for each, as in phi_k=30,50",
                sets.len(),
                sets[0].name
            ));
        }
        let tolerance = request.tolerance.map_or(CHART_TOLERANCE, Tolerance::size);
        let tally: Tally = sets.iter().flat_map(|set| set.verdicts(tolerance)).collect();
        let tally = Tally { has_number_outside: tally.count(Verdict::Outside) > 0, ..tally };
        if tally.is_all_outside() {
            let ComparedSet { points, curve, .. } = &sets[0];
            curve.height(points.xs[0]).map_err(|error| error.about("nothing to compare").at_line(points.lines[0]))?;
        }
        for (set, is_guessed) in sets.iter().zip(guessed) {
            if is_guessed {
                notes.push(format!(
                    "the set from line {} names no curve, and is compared with the nearest, {}",
                    set.points.lines[0], set.name
                ));
            }
        }
        Ok(Self { file_name, x_parameter: matcher.x, x, y, sets, tolerance, tally, notes })
    }
}

impl Original {
    /// The sheet's axes, or else round ones about the points and their true values.
    fn axes(&self, x_parameter: &Variable, sets: &[PointSet], curves: &[Option<TrueCurve>]) -> Result<(Axis, Axis)> {
        let (low, high) = extent(sets.iter().flat_map(|set| set.xs.iter().copied()));
        let x = match self.chart.as_ref().filter(|chart| chart.x_parameter() == x_parameter) {
            Some(Chart { x, .. }) if x.share(low) > -X_OVERSHOOT && x.share(high) < 1.0 + X_OVERSHOOT => *x,
            _ => Axis::around(low, high, Scale::Linear).map_err(|error| error.about("the x axis"))?,
        };
        let own = self.chart.as_ref().map(|chart| chart.y);
        let scale = self.y_scale.or(own.map(|y| y.scale)).unwrap_or_default();
        let y = match self.y_range.or(own.map(|y| (y.low, y.high))) {
            Some((low, high)) => Axis::new(low, high, scale),
            None => y_axis_around(sets, curves, scale),
        };
        Ok((x, y.map_err(|error| error.about("the y axis"))?))
    }
}

/// A round axis about the points or about their true values, whichever span less.
///
/// A stray point must not stretch the axis, and so shrink every deviation.
fn y_axis_around(sets: &[PointSet], curves: &[Option<TrueCurve>], scale: Scale) -> Result<Axis> {
    let true_heights = sets.iter().zip(curves).filter_map(|(set, curve)| Some(curve.as_ref()?.heights(&set.xs)));
    let ranges = [extent(true_heights.flatten()), extent(sets.iter().flat_map(|set| set.ys.iter().copied()))];
    let span = |(low, high): (f64, f64)| high - low;
    let narrower = ranges.into_iter().filter(|&range| span(range) >= 0.0).min_by(|&a, &b| span(a).total_cmp(&span(b)));
    match narrower {
        Some((low, high)) => Axis::around(low, high, scale),
        None => Err(Error::input("no point has a value").remedy("check the export")),
    }
}

/// How far each point lies above its curve, in per cent of the axis height.
fn deviations(points: &PointSet, curve: &TrueCurve, computed: &[f64], x: Axis, y: Axis) -> Vec<f64> {
    // The slope is a difference quotient over this share of the x axis.
    const RUN: f64 = 1e-6;
    let beside = |run: f64| curve.heights(&points.xs.iter().map(|&at| x.value(x.share(at) + run)).collect::<Vec<_>>());
    let (before, after) = (beside(-RUN), beside(RUN));
    let deviation = |index: usize| {
        let height = y.share(computed[index]);
        // At an end of the domain the curve has a value to one side only.
        let rises = [before[index], after[index]].map(|near| (y.share(near) - height).abs());
        let rise = rises.into_iter().find(|rise| rise.is_finite());
        let slope = ASPECT * rise.unwrap_or(0.0) / RUN;
        100.0 * (y.share(points.ys[index]) - height) * upright_factor(slope) / libm::hypot(slope, 1.0)
    };
    (0..computed.len()).map(deviation).collect()
}
