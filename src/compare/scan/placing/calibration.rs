//! The map between a scan's pixels and a chart's dots: a perspective, and the bend of the page on top of it.

use kurbo::{Point, Rect, Vec2};
use rayon::prelude::*;

use super::perspective::{AxisFix, Perspective};
use crate::compare::scan::description::Click;
use crate::compare::scan::picture::Picture;
use crate::compare::scan::raster::Raster;
use crate::draw::Axis;
use crate::error::{Error, Result};

/// A chart is worked on in dots, this many along its longer side: 0.12 mm each on A4.
pub(super) const MOST_DOTS: f64 = 2000.0;
/// Beside the many measurements of lines, a click counts only where they say nothing.
pub(super) const CLICK_WEIGHT: f64 = 0.02;
/// A square picture of the chart reaches this many dots beyond its axes.
pub(crate) const MARGIN: f64 = 24.0;
/// A small scan is enlarged at most to this many dots for each pixel.
const MOST_DOTS_PER_PIXEL: f64 = 1.5;
/// A perspective must pass each click within this share of the axis.
const MOST_CLICK_MISFIT: f64 = 0.03;
/// The shorter side of a chart has at least this many pixels.
const FEWEST_PIXELS: f64 = 100.0;
/// The longer side of a chart is at most this many times the shorter.
const MOST_ELONGATION: f64 = 20.0;
/// A bend is inverted by this many steps of fixed-point iteration, which are enough since it changes slowly.
pub(super) const INVERSION_STEPS: usize = 5;

/// The chart's axes in dots, which count from its lower left corner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DotScales {
    pub(crate) axes: [Axis; 2],
    /// The lengths of the axes.
    pub(crate) dots: [f64; 2],
}

impl DotScales {
    pub(crate) fn place(&self, axis: usize, value: f64) -> f64 {
        self.axes[axis].share(value) * self.dots[axis]
    }

    pub(crate) fn value(&self, axis: usize, place: f64) -> f64 {
        self.axes[axis].value(place / self.dots[axis])
    }

    pub(crate) fn dot(&self, [x, y]: [f64; 2]) -> Point {
        Point::new(self.place(0, x), self.place(1, y))
    }

    /// The dots within these ranges.
    pub(crate) fn window(&self, [x, y]: [Axis; 2]) -> Rect {
        Rect::from_points(self.dot([x.low, y.low]), self.dot([x.high, y.high]))
    }

    pub(crate) fn longer_side(&self) -> f64 {
        self.dots[0].max(self.dots[1])
    }
}

/// The dot at the place `across` on `axis`, and `along` on the other.
#[inline]
pub(super) fn dot_on(axis: usize, across: f64, along: f64) -> Point {
    if axis == 0 { Point::new(across, along) } else { Point::new(along, across) }
}

#[inline]
pub(super) fn coordinate(dot: Point, axis: usize) -> f64 {
    if axis == 0 { dot.x } else { dot.y }
}

/// A vector that changes slowly over the chart and a border around it.
pub(super) struct VectorField {
    parts: [Raster<f32>; 2],
    step: f64,
}

impl VectorField {
    /// The width of the border, in dots.
    const BORDER: f64 = 96.0;

    /// Tabulates `vector` every `step` dots.
    pub(super) fn new(scales: &DotScales, step: f64, vector: &(dyn Fn(Point) -> Vec2 + Sync)) -> Self {
        let [width, height] = scales.dots.map(|dots| ((dots + 2.0 * Self::BORDER) / step) as usize + 2);
        let place = |index: usize| index as f64 * step - Self::BORDER;
        let at = |cell: usize| vector(Point::new(place(cell % width), place(cell / width))).to_point();
        let vectors: Vec<Point> = (0..width * height).into_par_iter().map(at).collect();
        let part = |axis: usize| Raster::from_fn(width, height, |x, y| coordinate(vectors[y * width + x], axis) as f32);
        Self { parts: [part(0), part(1)], step }
    }

    pub(super) fn zero(scales: &DotScales) -> Self {
        Self::new(scales, MOST_DOTS, &|_| Vec2::ZERO)
    }

    #[inline]
    pub(super) fn at(&self, dot: Point) -> Vec2 {
        let cell = ((dot.to_vec2() + Vec2::splat(Self::BORDER)) / self.step).to_point();
        Vec2::new(self.parts[0].at(cell).into(), self.parts[1].at(cell).into())
    }
}

pub(crate) struct Calibration {
    pub(crate) scales: DotScales,
    pub(super) perspective: Perspective,
    /// How far each dot lies from where the perspective alone puts it.
    pub(super) bend: VectorField,
    /// How far the lines near each dot are drawn from where an even division would put them. The dots follow the lines.
    pub(super) misplacement: VectorField,
    /// How far each dot may be out of place along each axis: two standard deviations.
    pub(super) uncertainty: VectorField,
}

