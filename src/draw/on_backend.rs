//! Draws one of our pages on to any backend of plotters.
//!
//! A backend counts whole pixels, knows no dashes, and turns text by right angles only. So a line that is thinner
//! than a pixel is drawn fainter, dashes are cut here, and a slanting label is drawn pixel by pixel.

use std::convert::Infallible;

use kurbo::{Affine, BezPath, PathEl, Point, Vec2};
use plotters::coord::Shift;
use plotters::element::{Drawable, PointCollection};
use plotters::prelude::DrawingArea;
use plotters::style::{Color, RGBColor, ShapeStyle};
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontFamily, FontStyle,
    FontTransform,
};
use resvg::tiny_skia::{Pixmap, Transform};

use super::axes_area::pixel;
use super::page_backend::SIZE_PER_EM;
use super::{Ink, Item, Page, Pen, Text};
use crate::error::{Error, ErrorKind, Result};

/// A backend centres a text on half the height of a small letter, which is this share of the em in our font.
const HALF_X_HEIGHT: f64 = 0.273;

type Drawn<Backend> = std::result::Result<(), DrawingErrorKind<<Backend as DrawingBackend>::ErrorType>>;

impl Page {
    /// Draws it as large as fits, in the middle of `area`. Returns the way from its millimetres to the pixels.
    pub(crate) fn draw_on<Backend: DrawingBackend>(&self, area: &DrawingArea<Backend, Shift>) -> Result<Affine> {
        let ((left, top), (width, height)) = (area.get_base_pixel(), area.dim_in_pixel());
        let room = Vec2::new(width.into(), height.into());
        let scale = (room.x / self.size.width).min(room.y / self.size.height);
        let corner = Vec2::new(left.into(), top.into()) + ((room - self.size.to_vec2() * scale) / 2.0).floor();
        let element = PageElement { page: self, scale, to_pixels: Affine::scale(scale).then_translate(corner) };
        area.draw(&element).map_err(|error| Error::new(ErrorKind::Io, format!("the backend failed: {error}")))?;
        Ok(element.to_pixels)
    }
}

/// A page as an element of plotters, which is the way to a drawing area's backend.
struct PageElement<'a> {
    page: &'a Page,
    /// Pixels per millimetre.
    scale: f64,
    to_pixels: Affine,
}

impl<'a> PointCollection<'a, BackendCoord> for &'a PageElement<'_> {
    type Point = BackendCoord;
    type IntoIter = std::iter::Empty<BackendCoord>;

    fn point_iter(self) -> Self::IntoIter {
        std::iter::empty()
    }
}

impl<Backend: DrawingBackend> Drawable<Backend> for PageElement<'_> {
    fn draw<I: Iterator<Item = BackendCoord>>(&self, _: I, backend: &mut Backend, _: (u32, u32)) -> Drawn<Backend> {
        let [from, to] = [Point::ZERO, self.page.size.to_vec2().to_point()].map(|corner| self.pixel(corner));
        backend.draw_rect(from, to, &colour(Ink::WHITE).filled(), true)?;
        self.page.items.iter().try_for_each(|item| self.draw_item(item, backend))
    }
}

fn colour(Ink(red, green, blue): Ink) -> RGBColor {
    RGBColor(red, green, blue)
}

/// The dashes of `line`, or the line itself for a solid pen.
fn dashed(line: &[Point], pen: Pen) -> Vec<Vec<Point>> {
    let Some((&first, rest)) = line.split_first().filter(|_| !pen.dashes.is_empty()) else {
        return vec![line.to_vec()];
    };
    let path: BezPath =
        [PathEl::MoveTo(first)].into_iter().chain(rest.iter().map(|&point| PathEl::LineTo(point))).collect();
    let mut dashes: Vec<Vec<Point>> = Vec::new();
    for piece in kurbo::dash(path.into_iter(), 0.0, pen.dashes) {
        match (piece, dashes.last_mut()) {
            (PathEl::LineTo(point), Some(dash)) => dash.push(point),
            _ => dashes.push(piece.end_point().into_iter().collect()),
        }
    }
    dashes
}

