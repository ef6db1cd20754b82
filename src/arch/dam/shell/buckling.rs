//! The factor on all its forces at which the elastic dam buckles.
//!
//! The forces in the middle surface work on its turning, and the pressures stay normal to the dam as it moves.

use super::basis::{LOBATTO, Weights};
use super::element::Modes;
use super::mesh::{Sloped, Spot};
use super::{Shell, State};
use crate::arch::Vector;
use crate::arch::buckling::lanczos;
use crate::numeric::irregular_share;

/// A greater factor is not told from none.
const LARGEST_FACTOR: f64 = 1e4;
/// The search ends at this residual per eigenvalue, whose own error is about its square.
const RESIDUAL: f64 = 0.03;
/// A factor below this may decide a verdict, and is sought to a tenth of that residual.
const LOW_FACTOR: f64 = 30.0;

/// A node of an element, with its share of the element.
struct Patch {
    along: Weights,
    up: Weights,
    /// The compressive forces, between the derivatives by the place and by the elevation.
    forces: [[f64; 2]; 2],
    /// The tangents along the ring and upward, each times the pressure.
    pressed: [Vector; 2],
}

impl Shell {
    /// The least factor on the loads of a `state` at which the dam buckles, if there is one.
    pub(crate) fn buckling_factor(&self, state: &State) -> Option<f64> {
        let patches = self.patches(state);
        let called_up = |shape: &[Vector]| {
            let mut forces = vec![Vector::zeros(); shape.len()];
            for Patch { along, up, forces: [on_along, on_up], pressed } in &patches {
                let spot = Spot { along, up };
                let moved = self.mesh.sloped(shape, spot);
                // The pressure's part is half of its work and half of the reverse, which makes it symmetric.
                let load = Sloped {
                    value: (moved.along.cross(&pressed[1]) + pressed[0].cross(&moved.up)) / 2.0,
                    along: moved.along * on_along[0] + moved.up * on_along[1] + pressed[1].cross(&moved.value) / 2.0,
                    up: moved.along * on_up[0] + moved.up * on_up[1] + moved.value.cross(&pressed[0]) / 2.0,
                };
                self.mesh.spread_sloped(&mut forces, spot, load);
            }
            forces
        };
        let flexibility = |forces: &[Vector]| {
            let mut on_nodes = vec![Modes::default(); forces.len()];
            on_nodes.iter_mut().zip(forces).for_each(|(node, &force)| node.0[0] = force);
            self.equations.solve(on_nodes).into_iter().map(|moved| moved.0[0]).collect()
        };
        // Irregular loads hold something of every mode.
        let irregular = |node: usize| Vector::from_fn(|row, _| irregular_share(node * node + 7 * row) - 0.5);
        let start = (0..self.mesh.fibres.len()).map(irregular).collect();
        let allowed = |value: f64| {
            RESIDUAL * if value * LOW_FACTOR > 1.0 { value / 10.0 } else { value.max(1.0 / LARGEST_FACTOR) }
        };
        let (inverse, _) = lanczos::greatest(start, flexibility, called_up, allowed);
        (inverse * LARGEST_FACTOR > 1.0).then(|| 1.0 / inverse)
    }

    fn patches(&self, state: &State) -> Vec<Patch> {
        let (mesh, mut patches) = (&self.mesh, Vec::new());
        for [column, row] in mesh.elements() {
            let (alongs, ups) = (mesh.places.points(column, &LOBATTO), mesh.elevations.points(row, &LOBATTO));
            let points = ups.iter().flat_map(|up| alongs.iter().map(move |along| (*along, *up)));
            for (node, ((along, width), (up, height))) in mesh.nodes_of([column, row]).zip(points) {
                let geometry = mesh.geometry(Spot { along: &along, up: &up });
                let (tangents, area) = ([geometry.along.centre, geometry.up.centre], geometry.area(0.0));
                // The gradients of the place and the elevation in the middle surface, along the ring and square to it.
                let gradients = [area.cross(&tangents[1]), tangents[0].cross(&area)].map(|gradient| {
                    geometry.directions(0.0).map(|direction| gradient.dot(&direction) / area.norm_squared())
                });
                let mean = state.fibres[node].mean_stress();
                let volume = 2.0 * geometry.volume(0.0) * width * height;
                let between = |[a, b]: [f64; 2], [c, d]: [f64; 2]| {
                    volume * (mean.ring * a * c + mean.shear * (a * d + b * c) + mean.cantilever * b * d)
                };
                let pressure = state.loads.net_pressure(mesh.elevations.ends()[0], geometry.value.centre.z);
                patches.push(Patch {
                    along,
                    up,
                    forces: gradients.map(|first| gradients.map(|second| between(first, second))),
                    pressed: tangents.map(|tangent| tangent * (pressure * width * height)),
                });
            }
        }
        patches
    }
}
