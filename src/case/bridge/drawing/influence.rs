//! Influence lines of the reactions and the crown, and of the stresses of a few sections.

use super::BridgeCase;
use super::elevation::Elevation;
use crate::arch::Side;
use crate::arch::bridge::{Cut, Height, LoadDirection, State};
use crate::case::MILLI;
use crate::case::bridge::words;
use crate::case::drawing::diagram::{Diagram, Points};
use crate::case::drawing::stack::DiagramStack;
use crate::case::drawing::{Style, number};
use crate::case::words::{LEFT, LOAD_AT_X, RIGHT};
use crate::draw::Page;
use crate::error::Result;
use crate::language::Phrase;

/// The unit load is drawn at this share of the span.
const DRAWN_LOAD_AT: f64 = 0.36;
/// An arch counts as symmetric if a unit load at its crown gives springing moments that differ by less than this share
/// of the span.
const SYMMETRY: f64 = 1e-9;

const IN_PLANE: [Phrase; 5] =
    [words::UPWARD_REACTIONS, words::THRUST, words::SPRINGING_MOMENTS, words::MOMENT_AT_CROWN, words::DROP_OF_CROWN];
const ACROSS: [Phrase; 5] = [
    words::TRANSVERSE_FORCE_AT_SPRINGINGS,
    words::TORSION_AT_SPRINGINGS,
    words::LATERAL_MOMENT_AT_SPRINGINGS,
    words::LATERAL_MOMENT_AT_CROWN,
    words::SWAY_OF_CROWN,
];

/// The bridge under a unit load at each of many t.
pub(super) struct Sweep<'a> {
    model: &'a BridgeCase,
    pub(super) states: Vec<(f64, State<'a>)>,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(model: &'a BridgeCase, direction: LoadDirection) -> Result<Self> {
        let state = |t: f64| Ok((t, model.under_unit_load(direction, t)?));
        Ok(Self { model, states: model.fine_points()?.into_iter().map(state).collect::<Result<_>>()? })
    }

    pub(super) fn line(&self, ordinate: impl Fn(&State) -> f64) -> Points {
        self.states.iter().map(|(t, state)| (self.model.x_at(*t), ordinate(state))).collect()
    }

    /// The influence line of a result at the section `at`, with both sides of its jump.
    fn line_at(&self, at: f64, ordinate: impl Fn(&State, Cut) -> f64) -> Points {
        let point = self.model.bridge.at(at);
        let mut points = Vec::new();
        for (t, state) in &self.states {
            let sides = if *t == at { &[Side::Right, Side::Left][..] } else { &[Side::Left] };
            points.extend(sides.iter().map(|&side| (self.model.x_at(*t), ordinate(state, Cut { point, side }))));
        }
        points
    }
}

/// A page with the arch and its load.
fn page_with_arch<'a>(
    model: &'a BridgeCase,
    direction: LoadDirection,
    what: Phrase,
    style: Style,
) -> Result<(DiagramStack, Elevation<'a>)> {
    let language = style.language;
    let (load, equations, signs) = match direction {
        LoadDirection::Vertical => (words::DOWNWARD_UNIT_LOAD, "8, 12, 14", words::IN_PLANE_SIGNS),
        LoadDirection::Longitudinal => (words::LEFTWARD_UNIT_LOAD, "12, 18", words::IN_PLANE_SIGNS),
        LoadDirection::Transverse => (words::TRANSVERSE_UNIT_LOAD, "25, 27, 29", words::TRANSVERSE_SIGNS),
    };
    let (level, height) = match model.height(direction) {
        Height::Level(level) => (level, words::at_height(number(level, language)).text(language)),
        Height::AboveAxis(_) => (0.0, String::new()),
    };
    let mut stack = model.stack(words::for_load(what, load, height), words::after_gaber(equations, signs), style)?;
    let elevation = Elevation::drawn(&mut stack, model, &[level])?;
    elevation.unit_load(&mut stack.page, direction, DRAWN_LOAD_AT * model.bridge.span());
    Ok((stack, elevation))
}

