//! What the forms of a net share: the function on a lattice, and the laws that a fit corrects.

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

use crate::draw::Axis;
use crate::nomogram::measures::{Division, Measure};
use crate::nomogram::projection::Homogeneous;
use crate::nomogram::shares::even_shares;
use crate::nomogram::space::{Space, with_input};
use crate::numeric::least_squares::{Residuals, by_differences, minimise};

/// The values of x through which each point of the net is laid, and the nodes along each side of the net.
pub(super) const NODES: usize = 9;
const NET_NODES: usize = 7;
/// The number of Chebyshev terms in the correction of a law.
pub(super) const TERMS: usize = 5;
/// The weights of a correction beside the misses. A soft law misses less, and a stiff one keeps its scale even.
pub(super) const SOFT: f64 = 3e-4;
pub(super) const STIFF: f64 = 1e-2;

/// A net for the inputs u and v, a scale for x, and a straight scale with the points (0, L, 1) for the result.
pub(super) trait NetForm: Send + Sync {
    fn lattice(&self) -> &Lattice<'_>;

    /// The level L of a result, from 0 to 1.
    fn level(&self, result: f64) -> f64;

    /// The point of a value of x on its scale.
    fn of_scale(&self, value: f64) -> Homogeneous;

    /// The point of u and v in the net. The input x among the `inputs` is passed over.
    fn of_net(&self, inputs: &[f64]) -> Homogeneous;

    /// By how much the form misses L at each node of the lattice.
    fn misses(&self) -> DVector<f64>;

    /// The point of a result on its scale.
    fn of_result(&self, result: f64) -> Homogeneous {
        Homogeneous::new(0.0, self.level(result), 1.0)
    }

    /// The largest of the misses, or infinity if one is no number.
    fn miss(&self) -> f64 {
        self.misses().iter().fold(0.0, |worst, miss| if miss.is_nan() { f64::INFINITY } else { miss.abs().max(worst) })
    }
}

/// The function at nodes that lie closer toward the ends of each range, where a fit misses most.
#[derive(Clone)]
pub(super) struct Lattice<'a> {
    pub(super) space: &'a Space<'a>,
    /// The input x, which has the scale.
    pub(super) single: usize,
    measure: Division,
    /// The measures of the least and the greatest result.
    ends: (f64, f64),
    /// The values of x, and the inputs at the nodes of the net.
    pub(super) nodes: Vec<f64>,
    net_nodes: Vec<Vec<f64>>,
    /// For each node of the net, the [first level](Self::first_level) at each node of x.
    pub(super) levels: Vec<Vec<f64>>,
}

/// Chebyshev's extrema, as shares from 0 to 1.
fn nodes(count: usize) -> impl Iterator<Item = f64> {
    even_shares(count).map(|share| (1.0 - libm::cos(PI * share)) / 2.0)
}

impl<'a> Lattice<'a> {
    pub(super) fn new(space: &'a Space<'a>, single: usize, measure: Measure, results: Axis) -> Option<Self> {
        let measure = Division::known(measure, results)?;
        let ends = (measure.of(results.low), measure.of(results.high));
        let of_scale = nodes(NODES).map(|share| space.at_share(share)[single]);
        let mut lattice =
            Self { space, single, measure, ends, nodes: of_scale.collect(), net_nodes: Vec::new(), levels: Vec::new() };
        let shares = nodes(NET_NODES).flat_map(|first| nodes(NET_NODES).map(move |second| [first, second]));
        lattice.net_nodes = shares.map(|shares| lattice.inputs_at(shares)).collect();
        let levels = |inputs: &Vec<f64>| {
            lattice.results_along_scale(inputs).into_iter().map(|result| lattice.first_level(result)).collect()
        };
        lattice.levels = lattice.net_nodes.iter().map(levels).collect();
        ((ends.1 - ends.0).is_finite() && lattice.levels.iter().flatten().all(|level| level.is_finite()))
            .then_some(lattice)
    }

    /// The two inputs of the net.
    pub(super) fn pair(&self) -> [usize; 2] {
        [[1, 2], [0, 2], [0, 1]][self.single]
    }

    /// The inputs at these shares of the net's two ranges.
    pub(super) fn inputs_at(&self, shares: [f64; 2]) -> Vec<f64> {
        let (mut all, [first, second]) = ([0.0; 3], self.pair());
        [all[first], all[second]] = shares;
        self.space.at_shares(&all)
    }

