//! A program with any number of bits, and no overflow. Each number carries a bound on its error.

use dashu_float::round::Rounded as Exactness;
use dashu_float::{Context, FpResult};

use super::{Fault, PRECISIONS, Point};
use crate::formula::bounds::{Bounds, Gap};
use crate::formula::elementary::{Shape, Unary};
use crate::formula::operator::Binary;
use crate::formula::program::Computation;
use crate::numeric::wide::{self, Wide, special};
use crate::numeric::{Interval, Scaled};

/// At the last precision, a number within an error of 2^this of a half or a whole number is that number.
const VANISHING: f64 = -1100.0;
/// The exponents of larger or smaller numbers could overflow in the next step.
const MOST_LOG2: f64 = 1e15;

#[derive(Clone, Debug)]
pub(in crate::formula::program) struct Ball {
    pub(in crate::formula::program) value: Wide,
    pub(in crate::formula::program) error: Scaled,
}

/// Why a step has no ball.
enum Miss {
    Undefined,
    Unsure,
}

type Step = Result<Ball, Miss>;

/// The target, and whether some step vanished on the way.
pub(super) fn evaluate(point: &Point, bits: usize, is_typed: bool) -> (Result<Ball, Fault>, bool) {
    let mut arithmetic = Arithmetic { bits, has_tie: false };
    let read = |value: f64| match is_typed && !wide::is_as_typed(value) {
        _ if !value.is_finite() => Err(Miss::Undefined),
        true => Ok(Ball::rounded(wide::typed(value, bits), Scaled::ZERO)),
        false => Ok(Ball::exact(wide::of(value, bits))),
    };
    let located = |column: usize, step: Step| {
        step.map_err(|miss| match miss {
            Miss::Undefined => Fault::Undefined(column),
            Miss::Unsure => Fault::Unsure,
        })
    };
    let mut columns: Vec<Result<Ball, Fault>> = vec![Err(Fault::Unsure); point.columns];
    for &(column, leaf) in &point.leaves {
        let of_pair =
            |rest: f64| arithmetic.add(&Ball::exact(wide::of(leaf.value, bits)), &Ball::exact(wide::of(rest, bits)));
        columns[column] = located(column, leaf.rest.map_or_else(|| read(leaf.value), of_pair));
    }
    for step in &point.steps {
        let (column, operand) =
            (step.results[0], |index: usize| columns[step.operands[index]].as_ref().map_err(|&fault| fault));
        columns[column] = match step.action {
            Computation::Number(value) => located(column, read(value)),
            Computation::Pi => Ok(Ball::rounded(Wide::pi(bits), Scaled::ZERO)),
            Computation::Unary(unary) => operand(0).and_then(|x| located(column, arithmetic.unary(unary, x))),
            Computation::Binary(binary) => match (operand(0), operand(1)) {
                (Ok(left), Ok(right)) => located(column, arithmetic.binary(binary, left, right)),
                (Err(Fault::Unsure), Err(fault)) | (Err(fault), _) | (_, Err(fault)) => Err(fault),
            },
            _ => operand(0).and_then(|condition| operand(if condition.sign() == Some(0.0) { 2 } else { 1 })).cloned(),
        };
    }
    (columns.swap_remove(point.target), arithmetic.has_tie)
}

impl Ball {
    fn exact(value: Wide) -> Self {
        Self { value, error: Scaled::ZERO }
    }

    /// A `value` that is off by a few last places, and by an `error` that was passed on to it.
    fn rounded(value: Wide, error: Scaled) -> Self {
        Self { error: error + wide::size(&value) * Scaled::new(16.0, -(value.precision() as f64)), value }
    }

    fn size(&self) -> Scaled {
        wide::size(&self.value)
    }

    /// `None` if the error leaves it open.
    fn sign(&self) -> Option<f64> {
        (self.error.is_zero() || self.size() > self.error * 4.0).then(|| wide::sign(&self.value))
    }

    fn negated(&self) -> Self {
        Self { value: -&self.value, error: self.error }
    }

