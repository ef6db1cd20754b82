//! What acts on a dam at one time, and the forces that it puts on the nodes.

use super::basis::{Division, GAUSS, Weights};
use super::element::{ACROSS, Concrete, Layer, Modes};
use super::mesh::{Mesh, Sloped, Spot};
use super::rock::Support;
use crate::arch::Vector;
use crate::arch::dam::Water;
use crate::arch::dam::body::Spline;

/// `across` at the faces.
pub(crate) const WATER_FACE: f64 = 1.0;
pub(crate) const AIR_FACE: f64 = -1.0;
pub(crate) const FACES: [f64; 2] = [WATER_FACE, AIR_FACE];

/// The loads of one state of a dam.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loads {
    pub(crate) reservoir: Option<Water>,
    pub(crate) tailwater: Option<Water>,
    /// Its pressure adds to that of the reservoir.
    pub(crate) silt: Option<Water>,
    /// The force per length of the reservoir's shore on the dam.
    pub(crate) ice: f64,
    pub(crate) uplift: Uplift,
    /// The concrete's weight per volume that the closed dam carries.
    pub(crate) weight_on_dam: f64,
    /// That which the cantilevers carry alone, before the joints are grouted.
    pub(crate) weight_on_cantilevers: f64,
    pub(crate) earthquake: Earthquake,
    pub(crate) warming: Option<Warming>,
}

/// The pressure in the contact, as multiples of the waters' pressures at its elevation.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Uplift {
    /// On the tailwater's, throughout.
    pub(crate) factor: f64,
    /// On what the reservoir's exceeds that by, at the water face. It falls to nothing at the air face.
    pub(crate) share: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Earthquake {
    /// As a share of g. It is positive if the forces of inertia point downstream.
    pub(crate) acceleration: f64,
    /// The concrete's weight per volume.
    pub(crate) unit_weight: f64,
}

/// The free strains over the elevation.
#[derive(Clone, Debug)]
pub(crate) struct Warming {
    /// α_t·t.
    pub(crate) mean: Spline,
    /// α_t·Δt, positive when the air face is warmer.
    pub(crate) gradient: Spline,
}

impl Warming {
    /// The free strain over `across` at an elevation.
    pub(crate) fn at(&self, elevation: f64) -> impl Fn(f64) -> f64 + use<> {
        let (mean, gradient) = (self.mean.at(elevation), self.gradient.at(elevation));
        move |across| mean - gradient * across / 2.0
    }
}

/// A pressure on one face, below a surface.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pressure {
    pub(super) face: f64,
    pub(super) surface: f64,
    /// The factors on the depth and on its root.
    per_depth: f64,
    per_root: f64,
}

impl Pressure {
    pub(super) fn at(&self, elevation: f64) -> f64 {
        let depth = (self.surface - elevation).max(0.0);
        self.per_depth * depth + self.per_root * depth.sqrt()
    }

    /// The wet points of a `division` of the elevations. Gauss's rule is taken over the root of the depth, in which
    /// the pressure is smooth.
    pub(super) fn points(&self, division: &Division) -> Vec<(f64, Weights, f64)> {
        let mut points = Vec::new();
        for row in (0..division.count()).filter(|&row| division.0[row] < self.surface) {
            let [deepest, least] = [row, row + 1].map(|edge| (self.surface - division.0[edge]).max(0.0).sqrt());
            let middle = deepest.midpoint(least);
            for (root, weight) in GAUSS.over(least, middle).chain(GAUSS.over(middle, deepest)) {
                let elevation = self.surface - root * root;
                points.push((elevation, division.weights(row, elevation), 2.0 * root * weight));
            }
        }
        points
    }
}

impl Loads {
    /// The pressures on the faces of a dam whose foot has this elevation.
    pub(super) fn pressures(&self, foot: f64) -> Vec<Pressure> {
        let still = |water: Water, face| Pressure {
            face,
            surface: water.elevation,
            per_depth: water.unit_weight,
            per_root: 0.0,
        };
        // Westergaard 1933: p = 7/8·a·γ·√(H·depth).
        let shaken = |water: Water| Pressure {
            per_root: 0.875
                * self.earthquake.acceleration
                * water.unit_weight
                * (water.elevation - foot).max(0.0).sqrt(),
            ..still(water, WATER_FACE)
        };
        let others = [(self.silt, WATER_FACE), (self.tailwater, AIR_FACE)];
        let others = others.into_iter().filter_map(|(water, face)| Some(still(water?, face)));
        self.reservoir.map(shaken).into_iter().chain(others).collect()
    }

