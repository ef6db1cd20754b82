//! The limits of a case, and how near its results come to them.

use super::Units;
use super::summary::{Buckling, BucklingKind, OpenJoint, Opening, Stress, Summary, TIE};
use crate::language::{Language, Phrase};
use crate::numeric::digits::{fixed, rounded, tidy};
use crate::table::Cell;

/// The buckling factor that a ring or a bridge must reach by default. Its moments grow by about 1/(factor − 1) beyond
/// those of the first-order theory, which is a tenth here.
pub(super) const USUAL_BUCKLING: f64 = 10.0;
/// A ratio that exceeds 1 by less than this is rounding.
const ROUNDING: f64 = 1e-9;
/// A limit that is only met or missed has no utilisation below it. It governs once its ratio exceeds this.
const NEAR_LIMIT: f64 = 0.999;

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
    /// That of a `summary` under its limits. Without any, it has one only if it buckles.
    pub(super) fn of(summary: &Summary, allowable: Option<Allowable>) -> Option<Self> {
        let required = allowable.and_then(|allowable| allowable.buckling);
        let of_buckling = summary.buckling.iter().filter_map(|buckling| Self::of_buckling(buckling, required));
        let Some(allowable) = allowable else { return of_buckling.reduce(Self::worse) };
        let [compression, tension] = allowable.of_stresses(summary);
        let of_joint = summary.joint.as_ref().map(|joint| allowable.of_joint(joint, summary));
        let of_theory = summary.deformation.map(|deformed| Self::met_or_missed(deformed.ratio(), deformed.finding()));
        let all = [compression, tension, of_joint].into_iter().flatten().chain(of_buckling).chain(of_theory);
        let idle = Phrase::new("no member is compressed", "kein Stab ist gedrückt");
        Some(all.reduce(Self::worse).unwrap_or(Self { utilisation: 0.0, ratio: 0.0, cause: idle }))
    }

    /// Whatever is `required`, a factor below 1 fails.
    fn of_buckling(buckling: &Buckling, required: Option<f64>) -> Option<Self> {
        let least = required.or((buckling.factor < 1.0).then_some(1.0))?;
        let cause = Phrase::from_fn(|language| {
            let finding = format!("{} {}", buckling.kind.name(language), figure(buckling.factor, language));
            let word = language.pick("required", "erforderlich");
            format!("{finding} ({} {word}): {}", figure(least, language), buckling.place.get(language))
        });
        Some(Self { utilisation: least / buckling.factor, ratio: least / buckling.factor, cause })
    }

    fn met_or_missed(ratio: f64, cause: Phrase) -> Self {
        Self { utilisation: if ratio > NEAR_LIMIT { ratio } else { 0.0 }, ratio, cause }
    }

    /// The worse of the two in each respect. Of equal ones the first names the cause.
    pub(super) fn worse(self, other: Self) -> Self {
        let (utilisation, ratio) = (self.utilisation.max(other.utilisation), self.ratio.max(other.ratio));
        let cause = if other.rank() > self.rank() * (1.0 + TIE) { other.cause } else { self.cause };
        Self { utilisation, ratio, cause }
    }

    pub(super) fn is_met(&self) -> bool {
        self.ratio <= 1.0 + ROUNDING
    }

    fn rank(&self) -> f64 {
        self.utilisation.max(if self.ratio > NEAR_LIMIT { self.ratio } else { 0.0 })
    }

    /// The utilisation for a reader.
    pub(super) fn figure(&self, language: Language) -> String {
        const MOST_WITH_DECIMALS: f64 = 1e4;
        let is_usual = self.utilisation < MOST_WITH_DECIMALS;
        if is_usual { language.number(&fixed(self.utilisation, 3)) } else { figure(self.utilisation, language) }
    }

    /// The cells under `utilisation` and `governs`.
    pub(super) fn cells(check: Option<&Self>) -> [Cell; 2] {
        check.map_or([Cell::Empty, Cell::Empty], |check| {
            [Cell::Number(check.utilisation), Cell::text(check.cause.get(Language::En))]
        })
    }
}

impl Allowable {
    /// Whether a joint that opens is judged as cracked.
    pub(super) fn lets_joints_open(allowable: Option<Self>) -> bool {
        allowable.is_some_and(|allowable| allowable.tension.is_none())
    }

