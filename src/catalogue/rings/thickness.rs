//! The thickness laws of Kettner 1959, Tabellen 4 and 5, as multiples of the crown's d and J.

use super::coefficients::{AIR_FACE_EXISTS, crown_over_springing};
use super::{D_OVER_R, SECTION};
use crate::arch::ring::{Law, Line, Thickness};
use crate::arch::{Axis, Curve, Side};
use crate::catalogue::circle::{HALF_ANGLE, KETTNER, PHI_K};
use crate::catalogue::group::{Function, Group, JointBound, Point, equation};
use crate::catalogue::parameter::Input;
use crate::catalogue::perkins::{FINITE_SPRINGING, RATIO, TAPER};
use crate::catalogue::words;
use crate::language::Phrase;
use crate::numeric::Angle;

static SLENDERNESS: Input = &[&D_OVER_R];
static AT: Input = &[&SECTION];

/// A thickness law as the catalogue names it.
struct NamedLaw {
    name: &'static str,
    law: Law,
    /// The words that follow "thickness" in a function's meaning.
    after: Phrase,
    /// The definitions of d/d_S and of J/J_S.
    definitions: [&'static str; 2],
    source: Phrase,
    inputs: Vec<Input>,
    joint_bounds: Vec<JointBound>,
}

pub(super) fn groups() -> impl Iterator<Item = Group> {
    const CUBE: &str = "(d/d_{S})³";
    let laws = [
        NamedLaw {
            name: "perkins",
            law: Law::Perkins,
            after: words::AFTER_PERKINS,
            definitions: ["1 / cos aφ", "1 / cos³aφ"],
            source: equation(KETTNER, "44, 45"),
            inputs: vec![HALF_ANGLE, TAPER, AT],
            joint_bounds: vec![FINITE_SPRINGING],
        },
        NamedLaw {
            name: "mensch",
            law: Law::Mensch,
            after: words::AFTER_MENSCH,
            definitions: [
                "1 / [1 − (1 − d_{S}/d_{K}) sin φ / sin φ_{K}]",
                "1 / [1 − (1 − J_{S}/J_{K}) sin φ / sin φ_{K}]",
            ],
            source: equation(KETTNER, "85, 86"),
            inputs: vec![HALF_ANGLE, RATIO, AT],
            joint_bounds: Vec::new(),
        },
        NamedLaw {
            name: "rolin",
            law: Law::Rolin,
            after: words::AFTER_ROLIN,
            definitions: ["1 + (d_{K}/d_{S} − 1) (1 − cos φ) / (1 − cos φ_{K})", CUBE],
            source: equation(KETTNER, "88"),
            inputs: vec![HALF_ANGLE, RATIO, AT],
            joint_bounds: Vec::new(),
        },
        NamedLaw {
            name: "two_circles",
            law: Law::TwoCircles { radius: 1.0, line: Line::Centre },
            after: words::BETWEEN_CIRCLES,
            definitions: ["[ρ_{W}(φ) − ρ_{L}(φ)] / d_{S}", CUBE],
            source: words::TWO_CIRCLES_SOURCE,
            inputs: vec![HALF_ANGLE, SLENDERNESS, RATIO, AT],
            joint_bounds: vec![AIR_FACE_EXISTS],
        },
    ];
    laws.into_iter().map(NamedLaw::group)
}

impl NamedLaw {
    fn group(self) -> Group {
        let quantities = [
            ("thickness", "d/d_{S}", words::thickness(&self.after)),
            ("inertia", "J/J_{S}", words::inertia(&self.after)),
        ];
        let declare = |((name, symbol, meaning), definition): ((&str, &str, Phrase), &str)| Function {
            name: format!("{}.{name}", self.name),
            symbol: symbol.to_owned(),
            meaning,
            definition: definition.to_owned(),
            source: self.source.clone(),
            inputs: self.inputs.clone(),
        };
        let functions = quantities.into_iter().zip(self.definitions).map(declare).collect();
        Group::pointwise(functions, move |_, point| ratios(&self.law, point)).within(self.joint_bounds)
    }
}

fn ratios(law: &Law, point: Point) -> [f64; 2] {
    let axis = Axis::symmetric(Curve::circle(1.0, Angle::from_degrees(point.value(&PHI_K))));
    let (crown, section, end) =
        (point.get(&D_OVER_R).unwrap_or(1.0), point.value(&SECTION), axis.springing(Side::Right));
    let thickness = Thickness::new(law.clone(), crown, crown / crown_over_springing(point), &end);
    if !thickness.reaches(&end) {
        return [f64::NAN; 2];
    }
    let (d, inertia) = thickness.at(&axis.at(section), || section);
    [d / crown, 12.0 * inertia / (crown * crown * crown)]
}
