//! The polynomial through a smooth function's values at Chebyshev's points, and what it proves of that function.

use std::f64::consts::PI;
use std::sync::LazyLock;

const DEGREE: usize = 16;

/// cos(πk/`DEGREE`) for a whole turn.
static COSINES: LazyLock<[f64; 2 * DEGREE]> =
    LazyLock::new(|| std::array::from_fn(|k| libm::cos(PI * k as f64 / DEGREE as f64)));

/// A Chebyshev series on −1..1 that stands for a function within an `error`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interpolant {
    coefficients: [f64; DEGREE + 1],
    pub(crate) error: f64,
}

impl Interpolant {
    /// The places of the values, as rising shares from 0 to 1.
    pub(crate) fn shares() -> [f64; DEGREE + 1] {
        std::array::from_fn(|k| (1.0 - COSINES[k]) / 2.0)
    }

    /// `values` are at the [shares](Self::shares), each within `noise`. The function must have no feature that is
    /// narrower than their spacing, so that the last coefficients tell what is left out.
    pub(crate) fn through(values: &[f64], noise: f64) -> Self {
        const TAIL: usize = 3;
        const SAFETY: f64 = 4.0;
        let at_end = |index: usize| if index.is_multiple_of(DEGREE) { 0.5 } else { 1.0 };
        // Without the common part, the sums round less.
        let (middle, cosines) = (values[DEGREE / 2], &*COSINES);
        let mut coefficients: [f64; DEGREE + 1] = std::array::from_fn(|order| {
            let term = |k: usize| at_end(k) * (values[DEGREE - k] - middle) * cosines[order * k % (2 * DEGREE)];
            at_end(order) * 2.0 / DEGREE as f64 * (0..=DEGREE).map(term).sum::<f64>()
        });
        coefficients[0] += middle;
        let tail: f64 = coefficients[DEGREE + 1 - TAIL..].iter().map(|coefficient| coefficient.abs()).sum();
        Self { coefficients, error: SAFETY * (tail + noise) }
    }

    pub(crate) fn derivative(&self) -> Self {
        let mut coefficients = [0.0; DEGREE + 1];
        for order in (1..=DEGREE).rev() {
            let higher = coefficients.get(order + 1).unwrap_or(&0.0);
            coefficients[order - 1] = higher + 2.0 * order as f64 * self.coefficients[order];
        }
        coefficients[0] /= 2.0;
        // Markov's inequality.
        Self { coefficients, error: self.error * (DEGREE * DEGREE) as f64 }
    }

    /// The least and the greatest value that the function can have.
    pub(crate) fn range(&self) -> [f64; 2] {
        let reach = self.error + self.coefficients[1..].iter().map(|coefficient| coefficient.abs()).sum::<f64>();
        [self.coefficients[0] - reach, self.coefficients[0] + reach]
    }

    /// 1 or −1, if the function has that sign throughout.
    pub(crate) fn sign(&self) -> Option<f64> {
        let [low, high] = self.range();
        (low > 0.0 || high < 0.0).then(|| low.signum())
    }

    /// The value at a `share` from 0 to 1, by Clenshaw's recurrence.
    pub(crate) fn at(&self, share: f64) -> f64 {
        let x = 2.0 * share - 1.0;
        let step = |(next, after): (f64, f64), coefficient: &f64| (coefficient + 2.0 * x * next - after, next);
        let (next, after) = self.coefficients[1..].iter().rev().fold((0.0, 0.0), step);
        self.coefficients[0] + x * next - after
    }
}
