//! The place of a value in a case.

use std::borrow::Cow;
use std::fmt;

use toml::{Table, Value};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::case) enum Step {
    Name(Cow<'static, str>),
    /// An item of a list, counted from 0.
    Item(usize),
}

/// The steps from the top of a case to a value. It displays as `--set` names it: `load.2.p`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::case) struct KeyPath(pub(super) Vec<Step>);

impl KeyPath {
    fn then(&self, step: Step) -> Self {
        Self(self.0.iter().cloned().chain([step]).collect())
    }

    pub(in crate::case) fn key(&self, name: impl Into<Cow<'static, str>>) -> Self {
        self.then(Step::Name(name.into()))
    }

    pub(super) fn item(&self, index: usize) -> Self {
        self.then(Step::Item(index))
    }

    pub(super) fn parent(&self) -> Self {
        Self(self.0[..self.0.len().saturating_sub(1)].to_vec())
    }

    /// Itself, and then each table or list that holds it.
    pub(super) fn ancestors(&self) -> impl Iterator<Item = Self> {
        (1..=self.0.len()).rev().map(|length| Self(self.0[..length].to_vec()))
    }

    /// Dotted, with each item as `item` writes it.
    pub(super) fn dotted(&self, item: impl Fn(usize) -> Option<usize>) -> String {
        let text = |step: &Step| match step {
            Step::Name(name) => Some(name.to_string()),
            Step::Item(index) => item(*index).map(|number| number.to_string()),
        };
        self.0.iter().filter_map(text).collect::<Vec<_>>().join(".")
    }

    /// As a message names it beside its line: `load.p`.
    pub(super) fn name(&self) -> String {
        self.dotted(|_| None)
    }

    pub(super) fn get<'a>(&self, root: &'a Value) -> Option<&'a Value> {
        self.0.iter().try_fold(root, |value, step| match step {
            Step::Name(name) => value.get(&**name),
            Step::Item(index) => value.get(index),
        })
    }

    /// The value, with an empty table in place of each one that is missing. `None` if it lies in no table or list.
    pub(super) fn get_or_make<'a>(&self, root: &'a mut Value) -> Option<&'a mut Value> {
        self.0.iter().try_fold(root, |value, step| match step {
            Step::Name(name) => Some(value.as_table_mut()?.entry(&**name).or_insert_with(|| Table::new().into())),
            Step::Item(index) => value.get_mut(index),
        })
    }
}

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.dotted(|index| Some(index + 1)))
    }
}
