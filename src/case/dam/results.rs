//! The typed results of a dam.

use super::complete::Complete;
use super::crown::Crown;
use super::faces::DamSection;
use super::keys::Method;
use super::level::DamLevel;
use super::thrusts::DamThrust;
use super::{DamCase, words};
use crate::arch::dam::shell::{Shell, State};
use crate::case::summary::{Combination, Results, Summary};
use crate::error::Result;
use crate::language::Phrase;

/// All results of a dam. Each holds the same combinations.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DamResults {
    /// The crown of each level, by the method of the case.
    pub levels: Results<DamLevel>,
    /// Both faces at the places of each level, by the complete method.
    pub faces: Results<DamSection>,
    /// The forces on the rock, by the complete method.
    pub thrusts: Results<DamThrust>,
}

/// A dam under each of its combinations.
pub(in crate::case) struct Solved {
    pub(super) complete: Complete,
    /// If the case asks for that method. Its checks are those of the complete one.
    pub(super) crown: Option<Crown>,
}

impl Solved {
    /// By the method of the case.
    pub(in crate::case) fn results(&self) -> &Results<DamLevel> {
        self.crown.as_ref().map_or(&self.complete.results, |crown| &crown.results)
    }

    /// For each combination, the extremes of each ring.
    fn rings(&self) -> &[Vec<Summary>] {
        self.crown.as_ref().map_or(&self.complete.rings, |crown| &crown.rings)
    }

    /// The words that name its method.
    pub(super) fn method(&self) -> Phrase {
        if self.crown.is_some() { words::CROWN_METHOD } else { words::COMPLETE_METHOD }
    }

    /// A warning that the results lie beyond what the method can tell.
    pub(in crate::case) fn theory_warning(&self) -> Option<Phrase> {
        self.complete.warning.clone().or_else(|| self.crown.as_ref()?.theory_warning.clone())
    }

    /// The combination under which a ring is nearest to its limits or, without any, has the most tension.
    pub(super) fn worst_for(&self, level: usize) -> usize {
        let severities = self.rings().iter().map(|rings| rings[level].severity()).enumerate();
        severities.reduce(|worst, next| if next.1 > worst.1 { next } else { worst }).map_or(0, |(index, _)| index)
    }

    /// The extremes of a ring under all combinations.
    pub(super) fn envelope_of(&self, level: usize) -> Option<Summary> {
        self.rings().iter().map(|rings| rings[level].clone()).reduce(Summary::envelope)
    }
}

impl Complete {
    /// Its results with other rows.
    pub(super) fn with_rows<Row>(&self, rows: impl Fn(&Shell, &State) -> Vec<Row>) -> Results<Row> {
        let of_state = |(Combination { name, summary, .. }, state): (&Combination<DamLevel>, &State)| Combination {
            name: name.clone(),
            rows: rows(&self.shell, state),
            summary: summary.clone(),
        };
        let combinations = self.results.combinations.iter().zip(&self.states).map(of_state).collect();
        Results { combinations, summary: self.results.summary.clone() }
    }
}

/// Gives `summary` the checks of the `complete` one.
fn judge_by(summary: &mut Summary, complete: &Summary) {
    summary.utilisation = complete.utilisation;
    summary.check.clone_from(&complete.check);
    summary.buckling.clone_from(&complete.buckling);
}

impl DamCase {
    /// The crown of each level under each combination, and the extremes of the whole dam.
    ///
    /// # Errors
    /// If the faces fold over between two levels, or the equations are singular.
    pub fn solve(&self) -> Result<Results<DamLevel>> {
        Ok(self.solved()?.results().clone())
    }

    /// The same with the stresses of both faces, and the thrusts on the rock.
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn solve_all(&self) -> Result<DamResults> {
        Ok(self.all_of(&self.solved()?))
    }

    pub(super) fn all_of(&self, solved: &Solved) -> DamResults {
        DamResults {
            levels: solved.results().clone(),
            faces: solved.complete.with_rows(|shell, state| self.sections(shell, state)),
            thrusts: solved.complete.with_rows(|shell, state| self.thrusts(shell, state)),
        }
    }

    pub(in crate::case) fn solved(&self) -> Result<Solved> {
        let mut crown = (self.method == Method::Crown).then(|| self.by_crown()).transpose()?;
        let complete = self.complete()?;
        if let Some(Crown { results, rings, .. }) = &mut crown {
            judge_by(&mut results.summary, &complete.results.summary);
            for (own, complete) in results.combinations.iter_mut().zip(&complete.results.combinations) {
                judge_by(&mut own.summary, &complete.summary);
            }
            rings
                .iter_mut()
                .flatten()
                .zip(complete.rings.iter().flatten())
                .for_each(|(own, complete)| judge_by(own, complete));
        }
        Ok(Solved { complete, crown })
    }
}
