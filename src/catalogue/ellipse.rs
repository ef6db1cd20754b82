//! The integrals J₁ to J₁₆ of the elliptic ring: Kettner 1959, eq. 109.
//!
//! [`crate::numeric::elliptic`] computes them, in both orientations of the ellipse.

use std::ops::Bound::{Excluded, Included};

use super::circle::KETTNER;
use super::group::{Batch, Function, Group, Point, equation};
use super::parameter::{Domain, Input, Parameter, Unit, angle, ratio};
use super::words;
use crate::language::Phrase;
use crate::numeric::Angle;
use crate::numeric::elliptic::{self, Modulus};

static THETA_K: Parameter = angle("theta_k", "ϑ_{K}", words::THETA_K, (Included(0.0), Included(90.0)), (20.0, 90.0));

static ALPHA: Parameter = angle("alpha", "α", words::ALPHA, (Included(0.0), Included(90.0)), (0.0, 80.0));

static EPS: Parameter = ratio("eps", "ε", words::EPS, (Included(0.0), Included(1.0)), (0.0, 0.95), None);

/// Any positive ratio, as far as its square stays well within the range of a double.
static A_OVER_B: Parameter =
    ratio("a_over_b", "a/b", words::A_OVER_B, (Included(1e-100), Included(1e100)), (0.5, 3.0), None);

static M: Parameter = Parameter {
    name: "m",
    symbol: "m",
    meaning: words::M,
    unit: Unit::Number,
    domain: (Included(-1e200), Included(1.0)),
    usual: (0.0, 0.9),
    default: None,
    // In a user's table, `m` has many other meanings.
    is_last_resort: true,
};

static SPRINGING: Input = &[&THETA_K];
static SHAPE: Input = &[&ALPHA, &EPS, &A_OVER_B, &M];

/// The same parameter within other bounds.
const fn within(parameter: &Parameter, meaning: Phrase, domain: Domain) -> Parameter {
    let Parameter { name, symbol, unit, usual, default, is_last_resort, .. } = *parameter;
    Parameter { name, symbol, meaning, unit, domain, usual, default, is_last_resort }
}

// The integrals have values at ϑ_K = 0 and at ε = 1, where there is no ring.
pub(super) static RING_THETA_K: Parameter = within(&THETA_K, words::THETA_K, (Excluded(0.0), Included(90.0)));
static RING_ALPHA: Parameter = within(&ALPHA, words::ALPHA, (Included(0.0), Excluded(90.0)));
static RING_EPS: Parameter = within(&EPS, words::EPS, (Included(0.0), Excluded(1.0)));
static RING_M: Parameter = within(&M, words::M, (Included(-1e200), Excluded(1.0)));
pub(super) static RING_SPRINGING: Input = &[&RING_THETA_K];
pub(super) static RING_SHAPE: Input = &[&RING_ALPHA, &RING_EPS, &A_OVER_B, &RING_M];

#[rustfmt::skip]
const INTEGRANDS: [&str; elliptic::COUNT] = [
    "Δ", "cos ϑ · Δ", "cos²ϑ · Δ", "cos²ϑ / Δ", "sin²ϑ · Δ", "sin²ϑ cos ϑ · Δ", "cos ϑ / Δ", "sin²ϑ cos ϑ / Δ",
    "sin²ϑ / Δ", "sin ϑ · Δ", "sin ϑ cos ϑ · Δ", "sin ϑ cos ϑ / Δ", "sin³ϑ · Δ", "sin ϑ / Δ", "sin ϑ", "sin ϑ cos²ϑ / Δ",
];

pub(super) fn group() -> Group {
    let declare = |(number, integrand): (usize, &str)| Function {
        name: format!("ellipse.J{number}"),
        symbol: format!("J_{{{number}}}"),
        meaning: words::ELLIPTIC_INTEGRAL,
        definition: format!(
            "∫_{{0}}^{{ϑ_{{K}}}} {integrand} dϑ{}",
            if integrand.contains('Δ') { ",  Δ = √(1 − ε² sin²ϑ)" } else { "" }
        ),
        source: equation(KETTNER, "109"),
        inputs: vec![SPRINGING, SHAPE],
    };
    Group { short_names: true, ..Group::new((1..).zip(INTEGRANDS).map(declare).collect(), evaluate) }
}

/// The shape of the ellipse, from whichever parameter gives it.
pub(super) fn modulus(point: Point) -> Modulus {
    let given = |of_integral: &Parameter, of_ring: &Parameter| point.get(of_integral).or_else(|| point.get(of_ring));
    if let Some(alpha) = given(&ALPHA, &RING_ALPHA) {
        Modulus::from_angle(Angle::from_degrees(alpha))
    } else if let Some(eps) = given(&EPS, &RING_EPS) {
        Modulus::from_eccentricity(eps)
    } else if let Some(m) = given(&M, &RING_M) {
        Modulus::from_parameter(m)
    } else {
        Modulus::from_axis_ratio(point.value(&A_OVER_B))
    }
}

fn evaluate(batch: &Batch, columns: &mut [Vec<f64>]) {
    let arcs = batch.points().map(|point| (point.index, Angle::from_degrees(point.value(&THETA_K)), modulus(point)));
    elliptic::integrate(arcs, columns);
}
