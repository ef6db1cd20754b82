//! Walks along a polyline.

use kurbo::{Line, Point};

/// A place after each `stride` along `points`, but none at the start: the segment on which it lies,
/// and its distance from the start of that.
pub(crate) fn even_steps(points: &[Point], stride: f64) -> Vec<(Line, f64)> {
    let (mut steps, mut ahead) = (Vec::new(), stride);
    for &[start, end] in points.array_windows() {
        let length = start.distance(end);
        while ahead < length {
            steps.push((Line::new(start, end), ahead));
            ahead += stride;
        }
        ahead -= length;
    }
    steps
}
