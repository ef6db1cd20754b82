//! Lays three exact scales on the page.

use kurbo::{Point, Rect};

use super::Scales;
use crate::draw::Axis;
use crate::formula::Break;
use crate::nomogram::RESULT;
use crate::nomogram::merit::{POINTS, Straightedge, cut_penalty, shortness};
use crate::nomogram::projection::Projection;
use crate::nomogram::shares::even_shares;
use crate::nomogram::shares::natural_axis;
use crate::nomogram::surface::Surface;

/// Below this share of the field's height, the penalty of a scale grows steeply.
const SHORT_SCALE: f64 = 0.6;
/// The straightedges pass through every third of a scale's points.
const STRIDE: usize = 3;
/// They keep this share of a range away from a pole.
const CLEAR_OF_POLE: f64 = 0.15;

impl Scales<'_> {
    /// The map with the least mean square of the penalties of the straightedges, and of the shortness of each half of a
    /// parameter's scale.
    pub(in crate::nomogram) fn projection(&self, surface: &Surface, results: Axis, field: Rect) -> Option<Projection> {
        let axes = [surface.ranges[0], surface.ranges[1], natural_axis(results)];
        let points = std::array::from_fn(|scale| {
            even_shares(POINTS).map(|share| (self.place)(scale, axes[scale].value(share))).collect()
        });
        let lines = straightedges(surface, axes);
        let (_, projection) = Projection::best(points, field, &|points| squared_penalty(points, &lines, field))?;
        Some(projection)
    }
}

/// The straightedges by which a projection is judged. All have their result on the third of the `axes`.
fn straightedges(surface: &Surface, axes: [Axis; 3]) -> Vec<Straightedge> {
    let value = |side: usize, index: usize| axes[side].value(index as f64 / (POINTS - 1) as f64);
    // Beside a pole any layout has flat cuts, and they must not spoil it for all others.
    let poles: Vec<_> = surface.function.breaks(&surface.ranges).filter(|found| found.is_pole()).collect();
    let is_clear = |side: usize, index: usize| {
        let place = surface.function.places[side];
        let distance =
            |pole: &&Break| (axes[side].share(pole.cell[place].middle()) - axes[side].share(value(side, index))).abs();
        poles.iter().filter(|pole| pole.along == place).all(|pole| distance(pole) > CLEAR_OF_POLE)
    };
    let mut lines = Vec::new();
    for first in (0..POINTS).step_by(STRIDE).filter(|&index| is_clear(0, index)) {
        for second in (0..POINTS).step_by(STRIDE).filter(|&index| is_clear(1, index)) {
            let level = axes[RESULT].share(surface.function.value(&[value(0, first), value(1, second)]));
            if (0.0..=1.0).contains(&level) {
                lines.push(Straightedge { ends: [first, second], level });
            }
        }
    }
    lines
}

/// What counts against three scales with these `points` on the page.
fn squared_penalty(points: &[Vec<Point>; 3], lines: &[Straightedge], field: Rect) -> f64 {
    let (middle, last) = (POINTS / 2, POINTS - 1);
    // The result scale's length counts only as long as a quarter of it is left to each half.
    let length = |scale: &Vec<Point>| {
        let shorter_half = scale[0].distance(scale[middle]).min(scale[middle].distance(scale[last]));
        scale[0].distance(scale[last]).min(4.0 * shorter_half)
    };
    let lengths = points[..RESULT].iter().map(|scale| scale[0].distance(scale[last])).chain([length(&points[RESULT])]);
    let of_lengths = lengths.map(|length| (SHORT_SCALE * field.height() / length).powi(6));
    let halves = points[..RESULT].iter().flat_map(|scale| [scale[middle] - scale[0], scale[last] - scale[middle]]);
    let of_halves = halves.map(|half| shortness(2.0 * half, field).powi(2));
    cut_penalty(points, lines, field)
        + of_lengths.sum::<f64>()
        + of_halves.sum::<f64>() / 2.0
        + emptiness(points, field)
}

/// What counts against leaving a large part of the field without any scale.
fn emptiness(points: &[Vec<Point>; 3], field: Rect) -> f64 {
    // A corner of the field may lie this share of its height from the nearest scale before that weighs 1.
    const USUAL_GAP: f64 = 0.3;
    // A result scale of this share of the height is worth any empty corner, and one of the second is not.
    const LONG: f64 = 0.8;
    const SHORT: f64 = 0.7;
    let length = points[RESULT][0].distance(points[RESULT][POINTS - 1]) / field.height();
    let weight = ((LONG - length) / (LONG - SHORT)).clamp(0.0, 1.0);
    let gap = |corner: Point| {
        let nearest = points.iter().flatten().step_by(STRIDE).map(|point| point.distance_squared(corner));
        (nearest.fold(f64::INFINITY, f64::min) / (USUAL_GAP * field.height()).powi(2)).powi(4)
    };
    let corners = [field.x0, field.x1].into_iter().flat_map(|x| [field.y0, field.y1].map(|y| Point::new(x, y)));
    weight * corners.map(gap).sum::<f64>()
}
