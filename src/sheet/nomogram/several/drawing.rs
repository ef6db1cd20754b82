//! A plan as a page, with its words.

use kurbo::{Affine, Point, Rect, Vec2};

use super::curves::{Curves, band_edges, interpolation_error};
use super::net::Net;
use super::{Plan, Space};
use crate::draw::Page;
use crate::draw::nomogram::{Family, NamedScale, Nomogram, Parts, Spine};
use crate::error::{Error, Result};
use crate::grid::Setting;
use crate::numeric::digits::RoundStep;
use crate::sheet::Sheet;
use crate::sheet::chart::marked_point;
use crate::sheet::nomogram::second::{Carrier, SecondScale};
use crate::sheet::nomogram::{NomogramOptions, stated, words};

/// Where interpolating between the curves of a net costs more millimetres than this, no sheet is written.
const MOST_INTERPOLATION_ERROR: f64 = 3.0;

pub(in crate::sheet::nomogram) fn draw(
    sheet: &Sheet,
    options: &NomogramOptions,
    space: &Space,
    plan: &Plan,
    page: &mut Page,
    area: Rect,
) -> Result<()> {
    let language = sheet.lang();
    let named = |input: usize, spine| words::parameter_scale(space.parameter(input), spine, spine.axis, language);
    let mut scales: Vec<NamedScale> = plan.scales.iter().map(|(input, branches)| named(*input, &branches[0])).collect();
    scales.push(words::result_scale(sheet, &plan.result, plan.result.axis));
    let curves = plan.net.as_ref().map(|net| (net, [0, 1].map(|family| Curves::new(net, family, language))));
    let families = curves.as_ref().map_or(Ok(Vec::new()), |(net, curves)| families(net, curves))?;
    let between_curves = curves.as_ref().map(|(net, curves)| interpolation_error(plan, net, curves));
    if let Some(error) = between_curves.filter(|&error| error > MOST_INTERPOLATION_ERROR) {
        let (formula, error) = (&sheet.formulas[0], stated(error));
        let cause =
            format!("{formula} jumps or bends between the curves of its net, where a reading misses by {error} mm");
        return Err(sheet.at("parameters")(Error::input(cause).remedy("split the ranges there")));
    }
    let usage = usage(space, plan, &scales, sheet);
    let symbol = scales[plan.scales.len()].symbol.clone();

    // Around a grid, a second graduation stands on the edge opposite to the first.
    let has_grid = matches!(plan.net, Some(Net::Twins(_)));
    let opposite = |spine: &Spine, across: &Spine| {
        let shift = across.point(across.axis.high) - across.point(across.axis.low);
        spine.clone().moved(Affine::translate(if has_grid { shift } else { Vec2::ZERO }))
    };
    let free = plan.scales.iter().enumerate().filter(|(_, (_, branches))| branches.len() == 1);
    let sides: Vec<(usize, Option<usize>, Spine)> = free
        .map(|(scale, (input, branches))| (scale, Some(*input), opposite(&branches[0], &plan.result)))
        .chain([(plan.scales.len(), None, opposite(&plan.result, &plan.scales[0].1[0]))])
        .collect();
    let carriers =
        sides.iter().map(|(scale, input, spine)| Carrier { scale: *scale, input: *input, spine, range: spine.axis });
    let seconds = SecondScale::all(sheet, &options.second_scales, space, &carriers.collect::<Vec<_>>())?;
    let mut backs = SecondScale::named_all(&seconds, &mut scales);
    for (scale, (input, branches)) in plan.scales.iter().enumerate() {
        if let [_, back] = &branches[..] {
            scales[scale].caption.clear();
            backs.push((scale, NamedScale { symbol: String::new(), caption: String::new(), ..named(*input, back) }));
        }
    }
    let edges = plan.net.as_ref().map_or_else(Vec::new, band_edges);
    let nomogram = Nomogram::new(
        area,
        Parts { scales: &scales, backs: &backs, pivots: &plan.pivots, families: &families, edges: &edges, has_grid },
        language,
    );
    let inputs = match &options.mark {
        Some(mark) => marked(mark, &sheet.settings, space, plan)
            .map_err(|error| sheet.at("nomogram.mark")(error.about("the marked reading")))?,
        None => chosen(space, plan, &families, &nomogram)
            .ok_or_else(|| Error::input("no round values give a sample line").remedy("mark one yourself"))?,
    };
    let given: Vec<_> = inputs.iter().enumerate().map(|(input, &value)| (space.parameter(input), value)).collect();
    let example = words::example(sheet, &given, &symbol, space.value(&inputs), &plan.result);
    let interpolation = between_curves.map_or_else(String::new, |error| words::interpolation(error, language));
    nomogram.draw(
        page,
        &plan.reading(&inputs),
        &[usage, example, words::accuracy(plan.error, plan.readings, language) + &interpolation],
    );
    Ok(())
}

