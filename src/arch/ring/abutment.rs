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

    /// ε₁₁, ε₂₂, ε₃₃ and ε₁₃ under a springing of thickness `d`.
    pub(crate) fn yielding(&self, d: f64) -> [f64; 4] {
        let [k1, k2, k3, k4, k5] = self.k;
        let (sin, cos) = (self.slope.sin(), self.slope.cos());
        let blend = |upright: f64, flat: f64| (upright * cos * cos + flat * sin * sin) * cos;
        [blend(k1, k4) / (d * d), blend(k2, k3), k3 * cos, k5 * cos * cos / d].map(|factor| factor * self.softness)
    }

    /// ε₁₁, ε₂₂ and ε₃₃ of an abutment that [is upright](Self::is_upright): eqs. 40a–42a.
    pub(super) fn upright_yielding(&self, d: f64) -> [f64; 3] {
        [self.softness * self.k[0] / (d * d), self.softness * self.k[1], self.softness * self.k[2]]
    }

    /// The movements per M, N and V. Kettner's Q is −V on the left, which turns the sign of ε₁₃ there.
    pub(super) fn compliance(&self, d: f64, side: Side) -> Matrix {
        let [turn, push, shear, coupling] = self.yielding(d);
        let coupling = side.sign() * coupling;
        Matrix::new(turn, 0.0, coupling, 0.0, push, 0.0, coupling, 0.0, shear)
    }
}
