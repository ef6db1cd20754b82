//! A scan as ink on paper, whatever the lighting.

use image::GrayImage;
use kurbo::{Point, Vec2};

use super::raster::Raster;
use crate::compare::statistics::quantile;

/// Across the chart lie this many patches, each with a brightness of its own.
const PATCHES: f64 = 30.0;
/// The paper's brightness is this quantile of a patch, which is above any ink that leaves a sixth of it free.
const PAPER_QUANTILE: f64 = 0.85;
/// Paper is taken to be at least this bright, since the darkness is divided by it.
const DARKEST_PAPER: u8 = 16;
const HALF: Vec2 = Vec2::new(0.5, 0.5);

/// A reduced scan with the brightness of its paper. Its methods take points in the scan's own pixels.
pub(in crate::compare) struct Picture {
    /// Each cell is the mean of a square of pixels, `reduction` to a side.
    pub(in crate::compare) grey: Raster<u8>,
    reduction: usize,
    paper: Raster<f32>,
    /// The side of a cell of `paper`, in cells of `grey`.
    patch: usize,
}

impl Picture {
    /// Reduces `image` as far as leaves `wanted` cells along a chart that is `length` pixels long.
    pub(in crate::compare) fn new(image: &GrayImage, length: f64, wanted: f64) -> Self {
        let reduction = ((length / wanted + 0.3) as usize).clamp(1, 64);
        let (width, height) = (image.width() as usize, image.height() as usize);
        let grey = Raster::from_fn(width / reduction, height / reduction, |x, y| {
            let rows = image.as_raw().chunks(width.max(1)).skip(y * reduction).take(reduction);
            let sums = rows.map(|row| {
                row.iter().skip(x * reduction).take(reduction).map(|&grey| usize::from(grey)).sum::<usize>()
            });
            (sums.sum::<usize>() / (reduction * reduction)) as u8
        });
        let patch = ((length / reduction as f64 / PATCHES) as usize).clamp(16, 256);
        let paper = Raster::from_fn(grey.width.div_ceil(patch), grey.height.div_ceil(patch), |x, y| {
            let span = |index: usize| (index * patch..(index + 1) * patch).step_by(3);
            let greys = span(y).flat_map(|y| span(x).map(move |x| (x, y))).map(|(x, y)| grey.cell(x, y));
            f32::from(quantile(greys, PAPER_QUANTILE).unwrap_or(u8::MAX).max(DARKEST_PAPER))
        });
        Self { grey, reduction, paper, patch }
    }

    /// Where `pixel` lies in [`Self::grey`].
    #[inline]
    pub(in crate::compare) fn reduced(&self, pixel: Point) -> Point {
        coarser(pixel, self.reduction)
    }

    #[inline]
    pub(in crate::compare) fn contains(&self, pixel: Point) -> bool {
        let Point { x, y } = self.reduced(pixel);
        (-1.0..self.grey.width as f64).contains(&x) && (-1.0..self.grey.height as f64).contains(&y)
    }

    /// The pixel at the middle of a cell of [`Self::grey`].
    pub(in crate::compare) fn pixel(&self, cell: Point) -> Point {
        ((cell.to_vec2() + HALF) * self.reduction as f64 - HALF).to_point()
    }

    /// The darkness against the paper around it: 1 for black, and 0 for paper or beyond the picture.
    #[inline]
    pub(in crate::compare) fn darkness(&self, pixel: Point) -> f32 {
        if !self.contains(pixel) {
            return 0.0;
        }
        let cell = self.reduced(pixel);
        (1.0 - self.grey.at(cell) / self.paper.at(coarser(cell, self.patch))).max(0.0)
    }
}

/// Where `point` lies in a raster whose cells are `factor` times as large.
#[inline]
fn coarser(point: Point, factor: usize) -> Point {
    let scale = 1.0 / factor as f64;
    Point::new((point.x + 0.5) * scale - 0.5, (point.y + 0.5) * scale - 0.5)
}
