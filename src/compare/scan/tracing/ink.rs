//! The chart's ink, set square, with the grid's taken out.

use kurbo::{Point, Vec2};

use super::grid::grid_darkness;
use crate::compare::scan::placing::{MARGIN, PlacedChart};
use crate::compare::scan::raster::Raster;
use crate::compare::statistics::quantile;

/// No ink is taken to be paler than this, so that the noise of a blank page stays faint.
const PALEST_BLACK: f32 = 0.4;
/// This quantile of the darkness counts as black, so that a few specks do not set the scale.
const BLACK_QUANTILE: f64 = 0.999;
/// Where less than this of the paper shows through the grid, ink on it cannot be seen.
const LEAST_VISIBLE: f32 = 0.12;
/// Ink is averaged at these distances along a line. They span a cell of a millimetre grid.
const ALONG: [f64; 5] = [-4.0, -2.0, 0.0, 2.0, 4.0];

/// Ink of opacity α over a grid of darkness g gives the darkness d = g + α(1 − g). By least squares, the opacity of a
/// line is then Σ(1 − g)(d − g) / Σ(1 − g)². So it is read between the grid's lines, however heavy they are.
pub(crate) struct ChartInk {
    /// d, as a share of the darkest ink.
    darkness: Raster<f32>,
    /// (1 − g)(d − g).
    excess: Raster<f32>,
    /// (1 − g)².
    visibility: Raster<f32>,
}

impl ChartInk {
    pub(super) fn new(placed: &PlacedChart) -> Self {
        let square = placed.fit.calibration.squared(&placed.picture).smoothed();
        let some = (0..square.height).step_by(5).flat_map(|y| square.row(y).iter().step_by(3)).copied();
        let black = quantile(some, BLACK_QUANTILE).unwrap_or(0.0).max(PALEST_BLACK);
        let (width, height) = (square.width, square.height);
        let darkness = Raster::from_fn(width, height, |x, y| (square.cell(x, y) / black).min(1.0));
        let grid = grid_darkness(&darkness, &placed.fit.ruled);
        let open = |x: usize, y: usize| 1.0 - grid.cell(x, y);
        Self {
            excess: Raster::from_fn(width, height, |x, y| {
                open(x, y) * (darkness.cell(x, y) - grid.cell(x, y)).max(0.0)
            }),
            visibility: Raster::from_fn(width, height, |x, y| open(x, y) * open(x, y)),
            darkness,
        }
    }

    /// The number of cells along each axis. There is one for each dot of the chart and its margin.
    pub(super) fn size(&self) -> [usize; 2] {
        [self.darkness.width, self.darkness.height]
    }

    pub(super) fn contains(&self, dot: Point) -> bool {
        let cell = cell_of(dot);
        (0.0..self.darkness.width as f64 - 1.0).contains(&cell.x)
            && (0.0..self.darkness.height as f64 - 1.0).contains(&cell.y)
    }

    /// The opacity of a single cell, and its darkness with the grid.
    #[inline]
    pub(super) fn of_cell(&self, x: usize, y: usize) -> (f32, f32) {
        (self.excess.cell(x, y) / self.visibility.cell(x, y).max(LEAST_VISIBLE), self.darkness.cell(x, y))
    }

    /// Whether most of the paper shows through the grid at a cell.
    pub(super) fn is_open(&self, x: usize, y: usize) -> bool {
        self.visibility.cell(x, y) > 0.3
    }

    /// Whether a dense grid is left out around `dot`, as it is for a label.
    pub(super) fn is_cleared(&self, dot: Point) -> bool {
        let cells = (0..81).map(|index| cell_of(dot) + Vec2::new(f64::from(index % 9 - 4), f64::from(index / 9 - 4)));
        cells.filter(|&cell| self.darkness.at(cell) < 0.3 * (1.0 - self.visibility.at(cell).sqrt()) - 0.05).count() > 24
    }

    /// The opacity of a short line through `dot`.
    #[inline]
    pub(crate) fn opacity(&self, dot: Point, heading: Vec2) -> f32 {
        mean_along(&self.excess, dot, heading) / mean_along(&self.visibility, dot, heading).max(LEAST_VISIBLE)
    }

    /// How dark that line is at its palest, with the grid.
    pub(crate) fn least_darkness(&self, dot: Point, heading: Vec2) -> f32 {
        ALONG.iter().map(|&along| self.darkness.at(cell_of(dot + heading * along))).fold(1.0, f32::min)
    }

    /// How much of the paper the grid covers along that line.
    pub(super) fn ruling(&self, dot: Point, heading: Vec2) -> f32 {
        1.0 - mean_along(&self.visibility, dot, heading).sqrt()
    }
}

#[inline]
pub(super) fn cell_of(dot: Point) -> Point {
    dot + Vec2::splat(MARGIN)
}

#[inline]
fn mean_along(raster: &Raster<f32>, dot: Point, heading: Vec2) -> f32 {
    let mut sum = 0.0;
    for along in ALONG {
        sum += raster.at(cell_of(dot + heading * along));
    }
    sum / ALONG.len() as f32
}
