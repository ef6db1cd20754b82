//! The functions of one number, each declared once: its value at three precisions, its slope, shape and domain.
//!
//! The parser, the estimate of rounding, the bounds on intervals and the page for the screen all work from this list.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LN_10, PI};

use dashu_float::ops::Abs;
use special::{Error, Gamma, LambertW};
use xprec::Df64;

use crate::numeric::special::{expint, scaled_expint};
use crate::numeric::wide::{self, Wide, special as series};
use crate::numeric::{Angle, Scaled};

const DEGREE: f64 = PI / 180.0;
const INFINITY: f64 = f64::INFINITY;
/// The least double, and so the most that an underflow loses.
pub(super) const UNDERFLOW: f64 = 5e-324;
/// An error above this share of its number is too large to be passed on by the slope.
pub(super) const SMALL_ERROR: f64 = 1e-4;

/// What bounds a function between two arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// On either side of 0, both the value and the slope only rise or only fall.
    Bend,
    /// The same, with a kink at 0.
    Corner,
    /// The sine of the argument plus so many right angles.
    Wave(u8),
    /// It is constant between its jumps.
    Steps,
    /// It has poles at 0, −1, −2 …, and between them its slope only rises or only falls.
    Gamma,
}

pub(super) struct Elementary {
    pub(super) name: &'static str,
    pub(super) value: fn(f64) -> f64,
    /// The error of that, in units of the last place.
    pub(super) ulps: f64,
    /// The derivative, from the argument and the value. A wave gives its greatest.
    pub(super) slope: fn(f64, f64) -> f64,
    pub(super) shape: Shape,
    /// The least and the greatest argument. The function is singular at a finite end.
    pub(super) domain: [f64; 2],
    /// The widest range of arguments that holds no more than one bend, from their least and greatest size.
    pub(super) reach: fn(f64, f64) -> f64,
    /// Value and slope, for where one of them or the argument is beyond the doubles.
    pub(super) scaled: Option<fn(Scaled) -> [Scaled; 2]>,
    pub(super) pair: Option<fn(Df64) -> Df64>,
    /// It is called only within the domain.
    pub(super) wide: fn(&Wide) -> Option<Wide>,
    /// Whether the script of a chart's page has it.
    pub(super) is_on_pages: bool,
}

const EXACT: Elementary = Elementary {
    name: "−",
    value: |x| -x,
    ulps: 0.0,
    slope: |_, _| -1.0,
    shape: Shape::Bend,
    domain: [-INFINITY, INFINITY],
    reach: |_, _| INFINITY,
    scaled: None,
    pair: Some(|x| -x),
    wide: |x| Some(-x),
    is_on_pages: true,
};
const ROUNDED: Elementary = Elementary { ulps: 2.0, ..EXACT };
const STEPS: Elementary = Elementary { shape: Shape::Steps, slope: |_, _| 0.0, ..EXACT };
const WAVE: Elementary = Elementary { slope: |_, _| DEGREE, reach: |_, _| 540.0, ..ROUNDED };
const GROWING: Elementary = Elementary { reach: |_, _| 8.0, ..ROUNDED };
/// A function with poles on the imaginary axis.
const LEVELLING: Elementary = Elementary { reach: |near, _| 2.0 * libm::hypot(near, 1.0), ..ROUNDED };
const FROM_ZERO: Elementary = Elementary { domain: [0.0, INFINITY], ..ROUNDED };
const WITHIN_ONE: Elementary = Elementary { domain: [-1.0, 1.0], ..ROUNDED };
const ERROR_FUNCTION: Elementary =
    Elementary { reach: |_, far| 8.0 / (1.0 + far), ulps: 4.0, pair: None, is_on_pages: false, ..EXACT };

