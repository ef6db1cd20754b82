//! Reads and checks a dam.

use indexmap::IndexMap;

use super::keys::{DamKeys, LevelKeys, Method, Sides, States};
use super::valley::gap_warnings;
use super::{CheckedLevel, DamCase, DamLoad, words};
use crate::arch::dam::Water;
use crate::arch::dam::body::{Body, Level};
use crate::arch::dam::shell::{Concrete, Dam, Earthquake, Rock};
use crate::arch::dam::valley::Valley;
use crate::case::combinations::{self, LoadCombination, LoadNames};
use crate::case::head::Head;
use crate::case::keys::{Either, Entry, Material, Named, Source, both};
use crate::case::ring::RingCase;
use crate::case::ring::keys::ConcreteKeys;
use crate::case::ring::read::RingParts;
use crate::case::{Units, axis};
use crate::error::Result;
use crate::language::Language;
use crate::limits::Limit;
use crate::numeric::digits::tidy;

/// Closer levels than this share of the height make the equations lose their digits.
const CLOSEST: f64 = 1e-5;
/// The tables have about this many cells for each level under each combination, and for each of its places.
const CELLS_PER_LEVEL: usize = 50;
const CELLS_PER_PLACE: usize = 12;

impl DamCase {
    pub(in crate::case) fn read(source: &Source) -> Result<Self> {
        let keys: DamKeys = source.read()?;
        let (mut head, of_levels) = (Head::read(&keys.head, words::TITLE)?, keys.level.items()?);
        check_elevations(of_levels)?;
        let valley = keys.read_valley()?;
        let levels = of_levels
            .iter()
            .map(|level| level.read(&head, &keys.concrete, valley.as_ref()))
            .collect::<Result<Vec<_>>>()?;
        let (dam, method) = (keys.dam(&levels, head.units)?, keys.method.get()?);
        let (names, loads): (Vec<_>, Vec<_>) = keys.loads()?.into_iter().unzip();
        let combinations = combinations::read(&keys.combination, head.allowable, head.units, &names)?;
        keys.check_water(&loads, &combinations, dam.body.foot())?;
        let mut places = keys.output.places()?;
        places.sort_by(f64::total_cmp);
        places.dedup();
        let cells = CELLS_PER_LEVEL + CELLS_PER_PLACE * places.len();
        Limit::Cells.check((cells * levels.len() * combinations.len()) as u64)?;
        keys.note(method_notes(method, &levels, &loads));
        let (is_radial, weight_on) = (keys.cantilever.sides.get()? == Sides::Radial, keys.concrete.weight_on.get()?);
        let (fineness, tailwater) = (keys.fineness.value().unwrap_or(1), keys.water.tailwater.value());
        head.finish(Material::ConcreteOrMasonry)?;
        head.warnings.extend(valley.iter().flat_map(|valley| gap_warnings(valley, &dam.body)));
        let loads = names.into_iter().map(|mut called| called.names.swap_remove(0)).zip(loads).collect();
        let concrete = keys.concrete;
        Ok(Self {
            head,
            concrete,
            method,
            dam,
            fineness,
            valley,
            levels,
            is_radial,
            weight_on,
            tailwater,
            loads,
            combinations,
            places,
        })
    }

    /// One level of `source`, which differs from this dam's in that level alone.
    pub(super) fn read_level(&self, source: &Source, index: usize) -> Result<CheckedLevel> {
        source.read_at::<LevelKeys>(self.levels[index].place.path())?.read(
            &self.head,
            &self.concrete,
            self.valley.as_ref(),
        )
    }
}

/// What the method of a case leaves out of its input.
fn method_notes(method: Method, levels: &[CheckedLevel], loads: &[DamLoad]) -> Vec<String> {
    let mut notes = Vec::new();
    if method == Method::Crown {
        notes.extend(levels.iter().find_map(|level| level.ring.approximation()).map(|words| words.text(Language::En)));
        if loads.iter().any(|load| matches!(load, DamLoad::Ice(_) | DamLoad::Uplift(_) | DamLoad::Earthquake(_))) {
            notes.push("the crown method leaves out ice, uplift and earthquakes, but the verdict does not".to_owned());
        }
    } else if levels.iter().flat_map(|level| &level.ring.ring.abutments).any(|rock| rock.slope.degrees() != 0.0) {
        notes.push("the complete method takes the slope of the rock from the dam's shape, not from `slope`".to_owned());
    }
    notes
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
    fn read(&self, head: &Head, concrete: &ConcreteKeys, valley: Option<&Valley>) -> Result<CheckedLevel> {
        let Self { place, axis, thickness, abutment, .. } = self;
        let curves = valley.map_or_else(|| axis::read(axis), |valley| self.axis_in(valley))?;
        Ok(CheckedLevel {
            place: place.clone(),
            elevation: self.elevation.get()?,
            water_face: self.water_face.get()?,
            ring: RingCase::unloaded(head.clone(), concrete, curves, RingParts { place, axis, thickness, abutment })?,
        })
    }
}

