//! Searches that need no derivative.

/// The last point from `inside` toward `outside` at which `holds` is true, by bisection.
///
/// `holds` must be true at `inside` and false at `outside`. The result is within 2⁻⁶⁰ of their
/// distance, or one unit in the last place, of a point where it changes.
pub(crate) fn last_where(inside: f64, outside: f64, holds: impl FnMut(f64) -> bool) -> f64 {
    roughly_last_where(60, inside, outside, holds)
}

/// The same after only so many `halvings`, for a costly test.
pub(crate) fn roughly_last_where(
    halvings: usize,
    mut inside: f64,
    mut outside: f64,
    mut holds: impl FnMut(f64) -> bool,
) -> f64 {
    for _ in 0..halvings {
        let middle = inside.midpoint(outside);
        if middle == inside || middle == outside {
            break;
        }
        if holds(middle) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    inside
}

/// The zero of a smooth, rising function between two places, which come with its values there.
///
/// It takes secant steps, and bisects where one would leave the bracket. A step of a few units in the last place of
/// the bracket's width is the last, so the zero is as good as the function's rounding allows.
pub(crate) fn smooth_zero([mut older, mut newer]: [(f64, f64); 2], value: impl Fn(f64) -> f64) -> f64 {
    /// After so many steps the secants are making no headway, and only bisection follows.
    const MOST_SECANTS: usize = 20;
    const LAST_STEP: f64 = 4.0 * f64::EPSILON;
    let (mut low, mut high) = (older.0, newer.0);
    let least_step = LAST_STEP * (high - low);
    for _ in 0..MOST_SECANTS {
        let secant = newer.0 - newer.1 * (newer.0 - older.0) / (newer.1 - older.1);
        let place = if (low..=high).contains(&secant) { secant } else { low.midpoint(high) };
        if (place - newer.0).abs() <= least_step && place == secant {
            return place;
        }
        (older, newer) = (newer, (place, value(place)));
        if newer.1 <= 0.0 { low = place } else { high = place }
    }
    last_where(low, high, |place| value(place) <= 0.0)
}

/// The place and value of a maximum, from three places of which the middle has the `highest` value.
///
/// Golden sections keep it so, and so lose no peak at a kink or a jump. The place is found to about
/// 1e-6 of the distance between the outer two.
pub(crate) fn summit(
    [mut low, mut middle, mut high]: [f64; 3],
    mut highest: f64,
    value: impl Fn(f64) -> f64,
) -> (f64, f64) {
    // The smaller part of the golden section, (3 − √5)/2.
    const GOLDEN: f64 = 0.381_966;
    const STEPS: usize = 32;
    for _ in 0..STEPS {
        let far = if high - middle > middle - low { high } else { low };
        let trial = middle + GOLDEN * (far - middle);
        let found = value(trial);
        match (found > highest, trial > middle) {
            (true, true) => (low, middle, highest) = (middle, trial, found),
            (true, false) => (high, middle, highest) = (middle, trial, found),
            (false, true) => high = trial,
            (false, false) => low = trial,
        }
    }
    (middle, highest)
}

/// The place between `samples` at which `value` is greatest; `None` if a sample has the greatest value.
///
/// The samples are pairs of place and value, in rising order. They must hold every kink, and both sides of
/// every jump, and be so close that no step between them holds two peaks. Of equal peaks the first is given.
pub(crate) fn peak_between(samples: &[(f64, f64)], value: impl Fn(f64) -> f64) -> Option<f64> {
    // A step is entered by this share of its length, to see whether the value rises into it.
    const PROBE: f64 = 1e-4;
    // A gain below this share of the value is rounding.
    const LEAST_GAIN: f64 = 1e-11;
    let mut best = samples.iter().map(|&(_, value)| value).fold(f64::NEG_INFINITY, f64::max);
    let mut found = None;
    for (index, step) in samples.windows(2).enumerate() {
        let ((from, first), (to, second)) = (step[0], step[1]);
        let (start, end, higher) = if first >= second { (from, to, first) } else { (to, from, second) };
        // Within a step, a curve overshoots its samples by less than they vary nearby.
        let (least, most) = super::extent(samples.iter().skip(index.saturating_sub(2)).take(6).map(|sample| sample.1));
        let bar = best + LEAST_GAIN * best.abs();
        if from == to || higher + (most - least) <= bar {
            continue;
        }
        let inside = start + PROBE * (end - start);
        let probed = value(inside);
        if probed > higher {
            let (place, peak) = summit([from, inside, to], probed, &value);
            if peak > bar {
                (found, best) = (Some(place), peak);
            }
        }
    }
    found
}

/// A local minimum of `cost` and its place, by a compass search from `start`. `None` forbids a place.
///
/// The variables must be about 1 in size. The step is halved where no neighbour is lower, down to a thousandth.
pub(crate) fn compass(start: Vec<f64>, cost: impl Fn(&[f64]) -> Option<f64>) -> Option<(f64, Vec<f64>)> {
    const MOST_STEPS: usize = 300;
    const FIRST_STEP: f64 = 0.2;
    const LEAST_STEP: f64 = 1e-3;
    let (mut least, mut place, mut step) = (cost(&start)?, start, FIRST_STEP);
    for _ in 0..MOST_STEPS {
        // Each variable has two neighbours, one step up and one step down.
        let lower_neighbour = |index: usize| {
            let mut moved = place.clone();
            moved[index / 2] += [step, -step][index % 2];
            Some((cost(&moved).filter(|&found| found < least)?, moved))
        };
        match (0..2 * place.len()).filter_map(lower_neighbour).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some(lower) => (least, place) = lower,
            None if step < LEAST_STEP => break,
            None => step /= 2.0,
        }
    }
    Some((least, place))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn peak_of(value: impl Fn(f64) -> f64) -> Option<f64> {
        let samples: Vec<_> = (0..=20).map(|step| f64::from(step) / 2.0).map(|x| (x, value(x))).collect();
        peak_between(&samples, value)
    }

    #[test]
    fn the_highest_peak_need_not_lie_beside_the_highest_sample() {
        let two_peaks = |x: f64| (1.0 - (x - 2.0).powi(2)).max(1.01 - (x - 7.25).powi(2));
        assert!((peak_of(two_peaks).unwrap() - 7.25).abs() < 1e-6);
    }

    #[test]
    fn a_peak_in_the_first_step_is_found_and_one_on_a_sample_is_left() {
        assert!((peak_of(|x| -(x - 0.1).powi(2)).unwrap() - 0.1).abs() < 1e-6);
        assert_eq!(peak_of(|x| 5.0 - (x - 3.0).abs()), None);
    }
}
