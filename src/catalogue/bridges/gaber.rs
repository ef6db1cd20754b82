//! Influence lines of the clamped circular arch of constant rectangular section, as a curved bar
//! with normal and shear force: Gaber 1914.
//!
//! Each value is right to 1e-12 of its line's peak for f/l ≥ 0.01.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};

use super::{D_OVER_SPAN, POSITION, RISE_OVER_SPAN};
use crate::arch::bridge::{Bridge, Force, Height, LoadDirection, Profile, Section, Shape, Theory, UniformCircle};
use crate::catalogue::group::{Batch, Function, Group, Point, equation};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::catalogue::words;
use crate::language::Phrase;

static T_OVER_RISE: Parameter =
    ratio("t_over_rise", "t/f", words::T_OVER_RISE, (Unbounded, Unbounded), (1.0, 1.5), Some(1.0));

static ARM_OVER_SPAN: Parameter =
    ratio("arm_over_span", "t′/l", words::ARM_OVER_SPAN, (Unbounded, Unbounded), (0.0, 0.1), None);

static B_OVER_D: Parameter =
    ratio("b_over_d", "b/d", words::B_OVER_D, (Excluded(0.0), Included(1000.0)), (1.0, 6.0), None);

static INPUTS: [Input; 5] =
    [&[&RISE_OVER_SPAN], &[&D_OVER_SPAN], &[&POSITION], &[&T_OVER_RISE, &ARM_OVER_SPAN], &[&B_OVER_D]];

/// Name, symbol, definition and meaning.
type Declared = (&'static str, &'static str, &'static str, Phrase);

const IN_PLANE: [Declared; 5] = [
    ("A", "A′", "A/P", words::LIFT),
    ("H", "H′", "H_{1}/P", words::THRUST),
    ("M_springing", "M′_{K}", "M_{K}/(P·l)", words::SPRINGING_MOMENT),
    ("M_crown", "M′_{S}", "M_{S}/(P·l)", words::CROWN_MOMENT),
    ("deflection", "δ′", "δ·EJ/(P·l³)", words::CROWN_SETTLEMENT),
];

const ACROSS: [Declared; 5] = [
    ("A", "K′_{3}", "K_{3}/P", words::TRANSVERSE_REACTION),
    ("T_springing", "T′_{K}", "M_{1,K}/(P·l)", words::SPRINGING_TORSION),
    ("M_springing", "M′_{K}", "M_{2,K}/(P·l)", words::LATERAL_SPRINGING_MOMENT),
    ("M_crown", "M′_{S}", "M_{2,S}/(P·l)", words::LATERAL_CROWN_MOMENT),
    ("deflection", "δ′", "δ·EJ_{2}/(P·l³)", words::LATERAL_MOVEMENT),
];

pub(super) fn groups() -> impl Iterator<Item = Group> {
    LoadDirection::ALL.into_iter().map(|direction| {
        let (declared, load, equations, inputs) = match direction {
            LoadDirection::Vertical => (IN_PLANE, words::DOWNWARD_LOAD, "8, 12, 14", 3),
            LoadDirection::Longitudinal => (IN_PLANE, words::LEFTWARD_LOAD, "6, 18", 4),
            LoadDirection::Transverse => (ACROSS, words::TRANSVERSE_LOAD, "21, 27", 5),
        };
        let declare = |(name, symbol, definition, what): Declared| Function {
            name: format!("gaber.{}.{name}", direction.name()),
            symbol: symbol.to_owned(),
            meaning: words::of_case(what, &load),
            definition: definition.to_owned(),
            source: equation("Gaber 1914", equations),
            inputs: INPUTS[..inputs].to_vec(),
        };
        Group::new(declared.map(declare).into(), move |batch, columns| evaluate(direction, batch, columns))
    })
}

/// The dimensions of an arch with a span of one.
#[derive(Clone, Copy)]
struct Dimensions {
    rise: f64,
    depth: f64,
    width: f64,
}

impl Dimensions {
    fn at(point: Point) -> Self {
        let depth = point.value(&D_OVER_SPAN);
        Self { rise: point.value(&RISE_OVER_SPAN), depth, width: depth * point.get(&B_OVER_D).unwrap_or(1.0) }
    }

    fn solved(self, direction: LoadDirection) -> Option<Box<UniformCircle>> {
        let section = Section::solid(Profile::Constant(self.depth), Profile::Constant(self.width), 1.0);
        let bridge = Bridge::new(Shape::Circle.axis(1.0, [self.rise; 2])?, section, Theory::GABER);
        UniformCircle::new(bridge, direction.plane()).map(Box::new)
    }
}

/// Each arch of the batch is solved once, whatever the order of the points.
fn evaluate(direction: LoadDirection, batch: &Batch, columns: &mut [Vec<f64>]) {
    let mut arches = BTreeMap::new();
    batch.fill(columns, |point| {
        let dimensions = Dimensions::at(point);
        let key = [dimensions.rise, dimensions.depth, dimensions.width].map(f64::to_bits);
        let arch = arches.entry(key).or_insert_with(|| dimensions.solved(direction));
        arch.as_ref().map_or([f64::NAN; 5], |arch| values(arch, dimensions, direction, point))
    });
}

/// The functions for a span, a modulus and a load of one. A load at the crown counts as just right of it.
fn values(arch: &UniformCircle, dimensions: Dimensions, direction: LoadDirection, point: Point) -> [f64; 5] {
    let Dimensions { rise, depth, width } = dimensions;
    let level = point.get(&T_OVER_RISE).map(|share| Height::Level(share * rise));
    let height = level.unwrap_or(Height::AboveAxis(point.get(&ARM_OVER_SPAN).unwrap_or(0.0)));
    let effects = arch.effects(&Force::unit(direction, height, arch.t_at(point.value(&POSITION))));
    let times_inertia = |lever: f64| effects.deflection * width * depth * lever * lever / 12.0;
    if direction == LoadDirection::Transverse {
        let [shear, torsion, bending] = effects.at_left_abutment.into();
        [shear, torsion, bending, effects.at_crown[2], times_inertia(width)]
    } else {
        let reaction = effects.left_reaction;
        [reaction.vertical, reaction.thrust, reaction.moment, effects.at_crown[0], times_inertia(depth)]
    }
}
