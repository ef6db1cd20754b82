//! Finds the cells whose verdict is `unclear`: those that were not read, and differences that may be of our making.

use std::collections::HashMap;

use super::columns::ArgumentSource;
use super::part::{CellIndex, ComparedTable};
use crate::numeric::digits::tidy;

/// Which cells a reason for doubt makes unclear.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Applies {
    Always,
    /// A guess that leads to the true value was right.
    UnlessAgreeing,
}

/// The `rows`, each with the same `reason`.
fn with_reason(rows: &[usize], reason: &str) -> Vec<(usize, String)> {
    rows.iter().map(|&row| (row, reason.to_owned())).collect()
}

impl ComparedTable {
    /// `may_hide_a_parameter` says that the file holds something that was not read, and may tell its rows apart.
    pub(super) fn find_doubts(&mut self, may_hide_a_parameter: bool, notes: &mut Vec<String>) {
        for column in 0..self.printed.len() {
            let unread = self.printed[column].unread.iter().map(|unread| (unread.row, unread.cause.clone()));
            self.doubt(column, unread.collect(), Applies::Always);
            for (name, index) in self.argument_columns(column) {
                self.doubt_argument(column, &name, index);
            }
            let guessed = "it differs, but its leading digits come from before a cell that was not read";
            self.doubt(column, with_reason(&self.printed[column].guesses, guessed), Applies::UnlessAgreeing);
            self.doubt(column, self.twin_rows(column), Applies::UnlessAgreeing);
            if may_hide_a_parameter {
                self.doubt(column, self.repeated_points(column), Applies::UnlessAgreeing);
            }
        }
        for (repetition, original) in self.plan.repeated_arguments.clone() {
            self.check_repeated_argument(repetition, original, notes);
        }
        self.faults.retain(|fault| !self.doubts.contains_key(&fault.place));
    }

    /// Doubts the cells of a column whose argument `name`, at `index` among the arguments, is unread or guessed.
    fn doubt_argument(&mut self, column: usize, name: &str, index: usize) {
        let about = |cell: &str| if cell.is_empty() { String::new() } else { format!("its {name} is unread: ") };
        let unread =
            self.arguments[index].unread.iter().map(|unread| (unread.row, about(&unread.cell) + &unread.cause));
        self.doubt(column, unread.collect(), Applies::Always);
        let guessed = format!("it differs, but its {name} is not printed in full and was guessed");
        self.doubt(column, with_reason(&self.arguments[index].guesses, &guessed), Applies::UnlessAgreeing);
    }

    /// Gives the cells in `rows` of a column a reason for doubt, unless they have one or are empty.
    pub(super) fn doubt(&mut self, column: usize, rows: Vec<(usize, String)>, applies: Applies) {
        for (row, reason) in rows {
            let place = CellIndex { row, column };
            let Some(entry) = self.entry(place) else { continue };
            if applies == Applies::Always || entry.computed.is_nan() || self.fault(place).is_some() {
                self.doubts.entry(place).or_insert(reason);
            }
        }
    }

    /// The parameters of a column of values that the table gives, each with its place among the arguments.
    fn argument_columns(&self, column: usize) -> Vec<(String, usize)> {
        let given = |(name, source): &(String, ArgumentSource)| {
            if let ArgumentSource::Column(index) = *source { Some((name.clone(), index)) } else { None }
        };
        self.plan.values[column].sources.iter().filter_map(given).collect()
    }

    /// All rows, if most of a column differs while another has the same function and arguments but other values.
    /// Something above them that was not read must then tell them apart.
    fn twin_rows(&self, column: usize) -> Vec<(usize, String)> {
        let (own, rows) = (&self.plan.values[column], self.lines.len());
        let is_twin = |other: usize| {
            let theirs = &self.plan.values[other];
            other != column
                && theirs.sources == own.sources
                && theirs.formula().symbol() == own.formula().symbol()
                && self.printed[other].values != self.printed[column].values
        };
        let differing = || self.faults.iter().filter(|fault| fault.place.column == column).count();
        if !(0..self.printed.len()).any(is_twin) || 2 * differing() <= rows {
            return Vec::new();
        }
        let reason = "it differs, but another column has the same header; say in each header what tells them apart";
        (0..rows).map(|row| (row, reason.to_owned())).collect()
    }

    /// The rows that differ and whose point stands in another row with another value.
    fn repeated_points(&self, column: usize) -> Vec<(usize, String)> {
        let (arguments, printed) = (self.argument_columns(column), &self.printed[column].values);
        let point = |row: usize| -> Vec<u64> {
            arguments.iter().map(|&(_, index)| self.arguments[index].values[row].to_bits()).collect()
        };
        let differing: Vec<usize> =
            self.faults.iter().filter(|fault| fault.place.column == column).map(|fault| fault.place.row).collect();
        if differing.is_empty() {
            return Vec::new();
        }
        // For each point that differs somewhere, its first row, and its first with another value.
        let mut seen: HashMap<Vec<u64>, Vec<usize>> = differing.iter().map(|&row| (point(row), Vec::new())).collect();
        for row in (0..printed.len()).filter(|&row| !printed[row].is_nan()) {
            if let Some(rows) = seen.get_mut(&point(row))
                && rows.len() < 2
                && rows.iter().all(|&first| printed[first] != printed[row])
            {
                rows.push(row);
            }
        }
        let mut reasons = Vec::new();
        for row in differing {
            if let Some(&other) = seen[&point(row)].iter().find(|&&other| printed[other] != printed[row]) {
                let line = self.lines[other];
                let reason = format!(
                    "it differs, but line {line} has the same arguments; a line or column that was not read may tell them apart"
                );
                reasons.push((row, reason));
            }
        }
        reasons
    }

    /// Where an argument and its repetition part, one of them is misprinted. If they mostly do, the second is
    /// something else, such as the complement of an angle.
    fn check_repeated_argument(&mut self, repetition: usize, original: usize, notes: &mut Vec<String>) {
        let name = &self.plan.arguments[repetition].parameter;
        let (repeated, own) = (&self.arguments[repetition], &self.arguments[original]);
        let reason = |row: usize| match repeated.unread_at(row) {
            Some(unread) => Some(format!("its second {name} is unread: {}", unread.cause)),
            None if repeated.last_digit(row).is_none() || repeated.values[row] == own.values[row] => None,
            None => {
                Some(format!("its row gives {name} as {} and as {}", tidy(own.values[row]), tidy(repeated.values[row])))
            }
        };
        let rows: Vec<(usize, String)> = (0..self.lines.len()).filter_map(|row| Some((row, reason(row)?))).collect();
        let is_other_quantity = 2 * rows.len() > self.lines.len();
        if is_other_quantity {
            let (line, number) = (self.lines[rows[0].0], self.plan.arguments[repetition].index + 1);
            notes
                .push(format!("line {line} and others: column {number} gives other values of {name}, and is not used"));
        }
        for column in 0..self.printed.len() {
            if self.argument_columns(column).iter().any(|&(_, index)| index == original) {
                let applies = if is_other_quantity { Applies::UnlessAgreeing } else { Applies::Always };
                self.doubt(column, rows.clone(), applies);
            }
        }
    }
}
