//! From the file to the section: how its sizes and moduli vary along the arch.

use std::path::Path;

use super::file::{self, File};
use super::number_or::NumberOr;
use super::reader::{Reader, given, is_size};
use crate::arch::bridge::{Bridge, Knot, Outline, Profile, Section};
use crate::arch::{AxisPoint, Side};
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::table::read::NamedColumns;

impl Reader<'_> {
    pub(super) fn section(&mut self, File { section, material, .. }: &File, bridge: &Bridge) -> Result<Section> {
        let stress = (self.units.stress(), self.units.pressure_per_stress());
        let mut profile = |key: &str, written: Option<&file::Profile>, unit| {
            self.profile(key, self.source.required(key, written)?, unit, bridge)
        };
        let depth = profile("section.depth", Some(&section.depth), ("m", 1.0))?;
        let is_rectangle = section.width.is_some() || (section.area.is_none() && section.inertia.is_none());
        let outline = if is_rectangle {
            Outline::Rectangle { width: profile("section.width", section.width.as_ref(), ("m", 1.0))? }
        } else {
            let area = profile("section.area", section.area.as_ref(), ("m²", 1.0))?;
            Outline::Given { area, inertia: profile("section.inertia", section.inertia.as_ref(), ("m⁴", 1.0))? }
        };
        let has_two = material.modulus_extrados.is_some() || material.modulus_intrados.is_some();
        let moduli = if has_two && material.modulus.is_none() {
            [
                profile("material.modulus_extrados", material.modulus_extrados.as_ref(), stress)?,
                profile("material.modulus_intrados", material.modulus_intrados.as_ref(), stress)?,
            ]
        } else {
            let modulus = profile("material.modulus", material.modulus.as_ref(), stress)?;
            self.only("material", &given!(material, modulus_extrados, modulus_intrados), &["modulus"])?;
            [modulus.clone(), modulus]
        };
        if is_rectangle {
            self.only("section", &given!(section, area, inertia), &["width", "depth"])?;
        }
        let section = Section { depth, outline, moduli };
        let fits_curve = |point: &AxisPoint| section.at(point).depth * point.curvature < 2.0;
        self.everywhere("section.depth", "exceeds the diameter of the axis", "make it thinner", bridge, fits_curve)?;
        let fits_depth = |point: &AxisPoint| {
            let slice = section.at(point);
            slice.inertia <= slice.area * slice.depth * slice.depth / 4.0 * (1.0 + 1e-9)
        };
        self.everywhere("section.inertia", "exceeds area·depth²/4", "check all three", bridge, fits_depth)?;
        Ok(section)
    }

    /// Refuses `key` at the first of many places where `holds` fails.
    fn everywhere(
        &self,
        key: &str,
        complaint: &str,
        remedy: &str,
        bridge: &Bridge,
        holds: impl Fn(&AxisPoint) -> bool,
    ) -> Result<()> {
        match (-256..=256).map(|step| bridge.at(f64::from(step) / 256.0)).find(|point| !holds(point)) {
            None => Ok(()),
            Some(point) => {
                let [x, _] = bridge.place(&point);
                Err(self.source.refuse(key, format_args!("{complaint} at x = {x:.3}")).remedy(remedy))
            }
        }
    }

    /// `unit` is the name of the file's unit, and how many of ours it makes.
    fn profile(&mut self, key: &str, written: &file::Profile, unit: (&str, f64), bridge: &Bridge) -> Result<Profile> {
        let law = match written {
            NumberOr::Number(value) => return Ok(Profile::Constant(self.size(key, *value)? * unit.1)),
            NumberOr::Other(law) => law,
        };
        let given = given!(
            law,
            crown,
            springing,
            right_springing,
            power,
            secant_power,
            batter,
            intrados_radius,
            x,
            values,
            file
        );
        let size = |field: &str, value: Option<f64>| self.given_size(&format!("{key}.{field}"), value);
        let crown = || Ok::<_, Error>(size("crown", law.crown)? * unit.1);
        let exponent = |field: &str, value: f64, least: f64| {
            self.source.checked(
                &format!("{key}.{field}"),
                value,
                (least..=10.0).contains(&value),
                &format!("{least} to 10"),
            )
        };
        let profile = if let Some(path) = &law.file {
            self.only(key, &given, &["file"])?;
            let (x, values) = self.columns(key, path, unit.0)?;
            self.settings.set(&format!("{key}.x"), x.clone());
            self.settings.set(&format!("{key}.values"), values.clone());
            self.table(&format!("{key}.file"), &x, &values, unit.1, bridge)?
        } else if law.x.is_some() || law.values.is_some() {
            self.only(key, &given, &["x", "values"])?;
            let x = self.source.required(&format!("{key}.x"), law.x.as_ref())?;
            self.table(key, x, self.source.required(&format!("{key}.values"), law.values.as_ref())?, unit.1, bridge)?
        } else if let Some(power) = law.secant_power {
            self.only(key, &given, &["secant_power", "crown"])?;
            Profile::Secant { crown: crown()?, power: exponent("secant_power", power, 0.0)? }
        } else if law.batter.is_some() && key == "section.width" {
            self.only(key, &given, &["batter", "crown"])?;
            Profile::Battered { crown: crown()?, batter: size("batter", law.batter)? }
        } else if law.intrados_radius.is_some() && key == "section.depth" {
            self.only(key, &given, &["intrados_radius", "crown"])?;
            Profile::Intrados { crown: crown()?, radius: size("intrados_radius", law.intrados_radius)? }
        } else {
            self.only(key, &given, &["springing", "crown", "right_springing", "power"])?;
            let springings =
                [size("springing", law.springing)?, size("right_springing", law.right_springing.or(law.springing))?];
            let power = exponent("power", law.power.unwrap_or(1.0), 1.0)?;
            Profile::Power { crown: crown()?, springings: springings.map(|value| value * unit.1), power }
        };
        let is_sound = |point: &AxisPoint| is_size(profile.at(point) / unit.1);
        self.everywhere(key, "has no positive, finite value", "change its law", bridge, is_sound)?;
        Ok(profile)
    }

    /// The columns `x` and the one that is named as `key` is.
    fn columns(&mut self, key: &str, path: &Path, unit: &str) -> Result<(Vec<f64>, Vec<f64>)> {
        let (name, path) = (key.rsplit('.').next().unwrap_or(key), self.source.beside(path));
        let mut table = NamedColumns::read(&path, &[], &["x", name])?;
        self.notes.append(&mut table.notes);
        table.check_unit("x", "m")?;
        table.check_unit(name, unit)?;
        Ok((table.complete("x")?.to_vec(), table.complete(name)?.to_vec()))
    }

    fn table(&self, key: &str, x: &[f64], values: &[f64], scale: f64, bridge: &Bridge) -> Result<Profile> {
        if x.len() != values.len() {
            let complaint = format!("has {} x but {} values", x.len(), values.len());
            return Err(self.source.refuse(key, complaint).remedy("give one value for each x"));
        }
        self.rising(key, x)?;
        Limit::Cells.check(12 * x.len() as u64)?;
        let span = bridge.span();
        if x.first().is_some_and(|&first| first > 1e-3 * span) || x.last().is_some_and(|&last| last < 0.999 * span) {
            return Err(self
                .source
                .refuse(key, "does not cover the span")
                .remedy(format!("give x from 0 to {span:.4}")));
        }
        let left = bridge.springing(Side::Left).x;
        let knot = |(&x, &value): (&f64, &f64)| {
            Ok(Knot { t: bridge.t_at(x), x: x + left, value: self.size(key, value)? * scale })
        };
        Ok(Profile::Table(x.iter().zip(values).map(knot).collect::<Result<_>>()?))
    }
}
