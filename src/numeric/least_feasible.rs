//! The least argument at which a ratio is 1 or less, where the ratio need neither fall nor exist everywhere.

use super::digits::{Precision, power_of_ten, rounded};
use super::search::summit;

/// The result has this many digits.
const DIGITS: usize = 5;
/// The steps of a range that holds zero, and so is walked evenly.
const EVEN_STEPS: f64 = 400.0;
/// The factors of a step: the least, that where there is no ratio, and the greatest.
const STEP_FACTORS: [f64; 3] = [1.03, 1.1, 2.0];
/// No ratio is taken to fall faster than with this power of the argument. Bending stresses have 2.
const STEEPEST_POWER: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    /// With `is_at_edge`, the range or the ratio's domain ends just below the value.
    Found { value: f64, is_at_edge: bool },
    /// The ratio is above 1 everywhere, and least here.
    Nearest(f64),
    /// There is no ratio anywhere.
    Impossible,
}

/// Walks up the `range`, through the `hint` if it lies within it.
///
/// It looks into each dip of the ratio and at each edge of its domain, so a window between two steps is found
/// too, unless the ratio has two dips there. The result is feasible, and within 1e-4 of the least such value.
pub(crate) fn least_feasible([low, high]: [f64; 2], hint: Option<f64>, ratio: impl Fn(f64) -> Option<f64>) -> Outcome {
    let ratio = |x: f64| ratio(x).filter(|ratio| !ratio.is_nan()).unwrap_or(f64::INFINITY);
    let mut seen = vec![(low, ratio(low))];
    while let Some(&(x, here)) = seen.last().filter(|&&(x, here)| x < high && here > 1.0) {
        let factor = if here.is_finite() {
            libm::pow(here, 1.0 / STEEPEST_POWER).clamp(STEP_FACTORS[0], STEP_FACTORS[2])
        } else {
            STEP_FACTORS[1]
        };
        let next = if low > 0.0 { x * factor } else { x + (high - low) / EVEN_STEPS }.max(x.next_up()).min(high);
        let next = hint.filter(|&hint| x < hint && hint < next).unwrap_or(next);
        let there = ratio(next);
        let mut found = vec![(next, there)];
        if here.is_finite() != there.is_finite() {
            let (inside, outside) = if here.is_finite() { (x, next) } else { (next, x) };
            let edge = boundary(inside, outside, |x| ratio(x).is_finite());
            found.splice(..0, (edge != inside).then(|| (edge, ratio(edge))));
        }
        for point in found {
            if seen.last().is_some_and(|&(_, last)| last > 1.0) {
                seen.push(point);
                look_into_dip(&mut seen, ratio);
            }
        }
    }
    let Some(first) = seen.iter().position(|&(_, ratio)| ratio <= 1.0) else {
        let finite = seen.into_iter().filter(|(_, ratio)| ratio.is_finite());
        return finite.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(Outcome::Impossible, |(x, _)| Outcome::Nearest(x));
    };
    let (feasible, (before, ratio_before)) = (seen[first].0, seen[first.saturating_sub(1)]);
    let exact =
        if first > 0 && ratio_before.is_finite() { boundary(feasible, before, |x| ratio(x) <= 1.0) } else { feasible };
    let near = rounded(exact, DIGITS);
    let above = rounded(near + power_of_ten(Precision::Digits(DIGITS).last_place(near)), DIGITS);
    let value = [near, above].into_iter().find(|&x| (low..=high).contains(&x) && ratio(x) <= 1.0).unwrap_or(exact);
    Outcome::Found { value, is_at_edge: first == 0 || !ratio_before.is_finite() }
}

/// If the last three points hold a dip, puts its bottom among them; and ends there if that is feasible.
fn look_into_dip(seen: &mut Vec<(f64, f64)>, ratio: impl Fn(f64) -> f64) {
    let [.., (left, before), (middle, least), (right, after)] = seen[..] else { return };
    if least < before && least <= after && least > 1.0 {
        let (x, depth) = summit([left, middle, right], -least, |x| -ratio(x));
        let place = seen.partition_point(|&(known, _)| known < x);
        if x != middle {
            seen.insert(place, (x, -depth));
        }
        if -depth <= 1.0 {
            seen.truncate(place + 1);
        }
    }
}

/// The last point from `inside` toward `outside` at which `holds` is true, to 1e-4 of their distance.
fn boundary(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..14 {
        let middle = inside.midpoint(outside);
        *(if holds(middle) { &mut inside } else { &mut outside }) = middle;
    }
    inside
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(ratio: impl Fn(f64) -> Option<f64>) -> Outcome {
        least_feasible([1e-4, 1e6], None, ratio)
    }

    #[test]
    fn a_window_narrower_than_a_step_is_found_before_a_wide_one() {
        let ratio = |x: f64| Some((0.999 + (x - 7.0).abs()).min(40.0 / x));
        assert_eq!(search(ratio), Outcome::Found { value: 6.9991, is_at_edge: false });
    }

    #[test]
    fn a_window_at_either_end_of_the_domain_is_found() {
        assert_eq!(search(|x| (x <= 3.0).then_some(2.99 / x)), Outcome::Found { value: 2.99, is_at_edge: false });
        assert_eq!(search(|x| (x >= 3.0).then_some(x / 3.01)), Outcome::Found { value: 3.0, is_at_edge: true });
    }

    #[test]
    fn without_a_window_the_lowest_dip_is_named() {
        let Outcome::Nearest(x) = search(|x| Some(1.5 + (x - 7.0).abs())) else { panic!("something was found") };
        assert!((x - 7.0).abs() < 1e-4, "{x}");
        assert_eq!(search(|_| None), Outcome::Impossible);
    }
}
