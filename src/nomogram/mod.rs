//! Constructs nomograms: scales that a straightedge joins.
//!
//! A function of two inputs is a `Surface`, for which `design` finds three scales. One of more inputs is a `Space`,
//! for which `several` finds pivot lines or nets. These words recur:
//!
//! - A *share* is a place within a range, from 0 to 1.
//! - A *level* is a measure of the result, such as its logarithm, scaled to run from 0 to 1.
//! - The *field* is the upright rectangle that the scales may fill, in millimetres.
//! - A *miss* is the alignment error of one straightedge.
//! - A *penalty* says how hard a layout is to read, even if it aligns exactly.

mod chebyshev;
mod design;
mod drawing;
mod exact;
mod fit;
mod function;
mod guide;
mod legend;
mod measures;
mod merit;
mod narrower;
mod nodes;
mod parallel;
mod projection;
mod reduction;
mod sample;
mod second;
mod several;
mod shares;
mod space;
mod split;
mod surface;
mod trial;
mod words;

use design::Design;
use drawing::ScaleDrawing;
use function::Function;
pub(crate) use guide::{Guide, NetGrid};
use kurbo::Rect;
pub(crate) use second::SecondScaleOptions;
use several::Plan;
pub(crate) use space::BandOptions;
use space::{Band, Space};
pub(crate) use split::split;
use surface::Surface;

use crate::draw::nomogram::Nomogram;
use crate::draw::{Axis, Page, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, Scope, Span, Variable};
use crate::grid::{Mark, Setting, mark_of};
use crate::language::Language;
use crate::numeric::digits::fixed;

/// The alignment error that a sheet should keep, in millimetres.
const TOLERANCE: f64 = 0.1;
/// An alignment error below this counts as none: it confirms an exact construction, and it ends a fit.
const NEGLIGIBLE_ERROR: f64 = 0.2 * TOLERANCE;
/// No sheet with a greater alignment error is written.
const MOST_ERROR: f64 = 1.0;
/// More inputs than this leave no room for the numbers between their scales.
pub(crate) const MOST_INPUTS: usize = 6;
/// The index of the result's scale, which follows those of the two inputs.
const RESULT: usize = 2;

/// The options of a nomogram. Two to six parameters of its sheet have a span.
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
    pub(crate) band: Option<BandOptions>,
    pub(crate) may_split: Option<bool>,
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

    /// Keeps the `parameter` between two formulas of one other parameter. The two then form a net.
    #[must_use]
    pub fn band(self, parameter: &str, low: &str, high: &str) -> Self {
        let band = BandOptions { of: parameter.to_owned(), low: low.to_owned(), high: high.to_owned() };
        Self { band: Some(band), ..self }
    }

    /// Whether ranges that are too wide for 0.1 mm are split over several pages. In a sheet's file they are by default.
    #[must_use]
    pub fn split(self, may_split: bool) -> Self {
        Self { may_split: Some(may_split), ..self }
    }

    /// The formulas that these options hold. They may use a sheet's definitions.
    pub(crate) fn formulas_in(&self, scope: &Scope) -> Vec<Result<Formula>> {
        let seconds = self.second_scales.iter().map(|second| second.formula_in(scope));
        seconds.chain(self.band.iter().flat_map(|band| band.formulas_in(scope))).collect()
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
    /// Three curves, fitted by least squares.
    Fitted,
}

/// What a sheet asks a nomogram to show.
pub(crate) struct Request<'a> {
    pub(crate) evaluator: &'a Evaluator,
    /// The one formula, which knows the names that the sheet defines.
    pub(crate) formulas: &'a [Formula],
    pub(crate) settings: &'a [Setting],
    pub(crate) result: Variable,
    pub(crate) language: Language,
    /// Gives an error the place of a dotted key in the sheet's file.
    pub(crate) locate: &'a dyn Fn(&str, Error) -> Error,
    /// Whether a miss is to come with narrower ranges, which take long to find.
    pub(crate) advises: bool,
}

/// What is known of a nomogram that has been drawn.
pub(crate) struct Drawn {
    /// The alignment error, in millimetres.
    pub(crate) error: f64,
    pub(crate) warnings: Vec<String>,
    pub(crate) guide: Guide,
}

impl Drawn {
    pub(crate) fn is_accurate(&self) -> bool {
        self.error <= TOLERANCE
    }
}

impl Request<'_> {
    fn at(&self, key: &str) -> impl Fn(Error) -> Error {
        move |error| (self.locate)(key, error)
    }
}

