//! The keys that a user names to change a case, as in `--set load.2.p=300`.

use toml::{Table, Value};

use super::Source;
use super::source::as_number;
use super::spelling::{dotted, inner_table, usual_parts};
use crate::error::{Error, Result, excerpt};

/// Each pair of keys gives the same size in two ways, so setting one removes the other from its table.
const ALTERNATIVES: [[&str; 2]; 10] = [
    ["chord", "radius"],
    ["span", "radius"],
    ["chord", "span"],
    ["chord", "half_span"],
    ["span", "half_span"],
    ["ratio", "springing"],
    ["mu", "modulus"],
    ["theta_k", "phi_k"],
    ["a", "alpha"],
    ["table", "file"],
];

/// In a dam these keys may be named without `level`, and then mean every level.
const KEYS_OF_LEVELS: [&str; 5] = ["axis", "thickness", "t", "delta_t", "water_face"];

/// The keys under a thickness or a dimension that hold its size, as against its law.
const SIZES: [&str; 5] = ["crown", "springing", "values", "left", "right"];

/// One key of a [`Source`], whether it has a value yet or not.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::case) struct Key(pub(in crate::case) String);

impl Key {
    /// As a user names it, with the items of a list counted from 1.
    pub(in crate::case) fn name(&self) -> String {
        let counted =
            |part: &str| part.parse().map_or_else(|_| part.to_owned(), |index: usize| (index + 1).to_string());
        self.0.split('.').map(counted).collect::<Vec<_>>().join(".")
    }

    /// The level of a dam that it lies in.
    pub(in crate::case) fn level(&self) -> Option<usize> {
        self.0.strip_prefix("level.")?.split('.').next()?.parse().ok()
    }
}

impl Source {
    /// The keys that `name` stands for.
    ///
    /// An item of a list is chosen by its number from 1, its `name` or its `type`. Without that, every level is
    /// meant, or every other item that has the key.
    pub(in crate::case) fn keys(&self, name: &str) -> Result<Vec<Key>> {
        const MOST_PARTS: usize = 12;
        let mut parts: Vec<&str> = name.split(['.', '[', ']']).map(str::trim).filter(|part| !part.is_empty()).collect();
        if parts.is_empty() || parts.len() > MOST_PARTS {
            return Err(Error::input(format!("`{}` is no key", excerpt(name))).remedy("name one like thickness.crown"));
        }
        if self.root.contains_key("level") && KEYS_OF_LEVELS.contains(&parts[0]) {
            parts.insert(0, "level");
        }
        self.keys_below(String::new(), &parts).map_err(|error| error.about(excerpt(name)))
    }

    /// The keys that the remaining `parts` of a name stand for, under the `key` that its first parts led to.
    fn keys_below(&self, key: String, parts: &[&str]) -> Result<Vec<Key>> {
        let Some((&part, rest)) = parts.split_first() else { return Ok(vec![Key(key)]) };
        let items = match self.get(&key) {
            Some(Value::Array(items)) => items,
            None | Some(Value::Table(_)) if part.parse::<usize>().is_err() => {
                return self.keys_below(dotted(&key, &usual_parts(part).join(".")), rest);
            }
            _ => {
                let error = Error::input(format!("`{}` has no part `{}`", Key(key).name(), excerpt(part)));
                return Err(error.remedy("set it as a whole"));
            }
        };
        let all: Vec<usize> = (0..items.len()).collect();
        // A part that chooses items is used up. Any other is a key within the items.
        let (chosen, rest) = match (part.parse::<usize>(), items_called(items, part), rest.first()) {
            (Ok(number), ..) if (1..=items.len()).contains(&number) => (vec![number - 1], rest),
            (Ok(number), ..) => {
                let error = Error::input(format!("`{}` has no item {number}", Key(key).name()));
                return Err(error.remedy(format!("count from 1 to {}", items.len())));
            }
            (_, Some(called), Some(inner)) => (preferring_key(items, called, inner), rest),
            _ if part == "*" => (all, rest),
            _ if key == "level" => (all, parts),
            _ => (preferring_key(items, all, part), parts),
        };
        if chosen.is_empty() {
            return Err(Error::input(format!("`{}` is empty", Key(key).name())).remedy("set it as a whole"));
        }
        let found = chosen.into_iter().map(|index| self.keys_below(dotted(&key, &index.to_string()), rest));
        Ok(found.collect::<Result<Vec<_>>>()?.concat())
    }

