//! The function fitted as L(w) = (A(u, v) + b(x))/(B(u, v) + d(x)), which gives x a curved scale.
//!
//! For a given L the equation is linear in A, B, b and d. Those of the net are eliminated, and those of the scale
//! are the least eigenvector of what remains. The law L is fitted around that.

use nalgebra::{DMatrix, DVector};

use super::form::{Form, Lattice, NODES, SOFT, TERMS, corrected, fit_laws, nearest_line, steady_law};
use crate::numeric::least_squares::{Residuals, by_differences};
use crate::sheet::nomogram::projection::Homogeneous;

/// Each equation is divided by its denominator, which is known only from the round before.
const ROUNDS: usize = 3;

/// The term above and the term below the stroke, at each node.
type Fractions = Vec<[f64; 2]>;

pub(super) struct CurvedForm<'a> {
    lattice: Lattice<'a>,
    /// Those of L.
    corrections: DVector<f64>,
    /// b and d at each node of x, and A and B at each node of the net.
    scale: Vec<[f64; 2]>,
    net: Vec<[f64; 2]>,
}

/// The numerator and the denominator that, added to each of the `others`, come nearest to giving its level.
fn complement(others: &[[f64; 2]], levels: &[f64]) -> [f64; 2] {
    let sides: Vec<f64> =
        others.iter().zip(levels).map(|([numerator, denominator], level)| level * denominator - numerator).collect();
    (0..ROUNDS)
        .fold(None, |found: Option<[f64; 2]>, _| {
            let weights =
                found.map_or(vec![1.0; levels.len()], |[_, own]| weights(others.iter().map(|other| own + other[1])));
            let (start, rise) = nearest_line(levels, &sides, &weights);
            Some([start, -rise])
        })
        .unwrap_or_default()
}

/// The squared weights of equations with these denominators. None may outweigh the others by far.
fn weights(denominators: impl Iterator<Item = f64> + Clone) -> Vec<f64> {
    const FLOOR: f64 = 1e-3;
    let mean = denominators.clone().map(|size| size * size).sum::<f64>() / denominators.clone().count() as f64;
    denominators.map(|size| 1.0 / (size * size + FLOOR * mean)).collect()
}

impl<'a> CurvedForm<'a> {
    pub(super) fn fitted(lattice: Lattice<'a>) -> Option<Self> {
        let mut form = Self { lattice, corrections: DVector::zeros(TERMS), scale: Vec::new(), net: Vec::new() };
        let mut corrections = form.corrections.clone();
        fit_laws(&form, &form.lattice, &mut corrections, 12);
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
    fn solved(levels: &[Vec<f64>]) -> Option<(Fractions, Fractions)> {
        let mut all_weights = vec![vec![1.0; NODES]; levels.len()];
        // It starts from a straight scale.
        let mut vector =
            DVector::from_fn(2 * NODES - 2, |index, _| if index % 2 == 0 { index as f64 + 2.0 } else { 0.0 });
        let mut found = None;
        for _ in 0..ROUNDS {
            let mut normal = DMatrix::<f64>::zeros(2 * NODES, 2 * NODES);
            for (levels, weights) in levels.iter().zip(&all_weights) {
                let sum: f64 = weights.iter().sum();
                let mean = weights.iter().zip(levels).map(|(weight, level)| weight * level).sum::<f64>() / sum;
                let spread: f64 =
                    weights.iter().zip(levels).map(|(weight, level)| weight * (level - mean).powi(2)).sum();
                for (i, k) in (0..NODES).flat_map(|i| (0..NODES).map(move |k| (i, k))) {
                    // What the best A and B leave of the product of the equations i and k.
                    let left = weights[i]
                        * (f64::from(i == k)
                            - weights[k] * (1.0 / sum + (levels[i] - mean) * (levels[k] - mean) / spread));
                    normal[(2 * i, 2 * k)] += left;
                    normal[(2 * i + 1, 2 * k)] -= left * levels[i];
                    normal[(2 * i, 2 * k + 1)] -= left * levels[k];
                    normal[(2 * i + 1, 2 * k + 1)] += left * levels[i] * levels[k];
                }
            }
            let shift = DMatrix::identity(vector.len(), vector.len()) * (1e-14 * normal.trace());
            let factors = (normal.view((2, 2), shift.shape()) + shift).lu();
            vector = (0..8).try_fold(vector, |vector, _| factors.solve(&vector).map(|next| next.normalize()))?;
            let scale: Vec<[f64; 2]> =
                [[0.0; 2]].into_iter().chain(vector.as_slice().chunks(2).map(|pair| [pair[0], pair[1]])).collect();
            let net: Vec<[f64; 2]> = levels.iter().map(|levels| complement(&scale, levels)).collect();
            all_weights = net.iter().map(|own| weights(scale.iter().map(|other| own[1] + other[1]))).collect();
            found = Some((scale, net));
        }
        found
    }
}

impl Form for CurvedForm<'_> {
    fn lattice(&self) -> &Lattice<'_> {
        &self.lattice
    }

    fn level(&self, result: f64) -> f64 {
        corrected(self.lattice.first_level(result), self.corrections.as_slice())
    }

    fn of_scale(&self, value: f64) -> Homogeneous {
        let levels: Vec<f64> =
            self.lattice.results_over_net(value).into_iter().map(|result| self.level(result)).collect();
        let [numerator, denominator] = complement(&self.net, &levels);
        Homogeneous::new(-1.0, numerator, denominator)
    }

    fn of_net(&self, inputs: &[f64]) -> Homogeneous {
        let levels: Vec<f64> =
            self.lattice.results_along_scale(inputs).into_iter().map(|result| self.level(result)).collect();
        let [numerator, denominator] = complement(&self.scale, &levels);
        Homogeneous::new(1.0, numerator, denominator)
    }

    fn misses(&self) -> DVector<f64> {
        self.values(&self.corrections).rows(0, NODES * self.net.len()).into_owned()
    }
}

impl Residuals for CurvedForm<'_> {
    fn values(&self, corrections: &DVector<f64>) -> DVector<f64> {
        let levels = self.levels(corrections);
        let (scale, net) =
            Self::solved(&levels).unwrap_or((vec![[f64::NAN; 2]; NODES], vec![[f64::NAN; 2]; levels.len()]));
        let misses = net.iter().zip(&levels).flat_map(|(own, levels)| {
            scale.iter().zip(levels).map(|(other, level)| (own[0] + other[0]) / (own[1] + other[1]) - level)
        });
        DVector::from_vec(misses.chain(steady_law(corrections.as_slice(), SOFT)).collect())
    }

    fn gradients(&self, corrections: &DVector<f64>) -> DMatrix<f64> {
        by_differences(self, corrections)
    }
}
