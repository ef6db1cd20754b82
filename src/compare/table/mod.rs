//! A transcribed table against the true values.

mod accuracy;
mod cause;
mod columns;
mod report;

use std::path::Path;

use rayon::prelude::*;

use self::cause::Cause;
use self::columns::{Plan, Source};
use super::{Request, Tally, Tolerance, Verdict};
use crate::catalogue::Evaluator;
use crate::error::{Error, Result};
use crate::numeric::digits::power_of_ten;
use crate::table::read::{Column, Document};

const ROWS_AT_ONCE: usize = 1024;

pub(crate) struct TableComparison {
    plan: Plan,
    /// The line of each row.
    lines: Vec<usize>,
    /// In the order of the plan's arguments, and of its values.
    arguments: Vec<Column>,
    printed: Vec<Column>,
    computed: Vec<Vec<f64>>,
    tolerance: Option<Tolerance>,
    /// The cells that differ, by row and then by column.
    faults: Vec<Fault>,
    pub(crate) tally: Tally,
    pub(crate) notes: Vec<String>,
}

/// A cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    row: usize,
    column: usize,
}

/// What a cell says, and what it should.
#[derive(Clone, Copy, Debug)]
struct Entry {
    printed: f64,
    /// The power of ten of the last printed digit.
    last_digit: i32,
    computed: f64,
    allowed: f64,
}

impl Entry {
    fn deviation(self) -> f64 {
        self.printed - self.computed
    }

    fn is_within_tolerance(self) -> bool {
        // A deviation of just the tolerance must not fail on the rounding of doubles.
        self.deviation().abs() <= self.allowed * (1.0 + 1e-9)
    }
}

#[derive(Clone, Copy, Debug)]
struct Fault {
    place: Place,
    entry: Entry,
    cause: Option<Cause>,
}

impl TableComparison {
    /// `renamed` holds texts `HEADER=NAME`, which say what a column stands for.
    pub(crate) fn new(path: &Path, document: Document, request: &Request, renamed: &[String]) -> Result<Self> {
        Self::compare(document, request, renamed).map_err(|error| error.in_file(path))
    }

    fn compare(document: Document, request: &Request, renamed: &[String]) -> Result<Self> {
        let (table, plan, mut notes) = columns::plan(document, request, renamed)?;
        let mut numbers = table.read(&plan.readings())?;
        notes.append(&mut numbers.notes);
        let printed = numbers.columns.split_off(plan.arguments.len());
        let mut comparison = Self {
            plan,
            lines: numbers.lines,
            arguments: numbers.columns,
            printed,
            computed: Vec::new(),
            tolerance: request.tolerance,
            faults: Vec::new(),
            tally: Tally::default(),
            notes,
        };
        comparison.computed = comparison.compute()?;
        comparison.faults = comparison.find_faults();
        cause::suggest(&mut comparison.faults);
        comparison.tally = comparison.cells().map(|(place, entry)| comparison.verdict(place, entry)).collect();
        if comparison.tally.is_all_outside() {
            return Err(comparison.nothing_to_compare());
        }
        Ok(comparison)
    }

    fn argument(&self, source: Source, row: usize) -> f64 {
        match source {
            Source::Column(index) => self.arguments[index].values[row],
            Source::Fixed(value) => value,
        }
    }

    /// The arguments of a column's formula in `rows`, as one vector for each parameter.
    fn points(&self, column: usize, rows: impl Iterator<Item = usize> + Clone) -> Vec<Vec<f64>> {
        let along = |&(_, source): &(&str, Source)| rows.clone().map(|row| self.argument(source, row)).collect();
        self.plan.values[column].sources.iter().map(along).collect()
    }

    /// Neighbouring columns with the same arguments are evaluated together, to share their work.
    fn compute(&self) -> Result<Vec<Vec<f64>>> {
        let (rows, mut computed) = (self.lines.len(), Vec::new());
        for group in self.plan.values.chunk_by(|one, next| one.sources == next.sources) {
            let formulas: Vec<_> = group.iter().map(|column| column.formula().clone()).collect();
            let names: Vec<&str> = group[0].sources.iter().map(|&(name, _)| name).collect();
            let (evaluator, first) = (Evaluator::new(&formulas, &names)?, computed.len());
            computed.extend(group.iter().map(|_| Vec::with_capacity(rows)));
            let starts: Vec<usize> = (0..rows).step_by(ROWS_AT_ONCE).collect();
            let piece = |&start: &usize| evaluator.columns(&self.points(first, start..rows.min(start + ROWS_AT_ONCE)));
            for round in starts.chunks(64) {
                for piece in round.par_iter().map(piece).collect::<Vec<_>>() {
                    computed[first..].iter_mut().zip(piece).for_each(|(column, values)| column.extend(values));
                }
            }
        }
        Ok(computed)
    }

