//! Finds the strokes on which a curve is drawn where it is not in its place.
//!
//! A graph has one y for each x. So a stroke can be a curve's only over the x of a gap in that curve.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use kurbo::Point;

use super::course::{Course, STRIDE};
use super::gap::{Cover, Gap};
use super::sighting::{Sighting, SightingKind};
use crate::compare::scan::tracing::{Drawing, DrawnPen, STEP, bounds, is_along_axis};
use crate::compare::statistics::mean;

/// A stroke that nothing ties to a curve is taken for it within this share of the chart's height.
const FARTHEST: f64 = 0.25;
/// It must run beside it, at a mean angle below the one with this cosine.
const PARALLEL: f64 = 0.95;

/// Why a stroke is taken for a curve. The surest reason comes first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tie {
    /// It goes on from the edge of an open gap.
    GoesOn,
    /// It comes out of what hides the curve.
    Emerges,
    /// It runs beside an open gap.
    RunsBeside,
}

/// Runs of points that are taken for a curve.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) runs: Vec<Range<usize>>,
    /// If not, they may be other ink, and only put the curve in doubt.
    pub(super) is_sure: bool,
}

/// The search for the detour around one gap.
pub(super) struct Detour<'a> {
    pub(super) drawing: &'a Drawing,
    pub(super) course: &'a Course,
    pub(super) sightings: &'a [Option<Sighting>],
    pub(super) gap: &'a Gap,
    /// The runs of points that no curve has taken.
    pub(super) strays: &'a [Range<usize>],
}

