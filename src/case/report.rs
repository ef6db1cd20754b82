//! What a solved case gives: named tables and drawings.

use super::drawing::Drawing;
use super::head::Head;
use super::keys::Source;
use crate::language::{Language, Phrase};
use crate::table::Cell;

/// The text form rounds to this many significant digits, unless a table says otherwise.
pub(super) const TEXT_DIGITS: usize = 5;

/// The results of a [`Case`](super::Case), in the units of its file.
#[derive(Debug, Default)]
pub struct Report {
    pub(crate) title: String,
    /// The first is the main one, which a single CSV file holds unless another is asked for.
    pub(crate) tables: Vec<Table>,
    /// The hand calculation, for `--steps`.
    pub(crate) steps: Vec<Table>,
    /// The first is the main one, which a single picture holds unless another is asked for.
    pub(crate) drawings: Vec<Drawing>,
    pub(crate) notes: Vec<String>,
    /// Doubts about the input, which every form of the report repeats.
    pub(crate) warnings: Vec<String>,
    /// A message that says why the case fails, if it does.
    pub(crate) excess: Option<String>,
    /// The keys that were solved, unless it compares several cases.
    pub(super) case: Option<Source>,
}

impl Report {
    /// The title of the case.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Remarks on the input, such as a line that was passed over. Their wording may change.
    ///
    /// The first ones start with `warning:` if an input is likely to be in the wrong unit, or if the
    /// arch moves too far for the theory.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().chain(&self.notes).map(String::as_str)
    }

    /// The verdict of `head`, if it has one, adds the table `verdict` and the row `utilisation` of `summary`.
    pub(super) fn new(head: &Head, mut tables: Vec<Table>, drawings: Vec<Drawing>) -> Self {
        let warnings =
            head.warnings.iter().map(|warning: &Phrase| format!("warning: {}", warning.get(Language::En))).collect();
        let check = head.verdict.as_ref().and_then(|verdict| verdict.check.as_ref());
        if let Some((summary, check)) = tables.iter_mut().find(|table| table.name == "summary").zip(check) {
            summary.add_quantity("utilisation", check.utilisation, "", check.cause.get(Language::En));
        }
        if let Some(verdict) = &head.verdict {
            // The first table stays the main one.
            tables.insert(tables.len().min(1), verdict.table());
        }
        let missed = check.filter(|check| !check.is_met());
        let excess = missed.map(|check| format!("a limit is not met: {}", check.cause.get(Language::En)));
        Self {
            title: head.title.clone(),
            tables,
            drawings,
            notes: head.notes.clone(),
            warnings,
            excess,
            ..Self::default()
        }
    }

    /// Whether the case fails: it passes a limit of its `allowable`, or it buckles. `tafeln solve` then exits 1.
    pub fn exceeds_allowable(&self) -> bool {
        self.excess.is_some()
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
    /// The name is in lower case with hyphens, since it names a file too.
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) columns: Vec<ReportColumn>,
    pub(crate) rows: Vec<Vec<Cell>>,
    /// The text form rounds a [`Cell::Number`] to this many digits of its column's largest value.
    pub(crate) digits: usize,
    /// Whether the text form leaves it out unless it is asked for by name.
    pub(crate) is_long: bool,
    /// Whether its numbers are of many kinds, so that the text form rounds each on its own.
    pub(crate) is_mixed: bool,
    /// Whether it is printed before the others.
    pub(crate) is_printed_first: bool,
    /// Whether the text form breaks its second column into several lines.
    pub(crate) is_wrapped: bool,
    /// The columns at which the text form starts a new block.
    pub(crate) splits: Vec<usize>,
    /// The number of leading columns that each block repeats, where these are not just texts and whole numbers.
    pub(crate) label_columns: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct ReportColumn {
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
        let columns =
            columns.into_iter().map(|(name, unit)| ReportColumn { name: name.into(), unit: unit.into() }).collect();
        Self {
            name: name.into(),
            title: title.into(),
            columns,
            rows: Vec::new(),
            digits: TEXT_DIGITS,
            is_long: false,
            is_mixed: false,
            is_printed_first: false,
            is_wrapped: false,
            splits: Vec::new(),
            label_columns: None,
        }
    }

    /// An empty table `summary`, for [`Self::add_quantity`].
    pub(crate) fn summary(title: &str) -> Self {
        Self::new("summary", title, ["quantity", "value", "unit", "where"].map(|name| (name, ""))).mixed()
    }

    /// Adds a row to a [summary](Self::summary).
    pub(crate) fn add_quantity(&mut self, quantity: &str, value: f64, unit: &str, place: &str) {
        // Adding zero turns −0 into 0.
        self.push([Cell::text(quantity), Cell::Number(value + 0.0), Cell::text(unit), Cell::text(place)]);
    }

    /// The table `input`, from pairs of a part of the case and its text.
    pub(crate) fn input(parts: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut table = Self::new("input", "The case", [("part", ""), ("as solved", "")]);
        table.is_wrapped = true;
        parts.into_iter().for_each(|(part, text)| table.push([Cell::Text(part), Cell::Text(text)]));
        table
    }

    pub(super) fn without_empty_columns(self) -> Self {
        self.without_columns(|_, cells| cells.iter().all(|cell| cell.plain().is_empty()))
    }

    /// The table without each column that `is_idle`, judged by its name and its cells.
    pub(super) fn without_columns(mut self, is_idle: impl Fn(&str, &[&Cell]) -> bool) -> Self {
        for column in (0..self.columns.len()).rev() {
            let cells: Vec<&Cell> = self.rows.iter().filter_map(|row| row.get(column)).collect();
            if is_idle(&self.columns[column].name, &cells) {
                self.columns.remove(column);
                self.rows.iter_mut().filter(|row| column < row.len()).for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    /// Tables with the same columns as one, each row led by the title of its table.
    pub(crate) fn joined(tables: &[Self]) -> Self {
        let columns = [("table", "")].into_iter().chain(tables.iter().take(1).flat_map(Self::columns));
        let mut joined = Self::new("", "", columns);
        for table in tables {
            for row in &table.rows {
                joined.push([Cell::text(&table.title)].into_iter().chain(row.iter().cloned()));
            }
        }
        joined
    }

    /// Leaves the table out of the text form, unless it is asked for by name.
    pub(crate) fn long(self) -> Self {
        Self { is_long: true, ..self }
    }

    /// Lets the text form round each number on its own.
    pub(crate) fn mixed(self) -> Self {
        Self { is_mixed: true, ..self }
    }

    /// For a table too wide for a terminal: the text form goes on below from this column, and
    /// repeats the leading columns of text and of whole numbers.
    pub(crate) fn split_before(mut self, column: &str) -> Self {
        self.splits.extend(self.columns.iter().position(|known| known.name == column));
        self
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
