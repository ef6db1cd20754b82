//! Reads and checks a ring.

mod fillet;
mod loads;
mod thickness;
mod thickness_table;

pub(in crate::case) use self::loads::{UniformLoads, uniform};
use super::RingCase;
use super::keys::{AbutmentKeys, ConcreteKeys, DIVISIONS, OutputKeys, RingKeys, RockType, ThicknessKeys};
use crate::arch::ring::{Abutment, Ring};
use crate::arch::{Axis, divisions};
use crate::case::Units;
use crate::case::axis::{self, AxisKeys};
use crate::case::combinations::{self, LoadNames};
use crate::case::head::Head;
use crate::case::keys::{Material, Place, Sided, Source, both};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::Angle;

/// The keys of one ring, in its own case or in a dam's.
pub(in crate::case) struct RingParts<'a> {
    /// The case or the level that holds them.
    pub(in crate::case) place: &'a Place,
    pub(in crate::case) axis: &'a Sided<AxisKeys>,
    pub(in crate::case) thickness: &'a Sided<ThicknessKeys>,
    pub(in crate::case) abutment: &'a Sided<AbutmentKeys>,
}

/// The keys that a refusal may name once the ring is solved.
#[derive(Clone, Debug)]
pub(super) struct Blamed {
    pub(super) ring: Place,
    pub(super) abutment: Place,
    pub(super) modulus: Place,
    pub(super) loads: Place,
}

impl ConcreteKeys {
    /// E in the case's unit of pressure, not of stress.
    pub(in crate::case) fn elasticity(&self, units: Units) -> Result<f64> {
        Ok(self.modulus.get()? * units.pressure_per_stress())
    }

    /// α_t, for a case that has a temperature.
    pub(in crate::case) fn needed_expansion(&self) -> Result<f64> {
        self.expansion.get().map_err(|error| error.also("a temperature load needs it".to_owned()))
    }
}

impl RingCase {
    pub(in crate::case) fn read(source: &Source) -> Result<Self> {
        let keys: RingKeys = source.read()?;
        let RingKeys { place, concrete, axis, thickness, abutment, .. } = &keys;
        let parts = RingParts { place, axis, thickness, abutment };
        let mut case = Self::unloaded(Head::read(&keys.head, "Arch ring")?, concrete, axis::read(axis)?, parts)?;
        case.loads = keys.load.items()?.iter().map(|load| load.read(&case.ring, concrete)).collect::<Result<_>>()?;
        case.blamed.loads = keys.load.place.clone();
        let names: Vec<LoadNames> =
            case.loads.iter().map(|load| LoadNames { names: load.called.clone(), default_factor: 0.0 }).collect();
        case.combinations = combinations::read(&keys.combination, case.head.allowable, case.head.units, &names)?;
        case.sections = keys.output.places()?;
        place.note(case.approximation().map(|words| words.text(Language::En)));
        case.head.finish(Material::ConcreteOrMasonry)?;
        Ok(case)
    }

    pub(in crate::case) fn unloaded(head: Head, concrete: &ConcreteKeys, axis: Axis, keys: RingParts) -> Result<Self> {
        let modulus = concrete.elasticity(head.units)?;
        let [line, right_line] = both(keys.axis.halves.each_ref(), |half| half.line.get())?;
        if line != right_line {
            return Err(keys.axis.line.refuse("differs between the halves").remedy("give it once, under [axis]"));
        }
        let (thickness, steps) = thickness::read(keys.thickness, &axis, line)?;
        let abutments = both(keys.abutment.halves.each_ref(), |half| half.read(modulus, head.units))?;
        let mut ring = Ring::new(axis, line, thickness, abutments, modulus);
        thickness::check(&keys.thickness.halves, &ring)?;
        ring.fillets = fillet::read(&keys.thickness.halves, &ring)?;
        Ok(Self {
            head,
            blamed: Blamed {
                ring: keys.place.clone(),
                abutment: keys.abutment.place.clone(),
                modulus: concrete.modulus.place.clone(),
                loads: keys.place.clone(),
            },
            ring: ring.stepped(steps.iter().copied()),
            expansion: concrete.expansion.value(),
            steps,
            loads: Vec::new(),
            combinations: Vec::new(),
            sections: divisions(DIVISIONS).collect(),
        })
    }
}

impl OutputKeys {
    pub(in crate::case) fn places(&self) -> Result<Vec<f64>> {
        Ok(divisions(self.divisions.get()?).chain(self.at.items()?.iter().copied()).collect())
    }
}

impl AbutmentKeys {
    pub(in crate::case) fn yields(&self) -> bool {
        self.mu.is_given() || self.modulus.is_given()
    }

    pub(in crate::case) fn read(&self, concrete_modulus: f64, units: Units) -> Result<Abutment> {
        if !self.r#type.value().map_or(self.yields(), |rock| rock == RockType::Vogt) {
            return Ok(Abutment::upright(0.0, Abutment::LIEURANCE));
        }
        let softness = match self.modulus.value() {
            Some(modulus) => 1.0 / (modulus * units.pressure_per_stress()),
            None => self.mu.get().map_err(|error| error.also("or give `modulus`".to_owned()))? / concrete_modulus,
        };
        let slope = self.slope.get()?;
        // k₄ has no customary value, and acts on a slope only.
        let k4 = if slope == 0.0 { self.k4.value().unwrap_or(0.0) } else { self.k4.get()? };
        let k = [self.k1.get()?, self.k2.get()?, self.k3.get()?, k4, self.k5.get()?];
        let abutment = Abutment { softness, k, slope: Angle::from_degrees(slope) };
        let rock = abutment.yielding(1.0);
        if rock.coupling * rock.coupling > rock.turn * rock.shear {
            let error = self.k5.refuse("is so large that the rock would give out energy");
            return Err(error.remedy("keep ε₁₃² below ε₁₁·ε₃₃"));
        }
        Ok(abutment)
    }
}
