//! The tables of the load cases, and their comparisons with simpler theories.

use super::{BridgeCase, BridgeResults, words};
use crate::arch::Side;
use crate::arch::bridge::{Bridge, Cut, LoadDirection, PowerArch, State, Theory, Wind};
use crate::case::cells::{Cell, denoised};
use crate::case::{MILLI, Report, Table};
use crate::error::Result;
use crate::language::Phrase;

const REACTIONS: &str = "M1 [moment], A H1 [force], M2 [moment], B H2 [force]";
const FORCES: &str = "M [moment], N Q [force], sigma_extrados sigma_intrados [stress]";
/// A whole result, and the shares of the two strains in it.
const PARTS: [Phrase; 3] = [words::WHOLE, words::NORMAL_FORCE, words::SHEAR_FORCE];

impl BridgeCase {
    /// Calls `add` for each load case and each section, with the cells that name both and the state of each of `bridges`.
    fn each_section(&self, bridges: &[Bridge], mut add: impl FnMut(Vec<Cell>, &[State], Cut)) -> Result<()> {
        let places = self.sections(&self.points);
        for case in &self.cases {
            let states = bridges.iter().map(|bridge| bridge.solve(&case.action)).collect::<Result<Vec<_>>>()?;
            for place in &places {
                add(
                    [Cell::words(&case.caption)].into_iter().chain(self.place_cells(place)).collect(),
                    &states,
                    place.cut,
                );
            }
        }
        Ok(())
    }

    /// The values under [`FORCES`].
    fn section_results(&self, state: &State, cut: Cut) -> [f64; 5] {
        let ([moment, normal, shear], [outer, inner]) =
            (state.forces(cut).into(), self.stresses(state.edge_stresses(cut)));
        [moment, normal, shear, outer, inner]
    }

    pub(super) fn reactions(&self, results: &BridgeResults) -> Table {
        let title = words::REACTIONS_TITLE;
        let mut table = self.head.units.table("reactions", title, &format!("case, {REACTIONS}, deflection [mm]"));
        for (case, of) in self.cases.iter().zip(&results.reactions) {
            let values = [0, 1].into_iter().flat_map(|side| [of.moments[side], of.vertical[side], of.thrusts[side]]);
            table.add_row([Cell::words(&case.caption)], values.chain([of.deflection]));
        }
        table
    }

    pub(super) fn forces(&self) -> Result<Table> {
        let heads = format!("case point, x [m], side, {FORCES}, eccentricity [m]");
        let mut table = self.head.units.table("forces", words::FORCES_TITLE, &heads).long();
        self.each_section(std::slice::from_ref(&self.bridge), |names, states, cut| {
            let values = self.section_results(&states[0], cut);
            table.add_row(names, values.into_iter().chain([values[0] / values[1]]));
        })?;
        Ok(table)
    }

    /// What the normal and the shear force add: each result less that of a theory without their
    /// strain. Gaber 1914, Listen 3–5, 7 and 8.
    pub(super) fn shares(&self) -> Result<[Table; 2]> {
        let theory = self.bridge.theory;
        let bridges = [theory, Theory { shortens: false, ..theory }, Theory { shear: 0.0, ..theory }]
            .map(|theory| self.bridge.under(theory));
        Ok([self.shares_in_forces(&bridges)?, self.shares_in_influence_lines(&bridges)?])
    }

    /// `bridges` has the arch under the theory of each of the [`PARTS`].
    fn shares_in_forces(&self, bridges: &[Bridge]) -> Result<Table> {
        let title = words::SHARES_TITLE;
        let mut table = self.head.units.table("shares", title, &format!("case point, x [m], side part, {FORCES}"));
        self.each_section(bridges, |names, states, cut| {
            let results: Vec<_> = states.iter().map(|state| self.section_results(state, cut)).collect();
            add_shares(&mut table, &names, &results);
        })?;
        Ok(table.long())
    }

    fn shares_in_influence_lines(&self, bridges: &[Bridge]) -> Result<Table> {
        let heads = "load point, x [m], part, M1 [m], A H1, Ed [1/m]";
        let mut table = self.head.units.table("shares-influence", words::INFLUENCE_SHARES_TITLE, heads).long();
        for direction in [LoadDirection::Vertical, LoadDirection::Longitudinal] {
            for (number, point) in self.numbered() {
                let ordinates = |bridge: &Bridge| {
                    let state = bridge.carry(&self.unit_force(direction, point.t).into())?;
                    let [moment, vertical, thrust] = state.reaction(Side::Left).values();
                    Ok([moment, vertical, thrust, state.deflection() * bridge.crown_modulus()])
                };
                let results = bridges.iter().map(ordinates).collect::<Result<Vec<_>>>()?;
                let names =
                    [Cell::words(words::direction_name(direction))].into_iter().chain(self.point_cells(number, &point));
                add_shares(&mut table, &names.collect::<Vec<_>>(), &results);
            }
        }
        Ok(table)
    }

