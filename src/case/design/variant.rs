//! One case among several that are compared.

use toml::Value;

use super::Study;
use super::sizing::SizedValue;
use crate::case::model::{Assessment, Sketch};
use crate::case::read::as_number;
use crate::case::{Case, Kind, Units};
use crate::error::{Error, ErrorKind, Result};
use crate::language::Phrase;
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
    pub(super) title: String,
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
        let mut values = Vec::new();
        for change in study.changes.iter().rev() {
            values.insert(0, change.values[number % change.values.len()].clone());
            number /= change.values.len();
        }
        let outcome = solve_case(study, study.cases[number].clone(), &values, is_drawn);
        Self { file: number, values, outcome }
    }
}

fn solve_case(study: &Study, mut case: Case, values: &[Value], is_drawn: bool) -> Result<VariantResults> {
    study.changes.iter().zip(values).try_for_each(|(change, value)| case.change(&change.key, value))?;
    if let Some(goal) = &study.goal {
        case = case.sized(goal, &study.options)?;
    }
    let model = case.model_with(&study.options)?;
    let (assessment, head) = (case.source.in_file(model.assess(None))?, model.head());
    Ok(VariantResults {
        title: head.title.clone(),
        units: head.units,
        kind: case.kind,
        assessment,
        sized_values: case.sized_values,
        notes: case.notes.into_iter().chain(head.notes.iter().cloned()).collect(),
        warnings: head.warnings.clone(),
        sketch: is_drawn.then(|| model.sketch()),
    })
}

impl VariantResults {
    /// The largest and the smallest stress, and the four of a ring, in the units and signs of the `first` variant.
    pub(super) fn stresses(&self, first: &Self) -> [f64; 6] {
        let (summary, [a, b, c, d]) = (&self.assessment.summary, self.assessment.key_stresses.unwrap_or([f64::NAN; 4]));
        let (compression, tension) = (summary.compression.size, summary.tension.size);
        let stresses = if first.kind.has_positive_tension() {
            [tension, -compression, -a, -b, -c, -d]
        } else {
            [compression, -tension, a, b, c, d]
        };
        stresses.map(|stress| stress * (self.units.megapascals() / first.units.megapascals()) + 0.0)
    }
}

pub(super) fn text_of(value: &Value) -> String {
    as_number(value).map(tidy).or(value.as_str().map(str::to_owned)).unwrap_or_else(|| value.to_string())
}
