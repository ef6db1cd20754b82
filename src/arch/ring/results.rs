//! Forces, stresses and movements of a solved ring, in the signs of Kettner 1959, eqs. 14–17.

use super::{Loaded, Section};
use crate::arch::{Matrix, Plane, Side, Solution, Vector};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Forces {
    pub(crate) section: Section,
    /// Positive when it compresses the water face.
    pub(crate) moment: f64,
    /// Compression is positive.
    pub(crate) normal: f64,
    /// dM/ds toward the springing, so that a symmetric load gives both halves the same.
    pub(crate) shear: f64,
}

impl Forces {
    /// N/d ± 6M/d² at the water face and the air face; compression is positive.
    pub(crate) fn stresses(&self) -> [f64; 2] {
        let d = self.section.thickness;
        [1.0, -1.0].map(|sign| self.normal / d + sign * 6.0 * self.moment / (d * d))
    }

    /// How far upstream of the axis the line of thrust cuts the section. Not finite if N = 0.
    pub(crate) fn eccentricity(&self) -> f64 {
        self.moment / self.normal
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Movement {
    /// It is positive anticlockwise, seen with upstream at the top.
    pub(crate) rotation: f64,
    /// It is positive upstream.
    pub(crate) radial: f64,
    /// It is positive toward the right.
    pub(crate) tangential: f64,
}

/// The wrenches of X₁, X₂ and X₃ = 1 on the half at `side`, as columns: M, N and Q at the crown.
pub(crate) fn crown_redundants(side: Side) -> Matrix {
    Matrix::from_diagonal(&Vector::new(-1.0, 1.0, side.sign()))
}

impl Solution<'_, Loaded<'_>> {
    /// The forces at `t`, just to `side` of any single load there.
    pub(crate) fn ring_forces(&self, t: f64, side: Side) -> Forces {
        let section = self.loading.ring.section(t);
        let forces = self.forces(&section.centre, side);
        Forces { section, moment: forces[0], normal: forces[1], shear: Side::of(t).sign() * forces[2] }
    }

    /// The movement at each of the rising `places`, which must be edges of the frame's panels.
    pub(crate) fn ring_movements(&self, places: &[f64]) -> Vec<Movement> {
        let movement = |(&t, twist): (&f64, Vector)| {
            let at = self.loading.ring.section(t).centre;
            let moved = Plane::In.movement(at.x, at.y, twist) + Vector::new(0.0, at.x, at.y) * self.loading.heat;
            Movement {
                rotation: moved[0],
                radial: moved[2] * at.cos - moved[1] * at.sin,
                tangential: moved[1] * at.cos + moved[2] * at.sin,
            }
        };
        places.iter().zip(self.twists(places.iter().copied())).map(movement).collect()
    }
}
