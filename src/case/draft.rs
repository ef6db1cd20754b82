//! Builds a case in a program, without a file.

use std::marker::PhantomData;

use toml::{Table, Value};

use super::allowable::AllowableKeys;
use super::bridge::keys::{BridgeKeys, TemperatureKeys, TrainKeys};
use super::centring::keys::{CentringKeys, JointKeys};
use super::combinations::CombinationKeys;
use super::dam::keys::{DamKeys, EarthquakeKeys, IceKeys, SiltKeys, UpliftKeys, WaterKeys};
use super::head::HeadKeys;
use super::keys::{Content, Either, Named, Source};
use super::kind::Kind;
use super::model::KINDS;
use super::parts::{Abutment, Axis, BridgeLoad, Concrete, Level, Member, RingLoad, Section, Thickness, given};
use super::ring::keys::RingKeys;
use super::{BridgeCase, Case, CentringCase, DamCase, RingCase, Units};
use crate::error::Result;

/// A case of the kind `K` that is being put together.
///
/// `check` gives the checked model. As a [`Case`] it takes any other key of a file, can be sized, and gives a report.
#[derive(Clone, Debug)]
#[must_use]
pub struct Draft<K> {
    kind: Kind,
    keys: Table,
    model: PhantomData<K>,
}

impl<K> Draft<K> {
    fn new(kind: Kind) -> Self {
        Self { kind, keys: Table::new(), model: PhantomData }.with(given!(HeadKeys { kind }))
    }

    /// With the keys that are `given` at the top of the case. Their items join those of a list.
    fn with(mut self, given: impl Content) -> Self {
        let Some(Value::Table(given)) = given.write() else { return self };
        for (name, value) in given {
            match (self.keys.get_mut(&name), value) {
                (Some(Value::Array(items)), Value::Array(more)) => items.extend(more),
                (_, value) => drop(self.keys.insert(name, value)),
            }
        }
        self
    }

    fn source(self) -> Source {
        Source::new(self.keys, self.kind, &KINDS)
    }

    /// The title of its report.
    pub fn title(self, title: &str) -> Self {
        self.with(given!(HeadKeys { title: title.to_owned() }))
    }

    /// The units of all its numbers.
    pub fn units(self, units: Units) -> Self {
        self.with(given!(HeadKeys { units }))
    }

    /// The sizes of the allowable stresses.
    pub fn allowable(self, compression: f64, tension: f64) -> Self {
        self.with(given!(HeadKeys { allowable: given!(AllowableKeys { compression, tension }) }))
    }
}

fn combination(name: &str, loads: &[(&str, f64)]) -> Vec<CombinationKeys> {
    let loads = Named(loads.iter().map(|&(load, factor)| (load.to_owned(), factor.into())).collect());
    vec![given!(CombinationKeys { name: name.to_owned(), loads })]
}

impl<K> From<Draft<K>> for Case {
    fn from(draft: Draft<K>) -> Self {
        Self { source: draft.source(), notes: Vec::new(), sized_values: Vec::new() }
    }
}

impl RingCase {
    /// A ring on rigid rock, without a load yet.
    pub fn draft(concrete: Concrete, axis: Axis, thickness: Thickness) -> Draft<Self> {
        Draft::new(Kind::Ring).with(given!(RingKeys { concrete: concrete.0, axis: axis.0, thickness: thickness.0 }))
    }
}

impl Draft<RingCase> {
    /// The rock at both springings.
    pub fn abutment(self, abutment: Abutment) -> Self {
        self.with(given!(RingKeys { abutment: abutment.0 }))
    }

    /// Adds a load.
    pub fn load(self, load: RingLoad) -> Self {
        self.with(given!(RingKeys { load: vec![load.0] }))
    }

    /// Adds a combination of loads, each called by its name or its type and given a factor.
    pub fn combination(self, name: &str, loads: &[(&str, f64)]) -> Self {
        self.with(given!(RingKeys { combination: combination(name, loads) }))
    }

    /// # Errors
    /// If a value is impossible. The message names its key.
    pub fn check(self) -> Result<RingCase> {
        RingCase::read(&self.source())
    }
}

impl DamCase {
    /// A dam on rigid rock with water up to this elevation, without a level yet.
    pub fn draft(concrete: Concrete, water_elevation: f64) -> Draft<Self> {
        let water = given!(WaterKeys { elevation: Either::Plain(water_elevation) });
        Draft::new(Kind::Dam).with(given!(DamKeys { concrete: concrete.0, water }))
    }
}

