//! Tries three finished scales as a reader would use them.

use kurbo::{Point, Rect};

use super::RESULT;
use super::merit::StraightedgeCut;
use super::shares::even_shares;
use super::surface::{Surface, pairs};
use crate::draw::nomogram::Spine;
use crate::draw::{Axis, Scale};

/// Each parameter is tried at this many even steps of its value, and at as many even distances along its scale.
const STEPS: usize = 61;
/// The distances are shifted by this share of a step, so that on an even scale they do not repeat the values.
const STAGGER: f64 = 0.4;
/// A scale of fewer millimetres cannot be read.
const SHORTEST_SCALE: f64 = 15.0;
/// Cuts are counted on a polyline along the result scale, whose pieces have at most this many millimetres.
const COURSE_PITCH: f64 = 5.0;
/// The least angle in degrees at which a straightedge may cut the result scale.
pub(super) const FLATTEST_CUT: f64 = 12.0;
/// The greatest share of the straightedges that may graze the result scale.
const MOST_GRAZING: f64 = 0.15;

#[derive(Clone, Copy, Debug)]
pub(super) struct Trial {
    /// The greatest distance along the result scale from a straightedge to the true result, in
    /// millimetres. It is never less than the distance at right angles to the straightedge.
    pub(super) error: f64,
    pub(super) straightedges: usize,
    /// If some straightedges cut the result scale twice, as at the two roots of an equation: whether the result is
    /// always the greater reading, or always the lesser.
    pub(super) takes_greater: Option<bool>,
    /// The share of the straightedges that cut too flatly to be read or measured, as where two roots nearly meet.
    pub(super) grazing: f64,
}

impl Trial {
    /// `None` if the scales cannot be read at all.
    pub(super) fn of(spines: &[Spine; 3], surface: &Surface, field: Rect) -> Option<Self> {
        let is_input_legible = |spine: &Spine| branches(spine).iter().all(keeps_apart);
        if !(spines.iter().all(|spine| fits(spine, field))
            && spines[..RESULT].iter().all(is_input_legible)
            && keeps_apart(&spines[RESULT]))
        {
            return None;
        }
        let mut grid = pairs(&[tried_values(&spines[0]), tried_values(&spines[1])]);
        let even = grid.len();
        grid.extend(surface.probes());
        let (results, course) = (&spines[RESULT], spines[RESULT].points(COURSE_PITCH));
        let least_sine = libm::sin(FLATTEST_CUT.to_radians());
        let (mut error, mut straightedges, mut grazing) = (0f64, 0, 0);
        // These tell whether a true result was ever the greater of two cuts, and ever the lesser.
        let (mut is_greater, mut is_lesser) = (false, false);
        for (index, (pair, value)) in grid.iter().zip(surface.function.values(&grid)).enumerate() {
            // Probes crowd along the domain's edge, where straightedges graze. They count only for their misses.
            let is_probe = index >= even;
            if is_probe && value.is_nan() {
                continue;
            }
            let ends = [0, 1].map(|side| spines[side].point(pair[side]));
            if !results.axis.contains(value) {
                error = error.max(false_reading(ends, &course));
                continue;
            }
            let cut = StraightedgeCut { ends, result: results.point(value), tangent: results.direction(value) };
            if cut.crossing().abs() < least_sine * ends[0].distance(ends[1]) {
                grazing += u32::from(!is_probe);
                continue;
            }
            match crossings(ends, &course).collect::<Vec<_>>()[..] {
                _ if !cut.miss().is_finite() => return None,
                [] | [_] => {}
                [lower, upper] if lower.distance(cut.result) < upper.distance(cut.result) => is_lesser = true,
                [_, _] => is_greater = true,
                _ => return None,
            }
            error = error.max(cut.miss().abs());
            straightedges += usize::from(!is_probe);
        }
        let grazing = f64::from(grazing) / (f64::from(grazing) + straightedges as f64);
        let takes_greater = (is_greater || is_lesser).then_some(is_greater);
        (straightedges > 0 && grazing <= MOST_GRAZING && !(is_greater && is_lesser)).then_some(Self {
            error,
            straightedges,
            takes_greater,
            grazing,
        })
    }
}

/// The values at which a parameter's scale is tried.
fn tried_values(spine: &Spine) -> Vec<f64> {
    let by_distance = (0..STEPS).map(|index| spine.value(spine.length() * (index as f64 + STAGGER) / STEPS as f64));
    even_shares(STEPS).map(|share| spine.axis.value(share)).chain(by_distance).collect()
}

/// Whether a scale is long enough and stays in the field.
fn fits(spine: &Spine, field: Rect) -> bool {
    // A scale may leave the field by this many millimetres.
    const OVERHANG: f64 = 5.0;
    spine.length() >= SHORTEST_SCALE
        && spine.points(1.0).iter().all(|&point| field.inflate(OVERHANG, OVERHANG).contains(point))
}

/// Whether a scale never comes back to itself.
fn keeps_apart(spine: &Spine) -> bool {
    // Points that are about 6 mm apart along the scale, or more, must be over 3 mm apart on the page.
    const NEIGHBOURS: usize = 6;
    const LEAST_DISTANCE: f64 = 3.0;
    let points = spine.points(1.0);
    points.iter().enumerate().all(|(index, point)| {
        points
            .iter()
            .skip(index + NEIGHBOURS)
            .all(|later| later.distance_squared(*point) > LEAST_DISTANCE * LEAST_DISTANCE)
    })
}

/// An input's scale or, if it doubles back, its two branches, the longer first. Each is graduated on its outer side.
pub(super) fn branches(spine: &Spine) -> Vec<Spine> {
    const STEPS: usize = 1000;
    let Axis { low, high, .. } = spine.axis;
    let from_ends =
        |value: &f64| [low, high].iter().map(|&end| spine.point(end).distance(spine.point(*value))).sum::<f64>();
    let values = even_shares(STEPS + 1).map(|share| spine.axis.value(share));
    let turn = (!keeps_apart(spine)).then(|| values.max_by(|a, b| from_ends(a).total_cmp(&from_ends(b)))).flatten();
    let parts = turn.and_then(|turn| {
        [low, high].iter().map(|&end| Some(spine.part(Axis::new(end, turn, Scale::Linear).ok()?))).collect()
    });
    let mut branches: Vec<Spine> = parts.unwrap_or_else(|| vec![spine.clone()]);
    branches.sort_by(|a, b| b.length().total_cmp(&a.length()));
    branches
}

/// A straightedge whose result is not on the scale must pass it by. If it does not, this is how far
/// from an end it cuts.
fn false_reading(ends: [Point; 2], course: &[Point]) -> f64 {
    let (start, stop) = (course[0], course[course.len() - 1]);
    // Where a formula is 0/0, the straightedge lies along the scale and gives no reading.
    let along = (ends[1] - ends[0]).normalize();
    if course.iter().all(|&point| along.cross(point - ends[0]).abs() < super::TOLERANCE) {
        return 0.0;
    }
    crossings(ends, course).map(|point| point.distance(start).min(point.distance(stop))).fold(0.0, f64::max)
}

/// Where the endless line through two points cuts the polyline `course`.
fn crossings([first, second]: [Point; 2], course: &[Point]) -> impl Iterator<Item = Point> {
    course.windows(2).filter_map(move |piece| {
        let [before, after] = [piece[0], piece[1]].map(|point| (second - first).cross(point - first));
        ((before > 0.0) != (after > 0.0)).then(|| piece[0].lerp(piece[1], before / (before - after)))
    })
}
