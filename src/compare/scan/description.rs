//! The TOML file that says what a scan shows and where, as docs/scans.md describes it.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use kurbo::Point;
use serde::Deserialize;

use super::Source;
use crate::compare::curve::{Fixed, TrueCurve};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::files;
use crate::formula::{Caption, Formula, Scope, check_names, check_scope};
use crate::grid::{Assignments, Setting};
use crate::limits::Limit;
use crate::numeric::extent;
use crate::sheet::chart::Chart;
use crate::sheet::{Given, select};

/// The version of the file format. Every later release must read files of this one.
pub(super) const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    #[serde(rename = "format")]
    _format: Option<u32>,
    image: PathBuf,
    page: Option<usize>,
    dpi: Option<f64>,
    sheet: Option<String>,
    function: Option<String>,
    x: Option<String>,
    curves: Option<IndexMap<String, Given>>,
    /// Single values, and definitions.
    #[serde(default)]
    fixed: IndexMap<String, Given>,
    #[serde(default)]
    names: IndexMap<String, Caption>,
    x_scale: Option<Scale>,
    y_scale: Option<Scale>,
    x_range: Option<Given>,
    y_range: Option<Given>,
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
    pub(super) source: Source,
    pub(super) x_name: String,
    /// Along x and y.
    pub(super) axes: [Axis; 2],
    /// For each axis, whether it is only as long as the points reach.
    pub(super) is_guessed: [bool; 2],
    pub(super) curves: Vec<TrueCurve>,
    pub(super) clicks: Vec<Click>,
    /// A remark on the encoding of its file.
    pub(super) note: Option<String>,
    text: String,
}

impl Description {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let files::Decoded { text, note } = files::read_text(path)?;
        files::check_format(&text, FORMAT)?;
        let written: Written = files::parse_toml(&text)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let chart =
            written.sheet.as_deref().map(|name| chart_of(name, folder)).transpose().map_err(at(&text, "sheet"))?;
        let chart = chart.as_ref();

        let x_name = written.x.as_deref().or(chart.map(|chart| chart.x_parameter().name.as_str()));
        let x_name = x_name.ok_or_else(|| missing("x", "name the parameter along the x axis"))?;
        let curves = written.curves(chart, x_name, &text)?;
        let clicks = written.clicks(x_name, &text)?;

        let axis = |index: usize, name: &str, range: &Option<Given>, scale: Option<Scale>| {
            let key = ["x_range", "y_range"][index];
            let of_chart = chart.filter(|chart| index == 1 || chart.x_parameter().name == x_name);
            let of_chart = of_chart.map(|chart| [chart.x, chart.y][index]);
            let scale = scale.or(of_chart.map(|axis| axis.scale)).unwrap_or_default();
            let (low, high) = extent(clicks.iter().map(|click| click.value[index]));
            let of_points = Axis::new(low, high, scale).map_err(|error| {
                at(&text, "point")(error.about(format!("the points' {} values", ["x", "y"][index])))
            })?;
            let ends = match (range, of_chart) {
                (Some(range), _) => Setting::new(name, &range.text()).map_err(at(&text, key))?.extent(),
                (None, Some(axis)) if axis.contains(low) && axis.contains(high) => (axis.low, axis.high),
                _ => return Ok((of_points, true)),
            };
            Ok::<_, Error>((Axis::new(ends.0, ends.1, scale).map_err(at(&text, key))?, false))
        };
        let x = axis(0, x_name, &written.x_range, written.x_scale)?;
        let y = axis(1, "y_range", &written.y_range, written.y_scale)?;
        let source = Source { path: folder.join(&written.image), page: written.page, dpi: written.dpi };
        Ok(Self {
            source,
            x_name: x_name.to_owned(),
            axes: [x.0, y.0],
            is_guessed: [x.1, y.1],
            curves,
            clicks,
            note,
            text,
        })
    }

    /// Gives an error the line of a dotted `key`.
    pub(super) fn at<'a>(&'a self, key: &'a str) -> impl Fn(Error) -> Error + 'a {
        at(&self.text, key)
    }
}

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

