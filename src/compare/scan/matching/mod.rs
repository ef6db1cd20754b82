//! Gives each true curve its strokes, and accounts for those that are left.

mod course;
mod detour;
mod gap;
mod sighting;

use std::collections::BTreeSet;
use std::ops::Range;

use kurbo::Point;
use rayon::prelude::*;

pub(super) use course::{Course, STRIDE};
use detour::{Detour, Found, Tie};
pub(super) use gap::{Cover, Gap};
pub(super) use sighting::{Sighting, SightingKind};

use super::nearby::Nearby;
use super::placing::PlacedChart;
use super::raster::runs;
use super::tracing::{Drawing, DrawnPen, STEP, bounds, extent, is_along_axis};
use crate::error::{Error, Result};

/// A stroke that passes through a curve's place for fewer points than this only crosses it.
const LONGEST_CROSSING: usize = 25;
/// Each round adds a piece to every detour. No curve is broken more often than this.
const MOST_ROUNDS: usize = 40;
/// A stroke is reported if it reaches over this share of the chart's longer side: 25 mm on A4.
const SHORTEST_UNLISTED: f64 = 0.1;

/// What is drawn of one curve.
pub(super) struct DrawnCurve {
    /// One for each station.
    pub(super) sightings: Vec<Option<Sighting>>,
    /// The runs of the drawing's points on which it is out of place.
    pub(super) detours: Vec<Range<usize>>,
    pub(super) gaps: Vec<Gap>,
    /// Runs that branch off where other ink covers it, and so may be its own.
    pub(super) branches: Vec<Range<usize>>,
}

pub(super) struct Matching {
    /// One for each course.
    pub(super) curves: Vec<DrawnCurve>,
    /// The long runs of points that belong to no curve.
    pub(super) unlisted: Vec<Range<usize>>,
}

struct Matcher<'a> {
    placed: &'a PlacedChart,
    drawing: &'a Drawing,
    courses: &'a [Course],
    has_others: bool,
    curves: Vec<DrawnCurve>,
    /// For each point, whether a curve has it.
    is_taken: Vec<bool>,
}

impl Matching {
    /// `has_others` says that the chart has curves beside these.
    pub(super) fn new(placed: &PlacedChart, drawing: &Drawing, courses: &[Course], has_others: bool) -> Result<Self> {
        let (sightings, is_in_place) = sighting::sightings(drawing, courses, placed.window());
        let drawn = |(course, sightings): (&Course, Vec<Option<Sighting>>)| DrawnCurve {
            gaps: gap::gaps(placed, drawing, course, &sightings),
            sightings,
            detours: Vec::new(),
            branches: Vec::new(),
        };
        let curves = courses.par_iter().zip(sightings).map(drawn).collect();
        let mut matcher = Matcher { placed, drawing, courses, has_others, curves, is_taken: is_in_place.clone() };
        for _ in 0..MOST_ROUNDS {
            if ![Tie::GoesOn, Tie::Emerges, Tie::RunsBeside].into_iter().any(|tie| matcher.take_detours(tie)) {
                break;
            }
        }
        (0..courses.len()).try_for_each(|curve| matcher.obey_pin(curve))?;
        let strays = matcher.strays();
        let stations =
            Nearby::new(courses.iter().flat_map(|course| &course.stations).map(|station| station.point), 16.0);
        let is_clear =
            |point: usize| stations.within(drawing.points[point].dot, 2.0 * drawing.pen.width).next().is_none();
        let clear: Vec<&Range<usize>> = strays.iter().filter(|&run| run.clone().any(is_clear)).collect();
        for curve in 0..courses.len() {
            matcher.curves[curve].branches =
                clear.iter().copied().filter(|run| matcher.is_branch(curve, run)).cloned().collect();
        }
        let unlisted = strays.iter().flat_map(|run| matcher.unlisted_in(run)).collect();
        // A stroke that one curve has taken may still be another's.
        matcher.is_taken = is_in_place;
        for (curve, found) in matcher.offers(Tie::Emerges) {
            matcher.curves[curve].branches.extend(found.runs.into_iter().filter(|run| run.clone().any(is_clear)));
        }
        Ok(Self { curves: matcher.curves, unlisted })
    }
}