impl Draft<DamCase> {
    /// The rock at the springings and the foot.
    pub fn abutment(self, abutment: Abutment) -> Self {
        self.with(given!(DamKeys { abutment: abutment.0 }))
    }

    /// Adds a level below those so far.
    pub fn level(self, level: Level) -> Self {
        self.with(given!(DamKeys { level: vec![level.0] }))
    }

    /// The rock as pairs of x and elevation. Each ring must reach it, or be an [`Axis::to_rock`].
    pub fn valley(self, points: &[[f64; 2]]) -> Self {
        self.with(given!(DamKeys { valley: Either::Plain(points.to_vec()) }))
    }

    /// Adds the load `silt`, whose pressure is that of a fluid and adds to the water's.
    pub fn silt(self, elevation: f64, unit_weight: f64) -> Self {
        self.with(given!(DamKeys { silt: given!(SiltKeys { elevation, unit_weight }) }))
    }

    /// Adds the load `ice`, with this force per metre of the water line.
    pub fn ice(self, force: f64) -> Self {
        self.with(given!(DamKeys { ice: given!(IceKeys { force }) }))
    }

    /// Adds the load `uplift`, with this share of the head at the water face.
    pub fn uplift(self, share: f64) -> Self {
        self.with(given!(DamKeys { uplift: given!(UpliftKeys { share }) }))
    }

    /// Adds the load `earthquake`, with its acceleration as a share of g.
    pub fn earthquake(self, acceleration: f64) -> Self {
        self.with(given!(DamKeys { earthquake: given!(EarthquakeKeys { acceleration }) }))
    }

    /// Adds a combination of loads such as `water`, `heat` and `gradient`, each with a factor. The `weight` acts unless
    /// it is given 0.
    pub fn combination(self, name: &str, loads: &[(&str, f64)]) -> Self {
        self.with(given!(DamKeys { combination: combination(name, loads) }))
    }

    /// # Errors
    /// If a value is impossible. The message names its level and key.
    pub fn check(self) -> Result<DamCase> {
        DamCase::read(&self.source())
    }
}

impl BridgeCase {
    /// A bridge arch on rigid abutments, which carries its own weight if the concrete has one.
    pub fn draft(concrete: Concrete, axis: Axis, section: Section) -> Draft<Self> {
        // The concrete of a bridge has all keys of a ring's.
        let draft = Draft::new(Kind::Bridge).with(given!(RingKeys { concrete: concrete.0 }));
        draft.with(given!(BridgeKeys { axis: axis.0, section: section.0 }))
    }
}

impl Draft<BridgeCase> {
    /// Adds a load.
    pub fn load(self, load: BridgeLoad) -> Self {
        self.with(given!(BridgeKeys { load: vec![load.0] }))
    }

    /// A train of these axle loads, with one spacing fewer.
    pub fn train(self, axles: &[f64], spacings: &[f64]) -> Self {
        let train = given!(TrainKeys { axles: axles.to_vec(), spacings: Either::Other(spacings.to_vec()) });
        self.with(given!(BridgeKeys { train }))
    }

    /// The sizes of a uniform warming and cooling, in K.
    pub fn temperature(self, warming: f64, cooling: f64) -> Self {
        self.with(given!(BridgeKeys { temperature: given!(TemperatureKeys { warming, cooling }) }))
    }

    /// # Errors
    /// If a value is impossible. The message names its key.
    pub fn check(self) -> Result<BridgeCase> {
        BridgeCase::read(&self.source(), None)
    }
}

impl CentringCase {
    /// A truss between two level hinges, without a member yet.
    pub fn draft(span: f64) -> Draft<Self> {
        Draft::new(Kind::Centring).with(given!(CentringKeys { span }))
    }
}

impl Draft<CentringCase> {
    /// Adds a member.
    pub fn member(self, member: Member) -> Self {
        self.with(given!(CentringKeys { members: vec![member.0] }))
    }

    /// Adds a joint right of those so far, with a downward and a leftward load.
    pub fn joint(self, [x, y]: [f64; 2], force: f64, longitudinal: f64) -> Self {
        self.with(given!(CentringKeys { joints: vec![given!(JointKeys { x, y, force, longitudinal })] }))
    }

    /// # Errors
    /// If a value is impossible, or the members form no truss.
    pub fn check(self) -> Result<CentringCase> {
        CentringCase::read(&self.source())
    }
}
