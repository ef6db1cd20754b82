//! What a dam exerts on the rock, for the geologist.

use super::{DamCase, words};
use crate::arch::Side;
use crate::arch::dam::shell::{Shell, State, Support, Thrust};
use crate::case::cells::Cell;
use crate::case::combined::ResultRow;
use crate::case::words::{LEFT, RIGHT};

/// A part of the contact between a dam and the rock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DamContact {
    /// The left flank, seen from downstream.
    Left,
    /// The right flank.
    Right,
    /// What lies under the lowest ring.
    Foot,
    /// All three.
    Whole,
}

/// What acts on a stretch of the rock, in the units of the case. Vectors are x to the right, y upstream and z up.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DamThrust {
    /// Where it lies.
    pub contact: DamContact,
    /// The level whose stretch of a flank it is, halfway to the next levels. `None` for all of the `contact`.
    pub elevation: Option<f64>,
    /// The length of the stretch, in m.
    pub length: f64,
    /// The force on the rock.
    pub force: [f64; 3],
    /// The moment about the point with x = y = 0 at the elevation of the foot.
    pub moment: [f64; 3],
    /// The point of the force's line of action that is nearest to the middle of the stretch. Its z is an elevation.
    pub point: [f64; 3],
}

impl DamThrust {
    /// The size of the force.
    pub fn resultant(&self) -> f64 {
        self.force.iter().map(|part| part * part).sum::<f64>().sqrt()
    }

    /// The angle in degrees between the force in plan and the downstream direction, positive toward the right.
    pub fn azimuth(&self) -> f64 {
        libm::atan2(self.force[0], 0.0 - self.force[1]).to_degrees()
    }

    /// The angle in degrees by which the force points below the horizontal.
    pub fn dip(&self) -> f64 {
        libm::atan2(-self.force[2], libm::hypot(self.force[0], self.force[1])).to_degrees()
    }
}

impl ResultRow for DamThrust {
    const HEADS: &'static str =
        "flank, elevation length [m], F_x F_y F_z F [force], azimuth dip [°], x y z [m], M_x M_y M_z [moment]";
    const PLACE_COLUMNS: usize = 2;
    const BOUNDED: &'static [&'static str] = &["F_x", "F_y", "F_z", "F"];

    fn cells(&self) -> Vec<Cell> {
        let flank = match (self.contact, self.elevation) {
            (DamContact::Left, Some(_)) => LEFT,
            (DamContact::Right, Some(_)) => RIGHT,
            (DamContact::Left, None) => words::LEFT_TOTAL,
            (DamContact::Right, None) => words::RIGHT_TOTAL,
            (DamContact::Foot, _) => words::UNDER_FOOT,
            (DamContact::Whole, _) => words::TOTAL,
        };
        let direction = [self.resultant(), self.azimuth(), self.dip()];
        let numbers = [self.length].into_iter().chain([self.force, direction, self.point, self.moment].concat());
        let place = [Cell::words(flank), self.elevation.map_or(Cell::Empty, Cell::Number)];
        place.into_iter().chain(numbers.map(|number| Cell::Number(number + 0.0))).collect()
    }
}

impl DamCase {
    /// Each level of the left flank and of the right, then the foot, each whole flank, and the whole contact.
    pub(super) fn thrusts(&self, shell: &Shell, state: &State) -> Vec<DamThrust> {
        let (elevations, foot) = (&self.dam.body.elevations, self.dam.body.foot());
        let row = |contact: DamContact, elevation: Option<f64>, thrust: Thrust| {
            let point = thrust.point_of_action();
            let point = [point.x, point.y, point.z + foot];
            DamThrust {
                contact,
                elevation,
                length: thrust.length,
                force: thrust.force.into(),
                moment: thrust.moment.into(),
                point,
            }
        };
        let mut whole = shell.thrust(state, Support::Foot, -1.0..1.0);
        let (mut rows, mut totals) = (Vec::new(), vec![row(DamContact::Foot, None, whole)]);
        for side in Side::BOTH {
            let (contact, mut flank) = (side.pick(DamContact::Left, DamContact::Right), Thrust::default());
            for (level, &elevation) in elevations.iter().enumerate() {
                let [above, below] = [level.saturating_sub(1), (level + 1).min(elevations.len() - 1)]
                    .map(|next| elevation.midpoint(elevations[next]));
                let thrust = shell.thrust(state, Support::Flank(side), below..above);
                rows.push(row(contact, Some(elevation), thrust));
                flank += thrust;
            }
            totals.push(row(contact, None, flank));
            whole += flank;
        }
        rows.into_iter().chain(totals).chain([row(DamContact::Whole, None, whole)]).collect()
    }
}
