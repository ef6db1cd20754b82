//! The sheet's formula as a function of its inputs, which are the parameters that have a range.

use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Break, BreakKind, Evaluator, Formula, Span, Survey, Variable};
use crate::numeric::digits::shortest;

/// A difference between two results is taken for rounding if it is below this share of their size.
pub(super) const LEAST_RESULT_CHANGE: f64 = 1e-12;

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
    /// Its poles, jumps and narrow features over the sheet's ranges.
    pub(super) survey: &'a Survey,
}

impl<'a> Function<'a> {
    pub(super) fn formula(&self) -> &'a Formula {
        &self.evaluator.formulas()[0]
    }

    pub(super) fn parameter(&self, input: usize) -> &'a Variable {
        &self.evaluator.parameters()[self.places[input]]
    }

    /// The index among the parameters of each input, with its one of the `ranges`.
    pub(super) fn inputs_with(&self, ranges: &[Axis]) -> Vec<(usize, Span)> {
        self.places.iter().zip(ranges).map(|(&place, range)| (place, Span::new(range.low, range.high))).collect()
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

    /// The inputs that show its narrow features within `ranges`.
    pub(super) fn probes(&self, ranges: &[Axis]) -> Vec<Vec<f64>> {
        let inputs =
            self.survey.probes().map(|point| self.places.iter().map(|&place| point[place]).collect::<Vec<f64>>());
        inputs
            .filter(|inputs| inputs.iter().zip(ranges).all(|(value, range)| (range.low..=range.high).contains(value)))
            .collect()
    }

    /// Its poles, jumps and ends of the domain within `ranges`.
    pub(super) fn breaks(&self, ranges: &[Axis]) -> impl Iterator<Item = &'a Break> {
        let is_within = move |found: &&Break| {
            self.places
                .iter()
                .zip(ranges)
                .all(|(&place, range)| found.cell[place].meets(Span::new(range.low, range.high)))
        };
        self.survey.breaks.iter().filter(is_within)
    }

    /// Fails if all results are wanted, and a pole among the `breaks` leaves them without a bound.
    pub(super) fn check_poles(&self, mut breaks: impl Iterator<Item = &'a Break>) -> Result<()> {
        let Some(pole) = breaks.find(|found| found.is_pole() && self.result_range.is_none()) else { return Ok(()) };
        Err(Error::input(format!("{} has {pole}", self.formula()))
            .remedy("keep to one side of it, or give a range of results"))
    }

    /// Adds to a refusal the place of a jump or a narrow feature, which is the likely cause.
    pub(super) fn with_likely_cause(&self, error: Error, ranges: &[Axis]) -> Error {
        // A cell below this share of a range holds a feature, and is no mere bend.
        const NARROW: f64 = 5e-3;
        let share =
            |cell: &[Span], input: usize| cell[self.places[input]].width() / (ranges[input].high - ranges[input].low);
        let cells = self.survey.cells.iter().flat_map(|cell| (0..ranges.len()).map(move |input| (cell, input)));
        let narrowest = cells
            .min_by(|a, b| share(a.0, a.1).total_cmp(&share(b.0, b.1)))
            .filter(|&(cell, input)| share(cell, input) < NARROW);
        let cause = match (self.breaks(ranges).next(), narrowest) {
            (Some(found), _) if found.kind == BreakKind::Jump => format!("there is {found}"),
            (None, Some((cell, input))) => {
                let span = cell[self.places[input]];
                // The narrowest cells lie on the flanks, and the feature's middle is likely to be a round number.
                let margin = (100.0 * span.width()).min(NARROW * (ranges[input].high - ranges[input].low));
                let around = Span::new(span.low - margin, span.high + margin);
                format!("it changes sharply near {} = {}", self.parameter(input), shortest(around.roundest()))
            }
            _ => return error,
        };
        error.also(cause)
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

    /// The error for ranges that give no wanted result.
    pub(super) fn no_results_error(&self) -> Error {
        Error::input(format!("{} hardly enters the result range, if at all", self.formula()))
            .remedy("widen that range, or leave it out")
    }
}
