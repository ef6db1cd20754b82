//! How dark the paper's grid is at each place, apart from whatever is drawn on it.
//!
//! On the flattened page a grid line fills a whole row or column. Its darkness is taken from the stretch nearby,
//! since a real line wavers and fades, but never as more than its whole row bears out.

use rayon::prelude::*;

use crate::compare::scan::placing::MARGIN;
use crate::compare::scan::raster::{Raster, window};
use crate::compare::scan::ridge::{Ridge, ridges};
use crate::compare::statistics::{median, quantile, quantile_of};

/// A row is judged in blocks of this many dots.
const BLOCK: usize = 32;
/// The stretch nearby has this many blocks to each side.
const NEARBY: usize = 4;
/// A thin line in a black-and-white scan comes and goes, so a block is taken at its darker dots.
const DARKER_DOTS: f64 = 0.75;
/// A row is likewise taken at this quantile of its blocks. A higher share would take nearly level curves for lines.
const DARKER_BLOCKS: f64 = 0.6;
/// A line's blur reaches this many dots to each side.
const LINE_REACH: usize = 7;
/// A level line with this many times the ink of the heaviest upright one is a curve.
const HEAVIER: f64 = 1.3;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.04;
/// A block may be this many times as dark as its whole row, and darker by this much on top of that.
const BLOCK_OVER_ROW: f32 = 1.15;
const BLOCK_SLACK: f32 = 0.02;

/// The grid in `darkness`. The fit has found lines at the places `ruled` of each axis.
pub(super) fn grid_darkness(darkness: &Raster<f32>, ruled: &[Vec<f64>; 2]) -> Raster<f32> {
    let turned = darkness.transposed();
    let mut rows = Ruling::new(darkness, &least_in_rows(&turned));
    let columns = Ruling::new(&turned, &least_in_rows(darkness));
    rows.spare_level_curves(&columns, &ruled[1]);
    let (rows, columns) = (rows.darkness(), columns.darkness());
    Raster::from_fn(darkness.width, darkness.height, |x, y| {
        let (level, upright) = (rows.cell(x / BLOCK, y), columns.cell(y / BLOCK, x));
        (level + upright - level * upright).min(1.0)
    })
}

/// The darkness that each row has nearly everywhere.
fn least_in_rows(darkness: &Raster<f32>) -> Vec<f32> {
    let least = |y: usize| quantile(darkness.row(y).iter().step_by(3).copied(), 0.25).unwrap_or(0.0);
    (0..darkness.height).into_par_iter().map(least).collect()
}

/// The lines that run along the rows of a picture.
struct Ruling {
    /// The darkness of each block.
    blocks: Raster<f32>,
    /// The darkness of each whole row.
    rows: Vec<f32>,
}

impl Ruling {
    /// `of_columns` is the darkness of the lines that cross them.
    fn new(darkness: &Raster<f32>, of_columns: &[f32]) -> Self {
        let between_crossing_lines = |block: usize| {
            let mut columns: Vec<usize> = (block * BLOCK..(block + 1) * BLOCK).collect();
            columns.sort_by(|&a, &b| of_columns[a].total_cmp(&of_columns[b]));
            columns[..BLOCK / 2].to_vec()
        };
        let between: Vec<Vec<usize>> = (0..darkness.width / BLOCK).map(between_crossing_lines).collect();
        let blocks = Raster::from_rows(between.len(), darkness.height, &|y, blocks| {
            let row = darkness.row(y);
            for (block, columns) in blocks.iter_mut().zip(&between) {
                // The darkness of the column is taken out, as that of one ink printed over another.
                let own = |x: usize| (row[x] - of_columns[x]) / (1.0 - of_columns[x]).max(0.3);
                let mut values: [f32; BLOCK / 2] = std::array::from_fn(|index| own(columns[index]));
                *block = quantile_of(&mut values, DARKER_DOTS).unwrap_or(0.0);
            }
        });
        let whole = |y: usize| quantile(blocks.row(y).iter().copied(), DARKER_BLOCKS).unwrap_or(0.0);
        let whole: Vec<f32> = (0..darkness.height).map(whole).collect();
        // A dense family of curves darkens all rows alike, and a line only its own.
        let floor = |y: usize| whole[window(y, 2 * LINE_REACH, whole.len())].iter().copied().fold(1.0, f32::min);
        Self { rows: (0..whole.len()).map(|y| whole[y] - floor(y)).collect(), blocks }
    }

