//! Nets of two families of curves in place of a scale, and the choice among them.

mod single;
mod twins;

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;
use twins::TwinNets;

use super::Plan;
use super::curved_form::CurvedForm;
use super::form::{Lattice, NetForm, SOFT, STIFF};
use super::straight_form::StraightForm;
use crate::draw::Axis;
use crate::nomogram::measures::Measure;
use crate::nomogram::projection::Projection;
use crate::nomogram::space::Space;
use crate::nomogram::{MOST_ERROR, TOLERANCE};

/// A form is exact if it misses by less than this share of the result's scale.
pub(super) const MOST_EXACT_MISS: f64 = 1e-7;
/// The measures from which a fit starts.
const FITTED: [Measure; 4] = [Measure::Power(1.0), Measure::Power(0.5), Measure::Logarithm, Measure::Power(-1.0)];
/// So many of the best fits are laid out.
const MOST_LAID_OUT: usize = 4;
/// A few readings must keep this share of the tolerance, since the full trial finds a little more.
const MARGIN: f64 = 0.95;
/// The weight of a short part of the result's scale.
const UNEVENNESS: f64 = 8.0;

pub(super) type AnyForm<'a> = Box<dyn NetForm + 'a>;

pub(super) enum Net<'a> {
    /// The straightedge joins a point of the net to one of the third input's scale.
    Single(AnyForm<'a>, Projection),
    /// The straightedge joins the same pair of values in two nets.
    Twins(Box<TwinNets<'a>>),
}

/// A plan with an error from a few readings, and how good it is to read.
pub(super) struct Candidate<'a> {
    pub(super) plan: Plan<'a>,
    /// This is mainly what a slip of the hand costs, as in [`merit`](crate::nomogram::merit).
    pub(super) penalty: f64,
    pub(super) is_folded: bool,
    /// Whether a fit left the third input a short scale. Its net is then a sliver too, and twins use the page better.
    pub(super) is_cramped: bool,
}

impl Candidate<'_> {
    fn is_good(&self) -> bool {
        self.plan.error <= MARGIN * TOLERANCE && !self.is_folded && !self.is_cramped
    }

    fn rank(&self) -> Standing {
        let error = self.plan.error;
        Standing {
            is_refused: error > MOST_ERROR,
            is_folded: self.is_folded,
            error_beyond_margin: error.max(MARGIN * TOLERANCE),
            is_cramped: self.is_cramped,
            error_with_slips: TOLERANCE * self.penalty + error,
        }
    }
}

/// Candidates are compared by these fields in their order, and the lesser is the better.
#[derive(PartialEq, PartialOrd)]
struct Standing {
    is_refused: bool,
    is_folded: bool,
    /// All errors that keep the tolerance count as the same here.
    error_beyond_margin: f64,
    is_cramped: bool,
    error_with_slips: f64,
}

/// The best of the exact nets or, if there is none, of the fitted ones.
pub(super) fn plan<'a>(space: &'a Space<'a>, results: Axis, field: Rect, to_page: Affine) -> Option<Plan<'a>> {
    let search = NetSearch { space, results, field, to_page };
    search.exact().or_else(|| search.fitted())?.plan.tried(space)
}

/// What every attempt at a net starts from.
#[derive(Clone, Copy)]
struct NetSearch<'a> {
    space: &'a Space<'a>,
    results: Axis,
    field: Rect,
    to_page: Affine,
}

