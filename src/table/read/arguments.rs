//! The columns that give formulas their arguments.

use std::path::Path;

use super::heading::{Heading, Match};
use super::{Document, Layout, Numbers, Reading, Role, Table, Wanted, lines_in_words, quoted_list};
use crate::catalogue::{Evaluator, Formula, Parameter, distinct};
use crate::error::{Error, Result};
use crate::grid::Grid;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ArgumentColumn {
    pub(crate) parameter: &'static Parameter,
    pub(crate) index: usize,
    pub(crate) reading: Reading,
}

impl ArgumentColumn {
    pub(crate) fn wanted(self, role: Role) -> Wanted {
        Wanted { index: self.index, reading: self.reading, role }
    }
}

/// The quantities that `formulas` need and the parameters `given` leave open, each as the parameters that can give it.
fn open_quantities(formulas: &[Formula], given: &[&str]) -> Vec<Vec<&'static Parameter>> {
    let inputs = distinct(formulas.iter().flat_map(Formula::inputs));
    let named = distinct(formulas.iter().flat_map(Formula::parameters));
    let named = named.into_iter().filter(|parameter| !inputs.iter().any(|input| input.contains(parameter)));
    let quantities = inputs.iter().map(|input| input.to_vec()).chain(named.map(|parameter| vec![parameter]));
    quantities.filter(|quantity| !quantity.iter().any(|parameter| given.contains(&parameter.name))).collect()
}

/// For each quantity that is still open, the columns that give it; in the file's order.
///
/// They are those of the first parameter whose header matches best. There are several where a table prints its
/// argument at both edges, or stands beside its own continuation.
pub(crate) fn argument_columns(
    headings: &[Heading],
    formulas: &[Formula],
    given: &[&str],
) -> Result<Vec<Vec<ArgumentColumn>>> {
    let mut found: Vec<Vec<ArgumentColumn>> = Vec::new();
    for quantity in open_quantities(formulas, given) {
        let mut candidates = Vec::new();
        for (index, heading) in headings.iter().enumerate() {
            // Only a lone letter in another case may well be something else: `A` is a function.
            let is_doubtful = |quality| quality == Match::OtherCase && heading.name.chars().count() == 1;
            let rank = |parameter: &Parameter| {
                Some((parameter.is_last_resort, is_doubtful(heading.matches_parameter(parameter)?)))
            };
            candidates.extend(quantity.iter().filter_map(|&parameter| Some((rank(parameter)?, index, parameter))));
        }
        let Some(&(best, first, parameter)) = candidates.iter().min_by_key(|&&(rank, index, _)| (rank, index)) else {
            continue;
        };
        if found.iter().all(|columns| columns[0].index != first) {
            let column = |&(_, index, _): &(_, usize, _)| {
                Ok(ArgumentColumn {
                    parameter,
                    index,
                    reading: Reading::of_argument(headings[index], parameter.is_angle())?,
                })
            };
            let alike = candidates.iter().filter(|other| other.0 == best && other.2 == parameter);
            found.push(alike.map(column).collect::<Result<_>>()?);
        }
    }
    found.sort_by_key(|columns| columns[0].index);
    Ok(found)
}

/// The points in the columns of `path` that name parameters of `formulas`, and notes for the user.
///
/// Quantities that the parameters `given` already settle are not read. An empty cell is NaN.
pub(crate) fn points(path: &Path, formulas: &[Formula], given: &[&str]) -> Result<(Grid, Vec<String>)> {
    read_points(Document::open(path)?, formulas, given).map_err(|error| error.in_file(path))
}