    /// `None` for an empty cell.
    fn entry(&self, Place { row, column }: Place) -> Option<Entry> {
        let (last_digit, computed) = (self.printed[column].place(row)?, self.computed[column][row]);
        let allowed = match self.tolerance {
            Some(Tolerance { size, is_per_cent: true }) => size / 100.0 * computed.abs(),
            Some(Tolerance { size, .. }) => size,
            None => power_of_ten(last_digit).max(accuracy::RELATIVE * computed.abs()),
        };
        Some(Entry { printed: self.printed[column].values[row], last_digit, computed, allowed })
    }

    /// The cells that are not empty, row by row.
    fn cells(&self) -> impl Iterator<Item = (Place, Entry)> {
        let places =
            (0..self.lines.len()).flat_map(|row| (0..self.printed.len()).map(move |column| Place { row, column }));
        places.filter_map(|place| Some((place, self.entry(place)?)))
    }

    fn find_faults(&self) -> Vec<Fault> {
        let of_column = |column: usize| {
            let fault = |row: usize| {
                let place = Place { row, column };
                let entry =
                    self.entry(place).filter(|entry| entry.computed.is_finite() && !entry.is_within_tolerance());
                entry.map(|entry| Fault { place, entry, cause: None })
            };
            let mut faults: Vec<Fault> = (0..self.lines.len()).filter_map(fault).collect();
            if self.tolerance.is_none() {
                let is_slight =
                    |fault: &&mut Fault| accuracy::may_be_ours(fault.entry.deviation(), fault.entry.computed);
                let mut slight: Vec<&mut Fault> = faults.iter_mut().filter(is_slight).collect();
                for suspects in slight.chunks_mut(ROWS_AT_ONCE) {
                    let points = self.points(column, suspects.iter().map(|fault| fault.place.row));
                    let floors = accuracy::floors(&self.plan.values[column].evaluator, points);
                    for (Fault { entry, .. }, floor) in suspects.iter_mut().zip(floors) {
                        entry.allowed = entry.allowed.max(floor);
                    }
                }
                faults.retain(|fault| !fault.entry.is_within_tolerance());
            }
            faults
        };
        let mut faults: Vec<Fault> = (0..self.printed.len()).into_par_iter().flat_map_iter(of_column).collect();
        faults.sort_unstable_by_key(|fault| fault.place);
        faults
    }

    fn fault(&self, place: Place) -> Option<&Fault> {
        self.faults.binary_search_by_key(&place, |fault| fault.place).ok().map(|index| &self.faults[index])
    }

    /// A parameter for which the cell's row gives no value.
    fn lacking(&self, place: Place) -> Option<&str> {
        let mut sources = self.plan.values[place.column].sources.iter();
        sources.find(|&&(_, source)| self.argument(source, place.row).is_nan()).map(|&(name, _)| name)
    }

    fn verdict(&self, place: Place, entry: Entry) -> Verdict {
        match entry.computed.is_nan() {
            true if self.lacking(place).is_some() => Verdict::NotFound,
            true => Verdict::Outside,
            false => Verdict::of(entry.is_within_tolerance() || self.fault(place).is_none()),
        }
    }

    /// Why the formula has no value at a cell.
    fn broken_bound(&self, Place { row, column }: Place) -> Option<Error> {
        self.plan.values[column].evaluator.at(&self.points(column, row..row + 1).concat()).err()
    }

    fn nothing_to_compare(&self) -> Error {
        let outside =
            self.cells().next().and_then(|(place, _)| Some(self.broken_bound(place)?.at_line(self.lines[place.row])));
        outside
            .unwrap_or_else(|| Error::input("every value is empty").remedy("fill in the table"))
            .about("nothing to compare")
    }
}
