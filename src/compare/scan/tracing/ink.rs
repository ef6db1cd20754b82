//! The chart's ink, set square, with the grid's taken out.

use kurbo::{Point, Vec2};

use super::grid::grid_darkness;
use crate::compare::scan::placing::{MARGIN, PlacedChart};
use crate::compare::scan::raster::Raster;
use crate::compare::statistics::{mean, median, quantile};

/// No ink is taken to be paler than this, so that the noise of a blank page stays faint.
const PALEST_BLACK: f32 = 0.4;
/// This quantile of the darkness counts as black, so that a few specks do not set the scale.
const BLACK_QUANTILE: f64 = 0.999;
/// Where less than this of the paper shows through the grid, ink on it cannot be seen.
const LEAST_VISIBLE: f32 = 0.12;
/// Ink is averaged at these distances along a line. They span a cell of a millimetre grid.
const ALONG: [f64; 5] = [-4.0, -2.0, 0.0, 2.0, 4.0];
/// A grid is looked for in squares of this many dots.
const BLOCK: usize = 4;

/// Ink of opacity α over a grid of darkness g gives the darkness d = g + α(1 − g). By least squares, the opacity of a
/// line is then Σ(1 − g)(d − g) / Σ(1 − g)². So it is read between the grid's lines, however heavy they are.
pub(crate) struct ChartInk {
    /// d, as a share of the darkest ink.
    darkness: Raster<f32>,
    /// (1 − g)(d − g).
    excess: Raster<f32>,
    /// (1 − g)².
    visibility: Raster<f32>,
    /// For each [`BLOCK`], the share of a dense grid that is left out there, as it is for a label.
    missing_grid: Raster<f32>,
}

impl ChartInk {
    pub(super) fn new(placed: &PlacedChart) -> Self {
        let square = placed.fit.calibration.squared(&placed.picture).smoothed();
        let some = (0..square.height).step_by(5).flat_map(|y| square.row(y).iter().step_by(3)).copied();
        let black = quantile(some, BLACK_QUANTILE).unwrap_or(0.0).max(PALEST_BLACK);
        let (width, height) = (square.width, square.height);
        let darkness = Raster::from_fn(width, height, |x, y| (square.cell(x, y) / black).min(1.0));
        let grid = grid_darkness(&darkness, &placed.fit.ruled);
        let missing_grid = missing_grid(&darkness, &grid);
        let open = |x: usize, y: usize| {
            if missing_grid.cell(x / BLOCK, y / BLOCK) > 0.55 { 1.0 } else { 1.0 - grid.cell(x, y) }
        };
        Self {
            excess: Raster::from_fn(width, height, |x, y| {
                open(x, y) * (darkness.cell(x, y) + open(x, y) - 1.0).max(0.0)
            }),
            visibility: Raster::from_fn(width, height, |x, y| open(x, y) * open(x, y)),
            darkness,
            missing_grid,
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

    #[inline]
    pub(super) fn opacity_of_cell(&self, x: usize, y: usize) -> f32 {
        self.excess.cell(x, y) / self.visibility.cell(x, y).max(LEAST_VISIBLE)
    }

    /// The darkness of a cell, with the grid.
    pub(super) fn darkness_of_cell(&self, x: usize, y: usize) -> f32 {
        self.darkness.cell(x, y)
    }

    /// Whether most of the paper shows through the grid at a cell.
    pub(super) fn is_open(&self, x: usize, y: usize) -> bool {
        self.visibility.cell(x, y) > 0.3
    }

    /// Whether a dense grid is left out around `dot`, as it is for a label.
    pub(super) fn is_cleared(&self, dot: Point) -> bool {
        let cell = cell_of(dot);
        self.missing_grid.cell(cell.x as usize / BLOCK, cell.y as usize / BLOCK) > 0.25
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

    /// Whether a level or upright `stretch` has more ink than the grid line under it has elsewhere.
    pub(crate) fn is_heavier_than_its_line(&self, stretch: &[Point]) -> bool {
        // The line is taken where it is lightest, but for the places at which labels break it.
        const BARE_QUANTILE: f64 = 0.2;
        const HEAVIER: f32 = 1.12;
        let (way, middle) = (stretch[stretch.len() - 1] - stretch[0], stretch[stretch.len() / 2]);
        let (along, cells) = if way.x.abs() > way.y.abs() {
            (Vec2::new(1.0, 0.0), self.darkness.width)
        } else {
            (Vec2::new(0.0, 1.0), self.darkness.height)
        };
        let ink = |dot: Point| -> f32 {
            (-4..=4).map(|aside| self.least_darkness(dot + along.turn_90() * f64::from(aside), along)).sum()
        };
        let start = middle - along * middle.to_vec2().dot(along);
        let line = (0..cells - 2 * MARGIN as usize).step_by(16).map(|place| ink(start + along * place as f64));
        median(stretch.iter().map(|&dot| ink(dot))) > quantile(line, BARE_QUANTILE).map(|bare| HEAVIER * bare)
    }

    /// How much of the paper the grid covers along that line.
    pub(super) fn ruling(&self, dot: Point, heading: Vec2) -> f32 {
        1.0 - mean_along(&self.visibility, dot, heading).sqrt()
    }
}

/// For each block, the share of a dense `grid` that is missing around it.
fn missing_grid(darkness: &Raster<f32>, grid: &Raster<f32>) -> Raster<f32> {
    // A grid is dense if it darkens this share of the cells.
    const DENSE: f32 = 0.35;
    let (width, height) = (darkness.width / BLOCK + 1, darkness.height / BLOCK + 1);
    let share = |holds: &(dyn Fn(f32, f32) -> bool + Sync)| {
        let of_block = Raster::from_fn(width, height, |column, row| {
            let cells = (0..BLOCK * BLOCK).map(|cell| (column * BLOCK + cell % BLOCK, row * BLOCK + cell / BLOCK));
            mean(cells.map(|(x, y)| holds(darkness.cell(x, y), grid.cell(x, y)))) as f32
        });
        of_block.smoothed().smoothed()
    };
    let (ruled, blank) = (share(&|_, grid| grid > 0.2), share(&|darkness, grid| grid > 0.2 && darkness < 0.3 * grid));
    Raster::from_fn(width, height, |x, y| blank.cell(x, y) / ruled.cell(x, y).max(DENSE))
}

#[inline]
pub(super) fn cell_of(dot: Point) -> Point {
    dot + Vec2::splat(MARGIN)
}

pub(super) fn dot_of(cell: Point) -> Point {
    cell - Vec2::splat(MARGIN)
}

#[inline]
fn mean_along(raster: &Raster<f32>, dot: Point, heading: Vec2) -> f32 {
    let mut sum = 0.0;
    for along in ALONG {
        sum += raster.at(cell_of(dot + heading * along));
    }
    sum / ALONG.len() as f32
}
