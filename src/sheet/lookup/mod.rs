//! The `[lookup]` kind of sheet: a table to interpolate in by hand, which states its own error.

mod error_bound;
mod listing;
mod options;
mod pages;
mod relative;
mod steps;
mod typesetter;

use std::collections::BTreeSet;

use crate::grid::MostError;
pub use options::LookupOptions;

use super::{MeasuredError, Rendered, Sheet};
use crate::error::{Error, Result};
use crate::formula::{Break, BreakKind, Evaluator, Span, Survey, Variable};
use crate::grid::Setting;
use crate::limits::Limit;
use crate::numeric::digits::{self, Precision, RoundStep};

/// The formulas as functions of a row value and a column value.
struct Subject {
    /// It takes its parameters in the order of `settings`.
    evaluator: Evaluator,
    settings: Vec<Setting>,
    row_index: usize,
    /// `None` in a one-way table.
    column_index: Option<usize>,
    /// Each formula's poles, jumps and narrow features.
    surveys: Vec<Survey>,
}

/// The values of the row and the column parameter. A one-way table has one column value, unused.
#[derive(Clone)]
struct TableNodes {
    rows: Vec<f64>,
    columns: Vec<f64>,
}

/// One formula's part of a table.
struct FormulaValues {
    precision: Precision,
    /// The values as they are printed, row after row; NaN outside the domain.
    values: Vec<f64>,
    /// The largest error of linear interpolation, rounded up to two digits.
    error: f64,
    /// The row and the column at which each cell with a pole starts. The error leaves those out.
    poles: BTreeSet<(usize, usize)>,
}

/// A table with every choice made.
struct Lookup {
    subject: Subject,
    nodes: TableNodes,
    blocks: Vec<FormulaValues>,
    /// Whether the errors are in per cent of the values.
    is_relative: bool,
}

pub(super) fn render(sheet: &Sheet, options: &LookupOptions) -> Result<Rendered> {
    let precision = options.precision.map(Precision::checked).transpose()?;
    let is_relative = matches!(options.most_error, Some(MostError::PerCent(_)));
    let subject = Subject::of(sheet, is_relative).map_err(sheet.at("parameters"))?;
    let (nodes, blocks) =
        match options.most_error.map(MostError::checked).transpose().map_err(sheet.at("lookup.max_error"))? {
            Some(MostError::Absolute(most)) => {
                steps::within_error(&subject, most, precision).map_err(sheet.at("lookup.max_error"))?
            }
            Some(MostError::PerCent(most)) => {
                relative::within_error(&subject, most, precision).map_err(sheet.at("lookup.max_error"))?
            }
            None => steps::for_one_page(&subject, precision).map_err(sheet.at("parameters"))?,
        };
    let lookup = Lookup { subject, nodes, blocks, is_relative };
    let sheet = sheet.with_settings(lookup.subject.settings.clone());
    let empty = lookup.blocks.iter().flat_map(|block| &block.values).filter(|value| value.is_nan()).count();
    let has_differences = options.differences.unwrap_or(true);
    let pages = if sheet.needs_pages { pages::lay_out(&lookup, &sheet, has_differences)? } else { Vec::new() };
    // Between the columns of a two-way table, differences would be in a spreadsheet's way.
    let table = listing::of(&lookup, &sheet, options.differences.unwrap_or(lookup.subject.column_index.is_none()));
    Ok(Rendered {
        accuracy: Some(MeasuredError {
            size: lookup.error(),
            line: format!("interpolation error: {}{}", digits::shortest(lookup.error()), lookup.error_unit()),
        }),
        warnings: lookup
            .pole_warnings()
            .chain((empty > 0).then(|| format!("cells outside the domain, left empty: {empty}")))
            .collect(),
        ..Rendered::new(pages, table)
    })
}

impl Subject {
    fn of(sheet: &Sheet, is_relative: bool) -> Result<Self> {
        let settings = sheet.with_usual_ranges(None)?;
        let evaluator = Evaluator::new(&sheet.formulas, &Setting::names(&settings))?;
        let varying = Setting::varying(&settings);
        match varying[..] {
            [row_index] | [row_index, _] => {
                let ranges: Vec<Span> =
                    settings.iter().map(|setting| Span::new(setting.extent().0, setting.extent().1)).collect();
                let surveys = (0..sheet.formulas.len())
                    .map(|formula| evaluator.survey_finely(formula, &ranges, is_relative))
                    .collect();
                Ok(Self { evaluator, settings, row_index, column_index: varying.get(1).copied(), surveys })
            }
            _ => Err(Error::input(format!(
                "a look-up table has one or two parameters with a range, not {}",
                varying.len()
            ))
            .remedy(
                "give the first as start:stop for the rows, a second for the columns, and the others one value each",
            )),
        }
    }

    fn row_parameter(&self) -> &Variable {
        &self.evaluator.parameters()[self.row_index]
    }

    fn column_parameter(&self) -> Option<&Variable> {
        self.column_index.map(|index| &self.evaluator.parameters()[index])
    }

    /// The parameters at each (row value, column value), as columns.
    fn points(&self, places: &[(f64, f64)]) -> Vec<Vec<f64>> {
        let column = |(index, setting): (usize, &Setting)| match index {
            _ if index == self.row_index => places.iter().map(|place| place.0).collect(),
            _ if Some(index) == self.column_index => places.iter().map(|place| place.1).collect(),
            _ => vec![setting.extent().0; places.len()],
        };
        self.settings.iter().enumerate().map(column).collect()
    }

