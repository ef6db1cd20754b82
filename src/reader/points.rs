//! The points at which `table --at` evaluates.

use std::path::Path;

use super::arguments::open_quantities;
use super::heading::Heading;
use super::{
    ArgumentColumn, Document, Layout, Numbers, PrintedTable, Role, Wanted, argument_columns, lines_in_words,
    quoted_list, scope_with_columns,
};
use crate::catalogue::distinct;
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, Scope};
use crate::grid::Grid;
use crate::numeric::digits::MOST_DECIMALS;
use crate::table::{Cell, Kept};

/// What a file gives for some formulas.
pub(crate) struct Points {
    /// The points, with NaN for an empty cell.
    pub(crate) grid: Grid,
    /// Its other columns, if they were asked for.
    pub(crate) kept: Kept,
    pub(crate) notes: Vec<String>,
}

impl Points {
    /// Reads the columns of `path` that name parameters of `formulas`. Quantities that the parameters `given`
    /// already settle are not read.
    pub(crate) fn read(path: &Path, formulas: &[Formula], given: &[&str], keeps_others: bool) -> Result<Self> {
        Self::of(Document::open(path)?, formulas, given, keeps_others).map_err(|error| error.in_file(path))
    }

    fn of(document: Document, formulas: &[Formula], given: &[&str], keeps_others: bool) -> Result<Self> {
        let parameters = distinct(formulas.iter().flat_map(Formula::parameters));
        let is_parameter =
            |header: &str| parameters.iter().any(|own| Heading::new(header).matches_variable(own).is_some());
        let layout = Layout::new(document, &is_parameter)?;
        let first = &layout.tables[0];
        let scope = scope_with_columns(&Scope::of(formulas), formulas, &first.headers);
        let formulas: Vec<Formula> = formulas.iter().map(|formula| formula.in_scope(&scope)).collect();
        let of_table = |table: &PrintedTable| {
            let headings: Vec<Heading> = (0..table.headers.len()).map(|index| table.heading(index)).collect();
            argument_columns(&headings, &formulas, given).map_err(|error| error.at_line(table.line()))
        };
        let columns = of_table(first)?;
        check_complete(first, &columns, &formulas, given).map_err(|error| error.at_line(first.line()))?;
        for table in &layout.tables[1..] {
            if of_table(table)? != columns || (keeps_others && table.headers != first.headers) {
                return Err(second_table(table));
            }
        }
        let wanted: Vec<Wanted> = columns.iter().flatten().map(|column| column.wanted(Role::Point)).collect();

        let (mut notes, mut lines, mut others) = (layout.notes.clone(), Vec::new(), Vec::new());
        let (mut values, mut row_counts) = (vec![Vec::new(); columns.len()], Vec::new());
        for (table, mut numbers) in layout.tables.iter().zip(layout.read(&vec![wanted.clone(); layout.tables.len()])?) {
            numbers.check_all_read(table, &wanted)?;
            // `A` matches the parameter a, but is the name of a function.
            let is_settled = |index: usize| table.headers[index] != "A" && is_parameter(&table.headers[index]);
            notes.append(&mut numbers.notes);
            notes.extend(numbers.unwanted_note(
                table,
                "not read, since the same quantity is given already",
                is_settled,
            ));
            let what = "columns that give no parameter, and are not read";
            notes.extend(numbers.unwanted_note(table, what, |index| !keeps_others && !is_settled(index)));
            let own = one_for_each_quantity(&mut numbers, &columns).map_err(|error| error.at_line(table.line()))?;
            for (all, own) in values.iter_mut().zip(own) {
                if all.is_empty() { *all = own } else { all.extend(own) }
            }
            row_counts.push(numbers.lines.len());
            lines.extend(numbers.lines);
            others.extend(numbers.unwanted.iter().map(|&(index, _)| index));
        }
        notes.extend(lacking_note(&values, &lines));
        let grid = Grid::from_columns(columns.iter().map(|columns| columns[0].parameter.name.as_str()).zip(values))?;
        Ok(Self { grid, kept: if keeps_others { kept(&layout, others, &row_counts)? } else { Kept::default() }, notes })
    }
}

fn lacking_note(values: &[Vec<f64>], lines: &[usize]) -> Option<String> {
    let rows = (0..lines.len()).filter(|&row| values.iter().any(|column| column[row].is_nan()));
    let mut lacking: Vec<usize> = rows.map(|row| lines[row]).collect();
    lacking.sort_unstable();
    let verb = if lacking.len() == 1 { "lacks" } else { "lack" };
    (!lacking.is_empty()).then(|| format!("{} {verb} the value of a parameter", lines_in_words(&lacking)))
}

/// The `columns` of the first rows of each table, which are those that were read.
fn kept(layout: &Layout, mut columns: Vec<usize>, row_counts: &[usize]) -> Result<Kept> {
    columns.sort_unstable();
    columns.dedup();
    // A number stays one only if it is written back as it stood, which `007` would not be.
    let cell = |text: &String| {
        let decimals = text.split_once('.').map_or(0, |(_, fraction)| fraction.len()).min(MOST_DECIMALS);
        let number = text.parse().ok().map(|value| Cell::Fixed(value, decimals));
        number.filter(|number| number.plain() == *text).unwrap_or_else(|| Cell::text(text))
    };
    let row = |texts: Vec<String>| columns.iter().map(|&index| cell(&texts[index])).collect();
    let tables = layout.texts()?.into_iter().zip(row_counts);
    Ok(Kept {
        header: columns.iter().map(|&index| layout.tables[0].headers[index].clone()).collect(),
        rows: tables.flat_map(|(rows, &count)| rows.into_iter().take(count)).map(row).collect(),
    })
}

pub(super) fn second_table(table: &PrintedTable) -> Error {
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

fn check_complete(
    table: &PrintedTable,
    columns: &[Vec<ArgumentColumn>],
    formulas: &[Formula],
    given: &[&str],
) -> Result<()> {
    let read: Vec<&str> = columns.iter().map(|columns| columns[0].parameter.name.as_str()).collect();
    let all = [&read, given].concat();
    let open = open_quantities(formulas, &all);
    let required = open.iter().find(|quantity| quantity.iter().all(|parameter| parameter.default_value().is_none()));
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
