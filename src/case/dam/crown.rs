//! A dam by the crown method: rings that share the water load with one cantilever.

use rayon::prelude::*;

use super::complete::figure;
use super::level::{DamLevel, ring_name};
use super::{CheckedLevel, DamCase, words};
use crate::arch::dam::{Adjustment, Cantilever, Joint, LoadedCantilever, Split, crown_movements};
use crate::case::MILLI;
use crate::case::combinations::LoadCombination;
use crate::case::findings::{Sense, Stress};
use crate::case::ring::read::{UniformLoads, uniform};
use crate::case::ring::{DamFace, KeyStresses, RingCase};
use crate::case::summary::{Combination, Results, Summary};
use crate::case::words::joined;
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::numeric::digits::rounded;
use crate::numeric::search::peak_between;

/// The cantilever is searched and drawn at this many places from one level to the next.
pub(super) const SAMPLES_PER_BAY: usize = 16;

/// A dam under each of its combinations.
pub(super) struct Crown {
    pub(super) adjustment: Adjustment,
    pub(super) splits: Vec<Split>,
    /// For each combination, the extremes of each ring.
    pub(super) rings: Vec<Vec<Summary>>,
    pub(super) results: Results<DamLevel>,
    /// A warning that a ring moves too far for the theory.
    pub(super) theory_warning: Option<Phrase>,
}

/// The places between the levels at which the cantilever is searched and drawn.
pub(super) fn places(levels: usize, per_bay: usize) -> impl Iterator<Item = f64> {
    (0..=per_bay * (levels - 1)).map(move |step| step as f64 / per_bay as f64)
}

impl DamCase {
    fn cantilever(&self, joints: Vec<Joint>) -> Cantilever {
        Cantilever {
            joints,
            is_radial: self.is_radial,
            modulus: self.dam.concrete.modulus,
            rock: [self.dam.foot.turning, self.dam.foot.sliding],
        }
    }

    /// The volume of rings with these areas in plan, each area linear between the levels.
    fn volume(&self, areas: &[f64]) -> f64 {
        let bays = self.levels.windows(2).zip(areas.windows(2));
        bays.map(|(levels, areas)| (levels[0].elevation - levels[1].elevation) * (areas[0] + areas[1]) / 2.0).sum()
    }

    fn adjustment(&self) -> Result<Adjustment> {
        let is_beyond = |level: &&CheckedLevel| self.is_radial && level.joint().centre >= self.levels[0].water_face;
        if let Some(level) = self.levels.iter().find(is_beyond) {
            let error = level.place.refuse("has the ring's centre upstream of the crest");
            return Err(error.remedy("move its `water_face` downstream, or give the cantilever parallel sides"));
        }
        let of_ring = |CheckedLevel { ring: case, .. }: &CheckedLevel| {
            let panels = case.ring.panels([]);
            let frame = case.ring.frame(&panels).map_err(|_| case.singular())?;
            Ok(crown_movements(&case.ring, &panels, &frame))
        };
        let rings = self.levels.iter().map(of_ring).collect::<Result<_>>()?;
        Ok(Adjustment::new(self.cantilever(self.levels.iter().map(CheckedLevel::joint).collect()), rings))
    }

    /// The ring of a level under its `pressure` and the temperatures of a combination.
    pub(super) fn loaded_ring(&self, combination: &LoadCombination, level: usize, pressure: f64) -> RingCase {
        let loads = UniformLoads { p: pressure, ..self.temperatures(combination, level) };
        self.levels[level].ring.under(uniform(loads, self.expansion(), self.head.units), combination.allowable)
    }

