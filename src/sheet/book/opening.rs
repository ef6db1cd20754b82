//! The page that opens a family: its arch with dimensions, the notation, the signs, and a guide to its sheets.

use kurbo::{Rect, Size, Vec2};

use super::entry::Family;
use super::flow::{Block, Flow, GREY, Part};
use super::{front, guide, notation, words};
use crate::catalogue::distinct;
use crate::draw::sketch::{Figure, Sketch};
use crate::draw::{Align, Text, TitleBlock};
use crate::language::Language;

/// Upright A4 has two columns, and wide A4 three.
const NARROWEST_COLUMN: f64 = 76.0;
/// The heights that the figures may take, in the order of preference.
const FIGURE_HEIGHTS: [f64; 4] = [74.0, 66.0, 58.0, 50.0];
/// That of a figure which has the whole width of an upright page to itself.
const LARGE_FIGURE: f64 = 100.0;
/// The height of a figure within a column, per width of that.
const COLUMN_FIGURE: f64 = 0.6;
/// The least width of a figure of signs. One with dimensions takes half as much again.
const NARROWEST_FIGURE: f64 = 58.0;
const CAPTION_HEIGHT: f64 = 5.5;
const UNDER_BAND: f64 = 4.0;
/// A list of symbols that takes less than this share of a column stays in one piece.
const UNBROKEN_LIST: f64 = 0.3;

/// One page, or more if the guide needs them. A family without any arch has none.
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
    let signs = notation::signs(family, &figures, width, language).into_iter().reduce(Block::above);
    let mut symbols = notation::notation(family, &figures, width, language);
    if symbols.iter().map(|row| row.height).sum::<f64>() < UNBROKEN_LIST * flow.room.height {
        symbols = symbols.into_iter().reduce(Block::above).into_iter().collect();
    }
    let explanations =
        [heading("Notation", "Bezeichnungen").over(symbols), heading("Positive are", "Positiv sind").over(signs)]
            .concat();
    let guide = heading("Which sheet serves what", "Welches Blatt wofür").over(guide::guide(family, width, language));
    let warning = front::warning(&family.entries.iter().collect::<Vec<_>>(), width, language);

    // So many figures stand `across` the page. The others head the first column.
    let layout = |across: usize, height: f64| {
        let size = Size::new(width, (COLUMN_FIGURE * width).min(0.8 * height));
        let others = figures[across..].iter().map(|&figure| band(&[figure], size, language));
        let before: Vec<Block> = others.chain(explanations.iter().cloned()).collect();
        let mut band = band(&figures[..across], Size::new(flow.room.width, height), language);
        band.height += UNDER_BAND;
        let mut blocks: Vec<Block> = before.iter().chain(&guide).chain(&warning).cloned().collect();
        // The guide gets a column of its own if the page allows it.
        blocks[before.len()].breaks_column = true;
        blocks[before.len()].breaks_column = flow.fits(&blocks, band.height, flow.room.height);
        (band, blocks)
    };
    let has_room = |&count: &usize| weight(&figures[..count]) * NARROWEST_FIGURE <= flow.room.width;
    let across = (1..=figures.len()).rfind(has_room).unwrap_or(1);
    let large = (size.height > size.width && figures.len() <= 2).then_some((1, LARGE_FIGURE));
    let choices = large.into_iter().chain(FIGURE_HEIGHTS.map(|height| (across, height)));
    let mut layouts = choices.map(|(across, height)| layout(across, height));
    let fitting = layouts.find(|(band, blocks)| flow.fits(blocks, band.height, flow.room.height));
    let (band, blocks) = fitting.unwrap_or_else(|| layout(across, FIGURE_HEIGHTS[0]));
    flow.set(band, blocks)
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

/// Figures side by side, each over its caption. It is no higher than they need.
pub(super) fn band(figures: &[Figure], size: Size, language: Language) -> Block {
    const GAP: f64 = 7.0;
    let (room, mut left) = (size.height - CAPTION_HEIGHT, 0.0);
    let (mut drawn, mut middles, mut height) = (Block::new(size.width, 0.0), Vec::new(), 0.0_f64);
    for &figure in figures {
        let width = (size.width + GAP) * weight(&[figure]) / weight(figures) - GAP;
        height = height.max(figure.draw(&mut drawn.canvas, Rect::new(left, 0.0, left + width, room), language));
        middles.push((left + width / 2.0, width));
        left += width + GAP;
    }
    let mut block = Block::new(size.width, 2.0);
    block.insert(drawn, Vec2::new(0.0, (height - room) / 2.0 + 1.0));
    for (&figure, (middle, width)) in figures.iter().zip(middles) {
        let caption = Text::new(words::caption(figure, language), 2.4).inked(GREY).shrunk_to(width);
        block.canvas.text(caption.at((middle, height + CAPTION_HEIGHT), Align::Middle));
    }
    block.height = height + CAPTION_HEIGHT + 1.0;
    block
}
