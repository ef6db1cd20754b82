//! One-dimensional searches that need no derivative.

/// The last point from `inside` toward `outside` at which `holds` is true, by bisection.
///
/// `holds` must be true at `inside` and false at `outside`. The result is within 2⁻⁶⁰ of their
/// distance, or one unit in the last place, of a point where it changes.
pub(crate) fn last_where(mut inside: f64, mut outside: f64, mut holds: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..60 {
        let middle = inside.midpoint(outside);
        if middle == inside || middle == outside {
            break;
        }
        if holds(middle) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    inside
}
