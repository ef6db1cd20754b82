//! The tables `[[load]]`.

use toml::Table;

use super::fields::{Fields, read_table};
use crate::arch::Side;
use crate::arch::ring::{Action, Face, Line, Load, Ramp, Reduction, Ring};
use crate::case::ring::NamedLoad;
use crate::case::{Source, Units};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::tidy;

const KEYS: [&str; 13] =
    ["type", "name", "p", "t", "delta_t", "shape", "side", "from", "peak", "to", "at", "face", "reduction"];
const MOST: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Water,
    Radial,
    Tangential,
    Twisting,
    Heat,
    Gradient,
}

#[rustfmt::skip]
const KINDS: [(&str, Kind); 6] = [
    ("water", Kind::Water), ("radial", Kind::Radial), ("tangential", Kind::Tangential), ("twisting", Kind::Twisting),
    ("heat", Kind::Heat), ("gradient", Kind::Gradient),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Uniform,
    Triangle,
    Roof,
    Point,
}

const SHAPES: [(&str, Shape); 4] =
    [("uniform", Shape::Uniform), ("triangle", Shape::Triangle), ("roof", Shape::Roof), ("point", Shape::Point)];

impl Kind {
    fn name(self, language: Language) -> &'static str {
        const GERMAN: [&str; 6] =
            ["Wasserdruck", "Radiallast", "Tangentiallast", "drehende Last", "Temperaturänderung", "Temperaturgefälle"];
        language.pick(KINDS[self as usize].0, GERMAN[self as usize])
    }
}

pub(super) fn all(
    source: &Source,
    tables: &[Table],
    ring: &Ring,
    expansion: Option<f64>,
    units: Units,
) -> Result<Vec<NamedLoad>> {
    if !(1..=MOST).contains(&tables.len()) {
        let remedy = format!("give 1 to {MOST} tables [[load]], each with a `type` such as \"water\"");
        return Err(source.refuse("load", format_args!("is given {} times", tables.len())).remedy(remedy));
    }
    let read = |(index, table): (usize, &Table)| {
        read_table(source, (&format!("load.{index}"), table), &KEYS, |fields| {
            let kind = fields.choice("type", &KINDS, None)?;
            let (described, parts) = match kind {
                Kind::Heat | Kind::Gradient => temperature(fields, kind, expansion)?,
                _ => force(fields, kind, ring, units)?,
            };
            let description =
                Phrase::from_fn(|language| format!("{} {}", kind.name(language), described.get(language)));
            let name = fields.optional("name", "a text in quotes")?.unwrap_or_else(|| description.clone());
            Ok(NamedLoad { name, description, parts })
        })
    };
    tables.iter().enumerate().map(read).collect()
}

fn temperature(fields: &Fields, kind: Kind, expansion: Option<f64>) -> Result<(Phrase, Vec<Load>)> {
    let (key, load): (_, fn(f64) -> Load) =
        if kind == Kind::Heat { ("t", Load::Heat) } else { ("delta_t", Load::Gradient) };
    let kelvin = fields.number(key, None, "a change of temperature in K", |_| true)?;
    let missing = || {
        fields
            .source()
            .refuse("concrete.expansion", "is missing, and a temperature load needs it")
            .remedy("give the strain per kelvin, such as 1e-5")
    };
    Ok((
        Phrase::from_fn(|language| format!("{} K", language.decimal_marks(&tidy(kelvin)))),
        vec![load(expansion.ok_or_else(missing)? * kelvin)],
    ))
}

fn action(fields: &Fields, kind: Kind, shape: Shape, ring: &Ring) -> Result<Action> {
    let faces = [("water", Face::Water), ("axis", Face::Axis), ("air", Face::Air)];
    let reductions = [
        ("none", None),
        ("arc-length", Some(Reduction::ArcLength)),
        ("mean-thickness", Some(Reduction::MeanThickness)),
        ("rolin", Some(Reduction::Rolin)),
    ];
    Ok(match (kind, shape) {
        (Kind::Water, Shape::Point) => {
            return Err(fields.refuse("shape", "cannot be \"point\" for water").remedy("choose the type \"radial\""));
        }
        (Kind::Water, _) => {
            let reduction = fields.choice("reduction", &reductions, Some(None))?;
            let is_circular = Side::BOTH.into_iter().all(|side| ring.axis.half(side).as_circle().is_some());
            if reduction.is_some() && !(is_circular && ring.line == Line::Centre) {
                return Err(fields
                    .refuse("reduction", "needs a circular centre line")
                    .remedy("remove it, to load the true face"));
            }
            Action::Water(reduction)
        }
        (Kind::Radial, Shape::Point) => Action::Radial(Face::Axis),
        (Kind::Radial, _) => Action::Radial(fields.choice("face", &faces, Some(Face::Water))?),
        (Kind::Tangential, _) => Action::Tangential,
        _ => Action::Twisting,
    })
}

