//! Turns a worksheet into tab-separated text, line for row, so that one reader serves both.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetVisible, Xlsx, XlsxError};

use super::is_number;
use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;
use crate::numeric::digits::{MOST_DECIMALS, decimals_of, fixed, shortest};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The first visible worksheet that holds several numbers, and a note if there was a choice.
pub(super) fn as_text(bytes: &[u8]) -> Result<(String, Option<String>)> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(unreadable)?;
    let visible = workbook.sheets_metadata().iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names: Vec<String> =
        visible.filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet).map(|sheet| sheet.name.clone()).collect();
    let mut best: Option<(String, usize, &str)> = None;
    for name in &names {
        let (text, numbers) = worksheet(&mut workbook, name)?;
        if best.as_ref().is_none_or(|(_, most, _)| numbers > *most) {
            best = Some((text, numbers, name));
        }
        if numbers > 2 {
            break;
        }
    }
    let (text, _, name) = best.unwrap_or_default();
    let had_a_choice = names.iter().any(|other| other != name && holds_a_number(&mut workbook, other));
    Ok((text, had_a_choice.then(|| format!("of {} worksheets, only `{}` is read", names.len(), excerpt(name)))))
}

fn holds_a_number(workbook: &mut Workbook, name: &str) -> bool {
    let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { return false };
    while let Ok(Some(cell)) = cells.next_cell() {
        if is_number(&content(cell.get_value(), 0)) {
            return true;
        }
    }
    false
}

fn unreadable(error: XlsxError) -> Error {
    Error::input(format!("this is no readable xlsx workbook ({error})")).remedy("save it as xlsx or CSV")
}

/// The text, and how many cells start with a digit.
fn worksheet(workbook: &mut Workbook, name: &str) -> Result<(String, usize)> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
    let shown: Vec<usize> =
        formats.map(|format| format.map_or(0, |format| decimals_shown(&format.format_code))).collect();
    let (mut text, mut numbers) = (String::new(), 0);
    let (mut row, mut column) = (0, 0);
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        let content = content(cell.get_value(), shown.get(style).copied().unwrap_or(0));
        if content.is_empty() {
            continue;
        }
        let (to_row, to_column) = cell.get_position();
        let lines = to_row.saturating_sub(row) as usize;
        let tabs = to_column.saturating_sub(if lines > 0 { 0 } else { column }) as usize;
        // The file is compressed, so its size says little about its content.
        Limit::FileBytes.check((text.len() + lines + tabs + content.len()) as u64)?;
        text.extend(std::iter::repeat_n('\n', lines).chain(std::iter::repeat_n('\t', tabs)));
        text.push_str(&content);
        numbers += usize::from(content.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()));
        (row, column) = (to_row, to_column);
    }
    Ok((text, numbers))
}

/// 3 for `0.000`. A cell stores no trailing zeros, so only its format tells how many were printed.
fn decimals_shown(format: &str) -> usize {
    let fraction =
        format.split_once("0.").filter(|_| !format.contains(['E', '%'])).map_or("", |(_, fraction)| fraction);
    fraction.bytes().take_while(|&byte| byte == b'0').count().min(MOST_DECIMALS)
}

fn content(cell: &DataRef, decimals: usize) -> String {
    let on_one_line = |text: &str| text.replace(['\t', '\n', '\r'], " ").trim_start_matches('"').to_owned();
    match cell {
        DataRef::Float(value) if decimals > decimals_of(*value) => fixed(*value, decimals),
        DataRef::Float(value) => shortest(*value),
        DataRef::Int(value) => fixed(*value as f64, decimals),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => on_one_line(text),
        DataRef::SharedString(text) => on_one_line(text),
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(_) => "a date".to_owned(),
        DataRef::Error(_) => "#VALUE!".to_owned(),
        DataRef::Empty => String::new(),
    }
}
