//! The tables `[[load]]`.

use super::CheckedConcrete;
use crate::arch::Side;
use crate::arch::ring::{Face, Line, Load, Ramp, Reduction, Ring, SectionAction};
use crate::case::Units;
use crate::case::read::{Fields, Rule, rule};
use crate::case::ring::NamedLoad;
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, tidy};

const KEYS: [&str; 13] =
    ["type", "name", "p", "t", "delta_t", "shape", "side", "from", "peak", "to", "at", "face", "reduction"];
const MOST_LOADS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum LoadType {
    Water,
    Radial,
    Tangential,
    Twisting,
    Heat,
    Gradient,
}

const TYPES: [(&str, LoadType); 6] = [
    ("water", LoadType::Water),
    ("radial", LoadType::Radial),
    ("tangential", LoadType::Tangential),
    ("twisting", LoadType::Twisting),
    ("heat", LoadType::Heat),
    ("gradient", LoadType::Gradient),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum LoadShape {
    Uniform,
    Triangle,
    Roof,
    Point,
}

const SHAPES: [(&str, LoadShape); 4] = [
    ("uniform", LoadShape::Uniform),
    ("triangle", LoadShape::Triangle),
    ("roof", LoadShape::Roof),
    ("point", LoadShape::Point),
];

impl LoadType {
    fn name(self, language: Language) -> &'static str {
        const GERMAN: [&str; 6] =
            ["Wasserdruck", "Radiallast", "Tangentiallast", "drehende Last", "Temperaturänderung", "Temperaturgefälle"];
        language.pick(TYPES[self as usize].0, GERMAN[self as usize])
    }
}

pub(super) fn all(root: &Fields, ring: &Ring, concrete: CheckedConcrete, units: Units) -> Result<Vec<NamedLoad>> {
    let tables = root.tables("load", &KEYS)?;
    if !(1..=MOST_LOADS).contains(&tables.len()) {
        let remedy = format!("give 1 to {MOST_LOADS} tables [[load]], each with a `type` such as \"water\"");
        return Err(root.refuse("load", format_args!("is given {} times", tables.len())).remedy(remedy));
    }
    let read = |fields: &Fields| {
        let kind = fields.choice("type", &TYPES, None)?;
        let load = match kind {
            LoadType::Heat | LoadType::Gradient => {
                let key = if kind == LoadType::Heat { "t" } else { "delta_t" };
                let kelvin = fields.number(key, rule::FINITE.wanting("a change of temperature in K"))?;
                temperature(kind, kelvin, concrete.needed_expansion(fields.source())?)
            }
            _ => force(fields, kind, ring, units)?,
        };
        let Some(name) = fields.optional::<Phrase>("name", "a text in quotes")? else { return Ok(load) };
        Ok(NamedLoad { called: [vec![name.get(Language::En).to_owned()], load.called].concat(), name, ..load })
    };
    tables.iter().map(read).collect()
}

/// The loads of a ring in a dam: the pressure `p` on its water face, and those of its temperatures that are not zero.
pub(in crate::case) fn uniform([p, t, delta_t]: [f64; 3], expansion: f64, units: Units) -> Vec<NamedLoad> {
    let size = format!("{} {}", tidy(rounded(p, 5) + 0.0), units.pressure());
    let temperatures =
        [(LoadType::Heat, t), (LoadType::Gradient, delta_t)].into_iter().filter(|&(_, kelvin)| kelvin != 0.0);
    let water = unnamed(LoadType::Water, &|_| size.clone(), Load::water(p).into());
    [water].into_iter().chain(temperatures.map(|(kind, kelvin)| temperature(kind, kelvin, expansion))).collect()
}

/// A load that goes by its description. `size` gives all of that but the type.
fn unnamed(kind: LoadType, size: &dyn Fn(Language) -> String, parts: Vec<Load>) -> NamedLoad {
    let description =
        Phrase::from_fn(|language| language.decimal_marks(&format!("{} {}", kind.name(language), size(language))));
    NamedLoad { name: description.clone(), description, called: vec![kind.name(Language::En).to_owned()], parts }
}

fn temperature(kind: LoadType, kelvin: f64, expansion: f64) -> NamedLoad {
    let load = if kind == LoadType::Heat { Load::Heat } else { Load::Gradient };
    unnamed(kind, &|_| format!("{} K", tidy(kelvin)), vec![load(expansion * kelvin)])
}

fn action(fields: &Fields, kind: LoadType, shape: LoadShape, ring: &Ring) -> Result<SectionAction> {
    let faces = [("water", Face::Water), ("axis", Face::Axis), ("air", Face::Air)];
    let reductions = [
        ("none", None),
        ("arc-length", Some(Reduction::ArcLength)),
        ("mean-thickness", Some(Reduction::MeanThickness)),
        ("rolin", Some(Reduction::Rolin)),
    ];
    Ok(match (kind, shape) {
        (LoadType::Water, LoadShape::Point) => {
            return Err(fields.refuse("shape", "cannot be \"point\" for water").remedy("choose the type \"radial\""));
        }
        (LoadType::Water, _) => {
            let reduction = fields.choice("reduction", &reductions, Some(None))?;
            let is_circular = Side::BOTH.into_iter().all(|side| ring.axis.half(side).as_circle().is_some());
            if reduction.is_some() && !(is_circular && ring.line == Line::Centre && !ring.has_fillets()) {
                return Err(fields
                    .refuse("reduction", "needs a circular centre line")
                    .remedy("remove it, to load the true face"));
            }
            SectionAction::Water(reduction)
        }
        (LoadType::Radial, LoadShape::Point) => SectionAction::Radial(Face::Axis),
        (LoadType::Radial, _) => SectionAction::Radial(fields.choice("face", &faces, Some(Face::Water))?),
        (LoadType::Tangential, _) => SectionAction::Tangential,
        _ => SectionAction::Twisting,
    })
}

