//! The page of a nomogram, whose straightedge follows the typed values.

use kurbo::Point;
use serde_json::{Value, json};

use super::Reader;
use super::fields::Fields;
use crate::draw::nomogram::Spine;
use crate::error::Result;
use crate::formula::Evaluator;
use crate::grid::Setting;
use crate::nomogram::{Guide, NetGrid};
use crate::screen::words;
use crate::sheet::Sheet;

/// There is a guide for each page, and at least one.
pub(super) fn reader(sheet: &Sheet, guides: &[Guide]) -> Result<Reader> {
    let sheet = &sheet.with_settings(sheet.with_usual_ranges(None)?);
    let evaluator = Evaluator::new(&sheet.formulas, &Setting::names(&sheet.settings))?;
    let whole = |(input, &(place, range)): (usize, &(usize, _))| {
        (place, guides.iter().fold(range, |whole, guide| guide.inputs[input].1.hull(whole)))
    };
    let fields = Fields::new(sheet, &evaluator, guides[0].inputs.iter().enumerate().map(whole).collect());
    let data = json!({ "parts": guides.iter().map(part).collect::<Value>() });
    Ok(Reader { fields, help: words::NOMOGRAM_HELP, data, script: include_str!("nomogram.js") })
}

fn point(Point { x, y }: Point) -> [f64; 2] {
    [x, y].map(|length| (length * 1e4).round() / 1e4)
}

fn knots(spine: &Spine) -> Value {
    spine.knots().map(|(value, place)| json!([value, point(place)])).collect()
}

fn part(guide: &Guide) -> Value {
    let net = |NetGrid { inputs, rows }: &NetGrid| {
        let rows = rows.iter().map(|row| {
            let points: Vec<Vec<[f64; 2]>> =
                row.points.iter().map(|nets| nets.iter().copied().map(point).collect()).collect();
            json!({ "value": row.value, "range": [row.range.low, row.range.high], "points": points })
        });
        json!({ "inputs": inputs, "rows": rows.collect::<Value>() })
    };
    let scale = |(input, branches): &(usize, Vec<Spine>)| json!({ "input": input, "branches": branches.iter().map(knots).collect::<Value>() });
    json!({
        "ranges": guide.inputs.iter().map(|(_, range)| [range.low, range.high]).collect::<Vec<_>>(),
        "net": guide.net.as_ref().map(net),
        "scales": guide.scales.iter().map(scale).collect::<Value>(),
        "pivots": guide.pivots.iter().map(|line| [line.p0, line.p1].map(point)).collect::<Vec<_>>(),
        "result": knots(&guide.result),
        "takesGreater": guide.takes_greater,
        "error": guide.error,
    })
}
