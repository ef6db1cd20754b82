//! A page that is filled from the top with diagrams whose frames line up.

use kurbo::{Point, Rect};

use super::Along;
use crate::arch::bridge::Extreme;
use crate::case::symbols::{self, SIZE, Sample};
use crate::draw::{
    Align, Axis, Curve, Edge, Ink, Item, Orientation, Page, Paper, Pen, Plot, PlotLayout, Scale, Text, TitleBlock,
};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::significant;
use crate::numeric::extent;

/// Pairs of x and value, from left to right.
pub(super) type Points = Vec<(f64, f64)>;

pub(super) const PENS: [Pen; 4] =
    [Pen::HEAVY, Pen::solid(0.35).dashed(&[2.0, 0.9]), Pen::solid(0.2), Pen::solid(0.3).dashed(&[0.5, 0.7])];
const SHADE: Ink = Ink::grey(236);
/// Beside the frames, for their numbers.
const LEFT: f64 = 13.0;
const RIGHT: f64 = 4.0;
/// The row of a heading, which is also that of the caption under the last diagram.
const HEADING: f64 = 5.5;
const TALLEST: f64 = 85.0;

pub(super) struct Diagram {
    heading: String,
    /// Each with its label.
    curves: Vec<(String, Points)>,
    /// Polygons under the grid, back to front.
    areas: Vec<(Points, Ink)>,
    has_dots: bool,
    /// Those that are marked and written out, each with its x and its value.
    extremes: Vec<(Extreme, f64, f64)>,
}

impl Diagram {
    /// A lone curve is shaded down to zero; several get a legend, since they cross too often for labels.
    pub(super) fn new<'a>(heading: impl Into<String>, curves: impl IntoIterator<Item = (&'a str, Points)>) -> Self {
        let curves: Vec<_> = curves.into_iter().map(|(label, points)| (label.to_owned(), points)).collect();
        let mut areas = Vec::new();
        if let [(_, points)] = &curves[..] {
            let feet = [points.last(), points.first()].into_iter().flatten().map(|&(x, _)| (x, 0.0));
            areas.push((points.iter().copied().chain(feet).collect(), SHADE));
        }
        Self { heading: heading.into(), curves, areas, has_dots: false, extremes: Vec::new() }
    }

    /// With the areas between pairs of curves in place of the shading.
    pub(super) fn with_bands(self, bands: impl IntoIterator<Item = ([Points; 2], Ink)>) -> Self {
        let area =
            |([low, high], ink): ([Points; 2], Ink)| (low.into_iter().chain(high.into_iter().rev()).collect(), ink);
        Self { areas: bands.into_iter().map(area).collect(), ..self }
    }

    pub(super) fn with_extremes(self, extremes: Vec<(Extreme, f64, f64)>) -> Self {
        Self { extremes, ..self }
    }

    fn shows_extremes(&self) -> bool {
        !self.extremes.is_empty()
    }

    pub(super) fn with_dots(self) -> Self {
        Self { has_dots: true, ..self }
    }

    fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        let lines = self.curves.iter().map(|(_, points)| points).chain(self.areas.iter().map(|(points, _)| points));
        lines.flatten().copied().filter(|(_, value)| value.is_finite())
    }

    fn y_axis(&self) -> Result<Axis> {
        let (low, high) = extent(self.points().map(|(_, value)| value));
        let margin = (high.max(0.0) - low.min(0.0)) * if self.shows_extremes() { 0.1 } else { 0.04 };
        // Rounding must not open a side of zero that no curve enters, but the number of an extreme may.
        let beyond = |end: f64, sign: f64| {
            if end * sign < 1e-6 * margin && !self.shows_extremes() { 0.0 } else { end + sign * margin }
        };
        Axis::around(beyond(low, -1.0).min(0.0), beyond(high, 1.0).max(0.0), Scale::Linear)
    }

    /// Marks the least and the greatest value.
    fn mark_extremes(&self, page: &mut Page, plot: &Plot, language: Language) {
        for &(extreme, x, value) in &self.extremes {
            let at = plot.point(x, value);
            let text = Text::new(&language.number(&significant(value, 3)), SIZE).bold().class("extreme");
            let room = text.width() / 2.0 + 1.5;
            let middle =
                Point::new(at.x.max(plot.frame.x0 + room).min(plot.frame.x1 - room), at.y - 2.8 * extreme.sign());

            dot(page, at);
            page.label(text.centred_on(middle, Align::Middle));
        }
    }
}

