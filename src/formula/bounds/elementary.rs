//! The image of an interval under an elementary function, from the function's declaration.

use super::{Gap, Image, REACH_TO_SINGULARITY, Regularity};
use crate::formula::elementary::{Elementary, Shape};
use crate::numeric::{Angle, Interval, Scaled, extent};

/// The value and the slope of a function.
struct Tangent {
    value: Interval,
    slope: Interval,
}

impl Tangent {
    fn hull(self, other: Self) -> Self {
        Self { value: self.value.hull(other.value), slope: self.slope.hull(other.slope) }
    }
}

/// All that `number` may be if it is off by this `share`. The sign stays.
fn around(number: Scaled, share: f64) -> Interval {
    if number.to_f64().is_nan() {
        Interval::entire()
    } else {
        Interval::point(number) * Interval::new(1.0 / (1.0 + share), 1.0 + share)
    }
}

/// `number` as a double that is zero only if the number is.
fn nonvanishing(number: Scaled) -> f64 {
    let double = number.to_f64();
    if number.is_zero() || double.abs() >= f64::MIN_POSITIVE { double } else { f64::MIN_POSITIVE.copysign(double) }
}

impl Elementary {
    /// `None` if it has no value anywhere on `x`.
    pub(super) fn image(&self, x: Interval) -> Option<Image> {
        let domain = Interval::new(self.domain[0], self.domain[1]);
        let inside = x.within(domain);
        let is_on_pole =
            || inside.is_point() && self.is_undefined(nonvanishing(inside.low), 0.0) && inside.is_bounded();
        if x.high < domain.low || x.low > domain.high || is_on_pole() {
            return None;
        }
        let clearance = self.clearance(x);
        let reach = Scaled::from((self.reach)(x.smallest().to_f64(), x.largest().to_f64()));
        let reach = reach.min(clearance * REACH_TO_SINGULARITY);
        let (Tangent { value, slope }, mut regularity) = match self.shape {
            Shape::Bend => (self.bend(inside), Regularity::Smooth),
            Shape::Wave(right_angles) => (self.wave(x, right_angles), Regularity::Smooth),
            Shape::Gamma => (self.gamma(x), Regularity::Smooth),
            Shape::Corner => corner(x),
            Shape::Steps => self.steps(x),
        };
        let mut gap = Gap::Nowhere;
        if clearance.is_zero() {
            regularity = Regularity::Singular;
            gap = if inside == x && value.is_bounded() { Gap::Nowhere } else { Gap::Possibly };
        }
        Some(Image { value, slope, regularity, gap, reach })
    }

    /// The distance from `x` to the nearest singularity on the real line.
    fn clearance(&self, x: Interval) -> Scaled {
        let next_pole = x.low.to_f64().ceil();
        let places = match self.shape {
            Shape::Gamma if x.low.is_positive() => [0.0, f64::INFINITY],
            Shape::Gamma if !next_pole.is_finite() => return Scaled::ZERO,
            Shape::Gamma => [next_pole - 1.0, next_pole],
            _ => self.domain,
        };
        let distances =
            places.into_iter().filter(|place| place.is_finite()).map(|place| (x - Interval::point(place)).smallest());
        distances.fold(Scaled::INFINITY, Scaled::min)
    }

    fn tangent(&self, x: Scaled) -> Tangent {
        // Slopes take a few more roundings than values.
        const SLOPE_ULPS: f64 = 64.0;
        let argument = x.to_f64() + 0.0;
        let value = (self.value)(argument);
        let slope = (self.slope)(argument, value);
        let rounding = (self.ulps + 1.0) * f64::EPSILON;
        let is_tiny = !x.is_zero() && argument.abs() < 1e-300;
        let is_beyond = !(x.is_zero() || is_tiny || value.is_normal() && slope.is_normal());
        let (value, slope, share) = match self.scaled {
            Some(scaled) if is_beyond || is_tiny && self.domain[0] == 0.0 => {
                let [value, slope] = scaled(x);
                // The exponent of such a number is rounded too.
                let exponent = if value.is_zero() || !value.is_finite() { 0.0 } else { value.abs().ln().abs() };
                (value, slope, rounding + 8.0 * f64::EPSILON * exponent)
            }
            _ if is_tiny && (self.value)(0.0) == 0.0 => (x * slope, slope.into(), rounding),
            _ => (value.into(), slope.into(), if x.is_zero() { 0.0 } else { rounding }),
        };
        Tangent { value: around(value, share), slope: around(slope, share + SLOPE_ULPS * f64::EPSILON) }
    }

