//! Where a true curve runs on the chart, in dots.

use kurbo::{Point, Rect, Vec2};

use super::calibration::Calibration;
use crate::compare::curve::TrueCurve;
use crate::draw::{Plot, even_steps};
use crate::error::Result;

/// The distance between stations.
pub(super) const STRIDE: f64 = 3.0;
/// Nearer to the frame than this, a curve's ink cannot be told from the frame's.
const FRAME_CLEARANCE: f64 = 6.0;
/// Ends the work on a function that oscillates faster than paper can show.
const MOST_STATIONS: usize = 10_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub(super) point: Point,
    /// A unit vector, square to the curve and upward.
    pub(super) normal: Vec2,
}

/// Stations at even distances along the part of a curve that lies inside the frame.
pub(super) struct Course {
    pub(super) stations: Vec<Station>,
    /// The whole of that part, as polylines.
    pub(super) pieces: Vec<Vec<Point>>,
}

impl Course {
    pub(super) fn new(curve: &TrueCurve, calibration: &Calibration) -> Result<Self> {
        // A plot samples to 0.01 of its unit, which a tenth of a dot makes ample.
        const DOTS_PER_UNIT: f64 = 10.0;
        let ([x, y], [width, height]) = (calibration.axes, calibration.dots);
        let frame = Rect::new(0.0, 0.0, width / DOTS_PER_UNIT, height / DOTS_PER_UNIT);
        let mut pieces = curve.trace(&Plot { frame, x, y })?.0;
        for point in pieces.iter_mut().flatten() {
            *point = Point::new(point.x * DOTS_PER_UNIT, height - point.y * DOTS_PER_UNIT);
        }
        let inside = Rect::new(0.0, 0.0, width, height).inset(-FRAME_CLEARANCE);
        let stations = pieces.iter().flat_map(|piece| stations_along(piece));
        Ok(Self {
            stations: stations.filter(|station| inside.contains(station.point)).take(MOST_STATIONS).collect(),
            pieces,
        })
    }
}

fn stations_along(piece: &[Point]) -> impl Iterator<Item = Station> {
    even_steps(piece, STRIDE).into_iter().map(|(line, along)| {
        let direction = (line.p1 - line.p0).normalize();
        Station { point: line.p0 + direction * along, normal: direction.turn_90() }
    })
}
