//! The typed results of a dam.

use rayon::prelude::*;

use super::DamCase;
use super::words;
use crate::arch::dam::{Adjustment, LoadedCantilever, Split};
use crate::case::combinations::LoadCombination;
use crate::case::combined::ResultRow;
use crate::case::findings::{Sense, Stress};
use crate::case::ring::{DamFace, KeyStresses};
use crate::case::summary::{Combination, Results, Summary};
use crate::case::words::{decimal, joined};
use crate::case::{MILLI, Units};
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::numeric::digits::rounded;
use crate::numeric::search::peak_between;
use crate::table::Cell;

/// The cantilever is searched and drawn at this many places from one level to the next.
pub(super) const SAMPLES_PER_BAY: usize = 16;

/// One level of a dam, in the units of its case. Compression and upstream movement are positive, and pairs are the
/// water face, then the air face.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DamLevel {
    /// The elevation, in m.
    pub elevation: f64,
    /// The water pressure.
    pub pressure: f64,
    /// The part of it that the ring carries.
    pub ring_pressure: f64,
    /// The movement of the crown, in mm.
    pub radial: f64,
    /// N of the cantilever.
    pub normal: f64,
    /// M of the cantilever, positive when it compresses the water face.
    pub moment: f64,
    /// The stresses of the cantilever.
    pub cantilever: [f64; 2],
    /// The stresses at the ring's crown.
    pub crown: [f64; 2],
    /// The stresses at the ring's springing; of unequal ones, at that which bends more.
    pub springing: [f64; 2],
}

impl ResultRow for DamLevel {
    const PLACE_COLUMNS: usize = 1;
    #[rustfmt::skip]
    const BOUNDED: &'static [&'static str] = &[
        "p_ring", "radial", "sigma_water", "sigma_air",
        "sigma_crown_water", "sigma_crown_air", "sigma_springing_water", "sigma_springing_air",
    ];

    fn columns(units: Units) -> Vec<(&'static str, &'static str)> {
        let loads = [("elevation", "m"), ("p", units.pressure()), ("p_ring", units.pressure()), ("radial", "mm")];
        let stresses = Self::BOUNDED[2..].iter().map(|&name| (name, units.stress()));
        loads.into_iter().chain([("N", units.force()), ("M", units.moment())]).chain(stresses).collect()
    }

    fn cells(&self) -> Vec<Cell> {
        let numbers = [self.elevation, self.pressure, self.ring_pressure, self.radial, self.normal, self.moment];
        let stresses = [self.cantilever, self.crown, self.springing].into_iter().flatten();
        numbers.into_iter().chain(stresses).map(|number| Cell::Number(number + 0.0)).collect()
    }
}

/// A dam under each of its combinations.
pub(in crate::case) struct Solved {
    pub(super) adjustment: Adjustment,
    pub(super) splits: Vec<Split>,
    /// For each combination, the extremes of each ring.
    pub(super) rings: Vec<Vec<Summary>>,
    pub(in crate::case) results: Results<DamLevel>,
    /// A warning that a ring moves too far for the theory.
    pub(in crate::case) theory_warning: Option<Phrase>,
}

impl Solved {
    /// The combination under which a ring is nearest to its limits or, without any, has the most tension.
    pub(super) fn worst_for(&self, level: usize) -> usize {
        let severities = self.rings.iter().map(|rings| rings[level].severity()).enumerate();
        severities.reduce(|worst, next| if next.1 > worst.1 { next } else { worst }).map_or(0, |(index, _)| index)
    }

    /// The extremes of a ring under all combinations.
    pub(super) fn envelope_of(&self, level: usize) -> Option<Summary> {
        self.rings.iter().map(|rings| rings[level].clone()).reduce(Summary::envelope)
    }
}

/// The places between the levels at which the cantilever is searched and drawn.
pub(super) fn places(levels: usize, per_bay: usize) -> impl Iterator<Item = f64> {
    (0..=per_bay * (levels - 1)).map(move |step| step as f64 / per_bay as f64)
}

/// `ring at 60 m`.
pub(super) fn ring_name(elevation: f64) -> Phrase {
    words::ring_at(decimal(elevation))
}

/// `cantilever at 12.5 m`.
pub(super) fn cantilever_name(elevation: f64) -> Phrase {
    words::cantilever_at(decimal((elevation * 100.0).round() / 100.0 + 0.0))
}

impl DamCase {
    /// Splits the load under each combination.
    ///
    /// # Errors
    /// If the equations of a ring or of the load split are singular.
    pub fn solve(&self) -> Result<Results<DamLevel>> {
        Ok(self.solved()?.results)
    }

    pub(in crate::case) fn solved(&self) -> Result<Solved> {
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
        Ok(Solved { results: Results::new(combinations)?, adjustment, splits, rings, theory_warning })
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
                let place = joined([cantilever_name(elevation), face.name()], ", ");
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
