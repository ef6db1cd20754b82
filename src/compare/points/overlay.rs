//! Draws the digitised points over their true curves, and their deviations below.

use kurbo::{Line, Point, Rect, Vec2};

use super::{ComparedSet, PointsComparison};
use crate::catalogue::distinct;
use crate::compare::curve::{Fixed, TrueCurve};
use crate::compare::{Verdict, words};
use crate::draw::{
    Axis, Curve, Edge, Ink, Item, Orientation, Page, Paper, Pen, Plot, PlotLayout, Quad, Scale, TitleBlock,
};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::shortest;
use crate::numeric::extent;

/// More marks of one kind than these on a curve would only cover each other.
const MOST_MARKS: usize = 500;
/// Labels keep clear of a curve's marks if these are few enough to leave gaps.
const MOST_AVOIDED: usize = 30;
/// The radius of the ring or dot that marks a point, in mm.
const MARK_RADIUS: f64 = 0.65;
/// The height of the panel of deviations below the chart, in mm.
const DEVIATIONS_HEIGHT: f64 = 70.0;

impl PointsComparison {
    pub(crate) fn overlay(&self, language: Language) -> Result<Page> {
        let block = self.title_block(language);
        let (mut page, area) = block.page(Paper::A4.size(Orientation::Portrait));
        let [chart, residuals] = self.draw_frames(&mut page, area, block.symbol, language)?;
        let marked: Vec<Vec<usize>> = self.sets.iter().map(|set| set.marked(self.tolerance)).collect();
        let marks = || self.sets.iter().zip(&marked);

        let curves = self.sets.iter().map(|set| set.true_curve(&chart, language)).collect::<Result<Vec<_>>>()?;
        let mut avoided = Vec::new();
        for (set, indices) in marks().filter(|(_, indices)| indices.len() <= MOST_AVOIDED) {
            let centres = indices.iter().map(|&index| chart.point(set.points.xs[index], set.points.ys[index]));
            avoided.extend(centres.filter(|centre| centre.is_finite()).map(room_of_mark));
        }
        chart.draw_curves(&mut page, &curves, None, &avoided);

        let bounds = [-self.tolerance, self.tolerance].into_iter().filter(|&bound| residuals.y.contains(bound));
        let level = |bound: f64| Line::new(residuals.point(self.x.low, bound), residuals.point(self.x.high, bound));
        page.segments("tolerance", bounds.map(level), Pen::DASHED);
        for (set, indices) in marks() {
            let course = indices.iter().map(|&index| (set.points.xs[index], set.deviations[index]));
            let course = residuals.polyline(course.filter(|(_, deviation)| deviation.is_finite()));
            page.lines("deviation", course.0, Pen::HAIRLINE.inked(Ink::grey(90)));
        }
        for (set, indices) in marks() {
            for &index in indices {
                let (x, verdict) = (set.points.xs[index], set.verdict(index, self.tolerance));
                mark(&mut page, &chart, x, set.points.ys[index], verdict);
                mark(&mut page, &residuals, x, set.deviations[index], verdict);
            }
        }
        Ok(page)
    }

    fn title_block(&self, language: Language) -> TitleBlock {
        let symbols = distinct(self.sets.iter().map(|set| set.curve.formula().symbol()));
        let tolerance = language.number(&shortest(self.tolerance));
        let is_shared = |fixed: &&Fixed| self.sets.iter().all(|set| set.curve.fixed().contains(fixed));
        let shared = self.sets.iter().take(1).flat_map(|set| set.curve.fixed()).filter(is_shared);
        TitleBlock {
            symbol: language.decimal_marks(&symbols.join(", ")),
            title: words::POINTS_TITLE.text(language),
            lines: vec![words::marks_key(tolerance).text(language)],
            fixed: shared.filter_map(|fixed| equation(&self.sets[0].curve, fixed, language)).collect(),
            name: self.file_name.clone(),
            ..TitleBlock::default()
        }
    }

    /// The frame of the chart, and that of the deviations below it.
    fn draw_frames(&self, page: &mut Page, area: Rect, symbol: String, language: Language) -> Result<[Plot; 2]> {
        let sizes = self.sets.iter().flat_map(|set| &set.deviations).map(|deviation| deviation.abs());
        let largest = extent(sizes.filter(|size| size.is_finite())).1;
        // The axis leaves some room beyond the largest deviation, and beyond the lines of the tolerance.
        let reach = (1.1 * largest).max(1.25 * self.tolerance).clamp(0.01, 100.0);
        let deviation =
            Edge { axis: Axis::around(-reach, reach, Scale::Linear)?, caption: words::DEVIATION.text(language) };
        let parting = area.y1 - DEVIATIONS_HEIGHT;
        let panels = [
            (Edge { axis: self.y, caption: symbol }, Rect { y1: parting - 3.0, ..area }),
            (deviation, Rect { y0: parting, ..area }),
        ];
        let panels = panels.map(|(y, area)| {
            let x = Edge { axis: self.x, caption: self.x_parameter.caption(language) };
            let layout = PlotLayout { x, y, top: None, is_for_reading: false, language };
            // A frame starts where its numbers end, which only a trial tells; both must start at one x.
            let start = layout.draw(&mut Page::new(page.size), area).frame.x0;
            (layout, area, start)
        });
        let [(_, _, upper_start), (_, _, lower_start)] = &panels;
        let common = upper_start.max(*lower_start);
        Ok(panels.map(|(layout, area, start)| layout.draw(page, Rect { x0: area.x0 + common - start, ..area })))
    }
}

impl ComparedSet {
    fn true_curve(&self, plot: &Plot, language: Language) -> Result<Curve> {
        let label = self.curve.own.as_ref().and_then(|own| equation(&self.curve, own, language));
        Ok(Curve {
            trace: self.curve.trace(plot)?,
            pen: Pen::THIN,
            labels: vec![label.unwrap_or_else(|| language.decimal_marks(self.curve.formula().symbol()))],
            name: self.name.clone(),
        })
    }

    /// The points to mark, by rising x. Those that differ are thinned out on their own, so that a rare one stays.
    fn marked(&self, tolerance: f64) -> Vec<usize> {
        let (faults, others): (Vec<usize>, Vec<usize>) =
            (0..self.computed.len()).partition(|&index| self.verdict(index, tolerance) == Verdict::Differs);
        let thinned = |indices: Vec<usize>| {
            let stride = indices.len().div_ceil(MOST_MARKS).max(1);
            indices.into_iter().step_by(stride)
        };
        let mut marked: Vec<usize> = thinned(others).chain(thinned(faults)).collect();
        marked.sort_by(|&a, &b| self.points.xs[a].total_cmp(&self.points.xs[b]));
        marked
    }
}

fn equation(curve: &TrueCurve, (name, value): &Fixed, language: Language) -> Option<String> {
    Some(curve.variable(name)?.equals(*value, language))
}

fn room_of_mark(centre: Point) -> Quad {
    Quad([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|corner| centre + Vec2::from(corner) * MARK_RADIUS))
}

/// A point beyond the frame is marked on it.
fn mark(page: &mut Page, plot: &Plot, x: f64, y: f64, verdict: Verdict) {
    let (point, frame) = (plot.point(x, y), plot.frame);
    if !point.is_nan() {
        page.items.push(Item::Circle {
            centre: Point::new(point.x.clamp(frame.x0, frame.x1), point.y.clamp(frame.y0, frame.y1)),
            radius: MARK_RADIUS,
            fill: (verdict == Verdict::Differs).then(|| verdict.ink()),
            pen: Some(Pen::solid(0.2).inked(verdict.ink())),
        });
    }
}
