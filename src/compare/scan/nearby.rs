//! Finds the points that lie near a place.

use std::collections::HashMap;

use kurbo::Point;

/// Points in square buckets. They are known by their index.
pub(super) struct Nearby {
    side: f64,
    buckets: HashMap<(i32, i32), Vec<(usize, Point)>>,
}

impl Nearby {
    /// It is fastest if a bucket's `side` is about the radius of a search.
    pub(super) fn new(points: impl Iterator<Item = Point>, side: f64) -> Self {
        let mut buckets: HashMap<_, Vec<_>> = HashMap::new();
        for (index, point) in points.enumerate() {
            buckets.entry(((point.x / side) as i32, (point.y / side) as i32)).or_default().push((index, point));
        }
        Self { side, buckets }
    }

    pub(super) fn within(&self, place: Point, radius: f64) -> impl Iterator<Item = usize> {
        let span = move |middle: f64| ((middle - radius) / self.side) as i32..=((middle + radius) / self.side) as i32;
        let buckets = span(place.x).flat_map(move |x| span(place.y).filter_map(move |y| self.buckets.get(&(x, y))));
        buckets
            .flatten()
            .filter(move |(_, point)| point.distance_squared(place) <= radius * radius)
            .map(|&(index, _)| index)
    }
}
