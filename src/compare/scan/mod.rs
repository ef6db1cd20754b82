//! A scanned chart against the true curves. docs/scans.md tells the method.

mod calibration;
mod course;
mod description;
mod ink;
mod overlay;
mod owners;
mod path;
#[cfg(feature = "scanned-pdf")]
mod pdf_page;
mod perspective;
mod picture;
mod plane;
mod report;
mod ridge;
mod source;
mod strip;
mod stroke;
mod template;
mod tracing;

use std::path::{Path, PathBuf};

use calibration::{Calibration, MOST_DOTS};
use course::Course;
use description::Description;
use picture::Picture;
pub(crate) use source::{Source, is_picture};
use stroke::{Sighting, Stroke};
pub(crate) use template::{is_blank_template, template};

use super::curve::TrueCurve;
use super::{CHART_TOLERANCE, Tally, Tolerance, Verdict};
use crate::error::{Error, Result};
use crate::numeric::digits::shortest;

/// With fewer stations inside the frame, a curve is too short to seek.
const FEWEST_STATIONS: usize = 12;

pub(crate) struct ScanComparison {
    pub(crate) image_path: PathBuf,
    pub(crate) tally: Tally,
    pub(crate) notes: Vec<String>,
    x_name: String,
    /// In per cent of the axis height.
    tolerance: f64,
    picture: Picture,
    calibration: Calibration,
    /// The root-mean-square distance of the user's points from their values, in pixels.
    click_residual: f64,
    curves: Vec<Traced>,
}

struct Traced {
    curve: TrueCurve,
    name: String,
    course: Course,
    stroke: Stroke,
    /// Where a curve that was found lies farthest off.
    worst: Option<Sighting>,
    verdict: Verdict,
}

impl ScanComparison {
    /// Compares the scan that the file at `path` describes.
    pub(crate) fn new(path: &Path, tolerance: Option<Tolerance>) -> Result<Self> {
        let tolerance = tolerance.map_or(CHART_TOLERANCE, Tolerance::size);
        Description::read(path)
            .and_then(|description| Self::of(&description, tolerance))
            .map_err(|error| error.in_file(path))
    }

    fn of(description: &Description, tolerance: f64) -> Result<Self> {
        let (picture, calibration) = place(description)?;
        let courses =
            description.curves.iter().map(|curve| Course::new(curve, &calibration)).collect::<Result<Vec<_>>>()?;
        if courses.iter().all(|course| course.stations.len() < FEWEST_STATIONS) {
            let error = Error::input("no curve runs inside the frame, so there is nothing to compare");
            return Err(error.remedy("check the function, its parameters and the values of the points"));
        }
        let strokes = tracing::trace(&picture, &calibration, &courses);
        let traced = |((curve, course), stroke): ((&TrueCurve, Course), Stroke)| {
            let worst = stroke.worst();
            let verdict = match worst.map_or(0.0, |worst| 100.0 * worst.deviation.abs() / calibration.dots[1]) {
                _ if course.stations.len() < FEWEST_STATIONS => Verdict::Outside,
                _ if stroke.found < tracing::LEAST_FOUND => Verdict::NotFound,
                deviation => Verdict::of(deviation <= tolerance),
            };
            let worst = worst.filter(|_| matches!(verdict, Verdict::Agrees | Verdict::Differs));
            Traced {
                name: curve.name_among(description.curves.iter()),
                curve: curve.clone(),
                course,
                stroke,
                worst,
                verdict,
            }
        };
        let curves: Vec<Traced> = description.curves.iter().zip(courses).zip(strokes).map(traced).collect();
        Ok(Self {
            image_path: description.source.path.clone(),
            tally: curves.iter().map(|curve| curve.verdict).collect(),
            notes: doubts(description, &calibration),
            x_name: description.x_name.clone(),
            tolerance,
            click_residual: super::statistics::root_mean_square(
                description.clicks.iter().map(|click| calibration.misfit(click)),
            ),
            picture,
            calibration,
            curves,
        })
    }

    /// `dots` in per cent of the axis height.
    fn per_cent(&self, dots: f64) -> f64 {
        100.0 * dots / self.calibration.dots[1]
    }
}

/// Reads the image and finds the chart in it.
fn place(description: &Description) -> Result<(Picture, Calibration)> {
    let clicks = &description.clicks;
    let rough = Calibration::from_clicks(description.axes, clicks).map_err(description.at("point"))?;
    let image = description.source.grey()?;
    let size = kurbo::Rect::new(0.0, 0.0, image.width().into(), image.height().into()).inflate(3.0, 3.0);
    if let Some(index) = clicks.iter().position(|click| !size.contains(click.pixel)) {
        let error =
            Error::input(format!("the point lies outside the image of {} by {} pixels", image.width(), image.height()));
        return Err(description.at(&format!("point.{index}.pixel"))(
            error.remedy("count pixels from its upper left corner"),
        ));
    }
    let [width, height] = rough.perspective.lengths();
    let picture = Picture::new(&image, width.max(height), MOST_DOTS);
    let fine = rough.refined(&picture, clicks);
    let axes = [0, 1]
        .map(|index| if description.is_guessed[index] { fine.whole_axis(&picture, index) } else { fine.axes[index] });
    let whole =
        Some(axes).filter(|axes| *axes != fine.axes).and_then(|axes| Calibration::from_clicks(axes, clicks).ok());
    let keeps_to_clicks =
        |whole: &Calibration| clicks.iter().all(|click| whole.misfit(click) < fine.misfit(click) + 3.0);
    let calibration = whole.map(|whole| whole.refined(&picture, clicks)).filter(keeps_to_clicks).unwrap_or(fine);
    Ok((picture, calibration))
}

/// What the user should check before trusting the verdicts.
fn doubts(description: &Description, calibration: &Calibration) -> Vec<String> {
    let mut notes: Vec<String> = description.note.iter().cloned().collect();
    for ((name, given), found) in ["x", "y"].into_iter().zip(description.axes).zip(calibration.axes) {
        if given != found {
            let range = format!("{}:{}", shortest(found.low), shortest(found.high));
            notes.push(format!(
                "the grid runs on beyond the points, so {name} is taken as {range}; `{name}_range` overrides that"
            ));
        }
    }
    if calibration.lines < 3 {
        notes.push(
            "hardly a frame or grid line lies where the points put it, so the fit rests on them; check them".to_owned(),
        );
    }
    let slack = (0.003 * calibration.perspective.lengths()[1]).max(4.0);
    for (number, misfit) in (1..).zip(description.clicks.iter().map(|click| calibration.misfit(click))) {
        if misfit > slack {
            notes.push(format!("point {number} lies {misfit:.0} pixels from where the fit puts its values"));
        }
    }
    notes
}
