//! A table with its header found, and the numbers below it.

use std::ops::ControlFlow;

use super::aligned::Layout;
use super::document::{Document, Separator, check_width};
use super::heading::{Heading, unit_in};
use super::marks::Marks;
use super::number::{Content, is_number, is_sign};
use super::reading::Reading;
use crate::error::{Error, Result, excerpt};

/// Titles may fill this many rows above the header.
const ROWS_SEARCHED: usize = 200;
/// The cells of a row that count in the search for the header.
const CELLS_SEARCHED: usize = 200;

pub(crate) struct Headed {
    document: Document,
    /// With the unit in brackets, if a row of units follows.
    headers: Vec<String>,
    /// As they stand in the file, where they may come again at the top of each page.
    header_cells: Vec<String>,
    header_line: usize,
    /// The last line that belongs to the header.
    last_header_line: usize,
    layout: Option<Layout>,
}

/// The numbers of one column.
#[derive(Debug, Default)]
pub(crate) struct Column {
    /// NaN where a cell is empty or says `NaN`.
    pub(crate) values: Vec<f64>,
    places: Vec<i16>,
}

impl Column {
    const EMPTY: i16 = i16::MIN;

    /// The power of ten of the cell's last digit; `None` for an empty cell.
    pub(crate) fn place(&self, row: usize) -> Option<i32> {
        Some(self.places[row]).filter(|&place| place != Self::EMPTY).map(i32::from)
    }
}

/// The columns that were asked for, in that order.
#[derive(Debug)]
pub(crate) struct Numbers {
    /// The line of each row.
    pub(crate) lines: Vec<usize>,
    pub(crate) columns: Vec<Column>,
    pub(crate) notes: Vec<String>,
}

impl Headed {
    /// Takes for the header the row above the numbers that is as wide as they are and in which
    /// `is_known` holds of the most cells, or else the last row above them.
    pub(crate) fn new(mut document: Document, is_known: &dyn Fn(&str) -> bool) -> Result<Self> {
        let rows = document.first_rows(ROWS_SEARCHED)?;
        let at = find_header(&rows, is_known)?;
        let (header_line, mut header_cells) = rows[at].clone();
        let mut layout = None;
        if document.separator == Separator::Spaces {
            let lines: Vec<&str> = document.text.lines().skip(header_line - 1).take(ROWS_SEARCHED).collect();
            let header = lines[0].replacen("# ", "  ", usize::from(lines[0].starts_with('#')));
            let (found, cells) = Layout::new(&header, &lines[1..]);
            check_width(cells.len()).map_err(|error| error.at_line(header_line))?;
            (layout, header_cells) = (Some(found), cells.into_iter().map(str::to_owned).collect());
        } else if header_cells.len() == 1 && document.is_comma_separated() {
            // Under a single header, a comma is a decimal comma.
            document.separator = Separator::Byte(b'\t');
        }
        let headers = header_cells.clone();
        let mut table = Self { document, headers, header_cells, header_line, last_header_line: header_line, layout };
        table.take_units()?;
        Ok(table)
    }

    pub(crate) fn headers(&self) -> &[String] {
        &self.headers
    }

    pub(crate) fn header_line(&self) -> usize {
        self.header_line
    }

    fn take_units(&mut self) -> Result<()> {
        let mut units = None;
        self.visit_body(|line, cells| {
            if cells.iter().any(|cell| unit_in(cell).is_some()) && !cells.iter().any(|cell| starts_as_number(cell)) {
                units = Some((line, cells.iter().map(|cell| unit_in(cell).map(str::to_owned)).collect::<Vec<_>>()));
            }
            Ok(ControlFlow::Break(()))
        })?;
        let Some((line, units)) = units else { return Ok(()) };
        self.last_header_line = line;
        for (header, unit) in self.headers.iter_mut().zip(units) {
            if let Some(unit) =
                unit.filter(|_| !header.is_empty() && !is_number(header) && Heading::new(header).unit.is_empty())
            {
                *header = format!("{header} [{unit}]");
            }
        }
        Ok(())
    }

