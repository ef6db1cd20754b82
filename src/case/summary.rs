//! What every kind of case gives, and whether that is allowable.

use super::{Table, Units};
use crate::language::{Language, Phrase};
use crate::numeric::digits::{fixed, rounded, tidy};
use crate::table::Cell;

/// A ratio that exceeds 1 by less than this is rounding.
const ROUNDING: f64 = 1e-9;
/// Two extremes that differ by less than this share are a tie, so that rounding does not choose between them.
pub(super) const TIE: f64 = 1e-11;
/// A tension that must be zero has no utilisation below its limit. It governs once its ratio exceeds this.
const NEAR_LIMIT: f64 = 0.999;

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
    /// The largest movement of the crown, in mm: upstream for a ring or a dam, and downward for a bridge.
    pub movement: Option<f64>,
    /// The largest ratio of a stress to its allowable one, if the case has those. It is infinite for a tension where
    /// none is allowed.
    pub utilisation: Option<f64>,
    /// The least safety of a truss against buckling.
    pub(super) buckling: Option<(f64, Phrase)>,
}

impl Summary {
    pub(super) fn new(compression: Stress, tension: Stress) -> Self {
        Self { compression, tension, area: None, volume: None, movement: None, utilisation: None, buckling: None }
    }

    /// The worse of the two in each respect.
    pub(super) fn envelope(self, other: Self) -> Self {
        let movement = self.movement.into_iter().chain(other.movement).max_by(|a, b| a.abs().total_cmp(&b.abs()));
        let (compression, tension) = (self.compression.greater(other.compression), self.tension.greater(other.tension));
        Self { compression, tension, movement, ..self }
    }

    /// What makes one combination worse than another: the utilisation or, without limits, the tension.
    pub(super) fn severity(&self) -> f64 {
        self.utilisation.unwrap_or(self.tension.size)
    }

    /// The same summary with its utilisation, if there are allowable stresses.
    pub(super) fn judged(self, allowable: Option<Allowable>) -> Self {
        Self { utilisation: allowable.map(|allowable| allowable.verdict(&self).utilisation), ..self }
    }

    /// Adds the rows `largest stress` and `smallest stress`, with compression positive.
    pub(super) fn add_stresses(&self, table: &mut Table, units: Units) {
        for (quantity, stress, sign) in
            [("largest stress", &self.compression, 1.0), ("smallest stress", &self.tension, -1.0)]
        {
            let sense = if sign * stress.size < 0.0 { "tension" } else { "compression" };
            table.add_quantity(quantity, sign * stress.size, units.stress(), &format!("{} ({sense})", stress.place()));
        }
    }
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

/// The table `allowable`, in the unit of stress.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allowable {
    pub(super) compression: Option<f64>,
    pub(super) tension: Option<f64>,
    /// The least safety against buckling that a truss must have.
    pub(super) buckling: Option<f64>,
    pub(super) units: Units,
}

/// The limit that a case comes nearest to, or passes furthest.
#[derive(Clone, Debug)]
pub(super) struct Utilisation {
    pub(super) utilisation: f64,
    /// The utilisation, but finite and continuous where no tension is allowed, so that a search can follow it.
    pub(super) ratio: f64,
    /// What governs, in words: `tension 1.2 MPa (1 allowed): left springing, water face`.
    pub(super) cause: Phrase,
}

impl Utilisation {
    pub(super) fn is_met(&self) -> bool {
        self.ratio <= 1.0 + ROUNDING
    }

    /// Of several verdicts, the one of the highest rank names the cause.
    fn rank(&self) -> f64 {
        self.utilisation.max(if self.ratio > NEAR_LIMIT { self.ratio } else { 0.0 })
    }

    /// The utilisation for a drawing.
    pub(super) fn figure(&self, language: Language) -> String {
        if self.utilisation.is_finite() { language.number(&fixed(self.utilisation, 3)) } else { "∞".to_owned() }
    }

    /// The cells under `utilisation` and `governs`.
    pub(super) fn cells(verdict: Option<&Self>) -> [Cell; 2] {
        verdict.map_or([Cell::Empty, Cell::Empty], |verdict| {
            [Cell::Number(verdict.utilisation), Cell::text(verdict.cause.get(Language::En))]
        })
    }
}

