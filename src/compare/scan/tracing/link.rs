//! Joins the pieces that continue each other, across the gaps between dashes and under other ink.

use kurbo::{Point, Vec2};

use super::follow::{DrawnPen, InkPoint, STEP};
use super::ink::ChartInk;
use crate::compare::scan::nearby::Nearby;

/// The widest gap of blank paper, in dots. It has room for the dot between two dashes.
const WIDEST_BLANK: f64 = 48.0;
/// The widest gap in all.
const WIDEST_GAP: f64 = 120.0;
/// The sine of the largest angle between a piece and its continuation.
const MOST_TURN: f64 = 0.55;

/// An end of a piece. The piece with the index i has the ends 2i and 2i + 1.
struct End {
    dot: Point,
    outward: Vec2,
    pen: DrawnPen,
    /// The length of the piece.
    length: f64,
}

/// The strokes that the `pieces` make. The best links are made first, and each end gets one at most.
pub(super) fn link(ink: &ChartInk, pieces: &[Vec<InkPoint>]) -> Vec<Vec<InkPoint>> {
    // The very end of a piece strays, so a link starts a little inside it.
    let ends_of = |piece: &Vec<InkPoint>| {
        let inward = (piece.len() / 4).min(2);
        let (first, last) = (piece[inward], piece[piece.len() - 1 - inward]);
        let (pen, length) = (DrawnPen::of(piece), piece.len() as f64 * STEP);
        [
            End { dot: first.dot, outward: -first.heading, pen, length },
            End { dot: last.dot, outward: last.heading, pen, length },
        ]
    };
    let ends: Vec<End> = pieces.iter().flat_map(ends_of).collect();
    let nearby = Nearby::new(ends.iter().map(|end| end.dot), WIDEST_GAP / 2.0);
    let mut links: Vec<(f64, usize, usize)> = Vec::new();
    for (one, end) in ends.iter().enumerate() {
        let others = nearby.within(end.dot, WIDEST_GAP).filter(|other| other / 2 > one / 2);
        links.extend(others.filter_map(|other| Some((cost(ink, end, &ends[other])?, one, other))));
    }
    links.sort_by(|(a, ..), (b, ..)| a.total_cmp(b));
    let mut partners: Vec<Option<usize>> = vec![None; ends.len()];
    for (_, one, other) in links {
        if partners[one].is_none() && partners[other].is_none() {
            (partners[one], partners[other]) = (Some(other), Some(one));
        }
    }

    // Strokes start at the free ends. What is left after those are rings.
    let (mut is_used, mut strokes) = (vec![false; pieces.len()], Vec::new());
    for start in (0..ends.len()).filter(|&end| partners[end].is_none()).chain(0..ends.len()) {
        let (mut stroke, mut next) = (Vec::new(), Some(start));
        while let Some(end) = next.filter(|end| !std::mem::replace(&mut is_used[end / 2], true)) {
            let piece = pieces[end / 2].iter();
            if end % 2 == 0 {
                stroke.extend(piece);
            } else {
                stroke.extend(piece.rev().map(|point| InkPoint { heading: -point.heading, ..*point }));
            }
            next = partners[end ^ 1];
        }
        strokes.extend(Some(stroke).filter(|stroke| !stroke.is_empty()));
    }
    strokes
}

/// How unlikely it is that a line goes on from `one` end to the `other`; `None` if it does not.
fn cost(ink: &ChartInk, one: &End, other: &End) -> Option<f64> {
    let (length, way) = (one.dot.distance(other.dot), (other.dot - one.dot).normalize());
    let (leaving, arriving) = (one.outward.cross(way), way.cross(-other.outward));
    // An arc leaves and arrives at equal angles. What differs between them is a step to the side.
    let (aside, turn) = ((leaving - arriving).abs() / 2.0 * length, (leaving + arriving).abs());
    let faces = one.outward.dot(way) > 0.8 && other.outward.dot(way) < -0.8;
    if !faces || aside > 1.5 + 0.04 * length || turn > MOST_TURN || turn * length > 24.0 {
        return None;
    }
    // A speck is no dash unless it lies close, and a paler line is another.
    let (opacity, shorter) = (one.pen.opacity.min(other.pen.opacity), one.length.min(other.length));
    if !(0.67..1.5).contains(&(one.pen.ink() / other.pen.ink()))
        || opacity < 0.65 * one.pen.opacity.max(other.pen.opacity)
    {
        return None;
    }
    let is_blank = |step: &usize| ink.least_darkness(one.dot + way * *step as f64, way) < 0.5 * opacity;
    let blank = 4.0 * (8..(length as usize).saturating_sub(8)).step_by(4).filter(is_blank).count() as f64;
    (blank < WIDEST_BLANK.min(1.5 * shorter)).then_some(length + 8.0 * aside + 30.0 * turn)
}
