//! `dam.RESULT`: how much of the water load the rings of a [`TypicalDam`] take.

use std::collections::HashMap;
use std::ops::Bound::Included;

use super::{K1, K2, K3, MU, ROCK, SHARE, abutment};
use crate::arch::dam::{RingLoads, TypicalDam};
use crate::catalogue::circle::{HALF_ANGLE, PHI_K};
use crate::catalogue::group::{Batch, Function, Group, JointBound, Point};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::catalogue::words;
use crate::language::Phrase;
use crate::numeric::Angle;

static DEPTH: Parameter = ratio("depth_over_h", "z/H", words::DEPTH, SHARE, (0.0, 1.0), None);

static CREST_CHORD: Parameter =
    ratio("crest_chord_over_h", "l_{0}/H", words::CREST_CHORD, (Included(0.1), Included(20.0)), (1.0, 6.0), None);

static FOOT_CHORD: Parameter = ratio(
    "foot_over_crest_chord",
    "l_{H}/l_{0}",
    words::FOOT_CHORD,
    (Included(0.05), Included(1.0)),
    (0.2, 1.0),
    Some(0.3),
);

static FOOT_THICKNESS: Parameter =
    ratio("foot_d_over_h", "d_{H}/H", words::FOOT_THICKNESS, (Included(0.01), Included(1.0)), (0.1, 0.3), Some(0.2));

static CREST_THICKNESS: Parameter = ratio(
    "crest_over_foot_d",
    "d_{0}/d_{H}",
    words::CREST_THICKNESS,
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
        source: words::DAM_SOURCE,
        inputs: at.into_iter().chain(SHAPE).chain([HALF_ANGLE]).chain(ROCK).collect(),
    };
    let functions = vec![
        declare("p_ring", "π_{B}", "p_{B} / (γ H)", words::RING_PRESSURE, Some(AT)),
        declare("share", "η_{B}", "∫ p_{B} dz / ∫ γ z dz", words::SHARE_OF_RINGS, None),
    ];
    Group::new(functions, evaluate).within(vec![AIR_FACE_EXISTS])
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
