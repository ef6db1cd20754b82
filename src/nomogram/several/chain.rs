//! Parallel scales joined by pivot lines, for a result whose measure is a sum with one term for each input.
//!
//! Two parallel scales add their terms on a line between them, which divides their distance in the ratio of their
//! millimetres per unit. That line is the next straightedge's first scale.

use kurbo::{Affine, Line, Point, Rect};

use super::{InputScale, Plan};
use crate::draw::nomogram::Spine;
use crate::draw::{Axis, Scale};
use crate::nomogram::NEGLIGIBLE_ERROR;
use crate::nomogram::measures::{Division, Measure};
use crate::nomogram::shares::{OFF_CENTRE, even_shares};
use crate::nomogram::space::{Space, with_input};
use crate::numeric::digits::rounded;
use crate::numeric::search::{compass, summit};
use crate::numeric::{extent, irregular_share};

/// The function is tested for being a sum at this many points, where it may miss by the share below.
const TEST_POINTS: usize = 40;
const MOST_MISS_OF_SUM: f64 = 1e-7;
/// The number of values at which a term is searched for turning points.
const SAMPLES: usize = 201;
/// The search for a layout starts from this many arrangements of the lines.
const STARTS: usize = 60;
/// A later start wins only if it lowers the penalty by this factor, so that the first of equally good layouts stays.
const CLEAR_GAIN: f64 = 0.999;
/// The weights of a short result scale and of steep straightedges, where short scales of the inputs weigh 1.
const RESULT_WEIGHT: f64 = 3.0;
const STEEPNESS_WEIGHT: f64 = 0.3;
/// The least distance in millimetres between two lines, and the length of the shortest scale per the field's height.
const LEAST_GAP: f64 = 9.0;
const SHORTEST: f64 = 0.12;
/// Lines nearer than about this crowd each other's numbers.
const CROWDING_DISTANCE: f64 = 16.0;

/// One input's part of the sum.
struct Summand {
    /// The least and the greatest value of the term.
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
    /// The line on which a straightedge adds what the two lines carry.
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

/// The plan under the first measure of the result that makes the function a sum.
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
    let base = space.at_share(OFF_CENTRE);
    let origin = measure.of(space.function.value(&base));
    let term = |input: usize, value: f64| measure.of(space.function.value(&with_input(&base, input, value))) - origin;
    let is_sum = |inputs: &Vec<f64>| {
        let sum: f64 = inputs.iter().enumerate().map(|(input, &value)| term(input, value)).sum();
        (origin + sum - measure.of(space.function.value(inputs))).abs() < MOST_MISS_OF_SUM * (1.0 + sum.abs())
    };
    if !space.spread(TEST_POINTS).iter().all(is_sum) {
        return None;
    }
    let mut terms = Vec::new();
    for (input, &range) in space.ranges.iter().enumerate() {
        terms.push(Summand::new(range, &|value| term(input, value))?);
    }
    let mut lines = layout(&terms, field)?;
    let of_result = lines.pop()?;
    let spine = |axis: Axis, line: &Upright, level: &dyn Fn(f64) -> f64| {
        Spine::sample(axis, |value| to_page * line.point(level(value), field))
    };
    let mut scales = Vec::new();
    for (input, (own, line)) in terms.iter().zip(&lines).enumerate() {
        let branches = own.branches.iter().map(|&branch| spine(branch, line, &|value| term(input, value)));
        scales.push(InputScale { input, branches: branches.collect::<Option<_>>()? });
    }
    let pivots = lines[terms.len()..]
        .iter()
        .map(|line| to_page * Line::new(line.point(line.span.1, field), line.point(line.span.0, field)));
    let result = spine(results, &of_result, &|value| measure.of(value) - origin)?;
    let plan = Plan { scales, result, pivots: pivots.collect(), net: None, is_exact: true, error: 0.0, readings: 0 };
    plan.tried(space).filter(|plan| plan.error < NEGLIGIBLE_ERROR)
}

impl Summand {
    /// `None` if it turns more than once, since a line has only two sides.
    fn new(range: Axis, term: &dyn Fn(f64) -> f64) -> Option<Self> {
        let values: Vec<f64> = even_shares(SAMPLES).map(|share| range.value(share)).collect();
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
                let value = rounded(value + range.high - range.low, 6) - (range.high - range.low);
                let before = Axis::new(range.low, value, Scale::Linear).ok()?;
                let after = Axis::new(value, range.high, Scale::Linear).ok()?;
                (vec![before, after], term(value))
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
fn layout(terms: &[Summand], field: Rect) -> Option<Vec<Upright>> {
    let cost = |choice: &[f64]| Some(penalty(&lines_of(choice, terms, field), terms.len(), field));
    let found = (0..STARTS).filter_map(|number| compass(starting_choice(number, terms.len()), cost));
    let (_, choice) = found.reduce(|best, next| if next.0 < best.0 * CLEAR_GAIN { next } else { best })?;
    let lines = lines_of(&choice, terms, field);
    let is_spaced = gaps(&lines).all(|gap| gap >= LEAST_GAP);
    is_spaced.then_some(lines)
}

/// All lines for a `choice`, which holds each input's place across the field and its length, both as shares.
fn lines_of(choice: &[f64], terms: &[Summand], field: Rect) -> Vec<Upright> {
    let input = |(term, shares): (&Summand, &[f64])| Upright {
        x: field.x0 + shares[0].clamp(0.0, 1.0) * field.width(),
        modulus: shares[1].clamp(SHORTEST, 1.0) * field.height() / (term.span.1 - term.span.0),
        span: term.span,
    };
    let mut lines: Vec<Upright> = terms.iter().zip(choice.chunks(2)).map(input).collect();
    for next in 1..terms.len() {
        lines.push(lines[sum_before(next, terms.len())].joined(lines[next]));
    }
    lines
}

/// The index of the line that carries the sum of all inputs before `next`: the first scale, or a pivot.
fn sum_before(next: usize, inputs: usize) -> usize {
    if next == 1 { 0 } else { inputs + next - 2 }
}

/// Lines of full length at scattered places. The start with the `number` 0 has the first two at the field's edges.
fn starting_choice(number: usize, inputs: usize) -> Vec<f64> {
    let place = |input: usize| {
        if input < 2 && number == 0 {
            input as f64
        } else {
            irregular_share((number + 3) * (input + 2) * (input + 5) + number)
        }
    };
    (0..inputs).flat_map(|input| [place(input), 1.0]).collect()
}

/// The distances between all pairs of the `lines`.
fn gaps(lines: &[Upright]) -> impl Iterator<Item = f64> {
    lines.iter().enumerate().flat_map(|(index, line)| lines[..index].iter().map(|other| (line.x - other.x).abs()))
}

/// What counts against a layout: short lines, crowded ones, and steep straightedges.
fn penalty(lines: &[Upright], inputs: usize, field: Rect) -> f64 {
    let shortness = |line: &Upright| (field.height() / line.length()).powi(2);
    let of_inputs = lines[..inputs].iter().map(shortness).sum::<f64>() / inputs as f64;
    let of_result = RESULT_WEIGHT * shortness(&lines[lines.len() - 1]);
    let crowding: f64 = gaps(lines).map(|gap| (CROWDING_DISTANCE / gap).powi(6)).sum();
    let widths = (1..inputs).map(|next| lines[next].x - lines[sum_before(next, inputs)].x);
    let steepness: f64 = widths.map(|width| (field.width() / width).powi(2)).sum();
    of_inputs + of_result + crowding + STEEPNESS_WEIGHT * steepness
}
