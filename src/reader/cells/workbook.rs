//! Turns a worksheet into tab-separated text, line for row, so that one reader serves both.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::cell_text::field;
use super::number_format::NumberFormat;
use super::{ColumnUnits, hidden};
use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;
use crate::reader::number::{DITTO, UNSAVED, is_number};
use crate::reader::wording::{lines_in_words, quoted_list};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The row and the column of a cell, counted from 0.
type CellAddress = (u32, u32);

/// A sheet with more numbers than this holds a table, and is no cover sheet with a date.
const MOST_NUMBERS_OF_A_COVER: usize = 2;

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The first visible worksheet that holds several numbers, notes for the user, and the units of its columns.
pub(super) fn as_text(bytes: &[u8]) -> Result<(String, Vec<String>, ColumnUnits)> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sheets: Vec<_> =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    let mut best: Option<(Worksheet, &str)> = None;
    for sheet in sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
        let read = Worksheet::read(&mut workbook, &sheet.name)?;
        let is_table = read.numbers > MOST_NUMBERS_OF_A_COVER;
        if best.as_ref().is_none_or(|(most, _)| read.numbers > most.numbers) {
            best = Some((read, &sheet.name));
        }
        if is_table {
            break;
        }
    }
    let (Worksheet { text, note, units, .. }, name) = best.unwrap_or_default();
    let others =
        sheets.iter().map(|sheet| &sheet.name).filter(|&other| other != name && holds_a_value(&mut workbook, other));
    let others = Some(quoted_list(others)).filter(|list| !list.is_empty());
    let choice = others
        .map(|others| format!("only `{}` is read, and not the numbers in the worksheets {others}", excerpt(name)));
    let notes = choice.into_iter().chain(note).chain(notes_on_hidden(bytes, name, &text)).collect();
    Ok((text, notes, units))
}

/// Names the rows and the columns of the worksheet `name` that are part of its `text`, though its user sees none.
fn notes_on_hidden(bytes: &[u8], name: &str, text: &str) -> Vec<String> {
    let Some(hidden) = hidden::in_worksheet(bytes, name) else {
        return vec!["it cannot be told whether rows are hidden; all are read".to_owned()];
    };
    let hidden_rows: BTreeSet<usize> = hidden.rows.into_iter().collect();
    let filled = (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty());
    let rows: Vec<usize> = filled.map(|(row, _)| row).filter(|row| hidden_rows.contains(row)).collect();
    let width = text.lines().map(|line| line.matches('\t').count() + 1).max().unwrap_or(0);
    let columns = (1..=width).filter(|column| hidden.columns.iter().any(|range| range.contains(column)));
    let columns = quoted_list(columns.map(|column| column_name(column as u32 - 1)));
    let of_rows = (!rows.is_empty()).then(|| format!("{}: hidden or filtered out, and read", lines_in_words(&rows)));
    let of_columns = (!columns.is_empty()).then(|| format!("hidden columns are read too: {columns}"));
    of_rows.into_iter().chain(of_columns).collect()
}

fn holds_a_value(workbook: &mut Workbook, name: &str) -> bool {
    if crate::table::is_interpolation(name, workbook.defined_names()) {
        return false;
    }
    let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { return false };
    while let Ok(Some(cell)) = cells.next_cell_with_formula_metadata() {
        if cell.formula.is_some() || is_number(&field(&cell.value, &NumberFormat::default())) {
            return true;
        }
    }
    false
}

fn unreadable(error: XlsxError) -> Error {
    Error::input(format!("this is no readable xlsx workbook ({error})")).remedy("save it as xlsx or CSV")
}

#[derive(Default)]
struct Worksheet {
    text: String,
    /// Where the text ends.
    end: CellAddress,
    /// How many cells hold a number or a formula.
    numbers: usize,
    note: Option<String>,
    units: ColumnUnits,
}

