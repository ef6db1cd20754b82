//! The worksheet on which a spreadsheet interpolates in a look-up table.
//!
//! It has a line for each parameter and each result, and under them the table again with numbers for heads, in rising
//! order. Its values refer to the first worksheet. The formulas keep to functions that every spreadsheet has.

use rust_xlsxwriter::utility::{cell_range_absolute, row_col_to_cell, row_col_to_cell_absolute};
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError};

use super::worksheet::{TABLE_WORKSHEET, column_width, heading_format, number_format, width_for};
use super::{Cell, words};
use crate::language::Language;
use crate::numeric::digits::{Precision, fixed, shortest};

const WORKSHEET: &str = "Interpolation";
/// A name in the workbook that points to the worksheet, by which the reader of tables knows it.
const MARKER: &str = "tafeln_interpolation";

/// The columns of a parameter's line. The last three are the places of the two neighbours, and the share between them.
const INPUT: u16 = 1;
const FROM: u16 = 2;
const TO: u16 = 3;
const BEFORE: u16 = 4;
const AFTER: u16 = 5;
const SHARE: u16 = 6;
/// The line of the first parameter. Above it stand the title, the help, an empty row and the headings.
const FIRST_INPUT_ROW: u32 = 4;

/// The least width of a column of numbers, in characters.
const NARROWEST: f64 = 16.0;

/// A parameter of the table.
#[derive(Clone, Debug)]
pub(crate) struct Heads {
    pub(crate) caption: String,
    /// The values are in the listing's order, which rises or falls.
    pub(crate) values: Vec<f64>,
}

/// A function of the table.
#[derive(Clone, Debug)]
pub(crate) struct Tabulated {
    pub(crate) caption: String,
    /// The listing's column for each head of the second parameter, or its one column.
    pub(crate) columns: Vec<usize>,
    pub(crate) precision: Precision,
    /// The largest error of interpolating, as it is printed.
    pub(crate) error: String,
    /// The listing's row and the head of the second parameter at which each interval with a pole starts.
    pub(crate) poles: Vec<(usize, usize)>,
}

/// What a listing that is a look-up table holds where.
#[derive(Clone, Debug)]
pub(crate) struct Interpolation {
    pub(crate) title: String,
    /// The text of the fixed values, which may be empty.
    pub(crate) conditions: String,
    /// The parameter of the rows, and that of the columns if there is one.
    pub(crate) parameters: Vec<Heads>,
    pub(crate) functions: Vec<Tabulated>,
    pub(crate) language: Language,
}

/// Whether a worksheet is ours, given the workbook's names and what they stand for. It then only repeats the table.
pub(crate) fn is_interpolation(worksheet: &str, names: &[(String, String)]) -> bool {
    let points_to_it =
        |target: &str| target.rsplit_once('!').is_some_and(|(own, _)| own.trim_matches('\'') == worksheet);
    names.iter().any(|(name, target)| name == MARKER && points_to_it(target))
}

impl Heads {
    /// The places of its values in rising order, which `MATCH` needs.
    fn rising(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.values.len()).collect();
        order.sort_by(|&a, &b| self.values[a].total_cmp(&self.values[b]));
        order
    }
}

impl Interpolation {
    pub(super) fn add_to(&self, workbook: &mut Workbook, listed: &[Vec<Cell>]) -> Result<(), XlsxError> {
        let rows = self.parameters[0].rising();
        let columns = self.parameters.get(1).map_or(vec![0], Heads::rising);
        let width = u16::try_from(self.functions.len() * (columns.len() + 1));
        width.map_err(|_| XlsxError::RowColumnLimitError)?;
        // The file holds a result for each formula, for viewers that do not calculate. So it opens at a printed value.
        let pairs = (0..rows.len()).flat_map(|row| (0..columns.len()).map(move |column| [row, column]));
        let has_values = |&[row, column]: &[usize; 2]| {
            let cell = |function: &Tabulated| &listed[rows[row]][function.columns[columns[column]]];
            self.functions.iter().all(|function| cell(function).written_value().is_some())
        };
        let start = pairs.into_iter().find(has_values).unwrap_or_default();
        let writer = Writer { table: self, listed, orders: [rows, columns], start };
        writer.write(workbook.add_worksheet().set_name(WORKSHEET)?)?;
        workbook.define_name(MARKER, &format!("={WORKSHEET}!$A$1"))?;
        Ok(())
    }
}