impl PageElement<'_> {
    fn pixel(&self, point: Point) -> BackendCoord {
        pixel(self.to_pixels * point)
    }

    fn stroke(&self, pen: Pen) -> ShapeStyle {
        let width = pen.width * self.scale;
        colour(pen.ink).mix(width.min(1.0)).stroke_width(width.round().max(1.0) as u32)
    }

    fn draw_item<Backend: DrawingBackend>(&self, item: &Item, backend: &mut Backend) -> Drawn<Backend> {
        match item {
            Item::Lines { lines, pen, .. } => lines.iter().flat_map(|line| dashed(line, *pen)).try_for_each(|line| {
                let mut pixels: Vec<BackendCoord> = line.into_iter().map(|point| self.pixel(point)).collect();
                pixels.dedup();
                backend.draw_path(pixels, &self.stroke(*pen))
            }),
            Item::Area { corners, ink } => {
                backend.fill_polygon(corners.iter().map(|&corner| self.pixel(corner)), &colour(*ink).filled())
            }
            Item::Circle { centre, radius, fill, pen } => {
                let (centre, radius) = (self.pixel(*centre), (radius * self.scale).round().max(1.0) as u32);
                fill.iter().try_for_each(|&ink| backend.draw_circle(centre, radius, &colour(ink).filled(), true))?;
                pen.iter().try_for_each(|&pen| backend.draw_circle(centre, radius, &self.stroke(pen), false))
            }
            Item::Text(text) => self.draw_text(text, backend),
        }
    }

    fn draw_text<Backend: DrawingBackend>(&self, text: &Text, backend: &mut Backend) -> Drawn<Backend> {
        let transform = match text.turn.degrees().rem_euclid(360.0) {
            0.0 => FontTransform::None,
            90.0 => FontTransform::Rotate90,
            270.0 => FontTransform::Rotate270,
            _ => return self.ink_of(text).into_iter().try_for_each(|(at, colour)| backend.draw_pixel(at, colour)),
        };
        for (index, (run, start)) in text.runs.iter().zip(text.run_starts()).enumerate() {
            let em = run.scale * text.size;
            // A space at the start of a text is lost in SVG, and a no-break space is not.
            let content = run.content.replace(' ', "\u{a0}");
            let style = RunStyle { element: self, text, em, transform: transform.clone(), is_first: index == 0 };
            backend.draw_text(
                &content,
                &style,
                self.pixel(start - text.direction().turn_90() * (HALF_X_HEIGHT * em)),
            )?;
        }
        Ok(())
    }

    /// The pixels that `text` covers, each with its colour.
    fn ink_of(&self, text: &Text) -> Vec<(BackendCoord, BackendColor)> {
        let bounds = self.to_pixels.transform_rect_bbox(text.outline(0.3 * text.size).bounds()).expand();
        let alone = Page { items: vec![Item::Text(text.clone().inked(Ink::BLACK))], ..Page::new(self.page.size) };
        let (Ok(tree), Some(mut pixmap)) = (alone.tree(), Pixmap::new(bounds.width() as u32, bounds.height() as u32))
        else {
            return Vec::new();
        };
        pixmap.fill(resvg::tiny_skia::Color::WHITE);
        let scale = (self.scale * self.page.size.width) as f32 / tree.size().width();
        let shift = self.to_pixels.translation() - bounds.origin().to_vec2();
        resvg::render(
            &tree,
            Transform::from_row(scale, 0.0, 0.0, scale, shift.x as f32, shift.y as f32),
            &mut pixmap.as_mut(),
        );
        let (left, top) = pixel(bounds.origin());
        let (width, Ink(red, green, blue)) = (pixmap.width() as i32, text.ink);
        let mut covered = Vec::new();
        // The text was drawn black on white, so the darkness of a pixel is the share of it that is covered.
        for (index, pixel) in (0_i32..).zip(pixmap.pixels()) {
            let darkness = u8::MAX - pixel.red();
            if darkness > 0 {
                let colour = BackendColor { alpha: f64::from(darkness) / f64::from(u8::MAX), rgb: (red, green, blue) };
                covered.push(((left + index % width, top + index / width), colour));
            }
        }
        covered
    }
}

/// The style of one run of a text. A backend that writes text reads it, and one that draws pixels gets those of our
/// own font from it, so neither needs a font of plotters.
struct RunStyle<'a> {
    element: &'a PageElement<'a>,
    text: &'a Text,
    /// The size of the run's font in millimetres.
    em: f64,
    transform: FontTransform,
    /// The first run draws the pixels of them all.
    is_first: bool,
}

impl BackendTextStyle for RunStyle<'_> {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        colour(self.text.ink).to_backend_color()
    }

    fn size(&self) -> f64 {
        SIZE_PER_EM * self.em * self.element.scale
    }

    fn transform(&self) -> FontTransform {
        self.transform.clone()
    }

    fn style(&self) -> FontStyle {
        if self.text.is_bold { FontStyle::Bold } else { FontStyle::Normal }
    }

    fn anchor(&self) -> Pos {
        Pos::new(HPos::Left, VPos::Center)
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name("DejaVu Sans")
    }

    /// A backend moves the pixels by this box to meet the anchor. Ours are in their place already.
    fn layout_box(&self, _: &str) -> std::result::Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(((0, 0), (0, 0)))
    }

    fn draw<E, Draw: FnMut(i32, i32, BackendColor) -> std::result::Result<(), E>>(
        &self,
        _: &str,
        _: BackendCoord,
        mut draw: Draw,
    ) -> std::result::Result<std::result::Result<(), E>, Infallible> {
        let Some(run) = self.text.runs.first().filter(|_| self.is_first) else { return Ok(Ok(())) };
        // The backend turns each pixel about the anchor, so each is turned back here.
        let start = self.text.run_starts().next().unwrap_or_default();
        let anchor =
            self.element.pixel(start - self.text.direction().turn_90() * (HALF_X_HEIGHT * run.scale * self.text.size));
        let back = match self.transform {
            FontTransform::Rotate90 => FontTransform::Rotate270,
            FontTransform::Rotate270 => FontTransform::Rotate90,
            _ => FontTransform::None,
        };
        Ok(self.element.ink_of(self.text).into_iter().try_for_each(|((x, y), colour)| {
            let (x, y) = back.transform(x - anchor.0, y - anchor.1);
            draw(x, y, colour)
        }))
    }
}
