//! One link of the chain that buckles.

use crate::arch::{AxisPoint, Matrix, Panels, Plane, Rule, Station, Vector};

#[derive(Clone, Debug)]
pub(crate) struct Link {
    /// The middle and the direction of its chord, with the t of the section whose forces it carries.
    pub(crate) chord: AxisPoint,
    /// x and y of its left and its right joint.
    pub(super) ends: [[f64; 2]; 2],
    length: f64,
    /// ∫ BᵀCB ds over its piece of the bar.
    pub(super) flexibility: Matrix,
}

/// What a link carries before it buckles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinkLoad {
    /// The in-plane wrench through its middle.
    pub(crate) wrench: Vector,
    /// An inward pressure that stays normal to the arch as that moves.
    pub(crate) pressure: f64,
    /// That pressure times the distance from the axis out to the face that it acts on. So much of the thrust turns
    /// with the face, and takes no part in buckling.
    pub(crate) face_thrust: f64,
}

impl LinkLoad {
    /// Under loads that keep their direction.
    pub(crate) fn dry(wrench: Vector) -> Self {
        Self { wrench, pressure: 0.0, face_thrust: 0.0 }
    }
}

impl Link {
    /// The error of the factor falls with the square of this count.
    pub(crate) const PER_ARCH: usize = 96;

    /// About `count` links along a bar whose section is smooth on each of the `panels`. `station` takes t and dt.
    ///
    /// A mode's waves are short where the bar is soft, so the links are equal in ∫ ds/√(EJ), but none is longer than
    /// two even ones.
    pub(crate) fn along(
        plane: Plane,
        panels: &Panels,
        count: usize,
        station: impl Fn(f64, f64) -> Station,
        centre: impl Fn(f64) -> AxisPoint,
    ) -> Vec<Self> {
        let bending = if plane == Plane::In { (0, 0) } else { (2, 2) };
        let stations = |from: f64, to: f64| Rule::Pair.over(from, to).map(|(t, dt)| station(t, dt));
        let softness = |&[from, to]: &[f64; 2]| -> f64 {
            stations(from, to).map(|station| station.length * station.compliance[bending].sqrt()).sum()
        };
        let softnesses: Vec<f64> = panels.edges().array_windows().map(softness).collect();
        let whole: f64 = softnesses.iter().sum();

        let (mut links, mut start, mut flexibility, mut filled) = (Vec::new(), -1.0, Matrix::zeros(), 0.0);
        for (&[from, to], softness) in panels.edges().array_windows().zip(softnesses) {
            let worth = count as f64 * (softness / whole).max((to - from) / 4.0);
            let pieces = worth.ceil();
            let edge = |piece: f64| if piece == pieces { to } else { from + (to - from) * piece / pieces };
            for piece in 0..pieces as usize {
                let [from, to] = [piece, piece + 1].map(|piece| edge(piece as f64));
                flexibility += stations(from, to).map(|station| station.flexibility(plane)).sum::<Matrix>();
                filled += worth / pieces;
                // Short panels share a link, and the last link is never a sliver.
                if to == 1.0 || (filled >= 0.5 && 1.0 - to > 1e-6) {
                    links.push(Self::between([centre(start), centre(to)], start.midpoint(to), flexibility));
                    (start, flexibility, filled) = (to, Matrix::zeros(), 0.0);
                }
            }
        }
        links
    }

    fn between([from, to]: [AxisPoint; 2], t: f64, flexibility: Matrix) -> Self {
        let length = libm::hypot(to.x - from.x, to.y - from.y);
        let (x, y) = (from.x.midpoint(to.x), from.y.midpoint(to.y));
        let (cos, sin) = ((to.x - from.x) / length, (to.y - from.y) / length);
        let chord = AxisPoint { t, x, y, cos, sin, curvature: 0.0, ..from };
        Self { chord, ends: [[from.x, from.y], [to.x, to.y]], length, flexibility }
    }

    /// M, N and V on its chord.
    pub(super) fn forces(&self, load: &LinkLoad) -> Vector {
        Plane::In.equilibrium(&self.chord) * load.wrench - Vector::y() * load.face_thrust
    }

    /// The loads on its two joints that its `forces` and a `pressure` call up when these have `moved`.
    ///
    /// They are half the gradient of twice the second-order work. In the plane that is N·l·β² for the chord's turn β,
    /// and the pressure times the area that is lost. Out of it, it is N·l·ψ² − V·l·ψ·ϑ + M·ω₁ × ω₂ for the chord's
    /// turn ψ, its twist ϑ and the rotations ω of its joints, which follows from Kirchhoff's rod.
    pub(super) fn called_up(&self, plane: Plane, forces: Vector, pressure: f64, moved: [Vector; 2]) -> [Vector; 2] {
        let ([moment, normal, shear], [first, second]) = (forces.into(), moved);
        let AxisPoint { cos, sin, .. } = self.chord;
        let turned = |movement: Vector| Vector::new(0.0, -movement[2], movement[1]);
        match plane {
            Plane::In => {
                let across = Vector::new(0.0, -sin, cos);
                let push = across * (normal * across.dot(&(second - first)) / self.length);
                [-push - turned(second) * (pressure / 2.0), push + turned(first) * (pressure / 2.0)]
            }
            Plane::Out => {
                let along = Vector::new(0.0, cos, sin);
                let (turn, twist) = ((first[0] - second[0]) / self.length, along.dot(&(first + second)) / 2.0);
                let push = Vector::x() * (normal * turn - shear * twist / 2.0);
                let torque = along * (-shear * self.length * turn / 4.0);
                [torque + push - turned(second) * (moment / 2.0), torque - push + turned(first) * (moment / 2.0)]
            }
        }
    }
}
