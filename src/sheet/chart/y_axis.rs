//! Chooses the range and scale of y so that the curves fill the page.

use super::Chart;
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::numeric::digits::significant;

/// Each curve is sampled at this many equal steps along x.
const SAMPLES: u32 = 240;
/// A y range that the user gives may become logarithmic only if its ends have at least this ratio.
const LEAST_GIVEN_LOG_RATIO: f64 = 100.0;
/// A linear axis starts at zero if the least value is below this share of the greatest.
const NEAR_ZERO: f64 = 0.08;

/// The y axis, with whatever the options leave open chosen from the curves' values.
pub(super) fn choose(chart: &Chart) -> Result<Axis> {
    if let Some(((low, high), scale)) = chart.options.y_range.zip(chart.options.y_scale) {
        return Axis::new(low, high, scale).map_err(|error| error.about("the y axis"));
    }
    let mut values = sample(chart)?;
    if let Some((one_end, other_end)) = chart.options.y_range {
        let (low, high) = (one_end.min(other_end), one_end.max(other_end));
        let is_wide = low > 0.0 && high >= LEAST_GIVEN_LOG_RATIO * low && prefers_log(&values);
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
    let starts_at_zero = scale == Scale::Linear && low > 0.0 && low < NEAR_ZERO * high;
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
    // The middle 80 % of the values must span more than the first ratio, and what lies below them less than the second.
    const LEAST_RATIO: f64 = 12.0;
    const MOST_RATIO_BELOW: f64 = 50.0;
    let (least, low, high) = (sorted[0], quantile(sorted, 0.1), quantile(sorted, 0.9));
    least > 0.0 && high > LEAST_RATIO * low && least > low / MOST_RATIO_BELOW
}

/// The extent of the values, less the thin tail that a pole would add.
fn without_poles(sorted: &[f64], scale: Scale) -> (f64, f64) {
    let at = |share: f64| quantile(sorted, share);
    let length = |from: f64, to: f64| if scale == Scale::Log { libm::log(to / from) } else { to - from };
    // The outer 2 % at either end are cut off if they take more of the axis than all that lies between.
    let (low, high) = (at(0.02), at(0.98));
    let is_tail = |from: f64, to: f64| length(low, high) > 0.0 && length(from, to) > length(low, high);
    (if is_tail(at(0.0), low) { low } else { at(0.0) }, if is_tail(high, at(1.0)) { high } else { at(1.0) })
}
