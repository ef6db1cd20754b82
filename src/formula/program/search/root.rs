//! The first zero at which a function changes sign.
//!
//! It walks from the first bound toward the second, and cuts the way into stretches on which the function either keeps
//! its sign or is monotone. Bounds show that, for many rows at once if they can. Where terms cancel or a function is only
//! sampled, bounds are too wide, and a polynomial through samples shows it.

use super::body::{Body, View};
use super::bracket::{self, Bracket, Sample};
use super::{Outcome, Task};
use crate::formula::bounds::{Bounds, Gap, Regularity};
use crate::formula::program::precise::Tolerance;
use crate::formula::program::work::Failure;
use crate::formula::span::Span;
use crate::numeric::{extent, is_monotone};

/// The stretches of a batch are cut at most this often for all of its rows together.
const MOST_COMMON_CUTS: usize = 48;
/// Fewer rows than this walk each on its own if the bounds of all tell nothing.
const FEWEST_TOGETHER: usize = 8;

/// What is known of a stretch.
#[derive(Clone, Copy, PartialEq)]
enum Course {
    /// No value, or this sign: −1, 0 or 1.
    Keeps(f64),
    Monotone,
    Open,
}

enum Find {
    Settled(Outcome),
    Bracket(Bracket),
    /// A zero at a bound or at the edge of the domain, which may be the work of rounding.
    AtEdge(f64),
}

/// One row on its way.
struct Walk {
    task: Task,
    /// The last sample.
    last: Sample,
    /// The last sign other than zero, unless a gap came after it.
    sign: Option<f64>,
    /// The first zero since then.
    zero: Option<f64>,
    has_value: bool,
    /// The first change of sign that was no zero.
    obstacle: Option<Failure>,
    find: Option<Find>,
}

pub(super) fn roots(body: &mut Body, tasks: &[Task]) -> Vec<Outcome> {
    let (rows, starts): (Vec<usize>, Vec<f64>) = tasks.iter().map(|task| (task.row, task.from)).unzip();
    let at_starts = body.settled(&rows, &starts, Tolerance::SIGN);
    let mut walks: Vec<Walk> = tasks.iter().zip(at_starts).map(|(&task, value)| Walk::new(task, value)).collect();
    for is_rising in [true, false] {
        let members = (0..walks.len()).filter(|&index| (tasks[index].from <= tasks[index].to) == is_rising).collect();
        walk_together(body, &mut walks, members, is_rising);
    }
    let brackets: Vec<Bracket> = walks
        .iter()
        .filter_map(|walk| if let Some(Find::Bracket(bracket)) = walk.find { Some(bracket) } else { None })
        .collect();
    let mut zeros = bracket::zeros(body, &brackets).into_iter();
    let outcome = |walk: &Walk| match (&walk.find, walk.zero) {
        (Some(Find::Settled(outcome)), _) => *outcome,
        (Some(Find::Bracket(_)), _) => zeros.next().unwrap_or(Err(Failure::NoZero)),
        (&Some(Find::AtEdge(place)), _) | (None, Some(place)) => true_zero(body, walk.task, place),
        (None, None) if walk.has_value => Err(walk.obstacle.unwrap_or(Failure::NoZero)),
        (None, None) => Err(Failure::Undefined(walk.task.from)),
    };
    walks.iter().map(outcome).collect()
}

/// A function that has only faded away, as 1 − erf u does, is zero beside the place too, but its bounds are not.
fn true_zero(body: &mut Body, task: Task, place: f64) -> Outcome {
    let range = Span::new(task.from, task.to);
    let beside = [-1e-6, 1e-6].map(|share| (place + share * range.width()).clamp(range.low, range.high));
    let values = body.at(task.row, beside);
    let mut view = body.view(&[task.row], range);
    for (near, _) in beside.into_iter().zip(values).filter(|&(near, value)| near != place && value == 0.0) {
        if !body.look(&mut view, Span::new(near, near))?.value.is_zero() {
            return Err(Failure::Blurred(place));
        }
    }
    Ok(place)
}

impl Course {
    fn of(bounds: &Bounds) -> Self {
        match (bounds.gap, bounds.sign()) {
            (Gap::Everywhere, _) => Self::Keeps(f64::NAN),
            (_, Some(sign)) => Self::Keeps(sign),
            (Gap::Nowhere, _) if bounds.value.is_zero() => Self::Keeps(0.0),
            _ if bounds.trend().is_some() || bounds.is_continuous() && !bounds.varies() => Self::Monotone,
            _ => Self::Open,
        }
    }
}

