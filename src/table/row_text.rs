//! Columns of numbers as lines of plain CSV.

use crate::numeric::digits::{Precision, push_fixed};
use crate::numeric::lanes::with_widest_vectors;
use crate::numeric::shortest::{BLOCK, DigitBlock, LONGEST, ROOM};

/// Some lines of a table. Its memory serves again for the next lines.
#[derive(Default)]
pub(super) struct RowText {
    /// Only the first `length` bytes count. The rest is kept, so that it need not be cleared again.
    buffer: Vec<u8>,
    length: usize,
    spare: Vec<u8>,
    blocks: Vec<DigitBlock>,
}

impl RowText {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[..self.length]
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.buffer[..self.length]
    }

    /// Lets `write` give each line, with its number and without its end, another form.
    pub(super) fn rewrite(&mut self, write: impl Fn(usize, &[u8], &mut Vec<u8>)) {
        let mut out = std::mem::take(&mut self.spare);
        out.clear();
        let lines = self.bytes().split_inclusive(|&byte| byte == b'\n');
        lines.enumerate().for_each(|(row, line)| write(row, &line[..line.len() - 1], &mut out));
        self.length = out.len();
        self.spare = std::mem::replace(&mut self.buffer, out);
    }

    fn replace(&mut self, bytes: Vec<u8>) {
        (self.length, self.buffer) = (bytes.len(), bytes);
    }

    /// Each number as the shortest text that reads back exactly. NaN leaves its cell empty.
    pub(super) fn write_exact(&mut self, columns: &[&[f64]]) {
        let rows = columns.first().map_or(0, |column| column.len());
        let most = rows * columns.len() * (LONGEST + 1) + ROOM;
        if self.buffer.len() < most {
            self.buffer.resize(most, 0);
        }
        self.blocks.resize(columns.len(), DigitBlock::default());
        let (buffer, blocks) = (&mut self.buffer[..], &mut self.blocks[..]);
        self.length = with_widest_vectors(
            #[inline(always)]
            || {
                let mut end = 0;
                for first in (0..rows).step_by(BLOCK) {
                    for (block, column) in blocks.iter_mut().zip(columns) {
                        block.fill(&column[first..]);
                    }
                    for row in 0..BLOCK.min(rows - first) {
                        end = write_line(blocks, row, buffer, end);
                    }
                }
                end
            },
        );
    }

    /// The `points` exactly, and then the `values` rounded. NaN leaves its cell empty.
    pub(super) fn write_rounded(&mut self, points: &[&[f64]], values: &[Vec<f64>], precision: Precision) {
        self.write_exact(points);
        let mut starts = self.bytes().split(|&byte| byte == b'\n');
        let mut out = Vec::with_capacity(self.buffer.len());
        for row in 0..values.first().map_or(0, Vec::len) {
            if !points.is_empty() {
                out.extend_from_slice(starts.next().unwrap_or_default());
                out.push(b',');
            }
            for column in values {
                match precision {
                    _ if column[row].is_nan() => {}
                    Precision::Decimals(decimals) => push_fixed(&mut out, column[row], decimals),
                    Precision::Digits(_) => out.extend_from_slice(precision.text(column[row]).as_bytes()),
                }
                out.push(b',');
            }
            out.pop();
            out.push(b'\n');
        }
        self.replace(out);
    }
}

/// Writes one row of `blocks` at `end`, and returns the new end. The buffer has room for the longest line.
#[inline(always)]
fn write_line(blocks: &[DigitBlock], row: usize, buffer: &mut [u8], mut end: usize) -> usize {
    for block in blocks {
        let Some(cell) = buffer[end..].first_chunk_mut() else { break };
        let length = block.write(row, cell);
        cell[length] = b',';
        end += length + 1;
    }
    buffer[end - 1] = b'\n';
    end
}
