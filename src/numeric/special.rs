//! Special functions of doubles. Each is NaN outside its domain, and infinite at a pole or on overflow.

use std::f64::consts::EULER_GAMMA;

use num_complex::Complex;
use special::Elliptic;

use super::Angle;

/// The recurrences of `libm` take a step for each order.
const MOST_RECURRENCES: f64 = 1000.0;

/// E₁(x), to a relative 2e-14: DLMF 6.6.2 up to 1, and the continued fraction 6.9.1 beyond.
pub(crate) fn expint(x: f64) -> f64 {
    if x > 1.0 {
        return libm::exp(-x) * scaled_expint(x);
    }
    let series = (1..=20).rev().map(f64::from).fold(0.0, |rest, k| x / k * (1.0 / k - rest));
    series - EULER_GAMMA - libm::log(x)
}

/// e^x·E₁(x) for x ≥ 1.
pub(crate) fn scaled_expint(x: f64) -> f64 {
    let depth = 8 + (100.0 / x) as u32;
    1.0 / (x + 1.0 - (1..=depth).rev().map(f64::from).fold(0.0, |rest, k| k * k / (x + 2.0 * k + 1.0 - rest)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Bessel {
    J,
    Y,
    I,
    K,
}

impl Bessel {
    /// Whether it oscillates.
    pub(crate) fn is_wave(self) -> bool {
        matches!(self, Self::J | Self::Y)
    }

    /// Whether it has a value at 0 and, for a whole order, below.
    pub(crate) fn is_first_kind(self) -> bool {
        matches!(self, Self::J | Self::I)
    }

    pub(crate) fn is_defined(self, order: f64, x: f64) -> bool {
        x > 0.0 || self.is_first_kind() && (order.fract() == 0.0 || x == 0.0 && order > 0.0)
    }

    fn by_recurrence(self, order: f64) -> bool {
        self.is_wave() && order.fract() == 0.0 && order.abs() <= MOST_RECURRENCES
    }

    pub(crate) fn value(self, order: f64, x: f64) -> f64 {
        if !self.is_defined(order, x) {
            return f64::NAN;
        }
        if x == 0.0 {
            return f64::from(order == 0.0);
        }
        let function = match self {
            Self::J if self.by_recurrence(order) => return libm::jn(order as i32, x),
            Self::Y if self.by_recurrence(order) => return libm::yn(order as i32, x),
            Self::J => complex_bessel::besselj,
            Self::Y => complex_bessel::bessely,
            Self::I => complex_bessel::besseli,
            Self::K => complex_bessel::besselk,
        };
        let sign = if x < 0.0 && order % 2.0 != 0.0 { -1.0 } else { 1.0 };
        function(order, Complex::new(x.abs(), 0.0)).map_or(f64::INFINITY, |value| sign * value.re)
    }

    /// A bound on the error of a `value`, from a comparison with mpmath. That of a wave goes by its amplitude.
    pub(crate) fn error(self, order: f64, x: f64, value: f64) -> f64 {
        /// Amos's routines give zero for less than this.
        const UNDERFLOW: f64 = 1e-300;
        let (size, x) = (order.abs(), x.abs());
        if x == 0.0 {
            return 0.0;
        }
        let has_zeros = self != Self::K && order < 0.0 && order.fract() != 0.0 || self.is_wave() && x > size;
        let amplitude = if has_zeros { 1.0 / x.max(1.0).sqrt() } else { 0.0 };
        let ulps = match self.by_recurrence(order) {
            true => 6.0 + 2.0 * size,
            false => 400.0 + size * (10.0 + libm::log(x).abs()) + if self.is_wave() { x } else { 0.0 },
        };
        ulps * f64::EPSILON * (value.abs() + amplitude) + UNDERFLOW
    }
}

/// Legendre's elliptic integrals, of an angle in degrees and m = k².
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Legendre {
    F,
    E,
}

impl Legendre {
    /// By Carlson's forms, DLMF 19.25.5 and 19.25.9, to a relative 2e-14 for m ≤ 1.
    pub(crate) fn value(self, degrees: f64, m: f64) -> f64 {
        let half_turns = if degrees.abs() <= 90.0 { 0.0 } else { (degrees / 180.0).round() };
        let whole = if half_turns == 0.0 { 0.0 } else { 2.0 * half_turns * self.acute(90.0, m) };
        whole + self.acute(degrees - 180.0 * half_turns, m)
    }

    fn acute(self, degrees: f64, m: f64) -> f64 {
        // Carlson's routines refuse larger arguments.
        const LARGEST: f64 = 1e100;
        let (sine, cosine) = (Angle::from_degrees(degrees).sin(), Angle::from_degrees(degrees).cos());
        let delta_squared = cosine * cosine + (1.0 - m) * sine * sine;
        match self {
            Self::E if m == 1.0 => return sine,
            _ if delta_squared < 0.0 || delta_squared.is_nan() => return f64::NAN,
            _ if delta_squared > LARGEST || delta_squared + cosine * cosine == 0.0 => return f64::INFINITY,
            _ => {}
        }
        let first_kind = sine * (cosine * cosine).elliptic_rf(delta_squared, 1.0);
        match self {
            Self::F => first_kind,
            Self::E => first_kind - m / 3.0 * sine * sine * sine * (cosine * cosine).elliptic_rd(delta_squared, 1.0),
        }
    }
}
