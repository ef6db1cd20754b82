//! A key as the mechanics get it: its checked value, and the place that a refusal names.

use std::fmt::{self, Display};
use std::ops::{Deref, RangeBounds};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::{IndexMap, IndexSet};
use toml::Value;

use super::key::Key;
use super::path::KeyPath;
use super::quantity::as_number;
use super::source::Source;
use crate::case::units::Units;
use crate::error::{Error, Result};
use crate::numeric::digits::{rounded, tidy};

/// A default that follows from other keys is stated to this many digits.
const STATED_DIGITS: usize = 6;

/// What became of a key that the case gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Idle,
    /// It was asked for, but a half or a level had its own.
    Overridden,
    Taken,
}

/// A case that is being read, and what has happened to its keys. It lets none be ignored in silence.
#[derive(Default)]
pub(super) struct Reading {
    pub(super) source: Source,
    pub(super) units: Units,
    log: Mutex<Log>,
}

#[derive(Default)]
pub(super) struct Log {
    pub(super) uses: IndexMap<KeyPath, Use>,
    notes: IndexSet<String>,
    /// What was read from the files that the case names.
    pub(super) columns: IndexMap<KeyPath, Value>,
    /// What stood in for keys that the case leaves out.
    pub(super) defaults: IndexMap<KeyPath, Value>,
}

impl Reading {
    pub(super) fn new(source: &Source) -> Arc<Self> {
        Arc::new(Self { source: source.clone(), units: source.units(), log: Mutex::default() })
    }

    pub(super) fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Where a key or a table stands in its case, or would stand.
#[derive(Clone, Default)]
pub(in crate::case) struct Place(pub(super) Arc<Found>);

#[derive(Default)]
pub(super) struct Found {
    pub(super) reading: Arc<Reading>,
    pub(super) key: Key,
    /// The path that a refusal names.
    pub(super) shown: KeyPath,
    /// The path that would override all others.
    pub(super) own: KeyPath,
    /// The paths that give it a value, the overriding one first.
    pub(super) holders: Vec<KeyPath>,
}

impl Place {
    pub(super) fn source(&self) -> &Source {
        &self.0.reading.source
    }

    /// Whether the case gives it. To ask this does not count as using it.
    pub(in crate::case) fn is_given(&self) -> bool {
        !self.0.holders.is_empty()
    }

    /// Whether it was set after the file was read.
    pub(in crate::case) fn is_changed(&self) -> bool {
        self.is_given() && self.0.shown.ancestors().any(|path| self.source().changed.contains(&path))
    }

    pub(in crate::case) fn key(&self) -> &Key {
        &self.0.key
    }

    pub(in crate::case) fn path(&self) -> &KeyPath {
        &self.0.shown
    }

    /// The unit of its numbers.
    pub(in crate::case) fn unit(&self) -> &'static str {
        self.key().quantity.unit(self.source().units())
    }

    /// The place of a file that the case names.
    pub(in crate::case) fn beside(&self, file: &Path) -> PathBuf {
        self.source().beside(file)
    }

    /// `level 3 at elevation 60`, if it lies in one.
    pub(in crate::case) fn level_name(&self) -> String {
        self.source().level_name(&self.0.own).unwrap_or_default()
    }

    pub(in crate::case) fn refuse(&self, complaint: impl Display) -> Error {
        self.source().refuse(&self.0.shown, complaint)
    }

    /// The refusal of a `key` for what it does to this table. It names the level of this one, if the key lies in none.
    pub(in crate::case) fn blames(&self, key: &Self, complaint: impl Display) -> Error {
        let level = self.source().level_name(self.path()).filter(|_| self.source().level(key.path()).is_none());
        level.into_iter().fold(key.refuse(complaint), Error::about)
    }

    /// A refusal at the line of one item of its list.
    pub(in crate::case) fn refuse_item(&self, index: usize, complaint: impl Display) -> Error {
        self.source().refuse(&self.0.shown.item(index), complaint)
    }

    pub(in crate::case) fn missing(&self) -> Error {
        self.refuse("is missing").remedy(format!("give {}", self.key().wanted(Some(self.source().units()))))
    }

    /// `number`, which stands here or follows from what does, if it lies in a `range` that other keys set. `wanted`
    /// completes "give …".
    pub(in crate::case) fn check(
        &self,
        number: f64,
        range: impl RangeBounds<f64>,
        wanted: impl Display,
    ) -> Result<f64> {
        let refusal = || self.refuse(format_args!("cannot be {}", tidy(number))).remedy(format!("give {wanted}"));
        range.contains(&number).then_some(number).ok_or_else(refusal)
    }

