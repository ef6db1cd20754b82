//! A net of two families of curves in place of a scale, beside scales for the third input and the result.

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;

use super::curved_form::CurvedForm;
use super::form::{Form, Lattice};
use super::space::with;
use super::straight_form::StraightForm;
use super::{Plan, Space};
use crate::draw::nomogram::{Family, Spine};
use crate::draw::{Axis, Graduation, Rank, Tick};
use crate::language::Language;
use crate::numeric::digits::tidy;
use crate::sheet::nomogram::TOLERANCE;
use crate::sheet::nomogram::measures::Measure;
use crate::sheet::nomogram::merit::{POINTS, cut_fault, levels_of};
use crate::sheet::nomogram::projection::Projection;
use crate::sheet::nomogram::surface::even;

/// A form is exact if it misses by less than this share of the result's scale.
const NOISE: f64 = 1e-7;
/// The measures from which a fit starts.
const FITTED: [Measure; 4] = [Measure::Power(1.0), Measure::Power(0.5), Measure::Logarithm, Measure::Power(-1.0)];
/// So many of the best fits are laid out.
const MOST_LAID_OUT: usize = 6;
/// The points along each side of the net by which a layout is judged.
const SIDE: usize = 9;
/// A net that is narrower than this, in millimetres, cannot be read.
const LEAST_WIDTH: f64 = 10.0;
/// The weight of a narrow net or a short scale beside that of a slip of the hand.
const NARROWNESS: f64 = 0.4;
/// The weight of a short part of the result's scale.
const UNEVENNESS: f64 = 2.0;
/// The mean distances in millimetres of the curves, and of those that have a number.
const CURVE_GAP: f64 = 1.5;
const NUMBER_GAP: f64 = 5.0;

type AnyForm<'a> = Box<dyn Form + 'a>;

pub(super) struct Net<'a> {
    form: AnyForm<'a>,
    projection: Projection,
}

/// The best of the exact nets or, if there is none, of the fitted ones.
pub(super) fn plan<'a>(space: &'a Space<'a>, results: Axis, field: Rect, to_page: Affine) -> Option<Plan<'a>> {
    let lattices = |measures: &[Measure]| {
        let choices: Vec<(usize, Measure)> =
            (0..3).flat_map(|single| measures.iter().map(move |&measure| (single, measure))).collect();
        choices.into_par_iter().filter_map(move |(single, measure)| Lattice::new(space, single, measure, results))
    };
    let best = |forms: Vec<AnyForm<'a>>| {
        let plans: Vec<(f64, Plan)> =
            forms.into_par_iter().filter_map(|form| laid_out(space, form, results, field, to_page)).collect();
        // The error and a reader's own slips add up; but first of all the tolerance counts.
        let rank = |(fault, plan): &(f64, Plan)| (plan.error.max(TOLERANCE), TOLERANCE * fault + plan.error);
        plans.into_iter().reduce(|best, next| if rank(&next) < rank(&best) { next } else { best }).map(|(_, plan)| plan)
    };
    let fitted = || {
        let straight = lattices(&FITTED).filter_map(StraightForm::new).map(|form| Box::new(form.fitted()) as AnyForm);
        let curved = lattices(&FITTED).filter_map(CurvedForm::fitted).map(|form| Box::new(form) as AnyForm);
        let mut forms: Vec<(f64, AnyForm)> = straight.chain(curved).map(|form| (form.miss(), form)).collect();
        forms.sort_by(|a, b| a.0.total_cmp(&b.0));
        forms.into_iter().take(MOST_LAID_OUT).map(|(_, form)| form).collect()
    };
    let exact = lattices(&Measure::ALL).filter_map(StraightForm::new).filter(|form| form.miss() < NOISE);
    best(exact.map(|form| Box::new(form) as AnyForm).collect()).or_else(|| best(fitted()))
}

/// The shares of the net's points, row by row, with every other row backward so that each is near the one before.
fn winding(index: usize) -> [usize; 2] {
    let (row, column) = (index / SIDE, index % SIDE);
    [row, if row % 2 == 0 { column } else { SIDE - 1 - column }]
}

