//! Results along a ring, a span or the height of a dam, with their values written in.

use kurbo::{Line, Point, Rect, Vec2};

use super::symbols::{self, LegendSymbol};
use crate::case::words;
use crate::draw::{Align, Axis, Curve, Edge, Ink, Item, Page, Pen, Plot, PlotLayout, Scale, Text};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::{fixed, rounded};
use crate::numeric::extent;

/// Pairs of place and value, in the order of the places.
pub(in crate::case) type Points = Vec<(f64, f64)>;

pub(in crate::case) const PENS: [Pen; 4] =
    [Pen::HEAVY, Pen::solid(0.35).dashed(&[2.0, 0.9]), Pen::solid(0.2), Pen::solid(0.3).dashed(&[0.5, 0.7])];
/// The shades of the positive and the negative side of a lone curve.
pub(in crate::case) const SHADES: [Ink; 2] = [Ink::grey(232), Ink::grey(200)];
pub(in crate::case) const GUIDE: Pen = Pen::HAIRLINE.inked(Ink::grey(70));
/// The room for half a number at each end of a diagram without a frame.
pub(in crate::case) const OVERHANG: f64 = 8.0;
const HEADING_SIZE: f64 = 2.9;
const NUMBER_SIZE: f64 = 2.5;
/// A diagram without numbers reaches beyond its values by this share of their range.
const PLAIN_MARGIN: f64 = 0.04;
/// A value that passes zero by less than this share of the margin is rounding error.
const NEGLIGIBLE_OF_MARGIN: f64 = 1e-6;

/// A least or a greatest value of a diagram.
#[derive(Clone, Copy)]
pub(in crate::case) struct Extremum {
    /// It is −1 for a least value and 1 for a greatest.
    pub(in crate::case) sign: f64,
    pub(in crate::case) place: f64,
    pub(in crate::case) value: f64,
}

#[derive(Default)]
pub(in crate::case) struct Diagram {
    heading: String,
    /// Each curve with its name for the legend.
    curves: Vec<(String, Points)>,
    /// Polygons under the curves, back to front.
    areas: Vec<(Points, Ink)>,
    has_bands: bool,
    /// The points that are marked and written out in bold.
    pub(in crate::case) extremes: Vec<Extremum>,
    /// The places at which the first curve's values are written, where there is room.
    pub(in crate::case) ordinates: Vec<f64>,
    pub(in crate::case) has_dots: bool,
    /// Whether the places run up its frame.
    pub(in crate::case) is_upright: bool,
    /// The class of its curves in the SVG, if they are not to have the class `curve` and their names.
    pub(in crate::case) class: Option<&'static str>,
    /// The values that must not be passed, each drawn as a dashed line.
    pub(in crate::case) limits: Vec<f64>,
    /// The significant digits of the largest number.
    pub(in crate::case) digits: usize,
    /// Values that it must span beside its own, so that neighbours share a scale.
    pub(in crate::case) spanning: Vec<f64>,
}

/// Where places and values lie on the page.
#[derive(Clone, Copy)]
struct Mapping {
    plot: Plot,
    /// Whether the places run up the page and the values across it.
    is_upright: bool,
}

impl Mapping {
    fn swapped(&self, (place, value): (f64, f64)) -> (f64, f64) {
        if self.is_upright { (value, place) } else { (place, value) }
    }

    fn point(&self, at: (f64, f64)) -> Point {
        let (x, y) = self.swapped(at);
        self.plot.point(x, y)
    }

    fn points(&self, points: &[(f64, f64)]) -> Vec<Point> {
        points.iter().filter(|(_, value)| value.is_finite()).map(|&at| self.point(at)).collect()
    }
}

impl Diagram {
    /// A lone curve is shaded down to zero; several get a legend, since they cross too often for labels.
    pub(in crate::case) fn new<'a>(
        heading: impl Into<String>,
        curves: impl IntoIterator<Item = (&'a str, Points)>,
    ) -> Self {
        let curves: Vec<_> = curves.into_iter().map(|(name, points)| (name.to_owned(), points)).collect();
        let mut areas = Vec::new();
        if let [(_, points)] = &curves[..] {
            areas.extend([1.0, -1.0].into_iter().zip(SHADES).map(|(sign, ink)| (one_side(points, sign), ink)));
        }
        Self { heading: heading.into(), curves, areas, digits: 3, ..Self::default() }
    }

    /// With the areas between pairs of curves in place of the shading.
    pub(in crate::case) fn with_bands(self, bands: impl IntoIterator<Item = ([Points; 2], Ink)>) -> Self {
        let area =
            |([low, high], ink): ([Points; 2], Ink)| (low.into_iter().chain(high.into_iter().rev()).collect(), ink);
        Self { areas: bands.into_iter().map(area).collect(), has_bands: true, ..self }
    }

