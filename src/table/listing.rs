//! The one table that is held in memory. Each format has a file of its own beside this.

use std::collections::HashMap;
use std::ops::Range;

use super::{Cell, Dialect, Interpolation, csv_bytes};
use crate::language::{Language, Phrase};
use crate::numeric::digits;

/// A table is rounded for reading to this many significant digits, unless it says otherwise.
pub(crate) const TEXT_DIGITS: usize = 5;
/// A column is read with fixed decimals only if the power of ten of its largest number lies in this range.
const FIXED_EXPONENTS: Range<f64> = -8.0..12.0;

/// What a column is to a reader of the printed table, which may have to come in several parts.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum ColumnKind {
    /// It tells the rows apart, so every part needs it.
    Key,
    #[default]
    Value,
    /// One of a two-way table. Its header is the `group`, which its neighbours share, and then its `own` value.
    Across { group: String, own: String },
    /// The differences of the column before it.
    Difference,
    /// The same in every row.
    Constant,
}

/// A cell that a spreadsheet works out or, without a formula, that is there to be typed in.
#[derive(Clone, Debug)]
pub(crate) struct LiveCell {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) formula: Option<String>,
    /// What it holds until the spreadsheet has calculated.
    pub(crate) shown: Cell,
}

/// Tables that are written together.
pub(crate) struct Document<'a> {
    pub(crate) title: &'a str,
    /// Every format repeats them.
    pub(crate) warnings: &'a [String],
    pub(crate) tables: &'a [&'a Listing],
}

/// A table of results, with named columns.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// The name is in lower case with hyphens, since it names a file too.
    pub(crate) name: String,
    pub(crate) title: String,
    /// The name of each column.
    pub(crate) header: Vec<String>,
    /// The unit of each, which is empty for a text or a pure number; or no units at all.
    pub(crate) units: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
    /// The kinds of the first columns. Any others hold values.
    pub(crate) kinds: Vec<ColumnKind>,
    /// A title and then remarks, in plain text, for a table that is a file of its own.
    pub(crate) about: Vec<String>,
    /// The rows before which a gap helps the eye, in rising order.
    pub(crate) group_starts: Vec<usize>,
    /// The columns of words, which are set flush left.
    pub(crate) flush_left: Vec<usize>,
    /// A look-up table has this, for the worksheet that interpolates in it.
    pub(crate) interpolation: Option<Interpolation>,
    /// In a workbook these take the place of their cells.
    pub(crate) live: Vec<LiveCell>,
    /// A [`Cell::Number`] is rounded for reading to this many digits of its column's largest value.
    pub(crate) digits: usize,
    /// Whether its numbers are of many kinds, so that each is rounded on its own.
    pub(crate) is_mixed: bool,
    /// Whether a reader gets it only by asking for its name.
    pub(crate) is_long: bool,
    /// Whether it is printed before the others.
    pub(crate) is_printed_first: bool,
    /// Whether the text form breaks its second column into several lines.
    pub(crate) is_wrapped: bool,
    /// The columns at which the text form starts a new block.
    pub(crate) splits: Vec<usize>,
    /// The number of leading columns that each block repeats, where these are not just texts and whole numbers.
    pub(crate) label_columns: Option<usize>,
    /// Its title, and the names and units of its columns, in each language. The first with the same English counts.
    pub(crate) captions: Vec<Phrase>,
    /// The cells whose words differ by language, by their row and the name of their column.
    pub(crate) cell_words: HashMap<(usize, String), Phrase>,
    /// Gives the decimal mark of the numbers that are rounded for reading.
    pub(crate) language: Language,
}

impl Listing {
    /// An empty table with `columns` of name and unit.
    pub(crate) fn new<N: Into<String>, U: Into<String>>(
        name: impl Into<String>,
        title: impl Into<String>,
        columns: impl IntoIterator<Item = (N, U)>,
    ) -> Self {
        let (header, units) = columns.into_iter().map(|(name, unit)| (name.into(), unit.into())).unzip();
        Self { name: name.into(), title: title.into(), header, units, digits: TEXT_DIGITS, ..Self::default() }
    }

