//! A row of figures across a page.

use kurbo::{Rect, Size, Vec2};

use super::flow::{FlowBlock, GREY};
use super::words;
use crate::draw::{Align, Text};
use crate::language::{Language, Phrase};
use crate::sketch::Figure;

/// The room for a figure's caption, and the white space under a band of figures, in millimetres.
const CAPTION_HEIGHT: f64 = 5.5;
pub(super) const UNDER_BAND: f64 = 4.0;

/// The width that `figures` claim in a band, in widths of a figure of signs.
pub(super) fn relative_width(figures: &[Figure]) -> f64 {
    let is_narrow = |figure: &Figure| matches!(figure, Figure::RingSigns | Figure::BridgeSigns | Figure::Joint);
    figures.iter().map(|figure| if is_narrow(figure) { 1.1 } else { 1.5 }).sum()
}

/// Figures side by side, each over its caption. It is no higher than they need.
pub(super) fn band(figures: &[Figure], size: Size, language: Language) -> FlowBlock {
    const GAP: f64 = 7.0;
    let (room, mut left) = (size.height - CAPTION_HEIGHT, 0.0);
    let (mut drawn, mut middles, mut height) = (FlowBlock::new(size.width, 0.0), Vec::new(), 0.0_f64);
    for &figure in figures {
        let width = (size.width + GAP) * relative_width(&[figure]) / relative_width(figures) - GAP;
        height = height.max(figure.draw(&mut drawn.canvas, Rect::new(left, 0.0, left + width, room), language));
        middles.push((left + width / 2.0, width));
        left += width + GAP;
    }
    let mut block = FlowBlock::new(size.width, 2.0);
    block.insert(drawn, Vec2::new(0.0, (height - room) / 2.0 + 1.0));
    for (&figure, (middle, width)) in figures.iter().zip(middles) {
        let caption = Text::new(caption(figure).get(language), 2.4).inked(GREY).shrunk_to(width);
        block.canvas.text(caption.at((middle, height + CAPTION_HEIGHT), Align::Middle));
    }
    block.height = height + CAPTION_HEIGHT + 1.0;
    block
}

fn caption(figure: Figure) -> Phrase {
    match figure {
        Figure::TaperedRing => words::TAPERED_RING,
        Figure::PlainRing => words::PLAIN_RING,
        Figure::EllipticRing => words::ELLIPTIC_RING,
        Figure::Dam => words::DAM,
        Figure::Bridge => words::BRIDGE,
        Figure::Joint => words::JOINT,
        Figure::RingSigns | Figure::BridgeSigns => words::SIGNS,
    }
}
