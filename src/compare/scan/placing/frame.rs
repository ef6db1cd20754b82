//! Finds the corners of a chart's frame without any help.
//!
//! Each connected figure of ink is filled, and freed of ticks, letters and stray lines. What is then a large
//! quadrilateral may be the frame. The innermost of those is taken, and not the border of the sheet or of its graph
//! paper.

use kurbo::{Point, Vec2};

use super::intercept;
use crate::compare::scan::picture::Picture;
use crate::compare::scan::raster::Raster;
use crate::compare::scan::ridge::ridges;
use crate::compare::statistics::{median, quantile};
use crate::parallel;

/// The picture is looked at in about this many cells along its longer side.
const CELLS: usize = 800;
/// The shares of the darkest ink at which figures are sought. The higher ones part a frame from a paler grid.
const THRESHOLDS: [f32; 3] = [0.3, 0.55, 0.8];
/// What is thinner than twice this many cells is cut off.
const THINNEST: usize = 7;
/// The least share of the picture that a chart covers.
const LEAST_OF_PICTURE: f64 = 0.05;
/// The least share of the largest quadrilateral that a chart covers.
const LEAST_OF_LARGEST: f64 = 0.4;
/// This quantile of the darkness counts as black, so that a few specks do not set the thresholds.
const BLACK_QUANTILE: f64 = 0.998;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.1;
/// How far the area of a bent frame may be from that of the quadrilateral through its corners.
const MOST_MISFIT: f64 = 0.06;

/// The upper left, upper right, lower right and lower left corner, in pixels.
pub(crate) fn frame_corners(picture: &Picture) -> Option<[Point; 4]> {
    let step = (picture.grey.width.max(picture.grey.height) / CELLS).max(1);
    let pixel = |x: f64, y: f64| picture.pixel(Point::new(x, y));
    let darkest = Raster::from_fn(picture.grey.width / step, picture.grey.height / step, |x, y| {
        let within =
            (0..step * step).map(|index| pixel((x * step + index % step) as f64, (y * step + index / step) as f64));
        within.map(|pixel| picture.darkness(pixel)).fold(0.0, f32::max)
    });
    let black = quantile((0..darkest.height).flat_map(|y| darkest.row(y)).copied(), BLACK_QUANTILE)?;
    let found: Vec<[Point; 4]> = parallel::map(&THRESHOLDS, |share| quadrilaterals(&darkest, share * black)).concat();
    let largest = found.iter().map(area).fold(0.0, f64::max);
    let large = found.into_iter().filter(|corners| area(corners) > LEAST_OF_LARGEST * largest);
    let middle = (step as f64 - 1.0) / 2.0;
    let rough = large
        .min_by(|a, b| area(a).total_cmp(&area(b)))?
        .map(|cell| pixel(cell.x * step as f64 + middle, cell.y * step as f64 + middle));
    let cell = pixel(step as f64, 0.0).x - pixel(0.0, 0.0).x;
    Some(std::array::from_fn(|index| {
        let [one, other] = [1, 3].map(|turn| (rough[(index + turn) % 4] - rough[index]).normalize() * cell);
        let inward =
            |along: Vec2, across: Vec2| across * line_beside(picture, rough[index], along, across).unwrap_or(0.0);
        rough[index] + inward(one, other) + inward(other, one)
    }))
}

fn area([a, b, c, d]: &[Point; 4]) -> f64 {
    (*c - *a).cross(*d - *b).abs() / 2.0
}

/// How many times `across` the middle of the frame's line passes from `corner`. Both vectors are a cell long.
fn line_beside(picture: &Picture, corner: Point, along: Vec2, across: Vec2) -> Option<f64> {
    const SAMPLES_PER_CELL: f64 = 3.0;
    const REACH: i32 = 15;
    let place_at = |distance: i32| {
        let darkness = |sample: i32| {
            let at = |step: i32| {
                corner
                    + along * (f64::from(distance) + f64::from(step) / 3.0)
                    + across * (f64::from(sample) / SAMPLES_PER_CELL)
            };
            (-4..=4).map(|step| picture.darkness(at(step))).sum::<f32>() / 9.0
        };
        let lines = ridges(&(-REACH..=REACH).map(darkness).collect::<Vec<_>>(), FAINTEST_LINE, REACH as usize);
        let heaviest = lines.into_iter().max_by(|a, b| a.ink().total_cmp(&b.ink()))?;
        Some([distance.into(), (heaviest.place - f64::from(REACH)) / SAMPLES_PER_CELL])
    };
    let places: Vec<[f64; 2]> = (3..24).step_by(2).filter_map(place_at).collect();
    intercept(&places).or(median(places.iter().map(|place| place[1])))
}

