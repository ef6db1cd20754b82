//! A comparison as a program reads it.

use std::path::Path;

use super::table::TableComparison;
use super::{Finding, Options, Tally, Tolerance};
use crate::error::Result;
use crate::reader::Document;

/// The verdicts on a table or a scan.
#[derive(Clone, Debug)]
pub struct Comparison {
    findings: Vec<Finding>,
    tally: Tally,
    summary: String,
    notes: Vec<String>,
}

impl Comparison {
    /// Compares the table in a CSV, text or xlsx file.
    ///
    /// # Errors
    /// If the file cannot be read, or holds nothing to compare.
    pub fn of_table(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        Self::of_document(Document::open(path.as_ref())?, options).map_err(|error| error.in_file(path))
    }

    /// Compares the table in a text.
    ///
    /// # Errors
    /// If it holds nothing to compare.
    pub fn of_text(text: &str, options: &Options) -> Result<Self> {
        Self::of_document(Document::from_bytes(text.into())?, options)
    }

    fn of_document(document: Document, options: &Options) -> Result<Self> {
        options.tolerance.map(Tolerance::checked).transpose()?;
        TableComparison::new(document, options).map(Self::of_cells)
    }

    fn of_cells(table: TableComparison) -> Self {
        Self { findings: table.findings(), tally: table.tally, summary: table.summary(), notes: table.notes }
    }

    /// Compares the table that is printed on the pages of these images or PDFs, as docs/compare.md has it. A finding's
    /// line is the number of its row. This needs the feature `scans`.
    ///
    /// ```
    /// use tafeln::compare::{Comparison, Options, Verdict};
    ///
    /// let options = Options::new()
    ///     .function("perkins.C".parse()?)
    ///     .values("phi_k", (20..=44).map(f64::from))?
    ///     .values("a", [0.0, 0.4, 0.8, 1.2])?
    ///     .across("a");
    /// let comparison = Comparison::of_pages(["examples/compare/page.png"], &options)?;
    /// assert_eq!(comparison.findings().filter(|cell| cell.verdict == Verdict::Differs).count(), 2);
    /// # Ok::<(), tafeln::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a file cannot be read, or the pages do not have the stated rows and columns.
    #[cfg(feature = "scans")]
    pub fn of_pages(paths: impl IntoIterator<Item = impl AsRef<Path>>, options: &Options) -> Result<Self> {
        options.tolerance.map(Tolerance::checked).transpose()?;
        let paths: Vec<_> = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        super::page::PageComparison::new(&paths, options).map(|pages| Self::of_cells(pages.table))
    }

    /// Compares the scan that a TOML file describes, as docs/scans.md has it. This needs the feature `scans`.
    ///
    /// ```
    /// use tafeln::compare::{Comparison, Verdict};
    ///
    /// let comparison = Comparison::of_scan("examples/compare/scan.toml", None)?;
    /// assert!(comparison.findings().any(|curve| curve.verdict == Verdict::Differs));
    /// # Ok::<(), tafeln::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the description or its image cannot be read, or the chart cannot be placed.
    #[cfg(feature = "scans")]
    pub fn of_scan(description: impl AsRef<Path>, tolerance: Option<Tolerance>) -> Result<Self> {
        let scan =
            super::scan::ScanComparison::new(description.as_ref(), tolerance.map(Tolerance::checked).transpose()?)?;
        Ok(Self { findings: scan.findings(), tally: scan.tally, summary: scan.summary(), notes: scan.notes })
    }

    /// The verdict on each cell or curve, in the order of the file.
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter()
    }

    /// Whether everything agrees. A curve may lie outside the frame, and a cell that is no number outside the domain.
    pub fn agrees(&self) -> bool {
        !self.tally.has_differences()
    }

    /// What `tafeln diff` prints.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// What was passed over or assumed. The wording may change.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }
}
