//! Compares a transcribed table, or a scan of a table or a chart, with the true values, as `tafeln diff` does.
//!
//! ```
//! use tafeln::compare::{Comparison, Options, Verdict};
//!
//! let table = "phi_k;B\n20;2,6956\n21;2,82O2\n22;2,9834\n";
//! let comparison = Comparison::of_text(table, &Options::new().fixed("a", 0.5)?)?;
//! let verdicts: Vec<Verdict> = comparison.findings().map(|finding| finding.verdict).collect();
//! assert_eq!(verdicts, [Verdict::Agrees, Verdict::Unclear, Verdict::Differs]);
//! # Ok::<(), tafeln::Error>(())
//! ```

mod comparison;
mod curve;
mod finding;
#[cfg(feature = "scans")]
pub(crate) mod page;
pub(crate) mod points;
#[cfg(feature = "scans")]
pub(crate) mod scan;
mod statistics;
pub(crate) mod table;
mod words;

use std::str::FromStr;

pub use comparison::Comparison;
pub use finding::Finding;

use crate::draw::Ink;
use crate::error::{Error, Result, excerpt};
use crate::formula::{Formula, Scope};
use crate::grid::Setting;
use crate::reader::Content;
use crate::table::Cell;

/// The rows that a summary lists at the most.
const WORST_LISTED: usize = 12;

/// The default tolerance on a chart, in per cent of the axis height. It is about a millimetre on A4.
const CHART_TOLERANCE: f64 = 0.4;

/// What a comparison says of one cell or curve. The worst comes first in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// It lies beyond the tolerance.
    Differs,
    /// It could not be read, or what it should be compared with is in doubt.
    Unclear,
    /// A row lacks a parameter, or a curve is not in the scan.
    NotFound,
    /// A scan has a long stroke that matches none of the curves.
    Unlisted,
    /// The function has no value there, or none inside the frame.
    Outside,
    /// It lies within the tolerance.
    Agrees,
}

impl Verdict {
    fn of(is_within_tolerance: bool) -> Self {
        if is_within_tolerance { Self::Agrees } else { Self::Differs }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Differs => "differs",
            Self::Unclear => "unclear",
            Self::NotFound => "not-found",
            Self::Unlisted => "not-listed",
            Self::Outside => "outside",
            Self::Agrees => "agrees",
        }
    }

    fn cell(self) -> Cell {
        Cell::text(self.name())
    }

    /// Colours that colour-blind readers can tell apart too.
    fn ink(self) -> Ink {
        match self {
            Self::Differs => Ink(220, 30, 30),
            Self::Unclear | Self::NotFound => Ink(230, 140, 0),
            Self::Unlisted => Ink(150, 60, 180),
            Self::Outside => Ink::grey(120),
            Self::Agrees => Ink(0, 100, 220),
        }
    }
}

/// How often each verdict was given.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    counts: [usize; 6],
    /// Whether a number stands where the function has none, so that it or its argument is wrong.
    has_number_outside: bool,
}

impl Tally {
    fn count(self, verdict: Verdict) -> usize {
        self.counts[verdict as usize]
    }

    fn total(self) -> usize {
        self.counts.iter().sum()
    }

    fn is_all_outside(self) -> bool {
        self.count(Verdict::Outside) == self.total()
    }

    pub(crate) fn has_differences(self) -> bool {
        self.has_number_outside || self.count(Verdict::Agrees) + self.count(Verdict::Outside) < self.total()
    }

    /// The counts in words, as in `6 curves: 4 agree, 1 differs, 1 not found`.
    fn sentence(self, thing: &str) -> String {
        let words = [
            (Verdict::Agrees, "agrees", "agree"),
            (Verdict::Differs, "differs", "differ"),
            (Verdict::Unclear, "unclear", "unclear"),
            (Verdict::NotFound, "not found", "not found"),
            (Verdict::Unlisted, "not listed", "not listed"),
            (Verdict::Outside, "outside", "outside"),
        ];
        let mut parts = Vec::new();
        for (verdict, one, several) in words {
            match self.count(verdict) {
                0 => {}
                1 => parts.push(format!("1 {one}")),
                count => parts.push(format!("{count} {several}")),
            }
        }
        format!("{} {thing}{}: {}", self.total(), if self.total() == 1 { "" } else { "s" }, parts.join(", "))
    }
}

