//! A plan as a page, with its words.

use kurbo::{Affine, Point, Rect, Vec2};

use super::curves::{NetCurves, band_edges, interpolation_error};
use super::net::Net;
use super::{InputScale, Plan, crossings};
use crate::draw::Page;
use crate::draw::nomogram::{NamedScale, NetFamily, Nomogram, Parts, Spine};
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::nomogram::Request;
use crate::nomogram::sample::marked_or_chosen;
use crate::nomogram::second::{Carrier, SecondScale};
use crate::nomogram::space::Space;
use crate::nomogram::{NomogramOptions, legend, stated, words};
use crate::numeric::digits::RoundStep;

/// Where interpolating between the curves of a net costs more millimetres than this, no sheet is written.
const MOST_INTERPOLATION_ERROR: f64 = 3.0;

/// Returns the alignment error in millimetres.
pub(in crate::nomogram) fn draw(
    request: &Request,
    options: &NomogramOptions,
    space: &Space,
    plan: &Plan,
    page: &mut Page,
    area: Rect,
) -> Result<f64> {
    let language = request.language;
    let named =
        |input: usize, spine| legend::parameter_scale(space.function.parameter(input), spine, spine.axis, language);
    let mut scales: Vec<NamedScale> = plan.scales.iter().map(|scale| named(scale.input, &scale.branches[0])).collect();
    scales.push(legend::result_scale(request, &plan.result, plan.result.axis));
    let curves = plan.net.as_ref().map(|net| (net, [0, 1].map(|family| NetCurves::new(net, family, language))));
    let families = curves.as_ref().map_or(Ok(Vec::new()), |(net, curves)| families(net, curves))?;
    let between_curves = curves.as_ref().map(|(net, curves)| interpolation_error(plan, net, curves));
    if let Some(error) = between_curves.filter(|&error| error > MOST_INTERPOLATION_ERROR) {
        let (formula, error) = (&request.formulas[0], stated(error));
        let cause =
            format!("{formula} jumps or bends between the curves of its net, where a reading misses by {error} mm");
        return Err(request.at("parameters")(Error::input(cause).remedy("split the ranges there")));
    }
    let from_crossings = plan.net.as_ref().map_or_else(Vec::new, |net| crossings::misses(plan, net, &families));
    let error = from_crossings.iter().copied().fold(plan.error, f64::max);
    let accuracy = legend::accuracy(error, plan.readings + from_crossings.len());
    let usage = usage(space, plan, &scales, request);
    let symbol = scales[plan.scales.len()].symbol.clone();

    let has_grid = matches!(plan.net, Some(Net::Twins(_)));
    let seconds = second_scales(request, options, space, plan, has_grid)?;
    let mut backs = SecondScale::named_all(&seconds, &mut scales);
    for (scale, InputScale { input, branches }) in plan.scales.iter().enumerate() {
        if let [_, back] = &branches[..] {
            backs.push((scale, named(*input, back).back_of(&mut scales[scale])));
        }
    }
    let edges = plan.net.as_ref().map_or_else(Vec::new, band_edges);
    let nomogram = Nomogram::new(
        area,
        Parts { scales: &scales, backs: &backs, pivots: &plan.pivots, families: &families, edges: &edges, has_grid },
        language,
    );
    let inputs = marked_or_chosen(
        request,
        options,
        &space.function,
        &|inputs| is_on_sheet(inputs, space, plan).then(|| inputs.to_vec()),
        &|| chosen(space, plan, &families, &nomogram),
    )?;
    let given: Vec<_> =
        inputs.iter().enumerate().map(|(input, &value)| (space.function.parameter(input), value)).collect();
    let example = legend::example(request, &given, &symbol, space.function.value(&inputs), &plan.result);
    let interpolation = between_curves.map(|error| words::between_curves(Phrase::number(&stated(error))));
    let accuracy = legend::line(accuracy.chain(interpolation), language);
    nomogram.draw(page, &plan.reading(&inputs), &[usage, example, accuracy]);
    Ok(error)
}

/// The second graduations that the `options` ask for. A scale that doubles back has no free side for one.
fn second_scales(
    request: &Request,
    options: &NomogramOptions,
    space: &Space,
    plan: &Plan,
    has_grid: bool,
) -> Result<Vec<SecondScale>> {
    // Around a grid, a second graduation stands on the edge opposite to the first.
    let opposite = |spine: &Spine, across: &Spine| {
        let shift = across.point(across.axis.high) - across.point(across.axis.low);
        spine.clone().moved(Affine::translate(if has_grid { shift } else { Vec2::ZERO }))
    };
    let mut free_sides = Vec::new();
    for (scale, InputScale { input, branches }) in plan.scales.iter().enumerate() {
        if let [spine] = &branches[..] {
            free_sides.push((scale, Some(*input), opposite(spine, &plan.result)));
        }
    }
    free_sides.push((plan.scales.len(), None, opposite(&plan.result, &plan.scales[0].branches[0])));
    let carriers: Vec<Carrier> = free_sides
        .iter()
        .map(|&(scale, input, ref spine)| Carrier { scale, input, spine, range: spine.axis })
        .collect();
    SecondScale::all(request, &options.second_scales, space, &carriers)
}

