//! The joints that open if the mortar takes no tension, after Gaber 1914, section 2.I.G: the worst of all, and the
//! table `cracked`. As in Gaber, the forces are those of the uncracked arch.

use std::ops::Range;

use rayon::prelude::*;

use super::actions::SolvedActions;
use super::envelope::{Envelope, ListedSample};
use super::joints::WorstJoint;
use super::model::Place;
use super::words;
use crate::arch::JointLoad;
use crate::arch::bridge::{Cut, Edge};
use crate::case::Table;
use crate::case::cells::{Cell, numbers};
use crate::language::Phrase;
use crate::numeric::search::peak_between;

/// A joint is searched to the end only if it may reach this share of the worst that is known.
const WORTH_SEARCHING: f64 = 0.9;
/// Of mirrored joints, which differ by less than this share, the left is named.
const SAME_JOINT: f64 = 1e-7;
const EVERY_SEVERITY: Range<f64> = 0.0..f64::INFINITY;

fn severity(joint: &Option<(Place, WorstJoint)>) -> f64 {
    joint.as_ref().map_or(0.0, |(_, joint)| joint.load.severity())
}

impl Envelope {
    /// The worst open joint of a solid rectangle, anywhere on the arch if the envelope is complete.
    pub(super) fn worst_joint(&self, actions: &SolvedActions) -> Option<(Place, WorstJoint)> {
        let at = |place: Place, exact: Range<f64>| {
            let probe = actions.probe(place.cut);
            let of_edges = Edge::BOTH.into_iter().filter_map(|edge| actions.worst_joint(&probe, edge, &exact));
            Some((place, of_edges.max_by(|a, b| a.load.severity().total_cmp(&b.load.severity()))?))
        };
        if !self.is_complete {
            // For a trial size it does not matter how far outside a force lies.
            let mut worst = None;
            for sample in &self.samples {
                if severity(&worst) < JointLoad::OUTSIDE {
                    let found = at(sample.place, severity(&worst)..JointLoad::OUTSIDE);
                    worst = if severity(&found) > severity(&worst) { found } else { worst };
                }
            }
            return worst;
        }
        let at_peaks = self.peaks().map(|peak| severity(&at(peak.place, EVERY_SEVERITY)));
        let floor = WORTH_SEARCHING * at_peaks.fold(0.0, f64::max);
        let at = |place: Place| at(place, floor..f64::INFINITY);
        let mut joints: Vec<_> = self.samples.par_iter().map(|sample| at(sample.place)).collect();
        if joints.iter().all(|joint| severity(joint) < JointLoad::OUTSIDE) {
            let inside = |t: f64| at(Place::unlisted(Cut::inside(actions.model.bridge.at(t))));
            let places = self.samples.iter().map(|sample| sample.place.cut.point.t);
            let known: Vec<(f64, f64)> = places.zip(joints.iter().map(severity)).collect();
            joints.extend(peak_between(&known, |t| severity(&inside(t))).map(inside));
        }
        let most = joints.iter().map(severity).fold(0.0, f64::max);
        joints.into_iter().find(|joint| severity(joint) >= most * (1.0 - SAME_JOINT))?
    }
}

/// The table, for a solid rectangle.
pub(super) fn table(actions: &SolvedActions, envelope: &Envelope) -> Table {
    let case = actions.model;
    let heads =
        "point, x [m], side edge, sigma sigma_opposite sigma_cracked with_wind [stress], open [m], place remark";
    let mut table = case.head.units.table("cracked", words::CRACKED_TITLE, heads).long();
    let rows = |ListedSample { place, reason, sample }: ListedSample| {
        let (probe, depth) = (actions.probe(sample.place.cut), case.bridge.section.at(&place.cut.point).depth);
        let row = |WorstJoint { edge, load, .. }: WorstJoint| {
            let without_wind = JointLoad { lateral: 0.0, ..load }.stress();
            let cracked = [without_wind, load.stress()].map(|stress| stress.map_or(f64::NAN, |stress| -stress));
            let values = case.stresses([-load.mean - load.bending, load.bending - load.mean, cracked[0], cracked[1]]);
            let open = without_wind.map_or(f64::NAN, |_| load.open_share() * depth);
            let remark = if load.stress().is_some() { Phrase::default() } else { words::FORCE_LIES_OUTSIDE };
            let cells = case.place_cells(&place).chain([Cell::words(words::edge_name(edge))]);
            cells.chain(numbers(values.into_iter().chain([open]))).chain([reason, &remark].map(Cell::words)).collect()
        };
        let joints = Edge::BOTH.into_iter().filter_map(|edge| actions.worst_joint(&probe, edge, &EVERY_SEVERITY));
        joints.map(row).collect::<Vec<Vec<Cell>>>()
    };
    let rows: Vec<Vec<Cell>> = envelope.listed(case).into_par_iter().flat_map_iter(rows).collect();
    rows.into_iter().for_each(|row| table.add(row));
    table.without_columns(|name, _| name == "with_wind" && !case.has_wind())
}