    /// Visits the rows below the header, but for comments and rules.
    fn visit_body(&self, mut visit: impl FnMut(usize, &[&str]) -> Result<ControlFlow<()>>) -> Result<()> {
        let is_ornament = |cell: &str| {
            cell.starts_with("# ") || cell.starts_with("```") || cell.chars().all(|c| "-=:+|_─ #".contains(c))
        };
        let is_rule =
            |cells: &[&str]| cells.iter().any(|cell| cell.len() > 1) && cells.iter().all(|cell| is_ornament(cell));
        let Some(layout) = &self.layout else {
            return self.document.visit_rows(|line, cells| {
                let is_passed = line <= self.last_header_line || cells[0].starts_with("# ") || is_rule(cells);
                if is_passed { Ok(ControlFlow::Continue(())) } else { visit(line, cells) }
            });
        };
        for (line, text) in (1..)
            .zip(self.document.text.lines())
            .skip(self.last_header_line)
            .filter(|(_, text)| !is_ornament(text.trim()))
        {
            let is_prose = || !text.split_whitespace().any(starts_as_number);
            let cells = layout.cells(text).or_else(|| is_prose().then(|| vec![text.trim()])).ok_or_else(|| {
                Error::input(format!("the cells of this row do not line up with the {} headers", self.headers.len()))
                    .remedy("part the columns by two or more spaces, and put a dash where a value is missing")
            });
            if cells.and_then(|cells| visit(line, &cells)).map_err(|error| error.at_line(line))?.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// Reads the `wanted` columns, each given by its index.
    pub(crate) fn read(self, wanted: &[(usize, Reading)]) -> Result<Numbers> {
        let mut columns: Vec<Column> = wanted.iter().map(|_| Column::default()).collect();
        let (mut lines, mut passed, mut marks) = (Vec::new(), Vec::new(), Marks::default());
        self.visit_body(|line, cells| {
            if self.header_cells.iter().eq(cells) {
                return Ok(ControlFlow::Continue(()));
            }
            if !cells.iter().any(|cell| starts_as_number(cell) || Content::of(cell) == Content::NotANumber) {
                self.refuse_second_header(cells)?;
                passed.push(line);
                return Ok(ControlFlow::Continue(()));
            }
            self.check_fit(cells, (lines.len() + 1) * wanted.len())?;
            lines.push(line);
            for (column, &(index, reading)) in columns.iter_mut().zip(wanted) {
                let cell = cells.get(index).copied().unwrap_or_default();
                let content = Content::of(cell);
                let about_column =
                    |error: Error| error.about(format_args!("under `{}`", excerpt(&self.headers[index])));
                column.values.push(reading.value(cell, content).map_err(about_column)?);
                column.places.push(match content {
                    Content::Number(number) => {
                        marks.see(number.mark, line, cell);
                        number.place
                    }
                    Content::Empty => Column::EMPTY,
                    _ => 0,
                });
            }
            Ok(ControlFlow::Continue(()))
        })?;
        marks.check()?;
        if lines.is_empty() {
            return Err(Error::input("no row of numbers follows the header")
                .remedy("add the rows")
                .at_line(self.header_line));
        }
        let mut notes = self.document.notes;
        notes.extend(match passed.as_slice() {
            [] => None,
            [line] => Some(format!("line {line} holds no number and is passed over")),
            [line, ..] => {
                Some(format!("{} lines hold no number and are passed over; the first is line {line}", passed.len()))
            }
        });
        Ok(Numbers { lines, columns, notes })
    }

    /// The rows after another header would be read under the wrong names.
    fn refuse_second_header(&self, cells: &[&str]) -> Result<()> {
        let known = &self.header_cells[..self.header_cells.len().min(CELLS_SEARCHED)];
        let repeats_a_name =
            cells.iter().take(CELLS_SEARCHED).any(|cell| !cell.is_empty() && known.iter().any(|header| header == cell));
        if repeats_a_name && cells.iter().filter(|cell| !cell.is_empty()).count() > 1 {
            return Err(Error::input("a second table starts here, with other columns")
                .remedy("put each table in a file of its own"));
        }
        Ok(())
    }

    fn check_fit(&self, cells: &[&str], cells_so_far: usize) -> Result<()> {
        let named = self.headers.iter().rposition(|header| !header.is_empty()).map_or(0, |last| last + 1);
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let may_be_cut_numbers =
            self.document.is_comma_separated() && cells.iter().skip(named).any(|cell| is_number(cell));
        if filled > self.headers.len() || may_be_cut_numbers {
            let error = Error::input(format!("the row has {filled} cells under {named} headers"));
            return Err(if self.document.is_comma_separated() {
                error.remedy(
                    "decimal commas are the likely cause: write decimal points, or part the columns by semicolons",
                )
            } else {
                error.remedy("give every column a header, and part the cells by one separator each")
            });
        }
        if cells_so_far > 1_000_000 + 8 * self.document.text.len() {
            return Err(Error::input("most rows are far shorter than the header")
                .remedy("remove the headers that have no values"));
        }
        Ok(())
    }
}

fn starts_as_number(cell: &str) -> bool {
    cell.trim_start_matches(|c| is_sign(c) || matches!(c, '.' | ',' | ' ' | '\'')).starts_with(char::is_numeric)
}

fn find_header(rows: &[(usize, Vec<String>)], is_known: &dyn Fn(&str) -> bool) -> Result<usize> {
    let (mut candidates, mut above_numbers, mut body) = (Vec::new(), None, rows.len());
    for (at, (_, cells)) in rows.iter().enumerate() {
        let cells = cells.iter().take(CELLS_SEARCHED).filter(|cell| Content::of(cell) != Content::Empty);
        let known = cells.clone().filter(|cell| !is_number(cell) && is_known(cell)).count();
        let numbers = cells.clone().filter(|cell| starts_as_number(cell)).count();
        if known > 0 {
            candidates.push((known, numbers == 0, at));
        } else if 2 * numbers > cells.count() {
            if !candidates.is_empty() {
                body = at;
                break;
            }
            above_numbers =
                above_numbers.or(at.checked_sub(1).filter(|&above| !rows[above].1.iter().all(|cell| is_number(cell))));
        }
    }
    // The words of a title may be names too, as in `B of a ring`, but they seldom are as many as the columns.
    let width = rows[body..].iter().take(10).map(|(_, cells)| cells.len()).max();
    let best =
        candidates.into_iter().max_by_key(|&(known, is_text, at)| (Some(rows[at].1.len()) == width, known, is_text));
    let only_text = || rows.first().filter(|(_, cells)| !cells.iter().any(|cell| is_number(cell))).map(|_| 0);
    best.map(|(.., at)| at).or(above_numbers).or_else(only_text).ok_or_else(|| match rows.first() {
        None => Error::input("the file is empty").remedy("give a table with a header row"),
        Some((line, _)) => Error::input("the table has no header")
            .remedy("name its columns in a first row, such as phi_k,a")
            .at_line(*line),
    })
}
