//! A quantity that is given at the levels of a dam, and is smooth between them.

use crate::numeric::extent;

/// The cubic spline with not-a-knot ends, which is a line through two values and a parabola through three.
///
/// Beside a jump of its values a spline swings without bound. So its slopes are cut back where it would leave its
/// values by more than a third of their nearby range.
#[derive(Clone, Debug)]
pub(crate) struct Spline {
    /// They fall from the crest to the foot.
    elevations: Vec<f64>,
    values: Vec<f64>,
    slopes: Vec<f64>,
}

/// A place between two levels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Between {
    /// The number of the upper level.
    pub(crate) upper: usize,
    /// The share of the way down to the lower.
    pub(crate) share: f64,
}

impl Between {
    pub(crate) fn new(elevations: &[f64], elevation: f64) -> Self {
        let upper = elevations.partition_point(|&level| level > elevation).clamp(1, elevations.len() - 1) - 1;
        Self { upper, share: (elevations[upper] - elevation) / (elevations[upper] - elevations[upper + 1]) }
    }

    /// The value on the straight line between those `of_level` above and below.
    pub(crate) fn linear(self, of_level: impl Fn(usize) -> f64) -> f64 {
        of_level(self.upper) * (1.0 - self.share) + of_level(self.upper + 1) * self.share
    }

    /// The cubic's weights on the upper and the lower value, then on their slopes by the share.
    pub(super) fn hermite(share: f64) -> [f64; 4] {
        let rest = 1.0 - share;
        let lower = share * share * (1.0 + 2.0 * rest);
        [1.0 - lower, lower, share * rest * rest, -share * share * rest]
    }
}

impl Spline {
    /// Through a value at each of two or more falling `elevations`.
    pub(crate) fn new(elevations: &[f64], values: Vec<f64>) -> Self {
        Self::above(elevations, values, |_| f64::NEG_INFINITY)
    }

    /// Of a length, which nowhere falls below half of the lesser of its two neighbours.
    pub(super) fn of_length(elevations: &[f64], values: Vec<f64>) -> Self {
        Self::above(elevations, values, |lesser| lesser / 2.0)
    }

    fn above(elevations: &[f64], values: Vec<f64>, floor: fn(f64) -> f64) -> Self {
        let mut slopes = free_slopes(elevations, &values);
        // A cubic stays between the ordinates of its Bézier points.
        for upper in 0..values.len() - 1 {
            let (least, most) = extent(values.iter().skip(upper.saturating_sub(1)).take(4).copied());
            let (lesser, greater) = extent([values[upper], values[upper + 1]]);
            let swing = (most - least) / 3.0;
            let third = (elevations[upper + 1] - elevations[upper]) / 3.0;
            for (level, way) in [(upper, third), (upper + 1, -third)] {
                let ordinate = values[level] + way * slopes[level];
                let bounded = ordinate.max(floor(lesser)).max(lesser - swing).min(greater + swing);
                if bounded != ordinate {
                    slopes[level] = (bounded - values[level]) / way;
                }
            }
        }
        Self { elevations: elevations.to_vec(), values, slopes }
    }

    pub(crate) fn at(&self, elevation: f64) -> f64 {
        self.between(Between::new(&self.elevations, elevation))
    }

    pub(super) fn between(&self, Between { upper, share }: Between) -> f64 {
        let [of_upper, of_lower, of_upper_slope, of_lower_slope] = Between::hermite(share);
        let slopes = of_upper_slope * self.slopes[upper] + of_lower_slope * self.slopes[upper + 1];
        let step = self.elevations[upper + 1] - self.elevations[upper];
        of_upper * self.values[upper] + of_lower * self.values[upper + 1] + step * slopes
    }
}

/// The slopes of the not-a-knot spline: de Boor 1978, chapter 4.
fn free_slopes(places: &[f64], values: &[f64]) -> Vec<f64> {
    let steps: Vec<f64> = places.array_windows().map(|[from, to]| to - from).collect();
    let secants: Vec<f64> = values.array_windows().zip(&steps).map(|([from, to], step)| (to - from) / step).collect();
    let last = steps.len();
    match secants[..] {
        [only] => return vec![only; 2],
        [first, second] => {
            let bend = (second - first) / (steps[0] + steps[1]);
            return vec![first - bend * steps[0], first + bend * steps[0], second + bend * steps[1]];
        }
        _ => {}
    }
    // The right side of an end's equation, from the outermost step and the one beside it.
    let at_end = |outer: usize, inner: usize| {
        let (near, far) = (steps[outer], steps[inner]);
        ((3.0 * near + 2.0 * far) * far * secants[outer] + near * near * secants[inner]) / (near + far)
    };
    let (mut diagonal, mut after, mut slopes) = (vec![steps[1]], vec![steps[0] + steps[1]], vec![at_end(0, 1)]);
    for row in 1..=last {
        let (before, own, next, right) = if row == last {
            (steps[last - 1] + steps[last - 2], steps[last - 2], 0.0, at_end(last - 1, last - 2))
        } else {
            let (above, below) = (steps[row - 1], steps[row]);
            (below, 2.0 * (above + below), above, 3.0 * (below * secants[row - 1] + above * secants[row]))
        };
        let factor = before / diagonal[row - 1];
        diagonal.push(own - factor * after[row - 1]);
        slopes.push(right - factor * slopes[row - 1]);
        after.push(next);
    }
    let mut next = 0.0;
    for row in (0..=last).rev() {
        next = (slopes[row] - after[row] * next) / diagonal[row];
        slopes[row] = next;
    }
    slopes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cubic_is_kept_and_a_jump_does_not_swing_far() {
        let cubic = |z: f64| 30.0 - 0.4 * z + 0.003 * z * z - 1e-5 * z * z * z;
        let levels = [100.0, 85.0, 50.0, 42.0, 20.0, 0.0];
        let spline = Spline::of_length(&levels, levels.map(cubic).into());
        assert!((0..=100).map(f64::from).all(|z| (spline.at(z) - cubic(z)).abs() < 1e-12));
        let jump = Spline::of_length(&[100.0, 50.01, 50.0, 0.0], vec![1.0, 1.0, 10.0, 10.0]);
        assert!((0..=100).map(f64::from).all(|z| (0.5..=13.0).contains(&jump.at(z))));
    }
}
