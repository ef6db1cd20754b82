//! The typed results of a ring.

use super::RingCase;
use super::analysis::{Analysis, SectionState};
use super::words;
use crate::arch::ring::Forces;
use crate::arch::{JointLoad, Side, divisions};
use crate::case::allowable::Allowable;
use crate::case::cells::Cell;
use crate::case::combinations::LoadCombination;
use crate::case::combined::ResultRow;
use crate::case::deformation::Deformation;
use crate::case::findings::{Buckling, BucklingKind, OpenJoint, Opening, Sense, Stress};
use crate::case::summary::{Combination, Results, Summary};
use crate::case::words::{joined, side_name};
use crate::case::{MILLI, Units};
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::numeric::digits::{rounded, shortest};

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
    const HEADS: &'static str = "section at, phi [°], d [m], M [moment], N Q [force], \
        sigma_water sigma_air [stress], x y e [m], radial tangential [mm], rotation [mrad]";
    const PLACE_COLUMNS: usize = 2;
    const BOUNDED: &'static [&'static str] = &["M", "N", "sigma_water", "sigma_air", "radial"];

    fn cells(&self) -> Vec<Cell> {
        let &Self { at, phi, thickness, moment, normal, shear, sigma_water, sigma_air, centre: [x, y], .. } = self;
        let numbers = [at, phi, thickness, moment, normal, shear, sigma_water, sigma_air, x, y, moment / normal];
        let numbers = numbers.into_iter().chain([self.radial, self.tangential, self.rotation]);
        let numbers = numbers.map(|number| Cell::Number(number + 0.0));
        [Cell::words(label(at))].into_iter().chain(numbers).collect()
    }
}

impl Combination<RingSection> {
    /// The section at the crown.
    pub fn crown(&self) -> Option<&RingSection> {
        self.rows.iter().find(|section| section.at == 0.0)
    }

    /// The springing whose faces differ more in stress; of equal ones the left.
    pub(in crate::case) fn worse_springing(&self) -> Option<&RingSection> {
        let (left, right) = (self.rows.first()?, self.rows.last()?);
        let spread = |at: &RingSection| (at.sigma_water - at.sigma_air).abs();
        Some(if spread(right) > spread(left) * (1.0 + SAME_SPRINGINGS) { right } else { left })
    }

    pub(in crate::case) fn key_stresses(&self) -> KeyStresses {
        let [crown, springing] = [self.crown(), self.worse_springing()]
            .map(|at| at.map_or([f64::NAN; 2], |at| [at.sigma_water, at.sigma_air]));
        KeyStresses { crown, springing }
    }
}

/// The stresses at both faces of the crown and of the worse springing.
#[derive(Clone, Copy)]
pub(in crate::case) struct KeyStresses {
    pub(in crate::case) crown: [f64; 2],
    pub(in crate::case) springing: [f64; 2],
}

/// `crown`, `left springing`, `right 0.25`.
fn label(share: f64) -> Phrase {
    let side = side_name(Side::of(share));
    match rounded(share.abs(), 4) {
        0.0 => words::CROWN,
        _ if share.abs() == 1.0 => words::springing(side),
        along => joined([side, Phrase::number(&shortest(along))], " "),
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

    pub(in crate::case) fn analyses(&self) -> Result<Vec<Analysis<'_>>> {
        let analysis = |combination| Analysis::new(&self.ring, &self.loads_of(combination), &self.sections);
        let analyses =
            self.combinations.iter().map(analysis).collect::<Result<Vec<_>>>().map_err(|_| self.singular())?;
        if !analyses.iter().all(Analysis::is_finite) {
            let error = self.blamed.loads.refuse("is too large for this ring: the results overflow");
            return Err(error.remedy("check its size, and `concrete.modulus`"));
        }
        Ok(analyses)
    }

    /// The error for singular equations. It blames the rock if the ring alone can be solved.
    pub(in crate::case) fn singular(&self) -> Error {
        let (mut rigid, blamed) = (self.ring.clone(), &self.blamed);
        rigid.abutments.iter_mut().for_each(|abutment| abutment.softness = 0.0);
        if rigid.frame(&rigid.panels([])).is_ok() {
            let error =
                blamed.ring.blames(&blamed.abutment, "is so soft that the equations of elasticity are singular");
            return error.remedy("check `mu` or `modulus`, and k1 to k5");
        }
        let error = blamed.ring.blames(&blamed.modulus, "makes the equations of elasticity singular");
        error.remedy("check it, and the sizes of the ring")
    }

    /// The stresses of each combination, with its buckling, its open joints and its verdict.
    pub(super) fn results(&self, analyses: &[Analysis]) -> Result<Results<RingSection>> {
        // All combinations have the same panels.
        let chain = analyses.first().and_then(|analysis| self.ring.chain(&analysis.panels).ok());
        let chain = chain.ok_or_else(|| self.singular())?;
        let judged = |((combination, analysis), found): ((&LoadCombination, &Analysis), Combination<RingSection>)| {
            let factor = analysis.solution().buckling_factor(&chain).unwrap_or(f64::INFINITY);
            let place = combination.at(&words::IN_PLANE);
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
            let [compression, tension] = Sense::BOTH.map(|sense| self.extreme_stress(combination, analysis, sense));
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
        let place = self.place_in_words(&forces, if forces.moment < 0.0 { DamFace::Air } else { DamFace::Water });
        OpenJoint { opening: Opening::of(load(&forces), self.head.units), place: combination.at(&place) }
    }

    fn place_in_words(&self, forces: &Forces, face: DamFace) -> Phrase {
        let share = self.ring.lengths().share(forces.section.centre.t);
        joined([label(share), face.name()], ", ")
    }

    /// The greatest compression or tension anywhere on either face.
    fn extreme_stress(&self, combination: &LoadCombination, analysis: &Analysis, sense: Sense) -> Stress {
        let [water, air] = DamFace::BOTH.map(|face| {
            let size = |forces: &Forces| sense.sign() * face.of(forces.stresses());
            let forces = analysis.largest(&size);
            Stress {
                size: size(&forces) / self.head.units.pressure_per_stress(),
                place: combination.at(&self.place_in_words(&forces, face)),
            }
        });
        water.greater(air)
    }

    pub(in crate::case) fn deformation(&self, analysis: &Analysis) -> Deformation {
        // The sections of the tables may be too few to show how the ring moves.
        let movements = analysis.solution().ring_movements(&divisions(4).collect::<Vec<_>>());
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::case) enum DamFace {
    Water,
    Air,
}

impl DamFace {
    /// In the order of every pair of values at the faces.
    pub(in crate::case) const BOTH: [Self; 2] = [Self::Water, Self::Air];

    /// Its own of such a pair.
    pub(in crate::case) fn of<T>(self, [water, air]: [T; 2]) -> T {
        match self {
            Self::Water => water,
            Self::Air => air,
        }
    }

    pub(in crate::case) fn name(self) -> Phrase {
        self.of([words::WATER_FACE, words::AIR_FACE])
    }
}