    /// The value moved by at least its error, and at least a last place, in the direction of `sign`.
    fn moved(&self, sign: f64) -> Wide {
        let (bits, step) = (self.value.precision(), Self::rounded(self.value.clone(), self.error).error);
        &self.value + wide::at_least(step, bits) * wide::of(sign, bits)
    }
}

struct Arithmetic {
    bits: usize,
    has_tie: bool,
}

impl Arithmetic {
    fn number(&self, value: f64) -> Ball {
        Ball::exact(wide::of(value, self.bits))
    }

    /// Notes a result that vanishes, and at the last precision makes it exact.
    fn finish(&mut self, ball: Ball) -> Step {
        let log2 = wide::log2(&ball.value);
        if !ball.error.is_finite() || log2 > MOST_LOG2 {
            return Err(Miss::Unsure);
        }
        let ball = if log2 < -MOST_LOG2 { Ball { error: ball.error + ball.size(), ..self.number(0.0) } } else { ball };
        self.has_tie |= ball.sign().is_none();
        let is_last = PRECISIONS.last() == Some(&self.bits);
        if is_last && !ball.error.is_zero() && ball.error < Scaled::new(1.0, VANISHING) && log2 < self.bits as f64 {
            let nearest = if log2 < -2.0 { Wide::ZERO } else { (ball.value.clone() << 1).round() >> 1 };
            if wide::size(&(&ball.value - &nearest)) <= ball.error * 4.0 {
                self.has_tie = true;
                return Ok(Ball::exact(wide::with_bits(&nearest, self.bits)));
            }
        }
        Ok(ball)
    }

    /// The `result` of an operation of the crate, to which the operands pass on an `error`.
    fn of(&mut self, result: FpResult<Wide>, error: Scaled) -> Step {
        self.finish(match result.map_err(|_| Miss::Unsure)? {
            Exactness::Exact(value) => Ball { value, error },
            Exactness::Inexact(value, _) => Ball::rounded(value, error),
        })
    }

    fn add(&mut self, a: &Ball, b: &Ball) -> Step {
        self.of(Context::new(self.bits).add(a.value.repr(), b.value.repr()), a.error + b.error)
    }

    fn multiply(&mut self, a: &Ball, b: &Ball) -> Step {
        let error = a.size() * b.error + (b.size() + b.error) * a.error;
        self.of(Context::new(self.bits).mul(a.value.repr(), b.value.repr()), error)
    }

    fn divide(&mut self, a: &Ball, b: &Ball) -> Step {
        if b.sign().ok_or(Miss::Unsure)? == 0.0 {
            return Err(Miss::Undefined);
        }
        let error = (a.error + a.size() / b.size() * b.error) / b.size() * 2.0;
        self.of(Context::new(self.bits).div(a.value.repr(), b.value.repr()), error)
    }

    fn power(&mut self, base: &Ball, exponent: &Ball) -> Step {
        const MOST_BY_SQUARING: f64 = 1e15;
        let rough = wide::to_f64(&exponent.value);
        if exponent.error.is_zero() && exponent.value.repr().is_int() && rough.abs() < MOST_BY_SQUARING {
            let (mut result, count) = (self.number(1.0), rough.abs() as u64);
            for bit in (0..u64::BITS - count.leading_zeros()).rev() {
                result = self.multiply(&result, &result)?;
                if (count >> bit) & 1 == 1 {
                    result = self.multiply(&result, base)?;
                }
            }
            return if rough < 0.0 { self.divide(&self.number(1.0), &result) } else { Ok(result) };
        }
        match base.sign().ok_or(Miss::Unsure)? {
            0.0 if exponent.sign().ok_or(Miss::Unsure)? > 0.0 => Ok(self.number(0.0)),
            0.0 => Err(Miss::Undefined),
            1.0 => {
                let logarithm = self.unary(Unary::LN, base)?;
                let product = self.multiply(&logarithm, exponent)?;
                self.unary(Unary::EXP, &product)
            }
            _ if wide::size(&(&exponent.value - exponent.value.round())) > exponent.error * 4.0 => Err(Miss::Undefined),
            _ => Err(Miss::Unsure),
        }
    }

