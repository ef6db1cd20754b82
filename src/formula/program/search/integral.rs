//! Integrals of many rows at once, along their [plans](super::plan).
//!
//! A panel's value is Gauss's rule, and its error the difference from Lobatto's, whose nodes reach the edges. The panels
//! that err most are halved. A tail is summed in stages of a constant ratio, and what lies beyond them as a geometric
//! series. The bounds and the places are pairs of doubles, so that a steep flank does not feel their rounding.

use std::sync::LazyLock;

use xprec::Df64;

use super::body::Body;
use super::plan::{Plan, Size, plan};
use super::{Outcome, Task};
use crate::formula::elementary::UNDERFLOW;
use crate::formula::program::precise::{Reading, Tolerance};
use crate::formula::program::work::Failure;
use crate::formula::span::Span;
use crate::numeric::Gauss;

/// The shares of the integral of |f| that the rule, the rounding of the samples and what is unseen may each cost.
const FOR_THE_RULE: f64 = 2e-13;
const FOR_ROUNDING: f64 = 2e-13;
const FOR_THE_UNSEEN: f64 = 2e-13;
/// Errors below this do not count, since doubles lose their digits there.
const LEAST_ERROR: f64 = 1e-310;
/// A round halves each panel whose error is within this factor of the worst.
const SPLIT_WITHIN: f64 = 8.0;
/// Beyond its plan's own and a few for each of those, an integral may have this many panels.
const MOST_FURTHER_PANELS: usize = 3000;
/// The ratio of a tail's stages, and the number that its extrapolation takes.
const TAIL_RATIO: f64 = 16.0;
const LEAST_STAGES: usize = 3;
/// A function that still errs after so many halvings has a break there. At a bound, that is taken for a singularity.
const SMOOTH_HALVINGS: u32 = 4;
/// The number of rows that share a plan, and whose panels are held in memory together.
const AT_ONCE: usize = 64;

const GAUSS_NODES: usize = 18;
/// Lobatto's rule has a node in the middle. Else both rules would weigh a jump near there alike.
const NODES: usize = GAUSS_NODES + 15;

/// Node and weight on 0..1: first those of Gauss's rule, then those of Lobatto's.
static RULES: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| {
    // A node on the very edge could meet a gap of one point, as that of sin(u)/u.
    const NUDGE: f64 = 1e-15;
    let lobatto = Gauss::lobatto(NODES - GAUSS_NODES);
    let nudged = lobatto.unit().iter().map(|&(node, weight)| (node.clamp(NUDGE, 1.0 - NUDGE), weight));
    Gauss::new(GAUSS_NODES).unit().iter().copied().chain(nudged).collect()
});

#[derive(Clone, Copy)]
struct Panel {
    origin: Df64,
    /// Its ends, as offsets from the origin. If the first is not zero, the rule runs in the logarithm of the offset.
    from: f64,
    to: f64,
    /// The tail and the stage that it is a part of.
    stage: Option<(usize, usize)>,
    halvings: u32,
}

struct Measured {
    panel: Panel,
    value: f64,
    magnitude: f64,
    error: f64,
}

/// The stages from an edge toward a singularity at the origin, or toward infinity.
struct Tail {
    origin: Df64,
    /// The offset at which the next stage starts.
    next: f64,
    is_endless: bool,
    stages: usize,
}

/// One integral while it is being refined.
pub(super) struct Integral {
    row: usize,
    ends: [Df64; 2],
    /// The panels that are still to be measured.
    fresh: Vec<Panel>,
    measured: Vec<Measured>,
    tails: Vec<Tail>,
    most_panels: usize,
    outcome: Option<Result<Area, Failure>>,
}

/// The integrals of f and of |f|.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) value: f64,
    pub(super) magnitude: f64,
}

