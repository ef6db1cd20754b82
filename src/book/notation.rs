//! The symbols and the signs of a family.

use super::entry::{Entry, SheetFamily};
use super::flow::{FlowBlock, SIZE};
use super::words;
use crate::catalogue::distinct;
use crate::draw::Text;
use crate::formula::{Formula, Variable};
use crate::language::Language;
use crate::sketch::{Figure, RingLoad, RingSketch, Sketch};

/// The width that a symbol may take beside its meaning.
const WIDEST_SYMBOL: f64 = 17.0;

/// The symbols of its figures, and then the parameters of its sheets.
pub(super) fn notation(family: &SheetFamily, figures: &[Figure], width: f64, language: Language) -> Vec<FlowBlock> {
    // Some rows belong to a figure, and some to what the sheets show.
    let names_flexibility = |entry: &Entry| ["δ_{1", "δ_{2"].iter().any(|start| entry.block.title.contains(start));
    let fixed = (figures.iter().flat_map(|&figure| words::symbols(figure)))
        .chain(words::FLEXIBILITIES.iter().filter(|_| family.entries.iter().any(names_flexibility)))
        .chain(words::SIZING.iter().filter(|_| rings(family).any(|ring| ring.names_chord)));
    let fixed = fixed.map(|row| in_language(row, language));
    let given = family.entries.iter().flat_map(|entry| &entry.parameters).map(|(variable, _)| variable.clone());
    let inputs = family.entries.iter().flat_map(|entry| &entry.sheet.formulas).flat_map(Formula::inputs);
    let defaults =
        inputs.flatten().filter(|parameter| parameter.default.is_some()).map(|&parameter| Variable::from(parameter));
    let explained = |variable: Variable| Some((variable.symbol, variable.meaning?.get(language).to_owned()));
    let parameters = distinct(given.chain(defaults)).into_iter().filter_map(explained);
    let mut rows = distinct(fixed.chain(parameters));
    // The ellipse's φ_K needs no line where the circle's has one.
    if rows.iter().filter(|(symbol, _)| symbol == words::SLOPE[0]).count() > 1 {
        rows.retain(|row| *row != in_language(&words::SLOPE, language));
    }
    definitions(&rows, width)
}

/// What counts as positive.
pub(super) fn signs(family: &SheetFamily, figures: &[Figure], width: f64, language: Language) -> Vec<FlowBlock> {
    let has_unit_loads = rings(family).flat_map(|ring| &ring.loads).any(|load| matches!(load, RingLoad::Half { .. }));
    let rows = figures
        .iter()
        .flat_map(|&figure| words::signs(figure))
        .chain(words::UNIT_LOADS.iter().filter(|_| has_unit_loads));
    definitions(&rows.map(|row| in_language(row, language)).collect::<Vec<_>>(), width)
}

fn rings<'a>(family: &'a SheetFamily) -> impl Iterator<Item = &'a RingSketch> {
    let sketches = family.entries.iter().flat_map(|entry| &entry.sketch);
    sketches.filter_map(|sketch| if let Sketch::Ring(ring) = sketch { Some(ring) } else { None })
}

fn in_language(&[term, english, german]: &words::Row, language: Language) -> (String, String) {
    (term.to_owned(), language.pick(english, german).to_owned())
}

/// Terms with their meanings in a column of their own.
fn definitions(rows: &[(String, String)], width: f64) -> Vec<FlowBlock> {
    let widest = rows.iter().map(|(term, _)| Text::new(term, SIZE).width()).fold(0.0, f64::max);
    let indent = widest.min(WIDEST_SYMBOL) + 2.5;
    rows.iter().map(|(term, meaning)| FlowBlock::definition(term, meaning, indent, width)).collect()
}
