//! Draws an axis out to the frame, where the user's points lie on grid lines inside it.

use super::calibration::{Calibration, dot_on};
use crate::compare::scan::picture::Picture;
use crate::compare::scan::ridge::{Ridge, nearest, ridges};
use crate::compare::statistics::median;
use crate::draw::Axis;
use crate::numeric::digits::RoundStep;

/// A line is followed in steps of this many dots.
const STEP: f64 = 6.0;
/// It has ended after this many blank steps.
const MOST_BLANK_STEPS: f64 = 6.0;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.08;
/// A line is tested at this many places.
const PLACES: usize = 40;
/// So many of those places tell where it ends.
const LAST_PLACES: usize = 5;
/// Ticks and numbers run on beyond the frame by up to this many dots.
const TICK_REACH: f64 = 40.0;
/// A line that goes on with less than this share of its ink is a frame drawn on graph paper.
const SAME_PEN: f64 = 0.8;

pub(super) struct AxisExtent<'a> {
    pub(super) picture: &'a Picture,
    pub(super) calibration: &'a Calibration,
    pub(super) axis: usize,
}

impl AxisExtent<'_> {
    pub(super) fn whole_axis(&self) -> Axis {
        let (axis, length) = (self.calibration.scales.axes[self.axis], self.calibration.scales.dots[self.axis]);
        Axis::new(self.end(0.0, -1.0).unwrap_or(axis.low), self.end(length, 1.0).unwrap_or(axis.high), axis.scale)
            .unwrap_or(axis)
    }

    /// The value at the last whole line across the chart, in this `direction` from the place `from`.
    fn end(&self, from: f64, direction: f64) -> Option<f64> {
        let scales = &self.calibration.scales;
        let breadth = scales.dots[1 - self.axis];
        let beyond = self.run(0.0, from, direction).min(self.run(breadth, from, direction));
        if beyond <= TICK_REACH {
            return None;
        }
        let whole_line = |distance: usize| {
            let along = |index: usize| (index as f64 + 0.5) / PLACES as f64 * breadth;
            let seen = (0..PLACES)
                .filter_map(|index| self.line_at(self.axis, from + direction * distance as f64, along(index)));
            let places: Vec<f64> = seen.map(|line| line.place).collect();
            median(places.iter().copied()).filter(|_| 4 * places.len() > 3 * PLACES)
        };
        // The frame is sought inward from where the ink ends, since ticks and numbers run on beyond it.
        let distances = (beyond - 4.0 * TICK_REACH).max(30.0) as usize..(beyond + 1.5 * TICK_REACH) as usize;
        let place = distances.rev().step_by(4).find_map(whole_line)?;
        // The farther the calibration is carried beyond the points, the less exact it is.
        let doubt = 3.0 + 0.02 * beyond;
        Some(roundest_between(scales.value(self.axis, place - doubt), scales.value(self.axis, place + doubt)))
    }

    /// How far the line at `place` of the other axis runs on with the same pen.
    fn run(&self, mut place: f64, from: f64, direction: f64) -> f64 {
        let length = self.calibration.scales.dots[self.axis];
        let inside =
            (0..PLACES).filter_map(|index| self.line_at(1 - self.axis, place, index as f64 / PLACES as f64 * length));
        let inside: Vec<Ridge> = inside.collect();
        let pen = median(inside.iter().map(Ridge::ink));
        // The points may be a little off the line, so it is taken up where it was last seen.
        let last = if direction > 0.0 {
            &inside[inside.len().saturating_sub(LAST_PLACES)..]
        } else {
            &inside[..LAST_PLACES.min(inside.len())]
        };
        place = median(last.iter().map(|line| line.place)).unwrap_or(place);
        let (mut reached, mut tried, mut inks) = (0.0, 0.0, Vec::new());
        while tried < (reached + MOST_BLANK_STEPS * STEP).min(5.0 * length) {
            tried += STEP;
            if let Some(line) = self.line_at(1 - self.axis, place, from + direction * tried) {
                // The place follows the line slowly, so that a crossing one does not lead it astray.
                (reached, place) = (tried, 0.8 * place + 0.2 * line.place);
                inks.push(line.ink());
            }
        }
        if median(inks).zip(pen).is_some_and(|(ink, pen)| ink > SAME_PEN * pen) { reached } else { 0.0 }
    }

    /// The line that passes within four dots of `place` on `axis`, at the place `along` it.
    fn line_at(&self, axis: usize, place: f64, along: f64) -> Option<Ridge> {
        const REACH: i32 = 10;
        let darkness = |across: i32| {
            let at = |step: i32| {
                self.calibration.pixel(dot_on(axis, place + f64::from(across), along + f64::from(2 * step)))
            };
            (-4..=4).map(|step| self.picture.darkness(at(step))).sum::<f32>() / 9.0
        };
        let cut: Vec<f32> = (-REACH..=REACH).map(darkness).collect();
        let line = nearest(&ridges(&cut, FAINTEST_LINE, REACH as usize), REACH.into(), 3.8)?;
        Some(Ridge { place: place + line.place - f64::from(REACH), ..line })
    }
}

/// A number with the fewest digits from `low` to `high`.
fn roundest_between(low: f64, high: f64) -> f64 {
    let steps = std::iter::successors(Some(RoundStep::at_least(100.0 * (high - low))), |step| Some(step.finer()));
    steps.take(9).find_map(|step| Some(step.times(step.counts_within(low, high).next()?))).unwrap_or(low)
}
