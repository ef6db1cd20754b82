//! The loads of a bridge, its deck and its train.

use indexmap::IndexMap;

use super::{height, needs_rectangle, snapped, state_height};
use crate::arch::bridge::{Action, Bridge, Deck, Force, Height, Line, LoadDirection, Loads, Railway, Train};
use crate::case::bridge::keys::{BridgeKeys, DeckKeys, LoadKeys, TrainKeys};
use crate::case::bridge::model::{Heights, LiveLoads, LoadCase, Role};
use crate::case::bridge::words;
use crate::case::keys::{Either, Entry};
use crate::error::Result;
use crate::language::{Language, Phrase};

/// A train of more spans than this has its spacings in the wrong unit.
const LONGEST_TRAIN: f64 = 1000.0;

impl BridgeKeys {
    /// Self-weight, and a case for each name of a `[[load]]`; and the live ones among these as they are placed.
    pub(super) fn load_cases(&self, bridge: &Bridge, points: &[f64]) -> Result<(Vec<LoadCase>, LiveLoads)> {
        let mut named = IndexMap::<(String, Role), (Phrase, Loads)>::new();
        let mut add = |name: Phrase, role: Role, loads: &Loads| {
            named.entry((name.text(Language::En), role)).or_insert((name, Loads::default())).1.add(loads);
        };
        let (mut groups, mut lines) = (IndexMap::<_, Loads>::new(), Vec::new());
        if let Some(unit_weight) = self.concrete.unit_weight.value().filter(|&weight| weight > 0.0) {
            add(words::SELF_WEIGHT, Role::Dead, &Loads { unit_weight, ..Loads::default() });
        }
        for keys in self.load.items()? {
            let (role, unnamed) =
                if keys.permanent.get()? { (Role::Dead, words::DEAD) } else { (Role::Live, words::LIVE) };
            let name = keys.name.value().map_or(unnamed, |name| Phrase::same(&name));
            let load = if keys.intensity.is_given() { keys.line(bridge.span())? } else { keys.forces(bridge, points)? };
            match role {
                Role::Live if !load.lines.is_empty() && !keys.whole.get()? => {
                    lines.extend(load.lines.iter().flat_map(|line| line.of_one_sign()));
                }
                Role::Live => groups.entry(name.text(Language::En)).or_default().add(&load),
                _ if keys.whole.is_given() => {
                    return Err(keys.whole.refuse("is for live loads").remedy("add `permanent = false`, or remove it"));
                }
                _ => {}
            }
            add(name, role, &load);
        }
        let cases = named.into_iter().map(|((_, role), (name, loads))| LoadCase::new(name, role, Action::Loads(loads)));
        Ok((cases.collect(), LiveLoads { groups: groups.into_values().collect(), lines }))
    }
}

/// The dead loads together. If there are several cases of them, their sum becomes one more.
pub(super) fn sum_dead(cases: &mut Vec<LoadCase>) -> Loads {
    cases.sort_by_key(|case| case.role != Role::Dead);
    let count = cases.iter().filter(|case| case.role == Role::Dead).count();
    let mut sum = Loads::default();
    cases.iter().take(count).filter_map(LoadCase::loads).for_each(|loads| sum.add(loads));
    if count > 1 {
        let action = Action::Loads(sum.clone());
        cases.insert(count, LoadCase::new(words::ALL_DEAD_LOAD, Role::Dead, action));
    }
    sum
}

impl LoadKeys {
    fn line(&self, span: f64) -> Result<Loads> {
        let intensities = match self.intensity.get()? {
            Either::Plain(intensity) => [intensity; 2],
            Either::Other(ends) => ends,
        };
        let to = self.to.on_span(self.to.value().unwrap_or(span), span)?;
        let from = self.from.check(self.from.on_span(self.from.get()?, span)?, ..to, "less than `to`")?;
        Ok(Line { direction: LoadDirection::Vertical, height: Height::AXIS, stretch: [from, to], intensities }.into())
    }

    fn forces(&self, bridge: &Bridge, points: &[f64]) -> Result<Loads> {
        let (force, longitudinal) = (self.force.value(), self.longitudinal.value());
        if force.or(longitudinal).is_none() {
            return Err(self.refuse("has no size").remedy("give `force`, `longitudinal` or `intensity`"));
        }
        let is_idle = longitudinal.is_none() && self.height.is_given();
        self.note(is_idle.then(|| "`load.height` has no effect on a load without a `longitudinal` part".to_owned()));
        let x = self.x.on_span(self.x.get()?, bridge.span())?;
        let (t, height) = (snapped(bridge.t_at(x), points), height(&self.height, Height::AXIS));
        let parts = [(LoadDirection::Vertical, force), (LoadDirection::Longitudinal, longitudinal)];
        let forces =
            parts.into_iter().filter_map(|(direction, size)| Some(Force { direction, height, t, size: size? }));
        Ok(Loads { forces: forces.collect(), ..Loads::default() })
    }
}

impl DeckKeys {
    pub(super) fn read(&self) -> Result<Deck> {
        let piers = self.piers.items()?.to_vec();
        piers.iter().try_for_each(|row| self.piers.rising(row))?;
        if !piers.iter().flatten().is_sorted() {
            return Err(self.piers.refuse("has rows that overlap").remedy("list them from left to right"));
        }
        Ok(Deck { piers })
    }
}

pub(super) fn wind(entry: &Entry<f64>, bridge: &Bridge) -> Result<f64> {
    let intensity = entry.get()?;
    if intensity > 0.0 {
        needs_rectangle(entry, bridge)?;
    }
    Ok(intensity)
}

impl TrainKeys {
    pub(super) fn read(&self, heights: Heights, bridge: &Bridge) -> Result<Railway> {
        let loads = self.axles.items()?;
        let gaps = loads.len() - 1;
        let spacings = match self.spacings.value() {
            Some(Either::Other(spacings)) => spacings,
            // A single axle has no use for the number.
            Some(Either::Plain(spacing)) if gaps > 0 => {
                vec![self.spacings.check(spacing, 1e-12..=1e12, "a positive length")?; gaps]
            }
            _ => Vec::new(),
        };
        if spacings.len() != gaps {
            let error = self.spacings.refuse(format_args!("has {} values for {} axles", spacings.len(), gaps + 1));
            return Err(error.remedy(format!("give {gaps}, or one number for all")));
        }
        let (mut behind, mut axles) = (0.0, Vec::new());
        for (&load, spacing) in loads.iter().zip(spacings.into_iter().chain([0.0])) {
            axles.push((behind, load));
            behind += spacing;
        }
        if behind > LONGEST_TRAIN * bridge.span() {
            let error = self.spacings.refuse(format_args!("add up to over {LONGEST_TRAIN} spans"));
            return Err(error.remedy("give them in m"));
        }
        let (wind, wind_height) = (wind(&self.wind, bridge)?, height(&self.wind_height, heights.wind));
        if wind > 0.0 {
            state_height(&self.wind_height, wind_height);
        }
        let braking = self.braking.get()?;
        Ok(Railway { train: Train { axles }, braking, braking_height: heights.deck, wind, wind_height })
    }
}