#[rustfmt::skip]
static ALL: [Elementary; 30] = [
    EXACT,
    Elementary { name: "abs", value: f64::abs, slope: |x, _| x.signum(), shape: Shape::Corner,
        pair: Some(Df64::abs), wide: |x| Some(x.clone().abs()), ..EXACT },
    Elementary { name: "exp", value: libm::exp, ulps: 1.0, slope: |_, y| y,
        scaled: Some(|x| [Scaled::exp(x.to_f64()); 2]), pair: Some(Df64::exp), wide: series::exp, ..GROWING },
    Elementary { name: "ln", value: libm::log, ulps: 1.0, slope: |x, _| 1.0 / x,
        scaled: Some(|x| logarithm(x, 1.0)), pair: Some(Df64::ln), wide: |x| Some(x.ln()), ..FROM_ZERO },
    Elementary { name: "sin", value: |x| Angle::from_degrees(x).sin(), shape: Shape::Wave(0),
        pair: Some(|x| wave(x, 0.0)), wide: |x| Some(x.sin_unit(360)), ..WAVE },
    Elementary { name: "cos", value: |x| Angle::from_degrees(x).cos(), shape: Shape::Wave(1),
        pair: Some(|x| wave(x, 1.0)), wide: |x| Some(x.cos_unit(360)), ..WAVE },
    Elementary { name: "atan", value: |x| libm::atan(x).to_degrees(), slope: |x, _| 1.0 / DEGREE / (1.0 + x * x),
        pair: Some(|x| x.atan().to_degrees()), wide: |x| Some(x.atan_unit(360)), ..LEVELLING },
    Elementary { name: "rad", value: f64::to_radians, ulps: 1.0, slope: |_, _| DEGREE,
        scaled: Some(|x| [x * DEGREE, DEGREE.into()]),
        pair: Some(Df64::to_radians), wide: |x| Some(x * Wide::pi(x.precision()) / 180u8), ..ROUNDED },
    Elementary { name: "deg", value: f64::to_degrees, ulps: 1.0, slope: |_, _| 1.0 / DEGREE,
        scaled: Some(|x| [x / DEGREE, Scaled::ONE / DEGREE]),
        pair: Some(Df64::to_degrees), wide: |x| Some(x / Wide::pi(x.precision()) * 180u8), ..ROUNDED },
    Elementary { name: "ceil", value: f64::ceil, pair: Some(Df64::ceil), wide: |x| Some(x.ceil()), ..STEPS },
    Elementary { name: "floor", value: f64::floor, pair: Some(Df64::floor), wide: |x| Some(x.floor()), ..STEPS },
    Elementary { name: "round", value: f64::round, pair: Some(Df64::round), wide: |x| Some(x.round()), ..STEPS },
    Elementary { name: "sign", value: sign,
        pair: Some(|x| Df64::new(sign(x.hi()))), wide: |x| Some(wide::of(wide::sign(x), x.precision())), ..STEPS },
    Elementary { name: "sqrt", value: f64::sqrt, ulps: 0.5, slope: |_, y| 0.5 / y.abs(),
        scaled: Some(|x| [x.sqrt(), Scaled::from(0.5) / x.sqrt()]),
        pair: Some(Df64::sqrt), wide: |x| Some(x.sqrt()), ..FROM_ZERO },
    Elementary { name: "log10", value: libm::log10, ulps: 1.0, slope: |x, _| 1.0 / LN_10 / x,
        scaled: Some(|x| logarithm(x, LN_10)), pair: Some(Df64::log10), wide: |x| Some(x.log10()), ..FROM_ZERO },
    Elementary { name: "log2", value: libm::log2, ulps: 1.0, slope: |x, _| 1.0 / LN_2 / x,
        scaled: Some(|x| logarithm(x, LN_2)), pair: Some(Df64::log2), wide: |x| Some(x.log2()), ..FROM_ZERO },
    Elementary { name: "asin", value: |x| libm::asin(x).to_degrees(), slope: |x, _| arcsine_slope(x),
        pair: Some(|x| x.asin().to_degrees()), wide: |x| Some(x.asin_unit(360)), ..WITHIN_ONE },
    Elementary { name: "acos", value: |x| libm::acos(x).to_degrees(), slope: |x, _| -arcsine_slope(x),
        pair: Some(|x| x.acos().to_degrees()), wide: |x| Some(x.acos_unit(360)), ..WITHIN_ONE },
    Elementary { name: "sinh", value: libm::sinh, slope: |x, _| libm::cosh(x),
        scaled: Some(hyperbolic), pair: Some(Df64::sinh), wide: |x| series::can_grow(x).then(|| x.sinh()), ..GROWING },
    Elementary { name: "cosh", value: libm::cosh, slope: |x, _| libm::sinh(x),
        scaled: Some(|x| [hyperbolic(x)[1], hyperbolic(x)[0]]),
        pair: Some(Df64::cosh), wide: |x| series::can_grow(x).then(|| x.cosh()), ..GROWING },
    Elementary { name: "tanh", value: libm::tanh, slope: |x, _| 1.0 / (libm::cosh(x) * libm::cosh(x)),
        reach: |near, _| (2.0 * libm::hypot(near, 1.0)).min(8.0),
        scaled: Some(|x| [libm::tanh(x.to_f64()).into(), Scaled::ONE / (hyperbolic(x)[1] * hyperbolic(x)[1])]),
        pair: Some(Df64::tanh), wide: series::tanh, ..ROUNDED },
    Elementary { name: "asinh", value: libm::asinh, slope: |x, _| 1.0 / libm::hypot(x, 1.0),
        pair: Some(Df64::asinh), wide: |x| Some(x.asinh()), ..LEVELLING },
    Elementary { name: "acosh", value: libm::acosh, slope: |x, _| 1.0 / (x - 1.0).sqrt() / (x + 1.0).sqrt(),
        domain: [1.0, INFINITY], pair: Some(Df64::acosh), wide: |x| Some(x.acosh()), ..ROUNDED },
    Elementary { name: "atanh", value: libm::atanh, slope: |x, _| 1.0 / ((1.0 - x) * (1.0 + x)),
        pair: Some(Df64::atanh), wide: |x| Some(x.atanh()), ..WITHIN_ONE },
    Elementary { name: "erf", value: libm::erf, slope: |x, _| FRAC_2_SQRT_PI * libm::exp(-x * x),
        scaled: Some(|x| [libm::erf(x.to_f64()).into(), bell(x)]), wide: series::erf, ..ERROR_FUNCTION },
    Elementary { name: "erfc", value: libm::erfc, slope: |x, _| -FRAC_2_SQRT_PI * libm::exp(-x * x),
        scaled: Some(|x| [far_erfc(x), -bell(x)]), wide: series::erfc, ..ERROR_FUNCTION },
    Elementary { name: "erfinv", value: Error::inv_error, ulps: 8.0, slope: |_, y| libm::exp(y * y) / FRAC_2_SQRT_PI,
        pair: None, wide: series::erfinv, is_on_pages: false, ..WITHIN_ONE },
    Elementary { name: "gamma", value: libm::tgamma, ulps: 16.0, slope: |x, y| y * digamma(x), shape: Shape::Gamma,
        reach: |_, far| 8.0 / libm::log(3.0 + far), scaled: Some(far_gamma),
        pair: None, wide: series::gamma, is_on_pages: false, ..ROUNDED },
    Elementary { name: "expint", value: expint, ulps: 32.0, slope: |x, _| -libm::exp(-x) / x, reach: |_, _| 8.0,
        scaled: Some(far_expint), pair: None, wide: series::expint, is_on_pages: false, ..FROM_ZERO },
    Elementary { name: "lambertw", value: |x| if x == INFINITY { x } else { x.lambert_w0() }, ulps: 8.0,
        slope: |_, y| libm::exp(-y) / (1.0 + y), domain: [-0.367_879_441_171_442_33, INFINITY],
        pair: None, wide: series::lambertw, is_on_pages: false, ..ROUNDED },
];

