//! The stretches of a curve on which no stroke was seen, and what hides it there.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::course::{Course, STRIDE, Station};
use super::sighting::{Sighting, SightingKind};
use crate::compare::scan::placing::PlacedChart;
use crate::compare::scan::raster::{runs, window};
use crate::compare::scan::tracing::{Drawing, DrawnPen};
use crate::compare::statistics::median;

/// Any pen may skip so many stations, which are a millimetre on A4.
const LONGEST_SKIP: usize = 2;
/// A gap between dashes has at most so many stations.
const LONGEST_DASH_GAP: usize = 14;
/// Dashes within so many stations show how a line is broken.
const DASHES_NEARBY: usize = 80;
/// Letters and blots may hide this share of the chart's longer side: 40 mm on A4.
const LONGEST_HIDDEN: f64 = 0.16;

/// What lies where a curve would run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cover {
    /// Ink that is no long stroke: a short piece of the curve, or a line that crosses it.
    Ink,
    /// The frame, or a grid line as dark as the curve.
    Line,
    /// Letters, a marker or a blot.
    Lettering,
    Blank,
    BeyondImage,
}

pub(crate) struct Gap {
    pub(crate) stations: Range<usize>,
    /// What was seen at the stations before and after it. There is none beyond an end of the curve.
    pub(super) edges: [Option<Sighting>; 2],
    /// For each station, where the curve would run if it joined those, and what lies there.
    pub(super) path: Vec<(Point, Cover)>,
    /// The pen of the curve.
    pub(super) pen: DrawnPen,
    /// The stations between two of the line's own dashes.
    pub(super) dash_gap: usize,
    /// Why the curve cannot be taken to run through it; `None` if it is excused.
    pub(crate) flaw: Option<Cover>,
}

impl Gap {
    pub(crate) fn count(&self, cover: Cover) -> usize {
        self.path.iter().filter(|(_, other)| *other == cover).count()
    }

    /// The most blank stations with no more than grid lines between them.
    fn most_blank(&self) -> usize {
        let stretches = self.path.split(|(_, cover)| matches!(cover, Cover::Ink | Cover::Lettering));
        stretches.map(|stretch| stretch.iter().filter(|(_, cover)| *cover == Cover::Blank).count()).max().unwrap_or(0)
    }

    /// Whether ink shows that the curve comes out again at the other side of any lettering.
    fn is_closed(&self) -> bool {
        let goes_on = |outermost: &mut dyn Iterator<Item = &(Point, Cover)>| {
            let beyond = outermost.take_while(|(_, cover)| *cover != Cover::Lettering);
            beyond.filter(|(_, cover)| *cover != Cover::Blank).count() > LONGEST_SKIP
        };
        self.count(Cover::Lettering) <= LONGEST_SKIP + self.dash_gap.max(self.count(Cover::Ink))
            || ((self.edges[0].is_some() || goes_on(&mut self.path.iter()))
                && (self.edges[1].is_some() || goes_on(&mut self.path.iter().rev())))
    }
}

