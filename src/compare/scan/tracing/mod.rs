//! Traces all curves of a chart, so that no two take the same ink.
//!
//! Each is first sought close to its true place. Those that are not wholly there are then sought farther off, in
//! the ink that the others have left.

mod grid;
mod ink;
mod pen;
mod series;
mod strip;
mod stroke;

use kurbo::Point;

use ink::ChartInk;
use pen::DrawnPen;
pub(super) use series::runs;
use strip::InkStrip;
use stroke::{CurveSearch, LETTER_REACH};
pub(super) use stroke::{Observation, Stroke};

use super::course::{Course, STRIDE};
use super::nearest_curves::NearestCurves;
use super::placing::PlacedChart;
use super::verdict::Judge;
use crate::parallel;
use crate::sorting::SortBy;

/// Ink is sought this far to either side of a true curve, as a share of the chart's height.
const REACH: f64 = 0.05;
/// A stroke with more stations than this on the ink of another is sought again.
const MOST_CONTESTED: usize = 3;
/// The pen is measured on at most so many curves.
const PEN_SAMPLES: usize = 12;
/// The first search reaches as far as the tolerance, but at least and at most so many dots.
const LEAST_NEAR: f64 = 6.0;
const MOST_NEAR: f64 = 10.0;
/// The second search reaches at least and at most so many dots.
const LEAST_REACH: f64 = 30.0;
const MOST_REACH: f64 = 300.0;

/// The stroke of each curve.
pub(super) fn trace(placed: &PlacedChart, judge: &Judge) -> Vec<Stroke> {
    let (courses, near) = (&placed.courses, judge.tolerance.clamp(LEAST_NEAR, MOST_NEAR));
    let widest_reach = (REACH * judge.height).max(2.0 * judge.tolerance).clamp(LEAST_REACH, MOST_REACH);
    let ink = ChartInk::new(placed, widest_reach);
    let narrow_reach = near as usize + 3;
    let narrow_strip = |course: &Course| InkStrip::new(&ink, course, narrow_reach + LETTER_REACH);
    let some = parallel::map_chunks(courses, 1 + courses.len() / PEN_SAMPLES, |run| narrow_strip(&run[0]));
    let pen = DrawnPen::of_chart(&some, near);
    let longest_unseen = (judge.longest_unseen / STRIDE) as usize;
    let search = |index: usize, strip: &InkStrip, others: &NearestCurves, earlier: Option<&Stroke>| {
        let reach = if earlier.is_some() { strip.middle } else { narrow_reach };
        CurveSearch {
            index,
            course: &courses[index],
            strip,
            pen,
            reach,
            widest_reach,
            near,
            longest_unseen,
            others,
            earlier,
        }
        .stroke()
    };
    let narrow = |index: usize| search(index, &narrow_strip(&courses[index]), &placed.true_curves, None);
    let mut strokes: Vec<Stroke> = parallel::map_range(courses.len(), narrow);

    // A curve that comes near the edge of the first search may go on beyond it.
    let is_settled = |index: usize| {
        let stroke = &strokes[index];
        judge.is_whole(&courses[index], stroke) && stroke.offsets.iter().all(|offset| offset.abs() < near / 2.0)
    };
    let mut open: Vec<usize> = (0..courses.len()).filter(|&index| !is_settled(index)).collect();
    if open.is_empty() {
        return strokes;
    }
    let mut taken = NearestCurves::new(placed.fit.calibration.scales.dots);
    for (index, (course, stroke)) in courses.iter().zip(&strokes).enumerate() {
        if judge.is_there(course, stroke) {
            taken.add_curve(index, ink_of(course, stroke));
        }
    }
    while !open.is_empty() {
        let wide = |index: usize| {
            let strip = InkStrip::new(&ink, &courses[index], widest_reach as usize);
            (index, search(index, &strip, &taken, Some(&strokes[index])))
        };
        let mut found: Vec<(usize, Stroke)> = parallel::map(&std::mem::take(&mut open), |&index| wide(index));
        // A stroke that is drawn out of place goes to the curve that it fits best, and the others look again.
        found.sort_by_number(|(_, stroke)| -merit(stroke, widest_reach));
        for (rank, (index, stroke)) in found.into_iter().enumerate() {
            let is_taken = |dot: Point| taken.distance_to_other(index, dot) < pen.width / 2.0;
            if rank > 0 && seen_dots(&courses[index], &stroke).filter(|&dot| is_taken(dot)).count() > MOST_CONTESTED {
                open.push(index);
                continue;
            }
            if judge.is_there(&courses[index], &stroke) {
                taken.add_curve(index, ink_of(&courses[index], &stroke));
            }
            strokes[index] = stroke;
        }
    }
    strokes
}

/// Where a curve's own ink was seen.
fn seen_dots(course: &Course, stroke: &Stroke) -> impl Iterator<Item = Point> {
    let stations = course.stations.iter().zip(&stroke.observations);
    stations.filter_map(|(station, observation)| Some(station.beside(observation.offset()?)))
}

/// Where a curve was seen or lies hidden, as points half a stride apart.
fn ink_of(course: &Course, stroke: &Stroke) -> Vec<Point> {
    let mut points = Vec::new();
    for ((station, &offset), observation) in course.stations.iter().zip(&stroke.offsets).zip(&stroke.observations) {
        if !matches!(observation, Observation::Blank | Observation::Label) {
            let point = station.beside(offset);
            points.extend([point, point + station.forward() * (STRIDE / 2.0)]);
        }
    }
    points
}

/// The share that was seen out of its place, counting less the farther off it lies.
fn merit(stroke: &Stroke, reach: f64) -> f64 {
    let offsets = stroke.observations.iter().filter_map(|observation| observation.offset());
    let seen = offsets.filter(|offset| offset.abs() > LEAST_NEAR / 2.0);
    seen.map(|offset| 1.0 - 0.9 * (offset.abs() / reach).sqrt()).sum::<f64>() / stroke.observations.len().max(1) as f64
}
