//! The families of built-in sheets.

use super::words;
use crate::language::Phrase;

/// The folders of charts/ in the atlas's order, with their headings.
pub(super) const FAMILIES: [(&str, Phrase); 9] = [
    ("design", words::DESIGN),
    ("sizing", words::SIZING),
    ("kettner", words::KETTNER),
    ("ellipse", words::ELLIPSE),
    ("tables", words::TABLES),
    ("formulas", words::FORMULAS),
    ("nomograms", words::NOMOGRAMS),
    ("rings", words::RINGS),
    ("bridges", words::BRIDGES),
];

pub(crate) fn heading(family: &str) -> Phrase {
    match FAMILIES.into_iter().find(|(name, _)| *name == family) {
        Some((_, heading)) => heading,
        None if family.is_empty() => words::OTHER_SHEETS,
        None => Phrase::same(family),
    }
}

pub(super) fn is_family(name: &str) -> bool {
    FAMILIES.iter().any(|(family, _)| *family == name)
}
