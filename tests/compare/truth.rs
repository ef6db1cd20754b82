//! True values that owe nothing to the program, and running a comparison.

use crate::support::{Record, Run, Scratch, records};

/// B′ = ∫ 8 cos φ cos³aφ dφ (Kettner 1959, eq. 48) by Simpson's rule, right to 1e-11.
pub fn b_prime(phi_k: f64, a: f64) -> f64 {
    const STEPS: u32 = 2000;
    let step = phi_k.to_radians() / f64::from(STEPS);
    let term = |index: u32| {
        let phi = f64::from(index) * step;
        let weight = if index.is_multiple_of(STEPS) { 1 } else { 2 + 2 * (index % 2) };
        f64::from(weight) * 8.0 * phi.cos() * (a * phi).cos().powi(3)
    };
    (0..=STEPS).map(term).sum::<f64>() * step / 3.0
}

/// Runs `tafeln diff` on `content`, and gives the rows of its report too.
#[track_caller]
pub fn diff(content: impl AsRef<[u8]>, arguments: &str) -> (Run, Vec<Record>) {
    let scratch = Scratch::new();
    scratch.write("in.csv", content);
    let run = scratch.run(&format!("diff in.csv {arguments} --report report.csv"));
    assert!(matches!(run.status, 0 | 1), "{arguments}: {}", run.stderr);
    (run, records(&scratch.read("report.csv")))
}

pub fn column<'a>(report: &'a [Record], name: &str) -> Vec<&'a str> {
    report.iter().map(|row| row[name].as_str()).collect()
}
