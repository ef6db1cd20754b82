//! The textbook arch: a clamped parabola with J = J_crown / cos φ that yields to bending alone.
//!
//! For it Gaber's eq. 8 integrates to polynomials in the position ξ, which hold for any rise.

use super::POSITION;
use crate::catalogue::group::{Function, Group, equation};
use crate::catalogue::parameter::Input;
use crate::catalogue::words;
use crate::language::Phrase;

static PLACE: Input = &[&POSITION];

/// Name, symbol, definition, and what it is.
const FUNCTIONS: [(&str, &str, &str, Phrase); 4] = [
    ("A", "A′", "A/P = (1 − ξ)²(1 + 2ξ), ξ = a/l", words::LIFT),
    ("H", "H′", "H·f/(P·l) = 15ξ²(1 − ξ)²/4, ξ = a/l", words::THRUST),
    ("M_springing", "M′_{K}", "M_{K}/(P·l) = ξ(1 − ξ)²(5ξ − 2)/2, ξ = a/l", words::SPRINGING_MOMENT),
    ("M_crown", "M′_{S}", "M_{S}/(P·l) = η²(10η − 5η² − 3)/4, η = min(a, l − a)/l", words::CROWN_MOMENT),
];

pub(super) fn group() -> Group {
    let declare = |(name, symbol, definition, what): (&str, &str, &str, Phrase)| Function {
        name: format!("parabola.{name}"),
        symbol: symbol.to_owned(),
        meaning: words::of_case(what, words::TEXTBOOK_PARABOLA),
        definition: definition.to_owned(),
        source: equation("Gaber 1914", "8"),
        inputs: vec![PLACE],
    };
    Group::pointwise(FUNCTIONS.map(declare).into(), |_, point| values(point.value(&POSITION)))
}

fn values(xi: f64) -> [f64; 4] {
    let (square, near) = ((1.0 - xi) * (1.0 - xi), xi.min(1.0 - xi));
    [
        square * (1.0 + 2.0 * xi),
        3.75 * xi * xi * square,
        xi * square * (2.5 * xi - 1.0),
        near * near * (5.0 * near * (2.0 - near) - 3.0) / 4.0,
    ]
}
