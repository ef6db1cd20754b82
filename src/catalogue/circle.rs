//! The circular ring of constant thickness: Kettner 1959, eqs. 23–28.
//!
//! His closed forms cancel at small angles (B′₃ᵢ ≈ φ⁵/20 is a sum of terms near φ), so the
//! defining integrals are taken with a 12-point Gauss rule, which is right to 1e-14 for
//! 0 < φ_K ≤ 90°.

use std::ops::Bound::{Excluded, Included};

use super::group::{Function, Group, equation};
use super::parameter::{Input, Parameter, Unit};
use crate::language::Phrase;
use crate::numeric::lanes::sin_versine;
use crate::numeric::{Angle, GAUSS_12};

pub(super) const KETTNER: &str = "Kettner 1959";

pub(super) static PHI_K: Parameter = Parameter {
    name: "phi_k",
    symbol: "φ_{K}",
    meaning: Phrase::new("half central angle", "halber Zentriwinkel"),
    unit: Unit::Degrees,
    domain: (Excluded(0.0), Included(90.0)),
    usual: (20.0, 70.0),
    default: None,
    is_last_resort: false,
};

pub(super) static HALF_ANGLE: Input = &[&PHI_K];

/// Name, symbol, equation, integrand, and the movement that it measures in English and German.
#[rustfmt::skip]
const FUNCTIONS: [[&str; 6]; 9] = [
    ["A1", "A′_{1}", "23", "1", "rotation under a moment", "Verdrehung infolge Moment"],
    ["B1", "B′_{1}", "24", "(1 − cos φ)", "rotation under a thrust", "Verdrehung infolge Normalkraft"],
    ["C1", "C′_{1}", "25", "sin φ", "rotation under a shear force", "Verdrehung infolge Querkraft"],
    ["B2I", "B′_{2I}", "26", "sin φ (1 − cos φ)", "radial movement under a thrust, from bending", "Radialverschiebung infolge Normalkraft, aus Biegung"],
    ["B2II", "B′_{2II}", "26", "2 sin φ cos φ", "radial movement under a thrust, from shortening and shear", "Radialverschiebung infolge Normalkraft, aus Längung und Schub"],
    ["C2I", "C′_{2I}", "27", "sin²φ", "radial movement under a shear force, from bending", "Radialverschiebung infolge Querkraft, aus Biegung"],
    ["C2II", "C′_{2II}", "27", "(sin²φ + 3 cos²φ)", "radial movement under a shear force, from shortening and shear", "Radialverschiebung infolge Querkraft, aus Längung und Schub"],
    ["B3I", "B′_{3I}", "28", "(1 − cos φ)²", "tangential movement under a thrust, from bending", "Tangentialverschiebung infolge Normalkraft, aus Biegung"],
    ["B3II", "B′_{3II}", "28", "(cos²φ + 3 sin²φ)", "tangential movement under a thrust, from shortening and shear", "Tangentialverschiebung infolge Normalkraft, aus Längung und Schub"],
];

/// The text of ∫ `integrand` from the crown to the springing.
pub(super) fn over_half_ring(integrand: &str) -> String {
    format!("∫_{{0}}^{{φ_{{K}}}} {integrand} dφ")
}

pub(super) fn group() -> Group {
    let declare = |[name, symbol, number, integrand, english, german]: [&'static str; 6]| Function {
        name: format!("circle.{name}"),
        symbol: symbol.to_owned(),
        meaning: Phrase::new(english, german),
        definition: over_half_ring(integrand),
        source: equation(KETTNER, number),
        inputs: vec![HALF_ANGLE],
    };
    Group {
        functions: FUNCTIONS.map(declare).into(),
        short_names: true,
        search: None,
        joint_bounds: Vec::new(),
        kernel: Box::new(|batch, columns| {
            batch.fill(columns, |point| values(Angle::from_degrees(point.value(&PHI_K))))
        }),
    }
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
