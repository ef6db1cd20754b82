//! A program in pairs of doubles, which have 31 digits and settle nearly all doubtful values within a microsecond.

use num_traits::FloatConst;
use xprec::Df64;

use super::{Point, Precise};
use crate::formula::elementary::{Elementary, Shape};
use crate::formula::operator::{Binary, Rounded};
use crate::formula::program::{Computation, chosen};
use crate::numeric::wide::{is_as_typed, typed_pair};

/// The share of one last place in arithmetic, and in the functions.
const UNIT: f64 = 2e-31;
const FUNCTION_UNIT: f64 = 1e-30;
/// Below this size the second double underflows.
const SMALLEST: f64 = 1e-280;
/// What an evaluation costs, counted in values of doubles.
const COST: u64 = 10;

#[derive(Clone, Copy)]
struct Pair {
    value: Df64,
    error: f64,
}

impl Pair {
    fn read(value: f64, is_typed: bool) -> Self {
        match is_typed && !is_as_typed(value) {
            true => Self { value: typed_pair(value), error: UNIT * value.abs() },
            false => Self { value: Df64::new(value), error: 0.0 },
        }
    }

    fn rounded(self) -> Rounded {
        Rounded { value: self.value.hi(), error: self.error }
    }

    /// The same for a function that sees only the first double.
    fn shortened(self) -> Rounded {
        Rounded { value: self.value.hi(), error: self.error + self.value.lo().abs() }
    }
}

/// `None` if it has no finite value in this arithmetic.
pub(super) fn evaluate(point: &Point, is_typed: bool) -> Option<Precise> {
    let mut columns = vec![Pair::read(0.0, false); point.columns];
    for &(column, leaf) in &point.leaves {
        let exact = |rest: f64| Pair { value: Df64::new_full(leaf.value, rest), error: 0.0 };
        columns[column] = leaf.rest.map_or_else(|| Pair::read(leaf.value, is_typed), exact);
    }
    let mut has_tie = false;
    for step in &point.steps {
        let operand = |index: usize| columns[step.operands[index]];
        let Pair { value, mut error } = match step.action {
            Computation::Number(value) => Pair::read(value, is_typed),
            Computation::Pi => Pair { value: Df64::PI(), error: UNIT },
            Computation::If => {
                let branch = chosen(operand(0).value.hi()).map_or(operand(0), operand);
                Pair { error: branch.error + operand(0).error, ..branch }
            }
            _ if step.operands.iter().any(|&column| !columns[column].value.is_finite()) => Pair::read(f64::NAN, false),
            Computation::Unary(unary) => of_one(unary.get(), operand(0)),
            Computation::Binary(binary) => of_two(binary, operand(0), operand(1)),
            _ => continue,
        };
        let size = value.hi().abs();
        if size < SMALLEST {
            error += f64::EPSILON * size;
        }
        has_tie |= error > SMALLEST && size <= error;
        columns[step.results[0]] = Pair { value, error };
    }
    let Pair { value, error } = columns[point.target];
    let high = value.hi();
    let sign = if high == 0.0 { 0.0 } else { high.signum() };
    value.is_finite().then(|| Precise { value, error, sign, log2: libm::log2(high.abs()), cost: COST, has_tie })
}

fn of_one(function: &Elementary, Pair { value: x, error }: Pair) -> Pair {
    let Some(of_pair) = function.pair else {
        let y = (function.value)(x.hi());
        let shift = if x.lo() == 0.0 { 0.0 } else { (function.slope)(x.hi(), y) * x.lo() };
        // The shift is a first-order term, and is poor beside a singularity.
        let bend = (function.slope)(x.hi() + 2.0 * x.lo(), (function.value)(x.hi() + 2.0 * x.lo())) * x.lo() - shift;
        let of_shift = if shift == 0.0 { 0.0 } else { bend.abs() };
        return Pair { value: Df64::new(y) + shift, error: function.error(x.hi(), y, error, f64::EPSILON) + of_shift };
    };
    let value = of_pair(x);
    let error = match function.shape {
        Shape::Steps if of_pair(x - error) == of_pair(x + error) && error.is_finite() => 0.0,
        Shape::Steps => f64::INFINITY,
        // Reducing its argument costs a function a last place of that.
        _ => function.error(x.hi(), value.hi(), error + function.ulps * UNIT * x.hi().abs(), FUNCTION_UNIT),
    };
    Pair { value, error }
}

fn of_two(binary: Binary, left: Pair, right: Pair) -> Pair {
    let (a, b) = (left.value, right.value);
    let (value, unit) = match binary {
        Binary::Add => (a + b, UNIT),
        Binary::Subtract => (a - b, UNIT),
        Binary::Multiply => (a * b, UNIT),
        Binary::Divide => (a / b, UNIT),
        Binary::Power if b == Df64::new(2.0) => (a * a, UNIT),
        Binary::Power => (a.powf(b), FUNCTION_UNIT * (1.0 + (b.hi() * libm::log(a.hi().abs())).abs().min(1e3))),
        Binary::Atan2 => ((a + 0.0).atan2(b + 0.0).to_degrees(), FUNCTION_UNIT),
        Binary::Min | Binary::Max => {
            let value = if (a < b) == (binary == Binary::Min) { a } else { b };
            return Pair { value, error: left.error + right.error };
        }
        Binary::Compare(comparison) => {
            let difference = Rounded { value: (a - b).hi(), error: left.error + right.error };
            let value = f64::from(comparison.holds(difference.value));
            let error = binary.error(difference, Rounded { value: 0.0, error: 0.0 }, value, UNIT);
            return Pair { value: Df64::new(value), error };
        }
        Binary::Bessel(_) | Binary::Legendre(_) => {
            let value = binary.apply(a.hi(), b.hi());
            return Pair {
                value: Df64::new(value),
                error: binary.error(left.shortened(), right.shortened(), value, f64::EPSILON),
            };
        }
    };
    Pair { value, error: binary.error(left.rounded(), right.rounded(), value.hi(), unit) }
}
