//! Bounds on a formula while one of its inputs runs over a stretch, and the others stay anywhere within theirs.
//!
//! Beside the value and the slope, each step tells what samples would miss. A function bends within some *reach* of its
//! argument: 8 for `exp`, a few times the distance to the pole for a quotient. While no argument moves farther than
//! that, a few samples show all there is. If one does, the whole variation of that step is *hidden*, and later steps
//! pass that amount on. So a pulse of any width shows as hidden until a stretch is as short as the pulse.

mod elementary;
mod sampled;
mod special;

use std::ops::{Add, Mul, Neg, Sub};

use super::elementary::Unary;
use super::operator::{Binary, Comparison};
use crate::numeric::{Interval, Scaled};
pub(super) use sampled::Lattice;

/// An argument may move by this many times its distance from a singularity.
const REACH_TO_SINGULARITY: f64 = 4.1;

/// The worst that may happen on a stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Regularity {
    Smooth,
    Kink,
    Jump,
    /// A pole, or the edge of a domain.
    Singular,
}

/// Where on a stretch a formula has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Nowhere,
    Possibly,
    Everywhere,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) value: Interval,
    /// The derivative by the share of the stretch. It is zero for what does not vary along it.
    pub(super) slope: Interval,
    /// The value at the middle of the stretch.
    pub(super) middle: Interval,
    /// The most by which the formula differs from one that samples can follow.
    pub(super) hidden: Scaled,
    /// The product of the exponents so far, since powers of powers make a narrow peak too.
    power: f64,
    pub(super) regularity: Regularity,
    pub(super) gap: Gap,
}

/// What a function of one number does on an interval of arguments.
struct Image {
    value: Interval,
    slope: Interval,
    regularity: Regularity,
    gap: Gap,
    reach: Scaled,
}

impl Bounds {
    pub(super) fn fixed(value: Interval) -> Self {
        let (regularity, gap) = (Regularity::Smooth, Gap::Nowhere);
        Self { value, slope: Interval::ZERO, middle: value, hidden: Scaled::ZERO, power: 1.0, regularity, gap }
    }

    pub(super) fn number(value: f64) -> Self {
        if value.is_nan() { Self::undefined() } else { Self::fixed(Interval::point(value)) }
    }

    /// The input that runs from `low` to `high`.
    pub(super) fn running(low: f64, high: f64) -> Self {
        let [start, end] = [low, high].map(Interval::point);
        Self {
            slope: end - start,
            middle: (start + end) * Interval::point(0.5),
            ..Self::fixed(Interval::new(low, high))
        }
    }

    pub(super) fn undefined() -> Self {
        Self { gap: Gap::Everywhere, ..Self::fixed(Interval::entire()) }
    }

    /// A smooth function of the `operands` of which nothing else is known.
    pub(super) fn blank(operands: &[Self]) -> Self {
        let slope = if operands.iter().any(Self::varies) { Interval::entire() } else { Interval::ZERO };
        let hidden = if operands.iter().all(Self::is_shown_by_samples) { Scaled::ZERO } else { Scaled::INFINITY };
        Self { slope, hidden, ..Self::fixed(Interval::entire()) }.after(operands)
    }

    pub(super) fn varies(&self) -> bool {
        !self.slope.is_zero()
    }

    /// Whether it is smooth, and no more of it is hidden than its rounding.
    pub(super) fn is_shown_by_samples(&self) -> bool {
        let is_slight = self.hidden.is_finite() && self.hidden <= self.value.largest() * f64::EPSILON;
        self.regularity == Regularity::Smooth && (self.hidden.is_zero() || is_slight && self.value.is_bounded())
    }

    pub(super) fn is_continuous(&self) -> bool {
        self.regularity <= Regularity::Kink && self.gap == Gap::Nowhere
    }

    /// The most that it changes along the stretch.
    pub(super) fn variation(&self) -> Scaled {
        self.value.width().min(self.slope.largest())
    }

    /// The same values, as something that does not vary along the stretch.
    pub(super) fn still(self) -> Self {
        Self { gap: self.gap, ..Self::fixed(self.value) }
    }

