//! The tables `[[load]]`.

use crate::arch::Side;
use crate::arch::ring::{Face, Line, Load, Ramp, Reduction, Ring, SectionAction};
use crate::case::Units;
use crate::case::keys::Choice;
use crate::case::ring::keys::{ConcreteKeys, LoadKeys, LoadShape, LoadType};
use crate::case::ring::{NamedLoad, words};
use crate::case::words::{joined, side_name};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, tidy};

/// What acts on the whole ring of a dam.
#[derive(Clone, Copy)]
pub(in crate::case) struct UniformLoads {
    /// The pressure on its water face.
    pub(in crate::case) p: f64,
    pub(in crate::case) t: f64,
    pub(in crate::case) delta_t: f64,
}

/// The loads of a ring in a dam, without the temperatures that are zero.
pub(in crate::case) fn uniform(loads: UniformLoads, expansion: f64, units: Units) -> Vec<NamedLoad> {
    let UniformLoads { p, t, delta_t } = loads;
    let size = Phrase::same(&format!("{} {}", tidy(rounded(p, 5) + 0.0), units.pressure()));
    let temperatures =
        [(LoadType::Heat, t), (LoadType::Gradient, delta_t)].into_iter().filter(|&(_, kelvin)| kelvin != 0.0);
    let water = unnamed(LoadType::Water, size, Load::water(p).into());
    [water].into_iter().chain(temperatures.map(|(kind, kelvin)| temperature(kind, kelvin, expansion))).collect()
}

/// A load that goes by its description. `size` gives all of that but the type.
fn unnamed(kind: LoadType, size: Phrase, parts: Vec<Load>) -> NamedLoad {
    let name = match kind {
        LoadType::Water => words::WATER_LOAD,
        LoadType::Radial => words::RADIAL_LOAD,
        LoadType::Tangential => words::TANGENTIAL_LOAD,
        LoadType::Twisting => words::TWISTING_LOAD,
        LoadType::Heat => words::HEAT,
        LoadType::Gradient => words::GRADIENT,
    };
    let plain = joined([name, size], " ");
    let description = Phrase::from_fn(|language| language.decimal_marks(plain.get(language)));
    NamedLoad { name: description.clone(), description, called: vec![kind.word().to_owned()], parts }
}

fn temperature(kind: LoadType, kelvin: f64, expansion: f64) -> NamedLoad {
    let load = if kind == LoadType::Heat { Load::Heat } else { Load::Gradient };
    unnamed(kind, Phrase::same(&format!("{} K", tidy(kelvin))), vec![load(expansion * kelvin)])
}

impl LoadKeys {
    pub(super) fn read(&self, ring: &Ring, concrete: &ConcreteKeys) -> Result<NamedLoad> {
        let load = match self.r#type.get()? {
            kind @ LoadType::Heat => temperature(kind, self.t.get()?, concrete.needed_expansion()?),
            kind @ LoadType::Gradient => temperature(kind, self.delta_t.get()?, concrete.needed_expansion()?),
            kind => self.force(kind, ring)?,
        };
        let Some(name) = self.name.value() else { return Ok(load) };
        Ok(NamedLoad { called: [vec![name.text(Language::En)], load.called].concat(), name, ..load })
    }

    fn action(&self, kind: LoadType, shape: LoadShape, ring: &Ring) -> Result<SectionAction> {
        Ok(match (kind, shape) {
            (LoadType::Water, LoadShape::Point) => {
                return Err(self.shape.refuse("cannot be \"point\" for water").remedy("choose the type \"radial\""));
            }
            (LoadType::Water, _) => {
                let reduction = self.reduction.get()?;
                let is_circular = Side::BOTH.into_iter().all(|side| ring.axis.half(side).as_circle().is_some());
                if reduction.is_some() && !(is_circular && ring.line == Line::Centre && !ring.has_fillets()) {
                    let error = self.reduction.refuse("needs a circular centre line");
                    return Err(error.remedy("remove it, to load the true face"));
                }
                SectionAction::Water(reduction)
            }
            (LoadType::Radial, LoadShape::Point) => SectionAction::Radial(Face::Axis),
            (LoadType::Radial, _) => SectionAction::Radial(self.face.get()?),
            (LoadType::Tangential, _) => SectionAction::Tangential,
            _ => SectionAction::Twisting,
        })
    }

    fn force(&self, kind: LoadType, ring: &Ring) -> Result<NamedLoad> {
        let shape = self.shape.get()?;
        let (action, p) = (self.action(kind, shape, ring)?, self.p.get()?);
        let size = Phrase::same(&format!("{} {}", tidy(p), self.p.unit()));
        if shape == LoadShape::Point {
            let share = self.at.get()?;
            return Ok(unnamed(kind, words::load_at(size, tidy(share)), vec![Load::Single { action, share, size: p }]));
        }
        let (only, outline) = (self.side.get()?, self.outline(shape)?);
        let parts = [Some(size), action_in_words(action), outline_in_words(shape, &outline), only.map(side_name)];
        let sides = Side::BOTH.into_iter().filter(|&side| only.is_none_or(|only| only == side));
        let ramps = sides.flat_map(|side| ramps(action, shape, &outline, side, p)).collect();
        Ok(unnamed(kind, joined(parts.into_iter().flatten(), ", "), ramps))
    }

    /// The corners of a load of size 1 on one half, as share and intensity.
    fn outline(&self, shape: LoadShape) -> Result<Vec<(f64, f64)>> {
        let from = self.from.get()?;
        let to = self.to.within(from.next_up().., "a place beyond `from`, up to 1 (springing)")?;
        Ok(match shape {
            LoadShape::Roof => {
                vec![(from, 0.0), (self.peak.within(from..=to, "a place between `from` and `to`")?, 1.0), (to, 0.0)]
            }
            LoadShape::Triangle => vec![(from, 0.0), (to, 1.0)],
            LoadShape::Uniform | LoadShape::Point => vec![(from, 1.0), (to, 1.0)],
        })
    }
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

/// How the load acts, in words, if that differs from the default.
fn action_in_words(action: SectionAction) -> Option<Phrase> {
    match action {
        SectionAction::Water(Some(Reduction::ArcLength)) => Some(words::by_equation(60)),
        SectionAction::Water(Some(Reduction::MeanThickness)) => Some(words::by_equation(63)),
        SectionAction::Water(Some(Reduction::Rolin)) => Some(words::by_equation(97)),
        SectionAction::Radial(Face::Axis) => Some(words::ON_THE_AXIS),
        SectionAction::Radial(Face::Air) => Some(words::ON_THE_AIR_FACE),
        _ => None,
    }
}

/// `roof 0–0.5–1`; nothing for a uniform load on the whole half.
fn outline_in_words(shape: LoadShape, outline: &[(f64, f64)]) -> Option<Phrase> {
    let corners = outline.iter().map(|&(share, _)| tidy(share)).collect::<Vec<_>>().join("–");
    (outline != [(0.0, 1.0), (1.0, 1.0)]).then(|| match shape {
        LoadShape::Triangle => words::triangle(corners),
        LoadShape::Roof => words::roof(corners),
        LoadShape::Uniform | LoadShape::Point => words::uniform(corners),
    })
}
