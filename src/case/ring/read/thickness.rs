//! The table `[thickness]`, and whether a ring so thick can exist.

use toml::Table;

use super::fields::{Fields, read_halves};
use super::thickness_table;
use crate::arch::ring::{Law, Line, Ring, Thickness};
use crate::arch::{Axis, Rule, Side};
use crate::case::Source;
use crate::error::Result;
use crate::numeric::digits::{rounded, shortest, significant};

const KEYS: [&str; 6] = ["law", "crown", "springing", "table", "file", "steps"];

/// The thickness of each half, and the number of steps of each arc from left to right, if there are steps.
pub(super) fn halves(
    source: &Source,
    table: &Table,
    axis: &Axis,
    line: Line,
    notes: &mut Vec<String>,
) -> Result<([Thickness; 2], Vec<usize>)> {
    let [(left, left_steps), (right, right_steps)] =
        read_halves(source, ("thickness", table), &KEYS, |fields, side| {
            Ok((half(fields, axis, side, line, notes)?, steps(fields, axis.half(side).arc_count())?))
        })?;
    if left_steps.is_empty() != right_steps.is_empty() {
        return Err(source.refuse("thickness.steps", "is given for one half only").remedy("give it for both"));
    }
    if left.crown != right.crown {
        let complaint = format!(
            "at the crown is {} m on the left and {} m on the right",
            shortest(left.crown),
            shortest(right.crown)
        );
        return Err(source.refuse("thickness", complaint).remedy("make them equal"));
    }
    notes.dedup();
    Ok(([left, right], left_steps.into_iter().rev().chain(right_steps).collect()))
}

/// The number of steps of each of a half's `arcs`, from the crown outward.
fn steps(fields: &Fields, arcs: usize) -> Result<Vec<usize>> {
    const MOST: usize = 64;
    let Ok(Some(counts)) = fields.optional::<Vec<usize>>("steps", "") else {
        return Ok(fields.count("steps", MOST)?.map_or_else(Vec::new, |count| vec![count; arcs]));
    };
    if counts.len() != arcs || !counts.iter().all(|count| (1..=MOST).contains(count)) {
        let remedy =
            format!("give one whole number from 1 to {MOST}, or a list of {arcs}, one for each part of the half");
        return Err(fields.refuse("steps", format_args!("cannot be {counts:?}")).remedy(remedy));
    }
    Ok(counts)
}

fn half(fields: &Fields, axis: &Axis, side: Side, line: Line, notes: &mut Vec<String>) -> Result<Thickness> {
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
        let rows = thickness_table::of_half(fields, axis, side, notes)?;
        let [crown, springing] = [rows.first(), rows.last()].map(|row| row.map_or(f64::NAN, |row| row.1));
        return Ok(Thickness::new(Law::Table(rows), crown, springing, &end));
    }
    let crown = fields.length("crown")?;
    let springing = if law == Law::Constant { crown } else { fields.length("springing")? };
    if law == Law::Perkins && springing < crown {
        return Err(fields
            .refuse("springing", "is thinner than the crown, which Perkins's law cannot give")
            .remedy("choose the law \"rolin\""));
    }
    if matches!(law, Law::TwoCircles { .. }) && circle.is_none() {
        return Err(fields
            .refuse("law", "\"two-circles\" needs a circular axis")
            .remedy("choose \"rolin\", which is nearly the same"));
    }
    Ok(Thickness::new(law, crown, springing, &end))
}

/// Refuses a ring whose faces cross, or whose air face folds over itself.
pub(super) fn check(source: &Source, ring: &Ring) -> Result<()> {
    // Thinner than this, the moments drown in rounding.
    const THINNEST: f64 = 5e-5;
    let panels = ring.panels([]);
    let beside_edges = panels.edges().windows(2).flat_map(|ends| [ends[0].next_up(), ends[1].next_down()]);
    for t in [0.0, -1.0, 1.0].into_iter().chain(beside_edges).chain(panels.nodes(Rule::Gauss).map(|(t, _)| t)) {
        let (side, thickness, point) = (Side::of(t), ring.section(t).thickness, ring.axis.at(t));
        let half = &ring.thickness[side.index()];
        let key = || {
            let name = match half.law {
                Law::Table(_) => "law",
                Law::Constant => "crown",
                _ if t == 0.0 => "crown",
                _ => "springing",
            };
            let own = format!("thickness.{}.{name}", side.name());
            if source.has(&own) { own } else { format!("thickness.{name}") }
        };
        let place = || format!("{}° from the crown", shortest(rounded(point.angle().degrees(), 3)));
        let inward = if ring.line == Line::Centre { thickness / 2.0 } else { thickness };
        if inward * point.curvature >= 1.0 {
            let complaint = format!(
                "makes the ring {} m thick at {}, where its radius is only {} m",
                significant(thickness, 4),
                place(),
                significant(1.0 / point.curvature, 4)
            );
            return Err(source.refuse(&key(), complaint).remedy("make the ring thinner or its axis flatter"));
        }
        if thickness.is_nan() || thickness <= 0.0 || (t.abs() == 1.0 && !half.reaches(&point)) {
            return Err(source
                .refuse(&key(), "gives faces that bound no ring")
                .remedy("bring the thicknesses of crown and springing closer"));
        }
        if thickness < THINNEST * ring.lengths().half(side) {
            return Err(source.refuse(&key(), "is too thin for the length of the axis").remedy("give both in m"));
        }
    }
    Ok(())
}
