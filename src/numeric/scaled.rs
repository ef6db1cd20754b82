//! A double with an exponent of its own, so that e^1000 and e^−1000 neither overflow nor vanish.

use std::cmp::Ordering;
use std::f64::consts::LN_2;
use std::ops::{Add, Div, Mul, Neg};

/// Sizes from 1/`PLAIN` to `PLAIN` have no exponent. The product of two such is still a normal double.
const PLAIN: f64 = 1e140;
/// Beyond this exponent a number is infinite or zero.
const MOST_EXPONENT: f64 = 1e305;

/// `mantissa`·2^`exponent`. Its operators round up, which suits the sizes of errors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scaled {
    mantissa: f64,
    exponent: f64,
}

/// The direction in which an inexact result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Toward {
    Down,
    Up,
}

impl Toward {
    /// `nearest`, or its neighbour if the exact result lies `beyond` it on this side.
    #[inline]
    fn round(self, nearest: f64, beyond: f64) -> f64 {
        match self {
            Self::Down if beyond < 0.0 => nearest.next_down(),
            Self::Up if beyond > 0.0 => nearest.next_up(),
            _ => nearest,
        }
    }
}

impl Scaled {
    pub(crate) const ZERO: Self = Self { mantissa: 0.0, exponent: 0.0 };
    pub(crate) const ONE: Self = Self { mantissa: 1.0, exponent: 0.0 };
    pub(crate) const INFINITY: Self = Self { mantissa: f64::INFINITY, exponent: 0.0 };

    #[inline]
    pub(crate) fn new(mantissa: f64, exponent: f64) -> Self {
        if exponent == 0.0 && (1.0 / PLAIN..PLAIN).contains(&mantissa.abs()) || mantissa == 0.0 {
            return Self { mantissa, exponent: 0.0 };
        }
        Self { mantissa, exponent }.normalised()
    }

    fn normalised(self) -> Self {
        if !self.mantissa.is_finite() {
            return Self { exponent: 0.0, ..self };
        }
        let split = self.split();
        match split.to_f64() {
            value if (1.0 / PLAIN..PLAIN).contains(&value.abs()) || split.exponent.abs() > MOST_EXPONENT => {
                Self { mantissa: value, exponent: 0.0 }
            }
            _ => split,
        }
    }

    /// The same number with a mantissa from ½ to 1.
    fn split(self) -> Self {
        let (mantissa, exponent) = libm::frexp(self.mantissa);
        Self { mantissa, exponent: self.exponent + f64::from(exponent) }
    }

    /// It may be infinite or zero where the number is not.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        if self.exponent == 0.0 {
            self.mantissa
        } else {
            libm::scalbn(self.mantissa, self.exponent.clamp(-5e3, 5e3) as i32)
        }
    }

    /// e^`power`, to a relative 2ε·(1 + |power|).
    pub(crate) fn exp(power: f64) -> Self {
        if power.abs() < 700.0 || !power.is_finite() {
            return libm::exp(power).into();
        }
        let exponent = power / LN_2;
        Self::new(libm::exp2(exponent.fract()), exponent.trunc())
    }

    pub(crate) fn ln(self) -> f64 {
        libm::log(self.mantissa) + self.exponent * LN_2
    }

    pub(crate) fn sqrt(self) -> Self {
        let half = (self.exponent / 2.0).floor();
        Self::new((self.mantissa * (1.0 + self.exponent - 2.0 * half).min(2.0)).sqrt(), half)
    }

    #[inline]
    pub(crate) fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    #[inline]
    pub(crate) fn is_finite(self) -> bool {
        self.mantissa.is_finite()
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    #[inline]
    pub(crate) fn is_positive(self) -> bool {
        self.mantissa > 0.0
    }

    #[inline]
    pub(crate) fn is_negative(self) -> bool {
        self.mantissa < 0.0
    }

    #[inline]
    pub(crate) fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    #[inline]
    pub(crate) fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    /// Opposite infinities give the one that lies `toward` the rounding.
    #[inline]
    pub(crate) fn plus(self, other: Self, toward: Toward) -> Self {
        let ([a, b], exponent) = if self.exponent == other.exponent {
            ([self.mantissa, other.mantissa], self.exponent)
        } else {
            self.aligned(other)
        };
        let sum = a + b;
        if sum.is_nan() {
            return if toward == Toward::Up { Self::INFINITY } else { -Self::INFINITY };
        }
        // Knuth's two-sum.
        let of_b = sum - a;
        Self::new(toward.round(sum, (a - (sum - of_b)) + (b - of_b)), exponent)
    }

    /// Both mantissas at the greater exponent. One that is lost in the other still keeps its sign.
    fn aligned(self, other: Self) -> ([f64; 2], f64) {
        let parts = [self.split(), other.split()];
        let exponent = parts.iter().filter(|part| !part.is_zero()).map(|part| part.exponent).fold(f64::MIN, f64::max);
        (parts.map(|part| libm::scalbn(part.mantissa, (part.exponent - exponent).clamp(-200.0, 0.0) as i32)), exponent)
    }

    /// Zero times infinity is zero, since infinity stands for a number of unknown size.
    #[inline]
    pub(crate) fn times(self, other: Self, toward: Toward) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let product = self.mantissa * other.mantissa;
        let beyond = self.mantissa.mul_add(other.mantissa, -product);
        Self::new(toward.round(product, beyond), self.exponent + other.exponent)
    }

    #[inline]
    pub(crate) fn reciprocal(self, toward: Toward) -> Self {
        let quotient = 1.0 / self.mantissa;
        Self::new(toward.round(quotient, (-quotient).mul_add(self.mantissa, 1.0) * quotient), 0.0 - self.exponent)
    }
}

impl From<f64> for Scaled {
    #[inline]
    fn from(value: f64) -> Self {
        Self::new(value, 0.0)
    }
}

impl PartialOrd for Scaled {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self.exponent == other.exponent {
            return self.mantissa.partial_cmp(&other.mantissa);
        }
        let ([own, others], _) = self.aligned(*other);
        own.partial_cmp(&others)
    }
}

impl Neg for Scaled {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl<T: Into<Self>> Add<T> for Scaled {
    type Output = Self;

    #[inline]
    fn add(self, other: T) -> Self {
        self.plus(other.into(), Toward::Up)
    }
}

impl<T: Into<Self>> Mul<T> for Scaled {
    type Output = Self;

    #[inline]
    fn mul(self, other: T) -> Self {
        self.times(other.into(), Toward::Up)
    }
}

impl<T: Into<Self>> Div<T> for Scaled {
    type Output = Self;

    #[inline]
    fn div(self, other: T) -> Self {
        self.times(other.into().reciprocal(Toward::Up), Toward::Up)
    }
}
