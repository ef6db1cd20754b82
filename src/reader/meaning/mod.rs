//! The third pass: what the cells of the wanted columns are worth.

mod column;
mod foot;
mod marks;
mod reading;
mod repeats;
mod shortened;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::VecDeque;
use std::ops::{ControlFlow, Range};

pub(crate) use column::Column;
use column::{ColumnReader, SharedState};
pub(crate) use marks::OpenMarks;
pub(crate) use reading::Reading;

use super::cells::{Document, RawRow};
use super::heading::Heading;
use super::layout::{Event, HeadedRows, Layout, PrintedTable};
use super::number::{Content, UNSAVED, check_saved, is_number};
use super::print::{DEGREE_SIGNS, MINUTE_SIGNS, SECOND_SIGNS, is_like_number};
use super::wording::{MOST_IN_A_NOTE, Remark, lines_in_words, listed};
use crate::error::{Error, Result};

/// A table may have this many wanted cells, and [`CELLS_PER_BYTE`] more for each byte of its file. That keeps short
/// rows under a very wide header from filling the memory.
const FREE_CELLS: usize = 1_000_000;
const CELLS_PER_BYTE: usize = 8;

/// A table ends in at most so many rows that sum it up.
const MOST_ROWS_OF_TOTALS: usize = 6;

/// What a column is read for, which decides what a blank or a shortened cell means in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// Values to compare. The comparison decides whether a cell lacks its leading digits.
    Value,
    /// Their arguments. A blank repeats the cell above; outside of sorted groups it does so as a guess.
    Argument,
    /// Points to evaluate at. Blanks repeat the cell above only in a column that is sorted into groups.
    Point,
    /// Data of a case. A blank is a missing value.
    Datum,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub(crate) index: usize,
    pub(crate) reading: Reading,
    pub(crate) role: Role,
}

/// What was read of one table.
#[derive(Debug, Default)]
pub(crate) struct Numbers {
    /// The line of each row.
    pub(crate) lines: Vec<usize>,
    /// The columns that were wanted, in that order.
    pub(crate) columns: Vec<Column>,
    /// The other columns that hold anything, each with whether it holds a number.
    pub(crate) unwanted: Vec<(usize, bool)>,
    pub(crate) open_marks: Option<OpenMarks>,
    pub(crate) notes: Vec<String>,
}

impl Numbers {
    /// A table that needs no layout: a column of `arguments`, and so many `columns` of values. For a row and a
    /// column, `cell` gives the text, or why there is none.
    #[cfg(feature = "scans")]
    pub(crate) fn of_cells<'a>(
        arguments: &[f64],
        columns: usize,
        cell: impl Fn(usize, usize) -> std::result::Result<&'a str, &'a str>,
    ) -> Result<Self> {
        let mut readers: Vec<ColumnReader> =
            (0..=columns).map(|_| ColumnReader::new(Reading::Plain, Role::Value)).collect();
        let mut shared = SharedState::default();
        for (row, &argument) in arguments.iter().enumerate() {
            readers[0].column.push(argument, 0);
            shared.left = None;
            for (column, reader) in readers[1..].iter_mut().enumerate() {
                match cell(row, column) {
                    Ok(text) => reader.push(text, row + 1, &mut shared)?,
                    Err(cause) => reader.push_unread(cause),
                }
            }
        }
        readers.iter_mut().for_each(ColumnReader::settle_brackets);
        let columns = readers.into_iter().map(|reader| reader.column).collect();
        Ok(Self { lines: (1..=arguments.len()).collect(), columns, ..Self::default() })
    }

    /// Refuses the first cell that could not be read, or that can be read in two ways.
    pub(crate) fn check_all_read(&self, table: &PrintedTable, wanted: &[Wanted]) -> Result<()> {
        if let Some(open) = &self.open_marks {
            return Err(open.error.clone());
        }
        let firsts =
            self.columns.iter().zip(wanted).filter_map(|(column, wanted)| Some((column.unread.first()?, wanted.index)));
        let Some((unread, index)) = firsts.min_by_key(|(unread, _)| unread.row) else { return Ok(()) };
        let error = Error::input(&unread.cause).at_line(self.lines[unread.row]);
        Err(match unread.cell.as_str() {
            "" => error,
            _ => error
                .about(format_args!("under {}", table.name_of(index)))
                .remedy("write it like -1.25, or a dash for no value"),
        })
    }

    /// A note that says `what` of those unwanted columns that `is_meant` picks, if there are any.
    pub(crate) fn unwanted_note(
        &self,
        table: &PrintedTable,
        what: &str,
        is_meant: impl Fn(usize) -> bool,
    ) -> Option<String> {
        let columns: Vec<usize> =
            self.unwanted.iter().map(|&(index, _)| index).filter(|&index| is_meant(index)).collect();
        let mut lines: Vec<usize> = columns.iter().map(|&index| table.header_lines[index]).collect();
        lines.sort_unstable();
        let names = listed(columns.iter().map(|&index| table.name_of(index)), MOST_IN_A_NOTE);
        (!columns.is_empty()).then(|| format!("{}: {what}: {names}", lines_in_words(&lines)))
    }
}

