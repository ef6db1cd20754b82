//! The wind stresses of sections 0 and 5, exact and simplified: section 2.I.E and Liste 23.

use super::{PER_STRESS, Recomputed, as_listed};
use crate::arch::Side;
use crate::arch::bridge::{Cut, LoadDirection, Outline, Profile, Wind};
use crate::case::bridge::BridgeCase;
use crate::error::Result;

/// The wind's force on the whole bridge, in t. The example has it per length, rounded as he rounds it.
const TOTAL: f64 = 34.6;
/// The wind's force on the train, in t/m.
const ON_TRAIN: f64 = 0.27;
/// Each section, with how far the train reaches onto the bridge when that section fares worst.
const SECTIONS: [(usize, f64); 2] = [(0, 22.0), (5, 27.0)];

pub(super) fn add(model: &BridgeCase, values: &mut Recomputed) -> Result<()> {
    let (bridge, listed) = (&model.bridge, as_listed(&model.bridge));
    // His simplified check takes the arch 0.10 m wider.
    let mut widened = listed.clone();
    widened.section.outline = Outline::Rectangle { width: Profile::Battered { crown: 4.36, batter: 30.0 } };
    let on_bridge = Wind { intensity: model.wind, stretch: [0.0, bridge.span()] };
    let unrounded = Wind { intensity: TOTAL / bridge.span(), ..on_bridge };
    values.add("E.b", "", [("p2", unrounded.per_height(bridge, Side::Left))]);

    for (n, reach) in SECTIONS {
        let (point, on_train) = (bridge.at(model.points[n]), Wind { intensity: ON_TRAIN, stretch: [0.0, reach] });
        let exact = |wind: Wind| -> Result<[f64; 4]> {
            let forces = wind.exact(bridge, model.height(LoadDirection::Transverse))?.forces(Cut::inside(point));
            Ok(listed.section.at(&point).transverse_stresses(forces).values())
        };
        let [nu, tau, first, second] = exact(Wind { intensity: 1.0, ..on_bridge })?.map(f64::abs);
        // At section 5 he has τ₁′ and τ₂′ the other way round.
        let [first, second] = if n == 5 { [second, first] } else { [first, second] };
        values.add("E.4", n, [("abs net area of nu", nu), ("abs net area of tau", tau)]);
        values.add("E.4", n, [("abs net area of tau1'", first), ("abs net area of tau2'", second)]);

        for (wind, names) in
            [(on_bridge, ["abs M' bridge", "abs M'' bridge"]), (on_train, ["abs M' traffic", "abs M'' traffic"])]
        {
            values.add("E.b", n, [(names[0], wind.beam_moment(bridge, &point).abs())]);
            values.add("E.b", n, [(names[1], wind.cantilever_moment(bridge, &point))]);
        }
        let [left, right] = Side::BOTH.map(|side| on_train.beam_moment(bridge, bridge.springing(side)));
        values.add("E.b eq. 31", n, [("M1", left), ("M2", right)]);

        let simplified = [on_bridge, on_train].map(|wind| wind.simplified_stress(&widened, &point));
        let simplified_names = ["abs nu simplified, bridge", "abs nu simplified, traffic", "abs nu simplified, total"];
        let exact = [exact(on_bridge)?[0], exact(on_train)?[0]];
        let exact_names = ["abs nu exact, bridge", "abs nu exact, traffic", "abs nu exact, total"];
        for ([own, train], names) in [(simplified, simplified_names), (exact, exact_names)] {
            let [own, train, both] = [own, train, own + train].map(|stress| stress.abs() / PER_STRESS);
            values.add("Liste 23", n, [(names[0], own), (names[1], train), (names[2], both)]);
        }
    }
    Ok(())
}
