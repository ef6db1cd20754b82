//! Draws the digitised points over their true curves, and their deviations below.

use kurbo::{Line, Point, Rect};

use super::{Compared, PointsComparison};
use crate::catalogue::distinct;
use crate::compare::Verdict;
use crate::compare::statistics::quantile;
use crate::draw::{Axis, Curve, Edge, Item, Orientation, Page, Paper, Pen, Plot, PlotLayout, Scale, TitleBlock};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::shortest;
use crate::sheet::{caption_of, equals};

/// More marks than these on a curve would only cover each other.
const MOST_MARKS: usize = 1000;

impl PointsComparison {
    pub(crate) fn overlay(&self, language: Language) -> Result<Page> {
        let symbol = distinct(self.sets.iter().map(|set| set.curve.formula().symbol())).join(", ");
        let tolerance = language.number(&shortest(self.tolerance));
        let block = TitleBlock {
            symbol: symbol.clone(),
            title: language
                .pick("Digitised points and true curves", "Abgegriffene Punkte und berechnete Kurven")
                .to_owned(),
            lines: vec![language.pick(
                format!("Rings lie within {tolerance} % of the axis height from their curve; dots do not."),
                format!("Ringe liegen höchstens {tolerance} % der Achsenhöhe neben ihrer Kurve, volle Punkte weiter."),
            )],
            ..TitleBlock::default()
        };
        let (mut page, area) = block.page(Paper::A4.size(Orientation::Portrait));
        let mut panel = |axis: Axis, caption: String, top: f64, bottom: f64| {
            let x = Edge { axis: self.x, caption: caption_of(self.x_parameter, language) };
            PlotLayout { x, y: Edge { axis, caption }, top: None, is_for_reading: false, language }
                .draw(&mut page, Rect::new(area.x0, top, area.x1, bottom))
        };
        let sizes = self
            .sets
            .iter()
            .flat_map(|set| &set.deviations)
            .map(|deviation| deviation.abs())
            .filter(|size| size.is_finite());
        let reach = (1.1 * quantile(sizes, 1.0).unwrap_or(0.0)).max(1.25 * self.tolerance).clamp(0.01, 100.0);
        let parting = area.y1 - 70.0;
        let chart = panel(self.y, symbol, area.y0, parting - 3.0);
        let caption = language.pick("deviation in %", "Abweichung in %").to_owned();
        let residuals = panel(Axis::around(-reach, reach, Scale::Linear)?, caption, parting, area.y1);

        let curves: Vec<Curve> = self.sets.iter().map(|set| set.true_curve(&chart, language)).collect();
        chart.draw_curves(&mut page, &curves, None, &[]);
        let bounds = [-self.tolerance, self.tolerance].into_iter().filter(|&bound| residuals.y.contains(bound));
        let level = |bound: f64| Line::new(residuals.point(self.x.low, bound), residuals.point(self.x.high, bound));
        page.segments("tolerance", bounds.map(level), Pen::DASHED);
        for set in &self.sets {
            for index in (0..set.computed.len()).step_by(set.computed.len().div_ceil(MOST_MARKS)) {
                let (x, verdict) = (set.points.xs[index], set.verdict(index, self.tolerance));
                mark(&mut page, &chart, x, set.points.ys[index], verdict);
                mark(&mut page, &residuals, x, set.deviations[index], verdict);
            }
        }
        Ok(page)
    }
}

impl Compared {
    fn true_curve(&self, plot: &Plot, language: Language) -> Curve {
        let label =
            match self.curve.own.and_then(|(name, value)| Some((crate::catalogue::parameter(name).ok()?, value))) {
                Some((parameter, value)) => equals(parameter, value, language),
                None => self.curve.formula().symbol().to_owned(),
            };
        Curve {
            trace: plot.trace(|xs| self.curve.heights(xs)),
            pen: Pen::THIN,
            labels: vec![label],
            name: self.name.clone(),
        }
    }
}

/// A point beyond the frame is marked on it.
fn mark(page: &mut Page, plot: &Plot, x: f64, y: f64, verdict: Verdict) {
    let (point, frame) = (plot.point(x, y), plot.frame);
    if !point.is_nan() {
        page.items.push(Item::Circle {
            centre: Point::new(point.x.clamp(frame.x0, frame.x1), point.y.clamp(frame.y0, frame.y1)),
            radius: 0.65,
            fill: (verdict == Verdict::Differs).then(|| verdict.ink()),
            pen: Some(Pen::solid(0.2).inked(verdict.ink())),
        });
    }
}
