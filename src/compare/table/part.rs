//! The cells under one header, each beside its true value.

mod cause;

use std::collections::BTreeMap;

use cause::LikelyCause;
use rayon::prelude::*;

use super::columns::{ArgumentSource, ColumnPlan};
use super::{accuracy, digits};
use crate::compare::{Tolerance, Verdict};
use crate::error::{Error, Result};
use crate::formula::Evaluator;
use crate::numeric::digits::power_of_ten;
use crate::reader::{Column, Numbers, OpenMarks, lines_in_words};

/// The rows that one thread evaluates in one call.
const ROWS_AT_ONCE: usize = 1024;
/// So many such calls run before their results are stored, which bounds the memory that they hold.
const CALLS_AT_ONCE: usize = 64;

pub(super) struct ComparedTable {
    pub(super) plan: ColumnPlan,
    /// The line of each row.
    pub(super) lines: Vec<usize>,
    /// The columns of arguments, in the plan's order.
    pub(super) arguments: Vec<Column>,
    /// The columns of values, in the plan's order.
    pub(super) printed: Vec<Column>,
    computed: Vec<Vec<f64>>,
    tolerance: Option<Tolerance>,
    /// The cells that differ, by row and then by column.
    pub(super) faults: Vec<Fault>,
    /// The cells that are unclear, each with the reason.
    pub(super) doubts: BTreeMap<CellIndex, String>,
}

/// A cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CellIndex {
    pub(super) row: usize,
    pub(super) column: usize,
}

/// What a cell says, and what it should.
#[derive(Clone, Copy, Debug)]
pub(super) struct ComparedCell {
    pub(super) printed: f64,
    /// The power of ten of the last printed digit.
    pub(super) last_digit: i32,
    pub(super) computed: f64,
    /// The largest deviation that still agrees.
    pub(super) allowed: f64,
}

impl ComparedCell {
    pub(super) fn deviation(self) -> f64 {
        self.printed - self.computed
    }

