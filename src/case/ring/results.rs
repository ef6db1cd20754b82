//! The typed results of a ring.

use super::RingCase;
use super::analysis::{Analysis, SectionState};
use crate::arch::ring::Forces;
use crate::arch::{JointLoad, Side};
use crate::case::allowable::Allowable;
use crate::case::combined::ResultRow;
use crate::case::model::Assessment;
use crate::case::plausibility::Deformation;
use crate::case::read::combinations::LoadCombination;
use crate::case::summary::{Buckling, BucklingKind, Combination, OpenJoint, Opening, Results, Stress, Summary};
use crate::case::{MILLI, Units};
use crate::error::{Error, Result};
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, shortest};
use crate::table::Cell;

/// Springings whose stresses differ by less than this share are equal but for rounding.
const SAME_SPRINGINGS: f64 = 1e-9;

/// A section of a ring 1 m high, in the units of its case and the signs of docs/rings.md.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RingSection {
    /// The share of its half's length: −1 at the left springing, 0 at the crown and 1 at the right springing.
    pub at: f64,
    /// Its angle to the crown's section, in degrees.
    pub phi: f64,
    /// The thickness d, in m.
    pub thickness: f64,
    /// M, positive when it compresses the water face.
    pub moment: f64,
    /// N, positive in compression.
    pub normal: f64,
    /// The shear force Q.
    pub shear: f64,
    /// The stress at the water face, positive in compression.
    pub sigma_water: f64,
    /// The stress at the air face.
    pub sigma_air: f64,
    /// Its centre, to the right and upstream of the crown's.
    pub centre: [f64; 2],
    /// The movement upstream along the section, in mm.
    pub radial: f64,
    /// The movement to the right along the axis, in mm.
    pub tangential: f64,
    /// The anticlockwise rotation, in mrad.
    pub rotation: f64,
}

impl RingSection {
    pub(super) fn new(&SectionState { share, forces, movement }: &SectionState, units: Units) -> Self {
        let centre = forces.section.centre;
        let [sigma_water, sigma_air] = forces.stresses().map(|stress| stress / units.pressure_per_stress());
        Self {
            at: share,
            // Fourteen digits give back the round angles and sizes of the file.
            phi: rounded(centre.angle().degrees().copysign(share), 14),
            thickness: rounded(forces.section.thickness, 14),
            moment: forces.moment,
            normal: forces.normal,
            shear: forces.shear,
            sigma_water,
            sigma_air,
            centre: [centre.x, centre.y],
            radial: movement.radial * MILLI,
            tangential: movement.tangential * MILLI,
            rotation: movement.rotation * MILLI,
        }
    }
}

impl ResultRow for RingSection {
    const PLACE_COLUMNS: usize = 2;
    const BOUNDED: &'static [&'static str] = &["M", "N", "sigma_water", "sigma_air", "radial"];

    #[rustfmt::skip]
    fn columns(units: Units) -> Vec<(&'static str, &'static str)> {
        vec![
            ("section", ""), ("at", ""), ("phi", "°"), ("d", "m"),
            ("M", units.moment()), ("N", units.force()), ("Q", units.force()),
            ("sigma_water", units.stress()), ("sigma_air", units.stress()),
            ("x", "m"), ("y", "m"), ("e", "m"), ("radial", "mm"), ("tangential", "mm"), ("rotation", "mrad"),
        ]
    }

    fn cells(&self) -> Vec<Cell> {
        let &Self { at, phi, thickness, moment, normal, shear, sigma_water, sigma_air, centre: [x, y], .. } = self;
        let numbers = [at, phi, thickness, moment, normal, shear, sigma_water, sigma_air, x, y, moment / normal];
        let numbers = numbers.into_iter().chain([self.radial, self.tangential, self.rotation]);
        [Cell::Text(label(at, Language::En))]
            .into_iter()
            .chain(numbers.map(|number| Cell::Number(number + 0.0)))
            .collect()
    }
}

