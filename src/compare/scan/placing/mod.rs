//! Places the chart in the scan: from the user's points, then from the lines through them, then from its grid or ticks.

mod bend;
mod calibration;
mod edges;
mod extent;
mod fit;
mod frame;
mod grid_lines;
mod line;
mod path;
mod perspective;
mod spacing;

use image::GrayImage;
use kurbo::{Point, Rect};

use calibration::MOST_DOTS;
pub(super) use calibration::{Calibration, DotScales, MARGIN};
use extent::AxisExtent;
pub(super) use fit::{PageFit, PageShape};
use grid_lines::FoundLine;
use line::MeasuredLine;

use super::description::{Click, Description};
use super::picture::Picture;
use crate::compare::statistics::median;
use crate::draw::Axis;
use crate::error::{Error, Result};
use crate::numeric::digits::shortest;

/// The standard deviation of a careful click, in pixels.
const CLICK_SCATTER: f64 = 1.2;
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
    /// What the user should check before trusting the verdicts.
    pub(super) notes: Vec<String>,
}

impl PlacedChart {
    /// The dots of the ranges that are compared.
    pub(super) fn window(&self) -> Rect {
        self.fit.calibration.scales.window(self.axes)
    }
}

/// What the search for lines works on.
struct LineSearch<'a> {
    picture: &'a Picture,
    clicks: &'a [Click],
}

/// The most pixels by which a click can miss its line along one axis. No fit moves farther from the user's points.
fn click_error(calibration: &Calibration) -> f64 {
    (4.0 * calibration.pixels_per_dot()).max(4.0)
}

/// The corners of each frame in `image`, as [`frame::frames`] orders them.
pub(super) fn find_frames(image: &GrayImage) -> Vec<[Point; 4]> {
    frame::frames(&Picture::new(image, image.width().max(image.height()).into(), MOST_DOTS))
}

pub(super) fn place(description: &Description, image: &GrayImage) -> Result<PlacedChart> {
    let mut notes = Vec::new();
    let clicks = if description.clicks.is_empty() {
        found_clicks(description, image, &mut notes)?
    } else {
        description.clicks.clone()
    };
    // The points may reach beyond the ranges that are compared.
    let rough_for = |axes: [Axis; 2], clicks: &[Click]| {
        let with_clicks = |axis: usize| {
            let values = clicks.iter().map(|click| click.value[axis]).chain([axes[axis].low, axes[axis].high]);
            let (low, high) = crate::numeric::extent(values);
            Axis { low, high, ..axes[axis] }
        };
        Calibration::from_clicks([with_clicks(0), with_clicks(1)], clicks).map_err(description.at("point"))
    };
    let rough = rough_for(description.axes, &clicks)?;
    check_inside(description, image)?;
    let picture = Picture::new(image, rough.pixels_per_dot() * rough.scales.longer_side(), MOST_DOTS);
    // All else starts from the points as their lines place them, so that it does not depend on how they were clicked.
    let snapped = LineSearch { picture: &picture, clicks: &clicks }.snapped(&rough).unwrap_or_else(|| clicks.clone());
    let rough = rough_for(description.axes, &snapped)?;
    let whole = |axis: usize| AxisExtent { picture: &picture, calibration: &rough, axis }.whole_axis();
    let axes = [0, 1].map(|axis| if description.is_guessed[axis] { whole(axis) } else { description.axes[axis] });
    let (axes, rough) = rough_for(axes, &snapped).map_or((description.axes, rough), |wider| (axes, wider));
    for ((name, given), found) in ["x", "y"].into_iter().zip(description.axes).zip(axes) {
        let range = format!("{}:{}", shortest(found.low), shortest(found.high));
        notes.extend((given != found).then(|| {
            format!("the grid runs on beyond the points, so {name} is taken as {range}; `{name}_range` overrides that")
        }));
    }

    let search = LineSearch { picture: &picture, clicks: &snapped };
    let fit = search.fit(&rough, &mut notes).ok_or_else(|| {
        description.at("point")(
            Error::input("no view of a chart fits the points").remedy("check each pixel and its value"),
        )
    })?;
    Ok(PlacedChart { picture, fit, clicks, axes, notes })
}

/// Whether the points of `description` lie on lines that `image` shows.
pub(super) fn lie_on_lines(description: &Description, image: &GrayImage) -> bool {
    Calibration::from_clicks(description.axes, &description.clicks).is_ok_and(|rough| {
        let picture = Picture::new(image, rough.pixels_per_dot() * rough.scales.longer_side(), MOST_DOTS);
        LineSearch { picture: &picture, clicks: &description.clicks }.snapped(&rough).is_some()
    })
}

