//! An arch dam: rings that share the water load with a cantilever at the crown.

pub(super) mod drawing;
pub(super) mod keys;
mod read;
mod results;
pub(super) mod sizing;
mod steps;
mod tables;
mod words;

pub use self::results::DamLevel;
use super::allowable::Allowable;
use super::combinations::LoadCombination;
use super::head::Head;
use super::keys::Place;
use super::ring::RingCase;
use super::ring::keys::ConcreteKeys;
use super::ring::read::{UniformLoads, uniform};
use super::{Options, Report, verdict};
use crate::arch::dam::{Actions, Adjustment, Cantilever, CantileverLoads, Joint, Water, crown_movements};
use crate::error::Result;

/// A dam whose inputs have all been checked.
#[derive(Clone, Debug)]
pub struct DamCase {
    pub(super) head: Head,
    concrete: ConcreteKeys,
    /// E in the case's unit of pressure, not of stress.
    modulus: f64,
    /// There are two or more levels, from the crest down.
    levels: Vec<CheckedLevel>,
    /// Whether the cantilever's sides are radial, and not parallel.
    is_radial: bool,
    foot: Foot,
    /// Each load with the name by which a combination calls it.
    loads: Vec<(String, DamLoad)>,
    pub(super) combinations: Vec<LoadCombination>,
}

/// How the rock under the cantilever yields.
#[derive(Clone, Copy, Debug)]
struct Foot {
    /// k₁/E_F.
    turning: f64,
    /// k₃/E_F.
    sliding: f64,
}

#[derive(Clone, Debug)]
struct CheckedLevel {
    place: Place,
    elevation: f64,
    /// The upstream position of the water face at the crown.
    water_face: f64,
    /// The ring has no loads, since those follow from the load split.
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

impl CheckedLevel {
    /// The cantilever's section at this level. Halves of different curvature give it the mean of their radii.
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
        Cantilever {
            joints,
            is_radial: self.is_radial,
            modulus: self.modulus,
            rock: [self.foot.turning, self.foot.sliding],
        }
    }

    /// The volume of rings with these areas in plan, each area linear between the levels.
    fn volume(&self, areas: &[f64]) -> f64 {
        let bays = self.levels.windows(2).zip(areas.windows(2));
        bays.map(|(levels, areas)| (levels[0].elevation - levels[1].elevation) * (areas[0] + areas[1]) / 2.0).sum()
    }

    fn adjustment(&self) -> Result<Adjustment> {
        let of_ring = |CheckedLevel { ring: case, .. }: &CheckedLevel| {
            let panels = case.ring.panels([]);
            let frame = case.ring.frame(&panels).map_err(|_| case.singular())?;
            Ok(crown_movements(&case.ring, &panels, &frame))
        };
        let rings = self.levels.iter().map(of_ring).collect::<Result<_>>()?;
        Ok(Adjustment::new(self.cantilever(self.levels.iter().map(CheckedLevel::joint).collect()), rings))
    }

    /// The temperatures of a level under a combination, without a pressure.
    fn temperatures(&self, combination: &LoadCombination, level: usize) -> UniformLoads {
        let (mut t, mut delta_t) = (0.0, 0.0);
        for ((_, load), factor) in self.loads.iter().zip(&combination.factors) {
            match load {
                DamLoad::Heat(kelvin) => t += factor * kelvin[level],
                DamLoad::Gradient(kelvin) => delta_t += factor * kelvin[level],
                DamLoad::Water(_) | DamLoad::Weight(_) => {}
            }
        }
        UniformLoads { p: 0.0, t, delta_t }
    }

    /// The strain per kelvin, α_t. A dam without it has no temperatures, so zero serves.
    fn expansion(&self) -> f64 {
        self.concrete.expansion.value().unwrap_or(0.0)
    }

    fn actions(&self, combination: &LoadCombination) -> Actions {
        let temperatures = (0..self.levels.len()).map(|level| self.temperatures(combination, level));
        let (heat, gradient) = temperatures.map(|at| (at.t * self.expansion(), at.delta_t * self.expansion())).unzip();
        let mut burden = CantileverLoads { gradient, ..CantileverLoads::default() };
        for ((_, load), &factor) in self.loads.iter().zip(&combination.factors).filter(|(_, factor)| **factor != 0.0) {
            match *load {
                DamLoad::Water(water) => burden.waters.push(Water { unit_weight: factor * water.unit_weight, ..water }),
                DamLoad::Weight(unit_weight) => burden.unit_weight += factor * unit_weight,
                DamLoad::Heat(_) | DamLoad::Gradient(_) => {}
            }
        }
        Actions { loads: burden, heat }
    }

    /// The ring of a level under its `pressure` and the temperatures of a combination.
    fn loaded_ring(&self, combination: &LoadCombination, level: usize, pressure: f64) -> RingCase {
        let loads = UniformLoads { p: pressure, ..self.temperatures(combination, level) };
        self.levels[level].ring.under(uniform(loads, self.expansion(), self.head.units), combination.allowable)
    }

    pub(super) fn report(mut self, options: &Options) -> Result<Report> {
        let solved = self.solved()?;
        self.head.warnings.extend(solved.theory_warning.clone());
        let steps = if options.wants_steps { steps::all(&self, &solved)? } else { Vec::new() };
        let lacks_tension = self.combinations.iter().any(|each| Allowable::lets_joints_open(each.allowable));
        let unchecked = verdict::open([
            (lacks_tension, words::TENSION_AND_OPEN_JOINTS),
            (true, words::BUCKLING),
            (true, words::BETWEEN_LEVELS),
            (true, words::FURTHER_LOADS),
            (true, words::SHEAR_SLIDING_AND_ROCK),
        ]);
        self.head.judge(&solved.results.summary, &self.combinations, unchecked);
        let report = Report::new(&self.head, tables::all(&self, &solved), Vec::new());
        Ok(Report { steps, drawings: drawing::all(self, solved), ..report })
    }
}
