//! Gives each true curve its strokes, and accounts for those that are left.

mod course;
mod detour;
mod gap;
mod sighting;

use std::ops::Range;

use kurbo::Point;
use rayon::prelude::*;

pub(super) use course::{Course, STRIDE};
use detour::{Chain, Detour, Nearness};
use gap::Scene;
pub(super) use gap::{Account, Cover, count};
use sighting::LONGEST_CROSSING;
pub(super) use sighting::{Sighting, SightingKind};

use super::nearby::Nearby;
use super::placing::PlacedChart;
use super::raster::runs;
use super::tracing::{Drawing, DrawnPen, InkPoint, STEP, bounds, extent, is_along_axis, turns_back};
use crate::error::{Error, Result};

/// A stroke is reported if it reaches over this share of the chart's longer side: 25 mm on A4.
const SHORTEST_UNLISTED: f64 = 0.1;

/// What is drawn of one curve.
pub(super) struct DrawnCurve {
    /// One for each station.
    pub(super) sightings: Vec<Option<Sighting>>,
    /// The runs of the drawing's points on which it is out of place.
    pub(super) detours: Vec<Range<usize>>,
    pub(super) account: Account,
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
    scene: Scene<'a>,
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
        let stations = Nearby::new(courses.iter().flat_map(|course| &course.stations).map(|at| at.point), 16.0);
        let scene = Scene { placed, drawing, stations };
        let drawn = |(course, sightings): (&Course, Vec<Option<Sighting>>)| DrawnCurve {
            account: Account::new(&scene, course, &sightings),
            sightings,
            detours: Vec::new(),
            branches: Vec::new(),
        };
        let curves = courses.par_iter().zip(sightings).map(drawn).collect();
        let mut matcher = Matcher { scene, courses, has_others, curves, is_taken: is_in_place };
        matcher.take_runs_beside(Nearness::Close);
        matcher.take_chains();
        matcher.take_runs_beside(Nearness::Any);
        matcher.doubt_loops();
        (0..courses.len()).try_for_each(|curve| matcher.obey_pin(curve))?;
        let unlisted = matcher.strays().into_iter().filter(|run| is_like_curve(placed, drawing, run)).collect();
        Ok(Self { curves: matcher.curves, unlisted })
    }
}

