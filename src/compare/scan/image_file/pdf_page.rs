//! A page of a scanned PDF as grey pixels.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, InterpreterWarning, SoftMask, TransformExt, interpret_page,
};
use hayro::hayro_syntax::Pdf;
use hayro::kurbo::{Affine, BezPath, Point, Rect};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::GrayImage;

use super::{Letter, Scan, no_such_page, unreadable};
use crate::error::{Error, Result};
use crate::limits::Limit;

const POINTS_PER_INCH: f64 = 72.0;
const UNITS_PER_EM: f64 = 1000.0;
/// The resolution for a page that is drawn, not scanned.
const DRAWING_DPI: f64 = 300.0;
/// Images that cover less of a page than this are not its scan.
const LEAST_SCAN: f64 = 0.1;
/// Images whose resolutions differ by less than this share are parts of one scan.
const SAME_DPI: f64 = 0.02;
/// The renderer counts the pixels of a side in 16 bits.
const LONGEST_SIDE: f64 = 65_000.0;

/// The page at `dpi`, or else at the resolution of its scan, so that the pixels are the scan's.
pub(super) fn render(bytes: Vec<u8>, chosen: Option<usize>, given_dpi: Option<f64>) -> Result<Scan> {
    let pdf = Pdf::new(bytes)
        .map_err(|_| Error::input("cannot read the PDF: it is damaged or encrypted").remedy("save the page as PNG"))?;
    let (pages, number) = (pdf.pages(), chosen.unwrap_or(1));
    let page =
        number.checked_sub(1).and_then(|index| pages.get(index)).ok_or_else(|| no_such_page(number, pages.len()))?;
    let (width, height) = page.render_dimensions();
    let (width, height) = (f64::from(width), f64::from(height));

    let has_failed = Arc::new(AtomicBool::new(false));
    let failure = Arc::clone(&has_failed);
    let warn = move |warning| {
        failure.fetch_or(matches!(warning, InterpreterWarning::ImageDecodeFailure), Ordering::Relaxed);
    };
    let settings = InterpreterSettings { warning_sink: Arc::new(warn), ..InterpreterSettings::default() };
    let area = Rect::new(0.0, 0.0, width, height);
    let mut found = Collector::default();
    let mut context = Context::new(Affine::IDENTITY, area, &InterpreterCache::new(), page.xref(), settings.clone());
    interpret_page(page, &mut context, &mut found);
    let largest = found.images.iter().copied().rev().max_by_key(|image| image.pixels).unwrap_or_default();
    Limit::Pixels.check(largest.pixels)?;
    // A scan in strips or tiles is many images of one resolution.
    let parts = found.images.iter().filter(|image| (image.dpi() / largest.dpi() - 1.0).abs() < SAME_DPI);
    let whole = parts.fold(PageImage::default(), |sum, part| PageImage {
        pixels: sum.pixels.saturating_add(part.pixels),
        area: sum.area + part.area,
    });
    let is_scan = whole.area > LEAST_SCAN * area.area();
    let own_dpi = if is_scan { whole.dpi() } else { DRAWING_DPI };

    let dpi = given_dpi.unwrap_or(own_dpi);
    let [across, down] = [width, height].map(|length| (length * dpi / POINTS_PER_INCH).round());
    if ![across, down].iter().all(|side| (1.0..LONGEST_SIDE).contains(side)) {
        return Err(
            Error::input(format!("the page cannot be drawn at {dpi:.0} dpi")).remedy("give a `dpi` such as 300")
        );
    }
    Limit::Pixels.check((across * down) as u64)?;
    // The renderer rounds the size down.
    let scale = |pixels: f64, length: f64| ((pixels + 0.01) / length) as f32;
    let canvas = PixmapSettings { x_scale: scale(across, width), y_scale: scale(down, height), bg_color: WHITE };
    let pixels = hayro::render(page, &RenderCache::new(), &settings, &RenderSettings::default(), &canvas);
    let grey = GrayImage::from_fn(pixels.width().into(), pixels.height().into(), |x, y| {
        let pixel = pixels.sample(x as u16, y as u16);
        [((u16::from(pixel.r) + 2 * u16::from(pixel.g) + u16::from(pixel.b)) / 4) as u8].into()
    });
    if has_failed.load(Ordering::Relaxed) || (largest.pixels > 0 && grey.iter().min() == grey.iter().max()) {
        return Err(unreadable(format_args!("an image on page {number} cannot be decoded")));
    }
    let to_pixels = Affine::scale(dpi / POINTS_PER_INCH) * page.initial_transform(true).to_kurbo();
    let letter =
        |&(character, place, advance): &(char, Affine, f64)| {
            let [start, end, top] =
                [(0.0, 0.0), (advance, 0.0), (0.0, UNITS_PER_EM)].map(|point| to_pixels * place * Point::from(point));
            let is_seen = Rect::new(0.0, 0.0, across, down).contains(start) && (start.x..=across).contains(&end.x);
            (is_seen && !is_scan && (0.0..start.y).contains(&top.y) && (end.y - start.y).abs() < 0.5)
                .then_some(Letter { character, start, end, size: start.y - top.y })
        };
    Ok(Scan { letters: found.glyphs.iter().filter_map(letter).collect(), ..Scan::new(grey, pages.len(), chosen) })
}

/// An image on the page.
#[derive(Clone, Copy, Default)]
struct PageImage {
    pixels: u64,
    /// The area that it covers, in square points.
    area: f64,
}

impl PageImage {
    fn dpi(&self) -> f64 {
        POINTS_PER_INCH * (self.pixels as f64 / self.area).sqrt()
    }
}

/// Looks at a page's images without decoding them, and at its text.
#[derive(Default)]
struct Collector {
    images: Vec<PageImage>,
    /// Each with its place on the page and its advance.
    glyphs: Vec<(char, Affine, f64)>,
}

impl<'a> Device<'a> for Collector {
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = u64::from(image.width()) * u64::from(image.height());
        self.images.push(PageImage { pixels, area: pixels as f64 * props.transform.determinant().abs() });
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        for glyph in run.glyphs().iter().filter(|_| !matches!(mode, DrawMode::Invisible)) {
            let Glyph::Outline(outline) = &**glyph else { continue };
            let character = match glyph.as_unicode() {
                Some(BfString::Char(character)) => character,
                _ => char::REPLACEMENT_CHARACTER,
            };
            self.glyphs.push((
                character,
                props.transform * glyph.transform(),
                outline.advance_width().unwrap_or(0.0).into(),
            ));
        }
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
