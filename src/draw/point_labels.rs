//! Finds room for the names of points on a chart.

use kurbo::{Point, Rect, Size, Vec2};

use super::{Curve, Quad, Room};

/// The ways from a point to its name, the most usual first.
const DIRECTIONS: [(f64, f64); 8] =
    [(1.0, -1.0), (1.0, 1.0), (-1.0, -1.0), (-1.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0)];
/// The distances in millimetres from a dot's middle to its name. Farther off, it could be taken for another dot's.
const GAPS: [f64; 2] = [1.4, 2.4];

/// For each point, with the size of its name, the box of that name; `None` if it has no name or there is no room.
///
/// Each box takes its place in the `room`. Where it can, it keeps off the `curves` too.
pub(crate) fn label_boxes(points: &[(Point, Option<Size>)], curves: &[Curve], room: &mut Room) -> Vec<Option<Rect>> {
    let place = |&(point, size): &(Point, Option<Size>)| {
        let size = size?;
        let is_free = |&area: &Rect| room.frame.contains_rect(area.inset(0.4)) && room.is_free(&area.into());
        let hides_curve = |&area: &Rect| {
            let mut near = curves.iter().flat_map(|curve| curve.trace.segments_between(area.x0, area.x1));
            near.any(|line| Quad::from(area).meets_line(line))
        };
        let boxes = GAPS.into_iter().flat_map(|gap| DIRECTIONS.map(|direction| beside(point, size, gap, direction)));
        let best = boxes.filter(is_free).min_by_key(hides_curve)?;
        room.taken.push(best.into());
        Some(best)
    };
    points.iter().map(place).collect()
}

/// A box of this `size` at the distance `gap` from `point`, in one of the [`DIRECTIONS`].
fn beside(point: Point, size: Size, gap: f64, (right, down): (f64, f64)) -> Rect {
    // On a diagonal the gap counts both ways, so a smaller one keeps the corner about as far off.
    let gap = if right * down == 0.0 { gap } else { 0.75 * gap };
    let offset = Vec2::new(right * (gap + size.width / 2.0), down * (gap + size.height / 2.0));
    Rect::from_center_size(point + offset, size)
}
