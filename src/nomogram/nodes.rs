//! The straightedges on which layouts are judged and scales are fitted.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::merit::Straightedge;
use super::reduction::Reduction;
use super::shares::even_shares;
use super::surface::pairs;
use crate::numeric::is_monotone;
use crate::numeric::search::last_where;

/// The number of nodes along each parameter.
pub(super) const NODES: usize = 14;
/// Straightedges whose level lies this far beyond a result range are kept, to hold the fit steady at its ends.
const LEVEL_MARGIN: f64 = 0.12;
/// The number of points at which a profile is tested for being monotone.
const PROFILE_POINTS: usize = 33;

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
        let profile: Vec<f64> =
            even_shares(PROFILE_POINTS).map(|share| reduction.profile(side, range.value(share))).collect();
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

    /// The inverse of [`Self::of`].
    fn value(&self, coordinate: f64) -> f64 {
        let range = self.reduction.surface.ranges[self.side];
        last_where(range.low, range.high, |value| self.of(value) <= coordinate)
    }
}

/// The function on a grid of Chebyshev nodes, under one reduction.
pub(super) struct Nodes<'a> {
    pub(super) reduction: Reduction<'a>,
    pub(super) coordinates: [Coordinate<'a>; 2],
    /// Each parameter's values at the nodes of its coordinate.
    pub(super) values: [Vec<f64>; 2],
    /// The straightedges through all pairs of nodes whose result is wanted.
    pub(super) lines: Vec<Straightedge>,
}

impl<'a> Nodes<'a> {
    /// `None` if too few of the results are wanted to judge by.
    pub(super) fn new(reduction: Reduction<'a>) -> Option<Self> {
        let coordinates = [0, 1].map(|side| Coordinate::new(reduction, side));
        let values = coordinates.map(|coordinate| (0..NODES).map(|index| coordinate.value(node(index))).collect());
        let levels = reduction.levels(&pairs(&values)).into_iter().enumerate();
        let lines: Vec<Straightedge> = levels
            .map(|(index, level)| Straightedge { ends: [index / NODES, index % NODES], level })
            .filter(|line| (-LEVEL_MARGIN..=1.0 + LEVEL_MARGIN).contains(&line.level))
            .collect();
        (lines.len() >= NODES).then_some(Self { reduction, coordinates, values, lines })
    }
}
