//! Influence lines of the clamped circular arch of constant rectangular section, as a curved bar
//! with normal and shear force: Gaber 1914.
//!
//! Each value is a solution of the frame, and right to 1e-12 of its line's peak for f/l ≥ 0.01.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::{CROWN_MOMENT, D_OVER_SPAN, LIFT, POSITION, RISE_OVER_SPAN, SPRINGING_MOMENT, THRUST, meaning};
use crate::arch::Side;
use crate::arch::bridge::{Bridge, Cut, Direction, Force, Height, Profile, Section, Shape, Theory};
use crate::catalogue::group::{Batch, Function, Group, Point, equation};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::language::Phrase;

static T_OVER_RISE: Parameter = ratio(
    "t_over_rise",
    "t/f",
    Phrase::new("height of the load above the springings over the rise", "Lasthöhe über den Kämpfern zur Pfeilhöhe"),
    (Unbounded, Unbounded),
    (1.0, 1.5),
    Some(1.0),
);

static ARM_OVER_SPAN: Parameter = ratio(
    "arm_over_span",
    "t′/l",
    Phrase::new("height of the load above the axis over the span", "Lasthöhe über der Achse zur Stützweite"),
    (Unbounded, Unbounded),
    (0.0, 0.1),
    None,
);

static B_OVER_D: Parameter = ratio(
    "b_over_d",
    "b/d",
    Phrase::new("width of the section over its depth", "Gewölbebreite zur Gewölbestärke"),
    (Excluded(0.0), Included(1000.0)),
    (1.0, 6.0),
    None,
);

static INPUTS: [Input; 5] =
    [&[&RISE_OVER_SPAN], &[&D_OVER_SPAN], &[&POSITION], &[&T_OVER_RISE, &ARM_OVER_SPAN], &[&B_OVER_D]];

/// Name, symbol, definition and meaning.
type Declared = (&'static str, &'static str, &'static str, [&'static str; 2]);

const IN_PLANE: [Declared; 5] = [
    ("A", "A′", "A/P", LIFT),
    ("H", "H′", "H_{1}/P", THRUST),
    ("M_springing", "M′_{K}", "M_{K}/(P·l)", SPRINGING_MOMENT),
    ("M_crown", "M′_{S}", "M_{S}/(P·l)", CROWN_MOMENT),
    ("deflection", "δ′", "δ·EJ/(P·l³)", ["downward movement of the crown", "Scheitelsenkung"]),
];

const ACROSS: [Declared; 5] = [
    ("A", "K′_{3}", "K_{3}/P", ["transverse reaction at the left springing", "Querkraft am linken Kämpfer"]),
    ("T_springing", "T′_{K}", "M_{1,K}/(P·l)", ["torsion at the left springing", "Torsion am linken Kämpfer"]),
    (
        "M_springing",
        "M′_{K}",
        "M_{2,K}/(P·l)",
        ["lateral moment at the left springing", "Querbiegung am linken Kämpfer"],
    ),
    ("M_crown", "M′_{S}", "M_{2,S}/(P·l)", ["lateral moment at the crown", "Querbiegung im Scheitel"]),
    ("deflection", "δ′", "δ·EJ_{2}/(P·l³)", ["movement of the crown with the load", "seitlicher Scheitelweg"]),
];

pub(super) fn groups() -> impl Iterator<Item = Group> {
    Direction::ALL.into_iter().map(|direction| {
        let (declared, load, equations, inputs) = match direction {
            Direction::Vertical => (IN_PLANE, ["downward load", "lotrechte Last"], "8, 12, 14", 3),
            Direction::Longitudinal => (IN_PLANE, ["load toward the left", "Längslast nach links"], "6, 18", 4),
            Direction::Transverse => (ACROSS, ["transverse load", "Querlast"], "21, 27", 5),
        };
        let declare = |(name, symbol, definition, what): Declared| Function {
            name: format!("gaber.{}.{name}", direction.name()),
            symbol: symbol.to_owned(),
            meaning: meaning(what, load),
            definition: definition.to_owned(),
            source: equation("Gaber 1914", equations),
            inputs: INPUTS[..inputs].to_vec(),
        };
        let kernel = move |batch: &Batch, columns: &mut [Vec<f64>]| {
            batch.fill(columns, |point| values(direction, point, batch.wants(4)).unwrap_or([f64::NAN; 5]));
        };
        Group {
            functions: declared.map(declare).into(),
            short_names: false,
            search: None,
            joint_bounds: Vec::new(),
            kernel: Box::new(kernel),
        }
    })
}

/// For a span, modulus and load of one. A load at the crown counts as just right of it.
fn values(direction: Direction, point: Point, wants_deflection: bool) -> Option<[f64; 5]> {
    let (rise, depth, position) = (point.value(&RISE_OVER_SPAN), point.value(&D_OVER_SPAN), point.value(&POSITION));
    let width = depth * point.get(&B_OVER_D).unwrap_or(1.0);
    let section = Section::solid(Profile::Constant(depth), Profile::Constant(width), 1.0);
    let bridge = Bridge::new(Shape::Circle.axis(1.0, [rise; 2])?, section, Theory::GABER);
    let level = point.get(&T_OVER_RISE).map(|share| Height::Level(share * rise));
    let height = level.unwrap_or(Height::AboveAxis(point.get(&ARM_OVER_SPAN).unwrap_or(0.0)));
    let t = bridge.t_at(position * bridge.span());
    let state = bridge.carry(&Force::unit(direction, height, t).into()).ok()?;
    let crown = state.forces(Cut::inside(bridge.at(0.0)));
    let deflection =
        |lever: f64| if wants_deflection { state.deflection() * width * depth * lever * lever / 12.0 } else { 0.0 };
    Some(if direction == Direction::Transverse {
        let [shear, torsion, bending] = state.at_abutment(Side::Left).into();
        [shear, torsion, bending, crown[2], deflection(width)]
    } else {
        let reaction = state.reaction(Side::Left);
        [reaction.vertical, reaction.thrust, reaction.moment, crown[0], deflection(depth)]
    })
}
