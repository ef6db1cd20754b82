//! A scanned chart against the true curves. docs/scans.md tells the method.
//!
//! A scan goes through [`image_file`], [`placing`] and [`tracing`], which know nothing of the true curves, and then
//! through [`matching`] and [`verdict`]. These words hold throughout:
//!
//! - A *pixel* is one of the scan. A *dot* is the unit of the flattened chart, about 0.12 mm on A4.
//! - An *axis* is an index: 0 for x and 1 for y. A *place* is a coordinate on one axis, in dots.
//! - A *stroke* is a drawn line, with its dashes. A *run* is a range of its points, and a *stray* is a run that no
//!   curve has.
//! - A *course* is where a true curve runs, as *stations* at even distances.
//!
//! A threshold whose comment does not derive it was found by trial.

mod cause;
mod click_page;
mod description;
pub(super) mod image_file;
mod matching;
mod migration;
mod nearby;
mod overlay;
pub(super) mod picture;
mod placing;
pub(super) mod raster;
mod report;
mod ridge;
mod template;
mod tracing;
mod verdict;

use std::path::Path;

use kurbo::Point;
use rayon::prelude::*;

use cause::CauseSearch;
pub(crate) use click_page::click_page;
use description::{DescribedCurve, Description};
pub(crate) use image_file::{Counting, ImageSource, is_picture};
use matching::{Course, Matching};
use placing::{PlacedChart, place};
pub(crate) use template::Template;
use tracing::Drawing;
use verdict::{Judge, Judgement};

use super::curve::TrueCurve;
use super::{CHART_TOLERANCE, Tally, Tolerance, Verdict};
use crate::error::{Error, Result};

pub(crate) struct ScanComparison {
    pub(crate) tally: Tally,
    pub(crate) notes: Vec<String>,
    x_name: String,
    /// The tolerance is in per cent of the axis height.
    tolerance: f64,
    placed: PlacedChart,
    curves: Vec<TracedCurve>,
    /// The long strokes that belong to no curve, unless the description says that there are such. Each has rising x.
    unlisted: Vec<Vec<Point>>,
    /// What explains all the differences.
    cause: Option<String>,
}

struct TracedCurve {
    curve: TrueCurve,
    name: String,
    course: Course,
    /// For each station, whether a stroke was seen.
    is_seen: Vec<bool>,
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
        let scan = migration::scan_of(description)?;
        let placed = place(description, &scan.grey)?;
        let drawing = Drawing::trace(&placed);
        let judge = Judge { placed: &placed, drawing: &drawing, tolerance, has_others: description.has_other_curves };
        let (curves, unlisted) = compare(&judge, &description.curves)?;
        let verdicts = || curves.iter().map(|curve| curve.judgement.verdict);
        if verdicts().collect::<Tally>().is_all_outside() {
            let error = Error::input("no curve runs inside the frame, so there is nothing to compare");
            return Err(error.remedy("check the function, its parameters and the values of the points"));
        }
        let fits = |others: &[DescribedCurve]| {
            compare(&judge, others).is_ok_and(|(curves, _)| {
                let agreeing = curves.iter().filter(|curve| curve.judgement.verdict == Verdict::Agrees).count();
                2 * agreeing >= curves.len() && !curves.iter().any(|curve| curve.judgement.is_failure())
            })
        };
        let judgements: Vec<&Judgement> = curves.iter().map(|curve| &curve.judgement).collect();
        let notes = description.note.iter().chain(&placed.notes).chain(&scan.notes).cloned();
        let notes = notes.chain(judge.resolution_note(&judgements)).collect();
        let x_name = description.x_name.clone();
        let search = CauseSearch {
            judge: &judge,
            x_name: &x_name,
            curves: &description.curves,
            judgements,
            unlisted: &unlisted,
        };
        Ok(Self {
            tally: verdicts().chain(unlisted.iter().map(|_| Verdict::Unlisted)).collect(),
            cause: search.cause(&fits),
            notes,
            x_name,
            tolerance,
            placed,
            curves,
            unlisted,
        })
    }
}

/// Judges each of the `described` curves, and gives the strokes that are left to be reported.
fn compare(judge: &Judge, described: &[DescribedCurve]) -> Result<(Vec<TracedCurve>, Vec<Vec<Point>>)> {
    let courses = described.par_iter().map(|curve| Course::new(curve, judge.placed)).collect::<Vec<_>>();
    let courses = courses.into_iter().collect::<Result<Vec<_>>>()?;
    let matching = Matching::new(judge.placed, judge.drawing, &courses, judge.has_others)?;
    let curves = described.par_iter().zip(courses).zip(&matching.curves).map(|((one, course), drawn)| TracedCurve {
        name: one.name(described),
        curve: one.curve.clone(),
        judgement: judge.judge(&one.curve, &course, drawn),
        is_seen: drawn.sightings.iter().map(Option::is_some).collect(),
        course,
    });
    let unlisted = matching.unlisted.into_iter().filter(|_| !judge.has_others).map(|run| {
        let mut dots: Vec<Point> = judge.drawing.points[run].iter().map(|point| point.dot).collect();
        if dots[0].x > dots[dots.len() - 1].x {
            dots.reverse();
        }
        dots
    });
    Ok((curves.collect(), unlisted.collect()))
}
