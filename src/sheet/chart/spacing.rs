//! The steps between a chart's curves: chosen by the error of interpolating, and marked where they change.

use super::Chart;
use super::interpolation::ErrorMeasure;
use crate::error::{Error, Result};
use crate::numeric::digits::{RoundStep, shortest};

/// The coarsest round step that is tried cuts the range into no more than this many parts.
const FEWEST_STEPS: f64 = 8.0;
/// More evenly spaced curves than this would crowd where they are not needed.
const MOST_EVEN_CURVES: usize = 41;
/// More curves than this cannot be told apart and labelled.
const MOST_CURVES: usize = 81;
/// A gap is cut no finer than this share of the whole range. One that still fails holds a jump or a zero.
const FINEST_SHARE: f64 = 1e-4;
/// Two steps count as equal if they differ by less than this share of their sum.
const LEAST_STEP_CHANGE: f64 = 1e-6;

/// Chooses the values of a chart's curves.
struct Chooser<'a> {
    chart: &'a Chart,
    measure: ErrorMeasure,
    /// The largest error of interpolating that is allowed.
    most: f64,
    /// The shortest step that is tried.
    finest: f64,
}

/// Round values from `low` to `high` between whose curves interpolating errs by no more than `most`.
///
/// The steps are even if a moderate number of curves will do. Otherwise each coarse step is divided as it needs.
pub(super) fn by_error(chart: &Chart, (low, high): (f64, f64), measure: ErrorMeasure, most: f64) -> Result<Vec<f64>> {
    let chooser = Chooser { chart, measure, most, finest: FINEST_SHARE * (high - low) };
    let coarsest = RoundStep::at_least((high - low) / FEWEST_STEPS);
    let steps = std::iter::successors(Some(coarsest), |step| Some(step.finer()));
    let steps = steps.take_while(|step| (high - low) / step.size() < MOST_EVEN_CURVES as f64);
    if let Some(even) = steps.map(|step| in_steps([low, high], step)).find(|values| chooser.suffice(values)) {
        return Ok(even);
    }
    Ok([vec![low], chooser.divided([low, high], coarsest, MOST_CURVES - 1)?].concat())
}

impl Chooser<'_> {
    /// Whether curves at these `values` keep the error.
    ///
    /// Where nothing can be read, nothing is read wrongly. The sheet says so if that is everywhere.
    fn suffice(&self, values: &[f64]) -> bool {
        self.chart.interpolation(values, self.measure).error.is_none_or(|error| error <= self.most)
    }

    /// The values after the start of `range`, in steps of `step` and finer where needed; no more than `room`.
    fn divided(&self, range: [f64; 2], step: RoundStep, room: usize) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        for &gap in in_steps(range, step).array_windows() {
            if values.len() >= room || step.size() < self.finest {
                return Err(self.out_of_reach(gap[0]));
            }
            if self.suffice(&gap) {
                values.push(gap[1]);
                continue;
            }
            // Steps of 2 do not fit into one of 5.
            let finer = if step.digit() == 5 { step.finer().finer() } else { step.finer() };
            let mut parts = self.divided(gap, finer, room - values.len())?;
            // But a step of 10 may need fewer curves in five parts than in two that are divided again.
            let fifths = in_steps(gap, finer.finer());
            if step.digit() == 1 && fifths.len() <= parts.len() && self.suffice(&fifths) {
                parts = fifths[1..].to_vec();
            }
            values.extend(parts);
        }
        Ok(values)
    }

    fn out_of_reach(&self, near: f64) -> Error {
        let remedy = match self.measure {
            ErrorMeasure::Absolute => "allow a larger one, or narrow the ranges",
            ErrorMeasure::PerCent => "allow a larger one, or narrow the ranges; where y passes 0, give it without %",
        };
        let near = shortest(near);
        Error::input(format!("near {near}, the curves would have to lie too close for this error")).remedy(remedy)
    }
}

/// Both ends, and the multiples of `step` between them.
fn in_steps([low, high]: [f64; 2], step: RoundStep) -> Vec<f64> {
    let inner = step.multiples_within(low, high).filter(|&value| low < value && value < high);
    let mut values: Vec<f64> = [low].into_iter().chain(inner).chain([high]).collect();
    values.dedup();
    values
}

/// Those of the rising `values` that have different steps on their two sides.
pub(super) fn changes(values: &[f64]) -> Vec<f64> {
    let is_uneven =
        |[before, at, after]: &&[f64; 3]| ((after - at) - (at - before)).abs() > LEAST_STEP_CHANGE * (after - before);
    values.array_windows().filter(is_uneven).map(|[_, at, _]| *at).collect()
}
