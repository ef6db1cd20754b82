//! A backend of plotters that draws on to one of our pages, and so into its SVG, PDF and PNG.

use std::convert::Infallible;

use kurbo::{Affine, Point};
use plotters::prelude::IntoDrawingArea;
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle,
    FontTransform,
};

use super::{Align, Axes, Ink, Item, Page, Pen, Plot, Text, literal};
use crate::numeric::Angle;

/// plotters gives a font's size as this many of its em.
pub(super) const SIZE_PER_EM: f64 = 1.24;

/// The page of a sheet, as a backend of plotters.
///
/// Its pixels are small, so that a series is as exact as the curves: see [`Self::PIXELS_PER_MM`]. Text is set in the
/// sheet's font. Paper is white, so a colour that is partly clear becomes a lighter one, and hides what is under it.
#[derive(Debug)]
pub struct PageBackend<'a>(&'a mut Page);

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

impl PageBackend<'_> {
    /// A curve of a chart is 6 pixels wide, a dot 16 in radius, and a label 64 in size.
    pub const PIXELS_PER_MM: u32 = 20;

    fn length(pixels: impl Into<f64>) -> f64 {
        pixels.into() / f64::from(Self::PIXELS_PER_MM)
    }

    /// The pixels of a length in millimetres.
    pub(crate) fn pixels(length: f64) -> i32 {
        (length * f64::from(Self::PIXELS_PER_MM)).round() as i32
    }

    /// The size that plotters must be given for a text of this em in millimetres.
    pub(crate) fn font_size(em: f64) -> f64 {
        em * SIZE_PER_EM * f64::from(Self::PIXELS_PER_MM)
    }

    fn point((x, y): BackendCoord) -> Point {
        Point::new(Self::length(x), Self::length(y))
    }

    /// `None` for a colour that is wholly clear.
    fn ink(BackendColor { alpha, rgb: (red, green, blue) }: BackendColor) -> Option<Ink> {
        let on_white = |channel: u8| (255.0 - alpha.min(1.0) * f64::from(255 - channel)).round() as u8;
        (alpha > 0.0).then(|| Ink(on_white(red), on_white(green), on_white(blue)))
    }

    /// plotters draws one pixel wide by default, which no printer would show.
    fn pen(style: &impl BackendStyle) -> Option<Pen> {
        Some(Pen::solid(Self::length(style.stroke_width()).max(Pen::HAIRLINE.width)).inked(Self::ink(style.color())?))
    }

    fn text(text: &str, style: &impl BackendTextStyle) -> Text {
        let text = Text::new(&literal(text), Self::length(style.size()) / SIZE_PER_EM).class("series");
        if matches!(style.style(), FontStyle::Bold) { text.bold() } else { text }
    }
}

impl DrawingBackend for PageBackend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (Self::pixels(self.0.size.width) as u32, Self::pixels(self.0.size.height) as u32)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x.saturating_add(1), y.saturating_add(1)), &colour, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        let corners = [from, (to.0, from.1), to, (from.0, to.1), from];
        if fill { self.fill_polygon(corners, style) } else { self.draw_path(corners, style) }
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        let line: Vec<Point> = path.into_iter().map(Self::point).collect();
        if let Some(pen) = Self::pen(style).filter(|_| line.len() > 1) {
            self.0.lines("series", vec![line], pen);
        }
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        let (fill, pen) = if fill { (Self::ink(style.color()), None) } else { (None, Self::pen(style)) };
        self.0.items.push(Item::Circle { centre: Self::point(centre), radius: Self::length(radius), fill, pen });
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        let corners: Vec<Point> = corners.into_iter().map(Self::point).collect();
        if let Some(ink) = Self::ink(style.color()).filter(|_| corners.len() > 2) {
            self.0.area(corners, ink);
        }
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let Some(ink) = Self::ink(style.color()).filter(|_| style.size() > 0.0) else { return Ok(()) };
        let turn = Angle::from_degrees(match style.transform() {
            FontTransform::None => 0.0,
            FontTransform::Rotate90 => 90.0,
            FontTransform::Rotate180 => 180.0,
            FontTransform::Rotate270 => 270.0,
        });
        let align = match style.anchor().h_pos {
            HPos::Left => Align::Start,
            HPos::Center => Align::Middle,
            HPos::Right => Align::End,
        };
        let text = Self::text(text, style).inked(ink).turned(turn);
        let below = match style.anchor().v_pos {
            VPos::Top => 0.5,
            VPos::Center => 0.0,
            VPos::Bottom => -0.5,
        };
        let middle = Self::point(at) + kurbo::Vec2::new(-turn.sin(), turn.cos()) * below * text.size;
        self.0.text(text.centred_on(middle, align));
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Result<(u32, u32), DrawingErrorKind<Infallible>> {
        let text = Self::text(text, style);
        Ok((Self::pixels(text.width()) as u32, Self::pixels(text.size) as u32))
    }
}

impl Page {
    /// Lets `draw` add to the frame of `plot` through plotters.
    pub(crate) fn draw_in_axes<T>(&mut self, plot: &Plot, draw: impl FnOnce(&Axes<PageBackend>) -> T) -> T {
        let to_pixels = Affine::scale(PageBackend::PIXELS_PER_MM.into());
        draw(&plot.axes(&PageBackend(self).into_drawing_area(), to_pixels))
    }
}