/// `typed` gives a bound in a row with more digits.
pub(super) fn integrals(body: &mut Body, tasks: &[Task], typed: &dyn Fn(usize, usize) -> Df64) -> Vec<Outcome> {
    let mut outcomes = Vec::with_capacity(tasks.len());
    for tasks in tasks.chunks(AT_ONCE) {
        let rows: Vec<usize> = tasks.iter().map(|task| task.row).collect();
        let range =
            tasks.iter().map(|task| Span::new(task.from, task.to)).reduce(Span::hull).filter(|_| rows.len() > 1);
        let shared = range.and_then(|range| plan(body, &rows, range, Size::AtLeast(0.0)).ok());
        let ends: Vec<[Df64; 2]> = rows.iter().map(|&row| [typed(0, row), typed(1, row)]).collect();
        let (mut integrals, mut unseen) = (Vec::with_capacity(rows.len()), Vec::with_capacity(rows.len()));
        for (&row, &ends) in rows.iter().zip(&ends) {
            let of_plan = |plan: &Plan| Some((Integral::new(row, ends, plan)?, plan.unseen));
            let planned = shared.as_ref().and_then(of_plan).map_or_else(
                || alone(body, row, ends, Size::AtLeast(0.0)).map(|(integral, plan)| (integral, plan.unseen)),
                Ok,
            );
            let (integral, amount) = planned.unwrap_or_else(|failure| (Integral::settled(row, Err(failure)), 0.0));
            integrals.push(integral);
            unseen.push(amount);
        }
        for (index, area) in integrate(body, integrals).into_iter().enumerate() {
            let [from, to] = ends[index];
            let area = area.and_then(|area| {
                if area.outweighs(unseen[index]) { Ok(area) } else { again(body, rows[index], [from, to], area) }
            });
            outcomes.push(area.map(|area| if from > to { -area.value } else { area.value }));
        }
    }
    outcomes
}

fn alone(body: &mut Body, row: usize, ends: [Df64; 2], size: Size) -> Result<(Integral, Plan), Failure> {
    let range = Span::new(ends[0].hi(), ends[1].hi());
    let plan = if ends[0] == ends[1] { Plan::default() } else { plan(body, &[row], range, size)? };
    Ok((Integral::new(row, ends, &plan).ok_or(Failure::Blurred(range.roundest()))?, plan))
}

/// A second try, for a plan that overrated the integral and so left too much unseen.
fn again(body: &mut Body, row: usize, ends: [Df64; 2], first: Area) -> Result<Area, Failure> {
    const MARGIN: f64 = 1e-3;
    let size = if first.magnitude > 0.0 { Size::Known(MARGIN * first.magnitude) } else { Size::AtLeast(0.0) };
    let (integral, plan) = alone(body, row, ends, size)?;
    let area = integrate(body, vec![integral])[0]?;
    if area.outweighs(plan.unseen) { Ok(area) } else { Err(Failure::Blurred(plan.least_seen)) }
}

impl Area {
    pub(super) fn outweighs(self, unseen: f64) -> bool {
        unseen <= FOR_THE_UNSEEN * self.magnitude + LEAST_ERROR
    }
}

/// Refines all `integrals` in step.
pub(super) fn integrate(body: &mut Body, mut integrals: Vec<Integral>) -> Vec<Result<Area, Failure>> {
    while integrals.iter().any(|integral| integral.outcome.is_none()) {
        measure(body, &mut integrals);
        for integral in integrals.iter_mut().filter(|integral| integral.outcome.is_none()) {
            integral.outcome =
                body.check_work(integral.row).and_then(|()| integral.refine(body.is_sampled)).transpose();
        }
    }
    integrals.into_iter().filter_map(|integral| integral.outcome).collect()
}

/// Measures the fresh panels of all open `integrals`, a few thousand nodes at a time.
fn measure(body: &mut Body, integrals: &mut [Integral]) {
    const PANELS_AT_ONCE: usize = 120;
    let mut first = 0;
    while first < integrals.len() {
        let mut panels = 0;
        let fits = |integral: &&Integral| {
            let before = panels;
            panels += integral.fresh.len();
            before < PANELS_AT_ONCE
        };
        let count = integrals[first..].iter().take_while(fits).count();
        measure_together(body, &mut integrals[first..first + count]);
        first += count;
    }
}

