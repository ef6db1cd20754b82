//! Bounds on the size of a job, checked before any large allocation.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::{Error, ErrorKind, Result};

/// A bound on the size of a job. Each lies well above real use and holds for the whole process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Points of a grid.
    Points,
    /// Cells of a table that is held in memory: look-up tables, xlsx and PDF.
    Cells,
    /// Curves on a sheet.
    Curves,
    /// Characters of a formula.
    FormulaLength,
    /// Depth of brackets, signs and powers in a formula.
    FormulaNesting,
    /// Bytes of an input file.
    FileBytes,
    /// Pixels of a scanned image.
    Pixels,
    /// Pages of one look-up table.
    Pages,
    /// Values that the `root`, `integral` and `argmin` of a formula may take for one point.
    FormulaWork,
    /// Definitions of a user's own names, in one scope.
    Definitions,
    /// A user's own points on one chart.
    ChartPoints,
    /// Sheets of one build, which are all held in memory.
    Sheets,
}

struct Facts {
    /// The name for `--limit`.
    name: &'static str,
    counted: &'static str,
    default: u64,
    /// The most that can be chosen.
    ceiling: u64,
}

/// Zero stands for the default.
static CHOSEN: [AtomicU64; Limit::ALL.len()] = [const { AtomicU64::new(0) }; Limit::ALL.len()];

impl Limit {
    pub(crate) const ALL: [Self; 12] = [
        Self::Points,
        Self::Cells,
        Self::Curves,
        Self::FormulaLength,
        Self::FormulaNesting,
        Self::FileBytes,
        Self::Pixels,
        Self::Pages,
        Self::FormulaWork,
        Self::Definitions,
        Self::ChartPoints,
        Self::Sheets,
    ];

    const fn facts(self) -> Facts {
        let (name, counted, default, ceiling) = match self {
            Self::Points => ("points", "grid points", 200_000_000, 1 << 53),
            Self::Cells => ("cells", "table cells", 1_000_000, 1 << 28),
            Self::Curves => ("curves", "curves", 200, 10_000),
            Self::FormulaLength => ("formula-length", "characters in a formula", 4_000, 1_000_000),
            // The parser recurses, so the stack sets the ceiling.
            Self::FormulaNesting => ("formula-nesting", "levels of nesting in a formula", 64, 500),
            Self::FileBytes => ("file-bytes", "bytes in an input file", 500_000_000, 1 << 40),
            Self::Pixels => ("pixels", "pixels in an image", 150_000_000, 1 << 32),
            Self::Pages => ("pages", "pages of a table", 500, 1 << 20),
            Self::FormulaWork => {
                ("formula-work", "values in the searches and integrals of one point", 40_000_000, 1 << 40)
            }
            Self::Definitions => ("definitions", "definitions", 2_000, 1 << 20),
            Self::ChartPoints => ("chart-points", "points on a chart", 10_000, 1 << 20),
            Self::Sheets => ("sheets", "sheets", 10_000, 1 << 20),
        };
        Facts { name, counted, default, ceiling }
    }

    pub(crate) const fn name(self) -> &'static str {
        self.facts().name
    }

    /// The bound in force.
    pub fn get(self) -> u64 {
        match CHOSEN[self as usize].load(Ordering::Relaxed) {
            0 => self.facts().default,
            chosen => chosen,
        }
    }

    /// Sets the bound.
    ///
    /// # Errors
    /// If `value` is zero or more than the program could work with.
    pub fn set(self, value: u64) -> Result<()> {
        let Facts { name, ceiling, .. } = self.facts();
        if !(1..=ceiling).contains(&value) {
            return Err(
                Error::input(format!("the limit `{name}` cannot be {value}")).remedy(format!("choose 1 to {ceiling}"))
            );
        }
        CHOSEN[self as usize].store(value, Ordering::Relaxed);
        Ok(())
    }

    /// Refuses a job of `size`. A count that saturated at `u64::MAX` is reported as such.
    pub(crate) fn check(self, size: u64) -> Result<()> {
        let Facts { name, counted, ceiling, .. } = self.facts();
        if size <= self.get() {
            return Ok(());
        }
        let count = if size == u64::MAX { "more than 1e19".to_owned() } else { size.to_string() };
        let cause = format!("{count} {counted} exceed the limit of {}", self.get());
        let most = if size > ceiling { format!("N, up to {ceiling}") } else { size.to_string() };
        Err(Error::new(ErrorKind::Limit, cause)
            .remedy(format!("make the job smaller, or raise the limit with --limit {name}={most}")))
    }
}
