//! Integrals of many functions at once.
//!
//! Each half of the range is measured from its own bound as u = bound ± h·s², with s from 0 to 1. That makes a
//! square root at a bound smooth, and lets panels shrink toward any other singularity there. A panel's value is
//! Gauss's rule on its two halves. Its error is the greater difference from two rules on the whole panel: Gauss's,
//! and one with nodes at the panel's edges and middle, where Gauss's rule cannot see a jump or a kink.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::GAUSS_12;
use super::many::{Functions, bounded};

/// The estimated error that is accepted. It leaves a margin to the 1e-12 that is promised.
const TOLERANCE: f64 = 1e-13;
/// The number of panels in each half at the start.
const FIRST_PANELS: usize = 2;
/// A function that was zero at every node is searched on this many panels before it counts as zero.
const PANELS_FOR_ZERO: usize = 256;
/// An integral that needs more panels than this has no value.
const MOST_PANELS: usize = 2000;
/// A round halves each panel whose error is within this factor of the worst.
const SPLIT_WITHIN: f64 = 8.0;
/// No panel is narrower than this in s, since s² would soon underflow.
const NARROWEST: f64 = 1e-150;
/// The number of problems whose panels are held in memory together.
const AT_ONCE: usize = 64;

/// Nodes and weights on 0..1.
type UnitRule = Vec<(f64, f64)>;

/// The rules that check a panel: for one that touches a bound, where the function may have no value, and for any other.
static CHECKS: LazyLock<[UnitRule; 2]> = LazyLock::new(|| {
    // A node that is exactly round could meet a removable gap, as that of sin(u)/u.
    const NUDGE: f64 = 1e-13;
    let chebyshev = |index: u32| 0.5 - 0.5 * libm::cos(PI * f64::from(index) / 16.0);
    let nodes: Vec<f64> = (0..=16).map(|index| NUDGE + chebyshev(index) * (1.0 - 3.0 * NUDGE)).collect();
    // The first node moves off the bound. Leaving it out would give the last node, at the other edge, no weight.
    let off_the_bound = [&[nodes[1] / 4.0], &nodes[1..]].concat();
    [interpolatory(&off_the_bound), interpolatory(&nodes)]
});

/// The rule that integrates the polynomial through `nodes`, of which there are at most 24.
fn interpolatory(nodes: &[f64]) -> UnitRule {
    let lagrange = |own: f64, at: f64| -> f64 {
        nodes.iter().filter(|&&other| other != own).map(|other| (at - other) / (own - other)).product()
    };
    let weight = |own: f64| GAUSS_12.unit().iter().map(|&(at, weight)| weight * lagrange(own, at)).sum();
    nodes.iter().map(|&node| (node, weight(node))).collect()
}

/// The integral of each function from its first bound to its second.
///
/// The error is below 1e-12 of the integral of the function's magnitude, or the result is NaN. As with any rule
/// that samples, a peak or a pulse much narrower than a hundredth of the range can be missed.
pub(crate) fn integrals(functions: &mut impl Functions, bounds: &[[f64; 2]]) -> Vec<f64> {
    let mut results = vec![f64::NAN; bounds.len()];
    let (empty, problems): (Vec<_>, Vec<_>) = bounded(bounds).partition(|(_, [low, high])| low == high);
    empty.into_iter().for_each(|(problem, _)| results[problem] = 0.0);
    for problems in problems.chunks(AT_ONCE) {
        let mut open: Vec<Integral> = problems.iter().map(|&(problem, ends)| Integral::new(problem, ends)).collect();
        while !open.is_empty() {
            measure(functions, &mut open);
            open.retain_mut(|integral| {
                let [from, to] = bounds[integral.problem];
                let Some(value) = integral.refine() else { return true };
                results[integral.problem] = (to - from).signum() * value;
                false
            });
        }
    }
    results
}

#[derive(Clone, Copy)]
struct Panel {
    /// The bound that it is measured from, and the signed length of that half of the range.
    bound: f64,
    reach: f64,
    /// Its stretch of s.
    from: f64,
    to: f64,
    /// Gauss's rule on the whole of it, if its parent has worked that out, and its parent's difference.
    whole: Option<f64>,
    earlier_difference: f64,
}

/// A panel with its integral.
struct Measured {
    panel: Panel,
    halves: [f64; 2],
    magnitude: f64,
    difference: f64,
    error: f64,
}

/// One integral while it is being refined.
struct Integral {
    problem: usize,
    /// The panels that are still to be measured.
    fresh: Vec<Panel>,
    measured: Vec<Measured>,
}

