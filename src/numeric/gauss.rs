//! Gauss-Legendre quadrature.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

/// A Gauss-Legendre rule of n nodes, exact for polynomials up to degree 2n − 1.
///
/// For an integrand that is analytic inside the Bernstein ellipse ρ of the interval, the error
/// falls as ρ⁻²ⁿ.
#[derive(Clone, Debug)]
pub(crate) struct Gauss {
    /// Node and weight on 0..1, in rising order.
    unit: Vec<(f64, f64)>,
}

/// Twelve nodes, which give about 1e-14 over a quarter turn of a circle.
pub(crate) static GAUSS_12: LazyLock<Gauss> = LazyLock::new(|| Gauss::new(12));

impl Gauss {
    pub(crate) fn new(nodes: usize) -> Self {
        let rule = GaussLegendre::new(NonZeroUsize::new(nodes).unwrap_or(NonZeroUsize::MIN));
        let mut unit: Vec<_> = rule.iter().map(|&(node, weight)| ((1.0 + node) / 2.0, weight / 2.0)).collect();
        unit.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { unit }
    }

    /// Lobatto's rule, which has a node at either end and is exact up to degree 2n − 3.
    pub(crate) fn lobatto(nodes: usize) -> Self {
        const NEWTON_STEPS: usize = 12;
        let degree = (nodes - 1) as f64;
        // The Legendre polynomials of this degree and the one below.
        let legendre = |x: f64| {
            let next = |(own, lower): (f64, f64), k: f64| (((2.0 * k + 1.0) * x * own - k * lower) / (k + 1.0), own);
            (1..nodes - 1).map(|k| k as f64).fold((x, 1.0), next)
        };
        let node = |index: usize| {
            let mut x = -libm::cos(std::f64::consts::PI * index as f64 / degree);
            for _ in 0..NEWTON_STEPS {
                let (own, lower) = legendre(x);
                x -= (x * own - lower) / ((degree + 1.0) * own);
            }
            ((1.0 + x) / 2.0, 1.0 / (degree * (degree + 1.0) * legendre(x).0 * legendre(x).0))
        };
        Self { unit: (0..nodes).map(node).collect() }
    }

    /// Nodes and weights on 0..1.
    pub(crate) fn unit(&self) -> &[(f64, f64)] {
        &self.unit
    }

    /// Nodes and weights on `from..to`.
    pub(crate) fn over(&self, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> + '_ {
        self.unit.iter().map(move |&(node, weight)| (from + node * (to - from), weight * (to - from)))
    }
}
