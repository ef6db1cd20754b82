//! Finds room for the names of points on a chart.

use kurbo::{Point, Rect, Size, Vec2};

use super::{Curve, Quad};

/// The ways from a point to its name, the most usual first.
const DIRECTIONS: [(f64, f64); 8] =
    [(1.0, -1.0), (1.0, 1.0), (-1.0, -1.0), (-1.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0)];
/// From the middle of a dot to its name, in millimetres. Farther off, a name could be taken for another dot's.
const GAPS: [f64; 2] = [1.4, 2.4];

/// For each point, with the size of its name, the box of that name; `None` if it has no name or there is no room.
///
/// A box lies in the `frame`, clear of the others and of what is `taken`, to which it is added. Where it can, it
/// keeps off the `curves` too.
pub(crate) fn label_boxes(
    frame: Rect,
    points: &[(Point, Option<Size>)],
    curves: &[Curve],
    taken: &mut Vec<Quad>,
) -> Vec<Option<Rect>> {
    let place = |&(point, size): &(Point, Option<Size>)| {
        let size = size?;
        let beside = |gap: f64, (right, down): (f64, f64)| {
            let gap = if right * down == 0.0 { gap } else { 0.75 * gap };
            Rect::from_center_size(
                point + Vec2::new(right * (gap + size.width / 2.0), down * (gap + size.height / 2.0)),
                size,
            )
        };
        let is_free =
            |&area: &Rect| frame.contains_rect(area.inset(0.4)) && !taken.iter().any(|other| other.meets(&area.into()));
        let hidden = |&area: &Rect| {
            let near = curves.iter().flat_map(|curve| curve.trace.segments_between(area.x0, area.x1));
            near.filter(|&line| Quad::from(area).meets_line(line)).take(1).count()
        };
        let boxes = GAPS.into_iter().flat_map(|gap| DIRECTIONS.map(|direction| beside(gap, direction)));
        let best = boxes.filter(is_free).min_by_key(hidden)?;
        taken.push(best.into());
        Some(best)
    };
    points.iter().map(place).collect()
}
