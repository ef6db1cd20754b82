//! `dam.RESULT`: how much of the water load the rings of a [`TypicalDam`] take.

use std::collections::HashMap;
use std::ops::Bound::Included;

use super::{K1, K2, K3, MU, ROCK, SHARE, abutment};
use crate::arch::dam::{RingLoads, TypicalDam};
use crate::catalogue::circle::{HALF_ANGLE, PHI_K};
use crate::catalogue::group::{Batch, Function, Group, JointBound, Point};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::language::Phrase;
use crate::numeric::Angle;

static DEPTH: Parameter = ratio(
    "depth_over_h",
    "z/H",
    Phrase::new("depth below the crest over the height of the dam", "Tiefe unter der Krone zur Mauerhöhe"),
    SHARE,
    (0.0, 1.0),
    None,
);

static CREST_CHORD: Parameter = ratio(
    "crest_chord_over_h",
    "l_{0}/H",
    Phrase::new("chord at the crest over the height of the dam", "Kronensehne zur Mauerhöhe"),
    (Included(0.1), Included(20.0)),
    (1.0, 6.0),
    None,
);

static FOOT_CHORD: Parameter = ratio(
    "foot_over_crest_chord",
    "l_{H}/l_{0}",
    Phrase::new("chord at the foot over that at the crest", "Sehne an der Sohle zur Kronensehne"),
    (Included(0.05), Included(1.0)),
    (0.2, 1.0),
    Some(0.3),
);

static FOOT_THICKNESS: Parameter = ratio(
    "foot_d_over_h",
    "d_{H}/H",
    Phrase::new("thickness at the foot over the height of the dam", "Stärke an der Sohle zur Mauerhöhe"),
    (Included(0.01), Included(1.0)),
    (0.1, 0.3),
    Some(0.2),
);

static CREST_THICKNESS: Parameter = ratio(
    "crest_over_foot_d",
    "d_{0}/d_{H}",
    Phrase::new("thickness at the crest over that at the foot", "Kronenstärke zur Stärke an der Sohle"),
    (Included(0.05), Included(1.0)),
    (0.15, 0.5),
    Some(0.25),
);

/// The parameters that describe a dam. Points that agree in all of them share one solution.
static OF_DAM: [&Parameter; 9] =
    [&CREST_CHORD, &FOOT_CHORD, &FOOT_THICKNESS, &CREST_THICKNESS, &PHI_K, &MU, &K1, &K2, &K3];

/// Thickness over radius is greatest at the foot.
const AIR_FACE_EXISTS: JointBound = JointBound {
    text: "a ring at the foot thinner than 2r",
    holds: |point| {
        let dam = dam(point);
        dam.thicknesses[1] * dam.half_angle.sin() < dam.chords[1]
    },
};

pub(super) fn group() -> Group {
    static SHAPE: [Input; 4] = [&[&CREST_CHORD], &[&FOOT_CHORD], &[&FOOT_THICKNESS], &[&CREST_THICKNESS]];
    static AT: Input = &[&DEPTH];
    let declare = |name: &str, symbol: &str, definition: &str, meaning: Phrase, at: Option<Input>| Function {
        name: format!("dam.{name}"),
        symbol: symbol.to_owned(),
        meaning,
        definition: definition.to_owned(),
        source: Phrase::new("Kettner 1959, section 1.2.1", "Kettner 1959, Abschnitt 1.2.1"),
        inputs: at.into_iter().chain(SHAPE).chain([HALF_ANGLE]).chain(ROCK).collect(),
    };
    let pressure = Phrase::new(
        "pressure on the ring over the water pressure at the foot",
        "Druck auf den Bogen zum Wasserdruck an der Sohle",
    );
    let share = Phrase::new(
        "share of the water load at the crown that the rings take",
        "Anteil der Bögen an der Wasserlast im Scheitelschnitt",
    );
    Group {
        functions: vec![
            declare("p_ring", "π_{B}", "p_{B} / (γ H)", pressure, Some(AT)),
            declare("share", "η_{B}", "∫ p_{B} dz / ∫ γ z dz", share, None),
        ],
        short_names: false,
        search: None,
        joint_bounds: vec![AIR_FACE_EXISTS],
        kernel: Box::new(evaluate),
    }
}

fn dam(point: Point) -> TypicalDam {
    let (chord, thickness) = (point.value(&CREST_CHORD), point.value(&FOOT_THICKNESS));
    TypicalDam {
        chords: [chord, chord * point.value(&FOOT_CHORD)],
        thicknesses: [thickness * point.value(&CREST_THICKNESS), thickness],
        half_angle: Angle::from_degrees(point.value(&PHI_K)),
        abutment: abutment(point),
    }
}

fn evaluate(batch: &Batch, columns: &mut [Vec<f64>]) {
    // The points of a curve over the depth share one dam.
    let mut solved: HashMap<[u64; 9], Option<RingLoads>> = HashMap::new();
    batch.fill(columns, |point| {
        let key = OF_DAM.map(|parameter| point.value(parameter).to_bits());
        match solved.entry(key).or_insert_with(|| dam(point).ring_loads()) {
            Some(loads) => [loads.at(point.value(&DEPTH)), loads.share()],
            None => [f64::NAN; 2],
        }
    });
}
