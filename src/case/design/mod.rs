//! From checking a case to designing one: changed keys, variants side by side, and sizing.

mod changes;
mod comparison;
mod pages;
pub(super) mod sizing;
mod variant;

pub(crate) use changes::Change;
pub(super) use changes::number;
pub(crate) use sizing::Goal;

use super::{Case, Options, Report};
use crate::error::{Error, Result};

/// What `tafeln solve` is asked for.
pub(crate) struct Study {
    pub(crate) cases: Vec<Case>,
    pub(crate) changes: Vec<Change>,
    pub(crate) goal: Option<Goal>,
    pub(crate) options: Options,
}

impl Study {
    /// The report of a lone case, or the comparison of several variants.
    pub(crate) fn report(&self) -> Result<Report> {
        let is_swept = self.changes.iter().any(|change| change.values.len() != 1);
        let mut case = match &self.cases[..] {
            [case] if !is_swept => case.clone(),
            _ => return comparison::report(self),
        };
        self.changes.iter().try_for_each(|change| case.change(&change.key, &change.values[0]))?;
        if let Some(goal) = &self.goal {
            case = case.sized(goal, &self.options)?;
        }
        case.solve_with(&self.options)
    }

    /// Refuses two changes of one key, and a change of the key that is sized, where one would undo the other.
    pub(crate) fn checked(self) -> Result<Self> {
        let names: Vec<&str> = self.changes.iter().map(|change| change.key.as_str()).collect();
        let swept = |name: &str| self.changes.iter().any(|change| change.key == name && change.values.len() > 1);
        let twice =
            names.iter().enumerate().find(|(index, name)| names[..*index].contains(name)).map(|(_, name)| *name);
        match twice.or(self.goal.as_ref().map(|goal| goal.key.as_str()).filter(|name| swept(name))) {
            Some(name) => {
                Err(Error::input(format!("`{}` is given twice", crate::error::excerpt(name))).remedy("keep one"))
            }
            None => Ok(self),
        }
    }
}
