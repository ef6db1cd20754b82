//! One case among several that are compared.

use toml::Value;

use super::Study;
use crate::case::Units;
use crate::case::keys::quantity::as_number;
use crate::case::kind::Kind;
use crate::case::model::{Assessment, Sketch};
use crate::case::sized::SizedValue;
use crate::error::{Error, ErrorKind, Result};
use crate::language::{Language, Phrase};
use crate::numeric::digits::tidy;

pub(super) struct Variant {
    /// The number of its file.
    pub(super) file: usize,
    /// Its value of each key that is set.
    pub(super) values: Vec<Value>,
    pub(super) outcome: Result<VariantResults>,
}

/// What a variant gave.
pub(super) struct VariantResults {
    pub(super) title: Phrase,
    pub(super) units: Units,
    pub(super) kind: Kind,
    pub(super) assessment: Assessment,
    pub(super) sized_values: Vec<SizedValue>,
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<Phrase>,
    pub(super) sketch: Option<Sketch>,
}

impl Variant {
    /// Whether it fails, or sizing found no value that passes.
    pub(super) fn exceeds_allowable(&self) -> bool {
        match &self.outcome {
            Ok(results) => results.assessment.summary.check.as_ref().is_some_and(|check| !check.is_met()),
            Err(error) => error.kind() == ErrorKind::Unmet,
        }
    }

    /// The error of a variant that could not be solved at all.
    pub(super) fn fault(&self) -> Option<&Error> {
        self.outcome.as_ref().err().filter(|error| error.kind() != ErrorKind::Unmet)
    }

    /// The variant of this `number`. The files vary slowest, and the last key fastest.
    pub(super) fn solve(study: &Study, mut number: usize, is_drawn: bool) -> Self {
        let (mut picked, mut values) = (Vec::new(), Vec::new());
        for change in study.changes.iter().rev() {
            let pick = number % change.values.len();
            picked.insert(0, pick);
            values.insert(0, change.shown(&change.values[pick], &study.first));
            number /= change.values.len();
        }
        Self { file: number, values, outcome: solve_case(study, number, &picked, is_drawn) }
    }
}

fn solve_case(study: &Study, file: usize, picked: &[usize], is_drawn: bool) -> Result<VariantResults> {
    let case = study.variant(file, picked)?;
    let model = case.model_with(&study.options)?;
    let (assessment, head) = (case.source.in_file(model.assess(None))?, model.head());
    Ok(VariantResults {
        title: head.title.clone(),
        units: head.units,
        kind: case.source.kind,
        assessment,
        sized_values: case.sized_values,
        notes: case.notes.into_iter().chain(head.notes.iter().cloned()).collect(),
        warnings: head.warnings.clone(),
        sketch: is_drawn.then(|| model.sketch()),
    })
}

/// The figures by which variants are compared. Those that a variant lacks are NaN.
pub(super) struct Figures {
    /// The first value that sizing found.
    pub(super) sized: f64,
    pub(super) largest: f64,
    pub(super) smallest: f64,
    /// A ring's stresses at the water face and the air face: of the crown, and then of the worse springing.
    pub(super) of_ring: [f64; 4],
    pub(super) area: f64,
    pub(super) volume: f64,
    pub(super) movement: f64,
    pub(super) utilisation: f64,
}

impl VariantResults {
    /// In the units and signs of the `first` variant.
    pub(super) fn figures(&self, first: &Self) -> Figures {
        let (summary, sign) = (&self.assessment.summary, if first.kind.has_positive_tension() { -1.0 } else { 1.0 });
        let shown =
            |compression: f64| sign * compression * (self.units.megapascals() / first.units.megapascals()) + 0.0;
        let (one, other) = (shown(summary.compression.size), shown(-summary.tension.size));
        let (largest, smallest) = if sign > 0.0 { (one, other) } else { (other, one) };
        let [area, volume, movement, utilisation] =
            [summary.area, summary.volume, summary.movement, summary.utilisation].map(|it| it.unwrap_or(f64::NAN));
        let sized = self.sized_values.first().map_or(f64::NAN, |found| found.value);
        let of_ring = self.assessment.key_stresses.map(shown);
        Figures { sized, largest, smallest, of_ring, area, volume, movement, utilisation }
    }
}

pub(super) fn text_of(value: &Value, language: Language) -> String {
    let figures = || language.formula(&as_number(value).map_or_else(|| value.to_string(), tidy));
    value.as_str().map_or_else(figures, str::to_owned)
}
