//! Closes in on the largest error of interpolating, in the cells of a table or between the curves of a chart.

use rayon::prelude::*;

use crate::formula::Span;

/// The places of a first look at a window. They find a parabolic bulge to within 7 % in each direction.
pub(super) const QUARTERS: [f64; 5] = [-0.5, -0.25, 0.0, 0.25, 0.5];
/// The first search reaches 1/8 of a window and each later one half as far, so the seventh reaches 1/512.
const FIRST_REACH: f64 = 0.125;
const FINER_SEARCHES: usize = 7;
/// A window enters the first search if its error is at least this share of the worst.
const NEAR_WORST: f64 = 0.75;
/// One thread takes the places of this many windows at once.
const WINDOWS_AT_ONCE: usize = 64;

/// A place in a region between given values, and the error there.
#[derive(Clone, Copy)]
pub(super) struct Probe<Region> {
    pub(super) region: Region,
    /// The part of the region that it may search, as shares of its two sides.
    pub(super) window: [Span; 2],
    /// As shares of the window's.
    pub(super) shares: [f64; 2],
    pub(super) error: f64,
}

impl<Region> Probe<Region> {
    pub(super) fn amid(region: Region, window: [Span; 2]) -> Self {
        Self { region, window, shares: [0.5; 2], error: 0.0 }
    }

    /// Its place as shares of the region's sides.
    pub(super) fn place(&self) -> [f64; 2] {
        [0, 1].map(|side| self.window[side].at(self.shares[side]))
    }
}

pub(super) trait Errors: Sync {
    type Region: Copy + Send + Sync;

    /// The error at each probe. It is NaN where nothing can be read.
    fn at(&self, probes: &[Probe<Self::Region>]) -> Vec<f64>;

    /// Whether a region has no second side.
    fn is_a_line(&self) -> bool {
        false
    }

    /// For each probe, the worst of the places that lie these `steps` from it in each direction.
    fn worst_around(&self, probes: &[Probe<Self::Region>], steps: &[f64]) -> Vec<Probe<Self::Region>> {
        let across = if self.is_a_line() { &[0.0] } else { steps };
        let offsets: Vec<[f64; 2]> =
            steps.iter().flat_map(|&one| across.iter().map(move |&other| [one, other])).collect();
        self.worst_at(probes, &offsets)
    }

    /// For each probe, the worst of the places at these `offsets` from it, unless nothing can be read at any.
    fn worst_at(&self, probes: &[Probe<Self::Region>], offsets: &[[f64; 2]]) -> Vec<Probe<Self::Region>> {
        let in_batch = |probes: &[Probe<Self::Region>]| {
            let moved = |probe: Probe<_>, offset: &[f64; 2]| Probe {
                shares: [0, 1].map(|side| (probe.shares[side] + offset[side]).clamp(0.0, 1.0)),
                ..probe
            };
            let mut tried: Vec<_> =
                probes.iter().flat_map(|&probe| offsets.iter().map(move |offset| moved(probe, offset))).collect();
            for (error, probe) in self.at(&tried).into_iter().zip(&mut tried) {
                probe.error = error;
            }
            tried.chunks(offsets.len()).filter_map(|tried| worst(tried.iter().copied())).collect::<Vec<_>>()
        };
        probes.par_chunks(WINDOWS_AT_ONCE).flat_map_iter(in_batch).collect()
    }

    /// The largest error near the `probes` of a first look, to about four digits.
    fn largest_near(&self, mut probes: Vec<Probe<Self::Region>>) -> Option<f64> {
        let mut reach = FIRST_REACH;
        for _ in 0..FINER_SEARCHES {
            let most = worst(probes.iter().copied())?.error;
            if most == 0.0 || most.is_infinite() {
                return Some(most);
            }
            // What a search can still gain falls with its reach.
            probes.retain(|probe| probe.error >= most * (1.0 - reach / FIRST_REACH * (1.0 - NEAR_WORST)));
            probes = self.worst_around(&probes, &[-reach, 0.0, reach]);
            reach /= 2.0;
        }
        worst(probes).map(|probe| probe.error)
    }
}

pub(super) fn worst<Region>(probes: impl IntoIterator<Item = Probe<Region>>) -> Option<Probe<Region>> {
    probes.into_iter().filter(|probe| !probe.error.is_nan()).max_by(|a, b| a.error.total_cmp(&b.error))
}
