//! Zeros of many functions at once.

use super::many::{Functions, bounded, scale};

const ACCURACY: f64 = 1e-12;
/// A bracket around zero itself is closed at this share of the first width.
const FINEST_SHARE: f64 = 1e-30;
/// So many steps let bisection alone reach that share.
const MOST_STEPS: usize = 300;

/// A place with the function's value there.
#[derive(Clone, Copy)]
struct FunctionValue {
    place: f64,
    value: f64,
}

/// The zero of each function between its `bounds`, by the method of Chandrupatla 1997.
///
/// The error is below 1e-12 of the zero's [`scale`]. The result is NaN if the function has the same sign at both
/// bounds, if it changes sign by a jump or a pole, or if rounding hides the zero. A bound outside the function's
/// domain moves to the domain's edge. Of several zeros, any one is given.
pub(crate) fn roots(functions: &mut impl Functions, bounds: &[[f64; 2]]) -> Vec<f64> {
    let mut zeros = vec![f64::NAN; bounds.len()];
    let mut open = Vec::new();
    for (problem, [low, high]) in ends(functions, bounds) {
        if low.value == 0.0 || high.value == 0.0 {
            zeros[problem] = if low.value == 0.0 { low.place } else { high.place };
        } else if low.value.signum() * high.value.signum() < 0.0 {
            open.push(Bracket { problem, ends: [low, high], newest: low, opposite: high, dropped: low, share: 0.5 });
        }
    }
    let mut closed = Vec::with_capacity(open.len());
    for _ in 0..MOST_STEPS {
        let mut values = functions.at(open.iter().map(|bracket| (bracket.problem, bracket.next_place()))).into_iter();
        open.retain_mut(|bracket| {
            let Some(value) = values.next().filter(|value| !value.is_nan()) else { return false };
            let is_closed = bracket.narrow(value);
            closed.extend(is_closed.then_some(*bracket));
            !is_closed
        });
        if open.is_empty() {
            break;
        }
    }
    confirmed(functions, closed).into_iter().for_each(|bracket| zeros[bracket.problem] = bracket.best().place);
    zeros
}

/// The function at the bounds of each problem, or where a bound has no value, at the domain's edge.
fn ends(functions: &mut impl Functions, bounds: &[[f64; 2]]) -> Vec<(usize, [FunctionValue; 2])> {
    // These shares of the width are tried for a place inside the domain.
    const TRIED: usize = 16;
    // So many halvings place the edge to the last bit.
    const HALVINGS: usize = 60;
    let values = functions.at(bounded(bounds).flat_map(|(problem, ends)| ends.map(|place| (problem, place))));
    let sampled = |((problem, places), values): ((usize, [f64; 2]), &[f64])| {
        (problem, [0, 1].map(|end| FunctionValue { place: places[end], value: values[end] }))
    };
    let mut ends: Vec<(usize, [FunctionValue; 2])> = bounded(bounds).zip(values.chunks(2)).map(sampled).collect();

    // Each end without a value, with the nearest place that is known to be outside the domain.
    let mut edges = Vec::new();
    for (index, (problem, [low, high])) in ends.iter_mut().enumerate() {
        if !(low.value.is_nan() || high.value.is_nan()) {
            continue;
        }
        let places = (0..=TRIED).map(|step| low.place + (high.place - low.place) * step as f64 / TRIED as f64);
        let values = functions.at(places.clone().map(|place| (*problem, place)));
        let samples = places.zip(values).map(|(place, value)| FunctionValue { place, value });
        let inside: Vec<FunctionValue> = samples.filter(|sample| !sample.value.is_nan()).collect();
        for (end, (sample, found)) in [(low, inside.first()), (high, inside.last())].into_iter().enumerate() {
            if let Some(&found) = found.filter(|_| sample.value.is_nan()) {
                edges.push((index, end, sample.place));
                *sample = found;
            }
        }
    }
    for _ in 0..HALVINGS {
        let middle = |&(index, end, outside): &(usize, usize, f64)| {
            let (problem, samples) = ends[index];
            (problem, samples[end].place.midpoint(outside))
        };
        let middles: Vec<(usize, f64)> = edges.iter().map(middle).collect();
        let values = functions.at(middles.iter().copied());
        for ((index, end, outside), ((_, place), value)) in edges.iter_mut().zip(middles.into_iter().zip(values)) {
            if value.is_nan() { *outside = place } else { ends[*index].1[*end] = FunctionValue { place, value } }
        }
    }
    ends
}

