//! The values that real arches have.

use std::ops::RangeInclusive;

/// The usual sizes of one kind of input, in the first of its `units`.
#[derive(Debug)]
pub(in crate::case) struct Usual {
    /// The units that a number may have been meant in.
    pub(super) units: &'static [&'static str],
    /// Of several units that would make a value usual, the one that brings it nearest to this is suggested.
    pub(super) typical: f64,
    /// A value outside of this is doubted if another unit would bring it inside.
    pub(super) range: RangeInclusive<f64>,
    /// A value outside of this is always doubted.
    pub(super) possible: RangeInclusive<f64>,
    /// What holds in its place for an arch of steel.
    pub(super) of_steel: Option<&'static Usual>,
}

const fn usual(
    units: &'static [&'static str],
    typical: f64,
    range: RangeInclusive<f64>,
    possible: RangeInclusive<f64>,
) -> Usual {
    Usual { units, typical, range, possible, of_steel: None }
}

const MODULI: &[&str] = &["MPa", "GPa", "kg/cm²", "t/m²", "psi", "kN/m²", "Pa"];
const WEIGHTS: &[&str] = &["kN/m³", "t/m³", "kg/m³", "N/m³", "MN/m³"];
const LENGTHS: &[&str] = &["m", "cm", "mm"];

pub(in crate::case) const CONCRETE: Usual = usual(MODULI, 25e3, 5e3..=70e3, 500.0..=100e3);
pub(in crate::case) const STEEL: Usual = usual(MODULI, 205e3, 80e3..=250e3, 30e3..=300e3);
pub(in crate::case) const CONCRETE_OR_STEEL: Usual = Usual { of_steel: Some(&STEEL), ..CONCRETE };
pub(in crate::case) const ROCK: Usual = usual(MODULI, 15e3, 2e3..=90e3, 100.0..=150e3);
pub(in crate::case) const WEIGHT: Usual = usual(WEIGHTS, 24.0, 4.0..=100.0, 1.0..=300.0);
pub(in crate::case) const SPAN: Usual = usual(LENGTHS, 60.0, 0.0..=1e3, 0.0..=1e3);
pub(in crate::case) const THICKNESS: Usual = usual(LENGTHS, 4.0, 0.0..=100.0, 0.0..=100.0);
pub(in crate::case) const EXPANSION: Usual = usual(&["per K"], 1e-5, 1e-6..=5e-5, 1e-6..=5e-5);
/// Under half a metre to 500 m of water.
pub(in crate::case) const WATER_PRESSURE: Usual = usual(&["kN/m²", "MPa", "Pa"], 400.0, 5.0..=5e3, 0.0..=f64::MAX);