    fn is_within_tolerance(self) -> bool {
        // A deviation of just the tolerance must not fail on the rounding of doubles.
        self.deviation().abs() <= self.allowed * (1.0 + 1e-9)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fault {
    pub(super) place: CellIndex,
    pub(super) entry: ComparedCell,
    pub(super) cause: Option<LikelyCause>,
}

impl ComparedTable {
    /// `numbers` are the columns that `plan` wants.
    pub(super) fn new(
        plan: ColumnPlan,
        mut numbers: Numbers,
        tolerance: Option<Tolerance>,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let printed = numbers.columns.split_off(plan.arguments.len());
        let mut part = Self {
            plan,
            lines: numbers.lines,
            arguments: numbers.columns,
            printed,
            computed: Vec::new(),
            tolerance,
            faults: Vec::new(),
            doubts: BTreeMap::new(),
        };
        part.computed = part.compute()?;
        notes.extend(part.complete_leading_digits());
        notes.extend(part.settle_brackets());
        part.printed.par_iter_mut().for_each(digits::restore_trailing_zeros);
        part.faults = part.find_faults();
        numbers.open_marks.map(|open| part.confirm(open)).transpose()?;
        cause::suggest(&mut part.faults);
        Ok(part)
    }

    /// Below `11.25`, the cell `60` may mean 11.60 or 60. It is read in the way that comes nearer to the true value.
    fn complete_leading_digits(&mut self) -> Option<String> {
        let mut lines = Vec::new();
        for (column, computed) in self.printed.iter_mut().zip(&self.computed) {
            for (row, completed) in std::mem::take(&mut column.completions) {
                if (completed.value - computed[row]).abs() < (column.values[row] - computed[row]).abs() {
                    column.set(row, completed);
                    lines.push(self.lines[row]);
                }
            }
        }
        lines.sort_unstable();
        (!lines.is_empty())
            .then(|| format!("{}: leading digits are taken from an earlier cell", lines_in_words(&lines)))
    }

    /// In `1.094(1)` the brackets may hold an exponent. All of a column are read in the way that suits most of them.
    fn settle_brackets(&mut self) -> Option<String> {
        let mut passed_over = Vec::new();
        for (column, computed) in self.printed.iter_mut().zip(&self.computed) {
            let off = |value: f64, row: usize| (value - computed[row]).abs();
            let gains =
                column.bracketed.iter().map(|&(row, scaled)| off(column.values[row], row) - off(scaled.value, row));
            let (better, worse) = (gains.clone().filter(|&gain| gain > 0.0), gains.filter(|&gain| gain < 0.0));
            if better.count() >= worse.count() {
                column.take_brackets_for_exponents();
            }
            passed_over.extend(column.bracketed.iter().map(|&(row, _)| self.lines[row]));
        }
        passed_over.sort_unstable();
        let what = "digits in brackets are passed over, as the mark of a footnote or an uncertainty";
        (!passed_over.is_empty()).then(|| format!("{}: {what}", lines_in_words(&passed_over)))
    }

    /// A row that agrees shows its marks to be decimal ones, since thousands would be far off.
    fn confirm(&self, open: OpenMarks) -> Result<()> {
        let agrees = |&row: &usize| {
            let places = (0..self.printed.len()).map(|column| CellIndex { row, column });
            let mut verdicts = places.filter_map(|place| Some(self.verdict(place, self.entry(place)?))).peekable();
            verdicts.peek().is_some() && verdicts.all(|verdict| verdict == Verdict::Agrees)
        };
        if open.rows.iter().any(agrees) { Ok(()) } else { Err(open.error) }
    }

    /// Whether a number is printed where the function has none. An infinity or a `NaN` is right there.
    pub(super) fn has_number_outside(&self) -> bool {
        let may_have_one = self.computed.iter().flatten().any(|value| value.is_nan());
        may_have_one
            && self
                .cells()
                .any(|(place, entry)| entry.printed.is_finite() && self.verdict(place, entry) == Verdict::Outside)
    }

    pub(super) fn argument(&self, source: ArgumentSource, row: usize) -> f64 {
        match source {
            ArgumentSource::Column(index) => self.arguments[index].values[row],
            ArgumentSource::Fixed(value) => value,
        }
    }

    /// The arguments of a column's formula in `rows`, as one vector for each parameter.
    fn points(&self, column: usize, rows: impl Iterator<Item = usize> + Clone) -> Vec<Vec<f64>> {
        let along =
            |&(_, source): &(String, ArgumentSource)| rows.clone().map(|row| self.argument(source, row)).collect();
        self.plan.values[column].sources.iter().map(along).collect()
    }

    /// Neighbouring columns with the same arguments are evaluated together, to share their work.
    fn compute(&self) -> Result<Vec<Vec<f64>>> {
        let (rows, mut computed) = (self.lines.len(), Vec::new());
        for group in self.plan.values.chunk_by(|one, next| one.sources == next.sources) {
            let formulas: Vec<_> = group.iter().map(|column| column.formula().clone()).collect();
            let names: Vec<&str> = group[0].sources.iter().map(|(name, _)| name.as_str()).collect();
            let (evaluator, first) = (Evaluator::new(&formulas, &names)?, computed.len());
            computed.extend(group.iter().map(|_| Vec::with_capacity(rows)));
            let starts: Vec<usize> = (0..rows).step_by(ROWS_AT_ONCE).collect();
            let piece = |&start: &usize| evaluator.columns(&self.points(first, start..rows.min(start + ROWS_AT_ONCE)));
            for round in starts.chunks(CALLS_AT_ONCE) {
                for piece in round.par_iter().map(piece).collect::<Vec<_>>() {
                    computed[first..].iter_mut().zip(piece).for_each(|(column, values)| column.extend(values));
                }
            }
        }
        Ok(computed)
    }

    /// What a cell says and what it should, or `None` if it is empty.
    pub(super) fn entry(&self, CellIndex { row, column }: CellIndex) -> Option<ComparedCell> {
        let (last_digit, computed) = (self.printed[column].last_digit(row)?, self.computed[column][row]);
        let allowed = match self.tolerance {
            Some(Tolerance::PerCent(size)) => size / 100.0 * computed.abs(),
            Some(Tolerance::Absolute(size)) => size,
            None => power_of_ten(last_digit).max(accuracy::RELATIVE * computed.abs()),
        };
        Some(ComparedCell { printed: self.printed[column].values[row], last_digit, computed, allowed })
    }

    /// The cells that are not empty, row by row.
    pub(super) fn cells(&self) -> impl Iterator<Item = (CellIndex, ComparedCell)> {
        let places =
            (0..self.lines.len()).flat_map(|row| (0..self.printed.len()).map(move |column| CellIndex { row, column }));
        places.filter_map(|place| Some((place, self.entry(place)?)))
    }

    fn find_faults(&self) -> Vec<Fault> {
        let columns = (0..self.printed.len()).into_par_iter().map(|column| self.faults_in(column)).collect::<Vec<_>>();
        let mut faults: Vec<Fault> = columns.into_iter().flatten().collect();
        faults.sort_unstable_by_key(|fault| fault.place);
        faults
    }

    fn faults_in(&self, column: usize) -> Vec<Fault> {
        let mut faults = Vec::new();
        for row in 0..self.lines.len() {
            let place = CellIndex { row, column };
            if let Some(entry) = self.entry(place)
                && entry.computed.is_finite()
                && !entry.is_within_tolerance()
                && self.printed[column].unread_at(row).is_none()
            {
                faults.push(Fault { place, entry, cause: None });
            }
        }
        if self.tolerance.is_none() {
            self.allow_for_own_error(column, &mut faults);
            faults.retain(|fault| !fault.entry.is_within_tolerance());
        }
        faults
    }

    /// Widens the tolerance of the slight `faults` of a column to the error that the computed values may have.
    fn allow_for_own_error(&self, column: usize, faults: &mut [Fault]) {
        let is_slight = |entry: ComparedCell| accuracy::may_be_own_error(entry.deviation(), entry.computed);
        let mut slight: Vec<&mut Fault> = faults.iter_mut().filter(|fault| is_slight(fault.entry)).collect();
        for suspects in slight.chunks_mut(ROWS_AT_ONCE) {
            let points = self.points(column, suspects.iter().map(|fault| fault.place.row));
            let floors = accuracy::error_floors(&self.plan.values[column].evaluator, points);
            for (fault, floor) in suspects.iter_mut().zip(floors) {
                fault.entry.allowed = fault.entry.allowed.max(floor);
            }
        }
    }

    pub(super) fn fault(&self, place: CellIndex) -> Option<&Fault> {
        self.faults.binary_search_by_key(&place, |fault| fault.place).ok().map(|index| &self.faults[index])
    }

    /// A parameter for which the cell's row gives no value.
    pub(super) fn lacking(&self, place: CellIndex) -> Option<&str> {
        let mut sources = self.plan.values[place.column].sources.iter();
        sources.find(|&&(_, source)| self.argument(source, place.row).is_nan()).map(|(name, _)| name.as_str())
    }

    pub(super) fn verdict(&self, place: CellIndex, entry: ComparedCell) -> Verdict {
        if self.doubts.contains_key(&place) {
            Verdict::Unclear
        } else if !entry.computed.is_nan() {
            Verdict::of(entry.is_within_tolerance() || self.fault(place).is_none())
        } else if self.lacking(place).is_some() {
            Verdict::NotFound
        } else {
            Verdict::Outside
        }
    }

    /// Why the formula has no value at a cell.
    pub(super) fn broken_bound(&self, CellIndex { row, column }: CellIndex) -> Option<Error> {
        self.plan.values[column].evaluator.at(&self.points(column, row..row + 1).concat()).err()
    }

    pub(super) fn nothing_to_compare(&self) -> Error {
        let outside =
            self.cells().next().and_then(|(place, _)| Some(self.broken_bound(place)?.at_line(self.lines[place.row])));
        outside
            .unwrap_or_else(|| Error::input("every value is empty").remedy("fill in the table"))
            .about("nothing to compare")
    }
}
