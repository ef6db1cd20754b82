//! Follows one curve through its strip, and says for each station what is there.

use std::ops::Range;

use super::pen::DrawnPen;
use super::series::{drop_spikes, filled, runs, smoothed, window};
use super::strip::InkStrip;
use crate::compare::scan::course::{Course, STRIDE};
use crate::compare::scan::nearest_curves::NearestCurves;
use crate::compare::scan::path::best_path;
use crate::compare::scan::raster::Raster;
use crate::compare::statistics::{mean, quantile};

/// What a path pays for a change of its slope. A station of ink is worth 1.
const BENDING: f32 = 0.3;
/// What it pays in each station at 5 % of the axis height from the true curve. So of two strokes the nearer one wins.
const DISTANCE_COST: f32 = 0.35;
/// What a station is worth under another curve.
const UNDER_NEIGHBOUR: f32 = 0.15;
/// What a station is worth on top of its ink, where the first search saw the curve.
const SEEN_BEFORE: f32 = 0.3;
/// Ink with this share of the pen's opacity counts in full, so that a dash is worth as much as a heavy line.
const FULL_INK: f32 = 0.6;
/// What a station is worth for having ink in full.
const FOR_INK: f32 = 0.9;
/// What it is worth for each unit of opacity. This small part centres the path on its line.
const FOR_OPACITY: f32 = 0.2;
/// Half the height of a label, in dots.
pub(super) const LETTER_REACH: usize = 18;
/// The change along a curve that one stroke of a letter makes, for ink of opacity 1.
const LETTER_STROKE: f32 = 12.0;
/// The gap between two dashes takes at most this many stations.
const DASH_GAP: usize = 6;
/// So many stations at the end of a stroke are not measured.
const END: usize = 2;

/// What is at a station.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Observation {
    /// The drawn curve, so many dots along the station's normal.
    Ink(f64),
    /// The gap between two dashes, or a line that crosses.
    Gap,
    /// Letters, a mark or a blot.
    Label,
    /// Another curve, or the frame.
    Neighbour,
    /// A line of the grid that is heavy enough to hide the curve.
    GridLine,
    /// Bare paper.
    Blank,
}

impl Observation {
    /// Whether the curve is there, which it is between its dashes too.
    pub(crate) fn is_found(self) -> bool {
        matches!(self, Self::Ink(_) | Self::Gap)
    }

    pub(crate) fn offset(self) -> Option<f64> {
        if let Self::Ink(offset) = self { Some(offset) } else { None }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Stroke {
    /// What is at each station.
    pub(crate) observations: Vec<Observation>,
    /// For each station, where the curve was seen or would be, in dots along the normal.
    pub(crate) offsets: Vec<f64>,
}

/// The search for one curve.
pub(super) struct CurveSearch<'a> {
    /// The index of the curve among those of the chart.
    pub(super) index: usize,
    pub(super) course: &'a Course,
    pub(super) strip: &'a InkStrip,
    pub(super) pen: DrawnPen,
    /// How many dots to each side it is sought now.
    pub(super) reach: usize,
    /// How many dots to each side it is sought at the most.
    pub(super) widest_reach: f64,
    /// So far from the true curve it counts as in its place.
    pub(super) near: f64,
    /// The longest stretch that may go unseen, in stations.
    pub(super) longest_unseen: usize,
    pub(super) others: &'a NearestCurves,
    /// The stroke of the first, narrow search. Without one, `others` are the true curves, and not their ink.
    pub(super) earlier: Option<&'a Stroke>,
}

impl CurveSearch<'_> {
    pub(super) fn stroke(&self) -> Stroke {
        let count = self.course.stations.len();
        if count == 0 {
            return Stroke::default();
        }
        let path = self.path();
        let pen = self.own_pen(&path);
        let is_beside_label = self.lettered(&path, Some(pen));
        let mut seen = self.find_ink(&path, pen, &is_beside_label);
        // Between close curves, a label has room only on its own.
        let is_on_label = self.lettered(&path, None);
        let is_lettered: Vec<bool> =
            is_beside_label.iter().zip(is_on_label).map(|(beside, on)| *beside || on).collect();
        let obstacles = |seen: &[Option<f64>]| -> Vec<Observation> {
            let offsets = filled(seen);
            (0..count).map(|station| self.obstacle(station, offsets[station], pen, is_lettered[station])).collect()
        };
        let on_path: Vec<Option<f64>> = path.iter().map(|&column| Some(self.offset(column))).collect();
        self.drop_strays(&mut seen, &obstacles(&on_path));
        let seen = smoothed(&seen);

        let mut observations: Vec<Observation> =
            seen.iter().zip(obstacles(&seen)).map(|(seen, obstacle)| seen.map_or(obstacle, Observation::Ink)).collect();
        close_short_gaps(&mut observations, &seen);
        Stroke { observations, offsets: filled(&seen) }
    }

