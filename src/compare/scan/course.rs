//! Where a true curve runs on the chart, in dots.

use kurbo::{Point, Rect, Vec2};

use super::placing::DotScales;
use crate::compare::curve::TrueCurve;
use crate::draw::{Axis, Plot, even_steps};
use crate::error::Result;

/// The distance between stations, in dots.
pub(super) const STRIDE: f64 = 4.0;
/// Nearer to the frame than this, a curve's ink cannot be told from the frame's.
const FRAME_CLEARANCE: f64 = 6.0;
/// Ends the work on a function that oscillates faster than paper can show.
const MOST_STATIONS: usize = 10_000;

/// A point of a true curve at which the ink is examined.
#[derive(Clone, Copy, Debug)]
pub(super) struct CurveStation {
    pub(super) point: Point,
    /// A unit vector, square to the curve and upward.
    pub(super) normal: Vec2,
}

impl CurveStation {
    /// The point `offset` dots along the normal.
    #[inline]
    pub(super) fn beside(&self, offset: f64) -> Point {
        self.point + self.normal * offset
    }

    /// The unit vector along the curve.
    #[inline]
    pub(super) fn forward(&self) -> Vec2 {
        -self.normal.turn_90()
    }
}

/// Stations at even distances along the part of a curve that is compared.
pub(super) struct Course {
    pub(super) stations: Vec<CurveStation>,
    /// The part of the chart that is clear of the frame's ink.
    inside: Rect,
    /// Whether it goes on beyond its last station.
    pub(super) is_cut_short: bool,
}

impl Course {
    /// The part of `curve` within the ranges `x` and `y`.
    pub(super) fn new(curve: &TrueCurve, [x, y]: [Axis; 2], scales: &DotScales) -> Result<Self> {
        // A plot samples to 0.01 of its unit, which a tenth of a dot makes ample.
        const DOTS_PER_UNIT: f64 = 10.0;
        let window = Rect::from_points(scales.dot([x.low, y.low]), scales.dot([x.high, y.high]));
        let frame = (window.size() / DOTS_PER_UNIT).to_rect();
        let mut pieces = curve.trace(&Plot { frame, x, y })?.0;
        for point in pieces.iter_mut().flatten() {
            *point = Point::new(window.x0 + point.x * DOTS_PER_UNIT, window.y1 - point.y * DOTS_PER_UNIT);
        }
        let mut all = pieces.iter().flat_map(|piece| stations_along(piece));
        let stations = all.by_ref().take(MOST_STATIONS).collect();
        let is_cut_short = all.next().is_some();
        Ok(Self { stations, is_cut_short, inside: window.inset(-FRAME_CLEARANCE) })
    }

    pub(super) fn is_clear_of_frame(&self, dot: Point) -> bool {
        self.inside.contains(dot)
    }

    /// Points of the curve, half a stride apart.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        self.stations.iter().flat_map(|station| [station.point, station.point + station.forward() * (STRIDE / 2.0)])
    }
}

fn stations_along(piece: &[Point]) -> impl Iterator<Item = CurveStation> {
    even_steps(piece, STRIDE).into_iter().map(|(line, along)| {
        let direction = (line.p1 - line.p0).normalize();
        CurveStation { point: line.p0 + direction * along, normal: direction.turn_90() }
    })
}
