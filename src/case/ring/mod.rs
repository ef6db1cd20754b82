//! A dam ring with dimensions.

mod analysis;
mod describe;
pub(super) mod drawing;
pub(super) mod keys;
pub(super) mod read;
mod results;
pub(super) mod steps;
mod tables;
mod words;

use std::sync::Arc;

pub use self::results::RingSection;
pub(super) use self::results::{DamFace, KeyStresses};
use super::allowable::Allowable;
use super::combinations::LoadCombination;
use super::drawing::{Drawing, numbered};
use super::head::Head;
use super::{Options, Report, verdict};
use crate::arch::ring::{Load, Ring};
use crate::error::Result;
use crate::language::Phrase;

/// At this d/r, the bending stress at the air face of a curved bar is a tenth above the linear one.
const THICK: f64 = 0.3;

/// A ring of a dam whose inputs have all been checked.
#[derive(Clone, Debug)]
pub struct RingCase {
    pub(super) head: Head,
    blamed: read::Blamed,
    pub(super) ring: Ring,
    /// The concrete's strain per kelvin, α_t.
    expansion: Option<f64>,
    /// The number of steps of each arc from left to right; empty if the ring has none.
    steps: Vec<usize>,
    loads: Vec<NamedLoad>,
    pub(super) combinations: Vec<LoadCombination>,
    /// The signed shares at which results are listed.
    sections: Vec<f64>,
}

/// One `[[load]]`.
#[derive(Clone, Debug)]
pub(super) struct NamedLoad {
    /// The name that the user gave it, or else its description.
    name: Phrase,
    /// Its type, size and shape.
    description: Phrase,
    /// What a combination may call it: its name if it has one, and its type.
    called: Vec<String>,
    parts: Vec<Load>,
}

impl RingCase {
    /// The same ring under other loads, which act together, and other limits.
    pub(super) fn under(&self, loads: Vec<NamedLoad>, allowable: Option<Allowable>) -> Self {
        let (head, combinations) =
            (Head { allowable, ..self.head.clone() }, vec![LoadCombination::of_all(loads.len(), allowable)]);
        Self { head, combinations, loads, ..self.clone() }
    }

    /// The loads of a combination. Those with the factor 0 stay, so that all combinations have the same sections.
    fn loads_of(&self, combination: &LoadCombination) -> Vec<Load> {
        let factored = self.loads.iter().zip(&combination.factors);
        factored.flat_map(|(load, &factor)| load.parts.iter().map(move |part| part.scaled(factor))).collect()
    }

    /// The distance between the centres of the springings.
    pub(super) fn chord(&self) -> f64 {
        let [left, right] = [-1.0, 1.0].map(|t| self.ring.section(t).centre);
        libm::hypot(right.x - left.x, right.y - left.y)
    }

    /// What the case or the method leaves out.
    fn unchecked(&self) -> Vec<Phrase> {
        let acts = |index: usize| self.combinations.iter().any(|combination| combination.factors[index] != 0.0);
        let (acting, idle): (Vec<_>, Vec<_>) = self.loads.iter().enumerate().partition(|&(index, _)| acts(index));
        let has_heat = acting.iter().flat_map(|(_, load)| &load.parts).any(|part| matches!(part, Load::Heat(_)));
        let idle = idle.into_iter().map(|(_, load)| words::the_load(&load.name));
        let is_one_sum = self.loads.len() > 1 && self.combinations.iter().all(|each| each.name.is_empty());
        let is_approximate = self.approximation().is_some() || self.ring.is_stepped();
        let mut sections = self.sections.iter().map(|&share| self.ring.section(self.ring.place(share)));
        let is_thick = sections.any(|section| section.thickness * section.centre.curvature > THICK);
        let gaps = verdict::open([
            (!has_heat, words::TEMPERATURE),
            (is_one_sum, words::LOADS_APART),
            (is_approximate, words::WHAT_APPROXIMATION_LEAVES_OUT),
            (is_thick, words::PEAK_OF_THICK_RING),
            (true, words::SHEAR_AND_SLIDING),
            (true, words::ROCK),
        ]);
        idle.chain(gaps).collect()
    }

    pub(super) fn report(mut self, options: &Options) -> Result<Report> {
        let analyses = self.analyses()?;
        let results = self.results(&analyses)?;
        let tables = tables::all(&self, &analyses, &results)?;
        let steps = if options.wants_steps { steps::all(&self, &analyses)? } else { Vec::new() };
        self.head.warnings.extend(results.summary.theory_warning());
        self.head.judge(&results.summary, &self.combinations, self.unchecked());
        let (case, worst, mut drawings) = (&Arc::new(self), results.worst(), Vec::new());
        if results.has_names() {
            drawings.push(Drawing::of(case, "envelope", move |case, style| drawing::envelope(case, worst, style)));
        }
        for index in 0..case.combinations.len() {
            drawings
                .push(Drawing::of(case, numbered("ring", index), move |case, style| drawing::page(case, index, style)));
        }
        Ok(Report { steps, ..Report::new(&case.head, tables, drawings) })
    }
}
