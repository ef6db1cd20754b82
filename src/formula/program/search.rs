//! `root`, `integral`, `argmin` and `sum`, for many rows at once, so that each round of samples is one batch.

mod body;
mod bracket;
mod integral;
mod minimum;
mod plan;
mod root;
mod sum;

use body::Body;
use xprec::Df64;

use super::Problem;
use super::work::{Failure, Work};
use crate::formula::operator::Search;

/// What a search gives in one row.
type Outcome = Result<f64, Failure>;

/// One row of a search, with its bounds.
#[derive(Clone, Copy, Debug)]
struct Task {
    row: usize,
    from: f64,
    to: f64,
}

/// The result in each row, or NaN. `operands` are the two bounds and the held inputs; `typed` gives more digits of one.
pub(super) fn solve(
    problem: &Problem,
    operands: &[&[f64]],
    typed: &dyn Fn(usize, usize) -> Df64,
    points: &[usize],
    work: &mut Work,
) -> Vec<f64> {
    let mut outcomes: Vec<Outcome> = vec![Err(Failure::Bound); points.len()];
    let is_sound = |task: &Task| {
        let is_endless = task.from.is_infinite() || task.to.is_infinite();
        !(task.from.is_nan() || task.to.is_nan())
            && (is_endless || (task.to - task.from).is_finite())
            && work.check(points[task.row]).is_ok()
    };
    let tasks: Vec<Task> = (0..points.len())
        .map(|row| Task { row, from: operands[0][row], to: operands[1][row] })
        .filter(is_sound)
        .collect();
    let mut body = Body::new(&problem.body, &operands[2..], points, work);
    let found = match problem.search {
        Search::Root => root::roots(&mut body, &tasks),
        Search::Integral => integral::integrals(&mut body, &tasks, typed),
        Search::Argmin => tasks.iter().map(|&task| minimum::minimum(&mut body, task)).collect(),
        Search::Sum => sum::sums(&mut body, problem.pairs.as_ref(), &tasks),
    };
    for (task, outcome) in tasks.iter().zip(found) {
        outcomes[task.row] = body.doubts[task.row].map_or(outcome, |place| Err(Failure::Blurred(place)));
    }
    let value = |(outcome, &point): (Outcome, &usize)| {
        let checked = work
            .check(point)
            .and(outcome)
            .and_then(|value| if value.is_finite() { Ok(value) } else { Err(Failure::Overflow) });
        checked.unwrap_or_else(|failure| {
            // Only the failure of a single point is ever told.
            if points.len() == 1 {
                work.failures.insert(problem.node, failure);
            }
            f64::NAN
        })
    };
    outcomes.into_iter().zip(points).map(value).collect()
}
