//! Coefficients of rings: their forces, the terms of a hand calculation, and the thickness laws.

mod coefficients;
mod dam;
mod load_terms;
mod sized;
mod stresses;
mod thickness;
mod unit_loads;

use std::ops::Bound::{Excluded, Included, Unbounded};

pub(crate) use stresses::branches;

use super::group::{Group, Point};
use super::parameter::{Domain, Input, Parameter, ratio};
use crate::arch::ring::Abutment;
use crate::catalogue::words;

pub(super) fn groups() -> Vec<Group> {
    let of_rings = coefficients::groups().chain(stresses::groups()).chain(load_terms::groups());
    of_rings
        .chain(thickness::groups())
        .chain(unit_loads::groups())
        .chain(sized::groups())
        .chain([dam::group()])
        .collect()
}

/// The inputs that give Vogt's abutment.
static ROCK: [Input; 4] = [&[&MU], &[&K1], &[&K2], &[&K3]];

/// The abutment of a ring with E = 1.
fn abutment(point: Point) -> Abutment {
    Abutment::upright(point.value(&MU), [&K1, &K2, &K3].map(|k| point.value(k)))
}

/// At 2 the air face shrinks to a point. Below 1e-4 the moments, which fall as d², drown in rounding.
const SLENDERNESS: Domain = (Included(1e-4), Excluded(2.0));
const NOT_NEGATIVE: Domain = (Included(0.0), Unbounded);
const SHARE: Domain = (Included(0.0), Included(1.0));

static D_OVER_R: Parameter = ratio("d_over_r", "d/r", words::D_OVER_R, SLENDERNESS, (0.025, 0.5), None);

static D_OVER_B: Parameter = ratio("d_over_b", "d/b", words::D_OVER_B, SLENDERNESS, (0.05, 0.8), None);

static MU: Parameter = ratio("mu", "μ", words::MU, NOT_NEGATIVE, (0.0, 5.0), None);

static K1: Parameter = ratio("k1", "k_{1}", words::K1, NOT_NEGATIVE, (4.0, 6.0), Some(Abutment::LIEURANCE[0]));

static K2: Parameter = ratio("k2", "k_{2}", words::K2, NOT_NEGATIVE, (1.0, 3.0), Some(Abutment::LIEURANCE[1]));

static K3: Parameter = ratio("k3", "k_{3}", words::K3, NOT_NEGATIVE, (1.0, 3.0), Some(Abutment::LIEURANCE[2]));

static SECTION: Parameter = ratio("section", "φ/φ_{K}", words::SECTION, SHARE, (0.0, 1.0), None);

static SECTION_OR_CROWN: Parameter = ratio("section", "φ/φ_{K}", words::SECTION, SHARE, (0.0, 1.0), Some(0.0));

static LOAD_START: Parameter =
    ratio("load_start", "φ_{0}/φ_{K}", words::LOAD_START, (Included(0.0), Excluded(1.0)), (0.0, 0.75), Some(0.0));
