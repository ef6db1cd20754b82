//! `circle.LOAD.RESULT` for the unit loads of the trial-load method, and the movements of any section: the content of
//! Lieurance's and the Bureau of Reclamation's tables (Kettner 1959, section 3.1.1).
//!
//! Both halves carry the load, mirrored. Signs are those of the left half. [`crate::arch::ring::plain`] solves the ring.

use std::collections::HashMap;
use std::ops::Bound::Included;

use super::coefficients::{Facts, Family, LOADS, RESULTS};
use super::{D_OVER_R, LOAD_START, SECTION_OR_CROWN, abutment};
use crate::arch::ring::plain::{Cause, Distribution, Integrals, RingDirection, SectionIntegrals, UnitLoad};
use crate::catalogue::circle::{KETTNER, PHI_K};
use crate::catalogue::group::{Batch, Function, Group, Point, equation};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::catalogue::words;
use crate::language::Phrase;
use crate::numeric::Angle;

static LOAD_AT: Parameter =
    ratio("load_at", "φ_{P}/φ_{K}", words::LOAD_AT, (Included(0.0), Included(1.0)), (0.0, 1.0), None);

/// The integrals of so many rings are kept within a batch, which is enough for the rows of a table.
const MOST_KEPT: usize = 100;

/// The first so many of the [`RESULTS`] are forces.
const FORCES: usize = 5;

/// Name, the coefficient's letter, the quantity's letter, its power of r, and what it is.
static MOVEMENTS: [(&str, &str, &str, i32, Phrase); 3] = [
    ("radial_movement", "w", "δ_{r}", 1, words::RADIAL_MOVEMENT),
    ("tangential_movement", "u", "δ_{t}", 1, words::TANGENTIAL_MOVEMENT),
    ("rotation", "ω", "ψ", 0, words::ROTATION),
];

/// A load as the catalogue names it.
struct CatalogueLoad {
    name: String,
    /// The load starts at the crown until a point moves it.
    cause: Cause,
    /// The parameter that moves its start. Water and temperature have none, and their forces are among the [`RESULTS`].
    start: Option<Input>,
    /// The index of its coefficients' symbols.
    index: String,
    /// The symbol of its size.
    size: &'static str,
    /// The power of r that turns its size into a stress.
    size_power: i32,
    meaning: Phrase,
}

pub(super) fn groups() -> impl Iterator<Item = Group> {
    let whole = LOADS.iter().zip([Cause::Load(UnitLoad::WATER), Cause::Heat, Cause::Gradient]);
    let whole = whole.map(|(load, cause)| CatalogueLoad {
        name: load.name.to_owned(),
        cause,
        start: None,
        index: load.index.to_owned(),
        size: load.stress,
        size_power: 0,
        meaning: load.meaning.clone(),
    });
    let distributions = [Distribution::Uniform, Distribution::Triangle, Distribution::Point];
    let units = [RingDirection::Radial, RingDirection::Tangential, RingDirection::Twisting]
        .into_iter()
        .flat_map(move |direction| distributions.map(|distribution| CatalogueLoad::unit(direction, distribution)));
    whole.chain(units).map(CatalogueLoad::group)
}

/// `size` times a power of r, as a divisor.
fn divisor(size: &str, power: i32) -> String {
    match power {
        0 if !size.contains(' ') => size.to_owned(),
        0 => format!("({size})"),
        1 => format!("({size} r)"),
        _ => format!("({size} r²)"),
    }
}

impl CatalogueLoad {
    fn unit(direction: RingDirection, distribution: Distribution) -> Self {
        static FROM: Input = &[&LOAD_START];
        static AT: Input = &[&LOAD_AT];
        let (name, direction_word, sizes, power) = match direction {
            RingDirection::Radial => ("radial", words::RADIAL, ["p", "P"], 0),
            RingDirection::Tangential => ("tangential", words::TANGENTIAL, ["q", "T"], 0),
            RingDirection::Twisting => ("twisting", words::TWISTING, ["c", "C"], -1),
        };
        let (suffix, shape_word) = match distribution {
            Distribution::Uniform => ("", words::UNIFORM),
            Distribution::Triangle => ("_triangle", words::TRIANGULAR),
            Distribution::Point => ("_point", words::CONCENTRATED),
        };
        let is_point = distribution == Distribution::Point;
        let size = sizes[usize::from(is_point)];
        Self {
            name: format!("{name}{suffix}"),
            cause: Cause::Load(UnitLoad { direction, distribution, start: 0.0 }),
            start: Some(if is_point { AT } else { FROM }),
            index: format!("{size}{}", if distribution == Distribution::Triangle { "△" } else { "" }),
            size,
            size_power: power - i32::from(is_point),
            meaning: words::under_unit_load(direction_word, shape_word),
        }
    }