fn found_clicks(description: &Description, image: &GrayImage, notes: &mut Vec<String>) -> Result<Vec<Click>> {
    let frames = find_frames(image);
    let in_words =
        |corners: &[Point; 4]| corners.map(|corner| format!("[{:.0}, {:.0}]", corner.x, corner.y)).join(", ");
    let chosen = description.frame_number.or((frames.len() == 1).then_some(1));
    let Some(&corners) = chosen.and_then(|number| frames.get(number.checked_sub(1)?)) else {
        if frames.is_empty() {
            let error = Error::input("the points are not filled in, and no closed frame was found in the image");
            let remedy = "click three or more on the page that `tafeln template … -o scan.html` writes";
            return Err(description.at("point")(error.remedy(remedy)));
        }
        let choices = (1..)
            .zip(&frames)
            .map(|(number, corners)| format!("`chart = {number}` for the corners {}", in_words(corners)));
        let problem = chosen
            .map_or(format!("the image has {} charts", frames.len()), |number| format!("there is no chart {number}"));
        let error = Error::input(problem).remedy(format!("write {}", choices.collect::<Vec<_>>().join(", or ")));
        return Err(description.at("chart")(error));
    };
    notes.push(format!("the frame was found with its corners at the pixels {}", in_words(&corners)));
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
    /// The points where the lines through them put them, if all are near those.
    fn snapped(&self, rough: &Calibration) -> Option<Vec<Click>> {
        let lines = self.edges(rough).lines;
        let fit = PageFit::new(rough, lines, self.clicks, &vec![CLICK_SCATTER; self.clicks.len()])
            .filter(|fit| fit.lines > 1)?;
        let snapped = |click: &Click| {
            let pixel = fit.calibration.pixel(rough.scales.dot(click.value));
            (pixel.distance(click.pixel) < CLICK_ERRORS_ALLOWED * click_error(rough))
                .then_some(Click { pixel, ..*click })
        };
        self.clicks.iter().map(snapped).collect()
    }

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
        let framed = match fitted(edges.lines.clone()) {
            Some(fit) if keeps_to_points(&fit) => fit,
            // Points that contradict each other, or their lines, are all in doubt by as much.
            of_lines => {
                let calibrations = of_lines.iter().map(|fit| &fit.calibration).chain([rough]);
                let misfits = calibrations.flat_map(|fit| self.clicks.iter().map(|click| fit.misfit(click)));
                let worst = misfits.fold(CLICK_SCATTER, f64::max);
                PageFit::new(rough, Vec::new(), self.clicks, &vec![worst; self.clicks.len()])?
            }
        };
        let divisions = self.divisions(&framed, &edges.lines);
        let lines = with_scatter_of(edges.lines.clone(), &divisions);
        let divided = if divisions.is_empty() { None } else { fitted(lines).filter(keeps_to_points) };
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
        } else if fit.shape == PageShape::Flat && self.clicks.len() == 3 {
            notes.push("nothing shows the far corner, so the page is taken to be flat and seen square on".to_owned());
        }
    }

    /// For each axis, its grid lines or else its ticks, without the `edges`.
    fn divisions(&self, framed: &PageFit, edges: &[MeasuredLine]) -> Vec<MeasuredLine> {
        // A line this many dots from an edge is that edge, or runs together with it.
        const SAME_LINE: f64 = 6.0;
        let calibration = &framed.calibration;
        // Without a whole frame, a keystone can shift the lines by any amount.
        let bend = if framed.lines < 4 { f64::INFINITY } else { framed.bend / calibration.pixels_per_dot() };
        // On open axes a keystone is slight, or nobody would read the chart.
        let slight_bend =
            bend.min(0.004 * calibration.scales.longer_side() + framed.bend / calibration.pixels_per_dot());
        let square = calibration.squared(self.picture);
        let of_axis = |axis: usize| {
            let is_new =
                |place: f64| !edges.iter().any(|edge| edge.axis == axis && (edge.place - place).abs() < SAME_LINE);
            let at_round_values = |found: &[FoundLine], bend: f64| {
                let mut lines = spacing::at_round_values(found, &calibration.scales, axis, bend);
                lines.retain(|line| is_new(line.place));
                lines
            };
            let found = self.grid_lines(calibration, &square, axis, 6.0 + slight_bend);
            let inner: Vec<FoundLine> = found.iter().filter(|line| is_new(line.place)).cloned().collect();
            let round = || at_round_values(&found, bend);
            let grid = match spacing::at_even_steps(&inner, &calibration.scales, axis, bend) {
                Some(even) if even.len() >= spacing::MANY_LINES => even,
                // A few lines were most likely ruled for this chart.
                Some(even) => std::cmp::max_by_key(even, round(), Vec::len),
                None => round(),
            };
            if !grid.is_empty() {
                return grid;
            }
            let ticks_on = |edge: &MeasuredLine| {
                let on_side = |side: f64| at_round_values(&self.ticks(calibration, edge, side), slight_bend);
                [1.0, -1.0].map(on_side).into_iter().max_by_key(Vec::len)
            };
            edges.iter().filter(|edge| edge.axis != axis && edge.is_long()).filter_map(ticks_on).flatten().collect()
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
