//! The line of a scale, as a table of values and their places on the page.

use kurbo::{Affine, Line, ParamCurveNearest, Point, Vec2};

use crate::draw::Axis;
use crate::numeric::chords::{around, corners, halved};

/// How far a value interpolated between two knots may lie from its true place, in millimetres.
const SAG: f64 = 0.0005;
/// A curve that carries no ticks may lie farther off.
const CURVE_SAG: f64 = 0.003;
/// Sampling starts with this many equal intervals, and halves each until it keeps the sag.
const FIRST_INTERVALS: u32 = 32;
/// A line that needs more knots than this jumps about, and is given up.
const MOST_KNOTS: usize = 20_000;
/// The most pieces into which [`Spine::points`] cuts a line, however long it is.
const MOST_PIECES: f64 = 2000.0;
/// A corner is left out of the drawing if it lies within this many millimetres of the chord.
const STRAIGHTNESS: f64 = 0.002;

#[derive(Clone, Copy, Debug)]
struct SpineCorner {
    value: f64,
    point: Point,
    /// The distance along the line from its first knot.
    distance: f64,
}

/// The line of a scale or of a net's curve. It maps values to points, and to distances along itself.
#[derive(Clone, Debug)]
pub(crate) struct Spine {
    pub(crate) axis: Axis,
    /// There are at least two, in rising order of value.
    knots: Vec<SpineCorner>,
}

impl Spine {
    /// `None` if some value has no place, or the places jump about.
    pub(crate) fn sample(axis: Axis, place: impl Fn(f64) -> Point) -> Option<Self> {
        Self::sample_to(SAG, axis, &place)
    }

    /// As [`Self::sample`], for a curve that carries no ticks and so needs fewer knots.
    pub(crate) fn sample_curve(axis: Axis, place: impl Fn(f64) -> Point) -> Option<Self> {
        Self::sample_to(CURVE_SAG, axis, &place)
    }

    fn sample_to(sag: f64, axis: Axis, place: &dyn Fn(f64) -> Point) -> Option<Self> {
        let at = |value: f64| (value, place(value));
        let steps = (0..=FIRST_INTERVALS).map(|index| at(axis.value(f64::from(index) / f64::from(FIRST_INTERVALS))));
        let misses = |[(from, start), (to, end)]: [(f64, Point); 2], (value, point): (f64, Point)| {
            // A middle without a place becomes a corner, and so ends the line below.
            let is_off = !point.is_finite() || point.distance(start.midpoint(end)) > sag;
            from < value && value < to && start.is_finite() && end.is_finite() && is_off
        };
        let corners = halved_at_values(steps.collect(), at, misses)?;
        let mut last = SpineCorner { value: axis.low, point: corners[0].1, distance: 0.0 };
        let knot = |(value, point): (f64, Point)| {
            last = SpineCorner { value, point, distance: last.distance + point.distance(last.point) };
            point.is_finite().then_some(last)
        };
        Some(Self { axis, knots: corners.into_iter().map(knot).collect::<Option<_>>()? })
    }

    /// The part of the same line that holds `range`, with the values that `convert` makes of ours.
    ///
    /// `None` unless those rise or fall all along it.
    pub(crate) fn regraduated(&self, range: Axis, convert: impl Fn(f64) -> f64) -> Option<Self> {
        let inner = self.knots.iter().map(|knot| knot.value).filter(|&value| range.low < value && value < range.high);
        let at = |value: f64| (value, convert(value));
        let misses = |[(from, first), (to, last)]: [(f64, f64); 2], (value, middle): (f64, f64)| {
            let miss = ((middle - first) / (last - first) - 0.5).abs() * self.point(from).distance(self.point(to));
            miss > SAG && from < value && value < to
        };
        let steps = [range.low].into_iter().chain(inner).chain([range.high]).map(at);
        let mut pairs = halved_at_values(steps.collect(), at, misses)?;
        if pairs[0].1 > pairs[pairs.len() - 1].1 {
            pairs.reverse();
        }
        let start = self.distance(pairs[0].0);
        let knot = |&(own, value): &(f64, f64)| SpineCorner {
            value,
            point: self.point(own),
            distance: (self.distance(own) - start).abs(),
        };
        let axis = Axis::new(pairs[0].1, pairs[pairs.len() - 1].1, range.scale).ok()?;
        pairs.is_sorted_by(|a, b| a.1 <= b.1).then(|| Self { axis, knots: pairs.iter().map(knot).collect() })
    }

