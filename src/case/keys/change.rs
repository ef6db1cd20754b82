//! Changes of a case: the keys that a name such as `load.water.p` stands for, and what setting them removes.

use std::collections::HashMap;
use std::sync::Arc;

use toml::Value;

use super::key::{Replaces, When};
use super::path::{KeyPath, Step};
use super::source::{Source, Target};
use crate::error::{Error, Result, excerpt};

const MOST_PARTS: usize = 12;

/// Keys that get a value, or in turn each of several.
#[derive(Clone, Copy)]
pub(in crate::case) struct Assignment<'a> {
    /// As the user gave it.
    pub(in crate::case) name: &'a str,
    pub(in crate::case) targets: &'a [Target],
    pub(in crate::case) values: &'a [Value],
}

impl Source {
    /// The keys that `name` stands for, of which there is at least one.
    ///
    /// An item of a list is chosen by its number from 1, or by a key that [names it](super::Key::names_item). Without
    /// that, every level is meant, or every other item that has the key.
    pub(in crate::case) fn targets(&self, name: &str) -> Result<Vec<Target>> {
        let parts: Vec<&str> = name.split(['.', '[', ']']).map(str::trim).filter(|part| !part.is_empty()).collect();
        if parts.is_empty() || parts.len() > MOST_PARTS {
            return Err(Error::input(format!("`{}` is no key", excerpt(name))).remedy("name one like thickness.crown"));
        }
        let top = self.top();
        let has_it = |levels: &Target| {
            let level = levels.key.levels_by.and(levels.key.item(0));
            level.is_some_and(|level| level.child(parts[0], self.context(None)).is_some())
        };
        let levels = self.children(&top).into_iter().find(has_it).filter(|_| self.child(&top, parts[0]).is_none());
        let targets = self.targets_below(levels.unwrap_or(top), &parts).map_err(|error| error.about(excerpt(name)))?;
        match targets.iter().find(|target| target.key.is_fixed) {
            Some(fixed) => Err(Error::input(format!("`{}` cannot be set", fixed.path)).remedy("change it in the file")),
            None => Ok(targets),
        }
    }

    /// The keys that the remaining `parts` of a name stand for, within the key that its first parts led to.
    fn targets_below(&self, parent: Target, parts: &[&str]) -> Result<Vec<Target>> {
        let Some((&part, rest)) = parts.split_first() else { return Ok(vec![parent]) };
        let refusal = |cause: String| Error::input(format!("`{}` {cause}", parent.path)).remedy("set it as a whole");
        let value = self.value(&parent);
        if !value.is_some_and(Value::is_array) {
            let may_be_table = value.is_none_or(Value::is_table);
            return match self.child(&parent, part).filter(|_| may_be_table) {
                Some(child) => self.targets_below(child, rest),
                None if may_be_table && parent.key.table().is_some() => Err(self.unknown(&parent, part)),
                None => Err(refusal(format!("has no part `{}`", excerpt(part)))),
            };
        }
        let items = self.parts(&parent);
        // A part that chooses items is used up. Any other is a key within the items.
        let (chosen, rest) = match (part.parse::<usize>(), self.called(&items, part), rest.first()) {
            _ if items.is_empty() => return Err(refusal("is empty".to_owned())),
            (Ok(number), ..) if (1..=items.len()).contains(&number) => (items[number - 1..number].to_vec(), rest),
            (Ok(number), ..) => {
                return Err(refusal(format!("has no item {number}")).remedy(format!("count from 1 to {}", items.len())));
            }
            (_, Some(called), Some(inner)) => (self.preferring(called, inner), rest),
            _ if part == "*" => (items, rest),
            _ if parent.key.levels_by.is_some() => (items, parts),
            _ => (self.preferring(items, part), parts),
        };
        Ok(chosen.into_iter().map(|item| self.targets_below(item, rest)).collect::<Result<Vec<_>>>()?.concat())
    }

    /// The `items` that `word` names, by the first key that gives any.
    fn called(&self, items: &[Target], word: &str) -> Option<Vec<Target>> {
        self.children(items.first()?).iter().filter(|label| label.key.names_item).find_map(|label| {
            let is_called = |item: &&Target| {
                let given = self.value(item).and_then(|item| item.get(label.key.name));
                given.and_then(|given| given.get("en").unwrap_or(given).as_str()) == Some(word)
            };
            Some(items.iter().filter(is_called).cloned().collect::<Vec<_>>()).filter(|found| !found.is_empty())
        })
    }

