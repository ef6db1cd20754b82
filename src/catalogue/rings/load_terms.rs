//! The load terms of a hand calculation on a circular axis: the D′ of Kettner 1959, eqs. 29–34
//! with Tabellen 2 and 3, and Rolin's c₁ to c₇ of eqs. 91–97.
//!
//! A load runs from `load_start` to the springing, where its intensity is 1. The printed closed
//! forms cancel at small angles, so their integrals are taken with a 12-point Gauss rule: right to
//! 1e-13 of the integral of the integrand's magnitude, for 0 < φ_K ≤ 90°.

use super::{LOAD_START, SECTION, SECTION_OR_CROWN};
use crate::arch::SHEAR_FACTOR;
use crate::arch::ring::plain::RingDirection;
use crate::catalogue::circle::{HALF_ANGLE, KETTNER, PHI_K};
use crate::catalogue::group::{Batch, Function, Group, Point, equation};
use crate::catalogue::parameter::Input;
use crate::catalogue::words;
use crate::language::Phrase;
use crate::numeric::lanes::sin_versine;
use crate::numeric::{Angle, GAUSS_12};

static START: Input = &[&LOAD_START];

#[derive(Clone, Copy, PartialEq, Eq)]
enum TermShape {
    Uniform,
    Triangle,
}

pub(super) fn groups() -> impl Iterator<Item = Group> {
    const SHAPES: [TermShape; 2] = [TermShape::Uniform, TermShape::Triangle];
    let directions = [RingDirection::Radial, RingDirection::Tangential, RingDirection::Twisting].into_iter();
    directions.flat_map(|direction| SHAPES.map(|shape| bureau_group(direction, shape))).chain(SHAPES.map(rolin_group))
}

/// A load on a half ring, with its angles from the crown in radians.
struct SpreadLoad {
    shape: TermShape,
    start: f64,
    end: f64,
}

impl SpreadLoad {
    fn new(shape: TermShape, point: Point) -> Self {
        let end = Angle::from_degrees(point.value(&PHI_K)).radians();
        Self { shape, start: end * point.value(&LOAD_START), end }
    }

    /// Each node between `from` and `to` that is loaded, with its load p dψ.
    fn loads(&self, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
        let from = from.max(self.start);
        GAUSS_12.over(from, to.max(from)).map(|(angle, weight)| match self.shape {
            TermShape::Uniform => (angle, weight),
            TermShape::Triangle => (angle, weight * (angle - self.start) / (self.end - self.start)),
        })
    }
}

/// Index, integrand, and what it measures. φ runs from the section to the springing.
#[rustfmt::skip]
const TERMS: [(&str, &str, Phrase); 5] = [
    ("1", "M′_{0}", words::D1),
    ("2I", "M′_{0} sin φ", words::D2I),
    ("2II", "(N′_{0} sin φ + 3 Q′_{0} cos φ)", words::D2II),
    ("3I", "M′_{0} (1 − cos φ)", words::D3I),
    ("3II", "(3 Q′_{0} sin φ − N′_{0} cos φ)", words::D3II),
];

fn bureau_group(direction: RingDirection, shape: TermShape) -> Group {
    static FROM: Input = &[&SECTION_OR_CROWN];
    let (load, number, direction_word) = match direction {
        RingDirection::Radial => ("radial", "32", words::RADIAL),
        RingDirection::Tangential => ("tangential", "33", words::TANGENTIAL),
        RingDirection::Twisting => ("twisting", "34", words::TWISTING),
    };
    let (suffix, shape_word) = match shape {
        TermShape::Uniform => ("", words::UNIFORM),
        TermShape::Triangle => ("_triangle", words::TRIANGULAR),
    };
    // A twisting load bends only, and Kettner drops the I from its terms.
    let kept: &[usize] = if direction == RingDirection::Twisting { &[0, 1, 3] } else { &[0, 1, 2, 3, 4] };
    let declare = |&term: &usize| {
        let (index, integrand, meaning) = &TERMS[term];
        let index = if direction == RingDirection::Twisting { index.trim_end_matches('I') } else { index };
        Function {
            name: format!("circle.{load}{suffix}.D{index}"),
            symbol: format!("D′_{{{index}}}"),
            meaning: words::load_term(meaning, &direction_word, &shape_word),
            definition: format!("∫ {integrand} dφ"),
            source: equation(KETTNER, &format!("29–31, {number}")),
            inputs: vec![HALF_ANGLE, START, FROM],
        }
    };
    let values = move |_: &Batch, point: Point| {
        let terms = bureau_terms(direction, &SpreadLoad::new(shape, point), point.value(&SECTION_OR_CROWN));
        kept.iter().map(move |&term| terms[term])
    };
    Group::pointwise(kept.iter().map(declare).collect(), values)
}