fn force(fields: &Fields, kind: Kind, ring: &Ring, units: Units) -> Result<(Phrase, Vec<Load>)> {
    let shape = fields.choice("shape", &SHAPES, Some(Shape::Uniform))?;
    let action = action(fields, kind, shape, ring)?;
    let unit = match (action == Action::Twisting, shape == Shape::Point) {
        (false, false) => units.pressure().to_owned(),
        (false, true) => units.force().to_owned(),
        (true, false) => format!("{}/m", units.moment()),
        (true, true) => units.moment().to_owned(),
    };
    let p = fields.number("p", None, &format!("the size of the load in {unit}"), |_| true)?;
    let described = |details: &dyn Fn(Language) -> String| {
        Phrase::from_fn(|language| language.decimal_marks(&format!("{} {unit}{}", tidy(p), details(language))))
    };
    if shape == Shape::Point {
        let share = fields
            .number("at", None, "a place from -1 (left springing) to 1 (right springing)", |at| at.abs() <= 1.0)?;
        let place = |language: Language| format!(" {} {}", language.pick("at", "bei"), tidy(share));
        return Ok((described(&place), vec![Load::Single { action, share, size: p }]));
    }
    let only = fields.choice(
        "side",
        &[("both", None), ("left", Some(Side::Left)), ("right", Some(Side::Right))],
        Some(None),
    )?;
    let outline = outline(fields, shape)?;
    let details = |language: Language| {
        let side = only.map(|side| side.name_in(language).to_owned());
        let parts = [action_in_words(action, language), outline_in_words(shape, &outline, language), side];
        parts.into_iter().flatten().map(|part| format!(", {part}")).collect()
    };
    let mut parts = Vec::new();
    for side in Side::BOTH.into_iter().filter(|&side| only.is_none_or(|only| only == side)) {
        // Kettner 1959, Abb. 3: a uniform load keeps its sense over the whole ring, the others are mirrored.
        let is_mirrored =
            side == Side::Right && shape != Shape::Uniform && matches!(action, Action::Tangential | Action::Twisting);
        let p = if is_mirrored { -p } else { p };
        let ramps = outline.windows(2).filter(|ends| ends[0].0 < ends[1].0);
        let ramp = |ends: &[(f64, f64)]| Ramp {
            side,
            shares: [ends[0].0, ends[1].0],
            intensities: [p * ends[0].1, p * ends[1].1],
        };
        parts.extend(ramps.map(|ends| Load::Spread(action, ramp(ends))));
    }
    Ok((described(&details), parts))
}

/// The corners of a load of size 1 on one half, as share and intensity.
fn outline(fields: &Fields, shape: Shape) -> Result<Vec<(f64, f64)>> {
    let from = fields.number("from", Some(0.0), "a place from 0 (crown) to less than 1 (springing)", |from| {
        (0.0..1.0).contains(&from)
    })?;
    let to =
        fields.number("to", Some(1.0), "a place beyond `from`, up to 1 (springing)", |to| from < to && to <= 1.0)?;
    Ok(match shape {
        Shape::Roof => {
            let peak =
                fields.number("peak", None, "a place between `from` and `to`", |peak| (from..=to).contains(&peak))?;
            vec![(from, 0.0), (peak, 1.0), (to, 0.0)]
        }
        Shape::Triangle => vec![(from, 0.0), (to, 1.0)],
        Shape::Uniform | Shape::Point => vec![(from, 1.0), (to, 1.0)],
    })
}

/// What differs from the default.
fn action_in_words(action: Action, language: Language) -> Option<String> {
    let reduced = |equation: &str| format!("{} {equation}", language.pick("by eq.", "nach Gl."));
    match action {
        Action::Water(Some(Reduction::ArcLength)) => Some(reduced("60")),
        Action::Water(Some(Reduction::MeanThickness)) => Some(reduced("63")),
        Action::Water(Some(Reduction::Rolin)) => Some(reduced("97")),
        Action::Radial(Face::Axis) => Some(language.pick("on the axis", "an der Achse").to_owned()),
        Action::Radial(Face::Air) => Some(language.pick("on the air face", "an der Luftseite").to_owned()),
        _ => None,
    }
}

/// `roof 0–0.5–1`; nothing for a uniform load on the whole half.
fn outline_in_words(shape: Shape, outline: &[(f64, f64)], language: Language) -> Option<String> {
    let name = match shape {
        Shape::Triangle => language.pick("triangle", "Dreieck"),
        Shape::Roof => language.pick("roof", "Dach"),
        Shape::Uniform | Shape::Point => language.pick("uniform", "gleichförmig"),
    };
    let corners: Vec<String> = outline.iter().map(|&(share, _)| tidy(share)).collect();
    (outline != [(0.0, 1.0), (1.0, 1.0)]).then(|| format!("{name} {}", corners.join("–")))
}
