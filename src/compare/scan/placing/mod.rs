//! Places the chart in the scan: from the user's points, then from the lines through them, then from its grid or ticks.

mod bend;
mod calibration;
mod edges;
mod extent;
mod fit;
mod frame;
mod grid_lines;
mod line;
mod perspective;
mod spacing;

use image::GrayImage;
use kurbo::Rect;

use calibration::MOST_DOTS;
pub(super) use calibration::{Calibration, DotScales, MARGIN};
use extent::AxisExtent;
pub(super) use fit::PageFit;
use grid_lines::FoundLine;
use line::MeasuredLine;

use super::course::{Course, CurveStation};
use super::description::{Click, Description};
use super::nearest_curves::NearestCurves;
use super::picture::Picture;
use crate::compare::statistics::median;
use crate::draw::Axis;
use crate::error::{Error, Result};
use crate::numeric::digits::shortest;

/// The standard deviation of a careful click, in pixels.
const CLICK_SCATTER: f64 = 1.2;
/// A fit to the grid must keep this share of the ink that the fit to the frame finds on the true curves.
const LEAST_INK_KEPT: f32 = 0.93;
/// A click may err along both axes, so a fit may miss it by this many [`click_error`]s: a little over √2.
const CLICK_ERRORS_ALLOWED: f64 = 1.5;

/// A scan with its chart found.
pub(super) struct PlacedChart {
    pub(super) picture: Picture,
    pub(super) fit: PageFit,
    /// The user's points, or else the corners that were found.
    pub(super) clicks: Vec<Click>,
    /// The ranges of x and y that are compared.
    pub(super) axes: [Axis; 2],
    /// One for each curve of the description.
    pub(super) courses: Vec<Course>,
    pub(super) true_curves: NearestCurves,
    /// What the user should check before trusting the verdicts.
    pub(super) notes: Vec<String>,
}

/// What the search for lines works on.
struct LineSearch<'a> {
    picture: &'a Picture,
    clicks: &'a [Click],
    courses: &'a [Course],
    true_curves: &'a NearestCurves,
}

/// The most pixels by which a click can miss its line along one axis. No fit moves farther from the user's points.
fn click_error(calibration: &Calibration) -> f64 {
    (4.0 * calibration.pixels_per_dot()).max(4.0)
}

/// The corners of the frame in `image`, as [`frame::frame_corners`] orders them.
pub(super) fn find_frame(image: &GrayImage) -> Option<[kurbo::Point; 4]> {
    frame::frame_corners(&Picture::new(image, image.width().max(image.height()).into(), MOST_DOTS))
}

pub(super) fn place(description: &Description, image: &GrayImage) -> Result<PlacedChart> {
    let mut notes = Vec::new();
    let clicks = if description.clicks.is_empty() {
        found_clicks(description, image, &mut notes)?
    } else {
        description.clicks.clone()
    };
    // The points may reach beyond the ranges that are compared.
    let rough_for = |axes: [Axis; 2]| {
        let with_clicks = |axis: usize| {
            let values = clicks.iter().map(|click| click.value[axis]).chain([axes[axis].low, axes[axis].high]);
            let (low, high) = crate::numeric::extent(values);
            Axis { low, high, ..axes[axis] }
        };
        Calibration::from_clicks([with_clicks(0), with_clicks(1)], &clicks).map_err(description.at("point"))
    };
    let rough = rough_for(description.axes)?;
    check_inside(description, image)?;
    let picture = Picture::new(image, rough.pixels_per_dot() * rough.scales.longer_side(), MOST_DOTS);
    let whole = |axis: usize| AxisExtent { picture: &picture, calibration: &rough, axis }.whole_axis();
    let axes = [0, 1].map(|axis| if description.is_guessed[axis] { whole(axis) } else { description.axes[axis] });
    let (axes, rough) = rough_for(axes).map_or((description.axes, rough), |wider| (axes, wider));
    for ((name, given), found) in ["x", "y"].into_iter().zip(description.axes).zip(axes) {
        let range = format!("{}:{}", shortest(found.low), shortest(found.high));
        notes.extend((given != found).then(|| {
            format!("the grid runs on beyond the points, so {name} is taken as {range}; `{name}_range` overrides that")
        }));
    }

    let courses =
        description.curves.iter().map(|curve| curve.course(axes, &rough.scales)).collect::<Result<Vec<_>>>()?;
    let mut true_curves = NearestCurves::new(rough.scales.dots);
    courses.iter().enumerate().for_each(|(index, course)| true_curves.add_curve(index, course.points()));
    let search = LineSearch { picture: &picture, clicks: &clicks, courses: &courses, true_curves: &true_curves };
    let fit = search.fit(&rough, &mut notes).ok_or_else(|| {
        description.at("point")(
            Error::input("no view of a chart fits the points").remedy("check each pixel and its value"),
        )
    })?;
    Ok(PlacedChart { picture, fit, clicks, axes, courses, true_curves, notes })
}

