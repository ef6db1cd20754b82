//! Formulas over a grid, evaluated in parallel and streamed in order.

use std::io::Write;

use rayon::prelude::*;

use super::row_text::RowText;
use super::{Cell, ColumnKind, Dialect, Listing, csv_bytes};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula};
use crate::grid::{Grid, in_order};
use crate::limits::Limit;
use crate::numeric::digits::Precision;

/// The text of a piece, some 300 kB, stays in a core's own cache until it is written.
const CELLS_IN_A_PIECE: usize = 16_384;

/// Formulas over a grid. Nothing is stored: rows are computed, on all cores, as they are taken.
///
/// ```
/// use tafeln::{Grid, Table};
///
/// let grid = Grid::parse(["phi_k=30", "a=1:1.25:0.25"])?;
/// let table = Table::new(vec!["C".parse()?, "K/2".parse()?], grid)?.with_decimals(3)?;
/// let mut csv = Vec::new();
/// table.write_csv(&mut csv)?;
/// assert_eq!(csv, b"phi_k,a,C,K/2\n30,1,1.833,0.478\n30,1.25,1.707,0.466\n");
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    evaluator: Evaluator,
    grid: Grid,
    precision: Option<Precision>,
    kept: Kept,
}

/// Columns of a user's file that are copied through, before the parameters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kept {
    pub(crate) header: Vec<String>,
    /// One for each point of the file. The grid repeats each point equally often.
    pub(crate) rows: Vec<Vec<Cell>>,
}

/// One point of a [`Table`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The parameters, in the grid's order.
    pub parameters: Vec<f64>,
    /// The formulas in their order; `None` outside the domain.
    pub values: Vec<Option<f64>>,
}

/// The formats in which a table can be written as it is computed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TextFormat {
    Csv(Dialect),
    Json,
    Markdown,
}

/// Consecutive rows, as columns.
struct RowRun {
    points: Vec<Vec<f64>>,
    values: Vec<Vec<f64>>,
}

impl RowRun {
    fn len(&self) -> usize {
        self.values.first().map_or(0, Vec::len)
    }

    fn rows(self) -> impl Iterator<Item = Row> {
        (0..self.len()).map(move |row| self.row(row))
    }

    fn row(&self, row: usize) -> Row {
        Row {
            parameters: self.points.iter().map(|column| column[row]).collect(),
            values: self.values.iter().map(|column| Some(column[row]).filter(|value| value.is_finite())).collect(),
        }
    }
}

#[derive(Default)]
struct PieceText {
    lines: RowText,
    rows: usize,
    empty_cells: usize,
}

impl Table {
    /// A table of `formulas` at the points of `grid`.
    ///
    /// # Errors
    /// If a parameter is unknown, missing or repeated, or no point lies inside the domain.
    pub fn new(formulas: Vec<Formula>, grid: Grid) -> Result<Self> {
        if formulas.is_empty() || grid.is_empty() {
            return Err(Error::input("the table is empty")
                .remedy("name a function and give its parameters, as in: perkins.B phi_k=30 a=0:2:0.5"));
        }
        Self::of(Evaluator::new(&formulas, &grid.names())?, grid)
    }

    /// `evaluator` takes the grid's parameters in their order.
    pub(crate) fn of(evaluator: Evaluator, grid: Grid) -> Result<Self> {
        let table = Self { evaluator, grid, precision: None, kept: Kept::default() };
        let has_value = |piece: RowRun| piece.values.iter().flatten().any(|value| value.is_finite());
        if !has_value(table.evaluate(0..1))
            && !(0..table.pieces()).into_par_iter().any(|piece| has_value(table.piece(piece)))
        {
            let first = table.grid.columns(0..1).concat();
            table.evaluator.at(&first).map_err(|error| error.about("no point has a value"))?;
        }
        Ok(table)
    }

    /// Writes the formulas' values with this many decimals, and not as the shortest text that
    /// reads back exactly.
    ///
    /// # Errors
    /// Above 20 decimals.
    pub fn with_decimals(self, decimals: usize) -> Result<Self> {
        self.with_precision(Precision::Decimals(decimals))
    }

    /// Writes the formulas' values rounded to decimals or to significant digits.
    ///
    /// # Errors
    /// If the count is more than a double can give.
    pub fn with_precision(self, precision: Precision) -> Result<Self> {
        Ok(Self { precision: Some(precision.checked()?), ..self })
    }

    /// A kept column that has the name of another gets ` [file]` after it.
    pub(crate) fn with_kept(self, mut kept: Kept) -> Self {
        let own = self.header();
        kept.header.iter_mut().filter(|name| own.contains(&name.as_str())).for_each(|name| *name += " [file]");
        Self { kept, ..self }
    }

    /// Whether a formula holds a `root`, an `integral` or an `argmin`.
    pub(crate) fn has_search(&self) -> bool {
        self.evaluator.has_search()
    }

    fn kept_cells(&self, row: usize) -> &[Cell] {
        let repeats = self.len() / self.kept.rows.len().max(1);
        self.kept.rows.get(row / repeats.max(1)).map_or(&[], Vec::as_slice)
    }

