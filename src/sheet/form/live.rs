//! The form as a spreadsheet in which typing a ring gives its stresses.
//!
//! Each cell has the text of the printed line, and each reading the short formula of the sheet `design/formulas`.

use indexmap::IndexMap;

use super::steps::{FormStep, LOADS, RESULTS, RING, ValueSource};
use super::working::{Known, default, evaluate, input_of};
use crate::error::{Error, Result};
use crate::formula::{Notation, Scope};
use crate::sheet::fit::Fitted;
use crate::sheet::{Sheet, words};
use crate::table::{Cell, Listing, LiveCell};

/// The column of the values in the form's table, and its letter.
const VALUE_COLUMN: usize = 2;
const VALUE_LETTER: char = 'C';

/// The lines so far, by name: the cell or the number that stands for each, and its value.
#[derive(Clone, Default)]
struct Lines {
    cells: IndexMap<&'static str, String>,
    known: Known,
}

struct LiveForm<'a> {
    table: &'a Listing,
    formulas: Vec<Fitted>,
    live: Vec<LiveCell>,
    /// The cell that says whether the ring is complete and within the formulas' ranges.
    check: String,
}

fn address(row: usize) -> String {
    format!("{VALUE_LETTER}{}", row + 2)
}

/// The form's `table` with formulas in the place of its values, and a last row that says why they may be blank.
pub(in crate::sheet) fn live(table: &Listing, sheet: &Sheet) -> Result<Listing> {
    let formulas = Sheet::built_in("design/formulas")?.fitted()?;
    let mut form = LiveForm { table, formulas, live: Vec::new(), check: address(table.rows.len()) };
    let (mut ring, mut row) = (Lines::default(), 0);
    for section in &RING {
        form.add(section.steps, &mut row, &mut ring)?;
    }
    let (count, first_result) = (RESULTS.steps.len(), table.rows.len() - (LOADS.len() + 1) * RESULTS.steps.len());
    let mut sums = vec![0.0; count];
    for (index, section) in LOADS.iter().enumerate() {
        let mut lines = ring.clone();
        // Only the first load is water, so the others have no pressure.
        if index > 0 {
            lines.cells.insert("p", "0".to_owned());
            lines.known.insert("p", 0.0);
        }
        form.add(section.steps, &mut row, &mut lines)?;
        form.add(RESULTS.steps, &mut (first_result + index * count), &mut lines)?;
        sums.iter_mut().zip(RESULTS.steps).for_each(|(sum, step)| *sum += lines.known[step.name]);
    }
    for (index, sum) in sums.into_iter().enumerate() {
        let parts: Vec<String> = (0..LOADS.len()).map(|load| address(first_result + load * count + index)).collect();
        form.push(first_result + LOADS.len() * count + index, &parts.join("+"), sum);
    }
    Ok(form.finished(&ring, sheet))
}

impl LiveForm<'_> {
    fn push(&mut self, row: usize, text: &str, value: f64) {
        let formula = Some(format!("IF({}=\"OK\",{text},\"\")", self.check));
        self.live.push(LiveCell { row, column: VALUE_COLUMN, formula, shown: Cell::Number(value) });
    }

    fn add(&mut self, steps: &[FormStep], row: &mut usize, lines: &mut Lines) -> Result<()> {
        for step in steps {
            let value = match step.source {
                ValueSource::Given => {
                    let value =
                        self.table.rows[*row][VALUE_COLUMN].written_value().or(default(step.name)).unwrap_or(f64::NAN);
                    self.live.push(LiveCell {
                        row: *row,
                        column: VALUE_COLUMN,
                        formula: None,
                        shown: Cell::Number(value),
                    });
                    value
                }
                ValueSource::Sheet(number) => {
                    let missing = || Error::input(format!("the form has no formula {number}"));
                    let Fitted { target, short } = self.formulas.get(number - 1).ok_or_else(missing)?;
                    let names: Vec<&str> = target.inputs.iter().map(|input| input_of(&input.variable.name)).collect();
                    let cells: Vec<String> = names.iter().map(|name| lines.cells[name].clone()).collect();
                    let value = short.values([names.iter().map(|name| lines.known[name]).collect::<Vec<f64>>()])[0];
                    self.push(*row, &short.in_cells(&cells), value);
                    value
                }
                ValueSource::Formula(text) => {
                    let formula = Scope::new().with_variables(lines.cells.keys().copied()).formula(text)?;
                    let cell = |name: &str| lines.cells.get(name).cloned().unwrap_or_default();
                    let value = evaluate(text, &lines.known).unwrap_or(f64::NAN);
                    self.push(*row, &formula.written(Notation::Excel, &cell).0, value);
                    value
                }
            };
            lines.cells.insert(step.name, address(*row));
            lines.known.insert(step.name, value);
            *row += 1;
        }
        Ok(())
    }

    fn finished(mut self, ring: &Lines, sheet: &Sheet) -> Listing {
        let (language, given) = (sheet.lang(), RING[0].steps);
        let (cell, value) = (|name: &str| &ring.cells[name], |name: &str| ring.known[name]);
        let mut tests: Vec<(String, bool)> =
            ["radius", "crown", "modulus"].map(|name| (format!("{}>0", cell(name)), value(name) > 0.0)).into();
        tests.extend(["mu", "k1", "k2", "k3"].map(|name| (format!("{}>=0", cell(name)), value(name) >= 0.0)));
        tests.push((format!("{}<2*{}", cell("springing"), cell("radius")), value("springing") < 2.0 * value("radius")));
        // Each formula holds over the same ranges as the one with the most inputs.
        let widest = self.formulas.iter().map(|fitted| &fitted.target.inputs).max_by_key(|inputs| inputs.len());
        let mut ranges = Vec::new();
        for input in widest.into_iter().flatten() {
            let name = input_of(&input.variable.name);
            let own = if name == "ratio" {
                format!("ROUND({}/{},12)", cell("crown"), cell("springing"))
            } else {
                cell(name).clone()
            };
            tests.push((
                format!("{own}>={},{own}<={}", input.range.low, input.range.high),
                input.range.contains(value(name)),
            ));
            ranges.push(crate::draw::plain_text(&input.variable.between(input.range, language)));
        }
        let [incomplete, outside] =
            [words::FORM_INCOMPLETE, words::form_outside(ranges.join("; "))].map(|words| words.text(language));
        let conditions = tests.iter().map(|(text, _)| text.as_str()).collect::<Vec<_>>().join(",");
        let formula = format!(
            "IF(COUNT({}:{})<{},\"{incomplete}\",IF(IFERROR(AND({conditions}),FALSE),\"OK\",\"{outside}\"))",
            address(0),
            address(given.len() - 1),
            given.len()
        );
        let shown = match () {
            () if given.iter().any(|step| value(step.name).is_nan()) => incomplete,
            () if tests.iter().any(|(_, holds)| !holds) => outside,
            () => "OK".to_owned(),
        };
        self.live
            .iter_mut()
            .filter(|cell| cell.formula.is_some() && shown != "OK")
            .for_each(|cell| cell.shown = Cell::Empty);
        let mut table = self.table.clone();
        table.group_starts.push(table.rows.len());
        self.live.push(LiveCell {
            row: table.rows.len(),
            column: VALUE_COLUMN,
            formula: Some(formula),
            shown: Cell::Text(shown),
        });
        table.push([words::CHECK, words::RING_IS_COVERED].map(|words| Cell::Text(words.text(language))));
        table.about.extend([words::BLANK_FORM, words::LIVE_FORM].map(|words| words.text(language)));
        Listing { live: self.live, ..table }
    }
}
