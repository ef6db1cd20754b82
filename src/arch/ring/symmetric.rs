//! A symmetric ring under uniform loads: Kettner 1959, eqs. 20 and 21.
//!
//! Its crown neither turns nor moves sideways, so one half, taken in one sweep, gives the forces
//! and the crown's deflection. That is several times faster than a [`Frame`](crate::arch::Frame).

use super::{Forces, Ring, Section};
use crate::arch::{Matrix, Panels, Plane, Rule, Side, Vector};
use crate::numeric::search::peak_between;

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

    /// The response to p = 1 on the water face.
    pub(crate) fn water(&self) -> Response {
        self.response(self.by_water, self.water)
    }

    /// The response to α_t·t = 1: eq. 35.
    pub(crate) fn heat(&self) -> Response {
        let end = self.springing.centre;
        self.response(Vector::new(0.0, -end.x, -end.y), Vector::zeros())
    }

    /// The response to α_t·Δt = 1.
    pub(crate) fn gradient(&self) -> Response {
        self.response(self.by_gradient, Vector::zeros())
    }

    /// The response to a load with this `wrench`, which gives the free crown this `twist`.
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

impl Ring {
    /// Nodes and weights along the right half.
    fn right_nodes(&self) -> Vec<(f64, f64)> {
        Panels::of_right_half(&self.axis, |t| self.section(t).thickness).nodes(Rule::Gauss).collect()
    }

    /// ∫ d ds over both halves of a symmetric ring.
    pub(crate) fn symmetric_area(&self) -> f64 {
        let strip = |(t, dt): (f64, f64)| {
            let section = self.section(t);
            section.thickness * section.centre.speed * dt
        };
        2.0 * self.right_nodes().into_iter().map(strip).sum::<f64>()
    }
}

/// The edge stresses along a symmetric ring, by statics from the forces at its crown.
pub(crate) struct SymmetricStresses<'a> {
    ring: &'a Ring,
    response: Response,
    /// Whether p = 1 acts on the water face.
    has_water: bool,
}

impl<'a> SymmetricStresses<'a> {
    pub(crate) fn new(ring: &'a Ring, response: Response, has_water: bool) -> Self {
        Self { ring, response, has_water }
    }

    /// The stresses at the water face and the air face.
    fn at(&self, t: f64) -> [f64; 2] {
        let section = self.ring.section(t);
        let load = if self.has_water { self.ring.pressure_potential(&section) } else { Vector::zeros() };
        let crown = Vector::new(-self.response[0], self.response[1], 0.0);
        let [moment, normal, shear] = (Plane::In.equilibrium(&section.centre) * (crown + load)).into();
        Forces { section, moment, normal, shear }.stresses()
    }

    /// The stresses at the crown and at the springing.
    pub(crate) fn at_ends(&self) -> [[f64; 2]; 2] {
        [0.0, 1.0].map(|t| self.at(t))
    }

    /// The largest stress anywhere for a `sign` of 1, and the smallest for −1.
    pub(crate) fn extreme(&self, sign: f64) -> f64 {
        // On a circle of constant thickness each stress is linear in cos φ, so no section between can exceed the ends.
        let is_plain = self.ring.thickness[0].is_constant() && self.ring.axis.right.as_circle().is_some();
        let mut places =
            if is_plain { Vec::new() } else { self.ring.right_nodes().iter().map(|node| node.0).collect() };
        places.extend([0.0, 1.0]);
        places.sort_by(f64::total_cmp);
        let stresses: Vec<[f64; 2]> = places.iter().map(|&t| self.at(t)).collect();
        let of_face = |face: usize| {
            let size = |t: f64| sign * self.at(t)[face];
            let samples: Vec<(f64, f64)> =
                places.iter().zip(&stresses).map(|(&t, both)| (t, sign * both[face])).collect();
            let between = if is_plain { None } else { peak_between(&samples, size) };
            samples.iter().map(|sample| sample.1).chain(between.map(size)).fold(f64::NEG_INFINITY, f64::max)
        };
        sign * of_face(0).max(of_face(1))
    }
}
