//! The actions on a bridge, and the way in which they are worst for a given result.
//!
//! The dead load always acts. Every other load case acts or not, a live line load covers the adverse parts of its
//! stretch, and the train stands where its weight, its braking and its wind are worst together.

use std::sync::OnceLock;

use super::model::{BridgeCase, Role};
use crate::arch::bridge::{
    Carried, Cut, Height, Line, LoadDirection, Loads, MovingLoad, Standing, State, Traffic, Wind,
};
use crate::arch::{Plane, Vector, divisions};
use crate::error::Result;
use crate::numeric::search::last_where;

/// The actions of a case, solved once for all sections.
pub(super) struct SolvedActions<'a> {
    pub(super) model: &'a BridgeCase,
    /// The load cases that act as a whole.
    states: Vec<(Role, State<'a>)>,
    /// A downward unit load, if there are live line loads.
    lane: Option<MovingLoad<'a>>,
    traffic: Option<Traffic<'a>>,
    /// The wind on the bridge itself.
    wind: Option<State<'a>>,
}

/// A section, with the wrench through it under each load case.
pub(super) struct Probe {
    pub(super) cut: Cut,
    x: f64,
    /// A load below this x has passed the section.
    limit: f64,
    wrenches: Vec<Vector>,
    /// The train with each axle beside the section, once a search has needed that.
    trains: OnceLock<Vec<Standing>>,
}

/// A result that is linear in the forces: sections, each with the weights on its wrench.
type Gauge<'g> = [(&'g Probe, Vector)];

/// The wind's stress at the faces of one section.
pub(super) struct Crosswind {
    x: f64,
    /// The stress per wrench out of the plane.
    weights: Vector,
    on_bridge: f64,
    on_train_to_x: Carried,
}

/// One way in which the actions can act together.
pub(super) struct Arrangement {
    /// Whether each load case acts.
    acts: Vec<bool>,
    /// The loaded parts of the live line loads.
    pub(super) lines: Vec<Line>,
    pub(super) train: Option<Standing>,
    /// 1 if the train brakes toward the left, and −1 toward the right.
    braking_sense: f64,
}

/// The wrenches through a section under an [`Arrangement`].
#[derive(Default)]
pub(super) struct WrenchParts {
    /// That of the load cases of each [`Role`].
    pub(super) cases: [Vector; 7],
    pub(super) train: Vector,
    pub(super) braking: Vector,
}

impl Probe {
    fn trains(&self, traffic: &Traffic) -> &[Standing] {
        self.trains.get_or_init(|| traffic.beside(self.x))
    }
}

impl WrenchParts {
    pub(super) fn total(&self) -> Vector {
        self.cases.iter().sum::<Vector>() + self.train + self.braking
    }
}

impl Crosswind {
    /// The size of the stress. The wind may blow either way, but one way on the bridge and the train.
    pub(super) fn stress(&self, train: Option<&Standing>) -> f64 {
        let on_train = train.map_or(0.0, |train| self.weights.dot(&train.wind_through(self.x, &self.on_train_to_x)));
        (self.on_bridge + on_train).abs()
    }
}

impl<'a> SolvedActions<'a> {
    pub(super) fn new(model: &'a BridgeCase) -> Result<Self> {
        let bridge = &model.bridge;
        let mut states = vec![(Role::Dead, bridge.carry(&model.dead)?)];
        for loads in &model.live.groups {
            states.push((Role::Live, bridge.carry(loads)?));
        }
        for case in model.cases.iter().filter(|case| case.loads().is_none()) {
            states.push((case.role, bridge.solve(&case.action)?));
        }
        let lane =
            (!model.live.lines.is_empty()).then(|| MovingLoad::new(bridge, LoadDirection::Vertical, Height::AXIS));
        let lane = lane.transpose()?;
        let traffic = model.railway.as_ref().map(|railway| Traffic::new(bridge, &model.deck, railway)).transpose()?;
        let wind = Wind { intensity: model.wind, stretch: [0.0, bridge.span()] };
        let wind =
            (model.wind > 0.0).then(|| wind.exact(bridge, model.height(LoadDirection::Transverse))).transpose()?;
        Ok(Self { model, states, lane, traffic, wind })
    }

    pub(super) fn probe(&self, cut: Cut) -> Probe {
        let bridge = &self.model.bridge;
        let wrenches = self.states.iter().map(|(_, state)| state.wrench_at(cut)).collect();
        let [x, _] = bridge.place(&cut.point);
        Probe { cut, x, limit: bridge.passed_below(cut), wrenches, trains: OnceLock::new() }
    }

    /// `None` if no wind blows.
    pub(super) fn crosswind(&self, probe: &Probe) -> Option<Crosswind> {
        self.model.has_wind().then(|| {
            let (point, slice) = (&probe.cut.point, self.model.bridge.section.at(&probe.cut.point));
            let per_moment = slice.transverse_stresses(Vector::z()).normal;
            let weights = Plane::Out.equilibrium(point).tr_mul(&(Vector::z() * per_moment));
            let on_bridge = self.wind.as_ref().map_or(0.0, |state| weights.dot(&state.wrench_at(probe.cut)));
            let on_train_to_x = self.traffic.as_ref().map(|traffic| traffic.wind_to(probe.x)).unwrap_or_default();
            Crosswind { x: probe.x, weights, on_bridge, on_train_to_x }
        })
    }

