//! The circular ring of constant thickness under the symmetric unit loads of the trial-load method: the subject of
//! Lieurance's and the Bureau of Reclamation's tables (Kettner 1959, section 3.1.1).
//!
//! Here r = 1 and E = 1. Every integral of virtual work depends on the angles alone, so the [`Integrals`] of one ring
//! serve every thickness and rock. Directions are those of the left half, and the right half mirrors it.

use super::abutment::Yielding;
use super::crown::{CrownEquations, EndForces, Redundants};
use super::{Abutment, Movement};
use crate::arch::SHEAR_FACTOR;
use crate::numeric::GAUSS_12;

/// The way that a load on the left half acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RingDirection {
    /// Downstream. A spread load acts on the water face.
    Radial,
    /// Along the axis, toward the crown.
    Tangential,
    /// Clockwise on the left half.
    Twisting,
}

/// How a load of 1 is spread from its start to the springing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Distribution {
    /// All of it acts at the start.
    Point,
    Uniform,
    /// From 0 at the start to 1 at the springing.
    Triangle,
}

/// A load on each half. It starts at an angle from the crown, in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct UnitLoad {
    pub(crate) direction: RingDirection,
    pub(crate) distribution: Distribution,
    pub(crate) start: f64,
}

/// What strains the ring.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    Load(UnitLoad),
    /// A uniform warming with α_t·t = 1.
    Heat,
    /// A warmer air face with α_t·Δt = 1.
    Gradient,
}

/// cos u, and its first four integrals from 0: sin u, 1 − cos u, u − sin u and u²/2 − 1 + cos u.
///
/// The last two come from their series, so none cancels at small u. They are right to 1e-15 for 0 ≤ u ≤ π/2.
fn cosine_integrals(u: f64) -> [f64; 5] {
    // The ratios of successive terms of the two series, without their factor −u².
    const RATIOS: [[f64; 2]; 9] = {
        let mut ratios = [[0.0; 2]; 9];
        let mut term = 0;
        while term < ratios.len() {
            let n = 2.0 * term as f64 + 4.0;
            ratios[term] = [1.0 / (n * (n + 1.0)), 1.0 / ((n + 1.0) * (n + 2.0))];
            term += 1;
        }
        ratios
    };
    let square = u * u;
    let (mut third, mut fourth) = (1.0, 1.0);
    for [of_third, of_fourth] in RATIOS.iter().rev() {
        third = 1.0 - square * of_third * third;
        fourth = 1.0 - square * of_fourth * fourth;
    }
    let (third, fourth) = (third * square * u / 6.0, fourth * square * square / 24.0);
    let versine = square / 2.0 - fourth;
    [1.0 - versine, u - third, versine, third, fourth]
}

impl UnitLoad {
    /// A pressure of 1 on the whole water face.
    pub(crate) const WATER: Self =
        Self { direction: RingDirection::Radial, distribution: Distribution::Uniform, start: 0.0 };

    fn point(direction: RingDirection, start: f64) -> Self {
        Self { direction, distribution: Distribution::Point, start }
    }

    /// M, N and Q at `angle`, in the half ring that is cut at the crown and clamped at `end`: Tabelle 2.
    fn forces(self, angle: f64, end: f64) -> [f64; 3] {
        let u = angle - self.start;
        // A uniform load is the integral of a point load, and a triangle that of a uniform load.
        let (order, power, scale) = match self.distribution {
            Distribution::Point => (0, 1.0, 1.0),
            Distribution::Uniform => (1, u, 1.0),
            Distribution::Triangle => (2, u * u / 2.0, 1.0 / (end - self.start)),
        };
        let integrals = cosine_integrals(u);
        let integral = |times: usize| integrals[order + times] * scale;
        match self.direction {
            RingDirection::Radial => [-integral(1), integral(1), -integral(0)],
            RingDirection::Tangential => [-integral(2), -integral(0), -integral(1)],
            RingDirection::Twisting => [-power * scale, 0.0, 0.0],
        }
    }
}

/// The work of a point load of 1 on the movements that a cause gives the cut ring, in parts that each go with one
/// power of the thickness.
#[derive(Clone, Copy, Debug, Default)]
struct VirtualWork {
    /// ∫ M m dφ.
    bending: f64,
    /// ∫ (N n + 3 Q q) dφ.
    stretching: f64,
    /// M m, N n and Q q at the springing.
    springing: [f64; 3],
    /// The part of a warming, which the thickness does not change.
    free: f64,
}

impl VirtualWork {
    fn new(probe: UnitLoad, cause: Cause, end: f64) -> Self {
        let integrated = || UnitLoad { distribution: Distribution::Uniform, ..probe }.forces(end, end);
        let load = match cause {
            Cause::Load(load) => load,
            Cause::Heat => return Self { free: -integrated()[1], ..Self::default() },
            // The free curvature is 1/d, so it goes with the same power as the stretching.
            Cause::Gradient => return Self { stretching: integrated()[0], ..Self::default() },
        };
        let products = |angle: f64| {
            let (real, unit) = (load.forces(angle, end), probe.forces(angle, end));
            [real[0] * unit[0], real[1] * unit[1], real[2] * unit[2]]
        };
        let mut work = Self { springing: products(end), ..Self::default() };
        for (angle, weight) in GAUSS_12.over(load.start.max(probe.start), end) {
            let [moments, normals, shears] = products(angle);
            work.bending += weight * moments;
            work.stretching += weight * (normals + SHEAR_FACTOR * shears);
        }
        work
    }

