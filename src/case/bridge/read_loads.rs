//! From the file to the places of the results, and to what acts on the arch.

use super::file::{self, File};
use super::model::{LoadCase, Railway, Role};
use super::number_or::NumberOr;
use super::reader::{Reader, given};
use crate::arch::bridge::{
    Action, Bridge, Concrete, Deck, Direction, Force, Height, Line, Loads, PowerArch, PowerLaw, Train,
};
use crate::arch::{Side, Vector};
use crate::case::{MILLI, Units};
use crate::error::Result;
use crate::limits::Limit;

fn case(name: &str, role: Role, action: Action) -> LoadCase {
    LoadCase { name: name.to_owned(), role: Some(role), action }
}

/// The dead loads together. If there are several cases of them, their sum becomes one more.
pub(super) fn sum_dead(cases: &mut Vec<LoadCase>) -> Loads {
    cases.sort_by_key(|case| case.role != Some(Role::Dead));
    let count = cases.iter().filter(|case| case.role == Some(Role::Dead)).count();
    let mut sum = Loads::default();
    for case in cases.iter().take(count) {
        if let Action::Loads(loads) = &case.action {
            sum.add(loads);
        }
    }
    if count > 1 {
        cases.insert(
            count,
            LoadCase { name: "all dead load".to_owned(), role: None, action: Action::Loads(sum.clone()) },
        );
    }
    sum
}