impl Layout {
    /// Reads the `wanted` columns of each table.
    pub(crate) fn read(&self, wanted: &[Vec<Wanted>]) -> Result<Vec<Numbers>> {
        let mut readers: Vec<TableReader> = self
            .tables
            .iter()
            .zip(wanted)
            .map(|(table, wanted)| TableReader::new(&self.document, table, wanted))
            .collect();
        self.visit_data(|row, section| readers[section.table].take(row, section))?;
        let whole_file = OnceCell::new();
        readers.into_iter().map(|reader| reader.finish(&whole_file)).collect()
    }

    /// For each table and each of its rows, the text under each header. A row that does not fit has none.
    pub(crate) fn texts(&self) -> Result<Vec<Vec<Vec<String>>>> {
        let mut tables = vec![Vec::new(); self.tables.len()];
        self.visit_data(|row, section| {
            let (table, cells) = (&self.tables[section.table], section.cells(row).unwrap_or_default());
            let text = |index: usize| section.cell(&cells, index, table.width).to_owned();
            let texts: Vec<String> = (0..table.headers.len()).map(text).collect();
            texts.iter().try_for_each(|text| check_saved(text))?;
            tables[section.table].push(texts);
            Ok(())
        })?;
        Ok(tables)
    }

    fn visit_data(&self, mut visit: impl FnMut(RawRow, &HeadedRows) -> Result<()>) -> Result<()> {
        let (mut events, mut section) = (self.events.iter().peekable(), &self.sections[0]);
        self.document.visit_rows(&mut |row| {
            match events.next_if(|&&(position, _)| position == row.position) {
                Some((_, Event::Skip)) => return Ok(ControlFlow::Continue(())),
                Some(&(_, Event::Enter(index))) => section = &self.sections[index],
                None => {}
            }
            visit(row, section).map(ControlFlow::Continue)
        })
    }
}

impl HeadedRows {
    /// `None` if it is unclear which columns the cells of aligned text belong to.
    fn cells<'a>(&self, row: RawRow<'a>) -> Option<Cow<'a, [&'a str]>> {
        match &self.columns {
            Some(columns) => columns.cells(row.text).map(Cow::Owned),
            None => Some(Cow::Borrowed(row.cells)),
        }
    }

    /// What a heading or else the row gives for a column of a table with `width` printed ones.
    fn cell<'a>(&'a self, cells: &[&'a str], index: usize, width: usize) -> &'a str {
        match self.given.iter().find(|(column, _)| *column == index) {
            Some((_, given)) => given.as_str(),
            None => cells.get(index).copied().filter(|_| index < width).unwrap_or_default(),
        }
    }
}

struct TableReader<'a> {
    document: &'a Document,
    table: &'a PrintedTable,
    wanted: &'a [Wanted],
    /// For each wanted column, the columns that it takes: an angle may have its minutes and seconds beside it.
    spans: Vec<Range<usize>>,
    readers: Vec<ColumnReader>,
    shared: SharedState,
    lines: Vec<usize>,
    /// The first word of each of the last rows.
    last_labels: VecDeque<String>,
    /// The unwanted columns in which no number has been seen, each with whether it holds anything.
    watched: Vec<(usize, bool)>,
    with_numbers: Vec<usize>,
    /// The rows that end before any value.
    short_rows: Remark,
    /// The rows with words beyond the last column.
    long_rows: Remark,
}

