//! The sample line: the user's own, or one through round values that shows the use well.

use kurbo::Point;

use super::Request;
use super::design::Design;
use super::function::Function;
use super::surface::{Pair, Surface, pairs};
use super::{NomogramOptions, RESULT};
use crate::draw::nomogram::Nomogram;
use crate::error::{Error, Result};
use crate::grid::marked_point;
use crate::numeric::digits::RoundStep;

/// Round values are first sought with few steps in a range, and with more only if none of those is on the sheet.
const MOST_STEPS: [f64; 2] = [15.0, 60.0];

/// The sample reading at the user's mark, or else the one that `choose` finds.
///
/// `at` gives the reading for some inputs, or `None` if they are not on the sheet.
pub(super) fn marked_or_chosen<Reading>(
    request: &Request,
    options: &NomogramOptions,
    function: &Function,
    at: &dyn Fn(&[f64]) -> Option<Reading>,
    choose: &dyn Fn() -> Option<Reading>,
) -> Result<Reading> {
    let Some(mark) = &options.mark else {
        return choose().ok_or_else(|| Error::input("no round values give a sample line").remedy("mark one yourself"));
    };
    let located = |error: Error| request.at("nomogram.mark")(error.about("the marked reading"));
    let point = marked_point(mark, function.evaluator.parameters(), request.settings).map_err(located)?;
    let inputs: Vec<f64> = function.places.iter().map(|&place| point[place]).collect();
    at(&inputs).ok_or_else(|| {
        located(Error::input("it lies outside the scales").remedy("choose values on the sheet, or widen the ranges"))
    })
}

/// One reading on three scales.
pub(super) struct Sample {
    pub(super) pair: Pair,
    pub(super) result: f64,
    pub(super) points: [Point; 3],
}

impl Sample {
    /// The least awkward of the readings at round values.
    pub(super) fn chosen(surface: &Surface, design: &Design, nomogram: &Nomogram) -> Option<Self> {
        MOST_STEPS.into_iter().find_map(|most_steps| {
            let round = pairs(&surface.ranges.map(|range| {
                let step = RoundStep::at_least((range.high - range.low) / most_steps);
                step.multiples_within(range.low, range.high).collect()
            }));
            let samples = round.into_iter().filter_map(|pair| Self::at(pair, surface, design));
            let rated = samples.map(|sample| (sample.awkwardness(design, nomogram), sample));
            rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sample)| sample)
        })
    }

    /// Least for a line that keeps off the numbers, the scales' ends and their very middle, and slants a little.
    fn awkwardness(&self, design: &Design, nomogram: &Nomogram) -> f64 {
        // The best distance from a scale's middle as a share of its length, and the sine of the best slant.
        const BEST_OFFSET: f64 = 0.2;
        const BEST_SLANT: f64 = 0.35;
        const SLANT_WEIGHT: f64 = 2.0;
        // This outweighs all the rest.
        const STRIKES_A_NUMBER: f64 = 10.0;
        let values = [self.pair[0], self.pair[1], self.result];
        let shares = design.spines.iter().zip(values).map(|(spine, value)| spine.distance(value) / spine.length());
        let off_middle: f64 = shares.map(|share| ((share - 0.5).abs() - BEST_OFFSET).abs()).sum();
        let run = self.points[1] - self.points[0];
        let slant = (run.x.abs().min(run.y.abs()) / run.hypot2().sqrt() - BEST_SLANT).abs();
        off_middle + SLANT_WEIGHT * slant + if nomogram.is_in_the_way(self.points) { STRIKES_A_NUMBER } else { 0.0 }
    }

    /// `None` if the `pair` or its result is not on the sheet.
    pub(super) fn at(pair: Pair, surface: &Surface, design: &Design) -> Option<Self> {
        let result = surface.function.value(&pair);
        let point = |scale: usize| design.spines[scale].point(if scale == RESULT { result } else { pair[scale] });
        let is_on_sheet =
            surface.function.shows(result) && (0..2).all(|side| surface.ranges[side].contains(pair[side]));
        is_on_sheet.then(|| Self { pair, result, points: std::array::from_fn(point) })
    }
}
