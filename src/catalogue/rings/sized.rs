//! `FAMILY.sized.RESULT`: the ring across a given chord l whose largest compression under water is the allowable one.
//! `circle.best.RESULT`: the plain one of them with the least concrete.
//! `perkins.balanced.RESULT`: the tapered one that reaches that stress at the crown and at the springing.
//!
//! [`crate::arch::ring::sizing`] finds them.

use std::ops::Bound::Included;

use super::coefficients::{Facts, Family, crown_over_springing};
use super::{ROCK, abutment};
use crate::arch::Curve;
use crate::arch::ring::sizing::{SizedRing, balanced_taper};
use crate::arch::ring::{HalfRing, SymmetricStresses};
use crate::catalogue::circle::{HALF_ANGLE, KETTNER, PHI_K};
use crate::catalogue::ellipse::{RING_SHAPE, modulus};
use crate::catalogue::group::{Batch, Function, Group, Point, equation};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::catalogue::perkins::{FINITE_SPRINGING, RATIO, TAPER};
use crate::catalogue::words;
use crate::language::Phrase;
use crate::numeric::Angle;

static P_OVER_SIGMA: Parameter =
    ratio("p_over_sigma", "p/σ", words::P_OVER_SIGMA, (Included(1e-4), Included(0.5)), (0.01, 0.2), None);

static LOADING: Input = &[&P_OVER_SIGMA];

/// Name, symbol, definition, and what it is. The plain ring lacks the last, since it is the measure of the others.
#[rustfmt::skip]
static RESULTS: [(&str, &str, &str, Phrase); 5] = [
    ("thickness", "d_{S}/l", "min {d_{S}/l : σ_{max} ≤ σ}", words::SIZED_THICKNESS),
    ("area", "A/l²", "min {∫ d ds / l² : σ_{max} ≤ σ}", words::SIZED_AREA),
    ("sigma_min", "s_{min}", "σ_{min} / σ,  σ_{max} = σ", words::SIZED_SIGMA_MIN),
    ("buckling", "λσ/E", "(p_{cr}/p) σ/E,  σ_{max} = σ", words::SIZED_BUCKLING),
    ("saving", "ΔA", "100 (1 − A/A_{0}),  σ_{max} = σ", words::SAVING),
];
/// The places of `sigma_min`, `buckling` and `saving` among the [`RESULTS`]. They cost more, so they are computed only if wanted.
const SIGMA_MIN: usize = 2;
const BUCKLING: usize = 3;
const SAVING: usize = 4;

/// What the balanced ring has besides the [`RESULTS`].
#[rustfmt::skip]
static BALANCED: [(&str, &str, &str, Phrase); 1] = [
    ("ds_over_dk", "d_{S}/d_{K}", "cos aφ_{K},  σ_{S} = σ_{K} = σ", words::BALANCED_TAPER),
];

/// `buckling` has the place that it has among the [`RESULTS`].
#[rustfmt::skip]
static BEST: [(&str, &str, &str, Phrase); 4] = [
    ("phi_k", "φ_{K,opt}", "argmin A(φ_{K}),  σ_{max} = σ", words::BEST_ANGLE),
    ("thickness", "d_{opt}/l", "d(φ_{K,opt}) / l", words::BEST_THICKNESS),
    ("area", "A_{opt}/l²", "A(φ_{K,opt}) / l²", words::BEST_AREA),
    ("buckling", "λ_{opt}σ/E", "λ(φ_{K,opt}) σ/E", words::BEST_BUCKLING),
];

pub(super) fn groups() -> impl Iterator<Item = Group> {
    Family::ALL.into_iter().map(sized_group).chain([best_group(), balanced_group()])
}

/// `FAMILY.KIND.RESULT` for each of the `results`. The `shape` is what they need besides the load and the rock.
fn functions(family: Family, kind: &str, results: &[(&str, &str, &str, Phrase)], shape: &[Input]) -> Vec<Function> {
    let Facts { name, equations, ring } = family.facts();
    let declare = |(result, symbol, definition, meaning): &(&str, &str, &str, Phrase)| Function {
        name: format!("{name}.{kind}.{result}"),
        symbol: (*symbol).to_owned(),
        meaning: words::of_case(meaning, &ring),
        definition: (*definition).to_owned(),
        source: equation(KETTNER, equations),
        inputs: shape.iter().copied().chain([LOADING]).chain(ROCK).collect(),
    };
    results.iter().map(declare).collect()
}

