//! Follows every line of ink as far as it runs on smoothly.

use std::f64::consts::PI;

use kurbo::{Circle, Point, Rect, Shape, Vec2};
use rayon::prelude::*;

use super::ink::{ChartInk, cell_of, dot_of};
use crate::compare::scan::placing::MARGIN;
use crate::compare::scan::raster::{Raster, window};
use crate::compare::scan::ridge::{nearest, ridges};
use crate::compare::statistics::median;

/// The distance between the points of a piece, in dots.
pub(crate) const STEP: f64 = 3.0;
/// A line that stands out by less opacity than this is not seen.
const FAINTEST: f32 = 0.11;
/// A line has ended where it has faded to this share of its opacity.
const MOST_FADED: f32 = 0.45;
/// A cut across a line has this many samples to each side. They are a dot apart, unless the line is wide.
const CUT_REACH: usize = 11;
/// The widest line, in dots.
const WIDEST: f64 = 24.0;
/// The next point lies at most this many dots beside the way ahead. That bounds how sharply a line can bend.
const MOST_ASIDE: f64 = 1.7;
/// The way ahead is that from so many points back.
const BASELINE: usize = 4;
/// A line runs straight on for at most so many steps where other ink covers it.
const MOST_COVERED: usize = 10;
/// After so many steps on another piece, a line has merged with it and is no longer crossing it.
const MOST_SHARED: usize = 20;
/// What has fewer points is a speck.
const FEWEST_POINTS: usize = 3;

/// A place on the middle of a drawn line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InkPoint {
    pub(crate) dot: Point,
    /// A unit vector along the line.
    pub(crate) heading: Vec2,
    pub(crate) pen: DrawnPen,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DrawnPen {
    /// The width at half the opacity, in dots.
    pub(crate) width: f64,
    pub(crate) opacity: f32,
}

impl DrawnPen {
    /// The median of `pens`, or a pen of 0.35 mm if there are none.
    pub(crate) fn usual(pens: impl Iterator<Item = Self> + Clone) -> Self {
        Self {
            width: median(pens.clone().map(|pen| pen.width)).unwrap_or(3.5),
            opacity: median(pens.map(|pen| pen.opacity)).unwrap_or(0.7),
        }
    }

    pub(crate) fn of(points: &[InkPoint]) -> Self {
        Self::usual(points.iter().map(|point| point.pen))
    }

    pub(crate) fn ink(self) -> f64 {
        self.width * f64::from(self.opacity)
    }
}

pub(crate) fn bounds(points: &[InkPoint]) -> Rect {
    let dots = points.iter().map(|point| Rect::from_points(point.dot, point.dot));
    dots.reduce(|all, dot| all.union(dot)).unwrap_or_default()
}

/// A mark for each cell of the chart's ink.
pub(super) struct Marks(Raster<bool>);

impl Marks {
    pub(super) fn new([width, height]: [usize; 2]) -> Self {
        Self(Raster::filled(width, height, false))
    }

    pub(super) fn has(&self, x: usize, y: usize) -> bool {
        self.0.cell(x, y)
    }

    pub(super) fn has_dot(&self, dot: Point) -> bool {
        let cell = cell_of(dot).round();
        self.has(cell.x as usize, cell.y as usize)
    }

    /// Marks the ink of `points`, and `beyond` so many dots around it.
    pub(super) fn cover(&mut self, points: &[InkPoint], beyond: f64) {
        for point in points {
            let disc = Circle::new(point.dot, point.pen.width / 2.0 + beyond);
            self.mark(disc.bounding_box(), |dot| disc.contains(dot));
        }
    }

    pub(super) fn fill(&mut self, area: Rect) {
        self.mark(area, |_| true);
    }

    fn mark(&mut self, bounds: Rect, contains: impl Fn(Point) -> bool) {
        let cells = (bounds + Vec2::splat(MARGIN)).expand();
        for y in cells.y0 as usize..cells.y1 as usize {
            for x in cells.x0 as usize..cells.x1 as usize {
                if let Some(cell) = self.0.cell_mut(x, y) {
                    *cell |= contains(dot_of(Point::new(x as f64, y as f64)));
                }
            }
        }
    }
}

