//! Finds the corners of the frames on a page without any help.
//!
//! Each connected figure of ink is filled, and freed of ticks, letters and stray lines. What is then a large
//! quadrilateral may be a frame, unless it is the border of the sheet or of its graph paper, or a box in a chart.

use std::ops::Range;

use kurbo::{Point, Rect, Vec2};
use rayon::prelude::*;

use super::intercept;
use crate::compare::scan::picture::Picture;
use crate::compare::scan::raster::{Raster, runs, window};
use crate::compare::scan::ridge::ridges;
use crate::compare::statistics::{median, quantile};

/// The picture is looked at in about this many cells along its longer side.
const CELLS: usize = 800;
/// The shares of the darkest ink at which figures are sought. The higher ones part a frame from a paler grid.
const THRESHOLDS: [f32; 3] = [0.3, 0.55, 0.8];
/// What is thinner than twice this many cells is cut off.
const THINNEST: usize = 7;
/// The least share of the picture that a chart covers.
const LEAST_OF_PICTURE: f64 = 0.02;
/// The least share of its border that a chart covers, or that several cover together.
const LEAST_OF_BORDER: f64 = 0.4;
/// The least share of the largest chart that another covers. A title block has less.
const LEAST_OF_LARGEST: f64 = 0.3;
/// A side of a frame is drawn in pieces of at least so many cells. A label takes at most a quarter of the picture.
const SHORTEST_PIECE: usize = 16;
/// This quantile of the darkness counts as black, so that a few specks do not set the thresholds.
const BLACK_QUANTILE: f64 = 0.998;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.1;
/// How far the area of a bent frame may be from that of the quadrilateral through its corners.
const MOST_MISFIT: f64 = 0.06;

/// The frames in the order of reading. Each has its upper left, upper right, lower right and lower left corner, in pixels.
pub(super) fn frames(picture: &Picture) -> Vec<[Point; 4]> {
    let step = (picture.grey.width.max(picture.grey.height) / CELLS).max(1);
    let pixel = |x: f64, y: f64| picture.pixel(Point::new(x, y));
    let darkest = Raster::from_fn(picture.grey.width / step, picture.grey.height / step, |x, y| {
        let within =
            (0..step * step).map(|index| pixel((x * step + index % step) as f64, (y * step + index / step) as f64));
        within.map(|pixel| picture.darkness(pixel)).fold(0.0, f32::max)
    });
    let black = quantile((0..darkest.height).flat_map(|y| darkest.row(y)).copied(), BLACK_QUANTILE).unwrap_or(0.0);
    let found = |mends: bool| -> Vec<[Point; 4]> {
        THRESHOLDS.par_iter().flat_map(|share| quadrilaterals(&darkest, share * black, mends)).collect()
    };
    // Mending can also join two charts that stand side by side, so a frame that is whole comes first.
    let (mut whole, mut mended) = (found(false), found(true));
    mended.retain(|outer| {
        whole
            .iter()
            .filter(|inner| lies_in(inner, outer))
            .all(|inner| area(inner) < 0.25 * area(outer) || shares_three_sides(inner, outer))
    });
    whole.append(&mut mended);
    let middle = (step as f64 - 1.0) / 2.0;
    let cell = pixel(step as f64, 0.0).x - pixel(0.0, 0.0).x;
    let exact = |cells: [Point; 4]| {
        let rough = cells.map(|cell| pixel(cell.x * step as f64 + middle, cell.y * step as f64 + middle));
        std::array::from_fn(|index| {
            let [one, other] = [1, 3].map(|turn| (rough[(index + turn) % 4] - rough[index]).normalize() * cell);
            let inward =
                |along: Vec2, across: Vec2| across * line_beside(picture, rough[index], along, across).unwrap_or(0.0);
            rough[index] + inward(one, other) + inward(other, one)
        })
    };
    charts_among(whole).into_iter().map(exact).collect()
}