fn sign(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x.signum() }
}

fn arcsine_slope(x: f64) -> f64 {
    1.0 / DEGREE / ((1.0 - x) * (1.0 + x)).sqrt()
}

/// The sine of `degrees` plus some right angles. The angle is reduced exactly, so that the zeros keep their digits.
fn wave(degrees: Df64, right_angles: f64) -> Df64 {
    const MOST_RIGHT_ANGLES: f64 = 1e13;
    let nearest = (degrees.hi() / 90.0).round();
    let rest = (degrees - 90.0 * nearest).to_radians();
    match (nearest + right_angles).rem_euclid(4.0) {
        _ if nearest.abs() > MOST_RIGHT_ANGLES => Df64::NAN,
        0.0 => rest.sin(),
        1.0 => rest.cos(),
        2.0 => -rest.sin(),
        _ => -rest.cos(),
    }
}

fn digamma(x: f64) -> f64 {
    // The crate would recur once for each unit below zero.
    if x > 0.0 { x.digamma() } else { (1.0 - x).digamma() - PI / libm::tan(PI * x.fract()) }
}

fn logarithm(x: Scaled, of_base: f64) -> [Scaled; 2] {
    [(x.ln() / of_base).into(), Scaled::ONE / x / of_base]
}

/// sinh and cosh far from 0.
fn hyperbolic(x: Scaled) -> [Scaled; 2] {
    let size = Scaled::exp(x.abs().to_f64() - LN_2);
    [if x.is_negative() { -size } else { size }, size]
}

fn bell(x: Scaled) -> Scaled {
    Scaled::exp(-(x * x).to_f64()) * FRAC_2_SQRT_PI
}

/// The continued fraction of DLMF 7.9.1.
fn far_erfc(x: Scaled) -> Scaled {
    let fraction = (1..=8).rev().map(f64::from).fold(x.to_f64(), |rest, k| x.to_f64() + k / 2.0 / rest);
    if x.is_negative() { Scaled::from(2.0) } else { bell(x) / (2.0 * fraction) }
}

fn far_gamma(x: Scaled) -> [Scaled; 2] {
    let (logarithm, sign) = libm::lgamma_r(x.to_f64());
    let value = Scaled::exp(logarithm) * f64::from(sign);
    [value, value * digamma(x.to_f64())]
}

fn far_expint(x: Scaled) -> [Scaled; 2] {
    let decay = Scaled::exp(-x.to_f64());
    let near_zero = || Scaled::from(-std::f64::consts::EULER_GAMMA - x.ln());
    [if x > Scaled::ONE { decay * scaled_expint(x.to_f64()) } else { near_zero() }, -decay / x]
}

