//! Finds the strokes on which a curve is drawn where it is not in its place.
//!
//! A graph has one y for each x. So a stroke can be a curve's only over the x of a gap in that curve.

use std::ops::Range;

use kurbo::Point;

use super::course::{Course, STRIDE, Station};
use super::gap::{Account, Cover, Gap, count};
use crate::compare::scan::raster::runs;
use crate::compare::scan::tracing::{Drawing, DrawnPen, InkPoint, STEP, bounds, dashes, is_along_axis};
use crate::compare::statistics::mean;
use crate::numeric::extent;

/// A stroke that nothing ties to a curve is taken for it within this share of the chart's height.
const FARTHEST: f64 = 0.25;
/// It must run beside it, at a mean angle below the one with this cosine.
const PARALLEL: f64 = 0.95;
/// A speck can be followed for so many dots.
const LONGEST_SPECK: f64 = 13.0;

/// How near a stroke must run beside a gap.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nearness {
    /// Within a tenth of its own length.
    Close,
    /// Up to [`FARTHEST`], if it spans a good part of the gap.
    Any,
}

/// Runs of points that are tied to a gap.
pub(super) struct Chain {
    /// Those that can be nothing but the curve.
    pub(super) sure: Vec<Range<usize>>,
    /// Those that may be other ink, and only put the curve in doubt.
    pub(super) doubtful: Vec<Range<usize>>,
}

/// The search for the detour around one gap.
pub(super) struct Detour<'a> {
    pub(super) drawing: &'a Drawing,
    pub(super) course: &'a Course,
    pub(super) account: &'a Account,
    pub(super) gap: &'a Gap,
}

