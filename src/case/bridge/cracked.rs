//! The table `cracked`: the joints that open if the mortar takes no tension, after Gaber 1914, section 2.I.G.

use super::BridgeCase;
use super::envelope::{CutStresses, Envelope, ListedSample, REASON};
use crate::arch::bridge::{CrackedJoint, Edge, Extreme};
use crate::case::Table;
use crate::case::cells::{self, POINT, SIDE, X, numbers};
use crate::table::Cell;

/// The edge stresses of a joint under one set of actions, with tension positive.
struct JointStresses {
    /// The stress at the compressed edge, without the wind.
    sigma: f64,
    /// The stress at the other edge, without the wind.
    opposite: f64,
    /// What the wind adds at the compressed edge.
    wind: f64,
}

impl JointStresses {
    /// `None` if the force lies outside the joint.
    fn cracked(&self) -> Option<CrackedJoint> {
        CrackedJoint::new(self.sigma, self.opposite)
    }

    fn severity(&self) -> f64 {
        self.cracked().map_or(f64::INFINITY, |joint| -joint.stress)
    }
}

/// The stresses that compress `edge` most while the joint opens at the `other`, if it opens at all.
///
/// Two combinations are tried: that of the greatest compression, and that of the greatest tension at the other edge.
fn worst_opening(sample: &CutStresses, edge: Edge, other: Edge) -> Option<JointStresses> {
    let (pressed, pulled) = (sample.combination(edge, Extreme::Min), sample.combination(other, Extreme::Max));
    let tried = [
        JointStresses { sigma: pressed.total() - pressed.wind, opposite: pressed.opposite, wind: pressed.wind },
        JointStresses { sigma: pulled.opposite, opposite: pulled.total() - pulled.wind, wind: -pulled.wind },
    ];
    let open = tried.into_iter().filter(|joint| joint.opposite > 0.0 && joint.opposite > joint.sigma);
    open.max_by(|a, b| a.severity().total_cmp(&b.severity()))
}

/// The table, or `None` unless the section is a rectangle of one modulus.
///
/// As in Gaber, the forces are those of the uncracked arch, and the wind's stress is added afterwards.
pub(super) fn table(case: &BridgeCase, envelope: &Envelope) -> Option<Table> {
    let stresses = (&["sigma", "sigma_opposite", "sigma_cracked", "with_wind"][..], case.head.units.stress());
    let groups = [POINT, X, SIDE, (&["edge"], ""), stresses, (&["open"], "m"), REASON, (&["remark"], "")];
    let title = "Joints that open without tensile strength: the stress at the compressed edge, tension positive";
    let mut table = cells::table("cracked", title, &groups).long();
    for ListedSample { place, reason, sample } in envelope.listed(case) {
        for [edge, other] in [Edge::BOTH, [Edge::Intrados, Edge::Extrados]] {
            let Some(worst) = worst_opening(sample, edge, other) else { continue };
            let (joint, JointStresses { sigma, opposite, wind }) = (worst.cracked(), worst);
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
