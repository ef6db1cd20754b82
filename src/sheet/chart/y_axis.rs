//! Chooses the range and scale of y so that the curves fill the page.

use super::{Chart, Member};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Span, Survey};
use crate::numeric::digits::significant;
use crate::numeric::extent;
use crate::numeric::search::summit;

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
    let mut spread = Spread::of(chart)?;
    if let Some((one_end, other_end)) = chart.options.y_range {
        let (low, high) = (one_end.min(other_end), one_end.max(other_end));
        let is_wide = low > 0.0 && high >= LEAST_GIVEN_LOG_RATIO * low && spread.prefers_log();
        let scale = if is_wide { Scale::Log } else { Scale::Linear };
        return Axis::new(low, high, scale).map_err(|error| error.about("the y axis"));
    }
    let scale = chart.options.y_scale.unwrap_or(if spread.prefers_log() { Scale::Log } else { Scale::Linear });
    let (least, most) = spread.extent();
    if scale == Scale::Log && (least < 0.0 || most == 0.0) {
        let error = Error::input(format!("a log axis cannot pass through 0, and y reaches {}", significant(least, 3)));
        return Err(error.remedy("use a linear scale, or give a y range above 0"));
    }
    for values in [&mut spread.even, &mut spread.extremes] {
        values.retain(|&value| scale == Scale::Linear || value > 0.0);
    }
    let (low, high) = spread.without_poles(scale);
    let starts_at_zero = scale == Scale::Linear && low > 0.0 && low < NEAR_ZERO * high;
    Axis::around(if starts_at_zero { 0.0 } else { low }, high, scale).map_err(|error| error.about("the y axis"))
}

/// The values that a chart's curves take.
#[derive(Default)]
pub(super) struct Spread {
    /// At even steps along x, sorted.
    even: Vec<f64>,
    /// The peaks, dips and ends of all curves, however narrow, but for those at a pole.
    extremes: Vec<f64>,
    /// Whether a curve had more features than a survey holds. Its chart is hardly one to draw, so no more are surveyed.
    is_too_busy: bool,
}

impl Spread {
    /// It has at least one value.
    pub(super) fn of(chart: &Chart) -> Result<Self> {
        let xs: Vec<f64> = (0..=SAMPLES).map(|index| chart.x.value(f64::from(index) / f64::from(SAMPLES))).collect();
        let (members, mut spread) = (chart.members(), Self::default());
        members.iter().for_each(|&member| spread.add(chart, member, &xs));
        if spread.even.is_empty() {
            spread.even.clone_from(&spread.extremes);
        }
        if spread.even.is_empty() {
            let middle = chart.points(members[0], &[chart.x.value(0.5)]).concat();
            spread.even = chart.evaluator.at(&middle).map_err(|error| error.about("no curve has a value"))?;
        }
        spread.even.sort_by(f64::total_cmp);
        Ok(spread)
    }

    fn add(&mut self, chart: &Chart, member: Member, xs: &[f64]) {
        // Samples within this share of the range from a pole belong to it.
        const AT_A_POLE: f64 = 1e-7;
        let survey = match self.is_too_busy {
            true => Survey::default(),
            false => chart.evaluator.survey_finely(member.formula, &chart.ranges(member), false),
        };
        self.is_too_busy |= !survey.is_complete();
        let (even, cuts) = (chart.heights(member, xs), survey.cuts(chart.x_index));
        self.even.extend(even.iter().filter(|value| !value.is_nan()));
        let mut samples: Vec<(f64, f64)> =
            xs.iter().copied().zip(even).chain(cuts.iter().copied().zip(chart.heights(member, &cuts))).collect();
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        samples.dedup_by_key(|sample| sample.0);
        let margin = AT_A_POLE * (chart.x.high - chart.x.low);
        let poles: Vec<Span> = survey.pole_cells().map(|cell| cell[chart.x_index]).collect();
        for sign in [-1.0, 1.0] {
            let around = |index: usize| {
                [index.saturating_sub(1), index, (index + 1).min(samples.len() - 1)].map(|index| samples[index])
            };
            let is_peak = |&[before, (x, y), after]: &[(f64, f64); 3]| {
                // A sampled function may run off where its domain ends, and nothing tells whether it does.
                let is_at_edge = chart.evaluator.is_sampled() && (before.1 + after.1).is_nan();
                let is_topped = sign * before.1 > sign * y || sign * after.1 > sign * y;
                !(y.is_nan()
                    || is_topped
                    || is_at_edge
                    || poles.iter().any(|pole| pole.meets(Span::new(x - margin, x + margin))))
            };
            let peaks = (0..samples.len()).map(around).filter(is_peak);
            let Some([before, (x, y), after]) = peaks.max_by(|a, b| (sign * a[1].1).total_cmp(&(sign * b[1].1))) else {
                continue;
            };
            let height = |x: f64| sign * chart.heights(member, &[x])[0];
            let is_between = before.0 < x && x < after.0 && before.1 != y;
            self.extremes.push(if is_between { sign * summit([before.0, x, after.0], sign * y, height).1 } else { y });
        }
    }

    pub(super) fn extent(&self) -> (f64, f64) {
        extent(self.even.iter().chain(&self.extremes).copied())
    }

    fn quantile(&self, share: f64) -> f64 {
        let index = (self.even.len().saturating_sub(1) as f64 * share).round() as usize;
        self.even.get(index).copied().unwrap_or(f64::NAN)
    }

    /// Log suits positive values that span a wide ratio without running down to zero.
    fn prefers_log(&self) -> bool {
        // The middle 80 % of the values must span more than the first ratio, and what lies below them less than the second.
        const LEAST_RATIO: f64 = 12.0;
        const MOST_RATIO_BELOW: f64 = 50.0;
        let (least, low, high) = (self.extent().0, self.quantile(0.1), self.quantile(0.9));
        // A peak that would flatten all the rest calls for it too.
        let has_tower = self.extremes.iter().any(|&extreme| extreme > LEAST_RATIO * high);
        least > 0.0 && (high > LEAST_RATIO * low || has_tower && high > 2.0 * low) && least > low / MOST_RATIO_BELOW
    }

    /// The extent of the values, less the thin tail that a pole would add.
    fn without_poles(&self, scale: Scale) -> (f64, f64) {
        let length = |from: f64, to: f64| if scale == Scale::Log { libm::log(to / from) } else { to - from };
        // The outer 2 % at either end are cut off if they take more of the axis than all that lies between.
        let [least, low, high, most] = [0.0, 0.02, 0.98, 1.0].map(|share| self.quantile(share));
        let is_tail = |from: f64, to: f64| length(low, high) > 0.0 && length(from, to) > length(low, high);
        let body = [if is_tail(least, low) { low } else { least }, if is_tail(high, most) { high } else { most }];
        extent(body.into_iter().chain(self.extremes.iter().copied()))
    }
}