impl Worksheet {
    fn read(workbook: &mut Workbook, name: &str) -> Result<Self> {
        let mut sheet = Self::default();
        let mut stand_ins = covered_cells(workbook, name)?;
        sheet.note = add_unsaved_formulas(workbook, name, &mut stand_ins)?;
        let mut cells = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
        let codes = cells.styles().iter().map(|style| style.number_format.as_ref());
        let formats: Vec<NumberFormat> = codes
            .map(|format| format.map(|format| NumberFormat::new(&format.format_code)).unwrap_or_default())
            .collect();
        let plain = NumberFormat::default();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
            let format = formats.get(style).unwrap_or(&plain);
            let (place, content) = (cell.get_position(), field(cell.get_value(), format));
            if let (DataRef::Float(_) | DataRef::Int(_), Some(unit)) = (cell.get_value(), format.unit()) {
                sheet.units.entry(place.1 as usize).or_default().insert(unit.to_owned());
            }
            let is_digit = |c: char| c.is_ascii_digit();
            let is_date = matches!(cell.get_value(), DataRef::DateTime(_));
            sheet.numbers += usize::from(content.trim_start_matches('-').starts_with(is_digit) && !is_date);
            while let Some(earlier) = stand_ins.first_entry().filter(|entry| *entry.key() <= place) {
                let (at, stand_in) = earlier.remove_entry();
                if at < place || content.is_empty() {
                    sheet.push(at, &stand_in)?;
                }
            }
            sheet.push(place, &content)?;
        }
        stand_ins.into_iter().try_for_each(|(place, stand_in)| sheet.push(place, &stand_in))?;
        Ok(sheet)
    }

    fn push(&mut self, place: CellAddress, content: &str) -> Result<()> {
        if content.is_empty() {
            return Ok(());
        }
        if place <= self.end && !self.text.is_empty() {
            return Err(Error::input(format!("the cell {} is stored out of its order", cell_name(place)))
                .remedy("open the workbook in a spreadsheet program and save it"));
        }
        let lines = (place.0 - self.end.0) as usize;
        let tabs = (place.1 - if lines > 0 { 0 } else { self.end.1 }) as usize;
        // The file is compressed, so its size says little about its content.
        Limit::FileBytes.check((self.text.len() + lines + tabs + content.len()) as u64)?;
        self.text.extend(std::iter::repeat_n('\n', lines).chain(std::iter::repeat_n('\t', tabs)));
        self.text.push_str(content);
        self.numbers += usize::from(content.starts_with(UNSAVED));
        self.end = place;
        Ok(())
    }
}

/// A ditto sign for each cell that is merged with the one above it.
fn covered_cells(workbook: &mut Workbook, name: &str) -> Result<BTreeMap<CellAddress, String>> {
    let areas = workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?;
    Limit::Cells.check(areas.iter().map(|area| u64::from(area.end.0.saturating_sub(area.start.0))).sum())?;
    let below = areas.iter().flat_map(|area| (area.start.0..=area.end.0).skip(1).map(|row| (row, area.start.1)));
    Ok(below.map(|place| (place, DITTO.to_owned())).collect())
}

/// Adds a stand-in for each formula that has no saved value. Returns a note if the saved values look like blanks.
fn add_unsaved_formulas(
    workbook: &mut Workbook,
    name: &str,
    stand_ins: &mut BTreeMap<CellAddress, String>,
) -> Result<Option<String>> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let (mut first_zero, mut is_calculated) = (None, false);
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(unreadable)? {
        match cell.value {
            _ if cell.formula.is_none() => {}
            DataRef::Empty => {
                stand_ins.insert(cell.pos, format!("{UNSAVED}{}", cell_name(cell.pos)));
                Limit::Cells.check(stand_ins.len() as u64)?;
            }
            DataRef::Float(0.0) => first_zero = first_zero.or(Some(cell.pos)),
            _ => is_calculated = true,
        }
    }
    // Some programs write 0 for every formula, and leave the calculation to a spreadsheet.
    Ok(first_zero.filter(|_| !is_calculated).map(|place| {
        format!(
            "every formula, from {} on, has the saved value 0; the workbook may never have been calculated",
            cell_name(place)
        )
    }))
}

/// The name of a cell in a spreadsheet, such as `C3`.
fn cell_name((row, column): CellAddress) -> String {
    format!("{}{}", column_name(column), u64::from(row) + 1)
}

fn column_name(column: u32) -> String {
    let letters = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = letters.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    letters.iter().rev().collect()
}