fn force(fields: &Fields, kind: LoadType, ring: &Ring, units: Units) -> Result<NamedLoad> {
    let shape = fields.choice("shape", &SHAPES, Some(LoadShape::Uniform))?;
    let action = action(fields, kind, shape, ring)?;
    let unit = match (action == SectionAction::Twisting, shape == LoadShape::Point) {
        (false, false) => units.pressure().to_owned(),
        (false, true) => units.force().to_owned(),
        (true, false) => format!("{}/m", units.moment()),
        (true, true) => units.moment().to_owned(),
    };
    let p = fields.number("p", rule::FINITE.wanting(&format!("the size of the load in {unit}")))?;
    if shape == LoadShape::Point {
        let share =
            fields.number("at", Rule::new(-1.0..=1.0, "a place from -1 (left springing) to 1 (right springing)"))?;
        let size = |language: Language| format!("{} {unit} {} {}", tidy(p), language.pick("at", "bei"), tidy(share));
        return Ok(unnamed(kind, &size, vec![Load::Single { action, share, size: p }]));
    }
    let sides = [("both", None), ("left", Some(Side::Left)), ("right", Some(Side::Right))];
    let only = fields.choice("side", &sides, Some(None))?;
    let outline = outline(fields, shape)?;
    let size = |language: Language| {
        let side = only.map(|side| side.name_in(language).to_owned());
        let parts = [action_in_words(action, language), outline_in_words(shape, &outline, language), side];
        parts.into_iter().flatten().fold(format!("{} {unit}", tidy(p)), |text, part| format!("{text}, {part}"))
    };
    let sides = Side::BOTH.into_iter().filter(|&side| only.is_none_or(|only| only == side));
    Ok(unnamed(kind, &size, sides.flat_map(|side| ramps(action, shape, &outline, side, p)).collect()))
}

/// The straight pieces of a load of size `p` on one half.
fn ramps(action: SectionAction, shape: LoadShape, outline: &[(f64, f64)], side: Side, p: f64) -> Vec<Load> {
    // Kettner 1959, Abb. 3: a uniform load keeps its sense over the whole ring, the others are mirrored.
    let is_mirrored = side == Side::Right
        && shape != LoadShape::Uniform
        && matches!(action, SectionAction::Tangential | SectionAction::Twisting);
    let p = if is_mirrored { -p } else { p };
    let mut ramps = Vec::new();
    for (&(from, first), &(to, last)) in outline.iter().zip(outline.iter().skip(1)) {
        if from < to {
            ramps.push(Load::Spread(action, Ramp { side, shares: [from, to], intensities: [p * first, p * last] }));
        }
    }
    ramps
}

/// The corners of a load of size 1 on one half, as share and intensity.
fn outline(fields: &Fields, shape: LoadShape) -> Result<Vec<(f64, f64)>> {
    let from = fields.number_or("from", 0.0, Rule::below(1.0, "a place from 0 (crown) to less than 1 (springing)"))?;
    let to =
        fields.number_or("to", 1.0, Rule::new(from.next_up()..=1.0, "a place beyond `from`, up to 1 (springing)"))?;
    Ok(match shape {
        LoadShape::Roof => {
            let peak = fields.number("peak", Rule::new(from..=to, "a place between `from` and `to`"))?;
            vec![(from, 0.0), (peak, 1.0), (to, 0.0)]
        }
        LoadShape::Triangle => vec![(from, 0.0), (to, 1.0)],
        LoadShape::Uniform | LoadShape::Point => vec![(from, 1.0), (to, 1.0)],
    })
}

/// How the load acts, in words, if that differs from the default.
fn action_in_words(action: SectionAction, language: Language) -> Option<String> {
    let reduced = |equation: &str| format!("{} {equation}", language.pick("by eq.", "nach Gl."));
    match action {
        SectionAction::Water(Some(Reduction::ArcLength)) => Some(reduced("60")),
        SectionAction::Water(Some(Reduction::MeanThickness)) => Some(reduced("63")),
        SectionAction::Water(Some(Reduction::Rolin)) => Some(reduced("97")),
        SectionAction::Radial(Face::Axis) => Some(language.pick("on the axis", "an der Achse").to_owned()),
        SectionAction::Radial(Face::Air) => Some(language.pick("on the air face", "an der Luftseite").to_owned()),
        _ => None,
    }
}

/// `roof 0–0.5–1`; nothing for a uniform load on the whole half.
fn outline_in_words(shape: LoadShape, outline: &[(f64, f64)], language: Language) -> Option<String> {
    let name = match shape {
        LoadShape::Triangle => language.pick("triangle", "Dreieck"),
        LoadShape::Roof => language.pick("roof", "Dach"),
        LoadShape::Uniform | LoadShape::Point => language.pick("uniform", "gleichförmig"),
    };
    let corners: Vec<String> = outline.iter().map(|&(share, _)| tidy(share)).collect();
    (outline != [(0.0, 1.0), (1.0, 1.0)]).then(|| format!("{name} {}", corners.join("–")))
}
