//! Nomograms of three or more inputs, and of sums whose scales double back.

mod chain;
mod crossings;
mod curved_form;
mod curves;
mod drawing;
mod form;
mod guide;
mod net;
mod straight_form;

use kurbo::{Affine, Line, Point, Rect};
use rayon::prelude::*;

pub(super) use self::drawing::draw;
use self::net::Net;
use super::space::{Space, with_input};
use super::{MOST_ERROR, stated};
use crate::draw::nomogram::Spine;
use crate::error::{Error, Result};

/// The readings by which the error is measured, beside those at the corners of the ranges.
const READINGS: usize = 4000;
/// The readings by which layouts are compared before one is chosen.
const FEW_READINGS: usize = 250;

/// The scale of one input.
struct InputScale {
    input: usize,
    /// A scale has one branch, or two if it doubles back.
    branches: Vec<Spine>,
}

/// The scales of a nomogram on its page.
pub(super) struct Plan<'a> {
    /// The scales of those inputs that are not in a net.
    scales: Vec<InputScale>,
    result: Spine,
    /// The pivot lines, in the order of their use.
    pivots: Vec<Line>,
    net: Option<Net<'a>>,
    is_exact: bool,
    /// The alignment error in millimetres, and the number of readings that it is the largest of.
    error: f64,
    readings: usize,
}

impl<'a> Plan<'a> {
    /// Parallel scales if the function separates, and else a net.
    pub(super) fn of(space: &'a Space<'a>, field: Rect, to_page: Affine) -> Result<Self> {
        let results = space.results()?;
        let mut plan = if space.band.is_none() { chain::plan(space, results, field, to_page) } else { None };
        if plan.is_none() && space.ranges.len() == 3 {
            plan = net::plan(space, results, field, to_page);
        }
        let formula = space.function.formula();
        let cause = match (plan, space.ranges.len()) {
            (Some(plan), _) if plan.error > MOST_ERROR => {
                let miss = stated(plan.error);
                format!("the best net for {formula} misses by {miss} mm, and {MOST_ERROR} mm is the most allowed")
            }
            (Some(plan), _) if plan.net.is_some() && plan.hides_feature(space) => {
                format!("{formula} jumps or bends between the curves of any net")
            }
            (Some(plan), _) => return Ok(plan),
            (None, 3) => format!("no net and scales that can be read were found for {formula} in these ranges"),
            (None, count) => {
                format!("{formula} is no sum or product of {count} terms that can be read on parallel scales")
            }
        };
        Err(Error::input(cause).remedy("narrow the ranges, or give a parameter a single value"))
    }

    /// The plan of a net, with the error of a few readings. `None` if some reading cannot be made.
    fn of_net(net: Net<'a>, scale: Spine, result: Spine, is_exact: bool) -> Option<Self> {
        let scales = vec![InputScale { input: net.lattice().single, branches: vec![scale] }];
        let plan = Self { scales, result, pivots: Vec::new(), net: Some(net), is_exact, error: 0.0, readings: 0 };
        let (error, readings) = plan.measured(plan.net.as_ref()?.lattice().space, FEW_READINGS)?;
        Some(Self { error, readings, ..plan })
    }

    /// A net's points follow the function wherever it goes, but a reader's eye does not. This tells whether the result
    /// leaves its course within a step of an input that is too short to be drawn.
    fn hides_feature(&self, space: &Space) -> bool {
        // The step, and the margin at the ends of a range in which a scale may be as steep as a root; both as shares.
        const STEP: f64 = 0.002;
        const MARGIN: f64 = 0.02;
        let mut lines = Vec::new();
        for inputs in space.probes() {
            for (input, &value) in inputs.iter().enumerate() {
                let (axis, share) = (space.spacing(input), space.spacing(input).share(value));
                let [below, above] = [-STEP, STEP].map(|step| with_input(&inputs, input, axis.value(share + step)));
                lines.extend(
                    (MARGIN..1.0 - MARGIN)
                        .contains(&share)
                        .then(|| [below, inputs.clone(), above])
                        .into_iter()
                        .flatten(),
                );
            }
        }
        space
            .function
            .values(&lines)
            .chunks(3)
            .filter(|line| line.iter().all(|&result| self.result.axis.contains(result)))
            .any(|line| {
                let [below, at, above] = [0, 1, 2].map(|index| self.result.point(line[index]));
                at.distance(below.midpoint(above)) > MOST_ERROR
            })
    }

    pub(super) fn doubles_back(&self) -> bool {
        self.scales.iter().any(|scale| scale.branches.len() > 1)
    }

    fn point(&self, scale: usize, inputs: &[f64]) -> Point {
        let InputScale { input, branches } = &self.scales[scale];
        let branch = branches.iter().find(|branch| branch.axis.contains(inputs[*input]));
        branch.unwrap_or(&branches[0]).point(inputs[*input])
    }

    /// The straightedges of one reading, each as its two given points and its cut with a pivot or the result's line.
    fn reading(&self, inputs: &[f64]) -> Vec<[Point; 3]> {
        self.reading_from(&self.net.as_ref().map_or_else(Vec::new, |net| net.points(inputs)), inputs)
    }

    /// The straightedges of a reading that starts from these points in the nets.
    fn reading_from(&self, in_nets: &[Point], inputs: &[f64]) -> Vec<[Point; 3]> {
        let of_results = self.result_line();
        let cut = |edge: Line, target: Line| edge.crossing_point(target).unwrap_or(Point::new(f64::NAN, f64::NAN));
        if let &[left, right] = in_nets {
            let in_grid = of_results + (self.point(0, inputs) - of_results.p0);
            return vec![[left, right, cut(Line::new(left, right), in_grid)]];
        }
        let mut points = in_nets.iter().copied().chain((0..self.scales.len()).map(|scale| self.point(scale, inputs)));
        let mut from = points.next().unwrap_or_default();
        let mut straightedges = Vec::new();
        for (through, &target) in points.zip(self.pivots.iter().chain([&of_results])) {
            let next = cut(Line::new(from, through), target);
            straightedges.push([from, through, next]);
            from = next;
        }
        straightedges
    }

    /// The result scale is always straight.
    fn result_line(&self) -> Line {
        Line::new(self.result.point(self.result.axis.low), self.result.point(self.result.axis.high))
    }

    /// How far along the result scale the last of the `straightedges` cuts it from the true `result`.
    fn miss(&self, straightedges: &[[Point; 3]], result: f64) -> Option<f64> {
        let upward = (self.result_line().p1 - self.result_line().p0).normalize();
        Some((straightedges.last()?[2] - self.result.point(result)).dot(upward).abs())
    }

    /// The same plan, with its error [measured](Self::measured) by the full number of readings.
    fn tried(self, space: &Space) -> Option<Self> {
        let (error, readings) = self.measured(space, READINGS)?;
        Some(Self { error, readings, ..self })
    }

    /// The error of whole readings on the finished scales, and their number. `None` if one cannot be made.
    fn measured(&self, space: &Space, count: usize) -> Option<(f64, usize)> {
        let points = [space.spread(count), if count == READINGS { space.probes() } else { Vec::new() }].concat();
        let results = space.function.values(&points);
        let miss = |index: usize| {
            let result = Some(results[index]).filter(|&result| self.result.axis.contains(result))?;
            self.miss(&self.reading(&points[index]), result)
        };
        let misses: Vec<f64> = (0..points.len()).into_par_iter().filter_map(miss).collect();
        (!misses.is_empty() && misses.iter().all(|miss| miss.is_finite()))
            .then(|| (misses.iter().copied().fold(0.0, f64::max), misses.len()))
    }
}
