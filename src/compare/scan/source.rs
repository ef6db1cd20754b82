//! A scan's file as grey pixels.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use crate::error::{Error, Result};
use crate::files;
use crate::limits::Limit;

pub(crate) struct Source {
    pub(crate) path: PathBuf,
    /// Of a PDF, counted from 1.
    pub(crate) page: Option<usize>,
    /// The resolution at which a PDF's pixels are counted.
    pub(crate) dpi: Option<f64>,
}

/// Whether the name is that of a file which a [`Source`] reads.
pub(crate) fn is_picture(path: &Path) -> bool {
    let is_pdf = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"));
    is_pdf || ImageFormat::from_path(path).is_ok_and(|format| format.reading_enabled())
}

impl Source {
    pub(super) fn grey(&self) -> Result<GrayImage> {
        let bytes = files::read_bytes(&self.path)?;
        let grey = match image::guess_format(&bytes).ok().filter(ImageFormat::reading_enabled) {
            _ if bytes.starts_with(b"%PDF-") => self.pdf_page(bytes),
            None => {
                Err(Error::input("this is no PNG, JPEG, TIFF or PDF image").remedy("save the scan as one of those"))
            }
            Some(_) if self.page.is_some_and(|page| page != 1) || self.dpi.is_some() => {
                Err(Error::input("only a PDF takes `page` and `dpi`").remedy("save the page as an image of its own"))
            }
            Some(format) => decode(&bytes, format),
        };
        grey.map_err(|error| error.in_file(&self.path))
    }

    /// The pixels as a description counts them.
    pub(crate) fn png(&self) -> Result<Vec<u8>> {
        png_of(&self.grey()?.into())
    }

    #[cfg(feature = "scanned-pdf")]
    fn pdf_page(&self, bytes: Vec<u8>) -> Result<GrayImage> {
        super::pdf_page::render(bytes, self.page.unwrap_or(1), self.dpi)
    }

    #[cfg(not(feature = "scanned-pdf"))]
    fn pdf_page(&self, _: Vec<u8>) -> Result<GrayImage> {
        Err(Error::input("this program was built without the feature scanned-pdf").remedy("save the page as PNG"))
    }
}

/// Upright and on white, as a viewer shows it.
fn decode(bytes: &[u8], format: ImageFormat) -> Result<GrayImage> {
    let unreadable = |error: ImageError| {
        Error::input(format!("cannot read the image: {}", error.to_string().trim()))
            .remedy("scan or save it again, as PNG")
    };
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = image::Limits::no_limits();
    // The widest pixel has four channels of four bytes.
    limits.max_alloc = Some(16 * Limit::Pixels.get());
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    Limit::Pixels.check(u64::from(width) * u64::from(height))?;
    let orientation = decoder.orientation().map_err(unreadable)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    image.apply_orientation(orientation);
    if !image.color().has_alpha() {
        return Ok(image.into_luma8());
    }
    let image = image.into_luma_alpha8();
    Ok(GrayImage::from_fn(image.width(), image.height(), |x, y| {
        let [grey, alpha] = image.get_pixel(x, y).0.map(u16::from);
        [(255 - (255 - grey) * alpha / 255) as u8].into()
    }))
}

pub(super) fn png_of(image: &DynamicImage) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut bytes, CompressionType::Fast, FilterType::Up);
    image.write_with_encoder(encoder).map_err(|error| Error::input(format!("cannot write PNG: {error}")))?;
    Ok(bytes)
}
