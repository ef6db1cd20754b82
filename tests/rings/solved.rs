//! Solves rings for the tests, and compares numbers.

use serde_json::Value;
use tafeln::case::{Report, Table};

use crate::support::{Scratch, simpson, solved};

/// A solved case.
pub struct Solved(pub Report);

impl Solved {
    #[track_caller]
    pub fn new(case: &str) -> Self {
        Self(solved(case))
    }

    pub fn sections(&self) -> &Table {
        self.0.table("sections").unwrap()
    }

    /// A result at the first section whose place is `at`.
    #[track_caller]
    pub fn at(&self, at: f64, column: &str) -> f64 {
        let table = self.sections();
        let row = (0..table.row_count()).find(|&row| table.number(row, "at") == Some(at));
        table.number(row.unwrap(), column).unwrap()
    }

    pub fn column(&self, name: &str) -> Vec<f64> {
        (0..self.sections().row_count()).map(|row| self.sections().number(row, name).unwrap()).collect()
    }

    pub fn summary(&self, quantity: &str) -> f64 {
        let table = self.0.table("summary").unwrap();
        table.number(table.row(quantity).unwrap(), "value").unwrap()
    }

    /// M and N at the crown, M, N and Q at the left springing, and the crown's movement in m.
    pub fn results(&self) -> [f64; 6] {
        let forces = [(0.0, "M"), (0.0, "N"), (-1.0, "M"), (-1.0, "N"), (-1.0, "Q"), (0.0, "radial")];
        forces.map(|(at, column)| self.at(at, column) / if column == "radial" { 1000.0 } else { 1.0 })
    }
}

/// The lines of `--steps`, in order.
pub struct Steps(Vec<Value>);

impl Steps {
    pub fn new(case: &str) -> Self {
        let scratch = Scratch::new();
        scratch.write("case.toml", case);
        let json: Value = serde_json::from_str(&scratch.ok("solve case.toml --steps --format json").stdout).unwrap();
        let tables = json["tables"].as_object().unwrap().iter().filter(|(name, _)| name.starts_with("steps-"));
        Self(tables.flat_map(|(_, table)| table["rows"].as_array().unwrap().clone()).collect())
    }

    #[track_caller]
    fn line(&self, quantity: &str) -> &Value {
        self.0.iter().find(|line| line["quantity"] == quantity).unwrap_or_else(|| panic!("no step gives {quantity}"))
    }

    /// The first value of this name.
    #[track_caller]
    pub fn value(&self, quantity: &str) -> f64 {
        self.line(quantity)["value"].as_f64().unwrap()
    }

    #[track_caller]
    pub fn source(&self, quantity: &str) -> &str {
        self.line(quantity)["source"].as_str().unwrap()
    }
}

#[track_caller]
pub fn assert_within(found: f64, expected: f64, tolerance: f64, what: &str) {
    assert!((found - expected).abs() <= tolerance, "{what}: {found} is not within {tolerance:e} of {expected}");
}

/// Each of `found` within `share` of its own expected size.
#[track_caller]
pub fn assert_close<const N: usize>(found: [f64; N], expected: [f64; N], share: f64, what: &str) {
    for (index, (found, expected)) in found.into_iter().zip(expected).enumerate() {
        assert_within(found, expected, share * expected.abs(), &format!("value {index} of {what}"));
    }
}

pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(0.0, f64::max)
}

pub fn integral(from: f64, to: f64, integrand: impl Fn(f64) -> f64) -> f64 {
    simpson(2000, from, to, integrand)
}