    /// Something within `value` that changes by `slope` along the stretch, with nothing known of its middle.
    pub(super) fn drifting(value: Interval, slope: Interval) -> Self {
        Self { slope, ..Self::fixed(value) }
    }

    /// Bounds from samples, with a feature of this `height` that the samples do not show.
    pub(super) fn hiding(self, height: Scaled, regularity: Regularity) -> Self {
        if height.is_zero() && regularity == Regularity::Smooth {
            return self;
        }
        let mut bounds = Self { hidden: self.hidden + height, regularity: self.regularity.max(regularity), ..self };
        if !bounds.is_shown_by_samples() {
            (bounds.value, bounds.middle) = (self.value.widened(height), self.middle.widened(height));
            (bounds.slope, bounds.gap) = (Interval::entire(), self.gap.min(Gap::Possibly));
        }
        bounds
    }

    /// One of the two levels of a single jump. More jumps than one stay as they are.
    pub(super) fn level(self, is_above: bool) -> Self {
        let [low, high] = self.value.ends();
        if high - low == 1.0 { Self::number(if is_above { high } else { low }) } else { self }
    }

    /// Its part from zero up, or that below zero.
    pub(super) fn beside_zero(self, is_above: bool) -> Self {
        let Interval { low, high } = self.value;
        let value = match is_above {
            true if high.is_positive() => Interval::new(low.max(Scaled::ZERO), high),
            false if low.is_negative() => Interval::new(low, high.min(Scaled::new(-1.0, -5000.0))),
            _ => return Self::undefined(),
        };
        Self { value, middle: value, ..self }
    }

    /// The result of a function on one side of zero. It is regular there, if its break was that of the `argument` zero.
    pub(super) fn without_break(self, argument: Interval) -> Self {
        match self.gap != Gap::Everywhere && argument.holds_zero() {
            true => Self { regularity: Regularity::Smooth, gap: Gap::Nowhere, ..self },
            false => self,
        }
    }

    /// 1 or −1 if it is continuous and only rises or only falls.
    pub(super) fn trend(&self) -> Option<f64> {
        // At a kink a weak slope may hide a level stretch.
        let is_strict = !self.slope.holds_zero()
            || self.regularity == Regularity::Smooth && self.varies() && !self.slope.straddles_zero();
        (self.is_continuous() && is_strict).then_some(if self.slope.high.is_positive() { 1.0 } else { -1.0 })
    }

    /// 1 or −1 if it keeps that sign.
    pub(super) fn sign(&self) -> Option<f64> {
        (!self.value.holds_zero()).then_some(if self.value.low.is_positive() { 1.0 } else { -1.0 })
    }

    /// Takes over the faults of its `operands`, and tightens each part by the others.
    fn after(mut self, operands: &[Self]) -> Self {
        for operand in operands {
            self.power = self.power.max(operand.power);
            self.regularity = self.regularity.max(operand.regularity);
            self.gap = self.gap.max(operand.gap);
        }
        if self.gap == Gap::Everywhere {
            return Self::undefined();
        }
        if self.gap == Gap::Nowhere && (!self.varies() || self.value.is_point()) {
            return Self::fixed(self.value);
        }
        if self.is_continuous() {
            // The mean value theorem does not overrate terms that cancel.
            self.value = self.value.within(self.middle.widened(self.slope.largest() * 0.5));
        }
        Self { hidden: self.hidden.min(self.variation()), ..self }
    }

    /// A function of it, with this `image` and this value at the `middle`.
    fn through(self, image: &Image, middle: Interval, fineness: f64) -> Self {
        let regularity = if self.varies() { image.regularity } else { Regularity::Smooth };
        let is_in_reach = regularity == Regularity::Smooth && self.variation() * fineness <= image.reach;
        let hidden = if is_in_reach { image.slope.largest() * self.hidden } else { Scaled::INFINITY };
        let slope = image.slope * self.slope;
        Self { value: image.value, slope, middle, hidden, power: 1.0, regularity, gap: image.gap }.after(&[self])
    }

    /// `fineness` divides every reach.
    pub(super) fn unary(self, unary: Unary, fineness: f64) -> Self {
        let function = unary.get();
        if unary == Unary::NEGATE || self.gap == Gap::Everywhere {
            return -self;
        }
        let Some(image) = function.image(self.value) else { return Self::undefined() };
        let middle = if self.varies() { function.image(self.middle).map(|image| image.value) } else { None };
        self.through(&image, middle.unwrap_or(image.value), fineness)
    }

