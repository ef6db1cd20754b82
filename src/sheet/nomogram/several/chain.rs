//! Parallel scales joined by pivot lines, for a result whose measure is a sum with one term for each input.
//!
//! Two parallel scales add their terms on a line between them, which divides their distance in the ratio of their
//! millimetres per unit. That line is the next straightedge's first scale.

use kurbo::{Affine, Line, Point, Rect};

use super::space::with;
use super::{Plan, Space};
use crate::draw::nomogram::Spine;
use crate::draw::{Axis, Scale};
use crate::numeric::search::{compass, summit};
use crate::numeric::{extent, irregular_share};
use crate::sheet::nomogram::TOLERANCE;
use crate::sheet::nomogram::measures::{Division, Measure};

const SAMPLES: usize = 201;
const STARTS: usize = 60;
/// The least distance in millimetres between two lines, and the length of the shortest scale per the field's height.
const LEAST_GAP: f64 = 9.0;
const SHORTEST: f64 = 0.12;
/// Lines nearer than about this crowd each other's numbers.
const ELBOW_ROOM: f64 = 16.0;

/// One input's part of the sum.
struct Term {
    /// Its least and its greatest.
    span: (f64, f64),
    /// The parts of the input's range on which it rises or falls.
    branches: Vec<Axis>,
}

/// An upright line, whose middle is at the middle of the field.
#[derive(Clone, Copy)]
struct Upright {
    x: f64,
    /// Millimetres per unit of the measure.
    modulus: f64,
    /// The span of what it carries.
    span: (f64, f64),
}

impl Upright {
    fn joined(self, other: Self) -> Self {
        let share = self.modulus / (self.modulus + other.modulus);
        let span = (self.span.0 + other.span.0, self.span.1 + other.span.1);
        Self { x: self.x + share * (other.x - self.x), modulus: share * other.modulus, span }
    }

    fn point(&self, level: f64, field: Rect) -> Point {
        Point::new(self.x, field.center().y - self.modulus * (level - self.span.0.midpoint(self.span.1)))
    }

    fn length(&self) -> f64 {
        self.modulus * (self.span.1 - self.span.0)
    }
}

pub(super) fn plan<'a>(space: &'a Space<'a>, results: Axis, field: Rect, to_page: Affine) -> Option<Plan<'a>> {
    Measure::ALL
        .into_iter()
        .find_map(|measure| with_measure(space, &Division::known(measure, results)?, results, field, to_page))
}

fn with_measure<'a>(
    space: &'a Space<'a>,
    measure: &Division,
    results: Axis,
    field: Rect,
    to_page: Affine,
) -> Option<Plan<'a>> {
    let base = space.at_share(0.43);
    let origin = measure.of(space.value(&base));
    let term = |input: usize, value: f64| measure.of(space.value(&with(&base, input, value))) - origin;
    let is_sum = |inputs: &Vec<f64>| {
        let sum: f64 = inputs.iter().enumerate().map(|(input, &value)| term(input, value)).sum();
        (origin + sum - measure.of(space.value(inputs))).abs() < 1e-7 * (1.0 + sum.abs())
    };
    if !space.spread(40).iter().all(is_sum) {
        return None;
    }
    let terms: Vec<Term> = space
        .ranges
        .iter()
        .enumerate()
        .map(|(input, &range)| Term::new(range, |value| term(input, value)))
        .collect::<Option<_>>()?;
    let mut lines = layout(&terms, field)?;
    let of_result = lines.pop()?;
    let spine = |axis: Axis, line: &Upright, level: &dyn Fn(f64) -> f64| {
        Spine::sample(axis, |value| to_page * line.point(level(value), field))
    };
    let scale = |(input, (own, line)): (usize, (&Term, &Upright))| {
        let branches = own.branches.iter().map(|&branch| spine(branch, line, &|value| term(input, value)));
        Some((input, branches.collect::<Option<_>>()?))
    };
    let scales = terms.iter().zip(&lines).enumerate().map(scale).collect::<Option<_>>()?;
    let pivots = lines[terms.len()..]
        .iter()
        .map(|line| to_page * Line::new(line.point(line.span.1, field), line.point(line.span.0, field)));
    let result = spine(results, &of_result, &|value| measure.of(value) - origin)?;
    let plan = Plan { scales, result, pivots: pivots.collect(), net: None, is_exact: true, error: 0.0, readings: 0 };
    plan.tried(space).filter(|plan| plan.error < 0.2 * TOLERANCE)
}

