//! Reads and checks a bridge.

mod actions;
mod loads;
mod section;

use super::BridgeCase;
use crate::arch::bridge::{Block, Bridge, Height, Profile, Section, Support, Theory, Torsion};
use crate::arch::{Side, Vector};
use crate::case::read::{Fields, Head, ReadLog, Source, axis, both, rule};
use crate::case::{MILLI, Units, plausibility};
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::limits::Limit;

#[rustfmt::skip]
const KEYS: [&str; 12] = [
    "points", "axis", "section", "concrete", "theory", "abutment", "deck", "load", "train", "wind", "temperature",
    "power_law",
];
#[rustfmt::skip]
const CONCRETE_KEYS: [&str; 10] = [
    "modulus", "modulus_extrados", "modulus_intrados", "unit_weight", "expansion",
    "shrinkage", "creep", "reinforcement", "steel_modulus", "creep_modular_ratio",
];
const ABUTMENT_KEYS: [&str; 5] = ["block", "ground", "settlement", "spread", "rotation"];
/// The limit on cells refuses a count long before this does.
const MOST_PARTS: usize = 1_000_000_000_000;
/// A row of a bridge's tables has about this many cells.
const CELLS_PER_ROW: u64 = 12;
/// Without `points`, the axis is divided into as many equal arcs as in Gaber 1914.
const USUAL_PARTS: usize = 16;
/// Two values of t that are closer than this differ only by rounding.
const SAME_PLACE: f64 = 1e-9;

static WEIGHTLESS: Phrase = Phrase::new(
    "the arch is weightless, since `concrete.unit_weight` is missing. Give it, or 0 if the loads hold that weight.",
    "der Bogen ist gewichtslos, da `concrete.unit_weight` fehlt. Angeben, oder 0, wenn die Lasten es enthalten.",
);

impl BridgeCase {
    /// Reads a bridge. A number of `segments` overrides that of the case.
    pub(crate) fn read(source: &Source, segments: Option<usize>) -> Result<Self> {
        if source.root.contains_key("thickness") {
            return Err(source.refuse("thickness", "is for rings").remedy("a bridge has `section.depth`"));
        }
        let log = ReadLog::new(source);
        let (mut head, root) = Head::read(&log, &KEYS, "Bridge arch")?;
        let (units, concrete) = (head.units, root.table("concrete", &CONCRETE_KEYS)?);
        let abutments = root.sided_table("abutment", &ABUTMENT_KEYS)?.halves(&ABUTMENT_KEYS)?;
        let bridge = bridge(&root, &concrete, &abutments, segments, units)?;
        let points = points(&root, &bridge)?;
        let (deck, wind) = (root.table("deck", &["height", "piers"])?, root.table("wind", &["intensity", "height"])?);
        let crown = Height::Level(bridge.rise(Side::Left));
        let heights = [Height::AXIS, height(&deck, "height", crown)?, height(&wind, "height", crown)?];
        let (mut cases, live) = loads::cases(&root, &concrete, &bridge, &points)?;
        let dead = loads::sum_dead(&mut cases);
        cases.extend(actions::temperatures(&root, &concrete)?);
        cases.extend(actions::settlement(&abutments)?);
        cases.extend(actions::shrinkage_and_creep(&concrete, &dead, units)?);
        let deck = loads::deck(&deck)?;
        let railway = root.has("train").then(|| loads::railway(&root, heights[1], heights[2], &bridge)).transpose()?;
        let wind = if root.has("wind") { loads::wind(&wind, "intensity", &bridge)? } else { 0.0 };
        let power_arch =
            root.has("power_law").then(|| actions::power_arch(&root, &bridge, &dead, units)).transpose()?;
        head.notes = log.finish()?;
        head.source = log.with_tables_read().into();
        let has_wind = root.has("wind") || railway.as_ref().is_some_and(|railway| railway.wind > 0.0);
        let is_loaded_across = has_wind && bridge.section.is_rectangle();
        let mut case = Self {
            head,
            bridge,
            points,
            deck,
            heights,
            cases,
            dead,
            live,
            railway,
            wind,
            is_loaded_across,
            power_arch,
        };
        case.check_size(case.points.len())?;
        if case.head.allowable.is_some() && !case.is_loaded() {
            return Err(root.refuse("allowable", "has no load to check").remedy("add one, or remove it"));
        }
        case.head.warnings = plausibility::of_input(&case.head.source, case.material(), units);
        if case.is_loaded() && !concrete.has("unit_weight") {
            if case.head.allowable.is_some() {
                let error =
                    concrete.refuse("unit_weight", "is missing, so the arch would be judged without its weight");
                return Err(error.remedy("give it, or 0 if the loads hold that weight"));
            }
            case.head.warnings.push(WEIGHTLESS.clone());
        }
        Ok(case)
    }
}

