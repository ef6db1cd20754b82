//! Runs a program on [`Bounds`], to see what it does between the samples.

mod inner;
mod minima;
mod terms;
mod zeros;

use inner::{Inner, Unseen};

use super::precise::Reading;
use super::work::Work;
use super::{Computation, Instruction, Problem, Program};
use crate::formula::bounds::{Bounds, Gap, Lattice, Regularity};
use crate::formula::operator::{Binary, Search};
use crate::formula::span::Span;
use crate::numeric::{Interval, Scaled, extent, irregular_share, wide};

/// Samples give bounds only on a stretch of at most this share of the range. A closure needs as many.
const SAMPLED_SHARE: f64 = 1.0 / 16.0;
/// One look may run the formula of a search so often: enough to close in on two pulses of 1e-15 of its range.
const MOST_INNER_RUNS: usize = 1600;

/// What is known of one step beyond its operands' bounds. Each names the step's column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pin {
    /// Its result does not vary.
    Still(usize),
    /// The difference of its operands does not vary, so it never passes from one to the other.
    Abreast(usize),
    /// It stays on one side of its break.
    Beside { column: usize, is_above: bool },
}

#[derive(Clone)]
pub(in crate::formula) struct Lens<'a> {
    program: &'a Program,
    /// The column that is looked at.
    target: usize,
    columns: Vec<Bounds>,
    /// It divides the reach of every function, for a caller that takes few samples of a stretch.
    pub(in crate::formula) fineness: f64,
    /// The point of the work that it serves. With `None` it serves many, and takes no samples.
    pub(super) point: Option<usize>,
    /// How often it ran its program and the formulas of its searches.
    pub(in crate::formula) runs: usize,
    most_inner_runs: usize,
    /// Whether the stretch is at most [`SAMPLED_SHARE`] of its range.
    is_short: bool,
    /// Whether a break stays at the moving bound of an integral, as in ∫ √(cos u − cos a) du up to a.
    has_break_at_bound: bool,
    calls_closure: bool,
    reading: Reading,
    pins: Vec<Pin>,
}

impl<'a> Lens<'a> {
    /// A lens on an `output`, from the bounds of the `held` inputs.
    pub(in crate::formula) fn new(
        program: &'a Program,
        output: usize,
        held: impl Iterator<Item = Bounds>,
        point: Option<usize>,
        reading: Reading,
        work: &mut Work,
    ) -> Self {
        let mut lens = Self { reading, ..Self::unrun(program, output, held, point) };
        lens.run(false, true, work);
        lens
    }

    fn unrun(program: &'a Program, output: usize, held: impl Iterator<Item = Bounds>, point: Option<usize>) -> Self {
        let mut columns = vec![Bounds::undefined(); program.columns.len()];
        columns[program.free..program.inputs.len()].iter_mut().zip(held).for_each(|(column, bounds)| *column = bounds);
        Self {
            program,
            target: program.outputs[output],
            columns,
            fineness: 1.0,
            point,
            runs: 0,
            most_inner_runs: if point.is_some() { MOST_INNER_RUNS } else { MOST_INNER_RUNS / 16 },
            is_short: false,
            has_break_at_bound: false,
            calls_closure: program.calls(&|action| matches!(action, Computation::Closure(_))),
            reading: Reading::Doubles,
            pins: Vec::new(),
        }
    }

    /// The bounds while the input `along` runs over its span in `cell`, which lies within `ranges`.
    pub(in crate::formula) fn look(&mut self, cell: &[Span], along: usize, ranges: &[Span], work: &mut Work) -> Bounds {
        for (input, (column, &Span { low, high })) in self.columns.iter_mut().zip(cell).enumerate() {
            *column = if input == along { Bounds::running(low, high) } else { Bounds::fixed(Interval::new(low, high)) };
        }
        let (span, range) = (cell[along], ranges[along]);
        let length = if range.width().is_finite() { range.width() } else { 8.0 * (1.0 + span.largest()) };
        self.is_short = span.width() <= 1.001 * SAMPLED_SHARE * length;
        let mut bounds = self.target_after_run(self.is_short, work);
        if self.calls_closure && !self.is_short && bounds.varies() {
            bounds.hidden = Scaled::INFINITY;
        }
        bounds
    }

