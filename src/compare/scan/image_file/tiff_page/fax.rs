//! A page in one of the fax codes.

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use image::GrayImage;

use super::{GROUP_3, GROUP_4, MODIFIED_HUFFMAN, TiffPage, cut_short, unreadable};
use crate::error::Result;
use crate::limits::Limit;

impl TiffPage {
    pub(super) fn fax(&self, bytes: &[u8]) -> Result<GrayImage> {
        let ((width, height), (columns, rows)) = (self.size, self.chunk_size);
        let greys = self.greys(1)?;
        Limit::Pixels.check(columns.into())?;
        let mut sink = FaxRows { image: GrayImage::new(width, height), left: 0, next: 0, columns, greys };
        for (index, (left, top)) in self.corners().enumerate() {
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
