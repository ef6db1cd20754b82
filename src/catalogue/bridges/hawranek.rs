//! The clamped arch with one modulus at the intrados and another at the extrados: Hawranek 1937,
//! eqs. 12 and 14–16.
//!
//! As in his example the axis is a catenary and the section constant. A `_change` is the value less
//! that for equal moduli. Each is a solution of the frame, right to 1e-12 of the thrust's size.

use std::ops::Bound::{Excluded, Included};

use super::{D_OVER_SPAN, RISE_OVER_SPAN};
use crate::arch::bridge::{Action, Bridge, Cut, Height, Line, LoadDirection, Outline, Profile, Section, Shape, Theory};
use crate::arch::{Plane, Side};
use crate::catalogue::group::{Batch, Function, Group, Point, equation};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::catalogue::words;
use crate::language::Phrase;

static MODULUS_RATIO: Parameter =
    ratio("modulus_ratio", "E_{1}/E_{2}", words::MODULUS_RATIO, (Included(0.01), Included(100.0)), (0.5, 2.0), None);

static J_OVER_FV2: Parameter =
    ratio("j_over_fv2", "J/Fv²", words::J_OVER_FV2, (Excluded(0.0), Included(1.0)), (0.4, 1.0), Some(1.0));

static INPUTS: [Input; 4] = [&[&MODULUS_RATIO], &[&RISE_OVER_SPAN], &[&D_OVER_SPAN], &[&J_OVER_FV2]];

/// A result, from which its function and the function of its change are declared.
#[derive(Clone)]
struct Quantity {
    name: String,
    symbol: &'static str,
    definition: String,
    meaning: Phrase,
}

pub(super) fn groups() -> impl Iterator<Item = Group> {
    let centre =
        Quantity { name: "centre".into(), symbol: "t′", definition: "t/f".into(), meaning: words::CENTRE_HEIGHT };
    let centre =
        group([centre], "15", |bridge| Some([bridge.centre(Plane::In).ok()?.place[1] / bridge.rise(Side::Left)]));
    let loaded = [("full", words::FULL_LOAD, 0.0), ("half", words::HALF_LOAD, 0.5)];
    let loaded = loaded.map(|(name, load, from)| {
        group(forces(name, load, ["·f/(p·l²)", "/(p·l²)"]), "12", move |bridge| {
            let line = Line::uniform(LoadDirection::Vertical, Height::AXIS, [from, 1.0], 1.0);
            solved(bridge, &Action::Loads(line.into()), 1.0)
        })
    });
    let heat = forces("heat", words::UNIFORM_WARMING, ["·f²/(E_{m}J·αt)", "·f/(E_{m}J·αt)"]);
    let heat = group(heat, "16", |bridge| {
        solved(bridge, &Action::Expansion(1.0), bridge.rise(Side::Left) / bridge.section.at(&bridge.at(0.0)).inertia)
    });
    [centre].into_iter().chain(loaded).chain([heat])
}

fn forces(name: &str, load: Phrase, [per_thrust, per_moment]: [&str; 2]) -> [Quantity; 3] {
    let quantity = |result: &str, symbol, definition, what: Phrase| Quantity {
        name: format!("{name}.{result}"),
        symbol,
        definition,
        meaning: words::of_case(what, &load),
    };
    [
        quantity("H", "H′", format!("H{per_thrust}"), words::THRUST),
        quantity("M_springing", "M′_{K}", format!("M_{{K}}{per_moment}"), words::SPRINGING_MOMENT),
        quantity("M_crown", "M′_{S}", format!("M_{{S}}{per_moment}"), words::CROWN_MOMENT),
    ]
}

/// H·f and the two moments, times `scale`.
fn solved(bridge: &Bridge, action: &Action, scale: f64) -> Option<[f64; 3]> {
    let state = bridge.solve(action).ok()?;
    let (reaction, crown) = (state.reaction(Side::Left), state.forces(Cut::inside(bridge.at(0.0))));
    Some([reaction.thrust * bridge.rise(Side::Left), reaction.moment, crown[0]].map(|value| value * scale))
}

/// The `declared` functions, followed by their changes.
fn group<const N: usize>(
    declared: [Quantity; N],
    number: &str,
    values: impl Fn(&Bridge) -> Option<[f64; N]> + Send + Sync + 'static,
) -> Group {
    let function = |name: String, symbol: String, definition: String, meaning: Phrase| Function {
        name,
        symbol,
        meaning,
        definition,
        source: equation("Hawranek 1937", number),
        inputs: INPUTS.to_vec(),
    };
    let plain = declared.clone().map(|Quantity { name, symbol, definition, meaning }| {
        function(format!("hawranek.{name}"), symbol.to_owned(), definition, meaning)
    });
    let changes = declared.map(|Quantity { name, symbol, definition, meaning }| {
        let meaning = words::change_from_equal_moduli(meaning);
        let definition = format!("{symbol} − {symbol}(E_{{1}} = E_{{2}}), {symbol} = {definition}");
        function(format!("hawranek.{name}_change"), format!("Δ{symbol}"), definition, meaning)
    });
    let kernel = move |batch: &Batch, columns: &mut [Vec<f64>]| {
        let wants_changes = (N..2 * N).any(|function| batch.wants(function));
        // Along a curve over the ratio, the arch of equal moduli stays the same.
        let (mut last_shape, mut with_equal_moduli) = ([f64::NAN; 3], [f64::NAN; N]);
        batch.fill(columns, |point| {
            let at = |ratio: f64| arch(point, ratio).and_then(|bridge| values(&bridge)).unwrap_or([f64::NAN; N]);
            let own = at(point.value(&MODULUS_RATIO));
            let shape = [&RISE_OVER_SPAN, &D_OVER_SPAN, &J_OVER_FV2].map(|parameter| point.value(parameter));
            if wants_changes && shape != last_shape {
                (last_shape, with_equal_moduli) = (shape, at(1.0));
            }
            own.into_iter().chain(own.into_iter().zip(with_equal_moduli).map(|(own, equal)| own - equal))
        });
    };
    let functions = plain.into_iter().chain(changes).collect();
    Group::new(functions, kernel)
}

/// The arch with this `ratio` of the moduli. Its span, its area and E_m, the harmonic mean of the moduli, are 1.
fn arch(point: Point, ratio: f64) -> Option<Bridge> {
    let depth = point.value(&D_OVER_SPAN);
    let inertia = Profile::Constant(point.value(&J_OVER_FV2) * depth * depth / 4.0);
    let section = Section {
        depth: Profile::Constant(depth),
        outline: Outline::Given { area: Profile::Constant(1.0), inertia },
        moduli: [(1.0 + 1.0 / ratio) / 2.0, (1.0 + ratio) / 2.0].map(Profile::Constant),
    };
    let axis = Shape::Catenary.axis(1.0, [point.value(&RISE_OVER_SPAN); 2])?;
    Some(Bridge::new(axis, section, Theory::STRAIGHT_WITHOUT_SHEAR))
}
