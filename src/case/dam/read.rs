//! Reads and checks a dam.

use indexmap::IndexMap;

use super::keys::{DamKeys, LevelKeys, Sides, States};
use super::{CheckedLevel, DamCase, DamLoad, Foot};
use crate::arch::dam::Water;
use crate::arch::ring::Abutment;
use crate::case::Units;
use crate::case::combinations::{self, LoadCombination, LoadNames};
use crate::case::head::Head;
use crate::case::keys::{Either, Entry, Material, Named, Source, both};
use crate::case::ring::RingCase;
use crate::case::ring::keys::ConcreteKeys;
use crate::case::ring::read::RingParts;
use crate::error::Result;
use crate::language::Language;
use crate::limits::Limit;
use crate::numeric::digits::tidy;

/// Closer levels than this share of the height make the equations lose their digits.
const CLOSEST: f64 = 1e-5;
/// The tables have about this many cells for each level under each combination.
const CELLS_PER_LEVEL: u64 = 20;

impl DamCase {
    pub(in crate::case) fn read(source: &Source) -> Result<Self> {
        let keys: DamKeys = source.read()?;
        let (mut head, of_levels) = (Head::read(&keys.head, "Arch dam")?, keys.level.items()?);
        check_elevations(of_levels)?;
        let levels = of_levels.iter().map(|level| level.read(&head, &keys.concrete)).collect::<Result<Vec<_>>>()?;
        let is_radial = keys.cantilever.sides.get()? == Sides::Radial;
        if let Some(index) = levels.iter().position(|level| is_radial && level.joint().centre >= levels[0].water_face) {
            let error = of_levels[index].water_face.refuse("puts the ring's centre upstream of the crest");
            return Err(error.remedy("move the ring downstream, or give the cantilever parallel sides"));
        }
        let modulus = keys.concrete.elasticity(head.units)?;
        let foot = keys.foot(modulus, head.units)?;
        let (names, loads): (Vec<_>, Vec<_>) = keys.loads()?.into_iter().unzip();
        let combinations = combinations::read(&keys.combination, head.allowable, head.units, &names)?;
        keys.check_water(&loads, &combinations, levels[levels.len() - 1].elevation)?;
        Limit::Cells.check(CELLS_PER_LEVEL * (levels.len() * combinations.len()) as u64)?;
        keys.note(levels.iter().find_map(|level| level.ring.approximation()).map(|words| words.text(Language::En)));
        head.finish(Material::ConcreteOrMasonry)?;
        let loads = names.into_iter().map(|mut called| called.names.swap_remove(0)).zip(loads).collect();
        Ok(Self { head, concrete: keys.concrete, modulus, levels, is_radial, foot, loads, combinations })
    }

    /// One level of `source`, which differs from this dam's in that level alone.
    pub(super) fn read_level(&self, source: &Source, index: usize) -> Result<CheckedLevel> {
        source.read_at::<LevelKeys>(self.levels[index].place.path())?.read(&self.head, &self.concrete)
    }
}

/// Refuses levels that do not fall, or lie too close.
fn check_elevations(levels: &[LevelKeys]) -> Result<()> {
    let elevations = levels.iter().map(|level| level.elevation.get()).collect::<Result<Vec<f64>>>()?;
    let refuse = |above: usize, complaint: &str| {
        levels[above + 1].elevation.refuse(format_args!("{complaint} {}", levels[above].level_name()))
    };
    if let Some(above) = elevations.windows(2).position(|pair| pair[1] >= pair[0]) {
        return Err(refuse(above, "is not below").remedy("list the levels from the crest down, each once"));
    }
    let least = (CLOSEST * (elevations[0] - elevations[elevations.len() - 1])).max(1e-6);
    if let Some(above) = elevations.windows(2).position(|pair| pair[0] - pair[1] < least) {
        return Err(refuse(above, "is too close to").remedy(format!("keep them {} m apart", tidy(least))));
    }
    Ok(())
}

impl LevelKeys {
    fn read(&self, head: &Head, concrete: &ConcreteKeys) -> Result<CheckedLevel> {
        let Self { place, axis, thickness, abutment, .. } = self;
        Ok(CheckedLevel {
            place: place.clone(),
            elevation: self.elevation.get()?,
            water_face: self.water_face.get()?,
            ring: RingCase::unloaded(head.clone(), concrete, RingParts { place, axis, thickness, abutment })?,
        })
    }
}

