//! Nets of two families of curves in place of a scale, and the choice among them.

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;

use super::curved_form::CurvedForm;
use super::form::{Form, Lattice};
use super::straight_form::StraightForm;
use super::twin_nets::TwinNets;
use super::{Plan, Space, single_net, twin_nets};
use crate::draw::Axis;
use crate::sheet::nomogram::TOLERANCE;
use crate::sheet::nomogram::measures::Measure;
use crate::sheet::nomogram::projection::Projection;

/// A form is exact if it misses by less than this share of the result's scale.
pub(super) const NOISE: f64 = 1e-7;
/// The measures from which a fit starts.
const FITTED: [Measure; 4] = [Measure::Power(1.0), Measure::Power(0.5), Measure::Logarithm, Measure::Power(-1.0)];
/// So many of the best fits are laid out.
const MOST_LAID_OUT: usize = 6;
/// The weight of a short part of the result's scale.
const UNEVENNESS: f64 = 2.0;

pub(super) type AnyForm<'a> = Box<dyn Form + 'a>;

pub(super) enum Net<'a> {
    /// The straightedge joins a point of the net to one of the third input's scale.
    Single(AnyForm<'a>, Projection),
    /// The straightedge joins the same pair of values in two nets.
    Twins(TwinNets<'a>),
}

/// A plan, and how good it is to read.
pub(super) struct Candidate<'a> {
    pub(super) plan: Plan<'a>,
    /// Mainly what a slip of the hand costs, as in [`merit`](crate::sheet::nomogram::merit).
    pub(super) fault: f64,
    /// Whether one part of its net lies over another.
    pub(super) is_folded: bool,
}

/// The best of the exact nets or, if there is none, of the fitted ones.
pub(super) fn plan<'a>(space: &'a Space<'a>, results: Axis, field: Rect, to_page: Affine) -> Option<Plan<'a>> {
    // The two inputs of a band belong in the net.
    let is_free = |&single: &usize| space.band.as_ref().is_none_or(|band| ![band.input, band.leader].contains(&single));
    let lattices = |measures: &[Measure]| {
        let choices: Vec<(usize, Measure)> =
            (0..3).filter(is_free).flat_map(|single| measures.iter().map(move |&measure| (single, measure))).collect();
        choices.into_par_iter().filter_map(move |(single, measure)| Lattice::new(space, single, measure, results))
    };
    let best_of = |straight: Vec<StraightForm<'a>>, curved: Vec<CurvedForm<'a>>| {
        let boxed = straight.iter().map(|form| Box::new(form.clone()) as AnyForm);
        let forms = boxed.chain(curved.into_iter().map(|form| Box::new(form) as AnyForm)).collect();
        let singles = nearest(forms, |form| form.miss()).into_par_iter();
        let single = best(singles.filter_map(|form| single_net::laid_out(form, results, field, to_page)).collect());
        // One net is quicker to read than two, and has a scale for the result.
        if single.as_ref().is_some_and(|single| single.plan.error <= TOLERANCE && !single.is_folded) {
            return single;
        }
        let twins = nearest(straight, Form::miss).into_par_iter();
        let twins = twins.filter_map(|form| twin_nets::laid_out(form, results, field, to_page));
        best(twins.chain(single).collect())
    };
    let exact = lattices(&Measure::ALL).filter_map(StraightForm::new).filter(|form| form.miss() < NOISE);
    let fitted = || {
        let straight = lattices(&FITTED).filter_map(StraightForm::new).map(StraightForm::fitted);
        best_of(straight.collect(), lattices(&FITTED).filter_map(CurvedForm::fitted).collect())
    };
    best_of(exact.collect(), Vec::new()).or_else(fitted).map(|candidate| candidate.plan)
}

/// The `forms` that miss least. All exact ones are kept.
fn nearest<T>(forms: Vec<T>, miss: impl Fn(&T) -> f64) -> Vec<T> {
    let mut rated: Vec<(f64, T)> = forms.into_iter().map(|form| (miss(&form), form)).collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let kept = rated.into_iter().enumerate().filter(|(rank, (miss, _))| *rank < MOST_LAID_OUT || *miss < NOISE);
    kept.map(|(_, (_, form))| form).collect()
}

/// A folded net is the last resort. Then the tolerance counts, and then the error and a reader's own slips add up.
fn best(candidates: Vec<Candidate>) -> Option<Candidate> {
    let rank = |Candidate { plan, fault, is_folded }: &Candidate| {
        let is_refused = plan.error > crate::sheet::nomogram::MOST_ERROR;
        (is_refused, *is_folded, plan.error.max(TOLERANCE), TOLERANCE * fault + plan.error)
    };
    candidates.into_iter().reduce(|best, next| if rank(&next) < rank(&best) { next } else { best })
}

/// The fault of a result scale with these `points`. No quarter may be short, or it has fewer digits than the others.
pub(super) fn unevenness(points: &[Point], field: Rect) -> f64 {
    let quarter = points.len() / 4;
    let lengths = points.windows(quarter + 1).step_by(quarter).map(|part| 4.0 * part[0].distance(part[quarter]));
    UNEVENNESS * lengths.map(|length| (field.height() / length).powi(4)).sum::<f64>()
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

    /// The point of the `inputs` in each net.
    pub(super) fn points(&self, inputs: &[f64]) -> Vec<Point> {
        match self {
            Self::Single(form, projection) => vec![projection.point(form.of_net(inputs))],
            Self::Twins(twins) => twins.points(inputs).to_vec(),
        }
    }

    /// Whether both inputs have the same curves, because the function does not tell them apart.
    pub(super) fn is_symmetric(&self) -> bool {
        let (lattice, [first, second]) = (self.lattice(), self.pair());
        let at = |shares: [f64; 2]| self.points(&lattice.inputs_at(shares))[0];
        let is_mirrored = |[one, other]: [f64; 2]| at([one, other]).distance(at([other, one])) < 1e-4;
        lattice.space.ranges[first] == lattice.space.ranges[second]
            && [[0.1, 0.7], [0.4, 0.9]].into_iter().all(is_mirrored)
    }
}
