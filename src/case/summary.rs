//! What every kind of case gives.

use super::allowable::{Allowable, Utilisation};
use super::deformation::Deformation;
use super::findings::{Buckling, BucklingKind, OpenJoint, Sense, Stress};
use super::words::{self, IN_OPEN_JOINT};
use super::{Table, Units};
use crate::language::Phrase;

/// A tension below this share of the compression is rounding, and opens no joint.
const LEAST_TENSION: f64 = 1e-9;

/// The figures by which designs are compared, in the units of the case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The greatest compression anywhere.
    pub compression: Stress,
    /// The greatest tension anywhere.
    pub tension: Stress,
    /// In m²: a ring's plan, a bridge's elevation, or a dam's section at the crown.
    pub area: Option<f64>,
    /// The volume of a dam, a bridge or a truss, in m³.
    pub volume: Option<f64>,
    /// The largest movement, in mm: upstream of a ring's crown or anywhere on a dam, and downward of a bridge's crown.
    pub movement: Option<f64>,
    /// The largest ratio of a stress to its allowable one, or of the required buckling factor to the true one. A case
    /// without `allowable` has one only if it buckles. It is infinite for a tension where none is allowed, and for a
    /// force outside its joint.
    pub utilisation: Option<f64>,
    /// The least factor of each kind that was checked.
    pub(super) buckling: Vec<Buckling>,
    /// The worst joint that opens, if the limits let it.
    pub(super) joint: Option<OpenJoint>,
    /// How far a ring or a bridge deforms.
    pub(super) deformation: Option<Deformation>,
    /// The utilisation with its cause.
    pub(super) check: Option<Utilisation>,
}

impl Summary {
    /// The least factor on all actions at which a dam buckles, or a ring or a bridge in its plane. It is infinite if
    /// none does.
    pub fn buckling_factor(&self) -> Option<f64> {
        self.factor_of(BucklingKind::InPlane)
    }

    /// The same out of its plane, for a bridge of solid section.
    pub fn sideways_buckling_factor(&self) -> Option<f64> {
        self.factor_of(BucklingKind::Sideways)
    }

    fn factor_of(&self, kind: BucklingKind) -> Option<f64> {
        self.buckling.iter().find(|buckling| buckling.kind == kind).map(|buckling| buckling.factor)
    }

    pub(super) fn new(compression: Stress, tension: Stress) -> Self {
        let (area, volume, movement, utilisation, buckling, joint, deformation, check) = Default::default();
        Self { compression, tension, area, volume, movement, utilisation, buckling, joint, deformation, check }
    }

    pub(super) fn has_tension(&self) -> bool {
        self.tension.size > LEAST_TENSION * self.compression.size.abs()
    }

    /// The worse of the two in each respect. Both must have the same kinds of buckling.
    pub(super) fn envelope(self, other: Self) -> Self {
        let check = self.check.into_iter().chain(other.check).reduce(Utilisation::worse);

        Self {
            compression: self.compression.greater(other.compression),
            tension: self.tension.greater(other.tension),
            movement: greater_by(self.movement, other.movement, |movement| movement.abs()),
            buckling: self.buckling.into_iter().zip(other.buckling).map(|(one, other)| one.lower(other)).collect(),
            joint: greater_by(self.joint, other.joint, |joint| joint.opening.stress()),
            deformation: greater_by(self.deformation, other.deformation, Deformation::ratio),
            utilisation: check.as_ref().map(|check| check.utilisation),
            check,
            ..self
        }
    }

    /// A warning that the arch deforms too much for the theory.
    pub(super) fn theory_warning(&self) -> Option<Phrase> {
        self.deformation?.warning()
    }

    /// What makes one combination worse than another: the utilisation or, without limits, the tension.
    pub(super) fn severity(&self) -> f64 {
        self.utilisation.unwrap_or(self.tension.size)
    }

    /// Its check under these limits. Without any, it has one only if it buckles.
    pub(super) fn check_under(&self, allowable: Option<Allowable>) -> Option<Utilisation> {
        let required = allowable.and_then(|allowable| allowable.buckling);
        let of_buckling = self.buckling.iter().filter_map(|buckling| Utilisation::of_buckling(buckling, required));
        let Some(allowable) = allowable else { return of_buckling.reduce(Utilisation::worse) };
        let compression = allowable.of_extreme(Sense::Compression, &self.compression);
        let tension = allowable.of_extreme(Sense::Tension, &self.tension);
        let of_joint = self.joint.as_ref().map(|joint| allowable.of_joint(joint, &self.tension));
        let of_theory = self.deformation.map(|moved| Utilisation::met_or_missed(moved.ratio(), moved.finding()));
        let all = [compression, tension, of_joint].into_iter().flatten().chain(of_buckling).chain(of_theory);
        let idle = words::NO_MEMBER_IS_COMPRESSED;
        Some(all.reduce(Utilisation::worse).unwrap_or(Utilisation::met_or_missed(0.0, idle)))
    }

    /// The same summary with its utilisation under these limits.
    pub(super) fn judged(self, allowable: Option<Allowable>) -> Self {
        let check = self.check_under(allowable);
        Self { utilisation: check.as_ref().map(|check| check.utilisation), check, ..self }
    }

    /// Adds the rows of the open joint and of the buckling factors. Compression has this `sign`.
    pub(super) fn add_stability(&self, table: &mut Table, units: Units, sign: f64) {
        if let Some(OpenJoint { opening, place }) = &self.joint {
            let place = words::remarked(place, opening.finding());
            table.add_quantity(IN_OPEN_JOINT, sign * opening.stress(), units.stress(), &place);
        }
        for Buckling { kind, factor, place } in &self.buckling {
            let place = if factor.is_finite() { place } else { &words::NEVER_BUCKLES };
            table.add_quantity(kind.name(), *factor, "", place);
        }
    }

    /// Adds the rows `largest stress` and `smallest stress`, with compression positive.
    pub(super) fn add_stresses(&self, table: &mut Table, units: Units) {
        for (quantity, stress, sign) in
            [(words::LARGEST_STRESS_ROW, &self.compression, 1.0), (words::SMALLEST_STRESS_ROW, &self.tension, -1.0)]
        {
            let sense = if sign * stress.size < 0.0 { words::TENSION } else { words::COMPRESSION };
            table.add_quantity(quantity, sign * stress.size, units.stress(), words::remarked(&stress.place, sense));
        }
    }
}

fn greater_by<T>(one: Option<T>, other: Option<T>, size: impl Fn(&T) -> f64) -> Option<T> {
    one.into_iter().chain(other).reduce(|one, other| if size(&other) > size(&one) { other } else { one })
}

/// The results of a ring or a dam under each of its load combinations.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Results<Row> {
    /// In the order of the case. A case without combinations has one, of all its loads.
    pub combinations: Vec<Combination<Row>>,
    /// The worst of them all.
    pub summary: Summary,
}

/// The results under loads that act together.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Combination<Row> {
    /// Empty if the case has no combinations.
    pub name: String,
    /// The sections of a ring from left to right, or the levels of a dam from the crest down.
    pub rows: Vec<Row>,
    /// Its extremes.
    pub summary: Summary,
}
