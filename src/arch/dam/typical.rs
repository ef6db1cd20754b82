//! A dam that a few ratios describe, and the load on its rings when it is full to the crest.

use std::sync::LazyLock;

use super::{Actions, Adjustment, Cantilever, CantileverLoads, Joint, Water};
use crate::arch::ring::Abutment;
use crate::arch::ring::plain::{Cause, Integrals, UnitLoad};
use crate::numeric::Angle;

/// The rings lie at the ends of so many parts of the height.
const BAYS: usize = 12;

/// The depth of each ring: (1 − cos iπ/12)/2. These Chebyshev points lie closest at the crest and the foot, where the
/// load changes fastest, and a polynomial through them does not oscillate.
static DEPTHS: LazyLock<[f64; BAYS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|level| {
        let sin = Angle::from_degrees(90.0 * level as f64 / BAYS as f64).sin();
        sin * sin
    })
});

/// A dam of height 1 with E = 1. Its rings are circles of constant thickness with one angle, and its water face is
/// upright at the crown. The cantilever has radial sides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TypicalDam {
    /// The chords of the rings' axes at the crest and at the foot. They are linear between.
    pub(crate) chords: [f64; 2],
    /// The thicknesses at the crest and at the foot. They are linear between.
    pub(crate) thicknesses: [f64; 2],
    pub(crate) half_angle: Angle,
    /// The same rock lies under the rings and under the cantilever.
    pub(crate) abutment: Abutment,
}

/// The pressure on the ring at each level from the crest down, for water of unit weight.
#[derive(Clone, Debug)]
pub(crate) struct RingLoads(Vec<f64>);

impl TypicalDam {
    /// The loads by the single-section radial adjustment. There are none if its equations are singular.
    pub(crate) fn ring_loads(&self) -> Option<RingLoads> {
        let integrals = Integrals::new(self.half_angle.radians(), Cause::Load(UnitLoad::WATER));
        let crown = integrals.of_section(0.0, [true, false, false]);
        let level = |&depth: &f64| {
            let [chord, thickness] = [self.chords, self.thicknesses].map(|[top, foot]| top + (foot - top) * depth);
            let radius = chord / (2.0 * self.half_angle.sin());
            let centre = -thickness / 2.0 - radius;
            let movement = radius * integrals.solve(thickness / radius, &self.abutment).movement(&crown).radial;
            // The dam has no change of temperature.
            (Joint { elevation: 1.0 - depth, depth: thickness, water_face: 0.0, centre }, [movement, 0.0, 0.0])
        };
        let (joints, rings) = DEPTHS.iter().map(level).unzip();
        let Abutment { softness, k: [turning, _, sliding, ..], .. } = self.abutment;
        let rock = [turning * softness, sliding * softness];
        let adjustment = Adjustment::new(Cantilever { joints, is_radial: true, modulus: 1.0, rock }, rings);
        let waters = vec![Water { elevation: 1.0, unit_weight: 1.0 }];
        let loads = CantileverLoads { waters, gradient: vec![0.0; BAYS + 1], ..CantileverLoads::default() };
        let split = adjustment.split(&Actions { loads, heat: vec![0.0; BAYS + 1] }).ok()?;
        Some(RingLoads(split.loads.relief))
    }
}

impl RingLoads {
    /// At a `depth` from 0 to 1, on the polynomial through the rings' pressures, by the barycentric formula.
    pub(crate) fn at(&self, depth: f64) -> f64 {
        let (mut sum, mut weights) = (0.0, 0.0);
        for (level, (&known, &pressure)) in DEPTHS.iter().zip(&self.0).enumerate() {
            if (depth - known).abs() < f64::EPSILON {
                return pressure;
            }
            let sign = if level % 2 == 0 { 1.0 } else { -1.0 };
            let weight = if level == 0 || level == BAYS { 0.5 } else { 1.0 } * sign / (depth - known);
            sum += weight * pressure;
            weights += weight;
        }
        sum / weights
    }

    /// ∫ p_ring dz over ∫ p dz, down the crown. The pressure is linear between the rings, as the adjustment takes it.
    pub(crate) fn share(&self) -> f64 {
        let bays = self.0.array_windows().zip(DEPTHS.array_windows());
        bays.map(|([upper, lower], [top, bottom])| (upper + lower) * (bottom - top)).sum()
    }
}