impl Combination<RingSection> {
    /// The section at the crown.
    pub fn crown(&self) -> Option<&RingSection> {
        self.rows.iter().find(|section| section.at == 0.0)
    }

    /// The springing whose faces differ more in stress; of equal ones the left.
    fn worse_springing(&self) -> Option<&RingSection> {
        let (left, right) = (self.rows.first()?, self.rows.last()?);
        let spread = |at: &RingSection| (at.sigma_water - at.sigma_air).abs();
        Some(if spread(right) > spread(left) * (1.0 + SAME_SPRINGINGS) { right } else { left })
    }

    /// The stresses at the water and the air face of the crown, and then of the worse springing.
    pub(in crate::case) fn key_stresses(&self) -> [f64; 4] {
        let [[a, b], [c, d]] = [self.crown(), self.worse_springing()]
            .map(|at| at.map_or([f64::NAN; 2], |at| [at.sigma_water, at.sigma_air]));
        [a, b, c, d]
    }
}

/// `crown`, `left springing`, `right 0.25`.
fn label(share: f64, language: Language) -> String {
    let side = Side::of(share).name_in(language);
    match rounded(share.abs(), 4) {
        0.0 => language.pick("crown", "Scheitel").to_owned(),
        _ if share.abs() == 1.0 => language.pick(format!("{side} springing"), format!("Kämpfer {side}")),
        along => format!("{side} {}", language.number(&shortest(along))),
    }
}

impl RingCase {
    /// Solves the ring under each of its combinations.
    ///
    /// # Errors
    /// If its equations are singular, or its results overflow.
    pub fn solve(&self) -> Result<Results<RingSection>> {
        self.results(&self.analyses()?)
    }

    pub(in crate::case) fn assess(&self) -> Result<Assessment> {
        let results = self.solve()?;
        let (worst, assessment) = (&results.combinations[results.worst()], Assessment::new(results.summary.clone()));
        let springing = worst.worse_springing().map_or(-1.0, |section| section.at);
        Ok(Assessment {
            key_stresses: Some(worst.key_stresses()),
            springing,
            combination: worst.name.clone(),
            ..assessment
        })
    }

