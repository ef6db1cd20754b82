//! A function of any number of inputs over its ranges.

use super::Band;
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Variable};
use crate::numeric::extent;
use crate::numeric::search::summit;
use crate::sheet::nomogram::merit::levels_of;
use crate::sheet::nomogram::surface::even;

/// Multiples of the roots of these primes spread evenly over a cube.
const PRIMES: [f64; super::MOST_INPUTS] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0];

/// Results that reach so many times farther than those of the survey come from a pole.
const POLE_RATIO: f64 = 3.0;

pub(in crate::sheet::nomogram) struct Space<'a> {
    pub(in crate::sheet::nomogram) evaluator: &'a Evaluator,
    /// A value for every parameter, of which those at `places` are replaced.
    pub(in crate::sheet::nomogram) fixed: &'a [f64],
    pub(in crate::sheet::nomogram) places: Vec<usize>,
    pub(in crate::sheet::nomogram) ranges: Vec<Axis>,
    /// The results to keep, if not all.
    pub(in crate::sheet::nomogram) window: Option<Axis>,
    pub(in crate::sheet::nomogram) band: Option<Band>,
}

impl Space<'_> {
    pub(in crate::sheet::nomogram) fn parameter(&self, input: usize) -> &Variable {
        &self.evaluator.parameters()[self.places[input]]
    }

    /// The values of all parameters for these of the inputs.
    pub(in crate::sheet::nomogram) fn point(&self, inputs: &[f64]) -> Vec<f64> {
        let mut point = self.fixed.to_vec();
        self.places.iter().zip(inputs).for_each(|(&place, &value)| point[place] = value);
        point
    }

    /// NaN outside the domain.
    pub(super) fn values(&self, points: &[Vec<f64>]) -> Vec<f64> {
        self.evaluator.values(points.iter().map(|inputs| self.point(inputs)))
    }

    pub(super) fn value(&self, inputs: &[f64]) -> f64 {
        self.evaluator.values([self.point(inputs)])[0]
    }

    /// The range of an input, logarithmic if it spans a wide ratio.
    pub(super) fn spacing(&self, input: usize) -> Axis {
        levels_of(self.ranges[input])
    }

    /// The inputs at these shares of their [spacing](Self::spacing), or of the band.
    pub(super) fn at_shares(&self, shares: &[f64]) -> Vec<f64> {
        let within_range = |(input, &share): (usize, &f64)| {
            self.spacing(input).value(share).clamp(self.ranges[input].low, self.ranges[input].high)
        };
        let mut inputs: Vec<f64> = shares.iter().enumerate().map(within_range).collect();
        if let Some(band) = &self.band {
            let [low, high] = band.edges_at(self, &inputs);
            inputs[band.input] = (low + shares[band.input] * (high - low)).min(high);
        }
        inputs
    }

    pub(in crate::sheet::nomogram) fn at_share(&self, share: f64) -> Vec<f64> {
        self.at_shares(&vec![share; self.ranges.len()])
    }

    pub(super) fn holds(&self, inputs: &[f64]) -> bool {
        self.ranges.iter().zip(inputs).all(|(range, &value)| range.contains(value))
            && self.band.as_ref().is_none_or(|band| band.holds(self, inputs))
    }

    /// The values that `moving`, one input of a net, takes while the others stay.
    pub(super) fn run(&self, inputs: &[f64], moving: usize) -> Option<Axis> {
        self.band.as_ref().map_or(Some(self.spacing(moving)), |band| band.run(self, inputs, moving))
    }

    /// `count` points spread over the ranges, some on their faces and edges, and then every corner.
    pub(super) fn spread(&self, count: usize) -> Vec<Vec<f64>> {
        self.spread_shares(count).iter().map(|shares| self.at_shares(shares)).collect()
    }

    fn spread_shares(&self, count: usize) -> Vec<Vec<f64>> {
        const ON_A_FACE: f64 = 0.05;
        let inputs = 0..self.ranges.len();
        let share = |index: usize, input: usize| {
            ((index as f64 * PRIMES[input].sqrt()).fract() * (1.0 + 2.0 * ON_A_FACE) - ON_A_FACE).clamp(0.0, 1.0)
        };
        let inner = (1..=count).map(|index| inputs.clone().map(|input| share(index, input)).collect());
        let corner = |bits: usize| inputs.clone().map(|input| ((bits >> input) & 1) as f64).collect();
        inner.chain((0..1 << self.ranges.len()).map(corner)).collect()
    }

    /// `inputs` with one of them at `count` even steps over its range.
    pub(super) fn line(&self, inputs: &[f64], input: usize, count: usize) -> Vec<Vec<f64>> {
        even(count).map(|share| with(inputs, input, self.ranges[input].value(share))).collect()
    }

    /// The range of the results, or why the function has no nomogram here.
    pub(in crate::sheet::nomogram) fn results(&self) -> Result<Axis> {
        const SURVEY: usize = 1500;
        let (points, formula) = (self.spread(SURVEY), &self.evaluator.formulas()[0]);
        let values = self.values(&points);
        if let Some(hole) = values.iter().rposition(|value| !value.is_finite()) {
            self.evaluator.at(&self.point(&points[hole]))?;
        }
        let (least, most) = extent(values.iter().copied());
        for input in 0..self.ranges.len() {
            let changes = |inputs: &Vec<f64>| matches!(extent(self.values(&self.line(inputs, input, 7))), (low, high) if high - low > 1e-12 * most.abs().max(least.abs()));
            if !points.iter().take(20).any(changes) {
                let error = Error::input(format!(
                    "{formula} does not change with {} here, so there is nothing to align",
                    self.parameter(input)
                ));
                return Err(error.remedy("give it a single value"));
            }
        }
        let [low, high] = [-1.0, 1.0].map(|sign| self.peak(&self.spread_shares(SURVEY), &values, sign));
        if self.window.is_none() && high - low > POLE_RATIO * (most - least) {
            return Err(Error::input(format!("{formula} has a pole or a narrow peak in these ranges"))
                .remedy("keep to one side of it, or give a range of results"));
        }
        let (low, high) = self.window.map_or((low, high), |window| (window.low.max(low), window.high.min(high)));
        if low >= high {
            return Err(Error::input(format!("{formula} hardly enters the result range, if at all"))
                .remedy("widen that range, or leave it out"));
        }
        Axis::new(low, high, Scale::Linear).map_err(|error| error.about("the results"))
    }

    /// The greatest value, or the least for a `sign` of −1, by climbing along each input in turn from the best of the
    /// points at these `shares`.
    fn peak(&self, shares: &[Vec<f64>], values: &[f64], sign: f64) -> f64 {
        const STEPS: usize = 400;
        let best = |shares: &[Vec<f64>], values: &[f64]| {
            let found = shares.iter().zip(values).filter(|(_, value)| value.is_finite());
            found.max_by(|a, b| (sign * a.1).total_cmp(&(sign * b.1))).map(|(point, &value)| (point.clone(), value))
        };
        let climb = |found: Option<(Vec<f64>, f64)>, round: usize| {
            let (point, _) = found?;
            let input = round % self.ranges.len();
            let line: Vec<Vec<f64>> =
                even(STEPS + 1).chain([point[input]]).map(|share| with(&point, input, share)).collect();
            let values = self.values(&line.iter().map(|shares| self.at_shares(shares)).collect::<Vec<_>>());
            let (point, value) = best(&line, &values)?;
            // A turning point lies between two steps, and the scale must reach its result.
            let around = [-1.0, 0.0, 1.0].map(|steps| (point[input] + steps / STEPS as f64).clamp(0.0, 1.0));
            let height = |share: f64| sign * self.value(&self.at_shares(&with(&point, input, share)));
            let (place, highest) = summit(around, sign * value, height);
            Some((with(&point, input, place), sign * highest))
        };
        (0..2 * self.ranges.len()).fold(best(shares, values), climb).map_or(f64::NAN, |(_, value)| value)
    }
}

/// `inputs` with another value for one of them.
pub(super) fn with(inputs: &[f64], input: usize, value: f64) -> Vec<f64> {
    let mut changed = inputs.to_vec();
    changed[input] = value;
    changed
}