fn read_points(document: Document, formulas: &[Formula], given: &[&str]) -> Result<(Grid, Vec<String>)> {
    let parameters = distinct(formulas.iter().flat_map(Formula::parameters));
    let is_parameter =
        |header: &str| parameters.iter().any(|parameter| Heading::new(header).matches_parameter(parameter).is_some());
    let layout = Layout::new(document, &is_parameter)?;
    let of_table = |table: &Table| {
        let headings: Vec<Heading> = table.headers.iter().map(|header| Heading::new(header)).collect();
        argument_columns(&headings, formulas, given).map_err(|error| error.at_line(table.line()))
    };
    let (first, columns) = (&layout.tables[0], of_table(&layout.tables[0])?);
    check_complete(first, &columns, formulas, given).map_err(|error| error.at_line(first.line()))?;
    for table in &layout.tables[1..] {
        if of_table(table)? != columns {
            return Err(second_table(table));
        }
    }
    let wanted: Vec<Wanted> = columns.iter().flatten().map(|column| column.wanted(Role::Point)).collect();

    let (mut notes, mut rows) = (layout.notes.clone(), Vec::new());
    let mut values = vec![Vec::new(); columns.len()];
    for (table, mut numbers) in layout.tables.iter().zip(layout.read(&vec![wanted.clone(); layout.tables.len()])?) {
        numbers.check_all_read(table, &wanted)?;
        let is_settled = |index: usize| table.headers[index] != "A" && is_parameter(&table.headers[index]);
        notes.append(&mut numbers.notes);
        notes.extend(numbers.unwanted_note(table, "not read, since the same quantity is given already", is_settled));
        notes.extend(
            numbers
                .unwanted_note(table, "columns that give no parameter, and are not read", |index| !is_settled(index)),
        );
        for (all, own) in values
            .iter_mut()
            .zip(one_for_each_quantity(&mut numbers, &columns).map_err(|error| error.at_line(table.line()))?)
        {
            if all.is_empty() { *all = own } else { all.extend(own) }
        }
        rows.extend(numbers.lines);
    }
    let mut lacking: Vec<usize> =
        (0..rows.len()).filter(|&row| values.iter().any(|column| column[row].is_nan())).map(|row| rows[row]).collect();
    lacking.sort_unstable();
    let verb = if lacking.len() == 1 { "lacks" } else { "lack" };
    notes
        .extend((!lacking.is_empty()).then(|| format!("{} {verb} the value of a parameter", lines_in_words(&lacking))));
    Ok((Grid::from_columns(columns.iter().map(|columns| columns[0].parameter.name).zip(values))?, notes))
}

pub(super) fn second_table(table: &Table) -> Error {
    Error::input("a second table starts here, with other columns")
        .remedy("put each table in a file of its own")
        .at_line(table.line())
}

/// Takes the values out of `numbers`. Where several columns give a quantity, they must say the same.
fn one_for_each_quantity(numbers: &mut Numbers, quantities: &[Vec<ArgumentColumn>]) -> Result<Vec<Vec<f64>>> {
    let mut read = std::mem::take(&mut numbers.columns).into_iter().map(|column| column.values);
    let of_quantity = |columns: &Vec<ArgumentColumn>| {
        let first = read.next().unwrap_or_default();
        for other in read.by_ref().take(columns.len() - 1) {
            if let Some(row) = first.iter().zip(other).position(|(&one, other)| one != other && !other.is_nan()) {
                return Err(Error::input(format!(
                    "two columns give `{}`, and they differ on line {}",
                    columns[0].parameter, numbers.lines[row]
                ))
                .remedy("keep one; put tables that stand side by side below each other"));
            }
        }
        Ok(first)
    };
    quantities.iter().map(of_quantity).collect()
}

fn check_complete(table: &Table, columns: &[Vec<ArgumentColumn>], formulas: &[Formula], given: &[&str]) -> Result<()> {
    let read: Vec<&str> = columns.iter().map(|columns| columns[0].parameter.name).collect();
    let all = [&read, given].concat();
    let open = open_quantities(formulas, &all);
    let required = open.iter().find(|quantity| quantity.iter().all(|parameter| parameter.default.is_none()));
    let headers = quoted_list(&table.headers);
    match required {
        Some(quantity) if read.is_empty() || Evaluator::new(formulas, &all).is_err() => {
            let names: Vec<String> = quantity.iter().map(|parameter| format!("`{parameter}`")).collect();
            let remedy = format!("head a column so or, if one value holds for every row, add {}=VALUE", quantity[0]);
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
