//! Warnings of inputs that are likely to be in the wrong unit, and of results beyond the theory.
//!
//! None of these is a refusal: a model test or a study of limits may mean its numbers.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use indexmap::IndexMap;
use toml::Value;

use super::Units;
use super::read::{Source, as_number};
use super::units::KN_PER_TONNE;
use crate::draw::literal;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, tidy};

/// A unit's name, and its size in the first unit of its list.
type Unit = (&'static str, f64);

const MODULUS_UNITS: &[Unit] = &[
    ("MPa", 1.0),
    ("GPa", 1e3),
    ("kg/cm²", KN_PER_TONNE / 100.0),
    ("t/m²", KN_PER_TONNE / 1e3),
    ("psi", 6.894_757e-3),
    ("kN/m²", 1e-3),
    ("Pa", 1e-6),
];
const WEIGHT_UNITS: &[Unit] =
    &[("kN/m³", 1.0), ("t/m³", KN_PER_TONNE), ("kg/m³", KN_PER_TONNE / 1e3), ("N/m³", 1e-3), ("MN/m³", 1e3)];
const LENGTH_UNITS: &[Unit] = &[("m", 1.0), ("cm", 1e-2), ("mm", 1e-3)];

/// The values that real arches have for one kind of input, in the first of its units.
struct UsualValues {
    units: &'static [Unit],
    /// Of several units that would make a value usual, the one that brings it nearest to this is suggested.
    typical: f64,
    /// A value outside of this is doubted if another unit would bring it inside.
    usual: RangeInclusive<f64>,
    /// A value outside of this is always doubted.
    possible: RangeInclusive<f64>,
}

const CONCRETE: UsualValues =
    UsualValues { units: MODULUS_UNITS, typical: 25e3, usual: 5e3..=70e3, possible: 500.0..=100e3 };
const ROCK: UsualValues =
    UsualValues { units: MODULUS_UNITS, typical: 15e3, usual: 2e3..=90e3, possible: 100.0..=150e3 };
const STEEL: UsualValues =
    UsualValues { units: MODULUS_UNITS, typical: 205e3, usual: 80e3..=250e3, possible: 30e3..=300e3 };
const WEIGHT: UsualValues =
    UsualValues { units: WEIGHT_UNITS, typical: 24.0, usual: 4.0..=100.0, possible: 1.0..=300.0 };
const SPAN: UsualValues = UsualValues { units: LENGTH_UNITS, typical: 60.0, usual: 0.0..=1e3, possible: 0.0..=1e3 };
const THICKNESS: UsualValues =
    UsualValues { units: LENGTH_UNITS, typical: 4.0, usual: 0.0..=100.0, possible: 0.0..=100.0 };
const EXPANSION: UsualValues =
    UsualValues { units: &[("1/K", 1.0)], typical: 1e-5, usual: 1e-6..=5e-5, possible: 1e-6..=5e-5 };

/// What the arch is made of, as far as its case tells.
#[derive(Clone, Copy)]
pub(super) enum Material {
    ConcreteOrMasonry,
    Steel,
}

/// The quantity that a key gives, and the unit that the case's system gives it.
fn quantity_of(key: &[&str], material: Material, units: Units) -> Option<(&'static UsualValues, &'static str)> {
    let of_arch = match material {
        Material::ConcreteOrMasonry => &CONCRETE,
        Material::Steel => &STEEL,
    };
    Some(match *key {
        [.., "power" | "secant_power" | "x" | "intrados_radius" | "ratio"] => return None,
        ["concrete", "steel_modulus"] => (&STEEL, units.stress()),
        ["abutment", .., "modulus"] => (&ROCK, units.stress()),
        ["concrete", name, ..] if name.starts_with("modulus") => (of_arch, units.stress()),
        [_, "modulus"] => (&CONCRETE, units.stress()),
        [_, "unit_weight"] => (&WEIGHT, if units == Units::Si { "kN/m³" } else { "t/m³" }),
        [_, "expansion"] => (&EXPANSION, "1/K"),
        [.., "span" | "half_span" | "chord"] | ["axis", .., "b"] => (&SPAN, "m"),
        ["thickness", .., "crown" | "springing" | "table"] | ["section", "depth", ..] => (&THICKNESS, "m"),
        _ => return None,
    })
}

/// At most one warning for each key whose value is unlike that of a real arch.
pub(super) fn of_input(source: &Source, material: Material, units: Units) -> Vec<Phrase> {
    let mut numbers = Vec::new();
    for (name, value) in &source.root {
        collect_numbers(&[name], value, &mut numbers);
    }
    let mut warnings = unit_warnings(source, &numbers, "", material, units);
    for (index, level) in source.root.get("level").and_then(Value::as_array).into_iter().flatten().enumerate() {
        numbers.clear();
        collect_numbers(&[], level, &mut numbers);
        for warning in unit_warnings(source, &numbers, &format!("level.{index}."), material, units) {
            warnings.push(Phrase::from_fn(|language| {
                format!("{} {}: {}", language.pick("level", "Lamelle"), index + 1, warning.get(language))
            }));
        }
    }
    warnings
}

/// Each number with the parts of its key. The items of a list share its key.
fn collect_numbers<'a>(key: &[&'a str], value: &'a Value, found: &mut Vec<(Vec<&'a str>, f64)>) {
    match value {
        // Levels are judged one by one, and the user's names of loads mean nothing here.
        _ if matches!(key, ["level" | "combination" | "t" | "delta_t"] | ["water", "elevation"]) => {}
        Value::Array(items) => items.iter().for_each(|item| collect_numbers(key, item, found)),
        Value::Table(table) => {
            table.iter().for_each(|(name, value)| collect_numbers(&[key, &[name]].concat(), value, found))
        }
        _ => found.extend(as_number(value).map(|number| (key.to_vec(), number))),
    }
}

