//! The page that opens a family: its arch with dimensions, the notation, the signs, and a guide to its sheets.

use kurbo::Size;

use super::band::{UNDER_BAND, band, relative_width};
use super::entry::SheetFamily;
use super::flow::{Flow, FlowBlock, Part};
use super::{front, guide, notation, words};
use crate::catalogue::distinct;
use crate::draw::TitleBlock;
use crate::language::{Language, Phrase};
use crate::sketch::{Figure, Sketch};

/// Upright A4 has two columns, and wide A4 three.
const NARROWEST_COLUMN: f64 = 76.0;
/// The heights that the figures may take, in the order of preference.
const FIGURE_HEIGHTS: [f64; 4] = [74.0, 66.0, 58.0, 50.0];
/// The height of a figure which has the whole width of an upright page to itself.
const LARGE_FIGURE: f64 = 100.0;
/// The height of a figure within a column, per width of that.
const COLUMN_FIGURE: f64 = 0.6;
/// The least width of a figure of signs. One with dimensions takes half as much again.
const NARROWEST_FIGURE: f64 = 58.0;
/// An opening is set this much smaller if that keeps it on one page.
const SMALL_PRINT: f64 = 0.88;
/// A list of symbols that takes less than this share of a column stays in one piece.
const UNBROKEN_LIST: f64 = 0.3;

/// One page, or more if the guide needs them. A family without any arch has none.
///
/// Entries that have no page get no numbers and no links.
pub(crate) fn opening(family: &SheetFamily, size: Size, language: Language) -> Part {
    let figures = figures(family);
    if figures.is_empty() {
        return Part::default();
    }
    let block = TitleBlock {
        number: words::GUIDE.text(language),
        title: family.heading(language),
        lines: family.description().iter().map(|own| own.introduction.text(language)).collect(),
        name: family.name.to_owned(),
        office: family.entries.iter().take(1).flat_map(|entry| entry.sheet.book_office.parts(language)).collect(),
        ..TitleBlock::default()
    };
    let flow = Flow::new(&block, size, NARROWEST_COLUMN);
    let on_one_page = |flow: &Flow| Opening::new(family, &figures, flow, language).on_one_page();
    let one_page = on_one_page(&flow).or_else(|| on_one_page(&flow.scaled(SMALL_PRINT)));
    one_page.unwrap_or_else(|| Opening::new(family, &figures, &flow, language).with_guide_overleaf())
}

/// What an opening says, set for the columns of `flow`.
struct Opening<'a> {
    flow: &'a Flow,
    figures: &'a [Figure],
    language: Language,
    /// The notation and the signs.
    explanations: Vec<FlowBlock>,
    guide: Vec<FlowBlock>,
}

impl<'a> Opening<'a> {
    fn new(family: &SheetFamily, figures: &'a [Figure], flow: &'a Flow, language: Language) -> Self {
        let width = flow.column_width();
        let heading = |heading: Phrase| FlowBlock::heading(heading.get(language), width);
        let mut symbols = notation::notation(family, figures, width, language);
        if symbols.iter().map(|row| row.height).sum::<f64>() < UNBROKEN_LIST * flow.room.height {
            symbols = symbols.into_iter().reduce(FlowBlock::above).into_iter().collect();
        }
        let mut explanations = heading(words::NOTATION_HEADING).over(symbols);
        let signs = notation::signs(family, figures, width, language).into_iter().reduce(FlowBlock::above);
        explanations.extend(heading(words::SIGNS_HEADING).over(signs));
        let mut guide = heading(words::GUIDE_HEADING).over(guide::guide(family, width, language));
        guide.extend(front::warning(&family.entries.iter().collect::<Vec<_>>(), width, language));
        Self { flow, figures, language, explanations, guide }
    }

    /// The number of figures that have room side by side.
    fn most_across(&self) -> usize {
        let has_room =
            |&count: &usize| relative_width(&self.figures[..count]) * NARROWEST_FIGURE <= self.flow.room.width;
        (1..=self.figures.len()).rfind(has_room).unwrap_or(1)
    }

    /// A band of figures `across` the page, and the blocks under it: the other figures and the explanations.
    fn layout(&self, across: usize, height: f64) -> (FlowBlock, Vec<FlowBlock>) {
        let width = self.flow.column_width();
        let size = Size::new(width, (COLUMN_FIGURE * width).min(0.8 * height));
        let others = self.figures[across..].iter().map(|&figure| band(&[figure], size, self.language));
        let mut band = band(&self.figures[..across], Size::new(self.flow.room.width, height), self.language);
        band.height += UNDER_BAND;
        (band, others.chain(self.explanations.iter().cloned()).collect())
    }

    /// The opening on one page, with the largest figures that leave room for the rest. `None` if it does not fit.
    fn on_one_page(&self) -> Option<Part> {
        let room = self.flow.room;
        let large = (room.height > room.width && self.figures.len() <= 2).then_some((1, LARGE_FIGURE));
        let mut choices = large.into_iter().chain(FIGURE_HEIGHTS.map(|height| (self.most_across(), height)));
        choices.find_map(|(across, height)| {
            let (band, mut blocks) = self.layout(across, height);
            let start = blocks.len();
            blocks.extend(self.guide.iter().cloned());
            // The guide gets a column of its own if the page allows it.
            let fits = [true, false].into_iter().any(|breaks_column| {
                blocks[start].breaks_column = breaks_column;
                self.flow.fits(&blocks, band.height, room.height)
            });
            fits.then(|| self.flow.set(band, blocks))
        })
    }

    fn with_guide_overleaf(self) -> Part {
        let (band, blocks) = self.layout(self.most_across(), FIGURE_HEIGHTS[0]);
        let mut part = self.flow.set(band, blocks);
        part.append(self.flow.set(FlowBlock::new(0.0, 0.0), self.guide));
        part
    }
}

/// The figures of the arches that the sheets are about, and then those of their signs.
fn figures(family: &SheetFamily) -> Vec<Figure> {
    let of_sketch = |sketch: &Sketch| match sketch {
        Sketch::Ring(ring) if ring.body.is_elliptic() => vec![Figure::EllipticRing, Figure::RingSigns],
        Sketch::Ring(ring) if ring.body.is_tapered() => vec![Figure::TaperedRing, Figure::RingSigns],
        Sketch::Ring(_) => vec![Figure::PlainRing, Figure::RingSigns],
        Sketch::Dam(_) => vec![Figure::Dam],
        Sketch::Bridge(_) => vec![Figure::Bridge, Figure::BridgeSigns],
        Sketch::Joint(_) => vec![Figure::Joint],
    };
    let mut figures = distinct(family.entries.iter().flat_map(|entry| &entry.sketch).flat_map(of_sketch));
    if figures.contains(&Figure::TaperedRing) {
        figures.retain(|&figure| figure != Figure::PlainRing);
    }
    figures.sort();
    figures
}
