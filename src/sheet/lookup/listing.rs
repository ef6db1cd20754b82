//! A look-up table as rows of cells, for CSV, Markdown and xlsx.

use super::{Lookup, pages};
use crate::draw::{TitleBlock, plain_text};
use crate::formula::{Formula, Variable};
use crate::numeric::digits::shortest;
use crate::sheet::Sheet;
use crate::table::{Cell, ColumnKind, Heads, Interpolation, Listing, Tabulated};

struct ListedColumn<'a> {
    header: String,
    kind: ColumnKind,
    /// The cell in each row.
    cell: Box<dyn Fn(usize) -> Cell + 'a>,
}

pub(super) fn of(lookup: &Lookup, sheet: &Sheet, has_differences: bool) -> Listing {
    let Lookup { subject, nodes, blocks, is_relative } = lookup;
    let stated = if *is_relative { "max_error_percent" } else { "max_error" };
    let mut values: Vec<ListedColumn> = Vec::new();
    let mut errors: Vec<ListedColumn> = Vec::new();
    for (block, formula) in sheet.formulas.iter().enumerate() {
        values.extend(value_columns(lookup, block, formula, has_differences));
        let header = if blocks.len() == 1 { stated.to_owned() } else { format!("{stated} {formula}") };
        errors.push(constant(header, blocks[block].error));
    }
    let fixed: Vec<ListedColumn> =
        subject.settings.iter().filter_map(|setting| Some(constant(setting.name.clone(), setting.single()?))).collect();
    let first_value = 1 + if subject.column_index.is_some() { fixed.len() } else { 0 };
    // A one-way table starts with the parameter and the value.
    let middle: [Vec<ListedColumn>; 2] = if subject.column_index.is_some() { [fixed, values] } else { [values, fixed] };
    let cell = Box::new(|row| Cell::Number(nodes.rows[row]));
    let first = ListedColumn { header: subject.row_parameter().to_string(), kind: ColumnKind::Key, cell };
    let columns: Vec<ListedColumn> = [first].into_iter().chain(middle.into_iter().flatten()).chain(errors).collect();

    let block = pages::title_block(lookup, sheet);
    Listing {
        rows: (0..nodes.rows.len()).map(|row| columns.iter().map(|column| (column.cell)(row)).collect()).collect(),
        kinds: columns.iter().map(|column| column.kind.clone()).collect(),
        header: columns.into_iter().map(|column| column.header).collect(),
        about: [&block.caption()]
            .into_iter()
            .chain(&block.lines)
            .chain([&block.foot])
            .map(|markup| plain_text(markup))
            .collect(),
        group_starts: lookup.group_starts(),
        interpolation: Some(interpolation(lookup, sheet, &block, first_value, 1 + usize::from(has_differences))),
        ..Listing::default()
    }
}

fn constant<'a>(header: String, value: f64) -> ListedColumn<'a> {
    ListedColumn { header, kind: ColumnKind::Constant, cell: Box::new(move |_| Cell::Number(value)) }
}

/// The columns of one `formula`, each followed by its differences if those are wanted.
fn value_columns<'a>(
    lookup: &'a Lookup,
    block: usize,
    formula: &Formula,
    has_differences: bool,
) -> Vec<ListedColumn<'a>> {
    let Lookup { subject, nodes, blocks, .. } = lookup;
    let precision = blocks[block].precision;
    let is_alone = blocks.len() * nodes.columns.len() == 1;
    let mut columns: Vec<ListedColumn> = Vec::new();
    for (column, &value) in nodes.columns.iter().enumerate() {
        let (header, kind) = match subject.column_parameter() {
            Some(parameter) => {
                let (group, own) = (format!("{formula} {parameter}="), shortest(value));
                (format!("{group}{own}"), ColumnKind::Across { group, own })
            }
            None => (formula.to_string(), ColumnKind::Value),
        };
        let difference_header = if is_alone { "diff".to_owned() } else { format!("diff {header}") };
        let cell = Box::new(move |row| Cell::rounded(lookup.value(block, row, column), precision));
        columns.push(ListedColumn { header, kind, cell });
        if has_differences {
            let difference = move |row: usize| {
                let decimals = usize::try_from(-lookup.difference_place(block, row, column)).unwrap_or(0);
                Cell::Fixed(lookup.difference(block, row, column), decimals)
            };
            columns.push(ListedColumn {
                header: difference_header,
                kind: ColumnKind::Difference,
                cell: Box::new(difference),
            });
        }
    }
    columns
}

/// The listing's values start in the column `first`, and stand `pitch` columns apart.
fn interpolation(lookup: &Lookup, sheet: &Sheet, block: &TitleBlock, first: usize, pitch: usize) -> Interpolation {
    let (Lookup { subject, nodes, blocks, .. }, language) = (lookup, sheet.lang());
    let caption = |variable: &Variable| plain_text(&variable.with_unit(language));
    let parameters = [subject.row_parameter()].into_iter().chain(subject.column_parameter());
    let heads =
        |(parameter, values): (&Variable, &Vec<f64>)| Heads { caption: caption(parameter), values: values.clone() };
    let width = nodes.columns.len();
    let function = |index: usize| Tabulated {
        caption: caption(&sheet.result(index)),
        columns: (0..width).map(|column| first + (index * width + column) * pitch).collect(),
        precision: blocks[index].precision,
        error: pages::error_text(lookup, blocks[index].error, language),
        poles: blocks[index].poles.iter().copied().collect(),
    };
    Interpolation {
        title: plain_text(&block.caption()),
        conditions: plain_text(&block.fixed.join("; ")),
        parameters: parameters.zip([&nodes.rows, &nodes.columns]).map(heads).collect(),
        functions: (0..blocks.len()).map(function).collect(),
        language,
    }
}
