//! A two-hinged centring truss: Gaber 1914, Listen 36 to 38.

mod drawing;
pub(super) mod keys;
mod read;
mod results;
mod words;

use std::sync::Arc;

pub use self::results::{CentringResults, MemberForce};
use super::cells::{Cell, numbers};
use super::drawing::Drawing;
use super::head::Head;
use super::keys::Place;
use super::words::{LARGEST_STRESS_ROW, SMALLEST_STRESS_ROW};
use super::{Report, Summary, Table, verdict};
use crate::arch::bridge::{Centring, Truss};
use crate::error::Result;
use crate::language::Phrase;

/// A centring truss whose inputs have all been checked.
#[derive(Clone, Debug)]
pub struct CentringCase {
    pub(super) head: Head,
    /// It has no chords if the thrust is to come from the members.
    pub(crate) centring: Centring,
    /// The name of each chord.
    pub(crate) names: Vec<String>,
    pub(crate) joints: Vec<LoadedJoint>,
    pub(super) truss: Option<Truss>,
    /// What the case says of each bar of the truss, beyond its ends and its area.
    members: Vec<MemberDetails>,
    /// The key `members`, for a refusal that only the solution shows.
    pub(super) members_place: Place,
    /// The stresses of the members' forces are multiplied by this.
    load_factor: f64,
}

/// A joint of the upper chord, with its loads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LoadedJoint {
    pub(crate) x: f64,
    pub(crate) y: f64,
    force: f64,
    pub(crate) longitudinal: f64,
    /// Its node in the truss, if there is one.
    node: usize,
}

#[derive(Clone, Debug)]
struct MemberDetails {
    name: String,
    /// The shorter side of its rectangle, across which it buckles.
    side: Option<f64>,
    buckling_length: f64,
    /// The size of a stress from bending between its ends.
    bending: f64,
}

impl CentringCase {
    pub(super) fn report(mut self) -> Result<Report> {
        let (results, units) = (self.solve()?, self.head.units);
        let mut reactions = units.table("reactions", words::REACTIONS_TITLE, "A H1 B H2 [force]");
        reactions.add(numbers([0, 1].into_iter().flat_map(|side| [results.vertical[side], results.thrusts[side]])));
        let mut tables = vec![self.thrust_table(), reactions];
        tables.extend((!self.names.is_empty()).then(|| self.weights()));
        if let Some(summary) = &results.summary {
            let mut extremes = Table::summary(words::SUMMARY_TITLE);
            extremes.add_quantity(words::VOLUME, summary.volume.unwrap_or(f64::NAN), "m³", "");
            let Summary { tension, compression, .. } = summary;
            extremes.add_quantity(LARGEST_STRESS_ROW, tension.size, units.stress(), &tension.place);
            extremes.add_quantity(SMALLEST_STRESS_ROW, -compression.size, units.stress(), &compression.place);
            tables.extend([self.member_table(&results), extremes]);
            self.head.judge(summary, &[], self.unchecked(&results));
        }
        tables.push(self.head.input());
        let case = &Arc::new(self);
        let mut drawings = vec![Drawing::of(case, "thrust", drawing::thrust)];
        if case.truss.is_some() {
            drawings.push(Drawing::of(case, "members", move |case, style| drawing::members(case, &results, style)));
        }
        Ok(Report::new(&case.head, tables, drawings))
    }

    fn unchecked(&self, results: &CentringResults) -> Vec<Phrase> {
        let limits = self.head.allowable;
        let lacks_side = results.members.iter().any(|member| member.force > 0.0 && member.safety.is_none());
        let gaps = [
            (limits.is_some_and(|limits| limits.tension.is_none()), super::words::TENSION),
            (lacks_side, words::MEMBERS_WITHOUT_SIDE),
            (limits.is_none_or(|limits| limits.buckling.is_none()), words::MARGIN_AGAINST_BUCKLING),
            (true, words::JOINTS_AND_BRACING),
        ];
        verdict::open(gaps)
    }

    fn thrust_table(&self) -> Table {
        let title = words::THRUST_TITLE;
        let mut lines = self.head.units.table("thrust", title, "x y [m], H_vertical H_longitudinal right_share");
        for joint in &self.joints {
            let [vertical, longitudinal] = self.ordinates(joint);
            lines.add(numbers([joint.x, joint.y, vertical, longitudinal, 1.0 - longitudinal]));
        }
        lines
    }

    fn weights(&self) -> Table {
        let mut weights = self.head.units.table("chords", words::WEIGHTS_TITLE, "chord weight xi_weight eta_weight");
        for (name, chord) in self.names.iter().zip(&self.centring.chords) {
            weights.add_row([Cell::words(name)], [1.0, chord.pole[0], chord.pole[1]].map(|arm| arm * chord.weight()));
        }
        weights.with_caption(words::CHORD)
    }

    fn member_table(&self, results: &CentringResults) -> Table {
        let heads = "member, length [m], N [force], sigma sigma_factored sigma_edge [stress], slenderness safety";
        let mut table = self.head.units.table("members", words::MEMBERS_TITLE, heads);
        for member in &results.members {
            let stresses = [member.stress, self.load_factor * member.stress, member.edge_stress];
            let buckling = [member.slenderness, member.safety].map(|value| value.unwrap_or(f64::NAN));
            let values = [member.length, member.force].into_iter().chain(stresses).chain(buckling);
            table.add_row([Cell::words(&member.name)], values);
        }
        table
    }
}
