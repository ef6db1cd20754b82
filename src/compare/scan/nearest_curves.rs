//! Which curves pass near each place of the chart.

use kurbo::Point;

/// Curves that are more than this many dots from a place are not known there.
const RADIUS: f64 = 12.0;
/// A dot has this many parts. Distances are kept in those, so that one fits into a byte.
const PARTS: f64 = 8.0;

#[derive(Clone, Copy)]
struct NearCurve {
    curve: u16,
    distance: u8,
}

const NO_CURVE: NearCurve = NearCurve { curve: u16::MAX, distance: u8::MAX };

/// A map, dot by dot, of the two nearest curves. They are known by their index.
pub(super) struct NearestCurves {
    width: usize,
    cells: Vec<[NearCurve; 2]>,
}

impl NearestCurves {
    pub(super) fn new([width, height]: [f64; 2]) -> Self {
        let width = width as usize + 1;
        Self { width, cells: vec![[NO_CURVE; 2]; width * (height as usize + 1)] }
    }

    /// Enters a curve through `points`, which are a few dots apart.
    pub(super) fn add_curve(&mut self, curve: usize, points: impl IntoIterator<Item = Point>) {
        let (width, height) = (self.width, self.cells.len() / self.width);
        let around =
            |middle: f64, end: usize| (middle - RADIUS).ceil() as usize..end.min((middle + RADIUS) as usize + 1);
        for point in points {
            for y in around(point.y, height) {
                for x in around(point.x, width) {
                    let distance = (point - Point::new(x as f64, y as f64)).hypot2().sqrt();
                    if distance < RADIUS {
                        enter(
                            &mut self.cells[y * width + x],
                            NearCurve { curve: curve as u16, distance: (distance * PARTS) as u8 },
                        );
                    }
                }
            }
        }
    }

    /// The distance to the nearest curve, or infinity.
    #[inline]
    pub(super) fn distance(&self, point: Point) -> f64 {
        self.distance_to_other(NO_CURVE.curve.into(), point)
    }

    /// The distance to the nearest curve but this one, or infinity.
    #[inline]
    pub(super) fn distance_to_other(&self, curve: usize, point: Point) -> f64 {
        let (x, y) = ((point.x + 0.5) as usize, (point.y + 0.5) as usize);
        let is_inside = x < self.width && point.x > -1.0 && point.y > -1.0;
        let cell = self.cells.get(y.saturating_mul(self.width).saturating_add(x)).filter(|_| is_inside);
        let [first, second] = cell.copied().unwrap_or([NO_CURVE; 2]);
        match if usize::from(first.curve) == curve { second } else { first }.distance {
            u8::MAX => f64::INFINITY,
            parts => f64::from(parts) / PARTS,
        }
    }
}

#[inline]
fn enter([first, second]: &mut [NearCurve; 2], near: NearCurve) {
    if near.distance < first.distance {
        if near.curve != first.curve {
            *second = *first;
        }
        *first = near;
    } else if near.distance < second.distance && near.curve != first.curve {
        *second = near;
    }
}
