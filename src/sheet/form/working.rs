//! Fills in the form for one ring, as a careful user would: each line is worked from the lines as they are printed.

use indexmap::IndexMap;

use super::steps::{FormStep, LOADS, RESULTS, RING, ValueSource};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Scope};
use crate::grid::Setting;
use crate::numeric::digits::{rounded, shortest};
use crate::sheet::Sheet;
use crate::table::Cell;

/// The significant digits of a reading, and of a line that is worked out.
const READ_DIGITS: usize = 4;
const DIGITS: usize = 5;

/// The values of the lines so far, by name.
pub(super) type Known = IndexMap<&'static str, f64>;

/// What stands in the boxes of the form. On a blank form there is nothing.
#[derive(Default)]
pub(super) struct Working {
    /// A cell for each step of each section of [`RING`], and then of [`LOADS`].
    pub(super) sections: Vec<Vec<Cell>>,
    /// A row for each of [`RESULTS`]: its value under each load, their sum, and the solver's sum.
    pub(super) results: Vec<Vec<Cell>>,
    pub(super) warnings: Vec<String>,
}

impl Working {
    pub(super) fn of(sheet: &Sheet) -> Result<Self> {
        check_given(sheet)?;
        check_ring(sheet)?;
        let exact = Evaluator::new(&sheet.formulas, &Setting::names(&sheet.settings))?.at(&point(sheet)?)?;
        let (mut working, mut ring) = (Self::default(), Known::new());
        for section in &RING {
            let cells = working.work(section.steps, &mut ring, sheet)?;
            working.sections.push(cells);
        }
        working.results = vec![Vec::new(); RESULTS.steps.len()];
        for (index, section) in LOADS.iter().enumerate() {
            let mut known = ring.clone();
            // Only the first load is water, so the others have no pressure.
            if index > 0 {
                known.insert("p", 0.0);
            }
            let cells = working.work(section.steps, &mut known, sheet)?;
            working.sections.push(cells);
            let results = working.work(RESULTS.steps, &mut known, sheet)?;
            for (row, cell) in working.results.iter_mut().zip(results) {
                row.push(cell);
            }
        }
        for row in &mut working.results {
            row.push(cell(row.iter().filter_map(Cell::written_value).sum(), DIGITS));
        }
        for (row, value) in working.results.iter_mut().zip(exact) {
            row.push(cell(value, DIGITS));
        }
        Ok(working)
    }

    /// The cells of `steps`, whose values join `known`.
    fn work(&mut self, steps: &[FormStep], known: &mut Known, sheet: &Sheet) -> Result<Vec<Cell>> {
        let mut cells = Vec::new();
        for step in steps {
            let cell = match step.source {
                ValueSource::Given => Cell::Number(given(step.name, sheet)?),
                ValueSource::Sheet(number) => cell(self.read(number, known)?, READ_DIGITS),
                ValueSource::Formula(text) => cell(evaluate(text, known)?, DIGITS),
            };
            known.insert(step.name, cell.written_value().unwrap_or(f64::NAN));
            cells.push(cell);
        }
        Ok(cells)
    }

    /// What a sheet of the family shows for this ring.
    fn read(&mut self, number: usize, known: &Known) -> Result<f64> {
        let chart = Sheet::built_in(&format!("design/sheet-{number}"))?;
        let mut point = Vec::new();
        for setting in &chart.settings {
            let value = known[input_of(&setting.name)];
            let (low, high) = setting.extent();
            let warning = format!(
                "the sheets end at {}={}:{}, so the readings for {} cannot be taken from them",
                setting.name,
                shortest(low),
                shortest(high),
                shortest(value)
            );
            if !(low..=high).contains(&value) && !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
            point.push((setting.name.as_str(), value));
        }
        chart.formulas[0].eval(&point)
    }
}

/// The line of the form that gives a `parameter` of its charts and formulas.
pub(super) fn input_of(parameter: &str) -> &'static str {
    if parameter == "phi_k" { "phi_k" } else { "ratio" }
}

/// Zero has no digits to show.
fn cell(value: f64, digits: usize) -> Cell {
    if value == 0.0 { Cell::Number(0.0) } else { Cell::Significant(value, digits) }
}

/// The one value of each of the sheet's settings.
fn point(sheet: &Sheet) -> Result<Vec<f64>> {
    let single = |setting: &Setting| {
        let error = || Error::input(format!("a form is for one ring, but `{}` has several values", setting.name));
        setting.single().ok_or_else(|| error().remedy("give it one"))
    };
    sheet.settings.iter().map(single).collect()
}

/// Names all that the sheet should give and does not.
fn check_given(sheet: &Sheet) -> Result<()> {
    let given = RING.iter().flat_map(|section| section.steps).filter(|step| matches!(step.source, ValueSource::Given));
    let is_missing = |name: &&str| !is_given(name, sheet) && default(name).is_none();
    let missing: Vec<&str> = given.map(|step| step.name).filter(is_missing).collect();
    if missing.is_empty() {
        return Ok(());
    }
    Err(Error::input(format!("a worked form also needs {}", missing.join(", ")))
        .remedy("give each a value, and 0 for a load that does not act"))
}

/// Names an impossible value without the long formulas of the results.
fn check_ring(sheet: &Sheet) -> Result<()> {
    // A sheet with several values for a name is refused as such.
    point(sheet)?;
    let (radius, crown, springing) = (given("radius", sheet)?, given("crown", sheet)?, given("springing", sheet)?);
    if radius <= 0.0 || crown <= 0.0 {
        return Err(Error::input("`radius` and `crown` must be above 0").remedy("give them in m"));
    }
    let mut ring = vec![("d_over_r", crown / radius), ("ds_over_dk", crown / springing)];
    for name in ["phi_k", "mu", "k1", "k2", "k3"] {
        ring.push((name, given(name, sheet)?));
    }
    let solved = Scope::new().formula("perkins.water.M_crown")?.eval(&ring);
    solved.map(drop).map_err(|error| error.about("the ring"))
}

fn is_given(name: &str, sheet: &Sheet) -> bool {
    Setting::names(&sheet.settings).contains(&name) || Scope::of(&sheet.formulas).defines(name)
}

pub(super) fn default(name: &str) -> Option<f64> {
    crate::catalogue::parameter(name).ok()?.default
}

/// The value that the sheet gives or defines for `name`, or else the catalogue's default.
fn given(name: &str, sheet: &Sheet) -> Result<f64> {
    // A value that is defined by a formula would overflow its box.
    const MOST_DIGITS: usize = 7;
    let (scope, names) = (Scope::of(&sheet.formulas), Setting::names(&sheet.settings));
    if let Some(default) = default(name).filter(|_| !is_given(name, sheet)) {
        return Ok(default);
    }
    Ok(rounded(Evaluator::among_others(&scope.formula(name)?, &names)?.at(&point(sheet)?)?[0], MOST_DIGITS))
}

pub(super) fn evaluate(text: &str, known: &Known) -> Result<f64> {
    let (names, values): (Vec<&str>, Vec<f64>) = known.iter().map(|(&name, &value)| (name, value)).unzip();
    let formula = Scope::new().with_variables(names.iter().copied()).formula(text)?;
    Ok(Evaluator::among_others(&formula, &names)?.at(&values)?[0])
}
