//! The yielding of the abutment blocks under the dead load: section 2.I.C.10, eqs. 15–17.
//!
//! As in his calculation, the springing forces are those that he prints, and each of M, N and Q
//! causes only its own movement.

use super::Recomputed;
use crate::arch::bridge::{Action, Block, Bridge, Support, Theory};
use crate::arch::{Plane, Side, Vector};
use crate::error::Result;

/// The sagging moment, the upward force and the thrust at the left and the right springing.
const FORCES: [[f64; 3]; 2] = [[-296.0, 1700.0, 1411.0], [-575.0, 1743.0, 1411.0]];
/// The length of each block, and its depth at the base.
const BLOCKS: [[f64; 2]; 2] = [[4.5, 9.0], [7.5, 8.0]];

pub(super) fn add(bridge: &Bridge, values: &mut Recomputed) -> Result<()> {
    let movements = Side::BOTH.map(|side| {
        let ([moment, vertical, thrust], [length, base]) = (FORCES[side.index()], BLOCKS[side.index()]);
        let (cos, sin) = (bridge.springing(side).cos, bridge.springing(side).sin.abs());
        let (normal, shear) = (vertical * sin + thrust * cos, vertical * cos - thrust * sin);
        values.add("C.10", side.name(), [("P", normal), ("Q", shear)]);

        // With a modulus of one, the movements are his E·Δ.
        let block = Some(Block { length, depths: [2.6, base], width: 5.4, modulus: 1.0 });
        let support = Support { block, ..Support::default() };
        let yielding = |theory| support.compliance(Plane::In, theory, side).diagonal();
        let [turn, along, across] = yielding(bridge.theory).component_mul(&Vector::new(moment, normal, shear)).into();
        let by_bending = yielding(Theory { shear: 0.0, ..bridge.theory })[2] * shear;
        let (outward, downward) = (along * cos - across * sin, along * sin + across * cos);
        values.add("C.10", side.name(), [("E dl0", along), ("E dh' (shear)", across - by_bending)]);
        values.add("C.10", side.name(), [("E x outward movement", outward), ("E x settlement", downward)]);
        values.add("C.10 eq. 16", side.name(), [("E dh'' (bending)", by_bending)]);
        values.add("C.10 eq. 15", side.name(), [("E dphi", turn * side.sign())]);
        Vector::new(-turn * side.sign(), outward * side.sign(), -downward) / bridge.crown_modulus()
    });
    let state = bridge.solve(&Action::Settlement(movements))?;
    let [left, right] = Side::BOTH.map(|side| state.reaction(side));
    let at_centre = bridge.centre(Plane::In)?.moment(&state);
    values.add("C.10 eq. 17", "", [("delta M0", at_centre), ("delta H0", left.thrust), ("delta G", left.vertical)]);
    values.add("C.10 eq. 17", "", [("delta M1", left.moment), ("delta M2 (sagging +)", right.moment)]);
    Ok(())
}
