//! The least factor on given forces at which an elastic arch buckles, in its plane or out of it.
//!
//! The axis is taken as a chain of links. Each keeps the flexibility of its piece of the curved bar, while its forces
//! do their second-order work on its chord. A movement u of the joints then calls up the loads G·u, and the arch
//! buckles at the least λ > 0 with u = λ·F·G·u, where F is the flexibility of the clamped chain. The chords make λ
//! too high by about 0.1 %.

pub(crate) mod lanczos;
mod link;

pub(crate) use link::{Link, LinkLoad};

use super::frame::inverse;
use super::{Matrix, Plane, Side, Station, Vector};
use crate::error::Result;
use crate::numeric::irregular_share;

/// A factor beyond this comes from the rounding of forces that are zero.
const LARGEST_FACTOR: f64 = 1e9;

/// Links between two abutments. It has one joint more than it has links.
pub(crate) struct Chain {
    plane: Plane,
    links: Vec<Link>,
    /// The flexibility of the left and the right abutment.
    abutments: [Matrix; 2],
    stiffness: Matrix,
}

/// How a chain buckles.
pub(crate) struct Mode {
    pub(crate) factor: f64,
    /// The movement of each joint, in a twist's components.
    shape: Vec<Vector>,
}

impl Chain {
    /// `links` run from left to right.
    pub(crate) fn new(plane: Plane, links: Vec<Link>, abutment: impl Fn(Side) -> Station) -> Result<Self> {
        let abutments = Side::BOTH.map(|side| abutment(side).flexibility(plane));
        let flexibility: Matrix = links.iter().map(|link| &link.flexibility).chain(&abutments).sum();
        let stiffness = inverse(&flexibility)?;
        Ok(Self { plane, links, abutments, stiffness })
    }

    pub(crate) fn links(&self) -> &[Link] {
        &self.links
    }

    /// The first mode under `loads`, one for each link. `None` if no positive factor on them buckles the chain.
    pub(crate) fn mode(&self, loads: &[LinkLoad]) -> Option<Mode> {
        let forces: Vec<Vector> = self.links.iter().zip(loads).map(|(link, load)| link.forces(load)).collect();
        let is_stretched = |(forces, load): (&Vector, &LinkLoad)| forces[1] <= 0.0 && load.pressure <= 0.0;
        if self.plane == Plane::In && forces.iter().zip(loads).all(is_stretched) {
            return None;
        }
        let called_up = |shape: &[Vector]| {
            let mut on_joints = vec![Vector::zeros(); shape.len()];
            for (index, link) in self.links.iter().enumerate() {
                let moved = [shape[index], shape[index + 1]];
                let [first, second] = link.called_up(self.plane, forces[index], loads[index].pressure, moved);
                on_joints[index] += first;
                on_joints[index + 1] += second;
            }
            on_joints
        };
        // Irregular loads hold something of every mode.
        let irregular = |joint: usize| Vector::from_fn(|row, _| irregular_share(joint * joint + 7 * row) - 0.4);
        let start = (0..=self.links.len()).map(irregular).collect();
        let allowed = |value: f64| 1e-4 * value.abs();
        let (inverse_factor, shape) = lanczos::greatest(start, |loads| self.movements(loads), called_up, allowed);
        (inverse_factor * LARGEST_FACTOR > 1.0).then(|| Mode { factor: 1.0 / inverse_factor, shape })
    }

    /// For each link, the second-order work that its in-plane wrench does on `mode`, as weights on that wrench.
    pub(crate) fn work_weights(&self, mode: &Mode) -> Vec<Vector> {
        let of_link = |(link, &moved): (&Link, &[Vector; 2])| {
            let per_force = Vector::from_fn(|force, _| {
                let [first, second] = link.called_up(self.plane, Vector::ith(force, 1.0), 0.0, moved);
                first.dot(&moved[0]) + second.dot(&moved[1])
            });
            Plane::In.equilibrium(&link.chord).tr_mul(&per_force)
        };
        self.links.iter().zip(mode.shape.array_windows()).map(of_link).collect()
    }

    /// F·`loads`: the movement of each joint under a load on each.
    fn movements(&self, loads: &[Vector]) -> Vec<Vector> {
        let joints = || self.links.iter().take(1).map(|link| link.ends[0]).chain(self.links.iter().map(|l| l.ends[1]));
        let flexibilities = || self.links.iter().map(|link| &link.flexibility).chain([&self.abutments[1]]);
        // Right of each joint, the bar that is released at its left end carries the loads so far.
        let (mut passed, mut gap) = (Vector::zeros(), Vector::zeros());
        let mut released = Vec::with_capacity(loads.len());
        for (([x, y], load), flexibility) in joints().zip(loads).zip(flexibilities()) {
            passed += self.plane.wrench(x, y, *load);
            gap += flexibility * passed;
            released.push(passed);
        }
        let reaction = -(self.stiffness * gap);
        let mut twist = -(self.abutments[0] * reaction);
        let mut movements = Vec::with_capacity(loads.len());
        for (([x, y], passed), flexibility) in joints().zip(released).zip(flexibilities()) {
            movements.push(self.plane.movement(x, y, twist));
            twist -= flexibility * (reaction + passed);
        }
        movements
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::arch::{Axis, Curve, Panels, Piece};

    /// The factor on this in-plane wrench of a clamped, straight bar of length 2.
    fn factor(plane: Plane, compliance: Vector, wrench: Vector) -> Option<f64> {
        let axis = Axis::symmetric(Curve::Pieces(vec![Piece::straight(1.0)]));
        let compliance = Matrix::from_diagonal(&compliance);
        let station = |t: f64, length: f64| Station { point: axis.at(t), length, compliance };
        let links = Link::along(plane, &Panels::between([]), Link::PER_ARCH, station, |t| axis.at(t));
        let chain = Chain::new(plane, links, |side| Station::abutment(axis.springing(side), Matrix::zeros())).unwrap();
        Some(chain.mode(&vec![LinkLoad::dry(wrench); chain.links().len()])?.factor)
    }

    #[test]
    fn a_column_buckles_at_eulers_load_in_either_plane_and_a_tie_never() {
        for (plane, compliance) in [(Plane::In, Vector::new(1.0, 1e-3, 0.0)), (Plane::Out, Vector::new(0.0, 1.0, 1.0))]
        {
            assert!((factor(plane, compliance, Vector::y()).unwrap() / (PI * PI) - 1.0).abs() < 1e-3);
            assert_eq!(factor(plane, compliance, -Vector::y()), None);
        }
    }

    #[test]
    fn a_clamped_beam_tips_over_at_prandtls_moment() {
        // M = 2π·√(EJ·GJ)/l.
        let found = factor(Plane::Out, Vector::new(0.0, 4.0, 1.0), Vector::x()).unwrap();
        assert!((found / (PI / 2.0) - 1.0).abs() < 2e-3, "{found}");
    }
}