impl Matcher<'_> {
    /// The runs of points on the chart that no curve has, and that are neither grid nor lettering.
    fn strays(&self) -> Vec<Range<usize>> {
        let (drawing, window) =
            (self.scene.drawing, self.scene.placed.window().inflate(0.0, -self.scene.drawing.pen.width));
        let is_stray = |point: usize| !self.is_taken[point] && window.contains(drawing.points[point].dot);
        let is_line = |run: &Range<usize>| {
            let points = &drawing.points[run.clone()];
            let is_letter = drawing.may_be_letter(points, 0.7 * drawing.letter) || drawing.is_side_of_box(points);
            let is_ring = turns_back(points) && extent(points) < 4.0 * drawing.letter;
            // Dashes that lie side by side can be followed across.
            let is_clear =
                |point: &InkPoint| self.scene.stations.within(point.dot, 2.0 * drawing.pen.width).next().is_none();
            (drawing.is_on_line[run.start] || points.iter().any(is_clear))
                && !is_letter
                && !is_ring
                && !drawing.follows_grid(points)
        };
        let of_stroke = |stroke: &Range<usize>| {
            let mut strays = runs(stroke.clone(), is_stray);
            strays.retain(|run| run.len() > 1);
            strays.dedup_by(|run, before| {
                let crosses = run.start - before.end < LONGEST_CROSSING.min(run.len() + before.len());
                before.end = if crosses { run.end } else { before.end };
                crosses
            });
            strays
        };
        drawing.strokes.iter().flat_map(of_stroke).filter(is_line).collect()
    }

    /// The search around each gap, with the index of its curve.
    fn detours(&self) -> impl ParallelIterator<Item = (usize, Detour<'_>)> {
        self.curves.par_iter().enumerate().flat_map_iter(|(curve, DrawnCurve { account, .. })| {
            let (drawing, course) = (self.scene.drawing, &self.courses[curve]);
            account.gaps.iter().map(move |gap| (curve, Detour { drawing, course, account, gap }))
        })
    }

    /// Gives each gap the strokes that are tied to it. Two curves that change places get the same.
    fn take_chains(&mut self) {
        let strays = self.strays();
        let of_gap = |(curve, detour): (usize, Detour)| (detour.gap.is_open, curve, detour.chain(&strays));
        let mut chains: Vec<_> = self.detours().map(of_gap).collect();
        chains.sort_by_key(|(is_open, curve, chain)| {
            (chain.sure.is_empty(), !is_open, self.curves[*curve].detours.is_empty())
        });
        for (is_open, curve, Chain { sure, doubtful }) in chains {
            let is_taken = |run: &Range<usize>| !self.is_taken[run.clone()].contains(&false);
            let is_contested = !is_open && sure.iter().any(is_taken);
            // Another curve's dashes may cross this one, but long strokes that end on it may belong to both.
            let length = doubtful.iter().map(Range::len).sum::<usize>() as f64 * STEP;
            if !doubtful.iter().any(is_taken) || length > 2.0 * self.scene.drawing.letter {
                self.curves[curve].branches.extend_from_slice(&doubtful);
            }
            // What may be part of a curve that is out of place anyway puts no other in doubt.
            if sure.is_empty() && !self.curves[curve].detours.is_empty() {
                doubtful.into_iter().for_each(|run| self.is_taken[run].fill(true));
            } else if is_contested || self.may_be_other_curve(curve, &sure) {
                self.curves[curve].branches.extend(sure);
            } else {
                sure.into_iter().for_each(|run| self.add_detour(curve, run));
            }
        }
        self.renew_accounts();
    }

    /// Gives the open gaps the strokes that run beside them, the nearest first.
    fn take_runs_beside(&mut self, nearness: Nearness) {
        let strays = &self.strays();
        let offers = self.detours().flat_map_iter(|(curve, detour)| {
            strays
                .iter()
                .filter_map(move |run| detour.beside(run, nearness))
                .map(move |(distance, run)| (distance, curve, run))
        });
        let mut offers: Vec<_> = offers.collect();
        offers.sort_by(|(a, ..), (b, ..)| a.total_cmp(b));
        for (_, curve, run) in offers {
            let is_free = |&point: &usize| {
                let seen =
                    self.curves[curve].sightings[self.courses[curve].station_for(self.scene.drawing.points[point].dot)];
                !self.is_taken[point] && seen.is_none_or(|seen| seen.kind == SightingKind::Shared)
            };
            if 2 * run.clone().filter(is_free).count() > run.len()
                && !self.may_be_other_curve(curve, std::slice::from_ref(&run))
            {
                self.add_detour(curve, run);
            }
        }
        self.renew_accounts();
    }

    /// Puts a curve in doubt whose stroke leaves it and comes back, although other ink runs on in its place.
    fn doubt_loops(&mut self) {
        let drawing = self.scene.drawing;
        for run in self.strays().into_iter().filter(|run| drawing.is_long(&drawing.points[run.clone()])) {
            let stroke = drawing.stroke_of(run.start);
            let before = run.start.saturating_sub(LONGEST_CROSSING).max(stroke.start)..run.start;
            let after = run.end..stroke.end.min(run.end + LONGEST_CROSSING);
            for drawn in &mut self.curves {
                let own = || drawn.sightings.iter().flatten().filter(|seen| seen.kind == SightingKind::Own);
                if [&before, &after].iter().all(|side| own().any(|seen| side.contains(&seen.point))) {
                    drawn.branches.push(run.clone());
                }
            }
        }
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
            && runs.iter().flat_map(Range::clone).any(|point| is_far(self.scene.drawing.points[point].dot))
    }

    fn renew_accounts(&mut self) {
        for (drawn, course) in self.curves.iter_mut().zip(self.courses).filter(|(drawn, _)| !drawn.detours.is_empty()) {
            drawn.account = Account::new(&self.scene, course, &drawn.sightings);
        }
    }

    fn add_detour(&mut self, curve: usize, run: Range<usize>) {
        let (course, drawn) = (&self.courses[curve], &mut self.curves[curve]);
        let mut last: Option<(usize, Point)> = None;
        for point in run.clone() {
            let dot = self.scene.drawing.points[point].dot;
            let here = course.station_for(dot);
            let from = last.filter(|(_, last)| last.distance(dot) < 2.0 * STEP).map_or(here, |(station, _)| station);
            let sighting = Sighting { point, shift: dot - course.stations[here].point, kind: SightingKind::Detour };
            for seen in &mut drawn.sightings[from.min(here)..=from.max(here)] {
                *seen = seen.filter(|seen| seen.kind != SightingKind::Shared).or(Some(sighting));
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
        let (course, drawing) = (&self.courses[curve], self.scene.drawing);
        let Some(pin) = course.pin.filter(|_| !course.stations.is_empty()) else { return Ok(()) };
        let distance = |point: &usize| drawing.points[*point].dot.distance(pin);
        let nearest = drawing
            .nearby
            .within(pin, REACH)
            .filter(|&point| drawing.is_on_line[point])
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let nearest = nearest.ok_or_else(|| {
            let pixel = self.scene.placed.fit.calibration.pixel(pin);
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
            self.curves[curve].account.unseen.clear();
        }
        Ok(())
    }
}

/// Whether a stray `run` is drawn like a curve.
fn is_like_curve(placed: &PlacedChart, drawing: &Drawing, run: &Range<usize>) -> bool {
    let (points, window) = (&drawing.points[run.clone()], placed.window());
    let shortest = (SHORTEST_UNLISTED * window.size().max_side()).max(3.0 * drawing.letter);
    let (area, ink) = (bounds(points), DrawnPen::of(points).ink() / drawing.pen.ink());
    // An upright line is a fold or the edge of a box. So is a level one, unless it is long and heavy.
    let is_upright = area.width() < 0.06 * area.height();
    let mut of_grid = placed.fit.ruled[1].iter().copied().chain([placed.fit.calibration.scales.place(1, 0.0)]);
    let is_on_grid = of_grid.any(|place| (place - area.center().y).abs() < 4.0);
    let is_rule = is_along_axis(points) && (ink < 0.8 || area.width() < window.width() / 2.0 || is_on_grid);
    // The feet of a line of text can pass for a stroke.
    let at_words = points.iter().filter(|point| drawing.is_at_word(point.dot)).count();
    let is_text = area.height() < 0.1 * area.width() && 3 * at_words > 2 * points.len();
    extent(points) > shortest && drawing.is_long(points) && ink > 0.35 && !is_upright && !is_rule && !is_text
}
