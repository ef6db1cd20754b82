//! The error of a formula's text over the whole ranges.

use super::MOST_INPUTS;
use super::target::{Spot, Target};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Span};
use crate::numeric::search::compass;

/// The greatest errors of the grid are followed to their peaks: so many, if they reach this share of the worst.
const MOST_FOLLOWED: usize = 16;
const NEAR_WORST: f64 = 0.8;
/// With this factor, the first step of [`compass`] goes halfway to a spot's neighbours.
const REACH_PER_STEP: f64 = 2.5;

/// How a formula misses the function at a spot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Miss {
    pub(super) spot: Spot,
    /// As a share of what is allowed. It is infinite where the formula has no value.
    pub(super) share: f64,
}

impl Target {
    /// By which signed share of the allowed error `found` misses the function's `value`.
    pub(crate) fn miss(&self, found: f64, value: f64) -> f64 {
        match (found - value) / self.most_error.allowed_at(value) {
            _ if found == value => 0.0,
            share if share.is_nan() => f64::INFINITY,
            share => share,
        }
    }

    fn misses(&self, short: &Evaluator, spots: &[Spot]) -> Vec<Miss> {
        let found = short.values(spots.iter().map(|spot| spot.inputs));
        spots.iter().zip(found).map(|(&spot, found)| Miss { spot, share: self.miss(found, spot.value).abs() }).collect()
    }

    /// The local maxima of the error, from the worst down. Unless the grid shows it to be too great, the worst is exact.
    pub(super) fn peaks(&self, short: &Evaluator) -> Vec<Miss> {
        let (misses, count) = (self.misses(short, &self.spots), self.inputs.len());
        let is_peak = |&index: &usize| {
            let is_highest_along = |input: usize| {
                let (stride, step) = (self.stride(input), index / self.stride(input) % self.side());
                (step == 0 || misses[index - stride].share < misses[index].share)
                    && (step + 1 == self.side() || misses[index + stride].share <= misses[index].share)
            };
            index >= self.stride(count) || (0..count).all(is_highest_along)
        };
        let (of_grid, of_probes): (Vec<usize>, _) =
            (0..misses.len()).filter(is_peak).partition(|&index| index < self.stride(count));
        // Many probes crowd around one feature, and must not push the other peaks aside.
        let peaks = [of_grid, of_probes].map(|own| worst_first(own.into_iter().map(|index| misses[index]).collect()));
        let [of_grid, mut of_probes] = peaks;
        of_probes.truncate(MOST_FOLLOWED / 4);
        let peaks = worst_first([of_grid, of_probes].concat());
        if peaks[0].share > 1.0 { peaks } else { self.followed(short, peaks) }
    }

    fn followed(&self, short: &Evaluator, mut peaks: Vec<Miss>) -> Vec<Miss> {
        let bar = NEAR_WORST * peaks[0].share;
        for peak in peaks.iter_mut().take(MOST_FOLLOWED).filter(|peak| peak.share > bar) {
            let start = peak.spot;
            let moved = |steps: &[f64]| {
                let mut spot = start;
                for (index, (input, step)) in self.inputs.iter().zip(steps).enumerate() {
                    let place = start.inputs[index] + REACH_PER_STEP * step * start.reach[index];
                    spot.inputs[index] = place.clamp(input.range.low, input.range.high);
                }
                spot.value = self.values([spot.inputs])[0];
                self.misses(short, &[spot])[0]
            };
            let found = compass(vec![0.0; self.inputs.len()], |steps| Some(-moved(steps).share));
            *peak = found.map_or(*peak, |(_, steps)| moved(&steps));
        }
        worst_first(peaks)
    }

    /// The worst miss anywhere, at the formula's own narrow features too. Fails if it has a pole or a gap.
    pub(super) fn worst_miss(&self, short: &Evaluator) -> Result<Miss> {
        let ranges: Vec<Span> = self.inputs.iter().map(|input| input.range).collect();
        let survey = self.survey_of(short, &ranges);
        if let Some(found) = survey.breaks.first() {
            return Err(Error::input(format!("the short formula has {found}")));
        }
        let probes = self.probes(&survey, &Vec::from_iter(0..MOST_INPUTS)[..ranges.len()]);
        let peaks = worst_first([self.peaks(short), self.misses(short, &probes)].concat());
        Ok(self.followed(short, peaks)[0])
    }
}

fn worst_first(mut misses: Vec<Miss>) -> Vec<Miss> {
    misses.sort_by(|a, b| b.share.total_cmp(&a.share));
    misses
}
