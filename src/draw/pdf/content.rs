//! Paints the items of one page.

use std::sync::LazyLock;

use krilla::color::{luma, rgb};
use krilla::geom::{self, PathBuilder, Transform};
use krilla::paint::{Fill, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::text::Font;
use kurbo::{Circle, PathEl, Point, Shape};

use super::POINTS_PER_MM;
use super::glyphs::{Span, spans};
use crate::draw::text::fonts;
use crate::draw::{Ink, Item, Page, Pen, Text};

/// Lengths are rounded to a thousandth of a millimetre, as in the SVG.
const STEPS_PER_MM: f64 = 1000.0;
/// No page is this large, in millimetres, and PDF readers refuse numbers far beyond it.
const FARTHEST: f64 = 1e6;

pub(super) fn paint(page: &Page, surface: &mut Surface) {
    surface.push_transform(&Transform::from_scale(POINTS_PER_MM as f32, POINTS_PER_MM as f32));
    for item in &page.items {
        match item {
            Item::Lines { lines, pen, .. } => shape(surface, polylines(lines), None, Some(*pen)),
            Item::Area { corners, ink } => shape(surface, polylines(std::slice::from_ref(corners)), Some(*ink), None),
            Item::Circle { centre, radius, fill, pen } if mm(*radius) > 0.0 => {
                shape(surface, circle(*centre, *radius), *fill, *pen);
            }
            Item::Text(text) if mm(text.size) > 0.0 => write(surface, text),
            _ => {}
        }
    }
    surface.pop();
}

fn shape(surface: &mut Surface, path: PathBuilder, fill: Option<Ink>, pen: Option<Pen>) {
    // In PDF a pen of no width draws the thinnest line, where SVG draws none.
    let pen = pen.filter(|pen| mm(pen.width) > 0.0);
    if let Some(path) = path.finish().filter(|_| fill.is_some() || pen.is_some()) {
        take(surface, fill, pen);
        surface.draw_path(&path);
    }
}

fn take(surface: &mut Surface, fill: Option<Ink>, pen: Option<Pen>) {
    let stroke = |Pen { width, ink, dashes }: Pen| Stroke {
        paint: paint_of(ink),
        width: mm(width),
        line_join: LineJoin::Round,
        dash: (!dashes.is_empty()).then(|| StrokeDash { array: dashes.iter().copied().map(mm).collect(), offset: 0.0 }),
        ..Stroke::default()
    };
    surface.set_fill(fill.map(|ink| Fill { paint: paint_of(ink), ..Fill::default() }));
    surface.set_stroke(pen.map(stroke));
}

/// A grey stays one, so that a printer uses black ink alone.
fn paint_of(Ink(red, green, blue): Ink) -> Paint {
    if red == green && red == blue { luma::Color::new(red).into() } else { rgb::Color::new(red, green, blue).into() }
}

fn polylines(lines: &[Vec<Point>]) -> PathBuilder {
    let mut path = PathBuilder::new();
    for line in lines.iter().filter(|line| line.len() > 1) {
        path.move_to(mm(line[0].x), mm(line[0].y));
        line[1..].iter().for_each(|point| path.line_to(mm(point.x), mm(point.y)));
    }
    path
}

fn circle(centre: Point, radius: f64) -> PathBuilder {
    let mut path = PathBuilder::new();
    for element in Circle::new(centre, radius.min(FARTHEST)).path_elements(1.0 / STEPS_PER_MM) {
        match element {
            PathEl::MoveTo(point) => path.move_to(mm(point.x), mm(point.y)),
            PathEl::CurveTo(a, b, c) => path.cubic_to(mm(a.x), mm(a.y), mm(b.x), mm(b.y), mm(c.x), mm(c.y)),
            _ => path.close(),
        }
    }
    path
}

fn write(surface: &mut Surface, text: &Text) {
    static FONTS: LazyLock<[Option<Font>; 2]> = LazyLock::new(|| fonts().map(|font| Font::new(font.into(), 0)));
    take(surface, Some(text.ink), None);
    let (cos, sin) = (text.direction().x as f32, text.direction().y as f32);
    // Most texts are level, and are written faster without a transform of their own.
    let is_turned = (cos, sin) != (1.0, 0.0);
    let origin = if is_turned { Point::ZERO } else { text.position };
    if is_turned {
        surface.push_transform(&Transform::from_row(cos, sin, -sin, cos, mm(text.position.x), mm(text.position.y)));
    }
    for Span { start, size, is_bold, glyphs, source } in spans(text) {
        let Some(font) = &FONTS[usize::from(is_bold)] else { continue };
        let start = geom::Point::from_xy(mm(origin.x + start.x), mm(origin.y + start.y));
        surface.draw_glyphs(start, &glyphs, font.clone(), &source, mm(size), false);
    }
    if is_turned {
        surface.pop();
    }
}

fn mm(length: f64) -> f32 {
    let length = if length.is_finite() { length.clamp(-FARTHEST, FARTHEST) } else { 0.0 };
    let steps = (length * STEPS_PER_MM + 0.5f64.copysign(length)) as i64;
    (steps as f64 / STEPS_PER_MM) as f32
}
