//! The laws by which a straight scale may be divided.

use super::shares::even_shares;
use super::surface::{Surface, pair};
use crate::draw::Axis;
use crate::numeric::{Angle, is_monotone};

/// A law that is known by its formula. Angles are in degrees.
#[derive(Clone, Copy)]
pub(super) enum Measure {
    Power(f64),
    Logarithm,
    Exponential,
    Sine,
    Cosine,
    Tangent,
}

impl Measure {
    #[rustfmt::skip]
    pub(super) const ALL: [Self; 12] = [
        Self::Power(1.0), Self::Logarithm, Self::Power(-1.0), Self::Power(2.0), Self::Power(-2.0), Self::Power(0.5),
        Self::Power(-0.5), Self::Power(3.0), Self::Sine, Self::Cosine, Self::Tangent, Self::Exponential,
    ];

    /// The measure of `value`. It may be infinite at the end of a range.
    pub(super) fn of(self, value: f64) -> f64 {
        let angle = Angle::from_degrees(value);
        match self {
            Self::Power(power) => libm::pow(value, power),
            Self::Logarithm => libm::log(value.abs()),
            Self::Exponential => libm::exp(value),
            Self::Sine => angle.sin(),
            Self::Cosine => angle.cos(),
            Self::Tangent => angle.sin() / angle.cos(),
        }
    }
}

/// A law over one range, scaled so that it grows by 1 from the first quarter of the range to the third.
#[derive(Clone)]
pub(super) struct Division {
    law: ScaleLaw,
    origin: f64,
    unit: f64,
}

#[derive(Clone)]
enum ScaleLaw {
    Known(Measure),
    /// Pairs of a value and its slope at even steps over the range.
    Tabulated(Axis, Vec<[f64; 2]>),
}

impl Division {
    /// `None` unless the measure rises or falls over the whole range.
    pub(super) fn known(measure: Measure, range: Axis) -> Option<Self> {
        Self::new(ScaleLaw::Known(measure), range)
    }

    /// The f of a function that depends on f(u) + g(v) alone, whatever the three laws are.
    ///
    /// Along a line of constant v, the ratio of the function's slopes in u and in v is f′(u) times a constant
    /// (Saint-Robert's criterion). For any other function the result is of no use, which the caller must test.
    pub(super) fn of_term(surface: &Surface, side: usize, across: f64) -> Option<Self> {
        const STEPS: usize = 512;
        // As a share of a range, this step leaves about ten digits in a difference of second order.
        const PROBE: f64 = 1e-5;
        let (own, other) = (surface.ranges[side], surface.ranges[1 - side]);
        let ratio = |share: f64| {
            let inward = if share < 0.5 { PROBE } else { -PROBE };
            let offsets = [(0.0, 0.0), (inward, 0.0), (2.0 * inward, 0.0), (0.0, PROBE), (0.0, -PROBE)];
            let at = surface.function.values(
                &offsets.map(|(along, aside)| pair(side, own.value(share + along), other.value(across + aside))),
            );
            // The difference in u is one-sided, to stay within the range, and that in v is central.
            (4.0 * at[1] - 3.0 * at[0] - at[2]) / (at[3] - at[4]) * inward.signum()
        };
        let slopes: Vec<f64> = even_shares(2 * STEPS + 1).map(ratio).collect();
        // Simpson's rule integrates the slopes.
        let mut table = vec![[0.0, slopes[0]]];
        for step in slopes.windows(3).step_by(2) {
            table.push([table[table.len() - 1][0] + (step[0] + 4.0 * step[1] + step[2]) / 6.0, step[2]]);
        }
        Self::new(ScaleLaw::Tabulated(own, table), own)
    }

    fn new(law: ScaleLaw, range: Axis) -> Option<Self> {
        const STEPS: usize = 32;
        let values: Vec<f64> = even_shares(STEPS + 1).map(|share| law.of(range.value(share))).collect();
        let (origin, unit) = (values[STEPS / 2], values[3 * STEPS / 4] - values[STEPS / 4]);
        let is_sound = is_monotone(&values[1..STEPS]) && !values.iter().any(|value| value.is_nan());
        (is_sound && unit.is_normal()).then_some(Self { law, origin, unit })
    }

    pub(super) fn of(&self, value: f64) -> f64 {
        (self.law.of(value) - self.origin) / self.unit
    }

    /// [`Self::of`] as a numerator and a denominator, which are finite where it is not.
    pub(super) fn fraction(&self, value: f64) -> [f64; 2] {
        let level = self.of(value);
        if level.abs() > 1.0 { [level.signum(), 1.0 / level.abs()] } else { [level, 1.0] }
    }
}

impl ScaleLaw {
    fn of(&self, value: f64) -> f64 {
        match self {
            Self::Known(measure) => measure.of(value),
            Self::Tabulated(range, table) => {
                let place = range.share(value) * (table.len() - 1) as f64;
                let step = (place.max(0.0) as usize).min(table.len() - 2);
                let ([start, first], [end, last], t) = (table[step], table[step + 1], place - step as f64);
                // This is Hermite's cubic through both values with both slopes.
                start
                    + t * (first
                        + t * (3.0 * (end - start) - 2.0 * first - last + t * (first + last - 2.0 * (end - start))))
            }
        }
    }
}
