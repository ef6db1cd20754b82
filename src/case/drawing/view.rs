//! A structure drawn true to a round scale.

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::symbols::{MASONRY, SIZE};
use crate::draw::{Align, Page, Pen, Text};
use crate::language::Language;
use crate::numeric::digits::{RoundStep, power_of_ten, rounded, shortest};

/// A round scale is 1 : n, where n is one of these times a power of ten.
const USUAL_SCALES: [f64; 10] = [1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5];

/// The n of a scale 1 : n.
#[derive(Clone, Copy)]
pub(in crate::case) struct RoundScale(f64);

impl RoundScale {
    /// The largest usual scale at which `metres` fit into a `room` in mm.
    pub(in crate::case) fn fitting(metres: Size, room: Size) -> Self {
        let least = 1000.0 * (metres.width / room.width.max(1.0)).max(metres.height / room.height.max(1.0));
        let decade = power_of_ten(libm::log10(least).floor() as i32);
        let usual = USUAL_SCALES.map(|digits| rounded(digits * decade, 3));
        Self(usual.into_iter().find(|&n| n >= least).unwrap_or(10.0 * decade))
    }

    pub(in crate::case) fn mm_per_metre(self) -> f64 {
        1000.0 / self.0
    }

    /// From metres with y upward to the page, so that the middle of the upper edge of `bounds` lies at `top`.
    pub(in crate::case) fn hanging(self, bounds: Rect, top: Point) -> Affine {
        let scale = self.mm_per_metre();
        Affine::new([scale, 0.0, 0.0, -scale, top.x - scale * bounds.center().x, top.y + scale * bounds.y1])
    }

    /// Draws a bar of a round length that ends at `end`.
    pub(in crate::case) fn draw_bar(self, page: &mut Page, end: Point, language: Language) {
        let metres = RoundStep::at_least(10.0 / self.mm_per_metre()).size();
        let start = end - (metres * self.mm_per_metre(), 0.0);
        let tick = Vec2::new(0.0, -1.2);
        page.lines("scale", vec![vec![start + tick, start, end, end + tick]], Pen::THIN);
        let number = |value: f64| language.number(&shortest(value));
        page.text(
            Text::new(&format!("{} m", number(metres)), SIZE).at(start.midpoint(end) + (0.0, -1.4), Align::Middle),
        );
        page.text(Text::new(&format!("1 : {}", number(self.0)), SIZE).centred_on(start - (3.0, 0.0), Align::End));
    }
}

pub(in crate::case) fn bounds_of(points: impl IntoIterator<Item = Point>) -> Rect {
    points.into_iter().map(|point| Rect::from_points(point, point)).reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// Fills a closed `outline` in metres as masonry, and draws it.
pub(in crate::case) fn draw_body(page: &mut Page, class: &'static str, outline: &[Point], to_page: Affine) {
    let corners: Vec<Point> = outline.iter().map(|&corner| to_page * corner).collect();
    page.area(corners.iter().copied(), MASONRY);
    page.lines(class, vec![corners], Pen::solid(0.3));
}