/// The five [`TERMS`] of the cantilever from `section` to the springing, under the load on it.
fn bureau_terms(direction: RingDirection, spread: &SpreadLoad, section: f64) -> [f64; 5] {
    let tip = section * spread.end;
    let mut terms = [0.0; 5];
    for (angle, weight) in GAUSS_12.over(tip.max(spread.start), spread.end) {
        let (mut moment, mut normal, mut shear) = (0.0, 0.0, 0.0);
        for (loaded, load) in spread.loads(tip, angle) {
            let (sin, versine) = sin_versine(angle - loaded);
            let [m, n, q] = match direction {
                RingDirection::Radial => [sin, sin, 1.0 - versine],
                RingDirection::Tangential => [versine, versine - 1.0, sin],
                RingDirection::Twisting => [1.0, 0.0, 0.0],
            };
            (moment, normal, shear) = (moment + load * m, normal + load * n, shear + load * q);
        }
        let (sin, versine) = sin_versine(angle - tip);
        let cos = 1.0 - versine;
        let parts = [
            moment,
            moment * sin,
            normal * sin + SHEAR_FACTOR * shear * cos,
            moment * versine,
            SHEAR_FACTOR * shear * sin - normal * cos,
        ];
        terms.iter_mut().zip(parts).for_each(|(term, part)| *term += weight * part);
    }
    terms
}

/// The integrands of c₁ to c₇, which a load at ψ gives the section at φ.
const ROLIN: [&str; 7] = [
    "sin(φ − ψ)",
    "sin ψ [1 − cos(φ − ψ)]",
    "sin ψ",
    "sin ψ (1 − cos ψ)",
    "sin ψ cos(φ − ψ)",
    "cos(φ − ψ)",
    "sin ψ sin(φ − ψ)",
];

fn rolin_group(shape: TermShape) -> Group {
    static AT: Input = &[&SECTION];
    let (prefix, intensity, numbers, meaning) = match shape {
        TermShape::Uniform => ("rolin", "", "91–93, 97", words::ROLIN_UNIFORM),
        TermShape::Triangle => ("rolin.triangle", "(ψ − φ_{0})/(φ_{K} − φ_{0}) · ", "94–97", words::ROLIN_TRIANGLE),
    };
    let declare = |(number, integrand): (usize, &str)| Function {
        name: format!("{prefix}.c{number}"),
        symbol: format!("c_{{{number}}}"),
        meaning: meaning.clone(),
        definition: format!("∫_{{φ_{{0}}}}^{{φ}} {intensity}{integrand} dψ"),
        source: equation(KETTNER, numbers),
        inputs: vec![HALF_ANGLE, START, AT],
    };
    let values =
        move |_: &Batch, point: Point| rolin_coefficients(&SpreadLoad::new(shape, point), point.value(&SECTION));
    Group::pointwise((1..).zip(ROLIN).map(declare).collect(), values)
}

fn rolin_coefficients(spread: &SpreadLoad, section: f64) -> [f64; 7] {
    let angle = section * spread.end;
    let mut sums = [0.0; 7];
    for (loaded, load) in spread.loads(0.0, angle) {
        let (sin_psi, versine_psi) = sin_versine(loaded);
        let (sin, versine) = sin_versine(angle - loaded);
        let cos = 1.0 - versine;
        let parts = [sin, sin_psi * versine, sin_psi, sin_psi * versine_psi, sin_psi * cos, cos, sin_psi * sin];
        sums.iter_mut().zip(parts).for_each(|(sum, part)| *sum += load * part);
    }
    sums
}
