//! Closes in on the one zero between two samples of opposite sign, by the method of Chandrupatla 1997.

use super::Outcome;
use super::body::Body;
use crate::formula::program::precise::Tolerance;
use crate::formula::program::work::Failure;
use crate::formula::span::Span;

/// Half of what is promised.
const ACCURACY: f64 = 5e-13;
/// A bracket around zero itself is closed at this share of the first width, or of 1.
const FINEST_SHARE: f64 = 1e-30;
/// So many steps let bisection alone reach that share from the widest range.
const MOST_STEPS: usize = 1400;

/// A place with the function's value there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub(super) place: f64,
    pub(super) value: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket {
    row: usize,
    /// The samples that it started from, the lower place first.
    ends: [Sample; 2],
    newest: Sample,
    opposite: Sample,
    /// The sample that the last step replaced.
    dropped: Sample,
    /// Where the next sample lies, from the newest toward the opposite one.
    share: f64,
}

impl Bracket {
    pub(super) fn new(row: usize, one: Sample, other: Sample) -> Self {
        let [low, high] = if one.place < other.place { [one, other] } else { [other, one] };
        Self { row, ends: [low, high], newest: low, opposite: high, dropped: low, share: 0.5 }
    }

    fn span(&self) -> Span {
        Span { low: self.ends[0].place, high: self.ends[1].place }
    }

    fn next_place(&self) -> f64 {
        self.newest.place + self.share * (self.opposite.place - self.newest.place)
    }

    fn best(&self) -> Sample {
        if self.newest.value.abs() < self.opposite.value.abs() { self.newest } else { self.opposite }
    }

    pub(super) fn zero(&self) -> f64 {
        let is_at_origin = self.best().value != 0.0 && Span::new(self.newest.place, self.opposite.place).contains(0.0);
        if is_at_origin { 0.0 } else { self.best().place }
    }

    /// Takes in the value at the next place. Returns whether the bracket can get no narrower.
    fn narrow(&mut self, value: f64) -> bool {
        let sample = Sample { place: self.next_place(), value };
        if value.signum() == self.newest.value.signum() {
            self.dropped = self.newest;
        } else {
            (self.dropped, self.opposite) = (self.opposite, self.newest);
        }
        self.newest = sample;
        let (a, b, c) = (self.newest, self.opposite, self.dropped);
        let finest = f64::EPSILON * self.best().place.abs() + FINEST_SHARE * self.span().width().min(1.0);
        let least_share = finest / (b.place - a.place).abs();
        if value == 0.0 || least_share >= 0.5 {
            return true;
        }
        // The inverse parabola through the three samples serves where it is monotone. Elsewhere the step bisects.
        let (xi, phi) = ((a.place - b.place) / (c.place - b.place), (a.value - b.value) / (c.value - b.value));
        let by_parabola = a.value / (b.value - a.value) * c.value / (b.value - c.value)
            + (c.place - a.place) / (b.place - a.place) * a.value / (c.value - a.value) * b.value / (c.value - b.value);
        let is_monotone = phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi;
        self.share = if is_monotone { by_parabola } else { 0.5 }.max(least_share).min(1.0 - least_share);
        false
    }

    /// The places to either side of the zero, at this `distance` and within the ends.
    fn beside(&self, distance: f64) -> [f64; 2] {
        [(self.zero() - distance).max(self.ends[0].place), (self.zero() + distance).min(self.ends[1].place)]
    }

    fn has_signs_of_ends(&self, values: &[f64]) -> bool {
        values.iter().zip(self.ends).all(|(value, end)| value * end.value.signum() > 0.0)
    }
}

/// Narrows all `brackets` in step, with the values that `values_at` gives for rows and places. Tells which have closed.
fn close(brackets: &mut [Bracket], mut values_at: impl FnMut(&[usize], &[f64]) -> Vec<f64>) -> Vec<bool> {
    let (mut open, mut is_closed): (Vec<usize>, _) = ((0..brackets.len()).collect(), vec![false; brackets.len()]);
    for _ in 0..MOST_STEPS {
        let (rows, places): (Vec<usize>, Vec<f64>) =
            open.iter().map(|&index| (brackets[index].row, brackets[index].next_place())).unzip();
        let mut values = values_at(&rows, &places).into_iter();
        open.retain(|&index| {
            let Some(value) = values.next().filter(|value| !value.is_nan()) else { return false };
            is_closed[index] = brackets[index].narrow(value);
            !is_closed[index]
        });
        if open.is_empty() {
            break;
        }
    }
    is_closed
}

