//! A local minimum under inequality constraints, by sequential linear programming in a trust region.
//!
//! The constraints enter through an exact penalty on the largest excess: Nocedal and Wright 2006, section 18.5.

use rayon::prelude::*;

use super::simplex::{Constraint, least_cost};

/// An excess of 1 costs this much of the objective. It must exceed the sum of the constraints' multipliers.
const PENALTY: f64 = 50.0;
/// An excess below this counts as none.
const TOLERANCE: f64 = 5e-4;
/// The trust region is at most the first radius, and the descent ends when it has shrunk below the second.
pub(crate) const LARGEST_RADIUS: f64 = 0.4;
const LEAST_RADIUS: f64 = 1e-3;
/// The descent also ends when the linear model promises to lower the merit by less than this.
const LEAST_PROMISE: f64 = 1e-3;
/// A step that gains less than the first share of its promise shrinks the trust region. One that gains more than the
/// second may widen it.
const POOR_GAIN: f64 = 0.25;
const GOOD_GAIN: f64 = 0.75;
/// The step of the finite differences.
const PROBE: f64 = 1e-3;

/// A problem whose variables are of like size, and whose every evaluation is dear.
pub(crate) trait Problem: Sync {
    fn bounds(&self) -> &[[f64; 2]];

    /// The objective, and the excess of each constraint, which must not be positive. `None` forbids the point.
    fn evaluate(&self, at: &[f64]) -> Option<(f64, Vec<f64>)>;
}

/// The variables with their results.
pub(crate) struct Iterate {
    pub(crate) at: Vec<f64>,
    objective: f64,
    excesses: Vec<f64>,
}

impl Iterate {
    /// At the point within the bounds that is nearest to `at`.
    pub(crate) fn new(problem: &impl Problem, at: impl IntoIterator<Item = f64>) -> Option<Self> {
        let at: Vec<f64> =
            at.into_iter().zip(problem.bounds()).map(|(value, &[low, high])| value.max(low).min(high)).collect();
        let (objective, excesses) = problem.evaluate(&at)?;
        Some(Self { at, objective, excesses })
    }

    fn violation(&self) -> f64 {
        self.excesses.iter().copied().fold(0.0, f64::max)
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.violation() <= TOLERANCE
    }

    /// What a descent lowers.
    pub(crate) fn merit(&self) -> f64 {
        self.objective + PENALTY * self.violation()
    }

    /// The point that so many `steps` reach, of which the first stays within `radius`. It need not be feasible.
    pub(crate) fn descend(mut self, problem: &impl Problem, mut radius: f64, steps: usize) -> Self {
        let mut known = None;
        for _ in 0..steps {
            let Some(slopes) = known.take().or_else(|| Slopes::new(problem, &self)) else { break };
            let Some((step, model)) = slopes.step(problem.bounds(), &self, &self.excesses, radius) else { break };
            let promised = PENALTY * self.violation() - model;
            if promised < LEAST_PROMISE || radius < LEAST_RADIUS {
                break;
            }
            let moved = |step: &[f64]| Self::new(problem, self.at.iter().zip(step).map(|(value, step)| value + step));
            let gain =
                |trial: &Option<Self>| trial.as_ref().map_or(-1.0, |trial| (self.merit() - trial.merit()) / promised);
            let mut trial = moved(&step);
            // A step along curved constraints leaves them. A second one, from the excesses met there, leads back.
            if let Some(missed) = trial.as_ref().filter(|_| gain(&trial) < GOOD_GAIN) {
                let shifted: Vec<f64> = missed
                    .excesses
                    .iter()
                    .enumerate()
                    .map(|(row, excess)| excess - slopes.change(row, &step))
                    .collect();
                let second = slopes.step(problem.bounds(), &self, &shifted, radius).and_then(|(step, _)| moved(&step));
                trial = if gain(&second) > gain(&trial) { second } else { trial };
            }
            let share = gain(&trial);
            radius = next_radius(radius, &step, share);
            match trial.filter(|_| share > 0.0) {
                Some(better) => self = better,
                None => known = Some(slopes),
            }
        }
        self
    }
}

