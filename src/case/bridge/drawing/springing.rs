//! The intersection line and the envelopes of the springing forces, with Gaber's shortcut: his Abb. 34.

use super::BridgeCase;
use super::elevation::Elevation;
use super::influence::Sweep;
use crate::arch::bridge::{Hyperbolas, LoadDirection};
use crate::arch::{Plane, Side};
use crate::case::bridge::words;
use crate::case::drawing::Style;
use crate::case::drawing::diagram::{Diagram, PENS, Points};
use crate::case::drawing::symbols::{LegendSymbol, centre_mark, elastic_centre};
use crate::case::words::LOAD_AT_X;
use crate::draw::{Ink, Page, Pen};
use crate::error::Result;

const FORCE: Pen = Pen::HAIRLINE.inked(Ink::grey(120));
/// The drawing reaches this many rises below the crown, to show the envelopes under the springings.
const DEPTH_IN_RISES: f64 = 1.3;
/// Each hyperbola is drawn through this many points.
const HYPERBOLA_STEPS: u32 = 200;

/// Near the springings of a steep arch these curves pass through infinity, which no line may bridge.
fn without_poles(curve: impl Iterator<Item = [f64; 2]>, span: f64) -> Points {
    let mut points = Points::new();
    for [x, y] in curve {
        if points.last().is_some_and(|last| libm::hypot(x - last.0, y - last.1) > span / 4.0) {
            points.push((f64::NAN, f64::NAN));
        }
        points.push((x, y));
    }
    points
}

pub(super) fn page(model: &BridgeCase, style: Style) -> Result<Page> {
    let (language, bridge) = (style.language, &model.bridge);
    let mut stack = model.stack(words::SPRINGING_LINES_SUBJECT, words::SPRINGING_LINES_FOOT, style)?;
    let (sweep, shortcut, span) =
        (Sweep::new(model, LoadDirection::Vertical)?, Hyperbolas::new(bridge)?, bridge.span());
    let inside = || sweep.states.iter().filter(|(t, _)| t.abs() < 1.0);
    let lowest = bridge.rise(Side::Left) - bridge.rise(Side::Left).max(bridge.rise(Side::Right)) * DEPTH_IN_RISES;
    let elevation = Elevation::new(&mut stack, model, &[shortcut.line(0.0), shortcut.line(span), lowest], 85.0)?;
    let draw = |page: &mut Page, class, points: Points, pen| page.lines(class, elevation.plot.polyline(points).0, pen);

    elevation.arch(&mut stack.page);
    for (_, state) in inside().filter(|(t, _)| model.points.contains(t)) {
        let ends = Side::BOTH.map(|side| {
            let ([x, y], reaction) = (bridge.place(bridge.springing(side)), state.reaction(side));
            (x, y + reaction.moment / reaction.thrust)
        });
        draw(&mut stack.page, "springing-force", vec![ends[0], state.intersection().into(), ends[1]], FORCE);
    }
    let intersections = without_poles(inside().map(|(_, state)| state.intersection()), span);
    draw(&mut stack.page, "intersection-line", intersections, PENS[0]);
    draw(&mut stack.page, "shortcut", [0.0, span].map(|x| (x, shortcut.line(x))).into(), PENS[1]);
    for side in Side::BOTH {
        let touched = inside().map(|(t, _)| bridge.envelope_point(model.unit_force(LoadDirection::Vertical, *t), side));
        let touched = touched.collect::<Result<Vec<_>>>()?.into_iter().flatten();
        draw(&mut stack.page, "envelope", without_poles(touched, span), PENS[0]);
        let branch = shortcut.branches[side.index()];
        let distances = (1..=HYPERBOLA_STEPS).map(|step| span / 2.0 * f64::from(step) / f64::from(HYPERBOLA_STEPS));
        let hyperbola = distances.map(|distance| (side.pick(distance, span - distance), branch.height(distance)));
        draw(&mut stack.page, "shortcut", hyperbola.collect(), PENS[1]);
    }
    centre_mark(&mut stack.page, elevation.at(bridge.centre(Plane::In)?.place));
    let names = [words::EXACT.get(language), words::SHORTCUT.get(language)];
    stack.legend(&[
        (LegendSymbol::Line(PENS[0]), names[0]),
        (LegendSymbol::Line(PENS[1]), names[1]),
        (LegendSymbol::Line(FORCE), words::SPRINGING_FORCES.get(language)),
        elastic_centre(language),
    ]);

    let headings = [words::LEFT_SPRINGING_MOMENT, words::UPWARD_REACTION, words::THRUST];
    let diagram = |force: usize| {
        let exact = sweep.line(|state| state.reaction(Side::Left).values()[force]);
        let near = exact.iter().map(|&(x, _)| (x, shortcut.reaction(x).values()[force])).collect();
        Diagram::new(headings[force].get(language), [(names[0], exact), (names[1], near)])
    };
    stack.finish(LOAD_AT_X, &[0, 1, 2].map(diagram))
}
