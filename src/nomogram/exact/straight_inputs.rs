//! Two straight scales for the parameters, and a curve or a line for the result.
//!
//! This is exact if the pairs of each result lie on a straight line in the plane of f(u) and g(v). The result's own
//! measure does not enter, so it holds for roots of equations and for any function of a sum.

use super::contours::Contours;
use super::{Homogeneous, Scales};
use crate::draw::Axis;
use crate::nomogram::measures::{Division, Measure};
use crate::nomogram::surface::{Pair, Surface};
use crate::nomogram::{Construction, RESULT};

/// The shares of the results whose pairs are tested.
const TESTED: [f64; 5] = [0.11, 0.29, 0.47, 0.68, 0.87];
/// A pair may lie this far from the line of its result, where the scales are about 1 long.
const MOST_OFFSET: f64 = 2e-7;
/// Within this share of an extreme, a result may have only one pair, so its place is extrapolated.
const NEAR_EXTREME: f64 = 1e-4;
/// A result is a test only if it has this many pairs, and a construction needs this many such results.
const LEAST_PAIRS: usize = 4;
const LEAST_TESTED: usize = 3;
/// The shares of the other parameter at which the law of a term is derived from the function's slopes.
const ACROSS: [f64; 3] = [0.5, 0.1, 0.9];
/// Straightedges whose cross product is smaller are nearly one line, and would meet under any division.
const LEAST_CROSSING: f64 = 1e-3;

pub(super) fn scales(surface: Surface<'_>, results: Axis) -> Option<Scales<'_>> {
    let contours = Contours::new(surface);
    let divisions = divisions(&surface, &contours, results)?;
    let place = move |scale: usize, value: f64| match scale {
        RESULT => result_point(&divisions, &contours, results, value),
        side => point(&divisions, side, value),
    };
    Some(Scales { construction: Construction::StraightInputs, place: Box::new(place) })
}

/// The first two laws under which the straightedges of each tested result meet in one point.
fn divisions(surface: &Surface, contours: &Contours, results: Axis) -> Option<[Division; 2]> {
    let pairs_of = |share: f64| -> Vec<Pair> {
        contours
            .steps_through(results.value(share))
            .filter_map(|step| contours.crossing(step, results.value(share)))
            .collect()
    };
    let tested: Vec<Vec<Pair>> = TESTED.into_iter().map(pairs_of).filter(|pairs| pairs.len() >= LEAST_PAIRS).collect();
    if tested.len() < LEAST_TESTED {
        return None;
    }
    let known = Measure::ALL.into_iter().flat_map(|first| Measure::ALL.map(|second| [first, second]));
    let known = known.filter_map(|[first, second]| {
        Some([Division::known(first, surface.ranges[0])?, Division::known(second, surface.ranges[1])?])
    });
    let of_terms = ACROSS
        .into_iter()
        .filter_map(|across| Some([Division::of_term(surface, 0, across)?, Division::of_term(surface, 1, across)?]));
    known.chain(of_terms).find(|divisions| tested.iter().all(|pairs| meet(divisions, pairs)))
}

/// The point of a result, which is where two of its straightedges cross.
fn result_point(divisions: &[Division; 2], contours: &Contours, results: Axis, result: f64) -> Homogeneous {
    let at = |share: f64| match contours.far_apart(results.value(share)) {
        Some([one, other]) => straightedge(divisions, one).cross(&straightedge(divisions, other)).normalize(),
        None => Homogeneous::repeat(f64::NAN),
    };
    let share = results.share(result);
    let inner = share.clamp(NEAR_EXTREME, 1.0 - NEAR_EXTREME);
    if inner == share {
        return at(share);
    }
    let (near, far) = (at(inner), at(inner + NEAR_EXTREME.copysign(inner - share)));
    near + (near - far * near.dot(&far).signum()) * ((inner - share).abs() / NEAR_EXTREME)
}

/// The point of a `value` on the straight scale of the parameter `side`.
fn point(divisions: &[Division; 2], side: usize, value: f64) -> Homogeneous {
    let [numerator, denominator] = divisions[side].fraction(value);
    Homogeneous::new(side as f64 * denominator, numerator, denominator)
}

fn straightedge(divisions: &[Division; 2], [first, second]: Pair) -> Homogeneous {
    point(divisions, 0, first).cross(&point(divisions, 1, second)).normalize()
}

/// Whether the straightedges of all `pairs` pass through one point.
fn meet(divisions: &[Division; 2], pairs: &[Pair]) -> bool {
    let lines: Vec<Homogeneous> = pairs.iter().map(|&pair| straightedge(divisions, pair)).collect();
    let meetings = lines.iter().map(|line| line.cross(&lines[0]));
    let Some(meeting) = meetings.max_by(|a, b| a.norm().total_cmp(&b.norm())) else { return false };
    meeting.norm() > LEAST_CROSSING && lines.iter().all(|line| line.dot(&meeting).abs() < MOST_OFFSET * meeting.norm())
}
