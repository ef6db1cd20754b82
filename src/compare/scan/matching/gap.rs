//! The stretches of a curve on which no stroke of its own was seen, and what hides it there.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::course::{Course, STRIDE, Station};
use super::sighting::{Sighting, SightingKind};
use crate::compare::scan::nearby::Nearby;
use crate::compare::scan::placing::PlacedChart;
use crate::compare::scan::raster::{runs, window};
use crate::compare::scan::tracing::{Drawing, DrawnPen};
use crate::compare::statistics::median;

/// Any pen may skip so many stations, which are a millimetre on A4.
const LONGEST_SKIP: usize = 2;
/// A dot, or a line that crosses a curve, covers at most so many stations.
const LONGEST_DOT: usize = 3;
/// A gap between dashes has at most so many stations.
const LONGEST_DASH_GAP: usize = 14;
/// Dashes within so many stations show how a line is broken.
const DASHES_NEARBY: usize = 80;
/// Letters and blots may hide this share of the chart's longer side: 40 mm on A4.
const LONGEST_HIDDEN: f64 = 0.16;
/// A grid line that shows no trace of the curve may hide this share: 10 mm on A4.
const LONGEST_RULED: f64 = 0.04;

/// What is drawn, and what ought to be.
pub(super) struct Scene<'a> {
    pub(super) placed: &'a PlacedChart,
    pub(super) drawing: &'a Drawing,
    /// Those of all courses.
    pub(super) stations: Nearby,
}

/// What lies where a curve would run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cover {
    /// A stroke that is its own.
    Stroke,
    /// One stroke for several curves.
    Shared,
    /// Ink that is no long stroke: a short piece of the curve, or a line that crosses it.
    Ink,
    /// A grid line as heavy as the curve.
    Line,
    /// The frame, or what lies beyond it.
    Frame,
    /// Letters, a marker or a blot.
    Lettering,
    Blank,
    BeyondImage,
}

pub(crate) struct Gap {
    pub(super) stations: Range<usize>,
    /// What was seen at the stations before and after it. There is none beyond an end of the curve.
    pub(super) edges: [Option<Sighting>; 2],
    /// Whether the curve cannot be taken to run through it.
    pub(super) is_open: bool,
    /// The stations to which it can be followed from either edge. Those are all unless it is open.
    pub(super) followed: Vec<Range<usize>>,
}

/// How a curve is accounted for from end to end.
pub(crate) struct Account {
    /// For each station, where the curve would run if it joined what was seen of it.
    pub(super) path: Vec<Point>,
    /// What lies there.
    pub(crate) covers: Vec<Cover>,
    pub(super) gaps: Vec<Gap>,
    /// The stations that nothing excuses, and what is there.
    pub(crate) unseen: Vec<(Range<usize>, Cover)>,
    pub(crate) pen: DrawnPen,
    /// The most dots between two of its dashes.
    pub(super) dash_gap: f64,
}

