//! The `[fit]` kind of sheet: short formulas for a pocket calculator.

mod error_map;
mod pages;

use rayon::prelude::*;

use super::{Kind, MeasuredError, Rendered, Sheet};
use crate::error::{Error, Result};
use crate::fit::{ShortFormula, Target};
use crate::grid::MostError;
use crate::numeric::digits::shortest;
use crate::table::{Cell, Listing};

const USUAL_ERROR: MostError = MostError::PerCent(0.1);

/// The options of a sheet of short formulas. Each of its functions has one to three parameters with a span.
///
/// ```
/// use tafeln::sheet::{FitOptions, Kind, Sheet};
///
/// let kind = Kind::Fit(FitOptions::new().max_error(3e-5));
/// let sheet = Sheet::new(["ellipk(m)".parse()?], kind).span("m", 0.0, 0.9999)?;
/// let short = &sheet.short_formulas()?[0];
/// // Abramowitz and Stegun 1964, eq. 17.3.33, has six constants. K(1/2) is 1.854075.
/// assert!(short.constants() <= 6 && short.error() <= 3e-5);
/// assert!((short.formula().eval(&[("m", 0.5)])? - 1.854075).abs() < 3.1e-5);
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct FitOptions {
    /// One for all functions, or one for each.
    pub(crate) most_errors: Vec<MostError>,
    /// For each function, a formula that was found before and is only measured; or none at all.
    pub(crate) formulas: Vec<String>,
}

impl FitOptions {
    /// With an error of 0.1 %.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most by which a formula may miss its function.
    #[must_use]
    pub fn max_error(self, error: f64) -> Self {
        Self { most_errors: vec![MostError::Absolute(error)], ..self }
    }

    /// The same in per cent of the function's value.
    #[must_use]
    pub fn max_error_per_cent(self, error: f64) -> Self {
        Self { most_errors: vec![MostError::PerCent(error)], ..self }
    }
}

/// A function with its formula.
pub(super) struct Fitted {
    pub(super) target: Target,
    pub(super) short: ShortFormula,
}

impl Sheet {
    /// For each function of a [`Kind::Fit`], the formula with the fewest constants that stays within the error.
    ///
    /// # Errors
    /// Of the kind [`Unmet`](crate::ErrorKind::Unmet) if none with up to 40 constants does. Else if the sheet is of
    /// another kind, or the ranges leave a function's domain or hold a pole.
    pub fn short_formulas(&self) -> Result<Vec<ShortFormula>> {
        Ok(self.fitted()?.into_iter().map(|fitted| fitted.short).collect())
    }

    pub(super) fn fitted(&self) -> Result<Vec<Fitted>> {
        let Kind::Fit(FitOptions { most_errors, formulas }) = &self.kind else {
            return Err(Error::input("this is no sheet of short formulas").remedy("give it the kind `Fit`"));
        };
        for (key, count, usual) in [("fit.max_error", most_errors.len(), 1), ("fit.formulas", formulas.len(), 0)] {
            if count > usual && count != self.formulas.len() {
                let error = Error::input(format!("here are {count} items for {} functions", self.formulas.len()));
                return Err(self.at(key)(error.remedy("give one for each")));
            }
        }
        let sheet = self.with_settings(self.with_usual_ranges(None)?);
        let fitted = |index: usize| {
            let most_error = *most_errors.get(index).or(most_errors.first()).unwrap_or(&USUAL_ERROR);
            let target =
                Target::new(&sheet.formulas[index], &sheet.settings, most_error).map_err(self.at("parameters"))?;
            let short = match formulas.get(index) {
                Some(text) => target.measured(text).map_err(self.at(&format!("fit.formulas.{index}")))?,
                None => target.shortest()?,
            };
            Ok(Fitted { target, short })
        };
        (0..sheet.formulas.len()).into_par_iter().map(fitted).collect::<Vec<_>>().into_iter().collect()
    }

    /// The same sheet with these formulas written into it, so that they are not sought again.
    pub(crate) fn with_short_formulas(mut self, found: &[ShortFormula]) -> Self {
        if let Kind::Fit(options) = &mut self.kind {
            options.formulas = found.iter().map(|short| short.lines().join("; ")).collect();
        }
        self
    }
}

pub(super) fn render(sheet: &Sheet) -> Result<Rendered> {
    let (all, sheet) = (sheet.fitted()?, &sheet.with_settings(sheet.with_usual_ranges(None)?));
    let worst = all.iter().map(|fitted| &fitted.short).max_by(|a, b| a.error().total_cmp(&b.error()));
    let accuracy = worst
        .map(|short| MeasuredError { size: short.error(), line: format!("largest error: {}", short.stated_error()) });
    Ok(Rendered { accuracy, ..Rendered::new(pages::draw(sheet, &all)?, listing(&all)) })
}

fn listing(all: &[Fitted]) -> Listing {
    let header = ["function", "formula", "definitions", "ranges", "error", "constants", "operations"];
    let mut table =
        Listing { header: header.map(str::to_owned).into(), flush_left: vec![0, 1, 2, 3], ..Listing::default() };
    for Fitted { target, short } in all {
        let ranges: Vec<String> = (target.inputs.iter())
            .map(|input| format!("{}={}:{}", input.variable, shortest(input.range.low), shortest(input.range.high)))
            .collect();
        let lines = short.lines();
        let texts = [
            target.formula().to_string(),
            lines[0].clone(),
            lines[1..].join(" "),
            ranges.join(" "),
            short.error_text(),
        ];
        let counts = [short.constants(), short.operations()].map(|count| Cell::Fixed(count as f64, 0));
        table.push(texts.map(Cell::Text).into_iter().chain(counts));
    }
    table
}
