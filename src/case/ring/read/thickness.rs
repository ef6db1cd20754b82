//! The table `[thickness]`, and whether a ring so thick can exist.

use super::thickness_table;
use crate::arch::ring::{Law, Line, Ring, Thickness};
use crate::arch::{Axis, Rule, Side};
use crate::case::keys::{Either, Entry, Sided, both};
use crate::case::ring::keys::{LawName, ThicknessKeys};
use crate::error::Result;
use crate::numeric::digits::{rounded, shortest, significant};

/// The thickness of each half, and the number of steps of each arc from left to right, if there are steps.
pub(super) fn read(keys: &Sided<ThicknessKeys>, axis: &Axis, line: Line) -> Result<([Thickness; 2], Vec<usize>)> {
    let halves = &keys.halves;
    if outer(keys).is_given() && !halves.iter().any(|half| half.law.is_given()) {
        return Err(outer(keys).refuse("has no effect without a law").remedy("give one, such as law = \"perkins\""));
    }
    let [left, right] = both(Side::BOTH, |side| half(&halves[side.index()], axis, side, line))?;
    let [left_steps, right_steps] = both(Side::BOTH, |side| steps(&halves[side.index()], axis.half(side).arc_count()))?;
    if left_steps.is_empty() != right_steps.is_empty() {
        return Err(keys.steps.refuse("is given for one half only").remedy("give it for both"));
    }
    if left.crown != right.crown {
        let [left, right] = [left.crown, right.crown].map(shortest);
        let complaint = format!("at the crown is {left} m on the left and {right} m on the right");
        return Err(keys.refuse(complaint).remedy("make them equal"));
    }
    Ok(([left, right], left_steps.into_iter().rev().chain(right_steps).collect()))
}

/// The number of steps of each of a half's `arcs`, from the crown outward.
fn steps(keys: &ThicknessKeys, arcs: usize) -> Result<Vec<usize>> {
    match keys.steps.value() {
        None => Ok(Vec::new()),
        Some(Either::Plain(count)) => Ok(vec![count; arcs]),
        Some(Either::Other(counts)) if counts.len() == arcs => Ok(counts),
        Some(Either::Other(counts)) => {
            let remedy = format!("give one whole number, or a list of {arcs}, one for each part of the half");
            Err(keys.steps.refuse(format_args!("cannot be {counts:?}")).remedy(remedy))
        }
    }
}

fn half(keys: &ThicknessKeys, axis: &Axis, side: Side, line: Line) -> Result<Thickness> {
    let end = axis.springing(side);
    let law = match (keys.law.get()?, axis.half(side).as_circle()) {
        (LawName::Constant, _) => Law::Constant,
        (LawName::Perkins, _) => Law::Perkins,
        (LawName::Mensch, _) => Law::Mensch,
        (LawName::Rolin, _) => Law::Rolin,
        (LawName::TwoCircles, Some((radius, _))) => Law::TwoCircles { radius, line },
        (LawName::TwoCircles, None) => {
            let error = keys.law.refuse("\"two-circles\" needs a circular axis");
            return Err(error.remedy("choose \"rolin\", which is nearly the same"));
        }
        (LawName::Table, _) => {
            let rows = thickness_table::of_half(keys, axis, side)?;
            let [crown, springing] = [rows.first(), rows.last()].map(|row| row.map_or(f64::NAN, |row| row.1));
            return Ok(Thickness::new(Law::Table(rows), crown, springing, &end));
        }
    };
    let crown = keys.crown.get()?;
    let springing = match law {
        Law::Constant => crown,
        _ if keys.ratio.is_given() => crown * keys.ratio.get()?,
        _ => keys.springing.get()?,
    };
    if law == Law::Perkins && springing < crown {
        let error = outer(keys).refuse("is thinner than the crown, which Perkins's law cannot give");
        return Err(error.remedy("choose the law \"rolin\""));
    }
    Ok(Thickness::new(law, crown, springing, &end))
}

/// The key that gives the thickness at the springing.
fn outer(keys: &ThicknessKeys) -> &Entry<f64> {
    if keys.ratio.is_given() { &keys.ratio } else { &keys.springing }
}

/// Refuses a ring whose faces cross, or whose air face folds over itself.
pub(super) fn check(halves: &[ThicknessKeys; 2], ring: &Ring) -> Result<()> {
    // Thinner than this, the moments drown in rounding.
    const THINNEST: f64 = 5e-5;
    let panels = ring.panels([]);
    let beside_edges = panels.edges().windows(2).flat_map(|ends| [ends[0].next_up(), ends[1].next_down()]);
    for t in [0.0, -1.0, 1.0].into_iter().chain(beside_edges).chain(panels.nodes(Rule::Gauss).map(|(t, _)| t)) {
        let (side, thickness, point) = (Side::of(t), ring.section(t).thickness, ring.axis.at(t));
        let half = &ring.thickness[side.index()];
        let refuse = |complaint: &str, remedy: &str| {
            let keys = &halves[side.index()];
            let blamed = match half.law {
                Law::Table(_) => &keys.law.place,
                _ if t == 0.0 || half.law == Law::Constant => &keys.crown,
                _ => outer(keys),
            };
            Err(blamed.refuse(complaint).remedy(remedy))
        };
        let place = || format!("{}° from the crown", shortest(rounded(point.angle().degrees(), 3)));
        let inward = if ring.line == Line::Centre { thickness / 2.0 } else { thickness };
        if inward * point.curvature >= 1.0 {
            let [thickness, radius] = [thickness, 1.0 / point.curvature].map(|size| significant(size, 4));
            let complaint =
                format!("makes the ring {thickness} m thick at {}, where its radius is only {radius} m", place());
            return refuse(&complaint, "make the ring thinner or its axis flatter");
        }
        if thickness.is_nan() || thickness <= 0.0 || (t.abs() == 1.0 && !half.reaches(&point)) {
            return refuse("gives faces that bound no ring", "bring the thicknesses of crown and springing closer");
        }
        if thickness < THINNEST * ring.lengths().half(side) {
            return refuse("is too thin for the length of the axis", "give both in m");
        }
    }
    Ok(())
}
