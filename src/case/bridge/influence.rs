//! The lists of influence lines: Gaber 1914, Listen 3–22 and 32.

use super::model::BridgeCase;
use super::words;
use crate::arch::Side;
use crate::arch::bridge::{Cut, Hyperbolas, LoadDirection, Ordinates, State};
use crate::case::cells::{Cell, count};
use crate::case::words::{LEFT, RIGHT};
use crate::case::{MILLI, Table};
use crate::error::Result;
use crate::language::Phrase;

/// The bridge under a unit load at each point in turn.
pub(super) struct InfluenceTables<'a> {
    model: &'a BridgeCase,
    direction: LoadDirection,
    states: Vec<State<'a>>,
}

impl<'a> InfluenceTables<'a> {
    pub(super) fn new(model: &'a BridgeCase, direction: LoadDirection) -> Result<Self> {
        let states = model.points.iter().map(|&t| model.under_unit_load(direction, t));
        Ok(Self { model, direction, states: states.collect::<Result<_>>()? })
    }

    fn is_across(&self) -> bool {
        self.direction == LoadDirection::Transverse
    }

    fn table(&self, name: &str, title: Phrase, heads: &str) -> Table {
        let direction = self.direction.name();
        let title = words::for_unit_load(title, words::direction_name(self.direction));
        self.model.head.units.table(&format!("{name}-{direction}"), title, heads).long()
    }

    /// Basic values, reactions, and the crown's moment and deflection.
    pub(super) fn reactions(&self) -> Result<Table> {
        let Self { model, direction, .. } = *self;
        let (forces, second_block) = if self.is_across() {
            ("W1 W2 [m], W3 K3, M1 M2 [m], K3_right, M1_right M2_right M2_crown [m]", "K3_right")
        } else {
            ("W1 [m], W2 W3, M0 [m], H0 G, M1 [m], A H1, M2 [m], B H2, M_crown [m]", "M1")
        };
        let heads = format!("point, x [m], {forces}, Ed [1/m], deflection [mm/force]");
        let mut table = self.table("influence", words::INFLUENCE_TITLE, &heads).split_before(second_block);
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
            table.add_row(model.point_cells(number, &point), values);
        }
        Ok(table)
    }

    /// Forces and stresses of every section. A load on the section itself has a row for each side of the jump.
    pub(super) fn sections(&self) -> Table {
        let model = self.model;
        let results = if self.is_across() {
            "K3, M1 M2 [m], nu tau tau1 tau2 [stress per force]"
        } else {
            "M [m], N Q, sigma_extrados sigma_intrados [stress per force]"
        };
        let title = words::SECTIONS_TITLE;
        let mut table = self.table("sections", title, &format!("section point, x [m], load_side, {results}"));
        for (section, at) in model.numbered() {
            for ((number, point), state) in model.numbered().zip(&self.states) {
                // A load just left of the section has been passed at the cut on its right.
                let jump = [(Side::Right, Cell::words(LEFT)), (Side::Left, Cell::words(RIGHT))];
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
                    table.add_row(names, values);
                }
            }
        }
        table
    }

    /// Where the springing forces meet, and where each touches its envelope.
    pub(super) fn springing_lines(&self) -> Result<Table> {
        let model = self.model;
        let heads = "point, x intersection_x intersection_y intercept left_x left_y right_x right_y [m]";
        let mut table = self.table("springing-lines", words::SPRINGING_LINES_TITLE, heads);
        for ((number, point), state) in model.numbered().zip(&self.states) {
            let force = model.unit_force(self.direction, point.t);
            let [left, right] = Side::BOTH.map(|side| model.bridge.envelope_point(force, side));
            let (Some(left), Some(right)) = (left?, right?) else { continue };
            let reaction = state.reaction(Side::Left);
            let values = [&state.intersection()[..], &[reaction.moment / reaction.thrust], &left, &right].concat();
            table.add_row(model.point_cells(number, &point), values);
        }
        Ok(table)
    }

    /// Gaber's shortcut beside the exact lines, which must be those of a vertical load.
    pub(super) fn hyperbola(&self) -> Result<Table> {
        let (model, shortcut) = (self.model, Hyperbolas::new(&self.model.bridge)?);
        let heads = "point, x M1 M1_hyperbola [m], A A_hyperbola H1 H1_hyperbola, v v_hyperbola [m]";
        let mut table = model.head.units.table("hyperbola", words::HYPERBOLA_TITLE, heads).long();
        for ((number, point), state) in model.numbered().zip(&self.states) {
            let [x, _] = model.bridge.place(&point);
            let pairs = state.reaction(Side::Left).values().into_iter().zip(shortcut.reaction(x).values());
            let height = if point.t.abs() < 1.0 { state.intersection()[1] } else { f64::NAN };
            let values = pairs.chain([(height, shortcut.line(x))]).flat_map(<[f64; 2]>::from);
            table.add_row(model.point_cells(number, &point), values);
        }
        Ok(table)
    }
}
