//! A bridge's TOML file, as docs/bridges.md describes it.

use std::path::PathBuf;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::number_or::NumberOr;
use crate::arch::bridge::Torsion;
use crate::case::{Units, WrittenAngle};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    #[serde(rename = "format")]
    _format: Option<IgnoredAny>,
    #[serde(rename = "kind")]
    _kind: IgnoredAny,
    pub(super) title: Option<String>,
    #[serde(default)]
    pub(super) units: Units,
    pub(super) points: Option<NumberOr<Vec<f64>>>,
    pub(super) axis: Axis,
    pub(super) section: Section,
    pub(super) material: Material,
    #[serde(default)]
    pub(super) theory: Theory,
    #[serde(default)]
    pub(super) abutment: Abutments,
    #[serde(default)]
    pub(super) deck: Deck,
    #[serde(default)]
    pub(super) load: Vec<Load>,
    pub(super) train: Option<Train>,
    pub(super) wind: Option<Wind>,
    pub(super) temperature: Option<Temperature>,
    pub(super) concrete: Option<Concrete>,
    pub(super) power_law: Option<PowerLaw>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Axis {
    pub(super) shape: Shape,
    pub(super) span: Option<f64>,
    pub(super) rise: Option<f64>,
    pub(super) right_rise: Option<f64>,
    pub(super) radius: Option<f64>,
    pub(super) half_angle: Option<WrittenAngle>,
    pub(super) right_half_angle: Option<WrittenAngle>,
    pub(super) arcs: Option<Vec<Arc>>,
    pub(super) right_arcs: Option<Vec<Arc>>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Shape {
    Circle,
    Parabola,
    Catenary,
    Basket,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Arc {
    pub(super) radius: f64,
    pub(super) angle: WrittenAngle,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Section {
    pub(super) depth: Profile,
    pub(super) width: Option<Profile>,
    pub(super) area: Option<Profile>,
    pub(super) inertia: Option<Profile>,
}

pub(super) type Profile = NumberOr<Law>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a number, or a law such as { crown = 1.8, springing = 2.6 }")]
pub(super) struct Law {
    pub(super) crown: Option<f64>,
    pub(super) springing: Option<f64>,
    pub(super) right_springing: Option<f64>,
    pub(super) power: Option<f64>,
    pub(super) secant_power: Option<f64>,
    pub(super) batter: Option<f64>,
    pub(super) intrados_radius: Option<f64>,
    pub(super) x: Option<Vec<f64>>,
    pub(super) values: Option<Vec<f64>>,
    pub(super) file: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Material {
    pub(super) modulus: Option<Profile>,
    pub(super) modulus_extrados: Option<Profile>,
    pub(super) modulus_intrados: Option<Profile>,
    pub(super) unit_weight: Option<f64>,
    pub(super) expansion: Option<f64>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Theory {
    pub(super) bar: Option<Bar>,
    pub(super) normal_force: Option<bool>,
    pub(super) shear_factor: Option<f64>,
    pub(super) torsion: Option<Torsion>,
    pub(super) segments: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Bar {
    Curved,
    Straight,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Abutments {
    #[serde(default)]
    pub(super) left: Abutment,
    #[serde(default)]
    pub(super) right: Abutment,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Abutment {
    pub(super) block: Option<Block>,
    pub(super) ground: Ground,
    pub(super) settlement: f64,
    pub(super) spread: f64,
    pub(super) rotation: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Block {
    pub(super) length: f64,
    pub(super) top: Option<f64>,
    pub(super) base: f64,
    pub(super) width: f64,
    pub(super) modulus: Option<f64>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Ground {
    pub(super) rotation: f64,
    pub(super) normal: f64,
    pub(super) shear: f64,
}

impl Ground {
    pub(super) fn is_rigid(&self) -> bool {
        [self.rotation, self.normal, self.shear] == [0.0; 3]
    }
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Deck {
    pub(super) height: Option<Height>,
    pub(super) piers: Vec<Vec<f64>>,
}

pub(super) type Height = NumberOr<OnAxis>;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum OnAxis {
    Axis,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Load {
    pub(super) name: Option<String>,
    pub(super) permanent: Option<bool>,
    pub(super) x: Option<f64>,
    pub(super) force: Option<f64>,
    pub(super) longitudinal: Option<f64>,
    pub(super) height: Option<Height>,
    pub(super) intensity: Option<NumberOr<[f64; 2]>>,
    pub(super) from: Option<f64>,
    pub(super) to: Option<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Train {
    pub(super) axles: Vec<f64>,
    pub(super) spacings: Option<NumberOr<Vec<f64>>>,
    #[serde(default)]
    pub(super) braking: f64,
    #[serde(default)]
    pub(super) wind: f64,
    pub(super) wind_height: Option<Height>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Wind {
    pub(super) intensity: f64,
    pub(super) height: Option<Height>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Temperature {
    pub(super) warming: f64,
    pub(super) cooling: f64,
    pub(super) intrados_warmer: f64,
    pub(super) extrados_warmer: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Concrete {
    pub(super) shrinkage: Option<NumberOr<Edges>>,
    pub(super) creep: Option<NumberOr<Edges>>,
    pub(super) reinforcement: Option<f64>,
    pub(super) steel_modulus: Option<f64>,
    pub(super) creep_modular_ratio: Option<NumberOr<Edges>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a number, or { extrados = …, intrados = … }")]
pub(super) struct Edges {
    pub(super) extrados: f64,
    pub(super) intrados: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PowerLaw {
    pub(super) n: f64,
    pub(super) modulus: f64,
}
