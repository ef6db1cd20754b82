//! The keys of a kind of case, for `tafeln list` and the manual.

use std::collections::HashMap;

use super::key::{Absent, Context, Key, briefly};
use crate::numeric::digits::tidy;

/// What a user needs to know of one key. Names and values within the texts are set off by backticks.
pub(crate) struct Described {
    /// Dotted, as for `--set`.
    pub(crate) name: String,
    pub(crate) value: String,
    pub(crate) default: String,
    pub(crate) meaning: String,
}

pub(crate) struct KindReference {
    /// The value of `kind`.
    pub(crate) word: &'static str,
    pub(crate) about: &'static str,
    /// A table like an earlier one only refers to that.
    pub(crate) keys: Vec<Described>,
}

/// The kind of case that `top` declares.
pub(in crate::case) fn of_kind(top: &Key) -> KindReference {
    let mut keys = Vec::new();
    add(top, "", Context::of(top), &mut HashMap::new(), &mut keys);
    KindReference { word: top.name, about: top.meaning, keys }
}

fn add(table: &Key, prefix: &str, context: Context, seen: &mut HashMap<&str, String>, rows: &mut Vec<Described>) {
    let siblings = table.children(context);
    // The halves would only repeat the keys of their table.
    for key in siblings.iter().filter(|key| !(key.is_as_parent && key.table().is_some())) {
        let (name, inner) = (format!("{prefix}{}", key.name), key.item(0).unwrap_or(*key));
        let value = if key.is_as_parent { "as for the key that holds it".to_owned() } else { key.wanted(None) };
        let earlier = inner.table().and_then(|declared| seen.get(declared.name));
        let like = earlier.map(|earlier| format!(" Its table is like `{earlier}`."));
        let meaning = key.explained(&siblings) + like.as_deref().unwrap_or_default();
        rows.push(Described { name: name.clone(), value, default: key.default_in_words(), meaning });
        if let Some(declared) = inner.table().filter(|_| like.is_none()) {
            seen.insert(declared.name, name.clone());
            add(&inner, &format!("{name}."), context, seen, rows);
        }
    }
}

impl Context<'_> {
    /// That of any case of the kind that `top` declares.
    pub(super) fn of(top: &Key) -> Self {
        Self { kind: top.only[0], units: Default::default(), table: None }
    }
}

impl Key {
    /// Its meaning, its alternatives among its `siblings`, and its usual values.
    pub(super) fn explained(&self, siblings: &[Self]) -> String {
        let mut text = self.meaning.to_owned();
        let others: Vec<&str> = siblings.iter().filter(|other| self.excludes(other)).map(|other| other.name).collect();
        if !others.is_empty() {
            text += &format!(" Not with `{}`.", others.join("` or `"));
        }
        if let Some(usual) = self.usual.filter(|_| !self.is_as_parent) {
            let [least, most] = [*usual.range.start(), *usual.range.end()].map(briefly);
            let from = if *usual.range.start() == 0.0 { "up".to_owned() } else { least };
            text += &format!(" Usually {from} to {most} {}.", usual.units[0]);
        }
        text
    }

    fn default_in_words(&self) -> String {
        match self.absent {
            Absent::Nothing => String::new(),
            Absent::Refused => "needed".to_owned(),
            Absent::Number(number) => tidy(number),
            Absent::Word(word) => format!("\"{word}\""),
            Absent::Flag(flag) => flag.to_string(),
            Absent::Derived(words) => words.to_owned(),
        }
    }
}
