//! Water on the upstream face of a ring, and its reductions to a circular axis.

use super::{Face, Ring, Section};
use crate::arch::{Side, Vector};
use crate::numeric::Angle;

/// The approximations of Kettner 1959 for a ring whose faces are not concentric.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reduction {
    /// Radial, in the ratio of the lengths of face and axis: eq. 60.
    ArcLength,
    /// Radial, p′ = p (1 + d_m/2r): eq. 63.
    MeanThickness,
    /// With a tangential and a twisting part: eqs. 89–97.
    Rolin,
}

/// The circle through the water face's points at the crown and a springing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FaceCircle {
    /// φ_KW, eq. 61.
    pub(crate) angle: Angle,
    /// r_W, eq. 62; infinite for a straight face.
    pub(crate) radius: f64,
    /// r_W · φ_KW.
    pub(crate) length: f64,
}

impl Ring {
    /// G: between two sections, a unit pressure on the water face has the wrench G(right) − G(left).
    #[inline]
    pub(super) fn pressure_potential(&self, section: &Section) -> Vector {
        let (centre, half, half_crown) = (section.centre, section.thickness / 2.0, self.thickness[0].crown / 2.0);
        let x = centre.x - half * centre.sin;
        // Above the crown's face point, in terms that all vanish there.
        let rise = centre.y + (half - half_crown) - half * centre.versine();
        Vector::new(-(x * x + rise * (rise + 2.0 * half_crown)) / 2.0, rise, -x)
    }

    pub(crate) fn face_circle(&self, side: Side) -> FaceCircle {
        let [crown, springing] = [0.0, side.sign()].map(|t| self.section(t).face(Face::Water));
        let width = springing.x.abs();
        let angle = Angle::from_radians(2.0 * libm::atan2(crown.y - springing.y, width));
        let radius = width / angle.sin();
        FaceCircle { angle, radius, length: if radius.is_finite() { radius * angle.radians() } else { width } }
    }

    /// Per unit of pressure and of the axis's length: the radial load p′/p, and the factor on
    /// sin φ of the tangential load toward the springing (Z₂/pr of eq. 89b).
    pub(crate) fn reduced_water(&self, side: Side, reduction: Reduction) -> (f64, f64) {
        let springing = self.axis.springing(side);
        if reduction == Reduction::MeanThickness {
            let mean = self.mean_thickness(side.sign().min(0.0), side.sign().max(0.0));
            return (1.0 + mean * springing.curvature / 2.0, 0.0);
        }
        let face = self.face_circle(side);
        let radial = face.length / self.lengths().half(side);
        let lean = Angle::from_degrees(springing.angle().degrees() - face.angle.degrees()).sin() / springing.sin.abs();
        (radial, if reduction == Reduction::Rolin { radial * lean } else { 0.0 })
    }
}
