//! The loads of a bridge, its deck and its train.

use super::{height, needs_rectangle, snapped};
use crate::arch::bridge::{Action, Bridge, Deck, Force, Height, Line, LoadDirection, Loads, Railway, Train};
use crate::case::bridge::model::{LiveLoads, LoadCase, Role};
use crate::case::read::{Fields, Rule, both, rule};
use crate::error::Result;

/// A train of more spans than this has its spacings in the wrong unit.
const LONGEST_TRAIN: f64 = 1000.0;

const KEYS: [&str; 10] =
    ["name", "permanent", "whole", "x", "force", "longitudinal", "height", "intensity", "from", "to"];

/// Self-weight, and a case for each name of a `[[load]]`; and the live ones among these as they are placed.
pub(super) fn cases(
    root: &Fields,
    concrete: &Fields,
    bridge: &Bridge,
    points: &[f64],
) -> Result<(Vec<LoadCase>, LiveLoads)> {
    let mut named = indexmap::IndexMap::<_, Loads>::new();
    let (mut groups, mut lines) = (indexmap::IndexMap::<_, Loads>::new(), Vec::new());
    let unit_weight = concrete.number_or("unit_weight", 0.0, rule::AMOUNT)?;
    if unit_weight > 0.0 {
        named.insert(("self-weight".to_owned(), true), Loads { unit_weight, ..Loads::default() });
    }
    for fields in root.tables("load", &KEYS)? {
        let is_permanent = fields.optional("permanent", "true or false")?.unwrap_or(true);
        let unnamed = if is_permanent { "dead" } else { "live" };
        let name: String = fields.optional("name", "a text in quotes")?.unwrap_or_else(|| unnamed.to_owned());
        let load = if fields.has("intensity") { line(&fields, bridge)? } else { forces(&fields, bridge, points)? };
        if is_permanent && fields.has("whole") {
            return Err(fields.refuse("whole", "is for live loads").remedy("add `permanent = false`, or remove it"));
        }
        if !is_permanent && !load.lines.is_empty() && !fields.optional("whole", "true or false")?.unwrap_or(false) {
            lines.extend(load.lines.iter().flat_map(|line| line.of_one_sign()));
        } else if !is_permanent {
            groups.entry(name.clone()).or_default().add(&load);
        }
        named.entry((name, is_permanent)).or_default().add(&load);
    }
    let role = |is_permanent| if is_permanent { Role::Dead } else { Role::Live };
    let cases = named
        .into_iter()
        .map(|((name, is_permanent), loads)| LoadCase::new(&name, role(is_permanent), Action::Loads(loads)))
        .collect();
    Ok((cases, LiveLoads { groups: groups.into_values().collect(), lines }))
}

/// The dead loads together. If there are several cases of them, their sum becomes one more.
pub(super) fn sum_dead(cases: &mut Vec<LoadCase>) -> Loads {
    cases.sort_by_key(|case| case.role != Role::Dead);
    let count = cases.iter().filter(|case| case.role == Role::Dead).count();
    let mut sum = Loads::default();
    cases.iter().take(count).filter_map(LoadCase::loads).for_each(|loads| sum.add(loads));
    if count > 1 {
        let action = Action::Loads(sum.clone());
        cases.insert(count, LoadCase::new("all dead load", Role::Dead, action));
    }
    sum
}

fn line(fields: &Fields, bridge: &Bridge) -> Result<Loads> {
    let (span, wanted) = (bridge.span(), "a number, or [first, last]");
    let ends = if fields.has_list("intensity") {
        fields.required("intensity", wanted)?
    } else {
        [fields.required("intensity", wanted)?; 2]
    };
    let intensities = both(ends, |value| fields.checked("intensity", value, rule::SIGNED))?;
    let end = |(name, default)| fields.on_span(name, fields.number_or(name, default, rule::FINITE)?, span);
    let stretch = both([("from", 0.0), ("to", span)], end)?;
    fields.checked("from", stretch[0], Rule::below(stretch[1], "less than `to`"))?;
    Ok(Line { direction: LoadDirection::Vertical, height: Height::AXIS, stretch, intensities }.into())
}

