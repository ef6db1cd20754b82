//! A function's graph on paper: sampled adaptively, ended at the domain's edge, cut at the frame.

use kurbo::{Line, Point, Rect};

/// The most that a chord's middle may lie above or below the function, in millimetres.
const SAG: f64 = 0.01;
const FIRST_INTERVALS: usize = 64;
/// Ends the work on a function that oscillates faster than paper can show.
const MOST_SAMPLES: usize = 50_000;
/// Far outside any frame, yet small enough to interpolate with.
const FAR: f64 = 1e7;

/// The visible pieces of a graph, each from left to right.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace(pub(crate) Vec<Vec<Point>>);

/// A share of the frame's width, and the height on the page there: NaN outside the domain.
type Sample = (f64, f64);

impl Trace {
    /// `heights` gives the page's y at shares of the frame's width.
    pub(super) fn sample(frame: Rect, heights: impl Fn(&[f64]) -> Vec<f64>) -> Self {
        let measure = |shares: Vec<f64>| -> Vec<Sample> {
            let heights = heights(&shares);
            shares.into_iter().zip(heights.into_iter().map(|height| height.clamp(-FAR, FAR))).collect()
        };
        let mut samples = measure((0..=FIRST_INTERVALS).map(|index| index as f64 / FIRST_INTERVALS as f64).collect());
        let mut open: Vec<[Sample; 2]> = samples.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        while !open.is_empty() && samples.len() < MOST_SAMPLES {
            let middles = measure(open.iter().map(|[left, right]| left.0.midpoint(right.0)).collect());
            let unsettled = open
                .into_iter()
                .zip(middles)
                .filter(|&([left, right], middle)| needs_split(frame, left, middle, right));
            open = Vec::new();
            for ([left, right], middle) in unsettled {
                samples.push(middle);
                open.extend([[left, middle], [middle, right]]);
            }
        }
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self::clip(frame, samples.into_iter().map(|(share, y)| Point::new(frame.x0 + share * frame.width(), y)))
    }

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
            // The search for the domain's edge leaves points closer than the SVG can tell apart.
            piece.dedup_by(|later, earlier| (*later - *earlier).hypot2() < 1e-6);
        }
        pieces.retain(|piece| piece.len() > 1);
        Self(pieces)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The segments that reach between `left` and `right`.
    pub(super) fn segments_between(&self, left: f64, right: f64) -> impl Iterator<Item = Line> + '_ {
        self.0.iter().flat_map(move |piece| {
            let first = piece.partition_point(|point| point.x < left).saturating_sub(1);
            piece[first..].windows(2).take_while(move |pair| pair[0].x <= right).map(|pair| Line::new(pair[0], pair[1]))
        })
    }
}

fn needs_split(frame: Rect, left: Sample, middle: Sample, right: Sample) -> bool {
    let heights = [left.1, middle.1, right.1];
    let outside_domain = heights.iter().filter(|height| height.is_nan()).count();
    let is_hidden = heights.iter().all(|&y| y < frame.y0) || heights.iter().all(|&y| y > frame.y1);
    if right.0 - left.0 < 1e-15 || outside_domain == 3 || is_hidden {
        return false;
    }
    outside_domain > 0 || (middle.1 - left.1.midpoint(right.1)).abs() > SAG
}

/// Liang and Barsky's clipping. The leap across a pole, from beyond one edge to beyond the other
/// in no width at all, is not part of the graph.
fn visible_part(frame: Rect, line: Line) -> Option<Line> {
    let (start, run) = (line.p0, line.p1 - line.p0);
    let (mut enter, mut leave) = (0f64, 1f64);
    // A curve that runs along the frame stays visible despite rounding.
    let bounds = frame.inflate(1e-7, 1e-7);
    for (from, step, low, high) in [(start.x, run.x, bounds.x0, bounds.x1), (start.y, run.y, bounds.y0, bounds.y1)] {
        if step == 0.0 && !(low..=high).contains(&from) {
            return None;
        } else if step != 0.0 {
            let (one, other) = ((low - from) / step, (high - from) / step);
            (enter, leave) = (enter.max(one.min(other)), leave.min(one.max(other)));
        }
    }
    let is_leap = enter > 0.0 && leave < 1.0 && run.x.abs() < 1e-9;
    let end = if leave == 1.0 { line.p1 } else { start + run * leave };
    (!line.is_nan() && enter < leave && !is_leap).then(|| Line::new(start + run * enter, end))
}
