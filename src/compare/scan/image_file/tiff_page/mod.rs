//! A page of a TIFF as scanners write it: behind a thumbnail, with oblong pixels, or the bits of its bytes reversed.

mod fax;
mod samples;

use std::io::Cursor;

use image::imageops::{FilterType, resize};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage};
use tiff::decoder::Decoder;
use tiff::decoder::ifd::Value;
use tiff::tags::{ByteOrder, Tag};

use super::{Counting, no_such_page, unreadable};
use crate::error::{Error, Result};
use crate::limits::Limit;

// These values of the tags are from TIFF 6.0.
const WHITE_IS_ZERO: u64 = 0;
const BLACK_IS_ZERO: u64 = 1;
const RGB: u64 = 2;
const PALETTE: u64 = 3;
const SEPARATED: u64 = 5;
const LOWEST_BIT_FIRST: u64 = 2;
const MODIFIED_HUFFMAN: u64 = 2;
const GROUP_3: u64 = 3;
const GROUP_4: u64 = 4;
const PLANAR: u64 = 2;
const ASSOCIATED_ALPHA: u64 = 1;
const UNASSOCIATED_ALPHA: u64 = 2;
/// The bits of `NewSubfileType` for a thumbnail and for a mask.
const NO_PAGE: u64 = 0b101;
const T4_OPTIONS: u16 = 292;
const TWO_DIMENSIONAL: u64 = 1;
/// The version of BigTIFF, whose offsets and counts take eight bytes.
const BIG_TIFF_VERSION: u8 = 43;
/// Ends the search in a file whose pages never end.
const MOST_PAGES: usize = 100_000;

/// What the tags say of one page.
struct TiffPage {
    /// Where its tags start.
    directory: u64,
    byte_order: ByteOrder,
    size: (u32, u32),
    /// The size of a strip or tile, in pixels.
    chunk_size: (u32, u32),
    /// Where the bytes of each strip or tile lie in the file.
    chunks: Vec<std::ops::Range<usize>>,
    compression: u64,
    is_two_dimensional: bool,
    is_reversed: bool,
    photometric: u64,
    /// The bits of a sample.
    bits: usize,
    samples: usize,
    /// Whether each sample of a pixel lies in strips or tiles of its own.
    is_planar: bool,
    /// What the first sample after the colour is, if there is one.
    extra_sample: Option<u64>,
    /// The height of a pixel over its width.
    aspect: f64,
    palette: Vec<u16>,
    orientation: Option<Orientation>,
}

/// The page that is `chosen` or else the first, and the count of pages.
pub(super) fn read(mut bytes: Vec<u8>, chosen: Option<usize>, counting: Counting) -> Result<(GrayImage, usize)> {
    let mut decoder = Decoder::new(Cursor::new(&bytes)).map_err(unreadable)?;
    let mut pages = pages(&mut decoder, chosen.is_some() && counting == Counting::AsStored);
    if pages.is_empty() {
        pages.push(0);
    }
    let (number, count) = (chosen.unwrap_or(1), pages.len());
    let index = number.checked_sub(1).and_then(|index| pages.get(index)).ok_or_else(|| no_such_page(number, count))?;
    let mut decoder = Decoder::new(Cursor::new(&bytes)).map_err(unreadable)?;
    let page = decoder.seek_to_image(*index).and_then(|()| TiffPage::of(&mut decoder)).map_err(unreadable)?;
    Limit::Pixels.check(u64::from(page.size.0) * u64::from(page.size.1))?;
    for chunk in page.chunks.iter().filter(|_| page.is_reversed) {
        bytes.get_mut(chunk.clone()).ok_or_else(cut_short)?.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
    }
    page.make_first(&mut bytes).ok_or_else(cut_short)?;
    let mut grey = if page.is_fax() { page.fax(&bytes)? } else { page.sampled(&bytes)? };
    if counting == Counting::AsShown {
        grey = page.with_square_pixels(grey)?;
    }
    let mut image = DynamicImage::from(grey);
    image.apply_orientation(page.orientation.unwrap_or(Orientation::NoTransforms));
    Ok((image.into_luma8(), count))
}

/// The indices of those images of the file that are pages.
fn pages(decoder: &mut Decoder<Cursor<&Vec<u8>>>, counts_thumbnails: bool) -> Vec<usize> {
    let mut pages = Vec::new();
    for index in 0..MOST_PAGES {
        let kind: u64 = decoder.find_tag_unsigned(Tag::NewSubfileType).ok().flatten().unwrap_or(0);
        pages.extend((counts_thumbnails || kind & NO_PAGE == 0).then_some(index));
        if !decoder.more_images() || decoder.next_image().is_err() {
            break;
        }
    }
    pages
}

/// The height of a pixel over its width, if the resolutions give one that a scanner may have.
fn aspect(decoder: &mut Decoder<Cursor<&Vec<u8>>>) -> Option<f64> {
    let mut resolution = |tag: Tag| match decoder.find_tag(tag).ok()?? {
        Value::Rational(count, length) => Some(f64::from(count) / f64::from(length)),
        _ => None,
    };
    Some(resolution(Tag::XResolution)? / resolution(Tag::YResolution)?).filter(|aspect| (0.1..=10.0).contains(aspect))
}

