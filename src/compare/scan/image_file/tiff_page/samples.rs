//! A page whose pixels are samples of any depth, in any of the colour models of TIFF 6.0.

use std::io::Cursor;

use image::{GrayImage, Pixel, Rgb};
use tiff::decoder::{Decoder, DecodingResult, Limits};

use super::{
    ASSOCIATED_ALPHA, PALETTE, RGB, SEPARATED, TiffPage, UNASSOCIATED_ALPHA, WHITE_IS_ZERO, cut_short, unreadable,
};
use crate::error::Result;
use crate::limits::Limit;

/// Four inks, the opacity, and a few more.
const MOST_SAMPLES: usize = 8;

impl TiffPage {
    /// The grey of each value of a pixel's only sample, which has this many `bits`.
    pub(super) fn greys(&self, bits: usize) -> Result<Vec<u8>> {
        let count = 1_usize << bits;
        if self.photometric != PALETTE {
            let greys = (0..count).map(|value| (255 * value / (count - 1)) as u8);
            return Ok(if self.photometric == WHITE_IS_ZERO { greys.rev().collect() } else { greys.collect() });
        } else if self.palette.len() != 3 * count {
            return Err(unreadable("its palette has the wrong size"));
        }
        // Some programs write levels up to 255, and not up to 65535.
        let shift = if self.palette.iter().all(|&level| level < 256) { 0 } else { 8 };
        let colour = |index: usize| Rgb([0, 1, 2].map(|part| (self.palette[part * count + index] >> shift) as u8));
        Ok((0..count).map(|index| colour(index).to_luma()[0]).collect())
    }

    pub(super) fn sampled(&self, bytes: &[u8]) -> Result<GrayImage> {
        let is_packed_grey = matches!(self.bits, 1 | 2 | 4) && self.samples == 1;
        if !(is_packed_grey || matches!(self.bits, 8 | 16 | 32)) || !(1..=MOST_SAMPLES).contains(&self.samples) {
            return Err(unreadable(format!("its pixels have {} samples of {} bits", self.samples, self.bits)));
        }
        let ((width, height), (columns, rows)) = (self.size, self.chunk_size);
        Limit::Pixels.check(u64::from(columns) * u64::from(rows.min(height)))?;
        let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(unreadable)?.with_limits(Limits::unlimited());
        // The decoder leaves out extra samples that it does not know.
        let samples = usize::from(decoder.colortype().map_err(unreadable)?.num_samples());
        let (planes, interleaved) = if self.is_planar { (samples, 1) } else { (1, samples) };
        let (greys, chunks_in_a_plane) = (self.greys(self.bits.min(8))?, self.corners().count());
        let mut image = GrayImage::new(width, height);
        for (index, (left, top)) in self.corners().enumerate() {
            let chunk =
                |plane| self.chunk(&mut decoder, index + plane * chunks_in_a_plane, columns as usize * interleaved);
            let chunks = (0..planes).map(chunk).collect::<Result<Vec<_>>>()?;
            let (across, down) = (columns.min(width - left), rows.min(height - top));
            let place = |x: u32, y: u32| (y as usize * columns as usize + x as usize) * interleaved;
            if chunks.iter().any(|chunk| chunk.len() < place(across - 1, down - 1) + interleaved) {
                return Err(cut_short());
            }
            for (x, y) in (0..down).flat_map(|y| (0..across).map(move |x| (x, y))) {
                let sample =
                    |index: usize| (index < samples).then(|| chunks[index % planes][place(x, y) + index / planes]);
                image.put_pixel(left + x, top + y, [self.grey(&sample, &greys)].into());
            }
        }
        Ok(image)
    }

    /// A strip or a tile as rows of `row_length` samples, with a byte for each.
    ///
    /// The decoder fails on LZW if it has to skip the padding of a tile, so it gets rows of the full length.
    fn chunk(&self, decoder: &mut Decoder<Cursor<&[u8]>>, index: usize, row_length: usize) -> Result<Vec<u8>> {
        let (mut read, row_bytes) = (DecodingResult::U8(Vec::new()), (row_length * self.bits).div_ceil(8));
        decoder.read_chunk_to_buffer(&mut read, index as u32, row_bytes).map_err(unreadable)?;
        let unpacked = |row: &[u8]| -> Vec<u8> {
            let sample = |first_bit: usize| row[first_bit / 8] << (first_bit % 8) >> (8 - self.bits);
            (0..8 * row.len()).step_by(self.bits).take(row_length).map(sample).collect()
        };
        Ok(match read {
            DecodingResult::U8(samples) if self.bits == 8 => samples,
            DecodingResult::U8(packed) => packed.chunks(row_bytes).flat_map(unpacked).collect(),
            DecodingResult::U16(samples) => {
                samples.into_iter().map(|sample| ((u32::from(sample) + 128) / 257) as u8).collect()
            }
            DecodingResult::F32(samples) => samples.into_iter().map(|sample| (255.0 * sample).round() as u8).collect(),
            _ => return Err(unreadable("its samples are of a rare kind")),
        })
    }

    /// The grey of the pixel that has each `sample`, on white.
    fn grey(&self, sample: &impl Fn(usize) -> Option<u8>, greys: &[u8]) -> u8 {
        let level = |index: usize| sample(index).unwrap_or(0);
        let times = |one: u8, other: u8| (u16::from(one) * u16::from(other) / 255) as u8;
        let (grey, colours) = match self.photometric {
            RGB => (Rgb([0, 1, 2].map(level)).to_luma()[0], 3),
            SEPARATED => (Rgb([0, 1, 2].map(|ink| times(!level(ink), !level(3)))).to_luma()[0], 4),
            // YCbCr and Lab have the brightness first.
            _ if self.samples > 2 => (level(0), 3),
            _ => (greys[usize::from(level(0))], 1),
        };
        match (self.extra_sample, sample(colours)) {
            (Some(ASSOCIATED_ALPHA), Some(opacity)) => grey.saturating_add(!opacity),
            (Some(UNASSOCIATED_ALPHA) | None, Some(opacity)) => !times(!grey, opacity),
            _ => grey,
        }
    }
}
