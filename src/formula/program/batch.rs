//! Runs a program on columns of doubles, each with a bound on its rounding error, and settles the doubtful rows.

use std::borrow::Cow;
use std::f64::consts::PI;

use xprec::Df64;

use super::precise::{Fault, Leaf, Point, Precise, Reading, Tolerance};
use super::work::Work;
use super::{Computation, Instruction, Program, chosen};
use crate::formula::elementary::{SMALL_ERROR, UNDERFLOW};
use crate::formula::graph::finite;
use crate::formula::operator::{Binary, Rounded};
use crate::numeric::lanes::with_widest_vectors;

/// A batch has at most this many rows, which keeps its columns in the core's cache.
pub(super) const MOST_ROWS: usize = 1024;
static ZEROS: [f64; MOST_ROWS] = [0.0; MOST_ROWS];
static FIRST_ROW: [usize; MOST_ROWS] = [0; MOST_ROWS];

/// What is promised of any value. Doubles themselves lose digits below the absolute part.
const PROMISED: Tolerance = Tolerance { relative: 1e-12, absolute: 1e-317 };
/// A sampled step takes its operands as exact, so they need a margin.
const FOR_OPERANDS: Tolerance = Tolerance { relative: 1e-13, ..PROMISED };

/// A value is finite or NaN. A NaN with no error surely stands for no value; any other may come from rounding.
#[derive(Clone, Debug, Default)]
pub(super) struct Column<'a> {
    pub(super) values: Cow<'a, [f64]>,
    /// It is empty if all values are exact.
    pub(super) errors: Vec<f64>,
}

impl<'a> Column<'a> {
    pub(super) fn exact(values: impl Into<Cow<'a, [f64]>>) -> Self {
        Self { values: values.into(), errors: Vec::new() }
    }

    pub(super) fn errors(&self) -> &[f64] {
        if self.errors.is_empty() { &ZEROS[..self.values.len()] } else { &self.errors }
    }

    /// The small whole number that all rows are exactly, if they are.
    fn whole_number(&self) -> Option<u8> {
        let number = *self.values.first().filter(|_| self.errors.is_empty())? as u8;
        self.values.iter().all(|&value| value == f64::from(number)).then_some(number)
    }

    #[inline]
    fn at(&self, row: usize) -> Rounded {
        Rounded { value: self.values[row], error: self.errors.get(row).copied().unwrap_or(0.0) }
    }
}

/// The columns of a program at some rows.
pub(in crate::formula) struct Batch<'a> {
    program: &'a Program,
    pub(super) columns: Vec<Column<'a>>,
    /// The columns that do not vary, and for each row its row in those. A batch of such columns has `None`.
    held: Option<(&'a [Column<'a>], &'a [usize])>,
    /// For each row, what the first input has beyond its double. It may be empty.
    pub(super) rests: &'a [f64],
    /// Powers up to this one are multiplied out. That is faster, but beyond the square it rounds more than once.
    pub(super) most_factors: u8,
    /// For each row, which point of the work it belongs to.
    points: &'a [usize],
}

impl Program {
    /// A column of accurate values for each output, from one for each input. With no inputs there is one point.
    pub(in crate::formula) fn values(&self, inputs: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let count = inputs.first().map_or(1, Vec::len);
        let mut outputs = vec![Vec::new(); self.outputs.len()];
        for start in (0..count).step_by(MOST_ROWS) {
            let rows = start..count.min(start + MOST_ROWS);
            let inputs: Vec<&[f64]> = inputs.iter().map(|column| &column[rows.clone()]).collect();
            self.inspect(&inputs, &mut Work::new(rows.len()), |batch, _| {
                for (index, (output, &column)) in outputs.iter_mut().zip(&self.outputs).enumerate() {
                    if start > 0 || self.outputs[index + 1..].contains(&column) {
                        output.extend_from_slice(&batch.columns[column].values);
                    } else {
                        *output = std::mem::take(&mut batch.columns[column].values).into_owned();
                    }
                }
            });
        }
        outputs
    }

