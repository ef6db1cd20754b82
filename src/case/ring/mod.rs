//! A dam ring with dimensions.

mod analysis;
mod describe;
mod drawing;
mod read;
mod steps;
mod tables;

use self::analysis::{Analysis, StressPeaks};
use super::plausibility::{self, Deformation, Material};
use super::settings::Settings;
use super::{Drawing, Options, Report, Source, Units};
use crate::arch::ring::{Load, Ring};
use crate::error::{Error, Result};
use crate::language::{Language, Phrase};

/// A checked case file.
#[derive(Debug)]
struct RingCase {
    title: String,
    units: Units,
    ring: Ring,
    /// α_t per kelvin.
    expansion: Option<f64>,
    /// The number of steps of each arc from left to right; empty if the ring has none.
    steps: Vec<usize>,
    loads: Vec<NamedLoad>,
    /// The signed shares at which results are listed.
    sections: Vec<f64>,
}

/// One `[[load]]`.
#[derive(Debug)]
struct NamedLoad {
    /// The user's, or else the description.
    name: Phrase,
    /// Its type, size and shape.
    description: Phrase,
    parts: Vec<Load>,
}

impl RingCase {
    fn all_loads(&self) -> Vec<Load> {
        self.loads.iter().flat_map(|load| load.parts.iter().copied()).collect()
    }

    /// The distance between the centres of the springings.
    fn chord(&self) -> f64 {
        let [left, right] = [-1.0, 1.0].map(|t| self.ring.section(t).centre);
        libm::hypot(right.x - left.x, right.y - left.y)
    }

    fn deformation(&self, whole: &Analysis, peaks: &StressPeaks) -> Deformation {
        // The sections of the tables may be too few to show how the ring moves.
        const PLACES: [f64; 9] = [-1.0, -0.75, -0.5, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0];
        let movements = whole.solution().ring_movements(&PLACES);
        let stresses = peaks.iter().flatten().flatten().flat_map(|forces| forces.stresses());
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

pub(super) fn solve(source: &Source, options: &Options) -> Result<Report> {
    if options.segments.is_some() {
        return Err(
            Error::input("--segments is for bridges").remedy("for a stepped ring, give `steps` under [thickness]")
        );
    }
    let (case, mut notes) = read::case(source)?;
    notes.extend(case.approximation(Language::En).map(str::to_owned));
    let whole =
        Analysis::new(&case.ring, &case.all_loads(), &case.sections).map_err(|_| singular(source, &case.ring))?;
    let trace = whole.traced();
    let peaks = whole.stress_peaks(&trace);
    let tables = tables::all(&case, &whole, &trace, &peaks)?;
    if !whole.is_finite() {
        return Err(source
            .refuse("load", "is too large for this ring: the results overflow")
            .remedy("check its size, and `concrete.modulus`"));
    }
    let steps = if options.wants_steps { steps::all(&case, &whole)? } else { Vec::new() };
    let settings = Settings::new(source, case.units)?;
    let mut warnings = plausibility::of_input(&settings, Material::ConcreteOrMasonry, case.units);
    warnings.extend(case.deformation(&whole, &peaks).doubt());
    let report =
        Report { title: case.title.clone(), tables, steps, notes, ..Report::default() }.with_warnings(&warnings);
    let drawing = Drawing::new("ring", move |language| drawing::page(&case, &peaks, &warnings, language));
    Ok(Report { drawings: vec![drawing], ..report })
}

/// Blames the rock if the ring alone can be solved.
fn singular(source: &Source, ring: &Ring) -> Error {
    let mut rigid = ring.clone();
    rigid.abutments.iter_mut().for_each(|abutment| abutment.softness = 0.0);
    if rigid.frame(&rigid.panels([])).is_ok() {
        source
            .refuse("abutment", "is so soft that the equations of elasticity are singular")
            .remedy("check `mu` or `modulus`, and k1 to k5")
    } else {
        source
            .refuse("concrete.modulus", "makes the equations of elasticity singular")
            .remedy("check it, and the sizes of the ring")
    }
}
