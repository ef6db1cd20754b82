//! What the comparison of a table found, as a summary and as CSV.

use std::io::{self, Write};

use super::{Entry, Fault, Place, TableComparison};
use crate::case::Table;
use crate::catalogue::distinct;
use crate::compare::{Verdict, WORST_LISTED, rest_of};
use crate::numeric::digits::{MOST_DECIMALS, rounded, shortest};
use crate::table::{Cell, Dialect, write_csv};

/// `value` down to the digit of this power of ten.
fn to_digit(value: f64, last_digit: i32) -> Cell {
    match usize::try_from(-last_digit) {
        Ok(decimals) if decimals <= MOST_DECIMALS => Cell::Fixed(value, decimals),
        _ => Cell::Number(value),
    }
}

/// The deviation in tolerances; a NaN is the worst of all.
fn severity(fault: &Fault) -> f64 {
    let size = fault.entry.deviation().abs();
    if size.is_nan() { f64::INFINITY } else { size / fault.entry.allowed.max(1e-200) }
}

impl Entry {
    fn printed_cell(self) -> Cell {
        if self.printed.is_nan() { Cell::text("NaN") } else { to_digit(self.printed, self.last_digit) }
    }
}

impl TableComparison {
    pub(crate) fn summary(&self) -> String {
        let mut text = self.tally.sentence("cell") + "\n";
        let mut worst: Vec<&Fault> = self.faults.iter().collect();
        worst.sort_by(|a, b| severity(b).total_cmp(&severity(a)));
        let columns = ["line", "function", "at", "printed", "computed", "deviation", "likely cause"];
        let mut table = Table::new("", "", columns.map(|name| (name, ""))).mixed();
        for &&Fault { place, entry, cause } in worst.iter().take(WORST_LISTED) {
            let column = &self.plan.values[place.column];
            let at = column
                .sources
                .iter()
                .map(|&(name, source)| format!("{name}={}", shortest(self.argument(source, place.row))));
            let digit = if entry.printed.is_nan() { -6 } else { entry.last_digit.min(0) - 1 };
            table.push([
                Cell::Fixed(self.lines[place.row] as f64, 0),
                Cell::text(column.formula().text()),
                Cell::Text(at.collect::<Vec<_>>().join(" ")),
                entry.printed_cell(),
                to_digit(entry.computed, digit),
                to_digit(entry.deviation(), digit),
                cause.map_or(Cell::Empty, |cause| Cell::Text(cause.to_string())),
            ]);
        }
        if !worst.is_empty() {
            text += &(table.to_text() + &rest_of(worst.len()));
        }
        for verdict in
            [Verdict::NotFound, Verdict::Outside].into_iter().filter(|&verdict| self.tally.count(verdict) > 0)
        {
            if let Some((place, _)) = self.cells().find(|&(place, entry)| self.verdict(place, entry) == verdict) {
                let reason = self.lacking_text(place).or_else(|| Some(self.broken_bound(place)?.to_string()));
                text += &format!(
                    "First {}: line {}: {}\n",
                    verdict.name(),
                    self.lines[place.row],
                    reason.unwrap_or_default()
                );
            }
        }
        text
    }

    fn lacking_text(&self, place: Place) -> Option<String> {
        self.lacking(place).map(|name| format!("the row gives no {name}"))
    }

    /// A row for each cell that is not empty, in the order of the file.
    pub(crate) fn write_report(&self, out: &mut dyn Write, dialect: Dialect) -> io::Result<()> {
        let parameters = distinct(self.plan.values.iter().flat_map(|column| &column.sources).map(|&(name, _)| name));
        let header =
            [&["line"], parameters.as_slice(), &["function", "printed", "computed", "deviation", "verdict", "cause"]]
                .concat();
        let row = |(place, entry): (Place, Entry)| {
            let (column, verdict) = (&self.plan.values[place.column], self.verdict(place, entry));
            let argument = |name: &&str| {
                let source = column.sources.iter().find(|(own, _)| own == name);
                source.map_or(Cell::Empty, |&(_, source)| Cell::Number(self.argument(source, place.row)))
            };
            let cause = match verdict {
                Verdict::Differs => self.fault(place).and_then(|fault| fault.cause).map(|cause| cause.to_string()),
                Verdict::NotFound => self.lacking_text(place),
                _ => None,
            };
            let findings = [
                Cell::text(column.formula().text()),
                entry.printed_cell(),
                Cell::Number(entry.computed),
                Cell::Number(rounded(entry.deviation(), 6)),
                verdict.cell(),
                cause.map_or(Cell::Empty, Cell::Text),
            ];
            let line = Cell::Number(self.lines[place.row] as f64);
            [line].into_iter().chain(parameters.iter().map(argument)).chain(findings).collect::<Vec<_>>()
        };
        write_csv(out, &header, self.cells().map(row), dialect)
    }
}
