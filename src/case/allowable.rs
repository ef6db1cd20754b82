//! The limits of a case, and how near its results come to them.

use super::cells::Cell;
use super::findings::{Buckling, BucklingKind, OpenJoint, Opening, Sense, Stress, TIE};
use super::keys::quantity::{PLAIN, STRESS};
use super::keys::{AMOUNT, Entry, SIZE, keys, number};
use super::kind::Kind;
use super::units::Units;
use super::words::{self, decimal, figure, joined};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::fixed;

/// The buckling factor that a ring or a bridge must reach by default. Its moments grow by about 1/(factor − 1) beyond
/// those of the first-order theory, which is a tenth here.
pub(super) const USUAL_BUCKLING: f64 = 10.0;
/// A ratio may exceed 1 by this, which is rounding.
const TOLERATED_EXCESS: f64 = 1e-9;
/// A stress below this counts as none.
const LEAST_STRESS: f64 = 1e-9;
/// A limit that is only met or missed has no utilisation below it. It governs once its ratio exceeds this.
const NEAR_LIMIT: f64 = 0.999;

keys! {
    struct AllowableKeys {
        /// The greatest compression.
        compression: Entry<f64> = number(STRESS, SIZE).such_as("7, without a sign"),
        /// The greatest tension. Without it, a joint that opens is judged as cracked.
        tension: Entry<f64> = number(STRESS, AMOUNT).such_as("1, without a sign"),
        /// The least factor on the loads at which the structure may buckle.
        buckling: Entry<f64> = number(PLAIN, 1.0..=1e3)
            .depending(|key, case| if case.kind == Kind::Centring { key } else { key.default(USUAL_BUCKLING) }),
    }
}

impl AllowableKeys {
    pub(super) fn read(&self, units: Units) -> Result<Option<Allowable>> {
        if !self.is_given() {
            return Ok(None);
        }
        let [compression, tension, buckling] = [&self.compression, &self.tension, &self.buckling].map(Entry::value);
        if compression.or(tension).is_none() && !self.buckling.is_given() {
            return Err(self.refuse("sets no limit").remedy("give `compression`, `tension` or both"));
        }
        Ok(Some(Allowable { compression, tension, buckling, units }))
    }
}

/// The table `allowable`, in the unit of stress.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Allowable {
    pub(super) compression: Option<f64>,
    pub(super) tension: Option<f64>,
    /// The least factor on the loads at which the structure may buckle.
    pub(super) buckling: Option<f64>,
    pub(super) units: Units,
}

/// The limit that a case comes nearest to, or passes furthest.
#[derive(Clone, Debug)]
pub(super) struct Utilisation {
    pub(super) utilisation: f64,
    /// It passes 1 together with the utilisation, but is finite and has no jump there, so that a search can follow it.
    pub(super) ratio: f64,
    /// What governs, in words: `tension 1.2 MPa (1 allowed): left springing, water face`.
    pub(super) cause: Phrase,
}

impl Utilisation {
    /// Whatever is `required`, a factor below 1 fails.
    pub(super) fn of_buckling(buckling: &Buckling, required: Option<f64>) -> Option<Self> {
        let least = required.or((buckling.factor < 1.0).then_some(1.0))?;
        let cause = words::buckles(buckling.kind.name(), figure(buckling.factor), figure(least), &buckling.place);
        Some(Self { utilisation: least / buckling.factor, ratio: least / buckling.factor, cause })
    }

    pub(super) fn met_or_missed(ratio: f64, cause: Phrase) -> Self {
        Self { utilisation: if ratio > NEAR_LIMIT { ratio } else { 0.0 }, ratio, cause }
    }

    /// The worse of the two in each respect. Of equal ones the first names the cause.
    pub(super) fn worse(self, other: Self) -> Self {
        let (utilisation, ratio) = (self.utilisation.max(other.utilisation), self.ratio.max(other.ratio));
        let cause = if other.rank() > self.rank() * (1.0 + TIE) { other.cause } else { self.cause };
        Self { utilisation, ratio, cause }
    }

    pub(super) fn is_met(&self) -> bool {
        self.ratio <= 1.0 + TOLERATED_EXCESS
    }

    fn rank(&self) -> f64 {
        self.utilisation.max(if self.ratio > NEAR_LIMIT { self.ratio } else { 0.0 })
    }

