//! The projective map between a scan's pixels and the shares of a chart's axes.

use kurbo::{Point, Rect};
use nalgebra::{Matrix3, SMatrix, SVector, Vector3};

/// This weight on the terms of the keystone decides only where the constraints leave them open.
const SLIGHT_STIFFNESS: f64 = 1e-5;
/// This one outweighs any constraints, and so holds those terms at zero.
const RIGID_STIFFNESS: f64 = 1e12;

/// Says that `pixel` lies at this `share` of the x axis (0) or the y axis (1).
#[derive(Clone, Copy, Debug)]
pub(super) struct AxisFix {
    pub(super) pixel: Point,
    pub(super) axis: usize,
    pub(super) share: f64,
    pub(super) weight: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Perspective {
    to_shares: Matrix3<f64>,
    to_pixel: Matrix3<f64>,
    /// From pixels to the coordinates in which it was fitted.
    centring: Matrix3<f64>,
    /// The covariance of its eight terms, if a constraint of weight 1 has the variance 1.
    covariance: SMatrix<f64, 8, 8>,
}

impl Perspective {
    /// Fits share·(gx + hy + 1) = ax + by + c by least squares. Constraints that leave g and h open, as
    /// three points do, give the affine map. The result is `None` if the map would fold the chart.
    pub(super) fn fit(constraints: &[AxisFix]) -> Option<Self> {
        Self::fit_with(constraints, SLIGHT_STIFFNESS)
    }

    /// Fits the same with g = h = 0, as a flat-bed scanner sees a page.
    pub(super) fn fit_affine(constraints: &[AxisFix]) -> Option<Self> {
        Self::fit_with(constraints, RIGID_STIFFNESS)
    }

    /// `stiffness` is the weight that holds g and h at zero.
    fn fit_with(constraints: &[AxisFix], stiffness: f64) -> Option<Self> {
        let first = constraints.first()?.pixel;
        let bounds = constraints
            .iter()
            .fold(Rect::from_points(first, first), |bounds, constraint| bounds.union_pt(constraint.pixel));
        let (centre, scale) = (bounds.center(), 2.0 / bounds.size().max_side());
        let (mut normal, mut right) = (SMatrix::<f64, 8, 8>::zeros(), SVector::<f64, 8>::zeros());
        for constraint in constraints {
            let row = terms(((constraint.pixel - centre) * scale).into(), constraint.axis, constraint.share);
            normal += row * row.transpose() * constraint.weight;
            right += row * (constraint.share * constraint.weight);
        }
        for keystone in [6, 7] {
            normal[(keystone, keystone)] += stiffness;
        }
        let factors = normal.cholesky()?;
        let [a, b, c, d, e, f, g, h] = factors.solve(&right).into();
        let centring = Matrix3::new(scale, 0.0, -scale * centre.x, 0.0, scale, -scale * centre.y, 0.0, 0.0, 1.0);
        let to_shares = Matrix3::new(a, b, c, d, e, f, g, h, 1.0) * centring;
        let to_pixel = to_shares.try_inverse()?;
        // Even a photograph taken well from the side stays within this.
        let is_sound = |(x, y): (f64, f64)| (0.5..2.0).contains(&(to_pixel * Vector3::new(x, y, 1.0)).z);
        [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].into_iter().all(is_sound).then_some(Self {
            to_shares,
            to_pixel,
            centring,
            covariance: factors.inverse(),
        })
    }

    #[inline]
    pub(super) fn pixel(&self, shares: [f64; 2]) -> Point {
        let [x, y] = apply(&self.to_pixel, shares);
        Point::new(x, y)
    }

    pub(super) fn shares(&self, pixel: Point) -> [f64; 2] {
        apply(&self.to_shares, [pixel.x, pixel.y])
    }

    /// The standard deviation of a share of `axis` at these `shares`, as a multiple of that of a constraint of weight 1.
    pub(super) fn leverage(&self, shares: [f64; 2], axis: usize) -> f64 {
        let row =
            terms(apply(&self.centring, <(f64, f64)>::from(self.pixel(shares)).into()).into(), axis, shares[axis]);
        row.dot(&(self.covariance * row)).sqrt()
    }

    /// The lengths of the two axes in pixels, through the middle of the chart.
    pub(super) fn lengths(&self) -> [f64; 2] {
        [[[0.0, 0.5], [1.0, 0.5]], [[0.5, 0.0], [0.5, 1.0]]].map(|[from, to]| self.pixel(from).distance(self.pixel(to)))
    }

    /// By how many pixels the map misses `constraint`.
    pub(super) fn misfit(&self, constraint: &AxisFix) -> f64 {
        let mut shares = self.shares(constraint.pixel);
        shares[constraint.axis] = constraint.share;
        self.pixel(shares).distance(constraint.pixel)
    }
}

/// The factors of a to h in the equation of a constraint at the centred pixel (x, y).
fn terms((x, y): (f64, f64), axis: usize, share: f64) -> SVector<f64, 8> {
    let mut row = SVector::<f64, 8>::from([0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -share * x, -share * y]);
    row.as_mut_slice()[3 * axis..][..3].copy_from_slice(&[x, y, 1.0]);
    row
}

#[inline]
fn apply(matrix: &Matrix3<f64>, [x, y]: [f64; 2]) -> [f64; 2] {
    let [first, second, third] = &matrix.data.0;
    let row = |index: usize| first[index] * x + second[index] * y + third[index];
    let scale = 1.0 / row(2);
    [row(0) * scale, row(1) * scale]
}