/// The parts of a span, the one that is met first at the end.
fn parts_to_stack(span: Span, bounds: &Bounds, is_rising: bool) -> [Span; 2] {
    let [lower, upper] = span.parts(bounds.regularity != Regularity::Smooth);
    if is_rising { [upper, lower] } else { [lower, upper] }
}

fn walk_together(body: &mut Body, walks: &mut [Walk], members: Vec<usize>, is_rising: bool) {
    let Some(range) = members.iter().map(|&member| walks[member].range()).reduce(Span::hull) else { return };
    let (mut pending, mut cuts) = (vec![(range, members)], 0);
    while let Some((span, mut members)) = pending.pop() {
        members.retain(|&member| walks[member].find.is_none() && walks[member].range().overlap(span).is_some());
        if members.len() < FEWEST_TOGETHER || body.is_sampled {
            for member in members {
                if let Err(failure) = walks[member].walk_alone(body, span) {
                    walks[member].find = Some(Find::Settled(Err(failure)));
                }
            }
            continue;
        }
        let rows: Vec<usize> = members.iter().map(|&member| walks[member].task.row).collect();
        let mut bounds_of = |rows: &[usize]| {
            let mut view = body.view(rows, range);
            body.look(&mut view, span).unwrap_or(Bounds::blank(&[Bounds::running(0.0, 1.0)]))
        };
        let bounds = bounds_of(&rows);
        match Course::of(&bounds) {
            Course::Keeps(sign) => members.iter().for_each(|&member| walks[member].keep(span, sign)),
            Course::Monotone => cross(body, walks, &members, span),
            Course::Open
                if cuts < MOST_COMMON_CUTS
                    && !span.is_sliver(range.finest())
                    && Course::of(&bounds_of(&rows[..1])) == Course::Open =>
            {
                cuts += 1;
                pending.extend(parts_to_stack(span, &bounds, is_rising).map(|part| (part, members.clone())));
            }
            Course::Open => pending.extend(members.chunks(members.len().div_ceil(2)).map(|half| (span, half.to_vec()))),
        }
    }
}

/// Takes some walks over a `span` on which their functions are monotone.
fn cross(body: &mut Body, walks: &mut [Walk], members: &[usize], span: Span) {
    for end in 0..2 {
        let is_new = |&&member: &&usize| {
            walks[member].find.is_none() && walks[member].last.place != walks[member].ends(span)[end]
        };
        let members: Vec<usize> = members.iter().filter(is_new).copied().collect();
        let (rows, places): (Vec<usize>, Vec<f64>) =
            members.iter().map(|&member| (walks[member].task.row, walks[member].ends(span)[end])).unzip();
        let values = body.settled(&rows, &places, Tolerance::SIGN);
        for ((member, place), value) in members.into_iter().zip(places).zip(values) {
            if end == 0 {
                walks[member].meet(Sample { place, value })
            } else {
                walks[member].reach(Sample { place, value })
            }
        }
    }
}

impl Walk {
    fn new(task: Task, value: f64) -> Self {
        let last = Sample { place: task.from, value };
        let mut walk = Self { task, last, sign: None, zero: None, has_value: false, obstacle: None, find: None };
        walk.meet(last);
        walk
    }

    fn range(&self) -> Span {
        Span::new(self.task.from, self.task.to)
    }

    /// Where it enters a `span` and where it leaves it.
    fn ends(&self, span: Span) -> [f64; 2] {
        let Span { low, high } = span.overlap(self.range()).unwrap_or(span);
        if self.task.from <= self.task.to { [low, high] } else { [high, low] }
    }

    /// Goes on at a `place` with this `sign`, which is NaN in a gap.
    fn note(&mut self, place: f64, sign: f64) {
        self.has_value |= !sign.is_nan();
        match (self.zero, self.sign) {
            _ if self.find.is_some() => {}
            (Some(zero), _) if sign.is_nan() => self.find = Some(Find::AtEdge(zero)),
            (_, None) if sign == 0.0 => self.find = Some(Find::AtEdge(place)),
            (zero, _) if sign == 0.0 => self.zero = zero.or(Some(place)),
            (Some(zero), Some(before)) if before != sign => self.find = Some(Find::Settled(Ok(zero))),
            (_, before) => {
                if before == Some(-sign) {
                    self.obstacle.get_or_insert(Failure::Pole(place));
                }
                (self.zero, self.sign) = (None, Some(sign).filter(|sign| !sign.is_nan()));
            }
        }
    }

    fn keep(&mut self, span: Span, sign: f64) {
        self.note(self.ends(span)[0], sign);
    }

    fn meet(&mut self, sample: Sample) {
        self.last = sample;
        self.note(sample.place, if sample.value == 0.0 { 0.0 } else { sample.value.signum() });
    }

