//! Follows the lines on which the user's points lie. Most often they are the edges of the frame.

use kurbo::{Point, Vec2};
use rayon::prelude::*;

use super::calibration::{Calibration, coordinate, dot_on};
use super::line::{LEAST_SCATTER, MeasuredLine};
use super::path::best_path;
use super::{CLICK_ERRORS_ALLOWED, LineSearch, click_error};
use crate::compare::scan::raster::Raster;
use crate::compare::scan::ridge::{Ridge, keep_unmerged, nearest, ridges};
use crate::compare::statistics::median;

/// A line is measured every so many dots.
const STEP: f64 = 16.0;
/// The share of its length by which a line may leave the straight one between two points.
const MOST_BEND: f64 = 0.035;
/// The same for a line through one point, whose other end is off by the keystone that three points cannot tell.
const MOST_KEYSTONE: f64 = 0.14;
/// Among four or more points, a lone edge is believed if it slants by less than this.
const SLIGHT_KEYSTONE: f64 = 0.015;
/// A line that stands out by this much counts in full. So the nearest line wins, not the heaviest.
const CLEAR_LINE: f32 = 0.15;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.06;
/// Half the width of the widest line, in dots.
const LINE_REACH: usize = 10;
/// A line is sought up to this many click errors from a point, in order to warn of it.
const WARNING_REACH: f64 = 3.0;
/// The share of its length on which a line must be seen.
const LEAST_SEEN: f64 = 0.6;
/// Further points count as clicks only.
const MOST_LINES: usize = 40;
/// What a path pays for a change of its slope. A row of ink is worth 1.
const BENDING: f32 = 0.1;
/// A line is sought at least this many dots to each side.
const LEAST_REACH: f64 = 30.0;

pub(super) struct Edges {
    pub(super) lines: Vec<MeasuredLine>,
    /// For each point, how many pixels it lies beside a line that is too far off to be taken as its own; or zero.
    pub(super) misses: Vec<f64>,
}

/// A line through one or more points.
struct FollowedLine {
    line: MeasuredLine,
    /// The index of each point, and its distance from the line in pixels.
    misses: Vec<(usize, f64)>,
    /// Its slope against where the points put it.
    slant: f64,
}

