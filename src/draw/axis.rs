//! The range of an axis, and where a value lies on it.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::numeric::digits::{RoundStep, power_of_ten, rounded, shortest};

/// The sizes of the ends that can be drawn. They leave room to compute with the ends without overflow.
const SMALLEST: f64 = 1e-200;
const LARGEST: f64 = 1e200;
/// A range must be wider than this share of the size of its ends.
const NARROWEST: f64 = 1e-9;
/// Values that differ by less than this share of their size are taken for one value, which needs room around it.
const ONE_VALUE: f64 = 1e-8;
/// A value that passes an end by no more than this share has done so by rounding.
const END_SLACK: f64 = 1e-9;
/// Round ends are multiples of the least round step that divides the range into at most this many parts.
const MOST_PARTS: f64 = 24.0;

/// How an axis is divided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scale {
    /// Equal differences have equal lengths
    #[default]
    Linear,
    /// Equal ratios have equal lengths
    Log,
}

/// Values from `low` to `high`, which is greater by enough to be graduated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Axis {
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) scale: Scale,
}

impl Axis {
    /// The ends may come in either order.
    pub(crate) fn new(one_end: f64, other_end: f64, scale: Scale) -> Result<Self> {
        let (low, high) = (one_end.min(other_end), one_end.max(other_end));
        let refuse = |cause: &str, remedy: &str| {
            Err(Error::input(format!("the range {}:{} {cause}", shortest(low), shortest(high))).remedy(remedy))
        };
        let size = low.abs().max(high.abs());
        if scale == Scale::Log && low <= 0.0 {
            refuse("reaches 0 or below, which a log axis cannot", "start above 0, or use a linear scale")
        } else if !(SMALLEST..LARGEST).contains(&size) || (scale == Scale::Log && low < SMALLEST) {
            refuse("is too extreme to draw", "stay between 1e-200 and 1e200 in size")
        } else if high - low <= NARROWEST * size {
            refuse("is too narrow to draw", "widen it")
        } else {
            Ok(Self { low, high, scale })
        }
    }

    /// The least axis with round ends that holds `low..=high`; a single value gets room around it.
    pub(crate) fn around(low: f64, high: f64, scale: Scale) -> Result<Self> {
        let size = low.abs().max(high.abs());
        let room = match high - low {
            span if span > ONE_VALUE * size => 0.0,
            _ if size == 0.0 => 1.0,
            _ => 0.1 * size,
        };
        let Self { low, high, scale } = Self::new(low - room, high + room, scale)?;
        if scale == Scale::Log && high > 3.0 * low {
            let round_values = |near: f64| {
                let decade = power_of_ten(libm::log10(near).floor() as i32);
                [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0].map(|digit| rounded(digit * decade, 2))
            };
            let below = round_values(low).into_iter().rfind(|&value| value <= low * (1.0 + END_SLACK));
            let above = round_values(high).into_iter().find(|&value| value >= high * (1.0 - END_SLACK));
            return Self::new(below.unwrap_or(low), above.unwrap_or(high), scale);
        }
        let step = RoundStep::at_least((high - low) / MOST_PARTS);
        let count = |value: f64| value / step.size();
        let (first, last) = ((count(low) + END_SLACK).floor() as i64, (count(high) - END_SLACK).ceil() as i64);
        Self::new(step.times(first), step.times(last), scale)
    }

    /// 0 at `low` and 1 at `high`. On a log axis, zero and less lie at −∞.
    pub(crate) fn share(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Linear => (value - self.low) / (self.high - self.low),
            Scale::Log if value <= 0.0 => f64::NEG_INFINITY,
            Scale::Log => (libm::log(value) - libm::log(self.low)) / (libm::log(self.high) - libm::log(self.low)),
        }
    }

    /// The inverse of [`Self::share`], exact at both ends.
    pub(crate) fn value(&self, share: f64) -> f64 {
        match self.scale {
            _ if share == 0.0 => self.low,
            _ if share == 1.0 => self.high,
            Scale::Linear => self.low + share * (self.high - self.low),
            Scale::Log => libm::exp(libm::log(self.low) * (1.0 - share) + libm::log(self.high) * share),
        }
    }

    pub(crate) fn contains(&self, value: f64) -> bool {
        (-END_SLACK..=1.0 + END_SLACK).contains(&self.share(value))
    }
}
