//! A stretch of one variable, and where to cut it.

use crate::numeric::digits::rounded;

/// A stretch whose ends have a larger ratio is cut by ratio, and not by length.
const WIDE_RATIO: f64 = 16.0;

/// The numbers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Span {
    /// The ends may come in either order.
    pub(crate) fn new(one: f64, other: f64) -> Self {
        Self { low: one.min(other), high: one.max(other) }
    }

    pub(crate) fn point(place: f64) -> Self {
        Self { low: place, high: place }
    }

    pub(crate) fn width(self) -> f64 {
        self.high - self.low
    }

    pub(crate) fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }

    /// The place at a `share` from 0 to 1. The ends are exact.
    pub(crate) fn at(self, share: f64) -> f64 {
        if share == 1.0 { self.high } else { self.low + share * self.width() }
    }

    pub(crate) fn contains(self, place: f64) -> bool {
        self.low <= place && place <= self.high
    }

    /// What it shares with `other`, if that is more than a point.
    pub(crate) fn overlap(self, other: Self) -> Option<Self> {
        Some(Self { low: self.low.max(other.low), high: self.high.min(other.high) }).filter(|both| both.low < both.high)
    }

    /// Whether they have a place in common.
    pub(crate) fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// The share at which a `place` lies; 0 if it is a single value.
    pub(crate) fn share(self, place: f64) -> f64 {
        if self.low == self.high { 0.0 } else { (place - self.low) / self.width() }
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The greatest size of its numbers.
    pub(super) fn largest(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// The size to which the error of a `place` in it is relative.
    ///
    /// Near zero no relative accuracy can be had, so there it is 1, or the width if that is less.
    pub(super) fn scale(self, place: f64) -> f64 {
        place.abs().max(self.width().min(1.0))
    }

    /// Whether it is a few doubles wide, or no wider than `finest`.
    pub(super) fn is_sliver(self, finest: f64) -> bool {
        self.width() <= finest.max(4.0 * f64::EPSILON * self.largest()).max(1e-300)
    }

    /// The width near zero at which a singularity in it counts as placed.
    pub(super) fn finest(self) -> f64 {
        1e-16 * self.scale(0.0)
    }

    /// Its number with the fewest digits, which is where a user will have put a pole or a jump.
    pub(crate) fn roundest(self) -> f64 {
        let candidates = [0.0].into_iter().chain((1..17).map(|digits| rounded(self.middle(), digits)));
        candidates.into_iter().find(|&place| self.contains(place)).unwrap_or(self.middle())
    }

    /// Its two parts. One that `has_break` is cut at zero or near it, where breaks are most common.
    pub(super) fn parts(self, has_break: bool) -> [Self; 2] {
        let (near, far) = (self.low.abs().min(self.high.abs()), self.largest());
        let size = match self.low < 0.0 && self.high > 0.0 {
            true if has_break || far > WIDE_RATIO * near || far > 1e6 => Some(0.0),
            true => None,
            false if near == 0.0 && far > 1e6 => Some(far.sqrt()),
            false if near == 0.0 => has_break.then_some(far / WIDE_RATIO),
            false => (far > WIDE_RATIO * near).then(|| near.sqrt() * far.sqrt()),
        };
        self.cut(size.map_or(self.middle(), |size| size * self.middle().signum() + 0.0))
    }

    pub(super) fn cut(self, at: f64) -> [Self; 2] {
        [Self { high: at, ..self }, Self { low: at, ..self }]
    }
}