/// The warnings about these `numbers`, whose keys lie under `prefix`.
fn unit_warnings(
    source: &Source,
    numbers: &[(Vec<&str>, f64)],
    prefix: &str,
    material: Material,
    units: Units,
) -> Vec<Phrase> {
    let (mut warnings, mut angles) = (IndexMap::new(), IndexMap::<String, f64>::new());
    let name_of = |key: &[&str]| source.name_of(&format!("{prefix}{}", key.join(".")));
    for &(ref key, value) in numbers {
        if let [.., "phi_k" | "theta_k" | "alpha" | "slope" | "angle"] = key[..] {
            // The arcs of a basket may each be short, so their sum counts.
            *angles.entry(name_of(key)).or_default() += value;
        } else if let Some((quantity, unit)) = quantity_of(key, material, units) {
            // The numbers of one law, such as `concrete.modulus`, are in one unit.
            let is_law = matches!(key[0], "concrete" | "section");
            let name = name_of(&key[..if is_law { 2 } else { key.len() }]);
            if let Some(warning) = quantity.warning(&name, value, unit) {
                warnings.entry(name).or_insert(warning);
            }
        }
    }
    let of_angles = angles.iter().filter_map(|(key, &degrees)| radians_warning(key, degrees));
    warnings.into_values().chain(of_angles).collect()
}