impl FromIterator<Verdict> for Tally {
    fn from_iter<I: IntoIterator<Item = Verdict>>(verdicts: I) -> Self {
        let mut tally = Self::default();
        verdicts.into_iter().for_each(|verdict| tally.counts[verdict as usize] += 1);
        tally
    }
}

/// How far a value may lie off. On a chart, either kind means per cent of the axis height.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// In the unit of the value.
    Absolute(f64),
    /// In per cent of the true value.
    PerCent(f64),
}

impl Tolerance {
    pub(crate) fn size(self) -> f64 {
        let (Self::Absolute(size) | Self::PerCent(size)) = self;
        size
    }

    fn checked(self) -> Result<Self> {
        if self.size() >= 0.0 && self.size().is_finite() {
            return Ok(self);
        }
        Err(Error::input(format!("a tolerance cannot be {}", self.size())).remedy("give zero or a positive number"))
    }
}

/// Reads a text such as `0.002` or `0.5%`.
impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = text.trim().strip_suffix('%');
        match Content::of(number.unwrap_or(text).trim()).value() {
            Some(size) if size >= 0.0 => Ok(if number.is_some() { Self::PerCent(size) } else { Self::Absolute(size) }),
            _ => {
                Err(Error::input(format!("`{}` is no tolerance", excerpt(text))).remedy("write it like 0.002 or 0.5%"))
            }
        }
    }
}

/// What you say about a table, beyond what its file says itself.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The function of the columns and points that name none.
    pub(crate) formula: Option<Formula>,
    /// The functions of the later columns of a scanned page.
    pub(crate) further_formulas: Vec<Formula>,
    pub(crate) scope: Scope,
    /// Whether an unused definition is refused. On a command line it may be a slip; a program's scope serves many jobs.
    pub(crate) must_use_scope: bool,
    pub(crate) settings: Vec<Setting>,
    /// The parameter whose values head the columns or name the sets of points.
    pub(crate) across: Option<String>,
    /// Texts `HEADER=NAME`, which say what a column stands for.
    pub(crate) renamed: Vec<String>,
    pub(crate) tolerance: Option<Tolerance>,
}

impl Options {
    /// Options that add nothing to what the file says.
    pub fn new() -> Self {
        Self::default()
    }

    /// The function of the columns that name none. Headers can use the names of its [`Scope`].
    #[must_use]
    pub fn function(self, formula: Formula) -> Self {
        Self { scope: formula.scope().clone(), formula: Some(formula), ..self }
    }

    /// For [pages](Comparison::of_pages), the function of the next column to the right.
    #[must_use]
    pub fn next_function(mut self, formula: Formula) -> Self {
        if self.formula.is_none() {
            return self.function(formula);
        }
        self.further_formulas.push(formula);
        self
    }

    /// For [pages](Comparison::of_pages), the values of a parameter in the rows or the columns, in their order.
    ///
    /// # Errors
    /// If there are none, or one is not finite.
    pub fn values(mut self, name: &str, values: impl IntoIterator<Item = f64>) -> Result<Self> {
        self.settings.push(Setting::of_values(name, values)?);
        Ok(self)
    }

    /// A value that holds for the whole table.
    ///
    /// # Errors
    /// If it is not finite.
    pub fn fixed(self, name: &str, value: f64) -> Result<Self> {
        self.values(name, [value])
    }

    /// The parameter whose values head the columns of a two-way table.
    #[must_use]
    pub fn across(self, name: &str) -> Self {
        Self { across: Some(name.to_owned()), ..self }
    }

    /// The parameter or formula that the column under `header` gives. An empty one passes the column over.
    #[must_use]
    pub fn column(mut self, header: &str, meaning: &str) -> Self {
        self.renamed.push(format!("{header}={meaning}"));
        self
    }

    /// Replaces the default tolerance, which is one unit of the last digit that a column prints.
    #[must_use]
    pub fn tolerance(self, tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// The scope, which knows the names that get values here.
    fn full_scope(&self) -> Scope {
        self.scope.clone().with_variables(Setting::names(&self.settings).into_iter().chain(self.across.as_deref()))
    }
}

/// A file of numbers names its further functions itself.
pub(crate) fn second_function(text: &str) -> Error {
    Error::input(format!("`{text}` is a second function or file"))
        .remedy("name one file and at most one function; --column names further ones")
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
