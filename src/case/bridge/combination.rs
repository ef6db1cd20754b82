//! The least and greatest edge stresses at one section under all actions: Gaber 1914, section 2.I.G.

use super::model::{BridgeCase, Role};
use crate::arch::bridge::{Cut, Edge, Extreme, LoadDirection, Placing, State, Traffic, Wind};
use crate::error::Result;

/// What makes up one extreme of one edge's stress, in the file's unit.
#[derive(Clone, Copy, Default)]
pub(super) struct StressParts {
    /// The stress from the load cases of each [`Role`].
    pub(super) cases: [f64; 7],
    pub(super) train: f64,
    pub(super) braking: f64,
    pub(super) wind: f64,
    pub(super) wind_simplified: f64,
    /// Where the train stands, if there is one.
    pub(super) placing: Option<Placing>,
    /// The stress at the other edge under the same actions, without the wind.
    pub(super) opposite: f64,
}

impl StressParts {
    pub(super) fn dead(&self) -> f64 {
        self.cases[Role::Dead as usize]
    }

    /// Gaber's σᴵ or σᴵᴵ: dead load and traffic.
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

/// The actions of a case, solved once for all sections.
pub(super) struct SolvedActions<'a> {
    model: &'a BridgeCase,
    states: Vec<(Role, State<'a>)>,
    traffic: Option<Traffic<'a>>,
    /// The wind on the bridge itself.
    wind: Option<(Wind, State<'a>)>,
}

impl<'a> SolvedActions<'a> {
    pub(super) fn new(model: &'a BridgeCase) -> Result<Self> {
        let bridge = &model.bridge;
        let solved =
            model.cases.iter().filter_map(|case| case.role.map(|role| Ok((role, bridge.solve(&case.action)?))));
        let traffic = model.railway.as_ref().map(|railway| Traffic::new(bridge, &model.deck, &railway.train));
        let wind = Wind { intensity: model.wind, stretch: [0.0, bridge.span()] };
        let under_wind =
            (model.wind > 0.0).then(|| wind.exact(bridge, model.height(LoadDirection::Transverse))).transpose()?;
        Ok(Self {
            model,
            states: solved.collect::<Result<_>>()?,
            traffic: traffic.transpose()?,
            wind: under_wind.map(|state| (wind, state)),
        })
    }

    /// The parts of the stress for each [`Edge`] and [`Extreme`].
    pub(super) fn at(&self, cut: Cut) -> Result<[[StressParts; 2]; 2]> {
        let (placings, mut combinations) = (self.placings(cut), [[StressParts::default(); 2]; 2]);
        for (edge, extreme) in pairs() {
            let placing = placings[edge as usize][extreme as usize];
            combinations[edge as usize][extreme as usize] = self.combine(cut, edge, extreme, placing)?;
        }
        Ok(combinations)
    }

    /// One of the four results of [`Self::at`].
    pub(super) fn one_at(&self, cut: Cut, edge: Edge, extreme: Extreme) -> Result<StressParts> {
        self.combine(cut, edge, extreme, self.placings(cut)[edge as usize][extreme as usize])
    }

    fn placings(&self, cut: Cut) -> [[Option<Placing>; 2]; 2] {
        self.traffic.as_ref().map(|traffic| traffic.worst(cut)).unwrap_or_default()
    }

    /// The train's loads in one direction, as they act on the arch.
    fn under_train(
        &self,
        traffic: &Traffic,
        placing: Placing,
        cut: Cut,
        direction: LoadDirection,
    ) -> Result<State<'a>> {
        self.model.bridge.carry(&traffic.loads(placing, cut, direction, self.model.height(direction)))
    }

    /// As in Gaber, the train brakes and takes wind where its weight is worst. Both may act either way.
    fn combine(&self, cut: Cut, edge: Edge, extreme: Extreme, placing: Option<Placing>) -> Result<StressParts> {
        let (model, bridge) = (self.model, &self.model.bridge);
        let stresses = |state: &State| {
            let both = model.stresses(state.edge_stresses(cut));
            [both[edge as usize], both[1 - edge as usize]]
        };
        let mut combination = StressParts { placing, ..StressParts::default() };
        for (role, state) in &self.states {
            let [own, opposite] = stresses(state);
            if *role == Role::Dead || extreme.if_adverse(own) != 0.0 {
                combination.cases[*role as usize] += own;
                combination.opposite += opposite;
            }
        }
        let (mut exact, mut simplified) = (0.0, 0.0);
        let mut add_wind = |wind: &Wind, state: &State| {
            exact += state.transverse_stresses(cut)[0];
            simplified += wind.simplified_stress(bridge, &cut.point);
        };
        self.wind.iter().for_each(|(wind, state)| add_wind(wind, state));
        if let (Some(railway), Some(traffic), Some(placing)) = (&model.railway, &self.traffic, placing) {
            let [own, opposite] = stresses(&self.under_train(traffic, placing, cut, LoadDirection::Vertical)?);
            (combination.train, combination.opposite) = (own, combination.opposite + opposite);
            if railway.braking > 0.0 {
                let [own, opposite] =
                    stresses(&self.under_train(traffic, placing, cut, LoadDirection::Longitudinal)?);
                let share = extreme.sign() * own.signum() * railway.braking;
                (combination.braking, combination.opposite) = (share * own, combination.opposite + share * opposite);
            }
            if railway.wind > 0.0 {
                let wind = Wind { intensity: railway.wind, stretch: railway.train.stretch(placing, bridge.span()) };
                add_wind(&wind, &wind.exact(bridge, railway.wind_height)?);
            }
        }
        [combination.wind, combination.wind_simplified] =
            model.stresses([f64::abs(exact), simplified].map(|size| extreme.sign() * size));
        Ok(combination)
    }

    /// About the farthest that a point moves, if all actions add up, with the train at one of `placings`.
    pub(super) fn movement(&self, placings: impl Iterator<Item = (Placing, Cut)>) -> Result<f64> {
        const PLACES: [f64; 9] = [-1.0, -0.75, -0.5, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0];
        let mut trains = Vec::new();
        if let Some(traffic) = &self.traffic {
            for (placing, cut) in placings {
                trains.push(self.under_train(traffic, placing, cut, LoadDirection::Vertical)?);
            }
        }
        let at = |t: f64| {
            let point = self.model.bridge.at(t);
            let others = self.states.iter().map(|(_, state)| state).chain(self.wind.iter().map(|(_, state)| state));
            others.map(|state| state.shift(&point)).sum::<f64>()
                + trains.iter().map(|state| state.shift(&point)).fold(0.0, f64::max)
        };
        Ok(PLACES.into_iter().map(at).fold(0.0, f64::max))
    }
}