impl UsualValues {
    /// The unit in which `value` would be usual, and nearest to the typical one.
    fn likely_unit(&self, value: f64) -> Option<Unit> {
        let distance = |(_, size): &Unit| libm::log(value * size / self.typical).abs();
        let fitting = self.units.iter().copied().filter(|(_, size)| self.usual.contains(&(value * size)));
        fitting.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// A warning if `value`, taken in `unit`, is unlike that of a real arch.
    fn warning(&self, key: &str, value: f64, unit: &str) -> Option<Phrase> {
        let &(_, size) = self.units.iter().find(|(name, _)| *name == unit)?;
        if value == 0.0 || self.usual.contains(&(value * size)) {
            return None;
        }
        let likely = self.likely_unit(value);
        if likely.is_none() && self.possible.contains(&(value * size)) {
            return None;
        }
        Some(Phrase::from_fn(|language| {
            let (given, of_typical) = (number(value, language), number(rounded(self.typical / size, 2), language));
            let Some((other, other_size)) = likely else {
                return language.pick(
                    format!("`{key}` is taken as {given} {unit}, far from the usual {of_typical} {unit}."),
                    format!("`{key}` gilt als {given} {unit}, weit entfernt von den üblichen {of_typical} {unit}."),
                );
            };
            let meant = number(rounded(value * other_size / size, 4), language);
            language.pick(
                format!("`{key}` is taken as {given} {unit}, which is unlikely. If it is in {other}, give {meant}."),
                format!(
                    "`{key}` gilt als {given} {unit}; das ist unwahrscheinlich. Ist es in {other}, so gilt {meant}."
                ),
            )
        }))
    }
}

/// No angle of a case exceeds a right angle, so one in radians is at most π/2.
fn radians_warning(key: &str, degrees: f64) -> Option<Phrase> {
    // A right angle may be typed as 1.571 or 1.6.
    const ROUNDING: f64 = 0.03;
    (degrees > 0.0 && degrees <= FRAC_PI_2 + ROUNDING).then(|| {
        Phrase::from_fn(|language| {
            let [given, meant] = [degrees, rounded(degrees.to_degrees(), 4)].map(|angle| number(angle, language));
            language.pick(
                format!("`{key}` is taken as {given} degrees, which is unlikely. If it is in radians, give {meant}."),
                format!("`{key}` gilt als {given} Grad; das ist unwahrscheinlich. Ist es Bogenmaß, so gilt {meant}."),
            )
        })
    })
}

/// How far an arch deforms under its loads, beside its sizes. All lengths are in m.
#[derive(Clone, Copy, Debug)]
pub(super) struct Deformation {
    pub(super) movement: f64,
    /// The largest edge stress over the modulus.
    pub(super) strain: f64,
    pub(super) span: f64,
    pub(super) rise: f64,
    pub(super) crown_thickness: f64,
}

impl Deformation {
    /// Concrete crushes at about this strain, and steel has yielded.
    const MOST_STRAIN: f64 = 0.0035;

    /// The theory is of first order: it takes the forces on the arch as it stood before it moved.
    fn most_movement(&self) -> f64 {
        // Beyond these shares, the movement changes the lever of the thrust by more than a designer neglects.
        const OF_SPAN: f64 = 0.01;
        const OF_RISE: f64 = 0.05;
        const OF_THICKNESS: f64 = 0.5;
        (OF_SPAN * self.span).min(OF_RISE * self.rise).min(OF_THICKNESS * self.crown_thickness)
    }

    /// Above 1 the theory does not hold.
    pub(super) fn ratio(&self) -> f64 {
        (self.movement / self.most_movement()).max(self.strain / Self::MOST_STRAIN)
    }

    /// What is wrong once the ratio reaches 1.
    pub(super) fn finding(&self) -> Phrase {
        let short = |value: f64, language: Language| number(rounded(value, 3), language);
        Phrase::from_fn(|language| {
            if self.movement / self.most_movement() >= self.ratio().min(1.0) {
                let (movement, bound) = (short(self.movement, language), short(self.most_movement(), language));
                language.pick(
                    format!(
                        "the arch moves by {movement} m, too far for this theory, which holds up to about {bound} m"
                    ),
                    format!("der Bogen verschiebt sich um {movement} m; diese Theorie gilt nur bis etwa {bound} m"),
                )
            } else {
                let percent = short(100.0 * self.strain, language);
                language.pick(
                    format!("the strain reaches {percent} %, too much for an elastic theory"),
                    format!("die Dehnung erreicht {percent} %, zu viel für eine elastische Theorie"),
                )
            }
        })
    }

    pub(super) fn warning(&self) -> Option<Phrase> {
        let advice =
            Phrase::new("Check the units of moduli, sizes and loads.", "Einheiten der Moduln, Maße und Lasten prüfen.");
        let finding = (self.ratio() > 1.0).then(|| self.finding())?;
        Some(Phrase::from_fn(|language| format!("{}. {}", finding.get(language), advice.get(language))))
    }
}

fn number(value: f64, language: Language) -> String {
    language.decimal_marks(&tidy(value))
}

/// The warnings as markup for a title block.
pub(super) fn on_drawing(warnings: &[Phrase], language: Language) -> Vec<String> {
    let word = language.pick("Warning", "Warnung");
    warnings.iter().map(|warning| format!("{word}: {}", literal(&warning.get(language).replace('`', "")))).collect()
}