impl Allowable {
    /// The [ratios](Verdict::ratio) of a compression and a tension of these sizes; `None` without a limit.
    pub(super) fn ratios(&self, sizes: [f64; 2]) -> [Option<f64>; 2] {
        // Where no tension is allowed, the ratio passes 1 by the tension in MPa.
        let ratio = |size: f64, limit: f64| match limit {
            0.0 if size.abs() <= ROUNDING => 0.0,
            0.0 => 1.0 + size * self.units.megapascals(),
            _ => size / limit,
        };
        [self.compression.map(|limit| ratio(sizes[0], limit)), self.tension.map(|limit| ratio(sizes[1], limit))]
    }

    pub(super) fn verdict(&self, summary: &Summary) -> Utilisation {
        let verdicts = [self.of_stress(summary, 0), self.of_stress(summary, 1), self.of_buckling(summary)];
        let verdicts: Vec<Utilisation> = verdicts.into_iter().flatten().collect();
        let ratio = verdicts.iter().map(|verdict| verdict.ratio).reduce(f64::max).unwrap_or(0.0);
        let utilisation = verdicts.iter().map(|verdict| verdict.utilisation).fold(0.0, f64::max);
        let worst = verdicts.into_iter().reduce(|worst, next| if next.rank() > worst.rank() { next } else { worst });
        let cause =
            worst.map_or(Phrase::new("no member is compressed", "kein Stab ist gedrückt"), |worst| worst.cause);
        Utilisation { utilisation, ratio, cause }
    }

    /// The verdict on the greatest compression (`sense` 0) or tension (1), if that has a limit.
    fn of_stress(&self, summary: &Summary, sense: usize) -> Option<Utilisation> {
        let stresses = [&summary.compression, &summary.tension];
        let ratio = self.ratios(stresses.map(|stress| stress.size))[sense]?;
        let (stress, limit) = (stresses[sense], [self.compression, self.tension][sense]?);
        let utilisation = match limit {
            0.0 if stress.size > ROUNDING => f64::INFINITY,
            0.0 => 0.0,
            _ => ratio.max(0.0),
        };
        let cause = Phrase::from_fn(|language| {
            let name = sense_names(language)[sense];
            let size = format!("{name} {} {}", figure(stress.size, language), self.units.stress());
            limit_in_words(&size, limit, &stress.place, language)
        });
        Some(Utilisation { utilisation, ratio, cause })
    }

    /// The verdict on the least safety against buckling, if that has a limit and a member is compressed.
    fn of_buckling(&self, summary: &Summary) -> Option<Utilisation> {
        let (least, (safety, place)) = (self.buckling?, summary.buckling.as_ref()?);
        let cause = Phrase::from_fn(|language| {
            let name = language.pick("safety against buckling", "Knicksicherheit");
            limit_in_words(&format!("{name} {}", figure(*safety, language)), least, place, language)
        });
        Some(Utilisation { utilisation: least / safety, ratio: least / safety, cause })
    }

    /// The row of the table `input`.
    pub(super) fn description(&self, language: Language) -> (String, String) {
        let limits = sense_names(language).into_iter().zip([self.compression, self.tension]);
        let stated =
            limits.filter_map(|(name, limit)| Some(format!("{name} {} {}", tidy(limit?), self.units.stress())));
        (
            language.pick("Allowable", "Zulässig").to_owned(),
            language.decimal_marks(&stated.collect::<Vec<_>>().join(", ")),
        )
    }
}

/// The words for compression and for tension, in that order.
pub(super) fn sense_names(language: Language) -> [&'static str; 2] {
    language.pick(["compression", "tension"], ["Druck", "Zug"])
}

fn figure(value: f64, language: Language) -> String {
    language.decimal_marks(&tidy(rounded(value, 4) + 0.0))
}

fn limit_in_words(finding: &str, limit: f64, place: &Phrase, language: Language) -> String {
    let allowed = language.pick("allowed", "zulässig");
    format!("{finding} ({} {allowed}): {}", figure(limit, language), place.get(language))
}
