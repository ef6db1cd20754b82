//! What the loads of the case cause along the arch.

use std::ops::Range;

use super::BridgeCase;
use super::elevation::{Elevation, top_at};
use crate::arch::Plane;
use crate::arch::bridge::{Action, Bridge, Cut, Edge, Extreme, Height, LoadDirection, TransverseStresses, Wind};
use crate::case::bridge::checks::WorstThrust;
use crate::case::bridge::envelope::{Bounds, Envelope};
use crate::case::bridge::model::Place;
use crate::case::bridge::words;
use crate::case::drawing::diagram::{Diagram, Extremum, PENS, Points};
use crate::case::drawing::stack::DiagramStack;
use crate::case::drawing::symbols::{AXIS, LegendSymbol, centre_mark, elastic_centre};
use crate::case::drawing::{Style, number};
use crate::case::words::SECTION_AT_X;
use crate::draw::{Ink, Page, Pen};
use crate::error::Result;
use crate::language::Phrase;

const THRUST: Pen = Pen::solid(0.3).dashed(&[1.6, 0.7]);
const WORST_THRUST: Pen = Pen::solid(0.5);
const WITH_TRAFFIC: Ink = Ink::grey(195);
const WITH_ALL: Ink = Ink::grey(232);
const MOST_CASES_PER_PAGE: usize = 5;
/// A moment below this share of the span times the largest force at the springing is rounding error.
const NEGLIGIBLE_MOMENT: f64 = 1e-11;

/// The load cases of each page of moments, shared out evenly.
pub(super) fn pages_of(cases: usize) -> impl Iterator<Item = Range<usize>> {
    let pages = cases.div_ceil(MOST_CASES_PER_PAGE);
    (0..pages).map(move |page| (page * cases).div_ceil(pages)..((page + 1) * cases).div_ceil(pages))
}

fn along(model: &BridgeCase, places: &[Place], value: impl Fn(Cut) -> f64) -> Points {
    places.iter().map(|place| (model.x_at(place.cut.point.t), value(place.cut))).collect()
}

pub(super) fn envelope(
    model: &BridgeCase,
    envelope: &Envelope,
    worst: Option<&WorstThrust>,
    style: Style,
) -> Result<Page> {
    let language = style.language;
    let block = model.title_block(words::ENVELOPE_SUBJECT, words::ENVELOPE_FOOT, language);
    let mut stack =
        DiagramStack::new(&model.head, model.head.with_verdict(block, language), model.bridge.span(), style)?;
    draw_arch(&mut stack, model, envelope, worst)?;

    let curve = |edge: Edge, stress: fn(Bounds) -> f64| -> Points {
        let samples = envelope.samples.iter();
        samples.map(|sample| (model.x_at(sample.place.cut.point.t), stress(sample.bounds(edge)))).collect()
    };
    let all_bounds = || envelope.samples.iter().flat_map(|sample| Edge::BOTH.map(|edge| sample.bounds(edge)));
    let mut entries = vec![(LegendSymbol::Line(PENS[0]), words::DEAD_LOAD.get(language))];
    if all_bounds().any(|at| [at.main_min, at.main_max] != [at.dead; 2]) {
        entries.push((LegendSymbol::Area(WITH_TRAFFIC), words::WITH_TRAFFIC.get(language)));
    }
    if all_bounds().any(|at| [at.main_min, at.main_max] != [at.min, at.max]) {
        entries.push((LegendSymbol::Area(WITH_ALL), words::WITH_ALL_ACTIONS.get(language)));
    }
    stack.legend(&entries);
    let mut diagrams = Vec::new();
    for edge in Edge::BOTH {
        let name = edge.of([words::STRESS_AT_EXTRADOS, words::STRESS_AT_INTRADOS]).text(language);
        let heading = format!("{name} [{}]", model.head.units.stress());
        let with_all = [curve(edge, |at| at.min), curve(edge, |at| at.max)];
        let with_traffic = [curve(edge, |at| at.main_min), curve(edge, |at| at.main_max)];
        let mut diagram = Diagram::new(heading, [("dead", curve(edge, |at| at.dead))])
            .with_bands([(with_all, WITH_ALL), (with_traffic, WITH_TRAFFIC)]);
        diagram.limits.extend(model.head.allowable.iter().flat_map(|limits| limits.signed(-1.0)));
        for extreme in Extreme::BOTH {
            let Some(peak) = envelope.peak(&[edge], extreme) else { continue };
            let place = model.x_at(peak.place.cut.point.t);
            diagram.extremes.push(Extremum { sign: extreme.sign(), place, value: peak.stress });
        }
        diagrams.push(diagram);
    }
    stack.finish(SECTION_AT_X, &diagrams)
}