    /// The measure of a result from 0 to 1, before any correction.
    pub(super) fn first_level(&self, result: f64) -> f64 {
        (self.measure.of(result) - self.ends.0) / (self.ends.1 - self.ends.0)
    }

    /// The results at each node of x, for the u and v among the `inputs`.
    pub(super) fn results_along_scale(&self, inputs: &[f64]) -> Vec<f64> {
        self.space
            .function
            .values(&self.nodes.iter().map(|&value| with_input(inputs, self.single, value)).collect::<Vec<_>>())
    }

    /// The results at each node of the net, for one `value` of x.
    pub(super) fn results_over_net(&self, value: f64) -> Vec<f64> {
        self.space
            .function
            .values(&self.net_nodes.iter().map(|inputs| with_input(inputs, self.single, value)).collect::<Vec<_>>())
    }
}

/// A fit whose first `count` residuals, its misses, enter by their fourth power. That brings down the largest.
struct Sharpened<'a, Fit> {
    fit: &'a Fit,
    count: usize,
    /// A miss of this size counts as much as before.
    usual_miss: f64,
}

impl<Fit: Residuals> Residuals for Sharpened<'_, Fit> {
    fn values(&self, corrections: &DVector<f64>) -> DVector<f64> {
        let mut values = self.fit.values(corrections);
        values.rows_mut(0, self.count).apply(|miss| *miss *= miss.abs() / self.usual_miss);
        values
    }

    fn gradients(&self, corrections: &DVector<f64>) -> DMatrix<f64> {
        by_differences(self, corrections)
    }
}

/// Moves the `corrections` toward least squares of the misses on the `lattice`, and then toward the least largest miss.
pub(super) fn fit_laws(fit: &impl Residuals, lattice: &Lattice, corrections: &mut DVector<f64>, most_steps: usize) {
    const LEAST_GAIN: f64 = 1e-2;
    minimise(fit, corrections, most_steps, LEAST_GAIN);
    let count = NODES * lattice.levels.len();
    let usual_miss = fit.values(corrections).rows(0, count).norm() / (count as f64).sqrt();
    if usual_miss.is_normal() {
        minimise(&Sharpened { fit, count, usual_miss }, corrections, most_steps / 2, LEAST_GAIN);
    }
}

/// Adds a polynomial that vanishes at 0 and 1 to a first `law` that runs between them.
pub(super) fn corrected(law: f64, coefficients: &[f64]) -> f64 {
    let x = 2.0 * law - 1.0;
    // Each pair holds a Chebyshev polynomial and the next.
    let terms = std::iter::successors(Some((1.0, x)), |&(term, next)| Some((next, 2.0 * x * next - term)));
    law + law * (1.0 - law) * terms.zip(coefficients).map(|((term, _), coefficient)| term * coefficient).sum::<f64>()
}

/// The slope of the [corrected] law over the first.
pub(super) fn slope(law: f64, coefficients: &[f64]) -> f64 {
    const STEP: f64 = 1e-3;
    (corrected(law + STEP, coefficients) - corrected(law, coefficients)) / STEP
}

/// The residuals that keep a law smooth. They forbid one that flattens, which would only hide its misses.
pub(super) fn smoothing_residuals(coefficients: &[f64], stiffness: f64) -> impl Iterator<Item = f64> {
    const LEAST_SLOPE: f64 = 0.5;
    const TESTED_POINTS: usize = 21;
    let is_steep = even_shares(TESTED_POINTS).all(|law| slope(law, coefficients) > LEAST_SLOPE);
    coefficients.iter().map(move |size| if is_steep { stiffness * size } else { f64::NAN })
}

/// The start and the rise of the straight line that is nearest to the points (x, y) in weighted least squares.
pub(super) fn nearest_line(x: &[f64], y: &[f64], weights: &[f64]) -> (f64, f64) {
    let mean = |values: &[f64]| {
        values.iter().zip(weights).map(|(value, weight)| value * weight).sum::<f64>() / weights.iter().sum::<f64>()
    };
    let (mean_x, mean_y) = (mean(x), mean(y));
    let covariance_with_x = |values: &[f64], mean: f64| {
        let points = x.iter().zip(values).zip(weights);
        points.map(|((x, value), weight)| weight * (x - mean_x) * (value - mean)).sum::<f64>()
    };
    let rise = covariance_with_x(y, mean_y) / covariance_with_x(x, mean_x);
    (mean_y - rise * mean_x, rise)
}
