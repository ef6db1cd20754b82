//! The arch of a bridge in elevation.

use kurbo::Point;

use super::body::{AXIS, Body, INNER, OUTER, View};
use super::draft::{DOWN, Draft, LEFT, POINT_DOT, RIGHT, SECTION_DOT, UP, steps, turned};
use super::words;
use crate::arch::Curve;
use crate::arch::bridge::{Height, LoadDirection};
use crate::arch::ring::Law;
use crate::draw::Ink;
use crate::language::Language;
use crate::numeric::Angle;

/// An arch whose span is 1.
#[derive(Clone, Debug)]
pub(crate) struct BridgeSketch {
    pub(crate) body: Body,
    /// Whether the intrados and the extrados have moduli of their own.
    pub(crate) has_two_moduli: bool,
    /// The t of the sections that the results belong to.
    pub(crate) sections: Vec<f64>,
    pub(crate) loads: Vec<BridgeLoad>,
}

/// Places are shares of the span from the left springing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BridgeLoad {
    Force {
        direction: LoadDirection,
        height: Height,
        position: f64,
    },
    /// Uniform and downward, from here to the right springing.
    Line {
        from: f64,
    },
    Heat,
}

impl BridgeSketch {
    pub(super) fn draw_key(&self, draft: &mut Draft, size: f64) {
        let view = self.body.view(size);
        view.draw(draft);
        self.loads.iter().for_each(|load| load.draw(draft, view));
        draw_span_and_rise(draft, view);
        for &t in &self.sections {
            draft.dot(view.at(t, AXIS), SECTION_DOT, Ink::BLACK);
        }
        if self.has_two_moduli {
            draft.label("E_{1}", view.at(-0.42, INNER), -view.outward(-0.42));
            draft.label("E_{2}", view.at(-0.88, OUTER), view.outward(-0.88));
        }
    }
}

impl BridgeLoad {
    fn draw(self, draft: &mut Draft, view: View) {
        match self {
            Self::Force { direction, height, position } => draw_placed_force(draft, view, direction, height, position),
            Self::Line { from } => draw_line_load(draft, view, from),
            Self::Heat => draft.label("+t", view.at(0.55, OUTER), view.outward(0.55)),
        }
    }
}

/// A force at the share `position` of the span, with its distance a from the left springing.
fn draw_placed_force(draft: &mut Draft, view: View, direction: LoadDirection, height: Height, position: f64) {
    let (unit, t) = (draft.style.unit, view.place(position));
    let (foot, springing) = (view.at(t, AXIS), view.at(-1.0, AXIS));
    let top = match height {
        Height::AboveAxis(arm) => foot + UP * (arm * view.scale),
        Height::Level(level) => Point::new(foot.x, springing.y - level * view.scale),
    };
    if direction == LoadDirection::Longitudinal && t < 0.0 {
        // An arrow that pushed from the right would lie on the crown.
        draft.line("sketch", [foot, top], draft.style.outline);
        draft.force([top, top + LEFT * (4.0 * unit)]);
        draft.label("P", top + UP * unit, turned(RIGHT, -30.0));
    } else {
        draw_force(draft, view, t, top, direction);
    }
    let level = top.y.min(view.at(0.0, OUTER).y) - 2.0 * unit;
    draft.extension(springing + UP * (2.0 * unit), Point::new(springing.x, level));
    if direction != LoadDirection::Vertical {
        draft.extension(top + UP * unit, Point::new(foot.x, level));
    }
    let ends = [springing.x, foot.x].map(|x| Point::new(x, level));
    draft.measure(&ends);
    draft.label("a", ends[0].lerp(ends[1], 0.2), DOWN);
}

/// A uniform load from the share `from` of the span to the right springing.
fn draw_line_load(draft: &mut Draft, view: View, from: f64) {
    let unit = draft.style.unit;
    let (left, right) = (view.at(-1.0, AXIS).x, view.at(1.0, AXIS).x);
    let (start, base) = (left + from * (right - left), view.at(0.0, OUTER).y - 0.6 * unit);
    let top = base - 1.9 * unit;
    draft.thin([(start, top), (right, top), (right, base), (start, base), (start, top)].map(Point::from));
    for x in steps(start, right, ((right - start) / (2.3 * unit)).clamp(1.0, 60.0) as usize) {
        draft.load([Point::new(x, top), Point::new(x, base)]);
    }
    draft.label("p", Point::new(right + 0.2 * unit, top.midpoint(base)), RIGHT);
}

