//! The crown of a symmetric ring under a symmetric load neither turns nor moves sideways: Kettner 1959, eqs. 20–22.

/// How far the free crown of one half turns and slides under a unit moment, a unit thrust and the load.
#[derive(Clone, Copy)]
pub(super) struct CrownEquations {
    /// δ₁₁.
    pub(super) turn_by_moment: f64,
    /// δ₁₂, which is also the slide under the moment.
    pub(super) turn_by_thrust: f64,
    /// δ₂₂.
    pub(super) slide_by_thrust: f64,
    /// δ₁₀.
    pub(super) turn_by_load: f64,
    /// δ₂₀.
    pub(super) slide_by_load: f64,
}

/// The forces that hold the crown, in the senses of the unit forces.
#[derive(Clone, Copy)]
pub(super) struct Redundants {
    pub(super) moment: f64,
    pub(super) thrust: f64,
}

impl CrownEquations {
    pub(super) fn solve(self) -> Redundants {
        // The elastic centre parts the two equations: eq. 22.
        let centre = self.turn_by_thrust / self.turn_by_moment;
        let thrust =
            (centre * self.turn_by_load - self.slide_by_load) / (self.slide_by_thrust - centre * self.turn_by_thrust);
        Redundants { moment: -self.turn_by_load / self.turn_by_moment - centre * thrust, thrust }
    }
}

/// The forces at the crown and the springing of such a ring, in the signs of [`Forces`](super::Forces).
#[derive(Clone, Copy, Default)]
pub(crate) struct EndForces {
    pub(crate) crown_moment: f64,
    pub(crate) crown_normal: f64,
    pub(crate) moment: f64,
    pub(crate) normal: f64,
    pub(crate) shear: f64,
}

impl EndForces {
    /// In the order of the fields, which is that of the tables.
    pub(crate) fn values(self) -> [f64; 5] {
        [self.crown_moment, self.crown_normal, self.moment, self.normal, self.shear]
    }
}