impl Detour<'_> {
    /// The runs of points that have this `tie` to the gap.
    pub(super) fn find(&self, tie: Tie) -> Option<Found> {
        match (tie, self.gap.flaw) {
            (Tie::GoesOn, Some(_)) => self.going_on(),
            (Tie::RunsBeside, Some(_)) => self.running_beside().map(|run| Found { runs: vec![run], is_sure: true }),
            (Tie::Emerges, None) => {
                self.going_on().or_else(|| Some(Found { runs: vec![self.running_beside()?], is_sure: false }))
            }
            _ => None,
        }
    }

    /// The mean distance of some runs of points from the curve.
    pub(super) fn distance(&self, runs: &[Range<usize>]) -> f64 {
        let dots = runs.iter().flat_map(|run| run.clone().step_by(1 + run.len() / 30)).map(|point| self.dot(point));
        mean(dots.map(|dot| self.course.stations[self.course.station_for(dot)].point.distance(dot)))
    }

    fn dot(&self, point: usize) -> Point {
        self.drawing.points[point].dot
    }

    fn is_along_axis(&self, run: &Range<usize>) -> bool {
        is_along_axis(&self.drawing.points[run.clone()])
    }

    fn ends(&self, run: &Range<usize>) -> [Point; 2] {
        [self.dot(run.start), self.dot(run.end - 1)]
    }

    /// How far apart the ends of two pieces lie if the pen was not lifted between them, but for a dash.
    fn touching(&self) -> f64 {
        self.drawing.pen.width + 8.0 + (1.5 * self.gap.dash_gap as f64) * STRIDE
    }

    /// The x from the station before the gap to the one after it, or else to the end of the range.
    fn span(&self) -> RangeInclusive<f64> {
        let (stations, slack) = (&self.course.stations, 2.0 * self.drawing.pen.width);
        let from = stations.get(self.gap.stations.start.wrapping_sub(1)).map(|station| station.point.x - slack);
        let to = stations.get(self.gap.stations.end).map(|station| station.point.x + slack);
        from.unwrap_or(self.course.window.x0)..=to.unwrap_or(self.course.window.x1)
    }

    fn strays_over_gap(&self) -> impl Iterator<Item = &Range<usize>> {
        let (from, to) = self.span().into_inner();
        self.strays.iter().filter(move |&run| {
            // Letters in the curve's place can make an open gap seem shorter than it is.
            let slack = if self.gap.flaw.is_some() && run.len() as f64 * STEP > 4.0 * self.drawing.letter {
                2.0 * self.drawing.letter
            } else {
                0.0
            };
            let span = from - slack..=to + slack;
            span.contains(&self.dot(run.start.midpoint(run.end)).x)
                && 4 * run.clone().filter(|&point| span.contains(&self.dot(point).x)).count() > 3 * run.len()
        })
    }

    /// The stroke from one `side` of the gap onward, wherever it leads.
    fn continuation(&self, side: usize) -> Option<Range<usize>> {
        let edge = self.gap.edges[side].filter(|edge| edge.kind != SightingKind::Shared)?;
        let (stroke, span) = (self.drawing.stroke_of(edge.point), self.span());
        let forward = self.course.stations[self.course.station_for(self.dot(edge.point))].forward;
        let rises = (self.drawing.points[edge.point].heading.dot(forward) > 0.0) == (side == 0);
        let seen =
            self.sightings.iter().flatten().map(|sighting| sighting.point).filter(|point| stroke.contains(point));
        let is_ahead = |point: &usize| {
            let x = self.dot(*point).x;
            let window = self.course.window;
            if side == 0 { (*span.start()..=window.x1).contains(&x) } else { (window.x0..=*span.end()).contains(&x) }
        };
        let run = if rises {
            let back = seen.filter(|&point| point > edge.point).min();
            let count = (edge.point + 1..back.unwrap_or(stroke.end)).take_while(is_ahead).count();
            edge.point + 1..edge.point + 1 + count
        } else {
            let back = seen.filter(|&point| point < edge.point).max();
            let count = (back.map_or(stroke.start, |back| back + 1)..edge.point).rev().take_while(is_ahead).count();
            edge.point - count..edge.point
        };
        (!run.is_empty()).then_some(run)
    }

    /// Adds to `found` the strays that go on from it or from the curve, the longest first.
    fn chain(&self, mut found: Vec<Range<usize>>) -> Vec<Range<usize>> {
        let is_open = self.gap.flaw.is_some();
        let mut free: Vec<&Range<usize>> = self.strays_over_gap().collect();
        free.retain(|&run| {
            // Where ink hides the curve, a tick or the edge of a box may stand. Only the side of a spike is long and upright.
            let size = bounds(&self.drawing.points[run.clone()]).size();
            (is_open || !self.is_along_axis(run) || size.height > 4.0 * self.drawing.letter)
                && self.drawing.is_like_curve(run, self.gap.pen)
                && !self.is_mirrored(run)
        });
        free.sort_by_key(|run| std::cmp::Reverse(run.len()));
        let on_path =
            |cover: Cover| self.gap.path.iter().filter(move |(_, other)| *other == cover).map(|&(dot, _)| dot);
        let mut anchors: Vec<Point> = self.gap.edges.iter().flatten().map(|edge| self.dot(edge.point)).collect();
        // A curve that is seen nowhere, and is not hidden either, has nothing to go on from.
        if !anchors.is_empty() || !is_open {
            anchors.extend(on_path(Cover::Line).chain(
                on_path(Cover::Ink).filter(|_| self.gap.count(Cover::Ink) > 3 * self.gap.count(Cover::Lettering)),
            ));
        }
        anchors.extend(found.iter().flat_map(|run| self.ends(run)));
        loop {
            free.retain(|run| !found.iter().any(|found| self.overlap(run, found)));
            let is_reached = |run: &&Range<usize>| {
                let is_near = |dot: Point, reach: f64| self.ends(run).iter().any(|end| end.distance(dot) < reach);
                // A long stroke is no letter, so it may start beyond one.
                let beyond = if self.drawing.is_long(run) { 1.5 * self.drawing.letter } else { 0.0 };
                let reach = self.touching().max(if is_open { beyond } else { 0.0 });
                anchors.iter().any(|&anchor| is_near(anchor, reach))
                    || (!is_open && on_path(Cover::Lettering).any(|dot| is_near(dot, beyond)))
            };
            let Some(index) = free.iter().position(is_reached) else { return found };
            let run = free.remove(index);
            anchors.extend(self.ends(run));
            found.push(run.clone());
        }
    }

    /// Whether two runs lie over the same x, so that only one can be the curve.
    fn overlap(&self, one: &Range<usize>, other: &Range<usize>) -> bool {
        let [a, b] = [one, other].map(|run| bounds(&self.drawing.points[run.clone()]));
        let (inner, outer) = (a.x0..a.x1, b.x0 + self.touching()..b.x1 - self.touching());
        other.contains(&one.start.midpoint(one.end))
            || (!outer.is_empty() && inner.start < outer.end && outer.start < inner.end)
    }

    fn going_on(&self) -> Option<Found> {
        let (span, is_open) = (self.span(), self.gap.flaw.is_some());
        // At a crossing a stroke may have turned on to another line. So it leaves an excused gap only within that.
        let is_own = |run: &Range<usize>| {
            let stays = self.ends(run).iter().all(|end| span.contains(&end.x));
            let is_plain = self.gap.count(Cover::Lettering) == 0
                || self.drawing.is_like_curve(run, self.gap.pen)
                || self.is_unbroken(run);
            let is_dark = DrawnPen::of(&self.drawing.points[run.clone()]).ink() > 0.7 * self.gap.pen.ink();
            (is_open || stays)
                && run.len() > 2
                && is_plain
                && is_dark
                && !self.is_mirrored(run)
                && !self.drawing.follows_grid(run)
        };
        let mut own: Vec<Range<usize>> = (0..2).filter_map(|side| self.continuation(side)).filter(is_own).collect();
        own.dedup();
        let goes_on = !own.is_empty() && self.gap.count(Cover::Lettering) == 0;
        let runs_on = own.iter().any(|run| self.is_unbroken(run));
        let mut found = self.chain(own.clone());
        // Short pieces may still be marks of another kind. They are the curve only if they lead across the gap.
        let (from, to) = crate::numeric::extent(found.iter().flat_map(Range::clone).map(|point| self.dot(point).x));
        let unseen = self.gap.path.iter().filter(|(_, cover)| matches!(cover, Cover::Blank | Cover::Lettering));
        let spanned = unseen.clone().filter(|(dot, _)| (from - STRIDE..to + STRIDE).contains(&dot.x));
        let length = found.iter().map(ExactSizeIterator::len).sum::<usize>() as f64 * STEP;
        let leads_across = 2 * spanned.count() >= unseen.count() && to - from > self.drawing.pen.width;
        let counts = !found.is_empty() && (is_open || goes_on || length > self.drawing.letter);
        let is_line = |run: &Range<usize>| self.drawing.is_long(run) && (is_open || !self.is_along_axis(run));
        let is_sure = runs_on || found.iter().any(is_line) || (leads_across && !self.is_crowded(&found));
        if is_sure && found.len() > 1 && (runs_on || found.iter().any(is_line)) {
            found.retain(|run| own.contains(run) || is_line(run) || !self.is_crowded(std::slice::from_ref(run)));
        }
        counts.then_some(Found { runs: found, is_sure })
    }

    /// Whether a stroke goes on without a break for longer than the part of a letter could.
    fn is_unbroken(&self, run: &Range<usize>) -> bool {
        let points = &self.drawing.points[run.start.saturating_sub(1)..(run.end + 1).min(self.drawing.points.len())];
        let breaks = points.array_windows().filter(|[one, next]| one.dot.distance(next.dot) > 3.0 * STEP).count();
        // One of those breaks may be the stroke's end.
        breaks <= 1 && run.len() as f64 * STEP > 1.2 * self.drawing.letter && DrawnPen::of(points).is_like(self.gap.pen)
    }

    /// Whether `run` has its like on the other side of the curve, as the box around a label has.
    fn is_mirrored(&self, run: &Range<usize>) -> bool {
        let reach = 2.0 * self.drawing.pen.width;
        let mirrored = |point: usize| {
            let station = self.course.stations[self.course.station_for(self.dot(point))];
            let offset = (self.dot(point) - station.point).dot(station.normal());
            (offset.abs() > reach).then(|| self.dot(point) - station.normal() * 2.0 * offset)
        };
        let mirrors = run.clone().filter_map(mirrored);
        self.gap.count(Cover::Lettering) > 0
            && 3 * mirrors.clone().filter(|&dot| self.drawing.near(dot, reach).next().is_some()).count()
                > 2 * mirrors.count()
    }

    /// Whether there is much other ink around these `runs`, beside that of the curve itself.
    fn is_crowded(&self, runs: &[Range<usize>]) -> bool {
        let points = || runs.iter().flat_map(Range::clone);
        let around: BTreeSet<usize> =
            points().flat_map(|point| self.drawing.near(self.dot(point), self.drawing.letter)).collect();
        let is_other = |&&point: &&usize| {
            let station = self.course.stations[self.course.station_for(self.dot(point))];
            !runs.iter().any(|run| run.contains(&point))
                && station.point.distance(self.dot(point)) > 2.5 * self.drawing.pen.width
        };
        2 * around.iter().filter(is_other).count() > points().count()
    }

    fn running_beside(&self) -> Option<Range<usize>> {
        let (stations, span) = (&self.course.stations, self.span());
        let is_beside = |run: &&Range<usize>| {
            let points = &self.drawing.points[(*run).clone()];
            let station = |dot: Point| self.course.station_for(dot);
            let [one, other] = self.ends(run).map(station);
            let some = points.iter().step_by(1 + run.len() / 30);
            // A level stroke may be a line of the grid, so it must be truly parallel.
            let least_cosine = if self.is_along_axis(run) { 0.999 } else { PARALLEL };
            let is_lone_dash = || {
                let is_like = self.drawing.is_like_curve(run, self.gap.pen)
                    && run.len() as f64 * STEP > 0.6 * self.drawing.letter;
                is_like && self.gap.count(Cover::Lettering) == 0 && !self.is_crowded(std::slice::from_ref(run))
            };
            ((self.drawing.is_long(run) && self.gap.flaw.is_some()) || is_lone_dash())
                && (3 * one.abs_diff(other) > self.gap.stations.len()
                    || self.distance(std::slice::from_ref(run)) < 0.1 * one.abs_diff(other) as f64 * STRIDE)
                && mean(some.map(|point| point.heading.dot(stations[station(point.dot)].forward).abs())) > least_cosine
        };
        let distances =
            self.strays_over_gap().filter(is_beside).map(|run| (self.distance(std::slice::from_ref(run)), run));
        let near = distances.filter(|(distance, _)| *distance < FARTHEST * self.course.window.height());
        let (_, run) = near.min_by(|a, b| a.0.total_cmp(&b.0))?;
        // It is the curve's also where it passes through the places of others.
        let (stroke, is_over_gap) =
            (self.drawing.stroke_of(run.start), |point: &usize| span.contains(&self.dot(*point).x));
        let before = (stroke.start..run.start).rev().take_while(is_over_gap).count();
        Some(run.start - before..run.end + (run.end..stroke.end).take_while(is_over_gap).count())
    }
}
