//! A local minimum under inequality constraints, by sequential linear programming in a trust region.
//!
//! The constraints enter through an exact penalty on the largest excess: Nocedal and Wright 2006, section 18.5.

use rayon::prelude::*;

use super::simplex::{Constraint, least_cost};

/// An excess of 1 costs this much of the objective. It must exceed the sum of the constraints' multipliers.
const PENALTY: f64 = 30.0;
/// The penalty for a second search, if the first ends outside the constraints.
const HIGH_PENALTY: f64 = 3000.0;
/// The penalty by which unfinished descents are compared, which can still shed a small excess cheaply.
const RANKING_PENALTY: f64 = 3.0;
/// Points whose variables all differ by less than this count as one.
const SAME_POINT: f64 = 0.05;
/// An excess below this counts as none.
const TOLERANCE: f64 = 2e-5;
/// The most steps of a finalist's descent.
const MOST_STEPS: usize = 60;
/// Every start gets this many steps, and only this many of the best go on.
const TRIAL_STEPS: usize = 12;
const FINALISTS: usize = 4;
/// The trust region starts at its largest radius, and the descent ends when it has shrunk below the least.
const LARGEST_RADIUS: f64 = 0.5;
const LEAST_RADIUS: f64 = 1e-5;
/// The descent also ends when the linear model promises to lower the merit by less than this.
const LEAST_PROMISE: f64 = 1e-7;
/// A step that gains less than the first share of its promise shrinks the trust region. One that gains more than the
/// second may widen it.
const POOR_GAIN: f64 = 0.25;
const GOOD_GAIN: f64 = 0.75;
/// The step of the finite differences.
const PROBE: f64 = 1e-6;

/// A problem whose variables are of like size, and each of which shapes one costly part.
pub(crate) trait Problem {
    type Part;

    fn bounds(&self) -> &[[f64; 2]];

    /// `None` forbids this value.
    fn part(&self, index: usize, value: f64) -> Option<Self::Part>;

    /// The objective, and the excess of each constraint, which must not be positive.
    fn evaluate(&self, parts: &[&Self::Part]) -> Option<(f64, Vec<f64>)>;
}

/// The variables with their results.
pub(crate) struct Iterate {
    pub(crate) at: Vec<f64>,
    objective: f64,
    excesses: Vec<f64>,
}

impl Iterate {
    fn violation(&self) -> f64 {
        self.excesses.iter().copied().fold(0.0, f64::max)
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.violation() <= TOLERANCE
    }

    /// The one that is feasible and lower or, if neither is feasible, nearer to it.
    fn better(self, other: Self) -> Self {
        let rank = |point: &Self| if point.is_feasible() { (0.0, point.objective) } else { (point.violation(), 0.0) };
        if rank(&other) < rank(&self) { other } else { self }
    }

    fn merit(&self, penalty: f64) -> f64 {
        self.objective + penalty * self.violation()
    }
}

/// The best point that a descent from these `starts` reaches. It need not be feasible.
pub(crate) fn minimise(problem: &(impl Problem + Sync), starts: Vec<Vec<f64>>) -> Option<Iterate> {
    let mut tried: Vec<Iterate> =
        starts.into_par_iter().filter_map(|start| descend(problem, start, PENALTY, TRIAL_STEPS)).collect();
    tried.sort_by(|a, b| a.merit(RANKING_PENALTY).total_cmp(&b.merit(RANKING_PENALTY)));
    // Starts that have met would only repeat each other.
    let mut finalists: Vec<Iterate> = Vec::new();
    for point in tried {
        let is_near = |other: &Iterate| other.at.iter().zip(&point.at).all(|(a, b)| (a - b).abs() < SAME_POINT);
        if finalists.len() < FINALISTS && !finalists.iter().any(is_near) {
            finalists.push(point);
        }
    }
    let finish = |point: Iterate| {
        let found = descend(problem, point.at, PENALTY, MOST_STEPS)?;
        if found.is_feasible() { Some(found) } else { descend(problem, found.at, HIGH_PENALTY, MOST_STEPS / 2) }
    };
    finalists.into_par_iter().filter_map(finish).collect::<Vec<_>>().into_iter().reduce(Iterate::better)
}

/// The iterate nearest to `at` within the bounds, with its parts.
fn evaluated<P: Problem>(problem: &P, at: Vec<f64>) -> Option<(Iterate, Vec<P::Part>)> {
    let at: Vec<f64> =
        at.into_iter().zip(problem.bounds()).map(|(value, &[low, high])| value.max(low).min(high)).collect();
    let parts: Vec<P::Part> =
        at.iter().enumerate().map(|(index, &value)| problem.part(index, value)).collect::<Option<_>>()?;
    let (objective, excesses) = problem.evaluate(&parts.iter().collect::<Vec<_>>())?;
    Some((Iterate { at, objective, excesses }, parts))
}

