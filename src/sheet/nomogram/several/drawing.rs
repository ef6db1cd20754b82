//! A plan as a page, with its words.

use kurbo::{Point, Rect};

use super::{Plan, Space};
use crate::draw::Page;
use crate::draw::nomogram::{Family, NamedScale, Nomogram, Parts};
use crate::error::{Error, Result};
use crate::grid::Setting;
use crate::numeric::digits::RoundStep;
use crate::sheet::Sheet;
use crate::sheet::chart::marked_point;
use crate::sheet::nomogram::second::{Carrier, SecondScale};
use crate::sheet::nomogram::{NomogramOptions, words};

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
    let families = families(space, plan, sheet)?;
    let usage = usage(space, plan, &scales, sheet);
    let symbol = scales[plan.scales.len()].symbol.clone();

    let carriers = plan.scales.iter().enumerate().filter(|(_, (_, branches))| branches.len() == 1);
    let carriers = carriers.map(|(scale, (input, branches))| Carrier {
        scale,
        input: Some(*input),
        spine: &branches[0],
        range: branches[0].axis,
    });
    let of_result = Carrier { scale: plan.scales.len(), input: None, spine: &plan.result, range: plan.result.axis };
    let seconds =
        SecondScale::all(sheet, &options.second_scales, space, &carriers.chain([of_result]).collect::<Vec<_>>())?;
    let mut backs = SecondScale::named_all(&seconds, &mut scales);
    for (scale, (input, branches)) in plan.scales.iter().enumerate() {
        if let [_, back] = &branches[..] {
            scales[scale].caption.clear();
            backs.push((scale, NamedScale { symbol: String::new(), caption: String::new(), ..named(*input, back) }));
        }
    }
    let nomogram = Nomogram::new(
        area,
        Parts { scales: &scales, backs: &backs, pivots: &plan.pivots, families: &families },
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
    nomogram.draw(
        page,
        &plan.reading(&inputs),
        &[usage, example, words::accuracy(plan.error, plan.readings, language)],
    );
    Ok(())
}

/// A symmetric net has one family for both inputs.
fn families(space: &Space, plan: &Plan, sheet: &Sheet) -> Result<Vec<Family>> {
    let Some(net) = &plan.net else { return Ok(Vec::new()) };
    let count = if net.is_symmetric(space) { 1 } else { 2 };
    let families: Option<Vec<Family>> = (0..count).map(|family| net.family(space, family, sheet.lang())).collect();
    let mut families =
        families.ok_or_else(|| Error::input("a curve of the net cannot be drawn").remedy("narrow the ranges"))?;
    if let [both] = &mut families[..] {
        both.symbol += &format!(", {}", space.parameter(net.pair()[1]).symbol);
    }
    Ok(families)
}

fn usage(space: &Space, plan: &Plan, scales: &[NamedScale], sheet: &Sheet) -> String {
    let language = sheet.lang();
    let symbols: Vec<&str> = scales.iter().map(|scale| scale.symbol.as_str()).collect();
    let result = symbols[symbols.len() - 1];
    let steps = if let Some(net) = &plan.net {
        let ([first, second], third) = (net.pair().map(|input| &space.parameter(input).symbol), symbols[0]);
        language.pick(
            format!("Lay a straightedge through the crossing of {first} and {second} and through {third}, and read {result}."),
            format!("Lineal an den Schnitt von {first} und {second} und an {third} anlegen, {result} ablesen."),
        )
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
    plan.result.axis.contains(space.value(inputs))
        && space.ranges.iter().zip(inputs).all(|(range, &value)| range.contains(value))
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