impl Account {
    pub(super) fn new(scene: &Scene, course: &Course, seen: &[Option<Sighting>]) -> Self {
        let Scene { placed, drawing, .. } = scene;
        let own = |station: usize| seen.get(station).copied().flatten().filter(|at| at.kind != SightingKind::Shared);
        let pens: Vec<DrawnPen> = (0..seen.len()).filter_map(own).map(|at| drawing.points[at.point].pen).collect();
        let pen = if pens.len() > 50 { DrawnPen::usual(pens.into_iter()) } else { drawing.pen };
        let mut path: Vec<Point> = course.stations.iter().map(|station| station.point).collect();
        let (mut covers, mut gaps) = (vec![Cover::Stroke; seen.len()], Vec::new());
        for part in &course.parts {
            for stations in runs(part.clone(), |station| own(station).is_none()) {
                let ends = [stations.start.wrapping_sub(1), stations.end].map(|at| part.contains(&at).then_some(at));
                let edges = ends.map(|station| own(station?));
                let is_at_detour = edges.iter().flatten().any(|edge| edge.kind == SightingKind::Detour);
                let shifts = ends.map(|station| usual_shift(seen, station?));
                let [from, to] = [0, 1].map(|side| shifts[side].or(shifts[1 - side]).unwrap_or_default());
                for (rank, station) in (1..).zip(stations.clone()) {
                    path[station] += from.lerp(to, f64::from(rank) / (stations.len() + 1) as f64);
                    let at = Station { point: path[station], ..course.stations[station] };
                    covers[station] =
                        match seen[station].map_or_else(|| cover(scene, course, pen, at), |_| Cover::Shared) {
                            // Beyond a detour the curve may as well be back in its place.
                            Cover::Blank if is_at_detour => cover(scene, course, pen, course.stations[station]),
                            cover => cover,
                        };
                }
                gaps.push(Gap { followed: vec![stations.clone()], stations, edges, is_open: false });
            }
        }

        let blanks: Vec<Range<usize>> =
            course.parts.iter().flat_map(|part| blanks(&covers, course, part.clone())).collect();
        // The dot between two dashes is easily missed, so a gap between dashes is measured across it.
        let across_dot = |(index, blank): (usize, &Range<usize>)| {
            blank.start..blanks.get(index + 1).filter(|next| next.start - blank.end <= LONGEST_DOT).unwrap_or(blank).end
        };
        // A grid line that comes and goes shows nothing of the curve's dashes.
        let is_between_dashes = |gap: &Range<usize>| {
            let around = &covers[gap.start.saturating_sub(2)..covers.len().min(gap.end + 2)];
            gap.len() <= LONGEST_DASH_GAP
                && [Cover::Stroke, Cover::Shared, Cover::Ink].iter().any(|ink| around.contains(ink))
        };
        let dash_gaps: Vec<_> = blanks.iter().enumerate().map(across_dot).filter(is_between_dashes).collect();
        // A speck can part a long blank into two that each pass for a gap between dashes.
        let is_too_long = |&(index, blank): &(usize, &Range<usize>)| {
            let usual = usual_dash_gap(&dash_gaps, blank);
            blank.len() > usual + LONGEST_SKIP
                || across_dot((index, blank)).len() > usual + 2 * LONGEST_SKIP + LONGEST_DOT
        };
        let too_long = blanks.iter().enumerate().filter(is_too_long);
        let mut unseen: Vec<_> = too_long.map(|(_, blank)| (blank.clone(), Cover::Blank)).collect();
        let [longest_hidden, longest_ruled] = [LONGEST_HIDDEN, LONGEST_RULED]
            .map(|share| (share * placed.fit.calibration.scales.longer_side() / STRIDE) as usize);
        let beyond = runs(0..covers.len(), |station| covers[station] == Cover::BeyondImage).into_iter();
        unseen.extend(beyond.filter(|run| run.len() > LONGEST_SKIP).map(|run| (run, Cover::BeyondImage)));
        let is_bare = |stretch: &[Point]| !drawing.ink.is_heavier_than_its_line(stretch);
        let ruled = runs(0..covers.len(), |station| covers[station] == Cover::Line).into_iter();
        let ruled = ruled.filter(|run| path[run.clone()].chunks_exact(longest_ruled.max(2)).any(is_bare));
        unseen.extend(ruled.map(|run| (run, Cover::Line)));
        unseen.sort_by_key(|(stations, _)| stations.start);
        for gap in &mut gaps {
            let within = || {
                unseen.iter().map(|(stations, _)| stations).filter(|stations| gap.stations.contains(&stations.start))
            };
            if let Some((first, last)) = within().next().zip(within().next_back()) {
                let sides = [gap.stations.start..first.start, last.end..gap.stations.end].into_iter().zip(gap.edges);
                gap.followed = sides.filter_map(|(stations, edge)| edge.and(Some(stations))).collect();
                gap.is_open = true;
            }
            let covers = &covers[gap.stations.clone()];
            let skip = LONGEST_SKIP + usual_dash_gap(&dash_gaps, &gap.stations).max(count(covers, Cover::Ink));
            let hidden = count(covers, Cover::Lettering);
            if !gap.is_open && (hidden > longest_hidden || (hidden > skip && !gap.comes_out_again(covers))) {
                unseen.push((gap.stations.clone(), Cover::Lettering));
                gap.is_open = true;
            }
        }
        unseen.sort_by_key(|(stations, _)| stations.start);
        let dash_gap = usual_length(dash_gaps.iter()) as f64 * STRIDE;
        Self { path, covers, gaps, unseen, pen, dash_gap }
    }
}

impl Gap {
    /// Whether ink shows the curve to both sides of the lettering among its `covers`.
    fn comes_out_again(&self, covers: &[Cover]) -> bool {
        let mut parts = covers.split(|&cover| cover == Cover::Lettering);
        let is_inked = |part: &[Cover]| part.len() - count(part, Cover::Blank) > LONGEST_SKIP;
        let outer = [parts.next(), parts.next_back()];
        (0..2).all(|side| self.edges[side].is_some() || outer[side].is_some_and(is_inked))
    }
}

pub(crate) fn count(covers: &[Cover], wanted: Cover) -> usize {
    covers.iter().filter(|&&cover| cover == wanted).count()
}

