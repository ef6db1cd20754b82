//! The tables `[[combination]]` of a ring or a dam.

use super::{Fields, Head, allowable, rule};
use crate::case::allowable::Allowable;
use crate::error::{Result, excerpt};
use crate::language::{Language, Phrase};
use crate::numeric::digits::tidy;

const MOST_COMBINATIONS: usize = 100;

/// Loads that act together.
#[derive(Clone, Debug)]
pub(in crate::case) struct LoadCombination {
    /// The name is empty for the one state of a case that has no combinations.
    pub(in crate::case) name: String,
    /// The factor of each load of the case.
    pub(in crate::case) factors: Vec<f64>,
    /// The sum in words, such as `1 × water + 0.5 × winter`.
    pub(in crate::case) sum_in_words: String,
    /// Its own limits, over those of the case.
    pub(in crate::case) allowable: Option<Allowable>,
}

/// The names by which a combination may call a load, the most exact first.
pub(in crate::case) struct LoadNames {
    pub(in crate::case) names: Vec<String>,
    /// The load's factor in a combination that does not name it.
    pub(in crate::case) default_factor: f64,
}

impl LoadCombination {
    /// All of `count` loads at their full size.
    pub(in crate::case) fn of_all(count: usize, allowable: Option<Allowable>) -> Self {
        Self { name: String::new(), factors: vec![1.0; count], sum_in_words: String::new(), allowable }
    }

    /// The row of the table `input`, if it has a name.
    pub(in crate::case) fn description(&self) -> Option<(String, String)> {
        let limits = self.allowable.map(|limits| format!("; allowable: {}", limits.in_words(Language::En)));
        let text = format!("{}{}", self.sum_in_words, limits.unwrap_or_default());
        (!self.name.is_empty()).then(|| (format!("Combination {}", self.name), text))
    }

    /// The start of a title of the hand calculation: the name and a colon, if there is a name.
    pub(in crate::case) fn title_prefix(&self) -> String {
        if self.name.is_empty() { String::new() } else { format!("{}: ", self.name) }
    }

    /// `place`, and the name of the combination if it has one.
    pub(in crate::case) fn at(&self, place: &Phrase) -> Phrase {
        let name = if self.name.is_empty() { String::new() } else { format!(", {}", self.name) };
        Phrase::from_fn(|language| format!("{}{name}", place.get(language)))
    }
}

/// The combinations of these `loads`. Without any, all loads act together.
pub(in crate::case) fn read(root: &Fields, head: &Head, loads: &[LoadNames]) -> Result<Vec<LoadCombination>> {
    let tables = root.tables("combination", &["name", "loads", "allowable"])?;
    if tables.is_empty() {
        return Ok(vec![LoadCombination::of_all(loads.len(), head.allowable)]);
    }
    if tables.len() > MOST_COMBINATIONS {
        return Err(root
            .refuse("combination", format_args!("is given {} times", tables.len()))
            .remedy(format!("give up to {MOST_COMBINATIONS}")));
    }
    let mut combinations: Vec<LoadCombination> = Vec::new();
    for fields in &tables {
        let name: String = fields.required("name", "a name in quotes, such as \"full, winter\"")?;
        if name.trim().is_empty() || combinations.iter().any(|combination| combination.name == name) {
            return Err(fields.cannot_be("name", format_args!("\"{}\"", excerpt(&name)), "each one a name of its own"));
        }
        combinations.push(read_one(fields, name, loads, allowable(root, fields, head.allowable, head.units)?)?);
    }
    for (index, load) in loads.iter().enumerate() {
        if combinations.iter().all(|combination| combination.factors[index] == 0.0) {
            root.note(load.names.first().map(|name| format!("the load `{}` acts in no combination", excerpt(name))));
        }
    }
    Ok(combinations)
}

fn read_one(
    fields: &Fields,
    name: String,
    loads: &[LoadNames],
    allowable: Option<Allowable>,
) -> Result<LoadCombination> {
    let known: indexmap::IndexSet<&str> = loads.iter().flat_map(|load| &load.names).map(String::as_str).collect();
    let choice = format!("the loads are {}", known.iter().copied().collect::<Vec<_>>().join(", "));
    if !fields.has("loads") {
        return Err(fields.missing("loads", &format!("{{ NAME = FACTOR, … }}; {choice}")));
    }
    let given = fields.table("loads", &[])?;
    let (mut factors, mut terms) = (vec![None; loads.len()], Vec::new());
    for called in given.names() {
        let factor = given.number(called, rule::SIGNED)?;
        let rank = |load: &LoadNames| load.names.iter().position(|name| name == called);
        let Some(best) = loads.iter().filter_map(rank).min() else {
            return Err(given.refuse(called, "is no load of this case").remedy(choice));
        };
        // A load's own name comes before the type of another.
        let is_meant = |load: &LoadNames| rank(load).is_some_and(|rank| rank == 0 || best > 0);
        for (index, _) in loads.iter().enumerate().filter(|(_, load)| is_meant(load)) {
            if factors[index].replace(factor).is_some() {
                return Err(given.refuse(called, "names a load for the second time").remedy("keep one of its names"));
            }
        }
        terms.push(format!("{} × {called}", tidy(factor)));
    }
    let by_default = loads.iter().zip(&factors).filter(|(load, factor)| factor.is_none() && load.default_factor != 0.0);
    terms.extend(
        by_default.filter_map(|(load, _)| Some(format!("{} × {}", tidy(load.default_factor), load.names.first()?))),
    );
    let factors = factors.into_iter().zip(loads).map(|(factor, load)| factor.unwrap_or(load.default_factor)).collect();
    Ok(LoadCombination {
        name,
        factors,
        allowable,
        sum_in_words: if terms.is_empty() { "no load".to_owned() } else { terms.join(" + ") },
    })
}
