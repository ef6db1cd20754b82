//! Warnings of inputs that are likely to be in the wrong unit.
//!
//! None of these is a refusal: a model test or a study of limits may mean its numbers.

use std::f64::consts::FRAC_PI_2;

use indexmap::IndexMap;
use toml::Value;

use super::entry::Place;
use super::path::KeyPath;
use super::quantity::{ANGLE, as_number};
use super::source::{Source, Target};
use super::unit::{self, converted};
use super::usual::Usual;
use crate::case::words::{self, decimal, unit_name};
use crate::language::Phrase;
use crate::numeric::digits::rounded;

/// No angle of a case exceeds a right angle, which may be typed in radians as 1.571 or 1.6.
const LARGEST_IN_RADIANS: f64 = FRAC_PI_2 + 0.03;

/// What the arch is made of, as far as its case tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::case) enum Material {
    ConcreteOrMasonry,
    Steel,
}

/// What gets one warning at the most: the numbers of one key, with those of its law or its list, in one level.
#[derive(PartialEq, Eq, Hash)]
struct Subject {
    level: Option<usize>,
    name: String,
}

impl Place {
    /// The warnings on the whole case, with the files that it names.
    pub(in crate::case) fn warnings(&self, material: Material) -> Vec<Phrase> {
        let mut source = self.source().clone();
        for (path, numbers) in &self.0.reading.log().columns {
            source.insert(path, numbers.clone());
        }
        let (mut warnings, mut angles) = (IndexMap::new(), IndexMap::<Subject, f64>::new());
        for (owner, target) in numbers(&source, source.top(), &KeyPath::default()) {
            let Some((value, number)) = source.value(&target).zip(source.number(&target)) else { continue };
            let subject = Subject { level: source.level(&owner), name: owner.name() };
            if let Some(usual) = target.key.usual {
                let usual = usual.of_steel.filter(|_| material == Material::Steel).unwrap_or(usual);
                let has_unit = value.as_str().is_some_and(|text| !unit::split(text).1.is_empty());
                let unit = target.key.quantity.unit(source.units());
                if let Some(warning) = usual.warning(&subject.name, number, unit, has_unit) {
                    warnings.entry(subject).or_insert(warning);
                }
            } else {
                // The arcs of a basket may each be short, so their sum counts.
                *angles.entry(subject).or_default() += as_number(value).unwrap_or(f64::INFINITY);
            }
        }
        for (subject, degrees) in angles.into_iter().filter(|&(_, sum)| sum > 0.0 && sum <= LARGEST_IN_RADIANS) {
            let warning = words::in_radians(&subject.name, decimal(degrees), decimal(rounded(degrees.to_degrees(), 4)));
            warnings.insert(subject, warning);
        }
        warnings.sort_by(|one, _, other, _| one.level.cmp(&other.level));
        let named = |(subject, warning): (Subject, Phrase)| match subject.level {
            Some(index) => words::of_level(index + 1, warning),
            None => warning,
        };
        warnings.into_iter().map(named).collect()
    }
}

/// The angles and the numbers with usual values within `target`, each after the key whose law or list holds it.
fn numbers(source: &Source, target: Target, owner: &KeyPath) -> Vec<(KeyPath, Target)> {
    let owner = if target.key.is_as_parent { owner } else { &target.path };
    if let Some(Value::Table(_) | Value::Array(_)) = source.value(&target) {
        return source.parts(&target).into_iter().flat_map(|part| numbers(source, part, owner)).collect();
    }
    Vec::from_iter(
        (target.key.usual.is_some() || target.key.quantity == ANGLE).then(|| (owner.clone(), target.clone())),
    )
}

impl Usual {
    /// A warning if `number`, taken in `unit`, is unlike that of a real arch. One that was typed with its unit is only
    /// doubted if it is hardly possible.
    fn warning(&self, key: &str, number: f64, unit: &str, has_unit: bool) -> Option<Phrase> {
        let size_in = |unit: &str| converted(number.abs(), unit, self.units[0]).unwrap_or(f64::NAN);
        let size = size_in(unit);
        if number == 0.0 || self.range.contains(&size) {
            return None;
        }
        let distance = |unit: &&str| libm::log(size_in(unit) / self.typical).abs();
        let fitting = self.units.iter().copied().filter(|unit| self.range.contains(&size_in(unit)));
        match fitting.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            likely if self.possible.contains(&size) && (has_unit || likely.is_none()) => None,
            Some(likely) => {
                let meant = rounded(converted(number, likely, unit).ok()?, 4);
                Some(words::in_another_unit(key, decimal(number), unit_name(unit), likely, decimal(meant)))
            }
            None => {
                let typical = rounded(converted(self.typical, self.units[0], unit).ok()?, 2);
                Some(words::far_from_usual(key, decimal(number), unit_name(unit), decimal(typical)))
            }
        }
    }
}
