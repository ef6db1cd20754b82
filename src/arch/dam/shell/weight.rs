//! The concrete's weight on cantilevers whose joints are still open.
//!
//! The joints stand square to every ring. So each cantilever is a statically determinate bar, and its forces follow by
//! summing from the crest down. Its stresses are N/F ± M·c/J of a level section, turned into the faces.

use nalgebra::Vector2;

use super::element::ACROSS;
use super::faces::FibreState;
use super::loads::FACES;
use super::mesh::{Mesh, Sloped, weighted};
use crate::arch::Vector;
use crate::arch::dam::body::Fibre;

/// The cantilevers of a concrete whose unit weight is 1.
pub(super) struct Cantilevers {
    /// At each node, per length of the ring: the weight above times its x and its y, and that weight.
    pub(super) burdens: Vec<Vector>,
    pub(super) states: Vec<FibreState>,
}

/// How the place of a joint changes with the elevation.
pub(super) fn drift(geometry: &Sloped<Fibre>) -> f64 {
    let square = geometry.value.half.cross(&Vector::z());
    -geometry.up.centre.dot(&square) / geometry.along.centre.dot(&square)
}

/// The length of the ring per place, square to the fibre.
pub(super) fn width(geometry: &Sloped<Fibre>) -> f64 {
    geometry.volume(0.0) / geometry.value.half.norm()
}

/// A narrow cantilever, followed upward.
#[derive(Clone, Copy)]
struct Strip {
    place: f64,
    /// Its width, as a multiple of that at which it started.
    width: f64,
    burden: Vector,
}

impl Strip {
    /// The change of each of its values with the elevation.
    fn rate(&self, mesh: &Mesh, elevation: f64) -> Self {
        // Under rock that overhangs, the dam is taken to go on as at its contact.
        let geometry = mesh.geometry_at(self.place.clamp(-1.0, 1.0), elevation);
        let (radial, square) = (geometry.value.half.normalize(), geometry.value.half.cross(&Vector::z()).normalize());
        let curvature = geometry.along.half.dot(&square) / (geometry.value.half.norm() * width(&geometry));
        let lean = (geometry.up.centre + geometry.along.centre * drift(&geometry)).dot(&radial);
        let layers = ACROSS.iter().map(|&(across, weight)| {
            let point = geometry.value.at(across);
            Vector::new(point.x, point.y, 1.0) * (geometry.volume(across) * weight)
        });
        let burden = layers.sum::<Vector>() * (self.width / width(&geometry));
        Self { place: drift(&geometry), width: self.width * curvature * lean, burden }
    }

    fn plus(self, rate: Self, step: f64) -> Self {
        Self {
            place: self.place + rate.place * step,
            width: self.width + rate.width * step,
            burden: self.burden + rate.burden * step,
        }
    }

    /// By Ralston's rule of the third order, which does not sample the far end, where the next element may kink.
    fn rise(self, mesh: &Mesh, from: f64, to: f64) -> Self {
        let step = to - from;
        let first = self.rate(mesh, from);
        let second = self.plus(first, step / 2.0).rate(mesh, from + step / 2.0);
        let third = self.plus(second, 0.75 * step).rate(mesh, from + 0.75 * step);
        self.plus(first, step * 2.0 / 9.0).plus(second, step / 3.0).plus(third, step * 4.0 / 9.0)
    }
}

impl Cantilevers {
    pub(super) fn new(mesh: &Mesh) -> Self {
        let (places, elevations) = (mesh.places.nodes(), mesh.elevations.nodes());
        let mut burdens = vec![Vector::zeros(); mesh.fibres.len()];
        let mut states = vec![FibreState::default(); mesh.fibres.len()];
        for row in (0..elevations.len() - 1).rev() {
            for (column, &place) in places.iter().enumerate() {
                let top = Strip { place, width: 1.0, burden: Vector::zeros() }.rise(
                    mesh,
                    elevations[row],
                    elevations[row + 1],
                );
                let along = mesh.places.weights_at(top.place.clamp(-1.0, 1.0));
                let above = weighted(&along.values, &burdens[mesh.node(along.first, row + 1)..]);
                let node = mesh.node(column, row);
                burdens[node] = top.burden + above * top.width;
                states[node] = stresses(&mesh.geometry_at(place, elevations[row]), burdens[node]);
            }
        }
        Self { burdens, states }
    }
}

fn stresses(geometry: &Sloped<Fibre>, burden: Vector) -> FibreState {
    let Fibre { centre, half } = geometry.value;
    // The integrals of 1, `across` and its square over the section, per length of the ring.
    let [area, first, second] = [0, 1, 2].map(|power| {
        let layers = ACROSS
            .iter()
            .map(|&(across, weight)| [1.0, across, across * across][power] * geometry.volume(across) * weight);
        layers.sum::<f64>() / width(geometry)
    });
    let moment = (burden.xy() - centre.xy() * burden.z).dot(&half.xy()) / half.norm_squared();
    let linear = Vector2::new(second * burden.z - first * moment, area * moment - first * burden.z)
        / (area * second - first * first);
    let mut state = FibreState::default();
    for (face, across) in FACES.into_iter().enumerate() {
        let [_, up] = geometry.directions(across);
        state.upright[face] = linear.x + linear.y * across;
        state.faces[face].cantilever = state.upright[face] / (up.z * up.z);
    }
    state
}
