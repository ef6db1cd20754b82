//! What a chart says of its own accuracy.

use super::Chart;
use super::interpolation::{ErrorMeasure, Interpolation};
use crate::draw::{Axis, Plot, Scale};
use crate::formula::Variable;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, rounded_up, significant};
use crate::sheet::{Sheet, words};

/// How closely a ruler can be read, in millimetres.
const READING: f64 = 0.2;
/// The digits of each stated figure.
const DIGITS: usize = 2;
/// An error below this share of what the ruler shows is the rounding of the arithmetic.
const LEAST_STATED_ERROR: f64 = 1e-6;

pub(super) struct Statement {
    /// Markup for the sheet.
    pub(super) text: String,
    /// If curves that were given by hand miss the error that was asked for.
    pub(super) warning: Option<String>,
}

impl Chart {
    pub(super) fn accuracy(&self, sheet: &Sheet, plot: &Plot, has_uneven_steps: bool) -> Statement {
        let language = sheet.lang();
        let mut result = sheet.result(0);
        if sheet.formulas.len() > 1 {
            result.symbol = words::THE_ORDINATE.text(language);
            result.unit.clear();
        }
        let worth = |axis: Axis, length: f64, quantity: &Variable| {
            let measure = ErrorMeasure::of(axis);
            measure.text(reading_worth(axis, length, measure), quantity, language)
        };
        let (up, across) =
            (worth(self.y, plot.frame.height(), &result), worth(self.x, plot.frame.width(), self.x_parameter()));
        let mut sentences = vec![words::reading_worth(up, &result.symbol, across, &self.x_parameter().symbol)];
        let mut warning = None;
        if self.curves_index.is_some() {
            let (measure, most) = self.options.tolerance().unwrap_or((ErrorMeasure::of(self.y), f64::INFINITY));
            let found = self.interpolation(&self.rising_values(), measure);
            let noise = LEAST_STATED_ERROR * reading_worth(self.y, plot.frame.height(), measure);
            sentences.push(interpolation_sentence(found, noise, |error| {
                measure.text(rounded_up(error, DIGITS), &result, language)
            }));
            warning = found.error.filter(|&error| error > most).map(|error| {
                let error = measure.text(rounded_up(error, DIGITS), &result, Language::En);
                format!(
                    "interpolating errs by up to {error}, which is more than max_error; give the curves as start:stop"
                )
            });
        }
        if has_uneven_steps {
            sentences.push(words::BOXED_CURVES);
        }
        let sentences: Vec<&str> = sentences.iter().map(|sentence| sentence.get(language)).collect();
        Statement { text: sentences.join(" "), warning }
    }
}

/// What [`READING`] is worth on an axis of this `length`. Where that varies, it is the worth at the upper end.
fn reading_worth(axis: Axis, length: f64, measure: ErrorMeasure) -> f64 {
    let (top, below) = (axis.high, axis.value(1.0 - READING / length));
    match measure {
        ErrorMeasure::Absolute => top - below,
        ErrorMeasure::PerCent => 100.0 * (top - below) / below.abs(),
    }
}

fn interpolation_sentence(found: Interpolation, noise: f64, text: impl Fn(f64) -> String) -> Phrase {
    let holes = if found.has_holes { words::HOLES } else { Phrase::same("") };
    match found.error {
        Some(error) if error <= noise => words::interpolation_exact(holes),
        Some(error) if error.is_finite() => words::interpolation_errs(text(error), holes),
        _ => words::interpolation_unmeasured(holes),
    }
}

impl ErrorMeasure {
    /// The one in which a length on the paper is worth the same all along `axis`.
    fn of(axis: Axis) -> Self {
        if axis.scale == Scale::Log { Self::PerCent } else { Self::Absolute }
    }

    /// `0.40 %` or `0.025 MPa`.
    fn text(self, size: f64, quantity: &Variable, language: Language) -> String {
        let unit = if self == Self::PerCent { "\u{a0}%".to_owned() } else { quantity.after_value() };
        language.number(&significant(rounded(size, DIGITS), DIGITS)) + &unit
    }
}
