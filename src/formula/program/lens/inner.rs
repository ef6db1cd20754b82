//! The formula of a search on bounds, while the search's operands run over a stretch of an outer variable.
//!
//! It is looked at in two directions: *along* the outer variable, and *across* a stretch of the unknown. A narrow feature
//! that moves with the outer variable, as that of |u − x| does, is a *ridge*. It is hidden at any fixed value of the
//! unknown, but not from a path that rides on it, and such a path is only a change of the search's variable.

use super::{Lens, Pin, SAMPLED_SHARE};
use crate::formula::bounds::{Bounds, Gap, Lattice, Regularity};
use crate::formula::operator::Search;
use crate::formula::program::work::{COST_OF_A_LOOK, Work};
use crate::formula::program::{Computation, Instruction, Problem};
use crate::formula::span::Span;
use crate::numeric::{Interval, Scaled, extent};

/// An endless range is followed to this many times the size of its other end.
const FAR: f64 = 1e30;
/// A function whose greatest slope is more than this many times its least has an inverse that samples may not follow.
const MOST_SLOPE_RATIO: f64 = 4.0;
/// The share of their size by which the formula's values may be off.
pub(super) const VALUE_ERROR: f64 = 1e-13;

/// What samples of a search's result would miss.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unseen {
    pub(super) height: Scaled,
    pub(super) regularity: Regularity,
}

impl Unseen {
    pub(super) const NOTHING: Self = Self { height: Scaled::ZERO, regularity: Regularity::Smooth };

    /// A result that may be anywhere in a `span`.
    pub(super) fn within(span: Span, regularity: Regularity) -> Self {
        Self { height: span.width().into(), regularity }
    }

    /// What `bounds` hide, times the `weight` with which they enter the result.
    pub(super) fn of(bounds: &Bounds, weight: Scaled) -> Self {
        match bounds.is_shown_by_samples() {
            true => Self::NOTHING,
            false => Self { height: bounds.hidden * weight, regularity: bounds.regularity },
        }
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self { height: self.height + other.height, regularity: self.regularity.max(other.regularity) }
    }
}

/// How the unknown moves while the outer variable runs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Path {
    /// What stays still on it.
    ridge: Option<Pin>,
    /// How far it goes.
    pub(super) travel: Interval,
}

impl Path {
    pub(super) const FIXED: Self = Self { ridge: None, travel: Interval::ZERO };

    pub(super) fn of(bound: &Bounds) -> Self {
        Self { ridge: None, travel: bound.slope }
    }

    /// Whether they ride on one ridge, or go equally far but for rounding.
    pub(super) fn is_like(self, other: Self) -> bool {
        let both = self.travel.hull(other.travel);
        self.ridge.is_some() && self.ridge == other.ridge
            || both.is_bounded() && both.width() <= both.largest() * (32.0 * f64::EPSILON)
    }
}

pub(super) struct Inner<'a, 'b> {
    along: Lens<'a>,
    /// In this one the outer variable stays anywhere within its stretch.
    across: Lens<'a>,
    work: &'b mut Work,
    most_runs: usize,
    /// The search's two bounds.
    pub(super) ends: [Bounds; 2],
    /// All that lies between them.
    pub(super) range: Span,
}

impl<'a, 'b> Inner<'a, 'b> {
    pub(super) fn new(
        outer: &Lens,
        problem: &'a Problem,
        operands: &[Bounds],
        samples: bool,
        work: &'b mut Work,
    ) -> Self {
        let mut along = Lens::unrun(&problem.body, 0, operands[2..].iter().copied(), outer.point);
        (along.is_short, along.has_break_at_bound) = (outer.is_short, outer.has_break_at_bound);
        (along.fineness, along.most_inner_runs) = (outer.fineness, outer.most_inner_runs / 8);
        along.run(false, samples, work);
        // Bounds over a whole part of the unknown's range overrate every bend as it is.
        along.fineness = along.fineness.min(if problem.search == Search::Integral { 1.0 } else { 2.0 });
        let mut across = Lens { fineness: 1.0, ..along.clone() };
        across.columns.iter_mut().for_each(|column| *column = column.still());
        let [low, high] = operands[0].value.hull(operands[1].value).ends();
        let far = |other: f64| (FAR * if other.is_finite() { other.abs().max(1.0) } else { 1.0 }).min(1e300);
        let range = Span::new(low.max(-far(high)), high.min(far(low)));
        Self { along, across, work, most_runs: outer.most_inner_runs, ends: [operands[0], operands[1]], range }
    }

    pub(super) fn runs(&self) -> usize {
        self.along.runs + self.across.runs
    }

    pub(super) fn is_spent(&self) -> bool {
        self.runs() > self.most_runs || self.along.point.is_some_and(|point| self.work.check(point).is_err())
    }

    fn charge(&mut self) {
        self.along.point.inspect(|&point| self.work.charge(point, COST_OF_A_LOOK));
    }