    fn changes_sign(&self, next: Sample) -> bool {
        self.find.is_none() && self.last.value != 0.0 && next.value * self.last.value.signum() < 0.0
    }

    /// Goes from the last sample to the `next` over a stretch without a break.
    fn reach(&mut self, next: Sample) {
        if self.changes_sign(next) {
            self.find = Some(Find::Bracket(Bracket::new(self.task.row, self.last, next)));
        }
        self.meet(next);
    }

    fn walk_alone(&mut self, body: &mut Body, span: Span) -> Result<(), Failure> {
        let mut view = body.view(&[self.task.row], self.range());
        let mut pending = Vec::from_iter(span.overlap(self.range()));
        while let Some(span) = pending.pop().filter(|_| self.find.is_none()) {
            let bounds = body.look(&mut view, span)?;
            let course = match Course::of(&bounds) {
                Course::Open => self.course_by_samples(body, span, &bounds)?,
                course => course,
            };
            match course {
                Course::Keeps(sign) => self.keep(span, sign),
                Course::Monotone => cross(body, std::slice::from_mut(self), &[0], span),
                Course::Open if is_too_short(body, &mut view, span, &bounds) => self.step_over(body, span, &bounds),
                Course::Open => pending.extend(parts_to_stack(span, &bounds, self.task.from <= self.task.to)),
            }
        }
        Ok(())
    }

    fn course_by_samples(&self, body: &mut Body, span: Span, bounds: &Bounds) -> Result<Course, Failure> {
        // What is hidden below this share of the variation cannot move a zero by more than the accuracy.
        const NEGLIGIBLE: f64 = 1e-15;
        let is_shown = bounds.hidden.is_finite() && bounds.hidden <= bounds.variation() * NEGLIGIBLE;
        if bounds.regularity != Regularity::Smooth || !is_shown || span.is_sliver(0.0) {
            return Ok(Course::Open);
        }
        let sampling = body.interpolate(self.task.row, span, false);
        let ((least, most), hidden) = (extent(sampling.values.iter().copied()), bounds.hidden.to_f64());
        Ok(match sampling.interpolant {
            None if least > most && (body.is_sampled || bounds.gap != Gap::Nowhere) => Course::Keeps(f64::NAN),
            None if least == 0.0 && most == 0.0 && body.is_sampled => Course::Keeps(0.0),
            None if least == 0.0 && most == 0.0 => return Err(Failure::Blurred(span.roundest())),
            None => Course::Open,
            Some(mut interpolant) => {
                let is_shown = hidden <= NEGLIGIBLE * (most - least);
                // A sampled function may have kinks, which spoil the derivative of the polynomial.
                let seems_monotone =
                    body.is_sampled && interpolant.error < 0.02 * (most - least) && is_monotone(&sampling.values);
                let is_monotone = is_shown && (seems_monotone || interpolant.derivative().sign().is_some());
                interpolant.error += hidden;
                interpolant.sign().map_or(if is_monotone { Course::Monotone } else { Course::Open }, Course::Keeps)
            }
        })
    }

    /// Crosses a stretch that is too short to be cut, and may hold a break.
    fn step_over(&mut self, body: &mut Body, span: Span, bounds: &Bounds) {
        let [entry, exit] = self.ends(span);
        let places = [entry, span.roundest(), exit];
        let [first, middle, last] = body.at(self.task.row, places);
        self.meet(Sample { place: entry, value: first });
        // A gap at one place alone, as that of sin(u)²/u, parts nothing.
        let is_pinhole = middle.is_nan() && !first.is_nan() && !last.is_nan();
        for (place, value) in [(places[1], middle), (exit, last)].into_iter().skip(usize::from(is_pinhole)) {
            let next = Sample { place, value };
            if bounds.is_continuous() {
                self.reach(next);
                continue;
            }
            if self.changes_sign(next) {
                match bracket::zero_at_break(body, Bracket::new(self.task.row, self.last, next), self.range()) {
                    Ok(zero) => self.find = Some(Find::Settled(Ok(zero))),
                    Err(failure) => drop(self.obstacle.get_or_insert(failure)),
                }
            }
            self.meet(next);
        }
    }
}

/// Toward a singularity at 0, a monotone function is followed as far as doubles go: ln u + 100 has its zero there.
fn is_too_short(body: &mut Body, view: &mut View, span: Span, bounds: &Bounds) -> bool {
    match bounds.regularity {
        _ if body.is_sampled && span.is_sliver(view.range.finest()) => true,
        Regularity::Smooth => span.is_sliver(view.range.finest().powi(2)),
        _ if span.contains(0.0) && !bounds.slope.straddles_zero() => span.is_sliver(0.0),
        _ => body.is_placed(view, span),
    }
}
