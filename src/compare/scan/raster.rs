//! A raster of numbers that can be read between its cells.

use std::ops::Range;

use kurbo::Point;
use rayon::prelude::*;

/// A raster has at least one cell. The centre of each lies at whole coordinates.
pub(in crate::compare) struct Raster<T> {
    pub(in crate::compare) width: usize,
    pub(in crate::compare) height: usize,
    cells: Vec<T>,
}

impl<T: Copy + Default + Send + Sync + Into<f32>> Raster<T> {
    pub(in crate::compare) fn from_fn(width: usize, height: usize, value: impl Fn(usize, usize) -> T + Sync) -> Self {
        Self::from_rows(width, height, &|y, row| row.iter_mut().enumerate().for_each(|(x, cell)| *cell = value(x, y)))
    }

    pub(in crate::compare) fn from_rows(width: usize, height: usize, fill: &(dyn Fn(usize, &mut [T]) + Sync)) -> Self {
        let mut raster = Self::filled(width, height, T::default());
        raster.cells.par_chunks_mut(raster.width).enumerate().for_each(|(y, row)| fill(y, row));
        raster
    }

    pub(in crate::compare) fn filled(width: usize, height: usize, value: T) -> Self {
        let (width, height) = (width.max(1), height.max(1));
        Self { width, height, cells: vec![value; width * height] }
    }

    /// The cell at `x` and `y`, unless that lies beyond the edge.
    #[inline]
    pub(in crate::compare) fn cell_mut(&mut self, x: usize, y: usize) -> Option<&mut T> {
        (x < self.width && y < self.height).then(|| &mut self.cells[y * self.width + x])
    }

    /// The row `y`, or beyond the edge the last one.
    #[inline]
    pub(in crate::compare) fn row(&self, y: usize) -> &[T] {
        &self.cells[y.min(self.height - 1) * self.width..][..self.width]
    }

    /// The cell at `x` and `y`, or beyond the edge the nearest one.
    #[inline]
    pub(in crate::compare) fn cell(&self, x: usize, y: usize) -> T {
        self.cells[y.min(self.height - 1) * self.width + x.min(self.width - 1)]
    }

    /// The value at `point`, by bilinear interpolation.
    #[inline]
    pub(in crate::compare) fn at(&self, point: Point) -> f32 {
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

impl Raster<f32> {
    /// A copy that is blurred with the kernel 1, 2, 1 in both directions.
    pub(in crate::compare) fn smoothed(&self) -> Self {
        let mean = |before: f32, here: f32, after: f32| (before + 2.0 * here + after) / 4.0;
        Self::from_rows(self.width, self.height, &|y, row| {
            let rows = self.row(y.saturating_sub(1)).iter().zip(self.row(y)).zip(self.row(y + 1));
            let upright: Vec<f32> = rows.map(|((&before, &here), &after)| mean(before, here, after)).collect();
            row.copy_from_slice(&upright);
            for (cell, &[before, here, after]) in row[1..].iter_mut().zip(upright.array_windows()) {
                *cell = mean(before, here, after);
            }
        })
    }

    pub(in crate::compare) fn transposed(&self) -> Self {
        Self::from_fn(self.height, self.width, |x, y| self.cell(y, x))
    }
}

/// The indices within `reach` of `middle`, among `length` of them.
pub(in crate::compare) fn window(middle: usize, reach: usize, length: usize) -> Range<usize> {
    middle.saturating_sub(reach).min(length)..(middle + reach + 1).min(length)
}

/// The stretches of `indices` in which `holds`.
pub(in crate::compare) fn runs(indices: Range<usize>, holds: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in indices.filter(|&index| holds(index)) {
        match runs.last_mut() {
            Some(run) if run.end == index => run.end += 1,
            _ => runs.push(index..index + 1),
        }
    }
    runs
}
