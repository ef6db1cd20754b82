//! A table whose rows and columns the user states, since its headers cannot be read.

use super::TableComparison;
use super::columns::{ArgumentSource, ColumnPlan};
use super::doubts::Applies;
use super::part::{CellIndex, ComparedTable};
use crate::compare::{Finding, Options, Tolerance};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, check_scope};
use crate::grid::Setting;
use crate::numeric::digits::tidy;
use crate::reader::Numbers;

/// The search for a table takes time in proportion to its cells. So many fill about fifty pages.
const MOST_CELLS: usize = 20_000;

pub(in crate::compare) struct StatedTable {
    /// The parameter of the rows, and its value in each.
    pub(in crate::compare) parameter: String,
    pub(in crate::compare) arguments: Vec<f64>,
    /// What tells each column from the others.
    pub(in crate::compare) headers: Vec<String>,
    plan: ColumnPlan,
    tolerance: Option<Tolerance>,
}

/// What was read in a cell.
pub(in crate::compare) enum Transcript {
    Sure(String),
    /// A text, and why it is unclear unless it agrees.
    Guess(String, &'static str),
    /// Why it has no text.
    Unread(String),
}

impl StatedTable {
    /// The parameter with several values gives the rows. Each function is a column, under each value of `across`.
    pub(in crate::compare) fn new(request: &Options) -> Result<Self> {
        let formulas: Vec<Formula> = request.formula.iter().chain(&request.further_formulas).cloned().collect();
        if formulas.is_empty() {
            return Err(Error::input("a picture does not say what it shows").remedy(
                "for a table, add its function and ranges, as in `perkins.B phi_k=20:70:1 a=0`; for a chart, compare \
                 the description that `tafeln template SHEET --image FILE -o scan.toml` begins",
            ));
        }
        let (settings, names) = (&request.settings, Setting::names(&request.settings));
        Evaluator::new(&formulas, &names)?;
        if request.must_use_scope {
            check_scope(&request.scope, &formulas, |_, _, error| error)?;
        }
        let (rows, across) = rows_and_across(settings, request.across.as_deref())?;
        let heads = across.map(Setting::values).transpose()?;
        let count =
            rows.values()?.len().saturating_mul(heads.map_or(1, |heads| heads.len())).saturating_mul(formulas.len());
        if count > MOST_CELLS {
            return Err(Error::input(format!("{count} cells are more than the {MOST_CELLS} that pages may have"))
                .remedy("compare some of the pages at a time"));
        }
        let (mut columns, mut headers) = (Vec::new(), Vec::new());
        let evaluators =
            formulas.iter().map(|formula| Evaluator::among_others(formula, &names)).collect::<Result<Vec<_>>>()?;
        for head in heads.map_or(vec![f64::NAN], |heads| heads.iter().collect()) {
            let source = |setting: &Setting| match setting.name == rows.name {
                true => (setting.name.clone(), ArgumentSource::Column(0)),
                false => (setting.name.clone(), ArgumentSource::Fixed(setting.single().unwrap_or(head))),
            };
            for (formula, evaluator) in formulas.iter().zip(&evaluators) {
                columns.push((evaluator.clone(), settings.iter().map(source).collect()));
                headers.push(match across {
                    None => formula.to_string(),
                    Some(across) if formulas.len() == 1 => format!("{}={}", across.name, tidy(head)),
                    Some(across) => format!("{formula} {}={}", across.name, tidy(head)),
                });
            }
        }
        let (parameter, arguments) = (rows.name.clone(), rows.values()?.iter().collect());
        let plan = ColumnPlan::stated(&parameter, columns);
        Ok(Self { parameter, arguments, headers, plan, tolerance: request.tolerance })
    }

    /// The true values, down one column after the other.
    pub(in crate::compare) fn values(&self) -> Result<Vec<f64>> {
        let along = |&(_, source): &(String, ArgumentSource)| match source {
            ArgumentSource::Column(_) => self.arguments.clone(),
            ArgumentSource::Fixed(value) => vec![value; self.arguments.len()],
        };
        let points = |column: usize| self.plan.values[column].sources.iter().map(along).collect::<Vec<_>>();
        let of_column =
            |column: usize| self.plan.values[column].evaluator.columns_in_parallel(&points(column)).swap_remove(0);
        let values: Vec<f64> = (0..self.headers.len()).flat_map(of_column).collect();
        if !values.iter().any(|value| value.is_finite()) {
            let first: Vec<f64> = points(0).iter().map(|values| values[0]).collect();
            self.plan.values[0].evaluator.at(&first).map_err(|error| error.about("nothing to compare"))?;
        }
        Ok(values)
    }

    /// Compares the `transcripts`, which are in the order of the values. The line of a cell is the number of its row.
    pub(in crate::compare) fn compare(self, transcripts: &[Transcript]) -> Result<TableComparison> {
        let (columns, mut notes): (Vec<&[Transcript]>, _) =
            (transcripts.chunks(self.arguments.len()).collect(), Vec::new());
        let numbers = Numbers::of_cells(&self.arguments, columns.len(), |row, column| match &columns[column][row] {
            Transcript::Sure(text) | Transcript::Guess(text, _) => Ok(text),
            Transcript::Unread(cause) => Err(cause),
        })?;
        let mut part = ComparedTable::new(self.plan, numbers, self.tolerance, &mut notes)?;
        for (column, cells) in columns.iter().enumerate() {
            let guesses = cells.iter().enumerate().filter_map(|(row, cell)| match cell {
                Transcript::Guess(text, reason) => Some((row, format!("it reads `{text}`, but {reason}"))),
                _ => None,
            });
            part.doubt(column, guesses.collect(), Applies::UnlessAgreeing);
        }
        part.find_doubts(false, &mut notes);
        TableComparison::of_parts(vec![part], Vec::new(), notes)
    }
}

impl TableComparison {
    /// The finding on a cell of a stated table, unless it is empty.
    pub(in crate::compare) fn finding_at(&self, row: usize, column: usize) -> Option<Finding> {
        let (part, place) = (self.parts.first()?, CellIndex { row, column });
        Some(part.finding((place, part.entry(place)?)))
    }
}

fn rows_and_across<'a>(settings: &'a [Setting], across: Option<&str>) -> Result<(&'a Setting, Option<&'a Setting>)> {
    let named = |name: &str| {
        settings.iter().find(|setting| setting.name == name).ok_or_else(|| {
            Error::input(format!("`{name}` heads the columns, but has no values"))
                .remedy(format!("give them, as in {name}=0:1:0.2"))
        })
    };
    let across = across.map(named).transpose()?;
    let varying = Setting::varying(settings).into_iter().map(|place| &settings[place]);
    match varying.filter(|setting| across.is_none_or(|across| across.name != setting.name)).collect::<Vec<_>>()[..] {
        [rows] => Ok((rows, across)),
        [] => Err(Error::input("no parameter gives the rows").remedy("give it a range, as in phi_k=20:70:1")),
        [first, second, ..] => {
            Err(Error::input(format!("both {} and {} have several values", first.name, second.name)).remedy(
                "one gives the rows, --across NAME says which gives the columns, and any other needs one value",
            ))
        }
    }
}
