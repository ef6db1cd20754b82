//! Runs a program on [`Bounds`], to see what it does between the samples.

use super::work::Work;
use super::{Computation, Instruction, Problem, Program};
use crate::formula::bounds::{Bounds, Gap, Lattice, Regularity};
use crate::formula::operator::Search;
use crate::formula::span::Span;
use crate::numeric::{Interval, Scaled, extent, irregular_share, wide};

/// Samples give bounds only on a stretch of at most this share of the range. A closure needs as many.
const SAMPLED_SHARE: f64 = 1.0 / 16.0;
/// After so many looks, a search within the program is looked into less deeply.
const LOOKS_AT_ONE_DEPTH: usize = 2000;
/// At [`Depth::Parts`], the range of an unknown is halved so often: enough to close in on two pulses of 1e-9 of it.
const MOST_CUTS: usize = 96;

/// How much of a search's formula counts toward its bounds.
///
/// A peak that stays where it is while the unknown runs shows in the search's result. One that moves with the unknown,
/// as in |u − x|, does so only where it meets a bound, yet it would be found everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formula) enum Depth {
    /// The formula over the whole range of the unknown.
    Whole,
    /// The same part by part, which shows a peak only where two that move differently meet.
    Parts,
    /// The formula at the two bounds.
    Ends,
    /// The parts of the formula that do not depend on the unknown.
    Held,
}

pub(in crate::formula) struct Lens<'a> {
    program: &'a Program,
    /// The column that is looked at.
    target: usize,
    columns: Vec<Bounds>,
    /// It divides the reach of every function, for a caller that takes few samples of a stretch.
    pub(in crate::formula) fineness: f64,
    pub(in crate::formula) depth: Depth,
    /// The point of the work that it serves. With `None` it serves many, and takes no samples.
    pub(super) point: Option<usize>,
    has_search: bool,
    calls_closure: bool,
    pub(in crate::formula) looks: usize,
    /// The looks at this depth, of which one with samples counts several times.
    effort: usize,
}

impl<'a> Lens<'a> {
    /// A lens on an `output`, from the bounds of the `held` inputs.
    pub(in crate::formula) fn new(
        program: &'a Program,
        output: usize,
        held: impl Iterator<Item = Bounds>,
        point: Option<usize>,
        work: &mut Work,
    ) -> Self {
        let mut columns = vec![Bounds::undefined(); program.columns.len()];
        columns[program.free..program.inputs.len()].iter_mut().zip(held).for_each(|(column, bounds)| *column = bounds);
        let (has_search, calls_closure) = (program.least_work() > 0, program.calls_closure());
        let (target, depth) = (program.outputs[output], Depth::Whole);
        let mut lens = Self {
            program,
            target,
            columns,
            fineness: 1.0,
            depth,
            point,
            has_search,
            calls_closure,
            looks: 0,
            effort: 0,
        };
        lens.run(false, true, work);
        lens
    }

    /// The bounds while the input `along` runs over its span in `cell`, which lies within `ranges`.
    pub(in crate::formula) fn look(&mut self, cell: &[Span], along: usize, ranges: &[Span], work: &mut Work) -> Bounds {
        for (input, (column, &Span { low, high })) in self.columns.iter_mut().zip(cell).enumerate() {
            *column = if input == along { Bounds::running(low, high) } else { Bounds::fixed(Interval::new(low, high)) };
        }
        let (span, range) = (cell[along], ranges[along]);
        let length = if range.width().is_finite() { range.width() } else { 8.0 * (1.0 + span.largest()) };
        let is_short = span.width() <= 1.001 * SAMPLED_SHARE * length;
        self.looks += 1;
        self.effort += 1;
        // What the parts hide is really there. Looking less deeply would miss it, so the limit of work must end that.
        if self.has_search && self.effort > LOOKS_AT_ONE_DEPTH && self.depth != Depth::Parts {
            self.back_off();
        }
        let mut bounds = self.target_after_run(is_short, work);
        if self.calls_closure && !is_short && bounds.varies() {
            bounds.hidden = Scaled::INFINITY;
        }
        bounds
    }

