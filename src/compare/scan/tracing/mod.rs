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
use rayon::prelude::*;

use ink::ChartInk;
use pen::DrawnPen;
pub(super) use series::runs;
use strip::InkStrip;
use stroke::{LETTER_REACH, CurveSearch};
pub(super) use stroke::{Observation, Stroke};

use super::course::{Course, STRIDE, CurveStation};
use super::nearest_curves::NearestCurves;
use super::placing::PlacedChart;
use super::verdict::Judge;

/// Ink is sought this far to either side of a true curve, as a share of the chart's height.
const REACH: f64 = 0.05;
/// A stroke with more stations than this on the ink of another is sought again.
const MOST_CONTESTED: usize = 3;
/// The pen is measured on at most so many curves.
const PEN_SAMPLES: usize = 12;
/// The first search keeps within these many dots, whatever the tolerance.
const NEAR: (f64, f64) = (6.0, 10.0);

/// The stroke of each curve.
pub(super) fn trace(placed: &PlacedChart, judge: &Judge) -> Vec<Stroke> {
    let (courses, near) = (&placed.courses, judge.tolerance.clamp(NEAR.0, NEAR.1));
    let widest_reach = (REACH * judge.height).max(2.0 * judge.tolerance).clamp(30.0, 300.0);
    let ink = ChartInk::new(placed, widest_reach);
    let narrow_reach = near as usize + 3;
    let narrow_strip = |course: &Course| InkStrip::new(&ink, course, narrow_reach + LETTER_REACH);
    let some: Vec<InkStrip> = courses.par_iter().step_by(1 + courses.len() / PEN_SAMPLES).map(narrow_strip).collect();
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
    let narrow = |(index, course): (usize, &Course)| search(index, &narrow_strip(course), &placed.true_curves, None);
    let mut strokes: Vec<Stroke> = courses.par_iter().enumerate().map(narrow).collect();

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
    for (index, stroke) in strokes.iter().enumerate().filter(|(index, stroke)| judge.is_there(&courses[*index], stroke))
    {
        taken.add_curve(index, ink_of(&courses[index], stroke));
    }
    while !open.is_empty() {
        let wide = |index: usize| {
            let strip = InkStrip::new(&ink, &courses[index], widest_reach as usize);
            (index, search(index, &strip, &taken, Some(&strokes[index])))
        };
        let mut found: Vec<(usize, Stroke)> = open.par_drain(..).map(wide).collect();
        // A stroke that is drawn out of place goes to the curve that it fits best, and the others look again.
        found.sort_by(|a, b| merit(&b.1, widest_reach).total_cmp(&merit(&a.1, widest_reach)));
        for (rank, (index, stroke)) in found.into_iter().enumerate() {
            let seen = courses[index]
                .stations
                .iter()
                .zip(&stroke.observations)
                .filter_map(|(station, observation)| Some(station.beside(observation.offset()?)));
            if rank > 0
                && seen.filter(|&dot| taken.distance_to_other(index, dot) < pen.width / 2.0).count() > MOST_CONTESTED
            {
                open.push(index);
                continue;
            } else if judge.is_there(&courses[index], &stroke) {
                taken.add_curve(index, ink_of(&courses[index], &stroke));
            }
            strokes[index] = stroke;
        }
    }
    strokes
}

/// Where a curve was seen, or lies hidden.
fn ink_of(course: &Course, stroke: &Stroke) -> Vec<Point> {
    let stations = course.stations.iter().zip(&stroke.offsets).zip(&stroke.observations);
    let inked = stations.filter(|(_, observation)| !matches!(observation, Observation::Blank | Observation::Label));
    let two_points = |((station, &offset), _): ((&CurveStation, &f64), _)| {
        [station.beside(offset), station.beside(offset) + station.forward() * (STRIDE / 2.0)]
    };
    inked.flat_map(two_points).collect()
}

/// The share that was seen out of its place, counting less the farther off it lies.
fn merit(stroke: &Stroke, reach: f64) -> f64 {
    let seen = stroke.observations.iter().filter_map(|observation| observation.offset()).filter(|offset| offset.abs() > NEAR.0 / 2.0);
    seen.map(|offset| 1.0 - 0.9 * (offset.abs() / reach).sqrt()).sum::<f64>() / stroke.observations.len().max(1) as f64
}
