//! The arch seen from the side, on the diagrams' scale of x.

use kurbo::{Line, Point, Rect, Vec2};

use super::BridgeCase;
use crate::arch::bridge::{Height, LoadDirection};
use crate::arch::{AxisPoint, Side, divisions};
use crate::case::bridge::words;
use crate::case::drawing::number;
use crate::case::drawing::stack::DiagramStack;
use crate::case::drawing::symbols::{AXIS, MASONRY, SIZE, rock};
use crate::draw::{Align, Axis, Ink, Item, Page, Pen, Plot, Scale, Text};
use crate::error::Result;
use crate::numeric::digits::RoundStep;
use crate::numeric::extent;
use crate::numeric::search::last_where;

/// The room above and below the heights that must be seen, for arrows, hatching and numbers.
const MARGIN: f64 = 7.0;
/// The width of the frames on upright A4.
const A4_WIDTH: f64 = 166.0;
/// The arch at the head of a page of diagrams is at most this high on A4, in mm.
const TALLEST_HEAD: f64 = 56.0;
/// The outline is drawn through this many points of each half.
const STEPS_PER_HALF: usize = 96;

pub(super) struct Elevation<'a> {
    model: &'a BridgeCase,
    /// It maps x and y from the left springing to the page.
    pub(super) plot: Plot,
}

impl<'a> Elevation<'a> {
    /// Takes room for the arch and the further `heights`. It is true to scale if that needs no more
    /// than `tallest` millimetres on A4, and else flattened by a round factor.
    pub(super) fn new(stack: &mut DiagramStack, model: &'a BridgeCase, heights: &[f64], tallest: f64) -> Result<Self> {
        let outline = outline(model).into_iter().map(|corner| corner.y);
        let (low, high) = extent(outline.chain(heights.iter().copied().filter(|y| y.is_finite())));
        let true_scale = stack.free.width() / (stack.x.high - stack.x.low);
        let excess = (high - low) * true_scale / (tallest * stack.free.width() / A4_WIDTH);
        let flattening = if excess > 1.0 { RoundStep::at_least(excess).size() } else { 1.0 };
        let scale = true_scale / flattening;
        let frame = Rect { y1: stack.free.y0 + (high - low) * scale + 2.0 * MARGIN - 2.0, ..stack.free };
        let y = Axis::new(low - (MARGIN - 2.0) / scale, high + MARGIN / scale, Scale::Linear)?;
        if flattening > 1.0 {
            let note = Text::new(words::heights(number(flattening, stack.language)).get(stack.language), SIZE);
            stack.page.text(note.at((frame.center().x, frame.y1 - 1.5), Align::Middle));
        }
        stack.free.y0 = frame.y1;
        Ok(Self { model, plot: Plot { frame, x: stack.x, y } })
    }

    /// The arch alone, as the head of a page of diagrams.
    pub(super) fn drawn(stack: &mut DiagramStack, model: &'a BridgeCase, heights: &[f64]) -> Result<Self> {
        let elevation = Self::new(stack, model, heights, TALLEST_HEAD)?;
        elevation.arch(&mut stack.page);
        Ok(elevation)
    }

    pub(super) fn at(&self, [x, y]: [f64; 2]) -> Point {
        self.plot.point(x, y)
    }

    /// The point of the section at `t` that lies `share` of its depth outside the axis.
    fn across(&self, t: f64, share: f64) -> Point {
        self.at(across(self.model, &self.model.bridge.at(t), share))
    }

    /// The ring with its axis, its abutments and the numbers of its points.
    pub(super) fn arch(&self, page: &mut Page) {
        let ring: Vec<Point> = outline(self.model).into_iter().map(|corner| self.at([corner.x, corner.y])).collect();
        page.area(ring.iter().copied(), MASONRY);
        if self.across(0.0, 0.5).distance(self.across(0.0, -0.5)) > 1.5 {
            page.lines("axis", vec![divisions(STEPS_PER_HALF).map(|t| self.across(t, 0.0)).collect()], AXIS);
        }
        page.lines("arch", vec![ring], Pen::solid(0.3));
        for side in Side::BOTH {
            let [inner, outer] = [-0.5, 0.5].map(|share| self.across(side.sign(), share));
            let across = self.outward(side.sign());
            rock(page, inner, inner.distance(outer), across, Vec2::new(-across.y, across.x) * side.sign());
        }
        let mut last: Option<Point> = None;
        for (number, point) in self.model.numbered() {
            let (inner, outward) = (self.across(point.t, -0.5), self.outward(point.t));
            let middle = inner - outward * if point.t.abs() < 1.0 { 3.0 } else { 4.6 };
            if last.is_none_or(|last| last.distance(middle) > 5.0) {
                page.segments("joint", [Line::new(inner - outward * 0.8, self.across(point.t, 0.5))], Pen::HAIRLINE);
                page.text(Text::new(&number.to_string(), 2.3).class("point").centred_on(middle, Align::Middle));
                last = Some(middle);
            }
        }
    }

