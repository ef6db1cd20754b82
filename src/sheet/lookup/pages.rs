//! A look-up table on paper: its title block, and the texts of its columns.

use kurbo::Point;

use super::Lookup;
use super::typesetter::{PrintedColumn, Strip, Typesetter};
use crate::draw::{Page, TitleBlock};
use crate::error::Result;
use crate::formula::Variable;
use crate::language::Language;
use crate::limits::Limit;
use crate::numeric::digits::{self, Precision, power_of_ten};
use crate::sheet::{Sheet, words};

/// It stands in the place of the difference across a pole.
const POLE_MARK: &str = "‡";

pub(super) fn title_block(lookup: &Lookup, sheet: &Sheet) -> TitleBlock {
    let language = sheet.lang();
    let mut block = sheet.title_block();
    block.lines.push(words::rows(lookup.subject.row_parameter().caption(language)).text(language));
    if let Some(parameter) = lookup.subject.column_parameter() {
        block.lines.push(words::columns(parameter.caption(language)).text(language));
    }
    block.lines.push(words::largest_error(error_text(lookup, lookup.error(), language)).text(language));
    for (poles, has_more) in
        (0..lookup.blocks.len()).map(|block| lookup.poles(block)).filter(|(poles, _)| !poles.is_empty())
    {
        let places: Vec<String> = poles.iter().map(|pole| language.number(&pole.place.replace(',', ""))).collect();
        let places = places.join("; ") + if has_more { " …" } else { "" };
        block.lines.push(words::poles(POLE_MARK, places).text(language));
    }
    block
}

pub(super) fn error_text(lookup: &Lookup, error: f64, language: Language) -> String {
    language.number(&error.to_string()) + lookup.error_unit()
}

pub(super) fn lay_out(lookup: &Lookup, sheet: &Sheet, has_differences: bool) -> Result<Vec<Page>> {
    let language = sheet.lang();
    let mut block = title_block(lookup, sheet);
    if has_differences {
        block.foot = format!("{} {}", block.foot, words::DIFFERENCES_KEY.get(language));
        if lookup.blocks.iter().any(|block| matches!(block.precision, Precision::Digits(_))) {
            block.foot = format!("{} {}", block.foot, words::FINER_PLACE.get(language));
        }
    }
    // The page number takes its room in the foot before it is known.
    let (_, area) = TitleBlock { name: format!("{}  000/000", block.name), ..block.clone() }.page(sheet.page_size());
    let setter = Typesetter { row_heads: row_heads(lookup, language), group_starts: lookup.group_starts() };
    let parts = parts(lookup, sheet, has_differences);
    let overlap = usize::from(lookup.subject.column_index.is_some());
    let mut strips = Vec::new();
    for (caption, columns) in &parts {
        for rows in setter.row_ranges(area.height()) {
            strips.extend(setter.column_ranges(columns, area.width(), overlap).into_iter().map(|range| Strip {
                caption,
                columns: &columns[range],
                rows: rows.clone(),
            }));
        }
    }
    let placed = setter.flow(strips, area);
    Limit::Pages.check(placed.len() as u64)?;
    let page = |(index, strips): (usize, &Vec<(Strip, Point)>)| {
        let name = if placed.len() > 1 {
            format!("{}  {}/{}", block.name, index + 1, placed.len())
        } else {
            block.name.clone()
        };
        let (mut page, _) = TitleBlock { name, ..block.clone() }.page(sheet.page_size());
        setter.draw_rows(&mut page, strips, area);
        page
    };
    Ok(placed.iter().enumerate().map(page).collect())
}

/// The values of a parameter, all with the same decimals.
fn heads(parameter: &Variable, values: &[f64], language: Language) -> Vec<String> {
    let decimals = values.iter().map(|&value| digits::decimals_of(digits::rounded(value, 10))).max().unwrap_or(0);
    let head = |&value: &f64| language.number(&digits::fixed(value, decimals.min(digits::MOST_DECIMALS)));
    values.iter().map(|value| head(value) + parameter.unit_sign()).collect()
}

fn row_heads(lookup: &Lookup, language: Language) -> PrintedColumn {
    let parameter = lookup.subject.row_parameter();
    let values = heads(parameter, &lookup.nodes.rows, language);
    let mut column = PrintedColumn::new(parameter.symbol.to_owned(), String::new(), values, Vec::new());
    // The heads are set in bold, which is this much wider.
    const BOLD_WIDTH: f64 = 1.12;
    column.value_width *= BOLD_WIDTH;
    column
}

/// The texts of one column of one formula's `block`: its values, and its differences if those are wanted.
fn texts(lookup: &Lookup, block: usize, column: usize, has_differences: bool, language: Language) -> [Vec<String>; 2] {
    let text = |value: f64, precision: Precision, absent: &str| {
        if value.is_nan() { absent.to_owned() } else { language.number(&precision.text(value)) }
    };
    let (mut values, mut differences) = (Vec::new(), Vec::new());
    for row in 0..lookup.nodes.rows.len() {
        values.push(text(lookup.value(block, row, column), lookup.blocks[block].precision, "–"));
        if lookup.is_before_pole(block, row, column) {
            differences.resize(row, String::new());
            differences.push(POLE_MARK.to_owned());
        } else if has_differences {
            let units =
                lookup.difference(block, row, column) * power_of_ten(-lookup.difference_place(block, row, column));
            differences.push(text(units, Precision::Decimals(0), ""));
        }
    }
    [values, differences]
}

/// The parts of the table, each with its caption. A two-way table has a part for each formula; a one-way table has one,
/// with a column for each.
fn parts(lookup: &Lookup, sheet: &Sheet, has_differences: bool) -> Vec<(String, Vec<PrintedColumn>)> {
    let language = sheet.lang();
    let column = |block: usize, column: usize, head: String, remark: String| {
        let [values, differences] = texts(lookup, block, column, has_differences, language);
        PrintedColumn::new(head, remark, values, differences)
    };
    let symbols = (0..sheet.formulas.len()).map(|index| (index, sheet.result(index).with_unit(language)));
    let own_error = |block: usize| {
        if lookup.blocks.len() > 1 {
            format!("±{}", error_text(lookup, lookup.blocks[block].error, language))
        } else {
            String::new()
        }
    };
    let Some(parameter) = lookup.subject.column_parameter() else {
        return vec![(
            String::new(),
            symbols.map(|(block, symbol)| column(block, 0, symbol, own_error(block))).collect(),
        )];
    };
    let part = |(block, symbol): (usize, String)| {
        let heads = heads(parameter, &lookup.nodes.columns, language).into_iter().enumerate();
        let named = format!("{symbol} {}", own_error(block));
        let caption = words::part_for(named.trim_end(), &parameter.symbol).text(language);
        (caption, heads.map(|(index, head)| column(block, index, head, String::new())).collect())
    };
    symbols.map(part).collect()
}
