//! The table `[axis]`.

use toml::Table;

use super::fields::{Fields, read_halves, read_table};
use crate::arch::ring::Line;
use crate::arch::{Axis, Curve, Piece};
use crate::case::Source;
use crate::error::Result;
use crate::numeric::Angle;
use crate::numeric::digits::{rounded, shortest};

const KEYS: [&str; 12] =
    ["shape", "line", "radius", "phi_k", "straight", "arcs", "a", "b", "alpha", "theta_k", "half_span", "rise"];

type Reader = fn(&Fields) -> Result<Curve>;

pub(super) fn axis(source: &Source, table: &Table) -> Result<(Axis, Line)> {
    let shapes: [(&str, Reader); 4] =
        [("circle", circle), ("basket", basket), ("ellipse", ellipse), ("parabola", parabola)];
    let [(left, line), (right, right_line)] = read_halves(source, ("axis", table), &KEYS, |fields, _| {
        let lines = [("centre", Line::Centre), ("water-face", Line::WaterFace)];
        Ok((fields.choice("shape", &shapes, None)?(fields)?, fields.choice("line", &lines, Some(Line::Centre))?))
    })?;
    if line != right_line {
        return Err(source.refuse("axis.line", "differs between the halves").remedy("give it once, under [axis]"));
    }
    Ok((Axis { left, right }, line))
}

fn opening(fields: &Fields, name: &str) -> Result<Angle> {
    fields.angle(name, None, "from 0.01° to 90°", |degrees| (0.01..=90.0).contains(&degrees))
}

/// `pieces`, and then the straight end if there is one.
fn with_straight_end(fields: &Fields, mut pieces: Vec<Piece>) -> Result<Curve> {
    if fields.optional::<f64>("straight", "a length in m")?.is_some_and(|length| length != 0.0) {
        pieces.push(Piece::straight(fields.length("straight")?));
    }
    Ok(Curve::Pieces(pieces))
}

fn circle(fields: &Fields) -> Result<Curve> {
    with_straight_end(fields, vec![Piece::arc(fields.length("radius")?, opening(fields, "phi_k")?)])
}

fn basket(fields: &Fields) -> Result<Curve> {
    const MOST: usize = 20;
    let wanted = format!("1 to {MOST} arcs from the crown outward, each as {{ radius = 80, angle = 20 }}");
    let arcs: Vec<Table> = fields.required("arcs", &wanted)?;
    if !(1..=MOST).contains(&arcs.len()) {
        return Err(fields.refuse("arcs", format_args!("holds {} arcs", arcs.len())).remedy(format!("give {wanted}")));
    }
    let (mut pieces, mut turn) = (Vec::new(), 0.0);
    for (index, arc) in arcs.iter().enumerate() {
        let key = format!("{}.{index}", fields.key("arcs"));
        let (radius, angle) = read_table(fields.source(), (&key, arc), &["radius", "angle"], |arc| {
            Ok((arc.length("radius")?, opening(arc, "angle")?))
        })?;
        pieces.push(Piece::arc(radius, angle));
        turn = rounded(turn + angle.degrees(), 12);
    }
    if turn > 90.0 {
        return Err(fields
            .refuse("arcs", format_args!("turn by {}° in one half", shortest(turn)))
            .remedy("keep their sum within 90°"));
    }
    with_straight_end(fields, pieces)
}

fn ellipse(fields: &Fields) -> Result<Curve> {
    let b = fields.length("b")?;
    let a = match fields.either(["a", "alpha"])? {
        Some("alpha") => {
            b / fields.angle("alpha", None, "from 0° to 89.9°", |degrees| (0.0..=89.9).contains(&degrees))?.cos()
        }
        _ => fields.length("a")?,
    };
    Ok(Curve::Ellipse { a, b, end: opening(fields, "theta_k")? })
}

fn parabola(fields: &Fields) -> Result<Curve> {
    Ok(Curve::Parabola { half_span: fields.length("half_span")?, rise: fields.length("rise")? })
}
