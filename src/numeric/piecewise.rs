//! A function that runs straight between its knots.

/// The value at `x`. `point` gives the x and the value of each of the `knots`, whose x must rise.
///
/// It is exact at the knots and between two of equal value. Beyond the ends it goes on straight, and it is NaN without
/// two knots.
pub(crate) fn piecewise_linear<T>(knots: &[T], point: impl Fn(&T) -> (f64, f64), x: f64) -> f64 {
    let next = knots.partition_point(|knot| point(knot).0 < x).min(knots.len().saturating_sub(1)).max(1);
    let Some([first, second]) = knots.get(next - 1..=next) else { return f64::NAN };
    let ((from, before), (to, after)) = (point(first), point(second));
    let share = (x - from) / (to - from);
    if before == after { before } else { before * (1.0 - share) + after * share }
}
