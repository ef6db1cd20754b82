//! How the sizes and moduli of a bridge vary along it.

use std::path::PathBuf;

use super::CELLS_PER_ROW;
use crate::arch::bridge::{Bridge, Knot, Outline, Profile, Section};
use crate::arch::{AxisPoint, Side};
use crate::case::Units;
use crate::case::read::{Fields, Rule, both, rule};
use crate::error::Result;
use crate::limits::Limit;
use crate::table::read::NamedColumns;

const LAW_KEYS: [&str; 10] =
    ["crown", "springing", "ratio", "power", "secant_power", "batter", "intrados_radius", "x", "values", "file"];

/// Each half of a law is checked at this many places.
const CHECKS_PER_HALF: i32 = 256;

/// The unit in which a case gives a size or a modulus.
#[derive(Clone, Copy)]
struct InputUnit {
    name: &'static str,
    /// A given number times this is in metres and the case's unit of force.
    scale: f64,
}

pub(super) fn read(root: &Fields, concrete: &Fields, bridge: &Bridge, units: Units) -> Result<Section> {
    let fields = root.table("section", &["depth", "width", "area", "inertia"])?;
    let size = |name: &str, unit: &'static str| profile(&fields, name, InputUnit { name: unit, scale: 1.0 }, bridge);
    let stress_unit = InputUnit { name: units.stress(), scale: units.pressure_per_stress() };
    let modulus = |name: &str| profile(concrete, name, stress_unit, bridge);
    let depth = size("depth", "m")?;
    let outline = if fields.has("width") || !(fields.has("area") || fields.has("inertia")) {
        Outline::Rectangle { width: size("width", "m")? }
    } else {
        Outline::Given { area: size("area", "m²")?, inertia: size("inertia", "m⁴")? }
    };
    let of_edges = ["modulus_extrados", "modulus_intrados"];
    let has_two = !concrete.has("modulus") && of_edges.iter().any(|name| concrete.has(name));
    let section = Section { depth, outline, moduli: both(if has_two { of_edges } else { ["modulus"; 2] }, modulus)? };
    if let Some(x) = first_fault(bridge, &|point| section.at(point).depth * point.curvature < 2.0) {
        let error = fields.refuse("depth", format_args!("exceeds the diameter of the axis at x = {x:.3}"));
        return Err(error.remedy("make it thinner"));
    }
    let fits_depth = |point: &AxisPoint| {
        let slice = section.at(point);
        slice.inertia <= slice.area * slice.depth * slice.depth / 4.0 * (1.0 + 1e-9)
    };
    if let Some(x) = first_fault(bridge, &fits_depth) {
        return Err(fields
            .refuse("inertia", format_args!("exceeds area·depth²/4 at x = {x:.3}"))
            .remedy("check all three"));
    }
    Ok(section)
}

/// The x of the first of many places where `holds` fails.
fn first_fault(bridge: &Bridge, holds: &dyn Fn(&AxisPoint) -> bool) -> Option<f64> {
    let mut points =
        (-CHECKS_PER_HALF..=CHECKS_PER_HALF).map(|step| bridge.at(f64::from(step) / f64::from(CHECKS_PER_HALF)));
    points.find(|point| !holds(point)).map(|point| bridge.place(&point)[0])
}

fn profile(parent: &Fields, name: &str, unit: InputUnit, bridge: &Bridge) -> Result<Profile> {
    if !parent.has_table(name) {
        let wanted = "a number from 1e-12 to 1e12, or a law such as { crown = 1.8, springing = 2.6 }";
        return Ok(Profile::Constant(parent.number(name, rule::SIZE.wanting(wanted))? * unit.scale));
    }
    let law = parent.sided_table(name, &LAW_KEYS)?;
    let crown = || law.number("crown", rule::SIZE).map(|crown| crown * unit.scale);
    let profile = if law.has("file") || law.has("x") || law.has("values") {
        table(&law, name, unit, bridge)?
    } else if let Some(power) = law.number_if("secant_power", Rule::new(0.0..=10.0, "0 to 10"))? {
        Profile::Secant { crown: crown()?, power }
    } else if law.has("batter") && name == "width" {
        Profile::Battered { crown: crown()?, batter: law.number("batter", rule::SIZE)? }
    } else if law.has("intrados_radius") && name == "depth" {
        Profile::Intrados { crown: crown()?, radius: law.number("intrados_radius", rule::SIZE)? }
    } else {
        let springings =
            both(law.halves(&["springing", "ratio"])?, |half| match half.either(&["springing", "ratio"])? {
                Some("ratio") => Ok(crown()? * half.number("ratio", rule::SIZE)?),
                _ => Ok(half.number("springing", rule::SIZE)? * unit.scale),
            })?;
        Profile::Power {
            crown: crown()?,
            springings,
            power: law.number_or("power", 1.0, Rule::new(1.0..=10.0, "1 to 10"))?,
        }
    };
    if let Some(x) = first_fault(bridge, &|point| rule::SIZE.admits(profile.at(point) / unit.scale)) {
        let error = parent.refuse(name, format_args!("has no positive, finite value at x = {x:.3}"));
        return Err(error.remedy("change its law"));
    }
    Ok(profile)
}

/// A law of pairs, in the case or in the columns `x` and `name` of a file.
fn table(law: &Fields, name: &str, unit: InputUnit, bridge: &Bridge) -> Result<Profile> {
    let (key, x, values) = if let Some(file) = law.optional::<PathBuf>("file", "the name of a file, in quotes")? {
        let table = NamedColumns::read(&law.source().beside(&file), &[], &["x", name])?;
        law.note(table.notes.iter().cloned());
        table.check_unit("x", "m")?;
        table.check_unit(name, unit.name)?;
        let (x, values) = (table.complete("x")?.to_vec(), table.complete(name)?.to_vec());
        law.record("x", x.clone());
        law.record("values", values.clone());
        ("file", x, values)
    } else {
        ("", law.numbers("x", rule::FINITE)?, law.numbers("values", rule::FINITE)?)
    };
    if x.len() != values.len() {
        let error = law.refuse(key, format_args!("has {} x but {} values", x.len(), values.len()));
        return Err(error.remedy("give one value for each x"));
    }
    law.rising(key, &x)?;
    Limit::Cells.check(CELLS_PER_ROW * x.len() as u64)?;
    let (span, left) = (bridge.span(), bridge.springing(Side::Left).x);
    if x.first().is_some_and(|&first| first > 1e-3 * span) || x.last().is_some_and(|&last| last < 0.999 * span) {
        return Err(law.refuse(key, "does not cover the span").remedy(format!("give x from 0 to {span:.4}")));
    }
    let knot = |(x, value)| {
        Ok(Knot { t: bridge.t_at(x), x: x + left, value: law.checked(key, value, rule::SIZE)? * unit.scale })
    };
    Ok(Profile::Table(x.into_iter().zip(values).map(knot).collect::<Result<_>>()?))
}
