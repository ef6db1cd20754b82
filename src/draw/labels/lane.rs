//! The line along which the labels of a family of curves gather. Lengths are in millimetres.

use kurbo::{Point, Rect, Vec2};

use super::anchor::{self, Anchor};
use crate::draw::Quad;

/// Lanes are tried at this many equal steps, over a share of the frame that keeps off both its edges.
const STEPS: u32 = 12;
const FIRST_SHARE: f64 = 0.07;
const SPANNED_SHARE: f64 = 0.86;
/// A label's centre needs this distance from the frame, and these from an obstacle's sides and its top and bottom.
const FRAME_MARGIN: f64 = 2.5;
const OBSTACLE_MARGINS: (f64, f64) = (5.0, 1.0);
/// A gap of this width between two curves holds a label, and earns one point of merit.
const FULL_GAP: f64 = 3.6;
/// Any gap earns up to this much more, and half of that at the second width. So among roomy lanes the roomiest wins.
const ROOM_BONUS: f64 = 0.3;
const HALF_BONUS_GAP: f64 = 6.0;
/// The merit of each curve that crosses the lane, however close its neighbours are.
const CROSSING_MERIT: f64 = 0.5;

/// An upright line at this x, or a level one at this y.
#[derive(Clone, Copy)]
pub(super) enum Lane {
    Column(f64),
    Row(f64),
}

/// Where a curve crosses a lane.
#[derive(Clone, Copy)]
struct Crossing {
    along: f64,
    /// The sine of the angle between the two.
    squareness: f64,
}

impl Lane {
    /// The lane that most `curves` cross, with the most room between them.
    pub(super) fn widest(frame: Rect, curves: &[Vec<Anchor>], obstacles: &[Quad]) -> Self {
        let inner = frame.inflate(-FRAME_MARGIN, -FRAME_MARGIN);
        let blocked: Vec<Rect> =
            obstacles.iter().map(|quad| quad.bounds().inflate(OBSTACLE_MARGINS.0, OBSTACLE_MARGINS.1)).collect();
        let is_open = |point: Point| inner.contains(point) && !blocked.iter().any(|area| area.contains(point));

        let shares = (0..=STEPS).map(|step| FIRST_SHARE + SPANNED_SHARE * f64::from(step) / f64::from(STEPS));
        let rows = shares.clone().map(|share| Self::Row(frame.y0 + share * frame.height()));
        let columns = shares.map(|share| Self::Column(frame.x0 + share * frame.width()));
        let rated = rows.chain(columns).map(|lane| (lane, merit(&lane.crossings(curves, &is_open))));
        rated.max_by(|(_, one), (_, other)| one.total_cmp(other)).map_or(Self::Column(frame.x1), |(lane, _)| lane)
    }

    pub(super) fn distance(self, point: Point) -> f64 {
        let (Self::Column(at) | Self::Row(at)) = self;
        (self.across(point.to_vec2()) - at).abs()
    }

    /// The first crossing of each curve, if a label could stand there, in their order along the lane.
    fn crossings(self, curves: &[Vec<Anchor>], is_open: &dyn Fn(Point) -> bool) -> Vec<Crossing> {
        let mut crossings = Vec::new();
        for anchors in curves {
            let first = anchors.iter().find(|anchor| self.distance(anchor.point) <= anchor::SPACING / 2.0);
            if let Some(&Anchor { point, direction }) = first.filter(|anchor| is_open(anchor.point)) {
                crossings.push(Crossing { along: self.along(point), squareness: self.across(direction).abs() });
            }
        }
        crossings.sort_by(|a, b| a.along.total_cmp(&b.along));
        crossings
    }

    fn across(self, vector: Vec2) -> f64 {
        if matches!(self, Self::Column(_)) { vector.x } else { vector.y }
    }

    fn along(self, point: Point) -> f64 {
        if matches!(self, Self::Column(_)) { point.y } else { point.x }
    }
}

/// How well a lane with these crossings suits the labels.
fn merit(crossings: &[Crossing]) -> f64 {
    let gaps = crossings.array_windows().map(|[one, next]| (next.along - one.along) * one.squareness);
    let room: f64 = gaps.map(|gap| (gap / FULL_GAP).min(1.0) + ROOM_BONUS * gap / (gap + HALF_BONUS_GAP)).sum();
    room + CROSSING_MERIT * crossings.len() as f64
}
