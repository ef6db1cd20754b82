//! Finds the scales: an exact construction if the function's values allow one, and else a fit.

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;

use super::exact;
use super::fit::{Fit, Stage};
use super::nodes::Nodes;
use super::parallel::{Form, Layout};
use super::projection::Homogeneous;
use super::reduction::{Measure, Reduction};
use super::surface::Surface;
use super::trial::Trial;
use super::{Construction, RESULT, TOLERANCE};
use crate::draw::Axis;
use crate::draw::nomogram::Spine;
use crate::error::{Error, Result};

/// A scale below this share of the field's height makes poor use of the page.
const SHORT_SCALE: f64 = 0.5;
const MOST_STAGES: usize = 10;
/// A fit may spoil its layout up to this fault, or by a fifth if it starts with a greater one.
const WORST_FAULT: f64 = 4.5;
/// How many of the best stages get a trial before the search gives up.
const MOST_TRIALS: usize = 12;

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

    /// Without the time that a fit takes.
    pub(super) fn exact(surface: Surface, field: Rect) -> Option<Self> {
        let results = surface.results().ok()?;
        exact_in_any_form(&nodes(Reduction::direct(surface, results)), surface, results, field)
    }

    /// The same on a page that `rigid` turns or shifts it to.
    pub(super) fn moved(self, rigid: Affine) -> Self {
        Self { spines: self.spines.map(|spine| spine.moved(rigid)), ..self }
    }

    fn shortest_scale(&self) -> f64 {
        self.spines.iter().map(Spine::length).fold(f64::INFINITY, f64::min)
    }

    fn tried(
        reduction: &Reduction,
        construction: Construction,
        field: Rect,
        place: impl Fn(usize, f64) -> Point,
    ) -> Option<Self> {
        let [first, second] = reduction.surface.ranges;
        let spine = |scale: usize, axis: Axis| Spine::sample(axis, |value| place(scale, value));
        let spines = [spine(0, first)?, spine(1, second)?, spine(RESULT, reduction.padded_results())?];
        let trial = Trial::of(&spines, &reduction.surface, field).filter(|trial| trial.twice.is_none())?;
        Some(Self { spines, results: reduction.results, construction, trial })
    }
}

/// The alignment error of a short fit, which tells the easier of two ranges from the harder.
pub(super) fn rough_error(surface: Surface, field: Rect) -> Option<f64> {
    let nodes = Nodes::new(*Reduction::direct(surface, surface.results().ok()?).first()?)?;
    let forms: Vec<Form> = forms(std::slice::from_ref(&nodes)).collect();
    let start = forms.iter().filter_map(|form| form.best_layout(field)).min_by(|a, b| a.fault.total_cmp(&b.fault))?;
    let mut fit = Fit::new(&start, field);
    (0..3).map(|_| fit.next_stage()).last().map(|stage| stage.error * stage.fault)
}

fn nodes(reductions: Vec<Reduction>) -> Vec<Nodes> {
    reductions.into_par_iter().filter_map(Nodes::new).collect()
}

fn forms<'a>(nodes: &'a [Nodes<'a>]) -> impl Iterator<Item = Form<'a>> {
    nodes.iter().flat_map(|nodes| [0, 1].into_iter().filter_map(move |straight| Form::new(nodes, straight)))
}

/// Faults are reckoned in a layout's own level. Where the results span a wide ratio, only the
/// logarithm gives the small ones as many digits as the large.
fn handicap(layout: &Layout) -> f64 {
    let Reduction { measure, results, .. } = layout.form.nodes.reduction;
    let ratio = (results.high / results.low).max(results.low / results.high);
    match measure {
        Measure::Logarithm => 1.0,
        _ if results.low * results.high <= 0.0 => 1.0,
        Measure::Plain => ratio.sqrt().sqrt().min(1.6),
        Measure::Reciprocal => ratio.sqrt(),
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
        let spine =
            |scale: usize, axis: Axis| Spine::sample(axis, |value| projection.point((scales.place)(scale, value)));
        let spines = [spine(0, surface.ranges[0])?, spine(1, surface.ranges[1])?, spine(RESULT, results)?];
        let trial = Trial::of(&spines, &surface, field).filter(|trial| trial.error < 0.2 * TOLERANCE)?;
        Some(Design { spines, results, construction: scales.construction, trial })
    })
}