    fn bend(&self, x: Interval) -> Tangent {
        let mut image = self.tangent(x.low);
        if !x.is_point() {
            image = image.hull(self.tangent(x.high));
        }
        if x.straddles_zero() {
            image = image.hull(self.tangent(Scaled::ZERO));
        }
        // Rounding must not carry it past the values that it has at all, or sqrt(1 − tanh u) would seem to have gaps.
        let [first, last] = self.domain;
        let (least, most) = extent([first, first.max(0.0), last].map(self.value));
        Tangent { value: image.value.within(Interval::new(least, most)), ..image }
    }

    fn wave(&self, x: Interval, right_angles: u8) -> Tangent {
        const LARGEST_ANGLE: f64 = 1e15;
        let [low, high] = [x.low, x.high].map(nonvanishing);
        let whole = Interval::new(-1.0, 1.0);
        let sine = |right_angles: u8| {
            let at = |degrees: f64| {
                let angle = Angle::from_degrees(degrees);
                let value = [Angle::sin, Angle::cos][usize::from(right_angles % 2)](angle);
                around(value.into(), (self.ulps + 1.0) * f64::EPSILON)
            };
            let ends = if right_angles < 2 { at(low).hull(at(high)) } else { -at(low).hull(at(high)) };
            let passes = |phase: f64| {
                let phase = phase - 90.0 * f64::from(right_angles);
                phase + 360.0 * ((high - phase) / 360.0).floor() >= low
            };
            match high - low < 360.0 && (high.abs() < LARGEST_ANGLE || low == high) {
                true if low == high => ends.within(whole),
                true => {
                    let crest = |phase: f64, value: f64| if passes(phase) { Interval::point(value) } else { ends };
                    ends.hull(crest(90.0, 1.0)).hull(crest(270.0, -1.0)).within(whole)
                }
                false => whole,
            }
        };
        let greatest = around((self.slope)(0.0, 0.0).into(), f64::EPSILON);
        Tangent { value: sine(right_angles), slope: sine(right_angles + 1) * greatest }
    }

    fn gamma(&self, x: Interval) -> Tangent {
        // The least of its values above 0, and the error of the digamma function.
        const LEAST: f64 = 0.885_603_194_410_888;
        const DIGAMMA_ERROR: f64 = 1e-12;
        if self.clearance(x).is_zero() {
            let value = if x.low.is_zero() { Interval::new(LEAST, f64::INFINITY) } else { Interval::entire() };
            return Tangent { value, slope: Interval::entire() };
        }
        let at = |x: Scaled| {
            let Tangent { value, slope } = self.tangent(x);
            let may_turn = x < Scaled::from(2.0);
            Tangent { value, slope: if may_turn { slope.widened(value.largest() * DIGAMMA_ERROR) } else { slope } }
        };
        let Tangent { mut value, slope } = at(x.low).hull(at(x.high));
        if slope.holds_zero() {
            // Its size is least somewhere between.
            let least = (value.smallest() + -(slope.largest() * x.width()))
                .max(if x.low.is_positive() { LEAST } else { 0.0 }.into());
            value = value.hull(Interval::point(if value.low.is_negative() { -least } else { least }));
        }
        Tangent { value, slope }
    }

    fn steps(&self, x: Interval) -> (Tangent, Regularity) {
        let [low, high] = [x.low, x.high].map(nonvanishing).map(self.value);
        match low == high && low.is_finite() {
            true => (Tangent { value: Interval::point(low), slope: Interval::ZERO }, Regularity::Smooth),
            false => {
                let value = Interval::new(low.min(f64::MAX), high.max(f64::MIN));
                (Tangent { value, slope: Interval::entire() }, Regularity::Jump)
            }
        }
    }
}

fn corner(x: Interval) -> (Tangent, Regularity) {
    let (slope, regularity) = match x.straddles_zero() {
        true => (Interval::new(-1.0, 1.0), Regularity::Kink),
        false => (Interval::point(if x.low.is_negative() { -1.0 } else { 1.0 }), Regularity::Smooth),
    };
    (Tangent { value: x.abs(), slope }, regularity)
}
