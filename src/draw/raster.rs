//! A page as pixels, rendered from its SVG with the embedded font.

use std::sync::{Arc, LazyLock};

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, fontdb};

use super::Page;
use crate::error::{Error, Result};
use crate::limits::Limit;

/// Fine enough for a millimetre grid.
pub(crate) const PRINT_DPI: u32 = 200;

const MM_PER_INCH: f64 = 25.4;

pub(super) fn cannot_render(error: impl std::fmt::Display) -> Error {
    Error::input(format!("cannot render the page: {error}")).remedy("write it as SVG")
}

impl Page {
    pub(super) fn tree(&self) -> Result<usvg::Tree> {
        static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
            let mut database = fontdb::Database::new();
            for font in super::text::fonts() {
                database.load_font_source(fontdb::Source::Binary(Arc::new(font)));
            }
            Arc::new(database)
        });
        usvg::Tree::from_str(&self.svg(), &usvg::Options { fontdb: FONTS.clone(), ..Default::default() })
            .map_err(cannot_render)
    }

    /// The page at `dpi`; a length of x mm spans exactly x·dpi/25.4 pixels.
    pub(crate) fn pixels(&self, dpi: u32) -> Result<Pixmap> {
        let size = self.size * (f64::from(dpi) / MM_PER_INCH);
        Limit::Pixels.check(size.area() as u64)?;
        let mut pixels = Pixmap::new(size.width.round() as u32, size.height.round() as u32)
            .ok_or_else(|| cannot_render("it has no pixels"))?;
        pixels.fill(resvg::tiny_skia::Color::WHITE);
        let tree = self.tree()?;
        let scale = size.width as f32 / tree.size().width();
        resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
        Ok(pixels)
    }

    /// A PNG that knows its size on paper.
    pub(crate) fn png(&self, dpi: u32) -> Result<Vec<u8>> {
        let pixels = self.pixels(dpi)?;
        let (rgba, _) = pixels.data().as_chunks::<4>();
        let (colour, samples): (_, Vec<u8>) = if rgba.iter().all(|[red, green, blue, _]| red == green && green == blue)
        {
            (png::ColorType::Grayscale, rgba.iter().map(|pixel| pixel[0]).collect())
        } else {
            (png::ColorType::Rgb, rgba.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect())
        };
        let per_metre = (f64::from(dpi) * 1000.0 / MM_PER_INCH).round() as u32;
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, pixels.width(), pixels.height());
        encoder.set_color(colour);
        encoder.set_deflate_compression(png::DeflateCompression::Level(3));
        encoder.set_filter(png::Filter::Up);
        encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
        let mut writer = encoder.write_header().map_err(cannot_render)?;
        writer.write_image_data(&samples).and_then(|()| writer.finish()).map_err(cannot_render)?;
        Ok(bytes)
    }
}