    /// The [ratios](Utilisation::ratio) of a compression and a tension of these sizes; `None` without a limit.
    pub(super) fn ratios(&self, [compression, tension]: [f64; 2]) -> [Option<f64>; 2] {
        [
            self.compression.map(|limit| self.ratio(compression, limit)),
            self.tension.map(|limit| self.ratio(tension, limit)),
        ]
    }

    /// Where none of a stress is allowed, the ratio passes 1 by that stress in MPa.
    fn ratio(&self, size: f64, limit: f64) -> f64 {
        match limit {
            0.0 if size.abs() <= ROUNDING => 0.0,
            0.0 => 1.0 + size * self.units.megapascals(),
            _ => size / limit,
        }
    }

    /// The checks of the greatest compression and the greatest tension, where these have a limit.
    fn of_stresses(&self, summary: &Summary) -> [Option<Utilisation>; 2] {
        [
            self.compression.map(|limit| self.of_stress(&COMPRESSION, &summary.compression, limit)),
            self.tension.map(|limit| self.of_stress(&TENSION, &summary.tension, limit)),
        ]
    }

    fn of_stress(&self, name: &Phrase, stress: &Stress, limit: f64) -> Utilisation {
        let ratio = self.ratio(stress.size, limit);
        let utilisation = match limit {
            0.0 if stress.size > ROUNDING => f64::INFINITY,
            0.0 => 0.0,
            _ => ratio.max(0.0),
        };
        let cause = Phrase::from_fn(|language| {
            let size = format!("{} {} {}", name.get(language), figure(stress.size, language), self.units.stress());
            let allowed = language.pick("allowed", "zulässig");
            format!("{size} ({} {allowed}): {}", figure(limit, language), stress.place.get(language))
        });
        Utilisation { utilisation, ratio, cause }
    }

    fn of_joint(&self, joint: &OpenJoint, summary: &Summary) -> Utilisation {
        // The stress of a cracked joint grows without bound as its force nears the edge. The ratio rises only to this,
        // and beyond the edge it goes on with the tension that opens the joint.
        const AT_EDGE: f64 = 1.5;
        let cause = Phrase::from_fn(|language| {
            format!("{}: {}", joint.opening.finding().get(language), joint.place.get(language))
        });
        match (joint.opening, self.compression) {
            (Opening::Cracked(size), Some(limit)) => {
                let check = self.of_stress(&IN_OPEN_JOINT, &Stress { size, place: joint.place.clone() }, limit);
                let bounded = AT_EDGE - (AT_EDGE - 1.0) / check.ratio.max(1.0);
                Utilisation { ratio: check.ratio.min(bounded), ..check }
            }
            (Opening::Cracked(_), None) => Utilisation::met_or_missed(0.0, cause),
            _ => {
                let tension = summary.tension.size * self.compression.map_or(self.units.megapascals(), f64::recip);
                Utilisation { utilisation: f64::INFINITY, ratio: AT_EDGE + tension, cause }
            }
        }
    }

    /// The limits of stress in words: `compression 7 MPa, tension 1 MPa`.
    pub(super) fn in_words(&self, language: Language) -> String {
        let stated =
            [(&COMPRESSION, self.compression), (&TENSION, self.tension)].into_iter().filter_map(|(name, limit)| {
                Some(format!("{} {} {}", name.get(language), tidy(limit?), self.units.stress()))
            });
        let buckling = self.buckling.map(|least| format!("{} {}", BucklingKind::InPlane.name(language), tidy(least)));
        language.decimal_marks(&stated.chain(buckling).collect::<Vec<_>>().join(", "))
    }

    /// The row of the table `input`.
    pub(super) fn description(&self, language: Language) -> (String, String) {
        (language.pick("Allowable", "Zulässig").to_owned(), self.in_words(language))
    }

    /// The limits as stresses of a diagram in which compression has this `sign`.
    pub(super) fn signed(&self, sign: f64) -> impl Iterator<Item = f64> + use<> {
        self.compression.map(|limit| sign * limit).into_iter().chain(self.tension.map(|limit| 0.0 - sign * limit))
    }
}

pub(super) static COMPRESSION: Phrase = Phrase::new("compression", "Druck");
pub(super) static TENSION: Phrase = Phrase::new("tension", "Zug");
pub(super) static IN_OPEN_JOINT: Phrase = Phrase::new("compression in the open joint", "Druck in der klaffenden Fuge");

/// A number of four digits for a reader.
pub(super) fn figure(value: f64, language: Language) -> String {
    if value.is_finite() { language.decimal_marks(&tidy(rounded(value, 4) + 0.0)) } else { "∞".to_owned() }
}
