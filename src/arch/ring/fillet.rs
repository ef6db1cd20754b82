//! A circular fillet on the air face at a springing: Kettner 1959, section 3.1.2.
//!
//! The water face and the direction of the sections stay as they are, so the centre of a widened section moves
//! toward the air face.

use kurbo::{Point, Vec2};

use super::{Face, Ring, Section};
use crate::arch::{AxisPoint, Side};
use crate::numeric::Angle;
use crate::numeric::search::last_where;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fillet {
    /// The t at which it leaves the air face, along its tangent.
    pub(crate) start: f64,
    pub(crate) radius: f64,
    /// What it adds to the springing, as a share of the thickness there.
    pub(crate) widening: f64,
    /// The angle between the fillet and the face of the abutment.
    pub(crate) cut: Angle,
    centre: Point,
}

fn position(point: AxisPoint) -> Point {
    Point::new(point.x, point.y)
}

/// The unit vector along a section, toward the air face.
fn inward(section: &Section) -> Vec2 {
    Vec2::new(section.centre.sin, -section.centre.cos)
}

impl Fillet {
    /// The fillet of a plain `ring` that starts at t = `start`.
    pub(crate) fn from_start(ring: &Ring, start: f64, widening: f64) -> Self {
        // The air face of a tapered ring is not parallel to the axis, so its tangent is taken from two close points.
        const STEP: f64 = 1e-6;
        let air_face = |t: f64| position(ring.section(t).face(Face::Air));
        let [foot, near, far] = [0.0, 1.0, 2.0].map(|steps| air_face(start + steps * STEP * start.signum()));
        let tangent = (4.0 * (near - foot) - (far - foot)).normalize() * start.signum();
        let normal = Vec2::new(tangent.y, -tangent.x);
        let springing = ring.section(start.signum());
        let end = position(springing.face(Face::Air)) + inward(&springing) * widening * springing.thickness;
        let radius = (end - foot).hypot2() / (2.0 * (end - foot).dot(normal));
        let centre = foot + normal * radius;
        let cut = Angle::from_radians(libm::asin(((centre - end).dot(inward(&springing)) / radius).min(1.0)));
        Self { start, radius, widening, cut, centre }
    }

    /// The fillet of this `radius`, unless it would have to start beyond the crown.
    pub(crate) fn of_radius(ring: &Ring, side: Side, radius: f64, widening: f64) -> Option<Self> {
        let is_wider = |t: f64| Self::from_start(ring, t, widening).radius >= radius;
        // A fillet that starts at the springing itself has no length, so the search stops short of it.
        const LAST_START: f64 = 0.999;
        let crown = 0f64.copysign(side.sign());
        is_wider(crown).then(|| Self::from_start(ring, last_where(crown, LAST_START * side.sign(), is_wider), widening))
    }

    /// What it adds to the thickness of a `plain` section. It is negative where it would cut into the ring.
    pub(crate) fn depth_at(&self, plain: &Section) -> f64 {
        if plain.centre.t.abs() <= self.start.abs() {
            return 0.0;
        }
        let to_centre = self.centre - position(plain.face(Face::Air));
        let (along, across) = (to_centre.dot(inward(plain)), to_centre.cross(inward(plain)));
        along - (self.radius * self.radius - across * across).sqrt()
    }

    pub(super) fn widened(&self, plain: Section) -> Section {
        let depth = self.depth_at(&plain);
        let growth = 1.0 + depth / plain.thickness;
        let inertia = plain.inertia * growth * growth * growth;
        Section { centre: plain.centre.offset(-depth / 2.0), thickness: plain.thickness + depth, inertia }
    }

    /// The t at which panels should end. They shrink toward the springing, where the circle turns steep.
    pub(crate) fn breaks(&self) -> [f64; 5] {
        [1.0, 0.5, 0.25, 0.125, 0.0625].map(|left| self.start.signum() - left * (self.start.signum() - self.start))
    }
}
