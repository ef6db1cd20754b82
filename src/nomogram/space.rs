//! A function of any number of inputs over its ranges.

mod band;

pub(super) use band::Band;
pub(crate) use band::BandOptions;

use super::MOST_INPUTS;
use super::function::{Function, LEAST_RESULT_CHANGE};
use super::shares::{even_shares, natural_axis};
use crate::draw::Axis;
use crate::error::{Error, Result};
use crate::formula::Span;
use crate::numeric::extent;
use crate::numeric::search::summit;

/// Multiples of the roots of these primes spread evenly over a cube.
const PRIMES: [f64; MOST_INPUTS] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0];

/// A function with the region of its inputs: a box, which a band may narrow.
pub(super) struct Space<'a> {
    pub(super) function: Function<'a>,
    pub(super) ranges: Vec<Axis>,
    pub(super) band: Option<Band>,
}

impl Space<'_> {
    /// The range of an input, logarithmic if it spans a wide ratio.
    pub(super) fn spacing(&self, input: usize) -> Axis {
        natural_axis(self.ranges[input])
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

    /// The inputs when all stand at the same `share`.
    pub(super) fn at_share(&self, share: f64) -> Vec<f64> {
        self.at_shares(&vec![share; self.ranges.len()])
    }

    /// Whether the `inputs` lie within their ranges and the band.
    pub(super) fn holds(&self, inputs: &[f64]) -> bool {
        self.ranges.iter().zip(inputs).all(|(range, &value)| range.contains(value))
            && self.band.as_ref().is_none_or(|band| band.holds(self, inputs))
    }

    /// The values that `moving`, one input of a net, takes while the others stay.
    pub(super) fn free_range(&self, inputs: &[f64], moving: usize) -> Option<Axis> {
        self.band.as_ref().map_or(Some(self.spacing(moving)), |band| band.free_range(self, inputs, moving))
    }

    /// `count` points spread over the ranges, some on their faces and edges, and then every corner.
    pub(super) fn spread(&self, count: usize) -> Vec<Vec<f64>> {
        self.spread_shares(count).iter().map(|shares| self.at_shares(shares)).collect()
    }

    /// The points within it that show the function's narrow features.
    pub(super) fn probes(&self) -> Vec<Vec<f64>> {
        self.function.probes(&self.ranges).into_iter().filter(|inputs| self.holds(inputs)).collect()
    }

    fn spread_shares(&self, count: usize) -> Vec<Vec<f64>> {
        // The cube is widened by this share on each side, and the points out there are moved on to its faces.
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
        even_shares(count).map(|share| with_input(inputs, input, self.ranges[input].value(share))).collect()
    }

    /// The range of the results, or why the function has no nomogram here.
    pub(super) fn results(&self) -> Result<Axis> {
        const SPREAD: usize = 1500;
        let (points, function) = (self.spread(SPREAD), self.function);
        let values = function.values(&points);
        if let Some(hole) = values.iter().rposition(|value| !value.is_finite()) {
            function.check_domain(&points[hole])?;
        }
        self.results_from(&self.spread_shares(SPREAD), &values)
    }

    /// The same, given the `values` at some `shares` all over the ranges, which have been searched for holes.
    pub(super) fn results_from(&self, shares: &[Vec<f64>], values: &[f64]) -> Result<Axis> {
        let function = self.function;
        self.check_dependence(extent(values.iter().map(|value| value.abs())).1)?;
        let [low, high] = [-1.0, 1.0].map(|sign| self.peak(shares, values, sign));
        let middle = |cell: &[Span]| function.places.iter().map(|&place| cell[place].middle()).collect::<Vec<f64>>();
        function.check_poles(function.breaks(&self.ranges).filter(|found| self.holds(&middle(&found.cell))))?;
        let probes = self.probes();
        let at_probes = function.values(&probes);
        if let Some(hole) =
            at_probes.iter().position(|value| value.is_nan()).filter(|_| function.result_range.is_none())
        {
            function.check_domain(&probes[hole])?;
        }
        let (low, high) = extent(at_probes.into_iter().chain([low, high]));
        let (wanted_low, wanted_high) = function.wanted_ends(low, high);
        if wanted_low >= wanted_high {
            return Err(function.no_results_error());
        }
        function.result_axis(low, high)
    }

    /// Fails if some input changes nothing along the lines through a few points. The results reach `size`.
    fn check_dependence(&self, size: f64) -> Result<()> {
        const LINES: usize = 20;
        const POINTS_ON_LINE: usize = 41;
        for input in 0..self.ranges.len() {
            let changes = |inputs: &Vec<f64>| {
                let (low, high) = extent(self.function.values(&self.line(inputs, input, POINTS_ON_LINE)));
                high - low > LEAST_RESULT_CHANGE * size
            };
            if !self.spread(LINES).iter().any(changes) {
                let (formula, parameter) = (self.function.formula(), self.function.parameter(input));
                let cause = format!("{formula} does not change with {parameter} here, so there is nothing to align");
                return Err(Error::input(cause).remedy(match self.ranges.len() {
                    2 => "vary another parameter, or use `tafeln chart` or `tafeln lookup`",
                    _ => "give it a single value",
                }));
            }
        }
        Ok(())
    }

    /// The greatest value, or the least for a `sign` of −1, by climbing along each input in turn from the best of the
    /// points at these `shares`.
    fn peak(&self, shares: &[Vec<f64>], values: &[f64], sign: f64) -> f64 {
        const SWEEPS: usize = 2;
        let mut best = extreme(shares, values, sign);
        for _ in 0..SWEEPS {
            for input in 0..self.ranges.len() {
                best = best.and_then(|(start, _)| self.climb(&start, input, sign));
            }
        }
        best.map_or(f64::NAN, |(_, value)| value)
    }

    /// The shares and the value of the peak along one `input`, while the others keep their shares in `start`.
    fn climb(&self, start: &[f64], input: usize, sign: f64) -> Option<(Vec<f64>, f64)> {
        const STEPS: usize = 400;
        let line: Vec<Vec<f64>> =
            even_shares(STEPS + 1).chain([start[input]]).map(|share| with_input(start, input, share)).collect();
        let points: Vec<Vec<f64>> = line.iter().map(|shares| self.at_shares(shares)).collect();
        let (best, value) = extreme(&line, &self.function.values(&points), sign)?;
        // A turning point lies between two steps, and the scale must reach its result.
        let around = [-1.0, 0.0, 1.0].map(|steps| (best[input] + steps / STEPS as f64).clamp(0.0, 1.0));
        let height = |share: f64| sign * self.function.value(&self.at_shares(&with_input(&best, input, share)));
        let (place, highest) = summit(around, sign * value, height);
        Some((with_input(&best, input, place), sign * highest))
    }
}

/// The last of the `points` with the greatest finite value, or with the least for a `sign` of −1, and that value.
fn extreme(points: &[Vec<f64>], values: &[f64], sign: f64) -> Option<(Vec<f64>, f64)> {
    let finite = points.iter().zip(values).filter(|(_, value)| value.is_finite());
    let (point, &value) = finite.max_by(|a, b| (sign * a.1).total_cmp(&(sign * b.1)))?;
    Some((point.clone(), value))
}

/// `inputs` with another value for one of them.
pub(super) fn with_input(inputs: &[f64], input: usize, value: f64) -> Vec<f64> {
    let mut changed = inputs.to_vec();
    changed[input] = value;
    changed
}
