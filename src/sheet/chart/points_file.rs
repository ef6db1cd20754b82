//! Reads the file of `--points`: measurements, which give their y, and designs, which give their parameters.

use std::path::Path;

use super::{Chart, NamedPoint};
use crate::error::{Error, Result};
use crate::formula::{Formula, Scope};
use crate::numeric::digits::tidy;
use crate::reader::heading::{Heading, Match};
use crate::reader::{ArgumentColumn, Document, Layout, Numbers, PrintedTable, Reading, Role, Wanted, quoted_list};

const NAME_HEADERS: [&str; 6] = ["name", "label", "id", "bezeichnung", "nr", "nr."];
const Y_HEADERS: [&str; 5] = ["y", "value", "measured", "wert", "gemessen"];

fn is_one_of(header: &str, names: &[&str]) -> bool {
    names.contains(&Heading::new(header).name.to_lowercase().as_str())
}

/// The columns of a table that say where its points lie.
struct Columns {
    /// The column of each of the chart's parameters, if the table has it.
    parameters: Vec<Option<ArgumentColumn>>,
    /// The columns that hold a y.
    heights: Vec<usize>,
}

impl Chart {
    /// The points in the table at `path`, and notes on all that is not among them.
    pub(crate) fn read_points(&self, path: &Path) -> Result<(Vec<NamedPoint>, Vec<String>)> {
        let (points, notes) = self.points_and_notes(path).map_err(|error| error.in_file(path))?;
        Ok((points, notes.into_iter().map(|note| format!("{}: {note}", path.display())).collect()))
    }

    /// The work of [`Self::read_points`], whose notes and errors do not yet name the file.
    fn points_and_notes(&self, path: &Path) -> Result<(Vec<NamedPoint>, Vec<String>)> {
        let is_known =
            |cell: &str| self.parameter_under(cell).is_some() || self.is_height(cell) || is_one_of(cell, &["x"]);
        let layout = Layout::new(Document::open(path)?, &is_known)?;
        let mut columns = Vec::new();
        for table in &layout.tables {
            columns.push(self.columns_of(table).map_err(|error| error.at_line(table.line()))?);
        }
        let wanted: Vec<Vec<Wanted>> = columns.iter().map(Columns::wanted).collect();
        let (mut points, mut notes) = (Vec::new(), layout.notes.clone());
        for (index, (mut numbers, texts)) in layout.read(&wanted)?.into_iter().zip(layout.texts()?).enumerate() {
            let table = &layout.tables[index];
            numbers.check_all_read(table, &wanted[index])?;
            let name = name_column(table, &numbers);
            notes.append(&mut numbers.notes);
            notes.extend(numbers.unwanted_note(table, "columns that are not read", |column| Some(column) != name));
            for (row, texts) in texts.iter().take(numbers.lines.len()).enumerate() {
                let name = name.map_or("", |column| &texts[column]);
                match self.places(&columns[index], &numbers, row) {
                    Ok((x, ys)) => points.extend(ys.into_iter().map(|y| NamedPoint { name: name.to_owned(), x, y })),
                    Err(reason) => notes.push(format!("line {}: the point is not drawn: {reason}", numbers.lines[row])),
                }
            }
        }
        Ok((points, notes))
    }

    /// The place of the parameter that `header` names best.
    fn parameter_under(&self, header: &str) -> Option<usize> {
        let matched = self.evaluator.parameters().iter().enumerate();
        let matched =
            matched.filter_map(|(place, parameter)| Some((Heading::new(header).matches_variable(parameter)?, place)));
        matched.filter(|&(quality, _)| quality != Match::OtherCase || header.len() > 1).min().map(|(_, place)| place)
    }

    /// Whether `header` names a y: by one of the usual words, or as one of the chart's formulas.
    fn is_height(&self, header: &str) -> bool {
        let (heading, formulas) = (Heading::new(header), self.evaluator.formulas());
        let named = heading.formula_in(&Scope::of(formulas)).filter(|(_, fixed, _)| fixed.is_empty());
        let is_it = |formula: &Formula| {
            named.as_ref().is_some_and(|(named, ..)| named.symbol() == formula.symbol())
                || formula.as_definition().is_some_and(|defined| heading.matches_variable(&defined).is_some())
        };
        (is_one_of(header, &Y_HEADERS) && !heading.is_scaled()) || formulas.iter().any(is_it)
    }

