//! The function fitted as L(w) = (A(u, v) + b(x))/(B(u, v) + d(x)), which gives x a curved scale.
//!
//! For a given L the equation is linear in A, B, b and d. Those of the net are eliminated, and those of the scale
//! are the least eigenvector of what remains. The law L is fitted around that.

use nalgebra::{DMatrix, DVector};

use super::form::{Lattice, NODES, NetForm, SOFT, TERMS, corrected, fit_laws, nearest_line, smoothing_residuals};
use crate::nomogram::projection::Homogeneous;
use crate::numeric::least_squares::{Residuals, by_differences};

/// Each equation is divided by its denominator, which is known only from the round before.
const ROUNDS: usize = 3;

/// The most Levenberg-Marquardt steps in the fit of L.
const MOST_STEPS: usize = 12;
/// The number of inverse iterations for the least eigenvector.
const ITERATIONS: usize = 8;
/// This share of the trace is added to the diagonal, which keeps the matrix regular if the form is exact.
const SHIFT: f64 = 1e-14;

/// What one node adds to the fraction: A and B for a node of the net, or b and d for one of the scale.
#[derive(Clone, Copy, Default)]
struct FractionPart {
    numerator: f64,
    denominator: f64,
}

pub(super) struct CurvedForm<'a> {
    lattice: Lattice<'a>,
    /// The coefficients that correct L.
    corrections: DVector<f64>,
    /// The parts at each node of x, and at each node of the net.
    scale: Vec<FractionPart>,
    net: Vec<FractionPart>,
}

/// The part that, added to each of the `others`, comes nearest to giving its level.
fn complement(others: &[FractionPart], levels: &[f64]) -> FractionPart {
    let sides: Vec<f64> =
        others.iter().zip(levels).map(|(other, level)| level * other.denominator - other.numerator).collect();
    let nearest = |weights: &[f64]| {
        let (start, rise) = nearest_line(levels, &sides, weights);
        FractionPart { numerator: start, denominator: -rise }
    };
    let mut own = nearest(&vec![1.0; levels.len()]);
    for _ in 1..ROUNDS {
        own = nearest(&weights(own, others));
    }
    own
}

/// The squared weights of the equations that join `own` to each of the `others`. None may outweigh the rest by far.
fn weights(own: FractionPart, others: &[FractionPart]) -> Vec<f64> {
    const FLOOR: f64 = 1e-3;
    let denominators = others.iter().map(|other| own.denominator + other.denominator);
    let mean = denominators.clone().map(|size| size * size).sum::<f64>() / others.len() as f64;
    denominators.map(|size| 1.0 / (size * size + FLOOR * mean)).collect()
}

/// The matrix of the normal equations for b and d, with A and B eliminated.
///
/// Both arguments have a row for each node of the net, with an entry for each node of x.
fn normal_matrix(all_levels: &[Vec<f64>], all_weights: &[Vec<f64>]) -> DMatrix<f64> {
    let mut normal = DMatrix::<f64>::zeros(2 * NODES, 2 * NODES);
    for (levels, weights) in all_levels.iter().zip(all_weights) {
        let sum: f64 = weights.iter().sum();
        let mean = weights.iter().zip(levels).map(|(weight, level)| weight * level).sum::<f64>() / sum;
        let spread: f64 = weights.iter().zip(levels).map(|(weight, level)| weight * (level - mean).powi(2)).sum();
        for i in 0..NODES {
            for k in 0..NODES {
                // This is what the best A and B leave of the product of the equations i and k.
                let leverage = 1.0 / sum + (levels[i] - mean) * (levels[k] - mean) / spread;
                let left = weights[i] * (f64::from(i == k) - weights[k] * leverage);
                normal[(2 * i, 2 * k)] += left;
                normal[(2 * i + 1, 2 * k)] -= left * levels[i];
                normal[(2 * i, 2 * k + 1)] -= left * levels[k];
                normal[(2 * i + 1, 2 * k + 1)] += left * levels[i] * levels[k];
            }
        }
    }
    normal
}