/// Draws the arch with its deck, the line of thrust of the dead load and the `worst` one, and their legend.
fn draw_arch(
    stack: &mut DiagramStack,
    model: &BridgeCase,
    envelope: &Envelope,
    worst: Option<&WorstThrust>,
) -> Result<()> {
    let (bridge, language) = (&model.bridge, stack.language);
    let crown = top_at(model, model.x_at(0.0));
    let deck = match model.height(LoadDirection::Longitudinal) {
        _ if model.deck.piers.is_empty() => None,
        Height::Level(level) => Some(level.max(crown)),
        Height::AboveAxis(_) => Some(crown),
    };
    let elevation = Elevation::drawn(stack, model, deck.as_slice())?;
    if let Some(level) = deck {
        elevation.deck(&mut stack.page, level);
    }
    centre_mark(&mut stack.page, elevation.at(bridge.centre(Plane::In)?.place));
    let mut entries = vec![(LegendSymbol::Line(AXIS), words::AXIS.get(language)), elastic_centre(language)];
    let dead = bridge.carry(&model.dead)?;
    let cuts = envelope.samples.iter().map(|sample| sample.place.cut);
    let thrust = cuts.map(|cut| bridge.thrust_point(&cut.point, dead.forces(cut)).into());
    let thrust = elevation.plot.polyline(thrust);
    if !thrust.is_empty() {
        stack.page.lines("thrust-line", thrust.0, THRUST);
        entries.insert(0, (LegendSymbol::Line(THRUST), words::THRUST_OF_DEAD_LOAD.get(language)));
    }
    let words = worst.map(|worst| {
        elevation.live_loads(&mut stack.page, deck.unwrap_or(crown), &worst.stretches, &worst.axles);
        elevation.cut(&mut stack.page, worst.place.cut.point.t);
        let line = elevation.plot.polyline(worst.line.iter().map(|&point| point.into()));
        stack.page.lines("worst-thrust-line", line.0, WORST_THRUST);
        let x = number(model.x_at(worst.place.cut.point.t), language);
        words::thrust_for(&worst.cause, x).text(language)
    });
    entries.splice(..0, words.as_deref().map(|words| (LegendSymbol::Line(WORST_THRUST), words)));
    stack.legend(&entries);
    Ok(())
}

/// The page of the moments of these load cases. An arch of two moduli also gets those for a constant one, as in
/// Hawranek 1937, Abb. 4.
pub(super) fn moments(model: &BridgeCase, cases: Range<usize>, style: Style) -> Result<Page> {
    let language = style.language;
    let mut stack = model.stack(words::MOMENTS_SUBJECT, words::MOMENTS_FOOT, style)?;
    let places = model.sections(&model.fine_points()?);
    Elevation::drawn(&mut stack, model, &[])?;
    let line = |bridge: &Bridge, action: &Action| -> Result<Points> {
        let state = bridge.solve(action)?;
        // An axis that is the line of thrust leaves only rounding, which must not fill the frame.
        let noise = NEGLIGIBLE_MOMENT * bridge.span() * state.forces(places[0].cut).amax();
        Ok(along(model, &places, |cut| Some(state.forces(cut)[0]).filter(|moment| moment.abs() > noise).unwrap_or(0.0)))
    };
    let uniform = (!model.bridge.section.has_one_modulus()).then(|| model.bridge.homogeneous());
    let mut diagrams = Vec::new();
    for case in &model.cases[cases] {
        let mut curves = vec![(words::GIVEN_MODULI.get(language), line(&model.bridge, &case.action)?)];
        if let Some(uniform) = &uniform {
            curves.push((words::CONSTANT_MODULUS.get(language), line(uniform, &case.action)?));
        }
        let name = case.caption.get(language);
        diagrams.push(Diagram::new(format!("{name}: M [{}]", model.head.units.moment()), curves));
    }
    stack.finish(SECTION_AT_X, &diagrams)
}

pub(super) fn wind(model: &BridgeCase, style: Style) -> Result<Page> {
    let language = style.language;
    let subject = words::wind_subject(number(model.wind, language), model.head.units.force());
    let mut stack = model.stack(subject, words::WIND_FOOT, style)?;
    let places = model.sections(&model.fine_points()?);
    Elevation::drawn(&mut stack, model, &[])?;
    let wind = Wind { intensity: model.wind, stretch: [0.0, model.bridge.span()] };
    let state = wind.exact(&model.bridge, model.height(LoadDirection::Transverse))?;
    let force = |index: usize| along(model, &places, |cut| state.forces(cut)[index]);
    let stress = |of: fn(TransverseStresses) -> f64| {
        along(model, &places, |cut| of(state.transverse_stresses(cut)) / model.head.units.pressure_per_stress())
    };
    let exact = stress(|at| at.normal.abs());
    let simplified =
        along(model, &places, |cut| model.stresses([wind.simplified_stress(&model.bridge, &cut.point)])[0]);
    let heading = |name: Phrase, unit: &str| format!("{} [{unit}]", name.get(language));
    let (of_stress, of_moment) = (model.head.units.stress(), model.head.units.moment());
    let normal = heading(words::NORMAL_STRESS, of_stress);
    let moments = heading(words::LATERAL_MOMENT_AND_TORSION, of_moment);
    let shear = heading(words::SHEAR_STRESSES, of_stress);
    let shears = [stress(|at| at.face_shear), stress(|at| at.edge_shears[0]), stress(|at| at.edge_shears[1])];
    let diagrams = [
        Diagram::new(normal, [(words::EXACT.get(language), exact), (words::SIMPLIFIED.get(language), simplified)]),
        Diagram::new(moments, [("M_{2}", force(2)), ("M_{1}", force(1))]),
        Diagram::new(shear, ["τ", "τ′_{1}", "τ′_{2}"].into_iter().zip(shears)),
    ];
    stack.finish(SECTION_AT_X, &diagrams)
}
