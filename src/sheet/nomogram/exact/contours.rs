//! The pairs that give one result.

use kurbo::common::solve_itp;

use crate::numeric::search::last_where;
use crate::sheet::nomogram::surface::{Pair, Surface, even, pair};

/// The lines across the ranges in each direction, the edges among them, and the samples along each.
const LINES: usize = 9;
const SAMPLES: usize = 25;

/// A step along one line, between two samples.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// The parameter that varies along it.
    side: usize,
    /// The share of the other's range.
    across: f64,
    /// Each end as a share of its own range, with the result there.
    ends: [(f64, f64); 2],
}

/// The function on a lattice of lines.
pub(super) struct Contours<'a> {
    surface: Surface<'a>,
    steps: Vec<Step>,
}

impl<'a> Contours<'a> {
    pub(super) fn new(surface: Surface<'a>) -> Self {
        let mut contours = Self { surface, steps: Vec::new() };
        for (side, across) in [0, 1].into_iter().flat_map(|side| even(LINES).map(move |across| (side, across))) {
            let at = |share: f64| (share, surface.value(contours.pair(side, share, across)));
            let samples: Vec<(f64, f64)> = even(SAMPLES).map(at).collect();
            // A step that leaves the domain ends at its edge.
            let within = |inside: (f64, f64), other: (f64, f64)| {
                if other.1.is_finite() {
                    other
                } else {
                    at(last_where(inside.0, other.0, |share| at(share).1.is_finite()))
                }
            };
            let useful = samples.windows(2).filter(|ends| ends.iter().any(|end| end.1.is_finite()));
            let steps: Vec<Step> = useful
                .map(|ends| Step { side, across, ends: [within(ends[1], ends[0]), within(ends[0], ends[1])] })
                .collect();
            contours.steps.extend(steps);
        }
        contours
    }

    fn pair(&self, side: usize, share: f64, across: f64) -> Pair {
        pair(side, self.surface.ranges[side].value(share), self.surface.ranges[1 - side].value(across))
    }

    /// The steps within which the function passes `result`.
    pub(super) fn steps_through(&self, result: f64) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(move |Step { ends: [(_, first), (_, last)], .. }| {
            first != last && (first - result) * (last - result) <= 0.0
        })
    }

    /// The pair within `step` that gives `result`, unless the function leaps over it at a pole.
    pub(super) fn crossing(
        &self,
        &Step { side, across, ends: [(from, first), (to, last)] }: &Step,
        result: f64,
    ) -> Option<Pair> {
        let excess =
            |share: f64| (last - first).signum() * (self.surface.value(self.pair(side, share, across)) - result);
        let share = match (first == result, last == result) {
            (true, _) => from,
            (_, true) => to,
            _ => {
                solve_itp(excess, from, to, 1e-14, 1, 0.2 / (to - from), -(first - result).abs(), (last - result).abs())
            }
        };
        (excess(share).abs() < 1e-4 * (last - first).abs()).then(|| self.pair(side, share, across))
    }

    /// Two pairs that give `result`, as far apart as the lattice shows them.
    pub(super) fn far_apart(&self, result: f64) -> Option<[Pair; 2]> {
        let guess = |&Step { side, across, ends: [(from, first), (to, last)] }: &Step| {
            kurbo::Point::from(<(f64, f64)>::from(pair(
                side,
                from + (to - from) * (result - first) / (last - first),
                across,
            )))
        };
        let steps: Vec<&Step> = self.steps_through(result).collect();
        let farthest = |from: &Step| {
            steps
                .iter()
                .copied()
                .max_by(|a, b| guess(a).distance(guess(from)).total_cmp(&guess(b).distance(guess(from))))
        };
        let one = farthest(steps.first()?)?;
        Some([self.crossing(one, result)?, self.crossing(farthest(one)?, result)?])
    }
}