fn measure_together(body: &mut Body, integrals: &mut [Integral]) {
    let panels: Vec<(usize, Panel)> =
        integrals.iter().flat_map(|integral| integral.fresh.iter().map(|&panel| (integral.row, panel))).collect();
    let count = panels.len() * NODES;
    let (mut rows, mut places, mut weights) =
        (Vec::with_capacity(count), Vec::with_capacity(count), Vec::with_capacity(count));
    for (row, panel) in &panels {
        rows.extend([*row; NODES]);
        panel.push_nodes(&mut places, &mut weights);
    }
    let mut samples = body.estimates(&rows, &places);

    // Each doubtful node with its tolerance, which goes by its share of the whole.
    let (mut doubtful, mut start) = (Vec::new(), 0);
    for integral in integrals.iter() {
        let nodes = start..start + integral.fresh.len() * NODES;
        start = nodes.end;
        let (values, errors, weights) =
            (&samples.values[nodes.clone()], &samples.errors[nodes.clone()], &weights[nodes.clone()]);
        if values.iter().zip(errors).fold(true, |all, (value, &error)| all & (error <= FOR_ROUNDING * value.abs())) {
            continue;
        }
        let sure = values
            .iter()
            .zip(errors)
            .zip(weights)
            .map(|((value, error), weight)| weight * (value.abs() - error).max(0.0));
        let size = sure.sum::<f64>() / 2.0 + integral.measured.iter().map(|panel| panel.magnitude).sum::<f64>();
        let allowed = FOR_ROUNDING * size / ((integral.fresh.len() + integral.measured.len()) * GAUSS_NODES) as f64;
        for (index, node) in nodes.enumerate() {
            let (value, error, absolute) = (values[index], errors[index], (allowed / weights[index]).min(f64::MAX));
            // `max` passes over the NaN of a value that doubles could not give.
            let share = (absolute / (value.abs() + error)).max(FOR_ROUNDING);
            let tolerance = match panels[node / NODES].1.stage {
                None => Tolerance { relative: FOR_ROUNDING, absolute: absolute + 1e-320 },
                // However small the stages of a tail are, their ratios must be right.
                Some(_) => Tolerance { relative: share.min(1e-6), absolute: 1e-320 },
            };
            doubtful.extend((!tolerance.allows(value, error)).then_some((node, tolerance)));
        }
    }
    let exact = |node: usize| panels[node / NODES].1.origin + panels[node / NODES].1.offset(RULES[node % NODES].0);
    let (of_rows, at): (Vec<usize>, Vec<Df64>) = doubtful.iter().map(|&(node, _)| (rows[node], exact(node))).unzip();
    let settled = body.between_doubles(&of_rows, &at, Reading::Typed, &|index| doubtful[index].1);
    doubtful.iter().zip(settled.values).for_each(|(&(node, _), value)| samples.values[node] = value);

    let mut nodes = samples.values.chunks(NODES).zip(weights.chunks(NODES)).zip(places.chunks(NODES));
    for integral in integrals {
        for (panel, ((values, weights), places)) in std::mem::take(&mut integral.fresh).into_iter().zip(nodes.by_ref())
        {
            let measured = panel.measured(values, weights);
            if !measured.magnitude.is_finite() || values.iter().any(|value| value.abs() == f64::MAX) {
                let gap = values[..GAUSS_NODES]
                    .iter()
                    .position(|value| value.is_nan())
                    .map(|node| Failure::Undefined(places[node]));
                let of_tail = panel.stage.map(|(tail, _)| integral.tails[tail].failure(true));
                integral.outcome.get_or_insert(Err(gap.or(of_tail).unwrap_or(Failure::Overflow)));
            }
            integral.measured.push(measured);
        }
    }
}

impl Panel {
    fn between([from, to]: [Df64; 2]) -> Self {
        Self { origin: from, from: 0.0, to: (to - from).hi(), stage: None, halvings: 0 }
    }

    fn offset(&self, share: f64) -> f64 {
        if self.from == 0.0 { share * self.to } else { self.from * libm::exp(share * libm::log(self.to / self.from)) }
    }

    fn push_nodes(&self, places: &mut Vec<f64>, weights: &mut Vec<f64>) {
        let (high, low) = (self.origin.hi(), self.origin.lo());
        // Where the origin and the offset cancel, this sum is exact, and so no more is lost than its own last place.
        let place = |offset: f64| high + offset + low;
        if self.from == 0.0 {
            places.extend(RULES.iter().map(|&(node, _)| place(node * self.to)));
            weights.extend(RULES.iter().map(|&(_, weight)| weight * self.to.abs()));
            return;
        }
        let length = libm::log(self.to / self.from);
        for &(node, weight) in RULES.iter() {
            let offset = self.from * libm::exp(node * length);
            places.push(place(offset));
            weights.push(weight * (offset * length).abs());
        }
    }

