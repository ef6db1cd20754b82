//! The circular arch of constant section on rigid abutments, solved once for a point load anywhere on it.
//!
//! A load W at t strains the released bar only to one side of t. So the gap that it opens is the flexibility of that
//! stretch times W, and one running integral of the flexibility serves all loads: Gaber 1914, eqs. 8 and 12.

use std::sync::LazyLock;

use super::{Bridge, Force, LoadDirection, Reaction};
use crate::arch::frame::inverse;
use crate::arch::{AxisPoint, Matrix, Plane, Side, Station, Vector};
use crate::numeric::Gauss;

/// Six nodes on an eighth of a half circle integrate the flexibility to 1e-16.
const PANELS_IN_A_HALF: usize = 4;
static RULE: LazyLock<Gauss> = LazyLock::new(|| Gauss::new(6));

pub(crate) struct UniformCircle {
    bridge: Bridge,
    plane: Plane,
    compliance: Matrix,
    crown: AxisPoint,
    /// For each half, ∫ BᵀCB ds from its springing to the edge of each panel. The last edge is the crown.
    flexibilities: [[Matrix; PANELS_IN_A_HALF + 1]; 2],
    stiffness: Matrix,
}

/// What one force causes. The signs are those of [`State`](super::State).
pub(crate) struct Effects {
    /// The forces that the left abutment takes, with any load on the springing itself.
    pub(crate) at_left_abutment: Vector,
    /// The same as a reaction, for a force in the plane.
    pub(crate) left_reaction: Reaction,
    /// The forces just left of the crown.
    pub(crate) at_crown: Vector,
    /// The movement of the crown: downward, or for a transverse force in its direction.
    pub(crate) deflection: f64,
}

impl UniformCircle {
    /// `bridge` must be such an arch. The result is `None` if its equations are singular.
    pub(crate) fn new(bridge: Bridge, plane: Plane) -> Option<Self> {
        let crown = bridge.at(0.0);
        let compliance = bridge.compliance(plane, &crown);
        let flexibilities = Side::BOTH.map(|side| {
            let mut sums = [Matrix::zeros(); PANELS_IN_A_HALF + 1];
            for panel in 0..PANELS_IN_A_HALF {
                let stations = stations(&bridge, compliance, edge(side, panel), edge(side, panel + 1));
                sums[panel + 1] = sums[panel] + stations.map(|station| station.flexibility(plane)).sum::<Matrix>();
            }
            sums
        });
        let stiffness = inverse(&(flexibilities[0][PANELS_IN_A_HALF] + flexibilities[1][PANELS_IN_A_HALF])).ok()?;
        Some(Self { bridge, plane, compliance, crown, flexibilities, stiffness })
    }

    /// The t of the place at this share of the span, from the left.
    pub(crate) fn t_at(&self, share: f64) -> f64 {
        if share <= 0.0 || share >= 1.0 {
            return if share <= 0.0 { -1.0 } else { 1.0 };
        }
        let springing = self.bridge.springing(Side::Right);
        let sine = (2.0 * share - 1.0) * springing.sin.abs();
        // This form of the cosine keeps its digits beside the springing of a half circle.
        let squared_cosine =
            springing.cos * springing.cos + 4.0 * share * (1.0 - share) * springing.sin * springing.sin;
        let half_angle = springing.speed * springing.curvature;
        (libm::atan2(sine, squared_cosine.sqrt()) / half_angle).clamp(-1.0, 1.0)
    }

    /// A force at the crown counts as just right of it.
    pub(crate) fn effects(&self, force: &Force) -> Effects {
        let load = self.bridge.wrench_of(force);
        let gap = self.gap(force.t, load);
        let left_half = &self.flexibilities[0][PANELS_IN_A_HALF];
        // The bar is released at the far springing, so a force on the near one leaves it exactly unstrained.
        let (at_springing, at_crown, crown_twist) = if force.t < 0.0 {
            let beyond = self.stiffness * gap;
            (beyond - load, beyond, gap - left_half * beyond)
        } else {
            let before = -(self.stiffness * gap);
            (before, before, -(left_half * before))
        };
        let along = if self.plane == Plane::In { LoadDirection::Vertical } else { LoadDirection::Transverse };
        Effects {
            at_left_abutment: self.forces(self.bridge.springing(Side::Left), at_springing),
            left_reaction: self.bridge.reaction_of(Side::Left, at_springing),
            at_crown: self.forces(&self.crown, at_crown),
            deflection: self.plane.movement(self.crown.x, self.crown.y, crown_twist).dot(&along.unit()),
        }
    }

    /// ∫ BᵀCB ds · `load`, between `t` and the nearer springing.
    fn gap(&self, t: f64, load: Vector) -> Vector {
        let side = if t < 0.0 { Side::Left } else { Side::Right };
        let whole_panels = (((1.0 - t.abs()) * PANELS_IN_A_HALF as f64) as usize).min(PANELS_IN_A_HALF);
        let mut gap = self.flexibilities[side.index()][whole_panels] * load;
        for station in stations(&self.bridge, self.compliance, edge(side, whole_panels), t) {
            let b = self.plane.equilibrium(&station.point);
            gap += b.tr_mul(&(self.compliance * (b * load))) * station.length;
        }
        gap
    }

    fn forces(&self, point: &AxisPoint, wrench: Vector) -> Vector {
        super::state::with_gabers_signs(self.plane, self.plane.equilibrium(point) * wrench)
    }
}

/// The t at which so many panels end, counted from a springing.
fn edge(side: Side, panels: usize) -> f64 {
    side.sign() * (1.0 - panels as f64 / PANELS_IN_A_HALF as f64)
}

fn stations(bridge: &Bridge, compliance: Matrix, from: f64, to: f64) -> impl Iterator<Item = Station> {
    RULE.over(from, to).map(move |(t, dt)| Station::new(bridge.at(t), dt.abs(), compliance))
}