    pub(super) fn by_crown(&self) -> Result<Crown> {
        let adjustment = self.adjustment()?;
        let (mut splits, mut rings, mut combinations, mut theory_warning) = (Vec::new(), Vec::new(), Vec::new(), None);
        for combination in &self.combinations {
            let split = adjustment
                .split(&self.actions(combination))
                .map_err(|error| error.remedy("check the moduli and the sizes"))?;
            let carrying = adjustment.cantilever.carry(&split.loads);
            let levels = (0..self.levels.len())
                .into_par_iter()
                .map(|level| self.at_level(combination, level, &split, &carrying))
                .collect::<Vec<_>>();
            let (mut rows, mut summaries) = (Vec::new(), Vec::new());
            for level in levels {
                let (row, summary, own_warning) = level?;
                rows.push(row);
                summaries.push(summary);
                theory_warning = theory_warning.or(own_warning);
            }
            let areas: Vec<f64> = summaries.iter().filter_map(|ring| ring.area).collect();
            let depths: Vec<f64> = adjustment.cantilever.joints.iter().map(|joint| joint.depth).collect();
            let whole =
                summaries.iter().cloned().fold(self.cantilever_extremes(combination, &carrying), Summary::envelope);
            let summary = Summary { area: Some(self.volume(&depths)), volume: Some(self.volume(&areas)), ..whole };
            combinations.push(Combination {
                name: combination.name.clone(),
                rows,
                summary: summary.judged(combination.allowable),
            });
            rings.push(summaries);
            splits.push(split);
        }
        Ok(Crown { results: Results::new(combinations)?, adjustment, splits, rings, theory_warning })
    }

    /// The results of a level, the extremes of its ring, and a warning if that ring moves too far.
    fn at_level(
        &self,
        combination: &LoadCombination,
        level: usize,
        split: &Split,
        carrying: &LoadedCantilever,
    ) -> Result<(DamLevel, Summary, Option<Phrase>)> {
        let (elevation, ring_pressure) = (self.levels[level].elevation, split.loads.relief[level]);
        let ring = self.loaded_ring(combination, level, ring_pressure);
        let overflow = || {
            Error::input("the results overflow").about(self.levels[level].place.level_name()).remedy("check the loads")
        };
        let analyses = ring.analyses().map_err(|_| overflow())?;
        let state = ring.stresses(&analyses).pop().ok_or_else(overflow)?;
        let (KeyStresses { crown, springing }, forces) = (state.key_stresses(), carrying.forces(level as f64));
        let row = DamLevel {
            elevation,
            pressure: rounded(split.loads.pressure(elevation), 14),
            ring_pressure,
            radial: MILLI * split.movements[level],
            normal: forces.normal,
            moment: forces.moment,
            cantilever: forces.stresses().map(|stress| stress / self.head.units.pressure_per_stress()),
            crown,
            springing,
        };
        let named = |what: &Phrase, mark: &str| joined([ring_name(elevation), what.clone()], mark);
        let [compression, tension] = [&state.summary.compression, &state.summary.tension]
            .map(|stress| Stress { size: stress.size, place: combination.at(&named(&stress.place, ", ")) });
        let theory_warning = analyses.first().and_then(|analysis| ring.deformation(analysis).warning());
        let summary =
            Summary { compression, tension, movement: Some(row.radial), ..state.summary }.judged(combination.allowable);
        Ok((row, summary, theory_warning.map(|theory_warning| named(&theory_warning, ": "))))
    }

    /// The greatest compression and tension anywhere on the cantilever.
    fn cantilever_extremes(&self, combination: &LoadCombination, carrying: &LoadedCantilever) -> Summary {
        let [compression, tension] = Sense::BOTH.map(|sense| {
            let [water, air] = DamFace::BOTH.map(|face| {
                let (elevation, size) = self.cantilever_peak(carrying, face, sense);
                let place = joined([words::cantilever_at(figure(elevation, 2)), face.name()], ", ");
                Stress { size: sense.sign() * size, place: combination.at(&place) }
            });
            water.greater(air)
        });
        Summary::new(compression, tension)
    }

    /// The elevation at which a face has the most compression or tension, and that stress.
    pub(super) fn cantilever_peak(&self, carrying: &LoadedCantilever, face: DamFace, sense: Sense) -> (f64, f64) {
        let size = |place: f64| sense.sign() * face.of(carrying.forces(place).stresses());
        let samples: Vec<(f64, f64)> =
            places(self.levels.len(), SAMPLES_PER_BAY).map(|place| (place, size(place))).collect();
        let sampled = || samples.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |sample| sample.0);
        let forces = carrying.forces(peak_between(&samples, size).unwrap_or_else(sampled));
        (forces.section.elevation, face.of(forces.stresses()) / self.head.units.pressure_per_stress())
    }
}
