//! The chart's ink, set square, and how much of it is the grid's.

use kurbo::{Point, Vec2};

use super::grid::{Ruling, least_in_rows};
use crate::compare::scan::course::{Course, STRIDE};
use crate::compare::scan::placing::{MARGIN, PlacedChart};
use crate::compare::scan::raster::Raster;
use crate::compare::statistics::quantile;

/// Ink within this many dots of a true curve does not count for the grid.
const CURVE_REACH: f64 = 6.0;
/// A curve is level where its slope is below this.
const LEVEL: f64 = 0.01;
/// No ink is taken to be paler than this, so that the noise of a blank page stays faint.
const PALEST_BLACK: f32 = 0.4;
/// This quantile of the darkness counts as black, so that a few specks do not set the scale.
const BLACK_QUANTILE: f64 = 0.999;

/// The darkness of the chart and of its grid. Samples give both as shares of `black`, the darkest ink.
pub(super) struct ChartInk {
    darkness: Raster<f32>,
    grid: Raster<f32>,
    black: f32,
}

/// The darkness at a place, and that of the grid alone.
#[derive(Clone, Copy, Default)]
pub(super) struct InkSample {
    pub(super) darkness: f32,
    pub(super) grid: f32,
}

impl ChartInk {
    /// Curves are sought within `reach` dots of their places.
    pub(super) fn new(placed: &PlacedChart, reach: f64) -> Self {
        let darkness = placed.fit.calibration.squared(&placed.picture).smoothed();
        let some = (0..darkness.height).step_by(5).flat_map(|y| darkness.row(y).iter().step_by(3)).copied();
        let black = quantile(some, BLACK_QUANTILE).unwrap_or(0.0).max(PALEST_BLACK);
        let turned = darkness.transposed();
        let (of_rows, of_columns) = (least_in_rows(&darkness), least_in_rows(&turned));
        let is_on_curve = |x: usize, y: usize| {
            placed.true_curves.distance(Point::new(x as f64 - MARGIN, y as f64 - MARGIN)) < CURVE_REACH
        };
        let mut rows = Ruling::new(&darkness, [&of_rows, &of_columns], black, is_on_curve);
        let columns = Ruling::new(&turned, [&of_columns, &of_rows], black, |y, x| is_on_curve(x, y));

        let levels: Vec<f64> = placed.courses.iter().filter_map(|course| level_of(course, darkness.width)).collect();
        let is_within = |row: f64, distance: f64| levels.iter().any(|level| (level + MARGIN - row).abs() < distance);
        rows.spare_level_curves(&columns, |row| is_within(row, reach), |row| is_within(row, 2.0 * CURVE_REACH));

        let (rows, columns) = (rows.darkness(), columns.darkness());
        let grid = Raster::from_fn(darkness.width, darkness.height, |x, y| {
            let (level, upright) = (rows.at(x, y), columns.at(y, x));
            (level + upright - level * upright / black).min(black)
        });
        Self { darkness, grid, black }
    }

    /// Beyond the chart's margin there is nothing.
    #[inline]
    pub(super) fn at(&self, dot: Point) -> InkSample {
        let cell = dot + Vec2::splat(MARGIN);
        if !((0.0..self.grid.width as f64).contains(&cell.x) && (0.0..self.grid.height as f64).contains(&cell.y)) {
            return InkSample::default();
        }
        InkSample { darkness: self.darkness.at(cell) / self.black, grid: self.grid.at(cell) / self.black }
    }
}

/// The height at which a curve runs level for a third of the chart's `width` or more.
fn level_of(course: &Course, width: usize) -> Option<f64> {
    let level = || course.stations.iter().filter(|station| station.normal.x.abs() < LEVEL);
    quantile(level().map(|station| station.point.y), 0.5)
        .filter(|_| level().count() as f64 * STRIDE > width as f64 / 3.0)
}
