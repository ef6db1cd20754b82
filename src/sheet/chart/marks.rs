//! Worked readings: dashed lines from the x axis to the curve, and across to the y axis.

use kurbo::{Line, Point};

use super::Chart;
use crate::draw::{Page, Pen, Plot, Quad};
use crate::error::{Error, Result};
use crate::grid::{Mark, Setting, marked_point};
use crate::numeric::digits::significant;
use crate::sheet::{Sheet, words};

pub(super) struct MarkedReading {
    x: f64,
    /// The value of each formula there.
    ys: Vec<f64>,
    pub(super) caption: String,
}

pub(super) fn readings(chart: &Chart, sheet: &Sheet) -> Result<Vec<MarkedReading>> {
    chart
        .options
        .marks
        .iter()
        .map(|mark| reading(chart, mark, sheet).map_err(|error| error.about("the marked reading")))
        .collect()
}

fn reading(chart: &Chart, mark: &Mark, sheet: &Sheet) -> Result<MarkedReading> {
    let (parameters, language) = (chart.evaluator.parameters(), sheet.lang());
    let point = marked_point(mark, parameters, &chart.settings)?;
    let varying = Setting::varying(&chart.settings).into_iter();
    let given: Vec<String> = varying.map(|index| parameters[index].equals(point[index], language)).collect();
    let (x, ys) = (point[chart.x_index], chart.evaluator.at(&point)?);
    if !chart.x.contains(x) || !ys.iter().all(|&y| chart.y.contains(y)) {
        return Err(
            Error::input("it lies outside the frame").remedy("choose a point on the sheet, or widen the ranges")
        );
    }
    let result = |(index, &y): (usize, &f64)| {
        let result = sheet.result(index);
        format!("{} = {}{}", result.symbol, language.number(&significant(y, 4)), result.after_value())
    };
    let results: Vec<String> = ys.iter().enumerate().map(result).collect();
    let separator = language.separator();
    let caption = words::marked_reading(given.join(separator), results.join(separator)).text(language);
    Ok(MarkedReading { x, ys, caption })
}

/// Draws the `readings`, and returns the boxes that labels must keep clear of.
pub(super) fn draw(readings: &[MarkedReading], plot: &Plot, page: &mut Page) -> Vec<Quad> {
    let mut obstacles = Vec::new();
    for point in readings.iter().flat_map(|reading| reading.ys.iter().map(|&y| plot.point(reading.x, y))) {
        let lines =
            [Point::new(point.x, plot.frame.y1), Point::new(plot.frame.x0, point.y)].map(|foot| Line::new(point, foot));
        page.segments("reading", lines, Pen::DASHED);
        page.ring(point);
        obstacles.extend(lines.map(Quad::around));
    }
    obstacles
}