fn laid_out<'a>(
    space: &'a Space<'a>,
    form: AnyForm<'a>,
    results: Axis,
    field: Rect,
    to_page: Affine,
) -> Option<(f64, Plan<'a>)> {
    let (single, levels) = (form.lattice().single, levels_of(results));
    let range = space.ranges[single];
    let nodes: Vec<Vec<f64>> = (0..SIDE * SIDE)
        .map(|index| form.lattice().inputs_at(winding(index).map(|step| step as f64 / (SIDE - 1) as f64)))
        .collect();
    let points = [
        even(POINTS).map(|share| form.of_scale(range.value(share))).collect::<Vec<_>>(),
        nodes.iter().map(|inputs| form.of_net(inputs)).collect(),
        even(POINTS).map(|share| form.of_result(levels.value(share))).collect(),
    ];
    let pairs = [2, POINTS / 2, POINTS - 3]
        .into_iter()
        .flat_map(|step| (0..nodes.len()).step_by(2).map(move |node| [step, node]));
    let level = |[step, node]: [usize; 2]| {
        levels.share(space.value(&with(&nodes[node], single, range.value(step as f64 / (POINTS - 1) as f64))))
    };
    let lines: Vec<_> =
        pairs.map(|pair| (pair, level(pair))).filter(|(_, level)| (0.0..=1.0).contains(level)).collect();
    let fault = |points: &[Vec<Point>; 3]| {
        let length: f64 = points[0].windows(2).map(|ends| ends[0].distance(ends[1])).sum();
        let sizes = widths(&points[1]).into_iter().chain([length]);
        let of_sizes: f64 = sizes.map(|size| (NARROWNESS * field.height() / size).powi(2)).sum();
        // No quarter of the result's scale may be short, or it has fewer digits than the others.
        let quarters =
            points[2].windows(POINTS / 4 + 1).step_by(POINTS / 4).map(|part| 4.0 * part[0].distance(part[POINTS / 4]));
        cut_fault(points, &lines, field)
            + of_sizes
            + UNEVENNESS * quarters.map(|length| (field.height() / length).powi(4)).sum::<f64>()
    };
    let (fault, projection) = Projection::best(points.clone(), field, fault)?;
    let projection = projection.moved(to_page);
    if widths(&points[1].iter().map(|&point| projection.point(point)).collect::<Vec<_>>())
        .iter()
        .any(|&width| width < LEAST_WIDTH)
    {
        return None;
    }
    let scale = Spine::sample(range, |value| projection.point(form.of_scale(value)))?;
    let result = Spine::sample(results, |value| projection.point(form.of_result(value)))?;
    let (scales, is_exact) = (vec![(single, vec![scale])], form.miss() < NOISE);
    let plan = Plan {
        scales,
        result,
        pivots: Vec::new(),
        net: Some(Net { form, projection }),
        is_exact,
        error: 0.0,
        readings: 0,
    };
    Some((fault.sqrt(), plan.tried(space)?))
}

/// For each family, the mean width of the net square to its curves. The `points` are in [winding] order.
fn widths(points: &[Point]) -> [f64; 2] {
    let at = |row: usize, column: usize| points[row * SIDE + winding(row * SIDE + column)[1]];
    let corners = (0..SIDE - 1).flat_map(|row| (0..SIDE - 1).map(move |column| (row, column)));
    corners.fold([0.0; 2], |widths, (row, column)| {
        let sides = [at(row + 1, column) - at(row, column), at(row, column + 1) - at(row, column)];
        [0, 1].map(|family| {
            widths[family]
                + sides[0].cross(sides[1]).abs() / sides[1 - family].hypot2().sqrt().max(1e-9) / (SIDE - 1) as f64
        })
    })
}

impl Net<'_> {
    pub(super) fn pair(&self) -> [usize; 2] {
        self.form.lattice().pair()
    }

    pub(super) fn point(&self, inputs: &[f64]) -> Point {
        self.projection.point(self.form.of_net(inputs))
    }

    /// Whether both inputs have the same curves, because the function does not tell them apart.
    pub(super) fn is_symmetric(&self, space: &Space) -> bool {
        let is_mirrored = |[first, second]: [f64; 2]| {
            self.point(&self.form.lattice().inputs_at([first, second]))
                .distance(self.point(&self.form.lattice().inputs_at([second, first])))
                < 1e-4
        };
        space.ranges[self.pair()[0]] == space.ranges[self.pair()[1]]
            && [[0.1, 0.7], [0.4, 0.9]].into_iter().all(is_mirrored)
    }

    /// The curves of the first (0) or the second (1) input, at round values.
    pub(super) fn family(&self, space: &Space, family: usize, language: Language) -> Option<Family> {
        const STEPS: usize = 64;
        let (own, other) = (self.pair()[family], self.pair()[1 - family]);
        let at = |share: f64, along: f64| {
            self.point(&self.form.lattice().inputs_at(if family == 0 { [share, along] } else { [along, share] }))
        };
        // The curves are spaced as ticks would be on a line that crosses them squarely.
        let mut across = vec![0.0];
        for step in 0..STEPS {
            let [from, to] = [step, step + 1].map(|step| step as f64 / STEPS as f64);
            let gap = |along: f64| {
                (at(to, along) - at(from, along)).cross((at(from, along + 0.01) - at(from, along)).normalize()).abs()
            };
            across.push(
                across[step] + [0.15, 0.5, 0.85].map(gap).iter().filter(|gap| gap.is_finite()).sum::<f64>() / 3.0,
            );
        }
        let (axis, parameter) = (space.ranges[own], space.parameter(own));
        let position = |value: f64| {
            let place = axis.share(value) * STEPS as f64;
            let step = (place.max(0.0) as usize).min(STEPS - 1);
            across[step] + (place - step as f64) * (across[step + 1] - across[step])
        };
        let curve = |mut tick: Tick| {
            let inputs = with(&space.at_share(0.0), own, tick.value);
            tick.label += if tick.label.is_empty() { "" } else { parameter.unit_sign() };
            Some((tick, Spine::sample_curve(space.ranges[other], |value| self.point(&with(&inputs, other, value)))?))
        };
        let mut ticks =
            Graduation { axis, position: &position, tick_gap: CURVE_GAP, number_gap: NUMBER_GAP }.ticks(language);
        // The edges of the net are always drawn and numbered.
        for end in [axis.low, axis.high] {
            let number = |tick: &Tick| tick.rank == Rank::Numbered && tick.value == end;
            if !ticks.iter().any(number) {
                ticks.retain(|tick| tick.value != end);
                ticks.push(Tick { value: end, rank: Rank::Numbered, label: language.number(&tidy(end)) });
            }
        }
        ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
        let curves = ticks.into_par_iter().map(curve).collect::<Option<_>>()?;
        Some(Family { name: parameter.name.clone(), symbol: parameter.symbol.clone(), curves })
    }
}
