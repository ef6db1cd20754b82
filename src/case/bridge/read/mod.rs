//! Reads and checks a bridge.

mod actions;
mod loads;
mod section;

use super::keys::{AbutmentKeys, Bar, BridgeKeys, Level, TheoryKeys};
use super::model::{BridgeCase, Heights};
use super::words;
use crate::arch::bridge::{Block, Bridge, Height, Profile, Section, Support, Theory};
use crate::arch::{Side, Vector};
use crate::case::head::Head;
use crate::case::keys::{Either, Entry, Material, Place, Source, both};
use crate::case::{MILLI, Units, axis};
use crate::error::{Error, Result};
use crate::limits::Limit;

/// A row of a bridge's tables has about this many cells.
const CELLS_PER_ROW: u64 = 12;
/// Two values of t that are closer than this differ only by rounding.
const SAME_PLACE: f64 = 1e-9;

impl BridgeCase {
    /// Reads a bridge. A number of `segments` overrides that of the case.
    pub(in crate::case) fn read(source: &Source, segments: Option<usize>) -> Result<Self> {
        let keys: BridgeKeys = source.read()?;
        let head = Head::read(&keys.head, words::TITLE)?;
        let bridge = keys.arch(segments, head.units)?;
        let (points, crown) = (keys.points(&bridge)?, Height::Level(bridge.rise(Side::Left)));
        let heights = Heights { deck: height(&keys.deck.height, crown), wind: height(&keys.wind.height, crown) };
        let (mut cases, live) = keys.load_cases(&bridge, &points)?;
        let dead = loads::sum_dead(&mut cases);
        cases.extend(keys.temperatures()?);
        cases.extend(keys.settlement()?);
        cases.extend(keys.concrete.shrinkage_and_creep(&dead, head.units)?);
        let railway = keys.train.is_given().then(|| keys.train.read(heights, &bridge)).transpose()?;
        let has_wind = keys.wind.is_given() || railway.as_ref().is_some_and(|railway| railway.wind > 0.0);
        let mut case = Self {
            deck: keys.deck.read()?,
            wind: if keys.wind.is_given() { loads::wind(&keys.wind.intensity, &bridge)? } else { 0.0 },
            is_loaded_across: has_wind && bridge.section.is_rectangle(),
            power_arch: keys.power_law.read(&bridge, &dead, head.units)?,
            section_place: keys.section.place.clone(),
            loads_place: keys.load.place.clone(),
            head,
            bridge,
            points,
            heights,
            cases,
            dead,
            live,
            railway,
        };
        state_height(&keys.deck.height, heights.deck);
        if case.is_loaded_across {
            state_height(&keys.wind.height, heights.wind);
        }
        case.head.finish(case.material())?;
        case.check_size()?;
        case.check_loads(&keys).map(|()| case)
    }

    /// Refuses limits without a load, and lets no arch be weightless in silence.
    fn check_loads(&mut self, keys: &BridgeKeys) -> Result<()> {
        let (weight, has_limits) = (&keys.concrete.unit_weight, self.head.allowable.is_some());
        if has_limits && !self.is_loaded() {
            return Err(keys.head.allowable.refuse("has no load to check").remedy("add one, or remove it"));
        }
        if has_limits && !weight.is_given() {
            let error = weight.refuse("is missing, so the arch would be judged without its weight");
            return Err(error.remedy("give it, or 0 if the loads hold that weight"));
        }
        self.head.warnings.extend((self.is_loaded() && !weight.is_given()).then_some(words::WEIGHTLESS));
        Ok(())
    }

    /// Steel has the modulus in MPa that concrete has in kg/cm², so its weight or its section must tell.
    fn material(&self) -> Material {
        // These are the unit weights of steel in kN/m³, and its moduli in MPa.
        const WEIGHTS: std::ops::Range<f64> = 60.0..100.0;
        const MODULI: std::ops::Range<f64> = 180e3..220e3;
        let kilonewtons = self.head.units.kilonewtons();
        let is_steel = if self.dead.unit_weight > 0.0 {
            WEIGHTS.contains(&(self.dead.unit_weight * kilonewtons))
        } else {
            !self.bridge.section.is_rectangle() && MODULI.contains(&(self.bridge.crown_modulus() * kilonewtons / 1e3))
        };
        if is_steel { Material::Steel } else { Material::ConcreteOrMasonry }
    }
}

