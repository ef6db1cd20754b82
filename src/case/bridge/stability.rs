//! The least buckling factor of a bridge under any arrangement of its actions.
//!
//! For a given mode the second-order work is linear in the loads, so its influence line tells where they are worst.
//! That arrangement has a mode of its own, whose factor is no higher. A few such rounds settle on the least.

use super::actions::{Arrangement, Probe, SolvedActions};
use crate::arch::bridge::Cut;
use crate::arch::buckling::{Chain, LinkLoad, Mode};
use crate::arch::{Plane, Side, Vector};
use crate::case::summary::{Buckling, BucklingKind};
use crate::error::Result;
use crate::language::Phrase;

/// The rounds start from the arrangements that are worst for a force of the sections at these t.
const STARTS: [f64; 3] = [-0.5, 0.0, 0.5];
/// So many of the lowest starts are followed, since the least factor may belong to another mode than theirs.
const FOLLOWED: usize = 3;
const MOST_ROUNDS: usize = 10;
/// A round that lowers the factor by less than this share is the last.
const SETTLED: f64 = 1e-5;

/// The chain of one plane, with the section of each link.
struct Stability<'a> {
    actions: &'a SolvedActions<'a>,
    chain: Chain,
    probes: Vec<Probe>,
}

impl SolvedActions<'_> {
    /// In the plane of the arch and, for a solid rectangle, out of it.
    pub(super) fn buckling(&self) -> Result<Vec<Buckling>> {
        let place = Phrase::new("in the plane of the arch", "in der Bogenebene");
        let factor = Stability::new(self, Plane::In)?.least_factor(&[Vector::y()]);
        let mut found = vec![Buckling { kind: BucklingKind::InPlane, factor, place }];
        if self.model.bridge.section.is_rectangle() {
            // A moment of either sign can tip the arch over, too.
            let factor = Stability::new(self, Plane::Out)?.least_factor(&[Vector::y(), Vector::x(), -Vector::x()]);
            let place = Phrase::new("out of the plane of the arch", "aus der Bogenebene");
            found.push(Buckling { kind: BucklingKind::Sideways, factor, place });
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

    /// The factor, starting from the greatest of each of these `forces` of a section. It is infinite if nothing buckles.
    fn least_factor(&self, forces: &[Vector]) -> f64 {
        let mut modes = Vec::new();
        for t in STARTS {
            let probe = self.actions.probe(Cut::inside(self.actions.model.bridge.at(t)));
            let weights = forces.iter().map(|force| Plane::In.equilibrium(&probe.cut.point).tr_mul(force));
            modes.extend(weights.filter_map(|weights| self.mode(&self.actions.worst(&[(&probe, weights)], None))));
        }
        modes.sort_by(|a, b| a.factor.total_cmp(&b.factor));
        modes.dedup_by(|next, kept| next.factor == kept.factor);
        modes.into_iter().take(FOLLOWED).map(|mode| self.followed(mode)).fold(f64::INFINITY, f64::min)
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
