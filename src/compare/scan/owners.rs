//! Which curves pass near each place of the chart.

use kurbo::Point;

const NOBODY: u16 = u16::MAX;
const SEVERAL: u16 = u16::MAX - 1;

/// A map, dot by dot, of the surroundings of curves that are known by their index.
pub(super) struct Owners {
    width: usize,
    radius: f64,
    cells: Vec<u16>,
}

impl Owners {
    pub(super) fn new([width, height]: [f64; 2], radius: f64) -> Self {
        let width = width as usize + 1;
        Self { width, radius, cells: vec![NOBODY; width * (height as usize + 1)] }
    }

    pub(super) fn claim(&mut self, curve: usize, points: impl IntoIterator<Item = Point>) {
        let reach = |middle: f64, radius: f64| (middle - radius).ceil() as usize..=(middle + radius) as usize;
        for point in points {
            for y in reach(point.y, self.radius) {
                let half_chord = (self.radius.powi(2) - (y as f64 - point.y).powi(2)).max(0.0).sqrt();
                for x in reach(point.x, half_chord).filter(|&x| x < self.width) {
                    if let Some(owner) = self.cells.get_mut(y * self.width + x) {
                        *owner = if *owner == NOBODY || *owner == curve as u16 { curve as u16 } else { SEVERAL };
                    }
                }
            }
        }
    }

    fn owner(&self, point: Point) -> u16 {
        let (x, y) = ((point.x + 0.5) as usize, (point.y + 0.5) as usize);
        self.cells.get(y * self.width + x).copied().filter(|_| x < self.width).unwrap_or(NOBODY)
    }

    pub(super) fn has_any(&self, point: Point) -> bool {
        self.owner(point) != NOBODY
    }

    pub(super) fn has_other_than(&self, curve: usize, point: Point) -> bool {
        ![NOBODY, curve as u16].contains(&self.owner(point))
    }
}
