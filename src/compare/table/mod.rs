//! A transcribed table against the true values.

mod accuracy;
mod columns;
mod digits;
mod doubts;
mod part;
mod renaming;
mod report;
#[cfg(feature = "scans")]
mod stated;

use self::columns::ColumnPlan;
use self::part::ComparedTable;
use self::renaming::Renaming;
#[cfg(feature = "scans")]
pub(super) use self::stated::{StatedTable, Transcript};
use super::curve::Fixed;
use super::{Options, Tally, Verdict, second_function};
use crate::catalogue::distinct;
use crate::error::{Error, Result};
use crate::formula::{Formula, Scope, check_names, check_scope};
use crate::grid::Setting;
use crate::numeric::digits::shortest;
use crate::reader::heading::{Heading, corner};
use crate::reader::{Document, Layout, PrintedTable, scope_with_columns};

pub(crate) struct TableComparison {
    /// The file has one part for each different header.
    parts: Vec<ComparedTable>,
    /// The rows under a later header of which nothing can be compared, each with its line and the reason.
    uncompared: Vec<(usize, String)>,
    pub(crate) tally: Tally,
    pub(crate) notes: Vec<String>,
}

impl TableComparison {
    pub(crate) fn new(document: Document, request: &Options) -> Result<Self> {
        if let Some(second) = request.further_formulas.first() {
            return Err(second_function(second.text()));
        }
        let (renaming, scope) = (&Renaming(&request.renamed), request.full_scope());
        let is_known = |cell: &str| {
            let heading = Heading::new(cell);
            renaming.applies_to(cell)
                || corner(cell).is_some()
                || heading.variable_in(&scope).is_some()
                || heading.formula_in(&scope).is_some()
        };
        let layout = Layout::new(document, &is_known)?;
        let mut notes = layout.notes.clone();
        let plans = plans(&layout, request, renaming, &mut notes)?;
        let wanted: Vec<_> =
            plans.iter().map(|plan| plan.as_ref().map(ColumnPlan::wanted).unwrap_or_default()).collect();

        let (mut parts, mut uncompared) = (Vec::new(), Vec::new());
        for ((table, plan), mut numbers) in layout.tables.iter().zip(plans).zip(layout.read(&wanted)?) {
            match plan {
                Ok(plan) => {
                    notes.extend(plan.notes(table, &numbers));
                    notes.append(&mut numbers.notes);
                    let has_unread_numbers =
                        numbers.unwanted.iter().any(|&(index, is_numeric)| is_numeric && plan.is_unknown(index));
                    let mut part = ComparedTable::new(plan, numbers, request.tolerance, &mut notes)?;
                    part.find_doubts(layout.has_unread_line || has_unread_numbers, &mut notes);
                    parts.push(part);
                }
                Err(error) => uncompared
                    .extend(numbers.lines.iter().map(|&line| (line, format!("its header cannot be used: {error}")))),
            }
        }
        Self::of_parts(parts, uncompared, notes)
    }

    fn of_parts(parts: Vec<ComparedTable>, uncompared: Vec<(usize, String)>, notes: Vec<String>) -> Result<Self> {
        let verdicts = parts.iter().flat_map(|part| part.cells().map(|(place, entry)| part.verdict(place, entry)));
        let tally: Tally = verdicts.chain(uncompared.iter().map(|_| Verdict::Unclear)).collect();
        if tally.is_all_outside() {
            return Err(parts[0].nothing_to_compare());
        }
        let tally = Tally { has_number_outside: parts.iter().any(ComparedTable::has_number_outside), ..tally };
        Ok(Self { parts, uncompared, tally, notes })
    }
}

/// A plan for each table. The first must have one; a later one that has none does not stop the rest.
fn plans(
    layout: &Layout,
    request: &Options,
    renaming: &Renaming,
    notes: &mut Vec<String>,
) -> Result<Vec<Result<ColumnPlan>>> {
    let at_first_header = |error: Error| error.at_line(layout.tables[0].line());
    let scope = scope_of(layout, request, renaming);
    renaming.check(&layout.tables, &scope).map_err(at_first_header)?;
    let given = given_values(layout, request, renaming, notes)?;
    let headed = distinct(layout.tables.iter().filter_map(|table| Some(table.function.as_ref()?.symbol())));
    if let Some(formula) = &request.formula {
        match headed.as_slice() {
            [_, _, ..] => notes.push(format!("{formula} is not used where a heading names the function")),
            [other] if formula.symbol() != *other => {
                notes.push(format!("the function in the heading is replaced by {formula}"));
            }
            _ => {}
        }
    }
    let plan = |table: &PrintedTable| {
        let (own, asked) = (table.function.as_ref(), request.formula.as_ref());
        let formula = if headed.len() > 1 { own.or(asked) } else { asked.or(own) };
        let formula = formula.map(|formula| formula.in_scope(&scope));
        let plan = ColumnPlan::new(
            renaming.apply(&table.headers),
            formula.as_ref(),
            &scope,
            request.across.as_deref(),
            &given,
        );
        plan.map_err(|error| error.at_line(table.line()))
    };
    let plans: Vec<Result<ColumnPlan>> = layout.tables.iter().map(plan).collect();
    plans[0].as_ref().map_err(Error::clone)?;
    let value_columns = plans.iter().flatten().flat_map(|plan| &plan.values);
    // Each column has bound its formula to other names, which must not meet here.
    let formulas: Vec<Formula> = value_columns.map(|column| column.formula().in_scope(&scope)).collect();
    check_names(&formulas, &columns::names(&given)).map_err(at_first_header)?;
    if request.must_use_scope {
        check_scope(&request.scope, &formulas, |_, _, error| error)?;
    }
    Ok(plans)
}

/// The user's names, with the variables that the columns give.
fn scope_of(layout: &Layout, request: &Options, renaming: &Renaming) -> Scope {
    let scope = request.full_scope();
    let headers: Vec<String> = layout.tables.iter().flat_map(|table| renaming.apply(&table.headers)).collect();
    let in_headers = headers.iter().filter_map(|header| Heading::new(header).any_formula(&scope));
    scope_with_columns(&scope, &in_headers.chain(request.formula.clone()).collect::<Vec<_>>(), &headers)
}

/// The values on the command line, less those that would be put in the place of several in the file's headings.
fn given_values(
    layout: &Layout,
    request: &Options,
    renaming: &Renaming,
    notes: &mut Vec<String>,
) -> Result<Vec<Fixed>> {
    let varying = renaming.apply(&layout.varying_names());
    let mut given = Vec::new();
    for setting in &request.settings {
        let (parameter, value) = (&setting.name, Setting::one_value(&setting.name, &setting.text)?.extent().0);
        if varying.iter().any(|name| Heading::new(name).variable_in(&request.full_scope()) == Some(parameter)) {
            notes.push(format!(
                "{parameter}={} is not used, since the headings give {parameter} for each block",
                shortest(value)
            ));
        } else {
            given.push((parameter.clone(), value));
        }
    }
    Ok(given)
}
