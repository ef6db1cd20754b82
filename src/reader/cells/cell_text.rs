//! The text of a workbook's cell, as its user sees it.

use calamine::{DataRef, ExcelDateTime};

use super::number_format::NumberFormat;
use crate::reader::number::DITTO;

/// The cell as a field of tab-separated text.
pub(super) fn field(cell: &DataRef, format: &NumberFormat) -> String {
    match cell {
        DataRef::Float(value) => format.text(*value),
        DataRef::Int(value) => format.text(*value as f64),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => on_one_line(text),
        DataRef::SharedString(text) => on_one_line(text),
        DataRef::Bool(value) => value.to_string().to_uppercase(),
        DataRef::DateTime(time) => iso_8601(time),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

fn on_one_line(text: &str) -> String {
    let text = text.trim().replace(['\t', '\n', '\r', '\u{c}'], " ");
    match text.as_str() {
        "\"" => DITTO.to_owned(),
        _ if text.starts_with('"') => format!("\"{}\"", text.replace('"', "\"\"")),
        _ => text,
    }
}

/// A date, a time of day, both, or a duration. The workbook stores each as days.
fn iso_8601(time: &ExcelDateTime) -> String {
    const SECONDS_IN_A_DAY: f64 = 86_400.0;
    /// Excel's dates end with the year 9999.
    const LAST_DAY: f64 = 2_958_466.0;
    let days = time.as_f64();
    if time.is_duration() || !(0.0..LAST_DAY).contains(&days) {
        let (sign, seconds) = (if days < 0.0 { "-" } else { "" }, (days.abs() * SECONDS_IN_A_DAY).round() as u64);
        return format!("{sign}PT{}H{}M{}S", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let fraction = if milli > 0 { format!(".{milli:03}") } else { String::new() };
    let clock = format!("{hour:02}:{minute:02}:{second:02}{fraction}");
    match days {
        ..1.0 => clock,
        _ if days.fract() == 0.0 => date,
        _ => format!("{date}T{clock}"),
    }
}