/// All smooth pieces of line, each with its points in order. A piece ends at a corner, a gap or a merger.
pub(super) fn pieces(ink: &ChartInk) -> Vec<Vec<InkPoint>> {
    let (mut followed, mut pieces) = (Marks::new(ink.size()), Vec::new());
    for seed in seeds(ink) {
        if followed.has_dot(seed) {
            continue;
        }
        let Some(start) = line_through(ink, seed).filter(|start| !followed.has_dot(start.dot)) else { continue };
        let mut points = vec![start];
        for _ in 0..2 {
            extend(ink, &followed, &mut points);
            points.reverse();
            points.iter_mut().for_each(|point| point.heading = -point.heading);
        }
        if points.len() >= FEWEST_POINTS {
            followed.cover(&points, 1.0);
            pieces.push(with_headings(&points));
        }
    }
    pieces
}

/// The cells that are darker than those to both sides of them, along a row or a column. The darkest come first.
fn seeds(ink: &ChartInk) -> Vec<Point> {
    let [width, height] = ink.size();
    let opacity = |x: usize, y: usize| ink.opacity_of_cell(x, y);
    let of_row = |y: usize| {
        (4..width - 4).filter_map(move |x| {
            let here = opacity(x, y);
            let is_peak = |at: &dyn Fn(isize) -> f32| {
                here >= at(-1).max(at(1)) && here > at(-4).min(at(4)).min(at(-9).max(at(9))) + FAINTEST
            };
            let is_seed = here > FAINTEST
                && ((y.is_multiple_of(3) && is_peak(&|by| opacity(x.wrapping_add_signed(by), y)))
                    || (x.is_multiple_of(3) && is_peak(&|by| opacity(x, y.wrapping_add_signed(by)))));
            is_seed.then(|| (here, dot_of(Point::new(x as f64, y as f64))))
        })
    };
    let mut seeds: Vec<(f32, Point)> = (4..height - 4).into_par_iter().flat_map_iter(of_row).collect();
    // Crossings are the darkest places of all, and bad ones to start from. So only coarse ranks count.
    seeds.sort_by_key(|&(opacity, _)| std::cmp::Reverse((4.0 * opacity).min(2.0) as u8));
    seeds.into_iter().map(|(_, dot)| dot).collect()
}

/// The line that passes `seed`, in the direction in which it has the most ink.
fn line_through(ink: &ChartInk, seed: Point) -> Option<InkPoint> {
    const DIRECTIONS: u8 = 12;
    let headings = (0..DIRECTIONS).map(|index| libm::sincos(PI * f64::from(index) / f64::from(DIRECTIONS)));
    let along = |(sin, cos): (f64, f64)| {
        let heading = Vec2::new(cos, sin);
        // The farther places reach the next dots of a dotted line.
        let at =
            |along: f64| ink.opacity(seed + heading * along, heading) + ink.opacity(seed - heading * along, heading);
        (at(4.0) + 0.5 * at(14.0), heading)
    };
    let (_, heading) = headings.map(along).max_by(|(a, _), (b, _)| a.total_cmp(b))?;
    let of_width = |width: f64| {
        line_across(ink, seed, heading, DrawnPen { width, opacity: 0.0 })
            .filter(|line| line.dot.distance(seed) < line.pen.width / 2.0 + 1.0)
    };
    of_width(0.0).or_else(|| of_width(WIDEST))
}

/// The line nearest to `dot` that runs along `heading` and can be drawn with a pen `like` this.
fn line_across(ink: &ChartInk, dot: Point, heading: Vec2, like: DrawnPen) -> Option<InkPoint> {
    let spacing = (like.width.min(WIDEST) / 8.0).max(1.0);
    let beside = |sample: f64| dot + heading.turn_90() * (sample - CUT_REACH as f64) * spacing;
    let cut: [f32; 2 * CUT_REACH + 1] = std::array::from_fn(|sample| ink.opacity(beside(sample as f64), heading));
    let line = nearest(&ridges(&cut, FAINTEST, CUT_REACH), CUT_REACH as f64, CUT_REACH as f64)?;
    let pen = DrawnPen { width: line.width * spacing, opacity: cut[line.place.round() as usize] };
    (pen.opacity >= MOST_FADED * like.opacity).then(|| InkPoint { dot: beside(line.place), heading, pen })
}