impl Calibration {
    /// A flat page through the clicks.
    pub(super) fn from_clicks(axes: [Axis; 2], clicks: &[Click]) -> Result<Self> {
        let shares: Vec<Point> = clicks
            .iter()
            .map(|click| Point::new(axes[0].share(click.value[0]), axes[1].share(click.value[1])))
            .collect();
        if are_collinear(&shares) || are_collinear(&clicks.iter().map(|click| click.pixel).collect::<Vec<_>>()) {
            return Err(
                Error::input("the points are collinear, so they span no chart").remedy("take the frame's corners")
            );
        }
        let constraints = constraints_of(axes, clicks);
        let is_close = |fit: &Perspective| {
            constraints
                .iter()
                .all(|constraint| fit.misfit(constraint) < MOST_CLICK_MISFIT * fit.lengths()[constraint.axis])
        };
        let perspective = Perspective::fit(&constraints).filter(is_close).ok_or_else(|| {
            Error::input("no view of a chart fits the points")
                .remedy("check that each pixel goes with its value, and whether an axis needs the scale \"log\"")
        })?;
        let lengths = perspective.lengths();
        let (shorter, longer) = (lengths[0].min(lengths[1]), lengths[0].max(lengths[1]));
        if shorter < FEWEST_PIXELS || longer > MOST_ELONGATION * shorter {
            let error = Error::input(format!("the chart spans only {:.0} by {:.0} pixels", lengths[0], lengths[1]));
            return Err(error.remedy("check the points, or scan at 150 dpi or more"));
        }
        let scales = DotScales {
            axes,
            dots: lengths.map(|length| (length * (MOST_DOTS / longer).min(MOST_DOTS_PER_PIXEL)).round()),
        };
        let nothing = || VectorField::zero(&scales);
        Ok(Self { scales, perspective, bend: nothing(), misplacement: nothing(), uncertainty: nothing() })
    }

    #[inline]
    pub(crate) fn pixel(&self, dot: Point) -> Point {
        self.flat_pixel(dot + self.bend.at(dot))
    }

    /// The inverse of [`Self::pixel`].
    pub(crate) fn dot(&self, pixel: Point) -> Point {
        let flat = flat_dot(&self.perspective, &self.scales, pixel);
        (0..INVERSION_STEPS).fold(flat, |dot, _| flat - self.bend.at(dot))
    }

    #[inline]
    fn flat_pixel(&self, dot: Point) -> Point {
        self.perspective.pixel([dot.x / self.scales.dots[0], dot.y / self.scales.dots[1]])
    }

    /// The misplacement of the lines near `dot` along the unit vector `direction`, in dots.
    pub(crate) fn misplacement(&self, dot: Point, direction: Vec2) -> f64 {
        self.misplacement.at(dot).dot(direction)
    }

    /// The uncertainty of `dot` along the unit vector `direction`, in dots.
    pub(crate) fn uncertainty(&self, dot: Point, direction: Vec2) -> f64 {
        let along_axes = self.uncertainty.at(dot);
        Vec2::new(along_axes.x * direction.x, along_axes.y * direction.y).hypot2().sqrt()
    }

    pub(crate) fn pixels_per_dot(&self) -> f64 {
        let [width, height] = self.perspective.lengths();
        width.max(height) / self.scales.longer_side()
    }

    /// How many pixels `click` lies from where its values are.
    pub(crate) fn misfit(&self, click: &Click) -> f64 {
        self.pixel(self.scales.dot(click.value)).distance(click.pixel)
    }

    /// The darkness of the chart, set square, with a [`MARGIN`] around it.
    pub(crate) fn squared(&self, picture: &Picture) -> Raster<f32> {
        // Over so few dots the map is straight.
        const RUN: usize = 8;
        let [width, height] = self.scales.dots.map(|dots| (dots + 2.0 * MARGIN) as usize + 1);
        Raster::from_rows(width, height, &|y, row| {
            let pixel = |x: usize| self.pixel(Point::new(x as f64 - MARGIN, y as f64 - MARGIN));
            for (start, cells) in (0..).step_by(RUN).zip(row.chunks_mut(RUN)) {
                let first = pixel(start);
                let step = (pixel(start + RUN) - first) / RUN as f64;
                for (index, cell) in cells.iter_mut().enumerate() {
                    *cell = picture.darkness(first + step * index as f64);
                }
            }
        })
    }
}

/// The dot that `pixel` would show if the page were flat.
pub(super) fn flat_dot(perspective: &Perspective, scales: &DotScales, pixel: Point) -> Point {
    let [x, y] = perspective.shares(pixel);
    Point::new(x * scales.dots[0], y * scales.dots[1])
}

pub(super) fn constraints_of(axes: [Axis; 2], clicks: &[Click]) -> Vec<AxisFix> {
    let constraint = |click: &Click, axis: usize| AxisFix {
        pixel: click.pixel,
        axis,
        share: axes[axis].share(click.value[axis]),
        weight: CLICK_WEIGHT,
    };
    clicks.iter().flat_map(|click| [constraint(click, 0), constraint(click, 1)]).collect()
}

/// Whether the points spread less than a fiftieth as far across their line as along it.
fn are_collinear(points: &[Point]) -> bool {
    let farthest = |from: Point| {
        points.iter().copied().max_by(|a, b| a.distance(from).total_cmp(&b.distance(from))).unwrap_or(from)
    };
    let start = farthest(points.first().copied().unwrap_or_default());
    let along = farthest(start) - start;
    !points.iter().any(|&point| (point - start).cross(along).abs() > 0.02 * along.hypot2())
}