fn sized_group(family: Family) -> Group {
    let shape = match family {
        Family::Circle => vec![HALF_ANGLE],
        Family::Perkins => vec![HALF_ANGLE, TAPER],
        Family::Mensch | Family::Rolin => vec![HALF_ANGLE, RATIO],
        Family::Ellipse => vec![HALF_ANGLE, RING_SHAPE],
    };
    let results = if family == Family::Circle { &RESULTS[..SAVING] } else { &RESULTS[..] };
    Group {
        search: Some(
            "the ring must be thinner than 1.5 times its radius of curvature, so lessen the load or soften the shape",
        ),
        joint_bounds: if family == Family::Perkins { vec![FINITE_SPRINGING] } else { Vec::new() },
        ..Group::pointwise(functions(family, "sized", results, &shape), move |batch, point| {
            sized(family, crown_over_springing(point), batch, point).unwrap_or([f64::NAN; 5])
        })
    }
}

/// a/b, which is 1 for a circle.
fn axis_ratio(family: Family, point: Point) -> f64 {
    if family == Family::Ellipse { modulus(point).axis_ratio() } else { 1.0 }
}

/// The half of the axis whose springing section makes the angle φ_K with the crown's.
fn half_axis(family: Family, point: Point) -> Curve {
    let angle = Angle::from_degrees(point.value(&PHI_K));
    let a = axis_ratio(family, point);
    if a == 1.0 {
        return Curve::circle(1.0, angle);
    }
    // tan ϑ = (a/b) tan φ follows from eq. 110.
    Curve::Ellipse { a, b: 1.0, end: Angle::from_radians(libm::atan2(a * angle.sin(), angle.cos())) }
}

/// The [`RESULTS`] of the ring with this `ratio` d_S/d_K, as far as the `batch` wants them.
fn sized(family: Family, ratio: f64, batch: &Batch, point: Point) -> Option<[f64; 5]> {
    let allowable = 1.0 / point.value(&P_OVER_SIGMA);
    let plain = || SizedRing::plain(Angle::from_degrees(point.value(&PHI_K)), abutment(point), allowable);
    let ring = |crown: f64| family.ring_on(half_axis(family, point), [crown, crown / ratio], abutment(point));
    let is_plain = axis_ratio(family, point) == 1.0 && ratio == 1.0;
    let sized = if is_plain { plain() } else { SizedRing::of(&ring(1.0), allowable) }?;
    let mut results = [sized.thickness(), sized.area(), f64::NAN, f64::NAN, f64::NAN];
    if batch.wants(SIGMA_MIN) {
        let ring = ring(sized.crown);
        let stresses = SymmetricStresses::new(&ring, HalfRing::new(&ring).water(), true);
        results[SIGMA_MIN] = stresses.smallest() / allowable;
    }
    if batch.wants(BUCKLING) {
        results[BUCKLING] = ring(sized.crown).buckling_pressure() * allowable;
    }
    if family != Family::Circle && batch.wants(SAVING) {
        results[SAVING] = plain().map_or(f64::NAN, |plain| 100.0 * (1.0 - sized.area() / plain.area()));
    }
    Some(results)
}

fn balanced_group() -> Group {
    let values = |batch: &Batch, point: Point| {
        let (angle, allowable) = (Angle::from_degrees(point.value(&PHI_K)), 1.0 / point.value(&P_OVER_SIGMA));
        let ratio = balanced_taper(angle, abutment(point), allowable);
        let is_wanted = |_: &f64| (0..RESULTS.len()).any(|result| batch.wants(result));
        let ring = ratio.filter(is_wanted).and_then(|ratio| sized(Family::Perkins, ratio, batch, point));
        ring.unwrap_or([f64::NAN; 5]).into_iter().chain(ratio)
    };
    let mut functions = functions(Family::Perkins, "balanced", &[&RESULTS[..], &BALANCED].concat(), &[HALF_ANGLE]);
    for function in &mut functions[..RESULTS.len()] {
        function.definition += ",  σ_{S} = σ_{K}";
    }
    Group {
        search: Some(
            "the ring must be thinner than 1.5 times its radius, and a taper of 0.5 or milder must balance it",
        ),
        ..Group::pointwise(functions, values)
    }
}

fn best_group() -> Group {
    let best = |batch: &Batch, point: Point| {
        let allowable = 1.0 / point.value(&P_OVER_SIGMA);
        let Some((angle, sized)) = SizedRing::of_least_concrete(abutment(point), allowable) else {
            return [f64::NAN; 4];
        };
        let ring = || Family::Circle.ring_on(Curve::circle(1.0, angle), [sized.crown; 2], abutment(point));
        let buckling = if batch.wants(BUCKLING) { ring().buckling_pressure() * allowable } else { f64::NAN };
        [angle.degrees(), sized.thickness(), sized.area(), buckling]
    };
    Group {
        search: Some("an arch must need less concrete than a straight beam, so lessen the load"),
        ..Group::pointwise(functions(Family::Circle, "best", &BEST, &[]), best)
    }
}
