//! One doubtful value again, with more digits: first in pairs of doubles, and then with ever more bits.

mod ball;
mod pair;

pub(super) use ball::Ball;
use xprec::Df64;

use super::{Computation, Instruction, Program};
use crate::formula::bounds::{Bounds, Gap};
use crate::formula::span::Span;
use crate::numeric::{Interval, Scaled, wide};

/// The third is enough to show that a value of usual terms is below the least double.
pub(super) const PRECISIONS: [usize; 4] = [128, 384, 1216, 4096];

#[derive(Clone, Copy, Debug)]
pub(super) struct Tolerance {
    pub(super) relative: f64,
    pub(super) absolute: f64,
}

impl Tolerance {
    /// The sign and a few digits.
    pub(super) const SIGN: Self = Self { relative: 0.25, absolute: 0.0 };

    #[inline]
    pub(super) fn allows(self, value: f64, error: f64) -> bool {
        error <= self.relative * value.abs() + self.absolute
    }
}

/// What a number such as 0.1 stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formula) enum Reading {
    /// The nearest double.
    Doubles,
    /// Its shortest digits.
    Typed,
    /// The double, unless the typed numbers meet exactly somewhere, as in 0.1 + 0.2 − 0.3 or floor(0.3/0.1).
    Either,
}

impl Reading {
    /// All that a number may stand for.
    pub(super) fn interval(self, value: f64) -> Interval {
        match self == Self::Doubles || !value.is_finite() || wide::is_as_typed(value) {
            true => Interval::point(value),
            false => Interval::new(value.next_down(), value.next_up()),
        }
    }
}

/// Why a column has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::formula) enum Fault {
    /// The operands of this column lie outside its domain, or it is an input or a sampled step without a value.
    Undefined(usize),
    /// No precision that was tried is enough.
    Unsure,
    Overflow {
        log10: f64,
    },
}

/// An input, or the result of a sampled step.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub(super) value: f64,
    /// What it has beyond its double. With a rest it is exactly the sum, in any reading.
    pub(super) rest: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Precise {
    /// It may have overflowed or vanished.
    pub(super) value: Df64,
    pub(super) error: f64,
    /// The sign and the binary logarithm of the size, which tell if it has.
    pub(super) sign: f64,
    pub(super) log2: f64,
    /// What it took, counted in values of doubles.
    pub(super) cost: u64,
    /// Whether some step vanished on the way.
    has_tie: bool,
}

/// One column of a program at one point.
pub(super) struct Point<'a> {
    target: usize,
    /// The elementary steps that lead to the target, in their order, and the leaves that they read.
    steps: Vec<&'a Instruction>,
    leaves: Vec<(usize, Leaf)>,
    columns: usize,
}

/// About what an evaluation with so many bits costs, counted in values of doubles.
pub(super) fn cost(bits: usize) -> u64 {
    (200 + bits * bits / 512) as u64
}

impl<'a> Point<'a> {
    pub(super) fn new(program: &'a Program, target: usize, leaf: &dyn Fn(usize) -> Leaf) -> Self {
        let (mut is_needed, mut steps) = (vec![false; program.columns.len()], Vec::with_capacity(program.steps.len()));
        is_needed[target] = true;
        for step in program.steps.iter().rev().filter(|step| !step.is_sampled()) {
            if std::mem::take(&mut is_needed[step.results[0]]) {
                step.operands.iter().for_each(|&operand| is_needed[operand] = true);
                steps.push(step);
            }
        }
        steps.reverse();
        let leaves =
            (0..is_needed.len()).filter(|&column| is_needed[column]).map(|column| (column, leaf(column))).collect();
        Self { target, steps, leaves, columns: is_needed.len() }
    }

    pub(super) fn precise(&self, tolerance: Tolerance, reading: Reading) -> Result<Precise, Fault> {
        if reading != Reading::Either {
            return self.climb(tolerance, reading == Reading::Typed).0;
        }
        let numbers = self
            .steps
            .iter()
            .filter_map(|step| if let Computation::Number(value) = step.action { Some(value) } else { None });
        let is_alike = numbers.chain(self.leaves.iter().map(|(_, leaf)| leaf.value)).all(wide::is_as_typed);
        match self.climb(tolerance, true) {
            (typed, has_tie) if has_tie || is_alike => typed,
            _ => self.climb(tolerance, false).0,
        }
    }

    /// The value at the first precision that is enough, and whether a step vanished at that precision.
    fn climb(&self, tolerance: Tolerance, is_typed: bool) -> (Result<Precise, Fault>, bool) {
        if let Some(precise) =
            pair::evaluate(self, is_typed).filter(|found| tolerance.allows(found.value.hi(), found.error))
        {
            return (Ok(precise), precise.has_tie);
        }
        if let Some(precise) = self.by_bounds(tolerance) {
            return (Ok(precise), false);
        }
        let mut spent = 0;
        for bits in PRECISIONS {
            let (ball, has_tie) = ball::evaluate(self, bits, is_typed);
            spent += cost(bits);
            match ball {
                Err(Fault::Unsure) => {}
                Err(fault) => return (Err(fault), has_tie),
                Ok(Ball { value, error }) if error <= wide::size(&value) * tolerance.relative + tolerance.absolute => {
                    let value = if wide::size(&value) <= error { wide::of(0.0, bits) } else { value };
                    let (sign, log2, error) = (wide::sign(&value), wide::log2(&value), Scaled::to_f64(error));
                    return (
                        Ok(Precise { value: wide::to_pair(&value), error, sign, log2, cost: spent, has_tie }),
                        has_tie,
                    );
                }
                Ok(_) => {}
            }
        }
        (Err(Fault::Unsure), false)
    }

    /// Bounds have no more digits than doubles, but any exponent. They settle a value that only overflows or underflows
    /// on the way, and they give the sign of one that does so in the end.
    fn by_bounds(&self, tolerance: Tolerance) -> Option<Precise> {
        const COST: u64 = 40;
        let read = |value: f64, is_exact: bool| match is_exact && wide::is_as_typed(value) || !value.is_finite() {
            true => Bounds::number(value),
            false => Bounds::fixed(Interval::new(value.next_down(), value.next_up())),
        };
        let mut columns = vec![Bounds::undefined(); self.columns];
        self.leaves.iter().for_each(|&(column, leaf)| columns[column] = read(leaf.value, leaf.rest.is_none()));
        for step in &self.steps {
            columns[step.results[0]] = if let Computation::Number(value) = step.action {
                read(value, true)
            } else {
                step.bounds(&columns, 1.0)
            };
        }
        let Bounds { value, gap, .. } = columns[self.target];
        let [low, high] = value.ends();
        let is_beyond = low == high && (low == 0.0 || low.is_infinite());
        // Where bounds leave the last digits open, as in exp(−800)·exp(799), more bits give them.
        let is_tight =
            tolerance.allows(low, high - low) && high - low <= 16.0 * f64::EPSILON * low.abs() + tolerance.absolute;
        (gap == Gap::Nowhere && !value.holds_zero() && (is_beyond || is_tight)).then(|| Precise {
            value: Df64::new(if is_beyond { low + 0.0 } else { Span { low, high }.roundest() }),
            error: if is_beyond { 0.0 } else { high - low },
            sign: if value.low.is_positive() { 1.0 } else { -1.0 },
            log2: value.largest().ln() / std::f64::consts::LN_2,
            cost: COST,
            has_tie: false,
        })
    }

    /// The value with so many `bits`, of the numbers as they were typed.
    pub(super) fn ball(&self, bits: usize) -> Result<Ball, Fault> {
        ball::evaluate(self, bits, true).0
    }
}
