//! A function's graph on paper, cut at the frame.

use kurbo::{Line, Point, Rect};

/// This many millimetres lie far outside any frame, yet are few enough to interpolate with.
pub(super) const FAR: f64 = 1e7;
/// The search for the domain's edge leaves points closer than the SVG can tell apart. Those within 0.001 mm are merged.
const LEAST_SQUARED_STEP: f64 = 1e-6;
/// The frame is widened by this much, so that a curve which runs along it stays visible despite rounding.
const FRAME_SLACK: f64 = 1e-7;
/// A segment that crosses the whole frame within this width leaps across a pole.
const LEAP_WIDTH: f64 = 1e-9;

/// The visible pieces of a graph, each from left to right.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace(pub(crate) Vec<Vec<Point>>);

impl Trace {
    /// The parts of a polyline inside `frame`. A point with a NaN breaks the line.
    pub(super) fn clip(frame: Rect, points: impl IntoIterator<Item = Point>) -> Self {
        let points: Vec<Point> =
            points.into_iter().map(|point| Point::new(point.x.clamp(-FAR, FAR), point.y.clamp(-FAR, FAR))).collect();
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for line in points.windows(2).filter_map(|pair| visible_part(frame, Line::new(pair[0], pair[1]))) {
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&line.p0) => piece.push(line.p1),
                _ => pieces.push(vec![line.p0, line.p1]),
            }
        }
        for piece in &mut pieces {
            piece.dedup_by(|later, earlier| (*later - *earlier).hypot2() < LEAST_SQUARED_STEP);
        }
        pieces.retain(|piece| piece.len() > 1);
        Self(pieces)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn point_count(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// The segments that reach between `left` and `right`.
    pub(super) fn segments_between(&self, left: f64, right: f64) -> impl Iterator<Item = Line> + '_ {
        self.0.iter().flat_map(move |piece| {
            let first = piece.partition_point(|point| point.x < left).saturating_sub(1);
            piece[first..].windows(2).take_while(move |pair| pair[0].x <= right).map(|pair| Line::new(pair[0], pair[1]))
        })
    }
}

/// Liang and Barsky's clipping. The leap across a pole, from beyond one edge to beyond the other
/// in no width at all, is not part of the graph.
fn visible_part(frame: Rect, line: Line) -> Option<Line> {
    let (start, run) = (line.p0, line.p1 - line.p0);
    let (mut enter, mut leave) = (0f64, 1f64);
    let bounds = frame.inflate(FRAME_SLACK, FRAME_SLACK);
    for (from, step, low, high) in [(start.x, run.x, bounds.x0, bounds.x1), (start.y, run.y, bounds.y0, bounds.y1)] {
        if step == 0.0 && !(low..=high).contains(&from) {
            return None;
        } else if step != 0.0 {
            let (one, other) = ((low - from) / step, (high - from) / step);
            (enter, leave) = (enter.max(one.min(other)), leave.min(one.max(other)));
        }
    }
    let is_leap = enter > 0.0 && leave < 1.0 && run.x.abs() < LEAP_WIDTH;
    let end = if leave == 1.0 { line.p1 } else { start + run * leave };
    (!line.is_nan() && enter < leave && !is_leap).then(|| Line::new(start + run * enter, end))
}