impl<'a> TableReader<'a> {
    fn new(document: &'a Document, table: &'a PrintedTable, wanted: &'a [Wanted]) -> Self {
        let spans: Vec<Range<usize>> = wanted.iter().map(|wanted| span_of(wanted, table)).collect();
        let mut is_wanted = vec![false; table.headers.len()];
        spans.iter().for_each(|span| is_wanted[span.clone()].fill(true));
        Self {
            document,
            table,
            wanted,
            spans,
            readers: wanted.iter().map(|wanted| ColumnReader::new(wanted.reading, wanted.role)).collect(),
            shared: SharedState { decimal_mark: document.decimal_mark, ..SharedState::default() },
            last_labels: VecDeque::new(),
            lines: Vec::new(),
            watched: (0..is_wanted.len()).filter(|&index| !is_wanted[index]).map(|index| (index, false)).collect(),
            with_numbers: Vec::new(),
            short_rows: Remark::default(),
            long_rows: Remark::default(),
        }
    }

    fn take(&mut self, row: RawRow, section: &HeadedRows) -> Result<()> {
        self.lines.push(row.line);
        if self.lines.len() * self.wanted.len() > FREE_CELLS + CELLS_PER_BYTE * self.document.size() {
            return Err(Error::input("most rows are far shorter than the header")
                .remedy("remove the headers that have no values"));
        }
        self.keep_label(row);
        let width = self.table.width;
        let Some(cells) = section.cells(row) else {
            self.push_unread(&format!(
                "the cells of this row do not line up with the {width} headers; \
                 part the columns by two or more spaces, and put a dash where a value is missing"
            ));
            return Ok(());
        };
        if let Some(cause) = self.misfit(&cells, row.line)? {
            self.push_unread(&cause);
            return Ok(());
        }
        let cell = |index: usize| section.cell(&cells, index, width);
        self.shared.left = None;
        for (reader, span) in self.readers.iter_mut().zip(&self.spans) {
            let text = if span.len() == 1 {
                Cow::Borrowed(cell(span.start))
            } else {
                Cow::Owned(whole_angle(span.clone().map(cell)))
            };
            reader.push(&text, row.line, &mut self.shared)?;
        }
        let mut values = self.wanted.iter().filter(|wanted| wanted.role == Role::Value).peekable();
        if (cells.len() < width || section.columns.is_some())
            && values.peek().is_some()
            && values.all(|wanted| cell(wanted.index).is_empty())
        {
            self.short_rows.add(row.line, cells.join(" ").trim());
        }
        self.watched.retain_mut(|(index, holds_anything)| {
            *holds_anything |= Content::of(cell(*index)) != Content::Empty;
            let is_numeric = is_like_number(cell(*index));
            self.with_numbers.extend(is_numeric.then_some(*index));
            !is_numeric
        });
        Ok(())
    }

    fn keep_label(&mut self, row: RawRow) {
        let is_full = self.last_labels.len() == MOST_ROWS_OF_TOTALS;
        let mut label = self.last_labels.pop_front_if(|_| is_full).unwrap_or_default();
        label.clear();
        label.extend(row.cells.iter().copied().find(|cell| cell.starts_with(|c: char| c.is_alphabetic())));
        self.last_labels.push_back(label);
    }

    /// Leaves out the last rows if they sum up the others, and says so.
    fn drop_totals(&mut self) -> Option<String> {
        if self.wanted.iter().any(|wanted| wanted.role == Role::Value) {
            return None;
        }
        let columns: Vec<&Column> = self.readers.iter().map(|reader| &reader.column).collect();
        let rows = self.lines.len() - foot::rows_at_the_foot(&columns, self.last_labels.make_contiguous());
        let dropped = self.lines.split_off(rows);
        self.readers.iter_mut().for_each(|reader| reader.truncate(rows));
        (!dropped.is_empty()).then(|| format!("{}: left out as a row of totals", lines_in_words(&dropped)))
    }

    /// Adds a row of which no cell can be read.
    fn push_unread(&mut self, cause: &str) {
        self.readers.iter_mut().for_each(|reader| reader.push_unread(cause));
    }

