//! The lists of influence lines: Gaber 1914, Listen 3–22 and 32.

use super::model::BridgeCase;
use crate::arch::Side;
use crate::arch::bridge::{Cut, Hyperbolas, LoadDirection, Ordinates, State};
use crate::case::cells::{EDGES, POINT, X, count, numbers, table};
use crate::case::{MILLI, Table};
use crate::error::Result;
use crate::table::Cell;

/// The bridge under a unit load at each point in turn.
pub(super) struct InfluenceTables<'a> {
    model: &'a BridgeCase,
    direction: LoadDirection,
    states: Vec<State<'a>>,
}

impl<'a> InfluenceTables<'a> {
    pub(super) fn new(model: &'a BridgeCase, direction: LoadDirection) -> Result<Self> {
        let states = model.points.iter().map(|&t| model.bridge.carry(&model.unit_force(direction, t).into()));
        Ok(Self { model, direction, states: states.collect::<Result<_>>()? })
    }

    fn is_across(&self) -> bool {
        self.direction == LoadDirection::Transverse
    }

    fn table(&self, name: &str, title: &str, groups: &[(&[&str], &str)]) -> Table {
        let direction = self.direction.name();
        table(&format!("{name}-{direction}"), &format!("{title}, for a {direction} unit load"), groups).long()
    }

    /// Basic values, reactions, and the crown's moment and deflection.
    pub(super) fn reactions(&self) -> Result<Table> {
        let Self { model, direction, .. } = *self;
        let per_force = format!("mm/{}", model.head.units.force());
        let forces: &[(&[&str], &str)] = if self.is_across() {
            &[
                (&["W1", "W2"], "m"),
                (&["W3", "K3"], ""),
                (&["M1", "M2"], "m"),
                (&["K3_right"], ""),
                (&["M1_right", "M2_right", "M2_crown"], "m"),
            ]
        } else {
            &[
                (&["W1"], "m"),
                (&["W2", "W3"], ""),
                (&["M0"], "m"),
                (&["H0", "G"], ""),
                (&["M1"], "m"),
                (&["A", "H1"], ""),
                (&["M2"], "m"),
                (&["B", "H2"], ""),
                (&["M_crown"], "m"),
            ]
        };
        let groups = [&[POINT, X], forces, &[(&["Ed"], "1/m"), (&["deflection"], &per_force)]].concat();
        let second_block = if self.is_across() { "K3_right" } else { "M1" };
        let mut table = self.table("influence", "Influence lines", &groups).split_before(second_block);
        let (centre, crown) = (model.bridge.centre(direction.plane())?, Cut::inside(model.bridge.at(0.0)));
        for ((number, point), state) in model.numbered().zip(&self.states) {
            let Ordinates { basic, additional } = Ordinates::new(&centre, state, &model.unit_force(direction, point.t));
            let mut values = basic.to_vec();
            if self.is_across() {
                values.extend(Side::BOTH.into_iter().flat_map(|side| <[f64; 3]>::from(state.at_abutment(side))));
                values.push(state.forces(crown)[2]);
            } else {
                values.extend(additional);
                values.extend(Side::BOTH.into_iter().flat_map(|side| state.reaction(side).values()));
                values.push(state.forces(crown)[0]);
            }
            values.extend([model.bridge.crown_modulus(), MILLI].map(|factor| factor * state.deflection()));
            table.push(model.point_cells(number, &point).chain(numbers(values)));
        }
        Ok(table)
    }

    /// Forces and stresses of every section. A load on the section itself has a row for each side of the jump.
    pub(super) fn sections(&self) -> Table {
        let model = self.model;
        let per_force = format!("{} per {}", model.head.units.stress(), model.head.units.force());
        let results: [(&[&str], &str); 3] = if self.is_across() {
            [(&["K3"], ""), (&["M1", "M2"], "m"), (&["nu", "tau", "tau1", "tau2"], &per_force)]
        } else {
            [(&["M"], "m"), (&["N", "Q"], ""), (EDGES, &per_force)]
        };
        let groups = [&[(&["section"][..], ""), POINT, X, (&["load_side"], "")][..], &results].concat();
        let mut table =
            self.table("sections", "Influence lines of the sections, with stresses positive in tension", &groups);
        for (section, at) in model.numbered() {
            for ((number, point), state) in model.numbered().zip(&self.states) {
                // A load just left of the section has been passed at the cut on its right.
                let jump = [(Side::Right, Cell::text("left")), (Side::Left, Cell::text("right"))];
                let sides = if number == section { jump.to_vec() } else { vec![(Side::Left, Cell::Empty)] };
                for (side, label) in sides {
                    let cut = Cut { point: at, side };
                    let mut values = state.forces(cut).as_slice().to_vec();
                    if self.is_across() {
                        values.extend(model.stresses(state.transverse_stresses(cut).values()));
                    } else {
                        values.extend(model.stresses(state.edge_stresses(cut)));
                    }
                    let names = [count(section)].into_iter().chain(model.point_cells(number, &point)).chain([label]);
                    table.push(names.chain(numbers(values)));
                }
            }
        }
        table
    }

    /// Where the springing forces meet, and where each touches its envelope.
    pub(super) fn springing_lines(&self) -> Result<Table> {
        let model = self.model;
        let names = ["intersection_x", "intersection_y", "intercept", "left_x", "left_y", "right_x", "right_y"];
        let mut table = self.table("springing-lines", "Intersection line and envelopes", &[POINT, X, (&names, "m")]);
        for ((number, point), state) in model.numbered().zip(&self.states) {
            let force = model.unit_force(self.direction, point.t);
            let [left, right] = Side::BOTH.map(|side| model.bridge.envelope_point(force, side));
            let (Some(left), Some(right)) = (left?, right?) else { continue };
            let reaction = state.reaction(Side::Left);
            let values = [&state.intersection()[..], &[reaction.moment / reaction.thrust], &left, &right].concat();
            table.push(model.point_cells(number, &point).chain(numbers(values)));
        }
        Ok(table)
    }

    /// Gaber's shortcut beside the exact lines, which must be those of a vertical load.
    pub(super) fn hyperbola(&self) -> Result<Table> {
        let (model, shortcut) = (self.model, Hyperbolas::new(&self.model.bridge)?);
        let moments = (&["M1", "M1_hyperbola"][..], "m");
        let groups =
            [POINT, X, moments, (&["A", "A_hyperbola", "H1", "H1_hyperbola"], ""), (&["v", "v_hyperbola"], "m")];
        let mut table =
            table("hyperbola", "Reactions to a vertical unit load, exact and by the hyperbola shortcut", &groups)
                .long();
        for ((number, point), state) in model.numbered().zip(&self.states) {
            let [x, _] = model.bridge.place(&point);
            let pairs = state.reaction(Side::Left).values().into_iter().zip(shortcut.reaction(x).values());
            let height = if point.t.abs() < 1.0 { state.intersection()[1] } else { f64::NAN };
            let values = pairs.chain([(height, shortcut.line(x))]).flat_map(<[f64; 2]>::from);
            table.push(model.point_cells(number, &point).chain(numbers(values)));
        }
        Ok(table)
    }
}
