//! The clamped bar with three redundants, by virtual work: Kettner 1959, eqs. 1–22.
//!
//! The wrench through a section is X + W₀, where X holds the redundants and W₀ the loads. With
//! the equilibrium matrix B and the compliance C, the strains are e = C·B·(X + W₀) + e₀, and the
//! bar fits its abutments when ∫ Bᵀe ds is the settlement of the left less that of the right.
//! An elastic abutment enters as one more station, of unit length.

use super::{AxisPoint, Matrix, Plane, Side, Vector};
use crate::error::{Error, Result};

/// A quadrature node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub(crate) point: AxisPoint,
    /// The length ds that it stands for.
    pub(crate) length: f64,
    /// Strains per section forces. It need be neither diagonal nor symmetric.
    pub(crate) compliance: Matrix,
}

impl Station {
    /// The station at `point` that stands for `dt`.
    #[inline]
    pub(crate) fn new(point: AxisPoint, dt: f64, compliance: Matrix) -> Self {
        Self { point, length: point.speed * dt, compliance }
    }

    /// BᵀCB ds.
    #[inline]
    pub(crate) fn flexibility(&self, plane: Plane) -> Matrix {
        let b = plane.equilibrium(&self.point);
        b.tr_mul(&(self.compliance * b)) * self.length
    }

    /// An abutment whose movements are `compliance` times the forces of the springing section.
    /// Zero is a rigid one.
    pub(crate) fn abutment(springing: AxisPoint, compliance: Matrix) -> Self {
        Self { point: springing, length: 1.0, compliance }
    }
}

/// A load case.
pub(crate) trait Loading {
    /// W₀: the wrench of the loads left of the section that lies just to `side` of `point`, plus
    /// any constant. Without a constant, the redundants are the reaction at the left springing.
    fn wrench(&self, _point: &AxisPoint, _side: Side) -> Vector {
        Vector::zeros()
    }

    /// The strains e₀ that need no force: temperature, shrinkage, creep.
    fn free_strain(&self, _point: &AxisPoint) -> Vector {
        Vector::zeros()
    }

    /// The twist that is imposed on an abutment.
    fn settlement(&self, _side: Side) -> Vector {
        Vector::zeros()
    }
}

/// Wrenches, each with the t at which it enters the bar. Each t should be the edge of a panel.
#[derive(Clone, Debug, Default)]
pub(crate) struct PointLoads(pub(crate) Vec<(f64, Vector)>);

impl Loading for PointLoads {
    fn wrench(&self, point: &AxisPoint, side: Side) -> Vector {
        let is_passed = |t: f64| side.pick(t < point.t, t <= point.t);
        self.0.iter().filter(|(t, _)| is_passed(*t)).map(|(_, wrench)| wrench).sum()
    }
}

/// A bar between two abutments, factorised once for any number of load cases.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    plane: Plane,
    stations: Vec<Station>,
    abutments: [Station; 2],
    flexibility: Matrix,
    stiffness: Matrix,
}

impl Frame {
    /// `stations` run from left to right; `abutments` are the left and the right one.
    ///
    /// # Errors
    /// If the flexibility is singular, or so nearly that fewer than four digits would be right.
    pub(crate) fn new(plane: Plane, stations: Vec<Station>, abutments: [Station; 2]) -> Result<Self> {
        let flexibility: Matrix = stations.iter().chain(&abutments).map(|station| station.flexibility(plane)).sum();
        let stiffness = inverse(&flexibility)?;
        Ok(Self { plane, stations, abutments, flexibility, stiffness })
    }

    pub(crate) fn stations(&self) -> &[Station] {
        &self.stations
    }

    /// ∫ BᵀCB ds with the abutments: the δ_ik of eqs. 1–6 and 12, for a wrench at the origin.
    pub(crate) fn flexibility(&self) -> &Matrix {
        &self.flexibility
    }

    /// The point at which a redundant moment causes no shift, for the in-plane problem.
    pub(crate) fn elastic_centre(&self) -> (f64, f64) {
        let twist = self.flexibility.column(0);
        (-twist[2] / twist[0], twist[1] / twist[0])
    }

    /// The load terms δ_i0 of eqs. 7–9: the gap that `loading` opens while the redundants are zero.
    pub(crate) fn gap(&self, loading: &impl Loading) -> Vector {
        let released = Solution { frame: self, loading, redundants: Vector::zeros() };
        released.twist(1.0) - released.abutment_twist(Side::Right)
    }

    /// Solves eq. 13.
    pub(crate) fn solve<'a, L: Loading>(&'a self, loading: &'a L) -> Solution<'a, L> {
        Solution { frame: self, loading, redundants: self.stiffness * self.gap(loading) }
    }
}

/// The matrix is scaled to a unit diagonal first, since the redundants differ in dimension.
pub(super) fn inverse(matrix: &Matrix) -> Result<Matrix> {
    const WORST_CONDITION: f64 = 1e12;
    let scale = Matrix::from_diagonal(&matrix.diagonal().map(|entry| 1.0 / entry.abs().sqrt()));
    let is_sound = |inverse: &Matrix| inverse.iter().all(|entry| entry.abs() < WORST_CONDITION);
    let inverse = (scale * matrix * scale).lu().try_inverse().filter(is_sound);
    Ok(scale * inverse.ok_or_else(|| Error::input("the equations of elasticity are singular"))? * scale)
}

