//! The ring of a dam in plan, with the water at the top.

use kurbo::Point;

use super::body::{AXIS, Body, INNER, OUTER, View, name_parts};
use super::draft::{DOWN, Draft, LEFT, POINT_DOT, RIGHT, SECTION_DOT, UP, turned};
use super::{RingLoad, ellipse};
use crate::arch::Curve;
use crate::arch::ring::Law;
use crate::draw::Ink;
use crate::language::Language;
use crate::numeric::{Angle, GAUSS_12};

/// From this half angle in degrees on, a key sketch has room for the centre of the circle.
const SHOWS_CENTRE: f64 = 78.0;

/// A ring whose radius, or half axis along the valley, is 1.
#[derive(Clone, Debug)]
pub(crate) struct RingSketch {
    pub(crate) body: Body,
    /// Whether the thickness, or at least its growth, is among the parameters.
    pub(crate) names_thickness: bool,
    /// Whether the results are measured by the chord.
    pub(crate) names_chord: bool,
    /// cos α, if the elastic centre is among the parameters.
    pub(crate) elastic_centre: Option<f64>,
    /// The t of the sections that the results belong to.
    pub(crate) sections: Vec<f64>,
    pub(crate) loads: Vec<RingLoad>,
}

impl RingSketch {
    pub(super) fn draw_key(&self, draft: &mut Draft, size: f64) {
        let view = self.body.view(size);
        view.draw(draft);
        match self.body.axis.right.as_circle() {
            Some((_, half_angle)) => self.draw_angle(draft, view, half_angle.degrees()),
            None => ellipse::draw_axes(draft, view),
        }
        self.loads.iter().for_each(|load| load.draw(draft, view, self.loads.len() == 1));
        if self.names_chord {
            let ends = [-1.0, 1.0].map(|t| view.at(t, AXIS));
            let offset = DOWN * (view.thickness(1.0) / 2.0 + 2.2);
            draft.dimension(ends, offset, "", UP);
            draft.label("l", ends[0].lerp(ends[1], 0.27) + offset, UP);
        }
        for &t in &self.sections {
            draft.dot(view.at(t, AXIS), SECTION_DOT, Ink::BLACK);
        }
        if let Some(cos_alpha) = self.elastic_centre {
            let centre = Point::new(0.0, view.scale * (1.0 - cos_alpha));
            let below = Point::new(-1.6, centre.y.max(view.at(0.0, INNER).y) + 1.4);
            draft.thin([centre, below]);
            draft.dot(centre, SECTION_DOT, Ink::WHITE);
            draft.label("cos α", below, turned(DOWN, 40.0));
        }
        if !self.names_thickness {
            return;
        }
        let crown = if self.body.is_tapered() { "d_{S}" } else { "d" };
        if self.loads.iter().any(RingLoad::has_arrows) {
            draft.label(crown, view.at(-0.12, INNER), DOWN);
        } else {
            draft.label(crown, view.at(0.14, OUTER), UP);
        }
        if self.body.is_tapered() {
            draft.label("d_{K}", view.at(1.0, AXIS) + view.tangent(1.0) * 1.2, turned(view.tangent(1.0), -25.0));
        }
    }

    /// φ_K between the crown's radius and the springing's. A flat ring has them cut short, to be drawn larger.
    fn draw_angle(&self, draft: &mut Draft, view: View, degrees: f64) {
        let (centre, springing) = (Point::new(0.0, view.scale), turned(UP, degrees));
        let clear = (view.scale - view.thickness(1.0) / 2.0 - 1.7).max(0.25 * view.scale);
        let (radius, start) = if degrees < SHOWS_CENTRE { (clear, clear - 0.9) } else { (0.9 * clear, 0.0) };
        let lowest = self.elastic_centre.map_or(start, |cos_alpha| start.min(view.scale * cos_alpha));
        draft.chain([view.at(0.0, OUTER) + UP * 0.9, centre + UP * lowest]);
        draft.thin([view.at(1.0, INNER), centre + springing * start]);
        draft.angle(centre, radius, [0.0, degrees], "φ_{K}", -1.0);
    }
}

/// A circular ring with all its dimensions.
pub(super) fn draw_figure(draft: &mut Draft, size: f64, is_tapered: bool, language: Language) {
    const HALF_ANGLE: f64 = 60.0;
    /// The t of the section that stands for any other, and of the radius.
    const SECTION: f64 = 0.6;
    const RADIUS: f64 = -0.68;
    let (law, thicknesses) = if is_tapered { (Law::Perkins, [0.085, 0.14]) } else { (Law::Constant, [0.11; 2]) };
    let body = Body::new(Curve::circle(1.0, Angle::from_degrees(HALF_ANGLE)), law, thicknesses);
    let (view, unit) = (body.view(size), draft.style.unit);
    let centre = Point::new(0.0, view.scale);
    view.draw(draft);
    draft.chain([view.at(0.0, INNER), centre + DOWN * unit]);
    for t in [-1.0, SECTION, 1.0] {
        draft.thin([centre, view.at(t, INNER)]);
    }
    draft.arrow(centre, view.at(RADIUS, AXIS));
    draft.label("r", centre.lerp(view.at(RADIUS, AXIS), 0.66), -view.tangent(RADIUS));
    draft.angle(centre, 0.3 * view.scale, [0.0, HALF_ANGLE], "", 1.0);
    draft.label("φ_{K}", centre + turned(UP, 0.3 * HALF_ANGLE) * (0.3 * view.scale), turned(UP, 0.3 * HALF_ANGLE));
    draft.angle(centre, 0.58 * view.scale, [0.0, SECTION * HALF_ANGLE], "φ", 1.0);
    view.dimension_thickness(draft, SECTION, "d");
    if is_tapered {
        view.dimension_thickness(draft, 0.0, "d_{S}");
        view.dimension_springing(draft, 1.0, "d_{K}");
        let elastic = elastic_centre(view);
        let offset = LEFT * (2.4 * unit - view.at(-1.0, OUTER).x);
        draft.dimension([elastic, centre], offset, "", RIGHT);
        draft.label("r cos α", elastic.lerp(centre, 0.78) + offset + RIGHT * (0.3 * unit), RIGHT);
        draft.dot(elastic, 0.36, Ink::WHITE);
        draft.label("O", elastic + DOWN * (0.4 * unit), turned(DOWN, -50.0));
    } else {
        draft.chain([view.at(0.0, INNER), view.at(0.0, OUTER) + UP * (2.0 * unit)]);
    }
    draft.dot(centre, POINT_DOT, Ink::BLACK);
    name_parts(draft, view, language);
}

/// The elastic centre of a circular ring on rigid abutments: the centroid of its axis, weighted by 1/d³.
fn elastic_centre(view: View) -> Point {
    let (mut moment, mut total) = (0.0, 0.0);
    for (t, dt) in GAUSS_12.over(0.0, 1.0) {
        let weight = dt / view.thickness(t).powi(3);
        moment += view.at(t, AXIS).y * weight;
        total += weight;
    }
    Point::new(0.0, moment / total)
}