    /// The movement along the point load, for the thickness `d` and the upright `rock`.
    fn movement(&self, d: f64, rock: Yielding) -> f64 {
        let [moments, normals, shears] = self.springing;
        let yielding = rock.turn * moments + rock.push * normals + rock.shear * shears;
        (12.0 * self.bending / (d * d) + self.stretching) / d + yielding + self.free
    }
}

/// All that depends on the angles alone. The crown's redundants are a twisting and a tangential point load there.
#[derive(Clone, Debug)]
pub(crate) struct Integrals {
    end: f64,
    cause: Cause,
    /// The work along each redundant: under the two redundants, and under the cause.
    crown: [[VirtualWork; 3]; 2],
}

/// A plain ring of one thickness under one cause.
pub(crate) struct PlainRing<'a> {
    integrals: &'a Integrals,
    thickness: f64,
    rock: Yielding,
    /// The sizes of the two redundants and of the cause.
    sizes: [f64; 3],
    /// Rigid abutments cancel a uniform free curvature by a uniform moment alone, and nothing moves.
    is_at_rest: bool,
}

/// The integrals for the movements of one section.
#[derive(Clone, Debug)]
pub(crate) struct SectionIntegrals {
    is_crown: bool,
    /// The work along each [`RingDirection`] that was asked for: under the two redundants, and under the cause.
    works: [Option<[VirtualWork; 3]>; 3],
}

const REDUNDANTS: [RingDirection; 2] = [RingDirection::Twisting, RingDirection::Tangential];

/// The work of `probe` under each of the two redundants, and under `cause`.
fn works(probe: UnitLoad, cause: Cause, end: f64) -> [VirtualWork; 3] {
    let [moment, thrust] = REDUNDANTS.map(|direction| Cause::Load(UnitLoad::point(direction, 0.0)));
    [moment, thrust, cause].map(|cause| VirtualWork::new(probe, cause, end))
}

impl Integrals {
    /// The integrals for the half angle `end`, up to π/2. A load must start before it, unless it is a point load.
    pub(crate) fn new(end: f64, cause: Cause) -> Self {
        Self { end, cause, crown: REDUNDANTS.map(|direction| works(UnitLoad::point(direction, 0.0), cause, end)) }
    }

    /// The integrals for the section at `angle`. `wanted` picks among its radial, tangential and twisting movement.
    pub(crate) fn of_section(&self, angle: f64, wanted: [bool; 3]) -> SectionIntegrals {
        let directions = [RingDirection::Radial, RingDirection::Tangential, RingDirection::Twisting];
        let along = |index: usize| works(UnitLoad::point(directions[index], angle), self.cause, self.end);
        SectionIntegrals { is_crown: angle == 0.0, works: [0, 1, 2].map(|index| wanted[index].then(|| along(index))) }
    }

    /// Solves eqs. 20 and 21: the crown neither turns nor moves sideways. The abutment must be upright.
    pub(crate) fn solve(&self, thickness: f64, abutment: &Abutment) -> PlainRing<'_> {
        let rock = abutment.upright_yielding(thickness);
        // A spread radial load acts on the water face, which is longer than the axis.
        let size = match self.cause {
            Cause::Load(UnitLoad { direction: RingDirection::Radial, distribution, .. })
                if distribution != Distribution::Point =>
            {
                1.0 + thickness / 2.0
            }
            _ => 1.0,
        };
        let [[turn_by_moment, turn_by_thrust, turn_by_load], [_, slide_by_thrust, slide_by_load]] =
            self.crown.map(|row| row.map(|work| work.movement(thickness, rock)));
        let is_at_rest = self.cause == Cause::Gradient && abutment.softness == 0.0;
        let Redundants { moment, thrust } = if is_at_rest {
            Redundants { moment: -turn_by_load / turn_by_moment, thrust: 0.0 }
        } else {
            CrownEquations { turn_by_moment, turn_by_thrust, slide_by_thrust, turn_by_load, slide_by_load }.solve()
        };
        PlainRing { integrals: self, thickness, rock, sizes: [moment * size, thrust * size, size], is_at_rest }
    }
}

impl PlainRing<'_> {
    /// Point loads at the crown or the springing count as lying between them.
    pub(crate) fn forces(&self) -> EndForces {
        let (&Integrals { end, cause, .. }, [moment, thrust, size]) = (self.integrals, self.sizes);
        let by_thrust = UnitLoad::point(RingDirection::Tangential, 0.0).forces(end, end);
        let by_cause = if let Cause::Load(load) = cause { load.forces(end, end) } else { [0.0; 3] };
        let [m, normal, shear] = [0, 1, 2].map(|force| thrust * by_thrust[force] + size * by_cause[force]);
        EndForces { crown_moment: -moment, crown_normal: -thrust, moment: m - moment, normal, shear }
    }

    /// The movement of a section of the left half. What was not asked for is NaN.
    pub(crate) fn movement(&self, section: &SectionIntegrals) -> Movement {
        let along = |works: [VirtualWork; 3]| -> f64 {
            works.iter().zip(self.sizes).map(|(work, size)| size * work.movement(self.thickness, self.rock)).sum()
        };
        let [downstream, tangential, clockwise] = section.works.map(|works| works.map_or(f64::NAN, along));
        // What is zero by symmetry must not show its rounding.
        match (self.is_at_rest, section.is_crown) {
            (true, _) => Movement { rotation: 0.0, radial: 0.0, tangential: 0.0 },
            (false, true) => Movement { rotation: 0.0, radial: -downstream, tangential: 0.0 },
            (false, false) => Movement { rotation: -clockwise, radial: -downstream, tangential },
        }
    }
}