    /// The arrangement in which `gauge`, plus the stress of the `wind`, is greatest.
    pub(super) fn worst(&self, gauge: &Gauge, wind: Option<&Crosswind>) -> Arrangement {
        let acts = |(index, (role, _)): (usize, &(Role, State))| {
            *role == Role::Dead || reading(gauge, |probe| probe.wrenches[index]) > 0.0
        };
        let braking = |train: &Standing| reading(gauge, |probe| train.through(probe.limit).braking);
        let without_train = wind.map_or(0.0, |wind| wind.stress(None));
        let score = |train: &Standing| {
            let (mut weight, mut braking) = (0.0, 0.0);
            for (probe, weights) in gauge {
                let wrenches = train.through(probe.limit);
                weight += weights.dot(&wrenches.weight);
                braking += weights.dot(&wrenches.braking);
            }
            weight + braking.abs() + wind.map_or(0.0, |wind| wind.stress(Some(train)) - without_train)
        };
        let train = self.traffic.as_ref().and_then(|traffic| {
            traffic.worst(if let [(probe, _)] = gauge { probe.trains(traffic) } else { &[] }, score)
        });
        Arrangement {
            acts: self.states.iter().enumerate().map(acts).collect(),
            lines: self.adverse_lines(gauge),
            braking_sense: train.as_ref().map_or(0.0, |train| braking(train).signum()),
            train,
        }
    }

    /// The most that the train's weight alone gives these `weights` on a section's wrench, if it has more than weight.
    pub(super) fn worst_weight(&self, probe: &Probe, weights: Vector) -> Option<f64> {
        let traffic = self.traffic.as_ref().filter(|traffic| traffic.is_more_than_weight())?;
        let score = |train: &Standing| weights.dot(&train.through(probe.limit).weight);
        Some(traffic.worst(probe.trains(traffic), score).as_ref().map_or(0.0, score))
    }

    /// The parts of the live line loads that add to `gauge`.
    fn adverse_lines(&self, gauge: &Gauge) -> Vec<Line> {
        let Some(moving) = &self.lane else { return Vec::new() };
        let adds = |x: f64, load: &Carried| reading(gauge, |probe| load.through(x < probe.limit)) > 0.0;
        let mut signs: Vec<(f64, bool)> = moving.samples().map(|(x, load)| (x, adds(x, load))).collect();
        // An influence line has its peak at its section, however narrow that is.
        if let [(probe, _)] = gauge {
            for x in [probe.limit.next_down(), probe.limit] {
                signs.insert(signs.partition_point(|&(known, _)| known < x), (x, adds(x, &moving.at(x))));
            }
        }
        // Each stretch begins at an x, and a downward load on it adds or does not.
        let mut starts = vec![(f64::NEG_INFINITY, signs[0].1)];
        for &[(from, before), (to, after)] in signs.array_windows() {
            starts
                .extend((before != after).then(|| (last_where(from, to, |x| adds(x, &moving.at(x)) == before), after)));
        }
        starts.push((f64::INFINITY, false));
        let mut lines = Vec::new();
        for &[(from, is_added_to), (to, _)] in starts.array_windows() {
            let is_adverse = |line: &&Line| (line.intensities.iter().sum::<f64>() > 0.0) == is_added_to;
            lines.extend(self.model.live.lines.iter().filter(is_adverse).filter_map(|line| line.within([from, to])));
        }
        lines
    }

    pub(super) fn wrenches(&self, arrangement: &Arrangement, probe: &Probe) -> WrenchParts {
        let mut parts = WrenchParts::default();
        for (index, (role, _)) in self.states.iter().enumerate().filter(|&(index, _)| arrangement.acts[index]) {
            parts.cases[*role as usize] += probe.wrenches[index];
        }
        if let Some(moving) = &self.lane {
            let under_lines = arrangement.lines.iter().map(|line| moving.under_line(line, probe.limit));
            parts.cases[Role::Live as usize] += under_lines.sum::<Vector>();
        }
        if let Some(train) = &arrangement.train {
            let wrenches = train.through(probe.limit);
            (parts.train, parts.braking) = (wrenches.weight, wrenches.braking * arrangement.braking_sense);
        }
        parts
    }

    /// About the farthest that a point of the arch moves under an arrangement, with the wind on the bridge.
    pub(super) fn movement(&self, arrangement: &Arrangement) -> Result<f64> {
        let places: Vec<f64> = divisions(4).collect();
        let train = self.traffic.as_ref().zip(arrangement.train.as_ref());
        let axles = train.map(|(traffic, train)| traffic.loads(train.placing)).unwrap_or_default();
        let moving = self.model.bridge.carry(&Loads { lines: arrangement.lines.clone(), ..axles })?;
        let acting = self.states.iter().zip(&arrangement.acts).filter(|(_, acts)| **acts).map(|((_, state), _)| state);
        let shifts: Vec<Vec<Vector>> =
            acting.chain([&moving]).chain(&self.wind).map(|state| state.shifts(&places)).collect();
        let at = |place: usize| shifts.iter().map(|shifts| shifts[place]).sum::<Vector>().norm();
        Ok((0..places.len()).map(at).fold(0.0, f64::max))
    }
}

/// The result under a load that gives each section this `wrench`.
fn reading(gauge: &Gauge, wrench: impl Fn(&Probe) -> Vector) -> f64 {
    gauge.iter().map(|(probe, weights)| weights.dot(&wrench(probe))).sum()
}
