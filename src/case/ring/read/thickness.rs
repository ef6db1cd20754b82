//! The table `[thickness]`, and whether a ring so thick can exist.

use std::path::PathBuf;

use toml::Table;

use super::fields::{Fields, LENGTH, is_length, read_halves};
use crate::arch::ring::{Law, Line, Ring, Thickness};
use crate::arch::{Axis, Lengths, Rule, Side};
use crate::case::Source;
use crate::error::{Error, Result};
use crate::numeric::digits::{rounded, shortest, significant};
use crate::numeric::search::last_where;
use crate::table::read::NamedColumns;

const KEYS: [&str; 6] = ["law", "crown", "springing", "table", "file", "steps"];
const MOST_ROWS: usize = 1000;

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
        let rows = rows_of_half(&rows(fields, axis, side, notes)?, side);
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

/// Pairs of share and thickness that cover the half at `side`: from 0 to 1, or from −1 to 1.
fn rows(fields: &Fields, axis: &Axis, side: Side, notes: &mut Vec<String>) -> Result<Vec<(f64, f64)>> {
    if fields.either(["table", "file"])? != Some("file") {
        let rows: Vec<[f64; 2]> = fields
            .required("table", "rows of place and thickness, such as [[0, 10], [0.5, 12], [1, 20]], or a `file`")?;
        let rows: Vec<(f64, f64)> = rows.into_iter().map(Into::into).collect();
        let locate = |row: usize, complaint: String| {
            fields.source().refuse(&format!("{}.{row}", fields.key("table")), complaint)
        };
        return check_rows(&rows, locate).map(|()| rows);
    }
    let path = fields.source().beside(&fields.required::<PathBuf>("file", "the name of a file, in quotes")?);
    let table = NamedColumns::read(&path, &["phi"], &["at", "d"])?;
    notes.extend(table.notes.iter().cloned());
    table.check_unit("d", "m")?;
    let shares = match table.unit("phi") {
        Some(_) if table.unit("at").is_none() => {
            let angles = table.complete("phi")?;
            let (lengths, is_signed) = (Lengths::new(axis), angles.first().is_some_and(|&first| first < 0.0));
            let share = |&degrees: &f64| {
                share_at_angle(axis, &lengths, if is_signed { Side::of(degrees) } else { side }, degrees)
            };
            angles.iter().take(MOST_ROWS + 1).map(share).collect()
        }
        _ => table.complete("at")?.to_vec(),
    };
    let rows: Vec<(f64, f64)> = shares.into_iter().zip(table.complete("d")?.iter().copied()).collect();
    let locate = |row: usize, complaint: String| {
        Error::input(format!("the table {complaint}"))
            .in_file(&path)
            .at_line(table.lines.get(row).copied().unwrap_or(1))
    };
    check_rows(&rows, locate).map(|()| rows)
}

/// With the sign of `degrees`; beyond ±1 if the half does not turn so far.
fn share_at_angle(axis: &Axis, lengths: &Lengths, side: Side, degrees: f64) -> f64 {
    // The springing's angle of an ellipse or a parabola is no round number.
    const ROUNDING: f64 = 0.006;
    let angle = |t: f64| axis.at(side.sign() * t).angle().degrees();
    let share = match degrees.abs() - angle(1.0) {
        beyond if beyond.abs() <= ROUNDING => 1.0,
        beyond if beyond > 0.0 => degrees.abs() / angle(1.0),
        _ => lengths.share(side.sign() * last_where(0.0, 1.0, |t| angle(t) <= degrees.abs())),
    };
    share.copysign(degrees)
}

fn check_rows(rows: &[(f64, f64)], locate: impl Fn(usize, String) -> Error) -> Result<()> {
    let refuse = |row: usize, complaint: &str, remedy: &str| Err(locate(row, complaint.to_owned()).remedy(remedy));
    if !(2..=MOST_ROWS).contains(&rows.len()) {
        return refuse(0, "has too few or too many rows", &format!("give 2 to {MOST_ROWS}"));
    }
    if let Some(row) = rows.iter().position(|&(_, thickness)| !is_length(thickness)) {
        return refuse(row, "holds an impossible thickness", &format!("give {LENGTH}"));
    }
    if let Some(row) =
        rows.windows(2).position(|pair| pair[0].0.partial_cmp(&pair[1].0) != Some(std::cmp::Ordering::Less))
    {
        return refuse(row + 1, "does not advance here", "list the places in rising order, each once");
    }
    if ![0.0, -1.0].contains(&rows[0].0) {
        return refuse(
            0,
            "starts neither at the crown nor at the left springing",
            "start at 0, or at -1 for both halves",
        );
    }
    if rows[rows.len() - 1].0 != 1.0 {
        return refuse(rows.len() - 1, "does not end at the springing", "end at 1, or at the springing's angle");
    }
    Ok(())
}

/// From 0 to 1, out of checked rows.
fn rows_of_half(rows: &[(f64, f64)], side: Side) -> Vec<(f64, f64)> {
    if rows.first().is_some_and(|row| row.0 == 0.0) {
        return rows.to_vec();
    }
    let outer = rows.iter().map(|&(share, thickness)| (side.sign() * share, thickness)).filter(|row| row.0 > 0.0);
    let mut half: Vec<(f64, f64)> = outer.chain([(0.0, Law::interpolated(rows, 0.0))]).collect();
    half.sort_by(|a, b| a.0.total_cmp(&b.0));
    half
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
