//! Ways to measure the result, in one of which the function may have a simple form.
//!
//! A product is a sum when measured by its logarithm, and F(u·v) is a product when measured by
//! the inverse of F. Such a measure is called the level, and runs from 0 to 1 over the results.

use super::shares::even_shares;
use super::surface::{Pair, Surface, pair};
use crate::draw::{Axis, Scale};
use crate::numeric::digits::rounded;
use crate::numeric::extent;
use crate::numeric::search::last_where;

/// An inner form is tested on a grid with this many points along each range.
const TEST_POINTS: usize = 13;
/// At each of those points, the inner form must give the result's level to within this.
const MOST_LEVEL_MISS: f64 = 1e-6;
/// A logarithm or a reciprocal needs ends whose ratio lies within these. A zero that rounding has moved would give a
/// scale of empty decades.
const RATIOS_CLEAR_OF_ZERO: std::ops::Range<f64> = 1e-12..1e12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ResultMeasure {
    Plain,
    Logarithm,
    Reciprocal,
}

/// A combination of the parameters on which alone the function depends.
#[derive(Clone, Copy)]
enum Inner {
    /// u + k·v
    Sum(f64),
    /// u·vᵏ
    Product(f64),
}

/// One way to turn the results of a surface into levels.
#[derive(Clone, Copy)]
pub(super) struct Reduction<'a> {
    pub(super) surface: Surface<'a>,
    pub(super) results: Axis,
    pub(super) measure: ResultMeasure,
    /// The inner form that is measured in place of the result, with the corners of the least and the greatest result.
    inner: Option<(Inner, [Pair; 2])>,
    /// The measures of the least and the greatest result.
    ends: (f64, f64),
}

impl ResultMeasure {
    fn of(self, value: f64) -> f64 {
        match self {
            Self::Plain => value,
            Self::Logarithm => libm::log(value.abs()),
            Self::Reciprocal => value.recip(),
        }
    }
}

impl Inner {
    fn of(self, [first, second]: Pair) -> f64 {
        match self {
            Self::Sum(factor) => first + factor * second,
            Self::Product(power) => first * libm::pow(second, power),
        }
    }
}

impl<'a> Reduction<'a> {
    /// The reductions that measure the result itself.
    pub(super) fn direct(surface: Surface<'a>, results: Axis) -> Vec<Self> {
        let measures = [ResultMeasure::Logarithm, ResultMeasure::Plain, ResultMeasure::Reciprocal];
        measures.into_iter().filter_map(|measure| Self::new(surface, results, measure, None)).collect()
    }

    /// The reductions for a function F(u + k·v) or F(u·vᵏ) with a monotone F; none for any other.
    pub(super) fn by_inner_form(surface: Surface<'a>, results: Axis) -> Vec<Self> {
        let grid = surface.grid(TEST_POINTS);
        let shown: Vec<(Pair, f64)> = grid
            .iter()
            .copied()
            .zip(surface.function.values(&grid))
            .filter(|&(_, value)| surface.function.shows(value))
            .collect();
        let mut found = Vec::new();
        for inner in guess_inner_forms(&surface, &shown).into_iter().flatten() {
            let mut corners = surface.grid(2);
            corners.sort_by(|&a, &b| inner.of(a).total_cmp(&inner.of(b)));
            for diagonal in [[corners[0], corners[3]], [corners[3], corners[0]]] {
                let measures = [ResultMeasure::Logarithm, ResultMeasure::Plain].into_iter();
                found.extend(
                    measures.filter_map(|measure| Self::new(surface, results, measure, Some((inner, diagonal)))),
                );
            }
        }
        found.retain(|reduction| {
            shown
                .iter()
                .all(|&(pair, value)| (reduction.levels(&[pair])[0] - reduction.level(value)).abs() < MOST_LEVEL_MISS)
        });
        found
    }

    fn new(
        surface: Surface<'a>,
        results: Axis,
        measure: ResultMeasure,
        inner: Option<(Inner, [Pair; 2])>,
    ) -> Option<Self> {
        let unscaled = Self { surface, results, measure, inner, ends: (0.0, 1.0) };
        let (low, high) = (unscaled.argument(results.low), unscaled.argument(results.high));
        let is_clear_of_zero = RATIOS_CLEAR_OF_ZERO.contains(&(low / high));
        let ends = (measure.of(low), measure.of(high));
        ((measure == ResultMeasure::Plain || is_clear_of_zero) && (ends.1 - ends.0).is_normal())
            .then_some(Self { ends, ..unscaled })
    }

