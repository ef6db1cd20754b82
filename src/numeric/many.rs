//! What the methods share that solve many problems in step, so that each round is one batch of values.

/// A family of functions of one unknown, numbered from 0.
pub(crate) trait Functions {
    /// The function `problems[i]` at `places[i]`, for each i. A value is finite or NaN.
    fn values(&mut self, problems: &[usize], places: &[f64]) -> Vec<f64>;

    /// The same for pairs of problem and place.
    fn at(&mut self, pairs: impl IntoIterator<Item = (usize, f64)>) -> Vec<f64> {
        let (problems, places): (Vec<usize>, Vec<f64>) = pairs.into_iter().unzip();
        if problems.is_empty() { Vec::new() } else { self.values(&problems, &places) }
    }
}

/// The size to which the error of a `place` between `low` and `high` is relative.
///
/// Near zero no relative accuracy can be had, so there it is 1, or the width if that is less.
pub(super) fn scale(place: f64, [low, high]: [f64; 2]) -> f64 {
    place.abs().max((high - low).min(1.0))
}

/// The problems whose bounds are both finite, each with them in rising order.
pub(super) fn bounded(bounds: &[[f64; 2]]) -> impl Iterator<Item = (usize, [f64; 2])> {
    let finite = bounds.iter().enumerate().filter(|(_, [from, to])| (to - from).is_finite());
    finite.map(|(problem, &[from, to])| (problem, [from.min(to), from.max(to)]))
}
