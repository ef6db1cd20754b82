//! Reads and checks a ring.

mod fillet;
mod loads;
mod thickness;
mod thickness_table;

pub(in crate::case) use self::loads::uniform;
use super::RingCase;
use crate::arch::ring::{Abutment, Line, Ring};
use crate::case::Units;
use crate::case::plausibility::{self, Material};
use crate::case::read::combinations::{self, LoadNames};
use crate::case::read::{Fields, Head, ReadLog, Rule, Source, axis, both, rule};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::Angle;

const KEYS: [&str; 7] = ["concrete", "axis", "thickness", "abutment", "load", "combination", "output"];
pub(in crate::case) const ABUTMENT_KEYS: [&str; 9] = ["type", "mu", "modulus", "k1", "k2", "k3", "k4", "k5", "slope"];

#[derive(Clone, Copy, Debug)]
pub(in crate::case) struct CheckedConcrete {
    /// E in the case's unit of pressure, not of stress.
    pub(in crate::case) modulus: f64,
    /// The strain per kelvin, α_t.
    pub(in crate::case) expansion: Option<f64>,
}

impl CheckedConcrete {
    const EXPANSION: Rule<'static> = Rule::between(0.0, 1e-2, "the strain per kelvin, such as 1e-5");

    pub(in crate::case) fn read(fields: &Fields, units: Units) -> Result<Self> {
        Ok(Self { modulus: modulus(fields, units)?, expansion: fields.number_if("expansion", Self::EXPANSION)? })
    }

    /// α_t, for a case that has a temperature.
    pub(in crate::case) fn needed_expansion(self, source: &Source) -> Result<f64> {
        let missing = || source.refuse("concrete.expansion", "is missing, and a temperature load needs it");
        self.expansion.ok_or_else(|| missing().remedy(format!("give {}", Self::EXPANSION.wanted)))
    }
}

fn modulus(fields: &Fields, units: Units) -> Result<f64> {
    let wanted = format!("a positive number of {}", units.stress());
    Ok(fields.number("modulus", rule::POSITIVE.wanting(&wanted))? * units.pressure_per_stress())
}

impl RingCase {
    pub(in crate::case) fn read(source: &Source) -> Result<Self> {
        let log = ReadLog::new(source);
        let (head, root) = Head::read(&log, &KEYS, "Arch ring")?;
        let concrete = CheckedConcrete::read(&root.table("concrete", &["modulus", "expansion"])?, head.units)?;
        let mut case = Self::unloaded(head, concrete, &root, &root.sided_table("abutment", &ABUTMENT_KEYS)?)?;
        case.loads = loads::all(&root, &case.ring, concrete, case.head.units)?;
        let names: Vec<LoadNames> =
            case.loads.iter().map(|load| LoadNames { names: load.called.clone(), default_factor: 0.0 }).collect();
        case.combinations = combinations::read(&root, &case.head, &names)?;
        case.sections = sections(&root.table("output", &["divisions", "at"])?)?;
        case.head.notes = log.finish()?;
        case.head.notes.extend(case.approximation(Language::En).map(str::to_owned));
        case.head.warnings = plausibility::of_input(source, Material::ConcreteOrMasonry, case.head.units);
        Ok(case)
    }

