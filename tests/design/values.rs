//! Cases that several tests use, and numbers out of reports.

use std::fs;

use tafeln::case::{Case, Report};

use crate::support::repository;

pub const RING: &str = r#"concrete = { modulus = 25000, expansion = 1e-5 }
axis = { shape = "circle", radius = 100, phi_k = 50 }
thickness = { crown = 10 }
abutment = { mu = 1 }
load = [{ type = "water", p = 300 }]
"#;

pub const CROWN: &str = "method = 'crown'";

pub fn case(text: &str) -> Case {
    text.parse().unwrap()
}

/// A dam of tests/data/dams, with these lines before it.
pub fn dam(name: &str, lines: &str) -> String {
    format!("{lines}\n{}", fs::read_to_string(repository(&format!("tests/data/dams/{name}.toml"))).unwrap())
}

#[track_caller]
pub fn column(report: &Report, table: &str, name: &str) -> Vec<f64> {
    let table = report.table(table).unwrap();
    (0..table.row_count()).map(|row| table.number(row, name).unwrap()).collect()
}

#[track_caller]
pub fn summary(report: &Report, quantity: &str) -> f64 {
    let table = report.table("summary").unwrap();
    table.number(table.row(quantity).unwrap(), "value").unwrap()
}

/// The largest difference, as a share of the largest expected value.
#[track_caller]
pub fn difference(found: &[f64], expected: &[f64]) -> f64 {
    assert_eq!(found.len(), expected.len());
    let peak = expected.iter().fold(0.0, |peak, value| value.abs().max(peak));
    found.iter().zip(expected).map(|(a, b)| if a == b { 0.0 } else { (a - b).abs() / peak }).fold(0.0, f64::max)
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not within {share:e} of {expected}");
}
