//! The stresses of a trial dam against their limits, quickly and in a fixed order.

use crate::arch::Side;
use crate::arch::dam::{Actions, Adjustment, Joint, crown_movements, unit_loads};
use crate::arch::ring::Loaded;
use crate::case::dam::results::{cantilever_name, ring_name};
use crate::case::dam::{DamCase, Level};
use crate::case::ring::face_name;
use crate::case::summary::Allowable;
use crate::error::Result;
use crate::language::{Language, Phrase};

/// The parts of a ring whose peaks are followed apart, since the greatest of several peaks is not smooth.
static RING_ZONES: [Phrase; 5] = [
    Phrase::new("left springing", "Kämpfer links"),
    Phrase::new("left quarter", "Viertel links"),
    Phrase::new("crown", "Scheitel"),
    Phrase::new("right quarter", "Viertel rechts"),
    Phrase::new("right springing", "Kämpfer rechts"),
];
/// The zones of a level are those of its ring and the cantilever around it.
const ZONES: usize = 6;
/// A zone has two faces, each checked for compression and for tension.
const PER_ZONE: usize = 4;
const SAMPLES_PER_HALF: i32 = 24;
const SAMPLES_PER_BAY: usize = 12;

/// A level of one thickness, solved for the [`unit_loads`].
pub(super) struct Tried {
    joint: Joint,
    pub(super) area: f64,
    movements: [f64; 3],
    /// The zone of each sample, and the stresses at both faces under each unit load.
    stresses: Vec<(usize, [[f64; 2]; 3])>,
}

impl Tried {
    pub(super) fn new(level: &Level) -> Result<Self> {
        let ring = &level.ring.ring;
        let panels = ring.panels([]);
        let frame = ring.frame(&panels)?;
        let loads = unit_loads().map(|loads| Loaded::new(ring, &panels, &loads));
        let solutions = loads.each_ref().map(|loaded| frame.solve(loaded));
        let steps = (-SAMPLES_PER_HALF..=SAMPLES_PER_HALF).map(|step| f64::from(step) / f64::from(SAMPLES_PER_HALF));
        let sample = |t: f64| {
            let stresses = solutions.each_ref().map(|solution| solution.ring_forces(t, Side::Left).stresses());
            ((2.0 * t + 2.0).round() as usize, stresses)
        };
        let stresses = steps.chain(panels.edges().iter().copied()).map(sample).collect();
        Ok(Self {
            joint: level.joint(),
            area: ring.area(&frame),
            movements: crown_movements(ring, &panels, &frame),
            stresses,
        })
    }
}

pub(super) struct Checks<'a> {
    dam: &'a DamCase,
    allowable: Allowable,
    /// One for each combination.
    actions: Vec<Actions>,
}

impl<'a> Checks<'a> {
    pub(super) fn new(dam: &'a DamCase, allowable: Allowable) -> Self {
        Self { dam, allowable, actions: dam.mixes.iter().map(|mix| dam.actions(mix)).collect() }
    }

    /// The ratio of each stress to its limit: by combination, level, zone, face and sense. `None` for a dam that
    /// cannot be solved.
    pub(super) fn ratios(&self, rings: &[&Tried]) -> Option<Vec<f64>> {
        let cantilever = self.dam.cantilever(rings.iter().map(|ring| ring.joint).collect());
        if cantilever.is_radial && cantilever.joints.iter().any(|joint| joint.centre >= cantilever.joints[0].water_face)
        {
            return None;
        }
        let adjustment = Adjustment::new(cantilever, rings.iter().map(|ring| ring.movements).collect());
        // The greatest compression and the greatest tension of each face of each zone.
        let mut peaks = vec![[[f64::NEG_INFINITY; 2]; 2]; self.actions.len() * rings.len() * ZONES];
        for (actions, peaks) in self.actions.iter().zip(peaks.chunks_mut(rings.len() * ZONES)) {
            let split = adjustment.split(actions).ok()?;
            let mut note = |level: usize, zone: usize, stresses: [f64; 2]| {
                for ([compression, tension], stress) in peaks[level * ZONES + zone].iter_mut().zip(stresses) {
                    (*compression, *tension) = (compression.max(stress), tension.max(-stress));
                }
            };
            for (level, (ring, sizes)) in rings.iter().zip(&split.ring_loads).enumerate() {
                for (zone, units) in &ring.stresses {
                    note(
                        level,
                        *zone,
                        [0, 1].map(|face| units.iter().zip(sizes).map(|(unit, size)| unit[face] * size).sum()),
                    );
                }
            }
            let carrying = adjustment.cantilever.carry(&split.loads);
            // The crest has no stress, so it would only hide the stresses under it.
            for place in crate::case::dam::results::places(rings.len(), SAMPLES_PER_BAY).skip(1) {
                note(place.round() as usize, ZONES - 1, carrying.forces(place).stresses());
            }
        }
        let per_stress = self.dam.head.units.pressure_per_stress();
        let ratios =
            peaks.into_iter().flatten().flat_map(|sizes| self.allowable.ratios(sizes.map(|size| size / per_stress)));
        let ratios: Vec<f64> = ratios.map(|ratio| ratio.unwrap_or(0.0)).collect();
        ratios.iter().all(|ratio| ratio.is_finite()).then_some(ratios)
    }

    /// The stress whose ratio has this `index`, in words.
    pub(super) fn name(&self, index: usize, language: Language) -> String {
        let (sense, face, zone) = (index % 2, index / 2 % 2, index / PER_ZONE);
        let (level, mix) = (zone / ZONES % self.dam.levels.len(), zone / ZONES / self.dam.levels.len());
        let elevation = self.dam.levels[level].elevation;
        let place = Phrase::from_fn(|language| {
            let part = match RING_ZONES.get(zone % ZONES) {
                Some(zone) => format!("{}, {}", ring_name(elevation, language), zone.get(language)),
                None => cantilever_name(elevation, language),
            };
            format!(
                "{}: {part}, {}",
                language.pick(["compression", "tension"], ["Druck", "Zug"])[sense],
                face_name(face, language)
            )
        });
        self.dam.mixes[mix].at(&place).get(language).to_owned()
    }
}
