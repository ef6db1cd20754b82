//! Three scales as Chebyshev series in their coordinates, which are the unknowns of the fit.

use kurbo::{Affine, Point, Rect, Vec2};
use nalgebra::DVector;

use super::nodes::{NODES, node};
use super::parallel::{Layout, filling};
use super::shares::even_shares;

/// The number of terms in each series.
pub(super) const TERMS: usize = 8;

/// The coefficients of all series: for each scale and each term in turn, x and y in millimetres.
#[derive(Clone)]
pub(super) struct ChebyshevScales(pub(super) DVector<f64>);

/// A point of one scale, or a derivative there, as weights of its coefficients.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    /// The index of that scale's first coefficient among the unknowns.
    pub(super) start: usize,
    pub(super) weights: [f64; TERMS],
}

impl Probe {
    /// The point at `coordinate`, and its first and second derivative.
    pub(super) fn at(scale: usize, coordinate: f64) -> [Self; 3] {
        let x = 2.0 * coordinate - 1.0;
        // Each row is a derivative of the recurrence T(n) = 2x·T(n − 1) − T(n − 2) with respect to the coordinate.
        let mut rows = [[0.0; TERMS]; 3];
        (rows[0][0], rows[0][1], rows[1][1]) = (1.0, x, 2.0);
        for term in 2..TERMS {
            for order in 0..3 {
                let by_product_rule = if order == 0 { 0.0 } else { 4.0 * order as f64 * rows[order - 1][term - 1] };
                rows[order][term] = 2.0 * x * rows[order][term - 1] - rows[order][term - 2] + by_product_rule;
            }
        }
        rows.map(|weights| Self { start: 2 * TERMS * scale, weights })
    }

    /// The point or the derivative that these coefficients give.
    pub(super) fn read(&self, unknowns: &DVector<f64>) -> Vec2 {
        let coefficients = unknowns.as_slice()[self.start..].chunks_exact(2);
        coefficients
            .zip(&self.weights)
            .fold(Vec2::ZERO, |sum, (xy, weight)| Vec2::new(sum.x + xy[0] * weight, sum.y + xy[1] * weight))
    }
}

impl ChebyshevScales {
    /// The series nearest to a layout's scales.
    pub(super) fn like(layout: &Layout) -> Self {
        let mut unknowns = DVector::zeros(3 * 2 * TERMS);
        for scale in 0..3 {
            for (index, point) in layout.node_points(scale).into_iter().enumerate() {
                let [probe, ..] = Probe::at(scale, node(index));
                for (term, weight) in probe.weights.into_iter().enumerate() {
                    let share = weight * if term == 0 { 1.0 } else { 2.0 } / NODES as f64;
                    unknowns[probe.start + 2 * term] += share * point.x;
                    unknowns[probe.start + 2 * term + 1] += share * point.y;
                }
            }
        }
        Self(unknowns)
    }

    pub(super) fn point(&self, scale: usize, coordinate: f64) -> Point {
        Probe::at(scale, coordinate)[0].read(&self.0).to_point()
    }

    /// The stretch that makes them fill `field`.
    pub(super) fn filling(&self, field: Rect) -> Affine {
        const POINTS: usize = 65;
        let points = (0..3).flat_map(|scale| even_shares(POINTS).map(move |coordinate| self.point(scale, coordinate)));
        filling(points, field, [false; 2])
    }
}
