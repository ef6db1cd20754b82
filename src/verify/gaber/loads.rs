//! Self-weight and temperature: sections 2.I.C and F, and Listen 24 and 25.

use super::{PER_STRESS, Recomputed, as_listed};
use crate::arch::bridge::{Action, Bridge, Cut, Force, Height, LoadDirection, Loads, State};
use crate::arch::{Plane, Side};
use crate::case::MILLI;
use crate::case::bridge::BridgeCase;
use crate::error::Result;

/// The weight of the masonry, in t/m³.
const UNIT_WEIGHT: f64 = 2.4;
/// The masonry's strain per kelvin.
const EXPANSION: f64 = 8.3e-6;
/// The distributed weight of each half is taken in this many slices.
const SLICES: i32 = 64;
/// How far the crown sank when the centring was struck, in m.
const MEASURED_DROP: f64 = 0.0085;

pub(super) fn add(model: &BridgeCase, values: &mut Recomputed) -> Result<()> {
    let (bridge, listed) = (&model.bridge, as_listed(&model.bridge));
    let mut converged = bridge.clone();
    converged.joints = None;

    let own_weight = Loads { unit_weight: UNIT_WEIGHT, ..Loads::default() };
    let [moment, vertical, thrust] = converged.carry(&own_weight)?.reaction(Side::Left).values();
    values.add("C.10", "", [("self-weight M1", moment), ("self-weight A", vertical), ("self-weight H", thrust)]);
    let on_points = weights(&listed, model.points.iter().map(|&t| (t, 1.0 / 8.0)));
    let drop = bridge.carry(&on_points)?.deflection() * bridge.crown_modulus();
    let modulus = drop / MEASURED_DROP / PER_STRESS;
    values.add("C.8", "", [("E d under self-weight", drop), ("E from 8.5 mm, kg/cm2", modulus)]);

    // The stiffness is that of one law of depth and the weight that of the other, so the weight goes in thin slices.
    let count = f64::from(SLICES);
    let slices = (-SLICES..SLICES).map(|index| ((f64::from(index) + 0.5) / count, 1.0 / count));
    let (heavy, warm) = (converged.carry(&weights(&listed, slices))?, bridge.solve(&Action::Expansion(EXPANSION))?);
    for (n, &t) in model.points.iter().enumerate() {
        let (cut, slice) = (Cut::inside(bridge.at(t)), listed.section.at(&bridge.at(t)));
        let stresses = |state: &State| slice.edge_stresses(state.forces(cut)).map(|stress| stress / PER_STRESS);
        for (edge, place) in ["Liste 24", "Liste 25"].into_iter().enumerate() {
            values.add(place, n, [("self-weight stress kg/cm2", stresses(&heavy)[edge])]);
            values.add(place, n, [("abs temperature stress 10 K", 10.0 * stresses(&warm)[edge].abs())]);
        }
        values.add("C.7", n, [("self-weight stress, crown intrados", stresses(&heavy)[1])]);
    }
    values.add("F.1", "", [("H per K", warm.reaction(Side::Left).thrust)]);
    values.add("F.3", "", [("crown movement mm per K", warm.deflection() * MILLI)]);

    let uneven = bridge.solve(&Action::Gradient(EXPANSION))?;
    let [moment, _, thrust] = uneven.reaction(Side::Left).values();
    values.add("F.2", "", [("M0", bridge.centre(Plane::In)?.moment(&uneven)), ("H0", thrust), ("M1", moment)]);
    Ok(())
}

/// The weights of pieces of the arch, each given by its middle t and its length dt.
fn weights(bridge: &Bridge, pieces: impl Iterator<Item = (f64, f64)>) -> Loads {
    let force = |(t, dt): (f64, f64)| {
        let point = bridge.at(t);
        let size = UNIT_WEIGHT * bridge.section.at(&point).area * point.speed * dt;
        Force { size, ..Force::unit(LoadDirection::Vertical, Height::AXIS, t) }
    };
    Loads { forces: pieces.map(force).collect(), ..Loads::default() }
}
