//! A dam ring with dimensions.

mod analysis;
mod describe;
mod drawing;
mod read;
mod steps;
mod tables;

use self::analysis::Analysis;
use super::{Drawing, Options, Report, Source, Units};
use crate::arch::ring::{Load, Ring};
use crate::error::{Error, Result};
use crate::language::Phrase;

/// A checked case file.
#[derive(Debug)]
struct RingCase {
    title: String,
    units: Units,
    ring: Ring,
    loads: Vec<NamedLoad>,
    /// The signed shares at which results are listed.
    sections: Vec<f64>,
}

/// One `[[load]]`.
#[derive(Debug)]
struct NamedLoad {
    name: Phrase,
    parts: Vec<Load>,
}

impl RingCase {
    fn all_loads(&self) -> Vec<Load> {
        self.loads.iter().flat_map(|load| load.parts.iter().copied()).collect()
    }
}

pub(super) fn solve(source: &Source, options: &Options) -> Result<Report> {
    if options.segments.is_some() {
        return Err(
            Error::input("--segments is for bridges").remedy("for a stepped ring, give `steps` under [thickness]")
        );
    }
    let (case, notes) = read::case(source)?;
    let whole =
        Analysis::new(&case.ring, &case.all_loads(), &case.sections).map_err(|_| singular(source, &case.ring))?;
    let tables = tables::all(&case, &whole)?;
    if !whole.is_finite() {
        return Err(source
            .refuse("load", "is too large for this ring: the results overflow")
            .remedy("check its size, and `concrete.modulus`"));
    }
    let steps = if options.wants_steps { steps::all(&case, &whole)? } else { Vec::new() };
    let title = case.title.clone();
    let drawing = Drawing::new("ring", move |language| drawing::page(&case, language));
    Ok(Report { title, tables, steps, drawings: vec![drawing], notes })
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
