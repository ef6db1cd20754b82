//! Reads and checks a dam.

use indexmap::IndexMap;

use super::{CheckedLevel, DamCase, DamLoad};
use crate::arch::dam::Water;
use crate::arch::ring::Abutment;
use crate::case::Units;
use crate::case::plausibility::{self, Material};
use crate::case::read::combinations::{self, LoadCombination, LoadNames};
use crate::case::read::{Fields, Head, ReadLog, Rule, Source, both, rule};
use crate::case::ring::RingCase;
use crate::case::ring::read::{ABUTMENT_KEYS, CheckedConcrete, abutment};
use crate::error::Result;
use crate::language::Language;
use crate::limits::Limit;
use crate::numeric::digits::tidy;

const KEYS: [&str; 6] = ["concrete", "abutment", "water", "cantilever", "level", "combination"];
const LEVEL_KEYS: [&str; 7] = ["elevation", "water_face", "t", "delta_t", "axis", "thickness", "abutment"];
const MOST_LEVELS: usize = 500;
const POSITION: Rule = Rule::new(-1e6..=1e6, "a number of metres");
/// Closer levels than this share of the height make the equations lose their digits.
const CLOSEST: f64 = 1e-5;
/// The tables have about this many cells for each level under each combination.
const CELLS_PER_LEVEL: u64 = 20;

impl DamCase {
    pub(in crate::case) fn read(source: &Source) -> Result<Self> {
        let log = ReadLog::new(source);
        let (mut head, root) = Head::read(&log, &KEYS, "Arch dam")?;
        let of_concrete = root.table("concrete", &["modulus", "expansion", "unit_weight"])?;
        let concrete = CheckedConcrete::read(&of_concrete, head.units)?;
        let tables = level_tables(&root)?;
        let levels: Vec<CheckedLevel> =
            tables.iter().map(|fields| level(&root, fields, &head, concrete)).collect::<Result<_>>()?;
        let sides = [("radial", true), ("parallel", false)];
        let is_radial = root.table("cantilever", &["sides"])?.choice("sides", &sides, Some(true))?;
        if let Some(index) = levels.iter().position(|level| is_radial && level.joint().centre >= levels[0].water_face) {
            let error = tables[index].refuse("water_face", "puts the ring's centre upstream of the crest");
            return Err(error.remedy("move the ring downstream, or give the cantilever parallel sides"));
        }
        let rock = foot(&root, concrete, head.units)?;
        let (names, loads): (Vec<_>, Vec<_>) =
            loads(&root, &of_concrete, &tables, concrete, head.units)?.into_iter().unzip();
        let combinations = combinations::read(&root, &head, &names)?;
        check_water(&root, &loads, &combinations, levels[levels.len() - 1].elevation)?;
        Limit::Cells.check(CELLS_PER_LEVEL * (levels.len() * combinations.len()) as u64)?;
        root.note(levels.iter().find_map(|level| level.ring.approximation(Language::En)).map(str::to_owned));
        head.notes = log.finish()?;
        head.warnings = plausibility::of_input(source, Material::ConcreteOrMasonry, head.units);
        let loads = names.into_iter().map(|mut called| called.names.swap_remove(0)).zip(loads).collect();
        Ok(Self { head, concrete, levels, is_radial, rock, loads, combinations })
    }

    /// One level of `source`, which differs from this dam's in that level alone.
    pub(super) fn read_level(&self, source: &Source, index: usize) -> Result<CheckedLevel> {
        let log = ReadLog::new(source);
        let root = Fields::root(&log, &[])?;
        level(&root, &root.tables("level", &[])?[index], &self.head, self.concrete)
    }
}

/// Notes a surface that wets nothing, which is likely a depth, and refuses two reservoirs at one time.
fn check_water(root: &Fields, loads: &[DamLoad], combinations: &[LoadCombination], foot: f64) -> Result<()> {
    let surface = |load: &DamLoad| if let DamLoad::Water(water) = load { Some(water.elevation) } else { None };
    let dry = loads.iter().filter_map(surface).filter(|&elevation| elevation <= foot);
    root.note(dry.map(|elevation| {
        format!("the water at elevation {} does not reach the foot at {}", tidy(elevation), tidy(foot))
    }));
    let reservoirs = |combination: &LoadCombination| {
        loads
            .iter()
            .zip(&combination.factors)
            .filter(|(load, factor)| surface(load).is_some() && **factor != 0.0)
            .count()
    };
    let Some(index) = combinations.iter().position(|combination| reservoirs(combination) > 1) else { return Ok(()) };
    Err(root.source().refuse(&format!("combination.{index}.loads"), "names two levels of the water").remedy("keep one"))
}

/// The tables `[[level]]`, checked to be two or more with falling elevations.
fn level_tables<'a>(root: &Fields<'a>) -> Result<Vec<Fields<'a>>> {
    let tables = root.tables("level", &LEVEL_KEYS)?;
    let remedy = format!("give 2 to {MOST_LEVELS} tables [[level]], from the crest down to the foot");
    match &tables[..] {
        [only] => return Err(only.refuse("", "is the only one, so there is no cantilever").remedy(remedy)),
        _ if (2..=MOST_LEVELS).contains(&tables.len()) => {}
        _ => return Err(root.refuse("level", format_args!("is given {} times", tables.len())).remedy(remedy)),
    }
    let elevations = tables.iter().map(|fields| fields.number("elevation", POSITION)).collect::<Result<Vec<f64>>>()?;
    if let Some(above) = elevations.windows(2).position(|pair| pair[1] >= pair[0]) {
        let error =
            tables[above + 1].refuse("elevation", format_args!("is not below {}", root.source().level_name(above)));
        return Err(error.remedy("list the levels from the crest down, each once"));
    }
    let least = (CLOSEST * (elevations[0] - elevations[elevations.len() - 1])).max(1e-6);
    if let Some(above) = elevations.windows(2).position(|pair| pair[0] - pair[1] < least) {
        let error =
            tables[above + 1].refuse("elevation", format_args!("is too close to {}", root.source().level_name(above)));
        return Err(error.remedy(format!("keep them {} m apart", tidy(least))));
    }
    Ok(tables)
}

