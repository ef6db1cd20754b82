//! The half axes and the parameter angle of an elliptic ring: Kettner 1959, eq. 110.

use kurbo::Point;

use super::body::{AXIS, Body, INNER, OUTER, View, name_parts};
use super::draft::{DOWN, Draft, LEFT, POINT_DOT, UP, arc, bearing, steps, turned};
use crate::arch::Curve;
use crate::arch::ring::Law;
use crate::draw::Ink;
use crate::language::Language;
use crate::numeric::Angle;

/// The radius of the arc of ϑ_K, per half axis b.
const ARC: f64 = 0.36;
/// An angle of fewer degrees has no room for its symbol between its legs.
const NARROW_ANGLE: f64 = 42.0;

/// The whole ellipse on the page.
struct Ellipse {
    centre: Point,
    a: f64,
    b: f64,
    end: Angle,
}

impl Ellipse {
    fn of(view: View) -> Option<Self> {
        let Curve::Ellipse { a, b, end } = view.body.axis.right else { return None };
        Some(Self { centre: Point::new(0.0, b * view.scale), a: a * view.scale, b: b * view.scale, end })
    }

    /// The axis beyond the springings, and ϑ_K. That is the bearing of the point of the circle of radius b which
    /// is level with the springing.
    fn draw_construction(&self, draft: &mut Draft, view: View) {
        let Self { centre, a, b, end } = *self;
        for side in [-1.0, 1.0] {
            let point = |degrees: f64| {
                let direction = bearing(Angle::from_degrees(degrees));
                centre + (side * a * direction.x, b * direction.y)
            };
            draft.line("sketch", steps(end.degrees(), 90.0, 12).map(point), draft.style.hidden);
        }
        let on_circle = centre + bearing(end) * b;
        draft.line("sketch angle", [centre, on_circle, view.at(1.0, AXIS)], draft.style.thin);
        if end.degrees() > NARROW_ANGLE {
            draft.angle(centre, ARC * b, [0.0, end.degrees()], "ϑ_{K}", 1.0);
        } else {
            draft.angle(centre, 1.6 * ARC * b, [0.0, end.degrees()], "", 1.0);
            draft.label("ϑ_{K}", centre + bearing(end) * (ARC * b), bearing(end).turn_90());
        }
    }
}

/// Draws the half axes a and b, and ϑ_K, for a key sketch.
pub(super) fn draw_axes(draft: &mut Draft, view: View) {
    let Some(ellipse) = Ellipse::of(view) else { return };
    let Ellipse { centre, a, b, .. } = ellipse;
    ellipse.draw_construction(draft, view);
    draft.arrow(centre, centre + LEFT * a);
    draft.arrow(centre, centre + UP * b);
    draft.chain([centre, centre - LEFT * a]);
    draft.label("b", centre + UP * (0.4 * b), LEFT);
    draft.label("a", centre + LEFT * (0.55 * a), UP);
}

/// An elliptic ring with all its dimensions.
pub(super) fn draw_figure(draft: &mut Draft, size: f64, language: Language) {
    let body = Body::new(Curve::Ellipse { a: 1.5, b: 1.0, end: Angle::from_degrees(62.0) }, Law::Constant, [0.15; 2]);
    let (view, unit) = (body.view(size), draft.style.unit);
    let Some(ellipse) = Ellipse::of(view) else { return };
    let Ellipse { centre, a, b, end } = ellipse;
    view.draw(draft);
    ellipse.draw_construction(draft, view);
    draft.line("sketch", arc(centre, b, [0.0, 90.0]), draft.style.hidden);
    draft.dot(centre + bearing(end) * b, POINT_DOT, Ink::WHITE);
    draft.chain([centre + LEFT * (a + unit), centre - LEFT * (a + unit)]);
    draft.chain([view.at(0.0, OUTER) + UP * (2.0 * unit), centre]);
    draft.dimension([centre + LEFT * a, centre], DOWN * (2.6 * unit), "a", UP);
    let beside = LEFT * (a + 2.6 * unit);
    draft.dimension([view.at(0.0, AXIS), centre], beside, "b", LEFT);
    view.dimension_thickness(draft, 0.5, "d");
    // φ_K is the slope of the springing's section, which does not point at the centre.
    let (corner, section) = (view.at(-1.0, INNER), -view.outward(-1.0));
    let degrees = body.axis.at(1.0).angle().degrees();
    let reach = 0.7 * (centre.y - corner.y);
    draft.thin([corner, corner + section * reach]);
    draft.thin([corner, corner + DOWN * reach]);
    draft.measure(&arc(corner, 0.8 * reach, [180.0 - degrees, 180.0]));
    let middle = turned(DOWN, -degrees / 2.0);
    draft.label("φ_{K}", corner + middle * (0.8 * reach), turned(middle, -30.0));
    draft.dot(centre, POINT_DOT, Ink::BLACK);
    name_parts(draft, view, language);
}