    /// The level of a result.
    pub(super) fn level(&self, result: f64) -> f64 {
        self.scaled(self.argument(result))
    }

    /// The level of the result at each of `pairs`. An inner form has one outside the domain too.
    pub(super) fn levels(&self, pairs: &[Pair]) -> Vec<f64> {
        let arguments = match self.inner {
            Some((inner, _)) => pairs.iter().map(|&pair| inner.of(pair)).collect(),
            None => self.surface.function.values(pairs),
        };
        arguments.into_iter().map(|argument| self.scaled(argument)).collect()
    }

    /// The mean of the levels along three lines across the other parameter's range.
    pub(super) fn profile(&self, side: usize, value: f64) -> f64 {
        const SHARES: [f64; 3] = [0.05, 0.5, 0.9];
        let across = self.surface.ranges[1 - side];
        let levels = self.levels(&SHARES.map(|share| pair(side, value, across.value(share))));
        levels.iter().sum::<f64>() / SHARES.len() as f64
    }

    /// The results and a little more, so that their scale can end on a tick.
    pub(super) fn padded_results(&self) -> Axis {
        // Each end moves by this much in level, but by no more than the share below of the results' range.
        const PADDING: f64 = 0.012;
        const MOST_SHARE: f64 = 0.1;
        let Axis { low, high, .. } = self.results;
        let padded = |end: f64, outward: f64, level: f64| {
            // The logarithm drops the sign, so it would find the end again on the other side of zero.
            let is_same_side = |value: f64| self.measure == ResultMeasure::Plain || value * end > 0.0;
            let is_near =
                |value: f64| is_same_side(value) && (0.0..PADDING).contains(&((self.level(value) - level) * outward));
            last_where(end, end + outward * MOST_SHARE * (high - low), is_near)
        };
        Axis::new(padded(low, -1.0, 0.0), padded(high, 1.0, 1.0), Scale::Linear).unwrap_or(self.results)
    }

    /// What is measured for `result`: itself, or the inner form's value that gives it.
    fn argument(&self, result: f64) -> f64 {
        // The search may leave the diagonal by this share, and must hit the result to this share of all results.
        const OVERSHOOT: f64 = 0.02;
        const MOST_RESULT_MISS: f64 = 1e-7;
        let Some((inner, [from, to])) = self.inner else { return result };
        let along = |share: f64| [0, 1].map(|side| from[side] + share * (to[side] - from[side]));
        let value = |share: f64| self.surface.function.value(&along(share));
        // The search leaves the ranges only for the padding, and only as far as the trend lasts.
        let (start, stop) = match result {
            _ if result == value(0.0) => return inner.of(from),
            _ if result < value(0.0) => (-OVERSHOOT, 0.0),
            _ if result > value(1.0) => (1.0, 1.0 + OVERSHOOT),
            _ => (0.0, 1.0),
        };
        let share = last_where(start, stop, |share| value(share) <= result);
        let is_found = (value(share) - result).abs() <= MOST_RESULT_MISS * (self.results.high - self.results.low);
        if is_found { inner.of(along(share)) } else { f64::NAN }
    }

    fn scaled(&self, argument: f64) -> f64 {
        (self.measure.of(argument) - self.ends.0) / (self.ends.1 - self.ends.0)
    }
}

/// The sum and the product that agree at two pairs with the same result.
fn guess_inner_forms(surface: &Surface, shown: &[(Pair, f64)]) -> Option<[Inner; 2]> {
    const LINES: usize = 65;
    const POWER_DIGITS: usize = 10;
    let (least, most) = extent(shown.iter().map(|&(_, value)| value));
    let result = least.midpoint(most);
    let across = surface.ranges[1];
    // This finds the pair with that result whose first parameter stands at `share`.
    let with_result = |share: f64| {
        let at = |second: f64| [surface.ranges[0].value(share), second];
        let is_below = |second: &f64| surface.function.value(&at(*second)) <= result;
        let (below, above): (Vec<f64>, Vec<f64>) = [across.low, across.high].into_iter().partition(is_below);
        let found = at(last_where(*below.first()?, *above.first()?, |second| is_below(&second)));
        found.iter().all(|&value| value != 0.0).then_some(found)
    };
    let one = even_shares(LINES).find_map(with_result)?;
    let other = even_shares(LINES).find_map(|share| with_result(1.0 - share))?;
    // Rounding keeps a whole power whole, which negative values need.
    let power = rounded(libm::log(one[0] / other[0]) / libm::log(other[1] / one[1]), POWER_DIGITS);
    Some([Inner::Sum((one[0] - other[0]) / (other[1] - one[1])), Inner::Product(power)])
}