    /// The pressure on the water face, less that on the air face.
    pub(crate) fn net_pressure(&self, foot: f64, elevation: f64) -> f64 {
        self.pressures(foot).iter().map(|pressure| pressure.face * pressure.at(elevation)).sum()
    }

    pub(super) fn uplift_at(&self, elevation: f64, across: f64) -> f64 {
        let [head, tail] =
            [self.reservoir, self.tailwater].map(|water| water.map_or(0.0, |water| water.pressure(elevation)));
        self.uplift.factor * tail + self.uplift.share * (head - tail) * (1.0 + across) / 2.0
    }

    /// The force per volume of the closed dam.
    pub(super) fn body_force(&self) -> Vector {
        Vector::new(0.0, -self.earthquake.acceleration * self.earthquake.unit_weight, -self.weight_on_dam)
    }

    /// The elevation at which ice pushes on a dam between these elevations, if it does.
    pub(super) fn ice_line(&self, [foot, crest]: [f64; 2]) -> Option<f64> {
        let surface = self.reservoir?.elevation;
        // Ice on a reservoir that spills still meets the crest.
        (self.ice != 0.0 && surface > foot).then(|| surface.min(crest))
    }

    pub(super) fn on_nodes(&self, mesh: &Mesh, concrete: Concrete) -> Vec<Modes> {
        let mut forces = vec![Modes::default(); mesh.fibres.len()];
        self.add_face_loads(mesh, &mut forces);
        if self.uplift.factor != 0.0 {
            self.add_uplift(mesh, &mut forces);
        }
        if self.warming.is_some() || self.body_force() != Vector::zeros() {
            self.add_body_loads(mesh, concrete, &mut forces);
        }
        forces
    }

    fn add_face_loads(&self, mesh: &Mesh, forces: &mut [Modes]) {
        let ends = mesh.elevations.ends();
        let alongs: Vec<_> = mesh.places.points_within(-1.0..1.0).collect();
        for pressure in self.pressures(ends[0]) {
            for (elevation, up, height) in pressure.points(&mesh.elevations) {
                let size = -pressure.face * pressure.at(elevation) * height;
                for (_, along, width) in &alongs {
                    let spot = Spot { along, up: &up };
                    let force = mesh.geometry(spot).area(pressure.face) * (size * width);
                    mesh.spread(forces, spot, Modes::of_force(force, pressure.face));
                }
            }
        }
        if let Some(up) = self.ice_line(ends).map(|elevation| mesh.elevations.weights_at(elevation)) {
            for (_, along, width) in &alongs {
                let spot = Spot { along, up: &up };
                let force = mesh.geometry(spot).along.at(WATER_FACE).cross(&Vector::z()) * (self.ice * width);
                mesh.spread(forces, spot, Modes::of_force(force, WATER_FACE));
            }
        }
    }

    fn add_uplift(&self, mesh: &Mesh, forces: &mut [Modes]) {
        let [foot, crest] = mesh.elevations.ends();
        let surfaces = [self.reservoir, self.tailwater].into_iter().flatten().map(|water| water.elevation);
        let mut kinks: Vec<f64> = surfaces.map(|surface| surface.clamp(foot, crest)).chain([foot]).collect();
        kinks.sort_by(f64::total_cmp);
        for support in Support::ALL {
            let ends = if support == Support::Foot { &[-1.0, 1.0][..] } else { &kinks };
            for (_, own, extent) in
                ends.array_windows().flat_map(|&[from, to]| support.division(mesh).points_within(from..to))
            {
                let (contact, [along, up]) = (support.contact(mesh, own), support.weights(mesh, own));
                for &(across, weight) in ACROSS.iter() {
                    let force =
                        contact.area(across) * (-self.uplift_at(contact.fibre.centre.z, across) * weight * extent);
                    mesh.spread(forces, Spot { along: &along, up: &up }, Modes::of_force(force, across));
                }
            }
        }
    }

    fn add_body_loads(&self, mesh: &Mesh, concrete: Concrete, forces: &mut [Modes]) {
        let body_force = self.body_force();
        mesh.integrate(|spot, area| {
            let geometry = mesh.geometry(spot);
            let free = self.warming.as_ref().map(|warming| warming.at(geometry.value.centre.z));
            let mut load = Sloped::<Modes>::default();
            for &(across, weight) in ACROSS.iter() {
                let layer = Layer::new(&geometry, across);
                let volume = layer.volume * weight * area;
                load.value += Modes::of_force(body_force * volume, across);
                if let Some(free) = &free {
                    let Sloped { value, along, up } = layer.work_of(concrete.bulk_stiffness() * free(across) * volume);
                    load.value += value;
                    load.along += along;
                    load.up += up;
                }
            }
            mesh.spread_sloped(forces, spot, load);
        });
    }
}