    /// The rows in order.
    pub fn rows(&self) -> impl Iterator<Item = Row> + '_ {
        let at_once = 2 * rayon::current_num_threads();
        (0..self.pieces()).step_by(at_once).flat_map(move |first| {
            let pieces: Vec<RowRun> = (0..at_once.min(self.pieces() - first))
                .into_par_iter()
                .map(|piece| self.piece(first + piece))
                .collect();
            pieces.into_iter().flat_map(RowRun::rows)
        })
    }

    /// Writes CSV with one header row, and returns the number of cells left empty because they
    /// are outside the domain.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_csv(&self, mut out: impl Write + Send) -> Result<usize> {
        self.stream(&mut out, TextFormat::Csv(Dialect::Plain), &|_| {})
    }

    pub(crate) fn len(&self) -> usize {
        self.grid.len()
    }

    /// The parameters, then the formulas, as typed.
    pub(crate) fn header(&self) -> Vec<&str> {
        let formulas = self.evaluator.formulas().iter().map(Formula::text);
        self.kept.header.iter().map(String::as_str).chain(self.grid.names()).chain(formulas).collect()
    }

    /// The whole table in memory.
    pub(crate) fn listing(&self) -> Result<Listing> {
        Limit::Cells.check((self.len() as u64).saturating_mul(self.header().len() as u64))?;
        Ok(self.listing_of(self.rows()))
    }

    /// A table of its first `rows`.
    fn listing_of(&self, rows: impl Iterator<Item = Row>) -> Listing {
        let header: Vec<String> = self.header().into_iter().map(str::to_owned).collect();
        let cell = |value: f64| self.precision.map_or(Cell::Number(value), |precision| Cell::rounded(value, precision));
        let cells = |(index, row): (usize, Row)| {
            let values = row.values.into_iter().map(|value| value.map_or(Cell::Empty, cell));
            let parameters = row.parameters.into_iter().map(Cell::Number);
            self.kept_cells(index).iter().cloned().chain(parameters).chain(values).collect()
        };
        let kinds = vec![ColumnKind::Key; header.len() - self.evaluator.formulas().len()];
        Listing { header, kinds, rows: rows.enumerate().map(cells).collect(), ..Listing::default() }
    }

    /// Writes it piece by piece, and returns the number of empty cells. `advance` is told of each run of rows written.
    pub(crate) fn stream(
        &self,
        out: &mut (dyn Write + Send),
        format: TextFormat,
        advance: &(dyn Fn(usize) + Sync),
    ) -> Result<usize> {
        let dialect = if let TextFormat::Csv(dialect) = format { dialect } else { Dialect::Plain };
        let (start, layout) = match format {
            TextFormat::Csv(_) => (csv_bytes(&self.header(), std::iter::empty::<[Cell; 0]>(), dialect), None),
            TextFormat::Json | TextFormat::Markdown => {
                let first = self.listing_of(self.piece(0).rows());
                let (start, layout) =
                    if format == TextFormat::Json { first.json_start() } else { first.markdown_start() };
                (start.into_bytes(), Some(layout))
            }
        };
        out.write_all(&start)?;
        let mut empty_cells = 0;
        in_order(
            self.pieces(),
            |piece, text: &mut PieceText| {
                self.format(&self.piece(piece), text);
                dialect.convert_numbers(text.lines.bytes_mut());
                let first_row = piece * self.rows_in_a_piece();
                if layout.is_some() || !self.kept.header.is_empty() {
                    text.lines.rewrite(|row, line, out| match &layout {
                        Some(layout) => {
                            layout.write_row(first_row + row, self.kept_cells(first_row + row), Some(line), out)
                        }
                        None => out
                            .extend([&dialect.leading_fields(self.kept_cells(first_row + row)), line, b"\n"].concat()),
                    });
                }
            },
            |text| {
                empty_cells += text.empty_cells;
                advance(text.rows);
                Ok(out.write_all(text.lines.bytes())?)
            },
        )?;
        out.write_all(layout.map_or("", |layout| layout.end()).as_bytes())?;
        out.flush()?;
        Ok(empty_cells)
    }

    fn rows_in_a_piece(&self) -> usize {
        // With searches, even a short table is worth sharing among the cores.
        let most = if self.has_search() { (self.len() / 16).clamp(1, 512) } else { 1024 };
        (CELLS_IN_A_PIECE / self.evaluator.formulas().len()).max(8).min(most)
    }

    fn pieces(&self) -> usize {
        self.grid.len().div_ceil(self.rows_in_a_piece())
    }

    fn piece(&self, piece: usize) -> RowRun {
        let first = piece * self.rows_in_a_piece();
        self.evaluate(first..self.grid.len().min(first + self.rows_in_a_piece()))
    }

    fn evaluate(&self, rows: std::ops::Range<usize>) -> RowRun {
        let points = self.grid.columns(rows);
        RowRun { values: self.evaluator.columns(&points), points }
    }

    fn format(&self, piece: &RowRun, text: &mut PieceText) {
        let empty_cells = |column: &Vec<f64>| column.iter().filter(|value| value.is_nan()).count();
        (text.rows, text.empty_cells) = (piece.len(), piece.values.iter().map(empty_cells).sum());
        let mut columns: Vec<&[f64]> = piece.points.iter().map(Vec::as_slice).collect();
        if let Some(precision) = self.precision {
            text.lines.write_rounded(&columns, &piece.values, precision);
        } else {
            columns.extend(piece.values.iter().map(Vec::as_slice));
            text.lines.write_exact(&columns);
        }
    }
}