/// The zero in each bracket. Doubles find it first. Where the signs beside it do not bear that out, sure values do.
pub(super) fn zeros(body: &mut Body, brackets: &[Bracket]) -> Vec<Outcome> {
    let mut closed = brackets.to_vec();
    let is_closed = close(&mut closed, |rows, places| body.rough(rows, places));
    let rows: Vec<usize> = closed.iter().flat_map(|bracket| [bracket.row; 2]).collect();
    let places: Vec<f64> = closed
        .iter()
        .flat_map(|bracket| {
            bracket.beside(ACCURACY * bracket.zero().abs().max(FINEST_SHARE * bracket.span().scale(0.0)))
        })
        .collect();
    let beside = body.settled(&rows, &places, Tolerance::SIGN);
    let is_borne_out = |index: usize| is_closed[index] && closed[index].has_signs_of_ends(&beside[2 * index..]);
    let doubtful: Vec<usize> = (0..closed.len()).filter(|&index| !is_borne_out(index)).collect();
    let mut again: Vec<Bracket> = doubtful.iter().map(|&index| brackets[index]).collect();
    let mut outcomes: Vec<Outcome> = closed.iter().map(|bracket| Ok(bracket.zero())).collect();
    let is_closed =
        close(&mut again, |rows, places| body.settled(rows, places, Tolerance { relative: 1e-3, absolute: 0.0 }));
    for ((index, bracket), is_closed) in doubtful.into_iter().zip(again).zip(is_closed) {
        (closed[index], outcomes[index]) =
            (bracket, if is_closed { Ok(bracket.zero()) } else { Err(Failure::Undefined(bracket.next_place())) });
    }
    if body.is_sampled {
        closed
            .iter()
            .zip(&mut outcomes)
            .for_each(|(bracket, outcome)| *outcome = outcome.and_then(|_| confirm(body, bracket, None)));
    }
    outcomes
}

/// The zero in a `bracket` that may hold a pole or a jump instead.
pub(super) fn zero_at_break(body: &mut Body, bracket: Bracket, range: Span) -> Outcome {
    let mut brackets = [bracket];
    if !close(&mut brackets, |rows, places| body.settled(rows, places, Tolerance::SIGN))[0] {
        // The gap that it met is then the place.
        brackets[0].newest = Sample { place: brackets[0].next_place(), value: 0.0 };
    }
    confirm(body, &brackets[0], Some(range))
}

/// Toward a true zero the function shrinks from both sides, while at a jump it stays and at a pole it grows.
///
/// It looks within the `range`, or else within the bracket.
fn confirm(body: &mut Body, bracket: &Bracket, range: Option<Span>) -> Outcome {
    const FARTHER: f64 = 1024.0;
    const SHRINKING: f64 = 0.9;
    let (zero, range) = (bracket.zero(), range.unwrap_or(bracket.span()));
    let near = ACCURACY * range.scale(zero);
    let places =
        [-near, near, -FARTHER * near, FARTHER * near].map(|offset| (zero + offset).clamp(range.low, range.high));
    let values = body.at(bracket.row, places);
    // At an end of the range, there is no room to see it shrink.
    let ratios = (0..2)
        .filter(|&side| range.contains(zero + [-FARTHER, FARTHER][side] * near))
        .map(|side| values[side] / values[side + 2]);
    let has_signs = (0..2).all(|side| places[side] == zero || values[side] * bracket.ends[side].value.signum() > 0.0);
    match crate::numeric::extent(ratios).1 {
        _ if !has_signs => Err(Failure::Blurred(zero)),
        ratio if ratio < SHRINKING => Ok(zero),
        ratio if ratio * SHRINKING > 1.0 => Err(Failure::Pole(zero)),
        _ => Err(Failure::Jump(zero)),
    }
}
