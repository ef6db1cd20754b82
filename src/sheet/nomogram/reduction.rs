//! Ways to measure the result, in one of which the function may have a simple form.
//!
//! A product is a sum when measured by its logarithm, and F(u·v) is a product when measured by
//! the inverse of F. Such a measure is called the level, and runs from 0 to 1 over the results.

use super::surface::{Pair, Surface, even, pair};
use crate::draw::{Axis, Scale};
use crate::numeric::extent;
use crate::numeric::search::last_where;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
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

#[derive(Clone, Copy)]
pub(super) struct Reduction<'a> {
    pub(super) surface: Surface<'a>,
    pub(super) results: Axis,
    pub(super) measure: Measure,
    /// With the corners at which the function is least and greatest.
    inner: Option<(Inner, [Pair; 2])>,
    /// The measures of the least and the greatest result.
    ends: (f64, f64),
}

impl Measure {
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
    /// Those that measure the result itself.
    pub(super) fn direct(surface: Surface<'a>, results: Axis) -> Vec<Self> {
        let measures = [Measure::Logarithm, Measure::Plain, Measure::Reciprocal];
        measures.into_iter().filter_map(|measure| Self::new(surface, results, measure, None)).collect()
    }

    /// Those for a function F(u + k·v) or F(u·vᵏ) with a monotone F; none for any other.
    pub(super) fn by_inner_form(surface: Surface<'a>, results: Axis) -> Vec<Self> {
        let grid = surface.grid(13);
        let shown: Vec<(Pair, f64)> =
            grid.iter().copied().zip(surface.values(&grid)).filter(|&(_, value)| surface.shows(value)).collect();
        let mut found = Vec::new();
        for inner in guess_inner_forms(&surface, &shown).into_iter().flatten() {
            let mut corners = surface.grid(2);
            corners.sort_by(|&a, &b| inner.of(a).total_cmp(&inner.of(b)));
            for diagonal in [[corners[0], corners[3]], [corners[3], corners[0]]] {
                let measures = [Measure::Logarithm, Measure::Plain].into_iter();
                found.extend(
                    measures.filter_map(|measure| Self::new(surface, results, measure, Some((inner, diagonal)))),
                );
            }
        }
        found.retain(|reduction| {
            shown.iter().all(|&(pair, value)| (reduction.levels(&[pair])[0] - reduction.level(value)).abs() < 1e-6)
        });
        found
    }

    fn new(surface: Surface<'a>, results: Axis, measure: Measure, inner: Option<(Inner, [Pair; 2])>) -> Option<Self> {
        let unscaled = Self { surface, results, measure, inner, ends: (0.0, 1.0) };
        let (low, high) = (unscaled.argument(results.low), unscaled.argument(results.high));
        // A zero that rounding has moved would give a logarithmic scale of empty decades.
        let is_clear_of_zero = (1e-12..1e12).contains(&(low / high));
        let ends = (measure.of(low), measure.of(high));
        ((measure == Measure::Plain || is_clear_of_zero) && (ends.1 - ends.0).is_normal())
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
            None => self.surface.values(pairs),
        };
        arguments.into_iter().map(|argument| self.scaled(argument)).collect()
    }

    /// The mean of the levels along three lines across the other parameter's range.
    pub(super) fn profile(&self, side: usize, value: f64) -> f64 {
        let across = self.surface.ranges[1 - side];
        self.levels(&[0.05, 0.5, 0.9].map(|share| pair(side, value, across.value(share)))).iter().sum::<f64>() / 3.0
    }

    /// The results and a little more, so that their scale can end on a tick.
    pub(super) fn padded_results(&self) -> Axis {
        const PADDING: f64 = 0.012;
        let Axis { low, high, .. } = self.results;
        let padded = |end: f64, outward: f64, level: f64| {
            // The logarithm drops the sign, so it would find the end again on the other side of zero.
            let is_same_side = |value: f64| self.measure == Measure::Plain || value * end > 0.0;
            let is_near =
                |value: f64| is_same_side(value) && (0.0..PADDING).contains(&((self.level(value) - level) * outward));
            last_where(end, end + outward * 0.1 * (high - low), is_near)
        };
        Axis::new(padded(low, -1.0, 0.0), padded(high, 1.0, 1.0), Scale::Linear).unwrap_or(self.results)
    }

    /// What is measured for `result`: itself, or the inner form's value that gives it.
    fn argument(&self, result: f64) -> f64 {
        let Some((inner, [from, to])) = self.inner else { return result };
        let along = |share: f64| [0, 1].map(|side| from[side] + share * (to[side] - from[side]));
        let value = |share: f64| self.surface.value(along(share));
        // The search leaves the ranges only for the padding, and only as far as the trend lasts.
        let (start, stop) = match result {
            _ if result == value(0.0) => return inner.of(from),
            _ if result < value(0.0) => (-0.02, 0.0),
            _ if result > value(1.0) => (1.0, 1.02),
            _ => (0.0, 1.0),
        };
        let share = last_where(start, stop, |share| value(share) <= result);
        let is_found = (value(share) - result).abs() <= 1e-7 * (self.results.high - self.results.low);
        if is_found { inner.of(along(share)) } else { f64::NAN }
    }

    fn scaled(&self, argument: f64) -> f64 {
        (self.measure.of(argument) - self.ends.0) / (self.ends.1 - self.ends.0)
    }
}

/// The sum and the product that agree at two pairs with the same result.
fn guess_inner_forms(surface: &Surface, shown: &[(Pair, f64)]) -> Option<[Inner; 2]> {
    let (least, most) = extent(shown.iter().map(|&(_, value)| value));
    let result = least.midpoint(most);
    let across = surface.ranges[1];
    let with_result = |share: f64| {
        let at = |second: f64| [surface.ranges[0].value(share), second];
        let is_below = |second: &f64| surface.value(at(*second)) <= result;
        let (below, above): (Vec<f64>, Vec<f64>) = [across.low, across.high].into_iter().partition(is_below);
        let found = at(last_where(*below.first()?, *above.first()?, |second| is_below(&second)));
        found.iter().all(|&value| value != 0.0).then_some(found)
    };
    let (one, other) = (even(65).find_map(with_result)?, even(65).find_map(|share| with_result(1.0 - share))?);
    // Rounding keeps a whole power whole, which negative values need.
    let power = crate::numeric::digits::rounded(libm::log(one[0] / other[0]) / libm::log(other[1] / one[1]), 10);
    Some([Inner::Sum((one[0] - other[0]) / (other[1] - one[1])), Inner::Product(power)])
}