/// Two samples of opposite sign.
#[derive(Clone, Copy)]
struct Bracket {
    problem: usize,
    /// The samples that it started from, the lower place first.
    ends: [FunctionValue; 2],
    newest: FunctionValue,
    opposite: FunctionValue,
    /// The sample that the last step replaced.
    dropped: FunctionValue,
    /// Where the next sample lies, from the newest toward the opposite one.
    share: f64,
}

impl Bracket {
    fn next_place(&self) -> f64 {
        self.newest.place + self.share * (self.opposite.place - self.newest.place)
    }

    fn best(&self) -> FunctionValue {
        if self.newest.value.abs() < self.opposite.value.abs() { self.newest } else { self.opposite }
    }

    /// Takes in the value at the next place. Returns whether the bracket can get no narrower.
    fn narrow(&mut self, value: f64) -> bool {
        let sample = FunctionValue { place: self.next_place(), value };
        if value.signum() == self.newest.value.signum() {
            self.dropped = self.newest;
        } else {
            (self.dropped, self.opposite) = (self.opposite, self.newest);
        }
        self.newest = sample;
        let (a, b, c) = (self.newest, self.opposite, self.dropped);
        let finest = f64::EPSILON * self.best().place.abs() + FINEST_SHARE * (self.ends[1].place - self.ends[0].place);
        let least_share = finest / (b.place - a.place).abs();
        if value == 0.0 || least_share >= 0.5 {
            return true;
        }
        // The inverse parabola through the three samples serves where it is monotone. Elsewhere the step bisects.
        let (xi, phi) = ((a.place - b.place) / (c.place - b.place), (a.value - b.value) / (c.value - b.value));
        let by_parabola = a.value / (b.value - a.value) * c.value / (b.value - c.value)
            + (c.place - a.place) / (b.place - a.place) * a.value / (c.value - a.value) * b.value / (c.value - b.value);
        let is_monotone = phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi;
        self.share = if is_monotone { by_parabola } else { 0.5 }.max(least_share).min(1.0 - least_share);
        false
    }

    /// The places to either side of the zero, `reach` times the accuracy away and within the bounds.
    fn beside(&self, reach: f64) -> [(usize, f64); 2] {
        let (zero, [low, high]) = (self.best().place, self.ends.map(|end| end.place));
        let distance = reach * ACCURACY * scale(zero, [low, high]);
        [(zero - distance).max(low), (zero + distance).min(high)].map(|place| (self.problem, place))
    }

    fn has_signs_of_ends(&self, values: &[f64]) -> bool {
        values.iter().zip(self.ends).all(|(value, end)| value * end.value.signum() > 0.0)
    }
}

/// The brackets that hold a true zero, and hold it to the accuracy.
fn confirmed(functions: &mut impl Functions, brackets: Vec<Bracket>) -> Vec<Bracket> {
    // A slope within this factor of the mean one rules out a jump, a pole and the noise of rounding.
    const USUAL_SLOPE: f64 = 1e3;
    // Beside such a zero, the values are below this share of those at the bounds.
    const SMALL_SHARE: f64 = 1e-6;
    // Any other zero must show that the function still grows this many times farther out.
    const FAR: f64 = 1024.0;
    let near = functions.at(brackets.iter().flat_map(|bracket| bracket.beside(1.0)));
    let (mut sure, mut doubtful) = (Vec::with_capacity(brackets.len()), Vec::new());
    for (bracket, near) in brackets.into_iter().zip(near.chunks(2)) {
        let ([(_, left), (_, right)], [low, high]) = (bracket.beside(1.0), bracket.ends);
        let slope = (near[1] - near[0]) / (right - left) * (high.place - low.place) / (high.value - low.value);
        let falls_toward_zero = near[0].abs().max(near[1].abs()) < SMALL_SHARE * low.value.abs().min(high.value.abs());
        match bracket.has_signs_of_ends(near) {
            true if falls_toward_zero && (1.0 / USUAL_SLOPE..USUAL_SLOPE).contains(&slope) => sure.push(bracket),
            true => doubtful.push((bracket, near[1] - near[0])),
            false => {}
        }
    }
    let far = functions.at(doubtful.iter().flat_map(|(bracket, _)| bracket.beside(FAR)));
    let grows = |((bracket, near_rise), far): &((Bracket, f64), &[f64])| {
        bracket.has_signs_of_ends(far) && (far[1] - far[0]).abs() > 2.0 * near_rise.abs()
    };
    sure.extend(doubtful.into_iter().zip(far.chunks(2)).filter(grows).map(|((bracket, _), _)| bracket));
    sure
}