/// A force P at `top`, which a rigid arm joins to the axis at `t`. A vertical one stands on the extrados.
pub(super) fn draw_force(draft: &mut Draft, view: View, t: f64, top: Point, direction: LoadDirection) {
    let (unit, foot) = (draft.style.unit, view.at(t, AXIS));
    if direction != LoadDirection::Vertical {
        draft.line("sketch", [foot, top], draft.style.outline);
    }
    match direction {
        LoadDirection::Vertical => {
            let tip = foot + UP * (view.thickness(t) / 2.0 / view.tangent(t).x.max(0.5));
            let tail = Point::new(foot.x, view.at(0.0, OUTER).y - 3.4 * unit);
            draft.force([tail, tip]);
            draft.label("P", tail + DOWN * unit, RIGHT);
        }
        LoadDirection::Longitudinal => {
            draft.force([top + RIGHT * (5.5 * unit), top]);
            draft.label("P", top + RIGHT * (5.0 * unit), turned(UP, 30.0));
        }
        LoadDirection::Transverse => {
            draft.receding_force(top);
            draft.label("P", top + turned(UP, 50.0) * unit, turned(UP, 50.0));
        }
    }
}

fn draw_span_and_rise(draft: &mut Draft, view: View) {
    let (unit, ends) = (draft.style.unit, [-1.0, 1.0].map(|t| view.at(t, AXIS)));
    let (middle, crown) = (ends[0].midpoint(ends[1]), view.at(0.0, AXIS));
    draft.chain(ends);
    draft.measure(&[middle, crown]);
    draft.label("f", middle.midpoint(view.at(0.0, INNER)), RIGHT);
    let offset = DOWN * (view.thickness(1.0) / 2.0 + 3.1 * unit);
    draft.dimension(ends, offset, "", UP);
    // Right under the line of f, the letter would pass for a part of it.
    draft.label("l", ends[0].lerp(ends[1], 0.4) + offset, UP);
}

/// The arch of the figures: a circle with f/l = 0.27.
pub(super) fn example() -> Body {
    let half_angle = Angle::from_degrees(56.0);
    Body::new(Curve::circle(0.5 / half_angle.sin(), half_angle), Law::Constant, [0.05; 2])
}

/// An arch with all its dimensions, under a load on an arm.
pub(super) fn draw_figure(draft: &mut Draft, size: f64, language: Language) {
    const LOADED: f64 = -0.5;
    let body = example();
    let (view, unit) = (body.view(size), draft.style.unit);
    view.draw(draft);
    draw_span_and_rise(draft, view);
    let (foot, springing) = (view.at(LOADED, AXIS), view.at(-1.0, AXIS));
    let top = Point::new(foot.x, view.at(0.0, OUTER).y - 1.5 * unit);
    draw_force(draft, view, LOADED, top, LoadDirection::Longitudinal);
    let beside = springing.x - 3.4 * unit;
    draft.extension(top, Point::new(beside, top.y));
    draft.extension(springing, Point::new(beside, springing.y));
    draft.dimension([top.y, springing.y].map(|y| Point::new(beside, y)), kurbo::Vec2::ZERO, "t", LEFT);
    draft.dimension([top, foot], LEFT * (2.6 * unit), "t′", LEFT);
    let above = top.y - 2.6 * unit;
    draft.extension(springing, Point::new(springing.x, above));
    draft.extension(top, Point::new(top.x, above));
    draft.dimension([springing.x, top.x].map(|x| Point::new(x, above)), kurbo::Vec2::ZERO, "a", UP);
    view.dimension_thickness(draft, 0.62, "d");
    for (t, letter, side) in [(0.0, "S", UP), (1.0, "K", turned(UP, 30.0))] {
        draft.dot(view.at(t, AXIS), POINT_DOT, Ink::BLACK);
        draft.label(letter, view.at(t, OUTER), side);
    }
    draft.words(words::EXTRADOS.get(language), view.at(0.3, OUTER), view.outward(0.2));
    draft.words(words::INTRADOS.get(language), view.at(-0.33, INNER), -view.outward(-0.2));
}