/// Draws the nomogram into an `area`.
pub(crate) fn draw(request: &Request, options: &NomogramOptions, page: &mut Page, area: Rect) -> Result<Drawn> {
    let (evaluator, settings, names) = (request.evaluator, request.settings, Setting::names(request.settings));
    let places = varying(settings).map_err(request.at("parameters"))?;
    let range = |place: usize| {
        let (low, high) = settings[place].extent();
        Axis::new(low, high, Scale::Linear)
            .map_err(|error| request.at(&format!("parameters.{}", names[place]))(error.about(names[place])))
    };
    let result_range = options.result_range.map(|(low, high)| Axis::new(low, high, Scale::Linear));
    let ranges = places.iter().map(|&place| range(place)).collect::<Result<_>>()?;
    let spans: Vec<Span> = settings.iter().map(|setting| Span::new(setting.extent().0, setting.extent().1)).collect();
    let function = Function {
        survey: &evaluator.survey_finely(0, &spans, false),
        evaluator,
        fixed: &settings.iter().map(|setting| setting.extent().0).collect::<Vec<_>>(),
        places: &places,
        result_range: result_range.transpose().map_err(request.at("nomogram.result_range"))?,
    };
    let mut space = Space { function, ranges, band: None };
    let band = options.band.as_ref().map(|band| Band::new(request, band, &space));
    space.band = band.transpose().map_err(request.at("nomogram.band"))?;
    draw_in(request, options, &space, page, area)
}

/// Draws the kind of nomogram that suits the function.
fn draw_in(request: &Request, options: &NomogramOptions, space: &Space, page: &mut Page, area: Rect) -> Result<Drawn> {
    let (field, to_page) = Nomogram::field(area);
    let plan = if let [first, second] = space.ranges[..] {
        let surface = Surface { function: space.function, ranges: [first, second] };
        // A sum with a term that rises and falls has an exact form, with a scale that doubles back.
        let turns = surface.non_monotone_shares().iter().any(|&share| share > 0.0);
        match turns.then(|| Plan::of(space, field, to_page)) {
            Some(Ok(plan)) if plan.doubles_back() => plan,
            _ => return draw_three_scales(request, options, space, surface, page, area),
        }
    } else {
        let plan =
            Plan::of(space, field, to_page).map_err(|error| space.function.with_likely_cause(error, &space.ranges));
        plan.map_err(request.at("parameters"))?
    };
    let error = several::draw(request, options, space, &plan, page, area)?;
    let warning =
        (error > TOLERANCE).then(|| format!("the alignment error is above {TOLERANCE} mm; narrow the ranges"));
    Ok(Drawn { error, warnings: Vec::from_iter(warning), guide: plan.guide(space, error) })
}

/// Draws the nomogram of two inputs.
fn draw_three_scales(
    request: &Request,
    options: &NomogramOptions,
    space: &Space,
    surface: Surface,
    page: &mut Page,
    area: Rect,
) -> Result<Drawn> {
    let (field, to_page) = Nomogram::field(area);
    let (found, drawn) = best_design(surface, field);
    let shortened = (drawn.ranges != surface.ranges).then(|| {
        format!("the scales are cut to {}, since no other values give a result in its range", drawn.arguments())
    });
    let surface = drawn;
    let found = found.map_err(|error| surface.function.with_likely_cause(error, &surface.ranges));
    let advice = || {
        let ranges = request.advises.then(|| narrower::proposal(surface, field)).flatten()?;
        let splitting = if options.may_split.is_none() { ", and a PDF splits a range over several sheets" } else { "" };
        Some((ranges, splitting))
    };
    let design = found.map_err(|error| match advice() {
        Some((ranges, more)) => {
            request.at("parameters")(error.also(format!("the narrower range {ranges} can be drawn{more}")))
        }
        None => request.at("parameters")(error),
    })?;
    let design = design.moved(to_page);
    ScaleDrawing { request, surface: &surface, design: &design }.draw(options, space, page, area)?;
    let warning = (design.trial.error > TOLERANCE).then(|| {
        let remedy = match advice() {
            Some((ranges, more)) => format!("the narrower range {ranges} meets it{more}"),
            None => "no narrower range that meets it was found, so use `tafeln chart`".to_owned(),
        };
        format!("the alignment error is above {TOLERANCE} mm; {remedy}")
    });
    let warnings = shortened.into_iter().chain(warning).collect();
    Ok(Drawn { error: design.trial.error, warnings, guide: design.guide(&surface) })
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
        let (formula, miss) = (surface.function.formula(), stated(error(&best.0)));
        let cause = format!("the best scales for {formula} miss by {miss} mm, and {MOST_ERROR} mm is the most allowed");
        best.0 = Err(Error::input(cause).remedy("narrow the ranges, or use `tafeln chart`"));
    }
    best
}

/// The places of the parameters that have a range.
fn varying(settings: &[Setting]) -> Result<Vec<usize>> {
    let places = Setting::varying(settings);
    let (found, remedy) = match places[..] {
        [] => ("none has one".to_owned(), "give two as NAME=start:stop"),
        [place] => (
            format!("only {} has one", settings[place].name),
            "give another as NAME=start:stop, or use `tafeln lookup`",
        ),
        _ if places.len() > MOST_INPUTS => (format!("{} have one", places.len()), "give some a single value"),
        _ => return Ok(places),
    };
    Err(Error::input(format!("a nomogram needs 2 to {MOST_INPUTS} parameters with a range, but {found}"))
        .remedy(remedy))
}

/// An error in hundredths of a millimetre, rounded up unless it is below half of one.
pub(crate) fn stated(error: f64) -> String {
    fixed(if error < 0.005 { 0.0 } else { (100.0 * error).ceil() / 100.0 }, 2)
}
