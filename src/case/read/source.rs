//! The keys of a case, and refusals that name one of them.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::{Table, Value};

use super::spelling::{Spelling, respell};
use crate::error::{Error, Result};
use crate::files::{at_key, parse_toml};
use crate::numeric::digits::tidy;

/// The keys of a case, with the text that they came from.
///
/// Keys are dotted, have their usual spelling, and count the items of a list from 0: `load.1.p`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub(in crate::case) root: Table,
    pub(in crate::case) path: Option<PathBuf>,
    /// The keys that were set after the file was read.
    pub(super) overridden: Vec<String>,
    text: Arc<str>,
    spellings: Arc<[Spelling]>,
}

impl Source {
    pub(crate) fn from_text(text: &str) -> Result<Self> {
        let (mut root, mut found) = (Table::new(), Vec::new());
        respell(parse_toml(text)?, &mut root, &Spelling::default(), &mut found).map_err(|twice| {
            let first = found.iter().find(|key| key.usual == twice.usual).unwrap_or(&twice);
            let [again, first] = [&twice.written, &first.written].map(|key| without_indices(key));
            at_key(Error::input(format!("`{again}` says what `{first}` says")).remedy("keep one"), text, &twice.written)
        })?;
        Ok(Self { root, text: text.into(), spellings: found.into(), ..Self::default() })
    }

    /// A case that is no text. Its keys must have their usual spelling.
    pub(in crate::case) fn from_keys(root: Table) -> Self {
        Self { root, ..Self::default() }
    }

    /// The place of a file that the case names.
    pub(in crate::case) fn beside(&self, file: &Path) -> PathBuf {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(file)
    }

    pub(in crate::case) fn get(&self, key: &str) -> Option<&Value> {
        let mut parts = key.split('.');
        let top = self.root.get(parts.next()?)?;
        parts
            .try_fold(top, |value, part| part.parse().map_or_else(|_| value.get(part), |index: usize| value.get(index)))
    }

    /// `key` as the file spells it.
    fn written(&self, key: &str) -> String {
        let parents = self.spellings.iter().filter(|known| is_within(key, &known.usual));
        let nearest = parents.rev().max_by_key(|known| known.usual.len());
        nearest.map_or_else(|| key.to_owned(), |known| format!("{}{}", known.written, &key[known.usual.len()..]))
    }

    /// `key` as a message names it.
    pub(in crate::case) fn name_of(&self, key: &str) -> String {
        without_indices(&self.written(key))
    }

    /// `` `key` complaint``, at the line of the key.
    pub(in crate::case) fn refuse(&self, key: &str, complaint: impl Display) -> Error {
        self.locate(Error::input(format!("`{}` {complaint}", self.name_of(key))), key)
    }

    /// Gives `error` the line of `key`, and the level of a dam that it belongs to.
    pub(in crate::case) fn locate(&self, error: Error, key: &str) -> Error {
        let index = key.strip_prefix("level.").and_then(|rest| rest.split('.').next()?.parse::<usize>().ok());
        let error = match index {
            Some(index) => error.about(self.level_name(index)),
            None => error,
        };
        if self.is_overridden(key) {
            return error.about("as set");
        }
        if self.text.is_empty() { error } else { at_key(error, &self.text, &self.written(key)) }
    }

    /// `level 3 at elevation 60`.
    pub(in crate::case) fn level_name(&self, index: usize) -> String {
        let elevation = self.get(&format!("level.{index}.elevation")).and_then(as_number);
        format!("level {}{}", index + 1, elevation.map(|at| format!(" at elevation {}", tidy(at))).unwrap_or_default())
    }

    pub(super) fn is_overridden(&self, key: &str) -> bool {
        self.overridden.iter().any(|set| is_within(key, set))
    }

    /// The text of a case file that is to lie in `folder`. Away from the original, it names other files by their whole
    /// path.
    pub(in crate::case) fn to_text(&self, folder: &Path) -> Result<String> {
        let mut root = Value::Table(self.root.clone());
        let whole = |path: &Path| std::path::absolute(Path::new(".").join(path));
        let home = whole(&self.beside(Path::new("")))?;
        if home != whole(folder)? {
            make_paths_absolute(&mut root, &home);
        }
        toml::to_string(&root).map_err(|error| Error::input(format!("cannot write the case: {error}")))
    }

    /// Names the file in an error, if the case is one.
    pub(in crate::case) fn in_file<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.path.iter().fold(error, Error::in_file))
    }
}

pub(in crate::case) fn as_number(value: &Value) -> Option<f64> {
    value.as_float().or_else(|| value.as_integer().map(|whole| whole as f64))
}

fn make_paths_absolute(value: &mut Value, home: &Path) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| make_paths_absolute(item, home)),
        Value::Table(table) => {
            if let Some(Value::String(file)) = table.get_mut("file") {
                *file = home.join(&*file).display().to_string();
            }
            table.iter_mut().for_each(|(_, value)| make_paths_absolute(value, home));
        }
        _ => {}
    }
}

fn is_within(key: &str, parent: &str) -> bool {
    key.strip_prefix(parent).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn without_indices(key: &str) -> String {
    key.split('.').filter(|part| part.parse::<usize>().is_err()).collect::<Vec<_>>().join(".")
}
