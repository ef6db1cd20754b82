//! The function of two parameters over its ranges, and what its values say about drawing it.

use super::function::{Function, LEAST_RESULT_CHANGE};
use super::shares::even_shares;
use super::space::Space;
use crate::draw::{Axis, Scale};
use crate::error::Result;
use crate::numeric::digits::{RoundStep, shortest};
use crate::numeric::extent;

/// A survey evaluates the function on a grid with this many points along each range.
const SURVEY: usize = 41;

/// The most round steps in a range whose useless ends are looked for.
const TRIMMING_STEPS: f64 = 100.0;

/// A value for each of the two parameters.
pub(super) type Pair = [f64; 2];

/// A function of two inputs, which are called its sides 0 and 1.
#[derive(Clone, Copy)]
pub(super) struct Surface<'a> {
    pub(super) function: Function<'a>,
    /// These may be narrower than the ranges that the sheet asks for.
    pub(super) ranges: [Axis; 2],
}

/// Every pair of the two lists; the second varies fastest.
pub(super) fn pairs([firsts, seconds]: &[Vec<f64>; 2]) -> Vec<Pair> {
    firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| [first, second])).collect()
}

/// The pair with `own` for the parameter `side`.
pub(super) fn pair(side: usize, own: f64, other: f64) -> Pair {
    if side == 0 { [own, other] } else { [other, own] }
}

impl Surface<'_> {
    /// `count` × `count` pairs at even steps over the ranges.
    pub(super) fn grid(&self, count: usize) -> Vec<Pair> {
        pairs(&self.ranges.map(|range| even_shares(count).map(|share| range.value(share)).collect()))
    }

    /// The pairs that show the function's narrow features.
    pub(super) fn probes(&self) -> Vec<Pair> {
        self.function.probes(&self.ranges).into_iter().map(|inputs| [inputs[0], inputs[1]]).collect()
    }

    /// The ranges as they are typed: `phi_k=20:50 a=0:1`.
    pub(super) fn arguments(&self) -> String {
        let argument = |side: usize| {
            let Axis { low, high, .. } = self.ranges[side];
            format!("{}={}:{}", self.function.parameter(side), shortest(low), shortest(high))
        };
        format!("{} {}", argument(0), argument(1))
    }

    /// The surface with round ends just beyond the values that give a wanted result. `None` if that cuts nothing off.
    pub(super) fn trimmed(&self) -> Option<Self> {
        let wanted = self.function.result_range?;
        let ranges = [self.trimmed_range(0, wanted)?, self.trimmed_range(1, wanted)?];
        (ranges != self.ranges).then_some(Self { ranges, ..*self })
    }

    fn trimmed_range(&self, side: usize, wanted: Axis) -> Option<Axis> {
        let (range, across) = (self.ranges[side], self.ranges[1 - side]);
        let is_useful = |&own: &f64| {
            let line: Vec<Pair> = even_shares(SURVEY).map(|share| pair(side, own, across.value(share))).collect();
            let (least, most) = extent(self.function.values(&line));
            least <= wanted.high && most >= wanted.low
        };
        let step = RoundStep::at_least((range.high - range.low) / TRIMMING_STEPS);
        let tried = step.multiples_within(range.low, range.high).chain([range.low, range.high]);
        let (low, high) = extent(tried.filter(is_useful));
        if !low.is_finite() {
            return None;
        }
        let beyond = |end: f64, steps: i64| step.times((end / step.size()).round() as i64 + steps);
        Axis::new(beyond(low, -1).max(range.low), beyond(high, 1).min(range.high), Scale::Linear).ok()
    }

    /// The range of the results, or why the function has no nomogram here.
    pub(super) fn results(&self) -> Result<Axis> {
        let (function, keeps_all) = (self.function, self.function.result_range.is_none());
        let grid = self.grid(SURVEY);
        let values = self.function.values(&grid);
        // A straightedge through a pair outside the domain must miss the result scale, as it does
        // where unwanted results lie between the two.
        let is_shown = |index: usize| values.get(index).is_some_and(|&value| function.shows(value));
        let borders_shown = |index: usize| neighbours(index).into_iter().flatten().any(is_shown);
        let is_hole = |&index: &usize| values[index].is_nan() && (keeps_all || borders_shown(index));
        if let Some(index) = (0..values.len()).rfind(is_hole) {
            function.check_domain(&grid[index])?;
        }
        if !keeps_all && !(0..values.len()).any(is_shown) {
            return Err(function.no_results_error());
        }
        let space = Space { function, ranges: self.ranges.to_vec(), band: None };
        let shares = |pair: &Pair| [0, 1].map(|side| space.spacing(side).share(pair[side]).clamp(0.0, 1.0)).to_vec();
        space.results_from(&grid.iter().map(shares).collect::<Vec<_>>(), &values)
    }

    /// The wanted results that the ranges give, whether or not those leave the domain.
    pub(super) fn results_despite_holes(&self) -> Option<Axis> {
        let wanted = self.function.result_range?;
        let (least, most) = extent(self.function.values(&self.grid(SURVEY)));
        self.function.result_axis(least, most).ok().filter(|_| least < wanted.high && most > wanted.low)
    }

    /// For each parameter, the share of the survey's steps that lack a value or go against the
    /// function's trend in that parameter.
    pub(super) fn non_monotone_shares(&self) -> [f64; 2] {
        let values = self.function.values(&self.grid(SURVEY));
        let (least, most) = extent(values.iter().copied());
        [0, 1].map(|side| {
            let count = |is: &dyn Fn(f64) -> bool| steps(&values, side).filter(|&step| is(step)).count();
            let noise = LEAST_RESULT_CHANGE * (most - least);
            let against = count(&|step| step > noise).min(count(&|step| step < -noise));
            (against + count(&f64::is_nan)) as f64 / values.len() as f64
        })
    }
}

/// The survey's points before and after `index` along the first parameter, and along the second.
fn neighbours(index: usize) -> [Option<usize>; 4] {
    let (row, column) = (index / SURVEY, index % SURVEY);
    [
        (row > 0).then(|| index - SURVEY),
        (row + 1 < SURVEY).then_some(index + SURVEY),
        (column > 0).then(|| index - 1),
        (column + 1 < SURVEY).then_some(index + 1),
    ]
}

/// The differences of a survey's `values` along the parameter `side`.
fn steps(values: &[f64], side: usize) -> impl Iterator<Item = f64> {
    (0..values.len()).filter_map(move |index| Some(values[neighbours(index)[2 * side + 1]?] - values[index]))
}
