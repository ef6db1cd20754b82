//! What can be chosen for a chart.

use super::interpolation::ErrorMeasure;
use super::{NamedPoint, ShadeOptions, TopScaleOptions};
use crate::draw::Scale;
use crate::grid::MostError;
use crate::grid::{Mark, mark_of};
use crate::language::Phrase;

/// The options of a chart. What you leave open is chosen so that the curves fill the page.
///
/// ```
/// use tafeln::sheet::{ChartOptions, Kind, Scale, Sheet};
///
/// let sag = tafeln::Formula::from_fn("sag", ["l", "q"], |at| at[1] * at[0].powi(4) / 384.0)?;
/// let options = ChartOptions::new().y_scale(Scale::Log).mark(&[("l", 4.0), ("q", 2.0)]).point("test 1", 5.0, 3.1);
/// let sheet = Sheet::new([sag], Kind::Chart(options)).span("l", 2.0, 8.0)?.steps("q", 1.0, 3.0, 0.5)?;
/// assert!(sheet.render()?.svg()[0].contains("test 1"));
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ChartOptions {
    pub(crate) x: Option<String>,
    pub(crate) x_scale: Option<Scale>,
    pub(crate) y_scale: Option<Scale>,
    pub(crate) y_range: Option<(f64, f64)>,
    pub(crate) top_scale: Option<TopScaleOptions>,
    pub(crate) shade: Option<ShadeOptions>,
    pub(crate) labels_at: Option<f64>,
    /// The error of interpolating between curves to stay below.
    pub(crate) most_error: Option<MostError>,
    /// A line in bold under the chart.
    pub(crate) caution: Option<Phrase>,
    pub(crate) marks: Vec<Mark>,
    pub(crate) points: Vec<NamedPoint>,
}

impl ChartOptions {
    /// Options that leave every choice to the program.
    pub fn new() -> Self {
        Self::default()
    }

    /// The parameter along x, in the place of the one that has a span.
    #[must_use]
    pub fn x(self, name: &str) -> Self {
        Self { x: Some(name.to_owned()), ..self }
    }

    /// The scale of x.
    #[must_use]
    pub fn x_scale(self, scale: Scale) -> Self {
        Self { x_scale: Some(scale), ..self }
    }

    /// The scale of y.
    #[must_use]
    pub fn y_scale(self, scale: Scale) -> Self {
        Self { y_scale: Some(scale), ..self }
    }

    /// The range of y.
    #[must_use]
    pub fn y_range(self, low: f64, high: f64) -> Self {
        Self { y_range: Some((low, high)), ..self }
    }

    /// Adds a worked reading at this point, with dashed lines.
    #[must_use]
    pub fn mark(mut self, point: &[(&str, f64)]) -> Self {
        self.marks.push(mark_of(point));
        self
    }

    /// Adds a dot with a name beside it, for a measurement or a design.
    #[must_use]
    pub fn point(mut self, name: &str, x: f64, y: f64) -> Self {
        self.points.push(NamedPoint { name: name.to_owned(), x, y });
        self
    }

    /// The error of interpolating to stay below, with what it is measured in.
    pub(super) fn tolerance(&self) -> Option<(ErrorMeasure, f64)> {
        self.most_error.map(|most| match most {
            MostError::Absolute(size) => (ErrorMeasure::Absolute, size),
            MostError::PerCent(size) => (ErrorMeasure::PerCent, size),
        })
    }

    /// Drops what was chosen for the sheet's own values.
    pub(in crate::sheet) fn forget_tuning(&mut self) {
        (self.y_range, self.labels_at, self.caution) = (None, None, None);
        self.marks.clear();
        self.points.clear();
    }

    pub(in crate::sheet) fn rename(&mut self, old: &str, new: &str) {
        if self.x.as_deref() == Some(old) {
            (self.x, self.top_scale) = (Some(new.to_owned()), None);
        }
    }
}
