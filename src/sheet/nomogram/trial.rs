//! Tries three finished scales as a reader would use them.

use kurbo::{Point, Rect};

use super::RESULT;
use super::merit::Cut;
use super::surface::{Surface, even, pairs};
use crate::draw::nomogram::Spine;

/// Values of each parameter: so many at even steps, and as many at even distances on its scale.
const STEPS: usize = 61;
const SHORTEST_SCALE: f64 = 15.0;
/// The least angle in degrees at which a straightedge may cut the result scale.
const FLATTEST_CUT: f64 = 12.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Trial {
    /// The greatest distance along the result scale from a straightedge to the true result, in
    /// millimetres. It is never less than the distance at right angles to the straightedge.
    pub(super) error: f64,
    pub(super) straightedges: usize,
}

impl Trial {
    /// `None` if the scales cannot be read at all.
    pub(super) fn of(spines: &[Spine; 3], surface: &Surface, field: Rect) -> Option<Self> {
        if !spines.iter().all(|spine| is_legible(spine, field)) {
            return None;
        }
        let grid = pairs(&[0, 1].map(|side| {
            let spine = &spines[side];
            let by_distance = (0..STEPS).map(|index| spine.value(spine.length() * (index as f64 + 0.4) / STEPS as f64));
            even(STEPS).map(|share| spine.axis.value(share)).chain(by_distance).collect()
        }));
        let (results, course) = (&spines[RESULT], spines[RESULT].points(5.0));
        let (mut error, mut least_sine, mut straightedges) = (0f64, 1f64, 0);
        for (pair, value) in grid.iter().zip(surface.values(&grid)) {
            let ends = [0, 1].map(|side| spines[side].point(pair[side]));
            if !results.axis.contains(value) {
                error = error.max(false_reading(ends, &course));
                continue;
            }
            let cut = Cut { ends, result: results.point(value), tangent: results.direction(value) };
            if !cut.miss().is_finite() || crossings(ends, &course).count() > 1 {
                return None;
            }
            error = error.max(cut.miss().abs());
            least_sine = least_sine.min(cut.crossing().abs() / ends[0].distance(ends[1]));
            straightedges += 1;
        }
        let flattest_cut = libm::asin(least_sine).to_degrees();
        (straightedges > 0 && flattest_cut >= FLATTEST_CUT).then_some(Self { error, straightedges })
    }
}

/// Whether it is long enough, stays in the field, and never comes back to itself.
fn is_legible(spine: &Spine, field: Rect) -> bool {
    let points = spine.points(1.0);
    let stays_away = |(index, point): (usize, &Point)| {
        points.iter().skip(index + 6).all(|later| later.distance_squared(*point) > 9.0)
    };
    spine.length() >= SHORTEST_SCALE
        && points.iter().all(|&point| field.inflate(5.0, 5.0).contains(point))
        && points.iter().enumerate().all(stays_away)
}

/// A straightedge whose result is not on the scale must pass it by. If it does not, this is how far
/// from an end it cuts.
fn false_reading(ends: [Point; 2], course: &[Point]) -> f64 {
    let (start, stop) = (course[0], course[course.len() - 1]);
    crossings(ends, course).map(|point| point.distance(start).min(point.distance(stop))).fold(0.0, f64::max)
}

/// Where the endless line through two points cuts the polyline `course`.
fn crossings([first, second]: [Point; 2], course: &[Point]) -> impl Iterator<Item = Point> {
    course.windows(2).filter_map(move |piece| {
        let [before, after] = [piece[0], piece[1]].map(|point| (second - first).cross(point - first));
        ((before > 0.0) != (after > 0.0)).then(|| piece[0].lerp(piece[1], before / (before - after)))
    })
}
