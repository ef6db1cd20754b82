//! The chart's ink, set square, and how much of it is the grid's.

use kurbo::Point;
use rayon::prelude::*;

use super::calibration::Calibration;
use super::course::{Course, STRIDE};
use super::owners::Owners;
use super::picture::Picture;
use super::plane::Plane;
use super::ridge::{Ridge, ridges};
use crate::compare::statistics::{median, quantile};

/// A row's darkness is averaged in blocks of this many dots.
const BLOCK: usize = 16;
/// How far a line's blur reaches.
const LINE_REACH: usize = 5;

pub(super) struct Ink {
    pub(super) darkness: Plane<f32>,
    /// The darkness of the grid in each column and in each row.
    rules: [Vec<f32>; 2],
    /// What is fainter than this is no curve.
    pub(super) faintest_curve: f32,
}

impl Ink {
    /// `around_curves` keeps the curves' own ink out of the estimate of the grid.
    pub(super) fn new(
        picture: &Picture,
        calibration: &Calibration,
        courses: &[Course],
        around_curves: &Owners,
    ) -> Self {
        let [width, height] = calibration.dots.map(|dots| dots as usize + 1);
        let darkness = Plane::from_fn(width, height, |x, y| picture.darkness(calibration.pixel(dot(x, y)))).smoothed();
        let rule = |length: usize, place: &dyn Fn(usize) -> (usize, usize)| {
            let block = |start: usize| {
                let (x, y) = place(start + BLOCK / 2);
                let sum: f32 = (start..start + BLOCK).step_by(2).map(place).map(|(x, y)| darkness.cell(x, y)).sum();
                (sum / (BLOCK / 2) as f32, !around_curves.has_any(dot(x, y)))
            };
            let blocks: Vec<(f32, bool)> = (0..length.saturating_sub(BLOCK)).step_by(BLOCK).map(block).collect();
            let free: Vec<f32> = blocks.iter().filter(|block| block.1).map(|block| block.0).collect();
            // A thin line in a black-and-white scan comes and goes, so take it at its stronger.
            let level = if 5 * free.len() > blocks.len() {
                quantile(free, 0.75)
            } else {
                quantile(blocks.iter().map(|block| block.0), 0.25)
            };
            level.unwrap_or(0.0)
        };
        let columns = (0..width).into_par_iter().map(|x| rule(height, &|y| (x, y))).collect();
        let rows = (0..height).into_par_iter().map(|y| rule(width, &|x| (x, y))).collect();
        let mut ink = Self { darkness, rules: [columns, rows], faintest_curve: 0.0 };
        ink.spare_level_curves(courses, calibration.axes[1].share(0.0) * calibration.dots[1]);
        ink.faintest_curve = (0.4 * ink.darkness_of_curves(courses)).max(0.1);
        ink
    }

    #[inline]
    pub(super) fn grid_at(&self, point: Point) -> f32 {
        let level = |rules: &[f32], at: f64| rules[((at + 0.5) as usize).min(rules.len() - 1)];
        level(&self.rules[0], point.x).max(level(&self.rules[1], point.y))
    }

    /// A curve that runs level for long differs from a grid line only in being heavier than any.
    /// The line at the row `zero` must be heavier still, since charts often stress it.
    fn spare_level_curves(&mut self, courses: &[Course], zero: f64) {
        let is_level = |course: &&Course| {
            let level = course.stations.iter().filter(|station| station.normal.x.abs() < 0.04).count();
            level as f64 * STRIDE > 0.15 * self.darkness.width as f64
        };
        let level_curves = courses.iter().filter(is_level).count();
        let usual = median(self.rules[1].iter().copied()).unwrap_or(0.0);
        let [columns, rows] = self.rules.each_ref().map(|rules| lines(rules));
        // A thin line is paler than a thick one; but where both are black, only narrower.
        for heaviness in [|line: &Line| line.darkness, |line: &Line| line.amount] {
            let nth = |lines: &[Line], rank: usize| {
                let mut sizes: Vec<f32> = lines.iter().map(heaviness).collect();
                sizes.sort_by(|a, b| b.total_cmp(a));
                sizes.get(rank).copied().unwrap_or(0.0)
            };
            let grid = nth(&columns, 1).max(nth(&rows, level_curves + 1));
            for line in rows.iter().filter(|_| level_curves > 0) {
                if heaviness(line) > grid * if (line.place as f64 - zero).abs() < 3.0 { 1.9 } else { 1.25 } {
                    self.rules[1][line.place - LINE_REACH..=line.place + LINE_REACH]
                        .iter_mut()
                        .for_each(|rule| *rule = rule.min(usual));
                }
            }
        }
    }

    /// How far the heaviest curve stands out from the grid; or any dark ink, if no curve is in its place.
    fn darkness_of_curves(&self, courses: &[Course]) -> f32 {
        let excess = |point: Point| self.darkness.at(point) - self.grid_at(point);
        let of_curve = |course: &Course| {
            let across = |station: &super::course::Station| {
                (-4..=4).map(|offset| excess(station.point + station.normal * f64::from(offset))).fold(0.0, f32::max)
            };
            median(course.stations.iter().step_by(4).map(across))
        };
        let (width, height) = (self.darkness.width, self.darkness.height);
        let everywhere = (0..height).step_by(5).flat_map(|y| (0..width).step_by(5).map(move |x| excess(dot(x, y))));
        courses.iter().filter_map(of_curve).chain(quantile(everywhere, 0.999)).fold(0.0, f32::max)
    }
}

/// A line along a whole row or column.
struct Line {
    place: usize,
    darkness: f32,
    /// Its darkness, summed across it.
    amount: f32,
}

/// Those inside the frame.
fn lines(rules: &[f32]) -> Vec<Line> {
    let line = |Ridge { offset, darkness }: Ridge| {
        let place = (offset + rules.len() as f64 / 2.0) as usize;
        let across = rules.get(place.checked_sub(LINE_REACH)?..=place + LINE_REACH)?;
        Some(Line { place, darkness, amount: across.iter().map(|rule| (rule - 0.3 * darkness).max(0.0)).sum() })
    };
    ridges(rules, 0.03).into_iter().filter_map(line).collect()
}

fn dot(x: usize, y: usize) -> Point {
    Point::new(x as f64, y as f64)
}
