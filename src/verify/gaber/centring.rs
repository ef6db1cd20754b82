//! The centring of the Tennetschlucht bridge: Listen 36 to 38.

use super::Recomputed;
use crate::case::{Case, Model};
use crate::error::Result;

/// The bending of o2 and o3 without the auxiliary posts, in kg/cm², as he gives it before Abb. 50.
const WITHOUT_POSTS: [(&str, f64); 2] = [("o2", 46.7), ("o3", 72.3)];
/// He multiplies the stresses by this, for the shocks of the work.
const LOAD_FACTOR: f64 = 1.5;

pub(super) fn add(values: &mut Recomputed) -> Result<()> {
    let mut case: Case = include_str!("../../../examples/centring.toml").parse()?;
    let Model::Centring(truss) = case.model()? else { return Ok(()) };
    for (name, chord) in truss.names.iter().zip(&truss.centring.chords) {
        values.add("Liste 36", name, [("eta s/(F m^2)", chord.weight())]);
    }
    // He numbers the loads from the right.
    let mut thrusts = [("thrust from T4, T5", 0.0), ("thrust from T1, T2", 0.0)];
    for joint in &truss.joints {
        let [vertical, longitudinal] = truss.ordinates(joint);
        values.add("Liste 36", joint.x, [("H", vertical)]);
        values.add("after Liste 36", joint.x, [("1 + H'", 1.0 - longitudinal)]);
        thrusts[usize::from(2.0 * joint.x > truss.centring.span)].1 += joint.longitudinal * longitudinal;
    }
    values.add("after Liste 36", "", thrusts);
    for member in truss.solve()?.members {
        let stresses = [("sigma", member.stress), ("1.5 sigma", LOAD_FACTOR * member.stress)];
        values.add("Liste 37", &member.name, [("N", member.force), stresses[0], stresses[1]]);
        values.add("Liste 38", &member.name, [("edge stress", member.edge_stress)]);
        member.safety.into_iter().for_each(|safety| values.add("Liste 38", &member.name, [("safety", safety)]));
    }
    for (name, bending) in WITHOUT_POSTS {
        case = case.set(&format!("members.{name}.bending"), bending)?;
    }
    let Model::Centring(truss) = case.model()? else { return Ok(()) };
    for member in truss.solve()?.members {
        let found = [("edge stress", member.edge_stress), ("safety", member.safety.unwrap_or(f64::NAN))];
        values.add("Liste 38", format!("{} without posts", member.name), found);
    }
    Ok(())
}
