//! Small dense linear programs, by the dual simplex method.
//!
//! The crates for this bring `sprs`, whose operators break type inference beside `nalgebra` in any program that
//! links both.

use nalgebra::DMatrix;

/// Entries and violations below this are rounding. The rows must be scaled to about 1.
const LEAST_ENTRY: f64 = 1e-10;

/// A method that needs more pivots than this for each variable is taken to cycle.
const PIVOTS_PER_VARIABLE: usize = 50;

/// The condition factors·x ≤ bound.
pub(crate) struct Constraint {
    pub(crate) factors: Vec<f64>,
    pub(crate) bound: f64,
}

/// The x ≥ 0 with the least `costs`·x that meets the constraint of each row.
///
/// No cost may be negative. `None` if there is no such x, or the method cycles.
pub(crate) fn least_cost(costs: &[f64], rows: &[Constraint]) -> Option<Vec<f64>> {
    let (count, last) = (costs.len(), rows.len());
    // Each row gives a basic variable as the last entry less the others times the non-basic variables.
    let mut tableau = DMatrix::from_fn(last + 1, count + 1, |row, column| match rows.get(row) {
        Some(Constraint { factors, bound }) => factors.get(column).copied().unwrap_or(*bound),
        None => costs.get(column).copied().unwrap_or(0.0),
    });
    let (mut non_basic, mut basic): (Vec<usize>, Vec<usize>) = ((0..count).collect(), (count..count + last).collect());
    for _ in 0..PIVOTS_PER_VARIABLE * (count + 1) {
        let violated = (0..last).filter(|&row| tableau[(row, count)] < -LEAST_ENTRY);
        let Some(row) = violated.min_by(|&a, &b| tableau[(a, count)].total_cmp(&tableau[(b, count)])) else {
            let value =
                |variable: usize| basic.iter().position(|&held| held == variable).map(|row| tableau[(row, count)]);
            return Some((0..count).map(|variable| value(variable).unwrap_or(0.0)).collect());
        };
        let price = |column: usize| tableau[(last, column)] / -tableau[(row, column)];
        let column = (0..count)
            .filter(|&column| tableau[(row, column)] < -LEAST_ENTRY)
            .min_by(|&a, &b| price(a).total_cmp(&price(b)))?;
        let pivot = tableau[(row, column)];
        let (pivot_row, pivot_column) = (tableau.row(row) / pivot, tableau.column(column).into_owned());
        tableau.ger(-1.0, &pivot_column, &pivot_row.transpose(), 1.0);
        tableau.set_row(row, &pivot_row);
        tableau.set_column(column, &(pivot_column / -pivot));
        tableau[(row, column)] = 1.0 / pivot;
        std::mem::swap(&mut non_basic[column], &mut basic[row]);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheapest_corner_is_found_or_there_is_none() {
        // x + y ≥ 4 and x + 3y ≥ 6 meet in (3, 1).
        let at_most = |factors: [f64; 2], bound| Constraint { factors: factors.into(), bound };
        let mut rows = vec![at_most([-1.0, -1.0], -4.0), at_most([-1.0, -3.0], -6.0)];
        let found = least_cost(&[2.0, 3.0], &rows).unwrap();
        assert!((found[0] - 3.0).abs() < 1e-12 && (found[1] - 1.0).abs() < 1e-12, "{found:?}");
        rows.push(at_most([1.0, 1.0], 3.0));
        assert_eq!(least_cost(&[2.0, 3.0], &rows), None);
    }
}