/// The two families of each net. A symmetric net has one for both inputs.
fn families(net: &Net, curves: &[Curves; 2]) -> Result<Vec<Family>> {
    let families: Option<Vec<Family>> = match net {
        Net::Twins(_) => (0..2).flat_map(|side| curves.iter().map(move |curves| curves.family(side))).collect(),
        _ if net.is_symmetric() => curves[0].family(0).map(|family| {
            let symbol = format!("{}, {}", family.symbol, net.lattice().space.parameter(curves[1].own).symbol);
            vec![Family { symbol, ..family }]
        }),
        Net::Single(..) => curves.iter().map(|curves| curves.family(0)).collect(),
    };
    families.ok_or_else(|| Error::input("a curve of the net cannot be drawn").remedy("narrow the ranges"))
}

fn usage(space: &Space, plan: &Plan, scales: &[NamedScale], sheet: &Sheet) -> String {
    let language = sheet.lang();
    let symbols: Vec<&str> = scales.iter().map(|scale| scale.symbol.as_str()).collect();
    let result = symbols[symbols.len() - 1];
    let steps = if let Some(net) = &plan.net {
        let ([first, second], third) = (net.pair().map(|input| &space.parameter(input).symbol), symbols[0]);
        match net {
            Net::Single(..) => language.pick(
                format!("Lay a straightedge through the crossing of {first} and {second} and through {third}, and read {result}."),
                format!("Lineal an den Schnitt von {first} und {second} und an {third} anlegen, {result} ablesen."),
            ),
            Net::Twins(_) => language.pick(
                format!("Lay a straightedge through the crossing of {first} and {second} in both nets, and read {result} where it cuts {third}."),
                format!("Lineal in beiden Netzen an den Schnitt von {first} und {second} anlegen, {result} bei {third} ablesen."),
            ),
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
        format!(
            "{} {}.",
            language.pick("Lay a straightedge:", "Lineal anlegen:"),
            steps.collect::<Vec<_>>().join(";  ")
        )
    };
    let kinds = language.pick(
        ["Fitted by least squares.", "Exact construction."],
        ["Nach kleinsten Quadraten angepasst.", "Exakte Konstruktion."],
    );
    format!("{steps}  {}", kinds[usize::from(plan.is_exact)])
}

fn is_on_sheet(inputs: &[f64], space: &Space, plan: &Plan) -> bool {
    plan.result.axis.contains(space.value(inputs)) && space.holds(inputs)
}

fn marked(mark: &crate::sheet::chart::Mark, settings: &[Setting], space: &Space, plan: &Plan) -> Result<Vec<f64>> {
    let point = marked_point(mark, space.evaluator.parameters(), settings)?;
    let inputs: Vec<f64> = space.places.iter().map(|&place| point[place]).collect();
    let outside =
        || Error::input("it lies outside the scales").remedy("choose values on the sheet, or widen the ranges");
    is_on_sheet(&inputs, space, plan).then_some(inputs).ok_or_else(outside)
}

/// Round values away from the ends, on drawn curves, whose straightedges keep off the numbers and slant a little.
fn chosen(space: &Space, plan: &Plan, families: &[Family], nomogram: &Nomogram) -> Option<Vec<f64>> {
    let round = |input: usize, value: f64| {
        let in_net = plan.net.as_ref().and_then(|net| net.pair().iter().position(|&own| own == input));
        let curves = in_net
            .and_then(|family| families.get(family).or(families.first()))
            .into_iter()
            .flat_map(|family| &family.curves);
        let numbered = curves.filter(|(tick, _)| !tick.label.is_empty()).map(|(tick, _)| tick.value);
        let step = RoundStep::at_least((space.ranges[input].high - space.ranges[input].low) / 20.0);
        numbered
            .min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs()))
            .unwrap_or_else(|| step.times((value / step.size()).round() as i64))
    };
    let awkwardness = |inputs: &Vec<f64>| {
        let of_line = |line: &[Point; 3]| {
            let run = (line[1] - line[0]).normalize();
            2.0 * (run.x.abs().min(run.y.abs()) - 0.3).abs() + if nomogram.is_in_the_way(*line) { 3.0 } else { 0.0 }
        };
        let off_middle: f64 = space
            .ranges
            .iter()
            .zip(inputs)
            .map(|(range, &value)| ((range.share(value) - 0.5).abs() - 0.15).abs())
            .sum();
        plan.reading(inputs).iter().map(of_line).sum::<f64>()
            + 2.0 * off_middle
            + if inputs[0] == inputs[1] { 1.0 } else { 0.0 }
    };
    let rounded = space
        .spread(400)
        .into_iter()
        .map(|inputs| inputs.into_iter().enumerate().map(|(input, value)| round(input, value)).collect());
    let rated = rounded
        .filter(|inputs: &Vec<f64>| is_on_sheet(inputs, space, plan))
        .map(|inputs| (awkwardness(&inputs), inputs));
    rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, inputs)| inputs)
}