    pub(in crate::case) fn set(&mut self, Key(key): &Key, value: Value) -> Result<()> {
        let mut root = Value::Table(std::mem::take(&mut self.root));
        let (parent, name) = key.rsplit_once('.').unwrap_or(("", key));
        let holder = parent.split('.').filter(|part| !part.is_empty()).try_fold(&mut root, inner_value);
        let is_set = match holder {
            Some(Value::Table(table)) => {
                remove_alternatives(table, name);
                if name == "law" && value.as_str() == Some("constant") {
                    table.retain(|key, _| !["springing", "ratio"].contains(&key));
                }
                table.insert(name.to_owned(), value);
                true
            }
            Some(list) => inner_value(list, name).map(|item| *item = value).is_some(),
            None => false,
        };
        if let Value::Table(root) = root {
            self.root = root;
        }
        if !self.overridden.contains(key) {
            self.overridden.push(key.clone());
        }
        if is_set { Ok(()) } else { Err(self.refuse(key, "lies in no table").remedy("set the key that holds it")) }
    }

    pub(in crate::case) fn number(&self, key: &Key) -> Option<f64> {
        self.get(&key.0).and_then(as_number)
    }

    /// The number at `key`; or, if it holds a law, the numbers that grow with it, that of the crown first.
    pub(in crate::case) fn sizes(&self, key: &Key) -> Vec<(Key, f64)> {
        let inner = |name: &str| Key(dotted(&key.0, name));
        match self.get(&key.0) {
            Some(Value::Table(_)) => {
                let rows = self.get(&inner("table").0).and_then(Value::as_array).map_or(0, Vec::len);
                let keys = SIZES.into_iter().map(inner).chain((0..rows).map(|row| inner(&format!("table.{row}.1"))));
                keys.flat_map(|key| self.sizes(&key)).collect()
            }
            Some(Value::Array(items)) => {
                (0..items.len()).flat_map(|index| self.sizes(&inner(&index.to_string()))).collect()
            }
            _ => self.number(key).map(|number| (key.clone(), number)).into_iter().collect(),
        }
    }
}

/// The indices of the items whose `name` is `word` or, failing that, whose `type` is.
fn items_called(items: &[Value], word: &str) -> Option<Vec<usize>> {
    for key in ["name", "type"] {
        let is_called = |&index: &usize| items[index].get(key).and_then(Value::as_str) == Some(word);
        let found: Vec<usize> = (0..items.len()).filter(is_called).collect();
        if !found.is_empty() {
            return Some(found);
        }
    }
    None
}

/// Those of the `candidates` whose item has `key`, or all of them if none has.
fn preferring_key(items: &[Value], candidates: Vec<usize>, key: &str) -> Vec<usize> {
    let having: Vec<usize> = candidates.iter().copied().filter(|&index| items[index].get(key).is_some()).collect();
    if having.is_empty() { candidates } else { having }
}

/// The item of a list or the entry of a table that `part` names. A missing entry is made as an empty table.
fn inner_value<'a>(value: &'a mut Value, part: &str) -> Option<&'a mut Value> {
    match value {
        Value::Array(items) => items.get_mut(part.parse::<usize>().ok()?),
        Value::Table(table) => {
            if !table.contains_key(part) {
                inner_table(table, part);
            }
            table.get_mut(part)
        }
        _ => None,
    }
}

fn remove_alternatives(table: &mut Table, name: &str) {
    // Beside `alpha`, the chord takes the place of `b`.
    let of_ellipse = table.contains_key("alpha").then_some(["chord", "b"]);
    // Beside a width, the rise takes the place of the angle.
    let of_circle = (table.contains_key("chord") || table.contains_key("span")).then_some(["rise", "phi_k"]);
    for pair in ALTERNATIVES.into_iter().chain(of_ellipse).chain(of_circle).filter(|pair| pair.contains(&name)) {
        table.retain(|key, _| key == name || !pair.contains(&key));
    }
}