/// A load is called by its `own` name if it has one, and else by the `usual` ones.
fn load_names(own: Option<String>, usual: &[&str], default_factor: f64) -> LoadNames {
    let names = own.map_or_else(|| usual.iter().map(|&name| name.to_owned()).collect(), |own| vec![own]);
    LoadNames { names, default_factor }
}

impl DamKeys {
    /// The rock under the foot is the dam's. If only its halves are given, it yields by their mean.
    fn dam(&self, levels: &[CheckedLevel], units: Units) -> Result<Dam> {
        let (rock, modulus) = (&self.abutment, self.concrete.elasticity(units)?);
        let halves = if rock.yields() { [&rock.common; 2] } else { rock.halves.each_ref() };
        let [left, right] = both(halves, |half| Ok(Rock::from(&half.read(modulus, units)?)))?;
        let level = |level: &CheckedLevel| Level {
            elevation: level.elevation,
            water_face: level.water_face,
            ring: level.ring.ring.clone(),
        };
        Ok(Dam {
            body: Body::new(levels.iter().map(level).collect()),
            concrete: Concrete { modulus, poisson: self.concrete.poisson.get()? },
            foot: left.toward(right, 0.5),
        })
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
        loads.extend(self.further_loads()?.into_iter().map(|(name, load)| (load_names(None, &[name], 0.0), load)));
        for (name, kelvin) in self.temperatures(|level| &level.t)? {
            loads.push((load_names(name, &["heat", "t", "temperature"], 0.0), DamLoad::Heat(kelvin)));
        }
        for (name, kelvin) in self.temperatures(|level| &level.delta_t)? {
            loads.push((load_names(name, &["gradient", "delta_t", "temperature"], 0.0), DamLoad::Gradient(kelvin)));
        }
        Ok(loads)
    }

    fn further_loads(&self) -> Result<Vec<(&'static str, DamLoad)>> {
        let (Self { silt, ice, uplift, earthquake, .. }, mut loads) = (self, Vec::new());
        if silt.is_given() {
            loads.push((
                "silt",
                DamLoad::Silt(Water { elevation: silt.elevation.get()?, unit_weight: silt.unit_weight.get()? }),
            ));
        }
        if ice.is_given() {
            loads.push(("ice", DamLoad::Ice(ice.force.get()?)));
        }
        if uplift.is_given() {
            loads.push(("uplift", DamLoad::Uplift(uplift.share.get()?)));
        }
        if earthquake.is_given() {
            let unit_weight =
                self.concrete.unit_weight.get().map_err(|error| error.also("an earthquake needs it".to_owned()))?;
            loads.push((
                "earthquake",
                DamLoad::Earthquake(Earthquake { acceleration: earthquake.acceleration.get()?, unit_weight }),
            ));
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

    /// Notes a surface that wets nothing, which is likely a depth. Refuses two reservoirs at one time, and ice or uplift
    /// without any.
    fn check_water(&self, loads: &[DamLoad], combinations: &[LoadCombination], foot: f64) -> Result<()> {
        let surface = |load: &DamLoad| match load {
            DamLoad::Water(water) => Some(("water", water.elevation)),
            DamLoad::Silt(silt) => Some(("silt", silt.elevation)),
            _ => None,
        };
        let surfaces = loads
            .iter()
            .filter_map(surface)
            .chain(self.water.tailwater.value().map(|elevation| ("tailwater", elevation)));
        self.note(surfaces.filter(|&(_, elevation)| elevation <= foot).map(|(name, elevation)| {
            format!("the {name} at elevation {} does not reach the foot at {}", tidy(elevation), tidy(foot))
        }));
        for (index, combination) in combinations.iter().enumerate() {
            let place = self.combination.items()?.get(index).map_or(&self.water.place, |keys| &keys.loads.place);
            let acting =
                || loads.iter().zip(&combination.factors).filter(|(_, factor)| **factor != 0.0).map(|(load, _)| load);
            match acting().filter(|load| matches!(load, DamLoad::Water(_))).count() {
                0 if acting().any(|load| matches!(load, DamLoad::Ice(_) | DamLoad::Uplift(_))) => {
                    return Err(place.refuse("gives no water, which ice and uplift need").remedy("add its level"));
                }
                0 | 1 => {}
                _ => return Err(place.refuse("names two levels of the water").remedy("keep one")),
            }
        }
        Ok(())
    }
}