    fn binary(&mut self, binary: Binary, a: &Ball, b: &Ball) -> Step {
        let function: &dyn Fn(&Wide, &Wide) -> Option<Wide> = match binary {
            Binary::Add => return self.add(a, b),
            Binary::Subtract => return self.add(a, &b.negated()),
            Binary::Multiply => return self.multiply(a, b),
            Binary::Divide => return self.divide(a, b),
            Binary::Power => return self.power(a, b),
            Binary::Min | Binary::Max => {
                let difference = self.add(a, &b.negated())?;
                let chosen = if (wide::sign(&difference.value) < 0.0) == (binary == Binary::Min) { a } else { b };
                let error = if difference.sign().is_some() { chosen.error } else { a.error + b.error };
                return Ok(Ball { value: chosen.value.clone(), error });
            }
            Binary::Compare(comparison) => {
                let sign = self.add(a, &b.negated())?.sign().ok_or(Miss::Unsure)?;
                return Ok(self.number(f64::from(comparison.holds(sign))));
            }
            Binary::Atan2 if a.sign() == Some(0.0) => {
                return Ok(self.number(if b.sign().ok_or(Miss::Unsure)? < 0.0 { 180.0 } else { 0.0 }));
            }
            Binary::Atan2 if a.sign().is_none() && b.sign() != Some(1.0) => return Err(Miss::Unsure),
            Binary::Atan2 => &|y, x| Some(y.atan2_unit(x, 360)),
            Binary::Bessel(kind) => &move |order, x| special::bessel(kind, order, x),
            Binary::Legendre(kind) => &move |angle, m| special::legendre(kind, angle, m),
        };
        let is_tame =
            |ball: &Ball| ball.sign() == Some(0.0) || wide::log2(&ball.value).abs() < 2.0 * self.bits as f64 + 1100.0;
        let Some(value) = (is_tame(a) && is_tame(b)).then(|| function(&a.value, &b.value)).flatten() else {
            let [left, right] = [a, b].map(|ball| Bounds::fixed(enclosure(ball)));
            return self.by_bounds(left.binary(binary, right, 1.0));
        };
        let mut error = Scaled::ZERO;
        for moved in [
            (!a.error.is_zero()).then(|| function(&a.moved(1.0), &b.value)),
            (!b.error.is_zero()).then(|| function(&a.value, &b.moved(1.0))),
        ]
        .into_iter()
        .flatten()
        {
            error = error + wide::size(&(moved.ok_or(Miss::Unsure)? - &value)) * 2.0;
        }
        self.finish(Ball::rounded(value, error))
    }

    /// Where the wide function gives nothing, the bounds may still show that there is no value, or next to none.
    fn by_bounds(&mut self, bounds: Bounds) -> Step {
        if bounds.gap == Gap::Everywhere {
            return Err(Miss::Undefined);
        }
        let is_negligible = bounds.value.largest() < Scaled::new(1.0, -2.0 * self.bits as f64 + VANISHING);
        if is_negligible {
            self.finish(Ball { error: bounds.value.largest(), ..self.number(0.0) })
        } else {
            Err(Miss::Unsure)
        }
    }

