//! The least and greatest edge stresses at one section under all actions: Gaber 1914, section 2.I.G.

use super::actions::{Arrangement, Probe, SolvedActions};
use super::model::Role;
use crate::arch::bridge::{Edge, Extreme, Placing};
use crate::arch::{Plane, Vector};

/// What makes up one extreme of one edge's stress, in the file's unit.
#[derive(Clone, Copy)]
pub(super) struct StressParts {
    /// The stress from the load cases of each [`Role`].
    pub(super) cases: [f64; 7],
    pub(super) train: f64,
    pub(super) braking: f64,
    pub(super) wind: f64,
    /// Where the train stands, if there is one.
    pub(super) placing: Option<Placing>,
}

impl StressParts {
    pub(super) fn dead(&self) -> f64 {
        self.cases[Role::Dead as usize]
    }

    /// The part of dead load and traffic.
    pub(super) fn main(&self) -> f64 {
        self.dead() + self.cases[Role::Live as usize] + self.train
    }

    pub(super) fn total(&self) -> f64 {
        self.cases.iter().sum::<f64>() + self.train + self.braking + self.wind
    }
}

/// Every edge with every extreme.
pub(super) fn pairs() -> impl Iterator<Item = (Edge, Extreme)> {
    Edge::BOTH.into_iter().flat_map(|edge| Extreme::BOTH.map(|extreme| (edge, extreme)))
}

impl SolvedActions<'_> {
    /// The weights on a section's wrench that give the stress at an edge, tension positive.
    fn edge_weights(&self, probe: &Probe, edge: Edge) -> Vector {
        let slice = self.model.bridge.section.at(&probe.cut.point);
        let per_force = Vector::from_fn(|force, _| edge.of(slice.edge_stresses(Vector::ith(force, 1.0))));
        Plane::In.equilibrium(&probe.cut.point).tr_mul(&per_force)
    }

    /// The arrangement that gives this extreme of an edge's stress.
    pub(super) fn arrangement(&self, probe: &Probe, edge: Edge, extreme: Extreme) -> Arrangement {
        self.worst(&[(probe, self.edge_weights(probe, edge) * extreme.sign())], self.crosswind(probe).as_ref())
    }

    pub(super) fn stress_parts(&self, probe: &Probe, edge: Edge, extreme: Extreme) -> StressParts {
        let (arrangement, per_stress) =
            (self.arrangement(probe, edge, extreme), self.model.head.units.pressure_per_stress());
        let (wrenches, weights) = (self.wrenches(&arrangement, probe), self.edge_weights(probe, edge));
        let stress = |wrench: Vector| weights.dot(&wrench) / per_stress + 0.0;
        let wind = self.crosswind(probe).map_or(0.0, |wind| wind.stress(arrangement.train.as_ref()));
        StressParts {
            cases: wrenches.cases.map(stress),
            train: stress(wrenches.train),
            braking: stress(wrenches.braking),
            wind: extreme.sign() * wind / per_stress,
            placing: arrangement.train.map(|train| train.placing),
        }
    }

    /// Gaber's σᴵ or σᴵᴵ: the extreme under dead load and traffic alone. `parts` are those under all actions.
    pub(super) fn main_stress(&self, probe: &Probe, edge: Edge, extreme: Extreme, parts: &StressParts) -> f64 {
        let alone = self.worst_weight(probe, self.edge_weights(probe, edge) * extreme.sign());
        let per_stress = self.model.head.units.pressure_per_stress();
        StressParts { train: alone.map_or(parts.train, |size| extreme.sign() * size / per_stress), ..*parts }.main()
    }
}
