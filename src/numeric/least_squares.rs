//! Nonlinear least squares after Levenberg and Marquardt.

use nalgebra::{DMatrix, DVector};

use super::lanes::with_widest_vectors;

/// The damping at the start, as a share of the mean diagonal entry of the normal equations.
const FIRST_DAMPING: f64 = 1e-4;
/// A step first tries the last damping over this factor, and multiplies it by the factor until the sum falls.
const DAMPING_FACTOR: f64 = 5.0;
/// If so many dampings fail to lower the sum, the minimum is reached.
const MOST_DAMPINGS: usize = 14;

/// Residuals that depend on some unknowns.
pub(crate) trait Residuals {
    /// A residual that is not finite forbids these unknowns.
    fn values(&self, unknowns: &DVector<f64>) -> DVector<f64>;

    /// The transposed Jacobian: a row for each unknown, a column for each residual.
    fn gradients(&self, unknowns: &DVector<f64>) -> DMatrix<f64>;
}

/// The [gradients](Residuals::gradients) by forward differences, for unknowns of about 1.
pub(crate) fn by_differences(problem: &dyn Residuals, unknowns: &DVector<f64>) -> DMatrix<f64> {
    const STEP: f64 = 1e-6;
    let here = problem.values(unknowns);
    let by = |index: usize| {
        let mut moved = unknowns.clone();
        moved[index] += STEP;
        ((problem.values(&moved) - &here) / STEP).transpose()
    };
    DMatrix::from_rows(&(0..unknowns.len()).map(by).collect::<Vec<_>>())
}

/// The product of `columns` with its own transpose.
///
/// nalgebra's product fuses multiplications with additions where the processor can, and so differs between machines.
pub(crate) fn gram(columns: &DMatrix<f64>) -> DMatrix<f64> {
    let size = columns.nrows();
    let mut sums = vec![0.0; size * size];
    with_widest_vectors(
        #[inline(always)]
        || {
            for column in columns.as_slice().chunks_exact(size.max(1)) {
                // Most residuals depend on only a few unknowns.
                for (index, &factor) in column.iter().enumerate().filter(|(_, factor)| **factor != 0.0) {
                    let below_diagonal = sums[index * size..][index..size].iter_mut().zip(&column[index..]);
                    below_diagonal.for_each(|(sum, entry)| *sum += factor * entry);
                }
            }
        },
    );
    let mut product = DMatrix::from_vec(size, size, sums);
    product.fill_upper_triangle_with_lower_triangle();
    product
}

/// Moves `unknowns`, which must be of like size, toward a local minimum of the sum of squares.
///
/// It ends after `most_steps`, or once a step gains less than `least_gain` of the sum. Each step
/// bends with the residuals (geodesic acceleration), which lets it follow a narrow curved valley.
pub(crate) fn minimise(problem: &dyn Residuals, unknowns: &mut DVector<f64>, most_steps: usize, least_gain: f64) {
    // The residuals' bend is measured at this share of the step.
    const PROBE: f64 = 0.1;
    let mut values = problem.values(unknowns);
    let mut damping = FIRST_DAMPING;
    for _ in 0..most_steps {
        let gradients = problem.gradients(unknowns);
        let normal = gram(&gradients);
        let (size, sum) = (normal.trace() / unknowns.len() as f64, values.norm_squared());
        let step = |damping: f64| {
            let damped = &normal + DMatrix::identity(unknowns.len(), unknowns.len()) * (damping * size);
            let factors = damped.cholesky()?;
            let velocity = -factors.solve(&(&gradients * &values));
            let ahead = problem.values(&(&*unknowns + &velocity * PROBE));
            let bend = ((ahead - &values) / PROBE - gradients.tr_mul(&velocity)) * (2.0 / PROBE);
            let moved = &*unknowns + velocity - factors.solve(&(&gradients * bend)) / 2.0;
            let values = problem.values(&moved);
            (values.norm_squared() < sum).then_some((moved, values, damping))
        };
        let dampings = std::iter::successors(Some(damping / DAMPING_FACTOR), |damping| Some(damping * DAMPING_FACTOR));
        let Some((moved, lower, used)) = dampings.take(MOST_DAMPINGS).find_map(step) else { return };
        // While the damping still falls, a small gain does not show that the minimum is near.
        let is_damped_more = used > damping / 2.0;
        (*unknowns, values, damping) = (moved, lower, used);
        if is_damped_more && sum - values.norm_squared() < least_gain * sum {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Rosenbrock;

    impl Residuals for Rosenbrock {
        fn values(&self, at: &DVector<f64>) -> DVector<f64> {
            DVector::from_vec(vec![10.0 * (at[1] - at[0] * at[0]), 1.0 - at[0]])
        }

        fn gradients(&self, at: &DVector<f64>) -> DMatrix<f64> {
            DMatrix::from_column_slice(2, 2, &[-20.0 * at[0], 10.0, -1.0, 0.0])
        }
    }

    #[test]
    fn it_follows_rosenbrocks_valley_to_its_end() {
        let mut at = DVector::from_vec(vec![-1.2, 1.0]);
        minimise(&Rosenbrock, &mut at, 30, 1e-9);
        assert!((at[0] - 1.0).abs() < 1e-9 && (at[1] - 1.0).abs() < 1e-9, "{at}");
    }
}
