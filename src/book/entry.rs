//! A sheet as the book knows it, and the words that tell it from its neighbours.

use super::words;
use crate::catalogue::distinct;
use crate::draw::{TitleBlock, literal};
use crate::formula::{Span, Variable};
use crate::language::{Language, Phrase};
use crate::sheet::arch_of;
use crate::sheet::{Kind, Sheet};
use crate::sketch::Sketch;

/// The sheets of one folder.
pub(crate) struct SheetFamily<'a> {
    pub(crate) name: &'a str,
    pub(crate) entries: Vec<Entry<'a>>,
    /// Its first page, counted from 0; `None` outside of a book.
    pub(crate) page: Option<usize>,
}

/// What a family is for.
pub(super) struct Description {
    /// A few words, for the first page.
    pub(super) purpose: Phrase,
    /// A paragraph, for its opening.
    pub(super) introduction: Phrase,
}

pub(crate) struct Entry<'a> {
    /// Its place among the sheets of the run.
    pub(crate) index: usize,
    pub(super) sheet: &'a Sheet,
    pub(super) block: TitleBlock,
    pub(super) sketch: Option<Sketch>,
    /// Its parameters with their values, the usual ones where the sheet gives none.
    pub(super) parameters: Vec<(Variable, Span)>,
    /// Its first page, counted from 0; `None` outside of a book.
    pub(crate) page: Option<usize>,
    pub(crate) page_count: usize,
}

impl<'a> SheetFamily<'a> {
    /// The families in the order in which their first sheets come.
    pub(crate) fn all(sheets: &'a [Sheet]) -> Vec<Self> {
        let family = |name: &'a str| {
            let own = sheets.iter().enumerate().filter(|(_, sheet)| sheet.family() == name);
            Self { name, entries: own.map(|(index, sheet)| Entry::new(index, sheet)).collect(), page: None }
        };
        distinct(sheets.iter().map(Sheet::family)).into_iter().map(family).collect()
    }

    /// The family's heading, as markup.
    pub(super) fn heading(&self, language: Language) -> String {
        self.entries.first().map(|entry| literal(entry.sheet.chapter().get(language))).unwrap_or_default()
    }

    /// Only a built-in family has one.
    pub(super) fn description(&self) -> Option<Description> {
        let (purpose, introduction) = match self.name {
            "design" => (words::DESIGN_PURPOSE, words::DESIGN_INTRODUCTION),
            "sizing" => (words::SIZING_PURPOSE, words::SIZING_INTRODUCTION),
            "kettner" => (words::KETTNER_PURPOSE, words::KETTNER_INTRODUCTION),
            "ellipse" => (words::ELLIPSE_PURPOSE, words::ELLIPSE_INTRODUCTION),
            "tables" => (words::TABLES_PURPOSE, words::TABLES_INTRODUCTION),
            "formulas" => (words::FORMULAS_PURPOSE, words::FORMULAS_INTRODUCTION),
            "nomograms" => (words::NOMOGRAMS_PURPOSE, words::NOMOGRAMS_INTRODUCTION),
            "rings" => (words::RINGS_PURPOSE, words::RINGS_INTRODUCTION),
            "bridges" => (words::BRIDGES_PURPOSE, words::BRIDGES_INTRODUCTION),
            _ => return None,
        };
        Some(Description { purpose, introduction })
    }
}

impl<'a> Entry<'a> {
    fn new(index: usize, sheet: &'a Sheet) -> Self {
        let parameters = sheet.ranges();
        Self { index, sheet, block: sheet.title_block(), sketch: arch_of(sheet), parameters, page: None, page_count: 0 }
    }

    /// Its number and its symbol.
    pub(super) fn label(&self) -> String {
        joined([self.block.number.as_str(), &self.block.symbol], " · ")
    }

    pub(super) fn kind(&self, language: Language) -> String {
        kind_of(self.sheet).text(language)
    }

    /// `φ_{K} = 30°` or `φ_{K} = 20° … 70°`; empty if the sheet does not set this parameter.
    pub(super) fn range_of(&self, name: &str, language: Language) -> String {
        let found = self.parameters.iter().find(|(variable, _)| variable.name == name);
        found.map(|(variable, range)| variable.between(*range, language)).unwrap_or_default()
    }
}

/// The word for the kind of a `sheet`.
pub(crate) fn kind_of(sheet: &Sheet) -> Phrase {
    match sheet.kind {
        Kind::Chart(_) => words::CHART,
        Kind::Lookup(_) => words::TABLE,
        Kind::Nomogram(_) => words::NOMOGRAM,
        Kind::Fit(_) => words::SHORT_FORMULAS,
        Kind::Form => words::FORM,
    }
}

/// Those of `parts` that are not empty.
pub(super) fn joined(parts: impl IntoIterator<Item = impl AsRef<str>>, separator: &str) -> String {
    let parts = parts.into_iter().map(|part| part.as_ref().to_owned());
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(separator)
}

/// For each of `entries`, a few words that no other has: its kind, the ranges of one parameter or of all that differ,
/// or at last its name. A single entry needs none.
pub(super) fn differences(entries: &[&Entry], language: Language) -> Vec<String> {
    let of_each = |words: &dyn Fn(&Entry) -> String| entries.iter().map(|entry| words(entry)).collect::<Vec<_>>();
    let kinds_differ = distinct(entries.iter().map(|entry| entry.kind(language))).len() > 1;
    let by_ranges_of = |names: &[&str]| {
        of_each(&|entry| {
            let kind = if kinds_differ { entry.kind(language) } else { String::new() };
            joined([kind].into_iter().chain(names.iter().map(|name| entry.range_of(name, language))), ", ")
        })
    };
    let mut names = distinct(entries.iter().flat_map(|entry| &entry.parameters).map(|(variable, _)| &*variable.name));
    names.retain(|name| count_distinct(&of_each(&|entry| entry.range_of(name, language))) > 1);
    // A designer knows the angle first.
    names.sort_by_key(|name| !["phi_k", "theta_k"].contains(name));
    // The shortest choice that tells all apart wins: no parameter, one of them, or all.
    let no_names: &[&str] = &[];
    let choices = [no_names].into_iter().chain(names.chunks(1)).chain([&names[..]]);
    let telling = choices.map(by_ranges_of).find(|words| count_distinct(words) == entries.len());
    telling.unwrap_or_else(|| of_each(&|entry| literal(&entry.sheet.name)))
}

fn count_distinct(words: &[String]) -> usize {
    words.iter().collect::<std::collections::HashSet<_>>().len()
}

/// [`differences`] among those of `entries` that have the same `key`.
pub(super) fn differences_within(
    entries: &[&Entry],
    key: &dyn Fn(&Entry) -> String,
    language: Language,
) -> Vec<String> {
    let mut words = vec![String::new(); entries.len()];
    let keys: Vec<String> = entries.iter().map(|entry| key(entry)).collect();
    for shared in distinct(&keys) {
        let places: Vec<usize> = (0..entries.len()).filter(|&place| keys[place] == *shared).collect();
        let alike: Vec<&Entry> = places.iter().map(|&place| entries[place]).collect();
        for (place, own) in places.into_iter().zip(differences(&alike, language)) {
            words[place] = own;
        }
    }
    words
}
