//! Finds a place for each curve's label.
//!
//! The labels stand in one column, or in one row for steep curves, where the curves are furthest
//! apart. One that does not fit there slides along its curve, then shrinks, and at last stands
//! beside it with a pointer.

mod anchor;
mod lane;

use std::cell::Cell;

use anchor::Anchor;
use kurbo::{Line, Point, Rect};
use lane::Lane;

use super::{Align, Pen, Quad, Room, Text, Trace};
use crate::numeric::Angle;

/// The usual font size of a label, and that where room is short. All lengths are in millimetres.
const SIZE: f64 = 2.6;
const SMALL_SIZE: f64 = 2.0;
/// A label's ink keeps this far from the next label and the frame.
const CLEARANCE: f64 = 0.7;
/// A label's ink keeps this far from other curves.
const CURVE_CLEARANCE: f64 = 0.6;
/// A curve with this many anchors has choice enough, and waits for its turn in the curves' own order.
const AMPLE_ANCHORS: usize = 40;
/// A long form of a label is tried only at so many anchors nearest to the lane.
const ANCHORS_FOR_LONG_FORM: usize = 16;
/// A pointer may start at every so many anchors.
const POINTER_STRIDE: usize = 3;
/// A pointer starts only where its curve is at least this share as far from the others as it ever gets.
const LEAST_SEPARATION_SHARE: f64 = 0.6;
/// Curves that are this far apart cannot be taken for each other.
const FULL_SEPARATION: f64 = 2.0;
/// A label beside its curve is tried at these distances, and as a last resort at the second ones.
const NEAR_DISTANCES: [f64; 3] = [5.0, 8.0, 12.0];
const FAR_DISTANCES: [f64; 7] = [5.0, 9.0, 14.0, 20.0, 28.0, 40.0, 60.0];
/// How many segments the search for clear places may look at, which only oscillating curves use up.
/// The remaining labels then stand on their curves, though they hide a little of others.
const MOST_SEGMENTS_SEEN: usize = 50_000_000;

/// A curve to draw and label.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub(crate) trace: Trace,
    pub(crate) pen: Pen,
    /// Markups to choose from, the best first; none for no label.
    pub(crate) labels: Vec<String>,
    /// Names it in the SVG, as in `phi_k=30`.
    pub(crate) name: String,
}

pub(super) struct Label {
    /// The index of its curve.
    pub(super) curve: usize,
    pub(super) text: Text,
    /// The line from the curve to a label that stands beside it.
    pub(super) pointer: Option<Line>,
}

struct Placer<'a> {
    room: Room,
    curves: &'a [Curve],
    segments_seen: Cell<usize>,
}

/// The labels, and how many found no place. `column` is the x at which they should stand.
pub(super) fn place(frame: Rect, curves: &[Curve], column: Option<f64>, obstacles: &[Quad]) -> (Vec<Label>, usize) {
    let mut placer =
        Placer { room: Room { taken: obstacles.to_vec(), ..Room::within(frame) }, curves, segments_seen: Cell::new(0) };
    let anchors: Vec<Vec<Anchor>> = curves.iter().map(|curve| anchor::anchors(&curve.trace)).collect();
    let lane = column.map_or_else(|| Lane::widest(frame, &anchors, obstacles), Lane::Column);
    let mut waiting: Vec<(usize, Vec<Anchor>)> = anchors.into_iter().enumerate().collect();
    waiting.retain(|(index, anchors)| !anchors.is_empty() && !curves[*index].labels.is_empty());
    // A short curve has the fewest places to choose from, so it chooses first.
    waiting.sort_by_key(|(_, anchors)| anchors.len().min(AMPLE_ANCHORS));
    for (_, anchors) in &mut waiting {
        anchors.sort_by(|a, b| lane.distance(a.point).total_cmp(&lane.distance(b.point)));
    }
    let mut labels = Vec::new();
    for manner in [Manner::OnCurve(SIZE), Manner::OnCurve(SMALL_SIZE), Manner::Beside, Manner::Covering] {
        waiting.retain(|(index, anchors)| {
            let Some(label) = placer.find(*index, anchors, manner) else { return true };
            placer.room.taken.push(label.text.outline(0.0));
            placer.room.taken.extend(label.pointer.map(Quad::around));
            labels.push(label);
            false
        });
    }
    (labels, waiting.len())
}

#[derive(Clone, Copy)]
enum Manner {
    /// In a gap of its own curve, at this size, clear of the others.
    OnCurve(f64),
    /// Clear of all curves, with a pointer.
    Beside,
    /// On or beside its curve, though it hides a little of others.
    Covering,
}

