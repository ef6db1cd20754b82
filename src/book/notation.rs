//! The symbols and the signs of a family.

use super::entry::{Entry, SheetFamily};
use super::flow::{FlowBlock, SIZE};
use super::words;
use crate::catalogue::distinct;
use crate::draw::Text;
use crate::formula::{Formula, Variable};
use crate::language::{Language, Phrase};
use crate::sketch::{Figure, RingLoad, RingSketch, Sketch};

/// The width that a symbol may take beside its meaning.
const WIDEST_SYMBOL: f64 = 17.0;

/// A term and its meaning.
type Row = (&'static str, Phrase);

const PLACES: Row = ("S, K", words::PLACES);
const RADIUS: Row = ("r", words::RADIUS);
const ANGLE: Row = ("φ", words::SECTION_ANGLE);
const THICKNESS: Row = ("d", words::THICKNESS);
const SLOPE: Row = ("φ_{K}", words::SPRINGING_ANGLE);
const FLEXIBILITIES: [Row; 2] = [("δ_{11}, δ_{22}", words::FLEXIBILITIES), ("δ_{10}, δ_{20}", words::LOAD_TERMS)];
const SIZING: [Row; 2] = [("l", words::CHORD), ("A", words::AREA)];
const UNIT_LOADS: [Row; 2] = [("p, q, c", words::UNIT_LOADS), ("u, ω", words::UNIT_MOVEMENTS)];

/// The symbols in a figure that are no parameters.
fn symbols_of(figure: Figure) -> Vec<Row> {
    match figure {
        Figure::TaperedRing => vec![PLACES, RADIUS, ANGLE, THICKNESS, ("O", words::ELASTIC_CENTRE)],
        Figure::PlainRing => vec![PLACES, RADIUS, ANGLE, THICKNESS],
        Figure::EllipticRing => vec![PLACES, THICKNESS, SLOPE, ("a, b", words::HALF_AXES)],
        Figure::Dam => vec![("γ", words::WATER_WEIGHT)],
        Figure::Bridge => vec![
            PLACES,
            ("l, f", words::SPAN_AND_RISE),
            ("d, b", words::DEPTH_AND_WIDTH),
            ("E, F, J", words::SECTION_VALUES),
        ],
        Figure::Joint => vec![("h, k", words::DEPTH_AND_KERN)],
        Figure::RingSigns => vec![("E, α_{t}", words::CONCRETE_VALUES)],
        Figure::BridgeSigns => Vec::new(),
    }
}

/// What counts as positive: Kettner 1959, eqs. 14–17, and Gaber 1914.
fn signs_of(figure: Figure) -> Vec<Row> {
    match figure {
        Figure::RingSigns => vec![
            ("N, σ", words::COMPRESSION),
            ("M", words::RING_MOMENT),
            ("Q", words::RING_SHEAR),
            ("δ", words::UPSTREAM),
            ("p", words::WATER_PRESSURE),
            ("t", words::WARMING),
            ("Δt", words::WARMER_AIR_FACE),
        ],
        Figure::BridgeSigns => vec![
            ("P, p", words::BRIDGE_LOADS),
            ("A, H", words::REACTIONS),
            ("M", words::SAGGING),
            ("N", words::COMPRESSION),
            ("δ", words::DOWNWARD),
            ("K_{3}, M_{1}, M_{2}", words::TRANSVERSE_FORCES),
        ],
        Figure::Joint => vec![("σ_{max}, σ_{min}", words::JOINT_COMPRESSION)],
        _ => Vec::new(),
    }
}

/// The symbols of its figures, and then the parameters of its sheets.
pub(super) fn notation(family: &SheetFamily, figures: &[Figure], width: f64, language: Language) -> Vec<FlowBlock> {
    // Some rows belong to a figure, and some to what the sheets show.
    let names_flexibility = |entry: &Entry| ["δ_{1", "δ_{2"].iter().any(|start| entry.block.title.contains(start));
    let fixed = (figures.iter().flat_map(|&figure| symbols_of(figure)))
        .chain(FLEXIBILITIES.into_iter().filter(|_| family.entries.iter().any(names_flexibility)))
        .chain(SIZING.into_iter().filter(|_| rings(family).any(|ring| ring.names_chord)));
    let fixed = fixed.map(|row| in_language(row, language));
    let given = family.entries.iter().flat_map(|entry| &entry.parameters).map(|(variable, _)| variable.clone());
    let inputs = family.entries.iter().flat_map(|entry| &entry.sheet.formulas).flat_map(Formula::inputs);
    let defaults =
        inputs.flatten().filter(|parameter| parameter.default.is_some()).map(|&parameter| Variable::from(parameter));
    let explained = |variable: Variable| Some((variable.symbol, variable.meaning?.get(language).to_owned()));
    let parameters = distinct(given.chain(defaults)).into_iter().filter_map(explained);
    let mut rows = distinct(fixed.chain(parameters));
    // The ellipse's φ_K needs no line where the circle's has one.
    if rows.iter().filter(|(symbol, _)| symbol == SLOPE.0).count() > 1 {
        rows.retain(|row| *row != in_language(SLOPE, language));
    }
    definitions(&rows, width)
}

/// What counts as positive.
pub(super) fn signs(family: &SheetFamily, figures: &[Figure], width: f64, language: Language) -> Vec<FlowBlock> {
    let has_unit_loads = rings(family).flat_map(|ring| &ring.loads).any(|load| matches!(load, RingLoad::Half { .. }));
    let rows =
        figures.iter().flat_map(|&figure| signs_of(figure)).chain(UNIT_LOADS.into_iter().filter(|_| has_unit_loads));
    definitions(&rows.map(|row| in_language(row, language)).collect::<Vec<_>>(), width)
}

fn rings<'a>(family: &'a SheetFamily) -> impl Iterator<Item = &'a RingSketch> {
    let sketches = family.entries.iter().flat_map(|entry| &entry.sketch);
    sketches.filter_map(|sketch| if let Sketch::Ring(ring) = sketch { Some(ring) } else { None })
}

fn in_language((term, meaning): Row, language: Language) -> (String, String) {
    (term.to_owned(), meaning.text(language))
}

/// Terms with their meanings in a column of their own.
fn definitions(rows: &[(String, String)], width: f64) -> Vec<FlowBlock> {
    let widest = rows.iter().map(|(term, _)| Text::new(term, SIZE).width()).fold(0.0, f64::max);
    let indent = widest.min(WIDEST_SYMBOL) + 2.5;
    rows.iter().map(|(term, meaning)| FlowBlock::definition(term, meaning, indent, width)).collect()
}
