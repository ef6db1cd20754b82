//! One result along the unrolled axis: a shaded area with its ordinates written in.

use kurbo::{Line, Point, Rect};

use crate::draw::{Align, Ink, Page, Pen, Text};
use crate::language::Language;
use crate::numeric::digits::{fixed, rounded};
use crate::numeric::extent;

const HEADING_SIZE: f64 = 2.9;
const NUMBER_SIZE: f64 = 2.5;
/// Room for the heading, for a row of numbers above or below the curve, and for half a number at each end.
const HEADING: f64 = 4.5;
const NUMBER_ROW: f64 = 4.0;
const OVERHANG: f64 = 8.0;
const GUIDE: Pen = Pen::HAIRLINE.inked(Ink::grey(70));

/// Places are lengths along the axis from the crown, negative on the left.
pub(super) struct Diagram {
    pub(super) heading: String,
    /// Its name in the SVG.
    pub(super) name: &'static str,
    /// Place and value, from springing to springing.
    pub(super) points: Vec<Point>,
    /// The points of the least and the greatest value.
    pub(super) peaks: Vec<Point>,
    /// The significant digits of the largest number.
    pub(super) digits: usize,
}

/// The values that a diagram spans, and the places whose values it states.
pub(super) struct Layout<'a> {
    pub(super) area: Rect,
    pub(super) range: (f64, f64),
    pub(super) ordinates: &'a [f64],
    pub(super) language: Language,
}

impl Layout<'_> {
    /// The first and the last ordinate are the springings.
    pub(super) fn x_at(&self, place: f64) -> f64 {
        let (left, right) = extent(self.ordinates.iter().copied());
        self.area.x0 + OVERHANG + (place - left) / (right - left) * (self.area.width() - 2.0 * OVERHANG)
    }

    fn point(&self, at: Point) -> Point {
        let (low, high) = self.range;
        let (top, bottom) = (self.area.y0 + HEADING + NUMBER_ROW, self.area.y1 - NUMBER_ROW);
        let share = if high > low { (at.y - low) / (high - low) } else { 0.5 };
        Point::new(self.x_at(at.x), bottom - share * (bottom - top))
    }
}

impl Diagram {
    /// Its values, and zero.
    pub(super) fn range(&self) -> (f64, f64) {
        extent(self.points.iter().chain(&self.peaks).map(|point| point.y).chain([0.0]))
    }

    /// Whether both halves have the same values.
    fn is_symmetric(&self) -> bool {
        const ROUNDING: f64 = 1e-8;
        let ((low, high), (left, right)) = (self.range(), extent(self.points.iter().map(|point| point.x)));
        let is_mirrored = |(a, b): (&Point, &Point)| {
            (a.x + b.x).abs() <= ROUNDING * (right - left) && (a.y - b.y).abs() <= ROUNDING * (high - low)
        };
        self.points.iter().zip(self.points.iter().rev()).all(is_mirrored)
    }

    pub(super) fn draw(&self, page: &mut Page, layout: &Layout) {
        let area = layout.area;
        page.line([(area.x0, area.y0), (area.x1, area.y0)], GUIDE);
        let heading = Text::new(&self.heading, HEADING_SIZE).bold().shrunk_to(area.width());
        page.text(heading.class("caption").at((area.x0, area.y0 + HEADING - 0.8), Align::Start));

        let foot = |point: &Point| layout.point(Point::new(point.x, 0.0));
        let base: Vec<Point> = self.points.last().into_iter().chain(self.points.first()).map(foot).collect();
        for (sign, ink) in [(1.0, Ink::grey(232)), (-1.0, Ink::grey(190))] {
            let part = self.points.iter().map(|point| Point::new(point.x, sign * (sign * point.y).max(0.0)));
            page.area(part.map(|point| layout.point(point)).chain(base.iter().copied()), ink);
        }
        let near = |place: f64| self.points.iter().min_by(|a, b| (a.x - place).abs().total_cmp(&(b.x - place).abs()));
        let ordinates: Vec<Point> = layout.ordinates.iter().filter_map(|&place| near(place)).copied().collect();
        page.segments("ordinate", ordinates.iter().map(|point| Line::new(foot(point), layout.point(*point))), GUIDE);
        page.line(base, Pen::THIN);
        let curve: Vec<Point> = self.points.iter().map(|&point| layout.point(point)).collect();
        self.write_numbers(page, layout, &ordinates, &curve);
        page.lines(self.name, vec![curve], Pen::HEAVY);
    }

    /// The peaks in bold, then each ordinate for which there is room.
    fn write_numbers(&self, page: &mut Page, layout: &Layout, ordinates: &[Point], curve: &[Point]) {
        let size = rounded(layout.range.1.max(-layout.range.0), self.digits);
        let decimals =
            if size > 0.0 { (self.digits as f64 - 1.0 - libm::log10(size).floor()).clamp(0.0, 12.0) } else { 0.0 };
        let figure = |point: &Point| layout.language.number(&fixed(point.y, decimals as usize));
        // A peak counts only on its own side of zero, and only if no ordinate shows its figure.
        let sides = self.peaks.iter().zip([-1.0, 1.0]);
        let mut peaks: Vec<Point> = sides.filter(|(peak, sign)| peak.y * sign > 0.0).map(|(peak, _)| *peak).collect();
        if self.is_symmetric() {
            peaks = peaks.iter().flat_map(|&peak| [peak, Point::new(-peak.x, peak.y)]).collect();
        }
        let is_shown = |peak: &&Point| ordinates.iter().any(|point| figure(point) == figure(peak));
        let apart: Vec<&Point> = peaks.iter().filter(|peak| !is_shown(peak)).collect();
        apart.iter().for_each(|&&peak| page.ring(layout.point(peak)));

        // From the springings inward, so that both halves give way alike where numbers crowd.
        let mut inward: Vec<&Point> = ordinates.iter().collect();
        inward.sort_by(|a, b| b.x.abs().total_cmp(&a.x.abs()));
        let mut taken: Vec<Rect> = Vec::new();
        let ends = ordinates.first().into_iter().chain(ordinates.last());
        for point in apart.into_iter().chain(ends).chain(inward) {
            let text = Text::new(&figure(point), NUMBER_SIZE).class("value");
            let is_peak = peaks.iter().any(|peak| figure(peak) == figure(point));
            let text = if is_peak { text.bold() } else { text }.shrunk_to(2.0 * OVERHANG);
            // It stands clear of the curve over its whole width, on the side away from the base.
            let at = layout.point(*point);
            let beside = curve.iter().filter(|other| (other.x - at.x).abs() < text.width() / 2.0 + 0.6);
            let (top, bottom) = extent(beside.map(|other| other.y).chain([at.y]));
            let text = text.centred_on((at.x, if point.y < 0.0 { bottom + 2.3 } else { top - 2.3 }), Align::Middle);
            let bounds = text.outline(0.5).bounds();
            if !taken.iter().any(|other| other.overlaps(bounds)) {
                taken.push(bounds);
                page.text(text);
            }
        }
    }
}
