//! An arch dam: rings that share the water load with a cantilever at the crown.

pub(super) mod drawing;
mod read;
mod results;
pub(super) mod sizing;
mod steps;
mod tables;

use std::sync::Arc;

pub use self::results::DamLevel;
use super::drawing::{Drawing, numbered};
use super::read::Head;
use super::read::combinations::Mix;
use super::ring::read::{Concrete, uniform};
use super::ring::{self, RingCase};
use super::{Options, Report};
use crate::arch::dam::{Actions, Adjustment, Cantilever, CantileverLoads, Joint, Water, crown_movements};
use crate::error::Result;

/// A dam whose inputs have all been checked.
#[derive(Clone, Debug)]
pub struct DamCase {
    pub(super) head: Head,
    concrete: Concrete,
    /// Two or more, from the crest down.
    levels: Vec<Level>,
    is_radial: bool,
    /// k₁/E_F and k₃/E_F under the cantilever.
    rock: [f64; 2],
    /// Each with the name by which a combination calls it.
    loads: Vec<(String, DamLoad)>,
    mixes: Vec<Mix>,
}

#[derive(Clone, Debug)]
struct Level {
    elevation: f64,
    /// The upstream position of the water face at the crown.
    water_face: f64,
    /// Without loads.
    ring: RingCase,
}

#[derive(Clone, Debug)]
enum DamLoad {
    Water(Water),
    /// The unit weight of the concrete.
    Weight(f64),
    /// t at each level.
    Heat(Vec<f64>),
    /// Δt at each level.
    Gradient(Vec<f64>),
}

impl Level {
    /// Halves of different curvature give the mean of their radii.
    fn joint(&self) -> Joint {
        let [left, right] = [-0.0, 0.0].map(|t| self.ring.ring.section(t));
        let radius = (1.0 / left.centre.curvature + 1.0 / right.centre.curvature) / 2.0;
        let &Self { elevation, water_face, .. } = self;
        Joint { elevation, depth: left.thickness, water_face, centre: water_face - left.thickness / 2.0 - radius }
    }
}

impl DamCase {
    fn height(&self) -> f64 {
        self.levels[0].elevation - self.levels[self.levels.len() - 1].elevation
    }

    fn cantilever(&self, joints: Vec<Joint>) -> Cantilever {
        Cantilever { joints, is_radial: self.is_radial, modulus: self.concrete.modulus, rock: self.rock }
    }

    /// The volume of rings with these areas in plan, each area linear between the levels.
    fn volume(&self, areas: &[f64]) -> f64 {
        let bays = self.levels.windows(2).zip(areas.windows(2));
        bays.map(|(levels, areas)| (levels[0].elevation - levels[1].elevation) * (areas[0] + areas[1]) / 2.0).sum()
    }

    fn adjustment(&self) -> Result<Adjustment> {
        let of_ring = |(index, Level { ring: case, .. }): (usize, &Level)| {
            let panels = case.ring.panels([]);
            let frame = case.ring.frame(&panels).map_err(|_| case.singular(&format!("level.{index}.")))?;
            Ok(crown_movements(&case.ring, &panels, &frame))
        };
        let rings = self.levels.iter().enumerate().map(of_ring).collect::<Result<_>>()?;
        Ok(Adjustment::new(self.cantilever(self.levels.iter().map(Level::joint).collect()), rings))
    }

    /// t and Δt at a level under a combination.
    fn temperatures(&self, mix: &Mix, level: usize) -> [f64; 2] {
        self.loads.iter().zip(&mix.factors).fold([0.0; 2], |[t, delta_t], ((_, load), factor)| match load {
            DamLoad::Heat(kelvin) => [t + factor * kelvin[level], delta_t],
            DamLoad::Gradient(kelvin) => [t, delta_t + factor * kelvin[level]],
            _ => [t, delta_t],
        })
    }

    /// α_t. A dam without it has no temperatures.
    fn expansion(&self) -> f64 {
        self.concrete.expansion.unwrap_or(0.0)
    }

    fn actions(&self, mix: &Mix) -> Actions {
        let strains =
            (0..self.levels.len()).map(|level| self.temperatures(mix, level).map(|kelvin| kelvin * self.expansion()));
        let (heat, gradient) = strains.map(<(f64, f64)>::from).unzip();
        let mut burden = CantileverLoads { gradient, ..CantileverLoads::default() };
        for ((_, load), &factor) in self.loads.iter().zip(&mix.factors).filter(|(_, factor)| **factor != 0.0) {
            match *load {
                DamLoad::Water(water) => burden.waters.push(Water { unit_weight: factor * water.unit_weight, ..water }),
                DamLoad::Weight(unit_weight) => burden.unit_weight += factor * unit_weight,
                DamLoad::Heat(_) | DamLoad::Gradient(_) => {}
            }
        }
        Actions { loads: burden, heat }
    }

    /// The ring of a level under its `pressure` and the temperatures of a combination.
    fn loaded_ring(&self, mix: &Mix, level: usize, pressure: f64) -> RingCase {
        let [t, delta_t] = self.temperatures(mix, level);
        self.levels[level].ring.under(uniform([pressure, t, delta_t], self.expansion(), self.head.units))
    }

    pub(super) fn report(mut self, options: &Options) -> Result<Report> {
        let solved = self.solved()?;
        self.head.warnings.extend(solved.doubt.clone());
        let steps = if options.wants_steps { steps::all(&self, &solved)? } else { Vec::new() };
        let mut report =
            Report::new(&self.head, Some(solved.results.summary.clone()), tables::all(&self, &solved), Vec::new());
        let (mixes, levels, dam) = (self.mixes.len(), self.levels.len(), Arc::new((self, solved)));
        let shared = Arc::clone(&dam);
        report.drawings.push(Drawing::new("dam", move |style| drawing::layout::page(&shared.0, &shared.1, style)));
        for mix in 0..mixes {
            let dam = Arc::clone(&dam);
            report.drawings.push(Drawing::new(numbered("split", mix), move |style| {
                drawing::split::page(&dam.0, &dam.1, mix, style)
            }));
        }
        for level in 0..levels {
            let dam = Arc::clone(&dam);
            let page = move |style| ring::drawing::page(&drawing::ring_of(&dam.0, &dam.1, level, style), 0, style);
            report.drawings.push(Drawing::new(format!("ring-{}", level + 1), page));
        }
        Ok(Report { steps, ..report })
    }
}
