//! The TOML file that says what a scan shows and where, as docs/scans.md describes it.

mod curves;
mod directions;

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use kurbo::Point;
use serde::Deserialize;

pub(super) use curves::DescribedCurve;
use curves::{CurveReader, WrittenCurve};
use directions::{Direction, Directions};

use super::image_file::{Counting, ImageSource};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::files;
use crate::formula::Caption;
use crate::grid::Setting;
use crate::numeric::extent;
use crate::sheet::chart::Chart;
use crate::sheet::{Given, select};

/// The version of the file format. Every later release must read files of this one.
pub(super) const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenDescription {
    #[serde(rename = "format")]
    _format: Option<u32>,
    image: PathBuf,
    page: Option<usize>,
    dpi: Option<f64>,
    #[serde(default)]
    counting: Counting,
    chart: Option<usize>,
    sheet: Option<String>,
    function: Option<String>,
    x: Option<String>,
    curves: Option<IndexMap<String, Given>>,
    #[serde(default)]
    curve: Vec<WrittenCurve>,
    #[serde(default)]
    other_curves: bool,
    /// Single values, and definitions.
    #[serde(default)]
    fixed: IndexMap<String, Given>,
    #[serde(default)]
    names: IndexMap<String, Caption>,
    x_scale: Option<Scale>,
    y_scale: Option<Scale>,
    x_range: Option<Given>,
    y_range: Option<Given>,
    x_runs: Option<Direction>,
    y_runs: Option<Direction>,
    #[serde(default)]
    point: Vec<WrittenPoint>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenPoint {
    pixel: Vec<f64>,
    value: Vec<Given>,
}

/// A pixel, and the chart's values there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Click {
    pub(super) pixel: Point,
    pub(super) value: [f64; 2],
}

pub(super) struct Description {
    pub(super) source: ImageSource,
    pub(super) x_name: String,
    /// The x axis and the y axis.
    pub(super) axes: [Axis; 2],
    /// For each axis, whether it is only as long as the points reach.
    pub(super) is_guessed: [bool; 2],
    pub(super) curves: Vec<DescribedCurve>,
    /// Whether the chart has curves beside those.
    pub(super) has_other_curves: bool,
    /// Which of the frames on the page is meant, counted from 1.
    pub(super) frame_number: Option<usize>,
    /// Without any, the frame is to be found, and its corners are the ends of the axes.
    pub(super) clicks: Vec<Click>,
    pub(super) directions: Directions,
    /// A remark on the encoding of its file.
    pub(super) note: Option<String>,
    text: String,
}

impl Description {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let files::Decoded { text, note } = files::read_text(path)?;
        files::check_format(&text, FORMAT)?;
        let mut written: WrittenDescription = files::parse_toml(&text)?;
        if written.point.iter().all(|point| point.pixel.is_empty() && point.value.is_empty()) {
            written.point.clear();
        }
        let folder = path.parent().unwrap_or(Path::new(""));
        let chart =
            written.sheet.as_deref().map(|name| chart_of(name, folder)).transpose().map_err(at(&text, "sheet"))?;
        let chart = chart.as_ref();

        let x_name = written.x.as_deref().or(chart.map(|chart| chart.x_parameter().name.as_str()));
        let x_name = x_name.ok_or_else(|| missing("x", "name the parameter along the x axis"))?;
        let curves = CurveReader { written: &written, chart, x_name, text: &text }.curves()?;
        let (values, clicks) = written.points(x_name, &text)?;
        let directions = Directions::new(written.x_runs, written.y_runs).map_err(at(&text, "y_runs"))?;

        let axes = ScanAxisReader {
            written: &written,
            chart,
            x_name,
            values: &values,
            has_clicks: !clicks.is_empty(),
            text: &text,
        };
        let (x, is_x_guessed) = axes.read(0)?;
        let (y, is_y_guessed) = axes.read(1)?;
        let source = ImageSource {
            path: folder.join(&written.image),
            page: written.page,
            dpi: written.dpi,
            counting: written.counting,
        };
        Ok(Self {
            source,
            x_name: x_name.to_owned(),
            axes: [x, y],
            is_guessed: [is_x_guessed, is_y_guessed],
            curves,
            has_other_curves: written.other_curves,
            frame_number: written.chart,
            clicks,
            directions,
            note,
            text,
        })
    }

    /// Gives an error the line of a dotted `key`.
    pub(super) fn at<'a>(&'a self, key: &'a str) -> impl Fn(Error) -> Error + 'a {
        at(&self.text, key)
    }
}