/// The gaps between the `sightings` of a curve, in their order.
pub(super) fn gaps(
    placed: &PlacedChart,
    drawing: &Drawing,
    course: &Course,
    sightings: &[Option<Sighting>],
) -> Vec<Gap> {
    let own = sightings.iter().flatten().filter(|sighting| sighting.kind != SightingKind::Shared);
    let pens: Vec<DrawnPen> = own.map(|sighting| drawing.points[sighting.point].pen).collect();
    let pen = if pens.len() > 50 { DrawnPen::usual(pens.into_iter()) } else { drawing.pen };
    let mut gaps = Vec::new();
    for part in &course.parts {
        for stations in runs(part.clone(), |station| sightings[station].is_none()) {
            let edge = |station: usize| sightings.get(station).copied().flatten().filter(|_| part.contains(&station));
            let edges = [edge(stations.start.wrapping_sub(1)), edge(stations.end)];
            // The last points of a stroke may have strayed into a letter.
            let shift = |edge: Option<Sighting>, station: usize| {
                let around = sightings[window(station, 8, sightings.len())].iter().flatten();
                let alike = around.filter(|other| {
                    edge.is_some_and(|edge| edge.kind != SightingKind::Detour && other.kind == edge.kind)
                });
                let usual =
                    median(alike.clone().map(|other| other.shift.x)).zip(median(alike.map(|other| other.shift.y)));
                usual.map(Vec2::from).or(edge.map(|edge| edge.shift))
            };
            let shifts = [shift(edges[0], stations.start), shift(edges[1], stations.end)];
            let [from, to] = [0, 1].map(|side| shifts[side].or(shifts[1 - side]).unwrap_or_default());
            let on_path = |(rank, station): (usize, &Station)| {
                let dot = station.point + from.lerp(to, (rank + 1) as f64 / (stations.len() + 1) as f64);
                (dot, cover(placed, drawing, course, pen, Station { point: dot, ..*station }))
            };
            let path = course.stations[stations.clone()].iter().enumerate().map(on_path).collect();
            gaps.push(Gap { stations, edges, path, pen, dash_gap: 0, flaw: None });
        }
    }
    let is_dash_gap = |gap: &&Gap| {
        gap.stations.len() <= LONGEST_DASH_GAP && gap.count(Cover::Blank) > 0 && gap.edges.iter().all(Option::is_some)
    };
    let dashes: Vec<(Range<usize>, usize)> =
        gaps.iter().filter(is_dash_gap).map(|gap| (gap.stations.clone(), gap.most_blank())).collect();
    let longest_hidden = (LONGEST_HIDDEN * placed.fit.calibration.scales.longer_side() / STRIDE) as usize;
    for gap in &mut gaps {
        // It takes two other gaps to show that the line is broken on purpose, or many if they are far off.
        let nearby = gap.stations.start.saturating_sub(DASHES_NEARBY)..gap.stations.end + DASHES_NEARBY;
        let others = dashes.iter().filter(|(stations, _)| {
            *stations != gap.stations && (nearby.contains(&stations.start) || dashes.len() > 9)
        });
        let (lengths, blanks): (Vec<usize>, Vec<usize>) =
            others.map(|(stations, blank)| (stations.len(), *blank)).unzip();
        let [length, blank] = [lengths, blanks].map(|mut counts| {
            counts.sort_unstable();
            counts.iter().rev().nth((counts.len() / 8).max(1)).copied().unwrap_or(0)
        });
        gap.dash_gap = length;
        gap.flaw = if gap.count(Cover::BeyondImage) > LONGEST_SKIP {
            Some(Cover::BeyondImage)
        } else if gap.most_blank() > blank + LONGEST_SKIP && gap.stations.len() > length + 1 {
            Some(Cover::Blank)
        } else if gap.count(Cover::Lettering) > longest_hidden || !gap.is_closed() {
            Some(Cover::Lettering)
        } else {
            None
        };
    }
    gaps
}

/// What lies `at` a place, for a curve that is drawn with this `pen`.
fn cover(placed: &PlacedChart, drawing: &Drawing, course: &Course, pen: DrawnPen, at: Station) -> Cover {
    let beside = [0.0, -1.5, 1.5].map(|aside| at.point + at.normal() * aside);
    // Off the grid's lines, a thin line is the curve itself, of which a black-and-white scan has lost half.
    let least_line =
        if placed.fit.ruled[1].iter().any(|place| (place - at.point.y).abs() < pen.width) { 0.7 } else { 0.5 };
    // The dot between two dashes shows little where it falls on a grid line.
    let is_ink = |&dot: &Point| {
        let is_dark = drawing.ink.least_darkness(dot, at.forward / 4.0) > 0.8 * pen.opacity;
        drawing.ink.opacity(dot, at.forward / 2.0) > if is_dark { 0.3 } else { 0.45 } * pen.opacity
    };
    if !placed.picture.contains(placed.fit.calibration.pixel(at.point)) {
        Cover::BeyondImage
    } else if beside.iter().any(is_ink) {
        let is_blot = [-2.0, 2.0].iter().all(|&widths| {
            drawing.ink.opacity(at.point + at.normal() * widths * pen.width, at.forward) > 0.7 * pen.opacity
        });
        if is_blot { Cover::Lettering } else { Cover::Ink }
    } else if beside.iter().any(|&dot| drawing.ink.least_darkness(dot, at.forward) > least_line * pen.opacity)
        // A curve that is out of place leaves the chart before the true one does.
        || !course.window.inflate(1.0, 1.0).contains(at.point)
    {
        Cover::Line
    } else if drawing.has_lettering(at.point) {
        Cover::Lettering
    } else {
        Cover::Blank
    }
}