    fn columns_of(&self, table: &PrintedTable) -> Result<Columns> {
        let (parameters, headers) = (self.evaluator.parameters(), &table.headers);
        let column = |place: usize| {
            let own = headers.iter().position(|header| self.parameter_under(header) == Some(place));
            let plain_x = || {
                headers.iter().position(|header| is_one_of(header, &["x"]) && self.parameter_under(header).is_none())
            };
            let index = own.or_else(|| plain_x().filter(|_| place == self.x_index));
            index.map(|index| ArgumentColumn::new(&parameters[place], index, table.heading(index))).transpose()
        };
        let is_height =
            |&index: &usize| self.parameter_under(&headers[index]).is_none() && self.is_height(&headers[index]);
        let columns = Columns {
            parameters: (0..parameters.len()).map(column).collect::<Result<_>>()?,
            heights: (0..headers.len()).filter(is_height).collect(),
        };
        let (formula, headers) = (&self.evaluator.formulas()[0], quoted_list(headers));
        if columns.parameters[self.x_index].is_none() {
            return Err(Error::input(format!("no column gives `{}`: the headers are {headers}", self.x_parameter()))
                .remedy("head a column so, or `x`"));
        }
        if let Some(place) = self.curves_index
            && columns.parameters[place].is_none()
            && columns.heights.is_empty()
        {
            let cause = format!("no column gives the height of the points: the headers are {headers}");
            let remedy = format!("head measured values `{formula}` or `y`; for designs, give `{}`", parameters[place]);
            return Err(Error::input(cause).remedy(remedy));
        }
        Ok(columns)
    }

    /// The x of a row, and the y that it gives or else those of the formulas there. The error is the reason for none.
    fn places(&self, columns: &Columns, numbers: &Numbers, row: usize) -> std::result::Result<(f64, Vec<f64>), String> {
        // The cells come in the order of `Columns::wanted`: the parameters that the table has, and then the heights.
        let mut cells = numbers.columns.iter().map(|column| Some(column.values[row]).filter(|value| !value.is_nan()));
        let mut point = Vec::new();
        for (column, setting) in columns.parameters.iter().zip(&self.settings) {
            let own = if column.is_some() { cells.next().flatten() } else { None };
            let (fixed, name) = (setting.single(), &setting.name);
            if let (Some(own), Some(fixed)) = (own, fixed)
                && own != fixed
            {
                return Err(format!("it has {name}={}, and the sheet is for {name}={}", tidy(own), tidy(fixed)));
            }
            // A missing value is an error only if it is needed: a measurement needs x alone.
            point.push(own.or(fixed).ok_or_else(|| format!("it has no {name}")));
        }
        let (x, measured) = (point[self.x_index].clone()?, cells.flatten().collect::<Vec<f64>>());
        if !measured.is_empty() {
            return Ok((x, measured));
        }
        let point = point.into_iter().collect::<std::result::Result<Vec<f64>, String>>()?;
        // On a single curve any x would do for a design, so an empty y may be a measurement that is missing.
        if !columns.heights.is_empty() && self.curves_index.is_none() {
            return Err("it has no y".to_owned());
        }
        Ok((x, self.evaluator.at(&point).map_err(|error| error.to_string())?))
    }
}

impl Columns {
    fn wanted(&self) -> Vec<Wanted> {
        let heights = self.heights.iter().map(|&index| Wanted { index, reading: Reading::Plain, role: Role::Datum });
        self.parameters.iter().flatten().map(|column| column.wanted(Role::Point)).chain(heights).collect()
    }
}

/// The column that is headed as a name, or else the first unread one that holds text.
fn name_column(table: &PrintedTable, numbers: &Numbers) -> Option<usize> {
    let headed = numbers.unwanted.iter().find(|&&(index, _)| is_one_of(&table.headers[index], &NAME_HEADERS));
    let of_text = || numbers.unwanted.iter().find(|&&(_, holds_number)| !holds_number);
    headed.or_else(of_text).map(|&(index, _)| index)
}
