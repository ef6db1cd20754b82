//! The items of one page as the drawing operators of PDF.

use kurbo::{Affine, Circle, PathEl, Point, Shape, Size};
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Str};

use super::font::{UsedGlyphs, resource_name};
use super::glyphs::{Span, spans};
use super::{POINTS_PER_MM, compressed};
use crate::draw::{Ink, Item, Page, Pen, Text};

/// Lengths are rounded to a thousandth of a millimetre, as in the SVG.
const STEPS_PER_MM: f64 = 1000.0;
/// No page is this large, in millimetres, and PDF readers refuse numbers far beyond it.
const FARTHEST: f64 = 1e6;

/// A finished page, which takes a small part of the memory of its items.
pub(crate) struct PageStream {
    pub(crate) size: Size,
    pub(super) title: String,
    pub(super) compressed: Box<[u8]>,
    pub(super) used: UsedGlyphs,
}

impl PageStream {
    pub(super) fn of(page: &Page) -> Self {
        let mut painter = Painter::new(page);
        page.items.iter().for_each(|item| painter.item(item));
        // Another stream may be laid over this one.
        painter.content.restore_state();
        let compressed = compressed(&painter.content.finish()).into();
        Self { size: page.size, title: page.title.clone(), compressed, used: painter.used }
    }
}

/// Remembers the pen, the ink and the font, so that it writes only their changes.
struct Painter {
    content: Content,
    used: UsedGlyphs,
    pen: Option<Pen>,
    fill: Ink,
    font: Option<(bool, f32)>,
}

impl Painter {
    /// Starts a page in millimetres, with y running down.
    fn new(page: &Page) -> Self {
        let mut content = Content::new();
        content.save_state();
        let to_points = Affine::scale(POINTS_PER_MM) * Affine::translate((0.0, page.size.height)) * Affine::FLIP_Y;
        content.transform(to_points.as_coeffs().map(|entry| entry as f32)).set_line_join(LineJoinStyle::RoundJoin);
        Self { content, used: UsedGlyphs::default(), pen: None, fill: Ink::BLACK, font: None }
    }

    fn item(&mut self, item: &Item) {
        match item {
            // In PDF a pen of no width draws the thinnest line, where SVG draws none.
            Item::Lines { lines, pen, .. } if mm(pen.width) > 0.0 && lines.iter().any(|line| line.len() > 1) => {
                self.take_pen(*pen);
                lines.iter().filter(|line| line.len() > 1).for_each(|line| self.polyline(line));
                self.content.stroke();
            }
            Item::Area { corners, ink } if corners.len() > 2 => {
                self.take_fill(*ink);
                self.polyline(corners);
                self.content.fill_nonzero();
            }
            Item::Circle { centre, radius, fill, pen } if mm(*radius) > 0.0 => {
                if let Some(ink) = fill {
                    self.take_fill(*ink);
                    self.circle(*centre, *radius);
                    self.content.fill_nonzero();
                }
                if let Some(pen) = pen.filter(|pen| mm(pen.width) > 0.0) {
                    self.take_pen(pen);
                    self.circle(*centre, *radius);
                    self.content.stroke();
                }
            }
            Item::Text(text) if mm(text.size) > 0.0 => self.text(text),
            _ => {}
        }
    }

    fn take_pen(&mut self, pen: Pen) {
        if self.pen.replace(pen) != Some(pen) {
            match shares(pen.ink) {
                [grey, green, blue] if grey == green && grey == blue => self.content.set_stroke_gray(grey),
                [red, green, blue] => self.content.set_stroke_rgb(red, green, blue),
            };
            self.content.set_line_width(mm(pen.width)).set_dash_pattern(pen.dashes.iter().copied().map(mm), 0.0);
        }
    }

    fn take_fill(&mut self, ink: Ink) {
        if std::mem::replace(&mut self.fill, ink) != ink {
            match shares(ink) {
                [grey, green, blue] if grey == green && grey == blue => self.content.set_fill_gray(grey),
                [red, green, blue] => self.content.set_fill_rgb(red, green, blue),
            };
        }
    }

    fn polyline(&mut self, points: &[Point]) {
        let Some((first, rest)) = points.split_first() else { return };
        self.content.move_to(mm(first.x), mm(first.y));
        for point in rest {
            self.content.line_to(mm(point.x), mm(point.y));
        }
    }

    fn circle(&mut self, centre: Point, radius: f64) {
        for element in Circle::new(centre, radius.min(FARTHEST)).path_elements(1.0 / STEPS_PER_MM) {
            match element {
                PathEl::MoveTo(point) => self.content.move_to(mm(point.x), mm(point.y)),
                PathEl::CurveTo(a, b, c) => self.content.cubic_to(mm(a.x), mm(a.y), mm(b.x), mm(b.y), mm(c.x), mm(c.y)),
                _ => self.content.close_path(),
            };
        }
    }

    fn text(&mut self, text: &Text) {
        self.take_fill(text.ink);
        self.content.begin_text();
        let along = text.direction();
        let (cos, sin) = (along.x as f32, along.y as f32);
        for Span { start, size, is_bold, glyphs } in spans(text, &mut self.used) {
            let font = (is_bold, mm(size));
            if self.font.replace(font) != Some(font) {
                self.content.set_font(resource_name(is_bold), font.1);
            }
            // The letters are flipped back, since the page's y runs down.
            self.content.set_text_matrix([cos, sin, sin, -cos, mm(start.x), mm(start.y)]).show(Str(&glyphs));
        }
        self.content.end_text();
    }
}

/// Red, green and blue from 0 to 1.
fn shares(Ink(red, green, blue): Ink) -> [f32; 3] {
    [red, green, blue].map(|part| f32::from(part) / 255.0)
}

fn mm(length: f64) -> f32 {
    let length = if length.is_finite() { length.clamp(-FARTHEST, FARTHEST) } else { 0.0 };
    let steps = (length * STEPS_PER_MM + 0.5f64.copysign(length)) as i64;
    (steps as f64 / STEPS_PER_MM) as f32
}
