//! The tables of a solved dam.

use super::keys::Method;
use super::results::{DamResults, Solved};
use super::{DamCase, DamLoad, words};
use crate::case::allowable::Utilisation;
use crate::case::cells::numbers;
use crate::case::ring::keys::WeightOn;
use crate::case::words::{EXTREMES_AT_CROWN, decimal, joined};
use crate::case::{Table, combined};
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, tidy};

pub(super) fn all(case: &DamCase, solved: &Solved, deviation: Option<Table>) -> Vec<Table> {
    let (DamResults { levels: results, faces, thrusts }, units) = (case.all_of(solved), case.head.units);
    let mut levels = combined::rows(&results, "levels", words::LEVELS_TITLE, units).split_before("sigma_crown_water");
    let mut faces = combined::rows(&faces, "faces", words::FACES_TITLE, units).split_before("sigma_ring_air").long();
    let mut thrusts = combined::rows(&thrusts, "thrusts", words::THRUSTS_TITLE, units).split_before("x").long();
    for (table, places) in [(&mut levels, 1), (&mut faces, 2), (&mut thrusts, 2)] {
        table.label_columns = Some(places + usize::from(results.has_names()));
    }
    let title = if solved.crown.is_some() { EXTREMES_AT_CROWN } else { words::EXTREMES_TITLE };
    let comparisons = combined::comparisons(&results, title, units);
    let input = combined::input(|language| described(case, language), &case.combinations, &case.head);
    let others = vec![rings(case, solved), summary(case, solved), input, faces, thrusts];
    [vec![levels], comparisons, others, Vec::from_iter(deviation)].concat()
}

fn summary(case: &DamCase, solved: &Solved) -> Table {
    let (summary, units) = (&solved.results().summary, case.head.units);
    let (of_volume, of_movement) = match solved.crown {
        Some(_) => (words::FROM_AREAS, words::OF_LEVELS),
        None => (words::OF_SMOOTH_BODY, case.place_of_movement(&solved.complete)),
    };
    let mut table = Table::summary(words::SUMMARY_TITLE);
    table.add_quantity(words::HEIGHT, rounded(case.dam.body.height(), 12), "m", "");
    table.add_quantity(words::VOLUME, summary.volume.unwrap_or(f64::NAN), "m³", of_volume);
    table.add_quantity(words::LARGEST_MOVEMENT, summary.movement.unwrap_or(f64::NAN), "mm", &of_movement);
    summary.add_stresses(&mut table, units);
    summary.add_stability(&mut table, units, 1.0);
    table
}

fn rings(case: &DamCase, solved: &Solved) -> Table {
    let judged = if solved.results().summary.check.is_some() { ", utilisation governs" } else { "" };
    let heads = format!("elevation d_crown d_springing chord [m], area [m²], sigma_max sigma_min [stress]{judged}");
    let mut table = case.head.units.table("rings", words::RINGS_TITLE, &heads).split_before("utilisation");
    table.label_columns = Some(1);
    for (index, level) in case.levels.iter().enumerate() {
        let Some(summary) = solved.envelope_of(index) else { continue };
        let [left, crown, right] = [-1.0, 0.0, 1.0].map(|t| rounded(level.ring.ring.section(t).thickness, 14));
        let sizes = [level.elevation, crown, left.max(right), level.ring.chord(), level.area()];
        let verdict = summary.check.iter().flat_map(|check| Utilisation::cells(Some(check)));
        table.add(
            numbers(sizes.into_iter().chain([summary.compression.size + 0.0, 0.0 - summary.tension.size]))
                .chain(verdict),
        );
    }
    table
}

/// The whole dam, and then each level.
fn described(case: &DamCase, language: Language) -> Vec<(String, String)> {
    let mut parts = case.description(language);
    for (index, level) in case.levels.iter().enumerate() {
        let mut texts = vec![words::level_at(decimal(level.elevation), decimal(level.water_face)).text(language)];
        for (name, load) in &case.loads {
            let (symbol, kelvin) = match load {
                DamLoad::Heat(kelvin) => ("t", kelvin[index]),
                DamLoad::Gradient(kelvin) => ("Δt", kelvin[index]),
                _ => continue,
            };
            let name = if ["heat", "gradient"].contains(&name.as_str()) { String::new() } else { format!(" ({name})") };
            texts.push(format!("{symbol} = {} K{name}", decimal(kelvin).get(language)));
        }
        let name = words::level(index + 1).text(language);
        parts.push((name.clone(), texts.join(", ")));
        let shape = level.ring.shape(language).into_iter().chain(level.ring.thickness_tables(language));
        // German nouns keep their capitals within a heading.
        let inner = |heading: String| if language == Language::En { heading.to_lowercase() } else { heading };
        parts.extend(shape.map(|(heading, text)| (format!("{name}, {}", inner(heading)), text)));
    }
    parts
}