    fn measured(self, values: &[f64], weights: &[f64]) -> Measured {
        let term = |node: usize| if values[node].abs() == UNDERFLOW { 0.0 } else { values[node] * weights[node] };
        let (value, magnitude) =
            (0..GAUSS_NODES).map(term).fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        // A panel that had to be halved often is not smooth, and there Gauss's rule is no better than the other.
        let distrust = if self.halvings > SMOOTH_HALVINGS { 16.0 } else { 1.0 };
        let error = distrust * (value - (GAUSS_NODES..NODES).map(term).sum::<f64>()).abs();
        // A sampled function may lack a value on the very edge.
        Measured { panel: self, value, magnitude, error: if error.is_nan() { magnitude + LEAST_ERROR } else { error } }
    }

    fn halves(self) -> [Self; 2] {
        let (middle, half) = (self.offset(0.5), Self { halvings: self.halvings + 1, ..self });
        if self.from == 0.0 {
            [Self { to: middle, ..half }, Self { origin: self.origin + middle, to: middle, ..half }]
        } else {
            [Self { to: middle, ..half }, Self { from: middle, ..half }]
        }
    }
}

impl Tail {
    fn failure(&self, grows: bool) -> Failure {
        match self.is_endless {
            true => Failure::Diverges(f64::INFINITY.copysign(self.next)),
            false if grows => Failure::Pole(self.origin.hi()),
            false => Failure::Diverges(self.origin.hi()),
        }
    }

    /// Whether its places can still be told from the origin, or still are numbers.
    fn can_go_on(&self, is_sampled: bool) -> bool {
        let resolution = if is_sampled { 1e-14 } else { 1e-27 };
        (1e-290..1e290).contains(&self.next.abs()) && self.next.abs() > resolution * self.origin.hi().abs()
    }
}

/// What lies beyond the last stages of a tail, and the error of that.
struct Remainder {
    value: f64,
    error: f64,
}

impl Remainder {
    fn after([earlier, before, last]: [f64; LEAST_STAGES]) -> Self {
        // With a greater ratio, the stages are not known to shrink.
        const SLOWEST: f64 = 1.0 - 1e-6;
        let series = |before: f64, last: f64| match last / before {
            _ if last == 0.0 => 0.0,
            ratio if ratio.abs() < SLOWEST => last * ratio / (1.0 - ratio),
            _ => f64::INFINITY,
        };
        let value = series(before, last);
        // The change from the last estimate is one of a series of changes itself.
        let error =
            (value + last - series(earlier, before)).abs() * if last == 0.0 { 1.0 } else { 1.0 + (value / last).abs() };
        if error.is_finite() { Self { value, error } } else { Self { value: 0.0, error: f64::INFINITY } }
    }
}

impl Integral {
    fn settled(row: usize, outcome: Result<Area, Failure>) -> Self {
        let (fresh, measured, tails) = Default::default();
        Self { row, ends: [Df64::ZERO; 2], fresh, measured, tails, most_panels: 0, outcome: Some(outcome) }
    }

    /// The part of a `plan` between two `ends`. `None` if an end lies within one of its tails.
    pub(super) fn new(row: usize, [from, to]: [Df64; 2], plan: &Plan) -> Option<Self> {
        let mut integral = Self::settled(row, Ok(Area { value: 0.0, magnitude: 0.0 }));
        if from == to {
            return Some(integral);
        }
        let ends = if from < to { [from, to] } else { [to, from] };
        let range = Span::new(from.hi(), to.hi());
        (integral.ends, integral.outcome) = (ends, None);
        let at_end = |place: f64| ends.into_iter().find(|end| end.hi() == place);
        let exact = |span: Span| [span.low, span.high].map(|place| at_end(place).unwrap_or(Df64::new(place)));
        let origin = |anchor: f64| at_end(anchor).unwrap_or_else(|| plan.singularity(anchor));
        if range.width() == 0.0 {
            integral.fresh.push(Panel::between(ends));
        }
        for (span, anchor) in
            plan.stretches.iter().filter_map(|stretch| Some((stretch.span.overlap(range)?, stretch.anchor)))
        {
            let panel = Panel::between(exact(span));
            let in_logarithm = anchor.map(origin).map(|origin| {
                let [from, to] = exact(span).map(|end| (end - origin).hi());
                Panel { origin, from, to, ..panel }
            });
            // The logarithm would lose the digits of a short stretch's length.
            integral
                .fresh
                .push(in_logarithm.filter(|panel| (panel.to / panel.from - 1.0).abs() > 0.3).unwrap_or(panel));
        }
        for tail in &plan.tails {
            let span = Span::new(tail.edge, tail.end);
            if span.overlap(range).is_some_and(|inside| inside != span) {
                return None;
            }
            if span.overlap(range).is_some() {
                let origin = if tail.end.is_finite() { origin(tail.end) } else { Df64::ZERO };
                integral.add_tail(origin, (tail.edge - origin).hi(), tail.end.is_infinite());
            }
        }
        integral.most_panels = MOST_FURTHER_PANELS + 64 * integral.fresh.len();
        Some(integral)
    }

