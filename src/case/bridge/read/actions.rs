//! What acts on a bridge without being a load, and Ritter's law.

use super::needs_rectangle;
use crate::arch::bridge::{Action, Bridge, Concrete, Loads, PowerArch, PowerLaw};
use crate::arch::{Side, Vector};
use crate::case::bridge::model::{LoadCase, Role};
use crate::case::read::{Fields, Rule, both, rule};
use crate::case::{MILLI, Units};
use crate::error::Result;

pub(super) fn temperatures(root: &Fields, concrete: &Fields) -> Result<Vec<LoadCase>> {
    const NAMES: [&str; 4] = ["warming", "cooling", "intrados_warmer", "extrados_warmer"];
    if !root.has("temperature") {
        concrete.pass_over(&["expansion"]);
        return Ok(Vec::new());
    }
    let (fields, mut cases) = (root.table("temperature", &NAMES)?, Vec::new());
    let expansion = concrete.number("expansion", Rule::between(0.0, 1e-3, "a strain per kelvin, such as 1e-5"))?;
    let effects = [(Role::Temperature, 1.0), (Role::Temperature, -1.0), (Role::Gradient, 1.0), (Role::Gradient, -1.0)];
    for (name, (role, sign)) in NAMES.into_iter().zip(effects) {
        let kelvin = fields.number_or(name, 0.0, rule::AMOUNT)?;
        let action = if role == Role::Gradient { Action::Gradient } else { Action::Expansion };
        cases.extend(
            (kelvin > 0.0).then(|| LoadCase::new(&name.replace('_', " "), role, action(sign * kelvin * expansion))),
        );
    }
    Ok(cases)
}

pub(super) fn settlement(abutments: &[Fields; 2]) -> Result<Option<LoadCase>> {
    let movements = both(Side::BOTH, |side| {
        let read = |name: &str| abutments[side.index()].number_or(name, 0.0, rule::SIGNED);
        Ok(Vector::new(-read("rotation")? * side.sign(), read("spread")? * side.sign(), -read("settlement")?) / MILLI)
    })?;
    Ok((movements != [Vector::zeros(); 2])
        .then(|| LoadCase::new("settlement", Role::Settlement, Action::Settlement(movements))))
}

pub(super) fn shrinkage_and_creep(fields: &Fields, dead: &Loads, units: Units) -> Result<Vec<LoadCase>> {
    const EDGES: [&str; 2] = ["extrados", "intrados"];
    let edges = |name: &str, rule: Rule| {
        if fields.has_table(name) {
            let table = fields.table(name, &EDGES)?;
            return both(EDGES, |edge| table.number(edge, rule));
        }
        Ok([fields.number_or(name, 0.0, rule)?; 2])
    };
    let share = fields.number_or("reinforcement", 0.0, Rule::below(0.25, "a share of the area, such as 0.01"))?;
    let [shrinks, creeps] = ["shrinkage", "creep"].map(|name| fields.has(name));
    fields.pass_over(&["steel_modulus"]);
    let steel_modulus = if share > 0.0 && shrinks { fields.number("steel_modulus", rule::SIZE)? } else { 0.0 };
    let ratio = Rule::below(1e4, "a ratio, such as 40");
    if share > 0.0 && creeps && !fields.has("creep_modular_ratio") {
        return Err(fields.missing("creep_modular_ratio", ratio.wanted));
    }
    let creep = edges("creep", Rule::below(0.01, &format!("a strain per {}, below 0.01", units.stress())))?;
    let concrete = Concrete {
        shrinkage: edges("shrinkage", Rule::below(0.01, "a strain, such as 2e-4"))?,
        creep: creep.map(|creep| creep / units.pressure_per_stress()),
        creep_restraint: edges("creep_modular_ratio", ratio)?.map(|ratio| ratio * share),
        steel: share * (steel_modulus * units.pressure_per_stress()),
    };
    let mut cases =
        Vec::from_iter(shrinks.then(|| LoadCase::new("shrinkage", Role::Shrinkage, Action::Shrinkage(concrete))));
    if creeps {
        needs_dead_load(fields, "creep", dead)?;
        cases.push(LoadCase::new("creep", Role::Creep, Action::Creep(concrete, dead.clone())));
    }
    Ok(cases)
}

pub(super) fn power_arch(root: &Fields, bridge: &Bridge, dead: &Loads, units: Units) -> Result<PowerArch> {
    let (fields, (least, most)) = (root.table("power_law", &["n", "modulus"])?, PowerLaw::EXPONENTS);
    needs_rectangle(root, "power_law", bridge)?;
    needs_dead_load(root, "power_law", dead)?;
    let exponent = fields.number("n", Rule::new(least..=most, &format!("{least} to {most}")))?;
    let modulus = fields.number("modulus", rule::SIZE)? * units.pressure_per_stress();
    Ok(PowerArch::new(bridge, PowerLaw { exponent }, units.kg_per_cm2(), modulus))
}

fn needs_dead_load(fields: &Fields, name: &str, dead: &Loads) -> Result<()> {
    if dead.unit_weight == 0.0 && dead.forces.is_empty() && dead.lines.is_empty() {
        return Err(fields.refuse(name, "needs a dead load").remedy("give `concrete.unit_weight` or a [[load]]"));
    }
    Ok(())
}