    /// The part of it that holds `range`.
    pub(crate) fn part(&self, range: Axis) -> Self {
        let [first, last] = [range.low, range.high].map(|end| self.between_knots(end, |knot| knot.value));
        // A knot right beside an end would leave a piece without a direction.
        let inner = self.knots.iter().copied();
        let inner = inner.filter(|knot| first.distance + 1e-3 < knot.distance && knot.distance < last.distance - 1e-3);
        let knots = [first].into_iter().chain(inner).chain([last]);
        Self {
            axis: range,
            knots: knots.map(|knot| SpineCorner { distance: knot.distance - first.distance, ..knot }).collect(),
        }
    }

    /// Values with their points, between which it is straight and evenly divided.
    pub(crate) fn knots(&self) -> impl Iterator<Item = (f64, Point)> {
        self.knots.iter().map(|knot| (knot.value, knot.point))
    }

    /// The same line, turned or shifted by `rigid`, which must keep distances.
    pub(crate) fn moved(mut self, rigid: Affine) -> Self {
        self.knots.iter_mut().for_each(|knot| knot.point = rigid * knot.point);
        self
    }

    pub(crate) fn length(&self) -> f64 {
        self.knots[self.knots.len() - 1].distance
    }

    pub(crate) fn point(&self, value: f64) -> Point {
        self.between_knots(value, |knot| knot.value).point
    }

    /// The distance of `value` along the line from its least value.
    pub(crate) fn distance(&self, value: f64) -> f64 {
        self.between_knots(value, |knot| knot.value).distance
    }

    /// The inverse of [`Self::distance`].
    pub(crate) fn value(&self, distance: f64) -> f64 {
        self.between_knots(distance, |knot| knot.distance).value.clamp(self.axis.low, self.axis.high)
    }

    /// The unit tangent, toward greater values.
    pub(crate) fn direction(&self, value: f64) -> Vec2 {
        let distance = self.distance(value);
        (self.point_along(distance + 0.5) - self.point_along(distance - 0.5)).normalize()
    }

    /// Points at equal distances of at most `pitch`, from end to end.
    pub(crate) fn points(&self, pitch: f64) -> Vec<Point> {
        let count = (self.length() / pitch).ceil().clamp(1.0, MOST_PIECES);
        (0..=count as u32).map(|index| self.point_along(self.length() * f64::from(index) / count)).collect()
    }

    /// The line between two values, with no more corners than its bends need.
    pub(crate) fn polyline(&self, from: f64, to: f64) -> Vec<Point> {
        let inner = self.knots.iter().filter(|knot| from < knot.value && knot.value < to).map(|knot| knot.point);
        let points: Vec<Point> = [self.point(from)].into_iter().chain(inner).chain([self.point(to)]).collect();
        let mut corners = vec![points[0]];
        push_corners(&points, &mut corners);
        corners
    }

    fn point_along(&self, distance: f64) -> Point {
        self.between_knots(distance, |knot| knot.distance).point
    }

    /// Where `key`, which never falls from knot to knot, is `wanted`; straight on beyond the ends.
    fn between_knots(&self, wanted: f64, key: impl Fn(&SpineCorner) -> f64) -> SpineCorner {
        let ([one, other], share) = around(&self.knots, wanted, key).unwrap_or(([&self.knots[0]; 2], 0.0));
        SpineCorner {
            value: one.value + share * (other.value - one.value),
            point: one.point.lerp(other.point, share),
            distance: one.distance + share * (other.distance - one.distance),
        }
    }
}

/// The `first` values, each with what it stands for, and as many more `at` their middles as it takes until none `misses`.
fn halved_at_values<T: Copy>(
    first: Vec<(f64, T)>,
    at: impl Fn(f64) -> (f64, T),
    misses: impl Fn([(f64, T); 2], (f64, T)) -> bool,
) -> Option<Vec<(f64, T)>> {
    let middles = |chords: &[[(f64, T); 2]]| chords.iter().map(|[from, to]| at(from.0.midpoint(to.0))).collect();
    Some(corners(&halved(first.array_windows().copied(), MOST_KNOTS, middles, misses).ok()?))
}

/// Halves `points` until each part is straight, and appends the parts' ends.
fn push_corners(points: &[Point], corners: &mut Vec<Point>) {
    let chord = Line::new(points[0], points[points.len() - 1]);
    let is_on_chord = |&point: &Point| chord.nearest(point, 0.0).distance_sq < STRAIGHTNESS * STRAIGHTNESS;
    if points.len() == 2 || points.iter().all(is_on_chord) {
        corners.push(chord.p1);
    } else {
        push_corners(&points[..=points.len() / 2], corners);
        push_corners(&points[points.len() / 2..], corners);
    }
}
