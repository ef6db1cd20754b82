//! The constants and the influence lines: Listen 3–22 and 32.

use super::{Recomputed, SEGMENTS};
use crate::arch::bridge::{Bridge, Hyperbolas, LoadDirection, Ordinates, Reaction, Theory};
use crate::arch::{Plane, Side};
use crate::case::bridge::BridgeCase;
use crate::error::Result;

pub(super) fn add(model: &BridgeCase, values: &mut Recomputed) -> Result<()> {
    constants(&model.bridge, values)?;
    vertical(model, values)?;
    deflections(model, values)?;
    longitudinal(model, values)?;
    transverse(model, values)
}

fn constants(bridge: &Bridge, values: &mut Recomputed) -> Result<()> {
    let rise = bridge.rise(Side::Left);
    values.add("A", "", [("l", bridge.span()), ("f", rise), ("arc length", bridge.length())]);
    // c is measured from the centre of the circle.
    let chord = 1.0 / bridge.at(0.0).curvature - rise;
    for (plane, places) in [(Plane::In, ["B", "C.1", "C.1"]), (Plane::Out, ["E.1", "E.1", "E.2"])] {
        let centre = bridge.centre(plane)?;
        let [first, second, third] = centre.denominators();
        values.add(places[0], "", [("c", chord + centre.place[1])]);
        values.add(places[1], "", [("k", centre.place[1])]);
        values.add(places[2], "", [("N1", first), ("N2", second), ("N3", third)]);
    }
    let straight = bridge.under(Theory { is_curved: false, ..bridge.theory }).centre(Plane::In)?;
    values.add("B", "", [("c without the 1/(F r^2) term", chord + straight.place[1])]);
    Ok(())
}

fn vertical(model: &BridgeCase, values: &mut Recomputed) -> Result<()> {
    let bridge = &model.bridge;
    let (centre, shortcut) = (bridge.centre(Plane::In)?, Hyperbolas::new(bridge)?);
    let mut left_half = Vec::new();
    for (n, &t) in model.points.iter().enumerate() {
        let force = model.unit_force(LoadDirection::Vertical, t);
        let (state, [x, _]) = (bridge.carry(&force.into())?, bridge.place(&bridge.at(t)));
        let [m0, h0, g] = Ordinates::new(&centre, &state, &force).additional;
        values.add("Liste 3", n, [("-M0", -m0)]);
        values.add("Liste 4", n, [("H0", h0)]);
        values.add("Liste 5", n, [("G", g)]);
        values.add("Liste 6", n, [("M0", m0), ("H0", h0), ("G", g)]);
        left_half.extend((t <= 0.0).then_some((x, [m0, h0, g])));

        let [m1, a, h1] = state.reaction(Side::Left).values();
        values.add("Liste 9", n, [("M1", m1), ("A", a), ("H1", h1), ("v", state.intersection()[1]), ("f", m1 / h1)]);
        values.add("Liste 32", n, [("M1 exact", m1), ("A exact", a), ("H1 exact", h1)]);
        let Reaction { moment, vertical, thrust } = shortcut.reaction(x);
        values.add("Liste 32", n, [("M1 hyperbola", moment), ("A hyperbola", vertical), ("H1 hyperbola", thrust)]);
    }
    for (line, name) in ["half-span area of M0", "half-span area of H0", "half-span area of G"].into_iter().enumerate()
    {
        let trapezoids =
            left_half.windows(2).map(|ends| (ends[1].0 - ends[0].0) * ends[0].1[line].midpoint(ends[1].1[line]));
        values.add("C.3", "", [(name, trapezoids.sum())]);
    }
    let (branch, v) = (shortcut.branches[0], shortcut.height);
    values.add("K.2", "", [("p", branch.p), ("q", branch.q), ("v", v), ("c", branch.asymptote[0] - v)]);
    Ok(())
}

/// He splits the work of the straight bar into that of M, N and Q.
fn deflections(model: &BridgeCase, values: &mut Recomputed) -> Result<()> {
    let (bridge, modulus) = (&model.bridge, model.bridge.crown_modulus());
    let loaded = |t: f64| model.under_unit_load(LoadDirection::Vertical, t);
    let (crown, straight) = (loaded(0.0)?, Theory { is_curved: false, ..bridge.theory });
    for (n, &t) in model.points.iter().enumerate() {
        let state = loaded(t)?;
        let work = |theory| state.work_with(&crown, &bridge.under(theory)).map(|work| work * modulus);
        let (whole, no_shear) = (work(straight)?, work(Theory { shear: 0.0, ..straight })?);
        let of_normal = whole - work(Theory { shortens: false, ..straight })?;
        values.add("Liste 10", n, [("E d (M and N only)", no_shear)]);
        let parts = [("N part of E d", of_normal), ("Q part of E d", whole - no_shear)];
        values.add("Liste 11", n, [("E d", state.deflection() * modulus), parts[0], parts[1]]);
    }
    Ok(())
}

fn longitudinal(model: &BridgeCase, values: &mut Recomputed) -> Result<()> {
    let (bridge, centre) = (&model.bridge, model.bridge.centre(Plane::In)?);
    for (n, &t) in model.points.iter().enumerate() {
        let force = model.unit_force(LoadDirection::Longitudinal, t);
        let [m0, h0, g] = Ordinates::new(&centre, &bridge.carry(&force.into())?, &force).additional;
        for place in ["D.1", "Liste 13", "Liste 14", "Liste 15", "Liste 16"] {
            values.add(place, n, [("M0", m0), ("H0", h0), ("G", g)]);
        }
        if t > 0.0 {
            continue;
        }
        let (Ordinates { additional: mut simplified, .. }, [left, right]) =
            Ordinates::simplified(bridge, &centre, &force)?;
        // The mirror image of this load points to the right, so its forces change sign.
        let (mut own, mirrored) = (left.values(), right.values().map(|value| -value));
        if t == 0.0 {
            // At the crown he takes W₁ and W₂ from symmetry, eq. 20, which eq. 19 misses by a little.
            simplified[..2].copy_from_slice(&[m0, h0]);
            own = std::array::from_fn(|force| own[force].midpoint(mirrored[force]));
        }
        let [m0, h0, g] = simplified;
        values.add("Liste 13", n, [("M0 by eq. 19", m0)]);
        values.add("Liste 14", n, [("H0 by eq. 19", h0)]);
        values.add("Liste 15", n, [("G by eq. 19", g)]);
        for (n, [m1, a, h1]) in [(SEGMENTS - n, mirrored), (n, own)] {
            values.add("Liste 17", n, [("M1 by eq. 19", m1), ("A by eq. 19", a), ("H1 by eq. 19", h1)]);
        }
    }
    Ok(())
}

fn transverse(model: &BridgeCase, values: &mut Recomputed) -> Result<()> {
    let centre = model.bridge.centre(Plane::Out)?;
    for (n, &t) in model.points.iter().enumerate() {
        let force = model.unit_force(LoadDirection::Transverse, t);
        let [w1, w2, w3] = Ordinates::new(&centre, &model.bridge.carry(&force.into())?, &force).basic;
        for place in ["Liste 19", "Liste 20", "Liste 21", "Liste 22"] {
            values.add(place, n, [("W1", w1), ("W2", w2), ("W3", w3)]);
        }
    }
    Ok(())
}
