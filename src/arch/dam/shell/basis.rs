//! The polynomials of an element, and the lines that divide a dam into elements.

use std::ops::Range;
use std::sync::LazyLock;

use crate::numeric::Gauss;

/// The degree of an element in each direction of the faces.
pub(super) const DEGREE: usize = 4;
/// The nodes along an edge of an element.
pub(super) const NODES: usize = DEGREE + 1;

/// The nodes lie at the points of this rule.
pub(super) static LOBATTO: LazyLock<Gauss> = LazyLock::new(|| Gauss::lobatto(NODES));
pub(super) static GAUSS: LazyLock<Gauss> = LazyLock::new(|| Gauss::new(NODES));

/// What each node of an edge counts for at one point of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    /// The number of the edge's first node along its line.
    pub(super) first: usize,
    pub(super) values: [f64; NODES],
    /// For the derivative by the place or the elevation.
    pub(super) slopes: [f64; NODES],
}

/// The places or the elevations at which the elements end, in rising order.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Division(pub(super) Vec<f64>);

impl Division {
    pub(super) fn count(&self) -> usize {
        self.0.len() - 1
    }

    pub(super) fn node_count(&self) -> usize {
        self.count() * DEGREE + 1
    }

    pub(super) fn ends(&self) -> [f64; 2] {
        [self.0[0], self.0[self.count()]]
    }

    pub(super) fn span(&self, element: usize) -> Range<f64> {
        self.0[element]..self.0[element + 1]
    }

    pub(super) fn nodes(&self) -> Vec<f64> {
        let inner = |&[from, to]: &[f64; 2]| {
            [from].into_iter().chain(LOBATTO.over(from, to).skip(1).take(DEGREE - 1).map(|(node, _)| node))
        };
        self.0.array_windows().flat_map(inner).chain(self.0.last().copied()).collect()
    }

    /// The element that holds `at`, or the nearest one.
    pub(super) fn element_at(&self, at: f64) -> usize {
        self.0.partition_point(|&edge| edge <= at).clamp(1, self.count()) - 1
    }

    pub(super) fn weights_at(&self, at: f64) -> Weights {
        self.weights(self.element_at(at), at)
    }

    /// Lagrange's polynomials of an `element`.
    pub(super) fn weights(&self, element: usize, at: f64) -> Weights {
        let (Range { start, end }, nodes) = (self.span(element), LOBATTO.unit());
        let share = (at - start) / (end - start);
        let mut weights = Weights { first: element * DEGREE, values: [0.0; NODES], slopes: [0.0; NODES] };
        for own in 0..NODES {
            let (mut value, mut slope, mut scale) = (1.0, 0.0, 1.0);
            for other in (0..NODES).filter(|&other| other != own) {
                slope = slope * (share - nodes[other].0) + value;
                value *= share - nodes[other].0;
                scale *= nodes[own].0 - nodes[other].0;
            }
            (weights.values[own], weights.slopes[own]) = (value / scale, slope / (scale * (end - start)));
        }
        weights
    }

    /// The points of a `rule` in one element, each with its share of the integral.
    pub(super) fn points(&self, element: usize, rule: &Gauss) -> Vec<(Weights, f64)> {
        let Range { start, end } = self.span(element);
        rule.over(start, end).map(|(at, weight)| (self.weights(element, at), weight)).collect()
    }

    /// The points of Gauss's rule on each element's part of `range`.
    pub(super) fn points_within(&self, range: Range<f64>) -> impl Iterator<Item = (f64, Weights, f64)> {
        let parts = (0..self.count())
            .map(move |element| (element, self.0[element].max(range.start), self.0[element + 1].min(range.end)));
        parts.filter(|(_, from, to)| from < to).flat_map(move |(element, from, to)| {
            GAUSS.over(from, to).map(move |(at, weight)| (at, self.weights(element, at), weight))
        })
    }

    /// With each element cut into the fewest equal parts that are not wider than `widest`.
    pub(super) fn limited(&self, widest: f64) -> Self {
        self.cut_by(|width| (width / widest - 1e-9).ceil().max(1.0) as usize)
    }

    /// With each element cut into so many equal `parts`.
    pub(super) fn refined(&self, parts: usize) -> Self {
        self.cut_by(|_| parts)
    }

    fn cut_by(&self, parts_of_width: impl Fn(f64) -> usize) -> Self {
        let cut = |&[from, to]: &[f64; 2]| {
            let parts = parts_of_width(to - from);
            (0..parts).map(move |part| from + (to - from) * part as f64 / parts as f64)
        };
        Self(self.0.array_windows().flat_map(cut).chain(self.0.last().copied()).collect())
    }
}