    /// The unit vector on the page along the section at `t`, toward the extrados.
    fn outward(&self, t: f64) -> Vec2 {
        let point = self.model.bridge.at(t);
        let [x, y] = self.model.bridge.place(&point);
        let span = self.model.bridge.span();
        (self.at([x - span * point.sin, y + span * point.cos]) - self.at([x, y])).normalize()
    }

    /// The piers that stand on the arch, under a deck at `level`.
    pub(super) fn deck(&self, page: &mut Page, level: f64) {
        let bridge = &self.model.bridge;
        let on_arch = self.model.deck.piers.iter().flatten().filter(|x| (0.0..=bridge.span()).contains(x));
        let pier = |&x: &f64| Line::new(self.at([x, level]), self.at([x, top_at(self.model, x)]));
        page.segments("pier", on_arch.map(pier), Pen::HEAVY);
        page.line([self.plot.x.low, self.plot.x.high].map(|x| self.at([x, level])), Pen::HEAVY);
    }

    /// Above the `level`: a band over each loaded stretch, and an arrow at the x of each axle.
    pub(super) fn live_loads(&self, page: &mut Page, level: f64, stretches: &[[f64; 2]], axles: &[f64]) {
        for stretch in stretches {
            let [from, to] = stretch.map(|x| self.at([x, level]));
            let band = Rect::new(from.x, from.y - 2.8, to.x, to.y - 1.0);
            page.area([(band.x0, band.y0), (band.x1, band.y0), (band.x1, band.y1), (band.x0, band.y1)], Ink::grey(195));
            page.outline("live-load", band, Pen::HAIRLINE);
        }
        for &x in axles.iter().filter(|&&x| self.plot.x.contains(x)) {
            arrow(page, self.at([x, level]) - (0.0, 0.4), Vec2::new(0.0, -0.7));
        }
    }

    /// Draws the section at `t` heavily.
    pub(super) fn cut(&self, page: &mut Page, t: f64) {
        let ends = Line::new(self.across(t, -0.5), self.across(t, 0.5) + self.outward(t) * 2.5);
        page.segments("section", [ends], Pen::solid(0.7));
    }

    /// A unit load at `x`, on its arm if it has one.
    pub(super) fn unit_load(&self, page: &mut Page, direction: LoadDirection, x: f64) {
        let on_axis = self.model.bridge.place(&self.model.bridge.at(self.model.bridge.t_at(x)));
        let at = match self.model.height(direction) {
            _ if direction == LoadDirection::Vertical => self.at([x, top_at(self.model, x)]),
            Height::AboveAxis(arm) => self.at([x, on_axis[1] + arm]),
            Height::Level(level) => self.at([x, level]),
        };
        let above = Point::new(at.x - 4.0, at.y.min(self.at([x, top_at(self.model, x)]).y) - 4.2);
        let name_at = match direction {
            LoadDirection::Vertical => arrow(page, at, Vec2::new(0.0, -1.0)) + (1.5, 1.5),
            LoadDirection::Longitudinal => {
                arrow(page, at, Vec2::new(1.0, 0.0));
                above
            }
            LoadDirection::Transverse => {
                page.items.push(Item::Circle { centre: at, radius: 1.6, fill: Some(Ink::WHITE), pen: Some(Pen::THIN) });
                let arms = [Vec2::new(1.13, 1.13), Vec2::new(1.13, -1.13)];
                page.segments("load", arms.map(|arm| Line::new(at - arm, at + arm)), Pen::THIN);
                above
            }
        };
        let foot = self.at(on_axis);
        if direction != LoadDirection::Vertical && foot.distance(at) > 1.6 {
            let gap = if direction == LoadDirection::Transverse { 1.6 } else { 0.0 };
            page.line([foot, at + (foot - at).normalize() * gap], Pen::THIN);
        }
        page.text(Text::new("P = 1", SIZE).centred_on(name_at, Align::Start));
    }
}

/// An arrow whose tail lies along `back` from its `tip`, at full size for a unit vector. Returns the tail.
fn arrow(page: &mut Page, tip: Point, back: Vec2) -> Point {
    let (neck, wing, tail) = (tip + back * 2.4, Vec2::new(-back.y, back.x) * 0.7, tip + back * 8.0);
    page.line([neck, tail], Pen::HEAVY);
    page.area([tip, neck + wing, neck - wing], Ink::BLACK);
    tail
}

fn across(model: &BridgeCase, point: &AxisPoint, share: f64) -> [f64; 2] {
    model.bridge.place(&point.offset(share * model.bridge.section.at(point).depth))
}

/// The extrados from left to right, and the intrados back to the start.
pub(in crate::case) fn outline(model: &BridgeCase) -> Vec<Point> {
    let steps = || divisions(STEPS_PER_HALF);
    let corners = steps().map(|t| (t, 0.5)).chain(steps().rev().map(|t| (t, -0.5))).chain([(-1.0, 0.5)]);
    corners.map(|(t, share)| across(model, &model.bridge.at(t), share)).map(|[x, y]| Point::new(x, y)).collect()
}

/// The height of the extrados above `x`.
pub(super) fn top_at(model: &BridgeCase, x: f64) -> f64 {
    let top = |t: f64| across(model, &model.bridge.at(t), 0.5);
    top(last_where(-1.0, 1.0, |t| top(t)[0] <= x))[1]
}
