//! The function seen as L(w) = A(u, v) + B(u, v)·g(x), truly or after a fit of the laws L and g.

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

use super::Space;
use super::space::with;
use crate::draw::Axis;
use crate::numeric::extent;
use crate::numeric::least_squares::{Residuals, minimise};
use crate::sheet::nomogram::measures::{Division, Measure};
use crate::sheet::nomogram::surface::even;

/// The values of x through which each point of the net is laid, and the points along each side of the net.
const NODES: usize = 9;
const NET_NODES: usize = 8;
/// The terms of the correction of each law.
const TERMS: usize = 5;
/// A form is exact if it misses by less than this share of the result's scale.
pub(super) const NOISE: f64 = 1e-7;

pub(super) struct NetForm<'a> {
    space: &'a Space<'a>,
    /// The input x, which has the scale.
    pub(super) single: usize,
    measure: Division,
    /// The measures of the least and the greatest result.
    ends: (f64, f64),
    /// The inputs along which x gets its first law, and that law at both ends.
    base: (Vec<f64>, (f64, f64)),
    /// The values of x at the nodes, each with its first law.
    nodes: Vec<(f64, f64)>,
    /// For each node of the net, the first law of the result at each node of x.
    levels: Vec<Vec<f64>>,
    /// Those of L, and then those of g.
    corrections: DVector<f64>,
}

/// Adds a polynomial that vanishes at 0 and 1 to a first `law` that runs between them.
fn corrected(law: f64, coefficients: &[f64]) -> f64 {
    let x = 2.0 * law - 1.0;
    let terms = std::iter::successors(Some((1.0, x)), |&(term, next)| Some((next, 2.0 * x * next - term)));
    law + law * (1.0 - law) * terms.zip(coefficients).map(|((term, _), coefficient)| term * coefficient).sum::<f64>()
}

/// The start and the rise of the straight line nearest to the `levels` over the `laws`.
fn nearest_line(laws: &[f64], levels: &[f64]) -> (f64, f64) {
    let [law, level] = [laws, levels].map(|values| values.iter().sum::<f64>() / values.len() as f64);
    let product =
        |values: &[f64], mean: f64| laws.iter().zip(values).map(|(g, value)| (g - law) * (value - mean)).sum::<f64>();
    let rise = product(levels, level) / product(laws, law);
    (level - rise * law, rise)
}

impl<'a> NetForm<'a> {
    pub(super) fn new(space: &'a Space<'a>, single: usize, measure: Measure, results: Axis) -> Option<Self> {
        let (measure, range) = (Division::known(measure, results)?, space.ranges[single]);
        let (ends, base) = ((measure.of(results.low), measure.of(results.high)), space.at_share(0.43));
        let along: Vec<f64> =
            space.values(&space.line(&base, single, 41)).into_iter().map(|result| measure.of(result)).collect();
        if !crate::numeric::is_monotone(&along) || !(ends.1 - ends.0 + along[0] - along[40]).is_finite() {
            return None;
        }
        let corrections = DVector::zeros(2 * TERMS);
        let mut form = Self {
            space,
            single,
            measure,
            ends,
            base: (base, (along[0], along[40])),
            nodes: Vec::new(),
            levels: Vec::new(),
            corrections,
        };
        let values = even(NODES).map(|share| range.value((1.0 - libm::cos(PI * share)) / 2.0));
        form.nodes = values.map(|value| (value, form.first_law(value))).collect();
        let shares = even(NET_NODES).flat_map(|first| even(NET_NODES).map(move |second| [first, second]));
        form.levels = shares.map(|shares| form.first_levels(&form.inputs_at(shares))).collect();
        form.levels.iter().flatten().all(|level| level.is_finite()).then_some(form)
    }

    /// The two inputs of the net.
    pub(super) fn pair(&self) -> [usize; 2] {
        [[1, 2], [0, 2], [0, 1]][self.single]
    }

