//! Reads and checks the case file of a ring.

mod fields;
mod loads;
mod shape;
mod thickness;
mod thickness_table;

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Table;

use self::fields::{Fields, read_halves, read_table};
use super::RingCase;
use crate::arch::ring::{Abutment, Ring};
use crate::case::{Source, Units};
use crate::error::Result;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<IgnoredAny>,
    #[serde(rename = "kind")]
    _kind: Option<IgnoredAny>,
    title: Option<String>,
    #[serde(default)]
    units: Units,
    concrete: Table,
    axis: Table,
    thickness: Table,
    #[serde(default)]
    abutment: Table,
    #[serde(default)]
    load: Vec<Table>,
    #[serde(default)]
    output: Table,
}

struct Concrete {
    /// In units of pressure.
    modulus: f64,
    expansion: Option<f64>,
}

/// The case, and remarks on its files.
pub(super) fn case(source: &Source) -> Result<(RingCase, Vec<String>)> {
    let file: File = source.parse()?;
    let units = file.units;
    let concrete =
        read_table(source, ("concrete", &file.concrete), &["modulus", "expansion"], |fields| concrete(fields, units))?;
    let (axis, line) = shape::axis(source, &file.axis)?;
    let mut notes = Vec::new();
    let (thickness, steps) = thickness::halves(source, &file.thickness, &axis, line, &mut notes)?;
    let known = ["type", "mu", "modulus", "k1", "k2", "k3", "k4", "k5", "slope"];
    let abutments = read_halves(source, ("abutment", &file.abutment), &known, |fields, _| {
        abutment(fields, concrete.modulus, units)
    })?;
    let ring = Ring::new(axis, line, thickness, abutments, concrete.modulus);
    thickness::check(source, &ring)?;
    let ring = ring.stepped(steps.iter().copied());
    let loads = loads::all(source, &file.load, &ring, concrete.expansion, units)?;
    let sections = read_table(source, ("output", &file.output), &["divisions", "at"], sections)?;
    let title = file.title.unwrap_or_else(|| "Arch ring".to_owned());
    Ok((RingCase { title, units, ring, expansion: concrete.expansion, steps, loads, sections }, notes))
}

fn concrete(fields: &Fields, units: Units) -> Result<Concrete> {
    let modulus = fields.positive("modulus", units.stress())? * units.pressure_per_stress();
    let wanted = "the strain per kelvin, such as 1e-5";
    let given = fields.optional::<f64>("expansion", wanted)?;
    let expansion =
        given.map(|_| fields.number("expansion", None, wanted, |value| value > 0.0 && value < 1e-2)).transpose()?;
    Ok(Concrete { modulus, expansion })
}

fn abutment(fields: &Fields, concrete_modulus: f64, units: Units) -> Result<Abutment> {
    let rock = fields.either(["mu", "modulus"])?;
    if !fields.choice("type", &[("rigid", false), ("vogt", true)], Some(rock.is_some()))? {
        return Ok(Abutment::upright(0.0, Abutment::LIEURANCE));
    }
    let softness = match rock {
        Some("modulus") => 1.0 / (fields.positive("modulus", units.stress())? * units.pressure_per_stress()),
        _ => {
            fields.number("mu", None, "E/E_rock, zero or more, or else the rock's `modulus`", |mu| mu >= 0.0)?
                / concrete_modulus
        }
    };
    let slope =
        fields.angle("slope", Some(0.0), "from 0° to less than 90°", |degrees| (0.0..90.0).contains(&degrees))?;
    let [k1, k2, k3] = Abutment::LIEURANCE;
    // k₄ has no customary value, and acts on a slope only.
    let k4 = (slope.degrees() == 0.0).then_some(0.0);
    let mut k = [0.0; 5];
    for (index, default) in [Some(k1), Some(k2), Some(k3), k4, Some(0.0)].into_iter().enumerate() {
        let wanted = if default.is_some() {
            "Vogt's coefficient, zero or more"
        } else {
            "Vogt's coefficient, which a `slope` needs"
        };
        k[index] = fields.number(&format!("k{}", index + 1), default, wanted, |k| k >= 0.0)?;
    }
    let abutment = Abutment { softness, k, slope };
    let [turn, _, shear, coupling] = abutment.yielding(1.0);
    if coupling * coupling > turn * shear {
        return Err(fields
            .refuse("k5", "is so large that the rock would give out energy")
            .remedy("keep ε₁₃² below ε₁₁·ε₃₃"));
    }
    Ok(abutment)
}

/// The shares at which results are listed.
fn sections(fields: &Fields) -> Result<Vec<f64>> {
    const MOST: usize = 1000;
    let divisions = fields.count("divisions", MOST)?.unwrap_or(4) as i32;
    let wanted = format!("a list of up to {MOST} places from -1 (left springing) to 1 (right springing)");
    let extra: Vec<f64> = fields.optional("at", &wanted)?.unwrap_or_default();
    if extra.len() > MOST || !extra.iter().all(|share| share.abs() <= 1.0) {
        return Err(fields.refuse("at", "names no places on the ring").remedy(format!("give {wanted}")));
    }
    Ok((-divisions..=divisions).map(|index| f64::from(index) / f64::from(divisions)).chain(extra).collect())
}