/// Adds to `points` for as long as their line goes on.
fn extend(ink: &ChartInk, followed: &Marks, points: &mut Vec<InkPoint>) {
    // The pen is that of so many points back.
    const MEMORY: usize = 40;
    let (mut covered, mut shared, mut unbroken) = (0, 0, points.len());
    let first = points[0].dot;
    while let Some(&last) = points.last() {
        let chord = last.dot - points[points.len().saturating_sub(BASELINE + 1)].dot;
        let heading = (chord + last.heading * STEP).normalize();
        let pen = DrawnPen::of(&points[points.len().saturating_sub(MEMORY)..]);
        let ahead = last.dot + heading * STEP * (covered + 1) as f64;
        let is_closed = points.len() > 2 * BASELINE && ahead.distance(first) < STEP;
        // No line is longer than one that fills the chart.
        if !ink.contains(ahead) || is_closed || points.len() > ink.size()[0] * ink.size()[1] / 100 {
            break;
        }
        let next = line_across(ink, ahead, heading, pen).and_then(|line| {
            // Where another line joins it, the ink is wider than the pen. It then keeps its way within that band.
            let slack = (line.pen.width - 1.15 * pen.width).max(0.0) / 2.0;
            let aside = (line.dot.distance(ahead) - slack).max(0.0);
            let dot = ahead.lerp(line.dot, aside / line.dot.distance(ahead).max(1e-9));
            (aside < MOST_ASIDE + 0.15 * covered as f64).then_some(InkPoint { dot, ..line })
        });
        if let Some(next) = next {
            if is_between_letters(ink, &next, pen) {
                break;
            }
            unbroken = if covered > 0 { 1 } else { unbroken + 1 };
            (covered, shared) = (0, if followed.has_dot(next.dot) { shared + 1 } else { 0 });
            points.push(next);
        } else if (is_dot(unbroken, covered, pen)
            && [last.dot, ahead].iter().all(|&dot| beside(ink, dot, heading, pen) < 0.1))
            || ink.least_darkness(ahead, heading).max(ink.opacity(ahead, heading)) > 0.6 * pen.opacity
        {
            covered += 1;
        } else {
            break;
        }
        if covered > MOST_COVERED || shared > MOST_SHARED {
            break;
        }
    }
    points.truncate(points.len() - shared.saturating_sub(1));
}

/// Whether so many `unbroken` points are a dot of a dotted line, whose next may still come after the `missed` steps.
fn is_dot(unbroken: usize, missed: usize, pen: DrawnPen) -> bool {
    (unbroken as f64 - 2.0) * STEP < pen.width && (missed as f64) * STEP < 2.0 * pen.width
}

/// Whether the line is broken at `point` and has other ink beside it, as the top or foot of a word has.
fn is_between_letters(ink: &ChartInk, point: &InkPoint, pen: DrawnPen) -> bool {
    ink.least_darkness(point.dot, point.heading) < 0.6 * pen.opacity
        && beside(ink, point.dot, point.heading, pen) > 0.25
}

/// How much ink lies close beside a line, as a share of the opacity of its `pen`.
fn beside(ink: &ChartInk, dot: Point, heading: Vec2, pen: DrawnPen) -> f32 {
    let aside = heading.turn_90() * (pen.width / 2.0 + 3.0);
    ink.opacity(dot + aside, heading).max(ink.opacity(dot - aside, heading)) / pen.opacity
}

/// The same points, each with the heading of the line to both sides of it.
fn with_headings(points: &[InkPoint]) -> Vec<InkPoint> {
    let with_heading = |(index, point): (usize, &InkPoint)| {
        let around = window(index, 3, points.len());
        InkPoint { heading: (points[around.end - 1].dot - points[around.start].dot).normalize(), ..*point }
    };
    points.iter().enumerate().map(with_heading).collect()
}
