//! The straightedges on which layouts are judged and scales are fitted.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::reduction::Reduction;
use super::surface::{even, pairs};
use crate::numeric::is_monotone;
use crate::numeric::search::last_where;

/// Along each parameter.
pub(super) const NODES: usize = 14;

/// A Chebyshev node between 0 and 1. None lies at an end.
pub(super) fn node(index: usize) -> f64 {
    static ALL: LazyLock<[f64; NODES]> = LazyLock::new(|| {
        std::array::from_fn(|index| (1.0 - libm::cos(PI * (index as f64 + 0.5) / NODES as f64)) / 2.0)
    });
    ALL[index]
}

/// Runs from 0 to 1 along a parameter's range, in step with its effect on the level if that is
/// monotone. In it a scale stays smooth where the function has a root's edge or levels off.
#[derive(Clone, Copy)]
pub(super) struct Coordinate<'a> {
    reduction: Reduction<'a>,
    side: usize,
    /// The profile at the two ends, if it is monotone.
    ends: Option<(f64, f64)>,
}

impl<'a> Coordinate<'a> {
    fn new(reduction: Reduction<'a>, side: usize) -> Self {
        let range = reduction.surface.ranges[side];
        let profile: Vec<f64> = even(33).map(|share| reduction.profile(side, range.value(share))).collect();
        Self { reduction, side, ends: is_monotone(&profile).then(|| (profile[0], profile[profile.len() - 1])) }
    }

    pub(super) fn follows_effect(&self) -> bool {
        self.ends.is_some()
    }

    /// By how much its whole range moves the level; 1 if that is not monotone.
    pub(super) fn effect(&self) -> f64 {
        self.ends.map_or(1.0, |(start, end)| (end - start).abs())
    }

    pub(super) fn of(&self, value: f64) -> f64 {
        match self.ends {
            Some((start, end)) => (self.reduction.profile(self.side, value) - start) / (end - start),
            None => self.reduction.surface.ranges[self.side].share(value),
        }
    }

    fn value(&self, coordinate: f64) -> f64 {
        let range = self.reduction.surface.ranges[self.side];
        last_where(range.low, range.high, |value| self.of(value) <= coordinate)
    }
}

pub(super) struct Nodes<'a> {
    pub(super) reduction: Reduction<'a>,
    pub(super) coordinates: [Coordinate<'a>; 2],
    /// Each parameter's values at the nodes of its coordinate.
    pub(super) values: [Vec<f64>; 2],
    /// Each straightedge's node on the two scales, and the level of its result.
    pub(super) lines: Vec<([usize; 2], f64)>,
}

impl<'a> Nodes<'a> {
    /// `None` if too few of the results are wanted to judge by.
    pub(super) fn new(reduction: Reduction<'a>) -> Option<Self> {
        let coordinates = [0, 1].map(|side| Coordinate::new(reduction, side));
        let values = coordinates.map(|coordinate| (0..NODES).map(|index| coordinate.value(node(index))).collect());
        let levels = reduction.levels(&pairs(&values)).into_iter().enumerate();
        // Those just beyond a result range hold the fit steady at its ends.
        let wanted = levels.filter(|(_, level)| (-0.12..=1.12).contains(level));
        let lines: Vec<_> = wanted.map(|(index, level)| ([index / NODES, index % NODES], level)).collect();
        (lines.len() >= NODES).then_some(Self { reduction, coordinates, values, lines })
    }
}
