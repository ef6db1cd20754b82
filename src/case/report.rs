//! What a solved case gives: named tables and drawings.

use crate::table::Cell;

/// The results of a [`Case`](super::Case), in the units of its file.
#[derive(Debug, Default)]
pub struct Report {
    pub(crate) title: String,
    /// The first is the main one, which a single CSV file holds unless another is asked for.
    pub(crate) tables: Vec<Table>,
    /// The hand calculation, for `--steps`.
    pub(crate) steps: Vec<Table>,
    /// Remarks for standard error.
    pub(crate) notes: Vec<String>,
}

impl Report {
    /// The title of the case.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Every table of results.
    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        self.tables.iter()
    }

    /// The table of this name.
    pub fn table(&self, name: &str) -> Option<&Table> {
        self.tables().find(|table| table.name == name)
    }
}

/// One table of a [`Report`].
#[derive(Clone, Debug)]
pub struct Table {
    /// In lower case with hyphens: it names a file too.
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) columns: Vec<Column>,
    /// The text form rounds a [`Cell::Number`] to five digits of its column's largest value.
    pub(crate) rows: Vec<Vec<Cell>>,
    /// Whether the text form leaves it out unless it is asked for by name.
    pub(crate) is_long: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(crate) name: String,
    /// Empty for a text or a pure number.
    pub(crate) unit: String,
}

impl Table {
    /// An empty table with `columns` of name and unit.
    pub(crate) fn new<N: Into<String>, U: Into<String>>(
        name: impl Into<String>,
        title: impl Into<String>,
        columns: impl IntoIterator<Item = (N, U)>,
    ) -> Self {
        let columns = columns.into_iter().map(|(name, unit)| Column { name: name.into(), unit: unit.into() }).collect();
        Self { name: name.into(), title: title.into(), columns, rows: Vec::new(), is_long: false }
    }

    pub(crate) fn long(self) -> Self {
        Self { is_long: true, ..self }
    }

    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.rows.push(row.into_iter().collect());
    }

    /// The name by which `tafeln solve --table` asks for it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name and the unit of each column.
    pub fn columns(&self) -> impl Iterator<Item = (&str, &str)> {
        self.columns.iter().map(|column| (column.name.as_str(), column.unit.as_str()))
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The first row whose first cell is this text.
    pub fn row(&self, label: &str) -> Option<usize> {
        self.rows.iter().position(|row| matches!(row.first(), Some(Cell::Text(text)) if text == label))
    }

    /// The number in a cell, if there is such a cell and it holds one.
    pub fn number(&self, row: usize, column: &str) -> Option<f64> {
        match *self.cell(row, column)? {
            Cell::Number(value) | Cell::Fixed(value, _) => value.is_finite().then_some(value),
            _ => None,
        }
    }

    /// The text in a cell, if there is such a cell and it holds one.
    pub fn text(&self, row: usize, column: &str) -> Option<&str> {
        match self.cell(row, column)? {
            Cell::Text(text) => Some(text),
            _ => None,
        }
    }

    fn cell(&self, row: usize, column: &str) -> Option<&Cell> {
        self.rows.get(row)?.get(self.columns.iter().position(|known| known.name == column)?)
    }
}