    /// The formula along the outer variable, with this `unknown`. Only what it hides is sure to be known.
    pub(super) fn along(&mut self, unknown: Bounds) -> Bounds {
        self.charge();
        self.along.columns[0] = unknown;
        self.along.target_after_run(true, self.work)
    }

    /// The same with its values too.
    pub(super) fn values_along(&mut self, unknown: Bounds) -> Bounds {
        self.charge();
        self.along.columns[0] = unknown;
        self.along.run(true, true, self.work);
        self.along.columns[self.along.target]
    }

    /// The formula while the unknown runs over a `span`.
    pub(super) fn across(&mut self, span: Span) -> Bounds {
        self.across_with(Bounds::running(span.low, span.high), true)
    }

    fn across_with(&mut self, unknown: Bounds, samples: bool) -> Bounds {
        self.charge();
        self.across.columns[0] = unknown;
        self.across.run(true, samples, self.work);
        self.across.columns[self.across.target]
    }

    /// The same, where a root or a minimum depends on it. Samples count only on a short `span`. There they also mend
    /// bounds that `are_too_wide` because terms cancel.
    pub(super) fn across_closely(&mut self, span: Span, are_too_wide: &dyn Fn(&Bounds) -> bool) -> Bounds {
        let running = Bounds::running(span.low, span.high);
        let bounds = self.across_with(running, span.width() <= 2.001 * SAMPLED_SHARE * self.range.width());
        let may_sample = self.along.is_short
            && span.width() <= SAMPLED_SHARE * self.range.width()
            && !self.along.program.is_sampled()
            && bounds.gap == Gap::Nowhere
            && bounds.is_shown_by_samples();
        if !may_sample || !are_too_wide(&bounds) || !self.along(within(span)).is_shown_by_samples() {
            return bounds;
        }
        let operands = self.across.columns[..self.across.program.inputs.len()].to_vec();
        let by_samples = Lattice::new(&operands).and_then(|lattice| {
            let values = self.values(&lattice.columns())?;
            Some(lattice.bounds(&values, VALUE_ERROR * extent(values.iter().map(|value| value.abs())).1))
        });
        by_samples.unwrap_or(bounds)
    }

    /// The formula across a `span` on either side of its first break there, if it has one.
    pub(super) fn sides(&mut self, span: Span) -> Option<[Bounds; 2]> {
        // The middle of the span lies on one side only, so it must not tighten the bounds.
        let unknown = Bounds::drifting(Interval::new(span.low, span.high), Interval::point(span.width()));
        self.across_with(unknown, true);
        let column = self.across.origins(|bounds| bounds.regularity == Regularity::Smooth).next()?.results[0];
        let sides = [false, true].map(|is_above| {
            self.across.pins = vec![Pin::Beside { column, is_above }];
            self.across_with(unknown, true)
        });
        self.across.pins.clear();
        Some(sides)
    }

    /// The formula at `places` of the unknown, for each of some points of the outer variable's stretch.
    pub(super) fn profiles(&mut self, places: &[f64]) -> Option<Vec<f64>> {
        let lattice = Lattice::new(&self.across.columns[1..self.across.program.inputs.len()])?;
        let repeated = |column: Vec<f64>| column.into_iter().flat_map(|value| vec![value; places.len()]).collect();
        let columns: Vec<Vec<f64>> =
            [places.repeat(lattice.len())].into_iter().chain(lattice.columns().into_iter().map(repeated)).collect();
        self.values(&columns)
    }

    fn values(&mut self, columns: &[Vec<f64>]) -> Option<Vec<f64>> {
        let values = self.along.program.values_in_search(columns, self.along.point?, self.work);
        values.iter().all(|value| !value.is_nan()).then_some(values)
    }

    /// A function of the catalogue or a closure is taken to be smooth, and so is a root or a minimum of one, unless the
    /// rest of the formula hides something.
    pub(super) fn is_left_to_samples(&mut self) -> bool {
        let is_opaque = |action: &Computation| matches!(action, Computation::Call(_) | Computation::Closure(_));
        self.along.program.calls(&is_opaque) && self.along(within(self.range)).is_shown_by_samples()
    }

    /// The formula along the path through a `span` on which it hides least.
    pub(super) fn on_best_path(&mut self, span: Span) -> (Bounds, Path) {
        let mut best = (self.along(within(span)), Path::FIXED);
        if best.0.is_shown_by_samples() {
            return best;
        }
        for bounds in self.rides(span) {
            if bounds.0.is_shown_by_samples() || bounds.0.hidden < best.0.hidden {
                best = bounds;
            }
        }
        best
    }