    pub(in crate::case) fn unshaded(self) -> Self {
        Self { areas: Vec::new(), ..self }
    }

    /// Shades the area between a curve and zero.
    pub(in crate::case) fn shade(&mut self, points: &Points, ink: Ink) {
        self.areas.extend([1.0, -1.0].map(|sign| (one_side(points, sign), ink)));
    }

    /// Marks the least and the greatest of these points.
    pub(in crate::case) fn mark_extremes(&mut self, points: Points) {
        for sign in [-1.0, 1.0] {
            if let Some(&(place, value)) = points.iter().max_by(|a, b| (sign * a.1).total_cmp(&(sign * b.1))) {
                self.extremes.push(Extremum { sign, place, value });
            }
        }
    }

    /// The least and the greatest of its values, its limits and zero.
    pub(in crate::case) fn range(&self) -> [f64; 2] {
        extent(self.values().chain(self.limits.iter().copied()).chain([0.0])).into()
    }

    fn values(&self) -> impl Iterator<Item = f64> {
        let lines = self.curves.iter().map(|(_, points)| points).chain(self.areas.iter().map(|(points, _)| points));
        let values = lines.flatten().map(|&(_, value)| value).chain(self.extremes.iter().map(|extreme| extreme.value));
        values.chain(self.spanning.iter().copied()).filter(|value| value.is_finite())
    }

    /// An axis with round ends and about this `length`, which leaves `room` at each end for the numbers, if there are any.
    fn value_axis(&self, length: f64, room: f64) -> Result<Axis> {
        let ([low, high], has_numbers) =
            (self.range(), !(self.extremes.is_empty() && self.ordinates.is_empty() && self.limits.is_empty()));
        let margin =
            (high - low) * if has_numbers { room / (length - 2.0 * room).max(2.0 * room) } else { PLAIN_MARGIN };
        // Rounding must not open a side of zero that no curve enters, but the number of an extreme may.
        let is_open = |sign: f64| self.extremes.iter().any(|extreme| extreme.sign == sign);
        let beyond = |end: f64, sign: f64| {
            if end * sign < NEGLIGIBLE_OF_MARGIN * margin && !is_open(sign) { 0.0 } else { end + sign * margin }
        };
        Axis::around(beyond(low, -1.0), beyond(high, 1.0), Scale::Linear)
    }

    /// Draws it without a frame: only a base line, which runs over `places`.
    pub(in crate::case) fn draw_open(&self, page: &mut Page, area: Rect, places: Axis, language: Language) {
        const HEADING: f64 = 4.5;
        const NUMBER_ROW: f64 = 4.0;
        page.line([(area.x0, area.y0), (area.x1, area.y0)], GUIDE);
        self.draw_heading(page, Rect { y1: area.y0 + HEADING - 0.8, ..area });
        let [low, high] = match self.range() {
            [low, high] if high > low => [low, high],
            _ => [-1.0, 1.0],
        };
        let frame =
            Rect::new(area.x0 + OVERHANG, area.y0 + HEADING + NUMBER_ROW, area.x1 - OVERHANG, area.y1 - NUMBER_ROW);
        let mapping =
            Mapping { plot: Plot { frame, x: places, y: Axis { low, high, scale: Scale::Linear } }, is_upright: false };
        self.draw_areas(page, mapping);
        page.line([places.low, places.high].map(|place| mapping.point((place, 0.0))), Pen::THIN);
        self.draw_curves(page, mapping, area, language);
    }

    /// Draws it in a frame with a grid. The frame starts at the left edge of `area`, with its numbers beside that.
    pub(in crate::case) fn draw_framed(
        &self,
        page: &mut Page,
        area: Rect,
        places: Edge,
        language: Language,
    ) -> Result<()> {
        let is_upright = self.is_upright;
        let (length, room) = if is_upright { (area.width() - 4.0, 9.0) } else { (area.height() - 12.0, 4.6) };
        let values = Edge { axis: self.value_axis(length, room)?, caption: String::new() };
        let (x, y) = if is_upright { (values, places) } else { (places, values) };
        let layout = PlotLayout { x, y, top: None, is_for_reading: false, language };
        // A trial tells how much room the numbers take, and where the areas go that lie under the grid.
        let trial = layout.draw(&mut Page::new(page.size), area);
        let frame = Rect { x0: area.x0, ..trial.frame };
        let mapping = Mapping { plot: Plot { frame, ..trial }, is_upright };
        self.draw_areas(page, mapping);
        layout.draw(page, Rect { x0: 2.0 * area.x0 - trial.frame.x0, ..area });
        let named = self.curves.iter().zip(PENS).filter(|((name, _), _)| self.curves.len() > 1 && !name.is_empty());
        let entries: Vec<_> = named.map(|((name, _), pen)| (LegendSymbol::Line(pen), name.as_str())).collect();
        let width = symbols::legend_width(&entries);
        if is_upright {
            page.line([layout.y.axis.low, layout.y.axis.high].map(|place| mapping.point((place, 0.0))), GUIDE);
            // A narrow frame has no room for the legend beside its heading.
            let at = Point::new(frame.center().x + (symbols::GAP - width) / 2.0, frame.y1 + 8.0);
            symbols::legend(page, at, &entries);
        } else {
            symbols::legend(page, Point::new(frame.x1 + symbols::GAP - width, frame.y0 - 2.6), &entries);
        }
        let right = frame.x1 - if is_upright { 0.0 } else { width };
        self.draw_heading(page, Rect { x1: right, y1: frame.y0 - 1.6, ..frame });
        self.draw_curves(page, mapping, frame.inset(-0.6), language);
        Ok(())
    }

