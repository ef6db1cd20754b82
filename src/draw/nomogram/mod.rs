//! Alignment nomograms: three graduated scales in a frame, a sample line and a legend.

mod lettering;
mod ruler;
mod spine;

use kurbo::{Affine, Insets, Line, Point, Rect};
use lettering::Lettering;
use ruler::Ruler;
pub(crate) use spine::Spine;

use super::{Align, Axis, Page, Pen, Text};
use crate::language::Language;

const LEGEND_LINES: usize = 3;
const LEGEND_PITCH: f64 = 4.3;
const PADDING: f64 = 2.6;

/// One scale with its words, which are markup.
pub(crate) struct NamedScale<'a> {
    pub(crate) spine: &'a Spine,
    /// The values that must be on it. It ends at the first tick beyond them, if the spine has one.
    pub(crate) needed: Axis,
    /// For programs that read the SVG.
    pub(crate) name: String,
    pub(crate) symbol: String,
    pub(crate) caption: String,
    /// What follows each number.
    pub(crate) unit_sign: &'static str,
}

/// A nomogram with its ticks and numbers in place.
pub(crate) struct Nomogram<'a> {
    area: Rect,
    rulers: Vec<Ruler<'a>>,
    lettering: Lettering,
}

impl<'a> Nomogram<'a> {
    /// The part of `area` that the scales may fill; the rest is for their lettering and the legend.
    ///
    /// It stands upright, and comes with the turn that lays it on a wide page, so that the scales
    /// always run the long way.
    pub(crate) fn field(area: Rect) -> (Rect, Affine) {
        let field = above_legend(area) - Insets::new(18.0, 13.0, 18.0, 8.0);
        if field.height() >= field.width() {
            return (field, Affine::IDENTITY);
        }
        (Rect::new(0.0, 0.0, field.height(), field.width()), Affine::new([0.0, 1.0, -1.0, 0.0, field.x1, field.y0]))
    }

    /// Each of the `seconds` comes with the number of the scale on whose other side it stands.
    pub(crate) fn new(
        area: Rect,
        scales: &'a [NamedScale<'a>; 3],
        seconds: &'a [(usize, NamedScale<'a>)],
        language: Language,
    ) -> Self {
        let mut rulers: Vec<Ruler> = Vec::new();
        // The last scale is the result's, to whose ticks and numbers the others give way.
        for (index, scale) in scales.iter().enumerate().rev() {
            let others = [1, 2].map(|offset| scales[(index + offset) % 3].spine);
            rulers.push(Ruler::new(scale, others, &rulers, language));
        }
        for (beside, second) in seconds {
            rulers.push(rulers[scales.len() - 1 - beside].backed_by(second, &rulers, language));
        }
        let mut lettering = Lettering::new(above_legend(area), rulers.iter().flat_map(Ruler::strokes));
        for (index, ruler) in rulers.iter().enumerate() {
            let has_one_side =
                index < scales.len() && seconds.iter().all(|(beside, _)| beside + index != scales.len() - 1);
            lettering.number(ruler, has_one_side);
        }
        rulers[..scales.len()].reverse();
        Self { area, rulers, lettering }
    }

    /// Whether a sample line through these points would strike a number.
    pub(crate) fn is_in_the_way(&self, points: [Point; 3]) -> bool {
        self.lettering.is_struck_by(through(points))
    }

    /// `sample` has a point on each scale.
    pub(crate) fn draw(mut self, page: &mut Page, sample: [Point; 3], legend: &[String; LEGEND_LINES]) {
        let line = through(sample);
        self.lettering.keep_clear_of(line);
        self.rulers.iter().for_each(|ruler| self.lettering.head(ruler, &self.rulers));
        self.rulers.iter().for_each(|ruler| self.lettering.caption(ruler, &self.rulers));

        page.outline("frame", self.area, Pen::solid(0.35));
        page.segments("reading", [line], Pen::solid(0.18).dashed(Pen::DASHED.dashes));
        self.lettering.draw(page, line);
        self.rulers.iter().for_each(|ruler| ruler.draw(page));
        sample.into_iter().for_each(|point| page.ring(point));

        let Rect { x0, x1, y1: top, .. } = above_legend(self.area);
        page.line([(x0, top), (x1, top)], Pen::HAIRLINE);
        for (row, markup) in legend.iter().enumerate() {
            let text = Text::new(markup, 2.6).class("legend").shrunk_to(x1 - x0 - 2.0 * PADDING);
            page.text(
                text.centred_on((x0 + PADDING, top + PADDING / 2.0 + (row as f64 + 0.5) * LEGEND_PITCH), Align::Start),
            );
        }
    }
}

fn above_legend(area: Rect) -> Rect {
    Rect { y1: area.y1 - LEGEND_LINES as f64 * LEGEND_PITCH - PADDING, ..area }
}

/// The part of the line through the first two points that reaches all three.
fn through([first, second, third]: [Point; 3]) -> Line {
    let along = second - first;
    let share = (third - first).dot(along) / along.hypot2().max(1e-12);
    Line::new(first + along * share.min(0.0), first + along * share.max(1.0))
}
