//! A function of any number of inputs over its ranges.

use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Variable};
use crate::numeric::extent;
use crate::numeric::search::summit;
use crate::sheet::nomogram::surface::even;

/// Multiples of the roots of these primes spread evenly over a cube.
const PRIMES: [f64; super::MOST_INPUTS] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0];

pub(in crate::sheet::nomogram) struct Space<'a> {
    pub(in crate::sheet::nomogram) evaluator: &'a Evaluator,
    /// A value for every parameter, of which those at `places` are replaced.
    pub(in crate::sheet::nomogram) fixed: &'a [f64],
    pub(in crate::sheet::nomogram) places: Vec<usize>,
    pub(in crate::sheet::nomogram) ranges: Vec<Axis>,
    /// The results to keep, if not all.
    pub(in crate::sheet::nomogram) window: Option<Axis>,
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

    pub(in crate::sheet::nomogram) fn at_share(&self, share: f64) -> Vec<f64> {
        self.ranges.iter().map(|range| range.value(share)).collect()
    }

    /// `count` points spread over the ranges, some on their faces and edges, and then every corner.
    pub(super) fn spread(&self, count: usize) -> Vec<Vec<f64>> {
        const ON_A_FACE: f64 = 0.05;
        let share = |index: usize, prime: f64| {
            ((index as f64 * prime.sqrt()).fract() * (1.0 + 2.0 * ON_A_FACE) - ON_A_FACE).clamp(0.0, 1.0)
        };
        let inner = (1..=count).map(|index| {
            self.ranges.iter().zip(PRIMES).map(|(range, prime)| range.value(share(index, prime))).collect()
        });
        let corner = |bits: usize| {
            self.ranges.iter().enumerate().map(|(input, range)| range.value(((bits >> input) & 1) as f64)).collect()
        };
        inner.chain((0..1 << self.ranges.len()).map(corner)).collect()
    }

    /// `inputs` with one of them at `count` even steps over its range.
    pub(super) fn line(&self, inputs: &[f64], input: usize, count: usize) -> Vec<Vec<f64>> {
        even(count).map(|share| with(inputs, input, self.ranges[input].value(share))).collect()
    }

    /// The range of the results, or why the function has no nomogram here.
    pub(in crate::sheet::nomogram) fn results(&self) -> Result<Axis> {
        let (points, formula) = (self.spread(1500), &self.evaluator.formulas()[0]);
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
        let [low, high] = [-1.0, 1.0].map(|sign| self.peak(&points, &values, sign));
        let (low, high) = self.window.map_or((low, high), |window| (window.low.max(low), window.high.min(high)));
        if low >= high {
            return Err(Error::input(format!("{formula} hardly enters the result range, if at all"))
                .remedy("widen that range, or leave it out"));
        }
        Axis::new(low, high, Scale::Linear).map_err(|error| error.about("the results"))
    }

    /// The greatest value, or the least for a `sign` of −1, by climbing along each input in turn from the best of `points`.
    fn peak(&self, points: &[Vec<f64>], values: &[f64], sign: f64) -> f64 {
        const STEPS: usize = 400;
        let best = |points: &[Vec<f64>], values: &[f64]| {
            let found = points.iter().zip(values).filter(|(_, value)| value.is_finite());
            found.max_by(|a, b| (sign * a.1).total_cmp(&(sign * b.1))).map(|(point, &value)| (point.clone(), value))
        };
        let climb = |found: Option<(Vec<f64>, f64)>, round: usize| {
            let (point, _) = found?;
            let input = round % self.ranges.len();
            let line = [self.line(&point, input, STEPS + 1), vec![point]].concat();
            let (point, value) = best(&line, &self.values(&line))?;
            // A turning point lies between two steps, and the scale must reach its result.
            let range = self.ranges[input];
            let step = (range.high - range.low) / STEPS as f64;
            let around = [-step, 0.0, step].map(|offset| (point[input] + offset).clamp(range.low, range.high));
            let (place, highest) = summit(around, sign * value, |at| sign * self.value(&with(&point, input, at)));
            Some((with(&point, input, place), sign * highest))
        };
        (0..2 * self.ranges.len()).fold(best(points, values), climb).map_or(f64::NAN, |(_, value)| value)
    }
}

/// `inputs` with another value for one of them.
pub(super) fn with(inputs: &[f64], input: usize, value: f64) -> Vec<f64> {
    let mut changed = inputs.to_vec();
    changed[input] = value;
    changed
}
