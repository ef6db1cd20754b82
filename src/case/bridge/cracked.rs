//! The joints that open if the mortar takes no tension, after Gaber 1914, section 2.I.G: the worst of all, and the
//! table `cracked`. As in Gaber, the forces are those of the uncracked arch.

use rayon::prelude::*;

use super::actions::SolvedActions;
use super::envelope::{Envelope, ListedSample, REASON};
use super::joints::WorstJoint;
use super::model::Place;
use crate::arch::JointLoad;
use crate::arch::bridge::{Cut, Edge};
use crate::case::Table;
use crate::case::cells::{self, POINT, SIDE, X, numbers};
use crate::numeric::search::peak_between;
use crate::table::Cell;

/// A joint is searched to the end only if it may reach this share of the worst that is known.
const WORTH_SEARCHING: f64 = 0.9;

fn severity(joint: &Option<WorstJoint>) -> f64 {
    joint.as_ref().map_or(0.0, |joint| joint.load.severity())
}

impl Envelope {
    /// The worst open joint of a solid rectangle: at its samples and, if it covers the whole arch, between them.
    pub(super) fn worst_joint(&self, actions: &SolvedActions) -> Option<(Place, WorstJoint)> {
        let at = |place: Place, floor: f64| actions.worst_of_edges(&actions.probe(place.cut), floor);
        let floor = WORTH_SEARCHING * self.peaks().map(|peak| severity(&at(peak.place, 0.0))).fold(0.0, f64::max);
        let mut joints: Vec<(Place, Option<WorstJoint>)> =
            self.samples.par_iter().map(|sample| (sample.place, at(sample.place, floor))).collect();
        let is_outside = joints.iter().flat_map(|(_, joint)| joint).any(|joint| joint.load.stress().is_none());
        if self.is_complete && !is_outside {
            let inside = |t: f64| Place { number: 0, cut: Cut::inside(actions.model.bridge.at(t)), is_split: false };
            let known: Vec<_> = joints.iter().map(|(place, joint)| (place.cut.point.t, severity(joint))).collect();
            let between = peak_between(&known, |t| severity(&at(inside(t), floor)));
            joints.extend(between.map(|t| (inside(t), at(inside(t), floor))));
        }
        let most = joints.iter().map(|(_, joint)| severity(joint)).fold(0.0, f64::max);
        let (place, joint) = joints.into_iter().find(|(_, joint)| severity(joint) >= most * (1.0 - SAME_JOINT))?;
        Some((place, joint?))
    }
}

/// Of mirrored joints, which differ by less than this share, the left is named.
const SAME_JOINT: f64 = 1e-7;

/// The table, for a solid rectangle.
pub(super) fn table(actions: &SolvedActions, envelope: &Envelope) -> Table {
    let case = actions.model;
    let names = ["sigma", "sigma_opposite", "sigma_cracked", "with_wind"];
    let stresses = (&names[..names.len() - usize::from(!case.has_wind())], case.head.units.stress());
    let groups = [POINT, X, SIDE, (&["edge"], ""), stresses, (&["open"], "m"), REASON, (&["remark"], "")];
    let title = "Joints that open without tensile strength: the stress at the compressed edge, tension positive";
    let mut table = cells::table("cracked", title, &groups).long();
    let rows = |ListedSample { place, reason, sample }: ListedSample| {
        let (probe, depth) = (actions.probe(sample.place.cut), case.bridge.section.at(&place.cut.point).depth);
        let row = |WorstJoint { edge, load, .. }: WorstJoint| {
            let without_wind = JointLoad { lateral: 0.0, ..load }.stress();
            let cracked = [without_wind, load.stress()].map(|stress| stress.map_or(f64::NAN, |stress| -stress));
            let values = case.stresses([-load.mean - load.bending, load.bending - load.mean, cracked[0], cracked[1]]);
            let open = without_wind.map_or(f64::NAN, |_| load.open_share() * depth);
            let remark = if load.stress().is_some() { "" } else { "the force lies outside the joint" };
            let cells = case.place_cells(&place).chain([Cell::text(edge.name())]);
            let values = numbers(values.into_iter().take(stresses.0.len()).chain([open]));
            cells.chain(values).chain([reason, remark].map(Cell::text)).collect()
        };
        let joints = Edge::BOTH.into_iter().filter_map(|edge| actions.worst_joint(&probe, edge, 0.0));
        joints.map(row).collect::<Vec<Vec<Cell>>>()
    };
    table.rows = envelope.listed(case).into_par_iter().flat_map_iter(rows).collect();
    table
}
