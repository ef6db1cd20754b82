//! The projective map under which three scales fill the page and are best to read.

use kurbo::{Affine, Point, Rect, Vec2};
use nalgebra::Matrix3;

use super::{Homogeneous, Scales};
use crate::draw::{Axis, Scale};
use crate::numeric::irregular_share;
use crate::numeric::search::compass;
use crate::sheet::nomogram::RESULT;
use crate::sheet::nomogram::merit::{Cut, shortness};
use crate::sheet::nomogram::parallel::filling;
use crate::sheet::nomogram::surface::{Surface, even};

/// The points of each scale by which a map is judged. Every third one of a parameter has straightedges.
const POINTS: usize = 49;
/// So many vanishing lines are tried, and so many of the best are refined.
const HORIZONS: usize = 4000;
const REFINED: usize = 6;
/// A straightedge counts with this fault at the most, since some must graze a scale that they cut twice.
const WORST_FAULT: f64 = 15.0;

/// The vanishing line as a point on the unit sphere, by its height and its longitude; then a turn and a shear.
type Choice = [f64; 4];

pub(in crate::sheet::nomogram) struct Projection<'a> {
    scales: &'a Scales<'a>,
    to_plane: Matrix3<f64>,
    to_page: Affine,
}

/// The scales as points, spread evenly over the unit sphere and with no change of sign along a scale.
struct Sampled {
    spreading: Matrix3<f64>,
    points: [Vec<Homogeneous>; 3],
    /// The points of each straightedge on the two parameters' scales, and the level of its result.
    lines: Vec<([usize; 2], f64)>,
    field: Rect,
}

impl<'a> Projection<'a> {
    /// `None` if some scale passes through infinity under every map.
    pub(in crate::sheet::nomogram) fn best(
        scales: &'a Scales<'a>,
        surface: &Surface,
        results: Axis,
        field: Rect,
    ) -> Option<Self> {
        let sampled = Sampled::new(scales, surface, results, field)?;
        let rated = |choice: Choice| Some((sampled.laid_out(choice)?.0, choice));
        let horizon = |index: usize| {
            [(index as f64 + 0.5) / HORIZONS as f64, std::f64::consts::TAU * irregular_share(index), 0.0, 0.0]
        };
        let mut tried: Vec<(f64, Choice)> = (0..HORIZONS).map(horizon).filter_map(rated).collect();
        tried.sort_by(|a, b| a.0.total_cmp(&b.0));
        let refined = tried.into_iter().take(REFINED).filter_map(|(_, start)| {
            compass(start.into(), |choice| Some(sampled.laid_out(choice.try_into().ok()?)?.0))
        });
        let (_, to_plane, to_page) =
            sampled.laid_out(refined.min_by(|a, b| a.0.total_cmp(&b.0))?.1.try_into().ok()?)?;
        Some(Self { scales, to_plane: to_plane * sampled.spreading, to_page })
    }

    pub(in crate::sheet::nomogram) fn point(&self, scale: usize, value: f64) -> Point {
        self.to_page * flat(self.to_plane * (self.scales.place)(scale, value))
    }
}

fn flat(point: Homogeneous) -> Point {
    Point::new(point.x / point.z, point.y / point.z)
}

