//! Where a true curve runs on the chart, in dots.

use std::ops::Range;

use kurbo::{Point, Rect, Vec2};

use crate::compare::curve::TrueCurve;
use crate::compare::scan::description::DescribedCurve;
use crate::compare::scan::placing::{DotScales, PlacedChart};
use crate::draw::{Axis, Plot, even_steps};
use crate::error::Result;

/// The distance between stations, in dots.
pub(crate) const STRIDE: f64 = 4.0;
/// Ends the work on a function that oscillates faster than paper can show.
const MOST_STATIONS: usize = 10_000;

/// A point of a true curve at which the ink is examined.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub(crate) point: Point,
    /// A unit vector along the curve, toward rising x.
    pub(crate) forward: Vec2,
}

impl Station {
    /// A unit vector square to the curve, and upward.
    pub(crate) fn normal(&self) -> Vec2 {
        self.forward.turn_90()
    }
}

/// Stations at even distances along the part of a curve that is compared. They come by rising x.
pub(crate) struct Course {
    pub(crate) stations: Vec<Station>,
    /// The stations of each unbroken part. A curve may leave the frame and come back.
    pub(super) parts: Vec<Range<usize>>,
    /// The ranges in which it is compared.
    pub(crate) window: Rect,
    /// Stations on the rest of the chart, where it may be drawn but is not compared.
    pub(super) elsewhere: Vec<Station>,
    /// Whether it goes on beyond its last station.
    pub(crate) is_cut_short: bool,
    /// A place on the stroke that bears its label, if the user has named one.
    pub(super) pin: Option<Point>,
}

impl Course {
    pub(crate) fn new(described: &DescribedCurve, placed: &PlacedChart) -> Result<Self> {
        let (calibration, axes) = (&placed.fit.calibration, described.axes_within(placed.axes)?);
        let window = calibration.scales.window(axes);
        let (mut stations, mut parts, mut is_cut_short) = (Vec::new(), Vec::new(), false);
        for part in trace(&described.curve, axes, &calibration.scales)? {
            let (start, room) = (stations.len(), MOST_STATIONS - stations.len());
            is_cut_short |= part.len() > room;
            stations.extend(part.into_iter().take(room));
            parts.push(start..stations.len());
        }
        let whole = (axes != placed.axes).then(|| trace(&described.curve, placed.axes, &calibration.scales).ok());
        let whole = whole.into_iter().flatten().flatten().flatten();
        let elsewhere = whole.filter(|station| !window.contains(station.point)).take(MOST_STATIONS).collect();
        let pin = described.pixel.map(|pixel| calibration.dot(pixel));
        Ok(Self { stations, parts, window, elsewhere, is_cut_short, pin })
    }

    /// The station that a drawn `dot` stands for: the one at its x, or on a steep stretch the nearest.
    pub(crate) fn station_for(&self, dot: Point) -> usize {
        let at_x = self.stations.partition_point(|station| station.point.x < dot.x).min(self.stations.len() - 1);
        let distance = |index: usize| self.stations[index].point.distance(dot);
        // No station is nearer than that one unless its x is.
        let first = self.stations.partition_point(|station| station.point.x < dot.x - distance(at_x) / 4.0);
        let near = (first..self.stations.len())
            .take_while(|&index| self.stations[index].point.x < dot.x + distance(at_x) / 4.0);
        let nearest = near.min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|&nearest| 4.0 * distance(nearest) < distance(at_x)).unwrap_or(at_x)
    }
}

/// The stations on each part of `curve` within the ranges `x` and `y`.
fn trace(curve: &TrueCurve, [x, y]: [Axis; 2], scales: &DotScales) -> Result<Vec<Vec<Station>>> {
    // A plot samples to 0.01 of its unit, which a tenth of a dot makes ample.
    const DOTS_PER_UNIT: f64 = 10.0;
    let window = scales.window([x, y]);
    let in_dots = |point: &Point| Point::new(window.x0 + point.x * DOTS_PER_UNIT, window.y1 - point.y * DOTS_PER_UNIT);
    let stations = |part: &Vec<Point>| {
        let steps = even_steps(&part.iter().map(in_dots).collect::<Vec<_>>(), STRIDE).into_iter();
        steps
            .map(|(line, along)| {
                let forward = (line.p1 - line.p0).normalize();
                Station { point: line.p0 + forward * along, forward }
            })
            .collect()
    };
    let frame = (window.size() / DOTS_PER_UNIT).to_rect();
    Ok(curve.trace(&Plot { frame, x, y })?.0.iter().map(stations).collect())
}