fn exact(nodes: &[Nodes], field: Rect) -> Option<Design> {
    let forms: Vec<_> = forms(nodes).filter_map(|form| Some((form.exact_construction()?, form))).collect();
    let mut layouts: Vec<_> =
        forms.par_iter().filter_map(|(construction, form)| Some((*construction, form.best_layout(field)?))).collect();
    layouts.sort_by(|a, b| (a.1.fault * handicap(&a.1)).total_cmp(&(b.1.fault * handicap(&b.1))));
    let designs = layouts.into_iter().filter_map(|(construction, layout)| {
        let reduction = &layout.form.nodes.reduction;
        let design = Design::tried(reduction, construction, field, |scale, value| layout.point(scale, value))?;
        let is_cramped =
            construction == Construction::OneCurve && design.shortest_scale() < SHORT_SCALE * field.height();
        let opened = is_cramped.then(|| opened(&layout, field)).flatten();
        Some(opened.filter(|opened| opened.shortest_scale() > design.shortest_scale()).unwrap_or(design))
    });
    designs.into_iter().find(|design| design.trial.error < 0.1 * TOLERANCE)
}

/// The same construction without the demand that its straight scales be parallel, which leaves more room for its curve.
fn opened(layout: &Layout, field: Rect) -> Option<Design> {
    let reduction = &layout.form.nodes.reduction;
    let place = |scale: usize, value: f64| {
        let point = layout.point(scale, value);
        Homogeneous::new(point.x, point.y, field.height())
    };
    let scales = exact::Scales { construction: Construction::OneCurve, place: Box::new(place) };
    let projection = scales.projection(&reduction.surface, reduction.padded_results(), field)?;
    Design::tried(reduction, scales.construction, field, |scale, value| projection.point(place(scale, value)))
}

fn fitted(nodes: &[Nodes], field: Rect) -> Option<Design> {
    let forms: Vec<Form> = forms(nodes).filter(|form| form.nodes.reduction.measure != Measure::Reciprocal).collect();
    let starts: Vec<Layout> = forms.par_iter().filter_map(|form| form.best_layout(field)).collect();
    let mut stages: Vec<(&Layout, Stage)> = starts
        .par_iter()
        .flat_map_iter(|start| stages(start, field).into_iter().map(move |stage| (start, stage)))
        .collect();
    // The error and a reader's own slips of 0.1 mm add up; but first of all the tolerance counts.
    let rank = |(start, stage): &(&Layout, Stage)| {
        let slip = TOLERANCE * stage.fault;
        (slip + stage.error) * handicap(start) * if stage.error > 0.85 * TOLERANCE { 2.0 } else { 1.0 }
    };
    stages.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    stages.iter().take(MOST_TRIALS).find_map(|(start, Stage { curves, .. })| {
        let Nodes { reduction, coordinates, .. } = start.form.nodes;
        let coordinate =
            |scale: usize, value: f64| coordinates.get(scale).map_or_else(|| reduction.level(value), |of| of.of(value));
        let to_page = curves.filling(field);
        Design::tried(reduction, Construction::Fitted, field, |scale, value| {
            to_page * curves.point(scale, coordinate(scale, value))
        })
    })
}

/// The stages of one fit, until the error is negligible or the layout is spoilt.
fn stages(start: &Layout, field: Rect) -> Vec<Stage> {
    let mut fit = Fit::new(start, field);
    let mut stages = vec![fit.next_stage()];
    while stages.len() < MOST_STAGES && stages[stages.len() - 1].error > 0.2 * TOLERANCE {
        let stage = fit.next_stage();
        if stage.fault > WORST_FAULT.max(1.2 * stages[0].fault.max(start.fault)) {
            break;
        }
        stages.push(stage);
    }
    stages
}

fn refusal(surface: &Surface) -> Error {
    let formula = &surface.evaluator.formulas()[0];
    let shares = surface.unruly_shares();
    let turning: Vec<&str> =
        (0..2).filter(|&side| shares[side] > 0.0).map(|side| surface.parameter(side).name.as_str()).collect();
    let cause = if turning.is_empty() || surface.window.is_some() {
        format!("no three scales that can be read were found for {formula} in these ranges")
    } else {
        format!("{formula} both rises and falls with {}, so its scales would double back", turning.join(" and with "))
    };
    Error::input(cause).remedy("narrow the ranges, or use `tafeln chart`")
}
