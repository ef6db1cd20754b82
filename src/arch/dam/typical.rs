//! A dam that a few ratios describe, and the load on its rings when it is full to the crest.

use super::{Actions, Adjustment, Burden, Cantilever, Joint, Water};
use crate::arch::ring::Abutment;
use crate::arch::ring::plain::{Cause, Direction, Distribution, Integrals, UnitLoad};
use crate::numeric::Angle;

/// The rings lie at the ends of so many equal parts of the height.
const BAYS: usize = 20;

/// A dam of height 1 with E = 1. Its rings are circles of constant thickness with one angle, and its water face is
/// upright at the crown. The cantilever has radial sides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TypicalDam {
    /// Of the rings' axes, at the crest and at the foot. They are linear between.
    pub(crate) chords: [f64; 2],
    /// At the crest and at the foot. They are linear between.
    pub(crate) thicknesses: [f64; 2],
    pub(crate) half_angle: Angle,
    /// Under the rings and under the cantilever.
    pub(crate) abutment: Abutment,
}

/// The pressure on the ring at each level from the crest down, for water of unit weight.
#[derive(Clone, Debug)]
pub(crate) struct RingLoads(Vec<f64>);

impl TypicalDam {
    /// By the single-section radial adjustment. There are none if its equations are singular.
    pub(crate) fn ring_loads(&self) -> Option<RingLoads> {
        let water = UnitLoad { direction: Direction::Radial, distribution: Distribution::Uniform, start: 0.0 };
        let integrals = Integrals::new(self.half_angle.radians(), Cause::Load(water));
        let crown = integrals.of_section(0.0, [true, false, false]);
        let level = |level: usize| {
            let depth = level as f64 / BAYS as f64;
            let [chord, thickness] = [self.chords, self.thicknesses].map(|[top, foot]| top + (foot - top) * depth);
            let radius = chord / (2.0 * self.half_angle.sin());
            let centre = -thickness / 2.0 - radius;
            let movement = radius * integrals.solve(thickness / radius, &self.abutment).movement(&crown).radial;
            // The dam has no change of temperature.
            (Joint { elevation: 1.0 - depth, depth: thickness, water_face: 0.0, centre }, [movement, 0.0, 0.0])
        };
        let (joints, rings) = (0..=BAYS).map(level).unzip();
        let Abutment { softness, k: [turning, _, sliding, ..], .. } = self.abutment;
        let rock = [turning * softness, sliding * softness];
        let adjustment = Adjustment::new(Cantilever { joints, is_radial: true, modulus: 1.0, rock }, rings);
        let waters = vec![Water { elevation: 1.0, unit_weight: 1.0 }];
        let burden = Burden { waters, gradient: vec![0.0; BAYS + 1], ..Burden::default() };
        let split = adjustment.split(&Actions { burden, heat: vec![0.0; BAYS + 1] }).ok()?;
        Some(RingLoads(split.burden.relief))
    }
}

impl RingLoads {
    /// At a `depth` from 0 to 1. The pressure is linear between the levels.
    pub(crate) fn at(&self, depth: f64) -> f64 {
        let place = depth * BAYS as f64;
        let above = (place as usize).min(BAYS - 1);
        let share = place - above as f64;
        self.0[above] * (1.0 - share) + self.0[above + 1] * share
    }

    /// ∫ p_ring dz over ∫ p dz, down the crown.
    pub(crate) fn share(&self) -> f64 {
        self.0.windows(2).map(|bay| bay[0] + bay[1]).sum::<f64>() / BAYS as f64
    }
}