impl Panel {
    fn check(&self) -> &'static UnitRule {
        &CHECKS[usize::from(self.from > 0.0)]
    }

    /// Place and weight of the nodes of: the first half, the second, the check, and the whole if it is unknown.
    fn nodes(&self) -> impl Iterator<Item = (f64, f64)> {
        let (middle, width) = (self.from.midpoint(self.to), self.to - self.from);
        let check = self.check().iter().map(move |&(node, weight)| (self.from + node * width, weight * width));
        let whole = GAUSS_12.over(self.from, self.to).filter(|_| self.whole.is_none());
        let in_s = GAUSS_12.over(self.from, middle).chain(GAUSS_12.over(middle, self.to)).chain(check).chain(whole);
        in_s.map(|(s, weight)| self.in_u(s, weight))
    }

    /// The place and the weight in u of a node in s. The place is never the bound, where there may be no value.
    fn in_u(&self, s: f64, weight: f64) -> (f64, f64) {
        // Where rounding moves s by less than this share, the weight is that of the place as it was rounded.
        const SLIGHT_ROUNDING: f64 = 1e-4;
        let mut place = self.bound + self.reach * s * s;
        if place == self.bound {
            place = if self.reach > 0.0 { self.bound.next_up() } else { self.bound.next_down() };
        }
        let true_s = ((place - self.bound) / self.reach).sqrt();
        let s = if (true_s - s).abs() < SLIGHT_ROUNDING * s { true_s } else { s };
        (place, 2.0 * self.reach.abs() * weight * s)
    }

    /// Its integral and the error of that, from the weighted values at its [nodes](Self::nodes).
    fn measured(self, nodes: &[(f64, f64)], terms: &[f64]) -> Measured {
        // So many doubles away from a bound, a singularity there is no longer resolved.
        const FEW_DOUBLES: f64 = 1e4;
        let count = GAUSS_12.unit().len();
        let (own, rest) = terms.split_at(2 * count);
        let (check, whole) = rest.split_at(self.check().len());
        let sum = |terms: &[f64]| terms.iter().sum::<f64>();
        let halves = [sum(&own[..count]), sum(&own[count..])];
        let value = halves[0] + halves[1];
        // `max` passes over a check that has met a removable gap.
        let difference = (value - self.whole.unwrap_or_else(|| sum(whole))).abs().max((value - sum(check)).abs());
        // Toward a singularity the differences fall slowly, and the error is the sum of all that are to come.
        // They are summed as a geometric series, whose ratio must stay below 1.
        const SLOWEST_FALL: f64 = 0.99;
        let ratio = (difference / self.earlier_difference).min(SLOWEST_FALL);
        let to_come = if self.from == 0.0 && ratio > 0.5 { ratio / (1.0 - ratio) } else { 1.0 };
        let spacing = f64::EPSILON * self.bound.abs();
        let unresolved = nodes.iter().zip(own).map(|(&(place, _), term)| {
            let doubles = (place - self.bound).abs() / spacing;
            if doubles < FEW_DOUBLES { term.abs() / doubles.max(1.0) } else { 0.0 }
        });
        let error = difference * to_come + unresolved.sum::<f64>();
        Measured { panel: self, halves, magnitude: own.iter().map(|term| term.abs()).sum(), difference, error }
    }
}

/// Measures the fresh panels of all `integrals` in one batch.
fn measure(functions: &mut impl Functions, integrals: &mut [Integral]) {
    let (mut problems, mut nodes, mut ends) = (Vec::new(), Vec::new(), Vec::new());
    for integral in integrals.iter() {
        for panel in &integral.fresh {
            nodes.extend(panel.nodes());
            ends.push(nodes.len());
        }
        problems.resize(nodes.len(), integral.problem);
    }
    let mut terms = functions.values(&problems, &nodes.iter().map(|&(place, _)| place).collect::<Vec<_>>());
    terms.iter_mut().zip(&nodes).for_each(|(term, (_, weight))| *term *= weight);
    let (mut start, mut ends) = (0, ends.into_iter());
    for integral in integrals {
        for (panel, end) in integral.fresh.drain(..).zip(ends.by_ref()) {
            integral.measured.push(panel.measured(&nodes[start..end], &terms[start..end]));
            start = end;
        }
    }
}

impl Integral {
    fn new(problem: usize, [low, high]: [f64; 2]) -> Self {
        let mut fresh = Vec::with_capacity(2 * FIRST_PANELS);
        for (bound, reach) in [(low, (high - low) / 2.0), (high, (low - high) / 2.0)] {
            for index in 0..FIRST_PANELS {
                let [from, to] = [index, index + 1].map(|edge| edge as f64 / FIRST_PANELS as f64);
                fresh.push(Panel { bound, reach, from, to, whole: None, earlier_difference: f64::INFINITY });
            }
        }
        Self { problem, fresh, measured: Vec::new() }
    }

    /// The result, which may be NaN; or else it halves the panels that err most.
    fn refine(&mut self) -> Option<f64> {
        let total = |part: fn(&Measured) -> f64| self.measured.iter().map(part).sum::<f64>();
        let (count, allowed) = (self.measured.len(), TOLERANCE * total(|panel| panel.magnitude));
        let error = total(|panel| panel.error);
        let is_unseen = allowed == 0.0 && count < PANELS_FOR_ZERO;
        if error <= allowed && !is_unseen {
            return Some(total(|panel| panel.halves[0] + panel.halves[1]));
        }
        if !(error + allowed).is_finite() || count > MOST_PANELS {
            return Some(f64::NAN);
        }
        let worst = self.measured.iter().map(|panel| panel.error).fold(0.0, f64::max);
        for Measured { panel, halves, difference, .. } in
            self.measured.extract_if(.., |measured| is_unseen || measured.error >= worst / SPLIT_WITHIN)
        {
            let middle = panel.from.midpoint(panel.to);
            if middle - panel.from < (4.0 * f64::EPSILON * middle).max(NARROWEST) {
                return Some(f64::NAN);
            }
            let child = Panel { earlier_difference: difference, ..panel };
            self.fresh.push(Panel { to: middle, whole: Some(halves[0]), ..child });
            self.fresh.push(Panel { from: middle, whole: Some(halves[1]), ..child });
        }
        None
    }
}