/// The radius of the trust region after a `step` that gained this `share` of what it promised.
fn next_radius(radius: f64, step: &[f64], share: f64) -> f64 {
    let length = step.iter().fold(0.0, |longest, step| step.abs().max(longest));
    if share < POOR_GAIN {
        length / 2.5
    } else if share > GOOD_GAIN {
        radius.max(2.0 * length).min(LARGEST_RADIUS)
    } else {
        radius
    }
}

/// The derivatives by one variable.
struct Derivatives {
    objective: f64,
    excesses: Vec<f64>,
}

/// The derivatives by each variable, which make the linear model.
struct Slopes(Vec<Derivatives>);

impl Slopes {
    fn new(problem: &impl Problem, point: &Iterate) -> Option<Self> {
        let by = |index: usize| {
            let probe = if point.at[index] + PROBE > problem.bounds()[index][1] { -PROBE } else { PROBE };
            let mut at = point.at.clone();
            at[index] += probe;
            let (objective, excesses) = problem.evaluate(&at)?;
            let slopes = excesses.iter().zip(&point.excesses).map(|(after, before)| (after - before) / probe);
            Some(Derivatives { objective: (objective - point.objective) / probe, excesses: slopes.collect() })
        };
        (0..point.at.len()).into_par_iter().map(by).collect::<Option<_>>().map(Self)
    }

    /// What `step` adds to the excess of the constraint `row` in the linear model.
    fn change(&self, row: usize, step: &[f64]) -> f64 {
        self.0.iter().zip(step).map(|(by, step)| by.excesses[row] * step).sum()
    }

    /// The step within `radius` that is best for the linear model, and the model's merit less the objective now.
    fn step(&self, bounds: &[[f64; 2]], point: &Iterate, excesses: &[f64], radius: f64) -> Option<(Vec<f64>, f64)> {
        // Each unknown is the way from the cheaper end of its range, in radii, so that no cost is negative.
        let (mut start, mut senses, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for (index, by) in self.0.iter().enumerate() {
            let (at, [low, high]) = (point.at[index], bounds[index]);
            let [low, high] = [(low - at).max(-radius), (high - at).min(radius)];
            start.push(if by.objective < 0.0 { high } else { low });
            senses.push(if by.objective < 0.0 { -1.0 } else { 1.0 });
            let only_this = (0..=bounds.len()).map(|other| f64::from(other == index));
            rows.push(Constraint { factors: only_this.collect(), bound: (high - low) / radius });
        }
        // The last unknown is the largest excess. A constraint that cannot reach it needs no row.
        let reach = |row: usize| radius * self.0.iter().map(|by| by.excesses[row].abs()).sum::<f64>();
        let floor = excesses.iter().enumerate().map(|(row, excess)| excess - reach(row)).fold(0.0, f64::max);
        for (row, excess) in excesses.iter().enumerate().filter(|&(row, excess)| excess + reach(row) >= floor) {
            let factors = self.0.iter().zip(&senses).map(|(by, sense)| sense * by.excesses[row]);
            let bound = -(excess + self.change(row, &start)) / radius;
            rows.push(Constraint { factors: factors.chain([-1.0]).collect(), bound });
        }
        let costs: Vec<f64> = self.0.iter().map(|by| by.objective.abs()).chain([PENALTY]).collect();
        let mut ways = least_cost(&costs, &rows)?;
        let violation = radius * ways.pop()?;
        let step: Vec<f64> =
            start.iter().zip(senses).zip(ways).map(|((start, sense), way)| start + sense * way * radius).collect();
        let change: f64 = self.0.iter().zip(&step).map(|(by, step)| by.objective * step).sum();
        Some((step, change + PENALTY * violation))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The least x + 2y within the unit circle.
    struct Disc;

    impl Problem for Disc {
        fn bounds(&self) -> &[[f64; 2]] {
            &[[-3.0, 3.0]; 2]
        }

        fn evaluate(&self, at: &[f64]) -> Option<(f64, Vec<f64>)> {
            Some((at[0] + 2.0 * at[1], vec![at[0] * at[0] + at[1] * at[1] - 1.0]))
        }
    }

    #[test]
    fn it_finds_a_minimum_on_a_curved_constraint_from_outside() {
        let found = Iterate::new(&Disc, [2.5, 2.0]).unwrap().descend(&Disc, LARGEST_RADIUS, 40);
        assert!(found.is_feasible() && (found.objective + 5f64.sqrt()).abs() < 2.0 * LEAST_PROMISE, "{:?}", found.at);
    }
}
