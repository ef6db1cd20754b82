//! Vogt's elastic abutment: Kettner 1959, eqs. 40–43.

use crate::arch::{Matrix, Side};
use crate::numeric::Angle;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Abutment {
    /// 1/E_F of the rock; zero for a rigid abutment.
    pub(crate) softness: f64,
    /// Vogt's coefficients k₁ to k₅.
    pub(crate) k: [f64; 5],
    /// β, between the abutment's face and the vertical.
    pub(crate) slope: Angle,
}

/// How far the rock yields under the forces of a springing.
#[derive(Clone, Copy)]
pub(crate) struct Yielding {
    /// ε₁₁, under M.
    pub(crate) turn: f64,
    /// ε₂₂, under N.
    pub(crate) push: f64,
    /// ε₃₃, under Q.
    pub(crate) shear: f64,
    /// ε₁₃, by which M also shears it and Q turns it.
    pub(crate) coupling: f64,
}

impl Abutment {
    /// The k₁ to k₃ of Lieurance's tables, for rock with ν = 0.2.
    pub(crate) const LIEURANCE: [f64; 3] = [5.075, 1.556, 1.785];

    /// An upright abutment without ε₁₃: eqs. 40a–42a.
    pub(crate) fn upright(softness: f64, [k1, k2, k3]: [f64; 3]) -> Self {
        Self { softness, k: [k1, k2, k3, 0.0, 0.0], slope: Angle::from_degrees(0.0) }
    }

    pub(crate) fn is_upright(&self) -> bool {
        self.slope.degrees() == 0.0 && self.k[4] == 0.0
    }

    /// Under a springing of thickness `d`.
    pub(crate) fn yielding(&self, d: f64) -> Yielding {
        let [k1, k2, k3, k4, k5] = self.k;
        let (sin, cos) = (self.slope.sin(), self.slope.cos());
        let blend = |upright: f64, flat: f64| (upright * cos * cos + flat * sin * sin) * cos;
        let factors = [blend(k1, k4) / (d * d), blend(k2, k3), k3 * cos, k5 * cos * cos / d];
        let [turn, push, shear, coupling] = factors.map(|factor| factor * self.softness);
        Yielding { turn, push, shear, coupling }
    }

    /// The same for an abutment that [is upright](Self::is_upright): eqs. 40a–42a.
    pub(super) fn upright_yielding(&self, d: f64) -> Yielding {
        let [turn, push, shear, ..] = self.k.map(|k| self.softness * k);
        Yielding { turn: turn / (d * d), push, shear, coupling: 0.0 }
    }

    /// The movements per M, N and V. Kettner's Q is −V on the left, which turns the sign of ε₁₃ there.
    pub(super) fn compliance(&self, d: f64, side: Side) -> Matrix {
        let Yielding { turn, push, shear, coupling } = self.yielding(d);
        let coupling = side.sign() * coupling;
        Matrix::new(turn, 0.0, coupling, 0.0, push, 0.0, coupling, 0.0, shear)
    }
}
