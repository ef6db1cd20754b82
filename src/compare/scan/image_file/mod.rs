//! A scan's file as grey pixels.

#[cfg(feature = "scanned-pdf")]
mod pdf_page;
mod tiff_page;

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, GrayAlphaImage, GrayImage, ImageDecoder, ImageFormat, ImageReader, imageops};
use kurbo::Point;

use crate::error::{Error, Result};
use crate::files;
use crate::limits::Limit;

#[derive(Clone)]
pub(crate) struct ImageSource {
    pub(crate) path: PathBuf,
    /// The page of a PDF or TIFF, counted from 1.
    pub(crate) page: Option<usize>,
    /// The resolution at which a PDF's pixels are counted.
    pub(crate) dpi: Option<f64>,
    pub(crate) counting: Counting,
}

/// How the pages and the pixels of a TIFF are counted.
#[derive(Clone, Copy, Default, PartialEq, serde::Deserialize)]
pub(crate) enum Counting {
    /// Without thumbnails, and with oblong pixels stretched to squares.
    #[serde(rename = "shown")]
    AsShown,
    /// As the file has them, and as an image editor counts them.
    #[default]
    #[serde(rename = "stored")]
    AsStored,
}

impl Counting {
    /// That of a new description of the image at `path`.
    pub(crate) fn for_template(path: &Path) -> Self {
        let is_tiff = ImageFormat::from_path(path).is_ok_and(|format| format == ImageFormat::Tiff);
        if is_tiff { Self::AsShown } else { Self::AsStored }
    }
}

pub(in crate::compare) struct Scan {
    pub(in crate::compare) grey: GrayImage,
    /// The count of pages in its file.
    pub(in crate::compare) pages: usize,
    /// The level text of a PDF's page that is no scan. Text over a scan is only some program's reading of it.
    pub(in crate::compare) letters: Vec<Letter>,
    /// What the user should know of the file.
    pub(super) notes: Vec<String>,
}

/// A character that stands on the line from `start` to `end`. All lengths are in pixels.
pub(in crate::compare) struct Letter {
    pub(in crate::compare) character: char,
    pub(in crate::compare) start: Point,
    pub(in crate::compare) end: Point,
    pub(in crate::compare) size: f64,
}

impl Scan {
    /// The scan from a file with so many `pages`, of which the user has `chosen` one or not.
    fn new(grey: GrayImage, pages: usize, chosen: Option<usize>) -> Self {
        let note = (pages > 1 && chosen.is_none())
            .then(|| format!("the image has {pages} pages, and the first was read; `page` chooses another"));
        Self { grey, pages, letters: Vec::new(), notes: note.into_iter().collect() }
    }
}

/// Whether the name is that of a file which a [`ImageSource`] reads.
pub(crate) fn is_picture(path: &Path) -> bool {
    is_pdf(path) || ImageFormat::from_path(path).is_ok_and(|format| format.reading_enabled())
}

pub(super) fn is_pdf(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"))
}

impl ImageSource {
    pub(in crate::compare) fn read(&self) -> Result<Scan> {
        let bytes = files::read_bytes(&self.path)?;
        // The image crate does not know the first bytes of a BigTIFF.
        let is_big_tiff = bytes.starts_with(b"II+\0") || bytes.starts_with(b"MM\0+");
        let format = image::guess_format(&bytes)
            .ok()
            .filter(ImageFormat::reading_enabled)
            .or(is_big_tiff.then_some(ImageFormat::Tiff));
        let scan = match format {
            _ if bytes.starts_with(b"%PDF-") => self.pdf_page(bytes),
            None => {
                Err(Error::input("this is no PNG, JPEG, TIFF or PDF image").remedy("save the scan as one of those"))
            }
            Some(_) if self.dpi.is_some() => Err(Error::input("only a PDF takes `dpi`").remedy("leave it out")),
            Some(ImageFormat::Tiff) => {
                tiff_page::read(bytes, self.page, self.counting).map(|(grey, pages)| Scan::new(grey, pages, self.page))
            }
            Some(_) if self.page.is_some_and(|page| page != 1) => {
                Err(Error::input("only a PDF or a TIFF has pages").remedy("leave out `page`"))
            }
            Some(ImageFormat::Jpeg) if is_cut_jpeg(&bytes) => Err(unreadable("the end of the file is missing")),
            Some(format) => decode(&bytes, format).map(|grey| Scan::new(grey, 1, None)),
        };
        scan.map_err(|error| error.in_file(&self.path))
    }

    /// The pixels as a description counts them.
    pub(crate) fn png(&self) -> Result<Vec<u8>> {
        png_of(&self.read()?.grey.into())
    }

    #[cfg(feature = "scanned-pdf")]
    fn pdf_page(&self, bytes: Vec<u8>) -> Result<Scan> {
        pdf_page::render(bytes, self.page, self.dpi)
    }

    #[cfg(not(feature = "scanned-pdf"))]
    fn pdf_page(&self, _: Vec<u8>) -> Result<Scan> {
        Err(Error::input("this program was built without the feature scanned-pdf").remedy("save the page as PNG"))
    }
}

fn unreadable(cause: impl ToString) -> Error {
    Error::input(format!("cannot read the image: {}", cause.to_string().trim())).remedy("scan or save it again, as PNG")
}

fn no_such_page(number: usize, count: usize) -> Error {
    Error::input(format!("there is no page {number}")).remedy(format!("choose 1 to {count}"))
}

/// Whether a JPEG breaks off within its pixels. The decoder would fill in the rest with grey.
fn is_cut_jpeg(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: u8 = 0xd9;
    // A segment has a marker and its length. Those before the first scan may hold a whole preview.
    let mut rest = bytes.get(2..).unwrap_or_default();
    while let &[0xff, marker, high, low, ..] = rest
        && marker != START_OF_SCAN
    {
        let length = if marker == 0xff { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        rest = rest.get(length..).unwrap_or_default();
    }
    !rest.array_windows().any(|pair| *pair == [0xff, END_OF_IMAGE])
}

/// Decodes the image upright and on white, as a viewer shows it.
fn decode(bytes: &[u8], format: ImageFormat) -> Result<GrayImage> {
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
    if image.has_alpha() {
        let mut paper = GrayAlphaImage::from_pixel(image.width(), image.height(), [u8::MAX; 2].into());
        imageops::overlay(&mut paper, &image.into_luma_alpha8(), 0, 0);
        image = paper.into();
    }
    Ok(image.into_luma8())
}

pub(in crate::compare) fn png_of(image: &DynamicImage) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut bytes, CompressionType::Fast, FilterType::Up);
    image.write_with_encoder(encoder).map_err(|error| Error::input(format!("cannot write PNG: {error}")))?;
    Ok(bytes)
}
