//! What a solved case gives: named tables and drawings.

use std::path::Path;

use super::cells::Cell;
use super::drawing::Drawing;
use super::head::Head;
use super::keys::Source;
use super::{Table, words};
use crate::error::{Error, Result};
use crate::language::{Language, Part, Phrase};

/// A structure that other programs can be given.
pub(crate) trait Export: std::fmt::Debug + Send + Sync {
    /// Its surface as STL.
    fn surface(&self) -> String;

    /// Its bricks, supports and loads, for CalculiX or Abaqus.
    fn solid(&self) -> String;
}

/// The results of a [`Case`](super::Case), in the units of its file.
#[derive(Debug, Default)]
pub struct Report {
    pub(crate) title: Phrase,
    /// The first is the main one, which a single CSV file holds unless another is asked for.
    pub(crate) tables: Vec<Table>,
    /// The hand calculation, for `--steps`.
    pub(crate) steps: Vec<Table>,
    /// The first is the main one, which a single picture holds unless another is asked for.
    pub(crate) drawings: Vec<Drawing>,
    pub(crate) notes: Vec<String>,
    /// Doubts about the input, which every form of the report repeats.
    pub(crate) warnings: Vec<Phrase>,
    /// A message that says why the case fails, if it does.
    pub(crate) excess: Option<String>,
    /// The dam that was solved, for its export.
    pub(crate) dam: Option<Box<dyn Export>>,
    /// The keys that were solved, unless it compares several cases.
    pub(super) case: Option<Source>,
}

impl Report {
    /// The title of the case.
    pub fn title(&self) -> &str {
        self.title.get(Language::En)
    }

    /// Remarks on the input, such as a line that was passed over. Their wording may change.
    ///
    /// The first ones start with `warning:` if an input is likely to be in the wrong unit, or if the
    /// arch moves too far for the theory.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(|warning| warning.get(Language::En)).chain(self.notes.iter().map(String::as_str))
    }

    /// The verdict of `head`, if it has one, adds the table `verdict` and the row `utilisation` of `summary`.
    pub(super) fn new(head: &Head, mut tables: Vec<Table>, drawings: Vec<Drawing>) -> Self {
        let warnings = head.warnings.iter().map(words::warning_line).collect();
        let check = head.verdict.as_ref().and_then(|verdict| verdict.check.as_ref());
        if let Some((summary, check)) = tables.iter_mut().find(|table| table.name == "summary").zip(check) {
            summary.add_quantity(words::UTILISATION_ROW, check.utilisation, "", &check.cause);
        }
        if let Some(verdict) = &head.verdict {
            // The first table stays the main one.
            tables.insert(tables.len().min(1), verdict.table());
        }
        let missed = check.filter(|check| !check.is_met());
        let excess = missed.map(|check| format!("a limit is not met: {}", check.cause.get(Language::En)));
        let (title, notes) = (head.title.clone(), head.notes.clone());
        Self { title, tables, drawings, notes, warnings, excess, ..Self::default() }
    }

    /// Whether the case fails: it passes a limit of its `allowable`, or it buckles. `tafeln solve` then exits 1.
    pub fn exceeds_allowable(&self) -> bool {
        self.excess.is_some()
    }

    /// The case as it was solved, with what was set and sized, for a file that is to lie in `folder`.
    pub(crate) fn case_text(&self, folder: &Path) -> Result<String> {
        let several =
            || Error::input("a case file holds one case, but here are several").remedy("give one value for each key");
        self.case.as_ref().ok_or_else(several)?.to_text(folder)
    }

    /// Every table of results.
    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        self.tables.iter()
    }

    /// The table of this name.
    pub fn table(&self, name: &str) -> Option<&Table> {
        self.tables().find(|table| table.name == name)
    }
}

impl Table {
    /// An empty table `summary`, for [`Self::add_quantity`].
    pub(crate) fn summary(title: Phrase) -> Self {
        Self::titled("summary", title, ["quantity", "value", "unit", "where"].map(|name| (name, ""))).mixed()
    }

    /// Adds a row to a [summary](Self::summary).
    pub(crate) fn add_quantity(&mut self, quantity: impl Part, value: f64, unit: &str, place: impl Part) {
        // Adding zero turns −0 into 0.
        self.add([
            Cell::words(quantity),
            Cell::Number(value + 0.0),
            Cell::words(words::unit_name(unit)),
            Cell::words(place),
        ]);
    }

    /// The table `input`, from pairs of a part of the case and its text. Each language must give the same parts.
    pub(crate) fn input(parts: impl Fn(Language) -> Vec<(String, String)>) -> Self {
        let mut table = Self::titled("input", words::THE_CASE, [("part", ""), ("as solved", "")]);
        let texts =
            Phrase::list_from_fn(|language| parts(language).into_iter().flat_map(<[String; 2]>::from).collect());
        texts.chunks(2).for_each(|row| table.add(row.iter().map(Cell::words)));
        Self { is_wrapped: true, ..table }
    }
}
