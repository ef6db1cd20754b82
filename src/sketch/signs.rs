//! The left half of an arch cut free, with every load, force and movement in its positive sense.

use kurbo::{Point, Vec2};

use super::body::{AXIS, Body, INNER, OUTER, View};
use super::bridge::{self, draw_force};
use super::draft::{DOWN, Draft, LEFT, RIGHT, UP, steps, turned};
use super::ring_loads::draw_spread;
use crate::arch::Curve;
use crate::arch::bridge::LoadDirection;
use crate::arch::ring::Law;
use crate::arch::ring::plain::RingDirection;
use crate::numeric::Angle;

/// The length of a force's arrow, in units.
const FORCE: f64 = 5.6;

/// The signs of Kettner 1959, eqs. 14–17.
pub(super) fn draw_ring(draft: &mut Draft, size: f64) {
    let body = Body::new(Curve::circle(1.0, Angle::from_degrees(55.0)), Law::Constant, [0.12; 2]);
    let (view, unit) = (body.view(2.0 * size), draft.style.unit);
    view.draw_part(draft, [-1.0, 0.0]);
    draw_spread(draft, view, RingDirection::Radial, [-0.0, -1.0], |_| 1.0, "p");
    let (springing, away) = (view.at(-1.0, AXIS), -view.tangent(-1.0));
    push(draft, springing + away * (1.4 * unit), away, "N_{K}");
    push(draft, view.at(0.0, AXIS) + RIGHT * (0.3 * unit), RIGHT, "N_{S}");
    // On the face toward the springing, Q = dM/ds points downstream.
    let (beside, inward) = (springing + away * (0.8 * unit), -view.outward(-1.0));
    let tip = beside + inward * (view.thickness(1.0) / 2.0 + 3.0 * unit);
    draft.force([beside - inward * (view.thickness(1.0) / 2.0), tip]);
    draft.label("Q_{K}", tip, turned(inward, -40.0));
    sagging_moment(draft, view, -1.0, away, "M_{K}");
    sagging_moment(draft, view, 0.0, RIGHT, "M_{S}");
    let crown = view.at(0.0, OUTER) + UP * (2.8 * unit);
    draft.arrow(crown, crown + UP * (3.0 * unit));
    draft.label("δ_{S}", crown + UP * (2.2 * unit), RIGHT);
    draft.label("+Δt/2", view.at(-0.42, INNER), -view.outward(-0.42));
}

/// The signs of Gaber 1914.
pub(super) fn draw_bridge(draft: &mut Draft, size: f64) {
    let body = bridge::example();
    let (view, unit) = (body.view(2.0 * size), draft.style.unit);
    view.draw_part(draft, [-1.0, 0.0]);
    let springing = view.at(-1.0, AXIS);
    push(draft, springing + LEFT * (0.3 * unit), LEFT, "H");
    push(draft, springing + DOWN * (0.3 * unit), DOWN, "A");
    sagging_moment(draft, view, -1.0, -view.tangent(-1.0), "M_{K}");
    push(draft, view.at(0.0, AXIS) + RIGHT * (0.3 * unit), RIGHT, "N");
    sagging_moment(draft, view, 0.0, RIGHT, "M_{S}");
    let level = view.at(0.0, OUTER).y - 1.2 * unit;
    for (t, direction) in
        [(-0.86, LoadDirection::Transverse), (-0.66, LoadDirection::Longitudinal), (-0.16, LoadDirection::Vertical)]
    {
        draw_force(draft, view, t, Point::new(view.at(t, AXIS).x, level), direction);
    }
    let crown = view.at(0.0, INNER) + DOWN * (1.6 * unit);
    draft.arrow(crown, crown + DOWN * (3.0 * unit));
    draft.label("δ", crown + DOWN * (2.2 * unit), LEFT);
}

/// A force that pushes on `tip` from the side `from`.
fn push(draft: &mut Draft, tip: Point, from: Vec2, markup: &str) {
    let tail = tip + from * (FORCE * draft.style.unit);
    draft.force([tail, tip]);
    draft.label(markup, tail, from);
}

/// A moment on the cut at `t`, whose face looks `away`. It turns toward the outer face, which it compresses.
fn sagging_moment(draft: &mut Draft, view: View, t: f64, away: Vec2, markup: &str) {
    let (centre, outward, radius) = (view.at(t, AXIS), view.outward(t), 3.7 * draft.style.unit);
    let point = |degrees: f64| {
        let angle = Angle::from_degrees(degrees);
        centre + (away * angle.cos() + outward * angle.sin()) * radius
    };
    draft.force(steps(-36.0, 40.0, 24).map(point));
    draft.label(markup, point(25.0), point(25.0) - centre);
}
