//! What the checks of a case find: its extreme stresses, its buckling and its open joints.

use super::units::Units;
use super::words;
use crate::arch::JointLoad;
use crate::language::{Language, Phrase};

/// Two extremes that differ by less than this share are a tie, so that rounding does not choose between them.
pub(super) const TIE: f64 = 1e-11;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Compression,
    Tension,
}

impl Sense {
    pub(super) const BOTH: [Self; 2] = [Self::Compression, Self::Tension];

    /// Its sign in a ring or a dam.
    pub(super) fn sign(self) -> f64 {
        match self {
            Self::Compression => 1.0,
            Self::Tension => -1.0,
        }
    }

    pub(super) fn name(self) -> Phrase {
        match self {
            Self::Compression => words::COMPRESSION,
            Self::Tension => words::TENSION,
        }
    }
}

/// An extreme stress, in the unit of the case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stress {
    /// Its size. It is negative if the arch has no stress of this sense anywhere.
    pub size: f64,
    pub(super) place: Phrase,
}

impl Stress {
    /// Where it acts, in words that may change.
    pub fn place(&self) -> &str {
        self.place.get(Language::En)
    }

    /// The greater of two; of equal ones the first, so that rounding does not choose between mirrored places.
    pub(super) fn greater(self, other: Self) -> Self {
        if other.size > self.size + TIE * self.size.abs() { other } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BucklingKind {
    InPlane,
    Sideways,
    /// One member of a truss buckles.
    Member,
}

impl BucklingKind {
    /// The name of its factor.
    pub(super) fn name(self) -> Phrase {
        match self {
            Self::InPlane => words::BUCKLING_FACTOR,
            Self::Sideways => words::SIDEWAYS_BUCKLING_FACTOR,
            Self::Member => words::SAFETY_AGAINST_BUCKLING,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Buckling {
    pub(super) kind: BucklingKind,
    /// The factor on all actions at which the structure buckles. It is infinite if none does.
    pub(super) factor: f64,
    pub(super) place: Phrase,
}

impl Buckling {
    /// The one of the lower factor; of equal ones the first.
    pub(super) fn lower(self, other: Self) -> Self {
        if other.factor < self.factor * (1.0 - TIE) { other } else { self }
    }
}

/// What becomes of a joint that takes no tension.
#[derive(Clone, Copy, Debug)]
pub(super) enum Opening {
    /// It carries its force with this compression.
    Cracked(f64),
    Outside,
    /// An area and an inertia do not tell what is left of a section.
    OfUnknownShape,
}

impl Opening {
    pub(super) fn of(load: JointLoad, units: Units) -> Self {
        load.stress().map_or(Self::Outside, |stress| Self::Cracked(stress / units.pressure_per_stress()))
    }

    /// The compression, which is infinite if there is none that carries the force.
    pub(super) fn stress(self) -> f64 {
        if let Self::Cracked(stress) = self { stress } else { f64::INFINITY }
    }

    pub(super) fn finding(self) -> Phrase {
        match self {
            Self::Cracked(_) => words::CRACKED,
            Self::Outside => words::FORCE_OUTSIDE_JOINT,
            Self::OfUnknownShape => words::JOINT_OF_UNKNOWN_SHAPE,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct OpenJoint {
    pub(super) opening: Opening,
    pub(super) place: Phrase,
}