    /// Finds out whether a break stays at a bound. Bounds cannot tell that from one that crosses it, but only one that
    /// stays is found at places that were picked at random.
    pub(in crate::formula) fn focus(&mut self, cell: &[Span], along: usize, work: &mut Work) {
        const TRIALS: usize = 6;
        let mut spot = cell.to_vec();
        let is_integral =
            |action: &Computation| matches!(action, Computation::Search(problem) if problem.search == Search::Integral);
        for trial in 0..if self.program.calls(&is_integral) { TRIALS } else { 0 } {
            for (input, (spot, range)) in spot.iter_mut().zip(cell).enumerate() {
                let place = range.at(irregular_share(trial * (input + 1) + input));
                *spot = Span::new(place, if input == along { place + 1e-9 * range.width() } else { place });
            }
            self.has_break_at_bound =
                self.has_break_at_bound || self.look(&spot, along, cell, work).regularity != Regularity::Smooth;
        }
    }

    /// Whether the rounding of the bounds makes a break seem to be all over a short stretch, as in 1/(1 − cos u) near 0.
    /// Cutting it further would be in vain.
    pub(in crate::formula) fn is_blurred(
        &mut self,
        cell: &[Span],
        along: usize,
        ranges: &[Span],
        work: &mut Work,
    ) -> bool {
        const WIDEST: f64 = 1e-4;
        let (span, mut spot) = (cell[along], cell.to_vec());
        span.width() <= WIDEST * ranges[along].scale(span.largest()).min(ranges[along].width())
            && [0.17, 0.79].into_iter().all(|share| {
                spot[along] = Span::new(span.at(share), span.at(share).next_up());
                self.look(&spot, along, ranges, work).regularity != Regularity::Smooth
            })
    }

    /// Sampled steps are taken as blank first, which is enough for their sums and products.
    fn target_after_run(&mut self, may_sample: bool, work: &mut Work) -> Bounds {
        let wants_samples = self.run(true, false, work);
        if wants_samples && may_sample && self.point.is_some() && !self.columns[self.target].is_shown_by_samples() {
            self.run(true, true, work);
        }
        self.columns[self.target]
    }

    /// Runs the steps that vary, or the others. Tells whether samples could give better bounds.
    fn run(&mut self, varying: bool, samples: bool, work: &mut Work) -> bool {
        let (mut wants_samples, mut has_blank) = (false, false);
        self.runs += usize::from(varying);
        for step in self.program.steps_that_vary(varying) {
            let operand = |index: usize| self.columns[step.operands[index]];
            if step.is_sampled() {
                let operands: Vec<Bounds> = (0..step.operands.len()).map(operand).collect();
                (has_blank, wants_samples) = (true, wants_samples || !operands.iter().all(Bounds::is_shown_by_samples));
                self.sampled(step, &operands, samples, work);
                continue;
            }
            let bounds = match step.action {
                Computation::Number(value) if !value.is_nan() => Bounds::fixed(self.reading.interval(value)),
                _ => self.pinned(step).unwrap_or_else(|| step.bounds(&self.columns, self.fineness)),
            };
            let operands = || (0..step.operands.len()).map(operand);
            wants_samples |= has_blank
                && operands().any(|operand| !operand.value.is_bounded())
                && (operands().all(|operand| bounds.hidden > operand.hidden * 4.0)
                    || operands().all(|operand| bounds.regularity > operand.regularity));
            self.columns[step.results[0]] = bounds;
        }
        wants_samples
    }

