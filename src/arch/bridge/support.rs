//! Elastic abutments: Gaber 1914, section 1.III.6.

use super::Theory;
use super::section::Slice;
use crate::arch::{Matrix, Panels, Plane, Rule, Side, Vector};

/// What carries a springing. The default is rigid.
#[derive(Clone, Debug, Default)]
pub(crate) struct Support {
    pub(crate) block: Option<Block>,
    /// The rotation per M, and the movements per N and per Q, of the ground under the block. They
    /// act in the plane of the arch only.
    pub(crate) ground: Vector,
}

/// A straight, tapered bar that continues the axis.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub(crate) length: f64,
    /// The depth of its section at the springing and at the base.
    pub(crate) depths: [f64; 2],
    pub(crate) width: f64,
    pub(crate) modulus: f64,
}

impl Support {
    /// The movements of the springing section per its forces. The diagonal is Gaber's eqs. 15 and
    /// 16, corrected; the rest is the rotation from Q and the sway from M, which he omits.
    pub(crate) fn compliance(&self, plane: Plane, theory: Theory, side: Side) -> Matrix {
        let seen_from_springing = |distance: f64, compliance: Matrix| {
            let mut carried = Matrix::identity();
            carried[if plane == Plane::In { (0, 2) } else { (2, 0) }] = side.sign() * distance;
            carried.tr_mul(&(compliance * carried))
        };
        let ground = self.ground_compliance(plane);
        let Some(block) = &self.block else { return ground };
        let piece = |(t, dt): (f64, f64)| {
            let share = (1.0 + t) / 2.0;
            let slice = block.slice(share);
            seen_from_springing(share * block.length, slice.compliance(plane, theory, 0.0)) * (block.length * dt / 2.0)
        };
        block.panels().nodes(Rule::Gauss).map(piece).sum::<Matrix>() + seen_from_springing(block.length, ground)
    }

    pub(super) fn ground_compliance(&self, plane: Plane) -> Matrix {
        if plane == Plane::In { Matrix::from_diagonal(&self.ground) } else { Matrix::zeros() }
    }
}

impl Block {
    /// The section at this share of the way from the springing to the base.
    pub(super) fn slice(&self, share: f64) -> Slice {
        let [top, base] = self.depths;
        Slice::rectangle(top + share * (base - top), self.width, [1.0 / self.modulus; 2])
    }

    /// The panels from the springing at t = −1 to the base at 1. The depth at most doubles on each.
    pub(super) fn panels(&self) -> Panels {
        let [top, base] = self.depths;
        let doubled = std::iter::successors(Some(2.0 * top.min(base)), |depth| Some(2.0 * depth));
        Panels::between(
            doubled.take_while(|&depth| depth < top.max(base)).map(|h| 2.0 * (h - top) / (base - top) - 1.0),
        )
    }
}
