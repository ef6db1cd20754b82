//! The smooth thickness of a dam that needs the least concrete.
//!
//! The thickness is a cubic of the depth, whose Bézier ordinates do not fall. So it does not shrink with depth, and the
//! splines through the levels are that same cubic, however many levels there are. A thicker part may draw more load than
//! it sheds stress, so the ordinates are sought together.

use rayon::prelude::*;

use super::shell::Layout;
use crate::numeric::constrained::{Iterate, LARGEST_RADIUS, Problem};

/// The thicknesses at the crest and the foot of the starts, as shares of the height.
const TAPERS: [[f64; 2]; 6] = [[0.01, 0.04], [0.02, 0.1], [0.04, 0.2], [0.02, 0.35], [0.12, 0.25], [0.1, 0.5]];
/// The most steps of a descent from a start, and of one that only corrects for another mesh or margin.
const STEPS: usize = 16;
const CORRECTING_STEPS: usize = 4;
const CORRECTING_RADIUS: f64 = 0.1;

/// A trial dam against its limits.
pub(crate) struct Trial {
    pub(crate) volume: f64,
    /// The same checks for all dams of one layout. None may exceed 1.
    pub(crate) ratios: Vec<f64>,
}

/// Solves dams with a thickness for each level. `None` stands for one that is impossible.
pub(crate) trait Trials: Sync {
    fn layout(&self, thicknesses: &[f64]) -> Option<Layout>;

    fn solve(&self, thicknesses: &[f64], layout: &Layout) -> Option<Trial>;
}

pub(crate) struct Sizing {
    /// For each level, as shares of the height from 0 at the crest.
    depths: Vec<f64>,
    /// The least and the greatest thickness of each level.
    ranges: Vec<[f64; 2]>,
    /// Of the logarithms of the first ordinate, and of the ratio of each further one to that before it.
    bounds: Vec<[f64; 2]>,
    height: f64,
}

/// The search on one mesh, which keeps the results smooth.
struct OnMesh<'a, T> {
    sizing: &'a Sizing,
    trials: &'a T,
    layout: Layout,
    /// The share by which the ratios stay below 1.
    margin: f64,
}

impl<T: Trials> Problem for OnMesh<'_, T> {
    fn bounds(&self) -> &[[f64; 2]] {
        &self.sizing.bounds
    }

    fn evaluate(&self, at: &[f64]) -> Option<(f64, Vec<f64>)> {
        let Trial { volume, ratios } = self.trials.solve(&self.sizing.thicknesses(at), &self.layout)?;
        // The least thickness of the crest is a bound already.
        let least = self.sizing.ranges[0][0];
        let beyond = self.sizing.cubic(at).zip(&self.sizing.ranges).flat_map(|(thickness, &[low, high])| {
            [libm::log(thickness / high), if low > least { libm::log(low / thickness) } else { -1.0 }]
        });
        Some((libm::log(volume), ratios.into_iter().map(|ratio| ratio - 1.0 + self.margin).chain(beyond).collect()))
    }
}

impl Sizing {
    pub(crate) fn new(elevations: &[f64], ranges: Vec<[f64; 2]>) -> Self {
        let height = elevations[0] - elevations[elevations.len() - 1];
        let [least, most] = [ranges[0][0], ranges.iter().map(|range| range[1]).fold(0.0, f64::max)].map(libm::log);
        let mut bounds = vec![[0.0, most - least]; elevations.len().min(4)];
        bounds[0] = ranges[0].map(libm::log);
        Self {
            depths: elevations.iter().map(|elevation| (elevations[0] - elevation) / height).collect(),
            ranges,
            bounds,
            height,
        }
    }

    /// The thickness of each level, by de Casteljau's steps.
    fn cubic(&self, at: &[f64]) -> impl Iterator<Item = f64> {
        let ordinates: Vec<f64> = (1..=at.len()).map(|count| libm::exp(at[..count].iter().sum())).collect();
        self.depths.iter().map(move |depth| {
            let mut points = ordinates.clone();
            while points.len() > 1 {
                points = points.array_windows().map(|[upper, lower]| upper + (lower - upper) * depth).collect();
            }
            points[0]
        })
    }

    /// The thickness of each level at a point of the search.
    pub(crate) fn thicknesses(&self, at: &[f64]) -> Vec<f64> {
        self.cubic(at).zip(&self.ranges).map(|(thickness, &[low, high])| thickness.max(low).min(high)).collect()
    }

    /// The point whose thickness is linear between those at the crest and the foot, as far as their ranges allow.
    fn tapered(&self, [crest, foot]: [f64; 2]) -> Vec<f64> {
        let ([least, _], [_, most]) = (self.ranges[0], self.ranges[self.ranges.len() - 1]);
        let crest = crest.min(self.ranges[0][1]).min(most).max(least);
        let rise = (foot.min(most) - crest).max(0.0) / (self.bounds.len() - 1) as f64;
        let ordinate = |index: usize| crest + rise * index as f64;
        [crest]
            .into_iter()
            .chain((1..self.bounds.len()).map(|index| ordinate(index) / ordinate(index - 1)))
            .map(libm::log)
            .collect()
    }

    fn on_mesh<'a, T: Trials>(&'a self, trials: &'a T, at: &[f64], margin: f64) -> Option<(OnMesh<'a, T>, Iterate)> {
        let problem = OnMesh { sizing: self, trials, layout: trials.layout(&self.thicknesses(at))?, margin };
        Iterate::new(&problem, at.iter().copied()).map(|start| (problem, start))
    }

    /// Descends from the best of some tapers and, if that ends beyond the limits, from the next. `given` is one more.
    pub(crate) fn search(&self, trials: &impl Trials, given: [f64; 2], margin: f64) -> Option<Iterate> {
        let mut points: Vec<Vec<f64>> = Vec::new();
        for point in [given]
            .into_iter()
            .chain(TAPERS.map(|taper| taper.map(|share| share * self.height)))
            .map(|taper| self.tapered(taper))
        {
            points.extend((!points.contains(&point)).then_some(point));
        }
        let mut starts: Vec<_> = points.par_iter().filter_map(|at| self.on_mesh(trials, at, margin)).collect();
        starts.sort_by(|a, b| a.1.merit().total_cmp(&b.1.merit()));
        let mut best: Option<Iterate> = None;
        for (problem, start) in starts.into_iter().take(2) {
            let found = start.descend(&problem, LARGEST_RADIUS, STEPS);
            best = best.filter(|best| best.merit() <= found.merit()).or(Some(found));
            if best.as_ref().is_some_and(Iterate::is_feasible) {
                break;
            }
        }
        best
    }

    /// Goes on from a point that was found, on the mesh of its own dam.
    pub(crate) fn correct(&self, trials: &impl Trials, at: &[f64], margin: f64) -> Option<Iterate> {
        let (problem, start) = self.on_mesh(trials, at, margin)?;
        Some(start.descend(&problem, CORRECTING_RADIUS, CORRECTING_STEPS))
    }
}