/// The way to the stroke at `station`. Its last points may have strayed into a letter, so those before them count too.
fn usual_shift(seen: &[Option<Sighting>], station: usize) -> Option<Vec2> {
    let here = seen[station]?;
    let alike = seen[window(station, 8, seen.len())].iter().flatten().filter(|other| other.kind == here.kind);
    let usual = Vec2::new(median(alike.clone().map(|at| at.shift.x))?, median(alike.map(|at| at.shift.y))?);
    Some(if here.kind == SightingKind::Detour { here.shift } else { usual })
}

/// The stretches of blank paper on a `part` of a course. Each reaches across the grid lines that cross it.
fn blanks(covers: &[Cover], course: &Course, part: Range<usize>) -> Vec<Range<usize>> {
    let mut blanks = runs(part, |station| covers[station] == Cover::Blank);
    blanks.dedup_by(|next, blank| {
        let (between, way) =
            (&covers[blank.end..next.start], course.stations[next.start].point - course.stations[blank.end].point);
        // Dashes that run along a grid line pass for a part of it.
        let is_along_line = between.len() > LONGEST_DOT && way.x.abs().min(way.y.abs()) < 2.0;
        let is_crossing =
            count(between, Cover::Line) == between.len() && between.len() <= LONGEST_DASH_GAP && !is_along_line;
        blank.end = if is_crossing { next.end } else { blank.end };
        is_crossing
    });
    blanks
}

/// How many stations the line skips on purpose around `here`. It takes two other gaps to show that, or many far ones.
fn usual_dash_gap(dash_gaps: &[Range<usize>], here: &Range<usize>) -> usize {
    let nearby = here.start.saturating_sub(DASHES_NEARBY)..here.end + DASHES_NEARBY;
    let others = dash_gaps.iter().filter(|gap| !(here.contains(&gap.start) || gap.contains(&here.start)));
    usual_length(others.filter(|gap| nearby.contains(&gap.start) || dash_gaps.len() > 9))
}

/// The length that the longer ones of these `gaps` have, but not only one of them.
fn usual_length<'a>(gaps: impl Iterator<Item = &'a Range<usize>>) -> usize {
    let mut lengths: Vec<usize> = gaps.map(Range::len).collect();
    lengths.sort_unstable();
    lengths.iter().rev().nth((lengths.len() / 8).max(1)).copied().unwrap_or(0)
}

/// What lies `at` a place, for a curve that is drawn with this `pen`.
fn cover(scene: &Scene, course: &Course, pen: DrawnPen, at: Station) -> Cover {
    let Scene { placed, drawing, stations } = scene;
    let (ink, beside) = (&drawing.ink, |aside: f64| at.point + at.normal() * aside);
    let anywhere = |holds: &dyn Fn(Point) -> bool| [0.0, -1.5, 1.5].map(beside).into_iter().any(holds);
    // The dot between two dashes shows little where it falls on a grid line.
    let is_ink = |dot: Point| {
        let is_dark = ink.least_darkness(dot, at.forward / 4.0) > 0.8 * pen.opacity;
        ink.opacity(dot, at.forward / 2.0) > if is_dark { 0.3 } else { 0.45 } * pen.opacity
    };
    // A line hides the curve only if it is as dark, and nearly as wide.
    let is_line = |dot: Point| {
        let darkness = |widths: f64| ink.least_darkness(dot + at.normal() * widths * pen.width, at.forward / 2.0);
        darkness(0.0) > 0.7 * pen.opacity && darkness(-0.4) + darkness(0.4) > pen.opacity
    };
    if !placed.picture.contains(placed.fit.calibration.pixel(at.point)) {
        Cover::BeyondImage
    } else if anywhere(&is_ink) {
        let is_wide = |side: f64| ink.opacity(beside(side * 2.0 * pen.width), at.forward) > 0.7 * pen.opacity;
        let has_neighbour = |side: f64| stations.within(beside(side * 2.0 * pen.width), pen.width).next().is_some();
        match (is_wide(-1.0) && is_wide(1.0), has_neighbour(-1.0) && has_neighbour(1.0)) {
            (false, _) => Cover::Ink,
            (true, true) => Cover::Shared,
            (true, false) => Cover::Lettering,
        }
    } else if !course.window.inset(1.0).contains(at.point) {
        // A curve that is out of place leaves the chart before the true one does.
        Cover::Frame
    } else if anywhere(&is_line) {
        if placed.window().inset(-pen.width).contains(at.point) { Cover::Line } else { Cover::Frame }
    } else if drawing.is_at_word(at.point) {
        Cover::Lettering
    } else {
        Cover::Blank
    }
}