    /// Each formula at each (row value, column value).
    fn values(&self, places: &[(f64, f64)]) -> Vec<Vec<f64>> {
        self.evaluator.columns_in_parallel(&self.points(places))
    }

    /// The spans of the rows and of the columns in a cell of a survey.
    fn spans(&self, cell: &[Span]) -> [Span; 2] {
        [cell[self.row_index], self.column_index.map_or(Span::point(0.0), |index| cell[index])]
    }

    /// Those of the narrow cells of all formulas.
    fn narrow_spans(&self) -> impl Iterator<Item = [Span; 2]> {
        self.surveys.iter().flat_map(|survey| &survey.cells).map(|cell| self.spans(cell))
    }

    /// Refuses a pole, and a jump that is higher than any steps can bridge with an error of `most`.
    fn check_breaks(&self, most: f64) -> Result<()> {
        let is_fatal = |found: &&Break| found.is_pole() || found.kind == BreakKind::Jump && found.height > 2.0 * most;
        for (formula, survey) in self.evaluator.formulas().iter().zip(&self.surveys) {
            if let Some(found) = survey.breaks.iter().find(is_fatal) {
                return Err(Error::input(format!("{formula} has {found}, so no steps keep the error"))
                    .remedy("narrow the range to one side of it"));
            }
        }
        Ok(())
    }

    fn check_size(&self, rows: usize, columns: usize) -> Result<()> {
        Limit::Cells
            .check((rows as u64).saturating_mul(columns as u64).saturating_mul(self.evaluator.formulas().len() as u64))
    }
}

impl Lookup {
    fn error(&self) -> f64 {
        largest_error(&self.blocks)
    }

    /// The poles that are marked in a formula's table, up to a few, and whether there are more.
    fn poles(&self, block: usize) -> (Vec<&Break>, bool) {
        let named = if self.subject.column_index.is_some() { 1 } else { 3 };
        let mut poles = self.subject.surveys[block].breaks.iter().filter(|found| found.is_pole());
        (poles.by_ref().take(named).collect(), poles.next().is_some())
    }

    fn pole_warnings(&self) -> impl Iterator<Item = String> {
        self.subject.evaluator.formulas().iter().enumerate().filter_map(|(block, formula)| {
            let (poles, has_more) = self.poles(block);
            let named = poles.iter().map(|pole| pole.to_string()).collect::<Vec<_>>().join(", ");
            let more = if has_more { ", and more" } else { "" };
            (!poles.is_empty()).then(|| format!("{formula} has {named}{more}; do not interpolate there, and the stated error leaves those intervals out"))
        })
    }

    /// Whether a pole lies between this value and the next row, on either side of its column.
    fn is_before_pole(&self, block: usize, row: usize, column: usize) -> bool {
        [column, column.wrapping_sub(1)].iter().any(|&column| self.blocks[block].poles.contains(&(row, column)))
    }

    /// What follows the figure of an error.
    fn error_unit(&self) -> &'static str {
        if self.is_relative { " %" } else { "" }
    }

    /// The power of ten of the last digit of a difference: the finer of those of its two values.
    fn difference_place(&self, block: usize, row: usize, column: usize) -> i32 {
        let values = [row, row + 1].map(|row| self.value(block, row, column));
        // A zero has no digits of its own to go by.
        let places = values.into_iter().filter(|value| value.is_finite() && *value != 0.0);
        let precision = self.blocks[block].precision;
        places.map(|value| precision.last_place(value)).min().unwrap_or_else(|| precision.last_place(0.0))
    }

    fn value(&self, block: usize, row: usize, column: usize) -> f64 {
        self.blocks[block].values.get(row * self.nodes.columns.len() + column).copied().unwrap_or(f64::NAN)
    }

    /// The change of the value from this row to the next. It is NaN in the last row, and before a pole.
    fn difference(&self, block: usize, row: usize, column: usize) -> f64 {
        if self.is_before_pole(block, row, column) {
            return f64::NAN;
        }
        self.value(block, row + 1, column) - self.value(block, row, column)
    }

    /// The rows before which a gap goes: at round values about five rows apart, or else every fifth.
    fn group_starts(&self) -> Vec<usize> {
        // A round group spans at least this many usual steps, and no group more rows than the second number.
        const LEAST_STEPS: f64 = 3.5;
        const LONGEST_GROUP: usize = 10;
        const PLAIN_GROUP: usize = 5;
        let rows = &self.nodes.rows;
        let usual_step = rows.get(rows.len() / 2 + 1).map_or(1.0, |next| (next - rows[rows.len() / 2]).abs());
        let step = RoundStep::at_least(LEAST_STEPS * usual_step);
        let step = if step.digit() == 2 && usual_step < 0.22 * step.size() { step.coarser() } else { step };
        let round: Vec<usize> = (1..rows.len()).filter(|&row| step.divides(rows[row])).collect();
        let ends: Vec<usize> = [0].into_iter().chain(round.iter().copied()).chain([rows.len()]).collect();
        let is_even = ends.windows(2).all(|pair| pair[1] - pair[0] <= LONGEST_GROUP) && 3 * round.len() <= rows.len();
        let starts = if is_even { round } else { (PLAIN_GROUP..rows.len()).step_by(PLAIN_GROUP).collect() };
        // A first or a last row on its own would look lost.
        starts.into_iter().filter(|&row| row > 1 && row + 1 < rows.len()).collect()
    }
}

fn largest_error(blocks: &[FormulaValues]) -> f64 {
    blocks.iter().map(|block| block.error).fold(0.0, f64::max)
}
