//! The first page: how to work a ring by hand, and on which pages.

use kurbo::{Rect, Size, Vec2};

use super::band::{UNDER_BAND, band};
use super::entry::{Entry, SheetFamily, joined};
use super::flow::{Flow, FlowBlock, GREY, PITCH, Part, atlas_title_block};
use super::words;
use crate::draw::{Align, Pen, Text};
use crate::formula::{Formula, Variable};
use crate::grid::Setting;
use crate::language::Language;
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
    let line = language.pick(
        "Start here: how to work a ring of an arch dam by hand. Print at 100 %, without fitting to the page.",
        "Zum Einstieg: eine Lamelle einer Gewölbemauer von Hand. In Originalgröße drucken, ohne Anpassung an die Seite.",
    );
    let flow = Flow::new(&atlas_title_block(line, language), size, NARROWEST_COLUMN);
    let width = flow.column_width();
    let heading = |english, german| FlowBlock::heading(language.pick(english, german), width);
    let steps = steps(&present, present.len() == route.len(), width, language);
    let text = [
        heading("A ring by hand, at any angle", "Eine Lamelle von Hand, bei jedem Winkel").over(steps),
        warning(&entries, width, language).into_iter().collect(),
        heading("In this atlas", "In diesem Atlas").over([parts(families, contents_page, width, language)]),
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
    let step = |number: usize, english, german, sheets: &dyn Fn(&str) -> bool| {
        let mut block = FlowBlock::new(width, 1.6);
        block.canvas.text(plain(&number.to_string()).bold().at((1.0, SIZE), Align::Start));
        block.write(language.pick(english, german), plain, [INDENT, width]);
        for entry in present.iter().filter(|entry| sheets(&entry.sheet.name)) {
            let markup = joined([&entry.label(), &entry.block.title], ":  ");
            block.refer(&markup, |markup| Text::new(markup, 0.9 * SIZE).inked(GREY), 1.5 * INDENT, entry.page);
        }
        block
    };
    let mut steps = vec![
        step(
            1,
            "Copy the blank form, and enter the ring and its loads. It holds for a circle with φ_{K} from 20° to 70° and \
             d_{S}/d_{K} from 0.3\u{a0}to\u{a0}1, on rigid or yielding rock.",
            "Das leere Formblatt kopieren und die Lamelle mit ihren Lasten eintragen. Es gilt für den Kreisbogen mit φ_{K} \
             von 20° bis 70° und d_{S}/d_{K} von 0,3\u{a0}bis\u{a0}1, auf starrem oder nachgiebigem Fels.",
            &|name| name == BLANK_FORM,
        ),
        step(
            2,
            "Take one reading from each of these sheets, at your φ_{K} and d_{S}/d_{K}. Between two curves, divide the \
             distance on the paper.",
            "Auf jedem dieser Blätter einen Wert ablesen, beim eigenen φ_{K} und d_{S}/d_{K}. Zwischen zwei Kurven den \
             Abstand auf dem Papier teilen.",
            &|name| name != BLANK_FORM && name != WORKED_FORM,
        ),
        step(
            3,
            "Work down the form with a calculator. It ends in the edge stresses and the crown’s movement under water, \
             warming and a gradient of temperature. For d_{S}/r from 0.025 to 0.3 and μ up to 2, readings to 0.2\u{a0}mm \
             give the stresses of each load within 1\u{a0}% of the largest. The dashed lines on the sheets are the readings of \
             the example.",
            "Das Formblatt Zeile für Zeile rechnen. Es endet mit den Randspannungen und der Scheitelverschiebung infolge \
             Wasserdruck, Erwärmung und Temperaturgefälle. Für d_{S}/r von 0,025 bis 0,3 und μ bis 2 \
             geben Ablesungen auf 0,2\u{a0}mm die Spannungen jeder Last auf 1\u{a0}% der größten genau. \
             Die gestrichelten Linien auf den Blättern sind die Ablesungen \
             des Beispiels.",
            &|name| name == WORKED_FORM,
        ),
    ];
    if !is_complete {
        let lack = language.pick(
            "This atlas lacks sheets of that route. The command “tafeln build design --format pdf” makes them all.",
            "Diesem Atlas fehlen Blätter dieses Weges. Der Befehl „tafeln build design --format pdf --lang de“ erzeugt alle.",
        );
        let mut block = FlowBlock::new(width, 1.6);
        block.write(lack, |markup| plain(markup).bold(), [INDENT, width]);
        steps.push(block);
    }
    steps
}

fn is_h1_at_one_angle(entry: &Entry) -> bool {
    let is_fixed_angle =
        |(variable, setting): &(Variable, Setting)| variable.name == "phi_k" && setting.single().is_some();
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
    let heading = language
        .pick("Do not interpolate between the sheets for H_{1}", "Nicht zwischen den Blättern für H_{1} interpolieren");
    let reason = language.pick(
        "Each of Kettner’s sheets for H_{1}, H_{2} and H_{3} holds for its own φ_{K} only. H_{1} changes so fast with the \
         angle that a value taken between two sheets can put the moments out by as much as 41\u{a0}%. At any other angle, \
         take the form and the sheets of “Any ring by hand”.",
        "Jedes von Kettners Blättern für H_{1}, H_{2} und H_{3} gilt nur für sein φ_{K}. H_{1} ändert sich so rasch mit dem \
         Winkel, dass ein zwischen zwei Blättern genommener Wert die Momente um bis zu 41\u{a0}% verfälschen kann. Bei \
         jedem anderen Winkel gelten das Formblatt und die Blätter von „Jede Lamelle von Hand“.",
    );
    let mut text = FlowBlock::new(width - 2.0 * PADDING, 0.0);
    text.write(heading, |markup| Text::new(markup, 2.8).bold(), [0.0, text.width]);
    text.write(reason, |markup| Text::new(markup, 2.6), [0.0, text.width]);
    if !sheets.is_empty() {
        // One line whatever the numbers are, so that they cannot change the count of pages.
        let places = format!("{} {}", language.pick("Pages of H_{1}:", "Seiten mit H_{1}:"), page_ranges(&sheets));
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
    block.refer(language.pick("Contents", "Inhalt"), plain, 0.0, Some(contents_page));
    for family in families.iter().take(MOST_FAMILIES) {
        let markup = joined([&family.heading(language), words::purpose(family.name, language)], ": ");
        block.refer(&markup, plain, 0.0, family.page);
    }
    block
}
