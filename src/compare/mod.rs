//! Our values against transcribed tables, digitised points and scanned charts.

mod curve;
pub(crate) mod points;
pub(crate) mod scan;
mod statistics;
pub(crate) mod table;

use std::str::FromStr;

use crate::catalogue::Formula;
use crate::draw::Ink;
use crate::error::{Error, Result, excerpt};
use crate::grid::Setting;
use crate::table::Cell;
use crate::table::read::Content;

/// The rows that a summary lists at the most.
const WORST_LISTED: usize = 12;

/// In per cent of the axis height: about a millimetre on A4.
const CHART_TOLERANCE: f64 = 0.4;

/// In the order of a summary: the worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Differs,
    /// It could not be read, or what it should be compared with is in doubt.
    Unclear,
    NotFound,
    /// The function has no value there, or none inside the frame.
    Outside,
    Agrees,
}

impl Verdict {
    fn of(is_within_tolerance: bool) -> Self {
        if is_within_tolerance { Self::Agrees } else { Self::Differs }
    }

    fn name(self) -> &'static str {
        ["differs", "unclear", "not-found", "outside", "agrees"][self as usize]
    }

    fn cell(self) -> Cell {
        Cell::text(self.name())
    }

    /// Colours that colour-blind readers can tell apart too.
    fn ink(self) -> Ink {
        match self {
            Self::Differs => Ink(220, 30, 30),
            Self::Unclear | Self::NotFound => Ink(230, 140, 0),
            Self::Outside => Ink::grey(120),
            Self::Agrees => Ink(0, 100, 220),
        }
    }
}

/// How often each verdict was given.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally([usize; 5]);

impl Tally {
    fn count(self, verdict: Verdict) -> usize {
        self.0[verdict as usize]
    }

    fn total(self) -> usize {
        self.0.iter().sum()
    }

    fn is_all_outside(self) -> bool {
        self.count(Verdict::Outside) == self.total()
    }

    pub(crate) fn has_differences(self) -> bool {
        self.count(Verdict::Agrees) + self.count(Verdict::Outside) < self.total()
    }

    /// `6 curves: 4 agree, 1 differs, 1 not found`.
    fn sentence(self, thing: &str) -> String {
        let words = [
            (Verdict::Agrees, "agrees", "agree"),
            (Verdict::Differs, "differs", "differ"),
            (Verdict::Unclear, "unclear", "unclear"),
            (Verdict::NotFound, "not found", "not found"),
            (Verdict::Outside, "outside", "outside"),
        ];
        let parts = words.map(|(verdict, one, several)| match self.count(verdict) {
            0 => None,
            1 => Some(format!("1 {one}")),
            count => Some(format!("{count} {several}")),
        });
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        format!("{} {thing}{}: {}", self.total(), if self.total() == 1 { "" } else { "s" }, parts.join(", "))
    }
}

impl FromIterator<Verdict> for Tally {
    fn from_iter<I: IntoIterator<Item = Verdict>>(verdicts: I) -> Self {
        let mut tally = Self::default();
        verdicts.into_iter().for_each(|verdict| tally.0[verdict as usize] += 1);
        tally
    }
}

/// `0.002` or `0.5%`. On a chart both mean per cent of the axis height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance {
    pub(crate) size: f64,
    is_per_cent: bool,
}

impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = text.trim().strip_suffix('%');
        match Content::of(number.unwrap_or(text).trim()).value() {
            Some(size) if size >= 0.0 => Ok(Self { size, is_per_cent: number.is_some() }),
            _ => {
                Err(Error::input(format!("`{}` is no tolerance", excerpt(text))).remedy("write it like 0.002 or 0.5%"))
            }
        }
    }
}

/// What the user says about a file of numbers, beyond what the file says itself.
#[derive(Debug)]
pub(crate) struct Request {
    /// For columns and points that name no function.
    pub(crate) formula: Option<Formula>,
    pub(crate) settings: Vec<Setting>,
    /// The parameter whose values head the columns or name the sets of points.
    pub(crate) across: Option<String>,
    pub(crate) tolerance: Option<Tolerance>,
}

/// Lists what is unclear, each with its line and the reason; nothing if there is none.
fn unclear_in_words(count: usize, cases: impl Iterator<Item = (usize, String)>) -> String {
    let lines = cases.take(WORST_LISTED).map(|(line, reason)| format!("Unclear: line {line}: {reason}\n"));
    lines.collect::<String>() + &rest_of(count)
}

/// A line to end a list of which only the first [`WORST_LISTED`] of `count` rows are shown.
fn rest_of(count: usize) -> String {
    match count.saturating_sub(WORST_LISTED) {
        0 => String::new(),
        more => format!("  and {more} more; --report lists all\n"),
    }
}
