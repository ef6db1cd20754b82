//! What the comparison of a table found, as a summary and as CSV.

use std::io::{self, Write};

use super::TableComparison;
use super::columns::ArgumentSource;
use super::part::{CellIndex, ComparedCell, ComparedTable, Fault};
use crate::catalogue::distinct;
use crate::compare::{Finding, Verdict, WORST_LISTED, rest_of, unclear_in_words};
use crate::numeric::digits::{MOST_DECIMALS, rounded, tidy};
use crate::table::{Cell, Dialect, Listing, write_csv};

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

impl ComparedCell {
    fn printed_cell(self) -> Cell {
        if self.printed.is_nan() { Cell::text("NaN") } else { to_digit(self.printed, self.last_digit) }
    }
}

impl TableComparison {
    pub(crate) fn summary(&self) -> String {
        let mut text = self.tally.sentence("cell") + "\n";
        let mut worst: Vec<(&ComparedTable, &Fault)> =
            self.parts.iter().flat_map(|part| part.faults.iter().map(move |fault| (part, fault))).collect();
        worst.sort_by(|a, b| severity(b.1).total_cmp(&severity(a.1)));
        let columns = ["line", "function", "at", "printed", "computed", "deviation", "likely cause"];
        let mut table = Listing::new("", "", columns.map(|name| (name, ""))).mixed();
        worst.iter().take(WORST_LISTED).for_each(|(part, fault)| table.push(part.summary_row(fault)));
        if !worst.is_empty() {
            text += &(table.to_text() + &rest_of(worst.len()));
        }
        let doubts = self.parts.iter().flat_map(|part| {
            part.doubts.iter().map(|(place, reason)| {
                (part.lines[place.row], format!("{}: {reason}", part.plan.values[place.column].formula()))
            })
        });
        text += &unclear_in_words(self.tally.count(Verdict::Unclear), doubts.chain(self.uncompared.iter().cloned()));
        for verdict in [Verdict::NotFound, Verdict::Outside] {
            if self.tally.count(verdict) > 0 {
                text.extend(self.parts.iter().find_map(|part| part.first_with(verdict)));
            }
        }
        text
    }

    pub(crate) fn findings(&self) -> Vec<Finding> {
        let uncompared = self.uncompared.iter().map(|(line, reason)| Finding {
            verdict: Verdict::Unclear,
            line: Some(*line),
            function: String::new(),
            at: Vec::new(),
            printed: None,
            computed: None,
            deviation: None,
            cause: Some(reason.clone()),
        });
        let compared = self.parts.iter().flat_map(|part| part.cells().map(|cell| part.finding(cell)));
        let mut findings: Vec<Finding> = compared.chain(uncompared).collect();
        findings.sort_by_key(|finding| finding.line);
        findings
    }

    /// A row for each cell that is not empty, table by table in the order of the file.
    pub(crate) fn write_report(&self, out: &mut dyn Write, dialect: Dialect) -> io::Result<()> {
        let columns = self.parts.iter().flat_map(|part| &part.plan.values);
        let parameters = distinct(columns.flat_map(|column| &column.sources).map(|(name, _)| name.as_str()));
        let header =
            [&["line"], parameters.as_slice(), &["function", "printed", "computed", "deviation", "verdict", "cause"]]
                .concat();
        let parameters = &parameters;
        let compared = self
            .parts
            .iter()
            .flat_map(|part| part.cells().map(move |(place, entry)| part.report_row(place, entry, parameters)));
        let uncompared = self.uncompared.iter().map(|(line, reason)| {
            let blanks = std::iter::repeat_n(Cell::Empty, header.len() - 3);
            [Cell::Number(*line as f64)]
                .into_iter()
                .chain(blanks)
                .chain([Verdict::Unclear.cell(), Cell::text(reason)])
                .collect()
        });
        write_csv(out, &header, compared.chain(uncompared), dialect)
    }
}

impl ComparedTable {
    fn summary_row(&self, &Fault { place, entry, cause }: &Fault) -> [Cell; 7] {
        let column = &self.plan.values[place.column];
        let at =
            column.sources.iter().map(|(name, source)| format!("{name}={}", tidy(self.argument(*source, place.row))));
        // The true value gets one decimal more than the print, or six beside a NaN.
        let digit = if entry.printed.is_nan() { -6 } else { entry.last_digit.min(0) - 1 };
        [
            Cell::Fixed(self.lines[place.row] as f64, 0),
            Cell::text(column.formula().text()),
            Cell::Text(at.collect::<Vec<_>>().join(" ")),
            entry.printed_cell(),
            to_digit(entry.computed, digit),
            to_digit(entry.deviation(), digit),
            cause.map_or(Cell::Empty, |cause| Cell::Text(cause.to_string())),
        ]
    }

    /// A line on the first cell that is outside or not found.
    fn first_with(&self, verdict: Verdict) -> Option<String> {
        let (place, _) = self.cells().find(|&(place, entry)| self.verdict(place, entry) == verdict)?;
        let reason = self.lacking_text(place).or_else(|| Some(self.broken_bound(place)?.to_string()));
        Some(format!("First {}: line {}: {}\n", verdict.name(), self.lines[place.row], reason.unwrap_or_default()))
    }

    fn lacking_text(&self, place: CellIndex) -> Option<String> {
        self.lacking(place).map(|name| format!("the row gives no {name}"))
    }

    fn cause(&self, place: CellIndex, verdict: Verdict) -> Option<String> {
        match verdict {
            Verdict::Differs => self.fault(place).and_then(|fault| fault.cause).map(|cause| cause.to_string()),
            Verdict::Unclear => self.doubts.get(&place).cloned(),
            Verdict::NotFound => self.lacking_text(place),
            _ => None,
        }
    }

    pub(super) fn finding(&self, (place, entry): (CellIndex, ComparedCell)) -> Finding {
        let (column, verdict) = (&self.plan.values[place.column], self.verdict(place, entry));
        let [printed, computed, deviation] =
            [entry.printed, entry.computed, entry.deviation()].map(|value| value.is_finite().then_some(value));
        let argument = |(name, source): &(String, ArgumentSource)| (name.clone(), self.argument(*source, place.row));
        Finding {
            verdict,
            line: Some(self.lines[place.row]),
            function: column.formula().to_string(),
            at: column.sources.iter().map(argument).collect(),
            printed,
            computed,
            deviation,
            cause: self.cause(place, verdict),
        }
    }

    fn report_row(&self, place: CellIndex, entry: ComparedCell, parameters: &[&str]) -> Vec<Cell> {
        let (column, verdict) = (&self.plan.values[place.column], self.verdict(place, entry));
        let argument = |name: &&str| {
            let source = column.sources.iter().find(|(own, _)| own == name);
            source.map_or(Cell::Empty, |&(_, source)| Cell::Number(self.argument(source, place.row)))
        };
        let unread = self.printed[place.column].unread_at(place.row);
        let findings = [
            Cell::text(column.formula().text()),
            unread.map_or_else(|| entry.printed_cell(), |unread| Cell::text(&unread.cell)),
            Cell::Number(entry.computed),
            Cell::Number(rounded(entry.deviation(), 6)),
            verdict.cell(),
            self.cause(place, verdict).map_or(Cell::Empty, Cell::Text),
        ];
        let line = Cell::Number(self.lines[place.row] as f64);
        [line].into_iter().chain(parameters.iter().map(argument)).chain(findings).collect()
    }
}
