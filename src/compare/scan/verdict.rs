//! From what is drawn of a curve to its verdict.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::matching::{Account, Course, Cover, DrawnCurve, STRIDE, Sighting, SightingKind, count};
use super::placing::PlacedChart;
use super::raster::window;
use super::tracing::{Drawing, DrawnPen};
use crate::compare::Verdict;
use crate::compare::curve::{TrueCurve, upright_factor};
use crate::compare::statistics::median;
use crate::numeric::digits::shortest;

/// A curve must be seen, or missed, on this share of the chart's longer side before that counts: 10 mm on A4.
const LEAST_LENGTH: f64 = 0.04;
/// With fewer stations clear of the frame, a curve does not run inside it.
const FEWEST_STATIONS: usize = 12;
/// Nearer to the frame than this many dots, a curve's ink cannot be told from the frame's.
const FRAME_CLEARANCE: f64 = 6.0;
/// A curve of which less is found is not there.
const LEAST_FOUND: f64 = 0.2;
/// A line is placed to this share of a pixel, since programs draw their grids on whole pixels.
const PIXEL_UNCERTAINTY: f64 = 0.35;
/// The middle of a pen that is wider than this many dots is less sure.
const FINE_PEN: f64 = 5.0;

/// Gives the curves of one chart their verdicts.
pub(super) struct Judge<'a> {
    pub(super) placed: &'a PlacedChart,
    pub(super) drawing: &'a Drawing,
    /// In per cent of the axis height.
    pub(super) tolerance: f64,
    /// Whether the chart has curves that are not listed.
    pub(super) has_others: bool,
}

/// A place where the drawn curve was seen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measurement {
    pub(super) drawn: Point,
    pub(super) expected: Point,
    /// How far it lies above the true curve, in per cent of the axis height.
    pub(super) deviation: f64,
    /// How far the fit and the reading may be wrong about that.
    pub(super) uncertainty: f64,
}

/// Why a curve is unclear.
#[derive(Clone, Debug)]
pub(super) enum Doubt {
    /// The curve was not seen at these stations, and this is there instead.
    Unseen(Range<usize>, Cover),
    /// A stroke that may be its own leads to this place.
    Branch(Point),
    /// Hardly any of it lies in the open.
    Hidden,
    /// It is longer than can be followed.
    TooLong,
    /// Its deviation cannot be told from the tolerance.
    Borderline(Measurement),
}

pub(super) struct Judgement {
    pub(super) verdict: Verdict,
    /// They come by rising x.
    pub(super) measurements: Vec<Measurement>,
    /// Where a curve that was found lies farthest off.
    pub(super) worst: Option<Measurement>,
    /// The share that was found, of the length on which nothing hides the curve.
    pub(super) found: f64,
    /// A curve that differs can have them too.
    pub(super) doubts: Vec<Doubt>,
}

impl Judgement {
    /// Whether the curve is known not to be drawn in its place.
    pub(super) fn is_failure(&self) -> bool {
        matches!(self.verdict, Verdict::Differs | Verdict::NotFound)
    }
}

