//! Interval arithmetic. Each result holds the exact result for any operands within the operands' intervals.

use std::ops::{Add, Mul, Neg, Sub};

use super::Scaled;
use super::Toward::{Down, Up};

/// The numbers from `low` to `high`. An infinite end means that there is no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub(crate) low: Scaled,
    pub(crate) high: Scaled,
}

impl Interval {
    pub(crate) const ZERO: Self = Self { low: Scaled::ZERO, high: Scaled::ZERO };

    #[inline]
    pub(crate) fn new(low: impl Into<Scaled>, high: impl Into<Scaled>) -> Self {
        Self { low: low.into(), high: high.into() }
    }

    #[inline]
    pub(crate) fn point(value: impl Into<Scaled>) -> Self {
        let value = value.into();
        Self { low: value, high: value }
    }

    /// All numbers.
    pub(crate) fn entire() -> Self {
        Self::new(-Scaled::INFINITY, Scaled::INFINITY)
    }

    /// The ends as doubles, which may overflow or vanish.
    pub(crate) fn ends(self) -> [f64; 2] {
        [self.low.to_f64(), self.high.to_f64()]
    }

    #[inline]
    pub(crate) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The part of it within `other`; or, if there is none, the nearest end of `other`.
    #[inline]
    pub(crate) fn within(self, other: Self) -> Self {
        Self { low: self.low.max(other.low).min(other.high), high: self.high.min(other.high).max(other.low) }
    }

    #[inline]
    pub(crate) fn widened(self, by: impl Into<Scaled>) -> Self {
        let by = by.into();
        self + Self { low: -by, high: by }
    }

    #[inline]
    pub(crate) fn width(self) -> Scaled {
        self.high + -self.low
    }

    /// The greatest size of its numbers.
    #[inline]
    pub(crate) fn largest(self) -> Scaled {
        (-self.low).max(self.high)
    }

    /// The least size of its numbers.
    #[inline]
    pub(crate) fn smallest(self) -> Scaled {
        self.low.max(-self.high).max(Scaled::ZERO)
    }

    #[inline]
    pub(crate) fn is_point(self) -> bool {
        self.low == self.high
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    pub(crate) fn is_bounded(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    #[inline]
    pub(crate) fn holds_zero(self) -> bool {
        !self.low.is_positive() && !self.high.is_negative()
    }

    /// Whether it has numbers of both signs.
    #[inline]
    pub(crate) fn straddles_zero(self) -> bool {
        self.low.is_negative() && self.high.is_positive()
    }

    pub(crate) fn abs(self) -> Self {
        Self { low: self.smallest(), high: self.largest() }
    }

    /// The reciprocals of its numbers other than zero.
    pub(crate) fn reciprocal(self) -> Self {
        if self.straddles_zero() || self.is_zero() {
            Self::entire()
        } else if self.low.is_negative() {
            -(-self).reciprocal()
        } else {
            Self { low: self.high.reciprocal(Down), high: self.low.abs().reciprocal(Up) }
        }
    }

    /// Its power with a whole `exponent` that is not negative.
    pub(crate) fn whole_power(self, exponent: f64) -> Self {
        let of_point = |base: Scaled| {
            let (mut result, mut square, mut left) = (Self::point(1.0), Self::point(base), exponent);
            loop {
                let half = (left / 2.0).floor();
                if left > 2.0 * half {
                    result = result * square;
                }
                if half == 0.0 {
                    return result;
                }
                (square, left) = (square * square, half);
            }
        };
        let base = if (exponent / 2.0).fract() == 0.0 { self.abs() } else { self };
        Self { low: of_point(base.low).low, high: of_point(base.high).high }
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { low: self.low.plus(other.low, Down), high: self.high.plus(other.high, Up) }
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if !self.low.is_negative() {
            let for_low = if other.low.is_negative() { self.high } else { self.low };
            let for_high = if other.high.is_negative() { self.low } else { self.high };
            Self { low: for_low.times(other.low, Down), high: for_high.times(other.high, Up) }
        } else if !self.high.is_positive() {
            -(-self * other)
        } else {
            Self {
                low: self.low.times(other.high, Down).min(self.high.times(other.low, Down)),
                high: self.low.times(other.low, Up).max(self.high.times(other.high, Up)),
            }
        }
    }
}