    /// Those of the `items` that have `key`, or all of them if none has.
    fn preferring(&self, mut items: Vec<Target>, key: &str) -> Vec<Target> {
        let has_key = |item: &Target| self.value(item).is_some_and(|item| item.get(key).is_some());
        if items.iter().any(has_key) {
            items.retain(has_key);
        }
        items
    }

    /// Gives each key the first of its values, all at one time, and removes the keys that they replace.
    ///
    /// # Errors
    /// If one assignment would undo another, with any of their values.
    pub(in crate::case) fn assign(&mut self, assignments: &[Assignment]) -> Result<()> {
        let all = || assignments.iter().flat_map(|each| each.targets.iter().map(move |target| (each, target)));
        let mut owners: HashMap<&KeyPath, &Assignment> = HashMap::new();
        for (assignment, target) in all() {
            if let Some(first) = owners.insert(&target.path, assignment) {
                return Err(overlap(first, assignment, format!("`{}` is given twice", target.path)));
            }
        }
        for (assignment, Target { path, .. }) in all() {
            if let Some((whole, other)) = path.ancestors().skip(1).find_map(|whole| owners.get_key_value(&whole)) {
                return Err(overlap(other, assignment, format!("`{path}` is a part of `{whole}`")));
            }
            if !assignment.values.first().is_some_and(|value| self.insert(path, value.clone())) {
                return Err(self.refuse(path, "lies in no table").remedy("set the key that holds it"));
            }
            Arc::make_mut(&mut self.changed).insert(path.clone());
        }
        let mut idle = Vec::new();
        for (assignment, target) in all() {
            for name in self.replaced(target, assignment.values) {
                let path = target.path.parent().key(name);
                let mut within = owners.iter().filter(|(other, _)| other.0.starts_with(&path.0));
                // Only a key that is there can be another's, or hold one.
                if let Some((_, other)) = path.get(&self.root).and_then(|_| within.next()) {
                    return Err(overlap(other, assignment, format!("`{}` replaces `{path}`", target.path)));
                }
                idle.push((target.path.parent(), name));
            }
        }
        for (table, name) in idle {
            if let Some(Value::Table(table)) = table.get_or_make(Arc::make_mut(&mut self.root)) {
                table.retain(|key, _| key != name);
            }
        }
        Ok(())
    }

    /// The keys beside `target` that one of these `values` for it makes idle.
    fn replaced(&self, Target { path, key }: &Target, values: &[Value]) -> Vec<&'static str> {
        let Some(parent) = self.target(&path.parent()).filter(|_| matches!(path.0.last(), Some(Step::Name(_)))) else {
            return Vec::new();
        };
        let has = |name: &&str| self.value(&parent).is_some_and(|table| table.get(name).is_some());
        let is_word = |value: &Value, word: &str| value.as_str().is_some_and(|text| text.eq_ignore_ascii_case(word));
        let holds = |when: &When| match when {
            When::Always => true,
            When::Beside(names) => names.iter().any(has),
            When::SetTo(word) => values.iter().any(|value| is_word(value, word)),
        };
        let is_replaced = |other: &&super::Key| {
            let is_mutual = |when: &When| !matches!(when, When::SetTo(_));
            key.excludes(other)
                || key.replaces.iter().any(|Replaces(name, when)| *name == other.name && holds(when))
                || other.replaces.iter().any(|Replaces(name, when)| *name == key.name && is_mutual(when) && holds(when))
        };
        parent.key.children(self.context(None)).iter().filter(is_replaced).map(|other| other.name).filter(has).collect()
    }

    /// The number of a key or, if it holds a law or a list, the numbers that grow with it, that of the crown first.
    pub(in crate::case) fn sizes(&self, target: &Target) -> Vec<(Target, f64)> {
        let whole = Target { key: target.key.size(), path: target.path.clone() };
        let parts = match self.value(target) {
            Some(Value::Table(_)) => self.children(&whole),
            Some(Value::Array(_)) => self.parts(&whole),
            _ => return Vec::from_iter(self.number(target).map(|number| (target.clone(), number))),
        };
        parts.iter().filter(|part| part.key.is_size).flat_map(|part| self.sizes(part)).collect()
    }

    /// Whether `target` is one of several sizes of a law.
    pub(in crate::case) fn is_one_of_sizes(&self, target: &Target) -> bool {
        target.key.is_size && self.target(&target.path.parent()).is_some_and(|law| self.sizes(&law).len() > 1)
    }
}

fn overlap(first: &Assignment, second: &Assignment, cause: String) -> Error {
    let [first, second] = [first, second].map(|assignment| excerpt(assignment.name));
    Error::input(format!("`{first}` and `{second}` overlap: {cause}")).remedy("keep one")
}