    /// The formula on each ridge in a `span`.
    pub(super) fn rides(&mut self, span: Span) -> Vec<(Bounds, Path)> {
        const MOST_RIDES: usize = 4;
        self.values_along(within(span));
        self.across(span);
        let origins = self.along.origins(Bounds::is_shown_by_samples);
        let paths: Vec<Path> = origins.filter_map(|step| self.ridge(step, span)).collect();
        let is_first = |&(index, path): &(usize, &Path)| !paths[..index].iter().any(|earlier| earlier.is_like(*path));
        let mut rides = Vec::new();
        for (_, &path) in paths.iter().enumerate().filter(is_first).take(MOST_RIDES) {
            let swept = Interval::new(span.low, span.high).widened(path.travel.largest() * 0.5);
            self.across_with(Bounds::drifting(swept, Interval::point(1.0)), true);
            if path.ridge.is_some_and(|ridge| has_smooth_inverse(&self.across.held_by(ridge))) {
                let alike = paths.iter().filter(|other| other.is_like(path));
                self.along.pins = alike.filter_map(|other| other.ridge).collect();
                rides.push((self.along(Bounds::drifting(swept, path.travel)), path));
            }
        }
        self.along.pins.clear();
        rides
    }

    /// The path on which the argument of a `step` stays as it is, if samples can follow that path.
    fn ridge(&self, step: &Instruction, span: Span) -> Option<Path> {
        let lenses = [&self.along, &self.across];
        let moves = |column: &&usize| lenses.iter().any(|lens| lens.columns[**column].varies());
        let ridge = if step.compares() && step.operands.iter().all(|column| moves(&column)) {
            Pin::Abreast(step.results[0])
        } else {
            // A function of one thing stays as it is when that does. So (u − x)² leads to u − x, which has a slope.
            let mut column = *step.operands.iter().skip(step.argument()).find(moves)?;
            while let Some(maker) = self.along.maker(column)
                && let Some(first) = maker.operands.iter().find(moves)
                && maker.operands.iter().filter(moves).all(|operand| operand == first)
            {
                column = *first;
            }
            Pin::Still(column)
        };
        let [along, across] = lenses.map(|lens| lens.held_by(ridge));
        let travel = -(along.slope * across.slope.reciprocal() * Interval::point(span.width()));
        let is_followed = along.varies() && along.is_shown_by_samples() && has_smooth_inverse(&across);
        (is_followed && travel.is_bounded()).then_some(Path { ridge: Some(ridge), travel })
    }

    /// The formula along one of the search's bounds.
    pub(super) fn along_end(&mut self, end: Bounds) -> Bounds {
        let mut bounds = self.along(end);
        while self.along.has_break_at_bound && end.varies() && bounds.regularity != Regularity::Smooth {
            let stays = |step: &&Instruction| self.along.argument(step).slope.holds_zero();
            let Some(step) = self.along.origins(|bounds| bounds.regularity == Regularity::Smooth).find(stays) else {
                break;
            };
            self.along.pins.push(Pin::Still(step.results[0]));
            bounds = self.along(end);
        }
        self.along.pins.clear();
        bounds
    }
}

impl<'a> Lens<'a> {
    /// The elementary steps of the last run whose operands were sound and whose result was not.
    fn origins(&self, is_sound: fn(&Bounds) -> bool) -> impl Iterator<Item = &'a Instruction> {
        self.program.steps_that_vary(true).filter(move |step| {
            !step.is_sampled()
                && !is_sound(&self.columns[step.results[0]])
                && step.operands.iter().all(|&column| is_sound(&self.columns[column]))
        })
    }

    fn maker(&self, column: usize) -> Option<&'a Instruction> {
        self.program.steps.iter().find(|step| step.results.contains(&column))
    }

    /// What a `pin` would hold still, as it was in the last run.
    fn held_by(&self, pin: Pin) -> Bounds {
        match pin {
            Pin::Abreast(column) => self.maker(column).map_or(self.columns[column], |step| self.argument(step)),
            Pin::Still(column) | Pin::Beside { column, .. } => self.columns[column],
        }
    }

    /// What makes the break or the bend of a `step`.
    fn argument(&self, step: &Instruction) -> Bounds {
        let operand = |index: usize| self.columns[step.operands[index]];
        if step.compares() { operand(0) - operand(1) } else { operand(step.argument()) }
    }
}

/// An unknown that stays anywhere in a `span`.
pub(super) fn within(span: Span) -> Bounds {
    Bounds::fixed(Interval::new(span.low, span.high))
}

/// A stretch at a `share` of a `span`, which is as good as one place but still has a slope.
pub(super) fn spot(span: Span, share: f64) -> Span {
    let place = span.at(share);
    Span::new(place, (place + 1e-9 * span.width()).max(place.next_up()))
}

pub(super) fn has_smooth_inverse(bounds: &Bounds) -> bool {
    let (least, most) = (bounds.slope.smallest(), bounds.slope.largest());
    bounds.is_shown_by_samples() && least.is_positive() && most.is_finite() && most <= least * MOST_SLOPE_RATIO
}
