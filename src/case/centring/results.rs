//! The typed results of a centring truss.

use kurbo::Vec2;

use super::words;
use super::{CentringCase, LoadedJoint};
use crate::arch::bridge::{Truss, buckling_stress};
use crate::case::cells::denoised;
use crate::case::findings::{Buckling, BucklingKind, Stress};
use crate::case::summary::Summary;
use crate::error::Result;

/// A member's force below this share of the largest is rounding error.
const NEGLIGIBLE_FORCE: f64 = 1e-12;

/// The results of a centring truss, in the units of its case. Pairs are left, then right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CentringResults {
    /// The upward forces at the hinges.
    pub vertical: [f64; 2],
    /// The forces at the hinges toward the span.
    pub thrusts: [f64; 2],
    /// The members in the order of the case; none if it lists only its chords.
    pub members: Vec<MemberForce>,
    /// The extremes of the members; `None` without any.
    pub summary: Option<Summary>,
}

/// What one member carries.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MemberForce {
    /// Its name, as the case gives it.
    pub name: String,
    /// Its length, in m.
    pub length: f64,
    /// N, positive in compression.
    pub force: f64,
    /// −N/F, so that tension is positive.
    pub stress: f64,
    /// The stress times the load factor, with the bending added in its sense.
    pub edge_stress: f64,
    /// The buckling length over the least radius of gyration, if the member's side is given.
    pub slenderness: Option<f64>,
    /// The buckling stress over the edge stress, if it is also compressed.
    pub safety: Option<f64>,
}

impl CentringCase {
    /// Finds the forces at the hinges and in the members.
    ///
    /// # Errors
    /// If the thrust is not a number, because the members all lie in one line with the hinges.
    pub fn solve(&self) -> Result<CentringResults> {
        let (mut left, mut right, mut thrust, mut push) = (0.0, 0.0, 0.0, 0.0);
        for joint in &self.joints {
            let [vertical, longitudinal] = self.ordinates(joint);
            let on_right = (joint.force * joint.x - joint.longitudinal * joint.y) / self.centring.span;
            (left, right) = (left + joint.force - on_right, right + on_right);
            thrust = thrust + joint.force * vertical + joint.longitudinal * longitudinal;
            push += joint.longitudinal;
        }
        if !f64::is_finite(thrust) {
            return Err(self.members_place.refuse("bridge no span").remedy("check them, and the `chords`"));
        }
        let [left, left_thrust, right, right_thrust] = denoised([left, thrust, right, thrust - push]);
        let members = self.truss.as_ref().map(|truss| self.member_forces(truss, thrust)).unwrap_or_default();
        let summary = self.summary(&members).map(|summary| summary.judged(self.head.allowable));
        Ok(CentringResults { vertical: [left, right], thrusts: [left_thrust, right_thrust], members, summary })
    }

    /// The thrust at the left hinge under a downward and under a leftward unit load at `joint`.
    pub(crate) fn ordinates(&self, joint: &LoadedJoint) -> [f64; 2] {
        match &self.truss {
            Some(truss) if self.centring.chords.is_empty() => {
                [Vec2::new(0.0, -1.0), Vec2::new(-1.0, 0.0)].map(|load| truss.thrust(joint.node, load) + 0.0)
            }
            _ => [self.centring.thrust(joint.x), 1.0 - self.centring.right_share([joint.x, joint.y])],
        }
    }

    fn member_forces(&self, truss: &Truss, thrust: f64) -> Vec<MemberForce> {
        let units = self.head.units;
        let loads: Vec<_> =
            self.joints.iter().map(|joint| (joint.node, -Vec2::new(joint.longitudinal, joint.force))).collect();
        let forces = truss.forces(&loads, thrust);
        let noise = NEGLIGIBLE_FORCE * forces.iter().fold(0.0, |largest, force| force.abs().max(largest));
        let all = self.members.iter().zip(&truss.bars).zip(forces).map(|((member, bar), force)| {
            let force = if force.abs() < noise { 0.0 } else { force };
            let stress = 0.0 - force / bar.area / units.pressure_per_stress();
            let edge_stress = self.load_factor * stress + member.bending.copysign(stress);
            // The radius of gyration of a rectangle is its side over √12.
            let slenderness = member.side.map(|side| member.buckling_length * 12f64.sqrt() / side);
            let critical =
                slenderness.map(|lambda| buckling_stress(lambda) * units.kg_per_cm2() / units.pressure_per_stress());
            let safety = critical.filter(|_| force > 0.0).map(|critical| critical / -edge_stress);
            let (name, length) = (member.name.clone(), truss.length(bar));
            MemberForce { name, length, force, stress, edge_stress, slenderness, safety }
        });
        all.collect()
    }

    fn summary(&self, forces: &[MemberForce]) -> Option<Summary> {
        let place = |member: &MemberForce| words::member(&member.name);
        let extreme = |sign: f64| {
            let stresses = forces.iter().zip(&self.members).map(|(force, member)| Stress {
                size: sign * self.load_factor * force.stress + member.bending,
                place: place(force),
            });
            stresses.reduce(Stress::greater)
        };
        let buckling = |member: &MemberForce| {
            Some(Buckling { kind: BucklingKind::Member, factor: member.safety?, place: place(member) })
        };
        let truss = self.truss.as_ref()?;
        Some(Summary {
            volume: Some(truss.bars.iter().map(|bar| bar.area * truss.length(bar)).sum()),
            buckling: Vec::from_iter(forces.iter().filter_map(buckling).reduce(Buckling::lower)),
            ..Summary::new(extreme(-1.0)?, extreme(1.0)?)
        })
    }
}
