//! The places of the least values of many functions at once.

use super::many::{Functions, bounded, scale};
use crate::sorting::SortBy;

/// The error that is promised, as a share of the place's [`scale`].
const ACCURACY: f64 = 1e-7;
/// The even steps at which a range is first sampled.
const STEPS: usize = 128;
/// So many of the lowest dips among those samples are searched.
const MOST_DIPS: usize = 6;
/// The smaller part of the golden section, (3 − √5)/2.
const GOLDEN: f64 = 0.381_966_011_250_105;
/// So many golden sections narrow a dip to 1e-13 of the range.
const GOLDEN_STEPS: usize = 54;
/// Two values that differ by less than this share may differ by rounding alone.
const ROUNDING: f64 = 1e-13;

/// Three places, of which the middle one has the least value. It may coincide with a bound.
#[derive(Clone, Copy)]
struct Dip {
    problem: usize,
    bounds: [f64; 2],
    places: [f64; 3],
    least: f64,
}

/// The place between its `bounds` at which each function is least.
///
/// The error is below 1e-7 of the place's [`scale`]. The result is NaN if the minimum is too flat for that, or is
/// a pole. Places outside the function's domain are passed over. Of equal minima the first is given. A dip much
/// narrower than a hundredth of the range can be missed.
pub(crate) fn minima(functions: &mut impl Functions, bounds: &[[f64; 2]]) -> Vec<f64> {
    let mut dips = dips(functions, bounds);
    for _ in 0..GOLDEN_STEPS {
        let values = functions.at(dips.iter().map(|dip| (dip.problem, dip.next_place())));
        dips.iter_mut().zip(values).for_each(|(dip, value)| dip.narrow(value));
    }
    let lower = |best: Dip, next: Dip| if next.least < best.least - ROUNDING * best.least.abs() { next } else { best };
    let of_problems = dips.chunk_by(|a, b| a.problem == b.problem);
    let lowest: Vec<Dip> = of_problems.filter_map(|dips| dips.iter().copied().reduce(lower)).collect();
    let around = functions.at(lowest.iter().flat_map(|dip| dip.probes().map(|place| (dip.problem, place))));
    let mut places = vec![f64::NAN; bounds.len()];
    for (dip, values) in lowest.iter().zip(around.chunks(Dip::PROBES)) {
        let (sides, stencils) = values.split_at(2);
        if !dip.is_pole(sides) {
            places[dip.problem] = dip.sharp_place(sides).or_else(|| dip.smooth_place(stencils)).unwrap_or(f64::NAN);
        }
    }
    places
}

/// The lowest dips of each problem, from left to right.
fn dips(functions: &mut impl Functions, bounds: &[[f64; 2]]) -> Vec<Dip> {
    let place = |[low, high]: [f64; 2], step: usize| {
        if step >= STEPS { high } else { low + (high - low) * step as f64 / STEPS as f64 }
    };
    let grid = bounded(bounds).flat_map(|(problem, ends)| (0..=STEPS).map(move |step| (problem, place(ends, step))));
    let values = functions.at(grid);
    let mut dips = Vec::new();
    for ((problem, bounds), values) in bounded(bounds).zip(values.chunks(STEPS + 1)) {
        let is_below = |step: usize, other: usize| values.get(other).is_some_and(|&other| other < values[step]);
        let is_dip = |&step: &usize| {
            !(values[step].is_nan() || is_below(step, step.wrapping_sub(1)) || is_below(step, step + 1))
        };
        let mut steps: Vec<usize> = (0..=STEPS).filter(is_dip).collect();
        steps.sort_by_number(|&index| values[index]);
        steps.truncate(MOST_DIPS);
        steps.sort_unstable();
        dips.extend(steps.into_iter().map(|step| {
            let places = [step.saturating_sub(1), step, step + 1].map(|step| place(bounds, step));
            Dip { problem, bounds, places, least: values[step] }
        }));
    }
    dips
}

impl Dip {
    /// The stencils for derivatives, each a quarter as wide as the one before.
    const STENCILS: usize = 9;
    const PROBES: usize = 2 + 4 * Self::STENCILS;

    fn next_place(&self) -> f64 {
        let [low, middle, high] = self.places;
        let far = if high - middle > middle - low { high } else { low };
        middle + GOLDEN * (far - middle)
    }