impl Detour<'_> {
    /// Sorts the `strays` that are tied to the gap.
    pub(super) fn chain(&self, strays: &[Range<usize>]) -> Chain {
        let (tied, letter) = (self.tied(strays), self.drawing.letter);
        let (of_words, plain): (Vec<_>, Vec<_>) =
            tied.iter().cloned().partition(|run| self.drawing.may_be_letter(self.points(run), 1.1 * letter));
        let (below, above) = extent(plain.iter().flat_map(|run| self.points(run)).map(|point| self.offset(point.dot)));
        let passes = !self.gap.is_open && above.min(-below) > 2.0 * self.drawing.pen.width;
        // Ticks and the edges of boxes run along the axes. So do the sides of a step, but they reach farther.
        let is_unruled = |run: &&Range<usize>| {
            !is_along_axis(self.points(run))
                || above.max(-below) > 2.0 * letter
                || (!passes && self.cosine(run) > PARALLEL)
        };
        let length = self.length(plain.iter().filter(is_unruled));
        let goes_on = plain.iter().any(|run| self.goes_on_from_edge(run));
        if !passes && (length > 0.0 || (goes_on && self.gap.is_open)) && self.is_curve(&plain, length) {
            return Chain { sure: plain, doubtful: of_words };
        }
        let slanting = || of_words.iter().filter(|run| !is_along_axis(self.points(run)));
        let is_dash = |run: &&Range<usize>| {
            (self.account.dash_gap > 0.0 && self.drawing.stands_alone(self.points(run))) || self.turns_off_at_edge(run)
        };
        let is_more_than_letters =
            length + self.length(slanting().filter(is_dash)) > 0.0 || self.length(slanting()) > 2.0 * letter || goes_on;
        // Any line may pass between two dashes.
        let counts = is_more_than_letters && self.has_room() && (!passes || self.is_hidden());
        Chain { sure: Vec::new(), doubtful: if counts { tied } else { Vec::new() } }
    }

    /// The dots of line in `runs`, without specks.
    fn length<'a>(&self, runs: impl Iterator<Item = &'a Range<usize>>) -> f64 {
        let lengths = runs.flat_map(|run| dashes(self.points(run))).map(|dash| dash.len() as f64 * STEP);
        lengths.filter(|&length| length > LONGEST_SPECK).sum()
    }

    /// How far `dot` lies above the way that the curve would take.
    fn offset(&self, dot: Point) -> f64 {
        let station = self.course.station_for(dot);
        (dot - self.account.path[station]).dot(self.course.stations[station].normal())
    }

    /// Those `strays` that go on from the gap's edges, from what hides the curve, or from each other.
    fn tied(&self, strays: &[Range<usize>]) -> Vec<Range<usize>> {
        // A line that passes by has no end here, so only the curve's own stroke is cut to the gap.
        let over_gap = |run: &Range<usize>| {
            self.part_over_gap(run).map(|part| if self.goes_on_from_edge(&part) { part } else { run.clone() })
        };
        let mut free: Vec<Range<usize>> = strays.iter().filter_map(over_gap).collect();
        // The feet of letters can line up, and so can their tops.
        free.retain(|run| {
            self.has_pen_of_curve(run) && (!self.drawing.is_in_word(self.points(run)) || self.goes_on_from_edge(run))
        });
        free.retain(|run| self.gap.is_open || !(self.stands_across(run) || self.is_grid_line(run)));
        let mut chain: Vec<Range<usize>> = Vec::new();
        let goes_on_from = |run: &Range<usize>, other: &Range<usize>| {
            let is_near = |end: Point| self.points(other).iter().any(|point| point.dot.distance(end) < self.hop());
            self.ends(run).into_iter().any(is_near)
        };
        while let Some(index) = free.iter().position(|run| {
            self.goes_on_from_edge(run)
                || self.ends(run).into_iter().any(|end| self.hiding_at(end).is_some())
                || chain.iter().any(|other| goes_on_from(run, other) || goes_on_from(other, run))
        }) {
            chain.push(free.remove(index));
        }
        chain
    }

    /// Whether the curve's own dashes leave room in the gap for a fault.
    fn has_room(&self) -> bool {
        // The shortest fault that is looked for, and the shortest dash, have so many stations.
        const SHORTEST: usize = 5;
        let covers = &self.account.covers[self.gap.stations.clone()];
        let inked = runs(0..covers.len(), |at| covers[at] == Cover::Ink);
        // Letters put short bits of ink in its place, and those are no dashes.
        let is_dash = |run: &&Range<usize>| run.len() >= SHORTEST || !covers.contains(&Cover::Lettering);
        let dashes: Vec<&Range<usize>> = inked.iter().filter(is_dash).collect();
        let bare = runs(0..covers.len(), |at| !dashes.iter().any(|dash| dash.contains(&at)));
        self.gap.is_open || self.gap.edges.iter().any(Option::is_none) || bare.iter().any(|run| run.len() >= SHORTEST)
    }

    /// Whether something hides the curve in a gap that is longer than one between dashes, and that its ink does not fill.
    fn is_hidden(&self) -> bool {
        let covers = &self.account.covers[self.gap.stations.clone()];
        covers.len() as f64 * STRIDE > self.hop()
            && [Cover::Lettering, Cover::Line, Cover::Frame].map(|cover| count(covers, cover)).iter().sum::<usize>() > 2
            && 4 * (count(covers, Cover::Ink) + count(covers, Cover::Shared)) < 3 * covers.len()
    }

    /// Whether a `chain` with this `length` of ink can be nothing but the curve.
    fn is_curve(&self, chain: &[Range<usize>], length: f64) -> bool {
        let dots = chain.iter().flat_map(|run| self.points(run)).map(|point| point.dot);
        let top = dots.max_by(|&a, &b| self.offset(a).abs().total_cmp(&self.offset(b).abs())).unwrap_or_default();
        let is_foot = |&end: &Point| {
            self.offset(end).abs() < 0.7 * self.offset(top).abs()
                && self.hiding_at(end).is_some_and(|cover| cover != Cover::Shared)
        };
        let feet: Vec<f64> = chain.iter().flat_map(|run| self.ends(run)).filter(is_foot).map(|foot| foot.x).collect();
        // A leader has one foot on the curve. A detour has one to each side of its top, unless it leaves the chart.
        let ((first, last), slack) = (extent(feet.iter().copied()), self.drawing.pen.width);
        let returns = last - first > 2.0 * slack && (first - slack..last + slack).contains(&top.x);
        let leaves = !feet.is_empty() && !self.course.window.inset(-self.hop()).contains(top);
        let is_over = |&station: &usize| {
            let x = self.account.path[station].x;
            let spans = chain.iter().map(|run| bounds(self.points(run)).inset(self.hop() / 2.0));
            spans.into_iter().any(|span| (span.x0..span.x1).contains(&x))
        };
        let blank = || self.gap.stations.clone().filter(|&station| self.account.covers[station] == Cover::Blank);
        let bridges = 2 * blank().filter(is_over).count() > blank().count();
        let is_long = length > 2.0 * self.drawing.letter;
        let goes_on = chain.iter().any(|run| self.goes_on_from_edge(run));
        let stands_in = self.stands_in(chain);
        let is_whole = is_long && (returns || leaves);
        // Two curves that change places give two strokes over each x. More of them are a net of other lines.
        let areas = || chain.iter().map(|run| bounds(self.points(run)));
        let (left, right) = extent(areas().flat_map(|area| [area.x0, area.x1]));
        if areas().map(|area| area.width()).sum::<f64>() > 2.5 * (right - left) {
            false
        } else if (goes_on || is_long) && self.offset(top).abs() < 2.0 * slack {
            // The stroke has drifted a little out of place, and the way through the gap with it.
            true
        } else if stands_in && (goes_on || returns || leaves || (self.gap.is_open && !feet.is_empty())) {
            true
        } else if self.gap.is_open {
            is_whole || (bridges && (goes_on || !feet.is_empty()))
        } else {
            // Dashes that cross the curve pass for a letter, but its own dashes go on beyond them.
            let in_the_open = |&at: &usize| !self.drawing.is_at_word(self.account.path[at]);
            let under = self.under(chain.iter());
            let inked = under.clone().filter(|&at| self.account.covers[at] == Cover::Ink).filter(in_the_open);
            is_whole
                && 3 * inked.count() <= under.len()
                && (self.is_hidden() || chain.iter().filter(|run| self.drawing.is_long(self.points(run))).count() > 1)
        }
    }

    /// The stations at the x of these `runs`.
    fn under<'a>(&self, runs: impl Iterator<Item = &'a Range<usize>>) -> Range<usize> {
        let (left, right) = extent(runs.flat_map(|run| self.points(run)).map(|point| point.dot.x));
        let [first, end] = [left, right].map(|x| self.course.stations.partition_point(|at| at.point.x < x));
        first.min(end)..end
    }

    /// Whether the slanting parts of a `chain` run over an x at which no ink is in the curve's place.
    fn stands_in(&self, chain: &[Range<usize>]) -> bool {
        let slanting = || chain.iter().filter(|run| !is_along_axis(self.points(run)));
        let under = &self.account.covers[self.under(slanting())];
        let bare = count(under, Cover::Blank) + count(under, Cover::Line) + count(under, Cover::Frame);
        bare >= 3 && 3 * bare >= 2 * under.len() && self.length(slanting()) > 0.0
    }

    /// The part of a stray `run` over an open gap and its distance from the curve, if it runs beside that.
    pub(super) fn beside(&self, run: &Range<usize>, nearness: Nearness) -> Option<(f64, Range<usize>)> {
        let run = self.part_over_gap(run).filter(|_| self.gap.is_open)?;
        let (points, course) = (self.points(&run), self.course);
        let distance = self.mean_over(&run, |point, station| station.point.distance(point.dot));
        // A level stroke may be a line of the grid, so it must be truly parallel.
        let [start, end] = self.ends(&run);
        let [one, other] = [start, end].map(|end| course.station_for(end));
        let way = course.stations[other].point - course.stations[one].point;
        let is_parallel = if is_along_axis(points) {
            (end - start).normalize().dot(way.normalize()) > 0.999
        } else {
            self.cosine(&run) > PARALLEL
        };
        let spanned = one.abs_diff(other) as f64;
        let unseen = self.account.unseen.iter().filter(|(stations, _)| self.gap.stations.contains(&stations.start));
        let unseen: Vec<Cover> =
            unseen.flat_map(|(stations, _)| self.account.covers[stations.clone()].to_vec()).collect();
        // A curve that may lie hidden in its place is not taken to be a far stroke.
        let fills_blank = 2 * count(&unseen, Cover::Blank) > unseen.len() && 3.0 * spanned > unseen.len() as f64;
        let is_dash = self.has_pen_of_curve(&run) && run.len() as f64 * STEP > 0.6 * self.drawing.letter;
        let is_beside = (self.drawing.is_long(points) || (is_dash && !self.drawing.is_at_word(points[0].dot)))
            && (distance < 0.1 * spanned * STRIDE || (nearness == Nearness::Any && fills_blank))
            && is_parallel
            && DrawnPen::of(points).opacity > 0.6 * self.account.pen.opacity
            && distance < FARTHEST * course.window.height();
        is_beside.then_some((distance, run))
    }

    /// The mean cosine of the angle between `run` and the curve.
    fn cosine(&self, run: &Range<usize>) -> f64 {
        self.mean_over(run, |point, station| point.heading.dot(station.forward).abs())
    }

    /// The mean of a `measure` of some points of `run`, each against its station.
    fn mean_over(&self, run: &Range<usize>, measure: impl Fn(&InkPoint, Station) -> f64) -> f64 {
        let some = self.points(run).iter().step_by(1 + run.len() / 30);
        mean(some.map(|point| measure(point, self.course.stations[self.course.station_for(point.dot)])))
    }

    fn points(&self, run: &Range<usize>) -> &[InkPoint] {
        &self.drawing.points[run.clone()]
    }

    fn ends(&self, run: &Range<usize>) -> [Point; 2] {
        [run.start, run.end - 1].map(|point| self.drawing.points[point].dot)
    }

    /// How far apart the ends of two pieces lie if the pen was not lifted between them, but for a dash.
    fn hop(&self) -> f64 {
        self.drawing.pen.width + 10.0 + self.account.dash_gap
    }

    /// The points of `run` over the gap's x, if they are the most of it, or go on from the edge of an open gap.
    fn part_over_gap(&self, run: &Range<usize>) -> Option<Range<usize>> {
        let (stations, window, slack) = (&self.course.stations, self.course.window, 2.0 * self.drawing.pen.width);
        let from = stations.get(self.gap.stations.start.wrapping_sub(1)).map_or(window.x0, |at| at.point.x - slack);
        let to = stations.get(self.gap.stations.end).map_or(window.x1, |at| at.point.x + slack);
        let [one, other] = self.ends(run);
        if one.x.max(other.x) < from || one.x.min(other.x) > to {
            return None;
        }
        let parts = runs(run.clone(), |point| (from..=to).contains(&self.drawing.points[point].dot.x));
        let part = parts.into_iter().max_by_key(Range::len)?;
        (2 * part.len() > run.len() || (self.gap.is_open && self.goes_on_from_edge(&part))).then_some(part)
    }

    /// Whether `run` is the stroke that was seen at an edge of the gap.
    fn goes_on_from_edge(&self, run: &Range<usize>) -> bool {
        const MOST_POINTS_BETWEEN: usize = 4;
        let (stroke, mut edges) = (self.drawing.stroke_of(run.start), self.gap.edges.iter().flatten());
        let around = run.start.saturating_sub(MOST_POINTS_BETWEEN)..run.end + MOST_POINTS_BETWEEN;
        edges.any(|edge| stroke.contains(&edge.point) && around.contains(&edge.point))
    }

    /// Whether `run` has the curve's full pen and touches its stroke at an edge of the gap. A label would keep clear.
    fn turns_off_at_edge(&self, run: &Range<usize>) -> bool {
        let (pen, mut edges) = (self.account.pen, self.gap.edges.iter().flatten());
        let touches = |dot: Point| self.ends(run).iter().any(|end| end.distance(dot) < 2.0 * pen.width);
        DrawnPen::of(self.points(run)).ink() > 0.95 * pen.ink()
            && edges.any(|edge| touches(self.drawing.points[edge.point].dot))
    }

    /// The ink of the curve, or what hides it, from which a stroke that starts at `end` can have come.
    fn hiding_at(&self, end: Point) -> Option<Cover> {
        if self.gap.edges.iter().flatten().any(|edge| self.drawing.points[edge.point].dot.distance(end) < self.hop()) {
            return Some(Cover::Stroke);
        }
        let reach = |cover: Cover| match cover {
            Cover::Blank | Cover::BeyondImage => 0.0,
            Cover::Lettering => self.hop() + self.drawing.letter,
            _ => self.hop(),
        };
        let Account { path, covers, .. } = self.account;
        let on_path = self.gap.followed.iter().cloned().flatten().map(|at| (path[at].distance(end), covers[at]));
        let near = on_path.filter(|&(distance, cover)| distance < reach(cover));
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cover)| cover)
    }

    /// Whether `run` reaches about as far to each side of the curve, as a letter or the end of a box does.
    fn stands_across(&self, run: &Range<usize>) -> bool {
        let [one, other] = self.ends(run).map(|end| self.offset(end));
        (one + other).abs().max(self.drawing.pen.width) < 0.4 * (one - other).abs()
    }

    /// Whether `run` goes straight up or down to the frame. A row of labels leaves too little of a line to know it.
    fn is_grid_line(&self, run: &Range<usize>) -> bool {
        let (area, inside) = (bounds(self.points(run)), self.course.window.inset(-self.hop()));
        area.width() < 0.05 * area.height() && (area.y0 < inside.y0 || area.y1 > inside.y1)
    }

    fn has_pen_of_curve(&self, run: &Range<usize>) -> bool {
        let pen = DrawnPen::of(self.points(run));
        // Specks and letters are short. A longer stroke may only seem pale, where it runs along the grid.
        let least = if run.len() as f64 * STEP > 1.2 * self.drawing.letter { 0.45 } else { 0.7 };
        (least..1.0 / least).contains(&(pen.ink() / self.account.pen.ink()))
            && f64::from(pen.opacity / self.account.pen.opacity) > least
    }
}
