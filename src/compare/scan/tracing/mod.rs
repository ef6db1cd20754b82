//! Traces all that is drawn on a chart. It knows nothing of the true curves.

mod follow;
mod grid;
mod ink;
mod link;

use std::collections::BTreeSet;
use std::ops::Range;

use kurbo::{Point, Rect};
use rayon::prelude::*;

use follow::Marks;
pub(super) use follow::{DrawnPen, InkPoint, STEP};
use ink::{ChartInk, cell_of};

use super::nearby::Nearby;
use super::placing::PlacedChart;
use super::raster::window;
use super::ridge::ridges;

/// The strokes on a chart.
pub(super) struct Drawing {
    pub(super) ink: ChartInk,
    /// The points of all strokes, one stroke after the other.
    pub(super) points: Vec<InkPoint>,
    pub(super) strokes: Vec<Range<usize>>,
    /// The pen of most of the long lines.
    pub(super) pen: DrawnPen,
    /// The size of a letter that goes with that pen, in dots.
    pub(super) letter: f64,
    nearby: Nearby,
    /// The long strokes come first, then the short ones from this point on.
    first_of_short: usize,
    /// The ink of the long strokes.
    of_lines: Marks,
}

impl Drawing {
    pub(super) fn trace(placed: &PlacedChart) -> Self {
        let ink = ChartInk::new(placed);
        let mut pieces = follow::pieces(&ink);
        // Each point votes as often as its piece is long, up to a bound, so that letters and specks count little.
        let slanting = pieces.iter().filter(|piece| !is_along_axis(piece));
        let votes = slanting.flat_map(|piece| std::iter::repeat_n(piece, (piece.len() / 6).min(8))).flatten();
        let pen = DrawnPen::usual(votes.map(|point| point.pen));
        let letter = (7.0 * pen.width).clamp(24.0, 60.0);
        let is_long = |points: &Vec<InkPoint>| extent(points) > 2.0 * letter;
        pieces.retain(|piece| !is_of_grid(&ink, piece, pen, is_long(piece)));

        let mut of_lines = Marks::new(ink.size());
        // The ring of a large marker is long too.
        let is_too_long_for_letter =
            |piece: &Vec<InkPoint>| is_long(piece) && (extent(piece) > 3.0 * letter || !turns_back(piece));
        pieces.iter().filter(|piece| is_too_long_for_letter(piece)).for_each(|piece| of_lines.cover(piece, 1.5));
        let is_plain: Vec<bool> = pieces
            .par_iter()
            .map(|piece| {
                is_too_long_for_letter(piece) || !is_in_letter(&ink, &|x, y| of_lines.has(x, y), piece, letter)
            })
            .collect();
        let (plain, of_letters): (Vec<_>, Vec<_>) =
            pieces.into_iter().zip(is_plain).partition(|(_, is_plain)| *is_plain);
        let [plain, of_letters] =
            [plain, of_letters].map(|pieces| pieces.into_iter().map(|(piece, _)| piece).collect::<Vec<_>>());
        // The feet of pale letters can line up too.
        let is_line = |stroke: &Vec<InkPoint>| {
            let is_dark = DrawnPen::of(stroke).opacity > 0.8 * pen.opacity;
            is_mostly_ink(stroke) && extent(stroke) > if is_dark { 2.0 } else { 4.0 } * letter
        };
        let (lines, short): (Vec<_>, Vec<_>) = link::link(&ink, &plain).into_iter().partition(is_line);
        // Where it passes under a label, a line may have picked up bits of the letters.
        let mut of_lines = Marks::new(ink.size());
        let dashes = lines.iter().flat_map(|line| line.chunk_by(|a, b| a.dot.distance(b.dot) < 1.6 * STEP));
        dashes.filter(|dash| dash.len() as f64 * STEP > 0.7 * letter).for_each(|dash| of_lines.cover(dash, 1.5));
        let first_of_short = lines.iter().map(Vec::len).sum();
        let (mut points, mut strokes) = (Vec::new(), Vec::new());
        for stroke in lines.into_iter().chain(short).chain(of_letters) {
            strokes.push(points.len()..points.len() + stroke.len());
            points.extend(stroke);
        }
        let nearby = Nearby::new(points.iter().map(|point: &InkPoint| point.dot), 16.0);
        Self { ink, points, strokes, pen, letter, nearby, first_of_short, of_lines }
    }

    /// The points within `radius` of `dot`.
    pub(super) fn near(&self, dot: Point, radius: f64) -> impl Iterator<Item = usize> {
        self.nearby.within(dot, radius)
    }

    /// Whether a point belongs to a long stroke.
    pub(super) fn is_on_line(&self, point: usize) -> bool {
        point < self.first_of_short
    }

    /// The stroke that has the point with this index.
    pub(super) fn stroke_of(&self, point: usize) -> Range<usize> {
        self.strokes[self.strokes.partition_point(|stroke| stroke.end <= point)].clone()
    }

    /// Whether these points reach farther than the parts of a letter do.
    pub(super) fn is_long(&self, points: &Range<usize>) -> bool {
        let points = &self.points[points.clone()];
        extent(points) > 2.0 * self.letter && is_mostly_ink(points)
    }

    /// Whether these points can be part of a curve that is drawn with this `pen`, and are no letter or marker.
    pub(super) fn is_like_curve(&self, run: &Range<usize>, pen: DrawnPen) -> bool {
        let points = &self.points[run.clone()];
        let is_plain = || self.is_long(run) || !is_in_letter(&self.ink, &|_, _| false, points, self.letter);
        (self.is_long(run) && extent(points) > 4.0 * self.letter)
            || (DrawnPen::of(points).is_like(pen) && !turns_back(points) && is_plain())
    }

