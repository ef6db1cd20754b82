//! A symmetric ring under uniform loads: Kettner 1959, eqs. 20 and 21.
//!
//! Its crown neither turns nor moves sideways, so one half, taken in one sweep, gives the forces
//! and the crown's deflection. That is several times faster than a [`Frame`](crate::arch::Frame).

use super::crown::{CrownEquations, EndForces, Redundants};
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

#[derive(Clone, Copy)]
pub(crate) struct Response {
    pub(crate) forces: EndForces,
    /// The crown's movement upstream.
    pub(crate) deflection: f64,
}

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
        let equations = CrownEquations {
            turn_by_moment: f[(0, 0)],
            turn_by_thrust: f[(0, 1)],
            slide_by_thrust: f[(1, 1)],
            turn_by_load: twist[0],
            slide_by_load: twist[1],
        };
        let Redundants { moment: at_crown, thrust } = equations.solve();
        let crown = Vector::new(at_crown, thrust, 0.0);
        let [moment, normal, shear] = (Plane::In.equilibrium(&self.springing.centre) * (crown + wrench)).into();
        let forces = EndForces { crown_moment: -at_crown, crown_normal: thrust, moment, normal, shear };
        Response { forces, deflection: (f * crown + twist).z }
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
    forces: EndForces,
    /// Whether p = 1 acts on the water face.
    has_water: bool,
}

impl<'a> SymmetricStresses<'a> {
    pub(crate) fn new(ring: &'a Ring, response: Response, has_water: bool) -> Self {
        Self { ring, forces: response.forces, has_water }
    }

    /// The stresses at the water face and the air face.
    fn at(&self, t: f64) -> [f64; 2] {
        let section = self.ring.section(t);
        let load = if self.has_water { self.ring.pressure_potential(&section) } else { Vector::zeros() };
        let crown = Vector::new(-self.forces.crown_moment, self.forces.crown_normal, 0.0);
        let [moment, normal, shear] = (Plane::In.equilibrium(&section.centre) * (crown + load)).into();
        Forces { section, moment, normal, shear }.stresses()
    }

    /// The stresses at the crown and at the springing.
    pub(crate) fn at_ends(&self) -> [[f64; 2]; 2] {
        [0.0, 1.0].map(|t| self.at(t))
    }

    pub(crate) fn largest(&self) -> f64 {
        self.extreme(1.0)
    }

    pub(crate) fn smallest(&self) -> f64 {
        self.extreme(-1.0)
    }

    /// The stress anywhere that is largest when it is multiplied by `sign`.
    fn extreme(&self, sign: f64) -> f64 {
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
