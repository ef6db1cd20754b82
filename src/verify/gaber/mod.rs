//! The final results printed in Gaber 1914, against the Langenbrand arch in his 16 segments.
//!
//! Each part returns the values that it can recompute, under the place, the quantity and the point
//! by which figures.csv lists them.

mod abutments;
mod centring;
mod lines;
mod loads;
mod wind;

use std::collections::HashMap;

use super::printed::{Figure, figures};
use crate::arch::JointLoad;
use crate::arch::bridge::{Bridge, Profile};
use crate::case::BridgeCase;
use crate::error::Result;

/// Gaber sums over this many segments, whose ends are his points 0 to 16.
const SEGMENTS: usize = 16;

const REASONS: [(&str, &str); 18] = [
    ("G1", "G1: the numerator of the transverse W2 in eq. 25 lacks the term ∫ y sin φ cos φ ds/J3"),
    ("G2", "G2: eq. 18 has the span in place of the load's height in its 1/(Fr²) terms, and a false constant in H0"),
    ("G3", "G3: he puts the redundants of the curved bar into the work of the straight one, where eq. 14 is exact"),
    ("G4", "G4: eq. 36 leaves out the free rise of the warmed arch"),
    ("G5", "G5: his own numbers give −12.71, and the signs are those of a warmer intrados, not extrados"),
    ("G6", "G6: the bending part of eq. 16 mixes dimensions"),
    ("G7", "G7: his A by eq. 19 is 0.001 too large at most points, and M1 follows it"),
    ("G8", "G8: M2 of eq. 31 is hogging, but he adds it as sagging"),
    ("figure", "a single wrong figure, of the author, the printer or our copy"),
    ("v", "he has v = 17.800 m at the crown, where his own forces give 17.779 m"),
    ("drawn", "he read the ordinates off drawings; computed for the distributed weight"),
    ("crown stress", "Liste 25 has −5.94 for the same stress"),
    ("o1", "the figure fits a length of 4.0 m, but the list gives 3.90 m"),
    ("spandrel", "the places of the 13 spandrel loads stand only in a figure that was not at hand"),
    ("train", "the train stands only in Abb. 24, which was not at hand"),
    ("exchanged", "the forces of d2 and d3 are exchanged: his own o2 and o3 need 2.6 t and 3.2 t at their joints"),
    ("sides", "the sides of the section stand only in Abb. 51, which was not at hand"),
    ("centring loads", "the vertical loads stand only in Abb. 50, which was not at hand"),
];

/// This many t/m² make one kg/cm².
const PER_STRESS: f64 = 10.0;

/// Recomputed values by place, quantity and point.
#[derive(Default)]
struct Recomputed(HashMap<(&'static str, &'static str, String), f64>);

impl Recomputed {
    fn add<const N: usize>(&mut self, place: &'static str, at: impl ToString, values: [(&'static str, f64); N]) {
        self.0.extend(values.map(|(quantity, value)| ((place, quantity, at.to_string()), value)));
    }
}

pub(super) fn rows() -> Result<Vec<Figure>> {
    let model = BridgeCase::parse(include_str!("../../../examples/langenbrand.toml"), Some(SEGMENTS))?;
    let mut values = Recomputed::default();
    lines::add(&model, &mut values)?;
    loads::add(&model, &mut values)?;
    abutments::add(&model.bridge, &mut values)?;
    wind::add(&model, &mut values)?;
    centring::add(&mut values)?;
    add_cracked_joint(&mut values);
    let mut figures = figures(include_str!("figures.csv"), &REASONS)?;
    for figure in &mut figures {
        figure.computed = values.0.get(&(figure.place.as_str(), figure.quantity.as_str(), figure.at.clone())).copied();
    }
    Ok(figures)
}

/// The arch with the depths of Liste 2, a parabola, from which he takes weights and stresses. His
/// integrals use two circles, which lie up to 15 mm from it.
fn as_listed(bridge: &Bridge) -> Bridge {
    let mut listed = bridge.clone();
    listed.section.depth = Profile::Power { crown: 1.8, springings: [2.6; 2], power: 2.0 };
    listed
}

/// The right springing in section 2.I.G. His loads are not at hand, so it starts from the stresses of Liste 26.
fn add_cracked_joint(values: &mut Recomputed) {
    // These are the stresses from dead load with traffic, from temperature and from braking, in kg/cm².
    const INTRADOS: [f64; 3] = [-34.54, -2.82, -0.98];
    const EXTRADOS: [f64; 3] = [0.23, 2.95, 0.98];
    const WIND: f64 = 3.13;
    let joint = JointLoad::of_edges([INTRADOS, EXTRADOS].map(|parts| -parts.iter().sum::<f64>()));
    let cracked = joint.stress().unwrap_or(f64::NAN);
    values.add("G", SEGMENTS, [("compression in the cracked joint", cracked), ("the same with wind", cracked + WIND)]);
}