impl Matcher<'_> {
    /// The runs of points over the range of x that no curve has.
    fn strays(&self) -> Vec<Range<usize>> {
        let span = self.placed.window().x0..self.placed.window().x1;
        let is_stray = |point: usize| !self.is_taken[point] && span.contains(&self.drawing.points[point].dot.x);
        let of_stroke = |stroke: &Range<usize>| {
            let mut strays = runs(stroke.clone(), is_stray);
            strays.retain(|run| run.len() > 2);
            strays.dedup_by(|run, before| {
                let crosses = run.start - before.end < LONGEST_CROSSING.min(run.len() + before.len());
                before.end = if crosses { run.end } else { before.end };
                crosses
            });
            strays.retain(|run| !self.drawing.follows_grid(run));
            strays
        };
        self.drawing.strokes.iter().flat_map(of_stroke).collect()
    }

    /// For each gap that has one, the detour with this `tie` and the index of its curve. The nearest comes first.
    fn offers(&self, tie: Tie) -> Vec<(usize, Found)> {
        let (drawing, strays) = (self.drawing, &self.strays());
        let of_curve = |(curve, drawn): (usize, &DrawnCurve)| {
            let of_gap = |gap: &Gap| {
                let detour = Detour { drawing, course: &self.courses[curve], sightings: &drawn.sightings, gap, strays };
                let mut found = detour.find(tie)?;
                found
                    .runs
                    .retain(|run| !drawn.detours.iter().any(|known| known.start <= run.start && run.end <= known.end));
                found.runs.retain(|run| tie != Tie::Emerges || !self.is_at_other_label(curve, run));
                (!found.runs.is_empty()).then(|| (detour.distance(&found.runs), curve, found))
            };
            drawn.gaps.iter().filter_map(of_gap).collect::<Vec<_>>()
        };
        let mut offers: Vec<_> = self.curves.par_iter().enumerate().flat_map(of_curve).collect();
        offers.sort_by(|(a, ..), (b, ..)| a.total_cmp(b));
        // A far stroke waits, since it may be the rest of a nearer one.
        let nearest = offers.first().map_or(0.0, |(distance, ..)| *distance);
        offers.retain(|(distance, ..)| tie != Tie::RunsBeside || *distance < 1.5 * nearest + drawing.letter);
        // What comes out of ink that hides several curves may be any of them.
        let is_contested = |curve: usize, run: &Range<usize>| {
            tie == Tie::Emerges && offers.iter().any(|(_, other, found)| *other != curve && found.runs.contains(run))
        };
        let offer = |(_, curve, Found { runs, is_sure }): &(f64, usize, Found)| {
            (
                *curve,
                Found { runs: runs.clone(), is_sure: *is_sure && !runs.iter().any(|run| is_contested(*curve, run)) },
            )
        };
        offers.iter().map(offer).collect()
    }

    /// Gives the gaps their sure detours with this `tie`, and says whether there were any.
    fn take_detours(&mut self, tie: Tie) -> bool {
        let (before, mut changed) = (self.is_taken.clone(), BTreeSet::new());
        for (curve, Found { runs, is_sure }) in self.offers(tie) {
            if is_sure
                && !self.may_be_other_curve(curve, &runs)
                && runs.iter().flat_map(Range::clone).all(|point| before[point] || !self.is_taken[point])
            {
                runs.into_iter().for_each(|run| self.add_detour(curve, run));
                changed.insert(curve);
            }
        }
        changed.iter().for_each(|&curve| self.find_gaps(curve));
        !changed.is_empty()
    }

    /// Whether `run` keeps close to the lettering on another curve than this, as the box around it does.
    fn is_at_other_label(&self, curve: usize, run: &Range<usize>) -> bool {
        let others = self.curves.iter().enumerate().filter(|(other, _)| *other != curve);
        others.flat_map(|(_, drawn)| &drawn.gaps).filter(|gap| gap.flaw.is_none()).any(|gap| {
            let is_close = |point: usize| {
                gap.path.iter().any(|(dot, _)| dot.distance(self.drawing.points[point].dot) < self.drawing.letter)
            };
            gap.count(Cover::Lettering) > 0 && run.clone().all(is_close)
        })
    }

    /// Whether `runs` lie too far from a curve that is seen nowhere to tell them from the curves that are not listed.
    fn may_be_other_curve(&self, curve: usize, runs: &[Range<usize>]) -> bool {
        const FARTHEST: f64 = 0.05;
        let (course, sightings) = (&self.courses[curve], self.curves[curve].sightings.iter().flatten());
        let is_far = |dot: Point| {
            course.stations[course.station_for(dot)].point.distance(dot) > FARTHEST * course.window.height()
        };
        self.has_others
            && 10 * sightings.filter(|sighting| sighting.kind != SightingKind::Shared).count() < course.stations.len()
            && runs.iter().flat_map(Range::clone).any(|point| is_far(self.drawing.points[point].dot))
    }

    fn find_gaps(&mut self, curve: usize) {
        self.curves[curve].gaps =
            gap::gaps(self.placed, self.drawing, &self.courses[curve], &self.curves[curve].sightings);
    }

    fn add_detour(&mut self, curve: usize, run: Range<usize>) {
        let (course, drawn) = (&self.courses[curve], &mut self.curves[curve]);
        let mut last: Option<(usize, Point)> = None;
        for point in run.clone() {
            let dot = self.drawing.points[point].dot;
            let here = course.station_for(dot);
            let from = last.filter(|(_, last)| last.distance(dot) < 2.0 * STEP).map_or(here, |(station, _)| station);
            let sighting = Sighting { point, shift: dot - course.stations[here].point, kind: SightingKind::Detour };
            for seen in &mut drawn.sightings[from.min(here)..=from.max(here)] {
                seen.get_or_insert(sighting);
            }
            last = Some((here, dot));
        }
        self.is_taken[run.clone()].fill(true);
        drawn.detours.push(run);
    }

    /// Gives a curve the stroke through its pin, if it has got another.
    fn obey_pin(&mut self, curve: usize) -> Result<()> {
        // A pin may miss its stroke by this many dots.
        const REACH: f64 = 12.0;
        let (course, drawing) = (&self.courses[curve], self.drawing);
        let Some(pin) = course.pin.filter(|_| !course.stations.is_empty()) else { return Ok(()) };
        let distance = |point: &usize| drawing.points[*point].dot.distance(pin);
        let nearest = drawing
            .near(pin, REACH)
            .filter(|&point| drawing.is_on_line(point))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let nearest = nearest.ok_or_else(|| {
            let pixel = self.placed.fit.calibration.pixel(pin);
            Error::input(format!("no drawn line passes the pixel [{:.0}, {:.0}] of a curve", pixel.x, pixel.y))
                .remedy("take a pixel on the line, clear of its label")
        })?;
        let drawn = &mut self.curves[curve];
        let is_seen = drawn.sightings.iter().flatten().any(|sighting| sighting.point.abs_diff(nearest) < 3);
        if !is_seen && !drawn.detours.iter().any(|run| run.contains(&nearest)) {
            drawn.sightings.fill(None);
            drawn.detours.clear();
            let inside = runs(drawing.stroke_of(nearest), |point| course.window.contains(drawing.points[point].dot));
            inside.into_iter().for_each(|run| self.add_detour(curve, run));
            self.curves[curve].gaps.clear();
        }
        Ok(())
    }

    /// Whether a stray `run` leaves a curve where another runs together with it.
    fn is_branch(&self, curve: usize, run: &Range<usize>) -> bool {
        let (course, drawn, points) = (&self.courses[curve], &self.curves[curve], &self.drawing.points[run.clone()]);
        if course.stations.is_empty()
            || points.len() < 4
            || is_along_axis(points)
            || !self.drawing.is_like_curve(run, self.drawing.pen)
        {
            return false;
        }
        let is_covered =
            |station: usize| drawn.sightings[station].is_none_or(|sighting| sighting.kind == SightingKind::Shared);
        let is_shared = |station: usize| drawn.sightings[station].is_some() && is_covered(station);
        let ends = [points[0].dot, points[points.len() - 1].dot].map(|end| (end, course.station_for(end)));
        let touches = |&(end, station): &(Point, usize)| {
            course.stations[station].point.distance(end) < 3.0 * self.drawing.pen.width
        };
        let over = ends[0].1.min(ends[1].1)..=ends[0].1.max(ends[1].1);
        ends.iter().any(touches)
            && over.clone().any(is_shared)
            && 4 * over.clone().filter(|&station| is_covered(station)).count() > 3 * over.count()
    }

    /// The parts of a stray `run` that are drawn like a curve.
    fn unlisted_in(&self, run: &Range<usize>) -> Vec<Range<usize>> {
        let (drawing, fit, window) = (self.drawing, &self.placed.fit, self.placed.window());
        let shortest = (SHORTEST_UNLISTED * window.size().max_side()).max(3.0 * drawing.letter);
        let is_curve = |run: &Range<usize>| {
            let points = &drawing.points[run.clone()];
            let (area, ink) = (bounds(points), DrawnPen::of(points).ink() / drawing.pen.ink());
            // An upright line is a fold or the edge of a box. So is a level one, unless it is long and heavy.
            let is_upright = area.width() < 0.06 * area.height();
            let of_grid = fit.ruled[1].iter().copied().chain([fit.calibration.scales.place(1, 0.0)]);
            let is_rule = is_along_axis(points)
                && (ink < 0.8
                    || area.width() < window.width() / 2.0
                    || of_grid.into_iter().any(|place| (place - area.center().y).abs() < 4.0));
            // The feet of a line of text can pass for a stroke.
            let some = || points.iter().step_by(1 + points.len() / 12);
            let is_text = || {
                area.height() < 0.1 * area.width()
                    && 3 * some().filter(|point| drawing.has_lettering(point.dot)).count() > 2 * some().count()
            };
            extent(points) > shortest && drawing.is_long(run) && ink > 0.35 && !is_upright && !is_rule && !is_text()
        };
        let mut inside =
            runs(run.clone(), |point| window.inset(-drawing.pen.width).contains(drawing.points[point].dot));
        inside.retain(is_curve);
        inside
    }
}