    /// The inputs at these shares of the net's two ranges.
    pub(super) fn inputs_at(&self, shares: [f64; 2]) -> Vec<f64> {
        let pair = self.pair().into_iter().zip(shares);
        pair.fold(self.base.0.clone(), |inputs, (input, share)| {
            with(&inputs, input, self.space.ranges[input].value(share))
        })
    }

    fn first_level(&self, result: f64) -> f64 {
        (self.measure.of(result) - self.ends.0) / (self.ends.1 - self.ends.0)
    }

    fn first_law(&self, value: f64) -> f64 {
        let (base, (start, end)) = &self.base;
        (self.measure.of(self.space.value(&with(base, self.single, value))) - start) / (end - start)
    }

    fn first_levels(&self, inputs: &[f64]) -> Vec<f64> {
        let points: Vec<Vec<f64>> = self.nodes.iter().map(|&(value, _)| with(inputs, self.single, value)).collect();
        self.space.values(&points).into_iter().map(|result| self.first_level(result)).collect()
    }

    /// L, from 0 to 1.
    pub(super) fn level(&self, result: f64) -> f64 {
        corrected(self.first_level(result), &self.corrections.as_slice()[..TERMS])
    }

    /// g, from 0 to 1.
    pub(super) fn law(&self, value: f64) -> f64 {
        corrected(self.first_law(value), &self.corrections.as_slice()[TERMS..])
    }

    /// A and B, and the miss at each node of x.
    fn terms_and_misses(&self, first_levels: &[f64], corrections: &[f64]) -> ((f64, f64), Vec<f64>) {
        let laws: Vec<f64> = self.nodes.iter().map(|&(_, law)| corrected(law, &corrections[TERMS..])).collect();
        let levels: Vec<f64> = first_levels.iter().map(|&level| corrected(level, &corrections[..TERMS])).collect();
        let (start, rise) = nearest_line(&laws, &levels);
        ((start, rise), laws.iter().zip(levels).map(|(law, level)| start + rise * law - level).collect())
    }

    /// A and B.
    pub(super) fn terms(&self, inputs: &[f64]) -> (f64, f64) {
        self.terms_and_misses(&self.first_levels(inputs), self.corrections.as_slice()).0
    }

    /// The largest miss at the nodes, as a share of the result's scale.
    pub(super) fn miss(&self) -> f64 {
        self.values(&self.corrections)
            .iter()
            .take(NET_NODES * NET_NODES * NODES)
            .fold(0.0, |worst, miss| miss.abs().max(worst))
    }

    pub(super) fn fitted(mut self) -> Self {
        let mut corrections = self.corrections.clone();
        minimise(&self, &mut corrections, 30, 1e-3);
        self.corrections = corrections;
        self
    }
}

impl Residuals for NetForm<'_> {
    /// The misses, and then the corrections themselves with a small weight, which keeps the laws calm.
    fn values(&self, corrections: &DVector<f64>) -> DVector<f64> {
        const CALM: f64 = 3e-4;
        // A law that flattens would hide its misses, so its slope may not fall below this.
        const LEAST_SLOPE: f64 = 0.25;
        let slopes = corrections
            .as_slice()
            .chunks(TERMS)
            .flat_map(|of_law| even(21).map(move |at| (corrected(at + 1e-3, of_law) - corrected(at, of_law)) / 1e-3));
        let barrier = if extent(slopes).0 < LEAST_SLOPE { f64::NAN } else { CALM };
        let misses = self.levels.iter().flat_map(|levels| self.terms_and_misses(levels, corrections.as_slice()).1);
        DVector::from_vec(misses.chain(corrections.iter().map(|size| barrier * size)).collect())
    }

    fn gradients(&self, corrections: &DVector<f64>) -> DMatrix<f64> {
        const STEP: f64 = 1e-7;
        let here = self.values(corrections);
        let by = |index: usize| {
            let mut moved = corrections.clone();
            moved[index] += STEP;
            ((self.values(&moved) - &here) / STEP).transpose()
        };
        DMatrix::from_rows(&(0..corrections.len()).map(by).collect::<Vec<_>>())
    }
}