/// The two families of each net. A symmetric net has one for both inputs.
fn families(net: &Net, curves: &[NetCurves; 2]) -> Result<Vec<NetFamily>> {
    let families: Option<Vec<NetFamily>> = match net {
        Net::Twins(_) => (0..2).flat_map(|side| curves.iter().map(move |curves| curves.family(side))).collect(),
        _ if net.is_symmetric() => curves[0].family(0).map(|family| {
            let symbol = format!("{}, {}", family.symbol, net.lattice().space.function.parameter(curves[1].own).symbol);
            vec![NetFamily { symbol, ..family }]
        }),
        Net::Single(..) => curves.iter().map(|curves| curves.family(0)).collect(),
    };
    families.ok_or_else(|| Error::input("a curve of the net cannot be drawn").remedy("narrow the ranges"))
}

/// The legend's line on how to lay the straightedges.
fn usage(space: &Space, plan: &Plan, scales: &[NamedScale], request: &Request) -> String {
    let symbols: Vec<&str> = scales.iter().map(|scale| scale.symbol.as_str()).collect();
    let result = symbols[symbols.len() - 1];
    let steps = if let Some(net) = &plan.net {
        let ([first, second], third) = (net.pair().map(|input| &space.function.parameter(input).symbol), symbols[0]);
        match net {
            Net::Single(..) => words::through_net(first, second, third, result),
            Net::Twins(_) => words::through_twin_nets(first, second, third, result),
        }
    } else {
        let line = |step: usize| {
            if step == 0 {
                symbols[0]
            } else if step > plan.pivots.len() {
                result
            } else {
                Nomogram::PIVOTS[step - 1]
            }
        };
        let steps =
            (0..=plan.pivots.len()).map(|step| format!("{} – {} → {}", line(step), symbols[step + 1], line(step + 1)));
        words::in_steps(steps.collect::<Vec<_>>().join(";  "))
    };
    legend::line([steps, if plan.is_exact { words::EXACT } else { words::FITTED }], request.language)
}

fn is_on_sheet(inputs: &[f64], space: &Space, plan: &Plan) -> bool {
    plan.result.axis.contains(space.function.value(inputs)) && space.holds(inputs)
}

/// The least awkward of many readings at round values.
fn chosen(space: &Space, plan: &Plan, families: &[NetFamily], nomogram: &Nomogram) -> Option<Vec<f64>> {
    const TRIED_READINGS: usize = 400;
    let mut rated = Vec::new();
    for mut inputs in space.spread(TRIED_READINGS) {
        for (input, value) in inputs.iter_mut().enumerate() {
            *value = round_value(space, plan, families, input, *value);
        }
        if is_on_sheet(&inputs, space, plan) {
            rated.push((awkwardness(&inputs, space, plan, nomogram), inputs));
        }
    }
    rated.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, inputs)| inputs)
}

/// A round value of an `input` near `value`. In a net it is that of the nearest numbered curve.
fn round_value(space: &Space, plan: &Plan, families: &[NetFamily], input: usize, value: f64) -> f64 {
    const MOST_STEPS: f64 = 20.0;
    if let Some(net) = &plan.net
        && let Some(index) = net.pair().iter().position(|&own| own == input)
        && let Some(family) = families.get(index).or(families.first())
    {
        let numbered = family.curves.iter().filter(|(tick, _)| !tick.label.is_empty()).map(|(tick, _)| tick.value);
        if let Some(nearest) = numbered.min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs())) {
            return nearest;
        }
    }
    let step = RoundStep::at_least((space.ranges[input].high - space.ranges[input].low) / MOST_STEPS);
    step.times((value / step.size()).round() as i64)
}

/// Least for values away from the ends, whose straightedges keep off the numbers and slant a little.
fn awkwardness(inputs: &[f64], space: &Space, plan: &Plan, nomogram: &Nomogram) -> f64 {
    // The best distance from the middle of a range as a share of it, and the sine of the best slant.
    const BEST_OFFSET: f64 = 0.15;
    const BEST_SLANT: f64 = 0.3;
    const OFFSET_WEIGHT: f64 = 2.0;
    const SLANT_WEIGHT: f64 = 2.0;
    const STRIKES_A_NUMBER: f64 = 3.0;
    // Equal values do not show which scale is which.
    const EQUAL_VALUES: f64 = 1.0;
    let of_line = |line: &[Point; 3]| {
        let run = (line[1] - line[0]).normalize();
        let slant = (run.x.abs().min(run.y.abs()) - BEST_SLANT).abs();
        SLANT_WEIGHT * slant + if nomogram.is_in_the_way(*line) { STRIKES_A_NUMBER } else { 0.0 }
    };
    let shares = space.ranges.iter().zip(inputs).map(|(range, &value)| range.share(value));
    let off_middle: f64 = shares.map(|share| ((share - 0.5).abs() - BEST_OFFSET).abs()).sum();
    let of_lines: f64 = plan.reading(inputs).iter().map(of_line).sum();
    of_lines + OFFSET_WEIGHT * off_middle + if inputs[0] == inputs[1] { EQUAL_VALUES } else { 0.0 }
}
