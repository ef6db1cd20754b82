//! An arch dam. Its main calculation is the [`shell`]; here is the preliminary one, the single-section radial
//! adjustment of Kettner 1959, section 1.2.1.
//!
//! Each ring carries a uniform pressure, and one cantilever at the crown carries the rest. The pressures are
//! those at which both move alike at every level.

pub(crate) mod body;
mod cantilever;
mod flexibility;
pub(crate) mod shell;
pub(crate) mod sizing;
mod typical;
pub(crate) mod valley;

use nalgebra::{DMatrix, DVector, Dyn, LU};

pub(crate) use cantilever::{Cantilever, CantileverLoads, Joint, LoadedCantilever, Water};
pub(crate) use typical::{RingLoads, TypicalDam};

use super::ring::{Load, Loaded, Ring};
use super::{Frame, Panels};
use crate::error::{Error, Result};

/// The loads whose multiples a ring of a dam carries: a pressure, a free strain and a gradient of it, each of 1.
pub(crate) fn unit_loads() -> [Vec<Load>; 3] {
    [Load::water(1.0).into(), vec![Load::Heat(1.0)], vec![Load::Gradient(1.0)]]
}

/// The upstream movement of a ring's crown under each of the [`unit_loads`].
pub(crate) fn crown_movements(ring: &Ring, panels: &Panels, frame: &Frame) -> [f64; 3] {
    unit_loads().map(|loads| {
        let loaded = Loaded::new(ring, panels, &loads);
        frame.solve(&loaded).ring_movements(&[0.0]).first().map_or(f64::NAN, |moved| moved.radial)
    })
}

/// What acts on a dam at one time.
#[derive(Clone, Debug)]
pub(crate) struct Actions {
    /// The cantilever's loads, which have no relief yet, and have a gradient at each level.
    pub(crate) loads: CantileverLoads,
    /// The free strain α_t·t of the ring at each level.
    pub(crate) heat: Vec<f64>,
}

/// The equations of the adjustment, factorised once for any number of load cases.
pub(crate) struct Adjustment {
    pub(crate) cantilever: Cantilever,
    /// The [`crown_movements`] of each level.
    pub(crate) rings: Vec<[f64; 3]>,
    /// A column holds the cantilever's movements under a relief of 1 at one level, which falls to 0 at the next ones.
    pub(crate) flexibility: DMatrix<f64>,
    factors: LU<f64, Dyn, Dyn>,
}

/// A dam under one load case.
pub(crate) struct Split {
    /// What acts on the cantilever. Its relief is the pressure on each ring.
    pub(crate) loads: CantileverLoads,
    /// The multiples of the [`unit_loads`] on each ring.
    pub(crate) ring_loads: Vec<[f64; 3]>,
    /// The upstream movement at each level, which the ring and the cantilever share.
    pub(crate) movements: Vec<f64>,
    /// The movements of the cantilever if it stood alone.
    pub(crate) unaided: Vec<f64>,
}

impl Adjustment {
    pub(crate) fn new(cantilever: Cantilever, rings: Vec<[f64; 3]>) -> Self {
        let flexibility = cantilever.flexibility();
        let of_rings = DVector::from_iterator(rings.len(), rings.iter().map(|&[pressure, ..]| pressure));
        let factors = (DMatrix::from_diagonal(&of_rings) - &flexibility).lu();
        Self { cantilever, rings, flexibility, factors }
    }

    /// Solves δ_p·p_ring + δ_t·t + δ_Δt·Δt = u₀ + F·p_ring at all levels.
    ///
    /// The concrete's weight acts before the joints are grouted, so it moves no ring.
    ///
    /// # Errors
    /// If the equations are singular.
    pub(crate) fn split(&self, Actions { loads, heat }: &Actions) -> Result<Split> {
        let unaided = self.cantilever.carry(&CantileverLoads { unit_weight: 0.0, ..loads.clone() }).movements();
        let thermal = |level: usize| self.rings[level][1] * heat[level] + self.rings[level][2] * loads.gradient[level];
        let gaps = DVector::from_fn(unaided.len(), |level, _| unaided[level] - thermal(level));
        let pressures = self.factors.solve(&gaps).filter(|pressures| pressures.iter().all(|p| p.is_finite()));
        let pressures = pressures.ok_or_else(|| Error::input("the equations of the load split are singular"))?;
        let mut movements: Vec<f64> =
            (0..heat.len()).map(|level| self.rings[level][0] * pressures[level] + thermal(level)).collect();
        let mut relief: Vec<f64> = pressures.iter().copied().collect();
        // A foot on rigid rock does not move, and rounding must not make it seem to.
        if let (0.0, Some(foot)) = (self.cantilever.rock[1], heat.len().checked_sub(1)) {
            (movements[foot], relief[foot]) = (0.0, -thermal(foot) / self.rings[foot][0]);
        }
        let ring_loads = (0..heat.len()).map(|level| [relief[level], heat[level], loads.gradient[level]]).collect();
        Ok(Split { loads: CantileverLoads { relief, ..loads.clone() }, ring_loads, movements, unaided })
    }
}