    /// Why a row with more cells than the header cannot be read. Decimal commas make the whole file ambiguous.
    fn misfit(&mut self, cells: &[&str], line: usize) -> Result<Option<String>> {
        let headers = &self.table.headers[..self.table.width];
        let named = headers.iter().rposition(|header| !header.is_empty()).map_or(0, |last| last + 1);
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let cause = || format!("the row has {filled} cells under {named} headers");
        if self.document.is_comma_separated() && cells.iter().skip(named).any(|cell| is_number(cell)) {
            return Err(Error::input(cause()).remedy(
                "decimal commas are the likely cause: write decimal points, or part the columns by semicolons",
            ));
        }
        let beyond = cells.get(headers.len()..filled).unwrap_or_default();
        // The cells of a workbook cannot slip into another column.
        if !self.document.is_workbook && beyond.iter().any(|cell| is_like_number(cell)) {
            return Ok(Some(cause() + "; give every column a header, and part the cells by one separator each"));
        }
        if !beyond.is_empty() {
            self.long_rows.add(line, beyond.join(" ").trim());
        }
        Ok(None)
    }

    fn finish(mut self, whole_file: &OnceCell<marks::Proven>) -> Result<Numbers> {
        let marks: Vec<_> = self.readers.iter_mut().map(|reader| std::mem::take(&mut reader.marks)).collect();
        let open_marks = marks::settle(&marks, self.document, whole_file)?;
        self.readers.iter_mut().for_each(ColumnReader::settle_brackets);
        let remarks = [
            self.drop_totals(),
            self.short_rows.note("no value stands beside the argument"),
            self.long_rows.note("what stands beyond the last header is passed over"),
            self.shared.footnotes.note("the mark of a footnote is passed over"),
        ];
        let mut notes: Vec<String> = remarks.into_iter().flatten().collect();
        let is_printed_argument =
            |&index: &usize| self.wanted[index].role != Role::Value && self.wanted[index].index < self.table.width;
        let arguments: Vec<usize> = (0..self.wanted.len()).filter(is_printed_argument).collect();
        for index in 0..self.readers.len() {
            let name = self.table.name_of(self.wanted[index].index);
            let completed = (self.readers[index].complete_arguments(), "takes its leading digits from the row above");
            let filled =
                (repeats::fill(&mut self.readers, index, &arguments), "is blank, and taken from the row above");
            for (rows, what) in [completed, filled].into_iter().filter(|(rows, _)| !rows.is_empty()) {
                let lines: Vec<usize> = rows.into_iter().map(|row| self.lines[row]).collect();
                notes.push(format!("{}: {name} {what}", lines_in_words(&lines)));
            }
        }
        let with_text =
            self.watched.iter().filter(|(_, holds_anything)| *holds_anything).map(|&(index, _)| (index, false));
        let mut unwanted: Vec<(usize, bool)> =
            self.with_numbers.iter().map(|&index| (index, true)).chain(with_text).collect();
        unwanted.sort_unstable();
        let columns = self.readers.into_iter().map(|reader| reader.column).collect();
        Ok(Numbers { lines: self.lines, columns, unwanted, open_marks, notes })
    }
}

/// The column that is `wanted` and, for an angle in degrees, those of its minutes and seconds.
fn span_of(wanted: &Wanted, table: &PrintedTable) -> Range<usize> {
    let mut span = wanted.index..wanted.index + 1;
    if wanted.reading == Reading::Angle("") {
        let later = table.headers[..table.width].iter().skip(span.end).zip([60, 3600]);
        span.end +=
            later.take_while(|&(header, parts)| Heading::new(header).parts_of_a_degree() == Some(parts)).count();
    }
    span
}

/// One cell from those of degrees, minutes and seconds. Degrees that are blank or dittoed are left out.
fn whole_angle<'a>(cells: impl Iterator<Item = &'a str>) -> String {
    let signs: [&[char]; 3] = [&DEGREE_SIGNS, &MINUTE_SIGNS, &SECOND_SIGNS];
    let given: Vec<(&str, &[char])> =
        cells.zip(signs).filter(|(cell, _)| !matches!(Content::of(cell), Content::Empty | Content::Ditto)).collect();
    match given.iter().find(|(cell, _)| cell.starts_with(UNSAVED)) {
        Some((unsaved, _)) => (*unsaved).to_owned(),
        None => given.iter().map(|(cell, signs)| format!("{}{}", cell.trim_end_matches(*signs), signs[0])).collect(),
    }
}
