//! The function of two parameters over its ranges, and what its values say about drawing it.

use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Variable};
use crate::numeric::digits::{RoundStep, shortest};
use crate::numeric::extent;

/// Points along each range in a survey.
const SURVEY: usize = 41;

/// The most round steps in a range whose useless ends are looked for.
const TRIMMING_STEPS: f64 = 100.0;

/// A value for each of the two parameters.
pub(super) type Pair = [f64; 2];

#[derive(Clone, Copy)]
pub(super) struct Surface<'a> {
    pub(super) evaluator: &'a Evaluator,
    /// A value for every parameter, of which those at `places` are replaced.
    pub(super) fixed: &'a [f64],
    pub(super) places: [usize; 2],
    pub(super) ranges: [Axis; 2],
    /// The results to keep, if not all.
    pub(super) window: Option<Axis>,
}

/// `count` shares from 0 to 1.
pub(super) fn even(count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |index| index as f64 / (count - 1) as f64)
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
    pub(super) fn parameter(&self, side: usize) -> &Variable {
        &self.evaluator.parameters()[self.places[side]]
    }

    /// NaN outside the domain.
    pub(super) fn values(&self, pairs: &[Pair]) -> Vec<f64> {
        self.evaluator.values(pairs.iter().map(|&pair| self.point(pair)))
    }

    pub(super) fn value(&self, pair: Pair) -> f64 {
        self.values(&[pair])[0]
    }

    /// Whether `result` exists and is wanted.
    pub(super) fn shows(&self, result: f64) -> bool {
        result.is_finite() && self.window.is_none_or(|window| window.contains(result))
    }

    pub(super) fn grid(&self, count: usize) -> Vec<Pair> {
        pairs(&self.ranges.map(|range| even(count).map(|share| range.value(share)).collect()))
    }

    /// The ranges as they are typed: `phi_k=20:50 a=0:1`.
    pub(super) fn arguments(&self) -> String {
        let argument = |side: usize| {
            let Axis { low, high, .. } = self.ranges[side];
            format!("{}={}:{}", self.parameter(side), shortest(low), shortest(high))
        };
        format!("{} {}", argument(0), argument(1))
    }

    /// With round ends just beyond the values that can give a wanted result; `None` if that cuts nothing off.
    pub(super) fn trimmed(&self) -> Option<Self> {
        let window = self.window?;
        let trimmed_range = |side: usize| {
            let (range, across) = (self.ranges[side], self.ranges[1 - side]);
            let is_useful = |&own: &f64| {
                let line: Vec<Pair> = even(SURVEY).map(|share| pair(side, own, across.value(share))).collect();
                let (least, most) = extent(self.values(&line));
                least <= window.high && most >= window.low
            };
            let step = RoundStep::at_least((range.high - range.low) / TRIMMING_STEPS);
            let tried = step.multiples_within(range.low, range.high).chain([range.low, range.high]);
            let (low, high) = extent(tried.filter(is_useful));
            let beyond = |end: f64, steps: i64| step.times((end / step.size()).round() as i64 + steps);
            let ends = low.is_finite().then(|| [beyond(low, -1).max(range.low), beyond(high, 1).min(range.high)])?;
            Axis::new(ends[0], ends[1], Scale::Linear).ok()
        };
        let ranges = [trimmed_range(0)?, trimmed_range(1)?];
        (ranges != self.ranges).then_some(Self { ranges, ..*self })
    }

    /// The range of the results, or why the function has no nomogram here.
    pub(super) fn results(&self) -> Result<Axis> {
        let formula = &self.evaluator.formulas()[0];
        let grid = self.grid(SURVEY);
        let values = self.values(&grid);
        // A straightedge through a pair outside the domain must miss the result scale, as it does
        // where unwanted results lie between the two.
        let is_shown = |index: usize| values.get(index).is_some_and(|&value| self.shows(value));
        let borders_shown = |index: usize| neighbours(index).into_iter().flatten().any(is_shown);
        let is_hole = |&index: &usize| values[index].is_nan() && (self.window.is_none() || borders_shown(index));
        if let Some(index) = (0..values.len()).rfind(is_hole) {
            self.evaluator.at(&self.point(grid[index]))?;
        }
        let (least, most) = extent(values.iter().copied());
        let Some(window) = self.window else {
            self.check_dependence(&values)?;
            let (low, high) = (self.peak(&grid, &values, -1.0)?, self.peak(&grid, &values, 1.0)?);
            if high - low > 3.0 * (most - least) {
                return Err(
                    Error::input(format!("{formula} has a pole in these ranges")).remedy("keep to one side of it")
                );
            }
            return Axis::new(low, high, Scale::Linear).map_err(|error| error.about("the results"));
        };
        if !(0..values.len()).any(is_shown) {
            return Err(Error::input(format!("{formula} hardly enters the result range, if at all"))
                .remedy("widen that range, or leave it out"));
        }
        self.check_dependence(&values)?;
        Axis::new(window.low.max(least), window.high.min(most), Scale::Linear)
            .map_err(|error| error.about("the results"))
    }

    /// The wanted results that the ranges give, whether or not those leave the domain.
    pub(super) fn results_despite_holes(&self) -> Option<Axis> {
        let (window, (least, most)) = (self.window?, extent(self.values(&self.grid(SURVEY))));
        Axis::new(window.low.max(least), window.high.min(most), Scale::Linear)
            .ok()
            .filter(|_| least < window.high && most > window.low)
    }

    /// For each parameter, the share of the survey's steps that lack a value or go against the
    /// function's trend in that parameter.
    pub(super) fn unruly_shares(&self) -> [f64; 2] {
        let values = self.values(&self.grid(SURVEY));
        let (least, most) = extent(values.iter().copied());
        [0, 1].map(|side| {
            let count = |is: &dyn Fn(f64) -> bool| steps(&values, side).filter(|&step| is(step)).count();
            let noise = 1e-12 * (most - least);
            let against = count(&|step| step > noise).min(count(&|step| step < -noise));
            (against + count(&f64::is_nan)) as f64 / values.len() as f64
        })
    }

    fn point(&self, pair: Pair) -> Vec<f64> {
        let mut point = self.fixed.to_vec();
        (point[self.places[0]], point[self.places[1]]) = (pair[0], pair[1]);
        point
    }

    fn check_dependence(&self, values: &[f64]) -> Result<()> {
        let size = extent(values.iter().map(|value| value.abs())).1;
        match (0..2).find(|&side| !steps(values, side).any(|step| step.abs() > 1e-12 * size)) {
            Some(side) => Err(Error::input(format!(
                "{} does not change with {} here, so there is nothing to align",
                self.evaluator.formulas()[0],
                self.parameter(side)
            ))
            .remedy("vary another parameter, or use `tafeln chart` or `tafeln lookup`")),
            None => Ok(()),
        }
    }

    /// The greatest value, or the least for a `sign` of −1, by ever finer grids around the survey's.
    fn peak(&self, grid: &[Pair], values: &[f64], sign: f64) -> Result<f64> {
        let best = |grid: &[Pair], values: &[f64]| {
            let found = grid.iter().copied().zip(values.iter().copied());
            found.fold(
                ([f64::NAN; 2], -sign * f64::INFINITY),
                |best, next| if sign * next.1 > sign * best.1 { next } else { best },
            )
        };
        let (mut at, mut peak) = best(grid, values);
        let mut reach = 1.0 / (SURVEY - 1) as f64;
        for _ in 0..6 {
            let near = pairs(&[0, 1].map(|side| {
                let range = self.ranges[side];
                let shares = even(9).map(|step| range.share(at[side]) + reach * (2.0 * step - 1.0));
                shares.map(|share| range.value(share.clamp(0.0, 1.0))).collect()
            }));
            let values = self.values(&near);
            if let Some(index) = values.iter().position(|value| value.is_nan()) {
                self.evaluator.at(&self.point(near[index]))?;
            }
            (at, peak) = best(&near, &values);
            reach /= 4.0;
        }
        Ok(peak)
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