    /// Takes the level curves out of the grid. Such a line is heavier than the upright ones, or else it is not among
    /// those that are `ruled`, and is alone in that or stops short of the frame. What does reach the frame is a grid line beneath it.
    fn spare_level_curves(&mut self, columns: &Self, ruled: &[f64]) {
        // Where no upright lines show the grid's pen, it is taken to have this share of the frame's ink.
        const OF_FRAME: f64 = 0.5;
        let (inner, frame): (Vec<Ridge>, Vec<Ridge>) = columns.lines().partition(|line| columns.is_inner(line));
        let of_frame = OF_FRAME * frame.iter().map(Ridge::ink).fold(0.0, f64::max);
        let heaviest = quantile(inner.iter().map(Ridge::ink), 0.95).filter(|_| inner.len() > 1).unwrap_or(of_frame);
        let at_ends = |y: usize| {
            let blocks = self.blocks.row(y);
            let end = (blocks.len() / 10).max(3).min(blocks.len());
            let ends =
                [&blocks[..end], &blocks[blocks.len() - end..]].map(|part| median(part.iter().copied()).unwrap_or(0.0));
            ends[0].min(ends[1]).max(0.0)
        };
        // The fit may have left out a line that is in order.
        let step = median(ruled.windows(2).map(|pair| pair[1] - pair[0])).filter(|_| ruled.len() > 4).unwrap_or(0.0);
        let is_ruled = |line: &Ridge| {
            ruled
                .iter()
                .any(|place| [-step, 0.0, step].iter().any(|step| (place + step + MARGIN - line.place).abs() < 3.0))
        };
        let (in_order, others): (Vec<Ridge>, Vec<Ridge>) =
            self.lines().filter(|line| self.is_inner(line)).partition(is_ruled);
        let usual = median(in_order.iter().map(Ridge::ink)).unwrap_or(f64::INFINITY);
        let has_few_others = 2 * others.iter().filter(|line| line.ink() > 0.9 * usual).count() < in_order.len();
        let mut spared = self.rows.clone();
        for line in in_order.iter().chain(&others) {
            let middle = line.place.round() as usize;
            let rows = window(middle, line.width as usize + 1, self.rows.len());
            let (is_heavy, at_frame) = (line.ink() > HEAVIER * heaviest, at_ends(middle) / self.rows[middle]);
            let is_out_of_order = !is_ruled(line) && has_few_others && line.ink() > 0.9 * usual;
            if is_out_of_order || (is_heavy && at_frame > 0.8) {
                spared[rows].fill(0.0);
            } else if is_heavy || (at_frame < 0.4 && !is_ruled(line)) {
                rows.for_each(|y| spared[y] = spared[y].min(at_ends(y)));
            }
        }
        self.rows = spared;
    }

    fn lines(&self) -> impl Iterator<Item = Ridge> {
        ridges(&self.rows, FAINTEST_LINE, LINE_REACH).into_iter()
    }

    fn is_inner(&self, line: &Ridge) -> bool {
        let border = MARGIN + LINE_REACH as f64;
        (border..self.rows.len() as f64 - border).contains(&line.place)
    }

    /// The grid's darkness, with one value for each block of a row.
    fn darkness(&self) -> Raster<f32> {
        Raster::from_rows(self.blocks.width, self.blocks.height, &|y, row| {
            let whole = self.rows[window(y, 1, self.rows.len())].iter().copied().fold(0.0, f32::max);
            for (block, darkness) in row.iter_mut().enumerate() {
                let nearby = self.blocks.row(y)[window(block, NEARBY, self.blocks.width)].iter().copied();
                *darkness =
                    quantile(nearby, DARKER_BLOCKS).unwrap_or(0.0).clamp(0.0, BLOCK_OVER_ROW * whole + BLOCK_SLACK);
            }
        })
    }
}