    fn offset(&self, column: usize) -> f64 {
        column as f64 - self.strip.middle as f64
    }

    fn column(&self, offset: f64) -> usize {
        (offset + self.strip.middle as f64).round() as usize
    }

    /// Whether ink at this place is another curve's, or runs together with it.
    fn is_others(&self, station: usize, offset: f64) -> bool {
        let distance = self.others.distance_to_other(self.index, self.course.stations[station].beside(offset));
        distance < self.pen.width + 0.5 || (self.earlier.is_none() && distance < offset.abs())
    }

    /// The column of the likeliest stroke at each station.
    fn path(&self) -> Vec<usize> {
        let first = self.strip.middle - self.reach;
        let rewards = Raster::from_rows(2 * self.reach + 1, self.course.stations.len(), &|station, row| {
            let known = self.earlier.filter(|stroke| stroke.observations[station].is_found());
            for (column, reward) in (first..).zip(row) {
                let (offset, opacity) = (self.offset(column), self.strip.opacity.cell(column, station));
                let ink = (opacity / (FULL_INK * self.pen.opacity)).min(1.0) * FOR_INK + FOR_OPACITY * opacity;
                let is_known = known.is_some_and(|stroke| (stroke.offsets[station] - offset).abs() < 2.0);
                let own = if ink > UNDER_NEIGHBOUR && self.is_others(station, offset) { UNDER_NEIGHBOUR } else { ink };
                let bonus = if is_known { SEEN_BEFORE } else { 0.0 };
                *reward = own + bonus - DISTANCE_COST * (offset.abs() / self.widest_reach).sqrt() as f32;
            }
        });
        best_path(&rewards, BENDING).into_iter().map(|column| first + column).collect()
    }

    /// This curve's pen, which may be lighter or heavier than the chart's usual one.
    fn own_pen(&self, path: &[usize]) -> DrawnPen {
        // Its width stays within these multiples of the usual one, and its opacity above this share.
        const NARROWEST: f64 = 0.6;
        const WIDEST: f64 = 1.8;
        const PALEST: f32 = 0.5;
        let free = path.iter().enumerate().filter(|&(station, &column)| !self.is_others(station, self.offset(column)));
        let lines =
            free.filter_map(|(station, &column)| DrawnPen::at(self.strip, station, column as f64, self.pen.width));
        let own =
            DrawnPen::usual(lines.filter(|line| line.opacity > self.pen.faintest()).collect()).unwrap_or(self.pen);
        DrawnPen {
            width: own.width.clamp(NARROWEST * self.pen.width, WIDEST * self.pen.width),
            opacity: own.opacity.max(PALEST * self.pen.opacity),
        }
    }

    /// For each station, whether it is at a label: there the ink changes much from step to step.
    ///
    /// With a `pen`, its line along the path is left out, since dashes change too.
    fn lettered(&self, path: &[usize], pen: Option<DrawnPen>) -> Vec<bool> {
        // The changes are summed over so many stations to each side.
        const SUMMED: usize = 4;
        // A label has several strokes somewhere, and may end in a sign that has hardly one.
        const STROKES_SOMEWHERE: f32 = 1.6;
        const STROKES_AT_END: f32 = 0.4;
        let count = path.len();
        let changes: Vec<f32> = (0..count).map(|station| self.change_at(station, path, pen)).collect();
        let sums: Vec<f32> = (0..count).map(|station| changes[window(station, SUMMED, count)].iter().sum()).collect();
        // A rough grid leaves changes everywhere.
        let noise = 3.0 * quantile(sums.iter().copied(), 0.4).unwrap_or(0.0);
        let has = |strokes: f32, station: usize| sums[station] > strokes * LETTER_STROKE * self.pen.opacity + noise;
        let any_within =
            |reach: usize, strokes: f32, station: usize| window(station, reach, count).any(|near| has(strokes, near));
        let is_lettered =
            |station: usize| any_within(2, STROKES_AT_END, station) && any_within(DASH_GAP, STROKES_SOMEWHERE, station);
        (0..count).map(is_lettered).collect()
    }

