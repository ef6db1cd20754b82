//! Judges a path: which of its marks are the drawn curve, and how much of the curve they make.

use std::ops::Range;

use kurbo::Point;

use super::course::Course;
use super::ink::Ink;
use super::owners::Owners;
use super::path::{Path, SWERVE};
use super::strip::{Kind, MERGING, Mark, Strip};
use crate::compare::curve::upright_factor;
use crate::compare::statistics::median;

/// No letter has a stroke that is this many stations long.
const LONG_RUN: usize = 12;
/// A label is shorter than this many stations.
const LABEL_LENGTH: usize = 50;
/// Half the height of a label, in dots.
const LETTER_REACH: f64 = 14.0;
/// A dashed line's gap or a crossing line takes at most this many stations.
const GAP: usize = 4;

/// A place where the drawn curve was seen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub(super) drawn: Point,
    pub(super) expected: Point,
    /// In dots, upward.
    pub(super) deviation: f64,
}

#[derive(Default)]
pub(super) struct Stroke {
    pub(super) sightings: Vec<Sighting>,
    /// The share that was found, of the length on which nothing else hides the curve.
    pub(super) found: f64,
}

/// One true curve among the others.
pub(super) struct Surroundings<'a> {
    pub(super) index: usize,
    pub(super) course: &'a Course,
    pub(super) ink: &'a Ink,
    /// Twice [`MERGING`] around each true curve.
    pub(super) around_curves: &'a Owners,
}

impl Stroke {
    pub(super) fn new(path: &Path, strip: &Strip, around: &Surroundings) -> Self {
        let stations = &around.course.stations;
        let is_lettered = lettered(path, strip);
        let own = own_marks(path, &is_lettered);
        let offsets = |range: Range<usize>| own[range].iter().flatten().map(|mark| mark.offset);
        let sighting = |(index, mark): (usize, &Option<Mark>)| {
            let (station, mark) = (stations[index], (*mark)?);
            let offset = median(offsets(window(index, 4, own.len())))?;
            // The middle of a curve that touches a grid line is uncertain by about a dot.
            let certain = if mark.is_blurred { offset.signum() * (offset.abs() - 1.0).max(0.0) } else { offset };
            Some(Sighting {
                drawn: station.point + station.normal * offset,
                expected: station.point,
                deviation: certain * upright_factor(station.normal.x / station.normal.y),
            })
        };

        let is_seen = |index: usize| {
            let near = window(index, GAP, own.len());
            offsets(near.start..index + 1).next().is_some() && offsets(index..near.end).next().is_some()
        };
        let is_crowded = |index: usize| {
            let is_shared = path.marks[index].is_some_and(|mark| mark.kind == Kind::Shared);
            is_shared || around.around_curves.has_other_than(around.index, stations[index].point)
        };
        let is_on_grid = |index: usize| {
            let grid = |aside: f64| around.ink.grid_at(stations[index].point + stations[index].normal * aside);
            grid(-2.0).max(grid(0.0)).max(grid(2.0)) > around.ink.faintest_curve
        };
        let is_open =
            |&index: &usize| is_seen(index) || !(is_lettered[index] || is_crowded(index) || is_on_grid(index));
        let open: Vec<usize> = (0..stations.len()).filter(is_open).collect();
        let found = if open.len() >= LONG_RUN.max(stations.len() / 20) {
            open.iter().filter(|&&index| is_seen(index)).count() as f64 / open.len() as f64
        } else {
            // It runs with others all the way, so that their ink must do for it.
            let is_inked = |&index: &usize| {
                let station = stations[index];
                let (darkness, grid) = (around.ink.darkness.at(station.point), around.ink.grid_at(station.point));
                is_lettered[index] || darkness - grid > 0.7 * around.ink.faintest_curve
            };
            (0..stations.len()).filter(is_inked).count() as f64 / stations.len().max(1) as f64
        };
        Self { sightings: own.iter().enumerate().filter_map(sighting).collect(), found }
    }

    /// Whether it keeps well away and leaves the strip of this `reach`: a curve that was not described.
    pub(super) fn is_passing_by(&self, reach: i32) -> bool {
        let distances = || self.sightings.iter().map(|sighting| sighting.deviation.abs() / f64::from(reach));
        distances().any(|share| share > 0.85) && median(distances()) > Some(0.25)
    }

    pub(super) fn worst(&self) -> Option<Sighting> {
        self.sightings.iter().copied().max_by(|a, b| a.deviation.abs().total_cmp(&b.deviation.abs()))
    }
}

fn window(middle: usize, reach: usize, length: usize) -> Range<usize> {
    middle.saturating_sub(reach)..(middle + reach + 1).min(length)
}

/// For each station, whether it is at a label: there a cut meets several lines that nothing explains.
fn lettered(path: &Path, strip: &Strip) -> Vec<bool> {
    let mut offset = path.marks.iter().flatten().next().map_or(0.0, |mark| mark.offset);
    let is_cluttered = |(marks, taken): (&Vec<Mark>, &Option<Mark>)| {
        offset = taken.map_or(offset, |mark| mark.offset);
        marks
            .iter()
            .filter(|mark| mark.kind == Kind::Free && (mark.offset - offset).abs() < LETTER_REACH + MERGING)
            .count()
            > 1
    };
    let cluttered: Vec<bool> = strip.0.iter().zip(&path.marks).map(is_cluttered).collect();
    let count = |index: usize| cluttered[window(index, 6, cluttered.len())].iter().filter(|&&is| is).count();
    (0..cluttered.len()).map(|index| count(index) >= 3).collect()
}

/// The free marks that are part of a long clean run, or else lie in line with those around them.
fn own_marks(path: &Path, is_lettered: &[bool]) -> Vec<Option<Mark>> {
    let free = path
        .marks
        .iter()
        .enumerate()
        .filter_map(|(index, mark)| Some((index, mark.filter(|mark| mark.kind == Kind::Free)?)));
    let free: Vec<(usize, Mark)> = free.collect();
    let clean: Vec<(usize, Mark)> = free.iter().copied().filter(|&(index, _)| !is_lettered[index]).collect();
    let mut own = vec![None; path.marks.len()];
    let runs = clean.chunk_by(|a, b| b.0 - a.0 <= 3 && (b.1.offset - a.1.offset).abs() <= SWERVE * (b.0 - a.0) as f64);
    for &(index, mark) in runs.filter(|run| run.len() >= LONG_RUN).flatten() {
        own[index] = Some(mark);
    }
    for &(index, mark) in &free {
        let [start, end] = [index.saturating_sub(LABEL_LENGTH), index + LABEL_LENGTH]
            .map(|bound| clean.partition_point(|mark| mark.0 < bound));
        let usual =
            median(clean[start..end].iter().map(|(_, mark)| mark.offset)).filter(|_| end - start >= 2 * LONG_RUN);
        if (mark.offset - usual.unwrap_or(0.0)).abs() <= 1.5 {
            own[index] = Some(mark);
        }
    }
    own
}
