//! The stresses of a trial dam against their limits, quickly and in a fixed order.

use crate::arch::Side;
use crate::arch::dam::{Actions, Adjustment, Joint, crown_movements, unit_loads};
use crate::arch::ring::Loaded;
use crate::case::dam::results::{cantilever_name, places, ring_name};
use crate::case::dam::words;
use crate::case::dam::{CheckedLevel, DamCase};
use crate::case::findings::Sense;
use crate::case::ring::DamFace;
use crate::case::words::joined;
use crate::error::Result;
use crate::language::Phrase;

/// The parts of a ring whose peaks are followed apart, since the greatest of several peaks is not smooth.
static RING_ZONES: [Phrase; 5] =
    [words::LEFT_SPRINGING, words::LEFT_QUARTER, words::CROWN, words::RIGHT_QUARTER, words::RIGHT_SPRINGING];
/// The zones of a level are those of its ring and the cantilever around it.
const ZONES: usize = 6;
/// A zone has two faces, each checked for compression and for tension.
const PER_ZONE: usize = 4;
/// A trial samples each half of a ring, and the cantilever between two levels, at this many places.
const SAMPLES_PER_HALF: i32 = 24;
const SAMPLES_PER_BAY: usize = 12;

/// The greatest stresses at one face of a zone.
#[derive(Clone, Copy)]
struct Peaks {
    compression: f64,
    tension: f64,
}

/// The index in [`RING_ZONES`] of the zone around the section at `t`.
fn zone_at(t: f64) -> usize {
    (2.0 * t + 2.0).round() as usize
}

/// Lets the `peaks` of a zone cover these stresses at its two faces.
fn raise(peaks: &mut [Peaks; 2], stresses: [f64; 2]) {
    for (Peaks { compression, tension }, stress) in peaks.iter_mut().zip(stresses) {
        *compression = compression.max(stress);
        *tension = tension.max(-stress);
    }
}

/// A level of one thickness, solved for the [`unit_loads`].
pub(super) struct TrialRing {
    joint: Joint,
    pub(super) area: f64,
    movements: [f64; 3],
    /// The zone of each sample, and the stresses at both faces under each unit load.
    stresses: Vec<(usize, [[f64; 2]; 3])>,
}

impl TrialRing {
    pub(super) fn new(level: &CheckedLevel) -> Result<Self> {
        let ring = &level.ring.ring;
        let panels = ring.panels([]);
        let frame = ring.frame(&panels)?;
        let loads = unit_loads().map(|loads| Loaded::new(ring, &panels, &loads));
        let solutions = loads.each_ref().map(|loaded| frame.solve(loaded));
        let steps = (-SAMPLES_PER_HALF..=SAMPLES_PER_HALF).map(|step| f64::from(step) / f64::from(SAMPLES_PER_HALF));
        let sample = |t: f64| {
            let stresses = solutions.each_ref().map(|solution| solution.ring_forces(t, Side::Left).stresses());
            (zone_at(t), stresses)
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
    /// One for each combination.
    actions: Vec<Actions>,
}

impl<'a> Checks<'a> {
    pub(super) fn new(dam: &'a DamCase) -> Self {
        Self { dam, actions: dam.combinations.iter().map(|combination| dam.actions(combination)).collect() }
    }

    /// The ratio of each stress to its limit: by combination, level, zone, face and sense. `None` for a dam that
    /// cannot be solved.
    pub(super) fn ratios(&self, rings: &[&TrialRing]) -> Option<Vec<f64>> {
        let cantilever = self.dam.cantilever(rings.iter().map(|ring| ring.joint).collect());
        if cantilever.is_radial && cantilever.joints.iter().any(|joint| joint.centre >= cantilever.joints[0].water_face)
        {
            return None;
        }
        let adjustment = Adjustment::new(cantilever, rings.iter().map(|ring| ring.movements).collect());
        let unstressed = Peaks { compression: f64::NEG_INFINITY, tension: f64::NEG_INFINITY };
        let mut peaks = vec![[unstressed; 2]; self.actions.len() * rings.len() * ZONES];
        for (actions, peaks) in self.actions.iter().zip(peaks.chunks_mut(rings.len() * ZONES)) {
            let split = adjustment.split(actions).ok()?;
            for (level, (ring, sizes)) in rings.iter().zip(&split.ring_loads).enumerate() {
                for (zone, per_unit) in &ring.stresses {
                    let of_face =
                        |face: DamFace| per_unit.iter().zip(sizes).map(|(unit, size)| face.of(*unit) * size).sum();
                    raise(&mut peaks[level * ZONES + zone], DamFace::BOTH.map(of_face));
                }
            }
            let carrying = adjustment.cantilever.carry(&split.loads);
            // The crest has no stress, so it would only hide the stresses under it.
            for place in places(rings.len(), SAMPLES_PER_BAY).skip(1) {
                let level = place.round() as usize;
                raise(&mut peaks[level * ZONES + ZONES - 1], carrying.forces(place).stresses());
            }
        }
        let per_stress = self.dam.head.units.pressure_per_stress();
        let mut ratios = Vec::new();
        for (combination, peaks) in self.dam.combinations.iter().zip(peaks.chunks(rings.len() * ZONES)) {
            let ratio = |sense: Sense, size: f64| combination.allowable?.ratio_of(sense, size / per_stress);
            let of_face = |at: &Peaks| [ratio(Sense::Compression, at.compression), ratio(Sense::Tension, at.tension)];
            ratios.extend(peaks.iter().flatten().flat_map(of_face).map(|ratio| ratio.unwrap_or(0.0)));
        }
        ratios.iter().all(|ratio| ratio.is_finite()).then_some(ratios)
    }

    /// The stress whose ratio has this `index`, in words.
    pub(super) fn name(&self, index: usize) -> Phrase {
        let (sense, face, zone) = (Sense::BOTH[index % 2], DamFace::BOTH[index / 2 % 2], index / PER_ZONE);
        let (level, combination) = (zone / ZONES % self.dam.levels.len(), zone / ZONES / self.dam.levels.len());
        let elevation = self.dam.levels[level].elevation;
        let place = match RING_ZONES.get(zone % ZONES) {
            Some(zone) => joined([ring_name(elevation), zone.clone(), face.name()], ", "),
            None => joined([cantilever_name(elevation), face.name()], ", "),
        };
        self.dam.combinations[combination].at(&joined([sense.name(), place], ": "))
    }
}
