//! The steps between a chart's curves: chosen by the error of interpolating, and marked where they change.

use super::Chart;
use super::interpolation::Measure;
use crate::error::{Error, Result};
use crate::numeric::digits::{RoundStep, shortest};

/// Even steps are tried from about this few curves, up to this many. More would crowd where they are not needed.
const FEWEST_STEPS: f64 = 8.0;
const MOST_EVEN_CURVES: usize = 41;
/// More curves than this cannot be told apart and labelled.
const MOST_CURVES: usize = 81;
/// A gap is cut no finer than this share of the whole range. One that still fails holds a jump or a zero.
const FINEST_SHARE: f64 = 1e-4;

struct Chooser<'a> {
    chart: &'a Chart,
    measure: Measure,
    most: f64,
    finest: f64,
}

/// Round values from `low` to `high` between whose curves interpolating errs by no more than `most`.
///
/// The steps are even if a moderate number of curves will do. Otherwise each coarse step is divided as it needs.
pub(super) fn by_error(chart: &Chart, (low, high): (f64, f64), measure: Measure, most: f64) -> Result<Vec<f64>> {
    let chooser = Chooser { chart, measure, most, finest: FINEST_SHARE * (high - low) };
    let coarsest = RoundStep::at_least((high - low) / FEWEST_STEPS);
    let steps = std::iter::successors(Some(coarsest), |step| Some(step.finer()));
    let steps = steps.take_while(|step| (high - low) / step.size() < MOST_EVEN_CURVES as f64);
    if let Some(even) = steps.map(|step| in_steps([low, high], step)).find(|values| chooser.suffice(values)) {
        return Ok(even);
    }
    let mut values = vec![low];
    for &gap in in_steps([low, high], coarsest).array_windows() {
        chooser.divide(gap, coarsest, &mut values)?;
    }
    Ok(values)
}

impl Chooser<'_> {
    /// Where nothing can be read, nothing is read wrongly. The sheet says so if that is everywhere.
    fn suffice(&self, values: &[f64]) -> bool {
        self.chart.interpolation(values, self.measure).error.is_none_or(|error| error <= self.most)
    }

    /// Appends the values that `gap` needs after its start. It is no wider than `step`.
    fn divide(&self, gap: [f64; 2], step: RoundStep, values: &mut Vec<f64>) -> Result<()> {
        if values.len() >= MOST_CURVES || step.size() < self.finest {
            let cause = format!("near {}, no {MOST_CURVES} curves can keep to this error", shortest(gap[0]));
            let remedy = match self.measure {
                Measure::Absolute => "allow a larger one, or narrow the ranges",
                Measure::PerCent => "allow a larger one, or narrow the ranges; where y passes 0, give it without %",
            };
            return Err(Error::input(cause).remedy(remedy));
        }
        if self.suffice(&gap) {
            values.push(gap[1]);
            return Ok(());
        }
        // Steps of 2 do not fit into one of 5.
        let finer = if step.digit() == 5 { step.finer().finer() } else { step.finer() };
        in_steps(gap, finer).array_windows().try_for_each(|&part| self.divide(part, finer, values))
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
    let is_uneven = |[before, at, after]: &&[f64; 3]| ((after - at) - (at - before)).abs() > 1e-6 * (after - before);
    values.array_windows().filter(is_uneven).map(|[_, at, _]| *at).collect()
}
