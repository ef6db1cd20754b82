//! The least argument at which a ratio is 1 or less, where the ratio need neither fall nor exist everywhere.

use super::digits::{Precision, power_of_ten, rounded};
use super::search::{roughly_last_where, summit};

/// The result has this many digits.
const DIGITS: usize = 5;
/// The steps of a range that holds zero, and so is walked evenly.
const EVEN_STEPS: f64 = 400.0;
/// A step multiplies the argument by a factor between these two.
const LEAST_FACTOR: f64 = 1.03;
const GREATEST_FACTOR: f64 = 2.0;
/// The factor of a step where there is no ratio to judge by.
const BLIND_FACTOR: f64 = 1.1;
/// No ratio is taken to fall faster than with this power of the argument. Bending stresses have 2.
const STEEPEST_POWER: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Feasibility {
    /// With `is_at_edge`, the range or the ratio's domain ends just below the value.
    Found { value: f64, is_at_edge: bool },
    /// The ratio is above 1 everywhere, and least here.
    Nearest(f64),
    /// There is no ratio anywhere.
    Impossible,
}

/// An argument that was tried. Its ratio is infinite where there is none.
#[derive(Clone, Copy)]
struct TriedArgument {
    x: f64,
    ratio: f64,
}

/// Walks up the range, through the `hint` if it lies within it.
///
/// It looks into each dip of the ratio and at each edge of its domain, so a window between two steps is found
/// too, unless the ratio has two dips there. The result is feasible, and within 1e-4 of the least such value.
pub(crate) fn least_feasible(
    [low, high]: [f64; 2],
    hint: Option<f64>,
    ratio: impl Fn(f64) -> Option<f64>,
) -> Feasibility {
    let ratio = |x: f64| ratio(x).filter(|ratio| !ratio.is_nan()).unwrap_or(f64::INFINITY);
    let seen = walk([low, high], hint, &ratio);
    let Some(first) = seen.iter().position(|sample| sample.ratio <= 1.0) else {
        let finite = seen.into_iter().filter(|sample| sample.ratio.is_finite());
        let lowest = finite.min_by(|a, b| a.ratio.total_cmp(&b.ratio));
        return lowest.map_or(Feasibility::Impossible, |sample| Feasibility::Nearest(sample.x));
    };
    let (feasible, before) = (seen[first].x, seen[first.saturating_sub(1)]);
    let is_at_edge = first == 0 || !before.ratio.is_finite();
    let exact = if is_at_edge { feasible } else { boundary(feasible, before.x, |x| ratio(x) <= 1.0) };
    let near = rounded(exact, DIGITS);
    let above = rounded(near + power_of_ten(Precision::Digits(DIGITS).last_place(near)), DIGITS);
    let value = [near, above].into_iter().find(|&x| (low..=high).contains(&x) && ratio(x) <= 1.0).unwrap_or(exact);
    Feasibility::Found { value, is_at_edge }
}

/// Samples in rising order from `low`, up to the first that is feasible or else to `high`.
fn walk([low, high]: [f64; 2], hint: Option<f64>, ratio: &dyn Fn(f64) -> f64) -> Vec<TriedArgument> {
    let sample = |x: f64| TriedArgument { x, ratio: ratio(x) };
    let mut seen = vec![sample(low)];
    while let Some(&here) = seen.last()
        && here.x < high
        && here.ratio > 1.0
    {
        let next = next_argument(here, [low, high]);
        let there = sample(hint.filter(|&hint| here.x < hint && hint < next).unwrap_or(next));
        let mut at_edge = None;
        if here.ratio.is_finite() != there.ratio.is_finite() {
            let (inside, outside) = if here.ratio.is_finite() { (here.x, there.x) } else { (there.x, here.x) };
            let edge = boundary(inside, outside, |x| ratio(x).is_finite());
            at_edge = (edge != inside).then(|| sample(edge));
        }
        for found in at_edge.into_iter().chain([there]) {
            if seen.last().is_some_and(|last| last.ratio > 1.0) {
                seen.push(found);
                look_into_dip(&mut seen, ratio);
            }
        }
    }
    seen
}

/// The argument to try after `here`. The higher the ratio, the longer the step can be without passing over 1.
fn next_argument(here: TriedArgument, [low, high]: [f64; 2]) -> f64 {
    let factor = if here.ratio.is_finite() {
        libm::pow(here.ratio, 1.0 / STEEPEST_POWER).clamp(LEAST_FACTOR, GREATEST_FACTOR)
    } else {
        BLIND_FACTOR
    };
    let next = if low > 0.0 { here.x * factor } else { here.x + (high - low) / EVEN_STEPS };
    next.max(here.x.next_up()).min(high)
}

/// If the last three samples hold a dip, puts its bottom among them; and ends there if that is feasible.
fn look_into_dip(seen: &mut Vec<TriedArgument>, ratio: &dyn Fn(f64) -> f64) {
    let [.., left, middle, right] = seen[..] else { return };
    if middle.ratio < left.ratio && middle.ratio <= right.ratio && middle.ratio > 1.0 {
        let (x, depth) = summit([left.x, middle.x, right.x], -middle.ratio, |x| -ratio(x));
        let bottom = TriedArgument { x, ratio: -depth };
        let place = seen.partition_point(|known| known.x < x);
        if x != middle.x {
            seen.insert(place, bottom);
        }
        if bottom.ratio <= 1.0 {
            seen.truncate(place + 1);
        }
    }
}

/// The last point from `inside` toward `outside` at which `holds` is true, to 1e-4 of their distance.
fn boundary(inside: f64, outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    roughly_last_where(14, inside, outside, holds)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(ratio: impl Fn(f64) -> Option<f64>) -> Feasibility {
        least_feasible([1e-4, 1e6], None, ratio)
    }

    #[test]
    fn a_window_narrower_than_a_step_is_found_before_a_wide_one() {
        let ratio = |x: f64| Some((0.999 + (x - 7.0).abs()).min(40.0 / x));
        assert_eq!(search(ratio), Feasibility::Found { value: 6.9991, is_at_edge: false });
    }

    #[test]
    fn a_window_at_either_end_of_the_domain_is_found() {
        assert_eq!(search(|x| (x <= 3.0).then_some(2.99 / x)), Feasibility::Found { value: 2.99, is_at_edge: false });
        assert_eq!(search(|x| (x >= 3.0).then_some(x / 3.01)), Feasibility::Found { value: 3.0, is_at_edge: true });
    }

    #[test]
    fn without_a_window_the_lowest_dip_is_named() {
        let Feasibility::Nearest(x) = search(|x| Some(1.5 + (x - 7.0).abs())) else { panic!("something was found") };
        assert!((x - 7.0).abs() < 1e-4, "{x}");
        assert_eq!(search(|_| None), Feasibility::Impossible);
    }
}