    fn back_off(&mut self) {
        self.effort = 0;
        self.depth = match self.depth {
            Depth::Whole => Depth::Parts,
            Depth::Parts => Depth::Ends,
            Depth::Ends | Depth::Held => Depth::Held,
        };
    }

    /// Backs off from a depth at which a search has a break at places that were picked at random.
    pub(in crate::formula) fn focus(&mut self, cell: &[Span], along: usize, work: &mut Work) {
        const TRIALS: usize = 6;
        let mut spot = cell.to_vec();
        for trial in 0..if self.has_search { TRIALS } else { 0 } {
            for (input, (spot, range)) in spot.iter_mut().zip(cell).enumerate() {
                let place = range.at(irregular_share(trial * (input + 1) + input));
                *spot = Span::new(place, if input == along { place + 1e-9 * range.width() } else { place });
            }
            while self.depth != Depth::Held
                && let bounds = self.look(&spot, along, cell, work)
                && (bounds.regularity != Regularity::Smooth || !bounds.hidden.is_finite())
            {
                self.back_off();
            }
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
        const WIDEST: f64 = 1e-6;
        let (span, mut spot) = (cell[along], cell.to_vec());
        span.width() <= WIDEST * ranges[along].scale(span.largest()).min(ranges[along].width())
            && [0.17, 0.79].into_iter().all(|share| {
                spot[along] = Span::new(span.at(share), span.at(share).next_up());
                self.look(&spot, along, ranges, work).regularity != Regularity::Smooth
            })
    }

    /// Sampled steps are taken as blank first, which is enough for their sums and products.
    fn target_after_run(&mut self, may_sample: bool, work: &mut Work) -> Bounds {
        const EFFORT_OF_SAMPLING: usize = 4;
        let wants_samples = self.run(true, false, work);
        if wants_samples && may_sample && self.point.is_some() && !self.columns[self.target].is_shown_by_samples() {
            self.effort += EFFORT_OF_SAMPLING;
            self.run(true, true, work);
        }
        self.columns[self.target]
    }

    /// Runs the steps that vary, or the others. Tells whether samples could give better bounds.
    fn run(&mut self, varying: bool, samples: bool, work: &mut Work) -> bool {
        let (mut wants_samples, mut has_blank) = (false, false);
        for step in self.program.steps_that_vary(varying) {
            let operand = |index: usize| self.columns[step.operands[index]];
            if step.is_sampled() {
                let operands: Vec<Bounds> = (0..step.operands.len()).map(operand).collect();
                (has_blank, wants_samples) = (true, wants_samples || !operands.iter().all(Bounds::is_shown_by_samples));
                self.sampled(step, &operands, samples, work);
                continue;
            }
            let bounds = step.bounds(&self.columns, self.fineness);
            let operands = || (0..step.operands.len()).map(operand);
            wants_samples |= has_blank
                && operands().any(|operand| !operand.value.is_bounded())
                && (operands().all(|operand| bounds.hidden > operand.hidden * 4.0)
                    || operands().all(|operand| bounds.regularity > operand.regularity));
            self.columns[step.results[0]] = bounds;
        }
        wants_samples
    }

    fn sampled(&mut self, step: &Instruction, operands: &[Bounds], samples: bool, work: &mut Work) {
        // The share of its values by which a sampled function may be rough.
        const ROUGHNESS: f64 = 1e-14;
        let is_defined = operands.iter().all(|operand| operand.gap != Gap::Everywhere);
        let lattice = self.point.filter(|_| samples && is_defined).zip(Lattice::new(operands));
        let results: Vec<Bounds> = match lattice {
            None => vec![Bounds::blank(operands); step.results.len()],
            Some((point, lattice)) => {
                let columns: Vec<Vec<f64>> = (0..operands.len()).map(|operand| lattice.column(operand)).collect();
                let slices: Vec<&[f64]> = columns.iter().map(Vec::as_slice).collect();
                let typed = |operand: usize, row: usize| wide::typed_pair(columns[operand][row]);
                let noise = |values: &[f64]| ROUGHNESS * extent(values.iter().map(|value| value.abs())).1;
                let results = step.sample(&slices, &typed, &vec![point; lattice.len()], work);
                results.iter().map(|values| lattice.bounds(values, noise(values))).collect()
            }
        };
        for (&column, mut bounds) in step.results.iter().zip(results) {
            if let Computation::Search(problem) = &step.action
                && bounds.varies()
            {
                self.look_into(problem, operands, samples, &mut bounds, work);
            }
            self.columns[column] = bounds;
        }
    }

    /// Adds to the `bounds` of a search what its formula hides.
    fn look_into(&self, problem: &Problem, operands: &[Bounds], samples: bool, bounds: &mut Bounds, work: &mut Work) {
        let mut inner = Lens::new(&problem.body, 0, operands[2..].iter().copied(), self.point, work);
        // Its fineness stays 1, since bounds over the whole range of the unknown overrate every bend as it is.
        inner.depth = if self.depth == Depth::Parts { Depth::Whole } else { self.depth };
        inner.run(false, samples, work);
        let range = operands[0].value.hull(operands[1].value);
        let adds_up = matches!(problem.search, Search::Integral | Search::Sum);
        let unknowns = match self.depth {
            Depth::Whole => vec![Bounds::fixed(range)],
            Depth::Parts if adds_up && range.is_bounded() => {
                inner.add_hidden_in_parts(range, bounds, work);
                Vec::new()
            }
            Depth::Parts | Depth::Ends if adds_up => {
                operands[..2].iter().copied().filter(|end| end.value.is_bounded()).collect()
            }
            _ => Vec::new(),
        };
        let mut parts: Vec<(Bounds, bool)> = Vec::new();
        for unknown in unknowns {
            inner.columns[0] = unknown;
            parts.push((inner.target_after_run(true, work), adds_up));
        }
        if self.depth != Depth::Whole {
            parts.extend(problem.body.carried.iter().map(|&column| (inner.columns[column], false)));
        }
        for (part, is_term) in parts.into_iter().filter(|(part, _)| !part.is_shown_by_samples()) {
            let hidden = if is_term { part.hidden * (range.width() + 1e-300) } else { Scaled::INFINITY };
            bounds.hidden = bounds.hidden + hidden;
            bounds.regularity = bounds.regularity.max(part.regularity);
        }
    }

    /// Adds to the `bounds` of an integral or a sum what its terms hide. The part that hides most is cut again.
    fn add_hidden_in_parts(&mut self, range: Interval, bounds: &mut Bounds, work: &mut Work) {
        let mut part = |span: Span| {
            self.columns[0] = Bounds::fixed(Interval::new(span.low, span.high));
            let terms = self.target_after_run(true, work);
            let hidden =
                if terms.is_shown_by_samples() { Scaled::ZERO } else { terms.hidden * (span.width() + 1e-300) };
            Part { span, terms, hidden }
        };
        let [low, high] = range.ends();
        let mut parts = vec![part(Span::new(low, high))];
        for _ in 0..MOST_CUTS {
            let worst = (1..parts.len())
                .fold(0, |worst, next| if parts[next].hidden > parts[worst].hidden { next } else { worst });
            if parts[worst].hidden.is_zero() {
                break;
            }
            let span = parts.swap_remove(worst).span;
            parts.extend(span.cut(span.middle()).map(&mut part));
        }
        // A jump that moves through terms of no size is no break of their sum.
        let largest = parts.iter().map(|part| part.terms.value.largest()).fold(Scaled::ZERO, Scaled::max);
        for Part { terms, hidden, .. } in parts {
            bounds.hidden = bounds.hidden + hidden;
            if !largest.is_finite() || terms.hidden > largest * f64::EPSILON {
                bounds.regularity = bounds.regularity.max(terms.regularity);
            }
        }
    }
}

/// A stretch of a search's unknown.
struct Part {
    span: Span,
    terms: Bounds,
    /// The most by which what the terms hide changes their integral.
    hidden: Scaled,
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
