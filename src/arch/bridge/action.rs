//! What acts on a bridge.

use super::section::Slice;
use crate::arch::{Plane, Vector};

/// Gaber's three kinds of load.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LoadDirection {
    /// Downward.
    Vertical,
    /// Toward the left.
    Longitudinal,
    /// Away from the viewer.
    Transverse,
}

impl LoadDirection {
    pub(crate) const ALL: [Self; 3] = [Self::Vertical, Self::Longitudinal, Self::Transverse];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Vertical => "vertical",
            Self::Longitudinal => "longitudinal",
            Self::Transverse => "transverse",
        }
    }

    pub(crate) fn plane(self) -> Plane {
        if self == Self::Transverse { Plane::Out } else { Plane::In }
    }

    /// A unit force, in the components of a wrench.
    pub(super) fn unit(self) -> Vector {
        match self {
            Self::Vertical => -Vector::z(),
            Self::Longitudinal => -Vector::y(),
            Self::Transverse => -Vector::x(),
        }
    }
}

/// Where a load acts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Height {
    /// On a rigid upright arm of this length. Zero is the axis.
    AboveAxis(f64),
    /// On a rigid upright arm that reaches this height above the left springing.
    Level(f64),
}

impl Height {
    pub(crate) const AXIS: Self = Self::AboveAxis(0.0);
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Force {
    pub(crate) direction: LoadDirection,
    pub(crate) height: Height,
    /// The place on the axis at which the force enters the arch.
    pub(crate) t: f64,
    pub(crate) size: f64,
}

impl Force {
    pub(crate) fn unit(direction: LoadDirection, height: Height, t: f64) -> Self {
        Self { direction, height, t, size: 1.0 }
    }
}

/// A load per length of span, which changes linearly between two x.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub(crate) direction: LoadDirection,
    pub(crate) height: Height,
    pub(crate) stretch: [f64; 2],
    pub(crate) intensities: [f64; 2],
}

impl Line {
    pub(crate) fn uniform(direction: LoadDirection, height: Height, stretch: [f64; 2], intensity: f64) -> Self {
        Self { direction, height, stretch, intensities: [intensity; 2] }
    }

    /// The growth of the intensity with x.
    pub(super) fn slope(&self) -> f64 {
        (self.intensities[1] - self.intensities[0]) / (self.stretch[1] - self.stretch[0])
    }

    /// Its part between two x, if it has one there.
    pub(crate) fn within(&self, [from, to]: [f64; 2]) -> Option<Self> {
        let stretch = [from.max(self.stretch[0]), to.min(self.stretch[1])];
        let intensities = stretch.map(|x| self.intensities[0] + self.slope() * (x - self.stretch[0]));
        (stretch[0] < stretch[1]).then_some(Self { stretch, intensities, ..*self })
    }

    /// Itself, or its two parts if its intensity passes through zero.
    pub(crate) fn of_one_sign(self) -> impl Iterator<Item = Self> {
        let ([from, to], [first, last]) = (self.stretch, self.intensities);
        let parting = if first * last < 0.0 { from - first / self.slope() } else { to };
        [[from, parting], [parting, to]].into_iter().filter_map(move |stretch| self.within(stretch))
    }

    pub(super) fn intensity(&self, x: f64) -> f64 {
        let ([from, to], [first, last]) = (self.stretch, self.intensities);
        if from < x && x < to { first + (last - first) * (x - from) / (to - from) } else { 0.0 }
    }
}

/// Loads that act together, either all in the plane of the arch or all across it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loads {
    pub(crate) forces: Vec<Force>,
    pub(crate) lines: Vec<Line>,
    /// The arch's own weight per volume.
    pub(crate) unit_weight: f64,
}

impl Loads {
    pub(crate) fn add(&mut self, other: &Self) {
        self.forces.extend(&other.forces);
        self.lines.extend(&other.lines);
        self.unit_weight += other.unit_weight;
    }

    pub(super) fn plane(&self) -> Plane {
        let of_forces = self.forces.iter().map(|force| force.direction);
        of_forces.chain(self.lines.iter().map(|line| line.direction)).next().map_or(Plane::In, LoadDirection::plane)
    }
}

impl From<Force> for Loads {
    fn from(force: Force) -> Self {
        Self { forces: vec![force], ..Self::default() }
    }
}

impl From<Line> for Loads {
    fn from(line: Line) -> Self {
        Self { lines: vec![line], ..Self::default() }
    }
}

/// Shrinkage and creep after Hawranek 1937, section III. Each pair is for the two
/// [edges](super::Edge) of plain concrete; the reinforcement holds part of it back.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Concrete {
    /// The strain ε_s of free shrinkage.
    pub(crate) shrinkage: [f64; 2],
    /// p, the creep strain per stress.
    pub(crate) creep: [f64; 2],
    /// m·μ, the share of steel times its modulus over the concrete's ideal modulus under creep.
    pub(crate) creep_restraint: [f64; 2],
    /// μ·E, the share of steel times its modulus.
    pub(crate) steel: f64,
}

impl Concrete {
    /// The shortening ε_s/(1 + nμ) of each edge. His eq. 20 takes the restraint in its place.
    pub(super) fn shrunk(&self, slice: &Slice) -> [f64; 2] {
        [0, 1].map(|edge| self.shrinkage[edge] / (1.0 + self.steel * slice.per_modulus[edge]))
    }

    /// p/(1 + mμ) of each edge.
    pub(super) fn creep_per_stress(&self) -> [f64; 2] {
        [0, 1].map(|edge| self.creep[edge] / (1.0 + self.creep_restraint[edge]))
    }
}

/// A load case.
#[derive(Clone, Debug)]
pub(crate) enum Action {
    Loads(Loads),
    /// The free strain ω·t of a uniform warming: Gaber 1914, eq. 34.
    Expansion(f64),
    /// The difference ω·Δt of the edges' free strains, with the intrados warmer: eq. 35.
    Gradient(f64),
    /// The anticlockwise rotation and the movements to the right and upward of the left and the
    /// right springing: eq. 17.
    Settlement([Vector; 2]),
    Shrinkage(Concrete),
    /// The concrete creeps in proportion to the stresses under these loads, in one step: Hawranek 1937, eq. 25.
    Creep(Concrete, Loads),
}
