//! From what was seen of a curve to its verdict.

use std::ops::Range;

use kurbo::Point;

use super::course::{Course, CurveStation, STRIDE};
use super::placing::PlacedChart;
use super::tracing::{Observation, Stroke, runs};
use crate::compare::Verdict;
use crate::compare::curve::upright_factor;
use crate::sorting::SortBy;

/// The longest stretch that may go unseen, as a share of the chart's longer side: 10 mm on A4.
const LONGEST_UNSEEN: f64 = 0.04;
/// So many times as long may lie under a label.
const LONGEST_LABEL: f64 = 4.0;
/// So many times as long may lie along a grid line, if the curve is seen to join it and to leave it.
const LONGEST_ALONG_LINE: f64 = 1.5;
/// With fewer stations inside the frame, a curve is too short to seek.
const FEWEST_STATIONS: usize = 12;
/// A curve of which less is found is not there.
const LEAST_FOUND: f64 = 0.2;

/// Gives the curves of one chart their verdicts. Its lengths are in dots.
pub(super) struct Judge<'a> {
    placed: &'a PlacedChart,
    /// The length of the y axis.
    pub(super) height: f64,
    pub(super) tolerance: f64,
    pub(super) longest_unseen: f64,
}

/// A place where the drawn curve was seen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measurement {
    pub(super) drawn: Point,
    pub(super) expected: Point,
    /// How far it lies above the true curve, in per cent of the axis height.
    pub(super) deviation: f64,
    /// How far the fit may be wrong about that.
    pub(super) uncertainty: f64,
}

/// Why a curve is unclear.
#[derive(Clone, Debug)]
pub(super) enum Doubt {
    /// The curve was not seen at these stations. What is there instead is `None` if they lie beyond the image.
    Unseen(Range<usize>, Option<Observation>),
    /// Hardly any of it lies in the open.
    Hidden,
    /// It is longer than can be followed.
    TooLong,
    /// Its deviation cannot be told from the tolerance.
    Borderline(Measurement),
}

pub(super) struct Judgement {
    pub(super) verdict: Verdict,
    pub(super) measurements: Vec<Measurement>,
    /// Where a curve that was found lies farthest off.
    pub(super) worst: Option<Measurement>,
    /// The share that was found, of the length on which nothing hides the curve.
    pub(super) found: f64,
    /// The longest unseen stretch comes first. A curve that differs can have them too.
    pub(super) doubts: Vec<Doubt>,
}

impl<'a> Judge<'a> {
    /// `tolerance` is in per cent of the axis height.
    pub(super) fn new(placed: &'a PlacedChart, tolerance: f64) -> Self {
        let (scales, y) = (&placed.fit.calibration.scales, placed.axes[1]);
        let height = scales.place(1, y.high) - scales.place(1, y.low);
        Self {
            placed,
            height,
            tolerance: tolerance / 100.0 * height,
            longest_unseen: LONGEST_UNSEEN * scales.longer_side(),
        }
    }

    pub(super) fn judge(&self, course: &Course, stroke: &Stroke) -> Judgement {
        let (found, tolerance) = (found_share(stroke), 100.0 * self.tolerance / self.height);
        let without_ink =
            |verdict: Verdict| Judgement { verdict, measurements: Vec::new(), worst: None, found, doubts: Vec::new() };
        if course.stations.iter().filter(|station| course.is_clear_of_frame(station.point)).count() < FEWEST_STATIONS {
            return without_ink(Verdict::Outside);
        } else if !self.is_there(course, stroke) {
            return without_ink(Verdict::NotFound);
        }
        let measurements = self.measurements(course, stroke);
        let mut doubts = self.unseen(course, stroke);
        // A curve differs only if it does so with the uncertainty taken off, and agrees only with it added.
        let differs = farthest(&measurements, -1.0).is_some_and(|(_, least)| least > tolerance);
        let borderline = farthest(&measurements, 1.0).filter(|&(_, most)| most > tolerance && !differs);
        doubts.extend(borderline.map(|(measurement, _)| Doubt::Borderline(measurement)));
        let verdict = if differs {
            Verdict::Differs
        } else if doubts.is_empty() {
            Verdict::Agrees
        } else {
            Verdict::Unclear
        };
        let worst = farthest(&measurements, 0.0).map(|(measurement, _)| measurement);
        Judgement { verdict, worst, measurements, found, doubts }
    }

    /// Whether enough of the curve was found, or too little of its place is open to tell.
    pub(super) fn is_there(&self, course: &Course, stroke: &Stroke) -> bool {
        let blank = stroke.observations.iter().filter(|&&observation| observation == Observation::Blank).count();
        found_share(stroke) >= LEAST_FOUND
            || (blank as f64 * STRIDE < self.longest_unseen && 2 * blank < course.stations.len())
    }

    pub(super) fn is_whole(&self, course: &Course, stroke: &Stroke) -> bool {
        self.unseen(course, stroke).is_empty()
    }