fn cut_short() -> Error {
    unreadable("a part of the file is missing")
}

impl TiffPage {
    fn of(decoder: &mut Decoder<Cursor<&Vec<u8>>>) -> tiff::TiffResult<Self> {
        let mut list = |tags: &[Tag]| -> Vec<u64> {
            tags.iter().find_map(|&tag| decoder.find_tag_unsigned_vec(tag).ok().flatten()).unwrap_or_default()
        };
        let (starts, lengths) =
            (list(&[Tag::StripOffsets, Tag::TileOffsets]), list(&[Tag::StripByteCounts, Tag::TileByteCounts]));
        let palette = list(&[Tag::ColorMap]).into_iter().map(|level| level as u16).collect();
        let extra_sample = list(&[Tag::ExtraSamples]).first().copied();
        let mut value = |tag: Tag, default: u64| list(&[tag]).first().copied().unwrap_or(default);
        Ok(Self {
            chunks: starts
                .iter()
                .zip(lengths)
                .map(|(&start, length)| start as usize..start.saturating_add(length) as usize)
                .collect(),
            compression: value(Tag::Compression, 1),
            is_two_dimensional: value(Tag::from_u16_exhaustive(T4_OPTIONS), 0) & TWO_DIMENSIONAL != 0,
            is_reversed: value(Tag::FillOrder, 1) == LOWEST_BIT_FIRST,
            photometric: value(Tag::PhotometricInterpretation, WHITE_IS_ZERO),
            bits: value(Tag::BitsPerSample, 1) as usize,
            samples: value(Tag::SamplesPerPixel, 1) as usize,
            is_planar: value(Tag::PlanarConfiguration, 1) == PLANAR,
            extra_sample,
            orientation: Orientation::from_exif(value(Tag::Orientation, 1) as u8),
            palette,
            aspect: aspect(decoder).unwrap_or(1.0),
            directory: decoder.ifd_pointer().map_or(0, |pointer| pointer.0),
            byte_order: decoder.byte_order(),
            size: decoder.dimensions()?,
            chunk_size: decoder.chunk_dimensions(),
        })
    }

    fn is_fax(&self) -> bool {
        matches!(self.compression, MODIFIED_HUFFMAN | GROUP_3 | GROUP_4)
    }

    /// The upper left corner of each strip or tile, in their order.
    fn corners(&self) -> impl Iterator<Item = (u32, u32)> {
        let ((width, height), (columns, rows)) = (self.size, self.chunk_size);
        let lefts = (0..width).step_by(columns.max(1) as usize);
        (0..height).step_by(rows.max(1) as usize).flat_map(move |top| lefts.clone().map(move |left| (left, top)))
    }

    /// Stretches the coarser direction, as a fax machine prints its 204 by 98 dots to the inch.
    fn with_square_pixels(&self, grey: GrayImage) -> Result<GrayImage> {
        let stretched = |length: u32, factor: f64| (f64::from(length) * factor.max(1.0)).round() as u32;
        let (width, height) = (stretched(grey.width(), 1.0 / self.aspect), stretched(grey.height(), self.aspect));
        Limit::Pixels.check(u64::from(width) * u64::from(height))?;
        Ok(if (width, height) == grey.dimensions() { grey } else { resize(&grey, width, height, FilterType::Triangle) })
    }

    /// Lets the header point to this page, and rewrites the tags by which the decoder would refuse or change samples.
    fn make_first(&self, bytes: &mut [u8]) -> Option<()> {
        let is_big = bytes.get(2..4)?.contains(&BIG_TIFF_VERSION);
        let (offset_bytes, count_bytes) = if is_big { (8, 8) } else { (4, 2) };
        let encoded = |value: u64, length: usize| match self.byte_order {
            ByteOrder::LittleEndian => value.to_le_bytes()[..length].to_vec(),
            ByteOrder::BigEndian => value.to_be_bytes()[8 - length..].to_vec(),
        };
        bytes.get_mut(offset_bytes..2 * offset_bytes)?.copy_from_slice(&encoded(self.directory, offset_bytes));
        let mut rewrite = |tag: Tag, value: u64| {
            // An entry has its tag, its type, its count and its value.
            let mut entries =
                bytes.get_mut(self.directory as usize + count_bytes..)?.chunks_exact_mut(4 + 2 * offset_bytes);
            let entry = entries.find(|entry| entry[..2] == encoded(tag.to_u16().into(), 2))?;
            entry[4 + offset_bytes..][..2].copy_from_slice(&encoded(value, 2));
            Some(())
        };
        if matches!(self.photometric, PALETTE | WHITE_IS_ZERO) && !self.is_fax() {
            rewrite(Tag::PhotometricInterpretation, BLACK_IS_ZERO)?;
        }
        // It would drop a fourth sample that is no opacity before it has undone the predictor.
        if self.photometric == RGB && self.samples == 4 && self.extra_sample.is_some() {
            rewrite(Tag::ExtraSamples, UNASSOCIATED_ALPHA)?;
        }
        Some(())
    }
}
