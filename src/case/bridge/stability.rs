//! The least buckling factor of a bridge under any arrangement of its actions.
//!
//! For a given mode the second-order work is linear in the loads, so its influence line tells where they are worst.
//! That arrangement has a mode of its own, whose factor is no higher. A few such rounds settle on the least.

use super::actions::{Arrangement, Probe, SolvedActions};
use super::words;
use crate::arch::bridge::Cut;
use crate::arch::buckling::{Chain, LinkLoad, Mode};
use crate::arch::{Plane, Side, Vector};
use crate::case::findings::{Buckling, BucklingKind};
use crate::error::Result;

/// The rounds start from the arrangements that are worst for a force of the sections at these t.
const STARTS: [f64; 3] = [-0.5, 0.0, 0.5];
/// So many of the lowest starts are followed, since the least factor may belong to another mode than theirs.
const FOLLOWED: usize = 3;
const MOST_ROUNDS: usize = 10;
/// A round that lowers the factor by less than this share is the last.
const SETTLED: f64 = 1e-5;

/// Where the rounds begin: at the arrangement that gives the section at `t` the most of a force.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Start {
    plane: Plane,
    t: f64,
    /// The weights on M, N and Q.
    force: Vector,
}

/// The chain of one plane, with the section of each link.
struct Stability<'a> {
    actions: &'a SolvedActions<'a>,
    chain: Chain,
    probes: Vec<Probe>,
}

impl SolvedActions<'_> {
    /// The starts for the plane of the arch and, for a solid rectangle, out of it.
    pub(super) fn starts(&self) -> Vec<Start> {
        let mut forces = vec![(Plane::In, Vector::y())];
        if self.model.bridge.section.is_rectangle() {
            // A moment of either sign can tip the arch over, too.
            forces.extend([Vector::y(), Vector::x(), -Vector::x()].map(|force| (Plane::Out, force)));
        }
        forces.into_iter().flat_map(|(plane, force)| STARTS.map(|t| Start { plane, t, force })).collect()
    }

    /// The least factor of each plane that has any of the `starts`, with the start that led to it.
    pub(super) fn buckling(&self, starts: &[Start]) -> Result<Vec<(Buckling, Start)>> {
        let planes = [
            (Plane::In, BucklingKind::InPlane, words::IN_PLANE),
            (Plane::Out, BucklingKind::Sideways, words::OUT_OF_PLANE),
        ];
        let mut found = Vec::new();
        for (plane, kind, place) in planes {
            let starts: Vec<Start> = starts.iter().copied().filter(|start| start.plane == plane).collect();
            let Some(&first) = starts.first() else { continue };
            let (factor, start) = Stability::new(self, plane)?.least_factor(&starts).unwrap_or((f64::INFINITY, first));
            found.push((Buckling { kind, factor, place }, start));
        }
        Ok(found)
    }
}

impl<'a> Stability<'a> {
    fn new(actions: &'a SolvedActions<'a>, plane: Plane) -> Result<Self> {
        let model = actions.model;
        let chain = model.bridge.chain(plane, model.loaded_points().chain(model.pier_points()))?;
        // The block of an abutment carries what stands on the springing, too.
        let cut = |t: f64| Cut { point: model.bridge.at(t), side: Side::of(t) };
        let probes = chain.links().iter().map(|link| actions.probe(cut(link.chord.t))).collect();
        Ok(Self { actions, chain, probes })
    }

    /// `None` if nothing buckles.
    fn least_factor(&self, starts: &[Start]) -> Option<(f64, Start)> {
        let first_mode = |start: &Start| {
            let probe = self.actions.probe(Cut::inside(self.actions.model.bridge.at(start.t)));
            let weights = Plane::In.equilibrium(&probe.cut.point).tr_mul(&start.force);
            Some((self.mode(&self.actions.worst(&[(&probe, weights)], None))?, *start))
        };
        let mut modes: Vec<(Mode, Start)> = starts.iter().filter_map(first_mode).collect();
        modes.sort_by(|a, b| a.0.factor.total_cmp(&b.0.factor));
        modes.dedup_by(|next, kept| next.0.factor == kept.0.factor);
        let followed = modes.into_iter().take(FOLLOWED).map(|(mode, start)| (self.followed(mode), start));
        followed.min_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn followed(&self, mut mode: Mode) -> f64 {
        for _ in 0..MOST_ROUNDS {
            let gauge: Vec<(&Probe, Vector)> = self.probes.iter().zip(self.chain.work_weights(&mode)).collect();
            match self.mode(&self.actions.worst(&gauge, None)) {
                Some(next) if next.factor < mode.factor * (1.0 - SETTLED) => mode = next,
                next => return next.map_or(mode.factor, |next| next.factor.min(mode.factor)),
            }
        }
        mode.factor
    }

    fn mode(&self, arrangement: &Arrangement) -> Option<Mode> {
        let load = |probe: &Probe| LinkLoad::dry(self.actions.wrenches(arrangement, probe).total());
        self.chain.mode(&self.probes.iter().map(load).collect::<Vec<_>>())
    }
}
