//! The first page: how to work a ring by hand, and on which pages.

use kurbo::{Rect, Size, Vec2};

use super::band::{UNDER_BAND, band};
use super::entry::{Entry, SheetFamily, joined};
use super::flow::{Flow, FlowBlock, GREY, PITCH, Part, atlas_title_block};
use super::words;
use crate::draw::{Align, Pen, Text};
use crate::formula::{Formula, Span, Variable};
use crate::language::{Language, Phrase};
use crate::sheet::select;
use crate::sketch::Figure;

/// The family of the route, and its two forms. Its other sheets are read in their order.
const ROUTE: &str = "design";
const BLANK_FORM: &str = "design/form";
const WORKED_FORM: &str = "design/form-worked";

/// Upright paper has one column, and wide paper two.
const NARROWEST_COLUMN: f64 = 115.0;
/// The heights that the figures may take, in the order of preference.
const FIGURE_HEIGHTS: [f64; 5] = [76.0, 68.0, 60.0, 52.0, 44.0];
/// The type size of this page, and the room left of a step for its number, in millimetres.
const SIZE: f64 = 2.9;
const INDENT: f64 = 6.5;

/// The first page. There is none unless the run has sheets of the route, or such as the route replaces.
pub(super) fn front(families: &[SheetFamily], contents_page: usize, size: Size, language: Language) -> Part {
    let entries: Vec<&Entry> = families.iter().flat_map(|family| &family.entries).collect();
    let route: Vec<String> =
        select::built_in_names().into_iter().filter(|name| name.split('/').next() == Some(ROUTE)).collect();
    let present: Vec<&Entry> = entries.iter().copied().filter(|entry| route.contains(&entry.sheet.name)).collect();
    if present.is_empty() && !entries.iter().any(|entry| is_h1_at_one_angle(entry)) {
        return Part::default();
    }
    let line = words::FRONT_LINE.get(language);
    let flow = Flow::new(&atlas_title_block(families, line, language), size, NARROWEST_COLUMN);
    let width = flow.column_width();
    let heading = |heading: Phrase| FlowBlock::heading(heading.get(language), width);
    let steps = steps(&present, present.len() == route.len(), width, language);
    let text = [
        heading(words::ROUTE_HEADING).over(steps),
        warning(&entries, width, language).into_iter().collect(),
        heading(words::PARTS_HEADING).over([parts(families, contents_page, width, language)]),
    ]
    .concat();
    let figures = |height: f64| {
        let mut band = band(&[Figure::TaperedRing, Figure::RingSigns], Size::new(flow.room.width, height), language);
        band.height += UNDER_BAND;
        band
    };
    let fitting = FIGURE_HEIGHTS.into_iter().map(figures).find(|band| flow.fits(&text, band.height, flow.room.height));
    flow.set(fitting.unwrap_or(FlowBlock::new(width, 0.0)), text)
}

fn plain(markup: &str) -> Text {
    Text::new(markup, SIZE)
}

/// The three steps of the route. `present` are the sheets of the route that the run has.
fn steps(present: &[&Entry], is_complete: bool, width: f64, language: Language) -> Vec<FlowBlock> {
    let step = |number: usize, text: Phrase, sheets: &dyn Fn(&str) -> bool| {
        let mut block = FlowBlock::new(width, 1.6);
        block.canvas.text(plain(&number.to_string()).bold().at((1.0, SIZE), Align::Start));
        block.write(text.get(language), plain, [INDENT, width]);
        for entry in present.iter().filter(|entry| sheets(&entry.sheet.name)) {
            let markup = joined([&entry.label(), &entry.block.title], ":  ");
            block.refer(&markup, |markup| Text::new(markup, 0.9 * SIZE).inked(GREY), 1.5 * INDENT, entry.page);
        }
        block
    };
    let mut steps = vec![
        step(1, words::STEP_ENTER, &|name| name == BLANK_FORM),
        step(2, words::STEP_READ, &|name| name != BLANK_FORM && name != WORKED_FORM),
        step(3, words::STEP_CALCULATE, &|name| name == WORKED_FORM),
    ];
    if !is_complete {
        let lack = words::ROUTE_INCOMPLETE.get(language);
        let mut block = FlowBlock::new(width, 1.6);
        block.write(lack, |markup| plain(markup).bold(), [INDENT, width]);
        steps.push(block);
    }
    steps
}

fn is_h1_at_one_angle(entry: &Entry) -> bool {
    let is_fixed_angle = |(variable, range): &(Variable, Span)| variable.name == "phi_k" && range.low == range.high;
    let is_h1 = |formula: &Formula| formula.as_function().is_some_and(|function| function.name() == "perkins.H1");
    entry.sheet.formulas.iter().any(is_h1) && entry.parameters.iter().any(is_fixed_angle)
}

/// The pages on which `entries` start, with those that follow each other as one range: `12–17, 80`.
fn page_ranges(entries: &[&Entry]) -> String {
    let runs = entries.chunk_by(|one, next| one.index + 1 == next.index);
    let range = |run: &[&Entry]| {
        let [first, last] = [run.first()?.page? + 1, run.last()?.page? + run.last()?.page_count];
        Some(if first == last { first.to_string() } else { format!("{first}–{last}") })
    };
    joined(runs.filter_map(range), ", ")
}

/// A box that warns against interpolating between the sheets for H₁, if `entries` have one or belong to the route.
pub(super) fn warning(entries: &[&Entry], width: f64, language: Language) -> Option<FlowBlock> {
    const PADDING: f64 = 2.2;
    let sheets: Vec<&Entry> = entries.iter().copied().filter(|entry| is_h1_at_one_angle(entry)).collect();
    if sheets.is_empty() && entries.iter().all(|entry| entry.sheet.family() != ROUTE) {
        return None;
    }
    let heading = words::H1_WARNING.get(language);
    let reason = words::H1_REASON.get(language);
    let mut text = FlowBlock::new(width - 2.0 * PADDING, 0.0);
    text.write(heading, |markup| Text::new(markup, 2.8).bold(), [0.0, text.width]);
    text.write(reason, |markup| Text::new(markup, 2.6), [0.0, text.width]);
    if !sheets.is_empty() {
        // One line whatever the numbers are, so that they cannot change the count of pages.
        let places = words::pages_of_h1(page_ranges(&sheets)).text(language);
        let line = Text::new(&places, 2.6).shrunk_to(text.width).at((0.0, text.height + 2.6), Align::Start);
        text.canvas.text(if sheets[0].page.is_some() { line } else { plain("") });
        text.links
            .extend(sheets[0].page.map(|page| (Rect::new(0.0, text.height, text.width, text.height + PITCH), page)));
        text.height += PITCH;
    }
    let mut block = FlowBlock::new(width, 4.0);
    block.insert(text, Vec2::new(PADDING, PADDING));
    block.height += PADDING / 2.0;
    block.canvas.outline("warning", Rect::new(0.0, 0.0, width, block.height), Pen::HEAVY);
    Some(block)
}

/// The contents and the families, with their pages.
fn parts(families: &[SheetFamily], contents_page: usize, width: f64, language: Language) -> FlowBlock {
    /// The contents name any further ones.
    const MOST_FAMILIES: usize = 12;
    let mut block = FlowBlock::new(width, 0.6);
    block.refer(words::CONTENTS.get(language), plain, 0.0, Some(contents_page));
    for family in families.iter().take(MOST_FAMILIES) {
        let purpose = family.description().map(|own| own.purpose.text(language));
        let markup = joined([family.heading(language), purpose.unwrap_or_default()], ": ");
        block.refer(&markup, plain, 0.0, family.page);
    }
    block
}
