//! The results at the crown of one level, by either method.

use super::words;
use crate::case::cells::Cell;
use crate::case::combined::ResultRow;
use crate::case::words::decimal;
use crate::language::Phrase;

/// One level of a dam, in the units of its case. Compression and upstream movement are positive, and pairs are the
/// water face, then the air face.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DamLevel {
    /// The elevation, in m.
    pub elevation: f64,
    /// The pressure on the water face, less that on the air face.
    pub pressure: f64,
    /// The part of it that the ring carries at the crown.
    pub ring_pressure: f64,
    /// The movement of the crown, in mm.
    pub radial: f64,
    /// N of the cantilever.
    pub normal: f64,
    /// M of the cantilever, positive when it compresses the water face.
    pub moment: f64,
    /// The stresses of the cantilever.
    pub cantilever: [f64; 2],
    /// The stresses at the ring's crown.
    pub crown: [f64; 2],
    /// The stresses at the ring's springing; of unequal ones, at that which bends more.
    pub springing: [f64; 2],
}

impl ResultRow for DamLevel {
    const HEADS: &'static str = "elevation [m], p p_ring [pressure], radial [mm], N [force], M [moment], \
        sigma_water sigma_air sigma_crown_water sigma_crown_air sigma_springing_water sigma_springing_air [stress]";
    const PLACE_COLUMNS: usize = 1;
    #[rustfmt::skip]
    const BOUNDED: &'static [&'static str] = &[
        "p_ring", "radial", "sigma_water", "sigma_air",
        "sigma_crown_water", "sigma_crown_air", "sigma_springing_water", "sigma_springing_air",
    ];

    fn cells(&self) -> Vec<Cell> {
        let numbers = [self.elevation, self.pressure, self.ring_pressure, self.radial, self.normal, self.moment];
        let stresses = [self.cantilever, self.crown, self.springing].into_iter().flatten();
        numbers.into_iter().chain(stresses).map(|number| Cell::Number(number + 0.0)).collect()
    }
}

/// `ring at 60 m`.
pub(super) fn ring_name(elevation: f64) -> Phrase {
    words::ring_at(decimal(elevation))
}
