//! The page that opens a family: its arch with dimensions, the notation, the signs, and a guide to its sheets.

use kurbo::{Rect, Size};

use super::entry::Family;
use super::flow::{Block, Flow, GREY, Part};
use super::{front, guide, notation, words};
use crate::catalogue::distinct;
use crate::draw::sketch::{Figure, Sketch};
use crate::draw::{Align, Text, TitleBlock};
use crate::language::Language;

/// Upright A4 has two columns, and wide A4 three.
pub(super) const NARROWEST_COLUMN: f64 = 76.0;
/// The heights that the figures may take, in the order of preference.
const FIGURE_HEIGHTS: [f64; 6] = [78.0, 72.0, 66.0, 60.0, 55.0, 50.0];
/// The least width of a figure of signs. One with dimensions takes half as much again.
const NARROWEST_FIGURE: f64 = 58.0;
const CAPTION_HEIGHT: f64 = 5.5;

/// One page for the sheets of the atlas, and more if the guide needs them. A family without any arch has none.
///
/// Entries that have no page get no numbers and no links.
pub(crate) fn opening(family: &Family, size: Size, language: Language) -> Part {
    let figures = figures(family);
    if figures.is_empty() {
        return Part::default();
    }
    let block = TitleBlock {
        number: language.pick("Guide", "Wegweiser").to_owned(),
        title: family.heading(language),
        lines: words::introduction(family.name, language).into_iter().map(str::to_owned).collect(),
        name: family.name.to_owned(),
        ..TitleBlock::default()
    };
    let flow = Flow::new(&block, size, NARROWEST_COLUMN);
    let width = flow.column_width();
    let heading = |english, german| Block::heading(language.pick(english, german), width);
    let signs = figures.iter().flat_map(|&figure| words::signs(figure));
    let signs: Vec<_> =
        signs.map(|&[term, english, german]| (term.to_owned(), language.pick(english, german).to_owned())).collect();
    let text = [
        heading("Notation", "Bezeichnungen").over(notation::notation(family, &figures, width, language)),
        heading("Positive are", "Positiv sind").over(notation::definitions(&signs, width)),
        heading("Which sheet serves what", "Welches Blatt wofür").over(guide::guide(family, width, language)),
        front::warning(&family.entries.iter().collect::<Vec<_>>(), width, language).into_iter().collect(),
    ]
    .concat();

    // The figures that have no room across the page head the first column.
    let across = (1..=figures.len()).rfind(|&count| weight(&figures[..count]) * NARROWEST_FIGURE <= flow.room.width);
    let (banded, others) = figures.split_at(across.unwrap_or(1));
    let blocks = |height: f64| {
        let others = others.iter().map(|&figure| band(&[figure], Size::new(width, height.min(0.62 * width)), language));
        others.chain(text.iter().cloned()).collect::<Vec<_>>()
    };
    let fitting = FIGURE_HEIGHTS.into_iter().find(|&height| flow.fits(&blocks(height), height + 2.0, flow.room.height));
    let height = fitting.unwrap_or(FIGURE_HEIGHTS[2]);
    flow.set(band(banded, Size::new(flow.room.width, height), language), blocks(height))
}

/// Those of the arches that the sheets are about, and then those of their signs.
fn figures(family: &Family) -> Vec<Figure> {
    let of_sketch = |sketch: &Sketch| match sketch {
        Sketch::Ring(ring) if ring.body.is_elliptic() => vec![Figure::EllipticRing, Figure::RingSigns],
        Sketch::Ring(ring) if ring.body.is_tapered() => vec![Figure::TaperedRing, Figure::RingSigns],
        Sketch::Ring(_) => vec![Figure::PlainRing, Figure::RingSigns],
        Sketch::Dam(_) => vec![Figure::Dam],
        Sketch::Bridge(_) => vec![Figure::Bridge, Figure::BridgeSigns],
        Sketch::Joint(_) => vec![Figure::Joint],
    };
    let mut figures = distinct(family.entries.iter().flat_map(|entry| &entry.block.sketch).flat_map(of_sketch));
    if figures.contains(&Figure::TaperedRing) {
        figures.retain(|&figure| figure != Figure::PlainRing);
    }
    figures.sort();
    figures
}

fn weight(figures: &[Figure]) -> f64 {
    let is_narrow = |figure: &Figure| matches!(figure, Figure::RingSigns | Figure::BridgeSigns | Figure::Joint);
    figures.iter().map(|figure| if is_narrow(figure) { 1.1 } else { 1.5 }).sum()
}

/// Figures side by side, each over its caption.
pub(super) fn band(figures: &[Figure], size: Size, language: Language) -> Block {
    const GAP: f64 = 5.0;
    let (mut block, mut left) = (Block::new(size.width, 2.0), 0.0);
    for &figure in figures {
        let width = (size.width + GAP) * weight(&[figure]) / weight(figures) - GAP;
        figure.draw(&mut block.canvas, Rect::new(left, 0.0, left + width, size.height - CAPTION_HEIGHT), language);
        let caption = Text::new(words::caption(figure, language), 2.4).inked(GREY).shrunk_to(width);
        block.canvas.text(caption.at((left + width / 2.0, size.height - 2.0), Align::Middle));
        left += width + GAP;
    }
    block.height = size.height + 2.0;
    block
}
