//! The heads of the tables, for a reader in each language. Programs know a column by its English name.

mod words;

use super::Table;
use super::words::{joined, unit_name};
use crate::language::{Language, Phrase};

/// The name of a column, translated whole or else word by word. Symbols stay.
pub(super) fn caption(name: &str) -> Phrase {
    let known = |word: &str| words::ALL.iter().find(|phrase| phrase.english == word).cloned();
    known(name).unwrap_or_else(|| joined(name.split('_').map(|word| known(word).unwrap_or(Phrase::same(word))), "_"))
}

impl Table {
    /// An empty table with `columns` of name and unit, which can be read in each language.
    pub(super) fn titled<N: Into<String>, U: Into<String>>(
        name: impl Into<String>,
        title: Phrase,
        columns: impl IntoIterator<Item = (N, U)>,
    ) -> Self {
        let table = Self::new(name, title.get(Language::En), columns);
        let heads = table.columns().flat_map(|(name, unit)| [caption(name), unit_name(unit)]);
        Self { captions: [title].into_iter().chain(heads).collect(), ..table }
    }

    /// For a column whose name has another sense here than elsewhere.
    pub(super) fn with_caption(mut self, caption: Phrase) -> Self {
        self.captions.insert(0, caption);
        self
    }
}
