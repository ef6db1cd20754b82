//! Finds the scales: an exact construction if the function's values allow one, and else a fit.

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;

use super::exact;
use super::fit::{Fit, Stage};
use super::guide::Guide;
use super::nodes::Nodes;
use super::parallel::{Layout, LinearForm};
use super::projection::Homogeneous;
use super::reduction::{Reduction, ResultMeasure};
use super::surface::Surface;
use super::trial::Trial;
use super::{Construction, NEGLIGIBLE_ERROR, RESULT, TOLERANCE};
use crate::draw::Axis;
use crate::draw::nomogram::Spine;
use crate::error::{Error, Result};

/// A scale below this share of the field's height makes poor use of the page.
const SHORT_SCALE: f64 = 0.5;
/// The most stages of one fit. Each doubles the weight of the misses.
const MOST_STAGES: usize = 10;
/// The stages of a fit that only has to compare two ranges.
const ROUGH_STAGES: usize = 3;
/// A fit may worsen its layout up to this penalty, or by the factor below if it starts with a greater one.
const WORST_PENALTY: f64 = 4.5;
const MOST_PENALTY_GROWTH: f64 = 1.2;
/// A construction with parallel scales counts as exact if its trial finds less than this error.
const EXACT_ERROR: f64 = 0.1 * TOLERANCE;
/// How many of the best stages get a trial before the search gives up.
const MOST_TRIALS: usize = 12;

/// Three finished scales, with the trial that measured them.
pub(super) struct Design {
    pub(super) spines: [Spine; 3],
    pub(super) results: Axis,
    pub(super) construction: Construction,
    pub(super) trial: Trial,
}

impl Design {
    pub(super) fn of(surface: Surface, field: Rect) -> Result<Self> {
        let results = match surface.results() {
            Ok(results) => results,
            // Where the domain ends among the wanted results, an exact scale may still be passed by beyond it.
            Err(error) => {
                return surface
                    .results_despite_holes()
                    .and_then(|results| projected(surface, results, field))
                    .ok_or(error);
            }
        };
        let direct = nodes(Reduction::direct(surface, results));
        let found = exact_in_any_form(&direct, surface, results, field).or_else(|| fitted(&direct, field));
        found.ok_or_else(|| refusal(&surface))
    }

    /// An exact design or none, which saves the time of a fit.
    pub(super) fn exact(surface: Surface, field: Rect) -> Option<Self> {
        let results = surface.results().ok()?;
        exact_in_any_form(&nodes(Reduction::direct(surface, results)), surface, results, field)
    }

    /// The same design, turned or shifted by `rigid`.
    pub(super) fn moved(self, rigid: Affine) -> Self {
        Self { spines: self.spines.map(|spine| spine.moved(rigid)), ..self }
    }

    pub(super) fn guide(self, surface: &Surface) -> Guide {
        let [first, second, result] = self.spines;
        Guide {
            inputs: surface.function.inputs_with(&surface.ranges),
            net: None,
            scales: vec![(0, vec![first]), (1, vec![second])],
            pivots: Vec::new(),
            result: result.part(self.results),
            takes_greater: self.trial.takes_greater == Some(true),
            error: self.trial.error,
        }
    }

    fn shortest_scale(&self) -> f64 {
        self.spines.iter().map(Spine::length).fold(f64::INFINITY, f64::min)
    }

    /// The scales that `place` describes. `None` unless they can be read, with a single cut for each straightedge.
    fn tried(
        reduction: &Reduction,
        construction: Construction,
        field: Rect,
        place: &dyn Fn(usize, f64) -> Point,
    ) -> Option<Self> {
        let spines = spines(&reduction.surface, reduction.padded_results(), place)?;
        let trial = Trial::of(&spines, &reduction.surface, field)?;
        (trial.takes_greater.is_none() && trial.grazing == 0.0).then_some(())?;
        Some(Self { spines, results: reduction.results, construction, trial })
    }
}

/// The lines of the three scales. `place` gives the point of a scale, by its index, at a value.
fn spines(surface: &Surface, results: Axis, place: &dyn Fn(usize, f64) -> Point) -> Option<[Spine; 3]> {
    let spine = |scale: usize, axis: Axis| Spine::sample(axis, |value| place(scale, value));
    Some([spine(0, surface.ranges[0])?, spine(1, surface.ranges[1])?, spine(RESULT, results)?])
}

