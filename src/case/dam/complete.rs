//! A dam by the complete method, under each of its combinations.

use rayon::prelude::*;

use super::level::DamLevel;
use super::loads::shaken;
use super::{DamCase, words};
use crate::arch::Side;
use crate::arch::dam::shell::{Fault, Layout, Loads, Peak, Peaks, Shell, State};
use crate::case::MILLI;
use crate::case::combinations::LoadCombination;
use crate::case::findings::{Buckling, BucklingKind, Stress};
use crate::case::ring::DamFace;
use crate::case::summary::{Combination, Results, Summary};
use crate::case::words::decimal;
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::numeric::digits::{rounded, tidy};

/// So many elements take some seconds and about 1 GB. No dam has more unless it asks for a finer mesh.
const MOST_ELEMENTS: usize = 2500;

pub(super) struct Complete {
    pub(super) shell: Shell,
    /// That of each combination; with an earthquake, that of its worse direction.
    pub(super) states: Vec<State>,
    /// For each combination, the extremes of each ring.
    pub(super) rings: Vec<Vec<Summary>>,
    pub(super) results: Results<DamLevel>,
    pub(super) warning: Option<Phrase>,
}

/// A dam in one state.
struct Outcome {
    state: State,
    rings: Vec<Summary>,
    summary: Summary,
}

impl Outcome {
    /// The state of the worse, with the extremes of both.
    fn worse(self, other: Self) -> Self {
        let state = if other.summary.severity() > self.summary.severity() { other.state } else { self.state };
        let rings = self.rings.into_iter().zip(other.rings).map(|(one, other)| one.envelope(other)).collect();
        Self { state, rings, summary: self.summary.envelope(other.summary) }
    }
}

/// A number with so many `decimals` at the most.
pub(super) fn figure(value: f64, decimals: i32) -> Phrase {
    let scale = libm::exp10(f64::from(decimals));
    decimal((value * scale).round() / scale + 0.0)
}

pub(super) fn place_name(place: f64) -> Phrase {
    match place {
        -1.0 => words::LEFT_SPRINGING,
        1.0 => words::RIGHT_SPRINGING,
        0.0 => words::CROWN,
        _ => words::at_place(figure(place, 2)),
    }
}

pub(super) fn face_of(peak: &Peak) -> DamFace {
    if peak.is_on_water_face { DamFace::Water } else { DamFace::Air }
}

/// `at 12.5 m, place -0.75, air face`.
pub(super) fn peak_name(peak: &Peak) -> Phrase {
    let place = words::on_face(figure(peak.elevation, 1), place_name(peak.place), face_of(peak).name());
    if peak.is_mean { words::as_mean(place) } else { place }
}

impl DamCase {
    pub(super) fn layout(&self) -> Layout {
        let states: Vec<Loads> = self.combinations.iter().flat_map(|combination| self.states(combination)).collect();
        Layout::new(&self.dam, &states).refined(self.fineness)
    }

    pub(super) fn shell(&self, layout: &Layout) -> Result<Shell> {
        if self.fineness > 1 && layout.element_count() > MOST_ELEMENTS {
            let error = Error::input(format!("this `fineness` gives {} elements", layout.element_count()));
            return Err(error.remedy(format!("lower it, for {MOST_ELEMENTS} at the most")));
        }
        Shell::new(&self.dam, layout).map_err(|fault| match fault {
            Fault::Folds(elevation) => {
                let nearest = self
                    .levels
                    .iter()
                    .min_by(|a, b| (a.elevation - elevation).abs().total_cmp(&(b.elevation - elevation).abs()));
                let place = nearest.map_or(&self.head.place, |level| &level.place);
                let complaint =
                    format!("gives a body whose faces fold over near elevation {}", tidy(rounded(elevation, 5)));
                place.refuse(complaint).remedy("make the dam thinner there, or its rings more alike")
            }
            Fault::Singular => {
                Error::input("the equations of the dam are singular").remedy("check the moduli and the sizes")
            }
        })
    }