    pub(super) fn binary(self, binary: Binary, other: Self, fineness: f64) -> Self {
        if self.gap == Gap::Everywhere || other.gap == Gap::Everywhere {
            return Self::undefined();
        }
        match binary {
            Binary::Add => self + other,
            Binary::Subtract => self - other,
            Binary::Multiply => self * other,
            Binary::Divide => self * other.reciprocal(fineness),
            Binary::Power => self.power(other, fineness),
            Binary::Min => self.min(other),
            Binary::Max => -(-self).min(-other),
            Binary::Atan2 => self.atan2(other, fineness),
            Binary::Bessel(kind) => special::bessel(kind, self, other, fineness),
            Binary::Legendre(kind) => special::legendre(kind, self, other, fineness),
            Binary::Compare(comparison) => (self - other).compared(comparison),
        }
    }

    fn reciprocal(self, fineness: f64) -> Self {
        if self.value.is_zero() {
            return Self::undefined();
        }
        let value = self.value.reciprocal();
        let (regularity, gap) = match self.value.holds_zero() {
            true => (Regularity::Singular, Gap::Possibly),
            false => (Regularity::Smooth, Gap::Nowhere),
        };
        let reach = self.value.smallest() * REACH_TO_SINGULARITY;
        let image = Image { value, slope: -(value.abs() * value.abs()), regularity, gap, reach };
        self.through(&image, self.middle.reciprocal(), fineness)
    }

    /// A positive, whole power.
    pub(super) fn whole_power(self, exponent: f64, fineness: f64) -> Self {
        // Up to this degree, a power is a polynomial that samples follow. Beyond, it grows like `exp`.
        const MOST_DEGREE: f64 = 16.0;
        let power = self.power * exponent;
        let image = Image {
            value: self.value.whole_power(exponent),
            slope: self.value.whole_power(exponent - 1.0) * Interval::point(exponent),
            regularity: Regularity::Smooth,
            gap: Gap::Nowhere,
            reach: if power <= MOST_DEGREE { Scaled::INFINITY } else { self.value.smallest() * (8.0 / exponent) },
        };
        Self { power, ..self.through(&image, self.middle.whole_power(exponent), fineness) }
    }

    fn power(self, exponent: Self, fineness: f64) -> Self {
        let [least, most] = exponent.value.ends();
        if exponent.value.is_point() && least.fract() == 0.0 && (least != 0.0 || exponent.value.is_zero()) {
            let power = if least == 0.0 { Self::number(1.0) } else { self.whole_power(least.abs(), fineness) };
            return if least < 0.0 { power.reciprocal(fineness) } else { power }.after(&[self, exponent]);
        }
        if self.value.is_zero() && least > 0.0 {
            return Self::number(0.0).after(&[self, exponent]);
        }
        let of_positive = |base: Self| (base.unary(Unary::LN, fineness) * exponent).unary(Unary::EXP, fineness);
        if self.value.high.is_negative() && !exponent.varies() && least.ceil() <= most {
            // At each whole exponent it keeps its sign, as a term of a power series does.
            return Self { gap: Gap::Possibly, ..Self::fixed(Interval::new(-1.0, 1.0)) } * of_positive(-self);
        }
        let power = of_positive(self);
        if self.value.is_zero() && most >= 0.0 || self.value.low.is_negative() && least.ceil() <= most {
            // There are values at whole exponents alone, of either sign.
            let size = if self.value.is_zero() {
                Scaled::ONE
            } else {
                of_positive(self.unary(Unary::ABS, fineness)).value.high
            };
            return Self::broken(Interval::new(-size, size), Regularity::Singular, Gap::Possibly, &[self, exponent]);
        }
        // Zero has a power, though it has no logarithm.
        let is_whole = !self.value.low.is_negative() && least > 0.0;
        if is_whole { Self { gap: self.gap.max(exponent.gap), ..power } } else { power }
    }

