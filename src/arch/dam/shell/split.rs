//! The part of the pressure that a ring carries at the crown.

use super::{Shell, State};

/// The mean is taken over this share of each half.
const REACH: f64 = 0.25;

impl Shell {
    /// N/r − M″ of the ring at an elevation, per length of its water face.
    ///
    /// It is a mean around the crown under the weight ψ = (1 − s²)³, so that M″·ψ can be integrated as M·ψ″.
    pub(crate) fn ring_pressure(&self, state: &State, elevation: f64) -> f64 {
        let speeds = [-REACH, REACH].map(|place| self.mesh.geometry_at(place / 2.0, elevation).along.centre.norm());
        let reach = REACH * speeds[0].min(speeds[1]);
        let (mut carried, mut length) = (0.0, 0.0);
        for (speed, sign) in speeds.into_iter().zip([-1.0, 1.0]) {
            let end = sign * reach / speed;
            for (place, _, width) in self.mesh.places.points_within(end.min(0.0)..end.max(0.0)) {
                let (geometry, [water, air]) =
                    (self.mesh.geometry_at(place, elevation), self.at(state, place, elevation).faces);
                let (thickness, tangent) = (geometry.value.thickness(), geometry.along.centre.normalize());
                let normal = thickness * water.ring.midpoint(air.ring);
                let moment = thickness * thickness * (water.ring - air.ring) / 12.0;
                let turning = 2.0 * geometry.along.half.dot(&tangent) / thickness;
                let square = (place / end) * (place / end);
                let weight = (1.0 - square) * (1.0 - square) * (1.0 - square);
                let bend = 6.0 * (1.0 - square) * (5.0 * square - 1.0) / (reach * reach);
                carried += (normal * turning * weight - moment * bend * speed) * width;
                length += geometry.along.at(1.0).dot(&tangent) * weight * width;
            }
        }
        carried / length
    }
}
