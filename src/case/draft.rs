//! Builds a case in a program, without a file.

use std::marker::PhantomData;

use toml::{Table, Value};

use super::parts::{Abutment, Axis, BridgeLoad, Concrete, Level, Member, RingLoad, Section, Thickness, entries};
use super::read::Source;
use super::{BridgeCase, Case, CentringCase, DamCase, Kind, RingCase, Units};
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
    fn new<const N: usize>(kind: Kind, parts: [(&str, Value); N]) -> Self {
        let mut keys = entries([("kind", Kind::NAMES[kind as usize].0.into())]);
        keys.extend(entries(parts));
        Self { kind, keys, model: PhantomData }
    }

    fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.keys.insert(key.to_owned(), value.into());
        self
    }

    fn with_item(mut self, key: &str, item: Table) -> Self {
        if let Value::Array(items) = self.keys.entry(key).or_insert_with(|| Value::Array(Vec::new())) {
            items.push(item.into());
        }
        self
    }

    fn with_combination(self, name: &str, loads: &[(&str, f64)]) -> Self {
        let loads: Table = loads.iter().map(|&(load, factor)| (load.to_owned(), factor.into())).collect();
        self.with_item("combination", entries([("name", name.into()), ("loads", loads.into())]))
    }

    fn source(self) -> Source {
        Source::from_keys(self.keys)
    }

    /// The title of its report.
    pub fn title(self, title: &str) -> Self {
        self.with("title", title)
    }

    /// The units of all its numbers.
    pub fn units(self, units: Units) -> Self {
        self.with("units", if units == Units::Si { "SI" } else { "technical" })
    }

    /// The sizes of the allowable stresses.
    pub fn allowable(self, compression: f64, tension: f64) -> Self {
        self.with("allowable", entries([("compression", compression.into()), ("tension", tension.into())]))
    }
}

impl<K> From<Draft<K>> for Case {
    fn from(draft: Draft<K>) -> Self {
        Self { kind: draft.kind, source: draft.source(), notes: Vec::new(), sized_values: Vec::new() }
    }
}

impl RingCase {
    /// A ring on rigid rock, without a load yet.
    pub fn draft(concrete: Concrete, axis: Axis, thickness: Thickness) -> Draft<Self> {
        Draft::new(
            Kind::Ring,
            [("concrete", concrete.0.into()), ("axis", axis.0.into()), ("thickness", thickness.0.into())],
        )
    }
}

impl Draft<RingCase> {
    /// The rock at both springings.
    pub fn abutment(self, abutment: Abutment) -> Self {
        self.with("abutment", abutment.0)
    }

    /// Adds a load.
    pub fn load(self, load: RingLoad) -> Self {
        self.with_item("load", load.0)
    }

    /// Adds a combination of loads, each called by its name or its type and given a factor.
    pub fn combination(self, name: &str, loads: &[(&str, f64)]) -> Self {
        self.with_combination(name, loads)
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
        Draft::new(
            Kind::Dam,
            [("concrete", concrete.0.into()), ("water", entries([("elevation", water_elevation.into())]).into())],
        )
    }
}

impl Draft<DamCase> {
    /// The rock at the springings and the foot.
    pub fn abutment(self, abutment: Abutment) -> Self {
        self.with("abutment", abutment.0)
    }

    /// Adds a level below those so far.
    pub fn level(self, level: Level) -> Self {
        self.with_item("level", level.0)
    }

    /// Adds a combination of `water`, `heat` and `gradient`, each with a factor. The `weight` acts unless it is given 0.
    pub fn combination(self, name: &str, loads: &[(&str, f64)]) -> Self {
        self.with_combination(name, loads)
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
        Draft::new(
            Kind::Bridge,
            [("concrete", concrete.0.into()), ("axis", axis.0.into()), ("section", section.0.into())],
        )
    }
}

impl Draft<BridgeCase> {
    /// Adds a load.
    pub fn load(self, load: BridgeLoad) -> Self {
        self.with_item("load", load.0)
    }

    /// A train of these axle loads, with one spacing fewer.
    pub fn train(self, axles: &[f64], spacings: &[f64]) -> Self {
        self.with("train", entries([("axles", axles.to_vec().into()), ("spacings", spacings.to_vec().into())]))
    }

    /// The sizes of a uniform warming and cooling, in K.
    pub fn temperature(self, warming: f64, cooling: f64) -> Self {
        self.with("temperature", entries([("warming", warming.into()), ("cooling", cooling.into())]))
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
        Draft::new(Kind::Centring, [("span", span.into())])
    }
}

impl Draft<CentringCase> {
    /// Adds a member.
    pub fn member(self, member: Member) -> Self {
        self.with_item("members", member.0)
    }

    /// Adds a joint right of those so far, with a downward and a leftward load.
    pub fn joint(self, [x, y]: [f64; 2], force: f64, longitudinal: f64) -> Self {
        let keys = [("x", x), ("y", y), ("force", force), ("longitudinal", longitudinal)];
        self.with_item("joints", entries(keys.map(|(key, value)| (key, value.into()))))
    }

    /// # Errors
    /// If a value is impossible, or the members form no truss.
    pub fn check(self) -> Result<CentringCase> {
        CentringCase::read(&self.source())
    }
}
