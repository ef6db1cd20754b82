//! True values that owe nothing to the program, and running a comparison.

use crate::support::{Record, Run, Scratch, records, simpson};

/// B′ = ∫ 8 cos φ cos³aφ dφ (Kettner 1959, eq. 48) by Simpson's rule, right to 1e-11.
pub fn b_prime(phi_k: f64, a: f64) -> f64 {
    simpson(2000, 0.0, phi_k.to_radians(), |phi| 8.0 * phi.cos() * (a * phi).cos().powi(3))
}

/// C′ = ∫ 4 cos³aφ dφ, in the same way.
pub fn c_prime(phi_k: f64, a: f64) -> f64 {
    simpson(2000, 0.0, phi_k.to_radians(), |phi| 4.0 * (a * phi).cos().powi(3))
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
