//! The table `input` of a bridge or a centring: every key with its unit, and the defaults.

use super::file::File;
use super::model::Model;
use crate::arch::Side;
use crate::arch::bridge::{Direction, Height, Torsion};
use crate::case::plausibility::Material;
use crate::case::settings::Settings;
use crate::case::{Table, Units};
use crate::numeric::digits::rounded;

/// Defaults that follow from the geometry are stated to this many digits.
const DIGITS: usize = 6;

pub(super) fn table(settings: &Settings, units: Units) -> Table {
    Table::input(settings.rows(|key| unit_of(key, units)))
}

fn unit_of(key: &[&str], units: Units) -> String {
    let (force, stress) = (units.force(), units.stress());
    match *key {
        [.., "power" | "secant_power" | "batter"] | ["chords", "area"] | ["points"] => String::new(),
        [.., "angle" | "half_angle" | "right_half_angle"] => "°".to_owned(),
        [.., "x"] => "m".to_owned(),
        ["section", "area", ..] => "m²".to_owned(),
        ["section", "inertia", ..] => "m⁴".to_owned(),
        ["material", "unit_weight"] => format!("{force}/m³"),
        ["material", "expansion"] => "per K".to_owned(),
        ["material", ..] | [.., "modulus" | "steel_modulus"] => stress.to_owned(),
        [.., "force" | "longitudinal" | "axles"] => force.to_owned(),
        [.., "intensity" | "wind"] => format!("{force}/m"),
        [.., "ground", "rotation"] => format!("mrad per {}", units.moment()),
        [.., "ground", _] => format!("mm per {force}"),
        [.., "rotation"] => "mrad".to_owned(),
        [.., "settlement" | "spread"] => "mm".to_owned(),
        ["temperature", _] => "K".to_owned(),
        ["concrete", "creep", ..] => format!("per {stress}"),
        ["concrete" | "theory" | "power_law", ..] | [.., "braking"] => String::new(),
        _ => "m".to_owned(),
    }
}

impl Model {
    /// Adds to the settings what the file left to a default, or the command line chose.
    pub(super) fn fill_defaults(&mut self, file: &File) {
        let heights = [
            ("deck.height", Some(self.height(Direction::Longitudinal))),
            ("wind.height", Some(self.height(Direction::Transverse))),
            ("train.wind_height", self.railway.as_ref().map(|railway| railway.wind_height)),
        ];
        let (settings, bridge) = (&mut self.settings, &self.bridge);
        for (key, height) in heights {
            match height {
                Some(Height::Level(level)) => settings.fill(key, rounded(level, DIGITS)),
                Some(Height::AboveAxis(_)) => settings.fill(key, "axis"),
                None => {}
            }
        }
        settings.fill("points", self.points.len() as f64 - 1.0);
        settings.fill("theory.bar", if bridge.theory.is_curved { "curved" } else { "straight" });
        settings.fill("theory.normal_force", bridge.theory.shortens);
        settings.fill("theory.shear_factor", bridge.theory.shear);
        settings.fill("theory.torsion", if bridge.theory.torsion == Torsion::Gaber { "gaber" } else { "saint-venant" });
        match &bridge.joints {
            Some(joints) => settings.set("theory.segments", joints.len() as f64 - 1.0),
            None => settings.set("theory.segments", "none"),
        }
        for side in Side::BOTH {
            let (key, support) = (format!("abutment.{}", side.name()), &bridge.supports[side.index()]);
            if let Some(block) = &support.block {
                settings.fill(&format!("{key}.block.top"), rounded(block.depths[0], DIGITS));
                let modulus = block.modulus / self.units.pressure_per_stress();
                settings.fill(&format!("{key}.block.modulus"), rounded(modulus, DIGITS));
            }
            if side.pick(&file.abutment.left, &file.abutment.right).ground.is_rigid() {
                settings.set(&format!("{key}.ground"), "rigid");
            }
        }
    }

    /// Steel has the modulus in MPa that concrete has in kg/cm², so its weight or its section must tell.
    pub(super) fn material(&self) -> Material {
        // In kN/m³ and in MPa.
        const WEIGHTS: std::ops::Range<f64> = 60.0..100.0;
        const MODULI: std::ops::Range<f64> = 180e3..220e3;
        let kilonewtons = self.units.kilonewtons();
        let is_steel = if self.dead.unit_weight > 0.0 {
            WEIGHTS.contains(&(self.dead.unit_weight * kilonewtons))
        } else {
            !self.bridge.section.is_rectangle() && MODULI.contains(&(self.bridge.crown_modulus() * kilonewtons / 1e3))
        };
        if is_steel { Material::Steel } else { Material::ConcreteOrMasonry }
    }
}