impl Sampled {
    fn new(scales: &Scales, surface: &Surface, results: Axis, field: Rect) -> Option<Self> {
        // Over a wide ratio, the small results deserve as many digits as the large.
        let levels = Axis::new(results.low, results.high, Scale::Log)
            .ok()
            .filter(|axis| (4.0..1e6).contains(&(axis.high / axis.low)));
        let axes = [surface.ranges[0], surface.ranges[1], levels.unwrap_or(results)];
        let mut points: [Vec<Homogeneous>; 3] = std::array::from_fn(|scale| {
            even(POINTS).map(|share| (scales.place)(scale, axes[scale].value(share)).normalize()).collect()
        });
        let mut spreading = Matrix3::identity();
        for _ in 0..8 {
            let moments: Matrix3<f64> = points.iter().flatten().map(|point| point * point.transpose()).sum();
            let step = moments.cholesky()?.l().try_inverse()?;
            points.iter_mut().flatten().for_each(|point| *point = (step * *point).normalize());
            spreading = (step * spreading).normalize();
        }
        for scale in &mut points {
            for index in 1..POINTS {
                scale[index] = scale[index] * scale[index].dot(&scale[index - 1]).signum();
            }
        }
        let nodes = (0..POINTS).step_by(3);
        let level = |pair: [usize; 2]| {
            axes[RESULT]
                .share(surface.value([0, 1].map(|side| axes[side].value(pair[side] as f64 / (POINTS - 1) as f64))))
        };
        let lines = nodes
            .clone()
            .flat_map(|first| nodes.clone().map(move |second| [first, second]))
            .map(|pair| (pair, level(pair)));
        let lines: Vec<_> = lines.filter(|(_, level)| (0.0..=1.0).contains(level)).collect();
        (!lines.is_empty()).then_some(Self { spreading, points, lines, field })
    }

    /// The fault of a choice, its map to the plane, and that from the plane to the page.
    fn laid_out(&self, [height, longitude, turn, shear]: Choice) -> Option<(f64, Matrix3<f64>, Affine)> {
        let (east, ring) =
            (Homogeneous::new(-libm::sin(longitude), libm::cos(longitude), 0.0), (1.0 - height * height).sqrt());
        let horizon = Homogeneous::new(ring * east.y, -ring * east.x, height);
        if !self.points.iter().all(|scale| scale.iter().all(|point| point.dot(&horizon) * scale[0].dot(&horizon) > 0.0))
        {
            return None;
        }
        let to_plane = Matrix3::from_columns(&[east, horizon.cross(&east), horizon]).transpose();
        let points = self
            .points
            .each_ref()
            .map(|scale| scale.iter().map(|point| flat(to_plane * point)).collect::<Vec<Point>>());
        // Without turn and shear, the results rise up the page and the mean straightedge runs to the right.
        let across: Vec2 = self
            .lines
            .iter()
            .map(|([first, second], _)| points[1][*second] - points[0][*first])
            .fold(Vec2::ZERO, |sum, run| sum + run);
        let (across, down) = (across / self.lines.len() as f64, points[RESULT][0] - points[RESULT][POINTS - 1]);
        let upright = Affine::new([1.0, shear, turn, 1.0, 0.0, 0.0])
            * Affine::new([across.x, across.y, down.x, down.y, 0.0, 0.0]).inverse();
        let to_page = filling(points.iter().flatten().map(|&point| upright * point), self.field, [false; 2]) * upright;
        let fault = self.fault(&points.map(|scale| scale.into_iter().map(|point| to_page * point).collect()));
        (fault.is_finite() && turn * shear < 0.9).then_some((fault, to_plane, to_page))
    }

    /// The mean square of the faults of the straightedges, and of the shortness of each half of a parameter's scale.
    fn fault(&self, points: &[Vec<Point>; 3]) -> f64 {
        let of_line = |&([first, second], level): &([usize; 2], f64)| {
            let place = level * (POINTS - 1) as f64;
            let step = (place as usize).min(POINTS - 2);
            let [before, after] = [points[RESULT][step], points[RESULT][step + 1]];
            let (result, tangent) = (before.lerp(after, place - step as f64), (after - before) * (POINTS - 1) as f64);
            Cut { ends: [points[0][first], points[1][second]], result, tangent }
                .fault(self.field)
                .min(WORST_FAULT)
                .powi(2)
        };
        let halves = points[..RESULT]
            .iter()
            .flat_map(|scale| [scale[POINTS / 2] - scale[0], scale[POINTS - 1] - scale[POINTS / 2]]);
        let of_halves: f64 = halves.map(|half| shortness(2.0 * half, self.field).powi(2)).sum();
        self.lines.iter().map(of_line).sum::<f64>() / self.lines.len() as f64 + of_halves / 2.0
    }
}