/// Takes each axis from the file's range, or else from its sheet or its points.
struct ScanAxisReader<'a> {
    written: &'a WrittenDescription,
    chart: Option<&'a Chart>,
    x_name: &'a str,
    /// The chart's values at the points.
    values: &'a [[f64; 2]],
    has_clicks: bool,
    text: &'a str,
}

impl ScanAxisReader<'_> {
    /// The axis with this index, and whether it is only as long as the points reach.
    fn read(&self, index: usize) -> Result<(Axis, bool)> {
        let Self { written, chart, x_name, values, has_clicks, text } = *self;
        let (key, name, range, scale) = match index {
            0 => ("x_range", x_name, &written.x_range, written.x_scale),
            _ => ("y_range", "y_range", &written.y_range, written.y_scale),
        };
        let of_chart = chart.filter(|chart| index == 1 || chart.x_parameter().name == x_name);
        let of_chart = of_chart.map(|chart| [chart.x, chart.y][index]);
        let scale = scale.or(of_chart.map(|axis| axis.scale)).unwrap_or_default();
        let (low, high) = extent(values.iter().map(|value| value[index]));
        let about_points =
            |error: Error| at(text, "point")(error.about(format!("the points' {} values", ["x", "y"][index])));
        let of_points = (!values.is_empty()).then(|| Axis::new(low, high, scale)).transpose().map_err(about_points)?;
        let (low, high) = match (range, of_chart, of_points) {
            (Some(range), ..) => Setting::new(name, &range.text()).map_err(at(text, key))?.extent(),
            (None, _, Some(axis)) if !has_clicks => (axis.low, axis.high),
            (None, Some(axis), _) if values.iter().all(|value| axis.contains(value[index])) => (axis.low, axis.high),
            (None, _, Some(axis)) => return Ok((axis, true)),
            (None, _, None) => return Err(missing(key, "give the ranges of the frame, or three or more [[point]]")),
        };
        Ok((Axis::new(low, high, scale).map_err(at(text, key))?, false))
    }
}

/// Gives an error the line of a dotted `key` in `text`.
fn at<'a>(text: &'a str, key: &'a str) -> impl Fn(Error) -> Error + 'a {
    move |error| files::at_key(error, text, key)
}

fn missing(key: &str, remedy: &str) -> Error {
    Error::input(format!("the key `{key}` is missing")).remedy(format!("{remedy}, or name a `sheet`"))
}

/// A built-in chart, or one whose file lies at `name` from `folder`.
fn chart_of(name: &str, folder: &Path) -> Result<Chart> {
    let beside = folder.join(name);
    Chart::of(&select::one(&if beside.is_file() { beside.to_string_lossy() } else { name.into() })?)
}

impl WrittenDescription {
    /// The values of the points, and the points as clicks unless all their pixels are blank.
    fn points(&self, x_name: &str, text: &str) -> Result<(Vec<[f64; 2]>, Vec<Click>)> {
        if matches!(self.point.len(), 1 | 2) {
            let error = Error::input(format!("{} points cannot place the chart", self.point.len()));
            return Err(at(text, "point")(error.remedy("give three or more [[point]], best the frame's four corners")));
        }
        let is_blank = self.point.iter().all(|point| point.pixel.is_empty());
        let read = |point: &WrittenPoint| {
            let two_numbers = || {
                Error::input("a point's `pixel` and `value` take two numbers each")
                    .remedy("write each as [x, y], with decimal points")
            };
            let [x, y] = &point.value[..] else { return Err(two_numbers()) };
            let value = [x.number(x_name)?, y.number("y")?];
            match point.pixel[..] {
                [across, down] if across.is_finite() && down.is_finite() => {
                    Ok((value, Some(Click { pixel: Point::new(across, down), value })))
                }
                [] if is_blank => Ok((value, None)),
                [] => Err(Error::input("a point's pixel is not filled in yet")
                    .remedy("write it as [from the left, from the top], or take the point out")),
                _ => Err(two_numbers()),
            }
        };
        let numbered = self.point.iter().enumerate();
        let points = numbered.map(|(index, point)| read(point).map_err(at(text, &format!("point.{index}.pixel"))));
        let (values, clicks): (Vec<_>, Vec<_>) = points.collect::<Result<_>>()?;
        Ok((values, clicks.into_iter().flatten().collect()))
    }
}