    /// The bounds of an elementary step that has a pin.
    fn pinned(&self, step: &Instruction) -> Option<Bounds> {
        let (result, operand) = (step.results[0], |index: usize| self.columns[step.operands[index]]);
        let usual = || step.bounds(&self.columns, self.fineness);
        self.pins.iter().find_map(|&pin| match (pin, &step.action) {
            (Pin::Abreast(column), Computation::Binary(Binary::Min | Binary::Max)) if column == result => {
                Some(operand(0).either(operand(1)))
            }
            (Pin::Still(column) | Pin::Abreast(column), _) if column == result => Some(usual().still()),
            (Pin::Beside { column, is_above }, action) if column == result => Some(match action {
                Computation::Binary(Binary::Min | Binary::Max) => operand(usize::from(is_above)),
                _ if usual().regularity == Regularity::Jump => usual().level(is_above),
                _ => {
                    let (mut columns, argument) = (self.columns.clone(), step.operands[step.argument()]);
                    columns[argument] = columns[argument].beside_zero(is_above);
                    step.bounds(&columns, self.fineness).without_break(self.columns[argument].value)
                }
            }),
            _ => None,
        })
    }

    fn sampled(&mut self, step: &Instruction, operands: &[Bounds], samples: bool, work: &mut Work) {
        // The share of its values by which a sampled function may be rough.
        const ROUGHNESS: f64 = 1e-14;
        let is_defined = operands.iter().all(|operand| operand.gap != Gap::Everywhere);
        let lattice = self.point.filter(|_| samples && is_defined).zip(Lattice::new(operands));
        let results: Vec<Bounds> = match lattice {
            None => vec![Bounds::blank(operands); step.results.len()],
            Some((point, lattice)) => {
                let columns = lattice.columns();
                let slices: Vec<&[f64]> = columns.iter().map(Vec::as_slice).collect();
                let typed = |operand: usize, row: usize| wide::typed_pair(columns[operand][row]);
                let noise = |values: &[f64]| ROUGHNESS * extent(values.iter().map(|value| value.abs())).1;
                let results = step.sample(&slices, &typed, &vec![point; lattice.len()], work);
                results.iter().map(|values| lattice.bounds(values, noise(values))).collect()
            }
        };
        for (&column, mut bounds) in step.results.iter().zip(results) {
            if let Computation::Search(problem) = &step.action
                && is_defined
                && operands.iter().any(Bounds::varies)
            {
                let Unseen { height, regularity } = self.look_into(problem, operands, samples, work);
                bounds = bounds.hiding(height, regularity);
            }
            self.columns[column] = if self.pins.contains(&Pin::Still(column)) { bounds.still() } else { bounds };
        }
    }

    /// What samples of a search's result would miss.
    fn look_into(&mut self, problem: &Problem, operands: &[Bounds], samples: bool, work: &mut Work) -> Unseen {
        let mut inner = Inner::new(self, problem, operands, samples, work);
        let unseen = match problem.search {
            Search::Integral => terms::of_integral(&mut inner),
            Search::Sum => terms::of_sum(&mut inner),
            _ if inner.is_left_to_samples() => Unseen::NOTHING,
            Search::Root => zeros::of_root(&mut inner),
            Search::Argmin => minima::of_argmin(&mut inner),
        };
        self.runs += inner.runs();
        unseen
    }
}

/// Which way a function runs off toward a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formula) enum Runaway {
    Down,
    Up,
}

impl Runaway {
    /// The places on one `side`, −1 or 1, of a `spot` from which this is told. They come nearer by a constant ratio.
    pub(in crate::formula) fn places(spot: Span, side: f64) -> [f64; 3] {
        let width = spot.width().max(2.0 * f64::EPSILON * spot.largest());
        [4096.0, 128.0, 4.0].map(|widths| spot.middle() + side * widths * width)
    }

    /// The steps between the values there do not shrink toward a pole, nor toward that of a logarithm.
    pub(in crate::formula) fn of([far, near, nearest]: [f64; 3]) -> Option<Self> {
        let (outer, inner) = (near - far, nearest - near);
        let is_running = nearest.abs() == f64::MAX || inner / outer > 0.8 && outer.abs() > 1e-11 * near.abs();
        is_running.then_some(if inner < 0.0 || nearest == f64::MIN { Self::Down } else { Self::Up })
    }
}
