//! What can be chosen for a look-up table.

use crate::grid::MostError;
use crate::numeric::digits::Precision;

/// The options of a look-up table. One or two parameters of its sheet have a span or several values.
///
/// ```
/// use tafeln::sheet::{Kind, LookupOptions, Sheet};
///
/// let kind = Kind::Lookup(LookupOptions::new().max_error_per_cent(0.1));
/// let rendered = Sheet::new(["circle.B1".parse()?], kind).span("phi_k", 10.0, 90.0)?.render()?;
/// assert!(rendered.stated_error() <= Some(0.1));
/// assert_eq!(rendered.rows().next().map(|row| row[0]), Some(Some(10.0)));
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct LookupOptions {
    pub(crate) precision: Option<Precision>,
    pub(crate) most_error: Option<MostError>,
    pub(crate) differences: Option<bool>,
}

impl LookupOptions {
    /// With steps that fill about a page, and five digits of the largest value.
    pub fn new() -> Self {
        Self::default()
    }

    /// How the values are rounded.
    #[must_use]
    pub fn precision(self, precision: Precision) -> Self {
        Self { precision: Some(precision), ..self }
    }

    /// Chooses even steps so that linear interpolation errs by no more than this.
    #[must_use]
    pub fn max_error(self, error: f64) -> Self {
        Self { most_error: Some(MostError::Absolute(error)), ..self }
    }

    /// Chooses steps, which may be uneven, so that it errs by no more than this many per cent of the value.
    #[must_use]
    pub fn max_error_per_cent(self, error: f64) -> Self {
        Self { most_error: Some(MostError::PerCent(error)), ..self }
    }

    /// Whether to show first differences.
    #[must_use]
    pub fn differences(self, shown: bool) -> Self {
        Self { differences: Some(shown), ..self }
    }
}