impl Written {
    /// What the file says replaces what its sheet says.
    fn curves(&self, chart: Option<&Chart>, x_name: &str, text: &str) -> Result<Vec<TrueCurve>> {
        let mut fixed = Assignments::default();
        for (name, given) in &self.fixed {
            fixed = fixed.with(name, &given.text(), Setting::one_value).map_err(at(text, &format!("fixed.{name}")))?;
        }
        let formulas = self.formulas(chart, x_name, &fixed, text)?;
        let own: Vec<Fixed> = match self.curves.as_ref().map(|curves| curves.iter().collect::<Vec<_>>()).as_deref() {
            Some(&[(name, given)]) => {
                let listed = || {
                    check_names(&formulas, &[name])?;
                    let setting = Setting::new(name, &given.text())?;
                    Limit::Curves.check(setting.values()?.len() as u64)?;
                    Ok(setting.values()?.iter().map(|value| (name.clone(), value)).collect())
                };
                listed().map_err(at(text, "curves"))?
            }
            Some([_, _, ..]) => {
                let error = Error::input("only one parameter can make the curves");
                return Err(at(text, "curves")(error.remedy("move the others to `fixed`")));
            }
            _ => match chart.and_then(|chart| Some((chart, &chart.curves_parameter()?.name))) {
                Some((chart, name)) => chart.curve_values().into_iter().map(|value| (name.clone(), value)).collect(),
                None => Vec::new(),
            },
        };
        let mut shared = chart.map(TrueCurve::shared_on).unwrap_or_default();
        shared.retain(|(name, _)| !self.fixed.contains_key(name) && own.iter().all(|(other, _)| other != name));
        for setting in &fixed.settings {
            check_names(&formulas, &[&setting.name]).map_err(at(text, &format!("fixed.{}", setting.name)))?;
            shared.push((setting.name.clone(), setting.extent().0));
        }
        let own: Vec<Option<Fixed>> = if own.is_empty() { vec![None] } else { own.into_iter().map(Some).collect() };
        let curves = formulas
            .iter()
            .flat_map(|formula| own.iter().map(|own| TrueCurve::new(formula, x_name, &shared, own.clone())));
        curves.collect::<Result<_>>().map_err(at(text, "function"))
    }

    /// The formulas, with the sheet's names and the file's own.
    fn formulas(&self, chart: Option<&Chart>, x_name: &str, fixed: &Assignments, text: &str) -> Result<Vec<Formula>> {
        let of_chart = chart.map(|chart| chart.evaluator.formulas()).unwrap_or_default();
        let of_curves = self.curves.iter().flat_map(IndexMap::keys).map(String::as_str);
        let given: Vec<&str> = of_curves.chain(Setting::names(&fixed.settings)).chain([x_name]).collect();
        // The file's x and curves take the place of the sheet's.
        let replaced =
            [chart.map(Chart::x_parameter), chart.and_then(Chart::curves_parameter).filter(|_| self.curves.is_some())];
        let gone = replaced.into_iter().flatten().map(|parameter| parameter.name.as_str()).chain(given.iter().copied());
        let own =
            self.names.iter().fold(fixed.scope.clone(), |scope, (name, caption)| scope.caption(name, caption.clone()));
        let scope = gone.fold(Scope::of(of_chart), Scope::without).overridden_by(&own).with_variables(given);
        let formulas = match (&self.function, chart) {
            (Some(function), _) => vec![scope.formula(function).map_err(at(text, "function"))?],
            (None, Some(_)) => of_chart.iter().map(|formula| formula.in_scope(&scope)).collect(),
            (None, None) => return Err(missing("function", "name what the chart shows")),
        };
        check_names(&formulas, &[x_name]).map_err(at(text, "x"))?;
        let at_name = |name: &str, is_caption: bool, error: Error| {
            at(text, &format!("{}.{name}", if is_caption { "names" } else { "fixed" }))(error)
        };
        check_scope(&own, &formulas, at_name).map(|()| formulas)
    }

    fn clicks(&self, x_name: &str, text: &str) -> Result<Vec<Click>> {
        if self.point.len() < 3 {
            let error = Error::input(format!("{} points cannot place the chart", self.point.len()));
            return Err(at(text, "point")(error.remedy("give three or more [[point]], best the frame's four corners")));
        }
        let click = |point: &WrittenPoint| match (&point.pixel[..], &point.value[..]) {
            (&[across, down], [x, y]) if across.is_finite() && down.is_finite() => {
                Ok(Click { pixel: Point::new(across, down), value: [x.number(x_name)?, y.number("y")?] })
            }
            ([], _) => Err(Error::input("a point's pixel is not filled in yet")
                .remedy("read its position in an image viewer, and write it as [from the left, from the top]")),
            _ => Err(Error::input("a point's `pixel` and `value` take two numbers each")
                .remedy("write each as [x, y], with decimal points")),
        };
        let numbered = self.point.iter().enumerate();
        numbered.map(|(index, point)| click(point).map_err(at(text, &format!("point.{index}.pixel")))).collect()
    }
}
