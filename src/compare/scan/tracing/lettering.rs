//! Finds the words and markers on a chart, so that they are not taken for the dashes of a curve.
//!
//! They have ink above ink, which no graph of a function has. Only the ink around such places counts as lettering. So
//! a dash that touches a letter still sticks out.

use kurbo::{Point, Rect};
use rayon::prelude::*;

use super::follow::{DrawnPen, InkPoint, Marks, bounds};
use super::ink::{ChartInk, cell_of, dot_of};
use crate::compare::scan::nearby::Nearby;
use crate::compare::scan::raster::{Raster, runs};
use crate::compare::scan::ridge::{Ridge, ridges};

/// A speck beside a dash makes ink above ink in fewer columns than this.
const FEWEST_COLUMNS: usize = 4;

pub(super) struct Lettering {
    pub(super) words: Marks,
    /// Where a draughtsman would keep a line out of their way.
    pub(super) surroundings: Marks,
}

impl Lettering {
    /// The ink `of_lines`, which are drawn with this `pen`, is no part of a word.
    pub(super) fn find(ink: &ChartInk, of_lines: &Marks, pen: DrawnPen, letter: f64) -> Self {
        let [width, height] = ink.size();
        let counters_in = |x: usize| {
            let column: Vec<f32> = (0..height).map(|y| ink.darkness_of_cell(x, y)).collect();
            let is_layer = |peak: &Ridge| {
                let y = peak.place.round() as usize;
                // A steep line has ripples where it crosses the grid, but no valleys. Letters are paler than curves.
                peak.height > 0.22 * column[y]
                    && ink.is_open(x, y)
                    && ink.opacity_of_cell(x, y) > 0.25 * pen.opacity
                    && !of_lines.has(x, y)
            };
            let layers = ridges(&column, 0.06, 8).into_iter().filter(is_layer);
            let layers: Vec<Point> = layers.map(|peak| dot_of(Point::new(x as f64, peak.place))).collect();
            let between = layers.array_windows().map(|&[lower, upper]| Rect::from_points(lower, upper));
            between.filter(|counter| counter.height() < 0.7 * letter).collect::<Vec<_>>()
        };
        let counters: Vec<Rect> = (0..width).into_par_iter().flat_map_iter(counters_in).collect();
        let nearby = Nearby::new(counters.iter().map(Rect::center), letter);
        let (mut words, mut surroundings) = (Marks::new(ink.size()), Marks::new(ink.size()));
        for counter in counters {
            if nearby.within(counter.center(), letter / 2.0).count() >= FEWEST_COLUMNS {
                words.fill(counter.inset(0.25 * letter));
                surroundings.fill(counter.inset(letter));
            }
        }
        Self { words, surroundings }
    }
}

/// The size of the letter that a short piece is part of, if the ink that hangs together with it has one part above
/// another. That ink is followed for this `reach`.
pub(super) fn letter_at(ink: &ChartInk, of_lines: &Marks, piece: &[InkPoint], reach: f64) -> Option<f64> {
    let (least, around) = (0.4 * DrawnPen::of(piece).opacity, bounds(piece).inset(reach));
    let corner = cell_of(around.origin()).floor();
    let (left, bottom) = (corner.x as usize, corner.y as usize);
    let mut blot = Raster::filled(around.width() as usize, around.height() as usize, false);
    let cells = piece.iter().map(|point| cell_of(point.dot).round());
    let mut open: Vec<(usize, usize)> = cells.map(|cell| (cell.x as usize, cell.y as usize)).collect();
    let mut cover = Rect::from_points(cell_of(piece[0].dot), cell_of(piece[0].dot));
    while let Some((x, y)) = open.pop() {
        if let Some(is_reached) = blot.cell_mut(x.wrapping_sub(left), y.wrapping_sub(bottom))
            && !*is_reached
            && ink.opacity_of_cell(x, y) > least
            && !of_lines.has(x, y)
        {
            *is_reached = true;
            cover = cover.union_pt(Point::new(x as f64, y as f64));
            open.extend([(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))]);
        }
    }
    let layers = |x: usize| runs(0..blot.height, |y| blot.cell(x, y));
    let breaks = |x: usize| layers(x).array_windows().filter(|[lower, upper]| upper.start > lower.end + 1).count();
    // Letters that touch each other make a longer blot.
    let size = cover.size().max_side().min(1.5 * cover.size().min_side());
    ((0..blot.width).map(breaks).sum::<usize>() >= 3).then_some(size)
}