/// Those of the quadrilaterals that are charts, in the order of reading.
fn charts_among(mut found: Vec<[Point; 4]>) -> Vec<[Point; 4]> {
    found.sort_by(|a, b| area(a).total_cmp(&area(b)));
    let mut charts: Vec<[Point; 4]> = Vec::new();
    for outer in found {
        let inside: Vec<&[Point; 4]> = charts.iter().filter(|inner| lies_in(inner, &outer)).collect();
        let is_border = inside.iter().map(|inner| area(inner)).sum::<f64>() > LEAST_OF_BORDER * area(&outer);
        if !is_border || inside.iter().any(|inner| shares_three_sides(inner, &outer)) {
            charts.retain(|inner| !lies_in(inner, &outer));
            charts.push(outer);
        }
    }
    let largest = charts.iter().map(area).fold(0.0, f64::max);
    charts.retain(|chart| area(chart) > LEAST_OF_LARGEST * largest);
    let bounds: Vec<Rect> = charts.iter().map(|chart| Rect::from_points(chart[0], chart[2])).collect();
    let rank = |chart: &[Point; 4]| {
        let middle = chart[0].midpoint(chart[2]);
        (bounds.iter().filter(|other| other.y1 < middle.y).count(), middle.x as i64)
    };
    charts.sort_by_key(rank);
    charts
}

fn lies_in(inner: &[Point; 4], outer: &[Point; 4]) -> bool {
    Rect::from_points(outer[0], outer[2]).contains(inner[0].midpoint(inner[2])) && area(inner) <= area(outer)
}

/// Whether `inner` is a part of `outer` that a line across it cuts off.
fn shares_three_sides(inner: &[Point; 4], outer: &[Point; 4]) -> bool {
    let distances = || inner.iter().zip(outer).map(|(inner, outer)| inner.distance(*outer));
    distances().filter(|&distance| distance < 4.0).count() >= 2
        && distances().any(|distance| distance > 2.0 * THINNEST as f64)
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

    /// Closes the gaps in the straight lines that run by the step `along`. `across` is the step to their side.
    fn mend_lines(&mut self, along: usize, across: usize) {
        let height = self.cells.len() / self.width;
        let (length, count) = if along == 1 { (self.width, height) } else { (height, self.width) };
        let drawn = self.cells.clone();
        for line in 1..count - 1 {
            // A skewed line passes from row to row.
            let is_near = |place: usize| window(line, 1, count).any(|line| drawn[line * across + place * along]);
            let mut pieces = runs(0..length, is_near);
            pieces.retain(|piece| piece.len() >= SHORTEST_PIECE);
            // Beyond a corner lies the space between two charts.
            let is_corner = |place: usize| {
                let is_drawn = |line: usize| window(place, 3, length).any(|place| drawn[line * across + place * along]);
                runs(window(line, SHORTEST_PIECE, count), is_drawn).iter().any(|side| side.len() >= SHORTEST_PIECE)
            };
            let is_label = |[before, after]: &&[Range<usize>; 2]| {
                after.start - before.end < length / 4 && !(is_corner(before.end) || is_corner(after.start))
            };
            for [before, after] in pieces.array_windows().filter(is_label) {
                (before.end - 1..=after.start).for_each(|place| self.cells[line * across + place * along] = true);
            }
        }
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

fn quadrilaterals(darkest: &Raster<f32>, threshold: f32, mends: bool) -> Vec<[Point; 4]> {
    let (width, height) = (darkest.width + 2, darkest.height + 2);
    let is_ink = |cell: usize| {
        let (x, y) = (cell % width, cell / width);
        (1..width - 1).contains(&x) && (1..height - 1).contains(&y) && darkest.cell(x - 1, y - 1) > threshold
    };
    let least = (LEAST_OF_PICTURE * (width * height) as f64) as usize;
    let mut ink = Mask { width, cells: (0..width * height).map(is_ink).collect() };
    if mends {
        ink.mend_lines(1, width);
        ink.mend_lines(width, 1);
    }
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
    let side = |index: usize| corners[index].distance(corners[(index + 1) % 4]);
    let is_oblong = (0..2).all(|index| (0.8..1.25).contains(&(side(index) / side(index + 2))));
    (is_oblong && (figure.len() as f64 / area(&corners) - 1.0).abs() < MOST_MISFIT).then_some(corners)
}