    /// Anything within `value`, with a break of this `regularity` wherever the `operands` vary.
    fn broken(value: Interval, regularity: Regularity, gap: Gap, operands: &[Self]) -> Self {
        let mut bounds = Self { gap, ..Self::fixed(value) };
        if operands.iter().any(Self::varies) {
            bounds = Self { slope: Interval::entire(), hidden: Scaled::INFINITY, regularity, ..bounds };
        }
        bounds.after(operands)
    }

    /// One of the two, where it is not known which.
    pub(super) fn either(self, other: Self) -> Self {
        let (value, middle) = (self.value.hull(other.value), self.middle.hull(other.middle));
        let hidden = self.hidden.max(other.hidden);
        Self { value, middle, slope: self.slope.hull(other.slope), hidden, ..self }.after(&[other])
    }

    fn min(self, other: Self) -> Self {
        let difference = self - other;
        if !difference.value.straddles_zero() {
            let [lesser, greater] = if difference.value.high.is_positive() { [other, self] } else { [self, other] };
            return if greater.gap == Gap::Nowhere { lesser } else { lesser.after(&[greater]) };
        }
        let mut least = self.either(other);
        least.value.high = self.value.high.min(other.value.high).max(least.value.low);
        if difference.varies() {
            (least.hidden, least.regularity) = (least.variation(), least.regularity.max(Regularity::Kink));
        }
        least
    }

    fn atan2(self, x: Self, fineness: f64) -> Self {
        let angle = |rise: Self, run: Self| (rise * run.reciprocal(fineness)).unary(Unary::ATAN, fineness);
        let y = self.value;
        if x.value.low.is_positive() {
            angle(self, x)
        } else if !y.holds_zero() {
            Self::number(if y.low.is_positive() { 90.0 } else { -90.0 }) - angle(x, self)
        } else if x.value.high.is_negative() && y.low.is_zero() {
            Self::number(180.0) + angle(self, x)
        } else {
            Self::broken(Interval::new(-180.0, 180.0), Regularity::Jump, Gap::Nowhere, &[self, x])
        }
    }

    /// The truth of a comparison whose sides have this difference.
    fn compared(self, comparison: Comparison) -> Self {
        let Interval { low, high } = self.value;
        let signs = [(low.is_negative(), -1.0), (self.value.holds_zero(), 0.0), (high.is_positive(), 1.0)];
        let truths = signs.into_iter().filter(|&(occurs, _)| occurs).map(|(_, sign)| f64::from(comparison.holds(sign)));
        let (least, most) = crate::numeric::extent(truths);
        Self::broken(Interval::new(least, most), Regularity::Jump, Gap::Nowhere, &[self])
    }

    /// An `if` with this condition.
    pub(super) fn choose(self, then: Self, otherwise: Self) -> Self {
        let chosen = match (then.gap, otherwise.gap) {
            _ if self.value.is_point() && self.value.is_zero() => otherwise,
            _ if self.value.is_point() => then,
            (Gap::Everywhere, Gap::Everywhere) => then,
            (Gap::Everywhere, _) => Self { gap: Gap::Possibly, ..otherwise },
            (_, Gap::Everywhere) => Self { gap: Gap::Possibly, ..then },
            _ => then.either(otherwise),
        };
        if !self.varies() {
            return chosen.after(&[self]);
        }
        Self::broken(chosen.value, chosen.regularity, chosen.gap, &[self])
    }
}

impl Neg for Bounds {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, slope: -self.slope, middle: -self.middle, ..self }
    }
}

impl Add for Bounds {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (value, middle) = (self.value + other.value, self.middle + other.middle);
        let (slope, hidden) = (self.slope + other.slope, self.hidden + other.hidden);
        // Slopes that cancel exactly leave the value of the middle.
        let value = if slope.is_zero() && self.is_continuous() && other.is_continuous() { middle } else { value };
        Self { value, slope, middle, hidden, ..self }.after(&[other])
    }
}

impl Sub for Bounds {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Bounds {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let slope = self.slope * other.value + self.value * other.slope;
        let hidden = self.hidden * other.value.largest() + other.hidden * self.value.largest();
        Self { value: self.value * other.value, slope, middle: self.middle * other.middle, hidden, ..self }
            .after(&[other])
    }
}
