//! The table `[thickness]`, and whether a ring so thick can exist.

use super::thickness_table;
use crate::arch::ring::{Law, Line, Ring, Thickness};
use crate::arch::{Axis, Rule, Side};
use crate::case::read::{self, Fields, both, rule};
use crate::error::Result;
use crate::numeric::digits::{rounded, shortest, significant};

pub(super) const KEYS: [&str; 8] = ["law", "crown", "springing", "ratio", "table", "file", "steps", "fillet"];

/// The thickness of each half, and the number of steps of each arc from left to right, if there are steps.
pub(super) fn read(
    common: &Fields,
    halves: &[Fields; 2],
    axis: &Axis,
    line: Line,
) -> Result<([Thickness; 2], Vec<usize>)> {
    let outer = outer_key(common)?;
    if common.has(outer) && !halves.iter().any(|half| half.has("law")) {
        return Err(common.refuse(outer, "has no effect without a law").remedy("give one, such as law = \"perkins\""));
    }
    let [left, right] = both(Side::BOTH, |side| half(&halves[side.index()], axis, side, line))?;
    let [left_steps, right_steps] = both(Side::BOTH, |side| steps(&halves[side.index()], axis.half(side).arc_count()))?;
    if left_steps.is_empty() != right_steps.is_empty() {
        return Err(common.refuse("steps", "is given for one half only").remedy("give it for both"));
    }
    if left.crown != right.crown {
        let [left, right] = [left.crown, right.crown].map(shortest);
        let complaint = format!("at the crown is {left} m on the left and {right} m on the right");
        return Err(common.refuse("", complaint).remedy("make them equal"));
    }
    Ok(([left, right], left_steps.into_iter().rev().chain(right_steps).collect()))
}

/// The number of steps of each of a half's `arcs`, from the crown outward.
fn steps(fields: &Fields, arcs: usize) -> Result<Vec<usize>> {
    const MOST: usize = 64;
    let Ok(Some(counts)) = fields.optional::<Vec<usize>>("steps", "") else {
        return Ok(fields.count("steps", 1..=MOST)?.map_or_else(Vec::new, |count| vec![count; arcs]));
    };
    if counts.len() != arcs || !counts.iter().all(|count| (1..=MOST).contains(count)) {
        let remedy =
            format!("give one whole number from 1 to {MOST}, or a list of {arcs}, one for each part of the half");
        return Err(fields.refuse("steps", format_args!("cannot be {counts:?}")).remedy(remedy));
    }
    Ok(counts)
}

fn half(fields: &Fields, axis: &Axis, side: Side, line: Line) -> Result<Thickness> {
    let circle = axis.half(side).as_circle();
    let laws = [
        ("constant", Law::Constant),
        ("perkins", Law::Perkins),
        ("mensch", Law::Mensch),
        ("rolin", Law::Rolin),
        ("two-circles", Law::TwoCircles { radius: circle.map_or(0.0, |(radius, _)| radius), line }),
        ("table", Law::Table(Vec::new())),
    ];
    let (law, end) = (fields.choice("law", &laws, Some(Law::Constant))?, axis.springing(side));
    if let Law::Table(_) = law {
        let rows = thickness_table::of_half(fields, axis, side)?;
        let [crown, springing] = [rows.first(), rows.last()].map(|row| row.map_or(f64::NAN, |row| row.1));
        return Ok(Thickness::new(Law::Table(rows), crown, springing, &end));
    }
    let (crown, outer) = (fields.number("crown", rule::LENGTH)?, outer_key(fields)?);
    let springing = match outer {
        _ if law == Law::Constant => crown,
        "ratio" => crown * fields.number(outer, read::Rule::new(0.01..=100.0, "d_K/d_S, from 0.01 to 100"))?,
        _ => fields.number(outer, rule::LENGTH.wanting("a positive length in m, or the `ratio` d_K/d_S"))?,
    };
    if law == Law::Perkins && springing < crown {
        let error = fields.refuse(outer, "is thinner than the crown, which Perkins's law cannot give");
        return Err(error.remedy("choose the law \"rolin\""));
    }
    if matches!(law, Law::TwoCircles { .. }) && circle.is_none() {
        return Err(fields
            .refuse("law", "\"two-circles\" needs a circular axis")
            .remedy("choose \"rolin\", which is nearly the same"));
    }
    Ok(Thickness::new(law, crown, springing, &end))
}

/// The key that gives the thickness at the springing.
fn outer_key(fields: &Fields) -> Result<&'static str> {
    Ok(fields.either(&["springing", "ratio"])?.unwrap_or("springing"))
}

/// Refuses a ring whose faces cross, or whose air face folds over itself.
pub(super) fn check(halves: &[Fields; 2], ring: &Ring) -> Result<()> {
    // Thinner than this, the moments drown in rounding.
    const THINNEST: f64 = 5e-5;
    let panels = ring.panels([]);
    let beside_edges = panels.edges().windows(2).flat_map(|ends| [ends[0].next_up(), ends[1].next_down()]);
    for t in [0.0, -1.0, 1.0].into_iter().chain(beside_edges).chain(panels.nodes(Rule::Gauss).map(|(t, _)| t)) {
        let (side, thickness, point) = (Side::of(t), ring.section(t).thickness, ring.axis.at(t));
        let half = &ring.thickness[side.index()];
        let refuse = |complaint: &str, remedy: &str| {
            let fields = &halves[side.index()];
            let name = match half.law {
                Law::Table(_) => "law",
                _ if t == 0.0 || half.law == Law::Constant => "crown",
                _ => outer_key(fields)?,
            };
            Err(fields.refuse(name, complaint).remedy(remedy))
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