    /// The same for the formula of a search, from a column for the unknown and one for each held input.
    pub(super) fn values_in_search(&self, inputs: &[Vec<f64>], point: usize, work: &mut Work) -> Vec<f64> {
        let (count, mut values) = (inputs[0].len(), Vec::new());
        work.charge(point, count as u64);
        for start in (0..count).step_by(MOST_ROWS) {
            let inputs: Vec<&[f64]> =
                inputs.iter().map(|column| &column[start..count.min(start + MOST_ROWS)]).collect();
            let (rows, points): (Vec<usize>, Vec<usize>) = (0..inputs[0].len()).map(|row| (row, point)).unzip();
            let held = self.hold(&inputs[1..], &points, work);
            let mut batch = self.batch(&held, &rows, vec![Column::exact(inputs[0])], &points);
            batch.run(true, work);
            batch.settle_as_double(self.outputs[0], FOR_OPERANDS);
            values.extend_from_slice(&batch.columns[self.outputs[0]].values);
        }
        values
    }

    /// Hands the batch of some points, with its outputs settled, to `read`.
    pub(in crate::formula) fn inspect<T>(
        &self,
        inputs: &[&[f64]],
        work: &mut Work,
        read: impl FnOnce(&mut Batch, &mut Work) -> T,
    ) -> T {
        let points: Vec<usize> = (0..inputs.first().map_or(1, |column| column.len())).collect();
        let held = self.hold(&[], &[0], work);
        let free = inputs.iter().map(|&values| {
            // Counting runs on the vector unit, which a search that stops at the first does not.
            let infinities = values.iter().filter(|value| value.is_infinite()).count();
            if infinities > 0 {
                Column::exact(values.iter().copied().map(finite).collect::<Vec<_>>())
            } else {
                Column::exact(values)
            }
        });
        let mut batch = self.batch(&held, &FIRST_ROW[..points.len()], free.collect(), &points);
        batch.run(true, work);
        for &column in &self.outputs {
            batch.settle_as_double(column, PROMISED);
        }
        read(&mut batch, work)
    }

    /// The columns that do not vary, from the held `inputs`.
    pub(super) fn hold<'a>(&'a self, inputs: &[&'a [f64]], points: &'a [usize], work: &mut Work) -> Vec<Column<'a>> {
        let mut columns = vec![Column::default(); self.columns.len()];
        for (column, &values) in columns[self.free..self.inputs.len()].iter_mut().zip(inputs) {
            *column = Column::exact(values);
        }
        let mut batch = Batch { program: self, columns, held: None, rests: &[], most_factors: 2, points };
        batch.run(true, work);
        // Doubles cannot vouch for (−1)^(n + 1), say. Settling it here spares doing so for every value of the unknown.
        for &column in &self.carried {
            if batch.columns[column].errors.iter().any(|error| !error.is_finite()) {
                batch.settle_as_double(column, FOR_OPERANDS);
            }
        }
        batch.columns
    }

    /// A batch that is ready to run, from the `free` inputs and these `rows` of the `held` columns.
    pub(super) fn batch<'a>(
        &'a self,
        held: &'a [Column],
        rows: &'a [usize],
        free: Vec<Column<'a>>,
        points: &'a [usize],
    ) -> Batch<'a> {
        let mut columns = free;
        columns.resize(self.columns.len(), Column::default());
        for &column in &self.carried {
            let gather = |all: &[f64]| match all {
                [] => Vec::new(),
                &[one] => vec![one; rows.len()],
                _ => rows.iter().map(|&row| all[row]).collect(),
            };
            columns[column] =
                Column { values: gather(&held[column].values).into(), errors: gather(&held[column].errors) };
        }
        Batch { program: self, columns, held: Some((held, rows)), rests: &[], most_factors: 2, points }
    }
}

