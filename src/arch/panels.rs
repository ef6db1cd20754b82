//! Quadrature along an axis: panels within which everything is smooth, and a rule on each.

use std::ops::Add;

use super::Axis;
use crate::numeric::GAUSS_12;

/// Where a panel is sampled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    /// Twelve Gauss nodes: about 1e-14 on [refined](Panels::refined) panels.
    Gauss,
    /// Two Gauss nodes, for panels that are short anyway.
    Pair,
    /// The middle alone, as in a hand calculation.
    Midpoint,
}

impl Rule {
    /// Nodes and weights on 0..1.
    fn unit(self) -> &'static [(f64, f64)] {
        match self {
            Self::Gauss => GAUSS_12.unit(),
            Self::Pair => &[(0.211_324_865_405_187_1, 0.5), (0.788_675_134_594_812_9, 0.5)],
            Self::Midpoint => &[(0.5, 1.0)],
        }
    }

    /// Each node t of one panel, with its weight dt.
    pub(crate) fn over(self, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
        let width = to - from;
        self.unit().iter().map(move |&(node, weight)| (from + node * width, weight * width))
    }
}

/// A division of −1 ≤ t ≤ 1, or of its right half.
#[derive(Clone, Debug)]
pub(crate) struct Panels {
    /// Rising.
    edges: Vec<f64>,
}

impl Panels {
    /// Panels that end at the springings and at `breaks`, and nowhere else.
    pub(crate) fn between(breaks: impl IntoIterator<Item = f64>) -> Self {
        let mut edges: Vec<f64> = breaks.into_iter().filter(|t| t.abs() < 1.0).chain([-1.0, 1.0]).collect();
        edges.sort_by(f64::total_cmp);
        edges.dedup();
        Self { edges }
    }

    /// Panels that end at the joints of `axis` and at `breaks`, halved until ds/dt and `size`
    /// (a thickness, say) each change by less than half within a panel. That keeps the poles and
    /// branch points of the integrands about a panel's length away.
    pub(crate) fn refined(axis: &Axis, breaks: impl IntoIterator<Item = f64>, size: impl Fn(f64) -> f64) -> Self {
        Self::between(axis.joints().chain(breaks)).halved(axis, size)
    }

    /// As [`Self::refined`], from the crown to the right springing.
    pub(crate) fn of_right_half(axis: &Axis, size: impl Fn(f64) -> f64) -> Self {
        Self { edges: axis.joints().filter(|&t| t >= 0.0).chain([1.0]).collect() }.halved(axis, size)
    }

    fn halved(mut self, axis: &Axis, size: impl Fn(f64) -> f64) -> Self {
        const WIDEST_RATIO: f64 = 1.5;
        const NARROWEST: f64 = 1e-12;
        let is_even = |a: f64, b: f64| !(a > WIDEST_RATIO * b || b > WIDEST_RATIO * a);
        let is_smooth = |from: f64, to: f64| {
            // Just inside, so that a jump at an edge does not count.
            let [a, b] = [from + (to - from) / 1024.0, to - (to - from) / 1024.0];
            let [size_a, size_b] = [size(a), size(b)];
            is_even(axis.at(a).speed, axis.at(b).speed) && (size_a.min(size_b) <= 0.0 || is_even(size_a, size_b))
        };
        let mut next = 1;
        while let Some(&[from, to]) = self.edges.get(next - 1..=next) {
            if to - from > NARROWEST && !is_smooth(from, to) {
                self.edges.insert(next, f64::midpoint(from, to));
            } else {
                next += 1;
            }
        }
        self
    }

    pub(crate) fn edges(&self) -> &[f64] {
        &self.edges
    }

    pub(crate) fn node_count(&self, rule: Rule) -> usize {
        (self.edges.len() - 1) * rule.unit().len()
    }

    /// Each node t with its weight dt, from left to right.
    pub(crate) fn nodes(&self, rule: Rule) -> impl Iterator<Item = (f64, f64)> + '_ {
        self.edges.array_windows().flat_map(move |&[from, to]| rule.over(from, to))
    }
}

/// An integral by t from the left springing to any place: whole panels are kept, and the last,
/// broken one is integrated on demand.
#[derive(Clone, Debug)]
pub(crate) struct Running<V> {
    /// Each edge, with the integral up to it.
    sums: Vec<(f64, V)>,
}

impl<V: Copy + Default + Add<Output = V> + std::ops::Mul<f64, Output = V>> Running<V> {
    pub(crate) fn new(panels: &Panels, integrand: impl Fn(f64) -> V) -> Self {
        let mut last = (-1.0, V::default());
        let mut sums = vec![last];
        for &edge in panels.edges.iter().skip(1) {
            last = (edge, Self::continued(last, edge, &integrand));
            sums.push(last);
        }
        Self { sums }
    }

    /// The integral up to `t`. `integrand` must be the one that it was made from.
    pub(crate) fn to(&self, t: f64, integrand: impl Fn(f64) -> V) -> V {
        let passed = self.sums.partition_point(|&(edge, _)| edge <= t);
        match self.sums[passed.saturating_sub(1)] {
            (edge, sum) if edge == t => sum,
            start => Self::continued(start, t, &integrand),
        }
    }

    fn continued((from, sum): (f64, V), to: f64, integrand: &impl Fn(f64) -> V) -> V {
        sum + GAUSS_12.over(from, to).fold(V::default(), |part, (t, dt)| part + integrand(t) * dt)
    }
}
