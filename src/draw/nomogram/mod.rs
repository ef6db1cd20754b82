//! Alignment nomograms: graduated scales, pivot lines and nets in a frame, a sample line and a legend.

mod lettering;
mod net;
mod ruler;
mod spine;

use kurbo::{Affine, Insets, Line, Point, Rect};
use lettering::Lettering;
pub(crate) use net::NetFamily;
use ruler::Ruler;
pub(crate) use spine::Spine;

use super::{Align, Axis, Page, Pen, Text};
use crate::language::Language;

/// The legend has one line each for the use, the example and the accuracy.
const LEGEND_LINES: usize = 3;
/// The distance between the legend's lines, and the margin around them, in millimetres.
const LEGEND_PITCH: f64 = 4.3;
const PADDING: f64 = 2.6;
/// Lines that ticks and numbers must avoid are examined at points at most this many millimetres apart.
const OBSTACLE_PITCH: f64 = 3.0;

/// One scale with its words, which are markup.
pub(crate) struct NamedScale<'a> {
    pub(crate) spine: &'a Spine,
    /// The values that must be on it. It ends at the first tick beyond them, if the spine has one.
    pub(crate) needed: Axis,
    /// The name by which a program finds the scale in the SVG.
    pub(crate) name: String,
    pub(crate) symbol: String,
    pub(crate) symbol_with_unit: String,
    pub(crate) caption: String,
    /// What follows each number.
    pub(crate) unit_sign: &'static str,
}

impl NamedScale<'_> {
    /// As the branch on which the `front` comes back. That leaves no room for a caption.
    pub(crate) fn back_of(self, front: &mut Self) -> Self {
        front.caption.clear();
        Self { symbol: String::new(), caption: String::new(), ..self }
    }
}

/// What a nomogram is made of.
#[derive(Clone, Copy)]
pub(crate) struct Parts<'a> {
    /// The last is the result's.
    pub(crate) scales: &'a [NamedScale<'a>],
    /// Further graduations, each with the number of the scale on whose other side it stands.
    pub(crate) backs: &'a [(usize, NamedScale<'a>)],
    /// The pivot lines, each of which starts at its upper end.
    pub(crate) pivots: &'a [Line],
    pub(crate) families: &'a [NetFamily],
    /// The edges of a net that are no curves of its own.
    pub(crate) edges: &'a [Vec<Point>],
    /// Whether the two scales start in one point, and their ticks run on as the lines of a grid.
    pub(crate) has_grid: bool,
}

impl Parts<'_> {
    /// Whether the scale of this number is graduated on one side only. The further graduations count on from the scales.
    fn has_bare_side(&self, scale: usize) -> bool {
        scale < self.scales.len() && self.backs.iter().all(|(beside, _)| *beside != scale)
    }
}

/// A nomogram with its ticks and numbers in place.
pub(crate) struct Nomogram<'a> {
    area: Rect,
    parts: Parts<'a>,
    rulers: Vec<Ruler<'a>>,
    lettering: Lettering,
}

impl<'a> Nomogram<'a> {
    /// The names of the pivot lines.
    pub(crate) const PIVOTS: [&'static str; 4] = ["I", "II", "III", "IV"];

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

    pub(crate) fn new(area: Rect, parts: Parts<'a>, language: Language) -> Self {
        let Parts { scales, backs, pivots, families, has_grid, .. } = parts;
        let mut net: Vec<Line> = families.iter().flat_map(NetFamily::strokes).collect();
        let bare_points = points_along(pivots.iter().chain(&net));
        let mut rulers: Vec<Ruler> = Vec::new();
        // The last scale is the result's, to whose ticks and numbers the others give way. So the rulers are made in
        // reverse order, and are turned round at the end.
        let reversed = |index: usize| scales.len() - 1 - index;
        for (index, scale) in scales.iter().enumerate().rev() {
            let others = (1..scales.len()).map(|offset| &scales[(index + offset) % scales.len()]);
            // A branch that comes back must not run through the ticks of the other.
            let others = others.chain(
                backs.iter().filter(|(beside, back)| *beside == index && back.symbol.is_empty()).map(|(_, back)| back),
            );
            let obstacles =
                others.flat_map(|other| other.spine.points(OBSTACLE_PITCH)).chain(bare_points.iter().copied());
            rulers.push(match scales {
                [_, _] if has_grid => Ruler::of_grid(scale, scales[1 - index].spine, language),
                _ => Ruler::new(scale, obstacles, &rulers, language),
            });
        }
        net.extend(rulers.iter().flat_map(Ruler::grid_lines).map(|(_, line)| line));
        for (beside, back) in backs {
            rulers.push(rulers[reversed(*beside)].backed_by(back, &rulers, language));
        }
        let mut lettering = Lettering::new(
            above_legend(area),
            rulers.iter().flat_map(Ruler::strokes).chain(pivots.iter().copied()),
            net,
        );
        for (index, ruler) in rulers.iter().enumerate() {
            lettering.number(ruler, index < scales.len() && parts.has_bare_side(reversed(index)));
        }
        families.iter().for_each(|family| lettering.number_curves(family));
        rulers[..scales.len()].reverse();
        Self { area, parts, rulers, lettering }
    }

    /// Whether a sample line through these points would strike a number.
    pub(crate) fn is_in_the_way(&self, points: [Point; 3]) -> bool {
        self.lettering.is_struck_by(through(points))
    }

    /// `sample` has the three points of each straightedge of one reading.
    pub(crate) fn draw(mut self, page: &mut Page, sample: &[[Point; 3]], legend: &[String; LEGEND_LINES]) {
        let lines: Vec<Line> = sample.iter().copied().map(through).collect();
        lines.iter().for_each(|&line| self.lettering.keep_clear_of(line));
        self.parts.pivots.iter().zip(Self::PIVOTS).for_each(|(pivot, name)| self.lettering.name_pivot(*pivot, name));
        for (index, ruler) in self.rulers.iter().enumerate() {
            self.lettering.head(ruler, &self.rulers, self.parts.has_bare_side(index));
        }
        self.rulers.iter().for_each(|ruler| self.lettering.caption(ruler, &self.rulers));

        page.outline("frame", self.area, Pen::solid(0.35));
        page.segments("reading", lines.iter().copied(), Pen::solid(0.18).dashed(Pen::DASHED.dashes));
        page.segments("pivot", self.parts.pivots.iter().copied(), Pen::solid(0.18));
        self.parts.families.iter().for_each(|family| family.draw(page));
        self.rulers.iter().for_each(|ruler| ruler.draw_grid(page));
        let edges = self.parts.edges.iter().flat_map(|edge| edge.windows(2)).map(|ends| Line::new(ends[0], ends[1]));
        page.segments("band-edge", edges, Pen::solid(0.07));
        self.lettering.draw(page, &lines);
        self.rulers.iter().for_each(|ruler| ruler.draw(page));
        let mut points = sample.concat();
        points.dedup();
        points.into_iter().for_each(|point| page.ring(point));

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

/// Points along `lines`, no more than [`OBSTACLE_PITCH`] apart.
fn points_along<'a>(lines: impl Iterator<Item = &'a Line>) -> Vec<Point> {
    let mut points = Vec::new();
    for line in lines {
        let count = (line.length() / OBSTACLE_PITCH).ceil().max(1.0);
        points.extend((0..count as usize).map(|step| line.p0.lerp(line.p1, step as f64 / count)));
    }
    points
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