/// A function of one number, by its place in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Unary(usize);

impl Unary {
    pub(super) const NEGATE: Self = Self(0);
    pub(super) const ABS: Self = Self(1);
    pub(super) const EXP: Self = Self(2);
    pub(super) const LN: Self = Self(3);
    pub(super) const SIN: Self = Self(4);
    pub(super) const COS: Self = Self(5);
    pub(super) const ATAN: Self = Self(6);
    pub(super) const RAD: Self = Self(7);
    pub(super) const DEG: Self = Self(8);
    pub(super) const CEIL: Self = Self(9);

    pub(super) fn named(name: &str) -> Option<Self> {
        ALL.iter().position(|known| known.name == name).map(Self)
    }

    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        ALL[1..].iter().map(|known| known.name)
    }

    pub(super) fn get(self) -> &'static Elementary {
        &ALL[self.0]
    }
}

/// A function of an angle that is a quotient of the waves. It is bound as that, so its poles are a divisor's zeros.
#[derive(Debug)]
pub(super) struct Quotient {
    pub(super) name: &'static str,
    /// `None` stands for 1.
    pub(super) dividend: Option<Unary>,
    pub(super) divisor: Unary,
}

pub(super) static QUOTIENTS: [Quotient; 4] = [
    Quotient { name: "tan", dividend: Some(Unary::SIN), divisor: Unary::COS },
    Quotient { name: "cot", dividend: Some(Unary::COS), divisor: Unary::SIN },
    Quotient { name: "sec", dividend: None, divisor: Unary::COS },
    Quotient { name: "csc", dividend: None, divisor: Unary::SIN },
];

impl Elementary {
    /// The error of `y`, its value at an `x` that may be off by `error`. `unit` is the share of one last place.
    #[inline]
    pub(super) fn error(&self, x: f64, y: f64, error: f64, unit: f64) -> f64 {
        let is_wave = matches!(self.shape, Shape::Wave(_));
        let may_underflow = self.ulps > 0.0 && !is_wave && x != 0.0 && x != 1.0;
        let own = self.ulps * unit * y.abs() + if may_underflow { UNDERFLOW } else { 0.0 };
        if error == 0.0 {
            return own;
        }
        if self.shape == Shape::Steps {
            let [below, above] = [(x - error).next_down(), (x + error).next_up()].map(self.value);
            return if below == above { 0.0 } else { INFINITY };
        }
        let by_slope = own + (self.slope)(x, y).abs() * error + UNDERFLOW;
        if error <= SMALL_ERROR * x.abs() || is_wave || self.shape == Shape::Corner {
            return by_slope;
        }
        by_slope + ((self.value)(x - error) - y).abs() + ((self.value)(x + error) - y).abs()
    }

    /// Whether it surely has no value at an `x` that may be off by `error`.
    pub(super) fn is_undefined(&self, x: f64, error: f64) -> bool {
        let is_at_pole = self.domain.contains(&x) || self.shape == Shape::Gamma && x <= 0.0 && x.fract() == 0.0;
        x + error < self.domain[0]
            || x - error > self.domain[1]
            || error == 0.0 && is_at_pole && !(self.value)(x).is_finite()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constants_name_their_functions() {
        let listed = [
            Unary::ABS,
            Unary::EXP,
            Unary::LN,
            Unary::SIN,
            Unary::COS,
            Unary::ATAN,
            Unary::RAD,
            Unary::DEG,
            Unary::CEIL,
        ];
        assert_eq!(
            listed.map(|unary| unary.get().name),
            ["abs", "exp", "ln", "sin", "cos", "atan", "rad", "deg", "ceil"]
        );
    }

    #[test]
    fn the_parts_of_a_declaration_agree() {
        for function in &ALL {
            for x in [-7.3, -0.31, 0.013, 0.77, 1.4, 2.5, 33.3].into_iter().filter(|&x| !function.is_undefined(x, 0.0))
            {
                let (name, y) = (function.name, (function.value)(x));
                let at = |step: f64| (function.wide)(&(wide::of(x, 2000) + wide::of(step, 2000))).unwrap();
                let true_value = wide::to_pair(&at(0.0));
                assert!((true_value - y).hi().abs() <= function.error(x, y, 0.0, f64::EPSILON), "{name}({x})");
                let pair = function.pair.map_or(true_value, |pair| pair(Df64::new(x)));
                assert!((pair - true_value).hi().abs() <= 1e-30 * y.abs(), "{name}({x})");
                let slope = wide::to_f64(&((at(1e-30) - at(0.0)) / wide::of(1e-30, 64)));
                let is_close = ((function.slope)(x, y) - slope).abs() <= 1e-11 * slope.abs() + 1e-300;
                assert!(is_close || matches!(function.shape, Shape::Wave(_) | Shape::Steps), "{name}′({x})");
            }
        }
    }
}