impl<'a> NetSearch<'a> {
    fn exact(self) -> Option<Candidate<'a>> {
        let forms: Vec<StraightForm> =
            self.straight_forms(&Measure::ALL).into_iter().filter(|form| form.miss() < MOST_EXACT_MISS).collect();
        // One net is quicker to read than two, and has a scale for the result.
        let one_net = || self.best_single(forms.iter().map(boxed).collect());
        let two_nets = || self.best_twins(forms.clone());
        first_good(&[&one_net, &two_nets])
    }

    fn fitted(self) -> Option<Candidate<'a>> {
        let unfitted = self.straight_forms(&FITTED);
        let fitted = |stiffness: f64| unfitted.par_iter().map(|form| form.fitted(stiffness)).collect::<Vec<_>>();
        let straight = fitted(SOFT);
        let unfolded: Vec<&StraightForm> = straight.iter().filter(|form| !single::is_folded(*form)).collect();
        let one_net = || {
            let curved = curved_forms(self.promising_lattices(&unfolded));
            self.best_single(unfolded.iter().copied().map(boxed).chain(curved).collect())
        };
        let two_nets = || self.best_twins([straight.clone(), fitted(STIFF)].concat());
        let first = first_good(&[&one_net, &two_nets]);
        if first.as_ref().is_some_and(|first| first.plan.error <= TOLERANCE && !first.is_folded) {
            return first;
        }
        let all_curved = curved_forms(self.lattices(&FITTED));
        let of_any = self.best_single(straight.iter().map(boxed).chain(all_curved).collect());
        best(first.into_iter().chain(of_any).collect())
    }

    fn straight_forms(self, measures: &[Measure]) -> Vec<StraightForm<'a>> {
        self.lattices(measures).into_par_iter().filter_map(StraightForm::new).collect()
    }

    /// A lattice for each of the `measures` and each input that may have the scale.
    fn lattices(self, measures: &[Measure]) -> Vec<Lattice<'a>> {
        let Self { space, results, .. } = self;
        // The two inputs of a band belong in the net.
        let is_free =
            |&single: &usize| space.band.as_ref().is_none_or(|band| ![band.input, band.leader].contains(&single));
        let choices: Vec<(usize, Measure)> =
            (0..3).filter(is_free).flat_map(|single| measures.iter().map(move |&measure| (single, measure))).collect();
        choices.par_iter().filter_map(|&(single, measure)| Lattice::new(space, single, measure, results)).collect()
    }

    /// A curved scale takes long to fit, so at first it is tried only where one of the `straight` forms comes near.
    fn promising_lattices(self, straight: &[&StraightForm<'a>]) -> Vec<Lattice<'a>> {
        let near = straight.iter().copied().filter(|form| form.miss() * self.field.height() < MOST_ERROR).collect();
        nearest(near, MOST_EXACT_MISS, |form| form.miss()).into_iter().map(|form| form.lattice.clone()).collect()
    }

    fn best_single(self, forms: Vec<AnyForm<'a>>) -> Option<Candidate<'a>> {
        let forms = nearest(forms, MOST_EXACT_MISS, |form| form.miss());
        best(
            forms
                .into_par_iter()
                .filter_map(|form| single::laid_out(form, self.results, self.field, self.to_page))
                .collect(),
        )
    }

    fn best_twins(self, forms: Vec<StraightForm<'a>>) -> Option<Candidate<'a>> {
        let forms = nearest(forms, TOLERANCE / self.field.height(), NetForm::miss);
        best(
            forms
                .into_par_iter()
                .filter_map(|form| twins::laid_out(form, self.results, self.field, self.to_page))
                .collect(),
        )
    }
}

fn boxed<'a>(form: &StraightForm<'a>) -> AnyForm<'a> {
    Box::new(form.clone())
}

fn curved_forms<'a>(lattices: Vec<Lattice<'a>>) -> Vec<AnyForm<'a>> {
    lattices.into_par_iter().filter_map(|lattice| Some(Box::new(CurvedForm::fitted(lattice)?) as AnyForm<'a>)).collect()
}

/// The candidate of the first of the `attempts` that gives a good one, or else the best of all.
fn first_good<'a>(attempts: &[&dyn Fn() -> Option<Candidate<'a>>]) -> Option<Candidate<'a>> {
    let mut others = Vec::new();
    for candidate in attempts.iter().filter_map(|attempt| attempt()) {
        if candidate.is_good() {
            return Some(candidate);
        }
        others.push(candidate);
    }
    best(others)
}

/// The `forms` that miss least, and all that miss by less than `small_miss`.
fn nearest<T>(forms: Vec<T>, small_miss: f64, miss: impl Fn(&T) -> f64) -> Vec<T> {
    let mut rated: Vec<(f64, T)> = forms.into_iter().map(|form| (miss(&form), form)).collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let kept = rated.into_iter().enumerate().filter(|(rank, (miss, _))| *rank < MOST_LAID_OUT || *miss < small_miss);
    kept.map(|(_, (_, form))| form).collect()
}

fn best(candidates: Vec<Candidate>) -> Option<Candidate> {
    candidates.into_iter().reduce(|best, next| if next.rank() < best.rank() { next } else { best })
}

/// The penalty of a result scale with these `points`. No part may be short, or it has fewer digits than the others.
pub(super) fn unevenness(points: &[Point], field: Rect) -> f64 {
    const PARTS: usize = 12;
    let step = points.len() / PARTS;
    let lengths = points.windows(step + 1).step_by(step).map(|part| PARTS as f64 * part[0].distance(part[step]));
    UNEVENNESS * lengths.map(|length| (field.height() / length).powi(4)).sum::<f64>() / PARTS as f64
}

impl Net<'_> {
    pub(super) fn lattice(&self) -> &Lattice<'_> {
        match self {
            Self::Single(form, _) => form.lattice(),
            Self::Twins(twins) => twins.form.lattice(),
        }
    }

    pub(super) fn pair(&self) -> [usize; 2] {
        self.lattice().pair()
    }

    pub(super) fn count(&self) -> usize {
        if matches!(self, Self::Twins(_)) { 2 } else { 1 }
    }

    /// The point of the `inputs` in each net.
    pub(super) fn points(&self, inputs: &[f64]) -> Vec<Point> {
        match self {
            Self::Single(form, projection) => vec![projection.point(form.of_net(inputs))],
            Self::Twins(twins) => twins.points(inputs).to_vec(),
        }
    }

    /// Whether it is one net in which both inputs have the same curves.
    pub(super) fn is_symmetric(&self) -> bool {
        matches!(self, Self::Single(form, _) if single::is_symmetric(form.as_ref()))
    }
}
