//! An arch dam, by the complete method or by the crown cantilever alone.

mod complete;
mod crown;
mod deviation;
pub(super) mod drawing;
mod export;
mod faces;
pub(super) mod keys;
mod level;
mod loads;
mod read;
mod results;
pub(super) mod sizing;
mod steps;
mod tables;
mod thrusts;
mod valley;
mod words;

pub use self::faces::{DamSection, DamStresses};
use self::keys::Method;
pub use self::level::DamLevel;
use self::loads::DamLoad;
pub use self::results::DamResults;
pub use self::thrusts::{DamContact, DamThrust};
use super::combinations::LoadCombination;
use super::head::Head;
use super::keys::Place;
use super::ring::RingCase;
use super::ring::keys::{ConcreteKeys, WeightOn};
use super::{Options, Report};
use crate::arch::dam::Joint;
use crate::arch::dam::shell::Dam;
use crate::arch::dam::valley::Valley;
use crate::error::Result;

/// A dam whose inputs have all been checked.
#[derive(Clone, Debug)]
pub struct DamCase {
    pub(super) head: Head,
    concrete: ConcreteKeys,
    method: Method,
    /// Its body and its rock, for the complete method.
    dam: Dam,
    /// The parts into which each element is cut, each way.
    fineness: usize,
    valley: Option<Valley>,
    /// There are two or more levels, from the crest down.
    levels: Vec<CheckedLevel>,
    /// Whether the cantilever's sides are radial, and not parallel.
    is_radial: bool,
    weight_on: WeightOn,
    /// The elevation of the tailwater.
    tailwater: Option<f64>,
    /// Each load with the name by which a combination calls it.
    loads: Vec<(String, DamLoad)>,
    pub(super) combinations: Vec<LoadCombination>,
    /// The places of each ring at which results are listed.
    places: Vec<f64>,
}

#[derive(Clone, Debug)]
struct CheckedLevel {
    place: Place,
    elevation: f64,
    /// The upstream position of the water face at the crown.
    water_face: f64,
    /// The ring has no loads, since those follow from the load split.
    ring: RingCase,
}

impl CheckedLevel {
    /// The area of the ring in plan.
    fn area(&self) -> f64 {
        let ring = &self.ring.ring;
        ring.frame(&ring.panels([])).map_or(f64::NAN, |frame| ring.area(&frame))
    }

    /// The cantilever's section at this level. Halves of different curvature give it the mean of their radii.
    fn joint(&self) -> Joint {
        let [left, right] = [-0.0, 0.0].map(|t| self.ring.ring.section(t));
        let radius = (1.0 / left.centre.curvature + 1.0 / right.centre.curvature) / 2.0;
        let &Self { elevation, water_face, .. } = self;
        Joint { elevation, depth: left.thickness, water_face, centre: water_face - left.thickness / 2.0 - radius }
    }
}

impl DamCase {
    pub(super) fn report(mut self, options: &Options) -> Result<Report> {
        let (solved, units) = (self.solved()?, self.head.units);
        let steps = if options.wants_steps { steps::all(&self, &self.by_crown()?)? } else { Vec::new() };
        let deviations =
            solved.crown.as_ref().map(|crown| deviation::all(&crown.results, &solved.complete.results, units));
        self.head.warnings.extend(solved.theory_warning());
        let unchecked = self.unchecked();
        self.head.judge(&solved.results().summary, &self.combinations, unchecked);
        self.head.warnings.extend(deviations.as_ref().map(|deviations| deviation::warning(deviations, units)));
        let tables = tables::all(&self, &solved, deviations.map(|deviations| deviation::table(&deviations)));
        let report = Report::new(&self.head, tables, Vec::new());
        Ok(Report { steps, dam: Some(Box::new(self.clone())), drawings: drawing::all(self, solved), ..report })
    }
}
