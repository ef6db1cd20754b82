//! A net of two families of curves in place of a scale, beside parallel scales for the third input and the result.
//!
//! With g at (0, g) and the level L at (1, m·L + c), all straightedges of one pair (u, v) pass through
//! (1, m·A + c)/(1 − m·B), whatever m and c are.

use kurbo::{Affine, Point, Rect, Vec2};
use rayon::prelude::*;

use super::net_form::{NOISE, NetForm};
use super::space::with;
use super::{Plan, Space};
use crate::draw::nomogram::{Family, Spine};
use crate::draw::{Axis, Graduation};
use crate::language::Language;
use crate::numeric::search::compass;
use crate::sheet::nomogram::TOLERANCE;
use crate::sheet::nomogram::measures::Measure;
use crate::sheet::nomogram::merit::Cut;
use crate::sheet::nomogram::parallel::filling;
use crate::sheet::nomogram::surface::even;

/// The points along each side of the net by which a layout is judged.
const SIDE: usize = 9;
/// A net that is narrower than this, in millimetres, cannot be read.
const LEAST_WIDTH: f64 = 10.0;
/// The weight of a narrow net beside that of a slip of the hand.
const NARROWNESS: f64 = 0.6;
/// The mean distances in millimetres of the curves, and of those that have a number.
const CURVE_GAP: f64 = 1.9;
const NUMBER_GAP: f64 = 7.0;

pub(super) struct Net<'a> {
    form: NetForm<'a>,
    layout: Layout,
}

#[derive(Clone, Copy)]
struct Layout {
    /// m and c.
    ratio: f64,
    offset: f64,
    to_page: Affine,
}

impl Layout {
    fn of_law(&self, law: f64) -> Point {
        self.to_page * Point::new(0.0, law)
    }

    fn of_level(&self, level: f64) -> Point {
        self.to_page * Point::new(1.0, self.ratio * level + self.offset)
    }

    fn of_terms(&self, (start, rise): (f64, f64)) -> Point {
        self.to_page * (Vec2::new(1.0, self.ratio * start + self.offset) / (1.0 - self.ratio * rise)).to_point()
    }
}

/// The best of the exact nets or, if there is none, of the fitted ones.
pub(super) fn plan<'a>(space: &'a Space<'a>, results: Axis, field: Rect, to_page: Affine) -> Option<Plan<'a>> {
    let forms = |measures: &[Measure]| -> Vec<NetForm<'a>> {
        let choices: Vec<(usize, Measure)> =
            (0..3).flat_map(|single| measures.iter().map(move |&measure| (single, measure))).collect();
        choices.into_par_iter().filter_map(|(single, measure)| NetForm::new(space, single, measure, results)).collect()
    };
    let best = |forms: Vec<NetForm<'a>>| {
        let plans: Vec<(f64, Plan)> = forms
            .into_par_iter()
            .filter_map(|form| laid_out(space, form.fitted_unless_exact(), results, field, to_page))
            .collect();
        // The error and a reader's own slips add up; but first of all the tolerance counts.
        let rank = |(fault, plan): &(f64, Plan)| {
            TOLERANCE * fault + plan.error * if plan.error > TOLERANCE { 20.0 } else { 1.0 }
        };
        plans.into_iter().min_by(|a, b| rank(a).total_cmp(&rank(b))).map(|(_, plan)| plan)
    };
    let exact = forms(&Measure::ALL).into_iter().filter(|form| form.miss() < NOISE).collect();
    best(exact).or_else(|| best(forms(&Measure::ALL[..3])))
}

impl NetForm<'_> {
    fn fitted_unless_exact(self) -> Self {
        if self.miss() < NOISE { self } else { self.fitted() }
    }
}