    fn unary(&mut self, unary: Unary, x: &Ball) -> Step {
        let (function, bits) = (unary.get(), self.bits);
        if function.ulps == 0.0 && function.shape != Shape::Steps {
            return (function.wide)(&x.value).map(|value| Ball { value, error: x.error }).ok_or(Miss::Unsure);
        }
        let at = |x: &Wide| value_within_domain(unary, x, bits);
        let rough = wide::to_f64(&x.value);
        let Some(value) = at(&x.value) else {
            let [first, last] = function.domain.map(|edge| edge.is_finite().then(|| wide::of(edge, bits)));
            let is_outside =
                |x: Wide| first.as_ref().is_some_and(|first| x < *first) || last.as_ref().is_some_and(|last| x > *last);
            let is_at_pole = x.error.is_zero() && x.value.repr().is_int() && function.is_undefined(rough, 0.0);
            if is_at_pole
                || x.error.is_finite() && is_outside(x.moved(-1.0)) && is_outside(x.moved(1.0)) && x.sign().is_some()
            {
                return Err(Miss::Undefined);
            }
            return self.by_bounds(Bounds::fixed(enclosure(x)).unary(unary, 1.0));
        };
        if x.error.is_zero() {
            let is_exact = function.shape == Shape::Steps || wide::sign(&x.value) == 0.0;
            return self.finish(if is_exact { Ball::exact(value) } else { Ball::rounded(value, Scaled::ZERO) });
        }
        // The slope in doubles serves where they show the argument's distance from any singularity.
        let slope = (function.slope)(rough, (function.value)(rough));
        let is_plain = function.domain.iter().all(|edge| (rough - edge).abs() > 1e-9 * rough.abs())
            && function.shape != Shape::Steps;
        let error =
            if is_plain && slope.is_normal() && rough.is_normal() && x.error < (1e-20 * rough.abs().min(1.0)).into() {
                x.error * slope.abs() * 4.0
            } else {
                let change =
                    |sign: f64| at(&x.moved(sign)).map(|moved| wide::size(&(moved - &value))).ok_or(Miss::Unsure);
                let error = change(-1.0)?.max(change(1.0)?);
                let is_undecided = function.shape == Shape::Steps && !error.is_zero();
                // Over a long step, a function could come back to the same value.
                if is_undecided || x.error > Scaled::ONE && matches!(function.shape, Shape::Wave(_) | Shape::Gamma) {
                    return Err(Miss::Unsure);
                }
                error * 2.0
            };
        self.finish(if function.shape == Shape::Steps { Ball::exact(value) } else { Ball::rounded(value, error) })
    }
}

/// An interval that holds a ball, to about the digits of a double.
fn enclosure(ball: &Ball) -> Interval {
    let rough = wide::to_f64(&ball.value);
    if ball.error.is_zero() && rough.is_finite() && ball.value == wide::of(rough, 64) {
        return Interval::point(rough);
    }
    let (middle, share) =
        if rough.is_normal() { (rough.into(), f64::EPSILON) } else { (ball.size() * wide::sign(&ball.value), 0.5) };
    Interval::point(middle).widened(Scaled::abs(middle) * share + ball.error)
}

/// The wide function, guarded against the arguments for which the crate would panic or take all memory.
fn value_within_domain(unary: Unary, x: &Wide, bits: usize) -> Option<Wide> {
    let (function, log2) = (unary.get(), wide::log2(x));
    for (edge, outward) in function.domain.into_iter().zip([-1.0, 1.0]).filter(|(edge, _)| edge.is_finite()) {
        let beyond = outward * wide::sign(&(x - wide::of(edge, bits)));
        if beyond > 0.0 || beyond == 0.0 && !(function.value)(edge).is_finite() {
            return None;
        }
    }
    let extreme = 2.0 * bits as f64 - VANISHING;
    let value = match (function.value)(0.0) {
        _ if wide::sign(x) == 0.0 || log2.abs() < extreme || function.domain[0] == 0.0 => (function.wide)(x),
        _ if log2 > 0.0 && function.scaled.is_none() => None,
        _ if log2 > 0.0 => (function.wide)(x),
        // So near zero it is a straight line.
        0.0 if function.shape != Shape::Steps => {
            let shift = (-log2 - bits as f64) as isize;
            (function.wide)(&(x.clone() << shift)).map(|value| value >> shift)
        }
        at_zero => {
            (function.wide)(&(wide::of(wide::sign(x), bits) >> extreme as isize)).filter(|_| at_zero.is_finite())
        }
    };
    value.map(|value| wide::with_bits(&value, bits))
}