    /// The same for an x that must lie on the span. One that passes its end only by rounding is moved to that end.
    pub(in crate::case) fn on_span(&self, x: f64, span: f64) -> Result<f64> {
        /// This covers a span that is typed to five digits.
        const OVERHANG: f64 = 1e-4;
        let wanted = format_args!("a distance from the left springing, 0 to {span:.4}");
        Ok(self.check(x, 0.0..=span * (1.0 + OVERHANG), wanted)?.min(span))
    }

    /// Refuses values of x that are fewer than two, or do not rise.
    pub(in crate::case) fn rising(&self, values: &[f64]) -> Result<()> {
        let refusal = || self.refuse("must rise").remedy("give two or more values of x, from left to right");
        (values.len() >= 2 && values.is_sorted_by(|a, b| a < b)).then_some(()).ok_or_else(refusal)
    }

    /// Adds remarks on the input.
    pub(in crate::case) fn note(&self, notes: impl IntoIterator<Item = String>) {
        self.0.reading.log().notes.extend(notes);
    }

    /// Keeps a column of a file for the report, as if the case gave it here.
    pub(in crate::case) fn record(&self, numbers: &[f64]) {
        self.0.reading.log().columns.insert(self.0.own.clone(), numbers.to_vec().into());
    }

    /// Has the table `input` show this value for it.
    pub(in crate::case) fn state(&self, value: impl Into<Value>) {
        let value = value.into();
        let value = value.as_float().map_or(value, |number| rounded(number, STATED_DIGITS).into());
        self.0.reading.log().defaults.insert(self.0.own.clone(), value);
    }

    /// Refuses a key of the case that had no effect, or else gives the remarks on the input.
    pub(in crate::case) fn finish(&self) -> Result<Vec<String>> {
        let (source, log) = (self.source(), self.0.reading.log());
        for (path, state) in &log.uses {
            let (cause, remedy) = match state {
                Use::Idle => ("has no effect beside the other keys of its table", "remove it"),
                Use::Overridden if source.changed.contains(path) => {
                    ("has no effect, since each half or level has its own", "set those")
                }
                Use::Overridden | Use::Taken => continue,
            };
            return Err(source.refuse(path, cause).remedy(remedy));
        }
        Ok(log.notes.iter().cloned().collect())
    }

    /// Counts the key as used, though this case may have no need of it.
    pub(in crate::case) fn pass_over(&self) {
        let mut log = self.0.reading.log();
        for (index, path) in self.0.holders.iter().enumerate() {
            if let Some(state) = log.uses.get_mut(path) {
                *state = (*state).max(if index == 0 { Use::Taken } else { Use::Overridden });
            }
        }
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.shown)
    }
}

/// A key with its value, which meets the declaration and is in the units of the case.
#[derive(Clone, Debug)]
pub(in crate::case) struct Entry<T> {
    pub(in crate::case) place: Place,
    /// What the case gives, or else the declared default.
    pub(super) value: Option<T>,
}

impl<T> Entry<T> {
    fn taken(&self) -> Option<&T> {
        if self.is_given() {
            self.pass_over();
        } else if let Some(default) = self.key().default_value()
            && !self.key().is_tacit
            && as_number(&default) != Some(0.0)
        {
            self.state(default);
        }
        self.value.as_ref()
    }
}

impl<T: Clone> Entry<T> {
    /// The value or the declared default, if there is either.
    pub(in crate::case) fn value(&self) -> Option<T> {
        self.taken().cloned()
    }

    /// The same, for a key that this case needs.
    pub(in crate::case) fn get(&self) -> Result<T> {
        self.value().ok_or_else(|| self.missing())
    }
}

impl Entry<f64> {
    /// The value, or else a default that the mechanics have worked out.
    pub(in crate::case) fn or(&self, derived: f64) -> f64 {
        self.value().unwrap_or_else(|| {
            self.state(derived);
            derived
        })
    }

    /// The value, if it lies in a `range` that other keys set.
    pub(in crate::case) fn within(&self, range: impl RangeBounds<f64>, wanted: impl Display) -> Result<f64> {
        self.check(self.get()?, range, wanted)
    }
}

impl<T> Entry<Vec<T>> {
    /// The items of the list. One that may be empty need not be given.
    pub(in crate::case) fn items(&self) -> Result<&[T]> {
        let empty = (self.key().times.0 == 0).then_some(&[][..]);
        self.taken().map(Vec::as_slice).or(empty).ok_or_else(|| self.missing())
    }
}

impl<T> Deref for Entry<T> {
    type Target = Place;

    fn deref(&self) -> &Place {
        &self.place
    }
}

impl<T> Default for Entry<T> {
    fn default() -> Self {
        Self { place: Place::default(), value: None }
    }
}

/// For a draft.
impl<T> From<T> for Entry<T> {
    fn from(value: T) -> Self {
        Self { place: Place::default(), value: Some(value) }
    }
}
