//! The sheet's formula as a function of its inputs, which are the parameters that have a range.

use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, Variable};

/// Results that reach this many times as far as those of a coarse survey are taken to come from a pole.
pub(super) const POLE_RATIO: f64 = 3.0;
/// A difference between two results is taken for rounding if it is below this share of their size.
pub(super) const ROUNDING: f64 = 1e-12;

/// What a nomogram shows, whatever the number of its inputs and their ranges.
#[derive(Clone, Copy)]
pub(super) struct Function<'a> {
    pub(super) evaluator: &'a Evaluator,
    /// A value for every parameter. Those of the inputs are replaced at each point.
    pub(super) fixed: &'a [f64],
    /// The index of each input among the parameters.
    pub(super) places: &'a [usize],
    /// The results to keep, if not all.
    pub(super) result_range: Option<Axis>,
}

impl<'a> Function<'a> {
    pub(super) fn formula(&self) -> &'a Formula {
        &self.evaluator.formulas()[0]
    }

    pub(super) fn parameter(&self, input: usize) -> &'a Variable {
        &self.evaluator.parameters()[self.places[input]]
    }

    /// The values of all parameters, given those of the `inputs`.
    pub(super) fn point(&self, inputs: &[f64]) -> Vec<f64> {
        let mut point = self.fixed.to_vec();
        for (&place, &value) in self.places.iter().zip(inputs) {
            point[place] = value;
        }
        point
    }

    /// The result for each set of inputs. It is NaN outside the domain.
    pub(super) fn values(&self, points: &[impl AsRef<[f64]>]) -> Vec<f64> {
        self.evaluator.values(points.iter().map(|inputs| self.point(inputs.as_ref())))
    }

    pub(super) fn value(&self, inputs: &[f64]) -> f64 {
        self.values(&[inputs])[0]
    }

    /// Fails with the reason if the function has no value for these `inputs`.
    pub(super) fn check_domain(&self, inputs: &[f64]) -> Result<()> {
        self.evaluator.at(&self.point(inputs)).map(drop)
    }

    /// Whether `result` exists and is wanted.
    pub(super) fn shows(&self, result: f64) -> bool {
        result.is_finite() && self.result_range.is_none_or(|range| range.contains(result))
    }

    /// The `least` and the `most` of the results, cut to the wanted range.
    pub(super) fn wanted_ends(&self, least: f64, most: f64) -> (f64, f64) {
        self.result_range.map_or((least, most), |range| (range.low.max(least), range.high.min(most)))
    }

    /// The range of the result's scale, for results from `least` to `most`.
    pub(super) fn result_axis(&self, least: f64, most: f64) -> Result<Axis> {
        let (low, high) = self.wanted_ends(least, most);
        Axis::new(low, high, Scale::Linear).map_err(|error| error.about("the results"))
    }

    /// The error for an `input` that has no effect. The caller adds the remedy.
    pub(super) fn independence_error(&self, input: usize) -> Error {
        let (formula, parameter) = (self.formula(), self.parameter(input));
        Error::input(format!("{formula} does not change with {parameter} here, so there is nothing to align"))
    }

    /// The error for ranges that give no wanted result.
    pub(super) fn no_results_error(&self) -> Error {
        Error::input(format!("{} hardly enters the result range, if at all", self.formula()))
            .remedy("widen that range, or leave it out")
    }
}