pub(super) fn reactions(model: &BridgeCase, direction: LoadDirection, style: Style) -> Result<Page> {
    let language = style.language;
    let (stack, _) = page_with_arch(model, direction, words::REACTION_LINES, style)?;
    let sweep = Sweep::new(model, direction)?;
    let ends = |names: [&'static str; 2], ordinate: &dyn Fn(&State, Side) -> f64| {
        Side::BOTH.map(|side| (names[side.index()], sweep.line(|state| ordinate(state, side))))
    };
    let at_crown = |name, force: usize| [(name, sweep.line_at(0.0, |state, cut| state.forces(cut)[force]))];
    let (curves, headings): ([Vec<_>; 4], _) = if direction == LoadDirection::Transverse {
        let of = |force: usize| {
            ends([&LEFT, &RIGHT].map(|side| side.get(language)), &|state, side| state.at_abutment(side)[force])
        };
        ([of(0).into(), of(1).into(), of(2).into(), at_crown("M2_crown", 2).into()], ACROSS)
    } else {
        let thrusts = ends(["H_{1}", "H_{2}"], &|state, side| state.reaction(side).thrust);
        let thrusts = thrusts.into_iter().take(if direction == LoadDirection::Vertical { 1 } else { 2 }).collect();
        let vertical = ends(["A", "B"], &|state, side| state.reaction(side).vertical).into();
        let moments = ends(["M_{1}", "M_{2}"], &|state, side| state.reaction(side).moment).into();
        ([vertical, thrusts, moments, at_crown("M_crown", 0).into()], IN_PLANE)
    };
    let mut diagrams: Vec<Diagram> =
        headings.iter().zip(curves).map(|(heading, curves)| Diagram::new(heading.get(language), curves)).collect();
    let heading = format!("{} [mm/{}]", headings[4].get(language), model.head.units.force());
    diagrams.push(Diagram::new(heading, [("deflection", sweep.line(|state| MILLI * state.deflection()))]));
    stack.finish(LOAD_AT_X, &diagrams)
}

/// The points nearest to the springings, the quarters and the crown; of a symmetric arch, the left ones.
fn chosen_sections(model: &BridgeCase) -> Result<Vec<(usize, f64)>> {
    let middle = model.under_unit_load(LoadDirection::Vertical, 0.0)?;
    let [left, right] = Side::BOTH.map(|side| middle.reaction(side).moment);
    let count = if (left - right).abs() < SYMMETRY * model.bridge.span() { 3 } else { 5 };
    let nearest = |quarter: u8| {
        let miss = |t: f64| (model.x_at(t) - f64::from(quarter) / 4.0 * model.bridge.span()).abs();
        model.points.iter().copied().enumerate().min_by(|a, b| miss(a.1).total_cmp(&miss(b.1)))
    };
    let mut chosen: Vec<_> = (0..count).filter_map(nearest).collect();
    chosen.dedup();
    Ok(chosen)
}

pub(super) fn sections(model: &BridgeCase, direction: LoadDirection, style: Style) -> Result<Page> {
    let language = style.language;
    let (mut stack, elevation) = page_with_arch(model, direction, words::STRESS_LINES, style)?;
    let sweep = Sweep::new(model, direction)?;
    let is_across = direction == LoadDirection::Transverse;
    let names = if is_across {
        vec!["ν", "τ", "τ′_{1}", "τ′_{2}"]
    } else {
        vec![words::EXTRADOS.get(language), words::INTRADOS.get(language)]
    };
    let diagram = |(section, t): (usize, f64)| {
        elevation.cut(&mut stack.page, t);
        let stress = |state: &State, cut: Cut, index: usize| {
            if is_across { state.transverse_stresses(cut).values()[index] } else { state.edge_stresses(cut)[index] }
        };
        let line = |index| sweep.line_at(t, |state, cut| model.stresses([stress(state, cut, index)])[0]);
        let (x, units) = (number(model.x_at(t), language), model.head.units);
        let heading = words::section(section, x, units.stress(), units.force()).text(language);
        Diagram::new(heading, names.iter().enumerate().map(|(index, &name)| (name, line(index))))
    };
    let diagrams: Vec<Diagram> = chosen_sections(model)?.into_iter().map(diagram).collect();
    stack.finish(LOAD_AT_X, &diagrams)
}
