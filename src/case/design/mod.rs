//! From checking a case to designing one: changed keys, variants side by side, and sizing.

mod changes;
mod comparison;
mod pages;
pub(super) mod sizing;
mod variant;

use self::changes::Change;
use self::sizing::Goal;
use super::keys::{Assignment, Source};
use super::{Case, Options, Report};
use crate::error::Result;

/// What `tafeln solve` is asked for.
pub(crate) struct Study {
    cases: Vec<Case>,
    changes: Vec<Change>,
    /// The first case with the first value of each change.
    first: Source,
    goal: Option<Goal>,
    options: Options,
}

impl Study {
    /// Resolves the arguments of `--set` and `--size` to the keys of each case, and refuses any two that overlap.
    pub(crate) fn new(cases: Vec<Case>, sets: &[String], size: Option<&str>, options: Options) -> Result<Self> {
        let sources: Vec<&Source> = cases.iter().map(|case| &case.source).collect();
        let changes = sets.iter().map(|argument| Change::parse(argument, &sources)).collect::<Result<Vec<_>>>()?;
        let (goal, mut first) = (size.map(Goal::parse), None);
        for (index, &source) in sources.iter().enumerate() {
            let mut all: Vec<Assignment> =
                changes.iter().map(|change| change.assignment(index, &change.values)).collect();
            let mut changed = source.clone();
            source.in_file(changed.assign(&all))?;
            if let Some(goal) = &goal {
                let (targets, any_size) = (source.in_file(goal.sized_keys(&changed))?, [1.into()]);
                all.push(Assignment { name: &goal.key, targets: &targets, values: &any_size });
                source.in_file(source.clone().assign(&all))?;
            }
            first.get_or_insert(changed);
        }
        let mut study = Self { cases, changes, first: first.unwrap_or_default(), goal, options };
        // Variants are sized side by side, so they have no one share that is done.
        study.options.progress = study.options.progress.filter(|_| !study.has_variants());
        Ok(study)
    }

    fn has_variants(&self) -> bool {
        self.cases.len() != 1 || self.changes.iter().any(|change| change.values.len() > 1)
    }

    /// Remarks on how the arguments were read.
    pub(crate) fn notes(&self) -> impl Iterator<Item = &String> {
        self.changes.iter().filter_map(|change| change.note.as_ref())
    }

    /// The report of a lone case, or the comparison of several variants.
    pub(crate) fn report(&self) -> Result<Report> {
        if self.has_variants() {
            let (report, comparison) = comparison::solve(self)?;
            return Ok(Report { drawings: pages::all(comparison), ..report });
        }
        self.variant(0, &vec![0; self.changes.len()])?.solve_with(&self.options)
    }

    /// The case of this index, sized if need be, with the value that is `picked` of each change.
    fn variant(&self, index: usize, picked: &[usize]) -> Result<Case> {
        let (mut case, changes) = (self.cases[index].clone(), self.changes.iter().zip(picked));
        let all: Vec<_> =
            changes.map(|(change, &pick)| change.assignment(index, &change.values[pick..=pick])).collect();
        self.cases[index].source.in_file(case.source.assign(&all))?;
        match &self.goal {
            Some(goal) => case.sized(goal, &self.options),
            None => Ok(case),
        }
    }
}
