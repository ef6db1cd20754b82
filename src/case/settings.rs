//! Every key of a case file with its value, and the defaults that stood in for the others.

use toml::{Table, Value};

use super::{Source, Units};
use crate::error::Result;
use crate::numeric::digits::tidy;

/// It follows the file itself, so no key that a reader learns can be left out of a report.
pub(super) struct Settings {
    root: Table,
    units: Units,
}

impl Settings {
    pub(super) fn new(source: &Source, units: Units) -> Result<Self> {
        let mut root: Table = source.parse()?;
        // These say nothing of the arch, or get a row of their own.
        root.retain(|key, _| !["format", "kind", "title", "units"].contains(&key));
        Ok(Self { root, units })
    }

    /// The table that holds the dotted `key`, made if need be, and the key's last part.
    fn holder<'k>(&mut self, key: &'k str) -> Option<(&mut Table, &'k str)> {
        let (path, name) = key.rsplit_once('.').unwrap_or(("", key));
        let mut table = &mut self.root;
        for part in path.split('.').filter(|part| !part.is_empty()) {
            table = table.entry(part).or_insert_with(|| Table::new().into()).as_table_mut()?;
        }
        Some((table, name))
    }

    /// Gives the dotted `key` a value, unless the file did.
    pub(super) fn fill(&mut self, key: &str, value: impl Into<Value>) {
        if let Some((table, name)) = self.holder(key) {
            table.entry(name).or_insert_with(|| value.into());
        }
    }

    /// Gives the dotted `key` a value, whatever the file said.
    pub(super) fn set(&mut self, key: &str, value: impl Into<Value>) {
        if let Some((table, name)) = self.holder(key) {
            table.insert(name.to_owned(), value.into());
        }
    }

    /// Each number with the parts of its key. The items of a list share its key.
    pub(super) fn numbers(&self) -> Vec<(Vec<&str>, f64)> {
        fn collect<'a>(key: &[&'a str], value: &'a Value, found: &mut Vec<(Vec<&'a str>, f64)>) {
            match value {
                Value::Integer(number) => found.push((key.to_vec(), *number as f64)),
                Value::Float(number) => found.push((key.to_vec(), *number)),
                Value::Array(items) => items.iter().for_each(|item| collect(key, item, found)),
                Value::Table(table) => {
                    table.iter().for_each(|(name, value)| collect(&[key, &[name.as_str()]].concat(), value, found));
                }
                _ => {}
            }
        }
        let mut found = Vec::new();
        self.root.iter().for_each(|(name, value)| collect(&[name.as_str()], value, &mut found));
        found
    }

    /// The name of each table with its keys and values. `unit_of` gives the unit of a key from its parts.
    pub(super) fn rows(&self, unit_of: impl Fn(&[&str]) -> String) -> Vec<(String, String)> {
        let units = format!("{}, m and {}", self.units.force(), self.units.stress());
        let mut rows = Rows { unit_of: &unit_of, rows: vec![("units".to_owned(), units)] };
        rows.add("general", &[], &self.root);
        rows.rows
    }
}

struct Rows<'a> {
    unit_of: &'a dyn Fn(&[&str]) -> String,
    rows: Vec<(String, String)>,
}

impl Rows<'_> {
    /// One row for the plain values of `table`, and then those of the tables within it.
    fn add(&mut self, heading: &str, key: &[&str], table: &Table) {
        let (mut plain, mut inner) = (Vec::new(), Vec::new());
        for (name, value) in table {
            let key = [key, &[name.as_str()]].concat();
            match value {
                Value::Table(table) => inner.push((key.join("."), key, table)),
                Value::Array(items) if items.first().is_some_and(Value::is_table) => {
                    let numbered = items.iter().filter_map(Value::as_table).zip(1..);
                    inner.extend(
                        numbered.map(|(table, number)| (format!("{} {number}", key.join(".")), key.clone(), table)),
                    );
                }
                Value::String(_) | Value::Boolean(_) => plain.push(format!("{name} = {}", text_of(value))),
                _ => plain.push(format!("{name} = {}{}", text_of(value), spaced(&(self.unit_of)(&key)))),
            }
        }
        if !plain.is_empty() {
            self.rows.push((heading.to_owned(), plain.join(", ")));
        }
        inner.into_iter().for_each(|(heading, key, table)| self.add(&heading, &key, table));
    }
}

/// A unit as it follows a number.
fn spaced(unit: &str) -> String {
    if ["", "°"].contains(&unit) { unit.to_owned() } else { format!(" {unit}") }
}

fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Float(number) => tidy(*number),
        Value::Array(items) => format!("[{}]", items.iter().map(text_of).collect::<Vec<_>>().join(", ")),
        other => other.to_string(),
    }
}