impl Batch<'_> {
    /// Fills the columns, and with `tracks_errors` their errors. A program with sampled steps needs those.
    pub(super) fn run(&mut self, tracks_errors: bool, work: &mut Work) {
        for step in self.program.steps_that_vary(self.held.is_some()) {
            if step.is_sampled() {
                self.sample(step, work);
            } else {
                self.columns[step.results[0]] = self.elementary(step, tracks_errors);
            }
            step.spent.iter().for_each(|&column| self.columns[column] = Column::default());
        }
    }

    fn sample(&mut self, step: &Instruction, work: &mut Work) {
        const AS_A_PAIR: Tolerance = Tolerance { relative: 1e-26, ..PROMISED };
        step.operands.iter().for_each(|&column| self.settle_as_double(column, FOR_OPERANDS));
        let operands: Vec<&[f64]> = step.operands.iter().map(|&column| &*self.columns[column].values).collect();
        let typed = |operand: usize, row: usize| {
            let column = step.operands[operand];
            let Rounded { value, error } = self.columns[column].at(row);
            if error == 0.0 || column < self.program.inputs.len() {
                return crate::numeric::wide::typed_pair(value);
            }
            // The search sees the inputs without their rests, and its bounds must agree with that.
            let leaves = |column: usize| Leaf { rest: None, ..self.leaf(column, row) };
            let precise = Point::new(self.program, column, &leaves).precise(AS_A_PAIR, Reading::Typed);
            precise.map_or(Df64::new(value), |precise| precise.value)
        };
        let results = step.sample(&operands, &typed, self.points, work);
        step.results.iter().zip(results).for_each(|(&column, values)| self.columns[column] = Column::exact(values));
    }

    fn elementary(&self, step: &Instruction, tracks_errors: bool) -> Column<'static> {
        let (count, operand) = (self.points.len(), |index: usize| &self.columns[step.operands[index]]);
        let (mut values, mut errors): (Vec<f64>, Vec<f64>) = match step.action {
            Computation::Number(value) => return Column::exact(vec![value; count]),
            Computation::Pi => (vec![PI; count], vec![f64::EPSILON; count]),
            Computation::Unary(unary) => {
                let (function, x) = (unary.get(), operand(0));
                let values: Vec<f64> = x.values.iter().copied().map(function.value).collect();
                let rows = x.values.iter().zip(&values).zip(x.errors());
                let errors = || rows.map(|((&x, &y), &error)| function.error(x, y, error, f64::EPSILON)).collect();
                let errors = if tracks_errors { errors() } else { Vec::new() };
                (values, errors)
            }
            Computation::Binary(binary) => match (binary == Binary::Power).then(|| operand(1).whole_number()).flatten()
            {
                Some(exponent) if (2..=self.most_factors).contains(&exponent) => {
                    product(operand(0), exponent, tracks_errors)
                }
                _ => on_columns(binary, operand(0), operand(1), tracks_errors),
            },
            _ => {
                let pick = |row: usize| {
                    let condition = operand(0).at(row);
                    let Rounded { value, error } =
                        chosen(condition.value).map_or(condition, |branch| operand(branch).at(row));
                    (value, error + condition.error)
                };
                let (values, errors): (Vec<f64>, _) = (0..count).map(pick).unzip();
                return Column { values: values.into(), errors };
            }
        };
        let has_gaps = |values: &[f64]| values.iter().fold(false, |found, value| found | !value.is_finite());
        if has_gaps(&values) {
            for row in (0..count).filter(|&row| tracks_errors && !values[row].is_finite()) {
                errors[row] = if self.is_undefined(step, row) { 0.0 } else { f64::INFINITY };
            }
            values.iter_mut().for_each(|value| *value = finite(*value));
        }
        Column { values: values.into(), errors }
    }

    /// Whether an elementary step surely has no value in a `row` in which doubles gave none.
    fn is_undefined(&self, step: &Instruction, row: usize) -> bool {
        let operand = |index: usize| self.columns[step.operands[index]].at(row);
        let mut gaps = (0..step.operands.len()).map(operand).filter(|operand| operand.value.is_nan()).peekable();
        match step.action {
            _ if gaps.peek().is_some() => gaps.any(|gap| gap.error == 0.0),
            Computation::Unary(unary) => unary.get().is_undefined(operand(0).value, operand(0).error),
            Computation::Binary(binary) => binary.is_undefined(operand(0), operand(1)),
            _ => false,
        }
    }

    /// An input or the result of a sampled step.
    pub(super) fn leaf(&self, column: usize, row: usize) -> Leaf {
        let value = match self.held {
            Some((held, rows)) if !self.program.varies[column] => held[column].values[rows[row]],
            _ => self.columns[column].values[row],
        };
        Leaf { value, rest: self.rests.get(row).copied().filter(|_| column == 0) }
    }

    fn precise(&self, column: usize, row: usize, tolerance: Tolerance, reading: Reading) -> Result<Precise, Fault> {
        Point::new(self.program, column, &|column| self.leaf(column, row)).precise(tolerance, reading)
    }

    /// Works out again each row of a `column` that misses its `tolerance`, and lets `store` say what to keep of it.
    pub(super) fn settle(
        &mut self,
        column: usize,
        reading: Reading,
        tolerance: impl Fn(usize) -> Tolerance,
        mut store: impl FnMut(usize, Result<Precise, Fault>) -> Rounded,
    ) {
        let Column { values, errors } = &self.columns[column];
        let is_sure = |row: usize| errors[row] == 0.0 || tolerance(row).allows(values[row], errors[row]);
        let doubtful: Vec<usize> = (0..errors.len()).filter(|&row| !is_sure(row)).collect();
        for row in doubtful {
            let Rounded { value, error } = self.columns[column].at(row);
            // Where doubles have some digits right, the two readings agree.
            let is_clear = reading == Reading::Either && error <= SMALL_ERROR * value.abs();
            let kept = store(
                row,
                self.precise(column, row, tolerance(row), if is_clear { Reading::Doubles } else { reading }),
            );
            let Column { values, errors } = &mut self.columns[column];
            (values.to_mut()[row], errors[row]) = (kept.value, kept.error);
        }
    }

    fn settle_as_double(&mut self, column: usize, tolerance: Tolerance) {
        self.settle(
            column,
            Reading::Either,
            |_| tolerance,
            |_, precise| match precise.map(|precise| precise.value.hi()) {
                Ok(value) if value.is_finite() => Rounded { value, error: f64::EPSILON * value.abs() + UNDERFLOW },
                _ => Rounded { value: f64::NAN, error: 0.0 },
            },
        );
    }

    /// In the first row: an output, or an operand or result of a sampled step.
    pub(in crate::formula) fn value(&self, column: usize) -> f64 {
        self.columns[column].values.first().copied().unwrap_or_else(|| self.leaf(column, 0).value)
    }

    /// Why a column has no value in the first row.
    pub(in crate::formula) fn fault(&self, column: usize) -> Fault {
        match self.precise(column, 0, PROMISED, Reading::Either) {
            Ok(precise) => Fault::Overflow { log10: precise.log2 * std::f64::consts::LOG10_2 },
            Err(fault) => fault,
        }
    }

    /// Any column in the first row, however large or small it may be; NaN if it has no value.
    pub(in crate::formula) fn recomputed(&self, column: usize) -> f64 {
        self.precise(column, 0, PROMISED, Reading::Either).map_or(f64::NAN, |precise| precise.value.hi())
    }
}