impl Placer<'_> {
    fn find(&self, index: usize, anchors: &[Anchor], manner: Manner) -> Option<Label> {
        let markups = &self.curves[index].labels;
        let text = |markup: &String, size: f64| Text::new(markup, size).class("curve-label");
        let on_curve = |text: &Text, anchors: &[Anchor], may_cover: bool| {
            let turned = |anchor: &Anchor| {
                let turn = Angle::from_radians(libm::atan2(anchor.direction.y, anchor.direction.x));
                text.clone().turned(turn).centred_on(anchor.point, Align::Middle)
            };
            let fits = |text: &Text| {
                self.room.is_free(&text.outline(CLEARANCE)) && (may_cover || !self.hides_curve(text, Some(index)))
            };
            anchors.iter().map(turned).find(fits).map(|text| Label { curve: index, text, pointer: None })
        };
        let shortest = text(markups.last()?, SMALL_SIZE);
        match manner {
            Manner::OnCurve(size) => markups.iter().enumerate().find_map(|(choice, markup)| {
                // A long form is not worth leaving the lane for.
                let reach =
                    if choice + 1 < markups.len() { anchors.len().min(ANCHORS_FOR_LONG_FORM) } else { anchors.len() };
                on_curve(&text(markup, size), &anchors[..reach], false)
            }),
            Manner::Beside => self.beside(&shortest, index, anchors, false),
            Manner::Covering => {
                on_curve(&shortest, anchors, true).or_else(|| self.beside(&shortest, index, anchors, true))
            }
        }
    }

    /// A label beside its curve, as near to it as can be.
    fn beside(&self, text: &Text, index: usize, anchors: &[Anchor], may_cover: bool) -> Option<Label> {
        let starts = self.pointer_starts(index, anchors, may_cover);
        let distances: &[f64] = if may_cover { &FAR_DISTANCES } else { &NEAR_DISTANCES };
        for &distance in distances {
            for start in &starts {
                for across in [-start.direction.turn_90(), start.direction.turn_90()] {
                    let centre = start.point + across * distance;
                    let text = text.clone().centred_on(centre, Align::Middle);
                    let half = text.patch().bounds().size() / 2.0;
                    let to_patch_edge = (half.width / across.x.abs()).min(half.height / across.y.abs());
                    let pointer = Line::new(start.point, centre - across * to_patch_edge);
                    let is_clear = || {
                        !self.hides_curve(&text, None) && !self.room.taken.iter().any(|quad| quad.meets_line(pointer))
                    };
                    if self.room.is_free(&text.outline(CLEARANCE)) && (may_cover || is_clear()) {
                        return Some(Label { curve: index, text, pointer: Some(pointer) });
                    }
                }
            }
        }
        None
    }

    /// The anchors at which a pointer can mean only this curve, the clearest first.
    fn pointer_starts(&self, index: usize, anchors: &[Anchor], may_cover: bool) -> Vec<Anchor> {
        let tried = anchors.iter().step_by(POINTER_STRIDE);
        let mut starts: Vec<(f64, Anchor)> = tried.map(|&anchor| (self.separation(index, anchor), anchor)).collect();
        starts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let least = starts.first().map_or(0.0, |(widest, _)| LEAST_SEPARATION_SHARE * widest);
        starts.into_iter().filter(|&(separation, _)| may_cover || separation >= least).map(|(_, start)| start).collect()
    }

    /// The distance to the nearest other curve, up to [`FULL_SEPARATION`].
    fn separation(&self, index: usize, anchor: Anchor) -> f64 {
        let Point { x, y } = anchor.point;
        let others = self.segments_between(x, x, Some(index)).filter(|line| line.p0.x <= x && x < line.p1.x);
        let heights = others.map(|line| line.p0.lerp(line.p1, (x - line.p0.x) / (line.p1.x - line.p0.x)).y);
        heights.map(|other| (other - y).abs() * anchor.direction.x.abs()).fold(FULL_SEPARATION, f64::min)
    }

    fn is_exhausted(&self) -> bool {
        self.segments_seen.get() > MOST_SEGMENTS_SEEN
    }

    /// The segments of all curves but `except`, as long as the search may go on.
    fn segments_between(&self, left: f64, right: f64, except: Option<usize>) -> impl Iterator<Item = Line> {
        let count = |seen: usize| self.segments_seen.set(self.segments_seen.get() + seen);
        let others = self.curves.iter().enumerate().filter(move |(index, _)| Some(*index) != except);
        others
            .take_while(|_| !self.is_exhausted())
            .inspect(move |(_, curve)| count(curve.trace.0.len()))
            .flat_map(move |(_, curve)| curve.trace.segments_between(left, right))
            .inspect(move |_| count(1))
    }

    fn hides_curve(&self, text: &Text, except: Option<usize>) -> bool {
        let room = text.outline(CURVE_CLEARANCE);
        let bounds = room.bounds();
        let mut near = self.segments_between(bounds.x0, bounds.x1, except);
        near.any(|line| {
            line.p0.y.max(line.p1.y) >= bounds.y0 && line.p0.y.min(line.p1.y) <= bounds.y1 && room.meets_line(line)
        })
    }
}
