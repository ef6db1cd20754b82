//! Sums over whole numbers.
//!
//! Terms are added one by one, with as many digits as their cancelling takes. In an endless sum, that goes on until the
//! [pairs](crate::formula::series) of the terms are smooth. The rest is then an integral with Gregory's corrections.

use xprec::Df64;

use super::body::Body;
use super::integral::{Integral, integrate};
use super::plan::{Size, plan};
use super::{Outcome, Task};
use crate::formula::program::Program;
use crate::formula::program::precise::{PRECISIONS, Tolerance};
use crate::formula::program::work::Failure;
use crate::formula::span::Span;
use crate::numeric::{Scaled, wide};

const ACCURACY: f64 = 2e-13;
/// Beyond this, not every whole number is a double.
const LARGEST: f64 = 9e15;
/// The terms that an endless sum starts with. It is even, as all later counts are.
const FIRST_COUNT: f64 = 32.0;
/// The pairs are smooth where their plan has no shorter stretch.
const SMOOTH_LENGTH: f64 = 16.0;
/// The factors of the first value and of its forward differences.
const GREGORY: [f64; 9] = [
    1.0 / 2.0,
    -1.0 / 12.0,
    1.0 / 24.0,
    -19.0 / 720.0,
    3.0 / 160.0,
    -863.0 / 60_480.0,
    275.0 / 24_192.0,
    -33_953.0 / 3_628_800.0,
    8183.0 / 1_036_800.0,
];

pub(super) fn sums(body: &mut Body, pairs: Option<&Program>, tasks: &[Task]) -> Vec<Outcome> {
    let sum = |task: &Task| match (task.from.ceil(), task.to.floor()) {
        (first, last) if first > last => Ok(0.0),
        (first, _) if first.abs() > LARGEST => Err(Failure::Bound),
        (first, last) => match pairs {
            Some(pairs) => endless(body, pairs, task.row, first),
            None => terms(body, task.row, first, last - first + 1.0),
        },
    };
    tasks.iter().map(sum).collect()
}

/// The sum of `count` terms from the `first` on.
fn terms(body: &mut Body, row: usize, first: f64, count: f64) -> Outcome {
    const AT_ONCE: usize = 4096;
    body.check_room(row, count)?;
    let count = count as usize;
    // Doubles come first, whatever their error, and then pairs of them.
    let mut tolerance = Tolerance { relative: 0.0, absolute: f64::MAX };
    for _ in 0..2 {
        let (mut sum, mut error, mut largest) = (Df64::ZERO, 0.0, 0f64);
        for start in (0..count).step_by(AT_ONCE) {
            let places: Vec<f64> = (start..count.min(start + AT_ONCE)).map(|index| first + index as f64).collect();
            let samples = body.with_rests(row, &places, tolerance);
            body.check_work(row)?;
            if let Some(gap) = samples.values.iter().position(|value| value.is_nan()) {
                return Err(Failure::Undefined(places[gap]));
            }
            sum = samples
                .values
                .iter()
                .chain(samples.rests.iter().map(|(_, rest)| rest))
                .fold(sum, |sum, &part| sum + part);
            error += samples.errors.iter().sum::<f64>();
            largest = samples.values.iter().fold(largest, |largest, value| largest.max(value.abs()));
        }
        if largest == f64::MAX {
            break;
        }
        if error + 1e-31 * largest * count as f64 <= ACCURACY * sum.hi().abs() + 1e-317 {
            return Ok(sum.hi());
        }
        let sure = sum.hi().abs() - error;
        tolerance.absolute = if sure > 0.0 { 0.5 * ACCURACY * sure / count as f64 } else { 1e-27 * largest };
    }
    for bits in PRECISIONS {
        let (mut sum, mut error) = (wide::of(0.0, bits), Scaled::ZERO);
        for index in 0..count {
            body.check_work(row)?;
            let Ok(term) = body.ball(row, first + index as f64, bits) else {
                error = Scaled::INFINITY;
                break;
            };
            let is_exact =
                term.error.is_zero() && term.value.repr().is_int() && wide::log2(&term.value) < 64.0 && error.is_zero();
            sum += term.value;
            error = error
                + term.error
                + if is_exact { Scaled::ZERO } else { wide::size(&sum) * Scaled::new(2.0, -(bits as f64)) };
        }
        if error <= wide::size(&sum) * ACCURACY + 1e-320 {
            return Ok(wide::to_f64(&sum));
        }
    }
    Err(Failure::Blurred(first))
}

fn endless(body: &mut Body, pairs: &Program, row: usize, first: f64) -> Outcome {
    let mut view = body.view(&[row], Span::new(first, f64::INFINITY));
    let [far, farther] = [body.look(&mut view, Span::new(1e30, 1e30))?, body.look(&mut view, Span::new(1e300, 1e300))?];
    if farther.value.smallest() * 2.0 > far.value.largest() {
        return Err(Failure::Diverges(f64::INFINITY));
    }
    let mut count = FIRST_COUNT;
    loop {
        let head = terms(body, row, first, count)?;
        match rest(body, pairs, row, first + count, head)? {
            Rest::Sum(rest) => return Ok(head + rest),
            Rest::RoughUpTo(place) => count = (4.0 * count).max(2.0 * ((place - first) / 2.0).ceil() + FIRST_COUNT),
        }
    }
}

enum Rest {
    Sum(f64),
    /// The terms must be added one by one at least as far as here.
    RoughUpTo(f64),
}

/// The terms from `start` on, if they can be had accurately enough beside the `head` of the sum.
fn rest(body: &mut Body, pairs: &Program, row: usize, start: f64, head: f64) -> Result<Rest, Failure> {
    let places: [f64; 2 * GREGORY.len()] = std::array::from_fn(|index| start + index as f64);
    let own = body.at(row, places);
    let mut pairs = body.sibling(pairs);
    let plan = match plan(&mut pairs, &[row], Span::new(start, f64::INFINITY), Size::AtLeast(head.abs())) {
        Err(Failure::Undefined(_)) => return Ok(Rest::RoughUpTo(start)),
        plan => plan?,
    };
    let short =
        plan.stretches.iter().filter(|stretch| stretch.span.width() < SMOOTH_LENGTH).map(|stretch| stretch.span.high);
    if let Some(place) =
        short.chain(plan.tails.iter().map(|tail| tail.end).filter(|end| end.is_finite())).reduce(f64::max)
    {
        return Ok(Rest::RoughUpTo(place));
    }
    let integral = Integral::new(row, [Df64::new(start), Df64::INFINITY], &plan).ok_or(Failure::Bound)?;
    let area = integrate(&mut pairs, vec![integral])[0]?;
    let mut differences: [f64; GREGORY.len()] = pairs.at(row, std::array::from_fn(|index| places[2 * index]));
    // Signs that do not repeat with every second term would make the pairs other numbers than the terms.
    let mismatch: f64 = differences.iter().zip(own.chunks(2)).map(|(pair, own)| (pair - own[0] - own[1]).abs()).sum();
    let (mut sum, mut last) = (area.value / 2.0, 0.0);
    for (order, factor) in GREGORY.into_iter().enumerate() {
        last = factor * differences[0];
        sum += last;
        (1..GREGORY.len() - order)
            .for_each(|index| differences[index - 1] = differences[index] - differences[index - 1]);
    }
    let size = (head + sum).abs().max(1e-2 * area.magnitude);
    let is_accurate = 4.0 * last.abs() + plan.unseen + mismatch <= ACCURACY * size + 1e-310;
    Ok(if is_accurate { Rest::Sum(sum) } else { Rest::RoughUpTo(start) })
}