    pub(in crate::case) fn analyses(&self) -> Result<Vec<Analysis<'_>>> {
        let analyses = self
            .combinations
            .iter()
            .map(|combination| Analysis::new(&self.ring, &self.loads_of(combination), &self.sections));
        let analyses = analyses.collect::<Result<Vec<_>>>().map_err(|_| self.singular(""))?;
        if !analyses.iter().all(Analysis::is_finite) {
            let error = self.head.source.refuse("load", "is too large for this ring: the results overflow");
            return Err(error.remedy("check its size, and `concrete.modulus`"));
        }
        Ok(analyses)
    }

    /// The error for singular equations. It blames the rock if the ring alone can be solved. `level` is the start of
    /// the ring's keys in a dam.
    pub(in crate::case) fn singular(&self, level: &str) -> Error {
        let (mut rigid, source) = (self.ring.clone(), &self.head.source);
        rigid.abutments.iter_mut().for_each(|abutment| abutment.softness = 0.0);
        if rigid.frame(&rigid.panels([])).is_ok() {
            let error =
                source.refuse(&format!("{level}abutment"), "is so soft that the equations of elasticity are singular");
            return error.remedy("check `mu` or `modulus`, and k1 to k5");
        }
        let error = source.refuse("concrete.modulus", "makes the equations of elasticity singular");
        source.locate(error, level).remedy("check it, and the sizes of the ring")
    }

    /// The stresses of each combination, with its buckling, its open joints and its verdict.
    pub(super) fn results(&self, analyses: &[Analysis]) -> Result<Results<RingSection>> {
        // All combinations have the same panels.
        let chain = analyses.first().and_then(|analysis| self.ring.chain(&analysis.panels).ok());
        let chain = chain.ok_or_else(|| self.singular(""))?;
        let judged = |((combination, analysis), found): ((&LoadCombination, &Analysis), Combination<RingSection>)| {
            let factor = analysis.solution().buckling_factor(&chain).unwrap_or(f64::INFINITY);
            let place = combination.at(&Phrase::new("in the plane of the ring", "in der Bogenebene"));
            let opens = Allowable::lets_joints_open(combination.allowable) && found.summary.has_tension();
            let summary = Summary {
                buckling: vec![Buckling { kind: BucklingKind::InPlane, factor, place }],
                joint: opens.then(|| self.worst_joint(combination, analysis)),
                deformation: Some(self.deformation(analysis)),
                ..found.summary
            };
            Combination { summary: summary.judged(combination.allowable), ..found }
        };
        Results::new(self.combinations.iter().zip(analyses).zip(self.stresses(analyses)).map(judged).collect())
    }

    /// The sections and the extreme stresses of each combination, which are not yet judged.
    pub(in crate::case) fn stresses(&self, analyses: &[Analysis]) -> Vec<Combination<RingSection>> {
        let units = self.head.units;
        let combinations = self.combinations.iter().zip(analyses).map(|(combination, analysis)| {
            let [compression, tension] = [1.0, -1.0].map(|sign| self.extreme_stress(combination, analysis, sign));
            let rows: Vec<RingSection> = analysis.sections.iter().map(|state| RingSection::new(state, units)).collect();
            let movement = rows.iter().find(|section| section.at == 0.0).map(|crown| crown.radial);
            let summary =
                Summary { area: Some(self.ring.area(&analysis.frame)), movement, ..Summary::new(compression, tension) };
            Combination { name: combination.name.clone(), rows, summary }
        });
        combinations.collect()
    }

    /// The worst of the joints that open, of which there must be one.
    fn worst_joint(&self, combination: &LoadCombination, analysis: &Analysis) -> OpenJoint {
        let load = |forces: &Forces| JointLoad::of_edges(forces.stresses());
        // A closed joint counts with its tension, which is negative, and so leads the search to an open one.
        let forces = analysis.largest(&|forces| {
            let load = load(forces);
            if load.is_open() { load.severity() } else { load.bending - load.mean }
        });
        let place = self.place_in_words(&forces, usize::from(forces.moment < 0.0));
        OpenJoint { opening: Opening::of(load(&forces), self.head.units), place: combination.at(&place) }
    }

    fn place_in_words(&self, forces: &Forces, face: usize) -> Phrase {
        let share = self.ring.lengths().share(forces.section.centre.t);
        Phrase::from_fn(|language| format!("{}, {}", label(share, language), face_name(face, language)))
    }

    /// The greatest compression (`sign` 1) or tension (−1) anywhere on either face.
    fn extreme_stress(&self, combination: &LoadCombination, analysis: &Analysis, sign: f64) -> Stress {
        let [water, air] = [0, 1].map(|face| {
            let forces = analysis.stress_peak(face, sign);
            Stress {
                size: sign * forces.stresses()[face] / self.head.units.pressure_per_stress(),
                place: combination.at(&self.place_in_words(&forces, face)),
            }
        });
        water.greater(air)
    }

    pub(in crate::case) fn deformation(&self, analysis: &Analysis) -> Deformation {
        // The sections of the tables may be too few to show how the ring moves.
        let movements = analysis.solution().ring_movements(&super::read::divisions(4).collect::<Vec<_>>());
        let stresses = analysis.trace().iter().flat_map(|forces| forces.stresses());
        let [left, crown, right] = [-1.0, 0.0, 1.0].map(|t| self.ring.section(t));
        Deformation {
            movement: movements.iter().map(|moved| libm::hypot(moved.radial, moved.tangential)).fold(0.0, f64::max),
            strain: stresses.map(f64::abs).fold(0.0, f64::max) / self.ring.modulus,
            span: self.chord(),
            rise: crown.centre.y - left.centre.y.min(right.centre.y),
            crown_thickness: crown.thickness,
        }
    }
}

/// The water face is 0 and the air face 1.
pub(in crate::case) fn face_name(face: usize, language: Language) -> &'static str {
    language.pick(["water face", "air face"], ["Wasserseite", "Luftseite"])[face]
}
