//! The `[nomogram]` kind of sheet: three scales that a straightedge joins.

mod curves;
mod design;
mod drawing;
mod exact;
mod fit;
mod merit;
mod narrower;
mod nodes;
mod parallel;
mod reduction;
mod sample;
mod second;
mod surface;
mod trial;

use design::Design;
use drawing::Drawing;
use kurbo::Rect;
pub(crate) use second::SecondScaleOptions;
use surface::Surface;

use super::chart::{Mark, mark_of};
use super::{Rendered, Sheet};
use crate::draw::nomogram::Nomogram;
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::Evaluator;
use crate::grid::Setting;
use crate::numeric::digits::fixed;

/// The alignment error that a sheet should keep, in millimetres.
const TOLERANCE: f64 = 0.1;
/// No sheet with a greater alignment error is written.
const MOST_ERROR: f64 = 1.0;
/// The result's scale follows those of the two parameters.
const RESULT: usize = 2;

/// The options of a nomogram. Two parameters of its sheet have a span.
///
/// ```
/// use tafeln::sheet::{Kind, NomogramOptions, Sheet};
///
/// let kind = Kind::Nomogram(NomogramOptions::new().mark(&[("u", 3.0), ("v", 4.0)]));
/// let rendered = Sheet::new(["u*v".parse()?], kind).span("u", 1.0, 10.0)?.span("v", 1.0, 10.0)?.render()?;
/// assert!(rendered.stated_error() < Some(0.01));
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NomogramOptions {
    pub(crate) result_range: Option<(f64, f64)>,
    pub(crate) mark: Option<Mark>,
    pub(crate) second_scales: Vec<SecondScaleOptions>,
}

impl NomogramOptions {
    /// With all results, and a sample line through round values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps only these results on the scale.
    #[must_use]
    pub fn result_range(self, low: f64, high: f64) -> Self {
        Self { result_range: Some((low, high)), ..self }
    }

    /// Draws the sample line through this point.
    #[must_use]
    pub fn mark(self, point: &[(&str, f64)]) -> Self {
        Self { mark: Some(mark_of(point)), ..self }
    }

    /// Graduates the other side of a scale by a `formula`. The scale is called by its parameter's name, or `result`.
    #[must_use]
    pub fn second_scale(mut self, beside: &str, formula: &str) -> Self {
        self.second_scales.push(SecondScaleOptions {
            beside: beside.to_owned(),
            formula: formula.to_owned(),
            caption: None,
        });
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Construction {
    /// Three parallel lines, for a sum.
    Parallel,
    /// Two parallel lines and one across them, for a product.
    Slanting,
    /// Two parallel lines and a curve.
    OneCurve,
    /// Two lines for the parameters, and a line or a curve for the result.
    StraightInputs,
    /// A line for the result, and two curves.
    StraightResult,
    Fitted,
}

pub(super) fn render(sheet: &Sheet, options: &NomogramOptions) -> Result<Rendered> {
    if sheet.formulas.len() > 1 {
        return Err(sheet.at("function")(
            Error::input("a nomogram shows one function").remedy("make a sheet for each"),
        ));
    }
    let settings = sheet.with_usual_ranges(None)?;
    let (sheet, names) = (&sheet.with_settings(settings.clone()), Setting::names(&settings));
    let evaluator = Evaluator::new(&sheet.formulas, &names).map_err(sheet.at("parameters"))?;
    let places = varying(&settings).map_err(sheet.at("parameters"))?;
    let range = |place: usize| {
        let (low, high) = settings[place].extent();
        Axis::new(low, high, Scale::Linear)
            .map_err(|error| sheet.at(&format!("parameters.{}", names[place]))(error.about(names[place])))
    };
    let window = options.result_range.map(|(low, high)| Axis::new(low, high, Scale::Linear));
    let surface = Surface {
        evaluator: &evaluator,
        fixed: &settings.iter().map(|setting| setting.extent().0).collect::<Vec<_>>(),
        places,
        ranges: [range(places[0])?, range(places[1])?],
        window: window.transpose().map_err(sheet.at("nomogram.result_range"))?,
    };

    let (mut page, area) = sheet.title_block().page(sheet.page_size());
    let (field, to_page) = Nomogram::field(area);
    let (found, drawn) = best_design(surface, field);
    let shortened = (drawn.ranges != surface.ranges).then(|| {
        format!("the scales are cut to {}, since no other values give a result in its range", drawn.arguments())
    });
    let surface = drawn;
    let design = found.map_err(|error| match narrower::proposal(surface, field) {
        Some(ranges) => sheet.at("parameters")(error.also(format!("the narrower range {ranges} can be drawn"))),
        None => sheet.at("parameters")(error),
    })?;
    let design = design.moved(to_page);
    Drawing { sheet, settings: &settings, surface: &surface, design: &design }.draw(options, &mut page, area)?;
    let warning = (design.trial.error > TOLERANCE).then(|| {
        let remedy = match narrower::proposal(surface, field) {
            Some(ranges) => format!("the narrower range {ranges} meets it"),
            None => "no narrower range that meets it was found, so use `tafeln chart`".to_owned(),
        };
        format!("the alignment error is above {TOLERANCE} mm; {remedy}")
    });
    Ok(Rendered {
        pages: vec![page],
        table: super::listing::of(&evaluator, &settings, Scale::Linear, 25.0)?,
        plot: None,
        accuracy: Some((design.trial.error, format!("alignment error: {} mm", stated(design.trial.error)))),
        warnings: shortened.into_iter().chain(warning).collect(),
    })
}

/// The design, and the surface that it is for. Values that give no wanted result can spoil a construction, so if
/// the whole ranges miss the tolerance, those values are left off.
fn best_design(surface: Surface, field: Rect) -> (Result<Design>, Surface) {
    let error = |design: &Result<Design>| design.as_ref().map_or(f64::INFINITY, |design| design.trial.error);
    let mut best = (Design::of(surface, field), surface);
    if error(&best.0) > TOLERANCE
        && let Some(trimmed) = surface.trimmed()
        && let design = Design::of(trimmed, field)
        && error(&design) < error(&best.0)
    {
        best = (design, trimmed);
    }
    if best.0.is_ok() && error(&best.0) > MOST_ERROR {
        let (formula, miss) = (&surface.evaluator.formulas()[0], stated(error(&best.0)));
        let cause = format!("the best scales for {formula} miss by {miss} mm, and {MOST_ERROR} mm is the most allowed");
        best.0 = Err(Error::input(cause).remedy("narrow the ranges, or use `tafeln chart`"));
    }
    best
}

/// The places of the two parameters that have a range.
fn varying(settings: &[Setting]) -> Result<[usize; 2]> {
    let places = Setting::varying(settings);
    places.as_slice().try_into().map_err(|_| {
        let names: Vec<&str> = places.iter().map(|&place| settings[place].name.as_str()).collect();
        let (found, remedy) = match names[..] {
            [] => ("none has one".to_owned(), "give two as NAME=start:stop"),
            [name] => (format!("only {name} has one"), "give another as NAME=start:stop, or use `tafeln lookup`"),
            _ => (format!("{} have one", names.join(", ")), "give all but two a single value"),
        };
        Error::input(format!("a nomogram needs two parameters with a range, but {found}")).remedy(remedy)
    })
}

/// An error in hundredths of a millimetre, rounded up unless it is below half of one.
fn stated(error: f64) -> String {
    fixed(if error < 0.005 { 0.0 } else { (100.0 * error).ceil() / 100.0 }, 2)
}
