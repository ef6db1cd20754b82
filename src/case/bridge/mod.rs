//! A bridge arch with dimensions.

mod combination;
mod cracked;
pub(super) mod drawing;
mod envelope;
mod geometry;
mod influence;
mod input;
mod load_cases;
mod model;
mod read;
mod results;

use self::influence::InfluenceTables;
pub use self::model::BridgeCase;
pub use self::results::{BridgeResults, EdgeStresses, Reactions};
use super::Report;
use crate::arch::Plane;
use crate::arch::bridge::LoadDirection;
use crate::error::Result;

impl BridgeCase {
    pub(super) fn report(mut self) -> Result<Report> {
        let envelope = self.envelope()?;
        let results = self.results(envelope.as_ref())?;
        self.head.warnings.extend(envelope.as_ref().and_then(|envelope| envelope.deformation(&self).warning()));
        let mut report = Report::new(&self.head, results.summary.clone(), Vec::new(), Vec::new());
        report.steps.push(self.elastic_weights());
        report.tables.extend(envelope.iter().flat_map(|envelope| envelope.tables(&self)));
        let [shares, influence_shares] = self.shares()?;
        if !self.cases.is_empty() {
            report.tables.extend([self.reactions(&results), self.forces()?, shares]);
            if !self.bridge.section.has_one_modulus() {
                report.tables.push(self.moduli()?);
            }
        }
        if self.wind > 0.0 {
            report.tables.push(self.wind_table()?);
        }
        if let Some(arch) = &self.power_arch {
            self.check_power_law(arch, &mut report)?;
        }
        for &direction in self.directions() {
            let lines = InfluenceTables::new(&self, direction)?;
            let mut reactions = lines.reactions()?;
            // Without loads, the influence lines are what was asked for.
            reactions.is_long = self.is_loaded() || direction != LoadDirection::Vertical;
            report.tables.extend([reactions, lines.sections()]);
            if direction.plane() == Plane::In {
                report.tables.push(lines.springing_lines()?);
            }
            if direction == LoadDirection::Vertical {
                report.tables.push(lines.hyperbola()?);
            }
        }
        report.tables.extend([influence_shares, self.constants()?, self.geometry(), self.input()]);
        report.tables.extend(envelope.as_ref().and_then(|envelope| cracked::table(&self, envelope)));
        Ok(Report { drawings: drawing::all(self, envelope), ..report })
    }
}