    /// Writes the heading on the lower edge of `room`.
    fn draw_heading(&self, page: &mut Page, room: Rect) {
        let heading = Text::new(&self.heading, HEADING_SIZE).bold().shrunk_to(room.width());
        page.text(heading.class("caption").at((room.x0, room.y1), Align::Start));
    }

    fn draw_areas(&self, page: &mut Page, mapping: Mapping) {
        self.areas.iter().for_each(|(points, ink)| page.area(mapping.points(points), *ink));
    }

    /// Draws the curves with their limits, ordinates and numbers. The numbers keep within `room`.
    fn draw_curves(&self, page: &mut Page, mapping: Mapping, room: Rect, language: Language) {
        if self.has_bands {
            page.lines("band", self.areas.iter().map(|(points, _)| mapping.points(points)).collect(), Pen::solid(0.18));
        }
        let across =
            |&limit: &f64| mapping.points(&[mapping.plot.x.low, mapping.plot.x.high].map(|place| (place, limit)));
        page.lines("limit", self.limits.iter().map(across).collect(), Pen::DASHED);
        let ordinates = self.ordinate_points();
        let upright = |&at: &(f64, f64)| Line::new(mapping.point((at.0, 0.0)), mapping.point(at));
        page.segments("ordinate", ordinates.iter().map(upright), GUIDE);
        let curve = |((name, points), pen): (&(String, Points), Pen)| Curve {
            trace: mapping.plot.polyline(points.iter().map(|&at| mapping.swapped(at))),
            pen,
            labels: Vec::new(),
            name: name.clone(),
        };
        let curves: Vec<Curve> = self.curves.iter().zip(PENS).map(curve).collect();
        match self.class {
            Some(class) => curves.into_iter().for_each(|curve| page.lines(class, curve.trace.0, curve.pen)),
            None => drop(mapping.plot.draw_curves(page, &curves, None, &[])),
        }
        if self.has_dots {
            self.curves.iter().flat_map(|(_, points)| mapping.points(points)).for_each(|at| dot(page, at));
        }
        let taken = self.write_numbers(page, mapping, room, &ordinates, language);
        self.name_limits(page, mapping, taken, language);
    }

    /// Names each limit on its far side from zero, at the first place where no number is in the way.
    fn name_limits(&self, page: &mut Page, mapping: Mapping, mut taken: Vec<Rect>, language: Language) {
        // These shares of the length lie between the quarter points of a ring, which have numbers.
        const PLACES: [f64; 6] = [0.3125, 0.6875, 0.1875, 0.8125, 0.4375, 0.5625];
        for &limit in &self.limits {
            let words = words::allowable(super::number(limit, language)).text(language);
            let mut texts = PLACES.into_iter().map(|share| {
                let at =
                    mapping.point((mapping.plot.x.value(share), limit)) + (0.0, if limit > 0.0 { -2.0 } else { 2.0 });
                Text::new(&words, NUMBER_SIZE).class("allowable").centred_on(at, Align::Middle)
            });
            if let Some(text) = texts.find(|text| taken.iter().all(|other| !other.overlaps(text.outline(0.3).bounds())))
            {
                taken.push(text.outline(0.3).bounds());
                page.label(text);
            }
        }
    }

    /// The point of the first curve that lies nearest to each ordinate.
    fn ordinate_points(&self) -> Points {
        let Some((_, curve)) = self.curves.first() else { return Points::new() };
        let nearest = |place: &f64| curve.iter().min_by(|a, b| (a.0 - place).abs().total_cmp(&(b.0 - place).abs()));
        self.ordinates.iter().filter_map(nearest).copied().collect()
    }