    /// The ring of the tables `axis` and `thickness` in `parent`, on the abutments `rock`.
    pub(in crate::case) fn unloaded(
        head: Head,
        concrete: CheckedConcrete,
        parent: &Fields,
        rock: &Fields,
    ) -> Result<Self> {
        let of_axis = parent.sided_table("axis", axis::OF_RINGS.keys)?;
        let axis = axis::OF_RINGS.read(&of_axis)?;
        let lines = [("centre", Line::Centre), ("water-face", Line::WaterFace)];
        let [line, right_line] =
            both(of_axis.halves(axis::OF_RINGS.keys)?, |half| half.choice("line", &lines, Some(Line::Centre)))?;
        if line != right_line {
            return Err(of_axis.refuse("line", "differs between the halves").remedy("give it once, under [axis]"));
        }
        let of_thickness = parent.sided_table("thickness", &thickness::KEYS)?;
        let halves = of_thickness.halves(&thickness::KEYS)?;
        let (thickness, steps) = thickness::read(&of_thickness, &halves, &axis, line)?;
        let abutments = both(rock.halves(&ABUTMENT_KEYS)?, |half| abutment(&half, concrete.modulus, head.units))?;
        let mut ring = Ring::new(axis, line, thickness, abutments, concrete.modulus);
        thickness::check(&halves, &ring)?;
        ring.fillets = fillet::read(&halves, &ring)?;
        let (ring, sections) = (ring.stepped(steps.iter().copied()), divisions(DIVISIONS).collect());
        Ok(Self {
            head,
            ring,
            expansion: concrete.expansion,
            steps,
            loads: Vec::new(),
            combinations: Vec::new(),
            sections,
        })
    }
}

pub(in crate::case) fn abutment(fields: &Fields, concrete_modulus: f64, units: Units) -> Result<Abutment> {
    let rock = fields.either(&["mu", "modulus"])?;
    if !fields.choice("type", &[("rigid", false), ("vogt", true)], Some(rock.is_some()))? {
        return Ok(Abutment::upright(0.0, Abutment::LIEURANCE));
    }
    let ratio = rule::NOT_NEGATIVE.wanting("E/E_rock, zero or more, or else the rock's `modulus`");
    let softness = match rock {
        Some("modulus") => 1.0 / modulus(fields, units)?,
        _ => fields.number("mu", ratio)? / concrete_modulus,
    };
    let slope = if fields.has("slope") {
        fields.angle("slope", Rule::below(90.0, "an angle from 0° to less than 90°"))?
    } else {
        Angle::from_degrees(0.0)
    };
    // k₄ has no customary value, and acts on a slope only.
    if slope.degrees() != 0.0 && !fields.has("k4") {
        return Err(fields.missing("k4", "Vogt's coefficient, which a `slope` needs"));
    }
    let mut k = Abutment::upright(softness, Abutment::LIEURANCE).k;
    for (k, name) in k.iter_mut().zip(["k1", "k2", "k3", "k4", "k5"]) {
        *k = fields.number_or(name, *k, rule::NOT_NEGATIVE.wanting("Vogt's coefficient, zero or more"))?;
    }
    let abutment = Abutment { softness, k, slope };
    let [turn, _, shear, coupling] = abutment.yielding(1.0);
    if coupling * coupling > turn * shear {
        let error = fields.refuse("k5", "is so large that the rock would give out energy");
        return Err(error.remedy("keep ε₁₃² below ε₁₁·ε₃₃"));
    }
    Ok(abutment)
}

/// Results are listed at the quarters of each half unless the case says otherwise.
const DIVISIONS: usize = 4;

/// The signed shares, from −1 to 1, that divide each half into `count` equal parts.
pub(super) fn divisions(count: usize) -> impl Iterator<Item = f64> {
    (0..=2 * count).map(move |index| (index as f64 - count as f64) / count as f64)
}

/// The shares at which results are listed.
fn sections(fields: &Fields) -> Result<Vec<f64>> {
    const MOST: usize = 1000;
    let count = fields.count("divisions", 1..=MOST)?.unwrap_or(DIVISIONS);
    let wanted = format!("a list of up to {MOST} places from -1 (left springing) to 1 (right springing)");
    let extra: Vec<f64> = fields.optional("at", &wanted)?.unwrap_or_default();
    if extra.len() > MOST || !extra.iter().all(|share| share.abs() <= 1.0) {
        return Err(fields.refuse("at", "names no places on the ring").remedy(format!("give {wanted}")));
    }
    Ok(divisions(count).chain(extra).collect())
}