fn descend(problem: &impl Problem, start: Vec<f64>, penalty: f64, steps: usize) -> Option<Iterate> {
    let (mut point, parts) = evaluated(problem, start)?;
    let (mut slopes, mut radius) = (Slopes::new(problem, &point, &parts)?, LARGEST_RADIUS);
    for _ in 0..steps {
        let Some((step, model)) = slopes.step(problem.bounds(), &point, &point.excesses, radius, penalty) else {
            break;
        };
        let promised = penalty * point.violation() - model;
        if promised < LEAST_PROMISE || radius < LEAST_RADIUS {
            break;
        }
        let moved =
            |step: &[f64]| evaluated(problem, point.at.iter().zip(step).map(|(value, step)| value + step).collect());
        let gain = |trial: &Option<(Iterate, _)>| {
            trial.as_ref().map_or(-1.0, |(trial, _)| (point.merit(penalty) - trial.merit(penalty)) / promised)
        };
        let mut trial = moved(&step);
        // A step along curved constraints leaves them. A second one, from the excesses met there, leads back.
        if let Some((missed, _)) = trial.as_ref().filter(|_| gain(&trial) < GOOD_GAIN) {
            let shifted: Vec<f64> =
                missed.excesses.iter().enumerate().map(|(row, excess)| excess - slopes.change(row, &step)).collect();
            let second =
                slopes.step(problem.bounds(), &point, &shifted, radius, penalty).and_then(|(step, _)| moved(&step));
            trial = if gain(&second) > gain(&trial) { second } else { trial };
        }
        let share = gain(&trial);
        radius = next_radius(radius, &step, share);
        if let Some((better, parts)) = trial.filter(|_| share > 0.0) {
            point = better;
            let Some(there) = Slopes::new(problem, &point, &parts) else { break };
            slopes = there;
        }
    }
    Some(point)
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
    fn new<P: Problem>(problem: &P, point: &Iterate, parts: &[P::Part]) -> Option<Self> {
        let by = |index: usize| {
            let probe = if point.at[index] + PROBE > problem.bounds()[index][1] { -PROBE } else { PROBE };
            let changed = problem.part(index, point.at[index] + probe)?;
            let mut parts: Vec<&P::Part> = parts.iter().collect();
            parts[index] = &changed;
            let (objective, excesses) = problem.evaluate(&parts)?;
            let slopes = excesses.iter().zip(&point.excesses).map(|(after, before)| (after - before) / probe);
            Some(Derivatives { objective: (objective - point.objective) / probe, excesses: slopes.collect() })
        };
        (0..parts.len()).map(by).collect::<Option<_>>().map(Self)
    }

    /// What `step` adds to the excess of the constraint `row` in the linear model.
    fn change(&self, row: usize, step: &[f64]) -> f64 {
        self.0.iter().zip(step).map(|(by, step)| by.excesses[row] * step).sum()
    }

    /// The step within `radius` that is best for the linear model, and the model's merit less the objective now.
    fn step(
        &self,
        bounds: &[[f64; 2]],
        point: &Iterate,
        excesses: &[f64],
        radius: f64,
        penalty: f64,
    ) -> Option<(Vec<f64>, f64)> {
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
        let costs: Vec<f64> = self.0.iter().map(|by| by.objective.abs()).chain([penalty]).collect();
        let mut ways = least_cost(&costs, &rows)?;
        let violation = radius * ways.pop()?;
        let step: Vec<f64> =
            start.iter().zip(senses).zip(ways).map(|((start, sense), way)| start + sense * way * radius).collect();
        let change: f64 = self.0.iter().zip(&step).map(|(by, step)| by.objective * step).sum();
        Some((step, change + penalty * violation))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The least x + 2y within the unit circle.
    struct Disc;

    impl Problem for Disc {
        type Part = f64;

        fn bounds(&self) -> &[[f64; 2]] {
            &[[-3.0, 3.0]; 2]
        }

        fn part(&self, _: usize, value: f64) -> Option<f64> {
            Some(value)
        }

        fn evaluate(&self, parts: &[&f64]) -> Option<(f64, Vec<f64>)> {
            Some((parts[0] + 2.0 * parts[1], vec![parts[0] * parts[0] + parts[1] * parts[1] - 1.0]))
        }
    }

    #[test]
    fn it_finds_a_minimum_on_a_curved_constraint_from_outside() {
        let found = minimise(&Disc, vec![vec![2.5, 2.0]]).unwrap();
        assert!(found.is_feasible() && (found.objective + 5f64.sqrt()).abs() < 1e-5, "{:?}", found.at);
    }
}
