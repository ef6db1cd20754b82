//! How near a printed value need ever come to ours.

use crate::formula::Evaluator;

/// The share of a value that the least accurate families of the catalogue may be off by.
pub(super) const RELATIVE: f64 = 1e-11;

/// The share by which a parameter is moved to find the size of the values around a point.
const NUDGE: f64 = 0.02;

/// Whether a `deviation` from `value` is small enough to be worth the work of [`error_floors`].
///
/// The values around a point are taken to be less than a million times its own, or than a million.
pub(super) fn may_be_own_error(deviation: f64, value: f64) -> bool {
    deviation.abs() <= 1e6 * RELATIVE * value.abs().max(1.0)
}

/// For each of `points`, [`RELATIVE`] of the change in the value when one parameter moves by 2 %.
///
/// Where a function passes through zero, its error is a share of the values around it, not of its own.
pub(super) fn error_floors(evaluator: &Evaluator, mut points: Vec<Vec<f64>>) -> Vec<f64> {
    let values = evaluator.columns(&points).swap_remove(0);
    let mut floors = vec![0f64; values.len()];
    for (index, parameter) in evaluator.parameters().iter().enumerate() {
        let given = points[index].clone();
        let usual = parameter.parameter.map_or(1.0, |known| known.usual.1 - known.usual.0);
        let step = |value: f64| NUDGE * if value == 0.0 { usual } else { value };
        for sign in [-1.0, 1.0] {
            points[index] = given.iter().map(|&value| value + sign * step(value)).collect();
            for ((floor, value), near) in floors.iter_mut().zip(&values).zip(&evaluator.columns(&points)[0]) {
                // `max` passes over the NaN of a step out of the domain.
                *floor = floor.max(RELATIVE * (near - value).abs());
            }
        }
        points[index] = given;
    }
    floors
}
