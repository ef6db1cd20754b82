//! Gaber's constants and basic values W₁ to W₃, from which he builds every influence line.

use super::{Bridge, Force, Reaction, State, Theory};
use crate::arch::{Loading, Matrix, Plane, Side, Vector};
use crate::error::Result;

/// The origin that uncouples the redundants of a symmetric arch: Gaber 1914, eqs. 7 and 23, and
/// Hawranek 1937, eq. 11.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Centre {
    plane: Plane,
    /// Its place, measured from the crown.
    origin: [f64; 2],
    /// From the left springing, so that the second is Gaber's k and Hawranek's t.
    pub(crate) place: [f64; 2],
    /// The flexibility for a wrench at this origin, times the modulus at the crown.
    flexibility: Matrix,
}

impl Bridge {
    pub(crate) fn centre(&self, plane: Plane) -> Result<Centre> {
        let frame = self.frame(plane, &[])?;
        let f = frame.flexibility();
        let (x, y) = match plane {
            Plane::In => frame.elastic_centre(),
            // A transverse force there causes no rotation.
            Plane::Out => {
                let determinant = f[(1, 1)] * f[(2, 2)] - f[(1, 2)] * f[(2, 1)];
                let x = (f[(2, 0)] * f[(1, 1)] - f[(1, 0)] * f[(2, 1)]) / determinant;
                (x, (x * f[(1, 2)] - f[(1, 0)]) / f[(1, 1)])
            }
        };
        let shift = Matrix::from_columns(&[Vector::x(), Vector::y(), Vector::z()].map(|unit| plane.wrench(x, y, unit)));
        let flexibility = shift.tr_mul(&(f * shift)) * self.crown_modulus();
        Ok(Centre { plane, origin: [x, y], place: self.measured([x, y]), flexibility })
    }

    pub(crate) fn crown_modulus(&self) -> f64 {
        self.section.at(&self.at(0.0)).modulus()
    }
}

impl Centre {
    /// N₁, N₂ and N₃ of eq. 9, or of eq. 25, where they are negative.
    pub(crate) fn denominators(&self) -> [f64; 3] {
        let [first, second, third] = self.flexibility.diagonal().into();
        if self.plane == Plane::In { [first, second, third] } else { [-second, -third, -first] }
    }

    /// tan β of the X axis that is conjugate to the vertical: section K.4.
    pub(crate) fn slope(&self) -> f64 {
        -self.flexibility[(2, 1)] / self.flexibility[(2, 2)]
    }

    /// W₁, W₂ and W₃ of eqs. 12 and 27, which give the forces right of all loads.
    fn basic_values(&self, wrench: Vector) -> [f64; 3] {
        let [first, second, third] = self.plane.wrench(-self.origin[0], -self.origin[1], wrench).into();
        if self.plane == Plane::In { [first, second, -third] } else { [second, -third, -first] }
    }

    /// The moment M that goes with the reaction at the left springing when that acts here:
    /// Hawranek 1937, eq. 8.
    pub(crate) fn moment(&self, state: &State) -> f64 {
        -self.basic_values(state.redundants)[0]
    }
}

/// What one force causes, in Gaber's terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ordinates {
    /// W₁, W₂ and W₃.
    pub(crate) basic: [f64; 3],
    /// M₀, H₀ and G of eq. 1: what clamping adds to a beam that is pinned on the left and rolls on
    /// the right. They have no meaning for a transverse force.
    pub(crate) additional: [f64; 3],
}

impl Ordinates {
    /// `state` must be that under `force` alone.
    pub(crate) fn new(centre: &Centre, state: &State, force: &Force) -> Self {
        Self::of_wrenches(state.bridge(), centre, state.redundants, state.bridge().wrench_of(force))
    }

    fn of_wrenches(bridge: &Bridge, centre: &Centre, reaction: Vector, load: Vector) -> Self {
        let [left, right] = Side::BOTH.map(|side| bridge.springing(side));
        let held = load + Plane::In.wrench(left.x, left.y, Vector::new(0.0, -load[1], 0.0));
        let lift = Plane::In.wrench(-right.x, -right.y, held)[0] / bridge.span();
        let beam = Plane::In.wrench(left.x, left.y, Vector::new(0.0, -load[1], lift));
        let [moment, thrust, vertical] = centre.basic_values(reaction - beam);
        Self { basic: centre.basic_values(reaction + load), additional: [-moment, thrust, -vertical] }
    }

    /// By eq. 19, whose numerators hold bending alone, for a force in the plane on the left half;
    /// with the left and the right reaction.
    pub(crate) fn simplified(bridge: &Bridge, centre: &Centre, force: &Force) -> Result<(Self, [Reaction; 2])> {
        let bending = bridge.under(Theory { shortens: false, shear: 0.0, ..bridge.theory });
        let (load, passed) = (bridge.wrench_of(force), bending.frame(Plane::In, &[force.t])?);
        let mut gap = Vector::zeros();
        for station in passed.stations().iter().take_while(|station| station.point.t < force.t) {
            let b = Plane::In.equilibrium(&station.point);
            gap += b.tr_mul(&(station.compliance * b * load)) * station.length;
        }
        let right = bridge.frame(Plane::In, &[force.t])?.solve(&Opened(gap)).redundants;
        let reactions = Side::BOTH.map(|side| bridge.reaction_of(side, side.pick(right - load, right)));
        Ok((Self::of_wrenches(bridge, centre, right - load, load), reactions))
    }
}

/// A gap that the redundants must close.
struct Opened(Vector);

impl Loading for Opened {
    fn settlement(&self, side: Side) -> Vector {
        side.pick(self.0, Vector::zeros())
    }
}
