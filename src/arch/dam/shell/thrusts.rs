//! What a dam exerts on the rock.

use std::ops::{AddAssign, Mul, Range};

use super::basis::{DEGREE, NODES};
use super::mesh::weighted;
use super::rock::{Bearing, Support};
use super::weight::{drift, width};
use super::{Shell, State};
use crate::arch::Vector;

/// What acts on a stretch of the contact, reduced to the origin: the point with x = y = 0 at the elevation of the foot.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Thrust {
    pub(crate) force: Vector,
    pub(crate) moment: Vector,
    pub(crate) length: f64,
    /// The integral of the contact's centre line over its length, from the origin.
    first_moment: Vector,
}

impl AddAssign for Thrust {
    fn add_assign(&mut self, other: Self) {
        self.force += other.force;
        self.moment += other.moment;
        self.length += other.length;
        self.first_moment += other.first_moment;
    }
}

impl Mul<f64> for Thrust {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        let [force, moment, first_moment] = [self.force, self.moment, self.first_moment].map(|part| part * factor);
        Self { force, moment, length: self.length * factor, first_moment }
    }
}

impl Thrust {
    /// The point of the line of action that is nearest to the middle of the stretch, from the origin. Without a force it
    /// is that middle.
    pub(crate) fn point_of_action(&self) -> Vector {
        let (force, middle) = (self.force, self.first_moment / self.length);
        let shift = force.cross(&(self.moment - middle.cross(&force))) / force.norm_squared();
        if shift.iter().all(|part| part.is_finite()) { middle + shift } else { middle }
    }
}

impl Shell {
    /// The thrust on a `range` of elevations of a flank, or of places of the foot.
    pub(crate) fn thrust(&self, state: &State, support: Support, range: Range<f64>) -> Thrust {
        let (division, mut sum) = (support.division(&self.mesh), Thrust::default());
        let first = self.bearings.iter().position(|bearing| bearing.support == support).unwrap_or_default();
        for (_, weights, extent) in division.points_within(range) {
            let element = weights.first / DEGREE;
            let rates: [Thrust; NODES] =
                std::array::from_fn(|own| self.thrust_rate(state, &self.bearings[first + element * NODES + own]));
            sum += weighted(&weights.values, &rates) * extent;
        }
        sum
    }

    /// Per elevation or place.
    fn thrust_rate(&self, state: &State, bearing: &Bearing) -> Thrust {
        let (fibre, length) = (bearing.contact.fibre, bearing.contact.rate.centre.norm());
        let arm = fibre.centre - Vector::z() * self.mesh.elevations.ends()[0];
        let [mean, tilt, ..] = (bearing.force(&state.movements[bearing.node]) * (1.0 / bearing.extent)).0;
        let (mut force, mut moment) = (mean, arm.cross(&mean) + fibre.half.cross(&tilt));
        if state.loads.weight_on_cantilevers != 0.0 {
            // The width of the cantilevers that end on it.
            let ending = match bearing.support {
                Support::Flank(side) => -side.sign() * drift(&bearing.geometry),
                Support::Foot => 1.0,
            };
            let burden = self.cantilevers().burdens[bearing.node]
                * (state.loads.weight_on_cantilevers * ending * width(&bearing.geometry));
            force += Vector::z() * -burden.z;
            moment += Vector::new(-burden.y, burden.x, 0.0);
        }
        Thrust { force, moment, length, first_moment: arm * length }
    }
}