impl BridgeKeys {
    fn arch(&self, segments: Option<usize>, units: Units) -> Result<Bridge> {
        // The laws of the section are read along an axis, so the bridge starts with a stand-in for it.
        let stand_in = Section::solid(Profile::Constant(1.0), Profile::Constant(1.0), 1.0);
        let mut bridge = Bridge::new(axis::read(&self.axis)?, stand_in, self.theory.read()?);
        bridge.joints = self.theory.segment_count(segments)?.map(|count| bridge.equal_arcs(count));
        bridge.section = section::read(&self.section, &self.concrete, &bridge, units)?;
        bridge.supports = both(Side::BOTH, |side| self.abutment.halves[side.index()].support(&bridge, side, units))?;
        Ok(bridge)
    }

    /// The t of the sections.
    fn points(&self, bridge: &Bridge) -> Result<Vec<f64>> {
        // A list of influence lines holds every pair of points.
        let fits = |points: usize| Limit::Cells.check((points as u64).saturating_pow(2).saturating_mul(CELLS_PER_ROW));
        match self.points.get()? {
            Either::Plain(count) => fits(count + 1).map(|()| bridge.equal_arcs(count)),
            Either::Other(places) => {
                self.points.rising(&places)?;
                fits(places.len())?;
                let t = |&x: &f64| Ok(snapped(bridge.t_at(self.points.on_span(x, bridge.span())?), &[0.0]));
                places.iter().map(t).collect()
            }
        }
    }
}

impl TheoryKeys {
    fn read(&self) -> Result<Theory> {
        Ok(Theory {
            is_curved: self.bar.get()? == Bar::Curved,
            shortens: self.normal_force.get()?,
            shear: self.shear_factor.get()?,
            torsion: self.torsion.get()?,
        })
    }

    /// The number that `--segments` has `asked` for, or else that of the case.
    fn segment_count(&self, asked: Option<usize>) -> Result<Option<usize>> {
        if asked.is_some() && self.segments.is_changed() {
            return Err(self.segments.refuse("overlaps with --segments").remedy("keep one"));
        }
        let Some(count) = asked.or(self.segments.value()) else {
            self.segments.state("none");
            return Ok(None);
        };
        if count < 2 {
            return Err(Error::input(format!("--segments cannot be {count}")).remedy("give 2 or more"));
        }
        // The table of the hand calculation holds every segment.
        Limit::Cells.check((count as u64).saturating_mul(CELLS_PER_ROW))?;
        self.segments.state(count as i64);
        Ok(Some(count))
    }
}

impl AbutmentKeys {
    fn support(&self, bridge: &Bridge, side: Side, units: Units) -> Result<Support> {
        let (Self { block, ground, .. }, slice) = (self, bridge.section.at(bridge.springing(side)));
        let read_block = || {
            let (depths, per_stress) = ([block.top.or(slice.depth), block.base.get()?], units.pressure_per_stress());
            let given = block.modulus.or(slice.modulus() / per_stress) * per_stress;
            let modulus = if block.modulus.is_given() { given } else { slice.modulus() };
            Ok::<_, Error>(Block { length: block.length.get()?, depths, width: block.width.get()?, modulus })
        };
        let block = block.is_given().then(read_block).transpose()?;
        let yielding = Vector::new(ground.rotation.get()?, ground.normal.get()?, ground.shear.get()?) / MILLI;
        if yielding.amax() == 0.0 {
            ground.state("rigid");
        }
        Ok(Support { block, ground: yielding })
    }
}

/// `t`, or the one of `points` from which only rounding parts it.
fn snapped(t: f64, points: &[f64]) -> f64 {
    points.iter().copied().find(|point| (point - t).abs() < SAME_PLACE).unwrap_or(t)
}

fn height(entry: &Entry<Level>, default: Height) -> Height {
    match entry.value() {
        None => default,
        Some(Either::Plain(level)) => Height::Level(level),
        Some(Either::Other(_)) => Height::AXIS,
    }
}

/// Has the table `input` show the `height` that stands in for a key.
fn state_height(place: &Place, height: Height) {
    match height {
        _ if place.is_given() => {}
        Height::Level(level) => place.state(level),
        Height::AboveAxis(_) => place.state("axis"),
    }
}

fn needs_rectangle(place: &Place, bridge: &Bridge) -> Result<()> {
    let refusal = || place.refuse("needs a solid section").remedy("give `section.width`, or remove it");
    bridge.section.is_rectangle().then_some(()).ok_or_else(refusal)
}
