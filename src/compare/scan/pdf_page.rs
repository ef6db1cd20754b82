//! A page of a scanned PDF as grey pixels.

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, SoftMask, interpret_page,
};
use hayro::hayro_syntax::Pdf;
use hayro::kurbo::{Affine, BezPath, Rect};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::GrayImage;

use crate::error::{Error, Result};
use crate::limits::Limit;

const POINTS_PER_INCH: f64 = 72.0;
/// For a page that is drawn, not scanned.
const DRAWING_DPI: f64 = 300.0;

/// Page `number` at `dpi`, or else at the resolution of its scan, so that the pixels are the scan's.
pub(super) fn render(bytes: Vec<u8>, number: usize, dpi: Option<f64>) -> Result<GrayImage> {
    let pdf = Pdf::new(bytes)
        .map_err(|_| Error::input("cannot read the PDF: it is damaged or encrypted").remedy("save the page as PNG"))?;
    let pages = pdf.pages();
    let page = number.checked_sub(1).and_then(|index| pages.get(index)).ok_or_else(|| {
        Error::input(format!("there is no page {number}")).remedy(format!("choose 1 to {}", pages.len()))
    })?;
    let (width, height) = page.render_dimensions();
    let (width, height) = (f64::from(width), f64::from(height));

    let settings = InterpreterSettings::default();
    let area = Rect::new(0.0, 0.0, width, height);
    let mut largest = LargestImage::default();
    let mut context = Context::new(Affine::IDENTITY, area, &InterpreterCache::new(), page.xref(), settings.clone());
    interpret_page(page, &mut context, &mut largest);
    Limit::Pixels.check(largest.pixels)?;
    let is_scan = largest.area > 0.1 * area.area();
    let own_dpi = if is_scan { POINTS_PER_INCH * (largest.pixels as f64 / largest.area).sqrt() } else { DRAWING_DPI };

    let dpi = dpi.unwrap_or(own_dpi);
    let [across, down] = [width, height].map(|length| (length * dpi / POINTS_PER_INCH).round());
    if ![across, down].iter().all(|side| (1.0..65_000.0).contains(side)) {
        return Err(
            Error::input(format!("the page cannot be drawn at {dpi:.0} dpi")).remedy("give a `dpi` such as 300")
        );
    }
    Limit::Pixels.check((across * down) as u64)?;
    // The renderer rounds the size down.
    let scale = |pixels: f64, length: f64| ((pixels + 0.01) / length) as f32;
    let canvas = PixmapSettings { x_scale: scale(across, width), y_scale: scale(down, height), bg_color: WHITE };
    let pixels = hayro::render(page, &RenderCache::new(), &settings, &RenderSettings::default(), &canvas);
    Ok(GrayImage::from_fn(pixels.width().into(), pixels.height().into(), |x, y| {
        let pixel = pixels.sample(x as u16, y as u16);
        [((u16::from(pixel.r) + 2 * u16::from(pixel.g) + u16::from(pixel.b)) / 4) as u8].into()
    }))
}

/// Looks at a page's images without decoding them.
#[derive(Default)]
struct LargestImage {
    pixels: u64,
    /// In square points.
    area: f64,
}

impl<'a> Device<'a> for LargestImage {
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = u64::from(image.width()) * u64::from(image.height());
        if pixels > self.pixels {
            *self = Self { pixels, area: pixels as f64 * props.transform.determinant().abs() };
        }
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}
    fn draw_glyph_run(&mut self, _: &GlyphRun<'_, 'a>, _: DrawProps<'a>, _: &DrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