impl Term {
    /// `None` if it turns more than once, since a line has only two sides.
    fn new(range: Axis, term: impl Fn(f64) -> f64) -> Option<Self> {
        let values: Vec<f64> = (0..SAMPLES).map(|index| range.value(index as f64 / (SAMPLES - 1) as f64)).collect();
        let levels: Vec<f64> = values.iter().map(|&value| term(value)).collect();
        let turns: Vec<usize> =
            (1..SAMPLES - 1).filter(|&at| (levels[at] > levels[at - 1]) != (levels[at + 1] > levels[at])).collect();
        let (mut branches, turn) = match turns[..] {
            [] => (vec![range], levels[0]),
            [at] => {
                let sign = if levels[at] > levels[at - 1] { 1.0 } else { -1.0 };
                let (value, _) =
                    summit([values[at - 1], values[at], values[at + 1]], sign * levels[at], |value| sign * term(value));
                // A round turning point is to keep its tick.
                let value =
                    crate::numeric::digits::rounded(value + range.high - range.low, 6) - (range.high - range.low);
                (
                    vec![
                        Axis::new(range.low, value, Scale::Linear).ok()?,
                        Axis::new(value, range.high, Scale::Linear).ok()?,
                    ],
                    term(value),
                )
            }
            _ => return None,
        };
        // The longer branch comes first.
        if (levels[SAMPLES - 1] - turn).abs() > (levels[0] - turn).abs() {
            branches.reverse();
        }
        let span = extent(levels.iter().copied().chain([turn]));
        (levels.iter().all(|level| level.is_finite()) && span.1 > span.0).then_some(Self { span, branches })
    }
}

/// The inputs' lines, then the pivots, and last the result's.
fn layout(terms: &[Term], field: Rect) -> Option<Vec<Upright>> {
    // A choice holds each input's place across the field and its length, both as shares.
    let lines = |choice: &[f64]| {
        let input = |(term, shares): (&Term, &[f64])| Upright {
            x: field.x0 + shares[0].clamp(0.0, 1.0) * field.width(),
            modulus: shares[1].clamp(SHORTEST, 1.0) * field.height() / (term.span.1 - term.span.0),
            span: term.span,
        };
        let mut lines: Vec<Upright> = terms.iter().zip(choice.chunks(2)).map(input).collect();
        for next in 1..terms.len() {
            lines.push(lines[if next == 1 { 0 } else { lines.len() - 1 }].joined(lines[next]));
        }
        lines
    };
    let start = |number: usize| -> Vec<f64> {
        let place = |input: usize| {
            if input < 2 && number == 0 {
                input as f64
            } else {
                irregular_share((number + 3) * (input + 2) * (input + 5) + number)
            }
        };
        (0..terms.len()).flat_map(|input| [place(input), 1.0]).collect()
    };
    let found = (0..STARTS)
        .filter_map(|number| compass(start(number), |choice| Some(fault(&lines(choice), terms.len(), field))));
    let best = lines(&found.reduce(|best, next| if next.0 < best.0 * 0.999 { next } else { best })?.1);
    let is_spaced = gaps(&best).all(|gap| gap >= LEAST_GAP);
    is_spaced.then_some(best)
}

fn gaps(lines: &[Upright]) -> impl Iterator<Item = f64> {
    lines.iter().enumerate().flat_map(|(index, line)| lines[..index].iter().map(|other| (line.x - other.x).abs()))
}

/// What counts against a layout: short lines, crowded ones, and steep straightedges.
fn fault(lines: &[Upright], inputs: usize, field: Rect) -> f64 {
    let shortness = |line: &Upright| (field.height() / line.length()).powi(2);
    let of_lengths =
        lines[..inputs].iter().map(shortness).sum::<f64>() / inputs as f64 + 3.0 * shortness(&lines[lines.len() - 1]);
    let steepness = (1..inputs)
        .map(|next| (field.width() / (lines[next].x - lines[if next == 1 { 0 } else { inputs + next - 2 }].x)).powi(2));
    of_lengths + gaps(lines).map(|gap| (ELBOW_ROOM / gap).powi(6)).sum::<f64>() + 0.3 * steepness.sum::<f64>()
}
