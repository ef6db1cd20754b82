//! The contours of a field on a grid, by marching squares.

use std::collections::BTreeMap;

use kurbo::{Line, Point, Rect};

use super::{Align, Ink, Page, Pen, Text, even_steps};
use crate::language::Language;
use crate::numeric::digits::{RoundStep, shortest};
use crate::numeric::{Angle, extent};

/// A field has at most about this many contours.
const MOST_CONTOURS: f64 = 12.0;
const LABEL_SIZE: f64 = 2.2;
/// The labels of one contour are at least this far apart, in mm.
const LABEL_DISTANCE: f64 = 55.0;
const POSITIVE: Pen = Pen::solid(0.2);
const NEGATIVE: Pen = POSITIVE.dashed(&[1.4, 0.6]);
const HATCH: Pen = Pen::HAIRLINE.inked(Ink::grey(150));

/// Values at the points of a grid on the page, row after row.
pub(crate) struct Field<'a> {
    pub(crate) points: &'a [Point],
    pub(crate) columns: usize,
    pub(crate) values: Vec<f64>,
}

/// The side of a cell, by its two points in rising order.
type Side = [usize; 2];

impl Field<'_> {
    fn crossing(&self, [from, to]: Side, level: f64) -> Point {
        self.points[from].lerp(self.points[to], (level - self.values[from]) / (self.values[to] - self.values[from]))
    }

    /// The lines on which it has this value. Each has the greater values on one hand, so its pieces join head to tail.
    fn contours(&self, level: f64) -> Vec<Vec<Point>> {
        let mut next: BTreeMap<Side, Side> = BTreeMap::new();
        for first in (0..self.points.len() - self.columns).filter(|first| (first + 1) % self.columns != 0) {
            let corners = [first, first + 1, first + 1 + self.columns, first + self.columns];
            let is_above = |corner: usize| self.values[corners[corner % 4]] > level;
            let side = |corner: usize| {
                let [one, other] = [corners[corner % 4], corners[(corner + 1) % 4]];
                [one.min(other), one.max(other)]
            };
            for entry in (0..4).filter(|&corner| !is_above(corner) && is_above(corner + 1)) {
                next.extend(
                    (entry + 1..entry + 4).find(|&corner| !is_above(corner + 1)).map(|exit| (side(entry), side(exit))),
                );
            }
        }
        // Lines that start at the edge come first, and the rest are closed.
        let mut starts: Vec<Side> = next.keys().copied().collect();
        let ends: std::collections::BTreeSet<Side> = next.values().copied().collect();
        starts.sort_by_key(|start| ends.contains(start));
        let mut follow = |start: Side| -> Vec<Point> {
            std::iter::successors(Some(start), |side| next.remove(side))
                .map(|side| self.crossing(side, level))
                .collect()
        };
        starts.into_iter().map(&mut follow).filter(|line| line.len() > 1).collect()
    }

    /// Hatches where it lies below `level`, along its rows.
    pub(crate) fn hatch_below(&self, page: &mut Page, level: f64) {
        let mut strokes = Vec::new();
        for first in (0..self.points.len()).step_by(self.columns) {
            let (last, is_below) = (first + self.columns - 1, |point: usize| self.values[point] < level);
            let crossings = (first..last)
                .filter(|&point| is_below(point) != is_below(point + 1))
                .map(|point| self.crossing([point, point + 1], level));
            let [start, end] = [first, last].map(|edge| is_below(edge).then_some(self.points[edge]));
            let ends: Vec<Point> = start.into_iter().chain(crossings).chain(end).collect();
            strokes.extend(ends.as_chunks().0.iter().map(|&[from, to]| Line::new(from, to)));
        }
        page.segments("tension", strokes, HATCH);
    }

    /// Draws its contours at round values that differ by at least `least_step`, with labels that keep clear of each
    /// other and of what is `taken`. The contour of zero is drawn at `zero`, since a field may only graze it.
    pub(crate) fn draw(&self, page: &mut Page, least_step: f64, zero: f64, mut taken: Vec<Rect>, language: Language) {
        let (least, most) = extent(self.values.iter().copied());
        let step = RoundStep::at_least(((most - least) / MOST_CONTOURS).max(least_step));
        let mut labels = Vec::new();
        for count in (least / step.size()).ceil() as i64..=(most / step.size()).floor() as i64 {
            let level = step.times(count);
            let lines = self.contours(if count == 0 { zero } else { level });
            let words = language.number(&shortest(level));
            let mut own: Vec<Point> = Vec::new();
            for line in &lines {
                let places = even_steps(line, 1.5);
                // From the middle of the line outward, and not at its ends.
                let mut order: Vec<usize> = (1..places.len().saturating_sub(1)).collect();
                order.sort_by_key(|&index| index.abs_diff(places.len() * (2 + count.rem_euclid(3) as usize) / 6));
                for (segment, passed) in order.into_iter().map(|index| places[index]) {
                    let way = segment.p1 - segment.p0;
                    let at = segment.p0 + way.normalize() * passed;
                    let turn = Angle::from_radians(libm::atan(way.y / way.x));
                    let label =
                        Text::new(&words, LABEL_SIZE).class("contour-label").turned(turn).centred_on(at, Align::Middle);
                    let bounds = label.outline(0.5).bounds();
                    if own.iter().all(|other| other.distance(at) > LABEL_DISTANCE)
                        && !taken.iter().any(|other| other.overlaps(bounds))
                    {
                        taken.push(bounds);
                        own.push(at);
                        labels.push(label);
                    }
                }
            }
            let pen = match count {
                0 => Pen::solid(0.35),
                1.. => POSITIVE,
                _ => NEGATIVE,
            };
            page.lines("contour", lines, pen);
        }
        labels.into_iter().for_each(|label| page.label(label));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_contour_of_a_cone_is_one_closed_circle() {
        let points: Vec<Point> =
            (0..41 * 41).map(|index| Point::new(f64::from(index % 41 - 20), f64::from(index / 41 - 20))).collect();
        let field = Field {
            points: &points,
            columns: 41,
            values: points.iter().map(|point| point.to_vec2().hypot()).collect(),
        };
        let [circle] = &field.contours(12.3)[..] else { panic!("not one line") };
        assert!(
            circle.first() == circle.last() && circle.iter().all(|point| (point.to_vec2().hypot() - 12.3).abs() < 0.02)
        );
        assert_eq!(field.contours(24.5).len(), 4);
    }
}