fn laid_out<'a>(
    space: &'a Space<'a>,
    form: NetForm<'a>,
    results: Axis,
    field: Rect,
    to_page: Affine,
) -> Option<(f64, Plan<'a>)> {
    let terms: Vec<(f64, f64)> = even(SIDE)
        .flat_map(|first| even(SIDE).map(move |second| [first, second]))
        .map(|shares| form.terms(&form.inputs_at(shares)))
        .collect();
    let layout = |sign: f64, choice: &[f64]| {
        let ratio = sign * libm::exp(choice[0]);
        let plain = Layout { ratio, offset: choice[1] + (1.0 - ratio) / 2.0, to_page: Affine::IDENTITY };
        let ends = [0.0, 1.0].into_iter().flat_map(|end| [plain.of_law(end), plain.of_level(end)]);
        let points = ends.chain(terms.iter().map(|&terms| plain.of_terms(terms)));
        let is_finite = terms.iter().all(|term| (ratio * term.1 < 1.0) == (ratio * terms[0].1 < 1.0));
        is_finite.then(|| Layout { to_page: filling(points, field, [false, ratio > 0.0]), ..plain })
    };
    let starts =
        [1.0, -1.0].into_iter().flat_map(|sign| [-2.0, -1.0, 0.0, 1.0, 2.0, 3.0].map(|size| (sign, vec![size, 0.0])));
    let found = starts.filter_map(|(sign, start)| {
        let (fault, choice) = compass(start, |choice| fault(&layout(sign, choice)?, &terms, field))?;
        Some((fault, layout(sign, &choice)?))
    });
    let (fault, layout) = found.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let is_wide_enough = widths(&terms.iter().map(|&terms| layout.of_terms(terms)).collect::<Vec<_>>())
        .iter()
        .all(|&width| width >= LEAST_WIDTH);
    let layout = Layout { to_page: to_page * layout.to_page, ..layout };
    let scale =
        Spine::sample(space.ranges[form.single], |value| layout.of_law(form.law(value))).filter(|_| is_wide_enough)?;
    let result = Spine::sample(results, |value| layout.of_level(form.level(value)))?;
    let (scales, is_exact) = (vec![(form.single, vec![scale])], form.miss() < NOISE);
    let plan =
        Plan { scales, result, pivots: Vec::new(), net: Some(Net { form, layout }), is_exact, error: 0.0, readings: 0 };
    Some((fault, plan.tried(space)?))
}

/// For each family, the mean width of the net square to its curves.
fn widths(points: &[Point]) -> [f64; 2] {
    let corners = (0..SIDE - 1).flat_map(|row| (0..SIDE - 1).map(move |column| row * SIDE + column));
    corners.fold([0.0; 2], |widths, at| {
        let sides = [points[at + SIDE] - points[at], points[at + 1] - points[at]];
        [0, 1].map(|family| {
            widths[family]
                + sides[0].cross(sides[1]).abs() / sides[1 - family].hypot2().sqrt().max(1e-9) / (SIDE - 1) as f64
        })
    })
}

fn fault(layout: &Layout, terms: &[(f64, f64)], field: Rect) -> Option<f64> {
    // A net may touch a scale, where the fault of a straightedge has no bound.
    const WORST_FAULT: f64 = 12.0;
    let points: Vec<Point> = terms.iter().map(|&terms| layout.of_terms(terms)).collect();
    let tangent = layout.of_level(1.0) - layout.of_level(0.0);
    let cuts = terms.iter().zip(&points).flat_map(|(&(start, rise), &point)| {
        [0.05, 0.5, 0.95].map(|law| Cut {
            ends: [point, layout.of_law(law)],
            result: layout.of_level(start + rise * law),
            tangent,
        })
    });
    let of_cuts = cuts.map(|cut| cut.fault(field).min(WORST_FAULT).powi(2)).sum::<f64>() / (3 * terms.len()) as f64;
    let lengths = widths(&points).into_iter().chain([layout.of_law(0.0).distance(layout.of_law(1.0))]);
    Some((of_cuts + lengths.map(|length| (NARROWNESS * field.height() / length).powi(2)).sum::<f64>()).sqrt())
        .filter(|fault| fault.is_finite())
}

impl Net<'_> {
    pub(super) fn pair(&self) -> [usize; 2] {
        self.form.pair()
    }

    pub(super) fn point(&self, inputs: &[f64]) -> Point {
        self.layout.of_terms(self.form.terms(inputs))
    }

    /// Whether both inputs have the same curves, because the function does not tell them apart.
    pub(super) fn is_symmetric(&self, space: &Space) -> bool {
        let is_mirrored = |[first, second]: [f64; 2]| {
            self.point(&self.form.inputs_at([first, second]))
                .distance(self.point(&self.form.inputs_at([second, first])))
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
            self.point(&self.form.inputs_at(if family == 0 { [share, along] } else { [along, share] }))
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
        let curve = |mut tick: crate::draw::Tick| {
            let inputs = with(&space.at_share(0.0), own, tick.value);
            tick.label += if tick.label.is_empty() { "" } else { parameter.unit_sign() };
            Some((tick, Spine::sample(space.ranges[other], |value| self.point(&with(&inputs, other, value)))?))
        };
        let ticks =
            Graduation { axis, position: &position, tick_gap: CURVE_GAP, number_gap: NUMBER_GAP }.ticks(language);
        let curves = ticks.into_par_iter().map(curve).collect::<Option<_>>()?;
        Some(Family { name: parameter.name.clone(), symbol: parameter.symbol.clone(), curves })
    }
}
