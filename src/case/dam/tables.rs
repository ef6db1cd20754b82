//! The tables of a solved dam.

use super::results::Solved;
use super::words;
use super::{DamCase, DamLoad, Foot};
use crate::case::allowable::Utilisation;
use crate::case::cells::{numbers, table};
use crate::case::{Table, combined};
use crate::language::Language;
use crate::numeric::digits::{rounded, tidy};

pub(super) fn all(case: &DamCase, solved: &Solved) -> Vec<Table> {
    let (results, units) = (&solved.results, case.head.units);
    let title = "The load split, the cantilever and the rings (compression and upstream movement are positive)";
    let mut levels = combined::rows(results, "levels", title, units).split_before("sigma_crown_water");
    levels.label_columns = Some(1 + usize::from(results.has_names()));
    let mut summary = Table::summary("The whole dam, compression positive");
    summary.add_quantity("height", rounded(case.height(), 12), "m", "");
    summary.add_quantity("volume", results.summary.volume.unwrap_or(f64::NAN), "m³", "from the rings' areas in plan");
    summary.add_quantity(
        "largest movement",
        results.summary.movement.unwrap_or(f64::NAN),
        "mm",
        "of the levels, at the crown",
    );
    results.summary.add_stresses(&mut summary, units);
    [vec![levels], combined::comparisons(results, units), vec![rings(case, solved), summary, input(case)]].concat()
}

fn rings(case: &DamCase, solved: &Solved) -> Table {
    let stresses = (&["sigma_max", "sigma_min"][..], case.head.units.stress());
    let judged = (if solved.results.summary.check.is_some() { &["utilisation", "governs"][..] } else { &[] }, "");
    let groups = [(&["elevation", "d_crown", "d_springing", "chord"][..], "m"), (&["area"], "m²"), stresses, judged];
    let mut table = table("rings", "Each ring, with its extreme stresses anywhere, compression positive", &groups)
        .split_before("utilisation");
    table.label_columns = Some(1);
    for (index, level) in case.levels.iter().enumerate() {
        let Some(summary) = solved.envelope_of(index) else { continue };
        let [left, crown, right] = [-1.0, 0.0, 1.0].map(|t| rounded(level.ring.ring.section(t).thickness, 14));
        let sizes = [level.elevation, crown, left.max(right), level.ring.chord(), summary.area.unwrap_or(f64::NAN)];
        let verdict = summary.check.iter().flat_map(|check| Utilisation::cells(Some(check)));
        table.push(
            numbers(sizes.into_iter().chain([summary.compression.size + 0.0, 0.0 - summary.tension.size]))
                .chain(verdict),
        );
    }
    table
}

fn input(case: &DamCase) -> Table {
    let mut parts = case.description(Language::En);
    for (index, level) in case.levels.iter().enumerate() {
        let mut texts =
            vec![format!("elevation {} m, water face at {} m", tidy(level.elevation), tidy(level.water_face))];
        for (name, load) in &case.loads {
            let (symbol, kelvin) = match load {
                DamLoad::Heat(kelvin) => ("t", kelvin[index]),
                DamLoad::Gradient(kelvin) => ("Δt", kelvin[index]),
                _ => continue,
            };
            let name = if ["heat", "gradient"].contains(&name.as_str()) { String::new() } else { format!(" ({name})") };
            texts.push(format!("{symbol} = {} K{name}", tidy(kelvin)));
        }
        parts.push((format!("Level {}", index + 1), texts.join(", ")));
        let shape = level.ring.shape(Language::En).into_iter().chain(level.ring.thickness_tables());
        parts.extend(shape.map(|(heading, text)| (format!("Level {}, {}", index + 1, heading.to_lowercase()), text)));
    }
    Table::input(combined::input(parts, &case.combinations, &case.head))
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
        let sides = if self.is_radial { words::RADIAL_SIDES } else { words::PARALLEL_SIDES };
        let [turning, sliding] = [self.foot.turning, self.foot.sliding]
            .map(|yielding| language.number(&tidy(rounded(yielding * self.modulus, 6))));
        let foot = match self.foot {
            Foot { turning: 0.0, sliding: 0.0 } => words::ON_RIGID_ROCK.text(language),
            _ => words::foot(turning, sliding).text(language),
        };
        let cantilever = (words::CANTILEVER.text(language), format!("{}, {foot}", sides.get(language)));
        let allowable = self.head.allowable.map(|allowable| allowable.description(language));
        [(heading, concrete), (words::WATER.text(language), water), cantilever].into_iter().chain(allowable).collect()
    }
}