impl Judge<'_> {
    /// How many per cent of the axis height a dot is.
    pub(super) fn per_cent(&self) -> f64 {
        100.0 / self.placed.window().height()
    }

    /// Says so if the scan cannot show a difference as small as the tolerance, and names one that it can.
    pub(super) fn resolution_note(&self, judgements: &[&Judgement]) -> Option<String> {
        // Tracing blurs a line by about this many dots.
        const BLUR: f64 = 2.0;
        let pixel = 1.0 / self.placed.fit.calibration.pixels_per_dot();
        let pen = (self.drawing.pen.width.powi(2) - BLUR * BLUR).max(0.0).sqrt();
        let (limit, what) = if pen > 2.0 * pixel { (pen, "the width of the pen") } else { (2.0 * pixel, "two pixels") };
        let limit = limit * self.per_cent();
        let uncertainties = judgements.iter().flat_map(|judgement| &judgement.measurements).map(|at| at.uncertainty);
        let decidable = ((limit + uncertainties.fold(0.0, f64::max)) * 10.0).ceil() / 10.0;
        (self.tolerance < limit).then(|| {
            format!(
                "the tolerance of {} % is less than {what}, which is {limit:.2} % of the axis height; \
                 this scan can decide --tolerance {decidable:.1}",
                shortest(self.tolerance)
            )
        })
    }

    pub(super) fn judge(&self, curve: &TrueCurve, course: &Course, drawn: &DrawnCurve) -> Judgement {
        let least = (LEAST_LENGTH * self.placed.fit.calibration.scales.longer_side() / STRIDE) as usize;
        let least = least.min(course.stations.len() / 2);
        let Account { covers, unseen, .. } = &drawn.account;
        let blank: usize = unseen.iter().map(|(stations, _)| count(&covers[stations.clone()], Cover::Blank)).sum();
        let seen = drawn.sightings.iter().flatten();
        let own = seen.clone().filter(|sighting| sighting.kind != SightingKind::Shared).count();
        let found = if blank == 0 { 1.0 } else { own as f64 / (own + blank) as f64 };
        let without_ink =
            |verdict: Verdict| Judgement { verdict, measurements: Vec::new(), worst: None, found, doubts: Vec::new() };
        let inside = course.window.inset(-FRAME_CLEARANCE);
        let is_inside =
            course.stations.iter().filter(|station| inside.contains(station.point)).count() >= FEWEST_STATIONS;
        if !is_inside && own < FEWEST_STATIONS {
            return without_ink(Verdict::Outside);
        } else if found < LEAST_FOUND && blank >= least {
            return without_ink(Verdict::NotFound);
        }

        let mut measurements = self.in_place(course, drawn);
        measurements.extend(drawn.detours.iter().flat_map(|run| self.out_of_place(curve, course, run)));
        measurements.sort_by(|a, b| a.drawn.x.total_cmp(&b.drawn.x));
        let mut doubts: Vec<Doubt> =
            unseen.iter().map(|(stations, cover)| Doubt::Unseen(stations.clone(), *cover)).collect();
        let branches = drawn
            .branches
            .iter()
            .filter(|run| !(self.has_others && self.drawing.is_long(&self.drawing.points[(*run).clone()])));
        let branches: Vec<Measurement> = branches.flat_map(|run| self.out_of_place(curve, course, run)).collect();
        // A curve differs only if it does so with the uncertainty taken off, and agrees only with it added.
        let differs = farthest(&measurements, -1.0).is_some_and(|(_, least)| least > self.tolerance);
        let branch = farthest(&branches, 0.0).filter(|&(_, size)| size > self.tolerance && !differs);
        doubts.extend(branch.map(|(measurement, _)| Doubt::Branch(measurement.drawn)));
        let unmeasured = count(covers, Cover::Ink) + count(covers, Cover::Lettering);
        doubts.extend((doubts.is_empty() && seen.count() < least.max(unmeasured / 2).max(1)).then_some(Doubt::Hidden));
        doubts.extend(course.is_cut_short.then_some(Doubt::TooLong));
        let borderline = farthest(&measurements, 1.0).filter(|&(_, most)| most > self.tolerance && !differs);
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

    fn in_place(&self, course: &Course, drawn: &DrawnCurve) -> Vec<Measurement> {
        // An offset is the median of so many to each side, since the grid and other ink pull a stroke aside.
        const SMOOTHING: usize = 5;
        let pen =
            DrawnPen::usual(drawn.sightings.iter().flatten().map(|sighting| self.drawing.points[sighting.point].pen));
        let offset = |station: usize| {
            let Sighting { point, shift, kind } = drawn.sightings[station]?;
            // Each of several lines that run together may lie anywhere in their ink.
            let spare = match kind {
                SightingKind::Own => (self.drawing.points[point].pen.width - pen.width).max(0.0),
                SightingKind::Shared => self.drawing.points[point].pen.width,
                SightingKind::Detour => return None,
            };
            let at = course.stations[station];
            let offset = shift.dot(at.normal());
            // A pale line in its place may run beside a dark one, and be traced as one with it.
            let is_inked = self.drawing.ink.opacity(at.point, at.forward)
                > 0.5 * self.drawing.pen.opacity.min(pen.opacity)
                || self.drawing.ink.least_darkness(at.point, at.forward) > 0.9 * pen.opacity;
            let is_beside = is_inked
                && (kind == SightingKind::Shared || offset.abs() > 0.6 * pen.width.min(self.drawing.pen.width));
            Some(if is_beside { 0.0 } else { offset - offset.clamp(-spare / 2.0, spare / 2.0) })
        };
        let seen: Vec<(usize, f64)> =
            (0..course.stations.len()).filter_map(|station| Some((station, offset(station)?))).collect();
        let measurement = |(rank, &(station, offset)): (usize, &(usize, f64))| {
            let nearby = seen[window(rank, SMOOTHING, seen.len())]
                .iter()
                .filter(|(other, _)| other.abs_diff(station) < 6 * SMOOTHING);
            let (offset, at) = (median(nearby.map(|&(_, offset)| offset)).unwrap_or(offset), course.stations[station]);
            let factor = upright_factor(at.forward.y / at.forward.x);
            let measurement = self.measurement(at.point + at.normal() * offset, at.point, at.normal(), offset * factor);
            // A curve that lies within a band of ink still does if the fit is a little off, however steep it is.
            Measurement {
                uncertainty: measurement.uncertainty / if offset == 0.0 { factor } else { 1.0 },
                ..measurement
            }
        };
        seen.iter().enumerate().map(measurement).collect()
    }

    /// The distance along y of each point of a `run`, but at most four times that from the nearest part of the curve.
    pub(super) fn out_of_place(&self, curve: &TrueCurve, course: &Course, run: &Range<usize>) -> Vec<Measurement> {
        let (scales, points) = (&self.placed.fit.calibration.scales, &self.drawing.points[run.clone()]);
        let heights = curve.heights(&points.iter().map(|point| scales.value(0, point.dot.x)).collect::<Vec<_>>());
        let measurement = |(dot, height): (Point, f64)| {
            let nearest = course.stations[course.station_for(dot)];
            let (arm, rise) = (dot - nearest.point, dot.y - scales.place(1, height));
            // Between two stations the curve is nearer than either.
            let along = (arm.dot(nearest.forward).abs() - STRIDE / 2.0).max(0.0);
            let across = arm.dot(nearest.normal());
            let most = upright_factor(f64::INFINITY) * libm::hypot(along, across);
            if rise.abs() <= most {
                self.measurement(dot, Point::new(dot.x, dot.y - rise), nearest.normal(), rise)
            } else {
                self.measurement(dot, nearest.point, nearest.normal(), most.copysign(across))
            }
        };
        // Where a stroke runs into the frame, its middle is no longer the curve's.
        let frame = self.placed.window();
        let is_clear =
            |(dot, _): &(Point, f64)| (dot.y - frame.y0).abs().min((dot.y - frame.y1).abs()) > self.drawing.pen.width;
        let all: Vec<Measurement> =
            points.iter().map(|point| point.dot).zip(heights).filter(is_clear).map(measurement).collect();
        // A line that crosses a stroke pulls a point or two aside. A short run has none to spare.
        let reach = (all.len() / 8).min(2);
        let deviation = |index: usize| median(all[window(index, reach, all.len())].iter().map(|at| at.deviation));
        all.iter()
            .enumerate()
            .map(|(index, at)| Measurement { deviation: deviation(index).unwrap_or(at.deviation), ..*at })
            .collect()
    }

    /// Ink that lies `rise` dots above a curve with this `normal`.
    fn measurement(&self, drawn: Point, expected: Point, normal: Vec2, rise: f64) -> Measurement {
        let (calibration, factor) = (&self.placed.fit.calibration, upright_factor(normal.x / normal.y));
        // A misplaced grid line is not the curve's fault, whether the draughtsman went by it or not.
        let by_even_division = rise + factor * calibration.misplacement(drawn, normal);
        let across =
            libm::hypot(calibration.uncertainty(drawn, normal), 0.15 * (self.drawing.pen.width - FINE_PEN).max(0.0));
        let uncertainty = libm::hypot(factor * across, PIXEL_UNCERTAINTY / calibration.pixels_per_dot());
        Measurement {
            drawn,
            expected,
            deviation: self.per_cent() * if rise.abs() < by_even_division.abs() { rise } else { by_even_division },
            uncertainty: self.per_cent() * uncertainty,
        }
    }
}

/// The measurement that lies farthest off, and how far, with this multiple of its uncertainty added to each.
fn farthest(measurements: &[Measurement], uncertainties: f64) -> Option<(Measurement, f64)> {
    let size = |measurement: &Measurement| measurement.deviation.abs() + uncertainties * measurement.uncertainty;
    let farthest = measurements.iter().max_by(|a, b| size(a).total_cmp(&size(b)))?;
    Some((*farthest, size(farthest)))
}
