//! The signed error of a short formula: a curve over one parameter, or contours over two.

use kurbo::Rect;

use super::Fitted;
use crate::draw::{Align, Axis, Edge, Field, Page, Pen, PlotLayout, Scale, Text};
use crate::error::Result;
use crate::language::Language;
use crate::sheet::words;

/// The steps of a curve, and of a map along each side.
const CURVE_STEPS: usize = 1500;
const MAP_STEPS: usize = 90;
/// Of three parameters, the last gets a map at each of these shares of its range.
const SECTIONS: [f64; 3] = [0.0, 0.5, 1.0];
/// The contours of a map lie at least this share of the allowed error apart.
const CONTOUR_STEP: f64 = 0.2;
const HEADING_SIZE: f64 = 3.0;

struct ErrorMap<'a> {
    fitted: &'a Fitted,
    language: Language,
}

pub(super) fn draw(fitted: &Fitted, page: &mut Page, area: Rect, language: Language) -> Result<()> {
    let map = ErrorMap { fitted, language };
    match &fitted.target.inputs[..] {
        [_] => map.curve(page, area),
        [_, _, last] => SECTIONS.into_iter().enumerate().try_for_each(|(index, share)| {
            let (value, height) = (last.range.at(share), area.height() / SECTIONS.len() as f64);
            let part =
                Rect { y0: area.y0 + height * index as f64, y1: area.y0 + height * (index + 1) as f64 - 2.0, ..area };
            map.contours(page, part, value, &format!(",  {}", last.variable.equals(value, language)))
        }),
        _ => map.contours(page, area, 0.0, ""),
    }
}

impl ErrorMap<'_> {
    /// In the unit in which the error was asked for.
    fn errors(&self, points: &[[f64; 3]]) -> Vec<f64> {
        let Fitted { target, short } = self.fitted;
        let pairs = short.values(points).into_iter().zip(target.values(points));
        pairs.map(|(found, value)| target.miss(found, value) * target.most_error.size()).collect()
    }

    fn caption(&self) -> String {
        let is_absolute = self.fitted.target.most_error.unit().is_empty();
        if is_absolute { words::ABSOLUTE_ERROR } else { words::ERROR_IN_PER_CENT }.text(self.language)
    }

    fn edge(&self, input: usize) -> Result<Edge> {
        let input = &self.fitted.target.inputs[input];
        let scale = if input.is_wide() { Scale::Log } else { Scale::Linear };
        Ok(Edge {
            axis: Axis::new(input.range.low, input.range.high, scale)?,
            caption: input.variable.caption(self.language),
        })
    }

    fn layout(&self, y: Edge) -> Result<PlotLayout<'static>> {
        Ok(PlotLayout { x: self.edge(0)?, y, top: None, is_for_reading: false, language: self.language })
    }

    fn curve(&self, page: &mut Page, area: Rect) -> Result<()> {
        let most = self.fitted.target.most_error.size();
        let y = Edge { axis: Axis::new(-1.2 * most, 1.2 * most, Scale::Linear)?, caption: self.caption() };
        let plot = self.layout(y)?.draw(page, area);
        for limit in [-most, most] {
            page.line([plot.point(plot.x.low, limit), plot.point(plot.x.high, limit)], Pen::DASHED);
        }
        let points: Vec<[f64; 3]> = along(plot.x, CURVE_STEPS).map(|x| [x, 0.0, 0.0]).collect();
        let trace = plot.polyline(points.iter().map(|point| point[0]).zip(self.errors(&points)));
        page.lines("error", trace.0, Pen::solid(0.35));
        Ok(())
    }

    fn contours(&self, page: &mut Page, area: Rect, third: f64, section: &str) -> Result<()> {
        let heading = Text::new(&(self.caption() + section), HEADING_SIZE).bold();
        page.text(heading.at((area.x0, area.y0 + HEADING_SIZE), Align::Start));
        let plot = self.layout(self.edge(1)?)?.draw(page, Rect { y0: area.y0 + 1.5 * HEADING_SIZE, ..area });
        let inputs: Vec<[f64; 3]> =
            along(plot.y, MAP_STEPS).flat_map(|y| along(plot.x, MAP_STEPS).map(move |x| [x, y, third])).collect();
        let points: Vec<_> = inputs.iter().map(|&[x, y, _]| plot.point(x, y)).collect();
        let field = Field { points: &points, columns: MAP_STEPS + 1, values: self.errors(&inputs) };
        field.draw(page, CONTOUR_STEP * self.fitted.target.most_error.size(), 0.0, Vec::new(), self.language);
        Ok(())
    }
}

fn along(axis: Axis, steps: usize) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |step| axis.value(step as f64 / steps as f64).clamp(axis.low, axis.high))
}
