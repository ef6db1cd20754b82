//! What a sheet gives: pages and a table.

use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, DrawingBackend};

use super::{Axes, PageBackend, Rendered};
use crate::draw::{Page, pdf, text_warnings};
use crate::error::{Error, Result};
use crate::table::{Cell, Dialect, Listing};

impl Rendered {
    pub(super) fn new(pages: Vec<Page>, table: Listing) -> Self {
        Self { pages, table, plot: None, guides: Vec::new(), form: None, accuracy: None, warnings: Vec::new() }
    }

    /// Frees what has been written, so that the next sheet can use its memory.
    pub(crate) fn free_written(&mut self) {
        (self.pages, self.table, self.plot, self.guides) = (Vec::new(), Listing::default(), None, Vec::new());
    }

    /// Each page as SVG.
    pub fn svg(&self) -> Vec<String> {
        self.pages.iter().map(Page::svg).collect()
    }

    /// Each page as PNG.
    ///
    /// # Errors
    /// If a page would have no pixels, or more than [`Limit::Pixels`](crate::Limit::Pixels).
    pub fn png(&self, dpi: u32) -> Result<Vec<Vec<u8>>> {
        self.pages.iter().map(|page| page.png(dpi)).collect()
    }

    /// All pages as one PDF.
    ///
    /// # Errors
    /// If a page cannot be converted.
    pub fn pdf(&self) -> Result<Vec<u8>> {
        pdf::plain(&self.pages)
    }

    /// The table as CSV.
    pub fn csv(&self) -> String {
        String::from_utf8_lossy(&self.table.csv(Dialect::Plain)).into_owned()
    }

    /// The names of the table's columns.
    pub fn header(&self) -> &[String] {
        &self.table.header
    }

    /// The rows of the table, as they are printed. An empty cell is `None`.
    pub fn rows(&self) -> impl Iterator<Item = Vec<Option<f64>>> {
        self.table.rows.iter().map(|row| row.iter().map(Cell::written_value).collect())
    }

    /// The error that the sheet states; `None` for a chart.
    ///
    /// For a nomogram it is in millimetres. For a look-up table it is that of interpolating, and for short formulas the
    /// greatest of theirs: in the unit of the values, or in per cent if a relative error was asked for.
    pub fn stated_error(&self) -> Option<f64> {
        self.accuracy.as_ref().map(|error| error.size)
    }

    /// What the sheet does not show as it was asked to. The wording may change.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }

    /// Lets you add your own series to a chart with plotters. They are then in its SVG, PDF and PNG.
    ///
    /// ```
    /// use tafeln::plotters::prelude::*;
    /// use tafeln::sheet::Sheet;
    ///
    /// let mut tafel = Sheet::built_in("kettner/tafel-03")?.render()?;
    /// tafel.draw_series(|axes| {
    ///     axes.draw(&PathElement::new([(0.5, 3.0), (0.9, 4.5)], RED.stroke_width(8)))?;
    ///     axes.draw(&Circle::new((0.9, 4.5), 16, RED.filled()))
    /// })?;
    /// assert!(tafel.svg()[0].contains("#ff0000"));
    /// # Ok::<(), tafeln::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the sheet is no chart, or `draw` fails.
    pub fn draw_series<E: std::fmt::Display>(
        &mut self,
        draw: impl FnOnce(&Axes<PageBackend>) -> std::result::Result<(), E>,
    ) -> Result<()> {
        let (Some((plot, _)), Some(page)) = (&self.plot, self.pages.first_mut()) else {
            return Err(Error::input("only a chart has axes").remedy("draw on a chart"));
        };
        page.draw_in_axes(plot, draw).map_err(|error| Error::input(format!("the series cannot be drawn: {error}")))?;
        self.warnings = crate::catalogue::distinct(self.warnings.drain(..).chain(text_warnings(&self.pages)));
        Ok(())
    }

    /// Draws a page, counted from 0, as large as fits into `area` of any plotters backend. It needs no font there.
    ///
    /// For a chart it returns the axes, on which you can go on drawing.
    ///
    /// ```
    /// use plotters::prelude::*;
    /// use tafeln::sheet::Sheet;
    ///
    /// let (tafel, mut svg) = (Sheet::built_in("kettner/tafel-03")?.render()?, String::new());
    /// let area = SVGBackend::with_string(&mut svg, (2100, 2970)).into_drawing_area();
    /// if let Some(axes) = tafel.draw_on(0, &area)? {
    ///     axes.draw(&Circle::new((0.9, 4.5), 8, RED.filled()))?;
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such page, or the backend fails.
    pub fn draw_on<Backend: DrawingBackend>(
        &self,
        page: usize,
        area: &DrawingArea<Backend, Shift>,
    ) -> Result<Option<Axes<Backend>>> {
        let missing = || {
            Error::input(format!("the sheet has no page {page}"))
                .remedy(format!("choose 0 to {}", self.pages.len().saturating_sub(1)))
        };
        let to_pixels = self.pages.get(page).ok_or_else(missing)?.draw_on(area)?;
        Ok(self.plot.as_ref().map(|(plot, _)| plot.axes(area, to_pixels)))
    }
}