    /// The table for a reader of this language. Programs get it as it is, in English.
    pub(crate) fn in_language(&self, language: Language) -> Self {
        let mut table = Self { language, ..self.clone() };
        for text in [&mut table.title].into_iter().chain(&mut table.header).chain(&mut table.units) {
            if let Some(caption) = self.captions.iter().find(|caption| caption.english == *text) {
                *text = caption.text(language);
            }
        }
        for ((row, name), words) in &self.cell_words {
            if let Some(column) = self.header.iter().position(|own| own == name) {
                table.rows[*row][column] = Cell::Text(words.text(language));
            }
        }
        table
    }

    /// The table without each column that `is_idle`, judged by its name and by whether it is empty.
    pub(crate) fn without_columns(mut self, is_idle: impl Fn(&str, bool) -> bool) -> Self {
        for column in (0..self.header.len()).rev() {
            let is_empty = self.rows.iter().filter_map(|row| row.get(column)).all(|cell| cell.plain().is_empty());
            if is_idle(&self.header[column], is_empty) {
                self.header.remove(column);
                self.units.remove(column);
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
        self.splits.extend(self.header.iter().position(|name| name == column));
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
        let units = self.units.iter().map(String::as_str).chain(std::iter::repeat(""));
        self.header.iter().map(String::as_str).zip(units)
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
        self.rows.get(row)?.get(self.header.iter().position(|name| name == column)?)
    }

    /// `name [unit]` for each column.
    pub(super) fn heads(&self) -> Vec<String> {
        let head =
            |(name, unit): (&str, &str)| if unit.is_empty() { name.to_owned() } else { format!("{name} [{unit}]") };
        self.columns().map(head).collect()
    }

    pub(crate) fn csv(&self, dialect: Dialect) -> Vec<u8> {
        csv_bytes(&self.heads(), &self.rows, dialect)
    }

    pub(super) fn starts_group(&self, row: usize) -> bool {
        row > 0 && self.group_starts.binary_search(&row).is_ok()
    }

    /// The `texts` of a `column`, each filled to the width of the longest.
    pub(super) fn padded(&self, column: usize, texts: Vec<String>) -> Vec<String> {
        let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
        let is_flush_left = self.flush_left.contains(&column);
        let padded = |text: String| {
            // A width in `format!` panics above 65 535.
            let padding = " ".repeat(width - text.chars().count());
            if is_flush_left { text + &padding } else { padding + &text }
        };
        texts.into_iter().map(padded).collect()
    }

    /// The same table with full rows of texts, its numbers rounded and its words flush left.
    pub(super) fn for_reading(&self) -> Self {
        let mut read = Self { rows: vec![Vec::new(); self.rows.len()], ..self.clone() };
        for column in 0..self.header.len() {
            let cells: Vec<&Cell> = self.rows.iter().map(|row| row.get(column).unwrap_or(&Cell::Empty)).collect();
            let is_numeric = cells.iter().any(|cell| matches!(cell, Cell::Number(_) | Cell::Fixed(..)));
            read.flush_left.extend((!is_numeric).then_some(column));
            let rounded_together = if self.is_mixed { 1 } else { cells.len().max(1) };
            let texts = cells.chunks(rounded_together).flat_map(|cells| rounded(cells, self.digits, self.language));
            read.rows.iter_mut().zip(texts).for_each(|(row, text)| row.push(Cell::Text(text)));
        }
        read
    }
}

/// The texts of a column's cells, its numbers with the decimals that give the largest `places` digits.
fn rounded(cells: &[&Cell], places: usize, language: Language) -> Vec<String> {
    let size = |cell: &&Cell| match **cell {
        Cell::Number(value) if value.is_finite() => value.abs(),
        _ => 0.0,
    };
    let largest = digits::rounded(cells.iter().map(size).fold(0.0, f64::max), places);
    let exponent = if largest > 0.0 { libm::log10(largest).floor() } else { places as f64 };
    let text = |cell: &&Cell| match **cell {
        Cell::Number(value) if value.is_finite() && !FIXED_EXPONENTS.contains(&exponent) => {
            digits::significant(value, places)
        }
        Cell::Number(value) => Cell::Fixed(value, (places as f64 - 1.0 - exponent).max(0.0) as usize).plain(),
        _ => cell.plain(),
    };
    let marked = |cell: &&Cell| if let Cell::Text(_) = cell { text(cell) } else { language.decimal_marks(&text(cell)) };
    cells.iter().map(marked).collect()
}
