//! The loads of a dam, and what a combination makes of them.

use super::{DamCase, words};
use crate::arch::dam::body::Spline;
use crate::arch::dam::shell::{Earthquake, Loads, Uplift, Warming};
use crate::arch::dam::{Actions, CantileverLoads, Water};
use crate::case::allowable::Allowable;
use crate::case::combinations::LoadCombination;
use crate::case::ring::keys::WeightOn;
use crate::case::ring::read::UniformLoads;
use crate::case::verdict;
use crate::language::Phrase;

#[derive(Clone, Debug)]
pub(super) enum DamLoad {
    /// A reservoir, which brings the dam's tailwater with it.
    Water(Water),
    /// The unit weight of the concrete.
    Weight(f64),
    /// t at each level.
    Heat(Vec<f64>),
    /// Δt at each level.
    Gradient(Vec<f64>),
    Silt(Water),
    /// The force per metre.
    Ice(f64),
    /// The share of the head at the water face.
    Uplift(f64),
    Earthquake(Earthquake),
}

/// `place`, and the direction of the earthquake if these `loads` have one.
pub(super) fn shaken(loads: &Loads, place: Phrase) -> Phrase {
    match loads.earthquake.acceleration {
        0.0 => place,
        acceleration if acceleration > 0.0 => words::shaken_downstream(place),
        _ => words::shaken_upstream(place),
    }
}

impl DamCase {
    /// The loads that act in a combination, with their factors.
    pub(super) fn acting<'a>(&'a self, combination: &'a LoadCombination) -> impl Iterator<Item = (&'a DamLoad, f64)> {
        let factored = self.loads.iter().zip(&combination.factors);
        factored.map(|((_, load), &factor)| (load, factor)).filter(|&(_, factor)| factor != 0.0)
    }

    /// The temperatures of a level under a combination, without a pressure.
    pub(super) fn temperatures(&self, combination: &LoadCombination, level: usize) -> UniformLoads {
        let (mut t, mut delta_t) = (0.0, 0.0);
        for (load, factor) in self.acting(combination) {
            match load {
                DamLoad::Heat(kelvin) => t += factor * kelvin[level],
                DamLoad::Gradient(kelvin) => delta_t += factor * kelvin[level],
                _ => {}
            }
        }
        UniformLoads { p: 0.0, t, delta_t }
    }

    /// The strain per kelvin, α_t. A dam without it has no temperatures, so zero serves.
    pub(super) fn expansion(&self) -> f64 {
        self.concrete.expansion.value().unwrap_or(0.0)
    }

    /// The free strains α_t·t and α_t·Δt of each level.
    fn strains(&self, combination: &LoadCombination) -> (Vec<f64>, Vec<f64>) {
        let kelvins = (0..self.levels.len()).map(|level| self.temperatures(combination, level));
        kelvins.map(|kelvin| (kelvin.t * self.expansion(), kelvin.delta_t * self.expansion())).unzip()
    }

    /// What acts in a combination: one state or, with an earthquake, one for each of its directions.
    pub(super) fn states(&self, combination: &LoadCombination) -> Vec<Loads> {
        let mut loads = Loads::default();
        for (load, factor) in self.acting(combination) {
            let factored = |water: Water| Water { unit_weight: factor * water.unit_weight, ..water };
            match *load {
                DamLoad::Water(water) => {
                    loads.reservoir = Some(factored(water));
                    loads.tailwater = self.tailwater.map(|elevation| factored(Water { elevation, ..water }));
                }
                DamLoad::Weight(weight) => match self.weight_on {
                    WeightOn::Cantilevers => loads.weight_on_cantilevers = factor * weight,
                    WeightOn::Dam => loads.weight_on_dam = factor * weight,
                },
                DamLoad::Silt(silt) => loads.silt = Some(factored(silt)),
                DamLoad::Ice(force) => loads.ice = factor * force,
                DamLoad::Uplift(share) => loads.uplift = Uplift { factor, share: factor * share },
                DamLoad::Earthquake(full) => {
                    loads.earthquake = Earthquake { acceleration: factor.abs() * full.acceleration, ..full }
                }
                DamLoad::Heat(_) | DamLoad::Gradient(_) => {}
            }
        }
        let (mean, gradient) = self.strains(combination);
        if mean.iter().chain(&gradient).any(|&strain| strain != 0.0) {
            let [mean, gradient] = [mean, gradient].map(|strains| Spline::new(&self.dam.body.elevations, strains));
            loads.warming = Some(Warming { mean, gradient });
        }
        let earthquake = Earthquake { acceleration: -loads.earthquake.acceleration, ..loads.earthquake };
        let reversed = (earthquake.acceleration != 0.0).then(|| Loads { earthquake, ..loads.clone() });
        [loads].into_iter().chain(reversed).collect()
    }

    /// What the crown method takes of a combination. The tailwater counts as a suction on the water face.
    pub(super) fn actions(&self, combination: &LoadCombination) -> Actions {
        let (loads, (heat, gradient)) = (self.states(combination).swap_remove(0), self.strains(combination));
        let suction = loads.tailwater.map(|water| Water { unit_weight: -water.unit_weight, ..water });
        let waters = [loads.reservoir, loads.silt, suction].into_iter().flatten().collect();
        let unit_weight = loads.weight_on_cantilevers + loads.weight_on_dam;
        Actions { loads: CantileverLoads { waters, unit_weight, gradient, relief: Vec::new() }, heat }
    }

    /// What the case or the method leaves out.
    pub(super) fn unchecked(&self) -> Vec<Phrase> {
        let states: Vec<Loads> = self.combinations.iter().flat_map(|combination| self.states(combination)).collect();
        let lacks = |acts: fn(&Loads) -> bool| !states.iter().any(acts);
        let is_calm = lacks(|loads| loads.earthquake.acceleration != 0.0);
        let lacks_tension = self.combinations.iter().any(|each| Allowable::lets_joints_open(each.allowable));
        verdict::open([
            (lacks_tension, words::TENSION_AND_OPEN_JOINTS),
            (lacks(|loads| loads.weight_on_cantilevers + loads.weight_on_dam != 0.0), words::WEIGHT),
            (lacks(|loads| loads.warming.is_some()), words::TEMPERATURE),
            (lacks(|loads| loads.uplift.factor != 0.0), words::UPLIFT),
            (lacks(|loads| loads.silt.is_some()), words::SILT),
            (lacks(|loads| loads.ice != 0.0), words::ICE),
            (is_calm, words::EARTHQUAKES),
            (!is_calm, words::DYNAMICS),
            (!lacks_tension, words::CRACKING),
            (true, words::SHEAR_SLIDING_AND_ROCK),
        ])
    }
}
