//! Tables as JSON.

use serde_json::{Map, Value, json};

use super::Cell;
use super::listing::{Document, Listing};
use super::row_layout::RowLayout;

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
    /// The remarks, the names of the columns, and the rows, each on a line.
    pub(crate) fn json(&self) -> String {
        let (start, layout) = self.json_start();
        let mut out = start.into_bytes();
        self.rows.iter().enumerate().for_each(|(row, cells)| layout.write_row(row, cells, None, &mut out));
        String::from_utf8_lossy(&out).into_owned() + layout.end()
    }

    /// What stands before its rows, and how those are written.
    pub(super) fn json_start(&self) -> (String, RowLayout) {
        let key =
            |(column, name): (usize, &String)| format!("{}{}:", if column == 0 { "\n    {" } else { "," }, json!(name));
        let start =
            format!("{{\n  \"about\": {},\n  \"columns\": {},\n  \"rows\": [", json!(self.about), json!(self.header));
        (start, RowLayout::Json(self.header.iter().enumerate().map(key).collect()))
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
