//! The projective map under which a construction fills the page and is best to read.
//!
//! Such a map keeps aligned points aligned, and can bring a scale that reaches infinity on to the page.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Rect, Vec2};
use nalgebra::{Matrix3, Vector3};

use super::RESULT;
use super::parallel::filling;
use crate::numeric::irregular_share;
use crate::numeric::search::compass;

/// A point or a line of the projective plane. The cross product of two points is their line, and that of two lines
/// their point.
pub(super) type Homogeneous = Vector3<f64>;

/// The number of vanishing lines that are tried, and of the best among them that are refined.
const HORIZONS: usize = 3000;
const REFINED: usize = 5;
/// The map that turns and shears has the determinant 1 − turn·shear, so this product must stay well below 1.
const MOST_TURN_TIMES_SHEAR: f64 = 0.9;

#[derive(Clone, Copy)]
pub(super) struct Projection {
    to_plane: Matrix3<f64>,
    to_page: Affine,
}

impl Projection {
    /// The map with the least `penalty` of the points on the page, and that penalty.
    ///
    /// `points` are those of the two given parts and of the result's scale, each close to the one before it. `None` if
    /// some part passes through infinity under every map.
    pub(super) fn best(
        mut points: [Vec<Homogeneous>; 3],
        field: Rect,
        penalty: &dyn Fn(&[Vec<Point>; 3]) -> f64,
    ) -> Option<(f64, Self)> {
        let spreading = spread(&mut points)?;
        let cost = |choice: &[f64]| {
            let projection = Self::chosen(choice, &points, field)?;
            let on_page = points.each_ref().map(|part| part.iter().map(|&point| projection.point(point)).collect());
            Some(penalty(&on_page)).filter(|penalty| penalty.is_finite())
        };
        let horizons = (0..HORIZONS)
            .map(|index| vec![(index as f64 + 0.5) / HORIZONS as f64, TAU * irregular_share(index), 0.0, 0.0]);
        let mut tried: Vec<(f64, Vec<f64>)> = horizons.filter_map(|choice| Some((cost(&choice)?, choice))).collect();
        tried.sort_by(|a, b| a.0.total_cmp(&b.0));
        let refined = tried.into_iter().take(REFINED).filter_map(|(_, start)| compass(start, cost));
        let (penalty, choice) = refined.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let best = Self::chosen(&choice, &points, field)?;
        Some((penalty, Self { to_plane: best.to_plane * spreading, ..best }))
    }

    pub(super) fn point(&self, point: Homogeneous) -> Point {
        let mapped = self.to_plane * point;
        self.to_page * Point::new(mapped.x / mapped.z, mapped.y / mapped.z)
    }

    /// The same map, followed by the turn or shift `rigid`.
    pub(super) fn moved(self, rigid: Affine) -> Self {
        Self { to_page: rigid * self.to_page, ..self }
    }

    /// A `choice` holds the vanishing line as a point of the unit sphere, by height and longitude; then a turn and a shear.
    fn chosen(choice: &[f64], points: &[Vec<Homogeneous>; 3], field: Rect) -> Option<Self> {
        let &[height, longitude, turn, shear] = choice else { return None };
        let east = Homogeneous::new(-libm::sin(longitude), libm::cos(longitude), 0.0);
        let ring = (1.0 - height * height).sqrt();
        let horizon = Homogeneous::new(ring * east.y, -ring * east.x, height);
        let is_on_one_side =
            |part: &Vec<Homogeneous>| part.iter().all(|point| point.dot(&horizon) * part[0].dot(&horizon) > 0.0);
        if !points.iter().all(is_on_one_side) || turn * shear > MOST_TURN_TIMES_SHEAR {
            return None;
        }
        let flat = Self {
            to_plane: Matrix3::from_columns(&[east, horizon.cross(&east), horizon]).transpose(),
            to_page: Affine::IDENTITY,
        };
        let points = points.each_ref().map(|part| part.iter().map(|&point| flat.point(point)).collect::<Vec<Point>>());
        // Without turn and shear, the results rise up the page and the second part lies right of the first.
        let middle =
            |part: &[Point]| part.iter().fold(Vec2::ZERO, |sum, point| sum + point.to_vec2()) / part.len() as f64;
        let across = middle(&points[1]) - middle(&points[0]);
        let down = *points[RESULT].first()? - *points[RESULT].last()?;
        let upright = Affine::new([1.0, shear, turn, 1.0, 0.0, 0.0])
            * Affine::new([across.x, across.y, down.x, down.y, 0.0, 0.0]).inverse();
        Some(Self {
            to_page: filling(points.iter().flatten().map(|&point| upright * point), field, [false; 2]) * upright,
            ..flat
        })
    }
}

/// Spreads the points evenly over the unit sphere, with no change of sign within a part, and gives the map that did so.
fn spread(points: &mut [Vec<Homogeneous>; 3]) -> Option<Matrix3<f64>> {
    const ROUNDS: usize = 8;
    let mut spreading = Matrix3::identity();
    for _ in 0..ROUNDS {
        let moments: Matrix3<f64> =
            points.iter().flatten().map(|point| point * point.transpose() / point.norm_squared()).sum();
        let step = moments.cholesky()?.l().try_inverse()?;
        points.iter_mut().flatten().for_each(|point| *point = (step * *point).normalize());
        spreading = (step * spreading).normalize();
    }
    for part in points {
        for index in 1..part.len() {
            part[index] = part[index] * part[index].dot(&part[index - 1]).signum();
        }
    }
    Some(spreading)
}
