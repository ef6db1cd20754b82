//! The sample line: the user's own, or one through round values that shows the use well.

use kurbo::Point;

use super::RESULT;
use super::design::Design;
use super::surface::{Pair, Surface, pairs};
use crate::draw::nomogram::Nomogram;
use crate::error::{Error, Result};
use crate::grid::Setting;
use crate::numeric::digits::RoundStep;
use crate::sheet::chart::{Mark, marked_point};

pub(super) struct Sample {
    pub(super) pair: Pair,
    pub(super) result: f64,
    pub(super) points: [Point; 3],
}

impl Sample {
    pub(super) fn marked(mark: &Mark, settings: &[Setting], surface: &Surface, design: &Design) -> Result<Self> {
        let point = marked_point(mark, surface.evaluator.parameters(), settings)?;
        Self::at(surface.places.map(|place| point[place]), surface, design).ok_or_else(|| {
            Error::input("it lies outside the scales").remedy("choose values on the sheet, or widen the ranges")
        })
    }

    /// One that keeps off the numbers and the scales' ends, and slants a little.
    pub(super) fn chosen(surface: &Surface, design: &Design, nomogram: &Nomogram) -> Option<Self> {
        let awkwardness = |sample: &Self| {
            let values = [sample.pair[0], sample.pair[1], sample.result];
            let shares = design.spines.iter().zip(values).map(|(spine, value)| spine.distance(value) / spine.length());
            let off_middle: f64 = shares.map(|share| ((share - 0.5).abs() - 0.2).abs()).sum();
            let run = sample.points[1] - sample.points[0];
            let slant = (run.x.abs().min(run.y.abs()) / run.hypot2().sqrt() - 0.35).abs();
            off_middle + 2.0 * slant + if nomogram.is_in_the_way(sample.points) { 10.0 } else { 0.0 }
        };
        [15.0, 60.0].into_iter().find_map(|most_steps| {
            let round = pairs(&surface.ranges.map(|range| {
                let step = RoundStep::at_least((range.high - range.low) / most_steps);
                step.multiples_within(range.low, range.high).collect()
            }));
            let samples = round.into_iter().filter_map(|pair| Self::at(pair, surface, design));
            let rated = samples.map(|sample| (awkwardness(&sample), sample));
            rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sample)| sample)
        })
    }

    fn at(pair: Pair, surface: &Surface, design: &Design) -> Option<Self> {
        let result = surface.value(pair);
        let point = |scale: usize| design.spines[scale].point(if scale == RESULT { result } else { pair[scale] });
        let is_on_sheet = surface.shows(result) && (0..2).all(|side| surface.ranges[side].contains(pair[side]));
        is_on_sheet.then(|| Self { pair, result, points: std::array::from_fn(point) })
    }
}
