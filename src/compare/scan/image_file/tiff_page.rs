//! A page of a TIFF as scanners write it: with fax codes, a palette, or the bits of its bytes reversed.

use std::io::Cursor;

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use image::metadata::Orientation;
use image::{GrayImage, ImageFormat};
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::{ByteOrder, Tag};

use super::{decode, no_such_page, unreadable};
use crate::error::{Error, Result};
use crate::limits::Limit;

// These values of the tags are from TIFF 6.0.
const WHITE_IS_ZERO: u64 = 0;
const BLACK_IS_ZERO: u16 = 1;
const PALETTE: u64 = 3;
const LOWEST_BIT_FIRST: u64 = 2;
const MODIFIED_HUFFMAN: u64 = 2;
const GROUP_3: u64 = 3;
const GROUP_4: u64 = 4;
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
    /// The bits of a pixel, if it has a single sample.
    bits: Option<u64>,
    palette: Vec<u16>,
    orientation: Option<Orientation>,
}

/// Page `number`, and the count of pages.
pub(super) fn read(mut bytes: Vec<u8>, number: usize) -> Result<(GrayImage, usize)> {
    let mut decoder = Decoder::new(Cursor::new(&bytes)).map_err(unreadable)?;
    let mut count = 1;
    while decoder.more_images() && count < MOST_PAGES && decoder.next_image().is_ok() {
        count += 1;
    }
    if !(1..=count).contains(&number) {
        return Err(no_such_page(number, count));
    }
    let mut decoder = Decoder::new(Cursor::new(&bytes)).map_err(unreadable)?;
    let page = decoder.seek_to_image(number - 1).and_then(|()| TiffPage::of(&mut decoder)).map_err(unreadable)?;
    Limit::Pixels.check(u64::from(page.size.0) * u64::from(page.size.1))?;
    for chunk in page.chunks.iter().filter(|_| page.is_reversed) {
        bytes.get_mut(chunk.clone()).ok_or_else(cut_short)?.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
    }
    page.make_first(&mut bytes).ok_or_else(cut_short)?;
    let grey = match (page.compression, page.bits) {
        (MODIFIED_HUFFMAN | GROUP_3 | GROUP_4, _) => page.fax(&bytes)?,
        (_, Some(bits @ (1 | 2 | 4 | 8))) if page.photometric == PALETTE || bits < 8 => {
            page.indexed(&bytes, bits as usize)?
        }
        _ => return Ok((decode(&bytes, ImageFormat::Tiff)?, count)),
    };
    Ok((super::grey::upright(grey, page.orientation.unwrap_or(Orientation::NoTransforms)), count))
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
            bits: (value(Tag::SamplesPerPixel, 1) == 1).then(|| value(Tag::BitsPerSample, 1)),
            orientation: Orientation::from_exif(value(Tag::Orientation, 1) as u8),
            palette,
            directory: decoder.ifd_pointer().map_or(0, |pointer| pointer.0),
            byte_order: decoder.byte_order(),
            size: decoder.dimensions()?,
            chunk_size: decoder.chunk_dimensions(),
        })
    }

    /// Lets the header point to this page, and a palette's indices pass for greys. The decoders read no other.
    fn make_first(&self, bytes: &mut [u8]) -> Option<()> {
        let is_big = bytes.get(2..4)?.contains(&BIG_TIFF_VERSION);
        let (offset_bytes, count_bytes) = if is_big { (8, 8) } else { (4, 2) };
        let encoded = |value: u64, length: usize| match self.byte_order {
            ByteOrder::LittleEndian => value.to_le_bytes()[..length].to_vec(),
            ByteOrder::BigEndian => value.to_be_bytes()[8 - length..].to_vec(),
        };
        bytes.get_mut(offset_bytes..2 * offset_bytes)?.copy_from_slice(&encoded(self.directory, offset_bytes));
        if self.photometric == PALETTE {
            // An entry has its tag, its type, its count and its value.
            let mut entries =
                bytes.get_mut(self.directory as usize + count_bytes..)?.chunks_exact_mut(4 + 2 * offset_bytes);
            let entry =
                entries.find(|entry| entry[..2] == encoded(Tag::PhotometricInterpretation.to_u16().into(), 2))?;
            entry[4 + offset_bytes..][..2].copy_from_slice(&encoded(BLACK_IS_ZERO.into(), 2));
        }
        Some(())
    }

    /// The grey of each value of a sample with this many `bits`, where zero is black unless there is a palette.
    fn greys(&self, bits: usize) -> Result<Vec<u8>> {
        let count = 1_usize << bits;
        if self.photometric != PALETTE {
            return Ok((0..count).map(|value| (255 * value / (count - 1)) as u8).collect());
        } else if self.palette.len() != 3 * count {
            return Err(unreadable("its palette has the wrong size"));
        }
        // Some programs write levels up to 255, and not up to 65535.
        let shift = if self.palette.iter().all(|&level| level < 256) { 0 } else { 8 };
        let colour =
            |index: usize| image::Rgb([0, 1, 2].map(|part| (self.palette[part * count + index] >> shift) as u8));
        Ok((0..count).map(|index| image::Pixel::to_luma(&colour(index))[0]).collect())
    }

    fn indexed(&self, bytes: &[u8], bits: usize) -> Result<GrayImage> {
        let decoder = Decoder::new(Cursor::new(bytes)).map_err(unreadable)?;
        let DecodingResult::U8(packed) = decoder.with_limits(Limits::unlimited()).read_image().map_err(unreadable)?
        else {
            return Err(unreadable("its samples are no whole numbers"));
        };
        let (greys, (width, height)) = (self.greys(bits)?, self.size);
        let row_bytes = (width as usize * bits).div_ceil(8);
        if packed.len() < row_bytes * height as usize {
            return Err(cut_short());
        }
        Ok(GrayImage::from_fn(width, height, |x, y| {
            let first_bit = x as usize * bits;
            let byte = usize::from(packed[y as usize * row_bytes + first_bit / 8]);
            [greys[(byte >> (8 - bits - first_bit % 8)) % greys.len()]].into()
        }))
    }

    fn fax(&self, bytes: &[u8]) -> Result<GrayImage> {
        let ((width, height), (columns, rows)) = (self.size, self.chunk_size);
        let mut greys = self.greys(1)?;
        if self.photometric == WHITE_IS_ZERO {
            greys.reverse();
        }
        Limit::Pixels.check(columns.into())?;
        let mut sink = FaxRows { image: GrayImage::new(width, height), left: 0, next: 0, columns, greys };
        let corners = (0..height)
            .step_by(rows.max(1) as usize)
            .flat_map(|top| (0..width).step_by(columns.max(1) as usize).map(move |left| (left, top)));
        for (index, (left, top)) in corners.enumerate() {
            let data = self.chunks.get(index).and_then(|chunk| bytes.get(chunk.clone())).ok_or_else(cut_short)?;
            let settings = DecodeSettings {
                columns,
                rows: rows.min(height - top),
                end_of_block: true,
                end_of_line: false,
                rows_are_byte_aligned: self.compression == MODIFIED_HUFFMAN,
                encoding: match self.compression {
                    GROUP_4 => EncodingMode::Group4,
                    GROUP_3 if self.is_two_dimensional => EncodingMode::Group3_2D,
                    _ => EncodingMode::Group3_1D,
                },
                strict: true,
            };
            (sink.left, sink.next) = (left, top);
            hayro_ccitt::decode(data, &mut sink, &mut DecoderContext::new(settings))
                .map_err(|_| unreadable("its fax code is damaged"))?;
            if sink.next < top + settings.rows {
                return Err(cut_short());
            }
        }
        Ok(sink.image)
    }
}

/// Takes the rows of a strip or tile.
struct FaxRows {
    image: GrayImage,
    left: u32,
    next: u32,
    columns: u32,
    /// The greys of the first run of a row and of the second. They alternate from there.
    greys: Vec<u8>,
}

impl hayro_ccitt::Decoder for FaxRows {
    fn push_row(&mut self, changes: &[u32]) {
        let mut start = 0;
        for (&end, &grey) in changes.iter().chain([&self.columns]).zip(self.greys.iter().cycle()) {
            for column in start..end {
                if let Some(pixel) = self.image.get_pixel_mut_checked(self.left.saturating_add(column), self.next) {
                    pixel.0 = [grey];
                }
            }
            start = end;
        }
        self.next = self.next.saturating_add(1);
    }
}
