//! The table `cracked`: the joints that open if the mortar takes no tension, after Gaber 1914, section 2.I.G.

use super::BridgeCase;
use super::envelope::{Envelope, REASON};
use crate::arch::bridge::{CrackedJoint, Edge, Extreme};
use crate::case::Table;
use crate::case::cells::{self, POINT, SIDE, X, numbers};
use crate::table::Cell;

/// `None` unless the section is a rectangle of one modulus.
///
/// As in Gaber, the forces are those of the uncracked arch, and the wind's stress is added afterwards. Two
/// combinations are tried: that of the greatest compression, and that of the greatest tension at the other edge.
pub(super) fn table(case: &BridgeCase, envelope: &Envelope) -> Option<Table> {
    let stresses = (&["sigma", "sigma_opposite", "sigma_cracked", "with_wind"][..], case.head.units.stress());
    let groups = [POINT, X, SIDE, (&["edge"], ""), stresses, (&["open"], "m"), REASON, (&["remark"], "")];
    let title = "Joints that open without tensile strength: the stress at the compressed edge, tension positive";
    let mut table = cells::table("cracked", title, &groups).long();
    for (place, reason, sample) in envelope.listed(case) {
        for [edge, other] in [Edge::BOTH, [Edge::Intrados, Edge::Extrados]] {
            let (pressed, pulled) = (sample.combination(edge, Extreme::Min), sample.combination(other, Extreme::Max));
            let tried = [
                [pressed.total() - pressed.wind, pressed.opposite, pressed.wind],
                [pulled.opposite, pulled.total() - pulled.wind, -pulled.wind],
            ];
            let open = tried.into_iter().filter(|&[sigma, opposite, _]| opposite > 0.0 && opposite > sigma);
            let joints = open.map(|stresses| (stresses, CrackedJoint::new(stresses[0], stresses[1])));
            let severity = |joint: Option<CrackedJoint>| joint.map_or(f64::INFINITY, |joint| -joint.stress);
            let Some(([sigma, opposite, wind], joint)) = joints.max_by(|a, b| severity(a.1).total_cmp(&severity(b.1)))
            else {
                continue;
            };
            let depth = case.bridge.section.at(&place.cut.point).depth;
            let found = joint.map_or([f64::NAN; 3], |joint| [joint.stress, joint.stress + wind, joint.open * depth]);
            let remark = if joint.is_some() { "" } else { "the force lies outside the joint" };
            let names = case.place_cells(&place).chain([Cell::text(edge.name())]);
            table.push(
                names
                    .chain(numbers([sigma, opposite].into_iter().chain(found)))
                    .chain([reason, remark].map(Cell::text)),
            );
        }
    }
    (case.bridge.section.is_rectangle() && case.bridge.section.has_one_modulus()).then_some(table)
}
