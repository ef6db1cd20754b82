//! What a number of a case must meet.

use std::ops::RangeInclusive;

/// The values that a key may have.
#[derive(Clone, Copy)]
pub(in crate::case) struct Rule<'a> {
    least: f64,
    most: f64,
    /// The values in words, which complete "give …" in a refusal.
    pub(in crate::case) wanted: &'a str,
}

/// Far beyond any dam or model of one, and narrow enough that no power of a length overflows.
pub(in crate::case) const LENGTH: Rule = Rule::new(1e-4..=1e6, "a positive length in m, from 0.0001 to 1000000");
// Beyond the bounds of these three, products of the inputs could leave the range of a double.
pub(in crate::case) const SIZE: Rule = Rule::new(1e-12..=1e12, "a positive number, from 1e-12 to 1e12");
pub(in crate::case) const AMOUNT: Rule = Rule::new(0.0..=1e12, "zero or a positive number, up to 1e12");
pub(in crate::case) const SIGNED: Rule = Rule::new(-1e12..=1e12, "a number from -1e12 to 1e12");
pub(in crate::case) const FINITE: Rule = Rule::new(f64::MIN..=f64::MAX, "a number");
pub(in crate::case) const POSITIVE: Rule = Rule::between(0.0, f64::INFINITY, "a positive number");
pub(in crate::case) const NOT_NEGATIVE: Rule = Rule::new(0.0..=f64::MAX, "zero or a positive number");

impl<'a> Rule<'a> {
    pub(in crate::case) const fn new(range: RangeInclusive<f64>, wanted: &'a str) -> Self {
        Self { least: *range.start(), most: *range.end(), wanted }
    }

    /// The values between `low` and `high`, without either end.
    pub(in crate::case) const fn between(low: f64, high: f64, wanted: &'a str) -> Self {
        Self::new(low.next_up()..=high.next_down(), wanted)
    }

    /// Admits zero and anything up to less than `high`.
    pub(in crate::case) const fn below(high: f64, wanted: &'a str) -> Self {
        Self::new(0.0..=high.next_down(), wanted)
    }

    /// The same bounds in other words.
    pub(in crate::case) const fn wanting(self, wanted: &str) -> Rule<'_> {
        Rule { least: self.least, most: self.most, wanted }
    }

    pub(in crate::case) fn admits(&self, value: f64) -> bool {
        (self.least..=self.most).contains(&value)
    }
}
