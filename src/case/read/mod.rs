//! The one way to read a case: its keys are asked for by name, each with the rule that it must meet.

pub(super) mod axis;
pub(super) mod combinations;
mod fields;
mod keys;
pub(super) mod rule;
mod source;
mod spelling;

pub(super) use fields::{Fields, ReadLog, both};
pub(super) use keys::Key;
pub(super) use rule::Rule;
pub(crate) use source::Source;
pub(super) use source::as_number;

use std::sync::Arc;

use super::Units;
use super::summary::Allowable;
use crate::error::Result;
use crate::language::Phrase;

/// The keys that every kind of case takes.
const COMMON_KEYS: [&str; 5] = ["format", "kind", "title", "units", "allowable"];

/// What every kind of case has.
#[derive(Clone, Debug, Default)]
pub(super) struct Head {
    /// The file, kept for refusals that only the solution shows.
    pub(super) source: Arc<Source>,
    pub(super) title: String,
    pub(super) units: Units,
    pub(super) allowable: Option<Allowable>,
    /// Remarks on the input.
    pub(super) notes: Vec<String>,
    /// Doubts about the input.
    pub(super) warnings: Vec<Phrase>,
}

impl Head {
    /// Opens the top level of a case, which may have the `known` keys beside the common ones.
    pub(super) fn read<'a>(log: &'a ReadLog, known: &[&str], default_title: &str) -> Result<(Self, Fields<'a>)> {
        let root = Fields::root(log, &[known, &COMMON_KEYS].concat())?;
        root.pass_over(&["format", "kind"]);
        let title = root.optional("title", "a text in quotes")?.unwrap_or_else(|| default_title.to_owned());
        let units = units(&root)?;
        let allowable = root.has("allowable").then(|| allowable(&root, units)).transpose()?;
        Ok((Self { source: Arc::new(root.source().clone()), title, units, allowable, ..Self::default() }, root))
    }

    /// The allowable stresses of a case whose other keys may still be wrong.
    pub(super) fn allowable_of(log: &ReadLog) -> Result<Option<Allowable>> {
        let root = Fields::root(log, &[])?;
        root.has("allowable").then(|| allowable(&root, units(&root)?)).transpose()
    }
}

fn units(root: &Fields) -> Result<Units> {
    root.choice("units", &[("SI", Units::Si), ("technical", Units::Technical)], Some(Units::Si))
}

fn allowable(root: &Fields, units: Units) -> Result<Allowable> {
    let fields = root.table("allowable", &["compression", "tension", "buckling"])?;
    let size = format!("the size of the stress in {}, without a sign", units.stress());
    let compression = fields.number_if("compression", rule::SIZE.wanting(&size))?;
    let tension = fields.number_if("tension", rule::AMOUNT.wanting(&size))?;
    let safety = Rule::new(1.0..=1e3, "the least safety against buckling, such as 5");
    // Only a truss is checked for buckling.
    let buckling = if root.has("members") { fields.number_if("buckling", safety)? } else { None };
    if compression.or(tension).or(buckling).is_none() {
        return Err(root.refuse("allowable", "sets no limit").remedy("give `compression`, `tension` or both"));
    }
    Ok(Allowable { compression, tension, buckling, units })
}
