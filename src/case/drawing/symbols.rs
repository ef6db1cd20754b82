//! The signs that the drawings of rings and of bridges share.

use kurbo::{Line, Point, Vec2};

use crate::case::words;
use crate::draw::{Align, Ink, Page, Pen, Text};
use crate::language::Language;

/// The size of words in a drawing.
pub(in crate::case) const SIZE: f64 = 2.8;
pub(in crate::case) const AXIS: Pen = Pen::solid(0.18).dashed(&[3.0, 0.7, 0.4, 0.7]);
pub(in crate::case) const MASONRY: Ink = Ink::grey(232);

/// The room after each entry of a legend.
pub(in crate::case) const GAP: f64 = 4.5;

/// The symbol that an entry of a legend explains.
#[derive(Clone, Copy)]
pub(in crate::case) enum LegendSymbol {
    Line(Pen),
    Area(Ink),
    ElasticCentre,
}

impl LegendSymbol {
    fn width(self) -> f64 {
        if matches!(self, Self::ElasticCentre) { 3.0 } else { 8.0 }
    }
}

pub(in crate::case) fn legend_width(entries: &[(LegendSymbol, &str)]) -> f64 {
    entries.iter().map(|(symbol, words)| symbol.width() + 1.5 + Text::new(words, SIZE).width() + GAP).sum()
}

/// Draws a legend in one row, from `at` to the right.
pub(in crate::case) fn legend(page: &mut Page, mut at: Point, entries: &[(LegendSymbol, &str)]) {
    for &(symbol, words) in entries {
        let width = symbol.width();
        match symbol {
            LegendSymbol::Line(pen) => page.line([at, at + (width, 0.0)], pen),
            LegendSymbol::Area(ink) => {
                page.area([(0.0, -1.4), (width, -1.4), (width, 1.4), (0.0, 1.4)].map(|corner| at + corner), ink);
            }
            LegendSymbol::ElasticCentre => centre_mark(page, at + (width / 2.0, 0.0)),
        }
        let text = Text::new(words, SIZE).centred_on(at + (width + 1.5, 0.0), Align::Start);
        at.x += legend_width(&[(symbol, words)]);
        page.text(text);
    }
}

/// The entry of a legend for [`centre_mark`].
pub(in crate::case) fn elastic_centre(language: Language) -> (LegendSymbol, &'static str) {
    (LegendSymbol::ElasticCentre, words::ELASTIC_CENTRE.get(language))
}

pub(in crate::case) fn centre_mark(page: &mut Page, at: Point) {
    page.ring(at);
    let arms = [Vec2::new(1.5, 0.0), Vec2::new(0.0, 1.5)];
    page.segments("elastic-centre", arms.map(|arm| Line::new(at - arm, at + arm)), Pen::HAIRLINE);
}

/// An abutment's face, hatched on the side of the rock. It runs from `inner` for `depth` along the
/// unit vector `across`; `outward` is the unit vector into the rock.
pub(in crate::case) fn rock(page: &mut Page, inner: Point, depth: f64, across: Vec2, outward: Vec2) {
    const PITCH: f64 = 1.5;
    // A section out of all proportion has a face that runs far beyond the page.
    const MOST_STROKES: usize = 1000;
    let (start, length) = (inner - 2.0 * across, depth + 4.0);
    let feet = (0..(length / PITCH) as usize).take(MOST_STROKES).map(|index| start + across * (PITCH * index as f64));
    page.segments("rock", feet.map(|foot| Line::new(foot, foot + (outward + across) * 1.7)), Pen::HAIRLINE);
    page.line([start, start + across * length], Pen::HEAVY);
}
