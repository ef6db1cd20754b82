//! The table `input` of a bridge: its keys, and what they left to a default.

use super::BridgeCase;
use crate::arch::Side;
use crate::arch::bridge::{Height, LoadDirection, Torsion};
use crate::case::Table;
use crate::case::plausibility::Material;
use crate::case::settings::Settings;
use crate::numeric::digits::rounded;

/// Defaults that follow from the geometry are stated to this many digits.
const DIGITS: usize = 6;

impl BridgeCase {
    pub(super) fn input(&self) -> Table {
        let (mut settings, bridge) = (Settings::new(&self.head), &self.bridge);
        let heights = [
            ("deck.height", Some(self.height(LoadDirection::Longitudinal))),
            ("wind.height", self.is_loaded_across.then(|| self.height(LoadDirection::Transverse))),
            (
                "train.wind_height",
                self.railway.as_ref().filter(|railway| railway.wind > 0.0).map(|railway| railway.wind_height),
            ),
        ];
        for (key, height) in heights {
            match height {
                Some(Height::Level(level)) => settings.fill(key, rounded(level, DIGITS)),
                Some(Height::AboveAxis(_)) => settings.fill(key, "axis"),
                None => {}
            }
        }
        if let Some(least) = self.head.allowable.and_then(|allowable| allowable.buckling) {
            settings.fill("allowable.buckling", least);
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
        for (side, support) in Side::BOTH.into_iter().zip(&bridge.supports) {
            let key = |name: &str| format!("abutment.{}.{name}", side.name());
            if let Some(block) = &support.block {
                settings.fill(&key("block.top"), rounded(block.depths[0], DIGITS));
                settings.fill(&key("block.modulus"), rounded(self.stresses([block.modulus])[0], DIGITS));
            }
            if support.ground.amax() == 0.0 {
                settings.set(&key("ground"), "rigid");
            }
        }
        settings.table()
    }

    /// Steel has the modulus in MPa that concrete has in kg/cm², so its weight or its section must tell.
    pub(super) fn material(&self) -> Material {
        // These are the unit weights of steel in kN/m³, and its moduli in MPa.
        const WEIGHTS: std::ops::Range<f64> = 60.0..100.0;
        const MODULI: std::ops::Range<f64> = 180e3..220e3;
        let kilonewtons = self.head.units.kilonewtons();
        let is_steel = if self.dead.unit_weight > 0.0 {
            WEIGHTS.contains(&(self.dead.unit_weight * kilonewtons))
        } else {
            !self.bridge.section.is_rectangle() && MODULI.contains(&(self.bridge.crown_modulus() * kilonewtons / 1e3))
        };
        if is_steel { Material::Steel } else { Material::ConcreteOrMasonry }
    }
}
