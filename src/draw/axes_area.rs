//! A chart's frame as a drawing area of plotters.

use std::ops::Range;

use kurbo::{Affine, Point};
use plotters::coord::Shift;
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::prelude::{Cartesian2d, DrawingArea, DrawingBackend};

use super::{Axis, Plot};
use crate::numeric::digits::RoundStep;

/// The frame of a chart, on which plotters draws in the chart's own values.
///
/// As everywhere in plotters, a point outside the frame is moved on to it.
pub type Axes<Backend> = DrawingArea<Backend, Cartesian2d<ChartAxis, ChartAxis>>;

/// One axis of a chart, linear or logarithmic, as a coordinate of plotters.
#[derive(Clone, Copy, Debug)]
pub struct ChartAxis(Axis);

impl Ranged for ChartAxis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        (f64::from(start) + self.0.share(*value) * (f64::from(end) - f64::from(start))).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        const MOST: usize = 1000;
        let Axis { low, high, .. } = self.0;
        let count = hint.max_num_points().min(MOST);
        RoundStep::at_least((high - low) / count.max(1) as f64).multiples_within(low, high).take(count).collect()
    }

    fn range(&self) -> Range<f64> {
        self.0.low..self.0.high
    }
}

impl Plot {
    /// Its frame within `area`, whose backend has the page's millimetres at `to_pixels`.
    pub(crate) fn axes<Backend: DrawingBackend>(
        &self,
        area: &DrawingArea<Backend, Shift>,
        to_pixels: Affine,
    ) -> Axes<Backend> {
        let [(left, top), (right, bottom)] =
            [self.frame.origin(), Point::new(self.frame.x1, self.frame.y1)].map(|corner| pixel(to_pixels * corner));
        let (area_left, area_top) = area.get_base_pixel();
        let frame = area.clone().shrink((left - area_left, top - area_top), (right - left, bottom - top));
        frame.apply_coord_spec(Cartesian2d::new(ChartAxis(self.x), ChartAxis(self.y), (left..right, bottom..top)))
    }
}

pub(super) fn pixel(point: Point) -> (i32, i32) {
    (point.x.round() as i32, point.y.round() as i32)
}
