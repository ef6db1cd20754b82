//! A turned rectangle, and whether it meets other things.

use kurbo::{Line, Point, Rect, Vec2};

/// The corners of a rectangle at any angle, in order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quad(pub(crate) [Point; 4]);

impl Quad {
    /// A thin box along `line`.
    pub(crate) fn around(line: Line) -> Self {
        const HALF_WIDTH: f64 = 0.1;
        /// A line of no length has no direction to divide by.
        const LEAST_LENGTH: f64 = 1e-9;
        let along = line.p1 - line.p0;
        let side = along.turn_90() * (HALF_WIDTH / along.hypot2().sqrt().max(LEAST_LENGTH));
        Self([line.p0 - side, line.p1 - side, line.p1 + side, line.p0 + side])
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect::from_points(self.0[0], self.0[2]).union(Rect::from_points(self.0[1], self.0[3]))
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        !self.sides().into_iter().chain(other.sides()).any(|direction| are_apart(direction, &self.0, &other.0))
    }

    pub(crate) fn meets_line(&self, line: Line) -> bool {
        let across = (line.p1 - line.p0).turn_90();
        !self.sides().into_iter().chain([across]).any(|direction| are_apart(direction, &self.0, &[line.p0, line.p1]))
    }

    fn sides(&self) -> [Vec2; 2] {
        [self.0[1] - self.0[0], self.0[2] - self.0[1]]
    }
}

/// Two convex shapes are disjoint exactly if their shadows part along some side's normal.
fn are_apart(direction: Vec2, one: &[Point], other: &[Point]) -> bool {
    let shadow = |points: &[Point]| crate::numeric::extent(points.iter().map(|point| point.to_vec2().dot(direction)));
    let ((one_low, one_high), (other_low, other_high)) = (shadow(one), shadow(other));
    one_high < other_low || other_high < one_low
}

impl From<Rect> for Quad {
    fn from(Rect { x0, y0, x1, y1 }: Rect) -> Self {
        Self([(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from))
    }
}