    /// The utilisation for a reader.
    pub(super) fn figure(&self, language: Language) -> String {
        const MOST_WITH_DECIMALS: f64 = 1e4;
        let is_usual = self.utilisation < MOST_WITH_DECIMALS;
        if is_usual { language.number(&fixed(self.utilisation, 3)) } else { figure(self.utilisation).text(language) }
    }

    /// The cells under `utilisation` and `governs`.
    pub(super) fn cells(check: Option<&Self>) -> [Cell; 2] {
        check.map_or([Cell::Empty, Cell::Empty], |check| [Cell::Number(check.utilisation), Cell::words(&check.cause)])
    }
}

impl Allowable {
    /// Whether a joint that opens is judged as cracked.
    pub(super) fn lets_joints_open(allowable: Option<Self>) -> bool {
        allowable.is_some_and(|allowable| allowable.tension.is_none())
    }

    fn limit(&self, sense: Sense) -> Option<f64> {
        match sense {
            Sense::Compression => self.compression,
            Sense::Tension => self.tension,
        }
    }

    /// The [ratio](Utilisation::ratio) of a stress of this size; `None` without a limit.
    pub(super) fn ratio_of(&self, sense: Sense, size: f64) -> Option<f64> {
        self.limit(sense).map(|limit| self.ratio(size, limit))
    }

    /// Where none of a stress is allowed, the ratio passes 1 by that stress in MPa.
    fn ratio(&self, size: f64, limit: f64) -> f64 {
        match limit {
            0.0 if size.abs() <= LEAST_STRESS => 0.0,
            0.0 => 1.0 + size * self.units.megapascals(),
            _ => size / limit,
        }
    }

    /// The check of the greatest stress of a sense, if that has a limit.
    pub(super) fn of_extreme(&self, sense: Sense, stress: &Stress) -> Option<Utilisation> {
        self.limit(sense).map(|limit| self.of_stress(sense.name(), stress, limit))
    }

    fn of_stress(&self, name: Phrase, stress: &Stress, limit: f64) -> Utilisation {
        let ratio = self.ratio(stress.size, limit);
        let utilisation = match limit {
            0.0 if stress.size > LEAST_STRESS => f64::INFINITY,
            0.0 => 0.0,
            _ => ratio.max(0.0),
        };
        let cause = words::stressed(name, figure(stress.size), self.units.stress(), figure(limit), &stress.place);
        Utilisation { utilisation, ratio, cause }
    }

    /// The check of a joint that this greatest `tension` opens.
    pub(super) fn of_joint(&self, joint: &OpenJoint, tension: &Stress) -> Utilisation {
        // The stress of a cracked joint grows without bound as its force nears the edge. The ratio rises only to this,
        // and beyond the edge it goes on with the tension that opens the joint.
        const AT_EDGE: f64 = 1.5;
        let cause = joined([joint.opening.finding(), joint.place.clone()], ": ");
        match (joint.opening, self.compression) {
            (Opening::Cracked(size), Some(limit)) => {
                let check = self.of_stress(words::IN_OPEN_JOINT, &Stress { size, place: joint.place.clone() }, limit);
                let bounded = AT_EDGE - (AT_EDGE - 1.0) / check.ratio.max(1.0);
                Utilisation { ratio: check.ratio.min(bounded), ..check }
            }
            (Opening::Cracked(_), None) => Utilisation::met_or_missed(0.0, cause),
            _ => {
                let tension = tension.size * self.compression.map_or(self.units.megapascals(), f64::recip);
                Utilisation { utilisation: f64::INFINITY, ratio: AT_EDGE + tension, cause }
            }
        }
    }

    /// The limits of stress in words: `compression 7 MPa, tension 1 MPa`.
    pub(super) fn in_words(&self, language: Language) -> String {
        let stress = |sense: Sense| {
            Some(joined([sense.name(), decimal(self.limit(sense)?), Phrase::same(self.units.stress())], " "))
        };
        let buckling = self.buckling.map(|least| joined([BucklingKind::InPlane.name(), decimal(least)], " "));
        joined(Sense::BOTH.into_iter().filter_map(stress).chain(buckling), ", ").text(language)
    }

    /// The row of the table `input`.
    pub(super) fn description(&self, language: Language) -> (String, String) {
        (words::LIMITS.text(language), self.in_words(language))
    }

    /// The limits as stresses of a diagram in which compression has this `sign`.
    pub(super) fn signed(&self, sign: f64) -> impl Iterator<Item = f64> + use<> {
        self.compression.map(|limit| sign * limit).into_iter().chain(self.tension.map(|limit| 0.0 - sign * limit))
    }
}