    pub(super) fn complete(&self) -> Result<Complete> {
        let layout = self.layout();
        let shell = self.shell(&layout)?;
        let solve = |combination: &LoadCombination| {
            let outcomes = self.states(combination).into_iter().map(|loads| self.outcome(&shell, combination, loads));
            let outcome = outcomes.collect::<Option<Vec<_>>>()?.into_iter().reduce(Outcome::worse)?;
            let rows: Vec<DamLevel> =
                self.levels.iter().map(|level| self.at_crown(&shell, &outcome.state, level.elevation)).collect();
            Some((outcome, rows))
        };
        let solved: Option<Vec<_>> = self.combinations.par_iter().map(solve).collect();
        let solved = solved.ok_or_else(|| Error::input("the results overflow").remedy("check the loads"))?;
        let (area, volume) = (Some(shell.crown_area()), Some(shell.volume()));
        let (mut states, mut rings, mut combinations) = (Vec::new(), Vec::new(), Vec::new());
        for ((outcome, rows), LoadCombination { name, .. }) in solved.into_iter().zip(&self.combinations) {
            combinations.push(Combination {
                name: name.clone(),
                rows,
                summary: Summary { area, volume, ..outcome.summary },
            });
            states.push(outcome.state);
            rings.push(outcome.rings);
        }
        let warning = (!layout.is_faithful).then_some(words::UNFAITHFUL);
        Ok(Complete { shell, states, rings, results: Results::new(combinations)?, warning })
    }

    /// `None` if its results overflow.
    fn outcome(&self, shell: &Shell, combination: &LoadCombination, loads: Loads) -> Option<Outcome> {
        let state = shell.solve(loads);
        let peaks = Peaks::of_all(shell.peaks_of_parts(&state));
        (peaks.compression.size + peaks.tension.size).is_finite().then_some(())?;
        let place = |place: Phrase| combination.at(&shaken(&state.loads, place));
        let summary = |Peaks { compression, tension }: Peaks| {
            let stress = |peak: Peak| Stress { size: self.stress(peak.size), place: place(peak_name(&peak)) };
            Summary::new(stress(compression), stress(tension))
        };
        let of_ring = |level: usize| summary(shell.peaks_of_level(&state, level)).judged(combination.allowable);
        let rings = (0..self.levels.len()).map(of_ring).collect();
        let factor = shell.buckling_factor(&state).unwrap_or(f64::INFINITY);
        let whole = Summary {
            movement: Some(MILLI * shell.largest_movement(&state).radial),
            buckling: vec![Buckling { kind: BucklingKind::InPlane, factor, place: place(words::WHOLE_DAM) }],
            ..summary(peaks)
        };
        Some(Outcome { summary: whole.judged(combination.allowable), rings, state })
    }

    /// Where the largest movement of all combinations is.
    pub(super) fn place_of_movement(&self, complete: &Complete) -> Phrase {
        let movements = complete.states.iter().map(|state| complete.shell.largest_movement(state));
        let largest = movements
            .zip(&self.combinations)
            .reduce(|best, next| if next.0.radial.abs() > best.0.radial.abs() { next } else { best });
        largest.map_or(words::WHOLE_DAM, |(at, combination)| {
            combination.at(&words::on_dam(figure(at.elevation, 1), place_name(at.place)))
        })
    }

    /// A stress of the mechanics, in the unit of the case.
    pub(super) fn stress(&self, pressure: f64) -> f64 {
        pressure / self.head.units.pressure_per_stress()
    }

    /// The row of the table `levels` at any elevation.
    pub(super) fn at_crown(&self, shell: &Shell, state: &State, elevation: f64) -> DamLevel {
        let (crown, depth) = (shell.at(state, 0.0, elevation), shell.thickness(0.0, elevation));
        let [left, right] = Side::BOTH.map(|side| {
            let ([water, air], depth) =
                (shell.at(state, side.sign(), elevation).faces, shell.thickness(side.sign(), elevation));
            ([water.ring, air.ring], (water.ring - air.ring).abs() * depth * depth)
        });
        let ((springing, _), [water, air]) = (if right.1 > left.1 { right } else { left }, crown.upright);
        DamLevel {
            elevation,
            pressure: rounded(state.loads.net_pressure(self.dam.body.foot(), elevation), 14),
            ring_pressure: shell.ring_pressure(state, elevation),
            radial: MILLI * crown.radial,
            normal: depth * water.midpoint(air),
            moment: depth * depth * (water - air) / 12.0,
            cantilever: crown.faces.map(|face| self.stress(face.cantilever)),
            crown: crown.faces.map(|face| self.stress(face.ring)),
            springing: springing.map(|stress| self.stress(stress)),
        }
    }
}
