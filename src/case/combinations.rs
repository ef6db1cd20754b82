//! The tables `[[combination]]` of a ring or a dam.

use super::allowable::{Allowable, AllowableKeys};
use super::keys::quantity::PLAIN;
use super::keys::{Entry, KEY, Key, Named, SIGNED, keys, number};
use super::units::Units;
use super::words::{self, decimal, joined};
use crate::error::{Result, excerpt};
use crate::language::{Language, Phrase};

pub(super) const COMBINATIONS: Key = KEY.times(0..=100).derived("all at once").described();

keys! {
    struct CombinationKeys {
        /// A name of its own.
        name: Entry<String> = KEY.needed().names_item(),
        /// The factor of each load that acts.
        loads: Entry<Named> = number(PLAIN, SIGNED).needed().called(&["factors"]),
        /// Limits that override those of the case.
        allowable: AllowableKeys = KEY.overrides(),
    }
}

/// Loads that act together.
#[derive(Clone, Debug)]
pub(super) struct LoadCombination {
    /// The name is empty for the one state of a case that has no combinations.
    pub(super) name: String,
    /// The factor of each load of the case.
    pub(super) factors: Vec<f64>,
    /// The sum in words, such as `1 × water + 0.5 × winter`.
    pub(super) sum_in_words: Phrase,
    /// Its own limits, over those of the case.
    pub(super) allowable: Option<Allowable>,
}

/// The names by which a combination may call a load, the most exact first.
pub(super) struct LoadNames {
    pub(super) names: Vec<String>,
    /// The load's factor in a combination that does not name it.
    pub(super) default_factor: f64,
}

impl LoadCombination {
    /// All of `count` loads at their full size.
    pub(super) fn of_all(count: usize, allowable: Option<Allowable>) -> Self {
        Self { name: String::new(), factors: vec![1.0; count], sum_in_words: Phrase::default(), allowable }
    }

    /// The row of the table `input`, if it has a name.
    pub(super) fn description(&self, language: Language) -> Option<(String, String)> {
        let sum = &self.sum_in_words;
        let text = self.allowable.map_or(sum.clone(), |limits| words::with_limits(sum, limits.in_words(language)));
        (!self.name.is_empty()).then(|| (words::combination(&self.name).text(language), text.text(language)))
    }

    /// The start of a title of the hand calculation: the name and a colon, if there is a name.
    pub(super) fn title_prefix(&self) -> Phrase {
        if self.name.is_empty() { Phrase::default() } else { Phrase::same(&format!("{}: ", self.name)) }
    }

    /// `place`, and the name of the combination if it has one.
    pub(super) fn at(&self, place: &Phrase) -> Phrase {
        let name = if self.name.is_empty() { String::new() } else { format!(", {}", self.name) };
        Phrase::from_fn(|language| format!("{}{name}", place.get(language)))
    }
}

pub(super) fn have_limits(combinations: &[LoadCombination]) -> bool {
    combinations.iter().any(|combination| combination.allowable.is_some())
}

/// The combinations of these `loads`. Without any, all loads act together under the `common` limits.
pub(super) fn read(
    list: &Entry<Vec<CombinationKeys>>,
    common: Option<Allowable>,
    units: Units,
    loads: &[LoadNames],
) -> Result<Vec<LoadCombination>> {
    let mut combinations: Vec<LoadCombination> = Vec::new();
    for keys in list.items()? {
        let name = keys.name.get()?;
        if name.trim().is_empty() || combinations.iter().any(|combination| combination.name == name) {
            let error = keys.name.refuse(format_args!("cannot be \"{}\"", excerpt(&name)));
            return Err(error.remedy("give each one a name of its own"));
        }
        combinations.push(read_one(keys, name, loads, units)?);
    }
    if combinations.is_empty() {
        return Ok(vec![LoadCombination::of_all(loads.len(), common)]);
    }
    for (index, load) in loads.iter().enumerate() {
        if combinations.iter().all(|combination| combination.factors[index] == 0.0) {
            list.note(load.names.first().map(|name| format!("the load `{}` acts in no combination", excerpt(name))));
        }
    }
    Ok(combinations)
}

fn read_one(keys: &CombinationKeys, name: String, loads: &[LoadNames], units: Units) -> Result<LoadCombination> {
    let allowable = keys.allowable.read(units)?;
    let known: indexmap::IndexSet<&str> = loads.iter().flat_map(|load| &load.names).map(String::as_str).collect();
    let choice = format!("the loads are {}", known.iter().copied().collect::<Vec<_>>().join(", "));
    let Named(given) = keys.loads.get().map_err(|error| error.also(choice.clone()))?;
    let term = |factor: f64, name: &str| joined([decimal(factor), Phrase::same(name)], " × ");
    let (mut factors, mut terms) = (vec![None; loads.len()], Vec::new());
    for (called, entry) in &given {
        let factor = entry.get()?;
        let rank = |load: &LoadNames| load.names.iter().position(|name| name == called);
        let Some(best) = loads.iter().filter_map(rank).min() else {
            return Err(entry.refuse("is no load of this case").remedy(choice));
        };
        // A load's own name comes before the type of another.
        let is_meant = |load: &LoadNames| rank(load).is_some_and(|rank| rank == 0 || best > 0);
        for (index, _) in loads.iter().enumerate().filter(|(_, load)| is_meant(load)) {
            if factors[index].replace(factor).is_some() {
                return Err(entry.refuse("names a load for the second time").remedy("keep one of its names"));
            }
        }
        terms.push(term(factor, called));
    }
    let by_default = loads.iter().zip(&factors).filter(|(load, factor)| factor.is_none() && load.default_factor != 0.0);
    terms.extend(by_default.filter_map(|(load, _)| Some(term(load.default_factor, load.names.first()?))));
    let factors = factors.into_iter().zip(loads).map(|(factor, load)| factor.unwrap_or(load.default_factor)).collect();
    let sum_in_words = if terms.is_empty() { words::NO_LOAD } else { joined(terms, " + ") };
    Ok(LoadCombination { name, factors, allowable, sum_in_words })
}