fn level(root: &Fields, fields: &Fields, head: &Head, concrete: CheckedConcrete) -> Result<CheckedLevel> {
    let [own, common] = both([fields, root], |parent| parent.sided_table("abutment", &ABUTMENT_KEYS))?;
    Ok(CheckedLevel {
        elevation: fields.number("elevation", POSITION)?,
        water_face: fields.number_or("water_face", 0.0, POSITION)?,
        ring: RingCase::unloaded(head.clone(), concrete, fields, &own.over(&common))?,
    })
}

/// The rock under the cantilever is the dam's. If only its halves are given, it yields by their mean.
fn foot(root: &Fields, concrete: CheckedConcrete, units: Units) -> Result<[f64; 2]> {
    let common = root.sided_table("abutment", &ABUTMENT_KEYS)?;
    let has_own = ["mu", "modulus"].iter().any(|name| common.has(name));
    let halves = if has_own { [common.clone(), common] } else { common.halves(&ABUTMENT_KEYS)? };
    let rocks = both(halves, |half| abutment(&half, concrete.modulus, units))?;
    Ok([0, 2].map(|index| rocks.iter().map(|rock: &Abutment| rock.softness * rock.k[index] / 2.0).sum()))
}

/// The values of a key that holds a number or a table of named numbers. A plain number has no name.
fn named_numbers<'a>(fields: &Fields<'a>, name: &str, rule: Rule) -> Result<Vec<(Option<&'a str>, f64)>> {
    if !fields.has_table(name) {
        return Ok(Vec::from_iter(fields.number_if(name, rule)?.map(|value| (None, value))));
    }
    if !fields.source().root.contains_key("combination") {
        let error = fields.refuse(name, "has named values, but nothing says which act together");
        return Err(error.remedy("give one number, or add tables [[combination]]"));
    }
    let table = fields.table(name, &[])?;
    table.names().map(|name| Ok((Some(name), table.number(name, rule)?))).collect()
}

/// A load is called by its `own` name if it has one, and else by the `usual` ones.
fn load_names(own: Option<&str>, usual: &[&str], default_factor: f64) -> LoadNames {
    let names = own.map_or(usual.to_vec(), |own| vec![own]);
    LoadNames { names: names.into_iter().map(str::to_owned).collect(), default_factor }
}

fn loads(
    root: &Fields,
    of_concrete: &Fields,
    levels: &[Fields],
    concrete: CheckedConcrete,
    units: Units,
) -> Result<Vec<(LoadNames, DamLoad)>> {
    let water = root.table("water", &["elevation", "unit_weight"])?;
    let unit_weight = water.number_or("unit_weight", units.weight_of_water(), rule::AMOUNT)?;
    if root.has("water") && !water.has("elevation") {
        return Err(water.missing("elevation", POSITION.wanted));
    }
    let surfaces = named_numbers(&water, "elevation", POSITION)?.into_iter();
    let mut loads: Vec<_> = surfaces
        .map(|(name, elevation)| (load_names(name, &["water"], 0.0), DamLoad::Water(Water { elevation, unit_weight })))
        .collect();
    root.note((!root.has("water")).then(|| "the dam has no table `water`, so it stands empty".to_owned()));
    match of_concrete.number_if("unit_weight", rule::AMOUNT)? {
        Some(weight) => loads.push((load_names(None, &["weight", "self-weight"], 1.0), DamLoad::Weight(weight))),
        None => root.note(["without `concrete.unit_weight` the dam's own weight is left out".to_owned()]),
    }
    loads.extend(temperatures(root, levels, concrete)?);
    Ok(loads)
}

/// A load for each name under the levels' `t` and `delta_t`. A level that lacks the name has 0 K.
fn temperatures(root: &Fields, levels: &[Fields], concrete: CheckedConcrete) -> Result<Vec<(LoadNames, DamLoad)>> {
    let mut loads = Vec::new();
    for (key, usual) in [("t", "heat"), ("delta_t", "gradient")] {
        let mut profiles = IndexMap::new();
        for (index, fields) in levels.iter().enumerate() {
            for (name, kelvin) in named_numbers(fields, key, Rule::new(-1e4..=1e4, "a change of temperature in K"))? {
                profiles.entry(name).or_insert_with(|| vec![0.0; levels.len()])[index] = kelvin;
                if kelvin != 0.0 {
                    concrete.needed_expansion(root.source())?;
                }
            }
        }
        let load = if key == "t" { DamLoad::Heat } else { DamLoad::Gradient };
        loads.extend(
            profiles
                .into_iter()
                .map(|(name, kelvin)| (load_names(name, &[usual, key, "temperature"], 0.0), load(kelvin))),
        );
    }
    Ok(loads)
}