struct Writer<'a> {
    table: &'a Interpolation,
    listed: &'a [Vec<Cell>],
    /// The rows and the columns, each in rising order.
    orders: [Vec<usize>; 2],
    /// The places in those orders at which the inputs start.
    start: [usize; 2],
}

/// A cell in the line of a parameter.
fn cell_of(parameter: usize, column: u16) -> String {
    row_col_to_cell_absolute(FIRST_INPUT_ROW + parameter as u32, column)
}

impl Writer<'_> {
    fn first_result_row(&self) -> u32 {
        FIRST_INPUT_ROW + self.table.parameters.len() as u32 + 2
    }

    fn heads_row(&self) -> u32 {
        self.first_result_row() + self.table.functions.len() as u32 + 2
    }

    /// The functions stand side by side, with an empty column between those that have several.
    fn first_column(&self, function: usize) -> u16 {
        (1 + function * (self.orders[1].len() + self.table.parameters.len() - 1)) as u16
    }

    fn last_row(&self) -> u32 {
        self.heads_row() + self.orders[0].len() as u32
    }

    fn last_column(&self, function: usize) -> u16 {
        self.first_column(function) + self.orders[1].len() as u16 - 1
    }

    fn last_column_of_all(&self) -> u16 {
        self.last_column(self.table.functions.len() - 1).max(SHARE)
    }

    /// The column that lists the intervals in which `function` has a pole, each by its number.
    fn pole_column(&self, function: usize) -> u16 {
        self.last_column_of_all() + 2 + function as u16
    }

    /// An interval's number is its place down, from 1, plus the count of rows times its place across, from 0.
    fn write_poles(&self, sheet: &mut Worksheet, function: usize) -> Result<(), XlsxError> {
        let place = |parameter: usize, start: usize| {
            let order = &self.orders[parameter];
            if order[0] == 0 { start } else { order.len().saturating_sub(start + 2) }
        };
        let (poles, column) = (&self.table.functions[function].poles, self.pole_column(function));
        let numbers =
            poles.iter().map(|&(row, head)| (1 + place(0, row) + self.orders[0].len() * place(1, head)) as f64);
        if !poles.is_empty() {
            let heading = words::POLES.get(self.table.language);
            sheet.write_string_with_format(self.heads_row(), column, heading, &heading_format())?;
            sheet.write_column(self.heads_row() + 1, column, numbers)?;
        }
        Ok(())
    }

    /// The formula `value`, unless the point lies between heads that have a pole of `function` between them.
    fn away_from_poles(&self, function: usize, value: String) -> String {
        let (count, column) = (self.table.functions[function].poles.len() as u32, self.pole_column(function));
        if count == 0 {
            return value;
        }
        let poles = cell_range_absolute(self.heads_row() + 1, column, self.heads_row() + count, column);
        let place =
            |parameter: usize| format!("MIN({},{})", cell_of(parameter, BEFORE), self.orders[parameter].len() - 1);
        let (mut number, mut shares) = (place(0), cell_of(0, SHARE));
        if self.table.parameters.len() > 1 {
            number += &format!("+{}*({}-1)", self.orders[0].len(), place(1));
            shares += &format!("+{}", cell_of(1, SHARE));
        }
        let at_pole = words::AT_POLE.get(self.table.language);
        format!(r#"IF(AND({shares}>0,ISNUMBER(MATCH({number},{poles},0))),"{at_pole}",{value})"#)
    }

    fn write(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let Interpolation { title, conditions, parameters, functions, .. } = self.table;
        let language = self.table.language;
        let help = words::HELP.get(language);
        sheet.write_string_with_format(0, 0, title, &Format::new().set_bold())?;
        sheet.write_string(1, 0, format!("{conditions}{}{help}", if conditions.is_empty() { "" } else { ". " }))?;
        let input_heads = [words::INPUT, words::FROM, words::TO, words::PLACE_BEFORE, words::PLACE_AFTER, words::SHARE]
            .map(|head| head.text(language));
        sheet.write_row_with_format(FIRST_INPUT_ROW - 1, INPUT, input_heads, &heading_format())?;
        let result_heads = [words::RESULT, words::LARGEST_ERROR].map(|head| head.text(language));
        sheet.write_row_with_format(self.first_result_row() - 1, INPUT, result_heads, &heading_format())?;
        (0..parameters.len()).try_for_each(|parameter| self.write_input(sheet, parameter))?;
        for function in 0..functions.len() {
            self.write_result(sheet, function)?;
            self.write_values(sheet, function)?;
            self.write_poles(sheet, function)?;
        }
        sheet.write_string_with_format(self.heads_row(), 0, &parameters[0].caption, &heading_format())?;
        let row_heads = self.orders[0].iter().map(|&row| parameters[0].values[row]);
        sheet.write_column_with_format(self.heads_row() + 1, 0, row_heads, &Format::new().set_bold())?;

        let captions = parameters.iter().map(|own| &own.caption).chain(functions.iter().map(|own| &own.caption));
        let longest = captions.map(|caption| caption.chars().count()).max().unwrap_or(0);
        sheet.set_column_width(0, column_width(longest))?;
        let widths = self.listed.iter().flatten().map(|cell| width_for(cell, &cell.plain()));
        sheet.set_column_range_width(1, self.last_column_of_all(), widths.fold(NARROWEST, f64::max))?;
        sheet.set_selection(FIRST_INPUT_ROW, INPUT, FIRST_INPUT_ROW, INPUT)?;
        Ok(())
    }

    /// At a head, both neighbours are that head, so the cells beside it need have no value.
    fn write_input(&self, sheet: &mut Worksheet, parameter: usize) -> Result<(), XlsxError> {
        let (row, Heads { caption, values }) = (FIRST_INPUT_ROW + parameter as u32, &self.table.parameters[parameter]);
        let (order, start) = (&self.orders[parameter], self.start[parameter]);
        let heads = match parameter {
            0 => cell_range_absolute(self.heads_row() + 1, 0, self.last_row(), 0),
            _ => cell_range_absolute(self.heads_row(), 1, self.heads_row(), self.last_column(0)),
        };
        let shaded = Format::new().set_background_color(Color::RGB(0xFF_F2CC)).set_border(FormatBorder::Thin);
        sheet.write_string(row, 0, caption)?;
        sheet.write_number_with_format(row, INPUT, values[order[start]], &shaded)?;
        sheet.write_row(row, FROM, [values[order[0]], values[order[order.len() - 1]]])?;
        let [input, from, to, before, after] = [INPUT, FROM, TO, BEFORE, AFTER].map(|own| cell_of(parameter, own));
        let (low, high) = (format!("INDEX({heads},{before})"), format!("INDEX({heads},{after})"));
        let formulas = [
            (
                BEFORE,
                format!(r#"IF(AND(ISNUMBER({input}),{input}>={from},{input}<={to}),MATCH({input},{heads},1),"")"#),
            ),
            (AFTER, format!(r#"IF(ISNUMBER({before}),IF({input}>{low},{before}+1,{before}),"")"#)),
            (SHARE, format!(r#"IF(ISNUMBER({before}),IF({after}={before},0,({input}-{low})/({high}-{low})),"")"#)),
        ];
        for (column, text) in formulas {
            let result = if column == SHARE { 0 } else { start + 1 };
            let formula = Formula::new(text).set_result(result.to_string());
            sheet.write_formula_with_format(row, column, formula, &Format::new().set_font_color(Color::Gray))?;
        }
        Ok(())
    }

    /// The formula that interpolates in the values of `function`, or says why it cannot.
    fn result_formula(&self, function: usize, no_value: &str) -> String {
        let (first, last) = (self.first_column(function), self.last_column(function));
        let values = cell_range_absolute(self.heads_row() + 1, first, self.last_row(), last);
        let is_two_way = self.table.parameters.len() > 1;
        let corner = |down: u16, across: u16| {
            format!("INDEX({values},{},{})", cell_of(0, down), if is_two_way { cell_of(1, across) } else { "1".into() })
        };
        let blend = |parameter: usize, [before, after]: [String; 2]| {
            let share = cell_of(parameter, SHARE);
            format!("(1-{share})*{before}+{share}*{after}")
        };
        let down = |across: u16| blend(0, [BEFORE, AFTER].map(|down| corner(down, across)));
        let value =
            if is_two_way { blend(1, [BEFORE, AFTER].map(|own| format!("({})", down(own)))) } else { down(BEFORE) };
        let value = self.away_from_poles(function, value);
        let corners =
            [BEFORE, AFTER].map(|down| [BEFORE, AFTER].map(|across| corner(down, across)).join(",")).join(",");

        let cells = |column: u16| (0..self.table.parameters.len()).map(|own| cell_of(own, column)).collect::<Vec<_>>();
        let is_missing = |column: u16| format!("COUNT({})<{}", cells(column).join(","), self.table.parameters.len());
        let [no_number, outside] = [words::NO_NUMBER, words::OUTSIDE].map(|remark| remark.text(self.table.language));
        format!(
            r#"IF({},"{no_number}",IF({},"{outside}",IF(COUNT({corners})<4,"{no_value}",{value})))"#,
            is_missing(INPUT),
            is_missing(BEFORE),
        )
    }

    fn write_result(&self, sheet: &mut Worksheet, function: usize) -> Result<(), XlsxError> {
        let Tabulated { caption, columns, precision, error, .. } = &self.table.functions[function];
        let row = self.first_result_row() + function as u32;
        let no_value = words::NO_VALUE.get(self.table.language);
        let text = self.result_formula(function, no_value);
        let at_start = &self.listed[self.orders[0][self.start[0]]][columns[self.orders[1][self.start[1]]]];
        let formula = Formula::new(text).set_result(at_start.written_value().map_or(no_value.to_owned(), shortest));
        let pattern = match *precision {
            Precision::Decimals(decimals) => fixed(0.0, decimals),
            Precision::Digits(digits) => fixed(0.0, digits - 1) + "E+00",
        };
        let right = Format::new().set_align(FormatAlign::Right);
        sheet.write_string(row, 0, caption)?;
        sheet.write_formula_with_format(
            row,
            INPUT,
            formula,
            &right.clone().set_bold().set_shrink().set_num_format(pattern),
        )?;
        sheet.write_string_with_format(row, INPUT + 1, error, &right)?;
        Ok(())
    }

    fn write_values(&self, sheet: &mut Worksheet, function: usize) -> Result<(), XlsxError> {
        let (Tabulated { caption, columns, .. }, top) = (&self.table.functions[function], self.heads_row());
        let first = self.first_column(function);
        if let Some(across) = self.table.parameters.get(1) {
            sheet.write_string(
                top - 1,
                first,
                words::two_way_caption(caption, &across.caption).get(self.table.language),
            )?;
            sheet.write_row_with_format(
                top,
                first,
                self.orders[1].iter().map(|&own| across.values[own]),
                &heading_format(),
            )?;
        } else {
            sheet.write_string_with_format(top, first, caption, &heading_format())?;
        }
        for (row, &source_row) in (top + 1..).zip(&self.orders[0]) {
            for (column, &head) in (first..).zip(&self.orders[1]) {
                let cell = &self.listed[source_row][columns[head]];
                let Some(value) = cell.written_value() else { continue };
                let source = row_col_to_cell(source_row as u32 + 1, columns[head] as u16);
                let formula = Formula::new(format!("{TABLE_WORKSHEET}!{source}")).set_result(shortest(value));
                sheet.write_formula_with_format(row, column, formula, &number_format(cell, Format::new()))?;
            }
        }
        Ok(())
    }
}