impl DamCase {
    /// What holds for the whole dam, as pairs of a heading and its text in markup.
    pub(super) fn description(&self, language: Language) -> Vec<(String, String)> {
        let weight = |size: f64| format!("γ = {} {}/m³", language.number(&tidy(size)), self.head.units.force());
        let (heading, mut concrete) = self.levels[0].ring.concrete(language);
        let mut waters = Vec::new();
        for (name, load) in &self.loads {
            match load {
                DamLoad::Weight(size) => concrete += &format!(", {}", weight(*size)),
                DamLoad::Water(water) => {
                    let name =
                        if name == "water" { String::new() } else { format!(" ({})", crate::draw::literal(name)) };
                    let elevation = language.number(&tidy(water.elevation));
                    waters.push(words::water_at(elevation, name, weight(water.unit_weight)).text(language));
                }
                _ => {}
            }
        }
        let water = if waters.is_empty() { words::NONE.text(language) } else { waters.join("; ") };
        let further = self.further_loads().map(|loads| (words::FURTHER_LOADS.text(language), loads.text(language)));
        let allowable = self.head.allowable.map(|allowable| allowable.description(language));
        let parts = [
            (heading, concrete),
            (words::WATER.text(language), water),
            self.foot(language),
            self.method_in_words(language),
        ];
        parts.into_iter().chain(further).chain(allowable).collect()
    }

    fn foot(&self, language: Language) -> (String, String) {
        let rock = self.dam.foot;
        let ratio = |yielding: f64| language.number(&tidy(rounded(yielding * self.dam.concrete.modulus, 6)));
        let foot = match (rock.turning, rock.sliding) {
            (0.0, 0.0) => words::ON_RIGID_ROCK,
            _ => words::foot(ratio(rock.turning), ratio(rock.sliding)),
        };
        let sides = if self.is_radial { words::RADIAL_SIDES } else { words::PARALLEL_SIDES };
        let sides = (self.method == Method::Crown).then_some(sides);
        (words::CANTILEVER.text(language), joined(sides.into_iter().chain([foot]), ", ").text(language))
    }

    fn method_in_words(&self, language: Language) -> (String, String) {
        let weight = match self.weight_on {
            _ if !self.concrete.unit_weight.is_given() => Phrase::same(""),
            WeightOn::Cantilevers => words::ON_CANTILEVERS,
            WeightOn::Dam => words::ON_DAM,
        };
        let method = match self.method {
            Method::Complete => words::by_shell(decimal(self.dam.concrete.poisson), weight),
            Method::Crown => words::by_crown(decimal(self.dam.concrete.poisson), weight),
        };
        (words::METHOD.text(language), method.text(language))
    }

    fn further_loads(&self) -> Option<Phrase> {
        let force = self.head.units.force();
        let in_words = |(_, load): &(String, DamLoad)| match *load {
            DamLoad::Silt(silt) => Some(words::silt(decimal(silt.elevation), decimal(silt.unit_weight), force)),
            DamLoad::Ice(size) => Some(words::ice(decimal(size), force)),
            DamLoad::Uplift(share) => Some(words::uplift(decimal(share))),
            DamLoad::Earthquake(earthquake) => Some(words::earthquake(decimal(earthquake.acceleration))),
            DamLoad::Water(_) | DamLoad::Weight(_) | DamLoad::Heat(_) | DamLoad::Gradient(_) => None,
        };
        let tailwater = self.tailwater.map(|elevation| words::tailwater(decimal(elevation)));
        let loads: Vec<Phrase> = tailwater.into_iter().chain(self.loads.iter().filter_map(in_words)).collect();
        (!loads.is_empty()).then(|| joined(loads, "; "))
    }
}