/// Cells that are set or not, with a clear border of one cell.
struct Mask {
    width: usize,
    cells: Vec<bool>,
}

impl Mask {
    /// Clears the set cells that hang together with `start`, and gives them.
    fn take_connected(&mut self, start: usize, diagonally: bool) -> Vec<usize> {
        let (width, mut taken, mut next) = (self.width, vec![start], 0);
        let steps = [1, width, width - 1, width + 1];
        self.cells[start] = false;
        while let Some(&cell) = taken.get(next) {
            for step in &steps[..if diagonally { 4 } else { 2 }] {
                for neighbour in [cell.wrapping_sub(*step), cell + step] {
                    if self.cells.get_mut(neighbour).is_some_and(std::mem::take) {
                        taken.push(neighbour);
                    }
                }
            }
            next += 1;
        }
        taken
    }

    /// The figures of at least `fewest` cells.
    fn figures(mut self, fewest: usize) -> Vec<Vec<usize>> {
        let mut figures = Vec::new();
        for cell in 0..self.cells.len() {
            if self.cells[cell] {
                figures.extend(Some(self.take_connected(cell, true)).filter(|figure| figure.len() >= fewest));
            }
        }
        figures
    }

    /// Clears the runs of cells `step` apart that are shorter than `shortest`.
    fn clear_short_runs(&mut self, step: usize, shortest: usize) {
        for start in step..self.cells.len() {
            if self.cells[start] && !self.cells[start - step] {
                let length =
                    self.cells[start..].iter().step_by(step).take(shortest).take_while(|&&is_set| is_set).count();
                self.cells[start..].iter_mut().step_by(step).take(length % shortest).for_each(|cell| *cell = false);
            }
        }
    }
}

fn quadrilaterals(darkest: &Raster<f32>, threshold: f32) -> Vec<[Point; 4]> {
    let (width, height) = (darkest.width + 2, darkest.height + 2);
    let is_ink = |cell: usize| {
        let (x, y) = (cell % width, cell / width);
        (1..width - 1).contains(&x) && (1..height - 1).contains(&y) && darkest.cell(x - 1, y - 1) > threshold
    };
    let least = (LEAST_OF_PICTURE * (width * height) as f64) as usize;
    let ink = Mask { width, cells: (0..width * height).map(is_ink).collect() };
    // The outline of a square of that area has so many cells.
    let outlines = ink.figures(4 * least.isqrt());
    let solids = outlines.into_iter().flat_map(|outline| filled(&outline, width, height).figures(least));
    solids.filter_map(|solid| corners_of(&solid, width)).collect()
}

/// The cells of `figure` and all that it encloses, without the thin parts.
fn filled(figure: &[usize], width: usize, height: usize) -> Mask {
    let mut blank = Mask { width, cells: vec![true; width * height] };
    for &cell in figure {
        blank.cells[cell] = false;
    }
    let mut solid = Mask { width, cells: vec![true; width * height] };
    for outside in blank.take_connected(0, false) {
        solid.cells[outside] = false;
    }
    for step in [1, width, 1, width] {
        solid.clear_short_runs(step, 2 * THINNEST);
    }
    solid
}

/// The corners of a solid `figure` in a mask of this `width`, if it is nearly a quadrilateral.
fn corners_of(figure: &[usize], width: usize) -> Option<[Point; 4]> {
    let points = || figure.iter().map(|cell| Point::new((cell % width) as f64 - 1.0, (cell / width) as f64 - 1.0));
    let farthest =
        |way: Vec2| points().max_by(|a, b| a.to_vec2().dot(way).total_cmp(&b.to_vec2().dot(way))).unwrap_or_default();
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|way| farthest(way.into()));
    ((figure.len() as f64 / area(&corners) - 1.0).abs() < MOST_MISFIT).then_some(corners)
}
