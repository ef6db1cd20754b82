//! The hand calculation of a ring: each intermediate value beside its Tafel and equation.
//!
//! A symmetric ring under uniform loads goes by Kettner's closed forms, which share nothing with
//! the solver. Any other goes by his general equations.

mod ellipse;
mod general;
mod perkins;
mod words;

use super::RingCase;
use super::analysis::Analysis;
use crate::arch::Side;
use crate::arch::ring::{EndForces, Line, Load, Ramp, Reduction, Ring, SectionAction};
use crate::case::words::{joined, side_name};
use crate::case::{MILLI, Table, Units};
use crate::error::Result;
use crate::formula::Formula;
use crate::language::{Part, Phrase};
use crate::table::TEXT_DIGITS;

/// The closed forms give each load alone. The general equations give each combination that those leave open.
pub(super) fn all(case: &RingCase, analyses: &[Analysis]) -> Result<Vec<Table>> {
    let mut steps = StepTables::new(case.head.units);
    if steps.add_closed_forms(case)? {
        return Ok(steps.tables);
    }
    for (combination, analysis) in case.combinations.iter().zip(analyses) {
        steps.subject = combination.title_prefix();
        general::add(&mut steps, &case.loads_of(combination), analysis)?;
    }
    Ok(steps.tables)
}

/// Whether the ring meets what the closed forms assume.
fn is_symmetric_and_plain(ring: &Ring) -> bool {
    let ([left, right], [left_rock, right_rock]) = (&ring.thickness, &ring.abutments);
    let is_symmetric = ring.axis.left == ring.axis.right && left == right && left_rock == right_rock;
    is_symmetric && left_rock.is_upright() && ring.line == Line::Centre && !ring.is_stepped() && !ring.has_fillets()
}

/// A `symbol`, and the half that it belongs to if it is given for each.
fn on_half(symbol: &str, half: Option<Side>) -> Phrase {
    joined([Phrase::same(symbol)].into_iter().chain(half.map(side_name)), " ")
}

/// A load that the closed forms cover.
#[derive(Clone, Copy)]
enum Uniform {
    Water(f64, Option<Reduction>),
    Heat(f64),
    Gradient(f64),
}

impl Uniform {
    fn of(parts: &[Load]) -> Option<Self> {
        match *parts {
            [Load::Heat(strain)] => Some(Self::Heat(strain)),
            [Load::Gradient(strain)] => Some(Self::Gradient(strain)),
            [Load::Spread(SectionAction::Water(reduction), left), Load::Spread(_, right)] => {
                let p = left.intensities[0];
                ([left, right] == Side::BOTH.map(|side| Ramp::uniform(side, p))).then_some(Self::Water(p, reduction))
            }
            _ => None,
        }
    }
}

/// The tables `steps-1`, `steps-2` …, written line by line.
pub(in crate::case) struct StepTables {
    units: Units,
    /// The significant digits of the text form.
    digits: usize,
    /// The start of the next titles.
    pub(in crate::case) subject: Phrase,
    pub(in crate::case) tables: Vec<Table>,
}

impl StepTables {
    pub(in crate::case) fn new(units: Units) -> Self {
        Self { units, digits: TEXT_DIGITS, subject: Phrase::default(), tables: Vec::new() }
    }

    /// Adds the steps of the loads that Kettner's closed forms cover. Returns whether they solve the very case.
    fn add_closed_forms(&mut self, case: &RingCase) -> Result<bool> {
        let loads = case.loads.iter().filter_map(|load| Some((&load.name, Uniform::of(&load.parts)?)));
        let (loads, ring): (Vec<_>, _) = (loads.collect(), &case.ring);
        let is_exact = !loads.is_empty()
            && is_symmetric_and_plain(ring)
            && (perkins::add(self, ring, &loads)? || ellipse::add(self, ring, &loads)?);
        Ok(is_exact && loads.len() == case.loads.len())
    }

    /// Adds the steps of each load alone: by the closed forms if they apply, and else by the general equations.
    pub(in crate::case) fn add_each_load(&mut self, case: &RingCase) -> Result<()> {
        let (before, subject) = (self.tables.len(), self.subject.clone());
        self.add_closed_forms(case)?;
        self.digits = TEXT_DIGITS;
        if self.tables.len() > before {
            return Ok(());
        }
        for load in &case.loads {
            self.subject = joined([subject.clone(), load.name.clone(), Phrase::same(": ")], "");
            general::add(self, &load.parts, &Analysis::new(&case.ring, &load.parts, &[0.0])?)?;
        }
        Ok(())
    }

    pub(in crate::case) fn begin(&mut self, title: impl Part) {
        let number = self.tables.len() + 1;
        let columns = ["quantity", "value", "unit", "source"].map(|name| (name, ""));
        let table = Table::titled(format!("steps-{number}"), words::step(number, &self.subject, title), columns);
        self.tables.push(Table { digits: self.digits, ..table.mixed() });
    }

    /// Writes a line, and gives `value` back.
    pub(in crate::case) fn put(&mut self, quantity: impl Part, value: f64, unit: &str, source: impl Part) -> f64 {
        if let Some(table) = self.tables.last_mut() {
            table.add_quantity(quantity, value, unit, source);
        }
        value
    }

    /// Writes the value of a formula of the catalogue.
    fn look_up(&mut self, quantity: &str, formula: &str, point: &[(&str, f64)], source: impl Part) -> Result<f64> {
        Ok(self.put(quantity, formula.parse::<Formula>()?.eval(point)?, "", source))
    }

    /// The unit of E times a rotation, on a ring one metre high.
    fn force_per_metre(&self) -> String {
        format!("{}/m", self.units.force())
    }

    /// The `forces`, and the stresses that they cause with these thicknesses of the crown and the springing.
    fn results(&mut self, forces: EndForces, [crown, springing]: [f64; 2], source: &Phrase) {
        let EndForces { crown_moment, crown_normal, moment, normal, shear } = forces;
        let units = self.units;
        self.put("M_S", crown_moment, units.moment(), source);
        self.put("N_S", crown_normal, units.force(), source);
        self.put("M_K", moment, units.moment(), source);
        self.put("N_K", normal, units.force(), source);
        self.put("Q_K", shear, units.force(), source);
        self.stresses("S", None, [crown_moment, crown_normal, crown]);
        self.stresses("K", None, [moment, normal, springing]);
    }

    /// Writes the stresses of one section at the water face (W) and the air face (L).
    fn stresses(&mut self, place: &str, half: Option<Side>, [moment, thrust, d]: [f64; 3]) {
        for (face, sign, rule) in [("W", 1.0, words::AT_WATER_FACE), ("L", -1.0, words::AT_AIR_FACE)] {
            let stress = (thrust / d + sign * 6.0 * moment / (d * d)) / self.units.pressure_per_stress();
            let name = on_half(&format!("σ_{place}{face}"), half);
            self.put(name, stress, self.units.stress(), words::with_sign(rule));
        }
    }

    fn deflection(&mut self, metres: f64, source: impl Part) {
        self.put("δ_S", metres * MILLI, "mm", source);
    }
}
