//! The symbols of a family: those of its figures, and then the parameters of its sheets.

use super::entry::Family;
use super::flow::{Block, SIZE};
use super::words;
use crate::catalogue::distinct;
use crate::draw::Text;
use crate::draw::sketch::Figure;
use crate::formula::{Formula, Variable};
use crate::language::Language;

/// The width that a symbol may take beside its meaning.
const WIDEST_SYMBOL: f64 = 17.0;

pub(super) fn notation(family: &Family, figures: &[Figure], width: f64, language: Language) -> Vec<Block> {
    let of_figures = figures.iter().flat_map(|&figure| words::symbols(figure));
    let of_figures =
        of_figures.map(|&[symbol, english, german]| (symbol.to_owned(), language.pick(english, german).to_owned()));
    let given = family.entries.iter().flat_map(|entry| &entry.parameters).map(|(variable, _)| variable.clone());
    let inputs = family.entries.iter().flat_map(|entry| &entry.sheet.formulas).flat_map(Formula::inputs);
    let defaults =
        inputs.flatten().filter(|parameter| parameter.default.is_some()).map(|&parameter| Variable::from(parameter));
    let explained = |variable: Variable| Some((variable.symbol, variable.meaning?.get(language).to_owned()));
    let parameters = distinct(given.chain(defaults)).into_iter().filter_map(explained);
    definitions(&distinct(of_figures.chain(parameters)), width)
}

/// Terms with their meanings in a column of their own.
pub(super) fn definitions(rows: &[(String, String)], width: f64) -> Vec<Block> {
    let widest = rows.iter().map(|(term, _)| Text::new(term, SIZE).width()).fold(0.0, f64::max);
    let indent = widest.min(WIDEST_SYMBOL) + 2.5;
    rows.iter().map(|(term, meaning)| Block::definition(term, meaning, indent, width)).collect()
}