fn dot(page: &mut Page, centre: Point) {
    page.items.push(Item::Circle { centre, radius: 0.6, fill: Some(Ink::BLACK), pen: None });
}

pub(super) struct Stack {
    pub(super) page: Page,
    pub(super) language: Language,
    /// What is still empty, between the left and the right edge of the frames.
    pub(super) free: Rect,
    /// The span, with room for the ends of the arch.
    pub(super) x: Axis,
}

impl Stack {
    pub(super) fn new(block: &TitleBlock, span: f64, language: Language) -> Result<Self> {
        let (page, area) = block.page(Paper::A4.size(Orientation::Portrait));
        let free = Rect::new(area.x0 + LEFT, area.y0, area.x1 - RIGHT, area.y1);
        Ok(Self { page, language, free, x: Axis::new(-0.04 * span, 1.04 * span, Scale::Linear)? })
    }

    pub(super) fn legend(&mut self, entries: &[(Sample, &str)]) {
        symbols::legend(&mut self.page, Point::new(self.free.x0, self.free.y0 + 2.5), entries);
        self.free.y0 += 5.5;
    }

    /// Shares the rest of the page among `diagrams`.
    pub(super) fn finish(mut self, along: Along, diagrams: &[Diagram]) -> Result<Page> {
        let caption = match along {
            Along::Load => {
                self.language.pick("load at x from the left springing [m]", "Last bei x vom linken Kämpfer [m]")
            }
            Along::Section => {
                self.language.pick("section at x from the left springing [m]", "Schnitt bei x vom linken Kämpfer [m]")
            }
        };
        let pitch = ((self.free.height() - HEADING) / diagrams.len() as f64).min(TALLEST).floor();
        for (index, diagram) in diagrams.iter().enumerate() {
            let top = (self.free.y0 + HEADING).floor() + pitch * index as f64;
            self.draw(diagram, [top, top + pitch], if index + 1 == diagrams.len() { caption } else { "" })?;
        }
        Ok(self.page)
    }

    fn draw(&mut self, diagram: &Diagram, [top, bottom]: [f64; 2], caption: &str) -> Result<()> {
        let Self { page, language, free, x } = self;
        let layout = PlotLayout {
            x: Edge { axis: *x, caption: caption.to_owned() },
            y: Edge { axis: diagram.y_axis()?, caption: String::new() },
            top: None,
            is_for_reading: false,
            language: *language,
        };
        // A trial tells how much room the numbers take, and where the areas go that lie under the grid.
        let area = Rect::new(free.x0, top, free.x1 + RIGHT, bottom);
        let trial = layout.draw(&mut Page::new(page.size), area);
        let area = Rect { x0: 2.0 * free.x0 - trial.frame.x0, ..area };
        let plot = Plot { frame: Rect { x0: free.x0, ..trial.frame }, ..trial };
        let on_page = |points: &Points| -> Vec<Point> {
            points.iter().filter(|(_, value)| value.is_finite()).map(|&(x, value)| plot.point(x, value)).collect()
        };
        diagram.areas.iter().for_each(|(points, ink)| page.area(on_page(points), *ink));
        layout.draw(page, area);
        if diagram.shows_extremes() {
            page.lines("band", diagram.areas.iter().map(|(points, _)| on_page(points)).collect(), Pen::solid(0.18));
        }
        let named = diagram.curves.iter().zip(PENS).filter(|_| diagram.curves.len() > 1);
        let entries: Vec<_> = named.map(|((label, _), pen)| (Sample::Line(pen), label.as_str())).collect();
        let legend_width = symbols::legend_width(&entries);
        symbols::legend(page, Point::new(free.x1 + symbols::GAP - legend_width, plot.frame.y0 - 2.6), &entries);
        let heading = Text::new(&diagram.heading, 3.0).shrunk_to(free.width() - legend_width).class("caption");
        page.text(heading.at((free.x0, plot.frame.y0 - 1.6), Align::Start));

        let curve = |((label, points), pen): (&(String, Points), Pen)| Curve {
            trace: plot.polyline(points.iter().copied()),
            pen,
            labels: Vec::new(),
            name: label.clone(),
        };
        let curves: Vec<Curve> = diagram.curves.iter().zip(PENS).map(curve).collect();
        plot.draw_curves(page, &curves, None, &[]);
        diagram.mark_extremes(page, &plot, *language);
        if diagram.has_dots {
            diagram.curves.iter().flat_map(|(_, points)| on_page(points)).for_each(|at| dot(page, at));
        }
        Ok(())
    }
}