fn forces(fields: &Fields, bridge: &Bridge, points: &[f64]) -> Result<Loads> {
    let sizes = both(["force", "longitudinal"], |name| fields.number_if(name, rule::SIGNED))?;
    if sizes == [None; 2] {
        return Err(fields.refuse("", "has no size").remedy("give `force`, `longitudinal` or `intensity`"));
    }
    let is_idle = sizes[1].is_none() && fields.has("height");
    fields.note(is_idle.then(|| "`load.height` has no effect on a load without a `longitudinal` part".to_owned()));
    let x = fields.on_span("x", fields.number("x", rule::FINITE)?, bridge.span())?;
    let (t, height) = (snapped(bridge.t_at(x), points), height(fields, "height", Height::AXIS)?);
    let parts = [LoadDirection::Vertical, LoadDirection::Longitudinal].into_iter().zip(sizes);
    let forces = parts.filter_map(|(direction, size)| Some(Force { direction, height, t, size: size? }));
    Ok(Loads { forces: forces.collect(), ..Loads::default() })
}

pub(super) fn deck(fields: &Fields) -> Result<Deck> {
    let piers: Vec<Vec<f64>> =
        fields.optional("piers", "rows of x, such as [[0, 5, 10], [30, 35, 40]]")?.unwrap_or_default();
    piers.iter().try_for_each(|row| fields.rising("piers", row))?;
    if !piers.iter().flatten().is_sorted() {
        return Err(fields.refuse("piers", "has rows that overlap").remedy("list them from left to right"));
    }
    Ok(Deck { piers })
}

pub(super) fn wind(fields: &Fields, name: &str, bridge: &Bridge) -> Result<f64> {
    let intensity = fields.number(name, rule::AMOUNT)?;
    if intensity > 0.0 {
        needs_rectangle(fields, name, bridge)?;
    }
    Ok(intensity)
}

pub(super) fn railway(root: &Fields, braking_height: Height, wind_height: Height, bridge: &Bridge) -> Result<Railway> {
    let fields = root.table("train", &["axles", "spacings", "braking", "wind", "wind_height"])?;
    let loads = fields.numbers("axles", rule::SIZE)?;
    let Some(gaps) = loads.len().checked_sub(1) else {
        return Err(fields.refuse("axles", "is empty").remedy("list the axle loads"));
    };
    let spacings = if fields.has_list("spacings") {
        fields.numbers("spacings", rule::SIZE)?
    } else {
        // A single axle has no use for the number.
        let spacing = fields.number_if("spacings", if gaps > 0 { rule::SIZE } else { rule::FINITE })?;
        spacing.map_or_else(Vec::new, |spacing| vec![spacing; gaps])
    };
    if spacings.len() != gaps {
        let error = fields.refuse("spacings", format_args!("has {} values for {} axles", spacings.len(), gaps + 1));
        return Err(error.remedy(format!("give {gaps}, or one number for all")));
    }
    let (mut behind, mut axles) = (0.0, Vec::new());
    for (load, spacing) in loads.into_iter().zip(spacings.into_iter().chain([0.0])) {
        axles.push((behind, load));
        behind += spacing;
    }
    if behind > LONGEST_TRAIN * bridge.span() {
        return Err(fields
            .refuse("spacings", format_args!("add up to over {LONGEST_TRAIN} spans"))
            .remedy("give them in m"));
    }
    Ok(Railway {
        train: Train { axles },
        braking: fields.number_or("braking", 0.0, Rule::new(0.0..=1.0, "a share of the axle load, 0 to 1"))?,
        braking_height,
        wind: if fields.has("wind") { wind(&fields, "wind", bridge)? } else { 0.0 },
        wind_height: height(&fields, "wind_height", wind_height)?,
    })
}