    /// How much the ink around the path changes along the curve at a station, apart from the line of `pen` and other
    /// curves.
    fn change_at(&self, station: usize, path: &[usize], pen: Option<DrawnPen>) -> f32 {
        // A change by less than this share of the pen's opacity is noise.
        const NOISE: f32 = 0.3;
        let slope = path[(station + 1).min(path.len() - 1)].abs_diff(path[station.saturating_sub(1)]) as f64 / 2.0;
        // The line is left out with its blur, and more widely where it slants.
        let line = pen.map_or(0.0, |pen| pen.width / 2.0 + 2.5 + 1.5 * slope);
        let is_beside = |column: &usize| {
            let place = self.course.stations[station].beside(self.offset(*column));
            column.abs_diff(path[station]) as f64 >= line
                && self.others.distance_to_other(self.index, place) > self.pen.width + 1.0
        };
        let columns = window(path[station], LETTER_REACH, self.strip.opacity.width).filter(is_beside);
        let changes = columns.flat_map(|column| self.strip.changes(station, column));
        changes.map(|change| (change - NOISE * self.pen.opacity).max(0.0)).sum()
    }

    /// The greatest opacity at `column` and the two columns beside it.
    fn opacity_near(&self, station: usize, column: usize) -> f32 {
        window(column, 1, usize::MAX).map(|column| self.strip.opacity.cell(column, station)).fold(0.0, f32::max)
    }

    /// The offset of the middle of the line on the path at a station, if `pen` has drawn one that is no other's.
    fn line_on_path(&self, station: usize, path: &[usize], pen: DrawnPen) -> Option<f64> {
        // A line is a blot if it is wider than this multiple of the pen, and this many dots more.
        const BLOT_FACTOR: f64 = 1.7;
        const BLOT_DOTS: f64 = 3.0;
        let column = path[station];
        let is_blot = |line: DrawnPen| line.width > BLOT_FACTOR * pen.width + BLOT_DOTS;
        if self.opacity_near(station, column) < pen.faintest()
            || DrawnPen::at(self.strip, station, column as f64, pen.width).is_none_or(is_blot)
        {
            return None;
        }
        let (before, after) = (path[station.saturating_sub(1)], path[(station + 1).min(path.len() - 1)]);
        let slope = (after as f64 - before as f64) / (2.0 * STRIDE);
        let slant = (2.0 * slope).round().clamp(-1.0, 1.0) as isize;
        let offset =
            self.strip.middle_of_line(station, column, slant, pen.width, pen.opacity) - self.strip.middle as f64;
        let is_own = !self.is_others(station, offset)
            && self.course.is_clear_of_frame(self.course.stations[station].beside(offset));
        is_own.then_some(offset)
    }

    /// The offset of the curve's own ink at each station.
    fn find_ink(&self, path: &[usize], pen: DrawnPen, is_lettered: &[bool]) -> Vec<Option<f64>> {
        // A line is broken where it has less than this share of its pen's opacity.
        const UNBROKEN: f32 = 0.7;
        let count = path.len();
        let mut seen: Vec<Option<f64>> = (0..count).map(|station| self.line_on_path(station, path, pen)).collect();
        // In a label, the curve is what runs through unbroken, or in line with the ink on both sides.
        let outside_labels: Vec<Option<f64>> =
            seen.iter().zip(is_lettered).map(|(seen, is_lettered)| seen.filter(|_| !is_lettered)).collect();
        let in_line = filled(&outside_labels);
        for label in runs(count, &|station| is_lettered[station]) {
            if label.clone().any(|station| self.opacity_near(station, path[station]) < UNBROKEN * pen.opacity) {
                for station in label {
                    seen[station] = seen[station].filter(|offset| (offset - in_line[station]).abs() < 1.0);
                }
            }
        }
        drop_spikes(&mut seen);
        // Where a curve ends, its last ink is often another line's too.
        for gap in runs(count, &|station| seen[station].is_none()).into_iter().filter(|gap| gap.len() > 2 * DASH_GAP) {
            seen[gap.start.saturating_sub(END)..(gap.end + END).min(count)].fill(None);
        }
        // A speck has no ink before and behind it.
        let has_company =
            |station: usize| seen[window(station, 2 * DASH_GAP, count)].iter().flatten().count() > DASH_GAP;
        (0..count).map(|station| seen[station].filter(|_| has_company(station))).collect()
    }