fn found_clicks(description: &Description, image: &GrayImage, notes: &mut Vec<String>) -> Result<Vec<Click>> {
    let corners = find_frame(image).ok_or_else(|| {
        let error = Error::input("the points are not filled in, and no closed frame was found in the image");
        description.at("point")(
            error.remedy("click three or more on the page that `tafeln template … -o scan.html` writes"),
        )
    })?;
    let listed: Vec<String> = corners.iter().map(|corner| format!("[{:.0}, {:.0}]", corner.x, corner.y)).collect();
    notes.push(format!("the frame was found with its corners at the pixels {}", listed.join(", ")));
    Ok(description.directions.clicks(corners, description.axes))
}

fn check_inside(description: &Description, image: &GrayImage) -> Result<()> {
    let size = Rect::new(0.0, 0.0, image.width().into(), image.height().into()).inflate(3.0, 3.0);
    let Some(index) = description.clicks.iter().position(|click| !size.contains(click.pixel)) else { return Ok(()) };
    let error =
        Error::input(format!("the point lies outside the image of {} by {} pixels", image.width(), image.height()));
    Err(description.at(&format!("point.{index}.pixel"))(error.remedy("count pixels from its upper left corner")))
}

impl LineSearch<'_> {
    /// The fit to the most lines that keeps to the points.
    fn fit(&self, rough: &Calibration, notes: &mut Vec<String>) -> Option<PageFit> {
        let edges = self.edges(rough);
        let scatters: Vec<f64> = edges.misses.iter().map(|miss| miss.max(CLICK_SCATTER)).collect();
        let keeps_to_points = |fit: &PageFit| {
            let is_near = |(click, miss): (&Click, &f64)| {
                fit.calibration.misfit(click) < CLICK_ERRORS_ALLOWED * click_error(rough) + miss
            };
            self.clicks.iter().zip(&edges.misses).all(is_near)
        };
        let fitted = |lines: Vec<MeasuredLine>| PageFit::new(rough, lines, self.clicks, &scatters);
        let framed = fitted(edges.lines.clone()).filter(keeps_to_points).or_else(|| {
            // Points that contradict each other are all in doubt by as much.
            let worst = self.clicks.iter().map(|click| rough.misfit(click)).fold(CLICK_SCATTER, f64::max);
            PageFit::new(rough, Vec::new(), self.clicks, &vec![worst; self.clicks.len()])
        })?;
        let divisions = self.divisions(&framed, &edges.lines);
        let lines = with_scatter_of(edges.lines.clone(), &divisions);
        let divided = if divisions.is_empty() { None } else { fitted(lines).filter(keeps_to_points) };
        // The remains of a broken grid can fit a wrong rule. The curves then lie in their places by the frame alone.
        let divided = divided.filter(|fit| self.ink_on_curves(fit) >= LEAST_INK_KEPT * self.ink_on_curves(&framed));
        let fit = divided.map(|fit| fit.with_misplacement(&framed.calibration, &divisions)).unwrap_or(framed);

        self.add_warnings(&fit, rough, &edges.misses, notes);
        Some(fit)
    }

    /// Notes the points that `fit` does not bear out, and what it had too few lines to tell.
    fn add_warnings(&self, fit: &PageFit, rough: &Calibration, misses: &[f64], notes: &mut Vec<String>) {
        for (number, (click, miss)) in (1..).zip(self.clicks.iter().zip(misses)) {
            let misfit = fit.calibration.misfit(click);
            if *miss > 0.0 {
                notes.push(format!("point {number} lies {miss:.0} pixels beside the nearest line; check it"));
            } else if misfit > CLICK_ERRORS_ALLOWED * click_error(rough) {
                notes.push(format!("point {number} lies {misfit:.0} pixels from where the fit puts its values"));
            }
        }
        if fit.lines < 2 {
            notes.push(
                "hardly a frame or grid line lies where the points put it, so the fit rests on them; check them"
                    .to_owned(),
            );
        } else if fit.lines < 4 && self.clicks.len() == 3 && fit.is_divided != [true; 2] {
            notes.push("nothing shows the far corner, so the page is taken to be flat and seen square on".to_owned());
        }
    }

    /// The sum of the darkness that `fit` finds close to the true curves.
    fn ink_on_curves(&self, fit: &PageFit) -> f32 {
        const CLOSE: [f64; 5] = [-3.0, -1.5, 0.0, 1.5, 3.0];
        let darkest = |station: &CurveStation| {
            CLOSE
                .map(|offset| self.picture.darkness(fit.calibration.pixel(station.beside(offset))))
                .into_iter()
                .fold(0.0, f32::max)
        };
        self.courses.iter().flat_map(|course| course.stations.iter().step_by(3)).map(darkest).sum()
    }

    /// For each axis, its grid lines or else its ticks, without the `edges`.
    fn divisions(&self, framed: &PageFit, edges: &[MeasuredLine]) -> Vec<MeasuredLine> {
        // A line this many dots from an edge is that edge, or runs together with it.
        const SAME_LINE: f64 = 6.0;
        let calibration = &framed.calibration;
        // Without a whole frame, a keystone can shift the lines by any amount.
        let bend = if framed.lines < 4 { f64::INFINITY } else { framed.bend / calibration.pixels_per_dot() };
        let square = calibration.squared(self.picture);
        let of_axis = |axis: usize| {
            let is_new =
                |place: f64| !edges.iter().any(|edge| edge.axis == axis && (edge.place - place).abs() < SAME_LINE);
            let without_edges = |found: Vec<FoundLine>| -> Vec<FoundLine> {
                found.into_iter().filter(|line| is_new(line.place)).collect()
            };
            let lines = without_edges(self.grid_lines(calibration, &square, axis));
            let grid = spacing::of_grid(&lines, &calibration.scales, axis, bend);
            if !grid.is_empty() {
                return grid;
            }
            let ticks_on = |edge: &MeasuredLine| {
                let on_side = |side: f64| {
                    let ticks = without_edges(self.ticks(calibration, edge, side));
                    spacing::of_ticks(&ticks, &calibration.scales, axis, bend)
                };
                [1.0, -1.0].map(on_side).into_iter().max_by_key(Vec::len)
            };
            edges.iter().filter(|edge| edge.axis != axis).filter_map(ticks_on).flatten().collect()
        };
        let (x, y) = rayon::join(|| of_axis(0), || of_axis(1));
        [x, y].concat()
    }
}

/// The `edges` and the `divisions` together. The edges get the scatter of the divisions, since one hand drew both.
fn with_scatter_of(mut edges: Vec<MeasuredLine>, divisions: &[MeasuredLine]) -> Vec<MeasuredLine> {
    for edge in &mut edges {
        edge.scatter = median(divisions.iter().filter(|line| line.axis == edge.axis).map(|line| line.scatter))
            .unwrap_or(edge.scatter);
    }
    [&edges, divisions].concat()
}

/// The y at x = 0 of the straight line through most of `points`, after Theil and Sen.
fn intercept(points: &[[f64; 2]]) -> Option<f64> {
    let mut slopes = Vec::new();
    for (index, [x, y]) in points.iter().enumerate() {
        slopes.extend(points[..index].iter().map(|[other_x, other_y]| (y - other_y) / (x - other_x)));
    }
    let slope = median(slopes)?;
    median(points.iter().map(|[x, y]| y - slope * x))
}
