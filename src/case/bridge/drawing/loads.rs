//! What the loads of the case cause along the arch.

use std::ops::Range;

use super::BridgeCase;
use super::elevation::{Elevation, top_at};
use crate::arch::Plane;
use crate::arch::bridge::{Action, Bridge, Cut, Edge, Extreme, Height, LoadDirection, Wind};
use crate::case::bridge::checks::WorstThrust;
use crate::case::bridge::envelope::{Bounds, Envelope};
use crate::case::bridge::model::Place;
use crate::case::drawing::diagram::{Diagram, Extremum, PENS, Points};
use crate::case::drawing::stack::{Along, DiagramStack};
use crate::case::drawing::symbols::{AXIS, LegendSymbol, centre_mark, elastic_centre};
use crate::case::drawing::{Style, number};
use crate::draw::{Ink, Page, Pen};
use crate::error::Result;

const THRUST: Pen = Pen::solid(0.3).dashed(&[1.6, 0.7]);
const WORST_THRUST: Pen = Pen::solid(0.5);
const WITH_TRAFFIC: Ink = Ink::grey(195);
const WITH_ALL: Ink = Ink::grey(232);
const MOST_CASES_PER_PAGE: usize = 5;
/// A moment below this share of the span times the largest force at the springing is rounding error.
const NOISE: f64 = 1e-11;

/// The envelope of the stress at one edge. Each band is its lower and its upper curve.
struct EdgeCurves {
    dead: Points,
    with_traffic: [Points; 2],
    with_all: [Points; 2],
}

impl EdgeCurves {
    fn new(model: &BridgeCase, envelope: &Envelope, edge: Edge) -> Self {
        let curve = |stress: fn(Bounds) -> f64| -> Points {
            let samples = envelope.samples.iter();
            samples.map(|sample| (model.x_at(sample.place.cut.point.t), stress(sample.bounds(edge)))).collect()
        };
        Self {
            dead: curve(|bounds| bounds.dead),
            with_traffic: [curve(|bounds| bounds.main_min), curve(|bounds| bounds.main_max)],
            with_all: [curve(|bounds| bounds.min), curve(|bounds| bounds.max)],
        }
    }
}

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
    let subject = language.pick("Envelopes of the edge stresses", "Grenzlinien der Randspannungen");
    let foot = language.pick(
        "After Gaber 1914, section 2.I.G. Tension is positive. The dead load always counts, every other action where it is adverse; no safety factors.",
        "Nach Gaber 1914, Abschnitt 2.I.G. Zug ist positiv. Die ruhende Last zählt immer, jede andere Einwirkung, wo sie ungünstig ist; ohne Sicherheitsbeiwerte.",
    );
    let block = model.head.with_verdict(model.title_block(subject, foot, language), language);
    let mut stack = DiagramStack::new(&model.head, block, model.bridge.span(), style)?;
    draw_arch(&mut stack, model, envelope, worst)?;

    let curves = Edge::BOTH.map(|edge| EdgeCurves::new(model, envelope, edge));
    let mut entries = vec![(LegendSymbol::Line(PENS[0]), language.pick("dead load", "ruhende Last"))];
    if curves.iter().any(|edge| edge.with_traffic.iter().any(|curve| *curve != edge.dead)) {
        entries.push((LegendSymbol::Area(WITH_TRAFFIC), language.pick("with traffic", "mit Verkehr")));
    }
    if curves.iter().any(|edge| edge.with_traffic != edge.with_all) {
        entries.push((LegendSymbol::Area(WITH_ALL), language.pick("with all actions", "mit allen Einwirkungen")));
    }
    stack.legend(&entries);
    let headings = [
        language.pick("Stress at the extrados", "Spannung am oberen Rand"),
        language.pick("Stress at the intrados", "Spannung am unteren Rand"),
    ];
    let mut diagrams = Vec::new();
    for (curves, edge) in curves.into_iter().zip(Edge::BOTH) {
        let heading = format!("{} [{}]", headings[edge as usize], model.head.units.stress());
        let mut diagram = Diagram::new(heading, [("dead", curves.dead)])
            .with_bands([(curves.with_all, WITH_ALL), (curves.with_traffic, WITH_TRAFFIC)]);
        diagram.limits.extend(model.head.allowable.iter().flat_map(|limits| limits.signed(-1.0)));
        for extreme in Extreme::BOTH {
            let Some(peak) = envelope.peak(&[edge], extreme) else { continue };
            let place = model.x_at(peak.place.cut.point.t);
            diagram.extremes.push(Extremum { sign: extreme.sign(), place, value: peak.stress });
        }
        diagrams.push(diagram);
    }
    stack.finish(Along::Section, &diagrams)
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
    let mut entries = vec![(LegendSymbol::Line(AXIS), language.pick("axis", "Achse")), elastic_centre(language)];
    let dead = bridge.carry(&model.dead)?;
    let cuts = envelope.samples.iter().map(|sample| sample.place.cut);
    let thrust = cuts.map(|cut| bridge.thrust_point(&cut.point, dead.forces(cut)).into());
    let thrust = elevation.plot.polyline(thrust);
    if !thrust.is_empty() {
        stack.page.lines("thrust-line", thrust.0, THRUST);
        entries.insert(
            0,
            (
                LegendSymbol::Line(THRUST),
                language.pick("line of thrust of the dead load", "Stützlinie der ruhenden Last"),
            ),
        );
    }
    let words = worst.map(|worst| {
        elevation.live_loads(&mut stack.page, deck.unwrap_or(crown), &worst.stretches, &worst.axles);
        elevation.cut(&mut stack.page, worst.place.cut.point.t);
        let line = elevation.plot.polyline(worst.line.iter().map(|&point| point.into()));
        stack.page.lines("worst-thrust-line", line.0, WORST_THRUST);
        let x = number(model.x_at(worst.place.cut.point.t), language);
        format!("{} {}, x = {x} m", language.pick("line of thrust for", "Stützlinie für"), worst.cause.get(language))
    });
    entries.splice(..0, words.as_deref().map(|words| (LegendSymbol::Line(WORST_THRUST), words)));
    stack.legend(&entries);
    Ok(())
}

