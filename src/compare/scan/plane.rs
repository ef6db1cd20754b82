//! A raster of numbers that can be read between its cells.

use kurbo::Point;
use rayon::prelude::*;

/// Has at least one cell. The centre of each lies at whole coordinates.
pub(super) struct Plane<T> {
    pub(super) width: usize,
    pub(super) height: usize,
    cells: Vec<T>,
}

impl<T: Copy + Default + Send + Sync + Into<f32>> Plane<T> {
    pub(super) fn from_fn(width: usize, height: usize, value: impl Fn(usize, usize) -> T + Sync) -> Self {
        let (width, height) = (width.max(1), height.max(1));
        let mut cells = vec![T::default(); width * height];
        cells.par_chunks_mut(width).enumerate().for_each(|(y, row)| {
            row.iter_mut().enumerate().for_each(|(x, cell)| *cell = value(x, y));
        });
        Self { width, height, cells }
    }

    /// Beyond the edge, the cell at the edge.
    #[inline]
    pub(super) fn cell(&self, x: usize, y: usize) -> T {
        self.cells[y.min(self.height - 1) * self.width + x.min(self.width - 1)]
    }

    /// Interpolated linearly.
    #[inline]
    pub(super) fn at(&self, point: Point) -> f32 {
        let (x, y) = (point.x.max(0.0) as f32, point.y.max(0.0) as f32);
        let (left, top) = (x as u32, y as u32);
        let (across, down) = (x - left as f32, y - top as f32);
        let row = |y: usize| {
            let (one, other): (f32, f32) = (self.cell(left as usize, y).into(), self.cell(left as usize + 1, y).into());
            one + (other - one) * across
        };
        let (upper, lower) = (row(top as usize), row(top as usize + 1));
        upper + (lower - upper) * down
    }
}

impl Plane<f32> {
    /// Blurred with a binomial kernel: σ = 1 cell.
    pub(super) fn smoothed(&self) -> Self {
        fn mean(index: usize, value: impl Fn(usize) -> f32) -> f32 {
            let pair = |distance: usize| value(index.saturating_sub(distance)) + value(index + distance);
            (6.0 * value(index) + 4.0 * pair(1) + pair(2)) / 16.0
        }
        let level = Self::from_fn(self.width, self.height, |x, y| mean(x, |x| self.cell(x, y)));
        Self::from_fn(self.width, self.height, |x, y| mean(y, |y| level.cell(x, y)))
    }
}