/// The alignment error of a short fit, which tells the easier of two ranges from the harder.
pub(super) fn rough_error(surface: Surface, field: Rect) -> Option<f64> {
    let nodes = Nodes::new(*Reduction::direct(surface, surface.results().ok()?).first()?)?;
    let forms: Vec<LinearForm> = forms(std::slice::from_ref(&nodes)).collect();
    let start =
        forms.iter().filter_map(|form| form.best_layout(field)).min_by(|a, b| a.penalty.total_cmp(&b.penalty))?;
    let mut fit = Fit::new(&start, field);
    (0..ROUGH_STAGES).map(|_| fit.next_stage()).last().map(|stage| stage.error * stage.penalty)
}

fn nodes(reductions: Vec<Reduction>) -> Vec<Nodes> {
    reductions.into_par_iter().filter_map(Nodes::new).collect()
}

fn forms<'a>(nodes: &'a [Nodes<'a>]) -> impl Iterator<Item = LinearForm<'a>> {
    nodes.iter().flat_map(|nodes| [0, 1].into_iter().filter_map(move |straight| LinearForm::new(nodes, straight)))
}

/// The factor on a layout's penalty that makes it comparable with those of other measures.
///
/// A penalty is reckoned in the layout's own level. But where the results span a wide ratio, only the logarithm gives
/// the small ones as many digits as the large.
fn measure_factor(layout: &Layout) -> f64 {
    const MOST_FOR_PLAIN: f64 = 1.6;
    let Reduction { measure, results, .. } = layout.form.nodes.reduction;
    let ratio = (results.high / results.low).max(results.low / results.high);
    match measure {
        ResultMeasure::Logarithm => 1.0,
        _ if results.low * results.high <= 0.0 => 1.0,
        ResultMeasure::Plain => ratio.sqrt().sqrt().min(MOST_FOR_PLAIN),
        ResultMeasure::Reciprocal => ratio.sqrt(),
    }
}

fn exact_in_any_form(direct: &[Nodes], surface: Surface, results: Axis, field: Rect) -> Option<Design> {
    let of_inner_form = || exact(&nodes(Reduction::by_inner_form(surface, results)), field);
    exact(direct, field).or_else(of_inner_form).or_else(|| projected(surface, results, field))
}

/// The first of the constructions without parallel scales that a trial confirms.
fn projected(surface: Surface, results: Axis, field: Rect) -> Option<Design> {
    exact::candidates(surface, results).find_map(|scales| {
        let projection = scales.projection(&surface, results, field)?;
        let spines = spines(&surface, results, &|scale, value| projection.point((scales.place)(scale, value)))?;
        let trial = Trial::of(&spines, &surface, field).filter(|trial| trial.error < NEGLIGIBLE_ERROR)?;
        Some(Design { spines, results, construction: scales.construction, trial })
    })
}

/// The exact construction with two parallel scales that is best to read, if a trial confirms one.
fn exact(nodes: &[Nodes], field: Rect) -> Option<Design> {
    let forms: Vec<_> = forms(nodes).filter_map(|form| Some((form.exact_construction()?, form))).collect();
    let mut layouts: Vec<_> =
        forms.par_iter().filter_map(|(construction, form)| Some((*construction, form.best_layout(field)?))).collect();
    let cost = |layout: &Layout| layout.penalty * measure_factor(layout);
    layouts.sort_by(|a, b| cost(&a.1).total_cmp(&cost(&b.1)));
    let mut designs = layouts.iter().filter_map(|(construction, layout)| of_layout(layout, *construction, field));
    designs.find(|design| design.trial.error < EXACT_ERROR)
}

/// The design of an exact layout, with its straight scales tilted if that lengthens a short curve.
fn of_layout(layout: &Layout, construction: Construction, field: Rect) -> Option<Design> {
    let reduction = &layout.form.nodes.reduction;
    let design = Design::tried(reduction, construction, field, &|scale, value| layout.point(scale, value))?;
    if construction == Construction::OneCurve
        && design.shortest_scale() < SHORT_SCALE * field.height()
        && let Some(tilted) = tilted(layout, field)
        && tilted.shortest_scale() > design.shortest_scale()
    {
        return Some(tilted);
    }
    Some(design)
}

/// The same construction without the demand that its straight scales be parallel, which leaves more room for its curve.
fn tilted(layout: &Layout, field: Rect) -> Option<Design> {
    let reduction = &layout.form.nodes.reduction;
    let place = |scale: usize, value: f64| {
        let point = layout.point(scale, value);
        Homogeneous::new(point.x, point.y, field.height())
    };
    let scales = exact::Scales { construction: Construction::OneCurve, place: Box::new(place) };
    let projection = scales.projection(&reduction.surface, reduction.padded_results(), field)?;
    Design::tried(reduction, scales.construction, field, &|scale, value| projection.point(place(scale, value)))
}

/// Fits from every starting layout, and gives the best stage of them all that passes its trial.
fn fitted(nodes: &[Nodes], field: Rect) -> Option<Design> {
    let forms: Vec<LinearForm> =
        forms(nodes).filter(|form| form.nodes.reduction.measure != ResultMeasure::Reciprocal).collect();
    let starts: Vec<Layout> = forms.par_iter().filter_map(|form| form.best_layout(field)).collect();
    let of_starts = starts.iter().zip(starts.par_iter().map(|start| stages(start, field)).collect::<Vec<_>>());
    let mut stages: Vec<(&Layout, Stage)> =
        of_starts.flat_map(|(start, stages)| std::iter::repeat(start).zip(stages)).collect();
    stages.sort_by(|a, b| stage_cost(a.0, &a.1).total_cmp(&stage_cost(b.0, &b.1)));
    stages.iter().take(MOST_TRIALS).find_map(|(start, stage)| of_stage(start, stage, field))
}

/// The alignment error and a reader's own slips of 0.1 mm add up; but first of all the tolerance counts.
fn stage_cost(start: &Layout, stage: &Stage) -> f64 {
    // A stage knows its error only at the nodes, so it has to keep a margin.
    const SAFE_ERROR: f64 = 0.85 * TOLERANCE;
    const UNSAFE_FACTOR: f64 = 2.0;
    let slip = TOLERANCE * stage.penalty;
    (slip + stage.error) * measure_factor(start) * if stage.error > SAFE_ERROR { UNSAFE_FACTOR } else { 1.0 }
}

/// The design that one stage of the fit from `start` gives.
fn of_stage(start: &Layout, stage: &Stage, field: Rect) -> Option<Design> {
    let Nodes { reduction, coordinates, .. } = start.form.nodes;
    let to_page = stage.curves.filling(field);
    let place = |scale: usize, value: f64| {
        let coordinate = if scale == RESULT { reduction.level(value) } else { coordinates[scale].of(value) };
        to_page * stage.curves.point(scale, coordinate)
    };
    Design::tried(reduction, Construction::Fitted, field, &place)
}

/// The stages of one fit, until the error is negligible or the layout becomes too hard to read.
fn stages(start: &Layout, field: Rect) -> Vec<Stage> {
    let mut fit = Fit::new(start, field);
    let mut stages = vec![fit.next_stage()];
    while stages.len() < MOST_STAGES && stages[stages.len() - 1].error > NEGLIGIBLE_ERROR {
        let stage = fit.next_stage();
        if stage.penalty > WORST_PENALTY.max(MOST_PENALTY_GROWTH * stages[0].penalty.max(start.penalty)) {
            break;
        }
        stages.push(stage);
    }
    stages
}

/// The error that says why no scales were found.
fn refusal(surface: &Surface) -> Error {
    let formula = surface.function.formula();
    let shares = surface.non_monotone_shares();
    let turning: Vec<&str> =
        (0..2).filter(|&side| shares[side] > 0.0).map(|side| surface.function.parameter(side).name.as_str()).collect();
    let cause = if turning.is_empty() || surface.function.result_range.is_some() {
        format!("no three scales that can be read were found for {formula} in these ranges")
    } else {
        format!(
            "{formula} both rises and falls with {}, and no scales that double back were found",
            turning.join(" and with ")
        )
    };
    Error::input(cause).remedy("narrow the ranges, or use `tafeln chart`")
}
