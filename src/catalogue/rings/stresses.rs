//! `FAMILY.LOAD.sigma_…`, the edge stresses of a symmetric ring, `FAMILY.water.buckling` and `FAMILY.area`.
//!
//! A stress is N/d ± 6M/d² per S. Compression is positive, as in Kettner 1959, eq. 14.

use super::coefficients::{Facts, Family, LOADS, UniformLoad, coefficients};
use crate::arch::ring::{Response, Ring, SymmetricStresses};
use crate::catalogue::circle::KETTNER;
use crate::catalogue::group::{Function, Group, equation};
use crate::catalogue::words;
use crate::language::Phrase;

/// Name, the index of the symbol, and what it is. W is the water face and L the air face, as in Kettner.
static RESULTS: [(&str, &str, Phrase); 6] = [
    ("sigma_crown_water", "S,W", words::SIGMA_CROWN_WATER),
    ("sigma_crown_air", "S,L", words::SIGMA_CROWN_AIR),
    ("sigma_springing_water", "K,W", words::SIGMA_SPRINGING_WATER),
    ("sigma_springing_air", "K,L", words::SIGMA_SPRINGING_AIR),
    ("sigma_max", "max", words::SIGMA_MAX),
    ("sigma_min", "min", words::SIGMA_MIN),
];

/// The places of `sigma_max` and `sigma_min` among the results.
const SIGMA_MAX: usize = 4;
const SIGMA_MIN: usize = 5;

pub(super) fn groups() -> impl Iterator<Item = Group> {
    Family::ALL.into_iter().flat_map(|family| {
        [stress_group(family), buckling_group(family), area_group(family)]
            .map(|group| group.within(family.joint_bounds()))
    })
}

/// For an extreme stress: whether it is the largest, and the names of the stresses at the ends, where it mostly lies.
pub(crate) fn branches(function: &Function) -> Option<(bool, Vec<String>)> {
    let (ring_and_load, result) = function.name.rsplit_once('.')?;
    let extreme = [SIGMA_MAX, SIGMA_MIN].into_iter().find(|&extreme| RESULTS[extreme].0 == result)?;
    let at_ends = RESULTS[..SIGMA_MAX].iter().map(|(result, ..)| format!("{ring_and_load}.{result}"));
    Some((extreme == SIGMA_MAX, at_ends.collect()))
}

fn stress_group(family: Family) -> Group {
    let Facts { name, equations, ring } = family.facts();
    let mut functions = Vec::new();
    for UniformLoad { name: load, index, stress, meaning: cause } in &LOADS {
        for (result, place, meaning) in &RESULTS {
            let scale = if stress.contains(' ') { format!("({stress})") } else { (*stress).to_owned() };
            functions.push(Function {
                name: format!("{name}.{load}.{result}"),
                symbol: format!("s_{{{place},{index}}}"),
                meaning: words::under_load(meaning, cause, &ring),
                definition: format!("σ_{{{place}}} / {scale}"),
                source: equation(KETTNER, equations),
                inputs: family.inputs(),
            });
        }
    }
    Group::pointwise(functions, move |batch, point| {
        let ring = family.ring(point);
        let responses = coefficients(&ring);
        let of_load = |load: usize| {
            stresses(&ring, responses[load], load == 0, |result| batch.wants(load * RESULTS.len() + result))
        };
        [0, 1, 2].map(of_load).into_iter().flatten()
    })
}

/// The [`RESULTS`] under one load. An extreme is searched for only if it `is_wanted`.
fn stresses(ring: &Ring, response: Response, is_water: bool, is_wanted: impl Fn(usize) -> bool) -> [f64; 6] {
    let mut results = [f64::NAN; 6];
    if (0..results.len()).any(&is_wanted) {
        let stresses = SymmetricStresses::new(ring, response, is_water);
        results[..4].copy_from_slice(stresses.at_ends().as_flattened());
        results[SIGMA_MAX] = if is_wanted(SIGMA_MAX) { stresses.largest() } else { f64::NAN };
        results[SIGMA_MIN] = if is_wanted(SIGMA_MIN) { stresses.smallest() } else { f64::NAN };
    }
    results
}

fn buckling_group(family: Family) -> Group {
    let Facts { name, equations, ring } = family.facts();
    let buckling = Function {
        name: format!("{name}.water.buckling"),
        symbol: "p_{cr}/E".to_owned(),
        meaning: words::of_case(words::BUCKLING_PRESSURE, ring),
        definition: "min {p/E : det(K − p G) = 0}".to_owned(),
        source: equation(KETTNER, equations),
        inputs: family.inputs(),
    };
    Group::pointwise(vec![buckling], move |_, point| [family.ring(point).buckling_pressure()])
}

fn area_group(family: Family) -> Group {
    let Facts { name, equations, ring } = family.facts();
    let area = Function {
        name: format!("{name}.area"),
        symbol: format!("A/{}²", family.length()),
        meaning: words::of_case(words::AREA, ring),
        definition: format!("∫ d ds / {}²", family.length()),
        source: equation(KETTNER, equations),
        inputs: family.shape(),
    };
    Group::pointwise(vec![area], move |_, point| [family.ring(point).symmetric_area()])
}
