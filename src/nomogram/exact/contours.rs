//! The pairs that give one result.

use kurbo::Point;
use kurbo::common::solve_itp;

use crate::nomogram::shares::even_shares;
use crate::nomogram::surface::{Pair, Surface, pair};
use crate::numeric::search::last_where;

/// The lines across the ranges in each direction, the edges among them, and the samples along each.
const LINES: usize = 9;
const SAMPLES: usize = 25;

/// The result at a share of one line.
#[derive(Clone, Copy)]
struct LinePoint {
    share: f64,
    result: f64,
}

/// A step along one line, between two samples.
#[derive(Clone, Copy)]
pub(super) struct LineStep {
    /// The parameter that varies along it.
    side: usize,
    /// The share of its range at which the other parameter stands.
    across: f64,
    from: LinePoint,
    to: LinePoint,
}

impl LineStep {
    /// The shares of both ranges at which the function would give `result` if it were linear along this step.
    fn guess(&self, result: f64) -> Point {
        let Self { side, across, from, to } = *self;
        let share = from.share + (to.share - from.share) * (result - from.result) / (to.result - from.result);
        let [x, y] = pair(side, share, across);
        Point::new(x, y)
    }
}

/// The function on a lattice of lines.
pub(super) struct Contours<'a> {
    surface: Surface<'a>,
    steps: Vec<LineStep>,
}

impl<'a> Contours<'a> {
    pub(super) fn new(surface: Surface<'a>) -> Self {
        let mut contours = Self { surface, steps: Vec::new() };
        for side in [0, 1] {
            for across in even_shares(LINES) {
                let steps = contours.steps_along(side, across);
                contours.steps.extend(steps);
            }
        }
        contours
    }

    /// The steps of one line that lie in the domain. A step that leaves the domain ends at its edge.
    fn steps_along(&self, side: usize, across: f64) -> Vec<LineStep> {
        let at = |share: f64| LinePoint { share, result: self.surface.function.value(&self.pair(side, share, across)) };
        let within = |inside: LinePoint, other: LinePoint| {
            if other.result.is_finite() {
                other
            } else {
                at(last_where(inside.share, other.share, |share| at(share).result.is_finite()))
            }
        };
        let samples: Vec<LinePoint> = even_shares(SAMPLES).map(at).collect();
        let useful = samples.windows(2).filter(|ends| ends.iter().any(|end| end.result.is_finite()));
        useful
            .map(|ends| LineStep { side, across, from: within(ends[1], ends[0]), to: within(ends[0], ends[1]) })
            .collect()
    }

    fn pair(&self, side: usize, share: f64, across: f64) -> Pair {
        pair(side, self.surface.ranges[side].value(share), self.surface.ranges[1 - side].value(across))
    }

    /// The steps within which the function passes `result`.
    pub(super) fn steps_through(&self, result: f64) -> impl Iterator<Item = &LineStep> {
        self.steps.iter().filter(move |LineStep { from, to, .. }| {
            from.result != to.result && (from.result - result) * (to.result - result) <= 0.0
        })
    }

    /// The pair within `step` that gives `result`, unless the function leaps over it at a pole.
    pub(super) fn crossing(&self, step: &LineStep, result: f64) -> Option<Pair> {
        const SHARE_TOLERANCE: f64 = 1e-14;
        // At a true crossing, the result is missed by less than this share of the step's whole change.
        const MOST_EXCESS: f64 = 1e-4;
        let LineStep { side, across, from, to } = *step;
        let change = to.result - from.result;
        let excess =
            |share: f64| change.signum() * (self.surface.function.value(&self.pair(side, share, across)) - result);
        let share = if from.result == result {
            from.share
        } else if to.result == result {
            to.share
        } else {
            // These are the two tuning parameters of the ITP method, as kurbo suggests them.
            let (n0, k1) = (1, 0.2 / (to.share - from.share));
            let (below, above) = (-(from.result - result).abs(), (to.result - result).abs());
            solve_itp(excess, from.share, to.share, SHARE_TOLERANCE, n0, k1, below, above)
        };
        (excess(share).abs() < MOST_EXCESS * change.abs()).then(|| self.pair(side, share, across))
    }

    /// Two pairs that give `result`, as far apart as the lattice shows them.
    pub(super) fn far_apart(&self, result: f64) -> Option<[Pair; 2]> {
        let steps: Vec<&LineStep> = self.steps_through(result).collect();
        let farthest = |from: &LineStep| {
            let distance = |step: &LineStep| step.guess(result).distance(from.guess(result));
            steps.iter().copied().max_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let one = farthest(steps.first()?)?;
        Some([self.crossing(one, result)?, self.crossing(farthest(one)?, result)?])
    }
}
