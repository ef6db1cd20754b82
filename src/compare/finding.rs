//! What a comparison says of one cell or curve.

use super::Verdict;

/// One cell of a table, or one curve of a scan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Whether it agrees.
    pub verdict: Verdict,
    /// The line of the cell.
    pub line: Option<usize>,
    /// The formula, as it was typed.
    pub function: String,
    /// Its parameters. For a curve, x is that of the largest deviation.
    pub at: Vec<(String, f64)>,
    /// The number in the cell, if it could be read.
    pub printed: Option<f64>,
    /// The true value of the cell.
    pub computed: Option<f64>,
    /// Printed less computed; for a curve, the largest deviation upward in per cent of the axis height.
    pub deviation: Option<f64>,
    /// The likely slip, or why it is unclear. The wording may change.
    pub cause: Option<String>,
}
