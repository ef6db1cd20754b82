//! Chooses the range and scale of y so that the curves fill the page.

use super::Chart;
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::numeric::digits::significant;

const SAMPLES: u32 = 240;

pub(super) fn choose(chart: &Chart) -> Result<Axis> {
    if let Some(((low, high), scale)) = chart.options.y_range.zip(chart.options.y_scale) {
        return Axis::new(low, high, scale).map_err(|error| error.about("the y axis"));
    }
    let mut values = sample(chart)?;
    if let Some((one_end, other_end)) = chart.options.y_range {
        let (low, high) = (one_end.min(other_end), one_end.max(other_end));
        let is_wide = low > 0.0 && high >= 100.0 * low && prefers_log(&values);
        let scale = if is_wide { Scale::Log } else { Scale::Linear };
        return Axis::new(low, high, scale).map_err(|error| error.about("the y axis"));
    }
    let scale = chart.options.y_scale.unwrap_or(if prefers_log(&values) { Scale::Log } else { Scale::Linear });
    if scale == Scale::Log && (values[0] < 0.0 || quantile(&values, 1.0) == 0.0) {
        let error =
            Error::input(format!("a log axis cannot pass through 0, and y reaches {}", significant(values[0], 3)));
        return Err(error.remedy("use a linear scale, or give a y range above 0"));
    }
    values.retain(|&value| scale == Scale::Linear || value > 0.0);
    let (low, high) = without_poles(&values, scale);
    let starts_at_zero = scale == Scale::Linear && low > 0.0 && low < 0.08 * high;
    Axis::around(if starts_at_zero { 0.0 } else { low }, high, scale).map_err(|error| error.about("the y axis"))
}

/// The values of all curves at even steps along x, sorted. There is at least one.
pub(super) fn sample(chart: &Chart) -> Result<Vec<f64>> {
    let xs: Vec<f64> = (0..=SAMPLES).map(|index| chart.x.value(f64::from(index) / f64::from(SAMPLES))).collect();
    let members = chart.members();
    let mut values: Vec<f64> =
        members.iter().flat_map(|&member| chart.heights(member, &xs)).filter(|value| !value.is_nan()).collect();
    if values.is_empty() {
        let middle = chart.points(members[0], &[chart.x.value(0.5)]).concat();
        chart.evaluator.at(&middle).map_err(|error| error.about("no curve has a value"))?;
    }
    values.sort_by(f64::total_cmp);
    Ok(values)
}

fn quantile(sorted: &[f64], share: f64) -> f64 {
    sorted[((sorted.len() - 1) as f64 * share).round() as usize]
}

/// Log suits positive values that span a wide ratio without running down to zero.
fn prefers_log(sorted: &[f64]) -> bool {
    let (least, low, high) = (sorted[0], quantile(sorted, 0.1), quantile(sorted, 0.9));
    least > 0.0 && high > 12.0 * low && least > low / 50.0
}

/// The extent of the values, less the thin tail that a pole would add.
fn without_poles(sorted: &[f64], scale: Scale) -> (f64, f64) {
    let at = |share: f64| quantile(sorted, share);
    let length = |from: f64, to: f64| if scale == Scale::Log { libm::log(to / from) } else { to - from };
    let (low, high) = (at(0.02), at(0.98));
    let is_tail = |from: f64, to: f64| length(low, high) > 0.0 && length(from, to) > length(low, high);
    (if is_tail(at(0.0), low) { low } else { at(0.0) }, if is_tail(high, at(1.0)) { high } else { at(1.0) })
}
