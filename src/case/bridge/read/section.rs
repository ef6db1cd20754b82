//! How the sizes and moduli of a bridge vary along it.

use std::path::Path;

use super::CELLS_PER_ROW;
use crate::arch::bridge::{Bridge, Knot, Outline, Profile, Section};
use crate::arch::{AxisPoint, Side, divisions};
use crate::case::Units;
use crate::case::bridge::keys::{ConcreteKeys, LawKeys, SectionKeys, Varying};
use crate::case::keys::{Either, Entry, Place, SIGNED, SIZE, both};
use crate::error::Result;
use crate::limits::Limit;
use crate::reader::NamedColumns;

/// Each half of a law is checked at this many places.
const CHECKS_PER_HALF: usize = 256;

pub(super) fn read(keys: &SectionKeys, concrete: &ConcreteKeys, bridge: &Bridge, units: Units) -> Result<Section> {
    let size = |entry: &Entry<Varying>| profile(entry, 1.0, bridge);
    let depth = size(&keys.depth)?;
    let outline = if keys.area.is_given() || keys.inertia.is_given() {
        Outline::Given { area: size(&keys.area)?, inertia: size(&keys.inertia)? }
    } else {
        Outline::Rectangle { width: size(&keys.width)? }
    };
    let of_edges = [&concrete.modulus_extrados, &concrete.modulus_intrados];
    let moduli = if of_edges.iter().any(|edge| edge.is_given()) { of_edges } else { [&concrete.modulus; 2] };
    let moduli = both(moduli, |entry| profile(entry, units.pressure_per_stress(), bridge))?;
    let section = Section { depth, outline, moduli };
    if let Some(x) = first_fault(bridge, &|point| section.at(point).depth * point.curvature < 2.0) {
        let error = keys.depth.refuse(format_args!("exceeds the diameter of the axis at x = {x:.3}"));
        return Err(error.remedy("make it thinner"));
    }
    let fits_depth = |point: &AxisPoint| {
        let slice = section.at(point);
        slice.inertia <= slice.area * slice.depth * slice.depth / 4.0 * (1.0 + 1e-9)
    };
    if let Some(x) = first_fault(bridge, &fits_depth) {
        return Err(keys.inertia.refuse(format_args!("exceeds area·depth²/4 at x = {x:.3}")).remedy("check all three"));
    }
    Ok(section)
}

/// The x of the first of many places where `holds` fails.
fn first_fault(bridge: &Bridge, holds: &dyn Fn(&AxisPoint) -> bool) -> Option<f64> {
    let mut points = divisions(CHECKS_PER_HALF).map(|t| bridge.at(t));
    points.find(|point| !holds(point)).map(|point| bridge.place(&point)[0])
}

/// The numbers of `entry` times `scale` are in metres and the case's unit of force.
fn profile(entry: &Entry<Varying>, scale: f64, bridge: &Bridge) -> Result<Profile> {
    let law = match entry.get()? {
        Either::Plain(value) => return Ok(Profile::Constant(value * scale)),
        Either::Other(law) => law,
    };
    let crown = || law.crown.get().map(|crown| crown * scale);
    let profile = if let Some(file) = law.file.value() {
        let [x, values] = columns(&law, entry, &file)?;
        table(&law.file, &x, &values, scale, bridge)?
    } else if law.x.is_given() || law.values.is_given() {
        table(&law, &law.x.get()?, &law.values.get()?, scale, bridge)?
    } else if let Some(power) = law.secant_power.value() {
        Profile::Secant { crown: crown()?, power }
    } else if law.batter.is_given() && entry.key().name == "width" {
        Profile::Battered { crown: crown()?, batter: law.batter.get()? }
    } else if law.intrados_radius.is_given() && entry.key().name == "depth" {
        Profile::Intrados { crown: crown()?, radius: law.intrados_radius.get()? }
    } else {
        let springings = both(law.halves.each_ref(), |half| match half.ratio.value() {
            Some(ratio) => Ok(crown()? * ratio),
            None => Ok(half.springing.get()? * scale),
        })?;
        Profile::Power { crown: crown()?, springings, power: law.power.get()? }
    };
    if let Some(x) = first_fault(bridge, &|point| entry.key().admits(profile.at(point) / scale)) {
        let error = entry.refuse(format_args!("has no positive, finite value at x = {x:.3}"));
        return Err(error.remedy("change its law"));
    }
    Ok(profile)
}

/// The columns of a `file` that hold x and the values of the key at `place`.
fn columns(law: &LawKeys, place: &Place, file: &Path) -> Result<[Vec<f64>; 2]> {
    let name = place.key().name;
    let table = NamedColumns::read(&law.beside(file), &[], &["x", name])?;
    law.note(table.notes.iter().cloned());
    let [x, values] = both([("x", &law.x), (name, &law.values)], |(name, entry)| {
        table.check_unit(name, entry.unit())?;
        table.complete(name).inspect(|column| entry.record(column))
    })?;
    Ok([x.to_vec(), values.to_vec()])
}

/// A law of pairs, which stand at `place`.
fn table(place: &Place, x: &[f64], values: &[f64], scale: f64, bridge: &Bridge) -> Result<Profile> {
    if x.len() != values.len() {
        let error = place.refuse(format_args!("has {} x but {} values", x.len(), values.len()));
        return Err(error.remedy("give one value for each x"));
    }
    place.rising(x)?;
    Limit::Cells.check(CELLS_PER_ROW * x.len() as u64)?;
    let (span, left) = (bridge.span(), bridge.springing(Side::Left).x);
    if x.first().is_some_and(|&first| first > 1e-3 * span) || x.last().is_some_and(|&last| last < 0.999 * span) {
        return Err(place.refuse("does not cover the span").remedy(format!("give x from 0 to {span:.4}")));
    }
    let knot = |(&x, &value): (&f64, &f64)| {
        let (x, value) = (place.check(x, SIGNED, "an x in m")?, place.check(value, SIZE, "positive values")?);
        Ok(Knot { t: bridge.t_at(x), x: x + left, value: value * scale })
    };
    Ok(Profile::Table(x.iter().zip(values).map(knot).collect::<Result<_>>()?))
}
