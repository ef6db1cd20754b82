//! Equilibrium and small movements of a rigid body, in the plane of the arch and out of it.
//!
//! A *wrench* is a system of forces reduced to the origin. A *twist* is a rigid movement
//! described at the origin; their dot product is the work. Both follow the right-hand rule, with
//! z toward the viewer.
//!
//! | plane | wrench | twist | section forces | strains |
//! |---|---|---|---|---|
//! | in | M_z, F_x, F_y | ω_z, u_x, u_y | M, N, V | curvature, shortening, shear |
//! | out | F_z, M_x, M_y | u_z, ω_x, ω_y | F_z, M·tangent, M·normal | shear, twisting, curvature |
//!
//! Section forces are what the part left of a section exerts on the part right of it. M is
//! positive when it compresses the outer face (sagging), N in compression, and V = dM/ds.

use super::AxisPoint;

pub(crate) type Vector = nalgebra::Vector3<f64>;
pub(crate) type Matrix = nalgebra::Matrix3<f64>;

/// The shear strain per Q/EF in the rings and the cantilever of a dam: Kettner 1959, assumption 6.
pub(crate) const SHEAR_FACTOR: f64 = 3.0;

/// The two problems of a plane arch, each with three redundants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plane {
    In,
    Out,
}

impl Plane {
    /// The matrix B that turns a wrench into the forces of the section at `point`: Kettner 1959, eq. 14.
    #[inline]
    pub(crate) fn equilibrium(self, point: &AxisPoint) -> Matrix {
        let &AxisPoint { x, y, cos, sin, .. } = point;
        match self {
            Self::In => Matrix::new(-1.0, -y, x, 0.0, cos, sin, 0.0, -sin, cos),
            Self::Out => Matrix::new(1.0, 0.0, 0.0, x * sin - y * cos, cos, sin, x * cos + y * sin, -sin, cos),
        }
    }

    /// The wrench of `load`, which has a wrench's components but acts at (x, y).
    pub(crate) fn wrench(self, x: f64, y: f64, load: Vector) -> Vector {
        match self {
            Self::In => Vector::new(load[0] + x * load[2] - y * load[1], load[1], load[2]),
            Self::Out => Vector::new(load[0], load[1] + y * load[0], load[2] - x * load[0]),
        }
    }

    /// What `twist` does to the point (x, y), in a twist's components.
    pub(crate) fn movement(self, x: f64, y: f64, twist: Vector) -> Vector {
        match self {
            Self::In => Vector::new(twist[0], twist[1] - y * twist[0], twist[2] + x * twist[0]),
            Self::Out => Vector::new(twist[0] + y * twist[1] - x * twist[2], twist[1], twist[2]),
        }
    }

    /// The twist that gives the point (x, y) this `movement`.
    pub(crate) fn twist(self, x: f64, y: f64, movement: Vector) -> Vector {
        self.movement(-x, -y, movement)
    }
}

/// The in-plane compliance of a straight bar: 1/EJ, 1/EF and 3/EF (Kettner 1959, assumption 6).
pub(crate) fn bar_compliance(modulus: f64, area: f64, inertia: f64) -> Matrix {
    let axial = 1.0 / (modulus * area);
    Matrix::from_diagonal(&Vector::new(1.0 / (modulus * inertia), axial, SHEAR_FACTOR * axial))
}
