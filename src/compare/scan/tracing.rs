//! Traces all curves of a chart, so that no two take the same ink.

use rayon::prelude::*;

use super::calibration::Calibration;
use super::course::Course;
use super::ink::Ink;
use super::owners::Owners;
use super::path::best_path;
use super::picture::Picture;
use super::strip::{MERGING, Strip};
use super::stroke::{Stroke, Surroundings};

/// Ink is sought this far to either side of a true curve, as a share of the chart's height.
const REACH: f64 = 0.05;
/// A curve of which less is found is not there.
pub(super) const LEAST_FOUND: f64 = 0.5;

/// The stroke of each of `courses`.
pub(super) fn trace(picture: &Picture, calibration: &Calibration, courses: &[Course]) -> Vec<Stroke> {
    let around = |radius: f64| {
        let mut owners = Owners::new(calibration.dots, radius);
        for (index, course) in courses.iter().enumerate() {
            owners.claim(index, course.stations.iter().map(|station| station.point));
        }
        owners
    };
    let (on_curves, around_curves) = rayon::join(|| around(MERGING), || around(2.0 * MERGING));
    let ink = Ink::new(picture, calibration, courses, &around_curves);
    let reach = (REACH * calibration.dots[1]).max(30.0) as i32;

    let first_look = |(index, course): (usize, &Course)| {
        let mut strip = Strip::new(&ink, course, reach);
        strip.yield_to(&on_curves, index, course);
        let path = best_path(&strip, reach);
        (path.score / path.marks.len().max(1) as f64, index, strip)
    };
    let mut strips: Vec<(f64, usize, Strip)> = courses.par_iter().enumerate().map(first_look).collect();
    // A stroke that is drawn out of place goes to the curve that it fits best.
    strips.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut taken = Owners::new(calibration.dots, MERGING);
    let mut strokes: Vec<Stroke> = courses.iter().map(|_| Stroke::default()).collect();
    for (_, index, mut strip) in strips {
        let course = &courses[index];
        strip.yield_to(&taken, index, course);
        let surroundings = Surroundings { index, course, ink: &ink, around_curves: &around_curves };
        let stroke = Stroke::new(&best_path(&strip, reach), &strip, &surroundings);
        if stroke.is_passing_by(reach) {
            continue;
        } else if stroke.found >= LEAST_FOUND {
            taken.claim(index, stroke.sightings.iter().map(|sighting| sighting.drawn));
        }
        strokes[index] = stroke;
    }
    strokes
}