/// A load is called by its `own` name if it has one, and else by the `usual` ones.
fn load_names(own: Option<String>, usual: &[&str], default_factor: f64) -> LoadNames {
    let names = own.map_or_else(|| usual.iter().map(|&name| name.to_owned()).collect(), |own| vec![own]);
    LoadNames { names, default_factor }
}

impl DamKeys {
    /// The rock under the cantilever is the dam's. If only its halves are given, it yields by their mean.
    fn foot(&self, modulus: f64, units: Units) -> Result<Foot> {
        let rock = &self.abutment;
        let halves = if rock.yields() { [&rock.common; 2] } else { rock.halves.each_ref() };
        let rocks = both(halves, |half| half.read(modulus, units))?;
        let mean = |k: usize| rocks.iter().map(|rock: &Abutment| rock.softness * rock.k[k] / 2.0).sum();
        Ok(Foot { turning: mean(0), sliding: mean(2) })
    }

    /// The values of a key with their names. A plain number has none.
    fn states(&self, entry: &Entry<States>) -> Result<Vec<(Option<String>, f64)>> {
        match entry.value() {
            None => Ok(Vec::new()),
            Some(Either::Plain(value)) => Ok(vec![(None, value)]),
            Some(Either::Other(_)) if !self.combination.is_given() => {
                let error = entry.refuse("has named values, but nothing says which act together");
                Err(error.remedy("give one number, or add tables [[combination]]"))
            }
            Some(Either::Other(Named(states))) => {
                states.into_iter().map(|(name, value)| Ok((Some(name), value.get()?))).collect()
            }
        }
    }

    fn loads(&self) -> Result<Vec<(LoadNames, DamLoad)>> {
        let (water, unit_weight) = (&self.water, self.water.unit_weight.get()?);
        if water.is_given() && !water.elevation.is_given() {
            return Err(water.elevation.missing());
        }
        let reservoir =
            |(name, elevation)| (load_names(name, &["water"], 0.0), DamLoad::Water(Water { elevation, unit_weight }));
        let mut loads: Vec<_> = self.states(&water.elevation)?.into_iter().map(reservoir).collect();
        self.note((!water.is_given()).then(|| "the dam has no table `water`, so it stands empty".to_owned()));
        match self.concrete.unit_weight.value() {
            Some(weight) => loads.push((load_names(None, &["weight", "self-weight"], 1.0), DamLoad::Weight(weight))),
            None => self.note(["without `concrete.unit_weight` the dam's own weight is left out".to_owned()]),
        }
        for (name, kelvin) in self.temperatures(|level| &level.t)? {
            loads.push((load_names(name, &["heat", "t", "temperature"], 0.0), DamLoad::Heat(kelvin)));
        }
        for (name, kelvin) in self.temperatures(|level| &level.delta_t)? {
            loads.push((load_names(name, &["gradient", "delta_t", "temperature"], 0.0), DamLoad::Gradient(kelvin)));
        }
        Ok(loads)
    }

    /// The temperature of every level under each name that this `key` of the levels has. A level that lacks the name
    /// has 0 K.
    fn temperatures(&self, key: fn(&LevelKeys) -> &Entry<States>) -> Result<IndexMap<Option<String>, Vec<f64>>> {
        let (levels, mut profiles) = (self.level.items()?, IndexMap::new());
        for (index, level) in levels.iter().enumerate() {
            for (name, kelvin) in self.states(key(level))? {
                profiles.entry(name).or_insert_with(|| vec![0.0; levels.len()])[index] = kelvin;
                if kelvin != 0.0 {
                    self.concrete.needed_expansion()?;
                }
            }
        }
        Ok(profiles)
    }

    /// Notes a surface that wets nothing, which is likely a depth, and refuses two reservoirs at one time.
    fn check_water(&self, loads: &[DamLoad], combinations: &[LoadCombination], foot: f64) -> Result<()> {
        let surface = |load: &DamLoad| if let DamLoad::Water(water) = load { Some(water.elevation) } else { None };
        let dry = loads.iter().filter_map(surface).filter(|&elevation| elevation <= foot);
        self.note(dry.map(|elevation| {
            format!("the water at elevation {} does not reach the foot at {}", tidy(elevation), tidy(foot))
        }));
        for (combination, keys) in combinations.iter().zip(self.combination.items()?) {
            let acting = loads.iter().zip(&combination.factors).filter(|(_, factor)| **factor != 0.0);
            if acting.filter_map(|(load, _)| surface(load)).count() > 1 {
                return Err(keys.loads.refuse("names two levels of the water").remedy("keep one"));
            }
        }
        Ok(())
    }
}