    /// Drops each piece that is not shown to be this curve: by lying in its place, or by following it for long.
    fn drop_strays(&self, seen: &mut [Option<f64>], on_path: &[Observation]) {
        // A piece passes by if it gets out to the first share of the reach, and lies beyond the second on average.
        const AT_THE_SIDE: f64 = 0.85;
        const FAR_OFF: f64 = 0.25;
        let count = seen.len();
        let mut is_joined = vec![true; count];
        for gap in runs(count, &|station| seen[station].is_none()) {
            if on_path[gap.clone()].iter().filter(|&&observation| observation == Observation::Blank).count()
                > 2 * DASH_GAP
            {
                is_joined[gap].fill(false);
            }
        }
        for piece in runs(count, &|station| is_joined[station]) {
            let distances: Vec<f64> = seen[piece.clone()].iter().flatten().map(|offset| offset.abs()).collect();
            let near = distances.iter().filter(|&&distance| distance < self.near).count();
            let is_in_place = 2 * near > distances.len() || near > self.longest_unseen;
            // A curve that was not described comes in from the side.
            let passes_by = distances.iter().any(|&distance| distance > AT_THE_SIDE * self.widest_reach)
                && mean(distances.iter().copied()) > FAR_OFF * self.widest_reach;
            let follows_for_long = 3 * piece.len() >= count && 4 * distances.len() >= piece.len();
            if passes_by || !(is_in_place || follows_for_long) {
                seen[piece].fill(None);
            }
        }
    }

    /// Whether no paper shows between the lines here, as in the shadow of a binding.
    fn is_black(&self, station: usize) -> bool {
        self.strip.opacity.row(station).iter().all(|&opacity| opacity > self.pen.faintest())
    }

    /// What would hide the curve at this place.
    fn obstacle(&self, station: usize, offset: f64, pen: DrawnPen, is_lettered: bool) -> Observation {
        // A grid line hides the curve if it has this share of the pen's opacity.
        const HIDING: f32 = 0.75;
        // Ink that is this many times as wide as the pen is not the curve's alone.
        const TOO_WIDE: f64 = 1.5;
        let (strip, columns) = (self.strip, window(self.column(offset), 1, self.strip.opacity.width));
        let is_dark = |value: fn(&InkStrip, usize, usize) -> f32| {
            columns.clone().any(|column| value(strip, station, column) > HIDING * pen.opacity)
        };
        let is_inked = columns.clone().any(|column| strip.opacity.cell(column, station) > pen.faintest());
        let is_blot = || {
            DrawnPen::at(strip, station, self.column(offset) as f64, pen.width)
                .is_none_or(|line| line.width > TOO_WIDE * pen.width)
        };
        let place = self.course.stations[station].beside(offset);
        let is_crowded = self.others.distance_to_other(self.index, place).is_finite();
        if !self.course.is_clear_of_frame(place) {
            Observation::Neighbour
        } else if is_lettered || (is_inked && is_blot() && (!is_crowded || self.is_black(station))) {
            Observation::Label
        } else if is_inked && is_crowded {
            Observation::Neighbour
        } else if is_dark(InkStrip::grid) && is_dark(InkStrip::darkness) {
            if self.is_others(station, offset) { Observation::Neighbour } else { Observation::GridLine }
        } else {
            Observation::Blank
        }
    }
}

/// Takes short stretches in which nothing was `seen` for gaps between dashes, or for the neighbour on both their sides.
fn close_short_gaps(observations: &mut [Observation], seen: &[Option<f64>]) {
    let count = seen.len();
    let is_short = |run: &Range<usize>| run.len() <= DASH_GAP && run.start > 0 && run.end < count;
    for run in runs(count, &|station| seen[station].is_none()) {
        if is_short(&run) || run.len() <= END {
            observations[run].fill(Observation::Gap);
        }
    }
    for run in runs(count, &|station| observations[station] == Observation::Blank).into_iter().filter(is_short) {
        if observations[run.start - 1] == Observation::Neighbour && observations[run.end] == Observation::Neighbour {
            observations[run].fill(Observation::Neighbour);
        }
    }
}