    /// The moments beside those of an arch of one modulus: Hawranek 1937, section IV.
    pub(super) fn moduli(&self) -> Result<Table> {
        let uniform = self.bridge.homogeneous();
        let [mean] = self.stresses([uniform.crown_modulus()]);
        let title = words::moduli_title(format!("{mean:.0}"), self.head.units.stress());
        let heads = "case point, x [m], side, M M_constant change [moment]";
        let mut table = self.head.units.table("moduli", title, heads).long();
        self.each_section(&[self.bridge.clone(), uniform], |names, states, cut| {
            let [own, plain] = [0, 1].map(|bridge| states[bridge].forces(cut)[0]);
            table.add_row(names, [own, plain, own - plain]);
        })?;
        Ok(table)
    }

    /// The wind on the bridge, exactly and by the simplified check: Gaber 1914, Liste 23.
    pub(super) fn wind_table(&self) -> Result<Table> {
        let exact = "point, x [m], K3 [force], M1 M2 [moment], nu tau tau1 tau2 [stress]";
        let heads = format!("{exact}, M_beam M_cantilever [moment], nu_simplified [stress]");
        let mut table = self.head.units.table("wind", words::WIND_TITLE, &heads).split_before("M_beam");
        let wind = Wind { intensity: self.wind, stretch: [0.0, self.bridge.span()] };
        let state = wind.exact(&self.bridge, self.height(LoadDirection::Transverse))?;
        for (number, point) in self.numbered() {
            let (cut, bridge) = (Cut::inside(point), &self.bridge);
            let exact = self.stresses(state.transverse_stresses(cut).values());
            let moments = [wind.beam_moment(bridge, &point), wind.cantilever_moment(bridge, &point)];
            let simplified = self.stresses([wind.simplified_stress(bridge, &point)]);
            let values = [state.forces(cut).as_slice(), &exact, &moments, &simplified].concat();
            table.add_row(self.point_cells(number, &point), values);
        }
        Ok(table)
    }

    /// Ritter's check under the dead load.
    pub(super) fn check_power_law(&self, arch: &PowerArch, report: &mut Report) -> Result<()> {
        let check = arch.check(&self.dead)?;
        let heads = format!("law, {REACTIONS}, gap_rotation [mrad], gap_span gap_height [mm]");
        let mut summary = self.head.units.table("power-law", words::POWER_LAW_TITLE, &heads);
        let elastic = Side::BOTH.map(|side| check.elastic.reaction(side));
        let left_open = check.gaps.map_or([f64::NAN; 3], |gaps| {
            // The gaps are what remains of movements as large as the deflection, and carry its rounding.
            let [turn, span, height, _] = denoised([gaps[0], gaps[1], gaps[2], 100.0 * check.elastic.deflection()]);
            [turn, span, height].map(|gap| gap * MILLI)
        });
        for (law, reactions, gaps) in
            [(words::HOOKE, Some(elastic), left_open), (words::POWER_LAW, check.closed, [0.0; 3])]
        {
            let Some(reactions) = reactions else { continue };
            summary.add_row([Cell::words(law)], reactions.into_iter().flat_map(|end| end.values()).chain(gaps));
        }
        if check.gaps.is_none() {
            report.notes.push(
                "the dead load leaves the kern, where the power law does not hold: its check is left empty".into(),
            );
        } else if check.closed.is_none() {
            report.notes.push("no reactions were found that satisfy the power law without tension".into());
        }

        report.tables.extend([summary, self.power_law_stresses(arch, &check.elastic)]);
        Ok(())
    }

    /// The edge stresses that the forces of the `elastic` state cause by each law.
    fn power_law_stresses(&self, arch: &PowerArch, elastic: &State) -> Table {
        let heads = "point, x [m], side, sigma_extrados sigma_intrados power_extrados power_intrados [stress]";
        let mut edges = self.head.units.table("power-law-stresses", words::POWER_STRESSES_TITLE, heads);
        for place in self.sections(&self.points) {
            let power = arch.edge_stresses(&place.cut.point, elastic.forces(place.cut)).unwrap_or([f64::NAN; 2]);
            let values = [elastic.edge_stresses(place.cut), power].into_iter().flat_map(|pair| self.stresses(pair));
            edges.add_row(self.place_cells(&place), values);
        }
        edges
    }
}

/// Adds a row for each of the [`PARTS`]: the first of `results`, and then what it exceeds each of the others by.
fn add_shares<const N: usize>(table: &mut Table, names: &[Cell], results: &[[f64; N]]) {
    for (index, (part, result)) in PARTS.into_iter().zip(results).enumerate() {
        let values = results[0].iter().zip(result).map(|(&whole, own)| if index == 0 { whole } else { whole - own });
        table.add_row(names.iter().cloned().chain([Cell::words(part)]), values);
    }
}
