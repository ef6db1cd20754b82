//! The columns that give formulas their arguments.

use std::path::Path;

use super::heading::{Heading, Match};
use super::{Document, Headed, Reading, quoted_list};
use crate::catalogue::{Evaluator, Formula, Parameter, distinct};
use crate::error::{Error, Result};
use crate::grid::Grid;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ArgumentColumn {
    pub(crate) parameter: &'static Parameter,
    pub(crate) index: usize,
    pub(crate) reading: Reading,
}

/// The quantities that `formulas` need and the parameters `given` leave open, each as the parameters that can give it.
fn open_quantities(formulas: &[Formula], given: &[&str]) -> Vec<Vec<&'static Parameter>> {
    let inputs = distinct(formulas.iter().flat_map(Formula::inputs));
    let named = distinct(formulas.iter().flat_map(Formula::parameters));
    let named = named.into_iter().filter(|parameter| !inputs.iter().any(|input| input.contains(parameter)));
    let quantities = inputs.iter().map(|input| input.to_vec()).chain(named.map(|parameter| vec![parameter]));
    quantities.filter(|quantity| !quantity.iter().any(|parameter| given.contains(&parameter.name))).collect()
}

/// For each quantity that is still open, the first of the columns whose header matches best; in the file's order.
pub(crate) fn argument_columns(
    headings: &[Heading],
    formulas: &[Formula],
    given: &[&str],
) -> Result<Vec<ArgumentColumn>> {
    let mut columns: Vec<ArgumentColumn> = Vec::new();
    for quantity in open_quantities(formulas, given) {
        let mut candidates = Vec::new();
        for (index, heading) in headings.iter().enumerate() {
            // Only a lone letter in another case may well be something else: `A` is a function.
            let is_doubtful = |quality| quality == Match::OtherCase && heading.name.chars().count() == 1;
            let matched = quantity
                .iter()
                .filter_map(|&parameter| Some((is_doubtful(heading.matches_parameter(parameter)?), index, parameter)));
            candidates.extend(matched);
        }
        let Some(&(is_doubtful, index, parameter)) =
            candidates.iter().min_by_key(|&&(is_doubtful, index, _)| (is_doubtful, index))
        else {
            continue;
        };
        if candidates.iter().filter(|other| other.0 == is_doubtful && other.2 == parameter).count() > 1 {
            return Err(Error::input(format!("two columns give `{parameter}`"))
                .remedy("keep one; put tables that stand side by side below each other"));
        }
        if columns.iter().all(|column| column.index != index) {
            columns.push(ArgumentColumn {
                parameter,
                index,
                reading: Reading::of_argument(headings[index], parameter.is_angle())?,
            });
        }
    }
    columns.sort_by_key(|column| column.index);
    Ok(columns)
}

/// The points in the columns of `path` that name parameters of `formulas`, and notes for the user.
///
/// Quantities that the parameters `given` already settle are not read. An empty cell is NaN.
pub(crate) fn points(path: &Path, formulas: &[Formula], given: &[&str]) -> Result<(Grid, Vec<String>)> {
    let read = || {
        let wanted = distinct(formulas.iter().flat_map(Formula::parameters));
        let parameter_of =
            |header: &str| wanted.iter().find(|parameter| Heading::new(header).matches_parameter(parameter).is_some());
        let table = Headed::new(Document::open(path)?, &|cell| parameter_of(cell).is_some())?;
        let headings: Vec<Heading> = table.headers().iter().map(|header| Heading::new(header)).collect();
        let columns =
            argument_columns(&headings, formulas, given).map_err(|error| error.at_line(table.header_line()))?;
        check_complete(&table, &columns, formulas, given).map_err(|error| error.at_line(table.header_line()))?;
        let unread =
            table.headers().iter().enumerate().filter(|(index, _)| columns.iter().all(|column| column.index != *index));
        let settled =
            unread.map(|(_, header)| header).filter(|header| header.as_str() != "A" && parameter_of(header).is_some());
        let settled = Some(quoted_list(settled)).filter(|list| !list.is_empty());
        let mut numbers =
            table.read(&columns.iter().map(|column| (column.index, column.reading)).collect::<Vec<_>>())?;
        numbers.notes.extend(settled.map(|list| format!("not read, since the same quantity is given already: {list}")));
        let lacks_a_value = |row: &usize| numbers.columns.iter().any(|column| column.values[*row].is_nan());
        let mut lacking = (0..numbers.lines.len()).filter(lacks_a_value);
        if let Some(first) = lacking.next() {
            let more = Some(lacking.count()).filter(|&more| more > 0).map(|more| format!(", and so do {more} more"));
            numbers.notes.push(format!(
                "line {} lacks the value of a parameter{}",
                numbers.lines[first],
                more.unwrap_or_default()
            ));
        }
        let named =
            columns.iter().zip(numbers.columns).map(|(column, numbers)| (column.parameter.name, numbers.values));
        Ok((Grid::from_columns(named)?, numbers.notes))
    };
    read().map_err(|error: Error| error.in_file(path))
}

fn check_complete(table: &Headed, columns: &[ArgumentColumn], formulas: &[Formula], given: &[&str]) -> Result<()> {
    let read: Vec<&str> = columns.iter().map(|column| column.parameter.name).collect();
    let all = [&read, given].concat();
    let open = open_quantities(formulas, &all);
    let required = open.iter().find(|quantity| quantity.iter().all(|parameter| parameter.default.is_none()));
    let headers = quoted_list(table.headers());
    match required {
        Some(quantity) if read.is_empty() || Evaluator::new(formulas, &all).is_err() => {
            let names: Vec<String> = quantity.iter().map(|parameter| format!("`{parameter}`")).collect();
            let remedy = format!("head a column so, or give its value as in {}={}", quantity[0], quantity[0].usual.1);
            Err(Error::input(format!("no column gives {}: the headers are {headers}", names.join(" or ")))
                .remedy(remedy))
        }
        _ if read.is_empty() => {
            Err(Error::input(format!("none of the columns {headers} gives a parameter that is still open"))
                .remedy("leave out --at, or a name=value"))
        }
        _ => Ok(()),
    }
}
