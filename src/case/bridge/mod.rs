//! A bridge arch with dimensions.

mod actions;
mod checks;
mod combination;
mod cracked;
pub(super) mod drawing;
mod envelope;
mod geometry;
mod influence;
mod joints;
pub(super) mod keys;
mod load_cases;
mod model;
mod read;
mod results;
mod stability;
mod words;

use self::checks::Checks;
pub(super) use self::checks::Watch;
use self::influence::InfluenceTables;
pub use self::model::BridgeCase;
pub use self::results::{BridgeResults, EdgeStresses, Reactions};
use super::Report;
use crate::arch::Plane;
use crate::arch::bridge::LoadDirection;
use crate::error::Result;

impl BridgeCase {
    pub(super) fn report(mut self) -> Result<Report> {
        let (mut tables, mut cracked, mut checked) = (Vec::new(), None, None);
        if let Some(actions) = self.actions()? {
            let mut checks = Checks::new(&actions, None)?;
            checks.envelope.add_main_stresses(&actions);
            tables.extend(checks.envelope.tables(&self, &checks.summary));
            cracked = self.bridge.section.is_rectangle().then(|| cracked::table(&actions, &checks.envelope));
            checked = Some((checks.worst_thrust(&actions), checks));
        }
        let results = self.results(checked.as_ref().map(|(_, checks)| checks))?;
        if let Some(summary) = &results.summary {
            self.head.warnings.extend(summary.theory_warning());
            self.head.judge(summary, &[], self.unchecked());
        }
        let mut report = Report::new(&self.head, tables, Vec::new());
        report.steps.push(self.elastic_weights());
        self.add_details(&results, &mut report)?;
        report.tables.extend(cracked);
        Ok(Report { drawings: drawing::all(self, checked.map(|(thrust, checks)| (checks.envelope, thrust))), ..report })
    }

    /// Adds the tables of the load cases, of the influence lines and of the arch itself.
    fn add_details(&self, results: &BridgeResults, report: &mut Report) -> Result<()> {
        let [shares, influence_shares] = self.shares()?;
        if !self.cases.is_empty() {
            report.tables.extend([self.reactions(results), self.forces()?, shares]);
            if !self.bridge.section.has_one_modulus() {
                report.tables.push(self.moduli()?);
            }
        }
        if self.wind > 0.0 {
            report.tables.push(self.wind_table()?);
        }
        if let Some(arch) = &self.power_arch {
            self.check_power_law(arch, report)?;
        }
        for &direction in self.directions() {
            let lines = InfluenceTables::new(self, direction)?;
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
        report.tables.extend([influence_shares, self.constants()?, self.geometry(), self.head.input()]);
        Ok(())
    }
}