    /// The decimals that give the largest value its significant digits.
    fn decimals(&self) -> usize {
        const MOST: f64 = 12.0;
        let size = rounded(self.values().fold(0.0, |largest, value| value.abs().max(largest)), self.digits);
        if size > 0.0 { (self.digits as f64 - 1.0 - libm::log10(size).floor()).clamp(0.0, MOST) as usize } else { 0 }
    }

    /// Writes the extremes in bold, and then each ordinate for which there is room. Returns the room that they take.
    fn write_numbers(
        &self,
        page: &mut Page,
        mapping: Mapping,
        room: Rect,
        ordinates: &Points,
        language: Language,
    ) -> Vec<Rect> {
        let decimals = self.decimals();
        let figure = |value: f64| language.number(&fixed(value, decimals));
        // Each number has a point, and the side of the curve on which it is written.
        let mut numbers = Vec::new();
        for &Extremum { sign, place, value } in &self.extremes {
            // An extreme needs no mark of its own if an ordinate shows its figure.
            if !ordinates.iter().any(|at| figure(at.1) == figure(value)) {
                dot(page, mapping.point((place, value)));
                numbers.push((sign, (place, value)));
            }
        }

        // The ends come first and the rest from them inward, so that both halves give way alike where numbers crowd.
        let mut inward: Vec<usize> = (0..ordinates.len()).collect();
        inward.sort_by_key(|&index| index.min(ordinates.len() - 1 - index));
        for index in inward {
            let at = ordinates[index];
            numbers.push((if at.1 < 0.0 { -1.0 } else { 1.0 }, at));
        }
        let outline =
            self.curves.iter().take(1).map(|(_, points)| points).chain(self.areas.iter().map(|(points, _)| points));
        let outline: Vec<Point> = outline.flat_map(|points| mapping.points(points)).collect();
        let mut taken: Vec<Rect> = Vec::new();
        for (side, at) in numbers {
            let text =
                Text::new(&figure(at.1), NUMBER_SIZE).class(if ordinates.is_empty() { "extreme" } else { "value" });
            let is_extreme = self.extremes.iter().any(|extreme| figure(extreme.value) == figure(at.1));
            let text = if is_extreme { text.bold() } else { text }.shrunk_to(2.0 * OVERHANG);
            let text = beside(text, mapping.point(at), side, mapping.is_upright, &outline, room);
            let bounds = text.outline(0.5).bounds();
            if !taken.iter().any(|other| other.overlaps(bounds)) {
                taken.push(bounds);
                let is_clear = room.contains_rect(mapping.plot.frame) && self.limits.is_empty();
                if is_clear { page.text(text) } else { page.label(text) }
            }
        }
        taken
    }
}

/// `text` on one `side` of the point `at`, clear of the `outline` over its whole extent, and within `room`.
fn beside(text: Text, at: Point, side: f64, is_upright: bool, outline: &[Point], room: Rect) -> Text {
    let half = Vec2::new(text.width() / 2.0 + 0.6, 1.7);
    let inside = |Point { x, y }| {
        Point::new(x.min(room.x1 - half.x).max(room.x0 + half.x), y.min(room.y1 - half.y).max(room.y0 + half.y))
    };
    let start = inside(at);
    let middle = if is_upright {
        let (left, right) =
            extent(outline.iter().filter(|p| (p.y - start.y).abs() < half.y).map(|p| p.x).chain([at.x]));
        Point::new(if side < 0.0 { left - half.x - 0.6 } else { right + half.x + 0.6 }, start.y)
    } else {
        let (top, bottom) =
            extent(outline.iter().filter(|p| (p.x - start.x).abs() < half.x).map(|p| p.y).chain([at.y]));
        Point::new(start.x, if side < 0.0 { bottom + half.y + 0.6 } else { top - half.y - 0.6 })
    };
    text.centred_on(inside(middle), Align::Middle)
}

/// The polygon between zero and the part of a curve that has this `sign`.
fn one_side(points: &Points, sign: f64) -> Points {
    let mut corners: Points = points.first().map(|&(place, _)| (place, 0.0)).into_iter().collect();
    for (index, &(place, value)) in points.iter().enumerate() {
        let (before, earlier) = points[index.saturating_sub(1)];
        if earlier * value < 0.0 {
            corners.push((before + (place - before) * earlier / (earlier - value), 0.0));
        }
        corners.push((place, sign * (sign * value).max(0.0)));
    }
    corners.extend(points.last().map(|&(place, _)| (place, 0.0)));
    corners
}

fn dot(page: &mut Page, centre: Point) {
    page.items.push(Item::Circle { centre, radius: 0.6, fill: Some(Ink::BLACK), pen: None });
}
