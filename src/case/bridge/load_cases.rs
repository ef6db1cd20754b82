//! The tables of the load cases, and their comparisons with simpler theories.

use super::{BridgeCase, BridgeResults};
use crate::arch::Side;
use crate::arch::bridge::{Bridge, Cut, LoadDirection, PowerArch, State, Theory, Wind};
use crate::case::cells::{EDGES, POINT, SIDE, X, denoised, numbers, table};
use crate::case::{MILLI, Report, Table};
use crate::error::Result;
use crate::table::Cell;

/// The column that names one of the [`PARTS`].
const PART: (&[&str], &str) = (&["part"], "");
/// A whole result, and the shares of the two strains in it.
const PARTS: [&str; 3] = ["whole", "normal force", "shear force"];

impl BridgeCase {
    /// The state of `bridge` under each load case, with that case's name.
    fn states<'a>(&self, bridge: &'a Bridge) -> Result<Vec<(Cell, State<'a>)>> {
        self.cases.iter().map(|case| Ok((Cell::text(&case.name), bridge.solve(&case.action)?))).collect()
    }

    fn reaction_columns(&self) -> [(&'static [&'static str], &'static str); 4] {
        let (force, moment) = (self.head.units.force(), self.head.units.moment());
        [(&["M1"], moment), (&["A", "H1"], force), (&["M2"], moment), (&["B", "H2"], force)]
    }

    fn force_columns(&self) -> [(&'static [&'static str], &'static str); 3] {
        [(&["M"], self.head.units.moment()), (&["N", "Q"], self.head.units.force()), (EDGES, self.head.units.stress())]
    }

    /// The values under [`Self::force_columns`].
    fn section_results(&self, state: &State, cut: Cut) -> [f64; 5] {
        let ([moment, normal, shear], [outer, inner]) =
            (state.forces(cut).into(), self.stresses(state.edge_stresses(cut)));
        [moment, normal, shear, outer, inner]
    }

    pub(super) fn reactions(&self, results: &BridgeResults) -> Table {
        let groups = [&[(&["case"][..], "")][..], &self.reaction_columns(), &[(&["deflection"], "mm")]].concat();
        let title = "Forces at the left (M1, A, H1) and right springing, and the drop of the crown";
        let mut table = table("reactions", title, &groups);
        for of in &results.reactions {
            let values = [0, 1].into_iter().flat_map(|side| [of.moments[side], of.vertical[side], of.thrusts[side]]);
            table.push([Cell::text(&of.case)].into_iter().chain(numbers(values.chain([of.deflection]))));
        }
        table
    }

    pub(super) fn forces(&self) -> Result<Table> {
        let groups =
            [&[(&["case"][..], ""), POINT, X, SIDE][..], &self.force_columns(), &[(&["eccentricity"], "m")]].concat();
        let mut table = table(
            "forces",
            "Section forces and edge stresses: N is positive in compression, stresses in tension",
            &groups,
        )
        .long();
        let places = self.sections(&self.points);
        for (name, state) in self.states(&self.bridge)? {
            for place in &places {
                let values = self.section_results(&state, place.cut);
                let values = values.into_iter().chain([values[0] / values[1]]);
                table.push([name.clone()].into_iter().chain(self.place_cells(place)).chain(numbers(values)));
            }
        }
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
        let groups = [&[(&["case"][..], ""), POINT, X, SIDE, PART][..], &self.force_columns()].concat();
        let mut of_cases = table(
            "shares",
            "The share of normal and shear force in the section forces; stresses are positive in tension",
            &groups,
        )
        .long();
        let places = self.sections(&self.points);
        for case in &self.cases {
            let states = bridges.iter().map(|bridge| bridge.solve(&case.action)).collect::<Result<Vec<_>>>()?;
            for place in &places {
                let results = states.iter().map(|state| self.section_results(state, place.cut));
                for (part, values) in PARTS.into_iter().zip(shares(results)) {
                    let names = [Cell::text(&case.name)].into_iter().chain(self.place_cells(place));
                    of_cases.push(names.chain([Cell::text(part)]).chain(numbers(values)));
                }
            }
        }
        Ok(of_cases)
    }

    fn shares_in_influence_lines(&self, bridges: &[Bridge]) -> Result<Table> {
        let groups = [(&["load"][..], ""), POINT, X, PART, (&["M1"], "m"), (&["A", "H1"], ""), (&["Ed"], "1/m")];
        let mut of_lines =
            table("shares-influence", "The share of normal and shear force in the influence lines", &groups).long();
        for direction in [LoadDirection::Vertical, LoadDirection::Longitudinal] {
            for (number, point) in self.numbered() {
                let ordinates = |bridge: &Bridge| {
                    let state = bridge.carry(&self.unit_force(direction, point.t).into())?;
                    let [moment, vertical, thrust] = state.reaction(Side::Left).values();
                    Ok([moment, vertical, thrust, state.deflection() * bridge.crown_modulus()])
                };
                let results = bridges.iter().map(ordinates).collect::<Result<Vec<_>>>()?;
                for (part, values) in PARTS.into_iter().zip(shares(results)) {
                    let names = [Cell::text(direction.name())].into_iter().chain(self.point_cells(number, &point));
                    of_lines.push(names.chain([Cell::text(part)]).chain(numbers(values)));
                }
            }
        }
        Ok(of_lines)
    }

    /// The moments beside those of an arch of one modulus: Hawranek 1937, section IV.
    pub(super) fn moduli(&self) -> Result<Table> {
        let uniform = self.bridge.homogeneous();
        let [mean] = self.stresses([uniform.crown_modulus()]);
        let title =
            format!("Moments beside those for the constant mean modulus of {mean:.0} {}", self.head.units.stress());
        let groups = [(&["case"][..], ""), POINT, X, SIDE, (&["M", "M_constant", "change"], self.head.units.moment())];
        let mut table = table("moduli", &title, &groups).long();
        let places = self.sections(&self.points);
        for ((name, state), (_, plain)) in self.states(&self.bridge)?.into_iter().zip(self.states(&uniform)?) {
            for place in &places {
                let [own, plain] = [&state, &plain].map(|state| state.forces(place.cut)[0]);
                let names = [name.clone()].into_iter().chain(self.place_cells(place));
                table.push(names.chain(numbers([own, plain, own - plain])));
            }
        }
        Ok(table)
    }

    /// The wind on the bridge, exactly and by the simplified check: Gaber 1914, Liste 23.
    pub(super) fn wind_table(&self) -> Result<Table> {
        let (force, moment, stress) = (self.head.units.force(), self.head.units.moment(), self.head.units.stress());
        let exact = [POINT, X, (&["K3"], force), (&["M1", "M2"], moment), (&["nu", "tau", "tau1", "tau2"], stress)];
        let simplified = [(&["M_beam", "M_cantilever"][..], moment), (&["nu_simplified"], stress)];
        let mut table = table(
            "wind",
            "Wind on the bridge, exact and by the simplified check; nu is positive in tension at the leeward face",
            &[&exact[..], &simplified].concat(),
        )
        .split_before("M_beam");
        let wind = Wind { intensity: self.wind, stretch: [0.0, self.bridge.span()] };
        let state = wind.exact(&self.bridge, self.height(LoadDirection::Transverse))?;
        for (number, point) in self.numbered() {
            let (cut, bridge) = (Cut::inside(point), &self.bridge);
            let moments = [wind.beam_moment(bridge, &point), wind.cantilever_moment(bridge, &point)];
            let simplified = self.stresses([wind.simplified_stress(bridge, &point)]);
            let values = [
                state.forces(cut).as_slice(),
                &self.stresses(state.transverse_stresses(cut).values()),
                &moments,
                &simplified,
            ]
            .concat();
            table.push(self.point_cells(number, &point).chain(numbers(values)));
        }
        Ok(table)
    }

    /// Ritter's check under the dead load.
    pub(super) fn check_power_law(&self, arch: &PowerArch, report: &mut Report) -> Result<()> {
        let check = arch.check(&self.dead)?;
        let gaps = [(&["gap_rotation"][..], "mrad"), (&["gap_span", "gap_height"], "mm")];
        let groups = [&[(&["law"][..], "")][..], &self.reaction_columns(), &gaps].concat();
        let title = "Dead load: the reactions by each law, and the gap that they leave under the power law";
        let mut summary = table("power-law", title, &groups);
        let elastic = Side::BOTH.map(|side| check.elastic.reaction(side));
        let left_open = check.gaps.map_or([f64::NAN; 3], |gaps| {
            // The gaps are what remains of movements as large as the deflection, and carry its rounding.
            let [turn, span, height, _] = denoised([gaps[0], gaps[1], gaps[2], 100.0 * check.elastic.deflection()]);
            [turn, span, height].map(|gap| gap * MILLI)
        });
        for (law, reactions, gaps) in [("Hooke", Some(elastic), left_open), ("power", check.closed, [0.0; 3])] {
            let Some(reactions) = reactions else { continue };
            let values = reactions.into_iter().flat_map(|end| end.values()).chain(gaps);
            summary.push([Cell::text(law)].into_iter().chain(numbers(values)));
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
        let stresses = ["sigma_extrados", "sigma_intrados", "power_extrados", "power_intrados"];
        let title = "Dead load: edge stresses of the same forces by Hooke's law and by the power law, tension positive";
        let mut edges = table("power-law-stresses", title, &[POINT, X, SIDE, (&stresses, self.head.units.stress())]);
        for place in self.sections(&self.points) {
            let power = arch.edge_stresses(&place.cut.point, elastic.forces(place.cut)).unwrap_or([f64::NAN; 2]);
            let values = [elastic.edge_stresses(place.cut), power].into_iter().flat_map(|pair| self.stresses(pair));
            edges.push(self.place_cells(&place).chain(numbers(values)));
        }
        edges
    }
}

/// The first of `results`, and then what it exceeds each of the others by.
fn shares<const N: usize>(results: impl IntoIterator<Item = [f64; N]>) -> Vec<[f64; N]> {
    let mut results = results.into_iter();
    let Some(whole) = results.next() else { return Vec::new() };
    [whole]
        .into_iter()
        .chain(results.map(|without| std::array::from_fn(|index| whole[index] - without[index])))
        .collect()
}
