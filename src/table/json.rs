//! Tables as JSON.

use serde_json::{Map, Value, json};

use super::Cell;
use super::listing::{Document, Listing};

impl Document<'_> {
    /// The tables by their names, each with its title, its units and its rows.
    pub(crate) fn json(&self) -> String {
        let named = |table: &&Listing| {
            let measured = table.columns().filter(|(_, unit)| !unit.is_empty());
            let units: Map<String, Value> = measured.map(|(name, unit)| (name.to_owned(), json!(unit))).collect();
            (table.name.clone(), json!({ "title": table.title, "units": units, "rows": table.records() }))
        };
        let tables: Map<String, Value> = self.tables.iter().map(named).collect();
        format!("{:#}\n", json!({ "title": self.title, "warnings": self.warnings, "tables": tables }))
    }
}

impl Listing {
    /// The remarks, the names of the columns, and the rows.
    pub(crate) fn json(&self) -> String {
        format!("{:#}\n", json!({ "about": self.about, "columns": self.header, "rows": self.records() }))
    }

    /// An object for each row. An empty cell is `null`.
    fn records(&self) -> Vec<Map<String, Value>> {
        let value = |cell: &Cell| match cell {
            Cell::Text(text) => json!(text),
            _ => json!(cell.written_value()),
        };
        self.rows.iter().map(|row| self.header.iter().cloned().zip(row.iter().map(value)).collect()).collect()
    }
}
