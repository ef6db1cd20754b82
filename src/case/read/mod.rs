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
use super::allowable::{Allowable, USUAL_BUCKLING};
use super::verdict::Verdict;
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
    /// It is known once the case is solved.
    pub(super) verdict: Option<Verdict>,
}

impl Head {
    /// Opens the top level of a case, which may have the `known` keys beside the common ones.
    pub(super) fn read<'a>(log: &'a ReadLog, known: &[&str], default_title: &str) -> Result<(Self, Fields<'a>)> {
        let root = Fields::root(log, &[known, &COMMON_KEYS].concat())?;
        root.pass_over(&["format", "kind"]);
        let title = root.optional("title", "a text in quotes")?.unwrap_or_else(|| default_title.to_owned());
        let units = units(&root)?;
        let allowable = allowable(&root, &root, None, units)?;
        Ok((Self { source: Arc::new(root.source().clone()), title, units, allowable, ..Self::default() }, root))
    }
}

fn units(root: &Fields) -> Result<Units> {
    root.choice("units", &[("SI", Units::Si), ("technical", Units::Technical)], Some(Units::Si))
}

/// The limits of `parent`, which is the `root` or a combination. Its table `allowable` overrides the `common` ones.
fn allowable(root: &Fields, parent: &Fields, common: Option<Allowable>, units: Units) -> Result<Option<Allowable>> {
    if !parent.has("allowable") {
        return Ok(common);
    }
    let fields = parent.table("allowable", &["compression", "tension", "buckling"])?;
    let size = format!("the size of the stress in {}, without a sign", units.stress());
    let compression = fields.number_if("compression", rule::SIZE.wanting(&size))?;
    let tension = fields.number_if("tension", rule::AMOUNT.wanting(&size))?;
    let buckling =
        fields.number_if("buckling", Rule::new(1.0..=1e3, "the least safety against buckling, such as 5"))?;
    if compression.or(tension).or(buckling).is_none() {
        return Err(parent.refuse("allowable", "sets no limit").remedy("give `compression`, `tension` or both"));
    }
    let (is_dam, is_truss) = (root.has("level"), root.has("members"));
    if is_dam && buckling.is_some() {
        return Err(fields.refuse("buckling", "is not checked for a dam").remedy("remove it"));
    }
    let usual = (!is_dam && !is_truss).then_some(USUAL_BUCKLING);
    let common = common.unwrap_or(Allowable { compression: None, tension: None, buckling: usual, units });
    Ok(Some(Allowable {
        compression: compression.or(common.compression),
        tension: tension.or(common.tension),
        buckling: buckling.or(common.buckling),
        units,
    }))
}