/// A frame under one load case.
pub(crate) struct Solution<'a, L> {
    pub(crate) frame: &'a Frame,
    pub(crate) loading: &'a L,
    /// X, as a wrench.
    pub(crate) redundants: Vector,
}

impl<L: Loading> Solution<'_, L> {
    /// The wrench through the section just to `side` of `point`.
    pub(crate) fn wrench(&self, point: &AxisPoint, side: Side) -> Vector {
        self.redundants + self.loading.wrench(point, side)
    }

    /// The forces of the section just to `side` of `point`: eq. 14.
    pub(crate) fn forces(&self, point: &AxisPoint, side: Side) -> Vector {
        self.frame.plane.equilibrium(point) * self.wrench(point, side)
    }

    /// The movement of `point`, in a twist's components: eqs. 15–17. Its t should be the edge of a panel.
    pub(crate) fn movement(&self, point: &AxisPoint) -> Vector {
        self.frame.plane.movement(point.x, point.y, self.twist(point.t))
    }

    /// The twist of the section at `t`, which should be the edge of a panel.
    pub(crate) fn twist(&self, t: f64) -> Vector {
        let passed = self.frame.stations.iter().take_while(|station| station.point.t < t);
        self.abutment_twist(Side::Left) - passed.map(|station| self.deformation(station)).sum::<Vector>()
    }

    /// [`Self::twist`] at each of the rising `places`, in one sweep.
    pub(crate) fn twists(&self, places: impl IntoIterator<Item = f64>) -> Vec<Vector> {
        let mut stations = self.frame.stations.iter().peekable();
        let mut twist = self.abutment_twist(Side::Left);
        let advance = |t: f64| {
            while let Some(station) = stations.next_if(|station| station.point.t < t) {
                twist -= self.deformation(station);
            }
            twist
        };
        places.into_iter().map(advance).collect()
    }

    /// The twist of a springing section.
    pub(crate) fn abutment_twist(&self, side: Side) -> Vector {
        let Station { point, compliance, .. } = &self.frame.abutments[side.index()];
        let yielding = self.frame.plane.equilibrium(point).tr_mul(&(compliance * self.forces(point, side)));
        self.loading.settlement(side) + yielding * side.sign()
    }

    /// Bᵀe ds: the twist of the left end of `station` against its right end.
    #[inline]
    pub(crate) fn deformation(&self, station: &Station) -> Vector {
        let b = self.frame.plane.equilibrium(&station.point);
        let forces = b * self.wrench(&station.point, Side::Left);
        b.tr_mul(&(station.compliance * forces + self.loading.free_strain(&station.point))) * station.length
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arch::{Axis, Curve, Panels, Piece, Rule};

    /// A straight beam of length 4 with unit stiffnesses and a unit load at t = −0.5.
    fn beam(plane: Plane, compliance: Vector, load: Vector) -> (Axis, Frame, PointLoads) {
        let axis = Axis::symmetric(Curve::Pieces(vec![Piece::straight(2.0)]));
        let panels = Panels::refined(&axis, [-0.5], |_| 1.0);
        let station = |(t, dt)| Station::new(axis.at(t), dt, Matrix::from_diagonal(&compliance));
        let stations = panels.nodes(Rule::Gauss).map(station).collect();
        let abutments = Side::BOTH.map(|side| Station::abutment(axis.springing(side), Matrix::zeros()));
        let frame = Frame::new(plane, stations, abutments).unwrap();
        (axis, frame, PointLoads(vec![(-0.5, plane.wrench(-1.0, 0.0, load))]))
    }

    // For a = 1, b = 3, l = 4: M = −ab²/l², A = b²(3a + b)/l³ and w = a³b³/3l³.
    const CLAMPED_BEAM: [f64; 3] = [-9.0 / 16.0, 54.0 / 64.0, 27.0 / 192.0];

    #[test]
    fn a_clamped_beam_has_its_textbook_values() {
        let (axis, frame, load) = beam(Plane::In, Vector::new(1.0, 1.0, 0.0), Vector::new(0.0, 0.0, -1.0));
        let solution = frame.solve(&load);
        let forces = solution.forces(&axis.at(-1.0), Side::Left);
        let found = Vector::new(forces[0], forces[2], -solution.movement(&axis.at(-0.5))[2]);
        assert!((found - Vector::from(CLAMPED_BEAM)).amax() < 1e-14, "{found}");
    }

    #[test]
    fn so_it_has_when_loaded_out_of_its_plane() {
        let (axis, frame, load) = beam(Plane::Out, Vector::new(0.0, 1.0, 1.0), Vector::new(-1.0, 0.0, 0.0));
        let solution = frame.solve(&load);
        let forces = solution.forces(&axis.at(-1.0), Side::Left);
        let found = Vector::new(forces[2], forces[0], -solution.movement(&axis.at(-0.5))[0]);
        assert!((found - Vector::from(CLAMPED_BEAM)).amax() < 1e-14, "{found}");
    }
}
