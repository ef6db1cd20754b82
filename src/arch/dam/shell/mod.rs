//! The complete calculation of a dam, as a thick shell on Vogt's rock: Kettner 1959, section 1.2.2.
//!
//! It is the limit of his complete adjustment, in which rings and cantilevers move alike in every way at every
//! crossing. The movement is a parabola along each level fibre, and a polynomial within each element of the faces.

mod basis;
mod buckling;
mod element;
mod equations;
mod extremes;
mod faces;
mod layout;
mod loads;
mod mesh;
mod rock;
mod solid;
mod split;
mod thrusts;
mod weight;

use std::sync::OnceLock;

pub(crate) use self::element::Concrete;
use self::element::{ACROSS, Block, Modes, UNKNOWNS, pair};
use self::equations::Equations;
pub(crate) use self::equations::Fault;
use self::extremes::Search;
pub(crate) use self::extremes::{Movement, Peak, Peaks};
pub(crate) use self::faces::{FaceStress, FibreState};
pub(crate) use self::layout::Layout;
pub(crate) use self::loads::{Earthquake, FACES, Loads, Uplift, Warming};
use self::mesh::{Mesh, Spot};
use self::rock::{Bearing, Ground};
pub(crate) use self::rock::{Rock, Support};
pub(crate) use self::solid::{DeckStep, Solid};
pub(crate) use self::thrusts::Thrust;
use self::weight::Cantilevers;
use super::body::Body;

/// A dam without its loads. The rock of its flanks is that of its rings.
#[derive(Clone, Debug)]
pub(crate) struct Dam {
    pub(crate) body: Body,
    pub(crate) concrete: Concrete,
    /// The rock under its foot.
    pub(crate) foot: Rock,
}

impl Dam {
    fn ground(&self) -> Ground<'_> {
        Ground { body: &self.body, foot: self.foot }
    }
}

/// The equations of a dam, factorised once for any number of states.
pub(crate) struct Shell {
    mesh: Mesh,
    concrete: Concrete,
    bearings: Vec<Bearing>,
    equations: Equations,
    search: Search,
    cantilevers: OnceLock<Cantilevers>,
}

/// A dam under one set of loads.
pub(crate) struct State {
    pub(crate) loads: Loads,
    movements: Vec<Modes>,
    fibres: Vec<FibreState>,
}

impl Shell {
    pub(crate) fn new(dam: &Dam, layout: &Layout) -> Result<Self, Fault> {
        let (mesh, concrete) = (Mesh::new(&dam.body, layout.places.clone(), layout.elevations.clone()), dam.concrete);
        let bearings = rock::bearings(&mesh, dam.ground(), concrete.modulus);
        let stiffness = |element: [usize; 2]| -> Result<Vec<Block>, Fault> {
            let mut blocks = element::stiffness(&mesh, element, concrete).map_err(Fault::Folds)?;
            for bearing in bearings.iter().filter(|bearing| bearing.element == element) {
                let own = mesh.nodes_of(element).position(|node| node == bearing.node).unwrap_or_default();
                for spring in bearing.springs.map(|spring| spring.0) {
                    let factor = |unknown: usize| spring[unknown / 3][unknown % 3];
                    for (index, entry) in blocks[pair(own, own)].iter_mut().enumerate() {
                        *entry += factor(index / UNKNOWNS) * factor(index % UNKNOWNS);
                    }
                }
            }
            Ok(blocks)
        };
        let equations = Equations::new(&mesh, &stiffness)?;
        Ok(Self { search: Search::new(dam, &mesh), mesh, concrete, bearings, equations, cantilevers: OnceLock::new() })
    }

    fn cantilevers(&self) -> &Cantilevers {
        self.cantilevers.get_or_init(|| Cantilevers::new(&self.mesh))
    }

    pub(crate) fn solve(&self, loads: Loads) -> State {
        let movements = self.equations.solve(loads.on_nodes(&self.mesh, self.concrete));
        let mut fibres = faces::at_nodes(&self.mesh, self.concrete, &loads, &movements);
        if loads.weight_on_cantilevers != 0.0 {
            let own = self.cantilevers().states.iter().map(|&state| state * loads.weight_on_cantilevers);
            fibres.iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
        }
        State { loads, movements, fibres }
    }

    pub(crate) fn at(&self, state: &State, place: f64, elevation: f64) -> FibreState {
        let (along, up) = (self.mesh.places.weights_at(place), self.mesh.elevations.weights_at(elevation));
        self.mesh.value(&state.fibres, Spot { along: &along, up: &up })
    }

    /// The peaks of many small parts of the faces, which are the same parts for all dams of one layout.
    pub(crate) fn peaks_of_parts(&self, state: &State) -> Vec<Peaks> {
        self.search.parts(&self.mesh, &state.fibres)
    }

    pub(crate) fn peaks_of_level(&self, state: &State, level: usize) -> Peaks {
        self.search.of_level(&self.mesh, &state.fibres, level)
    }

    pub(crate) fn volume(&self) -> f64 {
        let mut volume = 0.0;
        self.mesh.integrate(|spot, area| {
            let geometry = self.mesh.geometry(spot);
            volume += area * ACROSS.iter().map(|&(across, weight)| geometry.volume(across) * weight).sum::<f64>();
        });
        volume
    }

    /// The area of the section at the crown.
    pub(crate) fn crown_area(&self) -> f64 {
        let [foot, crest] = self.mesh.elevations.ends();
        self.mesh.elevations.points_within(foot..crest).map(|(at, _, height)| self.thickness(0.0, at) * height).sum()
    }

    pub(crate) fn thickness(&self, place: f64, elevation: f64) -> f64 {
        self.mesh.geometry_at(place, elevation).value.thickness()
    }

    /// The radial movement of the greatest size.
    pub(crate) fn largest_movement(&self, state: &State) -> Movement {
        self.search.largest_movement(&self.mesh, &state.fibres)
    }
}
