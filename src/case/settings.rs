//! Every key of a case file with its value, and the defaults that stood in for the others.

use toml::{Table, Value};

use super::Units;
use super::read::Head;
use crate::numeric::digits::tidy;

/// The keys of a case, for the table `input`. They are taken from the file itself, so that a report leaves none out.
pub(super) struct Settings {
    root: Table,
    units: Units,
}

impl Settings {
    pub(super) fn new(head: &Head) -> Self {
        let mut root = head.source.root.clone();
        // These say nothing of the arch, or get a row of their own.
        root.retain(|key, _| !["format", "kind", "title", "units"].contains(&key));
        Self { root, units: head.units }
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

    /// The table `input`: the name of each table with its keys, values and units.
    pub(super) fn table(&self) -> super::Table {
        let units = format!("{}, m and {}", self.units.force(), self.units.stress());
        let mut rows = Rows { units: self.units, rows: vec![("units".to_owned(), units)] };
        rows.add("general", &[], &self.root);
        super::Table::input(rows.rows)
    }
}

/// The unit of a key of a bridge or a truss, from its parts.
fn unit_of(key: &[&str], units: Units) -> String {
    let (force, stress) = (units.force(), units.stress());
    match *key {
        [.., "power" | "secant_power" | "batter" | "ratio" | "buckling"] | ["chords", "area"] => String::new(),
        ["points" | "load_factor"] => String::new(),
        [.., "angle" | "phi_k"] => "°".to_owned(),
        [.., "x"] => "m".to_owned(),
        ["section" | "members", "area", ..] => "m²".to_owned(),
        ["section", "inertia", ..] => "m⁴".to_owned(),
        ["concrete", "unit_weight"] => format!("{force}/m³"),
        ["concrete", "expansion"] => "per K".to_owned(),
        ["concrete", name, ..] if name.starts_with("modulus") => stress.to_owned(),
        ["allowable", _] | [.., "modulus" | "steel_modulus" | "bending"] => stress.to_owned(),
        [.., "force" | "longitudinal" | "axles"] => force.to_owned(),
        [.., "intensity" | "wind"] => format!("{force}/m"),
        [.., "ground", "rotation"] => format!("mrad per {}", units.moment()),
        [.., "ground", _] => format!("mm per {force}"),
        [.., "rotation"] => "mrad".to_owned(),
        [.., "settlement" | "spread"] => "mm".to_owned(),
        ["temperature", _] => "K".to_owned(),
        ["concrete", "creep", ..] => format!("per {stress}"),
        ["concrete" | "theory" | "power_law", ..] | [.., "braking"] => String::new(),
        _ => "m".to_owned(),
    }
}

/// The rows of the table `input` as they are collected: pairs of a heading and its text.
struct Rows {
    units: Units,
    rows: Vec<(String, String)>,
}

impl Rows {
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
                _ => plain.push(format!("{name} = {}{}", text_of(value), spaced(&unit_of(&key, self.units)))),
            }
        }
        if !plain.is_empty() {
            self.rows.push((heading.to_owned(), plain.join(", ")));
        }
        for (heading, key, table) in inner {
            self.add(&heading, &key, table);
        }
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
