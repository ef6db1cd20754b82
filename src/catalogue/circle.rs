//! The circular ring of constant thickness: Kettner 1959, eqs. 23–28.
//!
//! His closed forms cancel at small angles (B′₃ᵢ ≈ φ⁵/20 is a sum of terms near φ), so the
//! defining integrals are taken with a 12-point Gauss rule, which is right to 1e-14 for
//! 0 < φ_K ≤ 90°.

use std::ops::Bound::{Excluded, Included};

use super::group::{Batch, Function, Group, Point, equation};
use super::parameter::{Input, Parameter, angle};
use super::words;
use crate::language::Phrase;
use crate::numeric::lanes::sin_versine;
use crate::numeric::{Angle, GAUSS_12};

pub(super) const KETTNER: &str = "Kettner 1959";

pub(super) static PHI_K: Parameter =
    angle("phi_k", "φ_{K}", words::PHI_K, (Excluded(0.0), Included(90.0)), (20.0, 70.0));

pub(super) static HALF_ANGLE: Input = &[&PHI_K];

/// Name, symbol, equation, integrand, and the movement that it measures.
const FUNCTIONS: [(&str, &str, &str, &str, Phrase); 9] = [
    ("A1", "A′_{1}", "23", "1", words::A1),
    ("B1", "B′_{1}", "24", "(1 − cos φ)", words::B1),
    ("C1", "C′_{1}", "25", "sin φ", words::C1),
    ("B2I", "B′_{2I}", "26", "sin φ (1 − cos φ)", words::B2I),
    ("B2II", "B′_{2II}", "26", "2 sin φ cos φ", words::B2II),
    ("C2I", "C′_{2I}", "27", "sin²φ", words::C2I),
    ("C2II", "C′_{2II}", "27", "(sin²φ + 3 cos²φ)", words::C2II),
    ("B3I", "B′_{3I}", "28", "(1 − cos φ)²", words::B3I),
    ("B3II", "B′_{3II}", "28", "(cos²φ + 3 sin²φ)", words::B3II),
];

/// The text of ∫ `integrand` from the crown to the springing.
pub(super) fn over_half_ring(integrand: &str) -> String {
    format!("∫_{{0}}^{{φ_{{K}}}} {integrand} dφ")
}

pub(super) fn group() -> Group {
    let declare = |(name, symbol, number, integrand, meaning): (&str, &str, &str, &str, Phrase)| Function {
        name: format!("circle.{name}"),
        symbol: symbol.to_owned(),
        meaning,
        definition: over_half_ring(integrand),
        source: equation(KETTNER, number),
        inputs: vec![HALF_ANGLE],
    };
    let values_at = |_: &Batch, point: Point| values(Angle::from_degrees(point.value(&PHI_K)));
    Group { short_names: true, ..Group::pointwise(FUNCTIONS.map(declare).into(), values_at) }
}

fn values(half_angle: Angle) -> [f64; 9] {
    let phi = half_angle.radians();
    let (mut b1, mut c2i, mut b3i) = (0.0, 0.0, 0.0);
    for (node, weight) in GAUSS_12.over(0.0, phi) {
        let (sine, versine) = sin_versine(node);
        b1 += weight * versine;
        c2i += weight * sine * sine;
        b3i += weight * versine * versine;
    }
    let sine = half_angle.sin();
    let c1 = sine * sine / (1.0 + half_angle.cos());
    [phi, b1, c1, c1 * c1 / 2.0, sine * sine, c2i, 3.0 * phi - 2.0 * c2i, b3i, phi + 2.0 * c2i]
}