/// The German of the names that we give to load cases.
const GERMAN: [(&str, &str); 11] = [
    ("self-weight", "Eigenlast"),
    ("dead", "ruhende Last"),
    ("live", "Verkehrslast"),
    ("all dead load", "gesamte ruhende Last"),
    ("warming", "Erwärmung"),
    ("cooling", "Abkühlung"),
    ("intrados warmer", "unten wärmer"),
    ("extrados warmer", "oben wärmer"),
    ("settlement", "Widerlagerbewegung"),
    ("shrinkage", "Schwinden"),
    ("creep", "Kriechen"),
];

/// The page of the moments of these load cases. An arch of two moduli also gets those for a constant one, as in
/// Hawranek 1937, Abb. 4.
pub(super) fn moments(model: &BridgeCase, cases: Range<usize>, style: Style) -> Result<Page> {
    let language = style.language;
    let subject = language.pick("Bending moments of the load cases", "Biegemomente der Lastfälle");
    let foot = language.pick("Sagging moments are positive.", "Momente mit Zug unten sind positiv.");
    let (mut stack, places) = (model.stack(subject, foot, style)?, model.drawn_sections()?);
    Elevation::drawn(&mut stack, model, &[])?;
    let line = |bridge: &Bridge, action: &Action| -> Result<Points> {
        let state = bridge.solve(action)?;
        // An axis that is the line of thrust leaves only rounding, which must not fill the frame.
        let noise = NOISE * bridge.span() * state.forces(places[0].cut).amax();
        Ok(along(model, &places, |cut| Some(state.forces(cut)[0]).filter(|moment| moment.abs() > noise).unwrap_or(0.0)))
    };
    let uniform = (!model.bridge.section.has_one_modulus()).then(|| model.bridge.homogeneous());
    let mut diagrams = Vec::new();
    for case in &model.cases[cases] {
        let mut curves = vec![(language.pick("given moduli", "gegebene Moduln"), line(&model.bridge, &case.action)?)];
        if let Some(uniform) = &uniform {
            curves.push((language.pick("constant E", "E konstant"), line(uniform, &case.action)?));
        }
        let german = GERMAN.iter().find(|(name, _)| *name == case.name).map(|(_, german)| *german);
        let name = language.pick(None, german).unwrap_or(&case.name);
        diagrams.push(Diagram::new(format!("{name}: M [{}]", model.head.units.moment()), curves));
    }
    stack.finish(Along::Section, &diagrams)
}

pub(super) fn wind(model: &BridgeCase, style: Style) -> Result<Page> {
    let language = style.language;
    let words = language.pick("Wind on the bridge, exact and simplified", "Wind auf die Brücke, genau und genähert");
    let subject = format!("{words}: {} {}/m", number(model.wind, language), model.head.units.force());
    let foot = language.pick(
        "After Gaber 1914: exact by eqs. 25, 27 and 29, with his entries; simplified by eqs. 30–33, as a clamped beam plus a cantilever.",
        "Nach Gaber 1914: genau nach Gl. 25, 27 und 29, mit seinen Vorzeichen; genähert nach Gl. 30–33, als eingespannter Balken und Kragträger.",
    );
    let (mut stack, places) = (model.stack(&subject, foot, style)?, model.drawn_sections()?);
    Elevation::drawn(&mut stack, model, &[])?;
    let wind = Wind { intensity: model.wind, stretch: [0.0, model.bridge.span()] };
    let state = wind.exact(&model.bridge, model.height(LoadDirection::Transverse))?;
    let force = |index: usize| along(model, &places, |cut| state.forces(cut)[index]);
    let stresses = |cut: Cut| model.stresses(state.transverse_stresses(cut));
    let stress = |index: usize| along(model, &places, |cut| stresses(cut)[index]);
    let exact = along(model, &places, |cut| stresses(cut)[0].abs());
    let simplified =
        along(model, &places, |cut| model.stresses([wind.simplified_stress(&model.bridge, &cut.point)])[0]);
    let heading = |english: &str, german: &str, unit: &str| format!("{} [{unit}]", language.pick(english, german));
    let (of_stress, of_moment) = (model.head.units.stress(), model.head.units.moment());
    let normal = heading("Normal stress ±ν at the faces", "Normalspannung ±ν an den Stirnen", of_stress);
    let moments = heading("Lateral moment M_{2} and torsion M_{1}", "Querbiegung M_{2} und Torsion M_{1}", of_moment);
    let shear = heading("Shear stresses", "Schubspannungen", of_stress);
    let diagrams = [
        Diagram::new(
            normal,
            language.pick(["exact", "simplified"], ["genau", "genähert"]).into_iter().zip([exact, simplified]),
        ),
        Diagram::new(moments, [("M_{2}", force(2)), ("M_{1}", force(1))]),
        Diagram::new(shear, [("τ", stress(1)), ("τ′_{1}", stress(2)), ("τ′_{2}", stress(3))]),
    ];
    stack.finish(Along::Section, &diagrams)
}
