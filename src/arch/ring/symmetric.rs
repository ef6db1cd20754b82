//! A symmetric ring under uniform loads: Kettner 1959, eqs. 20 and 21.
//!
//! Its crown neither turns nor moves sideways, so one half, taken in one sweep, gives the forces
//! and the crown's deflection. That is several times faster than a [`Frame`](crate::arch::Frame).

use super::{Ring, Section};
use crate::arch::{Matrix, Panels, Plane, Rule, Side, Vector};

/// The right half as a cantilever. The ring must be symmetric, with no steps and no table of thickness.
pub(crate) struct HalfRing {
    springing: Section,
    /// The crown's twist for a wrench there.
    flexibility: Matrix,
    /// The crown's twist under p = 1, and under α_t·Δt = 1.
    by_water: Vector,
    by_gradient: Vector,
    /// The wrench of p = 1 on the whole half.
    water: Vector,
}

/// M and N at the crown; M, N and Q at the springing; the crown's movement upstream.
pub(crate) type Response = [f64; 6];

impl HalfRing {
    pub(crate) fn new(ring: &Ring) -> Self {
        let springing = ring.section(1.0);
        let (water, flexibility) =
            (ring.pressure_potential(&springing), ring.abutment(Side::Right, &springing).flexibility(Plane::In));
        let mut half =
            Self { springing, flexibility, by_water: flexibility * water, by_gradient: Vector::zeros(), water };
        for (t, dt) in Panels::of_right_half(&ring.axis, |t| ring.section(t).thickness).nodes(Rule::Gauss) {
            let section = ring.section(t);
            let station = ring.station(&section, dt);
            let flexibility = station.flexibility(Plane::In);
            half.flexibility += flexibility;
            half.by_water += flexibility * ring.pressure_potential(&section);
            half.by_gradient +=
                Plane::In.equilibrium(&station.point).row(0).transpose() * (station.length / section.thickness);
        }
        half
    }

    /// To p = 1 on the water face.
    pub(crate) fn water(&self) -> Response {
        self.response(self.by_water, self.water)
    }

    /// To α_t·t = 1: eq. 35.
    pub(crate) fn heat(&self) -> Response {
        let end = self.springing.centre;
        self.response(Vector::new(0.0, -end.x, -end.y), Vector::zeros())
    }

    /// To α_t·Δt = 1.
    pub(crate) fn gradient(&self) -> Response {
        self.response(self.by_gradient, Vector::zeros())
    }

    /// To a load with this `wrench`, which gives the free crown this `twist`.
    fn response(&self, twist: Vector, wrench: Vector) -> Response {
        let f = &self.flexibility;
        // The elastic centre parts the two equations: eq. 22.
        let centre = f[(0, 1)] / f[(0, 0)];
        let thrust = (centre * twist[0] - twist[1]) / (f[(1, 1)] - centre * f[(0, 1)]);
        let crown = Vector::new(-twist[0] / f[(0, 0)] - centre * thrust, thrust, 0.0);
        let springing = Plane::In.equilibrium(&self.springing.centre) * (crown + wrench);
        [-crown[0], thrust, springing[0], springing[1], springing[2], (f * crown + twist)[2]]
    }
}