impl LineSearch<'_> {
    pub(super) fn edges(&self, rough: &Calibration) -> Edges {
        let mut sought: Vec<(usize, f64)> = Vec::new();
        for line in self.clicks.iter().flat_map(|click| [(0, click.value[0]), (1, click.value[1])]) {
            if !sought.contains(&line) && sought.len() < MOST_LINES {
                sought.push(line);
            }
        }
        let found: Vec<FollowedLine> =
            sought.par_iter().filter_map(|&(axis, value)| self.follow(rough, axis, value)).collect();
        let has_both_far_edges =
            (0..2).all(|axis| found.iter().any(|edge| edge.line.axis == axis && edge.misses.len() == 1));
        let mut edges = Edges { lines: Vec::new(), misses: vec![0.0; self.clicks.len()] };
        for edge in found {
            let mut is_missed = false;
            let has_several_points = edge.misses.len() > 1;
            for &(index, miss) in
                edge.misses.iter().filter(|(_, miss)| *miss > CLICK_ERRORS_ALLOWED * click_error(rough))
            {
                is_missed = true;
                if has_several_points {
                    edges.misses[index] = miss.max(edges.misses[index]);
                }
            }
            // A line through one point may be a curve that starts there.
            let is_borne_out = has_both_far_edges || (self.clicks.len() > 3 && edge.slant.abs() < SLIGHT_KEYSTONE);
            if !is_missed && (has_several_points || is_borne_out) {
                edges.lines.push(edge.line);
            }
        }
        edges.lines.extend(self.marks(rough, &edges.lines));
        edges
    }

    /// The line at `value` of `axis`, if one is drawn.
    fn follow(&self, rough: &Calibration, axis: usize, value: f64) -> Option<FollowedLine> {
        let (place, length) = (rough.scales.place(axis, value), rough.scales.dots[1 - axis]);
        let mut points: Vec<(usize, Point)> = Vec::new();
        for (index, click) in self.clicks.iter().enumerate() {
            if click.value[axis] == value {
                points.push((index, rough.dot(click.pixel)));
            }
        }
        let reach = (length * if points.len() > 1 { MOST_BEND } else { MOST_KEYSTONE }).max(LEAST_REACH).round();
        let rows = (length / STEP) as usize;
        let dot =
            |column: f64, row: usize| dot_on(axis, place - reach + column, (row as f64 + 0.5) * length / rows as f64);

        // Each row is a cut across the line, averaged over eight samples along it that are two dots apart.
        let cuts = Raster::from_fn(2 * reach as usize + 1, rows, |column, row| {
            let along = |step: i32| dot_on(axis, 0.0, f64::from(2 * step) - 7.0).to_vec2();
            (0..8).map(|step| self.picture.darkness(rough.pixel(dot(column as f64, row) + along(step)))).sum::<f32>()
                / 8.0
        });
        let lines: Vec<_> = (0..rows).map(|row| ridges(cuts.row(row), FAINTEST_LINE, LINE_REACH)).collect();
        let error = click_error(rough) / rough.pixels_per_dot();
        let row_of = |point: Point| ((coordinate(point, 1 - axis) / length * rows as f64) as usize).min(rows - 1);
        let rewards = Raster::from_fn(cuts.width, rows, |column, row| {
            let ink = nearest(&lines[row], column as f64, 1.0).map_or(0.0, |line| reward_of(line, column));
            let here = points.iter().filter(|(_, point)| row_of(*point) == row);
            let misses =
                here.map(|(_, point)| (coordinate(dot(column as f64, row), axis) - coordinate(*point, axis)).abs());
            ink - rows as f32 * misses.map(|miss| cost_of_miss(miss / error)).sum::<f32>()
        });
        let on_path = |(row, column): (usize, usize)| Some((row, nearest(&lines[row], column as f64, 1.5)?));
        let mut crossings: Vec<_> = best_path(&rewards, BENDING).into_iter().enumerate().filter_map(on_path).collect();
        let dots_of = |crossings: &[(usize, Ridge)]| {
            crossings.iter().map(|(row, line)| dot(line.place, *row)).collect::<Vec<_>>()
        };
        let dots = dots_of(&crossings);

        // A path through letters and markers finds ink too, but no smooth line.
        let kink = |[before, here, after]: &[Point; 3]| (*here - *before).cross((*after - *before).normalize()).abs();
        let smooth = dots.array_windows().filter(|three| kink(three) < 1.0).count();
        if (smooth as f64) < LEAST_SEEN * rows as f64 {
            return None;
        }
        let miss =
            |&(index, point): &(usize, Point)| (index, distance_from(&dots, point, axis) * rough.pixels_per_dot());
        keep_unmerged(&mut crossings);
        let pixels = dots_of(&crossings).into_iter().map(|dot| rough.pixel(dot)).collect();
        Some(FollowedLine {
            line: MeasuredLine { axis, place, has_value: true, scatter: LEAST_SCATTER, pixels },
            misses: points.iter().map(miss).collect(),
            slant: coordinate((*dots.last()? - dots[0]).to_point(), axis) / length,
        })
    }
}

/// What a path gains in a row by passing `line` at `column`.
fn reward_of(line: Ridge, column: usize) -> f32 {
    // These small terms only decide between clear lines, and centre the path on its line.
    const FOR_DARKNESS: f32 = 0.05;
    const FOR_DISTANCE: f32 = 0.1;
    let distance = (line.place - column as f64).abs() as f32;
    (line.height / CLEAR_LINE).min(1.0) + FOR_DARKNESS * line.height - FOR_DISTANCE * distance
}

/// What a path loses in each row for passing a point at this many click errors.
fn cost_of_miss(miss: f64) -> f32 {
    // The bound stays below what a line is worth, so that one beside a point is still found.
    const MOST: f64 = 0.3;
    // No ink makes up for this cost.
    const FORBIDDEN: f32 = 1e3;
    if miss > WARNING_REACH { FORBIDDEN } else { (0.1 * miss * miss).min(MOST) as f32 }
}

/// How far `point` lies along `axis` from the line through the nearest of `dots`.
fn distance_from(dots: &[Point], point: Point, axis: usize) -> f64 {
    const NEAREST: usize = 9;
    let mut near: Vec<Vec2> = dots.iter().map(|&dot| dot - point).collect();
    near.sort_by(|a, b| a.hypot2().total_cmp(&b.hypot2()));
    let near: Vec<[f64; 2]> =
        near.iter().take(NEAREST).map(|arm| [1 - axis, axis].map(|axis| coordinate(arm.to_point(), axis))).collect();
    super::intercept(&near).or(median(near.iter().map(|[_, across]| *across))).map_or(f64::INFINITY, f64::abs)
}