    /// `quantity` over the load, made a pure number. Per stress, the quantity has this `power` of a length.
    fn per_load(&self, quantity: &str, power: i32) -> String {
        let (size, power) = (self.size, self.size_power + power);
        match power {
            -2 => format!("{quantity} r² / {size}"),
            -1 => format!("{quantity} r / {size}"),
            _ => format!("{quantity} / {}", divisor(size, power)),
        }
    }

    fn function(&self, result: &str, symbol: String, meaning: &Phrase, definition: String) -> Function {
        let Facts { name: family, equations, ring } = Family::Circle.facts();
        Function {
            name: format!("{family}.{}.{result}", self.name),
            symbol,
            meaning: words::under_load(meaning, &self.meaning, &ring),
            definition,
            source: equation(KETTNER, equations),
            inputs: Family::Circle.inputs().into_iter().chain(self.start).collect(),
        }
    }

    fn group(self) -> Group {
        static SECTION: Input = &[&SECTION_OR_CROWN];
        let (index, forces) = (&self.index, if self.start.is_some() { FORCES } else { 0 });
        let mut functions = Vec::new();
        for (result, letter, quantity, place, meaning) in &RESULTS[..forces] {
            let definition = self.per_load(&format!("{quantity}_{{{place}}}"), if *quantity == "M" { 2 } else { 1 });
            functions.push(self.function(result, format!("{letter}_{{{place},{index}}}"), meaning, definition));
        }
        for (result, letter, quantity, power, meaning) in &MOVEMENTS {
            let definition = match self.size.strip_prefix("E ") {
                Some(strain) => format!("{quantity} / {}", divisor(strain, *power)),
                None => self.per_load(&format!("E {quantity}"), *power),
            };
            let mut function = self.function(result, format!("{letter}_{{{index}}}"), meaning, definition);
            function.inputs.push(SECTION);
            functions.push(function);
        }
        let Self { cause, start, .. } = self;
        Group::new(functions, move |batch, columns| evaluate(cause, start, forces, batch, columns))
    }
}

/// Fills the columns of so many `forces` and of the [`MOVEMENTS`].
fn evaluate(cause: Cause, start: Option<Input>, forces: usize, batch: &Batch, columns: &mut [Vec<f64>]) {
    let wanted = [0, 1, 2].map(|movement| batch.wants(forces + movement));
    // The points of a table's row differ in their thickness alone, and so share their integrals.
    let mut known: HashMap<[u64; 3], (Integrals, SectionIntegrals)> = HashMap::new();
    batch.fill(columns, |point: Point| {
        let end = Angle::from_degrees(point.value(&PHI_K)).radians();
        let shares = [start.map(|input| point.value(input[0])), point.get(&SECTION_OR_CROWN)];
        let [from, section] = shares.map(|share| end * share.unwrap_or(0.0));
        if known.len() > MOST_KEPT {
            known.clear();
        }
        let (integrals, of_section) = known.entry([end, from, section].map(f64::to_bits)).or_insert_with(|| {
            let placed =
                if let Cause::Load(load) = cause { Cause::Load(UnitLoad { start: from, ..load }) } else { cause };
            let integrals = Integrals::new(end, placed);
            let of_section = integrals.of_section(section, wanted);
            (integrals, of_section)
        });
        let ring = integrals.solve(point.value(&D_OVER_R), &abutment(point));
        let moved = ring.movement(of_section);
        ring.forces().values().into_iter().take(forces).chain([moved.radial, moved.tangential, moved.rotation])
    });
}
