//! The typed results of a bridge.

use super::BridgeCase;
use super::actions::SolvedActions;
use super::checks::{Checks, Watch};
use super::envelope::ListedSample;
use crate::arch::bridge::Edge;
use crate::arch::{Plane, Side};
use crate::case::MILLI;
use crate::case::cells::denoised;
use crate::case::summary::Summary;
use crate::error::Result;

/// The results of a bridge, in the units of its case and the signs of docs/bridges.md.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BridgeResults {
    /// The extremes under all actions; `None` if nothing acts.
    pub summary: Option<Summary>,
    /// The reactions to each load case.
    pub reactions: Vec<Reactions>,
    /// The stresses at the points of the case, the piers, the loads and the extremes, from left to right.
    pub envelope: Vec<EdgeStresses>,
}

/// What one load case does to the springings. Pairs are left, then right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reactions {
    /// The name of the load case.
    pub case: String,
    /// The moments, positive when they are sagging.
    pub moments: [f64; 2],
    /// The upward forces.
    pub vertical: [f64; 2],
    /// The horizontal forces toward the span.
    pub thrusts: [f64; 2],
    /// The drop of the crown, in mm.
    pub deflection: f64,
}

/// The stresses of one section, with tension positive. Pairs are the extrados, then the intrados.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct EdgeStresses {
    /// Its distance from the left springing.
    pub x: f64,
    /// The stresses under the dead load.
    pub dead: [f64; 2],
    /// The least under all actions.
    pub min: [f64; 2],
    /// The greatest under all actions.
    pub max: [f64; 2],
}

impl BridgeCase {
    /// Solves every load case, and finds the envelope of the edge stresses.
    ///
    /// # Errors
    /// If the equations are singular, or the work exceeds a [`Limit`](crate::Limit).
    pub fn solve(&self) -> Result<BridgeResults> {
        let checks = self.actions()?.map(|actions| Checks::new(&actions, None)).transpose()?;
        self.results(checks.as_ref())
    }

    /// The summary of all checks, with what governs; or only that of the checks of a `watch`.
    pub(in crate::case) fn assess(&self, watch: Option<&Watch>) -> Result<(Summary, Option<Watch>)> {
        let unloaded = || self.loads_place.refuse("is missing, so there are no stresses to compare").remedy("add it");
        let checks = Checks::new(&self.actions()?.ok_or_else(unloaded)?, watch)?;
        if watch.is_some() {
            return Ok((checks.summary, None));
        }
        Ok((self.results(Some(&checks))?.summary.ok_or_else(unloaded)?, Some(checks.watch)))
    }

    /// `None` if nothing acts.
    pub(super) fn actions(&self) -> Result<Option<SolvedActions<'_>>> {
        for plane in [Plane::In].into_iter().chain(self.bridge.section.is_rectangle().then_some(Plane::Out)) {
            self.bridge.frame(plane, &[]).map_err(|error| {
                let remedy =
                    "look for a section, a modulus or an abutment that is out of all proportion, or take more segments";
                self.section_place.refuse(format_args!("gives no solution: {error}")).remedy(remedy)
            })?;
        }
        self.is_loaded().then(|| SolvedActions::new(self)).transpose()
    }

    pub(super) fn results(&self, checks: Option<&Checks>) -> Result<BridgeResults> {
        let mut reactions = Vec::new();
        for case in &self.cases {
            let state = self.bridge.solve(&case.action)?;
            let ends = Side::BOTH.map(|side| denoised(state.reaction(side).values()));
            let [moments, vertical, thrusts] = [0, 1, 2].map(|force| ends.map(|end| end[force]));
            let deflection = MILLI * state.deflection();
            reactions.push(Reactions { case: case.name.clone(), moments, vertical, thrusts, deflection });
        }
        let summary = checks.map(|checks| Summary {
            area: Some(self.bridge.integral(|point| self.bridge.section.at(point).depth)),
            volume: Some(self.bridge.integral(|point| self.bridge.section.at(point).area)),
            movement: reactions.iter().map(|case| case.deflection).max_by(|a, b| a.abs().total_cmp(&b.abs())),
            ..checks.summary.clone()
        });
        let listed = checks.iter().flat_map(|checks| checks.envelope.listed(self));
        let envelope = listed.map(|ListedSample { place, sample, .. }| {
            let bounds = Edge::BOTH.map(|edge| sample.bounds(edge));
            EdgeStresses {
                x: self.x_at(place.cut.point.t),
                dead: bounds.map(|edge| edge.dead),
                min: bounds.map(|edge| edge.min),
                max: bounds.map(|edge| edge.max),
            }
        });
        Ok(BridgeResults { summary, reactions, envelope: envelope.collect() })
    }
}
