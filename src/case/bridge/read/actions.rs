//! What acts on a bridge without being a load, and Ritter's law.

use super::needs_rectangle;
use crate::arch::bridge::{Action, Bridge, Concrete, Loads, PowerArch, PowerLaw};
use crate::arch::{Side, Vector};
use crate::case::bridge::keys::{BridgeKeys, ConcreteKeys, OfEdges, PowerLawKeys};
use crate::case::bridge::model::{LoadCase, Role};
use crate::case::bridge::words;
use crate::case::keys::{Either, Entry, Place, both};
use crate::case::{MILLI, Units};
use crate::error::Result;

impl BridgeKeys {
    pub(super) fn temperatures(&self) -> Result<Vec<LoadCase>> {
        let (keys, mut cases) = (&self.temperature, Vec::new());
        if !keys.is_given() {
            self.concrete.expansion.pass_over();
            return Ok(cases);
        }
        let expansion = self.concrete.expansion.within(f64::MIN_POSITIVE.., "a strain per kelvin, such as 1e-5")?;
        for (name, role, kelvin) in [
            (words::WARMING, Role::Temperature, keys.warming.get()?),
            (words::COOLING, Role::Temperature, -keys.cooling.get()?),
            (words::INTRADOS_WARMER, Role::Gradient, keys.intrados_warmer.get()?),
            (words::EXTRADOS_WARMER, Role::Gradient, -keys.extrados_warmer.get()?),
        ] {
            let action = if role == Role::Gradient { Action::Gradient } else { Action::Expansion };
            cases.extend((kelvin != 0.0).then(|| LoadCase::new(name, role, action(kelvin * expansion))));
        }
        Ok(cases)
    }

    pub(super) fn settlement(&self) -> Result<Option<LoadCase>> {
        let movements = both(Side::BOTH, |side| {
            let (keys, outward) = (&self.abutment.halves[side.index()], side.sign());
            Ok(Vector::new(-keys.rotation.get()? * outward, keys.spread.get()? * outward, -keys.settlement.get()?)
                / MILLI)
        })?;
        let case = || LoadCase::new(words::SETTLEMENT, Role::Settlement, Action::Settlement(movements));
        Ok((movements != [Vector::zeros(); 2]).then(case))
    }
}

/// The values at the extrados and the intrados, which are zero by default.
fn of_edges(entry: &Entry<OfEdges>) -> Result<[f64; 2]> {
    match entry.value().unwrap_or(Either::Plain(0.0)) {
        Either::Plain(value) => Ok([value; 2]),
        Either::Other(edges) => Ok([edges.extrados.get()?, edges.intrados.get()?]),
    }
}

impl ConcreteKeys {
    pub(super) fn shrinkage_and_creep(&self, dead: &Loads, units: Units) -> Result<Vec<LoadCase>> {
        let (share, shrinks, creeps) = (self.reinforcement.get()?, self.shrinkage.is_given(), self.creep.is_given());
        self.steel_modulus.pass_over();
        let steel_modulus =
            if share > 0.0 && shrinks { self.steel_modulus.within(1e-12.., "a positive modulus")? } else { 0.0 };
        if share > 0.0 && creeps && !self.creep_modular_ratio.is_given() {
            return Err(self.creep_modular_ratio.missing());
        }
        let concrete = Concrete {
            shrinkage: of_edges(&self.shrinkage)?,
            creep: of_edges(&self.creep)?.map(|creep| creep / units.pressure_per_stress()),
            creep_restraint: of_edges(&self.creep_modular_ratio)?.map(|ratio| ratio * share),
            steel: share * (steel_modulus * units.pressure_per_stress()),
        };
        let shrinkage = shrinks.then(|| LoadCase::new(words::SHRINKAGE, Role::Shrinkage, Action::Shrinkage(concrete)));
        let mut cases = Vec::from_iter(shrinkage);
        if creeps {
            needs_dead_load(&self.creep, dead)?;
            cases.push(LoadCase::new(words::CREEP, Role::Creep, Action::Creep(concrete, dead.clone())));
        }
        Ok(cases)
    }
}

impl PowerLawKeys {
    pub(super) fn read(&self, bridge: &Bridge, dead: &Loads, units: Units) -> Result<Option<PowerArch>> {
        if !self.is_given() {
            return Ok(None);
        }
        needs_rectangle(self, bridge)?;
        needs_dead_load(self, dead)?;
        let (law, modulus) = (PowerLaw { exponent: self.n.get()? }, self.modulus.get()? * units.pressure_per_stress());
        Ok(Some(PowerArch::new(bridge, law, units.kg_per_cm2(), modulus)))
    }
}

fn needs_dead_load(place: &Place, dead: &Loads) -> Result<()> {
    if dead.unit_weight == 0.0 && dead.forces.is_empty() && dead.lines.is_empty() {
        return Err(place.refuse("needs a dead load").remedy("give `concrete.unit_weight` or a [[load]]"));
    }
    Ok(())
}