fn bridge(
    root: &Fields,
    concrete: &Fields,
    abutments: &[Fields; 2],
    segments: Option<usize>,
    units: Units,
) -> Result<Bridge> {
    let axis = axis::OF_BRIDGES.read(&root.sided_table("axis", axis::OF_BRIDGES.keys)?)?;
    let fields = root.table("theory", &["bar", "normal_force", "shear_factor", "torsion", "segments"])?;
    let torsions = [("gaber", Torsion::Gaber), ("saint-venant", Torsion::SaintVenant)];
    let theory = Theory {
        is_curved: fields.choice("bar", &[("curved", true), ("straight", false)], Some(true))?,
        shortens: fields.optional("normal_force", "true or false")?.unwrap_or(true),
        shear: fields.number_or("shear_factor", Theory::GABER.shear, rule::AMOUNT)?,
        torsion: fields.choice("torsion", &torsions, Some(Theory::GABER.torsion))?,
    };
    // The laws of the section are read along an axis, so the bridge starts with a stand-in for it.
    let mut bridge = Bridge::new(axis, Section::solid(Profile::Constant(1.0), Profile::Constant(1.0), 1.0), theory);
    bridge.section = section::read(root, concrete, &bridge, units)?;
    bridge.supports = both(Side::BOTH, |side| support(&abutments[side.index()], &bridge, side, units))?;
    if let Some(count) = segments.or(fields.count("segments", 2..=MOST_PARTS)?) {
        if count < 2 {
            return Err(Error::input(format!("--segments cannot be {count}")).remedy("give 2 or more"));
        }
        // The table of the hand calculation holds every segment.
        Limit::Cells.check((count as u64).saturating_mul(CELLS_PER_ROW))?;
        bridge.joints = Some(bridge.equal_arcs(count));
    }
    Ok(bridge)
}

fn support(abutment: &Fields, bridge: &Bridge, side: Side, units: Units) -> Result<Support> {
    let slice = bridge.section.at(bridge.springing(side));
    let block = || -> Result<Block> {
        let block = abutment.table("block", &["length", "top", "base", "width", "modulus"])?;
        let modulus = block.number_if("modulus", rule::SIZE)?;
        Ok(Block {
            length: block.number("length", rule::SIZE)?,
            depths: [block.number_or("top", slice.depth, rule::SIZE)?, block.number("base", rule::SIZE)?],
            width: block.number("width", rule::SIZE)?,
            modulus: modulus.map_or(slice.modulus(), |modulus| modulus * units.pressure_per_stress()),
        })
    };
    let ground = abutment.table("ground", &["rotation", "normal", "shear"])?;
    let yielding = |name: &str| ground.number_or(name, 0.0, rule::AMOUNT);
    let ground = Vector::new(yielding("rotation")?, yielding("normal")?, yielding("shear")?) / MILLI;
    Ok(Support { block: abutment.has("block").then(block).transpose()?, ground })
}

/// The t of the sections.
fn points(root: &Fields, bridge: &Bridge) -> Result<Vec<f64>> {
    // A list of influence lines holds every pair of points.
    let fits = |points: usize| Limit::Cells.check((points as u64).saturating_pow(2).saturating_mul(CELLS_PER_ROW));
    if !root.has_list("points") {
        let count = root.count("points", 2..=MOST_PARTS)?.unwrap_or(USUAL_PARTS);
        return fits(count + 1).map(|()| bridge.equal_arcs(count));
    }
    let places = root.numbers("points", rule::SIGNED)?;
    root.rising("points", &places)?;
    fits(places.len())?;
    places.iter().map(|&x| Ok(snapped(bridge.t_at(root.on_span("points", x, bridge.span())?), &[0.0]))).collect()
}

/// `t`, or the one of `points` from which only rounding parts it.
fn snapped(t: f64, points: &[f64]) -> f64 {
    points.iter().copied().find(|point| (point - t).abs() < SAME_PLACE).unwrap_or(t)
}

fn height(fields: &Fields, name: &str, default: Height) -> Result<Height> {
    if fields.peek(name).is_some_and(toml::Value::is_str) {
        return fields.choice(name, &[("axis", Height::AXIS)], None);
    }
    Ok(fields.number_if(name, rule::SIGNED)?.map_or(default, Height::Level))
}

fn needs_rectangle(fields: &Fields, name: &str, bridge: &Bridge) -> Result<()> {
    let refusal = || fields.refuse(name, "needs a solid section").remedy("give `section.width`, or remove it");
    bridge.section.is_rectangle().then_some(()).ok_or_else(refusal)
}