    /// Whether these points follow a grid line for a while. At a fold, such a line is not where the fit has it.
    pub(super) fn follows_grid(&self, run: &Range<usize>) -> bool {
        let points = &self.points[run.clone()];
        let size = bounds(points).size();
        size.min_side() < 8.0
            && size.max_side() < self.ink.size()[0] as f64 / 3.0
            && 5 * points.iter().filter(|point| is_ruled(&self.ink, point)).count() > 4 * points.len()
    }

    /// Whether letters or markers stand at `dot`. They have ink above ink, which no graph of a function has.
    pub(super) fn has_lettering(&self, dot: Point) -> bool {
        const FEWEST_COLUMNS: usize = 4;
        // Letters are drawn finer than curves, and so come out paler.
        let (cell, [width, height], least) = (cell_of(dot), self.ink.size(), 0.25 * self.pen.opacity);
        let rows = window(cell.y as usize, (1.3 * self.letter) as usize, height);
        let has_layers = |&x: &usize| {
            let column: Vec<f32> = rows.clone().map(|y| self.ink.of_cell(x, y).1).collect();
            // A steep line has ripples where it crosses the grid, but no valleys.
            let peaks = ridges(&column, 0.06, 8)
                .into_iter()
                .filter(|peak| peak.height > 0.22 * column[peak.place.round() as usize])
                .map(|peak| rows.start + peak.place.round() as usize);
            peaks
                .filter(|&y| self.ink.is_open(x, y) && self.ink.of_cell(x, y).0 > least && !self.of_lines.has(x, y))
                .count()
                > 1
        };
        self.ink.is_cleared(dot)
            || window(cell.x as usize, (1.1 * self.letter) as usize, width).filter(has_layers).count() >= FEWEST_COLUMNS
    }
}

pub(super) fn bounds(points: &[InkPoint]) -> Rect {
    let dots = points.iter().map(|point| Rect::from_points(point.dot, point.dot));
    dots.reduce(|all, dot| all.union(dot)).unwrap_or_default()
}

/// The diagonal of their bounds.
pub(super) fn extent(points: &[InkPoint]) -> f64 {
    bounds(points).size().to_vec2().hypot()
}

/// Whether `points` run straight along a row or a column, as grid lines, ticks and the edges of boxes do.
pub(super) fn is_along_axis(points: &[InkPoint]) -> bool {
    let size = bounds(points).size();
    size.min_side() < 2.0 + 0.01 * size.max_side()
}

/// Whether `points` run both ways along x, by more than their width.
fn turns_back(points: &[InkPoint]) -> bool {
    let ends = points.first().zip(points.last()).map_or(0.0, |(first, last)| (first.dot.x - last.dot.x).abs());
    bounds(points).width() > ends + DrawnPen::of(points).width
}

/// Whether the gaps in a stroke leave a line, and not a row of specks.
fn is_mostly_ink(points: &[InkPoint]) -> bool {
    // Two strokes in a row may be the stems of two letters, but three are dashes.
    let gaps = points.array_windows().filter(|[one, next]| one.dot.distance(next.dot) > 4.0 * STEP).count();
    points.len() as f64 * STEP > if gaps == 1 { 0.7 } else { 0.4 } * extent(points)
}

/// Whether a line of the grid runs along `point`.
fn is_ruled(ink: &ChartInk, point: &InkPoint) -> bool {
    let InkPoint { dot, heading, pen } = *point;
    let ruling = |aside: f64| ink.ruling(dot + heading.turn_90() * aside, heading);
    heading.x.abs().min(heading.y.abs()) < 0.13
        && [-3.0, -1.5, 0.0, 1.5, 3.0].into_iter().any(|aside| ruling(aside) > 0.65 * pen.opacity)
}

/// Whether `piece` is what is left of a grid line that wavers or is broken.
fn is_of_grid(ink: &ChartInk, piece: &[InkPoint], pen: DrawnPen, is_long: bool) -> bool {
    let share = DrawnPen::of(piece).ink() / pen.ink();
    is_along_axis(piece)
        && ((share < 0.55 && !is_long)
            || (share < 0.7 && 2 * piece.iter().filter(|point| is_ruled(ink, point)).count() > piece.len()))
}

/// Whether the ink that hangs together with a short piece has one part above another, as most letters have.
fn is_in_letter(ink: &ChartInk, is_left_out: &dyn Fn(usize, usize) -> bool, piece: &[InkPoint], letter: f64) -> bool {
    let (least, around) =
        (0.4 * DrawnPen::of(piece).opacity, bounds(piece).inflate(letter, letter) + cell_of(Point::ZERO).to_vec2());
    let cells = piece.iter().map(|point| cell_of(point.dot).round());
    let (mut open, mut blot): (Vec<_>, _) =
        (cells.map(|cell| (cell.x as usize, cell.y as usize)).collect(), BTreeSet::new());
    while let Some((x, y)) = open.pop() {
        if ink.of_cell(x, y).0 > least
            && !is_left_out(x, y)
            && around.contains((x as f64, y as f64))
            && blot.insert((x, y))
        {
            open.extend([(x + 1, y), (x.saturating_sub(1), y), (x, y + 1), (x, y.saturating_sub(1))]);
        }
    }
    let is_break = |&(&(x, y), &(next_x, next_y)): &(&(usize, usize), &(usize, usize))| x == next_x && next_y > y + 2;
    blot.iter().zip(blot.iter().skip(1)).filter(is_break).count() >= 3
}
