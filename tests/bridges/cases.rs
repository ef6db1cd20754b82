//! Reading the results of a bridge.

use tafeln::case::Report;

use crate::support::{Record, number};

/// The rows of a table whose cells equal all of `wanted`: texts exactly, and numbers to 1e-6.
#[track_caller]
pub fn rows(report: &Report, name: &str, wanted: &[(&str, &str)]) -> Vec<Record> {
    let table = report.table(name).unwrap_or_else(|| panic!("no table {name}"));
    let record = |row: usize| -> Record {
        let cell = |column: &str| {
            let text = table.text(row, column).map(str::to_owned);
            text.or(table.number(row, column).map(|value| value.to_string())).unwrap_or_default()
        };
        table.columns().map(|(column, _)| (column.to_owned(), cell(column))).collect()
    };
    let holds = |record: &Record, &(column, value): &(&str, &str)| match value.parse::<f64>() {
        Ok(value) => (number(record, column) - value).abs() < 1e-6,
        Err(_) => record[column] == value,
    };
    (0..table.row_count()).map(record).filter(|record| wanted.iter().all(|cell| holds(record, cell))).collect()
}

/// The number under `column` in the only row that is `wanted`.
#[track_caller]
pub fn value(report: &Report, table: &str, wanted: &[(&str, &str)], column: &str) -> f64 {
    let found = rows(report, table, wanted);
    assert_eq!(found.len(), 1, "rows of {table} with {wanted:?}");
    number(&found[0], column)
}

pub fn column(rows: &[Record], name: &str) -> Vec<f64> {
    rows.iter().map(|row| number(row, name)).collect()
}

/// Returns the largest difference, as a share of the peak of `expected`.
#[track_caller]
pub fn assert_line(what: &str, found: &[f64], expected: &[f64], tolerance: f64) -> f64 {
    assert!(!found.is_empty() && found.len() == expected.len(), "{what}: {found:?} against {expected:?}");
    let peak = expected.iter().fold(0.0, |peak, value| value.abs().max(peak));
    let error = found.iter().zip(expected).fold(0.0, |error, (found, expected)| (found - expected).abs().max(error));
    assert!(error <= tolerance * peak, "{what} is off by {:.1e}: {found:?} against {expected:?}", error / peak);
    error / peak
}
