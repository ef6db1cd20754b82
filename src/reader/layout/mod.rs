//! The second pass: which rows are headers, headings of blocks, page numbers, prose and data.
//!
//! Rows under equal headers form one [`PrintedTable`], however many pages and blocks they fill. What a heading such as
//! `phi_k = 20°` says of its block becomes a further column of that table.

mod block_heading;
mod first_header;
mod outline;
mod stack;
mod stray;

use indexmap::IndexMap;

pub(super) use self::outline::Event;
use self::outline::{Outline, RowBlock};
use self::stack::{HeaderRows, MergedHeader};
use super::cells::aligned::AlignedColumns;
use super::cells::{Document, Separator};
use super::heading::Heading;
use crate::catalogue::distinct;
use crate::error::{Error, Result, excerpt};
use crate::formula::Formula;

/// No book changes its columns more often.
const MOST_TABLES: usize = 1000;

/// Tells whether a cell is a name that the caller is looking for.
pub(crate) type IsKnown<'a> = &'a dyn Fn(&str) -> bool;

/// A document with its tables found.
pub(crate) struct Layout {
    pub(super) document: Document,
    /// The tables come in the order in which they first appear. There is at least one.
    pub(crate) tables: Vec<PrintedTable>,
    pub(super) sections: Vec<HeadedRows>,
    /// What happens at the rows with these positions. Every other row holds data.
    pub(super) events: Vec<(usize, Event)>,
    /// Whether a line that was not understood stands between rows of data.
    pub(crate) has_unread_line: bool,
    pub(crate) notes: Vec<String>,
}

pub(crate) struct PrintedTable {
    /// The headers of the printed columns, with any unit in brackets; then the names in the headings of its blocks.
    pub(crate) headers: Vec<String>,
    /// The line on which each of them first stands.
    pub(crate) header_lines: Vec<usize>,
    /// The number of printed columns.
    pub(crate) width: usize,
    /// The function that a heading names, where no header does.
    pub(crate) function: Option<Formula>,
    /// For each printed column, the units of its header and of a workbook's number formats, if those add any.
    units: Vec<Option<String>>,
}

/// Rows of one table to which the same headings apply.
pub(super) struct HeadedRows {
    pub(super) table: usize,
    /// Where the columns stand, if the text is aligned.
    pub(super) columns: Option<AlignedColumns>,
    /// The columns that headings give, each with its cell.
    pub(super) given: Vec<(usize, String)>,
}

impl PrintedTable {
    pub(crate) fn line(&self) -> usize {
        self.header_lines.first().copied().unwrap_or(1)
    }

    /// The header of a column, with the unit in which its cells are shown.
    pub(crate) fn heading(&self, index: usize) -> Heading<'_> {
        let heading = Heading::new(&self.headers[index]);
        Heading { unit: self.units.get(index).and_then(Option::as_deref).unwrap_or(heading.unit), ..heading }
    }

    /// A column for a message: its header in backticks, or its number.
    pub(crate) fn name_of(&self, index: usize) -> String {
        match self.headers[index].as_str() {
            "" => format!("column {}", index + 1),
            header => format!("`{}`", excerpt(header)),
        }
    }

    /// The column for the `name` in a heading on `line`; `None` if a printed column gives the same.
    fn column_for(&mut self, name: &str, line: usize) -> Option<usize> {
        let (heading, parameter) = (Heading::new(name), |heading: Heading| heading.parameter().map(|found| found.0));
        let is_same = |header: &String| {
            let other = Heading::new(header);
            other.matches(heading.name).is_some()
                || (parameter(heading).is_some() && parameter(other) == parameter(heading))
        };
        let index = self.headers.iter().position(is_same).unwrap_or_else(|| {
            self.headers.push(name.to_owned());
            self.header_lines.push(line);
            self.headers.len() - 1
        });
        (index >= self.width).then_some(index)
    }
}

