//! The least and greatest edge stresses under all actions together: Gaber 1914, section 2.I.G.

use super::cells::{POINT, SIDE, X, numbers, table};
use super::model::{Model, Place, Role};
use crate::arch::bridge::{Cut, Direction, Edge, Extreme, Placing, Traffic, Wind};
use crate::case::Table;
use crate::error::Result;
use crate::table::Cell;

/// What makes up one extreme of one edge's stress, in the file's unit.
#[derive(Clone, Copy, Default)]
pub(super) struct Combination {
    /// By [`Role`].
    cases: [f64; 7],
    train: f64,
    braking: f64,
    wind: f64,
    wind_simplified: f64,
    placing: Option<Placing>,
}

impl Combination {
    fn dead(&self) -> f64 {
        self.cases[Role::Dead as usize]
    }

    /// Gaber's σᴵ or σᴵᴵ: dead load and traffic.
    fn main(&self) -> f64 {
        self.dead() + self.cases[Role::Live as usize] + self.train
    }

    fn total(&self) -> f64 {
        self.cases.iter().sum::<f64>() + self.train + self.braking + self.wind
    }
}

/// Each section, with the combination for each [`Edge`] and [`Extreme`].
pub(super) struct Envelope(pub(super) Vec<(Place, [[Combination; 2]; 2])>);

impl Envelope {
    pub(super) fn new(model: &Model, points: &[f64]) -> Result<Self> {
        let bridge = &model.bridge;
        let solved =
            model.cases.iter().filter_map(|case| case.role.map(|role| Ok((role, bridge.solve(&case.action)?))));
        let states = solved.collect::<Result<Vec<_>>>()?;
        let traffic =
            model.railway.as_ref().map(|railway| Traffic::new(bridge, &model.deck, &railway.train)).transpose()?;
        let combine = |place: Place| {
            let stresses: Vec<_> =
                states.iter().map(|(role, state)| (*role, model.stresses(state.edge_stresses(place.cut)))).collect();
            let placings = traffic.as_ref().map(|traffic| traffic.worst(place.cut)).unwrap_or_default();
            let mut combinations = [[Combination::default(); 2]; 2];
            for (edge, extreme) in pairs() {
                let combination = &mut combinations[edge as usize][extreme as usize];
                for &(role, stresses) in &stresses {
                    let stress = stresses[edge as usize];
                    combination.cases[role as usize] +=
                        if role == Role::Dead { stress } else { extreme.if_adverse(stress) };
                }
                combination.placing = placings[edge as usize][extreme as usize];
                combination.add_train_and_wind(model, traffic.as_ref(), place.cut, edge, extreme)?;
            }
            Ok((place, combinations))
        };
        model.sections(points).into_iter().map(combine).collect::<Result<_>>().map(Self)
    }

    pub(super) fn summary(&self, model: &Model) -> Table {
        let title = "Edge stresses, tension positive: dead load, with traffic (main), and with all actions";
        let stresses = (&["dead", "main_min", "main_max", "min", "max"][..], model.units.stress());
        let mut table = table("envelope", title, &[(&["edge"], ""), POINT, X, SIDE, stresses]);
        for edge in Edge::BOTH {
            for (place, combinations) in &self.0 {
                let names = [Cell::text(edge.name())].into_iter().chain(model.place_cells(place));
                table.push(names.chain(numbers(bounds(combinations[edge as usize]))));
            }
        }
        table
    }

    pub(super) fn parts(&self, model: &Model) -> Table {
        let (others, stress) = (["train", "braking", "wind", "main", "total", "wind_simplified"], model.units.stress());
        let groups = [
            POINT,
            X,
            SIDE,
            (&["edge", "extreme"], ""),
            (&Role::NAMES, stress),
            (&others, stress),
            (&["train_front"], "m"),
            (&["train_heading"], ""),
        ];
        let mut table = table("combinations", "What makes up each extreme stress", &groups).long();
        for (place, combinations) in &self.0 {
            for (edge, extreme) in pairs() {
                let found = combinations[edge as usize][extreme as usize];
                let others =
                    [found.train, found.braking, found.wind, found.main(), found.total(), found.wind_simplified];
                let placing = found.placing.map_or([Cell::Empty, Cell::Empty], |Placing { front, heading }| {
                    [Cell::Number(front), Cell::text(heading.name())]
                });
                let names = [edge.name(), extreme.name()].map(Cell::text);
                table.push(
                    model
                        .place_cells(place)
                        .chain(names)
                        .chain(numbers(found.cases.into_iter().chain(others)))
                        .chain(placing),
                );
            }
        }
        table
    }
}

/// The stress under dead load, its two extremes with traffic, and those with all actions.
pub(super) fn bounds([min, max]: [Combination; 2]) -> [f64; 5] {
    [min.dead(), min.main(), max.main(), min.total(), max.total()]
}

fn pairs() -> impl Iterator<Item = (Edge, Extreme)> {
    Edge::BOTH.into_iter().flat_map(|edge| Extreme::BOTH.map(|extreme| (edge, extreme)))
}

impl Combination {
    /// As in Gaber, the train brakes and takes wind where its weight is worst. Both may act either way.
    fn add_train_and_wind(
        &mut self,
        model: &Model,
        traffic: Option<&Traffic>,
        cut: Cut,
        edge: Edge,
        extreme: Extreme,
    ) -> Result<()> {
        let bridge = &model.bridge;
        let mut winds =
            vec![(Wind { intensity: model.wind, stretch: [0.0, bridge.span()] }, model.height(Direction::Transverse))];
        if let (Some(railway), Some(traffic), Some(placing)) = (&model.railway, traffic, self.placing) {
            let stress = |direction: Direction| -> Result<f64> {
                let state = bridge.carry(&traffic.loads(placing, cut, direction, model.height(direction)))?;
                Ok(model.stresses(state.edge_stresses(cut))[edge as usize])
            };
            self.train = stress(Direction::Vertical)?;
            self.braking = extreme.sign() * railway.braking * stress(Direction::Longitudinal)?.abs();
            winds.push((
                Wind { intensity: railway.wind, stretch: railway.train.stretch(placing, bridge.span()) },
                railway.wind_height,
            ));
        }
        let (mut exact, mut simplified) = (0.0, 0.0);
        for (wind, height) in winds.into_iter().filter(|(wind, _)| wind.intensity > 0.0) {
            exact += wind.exact(bridge, height)?.transverse_stresses(cut)[0];
            simplified += wind.simplified_stress(bridge, &cut.point);
        }
        [self.wind, self.wind_simplified] = model.stresses([exact.abs(), simplified].map(|size| extreme.sign() * size));
        Ok(())
    }
}
