//! The page of a chart: you type the parameters or point, and get the reading and its value.
//!
//! The page's script works a formula out in intervals. It has the elementary functions itself, so their kinks, poles
//! and jumps cost nothing. The catalogue's functions, roots and integrals come from [patches](super::patches) with a
//! measured error. It shows the digits on which both ends of the result's interval agree.

use serde_json::json;

use super::fields::Fields;
use super::{Reader, model};
use crate::draw::{Axis, Plot, Scale};
use crate::formula::Span;
use crate::screen::words;
use crate::sheet::Sheet;
use crate::sheet::chart::Chart;

pub(super) fn reader(sheet: &Sheet, chart: &Chart, plot: &Plot) -> Reader {
    let axis = |Axis { low, high, scale }: Axis, from: f64, to: f64| {
        let is_log = scale == Scale::Log;
        json!({ "range": [low, high], "isLog": is_log, "ends": [from, to] })
    };
    let mut curves = chart.curve_values();
    curves.sort_by(f64::total_cmp);
    let mut data = json!({
        "x": axis(plot.x, plot.frame.x0, plot.frame.x1),
        "y": axis(plot.y, plot.frame.y1, plot.frame.y0),
        "curves": curves,
    });
    data["model"] = model::of(chart);
    let ranges = [[chart.x.low, chart.x.high], model::curve_range(chart)].map(|[low, high]| Span::new(low, high));
    let inputs = [chart.x_index].into_iter().chain(chart.curves_index).zip(ranges).collect();
    let fields = Fields::new(&sheet.with_settings(chart.settings.clone()), &chart.evaluator, inputs);
    Reader { fields, help: words::HELP, data, script: include_str!("chart.js") }
}
