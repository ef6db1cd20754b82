//! The stresses of both faces, as those of a distribution that is linear across the thickness.

use std::array::from_fn;
use std::ops::{AddAssign, Mul};

use super::basis::{DEGREE, LOBATTO, NODES};
use super::element::{ACROSS, Concrete, Layer, Modes};
use super::loads::{FACES, Loads};
use super::mesh::{Mesh, Spot, weighted};
use crate::numeric::Gauss;

/// The stresses in the plane of a face. Compression is positive.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FaceStress {
    /// Level, along the face.
    pub(crate) ring: f64,
    /// Square to that, along the face.
    pub(crate) cantilever: f64,
    /// It is positive where the greater compression rises toward the right.
    pub(crate) shear: f64,
}

impl FaceStress {
    /// The greatest and the least principal stress.
    pub(crate) fn principal(&self) -> [f64; 2] {
        let (mean, half) = (self.ring.midpoint(self.cantilever), (self.ring - self.cantilever) / 2.0);
        let radius = (half * half + self.shear * self.shear).sqrt();
        [mean + radius, mean - radius]
    }

    /// The angle in radians by which the greatest rises toward the right.
    pub(crate) fn direction(&self) -> f64 {
        libm::atan2(2.0 * self.shear, self.ring - self.cantilever) / 2.0
    }
}

/// The results at one fibre.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FibreState {
    /// At the water face and at the air face.
    pub(crate) faces: [FaceStress; 2],
    /// The stress on a level section, at the same faces.
    pub(crate) upright: [f64; 2],
    /// The mean movement along the fibre, upstream.
    pub(crate) radial: f64,
}

impl FibreState {
    /// The stresses of the middle surface.
    pub(super) fn mean_stress(&self) -> FaceStress {
        let [water, air] = self.faces;
        FaceStress {
            ring: water.ring.midpoint(air.ring),
            cantilever: water.cantilever.midpoint(air.cantilever),
            shear: water.shear.midpoint(air.shear),
        }
    }
}

impl AddAssign for FibreState {
    fn add_assign(&mut self, other: Self) {
        for face in 0..2 {
            self.faces[face].ring += other.faces[face].ring;
            self.faces[face].cantilever += other.faces[face].cantilever;
            self.faces[face].shear += other.faces[face].shear;
            self.upright[face] += other.upright[face];
        }
        self.radial += other.radial;
    }
}

impl Mul<f64> for FibreState {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        let scaled = |FaceStress { ring, cantilever, shear }| FaceStress {
            ring: ring * factor,
            cantilever: cantilever * factor,
            shear: shear * factor,
        };
        let [water, air] = self.faces;
        Self {
            faces: [scaled(water), scaled(air)],
            upright: [self.upright[0] * factor, self.upright[1] * factor],
            radial: self.radial * factor,
        }
    }
}

/// The results of the fibre at a spot. The stresses are made linear in the directions of each layer.
fn at_spot(mesh: &Mesh, concrete: Concrete, loads: &Loads, movements: &[Modes], spot: Spot) -> FibreState {
    let (geometry, movement) = (mesh.geometry(spot), mesh.sloped(movements, spot));
    let free = loads.warming.as_ref().map(|warming| warming.at(geometry.value.centre.z));
    let mut state = FibreState::default();
    for &(across, weight) in ACROSS.iter() {
        let free = free.as_ref().map_or(0.0, |free| free(across));
        let stress = -Layer::new(&geometry, across).stress(concrete, &movement, free);
        let [ring, up] = geometry.directions(across);
        let (on_ring, on_up) = (stress * ring, stress * up);
        for (face, side) in FACES.into_iter().enumerate() {
            let share = weight * (1.0 + 3.0 * across * side) / 2.0;
            state.faces[face].ring += share * on_ring.dot(&ring);
            state.faces[face].cantilever += share * on_up.dot(&up);
            state.faces[face].shear += share * on_ring.dot(&up);
            state.upright[face] += share * stress.m33;
        }
    }
    state
}

/// The results at each node, as the mean of the elements that meet there.
///
/// An element's stresses are best at the Gauss points of its degree (Barlow 1976), and are carried from there.
pub(super) fn at_nodes(mesh: &Mesh, concrete: Concrete, loads: &Loads, movements: &[Modes]) -> Vec<FibreState> {
    let rule = Gauss::new(DEGREE);
    let points: Vec<f64> = rule.unit().iter().map(|&(point, _)| point).collect();
    let lagrange = |at: f64, own: f64| {
        points.iter().filter(|&&other| other != own).map(|other| (at - other) / (own - other)).product()
    };
    let to_nodes: Vec<[f64; DEGREE]> =
        LOBATTO.unit().iter().map(|&(node, _)| from_fn(|own| lagrange(node, points[own]))).collect();
    let (mut sums, mut counts) = (vec![FibreState::default(); movements.len()], vec![0.0; movements.len()]);
    for [column, row] in mesh.elements() {
        let (alongs, ups) = (mesh.places.points(column, &rule), mesh.elevations.points(row, &rule));
        let found: [[FibreState; DEGREE]; DEGREE] = from_fn(|up| {
            from_fn(|along| at_spot(mesh, concrete, loads, movements, Spot { along: &alongs[along].0, up: &ups[up].0 }))
        });
        let columns: [[FibreState; DEGREE]; NODES] =
            from_fn(|along| from_fn(|up| weighted(&to_nodes[along], &found[up])));
        for (own, node) in mesh.nodes_of([column, row]).enumerate() {
            sums[node] += weighted(&to_nodes[own / NODES], &columns[own % NODES]);
            counts[node] += 1.0;
        }
    }
    let radial = |node: usize| movements[node].0[0].dot(&mesh.fibres[node].half.normalize());
    (0..sums.len()).map(|node| FibreState { radial: radial(node), ..sums[node] * (1.0 / counts[node]) }).collect()
}