impl Layout {
    pub(crate) fn new(mut document: Document, is_known: IsKnown) -> Result<Self> {
        let header = first_header::find(&document, is_known)?;
        if header.cells.len() == 1 && document.is_comma_separated() {
            // Under a single header, a comma is a decimal comma.
            document.separator = Separator::Byte(b'\t');
        }
        let Outline { heads, blocks, events, has_unread_line, mut notes } = Outline::of(&document, &header, is_known)?;
        if blocks.is_empty() {
            return Err(Error::input("no row of numbers follows the header")
                .remedy("add the rows")
                .at_line(header.line));
        }
        let merged = merged_headers(&heads, &document, &mut notes);
        let mut tables = IndexMap::new();
        let section =
            |block: &RowBlock| section(block, &heads[block.head], &merged[block.head], &mut tables, &mut notes);
        let sections = blocks.iter().map(section).collect::<Result<_>>()?;
        let notes = std::mem::take(&mut document.notes)
            .into_iter()
            .chain(indexmap::IndexSet::<String>::from_iter(notes))
            .collect();
        let mut tables: Vec<PrintedTable> = tables.into_values().collect();
        for table in &mut tables {
            let units = |(index, header): (usize, &String)| document.units_shown(index, Heading::new(header).unit);
            table.units = table.headers[..table.width].iter().enumerate().map(units).collect();
        }
        Ok(Self { document, tables, sections, events, has_unread_line, notes })
    }

    /// The names to which the headings give different values in different blocks.
    pub(crate) fn varying_names(&self) -> Vec<&str> {
        let mut first_values = IndexMap::new();
        let mut varying = Vec::new();
        for section in &self.sections {
            for (index, value) in &section.given {
                let name = self.tables[section.table].headers[*index].as_str();
                if *first_values.entry(name).or_insert(value) != value {
                    varying.push(name);
                }
            }
        }
        distinct(varying)
    }
}

/// One name for each column under each of the `heads`.
fn merged_headers(heads: &[HeaderRows], document: &Document, notes: &mut Vec<String>) -> Vec<MergedHeader> {
    let mut all: Vec<MergedHeader> = Vec::new();
    for (index, head) in heads.iter().enumerate() {
        let mut merged = MergedHeader::new(head, document.is_aligned(), notes);
        // A later page may repeat the names, and leave out the units or what stood above them.
        if let (Some(before), [row]) = (all.last(), head.rows.as_slice())
            && heads[index - 1].rows.iter().any(|earlier| earlier.cells == row.cells)
            && before.headers.len() == merged.headers.len()
        {
            merged.headers.clone_from(&before.headers);
        }
        all.push(merged);
    }
    all
}

/// The section for `block`. Its table is added to `tables`, which go by their headers and function, if it is new.
fn section(
    block: &RowBlock,
    head: &HeaderRows,
    merged: &MergedHeader,
    tables: &mut IndexMap<(Vec<String>, Option<String>), PrintedTable>,
    notes: &mut Vec<String>,
) -> Result<HeadedRows> {
    let names_a_function =
        |header: &String| Heading::new(header).parameter().is_none() && Heading::new(header).formula().is_some();
    let mut function = block.function.as_ref();
    if let Some((_, line)) = function
        && merged.headers.iter().any(names_a_function)
    {
        notes.push(format!("line {line}: the function in this heading is passed over, since the header names its own"));
        function = None;
    }
    let entry = tables.entry((merged.headers.clone(), function.map(|(formula, _)| formula.to_string())));
    let (index, width) = (entry.index(), merged.headers.len());
    if index >= MOST_TABLES {
        return Err(Error::input(format!("the file has more than {MOST_TABLES} different headers"))
            .remedy("split it")
            .at_line(head.line()));
    }
    let table = entry.or_insert_with(|| PrintedTable {
        headers: merged.headers.clone(),
        header_lines: vec![head.line(); width],
        width,
        function: function.map(|(formula, _)| formula.clone()),
        units: Vec::new(),
    });
    let mut given = Vec::new();
    for value in &block.values {
        match table.column_for(&value.name, value.line) {
            Some(column) => given.push((column, value.text.clone())),
            None => notes.push(format!(
                "line {}: `{}` is passed over, since a column gives it",
                value.line,
                excerpt(&value.name)
            )),
        }
    }
    Ok(HeadedRows { table: index, columns: merged.columns.clone(), given })
}
