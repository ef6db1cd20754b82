//! The results on both faces of a dam.

use super::DamCase;
use crate::arch::dam::shell::{FaceStress, Shell, State};
use crate::case::MILLI;
use crate::case::cells::Cell;
use crate::case::combined::ResultRow;

/// One section of a ring of a dam, in the units of its case. Compression and upstream movement are positive.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DamSection {
    /// The elevation, in m.
    pub elevation: f64,
    /// The place on the ring, from −1 at the left springing to 1 at the right.
    pub at: f64,
    /// The movement along the section, in mm.
    pub radial: f64,
    /// The stresses of the water face.
    pub water: DamStresses,
    /// The stresses of the air face.
    pub air: DamStresses,
}

/// The stresses in the plane of one face, from a distribution that is linear across the thickness.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DamStresses {
    /// Along the ring.
    pub ring: f64,
    /// Square to the ring.
    pub cantilever: f64,
    /// The greater principal stress.
    pub max: f64,
    /// The lesser principal stress.
    pub min: f64,
    /// The angle in degrees by which the greater one rises toward the right.
    pub direction: f64,
}

impl ResultRow for DamSection {
    const HEADS: &'static str = "elevation [m], at, radial [mm], \
        sigma_ring_water sigma_cantilever_water sigma_max_water sigma_min_water \
        sigma_ring_air sigma_cantilever_air sigma_max_air sigma_min_air [stress]";
    const PLACE_COLUMNS: usize = 2;
    #[rustfmt::skip]
    const BOUNDED: &'static [&'static str] = &[
        "sigma_ring_water", "sigma_cantilever_water", "sigma_max_water", "sigma_min_water",
        "sigma_ring_air", "sigma_cantilever_air", "sigma_max_air", "sigma_min_air",
    ];

    fn cells(&self) -> Vec<Cell> {
        let stresses =
            [self.water, self.air].into_iter().flat_map(|face| [face.ring, face.cantilever, face.max, face.min]);
        [self.elevation, self.at, self.radial]
            .into_iter()
            .chain(stresses)
            .map(|number| Cell::Number(number + 0.0))
            .collect()
    }
}

impl DamCase {
    pub(super) fn section(&self, shell: &Shell, state: &State, at: f64, elevation: f64) -> DamSection {
        let fibre = shell.at(state, at, elevation);
        let [water, air] = fibre.faces.map(|stress: FaceStress| {
            let [max, min] = stress.principal().map(|principal| self.stress(principal));
            let (ring, cantilever) = (self.stress(stress.ring), self.stress(stress.cantilever));
            DamStresses { ring, cantilever, max, min, direction: stress.direction().to_degrees() }
        });
        DamSection { elevation, at, radial: MILLI * fibre.radial, water, air }
    }

    /// The rows of the table `faces`.
    pub(super) fn sections(&self, shell: &Shell, state: &State) -> Vec<DamSection> {
        let places = self.levels.iter().flat_map(|level| self.places.iter().map(|&at| (at, level.elevation)));
        places.map(|(at, elevation)| self.section(shell, state, at, elevation)).collect()
    }
}