    fn measurements(&self, course: &Course, stroke: &Stroke) -> Vec<Measurement> {
        let calibration = &self.placed.fit.calibration;
        let measurement = |(station, observation): (&CurveStation, &Observation)| {
            let by_lines = observation.offset()?;
            // A misplaced grid line is not the curve's fault, whether the draughtsman went by it or not.
            let by_even_division = by_lines + calibration.misplacement(station.point, station.normal);
            let offset = if by_lines.abs() < by_even_division.abs() { by_lines } else { by_even_division };
            let per_cent = 100.0 / self.height * upright_factor(station.normal.x / station.normal.y);
            Some(Measurement {
                drawn: station.beside(by_lines),
                expected: station.point,
                deviation: offset * per_cent,
                uncertainty: calibration.uncertainty(station.point, station.normal) * per_cent,
            })
        };
        course.stations.iter().zip(&stroke.observations).filter_map(measurement).collect()
    }

    /// Whether the curve is on its way out of the tolerance where it goes out of sight.
    fn is_leaving(&self, offsets: &[f64], gap: &Range<usize>) -> bool {
        // Its way is taken over so many stations, and carried on for as many.
        const WAY: usize = 10;
        let leaves = |edge: usize, earlier: usize| {
            offsets.get(edge).zip(offsets.get(earlier)).is_some_and(|(edge, earlier)| {
                (2.0 * edge - earlier).abs() > self.tolerance && (edge - earlier).abs() > self.tolerance / 4.0
            })
        };
        leaves(gap.start.wrapping_sub(1), gap.start.wrapping_sub(1 + WAY)) || leaves(gap.end, gap.end + WAY)
    }

    /// The stretches that were not measured, and have no excuse.
    fn unseen(&self, course: &Course, stroke: &Stroke) -> Vec<Doubt> {
        let (observations, longest) = (&stroke.observations, self.longest_unseen / STRIDE);
        let is_in_image = |station: usize| {
            self.placed.picture.contains(self.placed.fit.calibration.pixel(course.stations[station].point))
        };
        let mut stretches: Vec<(Range<usize>, Option<Observation>)> = Vec::new();
        for gap in runs(observations.len(), &|station| !observations[station].is_found()) {
            let count = |stations: &Range<usize>, observation: Observation| {
                observations[stations.clone()].iter().filter(|&&other| other == observation).count() as f64
            };
            let open = most_open(observations, gap.clone());
            let is_along_line = count(&open, Observation::GridLine) > count(&open, Observation::Blank);
            let is_inside = gap.start > 0 && gap.end < observations.len();
            let allowance = if is_along_line && is_inside { LONGEST_ALONG_LINE } else { 1.0 };
            if open.len() as f64 > longest * allowance {
                let observation = if is_along_line { Observation::GridLine } else { Observation::Blank };
                stretches.push((open.clone(), is_in_image(open.start.midpoint(open.end)).then_some(observation)));
            } else if count(&gap, Observation::Label) > LONGEST_LABEL * longest
                || self.is_leaving(&stroke.offsets, &gap)
            {
                stretches.push((gap, Some(Observation::Label)));
            }
        }
        stretches.sort_by_rank(|(stations, _)| std::cmp::Reverse(stations.len()));
        let mut doubts: Vec<Doubt> =
            stretches.into_iter().map(|(stations, observation)| Doubt::Unseen(stations, observation)).collect();
        let seen = observations.iter().filter(|observation| observation.is_found()).count();
        if doubts.is_empty() && (seen as f64) < longest.min(observations.len() as f64 / 2.0) {
            doubts.push(Doubt::Hidden);
        }
        if course.is_cut_short {
            doubts.push(Doubt::TooLong);
        }
        doubts
    }
}

/// The measurement that lies farthest off, and how far, with this multiple of its uncertainty added to each.
fn farthest(measurements: &[Measurement], uncertainties: f64) -> Option<(Measurement, f64)> {
    let size = |measurement: &Measurement| measurement.deviation.abs() + uncertainties * measurement.uncertainty;
    let farthest = measurements.iter().max_by(|a, b| size(a).total_cmp(&size(b)))?;
    Some((*farthest, size(farthest)))
}

/// The share of the curve that was found, of the length on which nothing hides it.
fn found_share(stroke: &Stroke) -> f64 {
    let found = stroke.observations.iter().filter(|observation| observation.is_found()).count() as f64;
    let blank = stroke.observations.iter().filter(|&&observation| observation == Observation::Blank).count() as f64;
    found / (found + blank).max(1.0)
}

/// The part of `gap` in which blank paper and grid lines most outweigh the labels and neighbours, by Kadane's method.
fn most_open(observations: &[Observation], gap: Range<usize>) -> Range<usize> {
    let (mut best, mut best_sum) = (gap.start..gap.start, 0.0);
    let (mut start, mut sum) = (gap.start, 0.0);
    for station in gap {
        sum += match observations[station] {
            Observation::Blank | Observation::GridLine => 1.0,
            _ => -1.0,
        };
        if sum <= 0.0 {
            (start, sum) = (station + 1, 0.0);
        } else if sum > best_sum {
            (best, best_sum) = (start..station + 1, sum);
        }
    }
    best
}