impl Reader<'_> {
    pub(super) fn points(&self, written: Option<&NumberOr<Vec<f64>>>, bridge: &Bridge) -> Result<Vec<f64>> {
        // A list of influence lines holds every pair of points.
        let fits = |points: usize| Limit::Cells.check((points as u64).saturating_pow(2).saturating_mul(12));
        match written.unwrap_or(&NumberOr::Number(16.0)) {
            NumberOr::Number(count) => {
                let count = self.count("points", *count)?;
                fits(count + 1).map(|()| bridge.equal_arcs(count))
            }
            NumberOr::Other(places) => {
                self.rising("points", places)?;
                fits(places.len())?;
                places
                    .iter()
                    .map(|&x| Ok(snapped(bridge.t_at(self.on_span("points", x, bridge.span())?), &[0.0])))
                    .collect()
            }
        }
    }

    pub(super) fn loads(&self, file: &File, bridge: &Bridge, points: &[f64]) -> Result<Vec<LoadCase>> {
        let mut named = indexmap::IndexMap::<_, Loads>::new();
        let unit_weight = self.amount("material.unit_weight", file.material.unit_weight.unwrap_or(0.0))?;
        if unit_weight > 0.0 {
            named.insert(("self-weight", true), Loads { unit_weight, ..Loads::default() });
        }
        for (index, load) in file.load.iter().enumerate() {
            let is_permanent = load.permanent.unwrap_or(true);
            let name = load.name.as_deref().unwrap_or(if is_permanent { "dead" } else { "live" });
            named.entry((name, is_permanent)).or_default().add(&self.load(
                &format!("load.{index}"),
                load,
                bridge,
                points,
            )?);
        }
        let role = |is_permanent| if is_permanent { Role::Dead } else { Role::Live };
        Ok(named.into_iter().map(|((name, lasts), loads)| case(name, role(lasts), Action::Loads(loads))).collect())
    }

    fn load(&self, name: &str, load: &file::Load, bridge: &Bridge, points: &[f64]) -> Result<Loads> {
        let key = |field: &str| format!("{name}.{field}");
        let given = given!(load, x, force, longitudinal, height, from, to);
        if let Some(intensity) = load.intensity {
            self.only(name, &given, &["intensity", "from", "to"])?;
            let [first, last] = match intensity {
                NumberOr::Number(value) => [value; 2],
                NumberOr::Other(values) => values,
            }
            .map(|value| self.signed(&key("intensity"), value));
            let from = self.on_span(&key("from"), load.from.unwrap_or(0.0), bridge.span())?;
            let to = self.on_span(&key("to"), load.to.unwrap_or(bridge.span()), bridge.span())?;
            self.source.checked(&key("from"), from, from < to, "less than `to`")?;
            let (direction, height) = (Direction::Vertical, Height::AXIS);
            return Ok(Line { direction, height, stretch: [from, to], intensities: [first?, last?] }.into());
        }
        if load.force.is_none() && load.longitudinal.is_none() {
            return Err(self.source.refuse(name, "has no size").remedy("give `force`, `longitudinal` or `intensity`"));
        }
        self.only(name, &given, &["force", "longitudinal", "x", "height"])?;
        let x = self.on_span(&key("x"), self.source.required(&key("x"), load.x)?, bridge.span())?;
        let (t, height) = (snapped(bridge.t_at(x), points), self.height(&key("height"), load.height, Height::AXIS)?);
        let parts =
            [("force", Direction::Vertical, load.force), ("longitudinal", Direction::Longitudinal, load.longitudinal)];
        let forces = parts.into_iter().filter_map(|(field, direction, size)| {
            Some(self.signed(&key(field), size?).map(|size| Force { direction, height, t, size }))
        });
        Ok(Loads { forces: forces.collect::<Result<_>>()?, ..Loads::default() })
    }

    pub(super) fn temperatures(&self, file: &File) -> Result<Vec<LoadCase>> {
        let Some(temperature) = &file.temperature else { return Ok(Vec::new()) };
        let expansion = self.source.required("material.expansion", file.material.expansion)?;
        let is_likely = expansion > 0.0 && expansion < 1e-3;
        self.source.checked("material.expansion", expansion, is_likely, "a strain per kelvin, such as 1e-5")?;
        let mut cases = Vec::new();
        for (name, kelvin, role, strain) in [
            ("warming", temperature.warming, Role::Temperature, expansion),
            ("cooling", temperature.cooling, Role::Temperature, -expansion),
            ("intrados_warmer", temperature.intrados_warmer, Role::Gradient, expansion),
            ("extrados_warmer", temperature.extrados_warmer, Role::Gradient, -expansion),
        ] {
            if self.amount(&format!("temperature.{name}"), kelvin)? > 0.0 {
                let action = if role == Role::Gradient { Action::Gradient } else { Action::Expansion };
                cases.push(case(&name.replace('_', " "), role, action(kelvin * strain)));
            }
        }
        Ok(cases)
    }

    pub(super) fn settlement(&self, abutments: &file::Abutments) -> Result<Option<LoadCase>> {
        let [left, right] = Side::BOTH.map(|side| -> Result<Vector> {
            let (name, abutment) = side.pick(("left", &abutments.left), ("right", &abutments.right));
            let read = |field: &str, value: f64| self.signed(&format!("abutment.{name}.{field}"), value);
            let outward = [-read("rotation", abutment.rotation)?, read("spread", abutment.spread)?]
                .map(|value| value * side.sign());
            Ok(Vector::new(outward[0], outward[1], -read("settlement", abutment.settlement)?) / MILLI)
        });
        let movements = [left?, right?];
        Ok((movements != [Vector::zeros(); 2])
            .then(|| case("settlement", Role::Settlement, Action::Settlement(movements))))
    }

    pub(super) fn concrete(&self, written: &file::Concrete, dead: &Loads) -> Result<Vec<LoadCase>> {
        let edges =
            |field: &str, written: &Option<NumberOr<file::Edges>>, most: f64, wanted: &str| -> Result<[f64; 2]> {
                let [outer, inner] = match written {
                    None => [0.0; 2],
                    Some(NumberOr::Number(value)) => [*value; 2],
                    Some(NumberOr::Other(edges)) => [edges.extrados, edges.intrados],
                }
                .map(|value| {
                    self.source.checked(&format!("concrete.{field}"), value, (0.0..most).contains(&value), wanted)
                });
                Ok([outer?, inner?])
            };
        let share = written.reinforcement.unwrap_or(0.0);
        self.source.checked(
            "concrete.reinforcement",
            share,
            (0.0..0.25).contains(&share),
            "a share of the area, such as 0.01",
        )?;
        let mut steel = 0.0;
        if share > 0.0 && written.shrinkage.is_some() {
            let modulus = self.source.required("concrete.steel_modulus", written.steel_modulus)?;
            steel = share * self.modulus("concrete.steel_modulus", modulus)?;
        }
        if share > 0.0 && written.creep.is_some() {
            self.source.required("concrete.creep_modular_ratio", written.creep_modular_ratio.as_ref())?;
        }
        let creep = edges("creep", &written.creep, 0.01, &format!("a strain per {}, below 0.01", self.units.stress()))?;
        let concrete = Concrete {
            shrinkage: edges("shrinkage", &written.shrinkage, 0.01, "a strain, such as 2e-4")?,
            creep: creep.map(|creep| creep / self.units.pressure_per_stress()),
            creep_restraint: edges("creep_modular_ratio", &written.creep_modular_ratio, 1e4, "a ratio, such as 40")?
                .map(|m| m * share),
            steel,
        };
        let mut cases = Vec::new();
        if written.shrinkage.is_some() {
            cases.push(case("shrinkage", Role::Shrinkage, Action::Shrinkage(concrete)));
        }
        if written.creep.is_some() {
            self.needs_dead_load("concrete.creep", dead)?;
            cases.push(case("creep", Role::Creep, Action::Creep(concrete, dead.clone())));
        }
        Ok(cases)
    }

    fn needs_dead_load(&self, key: &str, dead: &Loads) -> Result<()> {
        if dead.unit_weight == 0.0 && dead.forces.is_empty() && dead.lines.is_empty() {
            return Err(self
                .source
                .refuse(key, "needs a dead load")
                .remedy("give `material.unit_weight` or a [[load]]"));
        }
        Ok(())
    }

    fn needs_rectangle(&self, key: &str, bridge: &Bridge) -> Result<()> {
        if !bridge.section.is_rectangle() {
            return Err(self.source.refuse(key, "needs a solid section").remedy("give `section.width`, or remove it"));
        }
        Ok(())
    }

    pub(super) fn deck(&self, deck: &file::Deck) -> Result<Deck> {
        deck.piers.iter().enumerate().try_for_each(|(index, row)| self.rising(&format!("deck.piers.{index}"), row))?;
        if !deck.piers.iter().flatten().is_sorted() {
            return Err(self
                .source
                .refuse("deck.piers", "has rows that overlap")
                .remedy("list them from left to right"));
        }
        Ok(Deck { piers: deck.piers.clone() })
    }

    pub(super) fn wind(&self, key: &str, intensity: f64, bridge: &Bridge) -> Result<f64> {
        if self.amount(key, intensity)? > 0.0 {
            self.needs_rectangle(key, bridge)?;
        }
        Ok(intensity)
    }

    pub(super) fn railway(&self, train: &file::Train, wind_height: Height, bridge: &Bridge) -> Result<Railway> {
        let Some(gaps) = train.axles.len().checked_sub(1) else {
            return Err(self.source.refuse("train.axles", "is empty").remedy("list the axle loads"));
        };
        let spacings = match &train.spacings {
            Some(NumberOr::Number(spacing)) => vec![*spacing; gaps],
            Some(NumberOr::Other(spacings)) => spacings.clone(),
            None => Vec::new(),
        };
        if spacings.len() != gaps {
            let complaint = format!("has {} values for {} axles", spacings.len(), gaps + 1);
            return Err(self
                .source
                .refuse("train.spacings", complaint)
                .remedy(format!("give {gaps}, or one number for all")));
        }
        let (mut behind, mut axles) = (0.0, Vec::new());
        for (index, &load) in train.axles.iter().enumerate() {
            axles.push((behind, self.size("train.axles", load)?));
            behind += spacings.get(index).map_or(Ok(0.0), |&spacing| self.size("train.spacings", spacing))?;
        }
        if behind > 1000.0 * bridge.span() {
            return Err(self.source.refuse("train.spacings", "add up to over 1000 spans").remedy("give them in m"));
        }
        Ok(Railway {
            train: Train { axles },
            braking: self.source.checked(
                "train.braking",
                train.braking,
                (0.0..=1.0).contains(&train.braking),
                "a share of the axle load, 0 to 1",
            )?,
            wind: self.wind("train.wind", train.wind, bridge)?,
            wind_height: self.height("train.wind_height", train.wind_height, wind_height)?,
        })
    }

    pub(super) fn power_arch(&self, law: &file::PowerLaw, bridge: &Bridge, dead: &Loads) -> Result<PowerArch> {
        self.needs_rectangle("power_law", bridge)?;
        self.needs_dead_load("power_law", dead)?;
        let (least, most) = PowerLaw::EXPONENTS;
        let exponent = self.source.checked(
            "power_law.n",
            law.n,
            (least..=most).contains(&law.n),
            &format!("{least} to {most}"),
        )?;
        let kg_per_cm2 = if self.units == Units::Technical { 10.0 } else { 98.0665 };
        Ok(PowerArch::new(bridge, PowerLaw { exponent }, kg_per_cm2, self.modulus("power_law.modulus", law.modulus)?))
    }
}

/// `t`, or the one of `points` from which only rounding parts it.
fn snapped(t: f64, points: &[f64]) -> f64 {
    points.iter().copied().find(|point| (point - t).abs() < 1e-9).unwrap_or(t)
}