    fn add_tail(&mut self, origin: Df64, edge: f64, is_endless: bool) {
        self.tails.push(Tail { origin, next: edge, is_endless, stages: 0 });
        (0..LEAST_STAGES).for_each(|_| self.add_stage(self.tails.len() - 1));
    }

    fn add_stage(&mut self, index: usize) {
        let tail = &mut self.tails[index];
        let (from, to) = (tail.next, if tail.is_endless { tail.next * TAIL_RATIO } else { tail.next / TAIL_RATIO });
        self.fresh.push(Panel { origin: tail.origin, from, to, stage: Some((index, tail.stages)), halvings: 0 });
        (tail.next, tail.stages) = (to, tail.stages + 1);
    }

    fn remainder(&self, tail: usize) -> Remainder {
        let first = self.tails[tail].stages - LEAST_STAGES;
        let of_stage = |stage: usize| {
            self.measured
                .iter()
                .filter(|part| part.panel.stage == Some((tail, first + stage)))
                .map(|part| part.value)
                .sum()
        };
        Remainder::after(std::array::from_fn(of_stage))
    }

    /// The result; or else it halves the panels that err most, or lengthens the tails.
    fn refine(&mut self, is_sampled: bool) -> Result<Option<Area>, Failure> {
        let remainders: Vec<Remainder> = (0..self.tails.len()).map(|tail| self.remainder(tail)).collect();
        let beyond = |part: fn(&Remainder) -> f64| remainders.iter().map(part).sum::<f64>();
        let total = |part: fn(&Measured) -> f64| self.measured.iter().map(part).sum::<f64>();
        let magnitude = total(|panel| panel.magnitude) + beyond(|remainder| remainder.value.abs());
        let (allowed, error) = (FOR_THE_RULE * magnitude + LEAST_ERROR, total(|panel| panel.error));
        for (index, remainder) in
            remainders.iter().enumerate().filter(|(_, remainder)| remainder.error > allowed / remainders.len() as f64)
        {
            if !self.tails[index].can_go_on(is_sampled) {
                return Err(self.tails[index].failure(remainder.error.is_infinite()));
            }
            for _ in 0..self.tails[index].stages / 2 {
                if self.tails[index].can_go_on(is_sampled) {
                    self.add_stage(index);
                }
            }
        }
        if error > allowed {
            self.halve_worst(is_sampled)?;
        }
        let value =
            self.measured.iter().fold(Df64::ZERO, |sum, panel| sum + panel.value) + beyond(|remainder| remainder.value);
        Ok(self.fresh.is_empty().then_some(Area { value: value.hi(), magnitude }))
    }

    fn halve_worst(&mut self, is_sampled: bool) -> Result<(), Failure> {
        let (worst, count) = (self.measured.iter().map(|panel| panel.error).fold(0.0, f64::max), self.measured.len());
        let erring: Vec<Measured> = self.measured.extract_if(.., |panel| panel.error >= worst / SPLIT_WITHIN).collect();
        for Measured { panel, .. } in erring {
            let place = (panel.origin + panel.offset(0.5)).hi();
            if count > self.most_panels || (panel.to - panel.from).abs() < (1e-30 * place.abs()).max(1e-300) {
                return Err(Failure::Blurred(place));
            }
            let is_stubborn = is_sampled && panel.from == 0.0 && panel.halvings >= SMOOTH_HALVINGS;
            let touches =
                |end: Df64, offset: f64| is_stubborn && (panel.origin + offset - end).hi().abs() < 1e-9 * panel.to;
            match self.ends {
                [low, _] if touches(low, 0.0) => self.add_tail(low, panel.to, false),
                [_, high] if touches(high, panel.to) => self.add_tail(high, -panel.to, false),
                _ => self.fresh.extend(panel.halves()),
            }
        }
        Ok(())
    }
}
