//! How dark the paper's grid is at each place, apart from whatever is drawn on it.
//!
//! On the flattened page a grid line fills a whole row or column. Its darkness is taken from the stretch nearby,
//! since a real line wavers and fades, but never as more than its whole row bears out.

use crate::compare::scan::raster::Raster;
use crate::compare::scan::ridge::{Ridge, nearest, ridges};
use crate::compare::statistics::{median, quantile, quantile_of};
use crate::parallel;
use crate::sorting::SortBy;

/// A row is judged in blocks of this many dots.
const BLOCK: usize = 32;
/// The stretch nearby has this many blocks to each side.
const NEARBY: usize = 4;
/// A thin line in a black-and-white scan comes and goes, so a block is taken at its darker dots.
const DARKER_DOTS: f64 = 0.75;
/// A row is likewise taken at this quantile of its blocks. A higher share would take nearly level curves for lines.
const DARKER_BLOCKS: f64 = 0.6;
/// A line's blur reaches this many dots to each side.
const LINE_REACH: usize = 6;
/// A level line with this many times the ink of the heaviest grid line is a curve.
const HEAVIER: f64 = 1.25;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.04;
/// This quantile of the rows shows blank paper.
const PAPER_QUANTILE: f64 = 0.3;
/// A block may be this many times as dark as its whole row, and darker by this much on top of that.
const BLOCK_OVER_ROW: f32 = 1.15;
const BLOCK_SLACK: f32 = 0.02;

/// The lines that run along the rows of a picture.
pub(super) struct Ruling {
    /// The darkness of each block, and NaN where curves hide it.
    blocks: Raster<f32>,
    /// The darkness of each whole row.
    rows: Vec<f32>,
}

/// The darkness that each row has nearly everywhere.
pub(super) fn least_in_rows(darkness: &Raster<f32>) -> Vec<f32> {
    let least = |y: usize| quantile(darkness.row(y).iter().step_by(3).copied(), 0.25).unwrap_or(0.0);
    parallel::map_range(darkness.height, least)
}

impl Ruling {
    /// `least` has [`least_in_rows`] for the rows and for the columns. `is_on_curve` takes a column and a row.
    pub(super) fn new(
        darkness: &Raster<f32>,
        least: [&[f32]; 2],
        black: f32,
        is_on_curve: impl Fn(usize, usize) -> bool + Sync,
    ) -> Self {
        let [of_rows, of_columns] = least;
        // The half of each block that lies between the crossing lines.
        let between: Vec<Vec<usize>> = (0..darkness.width / BLOCK)
            .map(|block| {
                let mut columns: Vec<usize> = (block * BLOCK..(block + 1) * BLOCK).collect();
                columns.sort_by_number(|&index| f64::from(of_columns[index]));
                columns[..BLOCK / 2].to_vec()
            })
            .collect();
        let blocks = Raster::from_rows(between.len(), darkness.height, &|y, blocks| {
            let (row, mut values) = (darkness.row(y), Vec::new());
            for (block, columns) in blocks.iter_mut().zip(&between) {
                // The darkness of the column is taken out, as that of one ink printed over another.
                let own = |&x: &usize| (row[x] - of_columns[x]) / (1.0 - of_columns[x] / black).max(0.3);
                values.clear();
                values.extend(columns.iter().filter(|&&x| !is_on_curve(x, y)).map(own));
                let is_seen = values.len() >= BLOCK / 4;
                *block = quantile_of(&mut values, DARKER_DOTS).filter(|_| is_seen).unwrap_or(f32::NAN);
            }
        });
        let whole = |y: usize| {
            let seen = blocks.row(y).iter().filter(|block| !block.is_nan()).count();
            quantile(blocks.row(y).iter().copied(), DARKER_BLOCKS)
                .filter(|_| 6 * seen > blocks.width)
                .unwrap_or(of_rows[y])
        };
        Self { rows: (0..darkness.height).map(whole).collect(), blocks }
    }

    /// Takes the level curves out of the grid. `may_be_curve` says for a row whether one is sought there.
    ///
    /// Such a curve differs from a grid line only in being heavier than any, or out of their even order.
    pub(super) fn spare_level_curves(
        &mut self,
        columns: &Self,
        may_be_curve: impl Fn(f64) -> bool,
        is_at_curve: impl Fn(f64) -> bool,
    ) {
        let (lines, upright) = (self.inner_lines(), columns.inner_lines());
        let second_heaviest = |mut inks: Vec<f64>| {
            inks.sort_by_number(|value| -value);
            inks.get(1).copied().unwrap_or(0.0)
        };
        let of_grid = lines.iter().filter(|line| !is_at_curve(line.place)).map(Ridge::ink).collect();
        let heaviest = second_heaviest(of_grid).max(second_heaviest(upright.iter().map(Ridge::ink).collect()));
        let step = median(lines.windows(2).map(|pair| pair[1].place - pair[0].place)).unwrap_or(0.0);
        let is_in_order = |line: &Ridge| {
            [-step, step].iter().any(|step| nearest(&lines, line.place + step, 1.5 + 0.05 * step.abs()).is_some())
        };
        let is_even = 4 * lines.iter().filter(|line| is_in_order(line)).count() > 3 * lines.len();
        let paper = quantile(self.rows.iter().copied(), PAPER_QUANTILE).unwrap_or(0.0);
        for line in lines.iter().filter(|line| may_be_curve(line.place)) {
            if line.ink() > HEAVIER * heaviest || (is_even && !is_in_order(line)) {
                let rows = self.rows.iter_mut().skip((line.place.round() as usize).saturating_sub(LINE_REACH));
                rows.take(2 * LINE_REACH + 1).for_each(|row| *row = row.min(paper));
            }
        }
    }

    /// The lines that lie inside the frame.
    fn inner_lines(&self) -> Vec<Ridge> {
        let border = crate::compare::scan::placing::MARGIN + LINE_REACH as f64;
        let mut lines = ridges(&self.rows, FAINTEST_LINE, LINE_REACH);
        lines.retain(|line| (border..self.rows.len() as f64 - border).contains(&line.place));
        lines
    }

    /// The grid's darkness, block by block.
    pub(super) fn darkness(&self) -> Blocks {
        Blocks(Raster::from_rows(self.blocks.width, self.blocks.height, &|y, row| {
            let around = self.rows.iter().take(y + 2).skip(y.saturating_sub(1));
            let most = BLOCK_OVER_ROW * around.copied().fold(0.0, f32::max) + BLOCK_SLACK;
            let mut seen = Vec::new();
            for (block, darkness) in row.iter_mut().enumerate() {
                let nearby = self.blocks.row(y).iter().take(block + NEARBY + 1).skip(block.saturating_sub(NEARBY));
                seen.clear();
                seen.extend(nearby.copied().filter(|block| !block.is_nan()));
                let is_seen = seen.len() >= NEARBY;
                *darkness = quantile_of(&mut seen, DARKER_BLOCKS)
                    .filter(|_| is_seen)
                    .unwrap_or(self.rows[y])
                    .min(most)
                    .max(0.0);
            }
        }))
    }
}

/// The darkness of the grid's lines in one direction, with one value for each block of a row.
pub(super) struct Blocks(Raster<f32>);

impl Blocks {
    #[inline]
    pub(super) fn at(&self, column: usize, row: usize) -> f32 {
        self.0.cell(column / BLOCK, row)
    }
}
