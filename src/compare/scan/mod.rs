//! A scanned chart against the true curves. docs/scans.md tells the method.
//!
//! A scan goes through [`image_file`], [`placing`], [`tracing`] and [`verdict`]. These words hold throughout:
//!
//! - A *pixel* is one of the scan. A *dot* is the unit of the flattened chart, about 0.12 mm on A4.
//! - An *axis* is an index: 0 for x and 1 for y. A *place* is a coordinate on one axis, in dots.
//! - A *course* is where a true curve runs, as *stations* at even distances. A *stroke* is the ink found along it.
//!
//! A threshold whose comment does not derive it was found by trial.

mod click_page;
mod course;
mod curves;
mod description;
mod directions;
mod image_file;
mod nearest_curves;
mod overlay;
mod path;
mod picture;
mod placing;
mod raster;
mod report;
mod ridge;
mod template;
mod tracing;
mod verdict;

use std::path::{Path, PathBuf};

pub(crate) use click_page::click_page;
use description::Description;
pub(crate) use image_file::{ImageSource, is_picture};
use placing::{PlacedChart, place};
pub(crate) use template::Template;
use tracing::Stroke;
use verdict::{Judge, Judgement};

use super::curve::TrueCurve;
use super::{CHART_TOLERANCE, Tally, Tolerance};
use crate::error::{Error, Result};

pub(crate) struct ScanComparison {
    pub(crate) image_path: PathBuf,
    pub(crate) tally: Tally,
    pub(crate) notes: Vec<String>,
    x_name: String,
    /// The tolerance is in per cent of the axis height.
    tolerance: f64,
    placed: PlacedChart,
    /// The curves come in the order of the courses in `placed`.
    curves: Vec<TracedCurve>,
}

struct TracedCurve {
    curve: TrueCurve,
    name: String,
    stroke: Stroke,
    judgement: Judgement,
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
        let placed = read_and_place(description)?;
        let judge = Judge::new(&placed, tolerance);
        let strokes = tracing::trace(&placed, &judge);
        let mut curves = Vec::new();
        for ((described, course), stroke) in description.curves.iter().zip(&placed.courses).zip(strokes) {
            curves.push(TracedCurve {
                name: described.name(&description.curves),
                curve: described.curve.clone(),
                judgement: judge.judge(course, &stroke),
                stroke,
            });
        }
        let tally: Tally = curves.iter().map(|curve| curve.judgement.verdict).collect();
        if tally.is_all_outside() {
            let error = Error::input("no curve runs inside the frame, so there is nothing to compare");
            return Err(error.remedy("check the function, its parameters and the values of the points"));
        }
        Ok(Self {
            image_path: description.source.path.clone(),
            notes: description.note.iter().chain(&placed.notes).cloned().collect(),
            x_name: description.x_name.clone(),
            tally,
            tolerance,
            placed,
            curves,
        })
    }
}

fn read_and_place(description: &Description) -> Result<PlacedChart> {
    let scan = description.source.read()?;
    let mut placed = place(description, &scan.grey);
    // Descriptions that were stored for a PDF in strips count its pixels at another resolution.
    let has_lines = |placed: &Result<PlacedChart>| placed.as_ref().is_ok_and(|placed| placed.fit.lines >= 2);
    if let Some(dpi) = scan.earlier_dpi.filter(|_| !has_lines(&placed)) {
        let again = place(description, &ImageSource { dpi: Some(dpi), ..description.source.clone() }.read()?.grey);
        if has_lines(&again) {
            placed = again.map(|mut placed| {
                placed.notes.push(format!("the points fit the page at {dpi:.0} dpi; add `dpi = {dpi:.0}` to say so"));
                placed
            });
        }
    }
    let mut placed = placed?;
    placed.notes.extend(scan.note);
    Ok(placed)
}