    fn narrow(&mut self, value: f64) {
        let (place, [low, middle, high]) = (self.next_place(), self.places);
        self.places = match (value < self.least, place > middle) {
            (true, true) => [middle, place, high],
            (true, false) => [low, place, middle],
            (false, true) => [low, middle, place],
            (false, false) => [place, middle, high],
        };
        self.least = self.least.min(value);
    }

    fn tolerance(&self) -> f64 {
        ACCURACY / 2.0 * scale(self.places[1], self.bounds)
    }

    fn step(&self, stencil: usize) -> f64 {
        (self.bounds[1] - self.bounds[0]) / (STEPS << (2 * stencil)) as f64
    }

    /// One place to each side, and then the four outer places of each stencil.
    fn probes(&self) -> impl Iterator<Item = f64> {
        let stencils =
            (0..Self::STENCILS).flat_map(|stencil| [-2.0, -1.0, 1.0, 2.0].map(|count| count * self.step(stencil)));
        [-self.tolerance(), self.tolerance()].into_iter().chain(stencils).map(|offset| self.places[1] + offset)
    }

    /// Those of the values to its `sides` that lie within the bounds and the domain.
    fn inside(&self, sides: &[f64]) -> impl Iterator<Item = f64> {
        let (place, [low, high]) = (self.places[1], self.bounds);
        let is_beyond = [place - self.tolerance() <= low, place + self.tolerance() >= high];
        sides.iter().zip(is_beyond).filter(|(value, is_beyond)| !is_beyond && !value.is_nan()).map(|(&value, _)| value)
    }

    fn is_pole(&self, sides: &[f64]) -> bool {
        // A value that is so many times its neighbours' has run away.
        const POLE: f64 = 1e3;
        self.least < 0.0 && self.inside(sides).any(|value| value < 0.0 && self.least < POLE * value)
    }

    /// The middle place, if the values to its `sides` are clearly higher, as at a kink or a bound.
    fn sharp_place(&self, sides: &[f64]) -> Option<f64> {
        // A place within this share of the tolerance from a bound is that bound.
        const ON_BOUND: f64 = 1e-3;
        let place = self.places[1];
        let is_sharp = self.inside(sides).all(|value| value - self.least > ROUNDING * self.least.abs());
        let bound = self.bounds.into_iter().find(|bound| (bound - place).abs() < ON_BOUND * self.tolerance());
        is_sharp.then_some(bound.unwrap_or(place))
    }

    /// The zero of the slope by one step of Newton's method, from the stencil on which that is surest.
    ///
    /// Near a smooth minimum the values themselves tell places apart to 1e-8 at best.
    fn smooth_place(&self, stencils: &[f64]) -> Option<f64> {
        let newton = |(stencil, values)| self.newton_step(stencil, values);
        let steps: Vec<NewtonStep> = stencils.chunks(4).enumerate().map(newton).collect();
        // A step is also uncertain by its difference from that on the next wider stencil.
        let checked = steps
            .array_windows()
            .map(|[wider, own]| NewtonStep { shift: own.shift, error: (wider.shift - own.shift).abs() + own.error });
        let best = checked.filter(|step| step.error < self.tolerance()).min_by(|a, b| a.error.total_cmp(&b.error))?;
        Some((self.places[1] + best.shift).max(self.bounds[0]).min(self.bounds[1]))
    }

    /// The step that the `values` at the four outer places of a `stencil` give.
    fn newton_step(&self, stencil: usize, values: &[f64]) -> NewtonStep {
        let [far_left, left, right, far_right] = [0, 1, 2, 3].map(|index| values[index] - self.least);
        // The first three derivatives, each times its power of the step.
        let slope = (8.0 * (right - left) - (far_right - far_left)) / 12.0;
        let curvature = (16.0 * (right + left) - (far_right + far_left)) / 12.0;
        let third = (far_right - far_left) / 2.0 - (right - left);
        let shift = -slope / curvature;
        // The error comes from the rounding of the values, and from the cubic term that the step leaves out.
        let error = (4.0 * f64::EPSILON * self.least.abs() + 10.0 * third.abs() * shift * shift) / curvature;
        let step = self.step(stencil);
        NewtonStep { shift: shift * step, error: if curvature > 0.0 { error * step } else { f64::INFINITY } }
    }
}

/// The way from the middle of a dip to the zero of its slope, and an estimate of its error.
struct NewtonStep {
    shift: f64,
    error: f64,
}