impl<'a> CurvedForm<'a> {
    pub(super) fn fitted(lattice: Lattice<'a>) -> Option<Self> {
        let mut form = Self { lattice, corrections: DVector::zeros(TERMS), scale: Vec::new(), net: Vec::new() };
        let mut corrections = form.corrections.clone();
        fit_laws(&form, &form.lattice, &mut corrections, MOST_STEPS);
        (form.scale, form.net) = Self::solved(&form.levels(&corrections))?;
        Some(Self { corrections, ..form })
    }

    fn levels(&self, corrections: &DVector<f64>) -> Vec<Vec<f64>> {
        self.lattice
            .levels
            .iter()
            .map(|row| row.iter().map(|&level| corrected(level, corrections.as_slice())).collect())
            .collect()
    }

    /// The scale and the net for these `levels`. b and d are zero at the first node.
    fn solved(levels: &[Vec<f64>]) -> Option<(Vec<FractionPart>, Vec<FractionPart>)> {
        let mut all_weights = vec![vec![1.0; NODES]; levels.len()];
        // It starts from a straight scale.
        let mut vector =
            DVector::from_fn(2 * NODES - 2, |index, _| if index % 2 == 0 { index as f64 + 2.0 } else { 0.0 });
        let mut found = None;
        for _ in 0..ROUNDS {
            let normal = normal_matrix(levels, &all_weights);
            let shift = DMatrix::identity(vector.len(), vector.len()) * (SHIFT * normal.trace());
            let factors = (normal.view((2, 2), shift.shape()) + shift).lu();
            for _ in 0..ITERATIONS {
                vector = factors.solve(&vector)?.normalize();
            }
            let mut scale = vec![FractionPart::default()];
            scale.extend(
                vector.as_slice().chunks(2).map(|pair| FractionPart { numerator: pair[0], denominator: pair[1] }),
            );
            let net: Vec<FractionPart> = levels.iter().map(|levels| complement(&scale, levels)).collect();
            all_weights = net.iter().map(|&own| weights(own, &scale)).collect();
            found = Some((scale, net));
        }
        found
    }
}

impl NetForm for CurvedForm<'_> {
    fn lattice(&self) -> &Lattice<'_> {
        &self.lattice
    }

    fn level(&self, result: f64) -> f64 {
        corrected(self.lattice.first_level(result), self.corrections.as_slice())
    }

    fn of_scale(&self, value: f64) -> Homogeneous {
        let levels: Vec<f64> =
            self.lattice.results_over_net(value).into_iter().map(|result| self.level(result)).collect();
        let FractionPart { numerator, denominator } = complement(&self.net, &levels);
        Homogeneous::new(-1.0, numerator, denominator)
    }

    fn of_net(&self, inputs: &[f64]) -> Homogeneous {
        let levels: Vec<f64> =
            self.lattice.results_along_scale(inputs).into_iter().map(|result| self.level(result)).collect();
        let FractionPart { numerator, denominator } = complement(&self.scale, &levels);
        Homogeneous::new(1.0, numerator, denominator)
    }

    fn misses(&self) -> DVector<f64> {
        self.values(&self.corrections).rows(0, NODES * self.net.len()).into_owned()
    }
}

impl Residuals for CurvedForm<'_> {
    fn values(&self, corrections: &DVector<f64>) -> DVector<f64> {
        let levels = self.levels(corrections);
        let unknown = FractionPart { numerator: f64::NAN, denominator: f64::NAN };
        let (scale, net) = Self::solved(&levels).unwrap_or((vec![unknown; NODES], vec![unknown; levels.len()]));
        let mut residuals = Vec::new();
        for (own, levels) in net.iter().zip(&levels) {
            for (other, level) in scale.iter().zip(levels) {
                residuals.push((own.numerator + other.numerator) / (own.denominator + other.denominator) - level);
            }
        }
        residuals.extend(smoothing_residuals(corrections.as_slice(), SOFT));
        DVector::from_vec(residuals)
    }

    fn gradients(&self, corrections: &DVector<f64>) -> DMatrix<f64> {
        by_differences(self, corrections)
    }
}