/// The values and the errors of a power of `base` with at least two `factors`.
fn product(base: &Column, factors: u8, tracks_errors: bool) -> (Vec<f64>, Vec<f64>) {
    (2..factors).fold(on_columns(Binary::Multiply, base, base, tracks_errors), |(values, errors), _| {
        on_columns(Binary::Multiply, &Column { values: values.into(), errors }, base, tracks_errors)
    })
}

/// The values and the errors. Arithmetic has loops of its own, which the compiler can vectorise.
fn on_columns(binary: Binary, left: &Column, right: &Column, tracks_errors: bool) -> (Vec<f64>, Vec<f64>) {
    #[inline(always)]
    fn each(binary: Binary, left: &Column, right: &Column, values: &mut [f64], errors: &mut [f64]) {
        let (a, b) = (&left.values[..values.len()], &right.values[..values.len()]);
        for row in 0..values.len() {
            values[row] = binary.apply(a[row], b[row]);
        }
        let count = errors.len();
        let (a, b, values) = (&a[..count], &b[..count], &values[..count]);
        let (of_a, of_b) = (&left.errors()[..count], &right.errors()[..count]);
        for row in 0..count {
            let (left, right) =
                (Rounded { value: a[row], error: of_a[row] }, Rounded { value: b[row], error: of_b[row] });
            errors[row] = binary.error(left, right, values[row], f64::EPSILON);
        }
    }
    let count = left.values.len();
    let (mut values, mut errors) = (vec![0.0; count], vec![0.0; if tracks_errors { count } else { 0 }]);
    with_widest_vectors(
        #[inline(always)]
        || match binary {
            Binary::Add => each(Binary::Add, left, right, &mut values, &mut errors),
            Binary::Subtract => each(Binary::Subtract, left, right, &mut values, &mut errors),
            Binary::Multiply => each(Binary::Multiply, left, right, &mut values, &mut errors),
            Binary::Divide => each(Binary::Divide, left, right, &mut values, &mut errors),
            _ => each(binary, left, right, &mut values, &mut errors),
        },
    );
    (values, errors)
}
