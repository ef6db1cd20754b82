//! The values of one parameter. A range is never spelt out, so its length costs no memory.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::number::nearest_double;
use crate::error::{Error, Result};
use crate::limits::Limit;

/// One or more values, in the order given.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    /// Each progression, with the index of its first value.
    progressions: Vec<(usize, Progression)>,
    len: usize,
}

/// The k-th value is (start + k·step)/denominator, rounded once.
#[derive(Clone, Debug)]
enum Progression {
    /// All three are whole numbers, and so small that doubles hold each numerator exactly.
    Small {
        start: f64,
        step: f64,
        denominator: f64,
    },
    Large {
        start: BigInt,
        step: BigInt,
        denominator: BigInt,
    },
}

impl Values {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn get(&self, index: usize) -> f64 {
        let (first, progression) =
            &self.progressions[self.progressions.partition_point(|(first, _)| *first <= index) - 1];
        match progression {
            Progression::Small { start, step, denominator } => (start + (index - first) as f64 * step) / denominator,
            Progression::Large { start, step, denominator } => {
                nearest_double(&BigRational::new_raw(start + step * (index - first), denominator.clone()))
            }
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = f64> + '_ {
        (0..self.len).map(|index| self.get(index))
    }

    /// The value, if there is just one.
    pub(crate) fn single(&self) -> Option<f64> {
        (self.len == 1).then(|| self.get(0))
    }

    /// The least and the greatest value.
    pub(crate) fn extent(&self) -> (f64, f64) {
        // A progression is monotone, so only its first and its last value count.
        let ends =
            self.progressions.iter().flat_map(|(first, _)| [*first, first.saturating_sub(1)]).chain([self.len - 1]);
        crate::numeric::extent(ends.map(|index| self.get(index)))
    }

    pub(super) fn push(&mut self, value: f64) {
        self.progressions.push((self.len, Progression::Small { start: value, step: 0.0, denominator: 1.0 }));
        self.len += 1;
    }

    /// Appends start, start + step, … up to and including `stop`.
    pub(super) fn push_range(&mut self, start: &BigRational, stop: &BigRational, step: &BigRational) -> Result<()> {
        if step.is_zero() {
            return Err(
                Error::input("the step is 0").remedy("write start:stop:step with a step that leads to the stop")
            );
        }
        let steps = (stop - start) / step;
        if steps.is_negative() {
            return Err(
                Error::input("the step leads away from the stop").remedy("change its sign, or swap start and stop")
            );
        }
        let steps = steps.to_integer();
        let count = steps.to_u64().unwrap_or(u64::MAX).saturating_add(1);
        Limit::Points.check(count.saturating_add(self.len as u64))?;
        let denominator = start.denom() * step.denom();
        let (start, step) = (start.numer() * step.denom(), step.numer() * start.denom());
        // One bit is left for the sum of the start and the steps.
        const MOST_BITS: u64 = f64::MANTISSA_DIGITS as u64 - 1;
        let small = |number: &BigInt| number.to_f64().filter(|_| number.bits() <= MOST_BITS);
        let progression = match (small(&start), small(&step), small(&denominator), small(&(&step * steps))) {
            (Some(start), Some(step), Some(denominator), Some(_)) => Progression::Small { start, step, denominator },
            _ => Progression::Large { start, step, denominator },
        };
        self.progressions.push((self.len, progression));
        self.len += count as usize;
        Ok(())
    }
}

impl FromIterator<f64> for Values {
    fn from_iter<I: IntoIterator<Item = f64>>(items: I) -> Self {
        let mut values = Self::default();
        items.into_iter().for_each(|value| values.push(value));
        values
    }
}
