//! A band: the range of one input follows another input, so that a net holds only the pairs that occur.

use serde::{Deserialize, Serialize};

use super::{Space, with_input};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, Scope};
use crate::grid::Setting;
use crate::nomogram::Request;
use crate::nomogram::shares::{OFF_CENTRE, even_shares};
use crate::numeric::digits::tidy;
use crate::numeric::search::last_where;

/// The points along an input at which the edges of a band are examined.
const SURVEY: usize = 65;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BandOptions {
    /// A parameter's name, and the formulas of its least and its greatest value.
    pub(crate) of: String,
    pub(crate) low: String,
    pub(crate) high: String,
}

impl BandOptions {
    pub(crate) fn formulas_in(&self, scope: &Scope) -> [Result<Formula>; 2] {
        [scope.formula(&self.low), scope.formula(&self.high)]
    }
}

pub(in crate::nomogram) struct Band {
    /// The input that is kept between the edges, and the one that the edges follow.
    pub(in crate::nomogram) input: usize,
    pub(in crate::nomogram) leader: usize,
    edges: [Evaluator; 2],
}

impl Band {
    pub(in crate::nomogram) fn new(request: &Request, options: &BandOptions, space: &Space) -> Result<Self> {
        let names: Vec<&str> =
            (0..space.ranges.len()).map(|input| space.function.parameter(input).name.as_str()).collect();
        if names.len() != 3 {
            return Err(Error::input("a band needs three parameters with a range").remedy("leave the band out"));
        }
        let input = names.iter().position(|name| *name == options.of).ok_or_else(|| {
            Error::unknown("parameter", &options.of, []).remedy(format!("these have a range: {}", names.join(", ")))
        })?;
        let [low, high] = options
            .formulas_in(&Scope::of(request.formulas))
            .map(|formula| Evaluator::among_others(&formula?, &Setting::names(request.settings)));
        let edges = [low?, high?];
        let base = space.at_share(OFF_CENTRE);
        let along = |edge: &Evaluator, other: usize| {
            edge.values(space.line(&base, other, SURVEY).iter().map(|inputs| space.function.point(inputs)))
        };
        let follows = |&other: &usize| {
            edges.iter().any(|edge| along(edge, other).windows(2).any(|step| step[0].to_bits() != step[1].to_bits()))
        };
        let leaders: Vec<usize> = (0..names.len()).filter(follows).collect();
        let leader = match leaders[..] {
            [leader] if leader != input => leader,
            _ => {
                return Err(Error::input(format!("the edges of the band of {} must follow one parameter", options.of))
                    .remedy("write them as formulas of one other parameter that has a range"));
            }
        };
        let along_leader = space.line(&base, leader, SURVEY);
        for inputs in &along_leader {
            for edge in &edges {
                edge.at(&space.function.point(inputs))?;
            }
        }
        let is_monotone = |values: Vec<f64>| values.is_sorted() || values.iter().rev().is_sorted();
        if !edges.iter().all(|edge| is_monotone(along(edge, leader))) {
            return Err(Error::input(format!("an edge of the band both rises and falls with {}", names[leader]))
                .remedy("split the range there"));
        }
        let band = Self { input, leader, edges };
        let is_empty = |inputs: &Vec<f64>| matches!(band.edges_at(space, inputs), [low, high] if low >= high);
        if let Some(inputs) = along_leader.into_iter().find(is_empty) {
            let place = format!("{}={}", names[leader], tidy(inputs[leader]));
            return Err(Error::input(format!("the band leaves no values of {} at {place}", options.of))
                .remedy("give the lower edge first, and a range that holds the band"));
        }
        Ok(band)
    }

    /// The least and the greatest value of the band's input, within its range.
    pub(in crate::nomogram) fn edges_at(&self, space: &Space, inputs: &[f64]) -> [f64; 2] {
        let range = space.ranges[self.input];
        self.edges.each_ref().map(|edge| edge.values([space.function.point(inputs)])[0].clamp(range.low, range.high))
    }

    pub(in crate::nomogram) fn holds(&self, space: &Space, inputs: &[f64]) -> bool {
        let [low, high] = self.edges_at(space, inputs);
        (low..=high).contains(&inputs[self.input])
    }

    /// The values of `moving`, one of the band's two inputs, that keep the `inputs` in the band. `None` if there are none.
    pub(in crate::nomogram) fn free_range(&self, space: &Space, inputs: &[f64], moving: usize) -> Option<Axis> {
        let [low, high] = if moving == self.input {
            self.edges_at(space, inputs)
        } else {
            let range = space.ranges[moving];
            let holds = |value: f64| self.holds(space, &with_input(inputs, moving, value));
            // Both edges are monotone, so the values form one stretch.
            let inside = even_shares(4 * SURVEY).map(|share| range.value(share)).find(|&value| holds(value))?;
            [range.low, range.high].map(|end| if holds(end) { end } else { last_where(inside, end, holds) })
        };
        Axis::new(low, high, Scale::Linear).ok()
    }
}
