//! The description of a scanned sheet, complete but for its pixels.

use std::path::{Component, Path, PathBuf};

use super::description::FORMAT;
use super::image_file::Counting;
use crate::compare::curve::TrueCurve;
use crate::draw::Scale;
use crate::error::Result;
use crate::grid::Assignments;
use crate::numeric::digits::shortest;
use crate::sheet::chart::Chart;
use crate::sheet::select;

/// The keys to fill in for a chart that is none of our sheets.
const OWN_CHART: &str = r#"
# Say what the chart shows. docs/scans.md lists the keys.
function = ""
x = ""
# curves = { phi_k = "20:70:5" }
# fixed = { mu = 1 }
# y_scale = "log"
# x_range = "0:1"
# y_range = "0:10"
# other_curves = true
"#;

pub(crate) struct Template {
    /// The text of the description, without its points.
    pub(super) head: String,
    /// For each axis, whether its scale is logarithmic.
    pub(super) is_log: [bool; 2],
    /// The values at the frame's corners, from the lower left to the upper right. They are empty if they are not known.
    pub(super) corners: [[String; 2]; 4],
}

impl Template {
    /// The template of `sheet` with `changes`, for a file in `folder`, from which its paths lead.
    pub(crate) fn new(
        sheet: Option<&str>,
        changes: &Assignments,
        image: Option<&Path>,
        page: Option<usize>,
        folder: &Path,
    ) -> Result<Self> {
        let path = |path: &Path| quoted(&seen_from(folder, path).to_string_lossy());
        let mut head = format!("format = {FORMAT}\nimage = {}\n", image.map_or_else(|| quoted("scan.png"), path));
        head.extend(page.map(|page| format!("page = {page}\n")));
        if image.map(Counting::for_template) == Some(Counting::AsShown) {
            head += "counting = \"shown\"\n";
        }
        let Some(sheet) = sheet else {
            return Ok(Self { head: head + OWN_CHART, is_log: [false; 2], corners: Default::default() });
        };
        let original = select::one(sheet)?;
        let chart = Chart::of(&if changes.is_empty() { original } else { original.variant(changes)? })?;
        let file = Some(Path::new(sheet)).filter(|file| file.is_file());
        head += &format!("sheet = {}\n{}", file.map_or_else(|| quoted(sheet), path), keys_of(&chart, changes));
        let (x, y) = (chart.x, chart.y);
        let corners = [[x.low, y.low], [x.high, y.low], [x.low, y.high], [x.high, y.high]];
        Ok(Self {
            head,
            is_log: [x, y].map(|axis| axis.scale == Scale::Log),
            corners: corners.map(|corner| corner.map(shortest)),
        })
    }

    pub(crate) fn to_toml(&self) -> String {
        let mut text = self.head.clone();
        text +=
            "\n# With all pixels blank, the frame is found. Otherwise fill in each as [from the left, from the top].\n";
        for (name, value) in ["lower left", "lower right", "upper left", "upper right"].iter().zip(&self.corners) {
            let value = if value[0].is_empty() { String::new() } else { value.join(", ") };
            text += &format!("\n[[point]] # the frame's {name} corner\npixel = []\nvalue = [{value}]\n");
        }
        text
    }
}

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

/// What `chart` shows, as comments unless it has `changes`.
fn keys_of(chart: &Chart, changes: &Assignments) -> String {
    let mut keys = vec![format!("x = {}", quoted(&chart.x_parameter().name))];
    let curves = chart.curves_index.map(|index| &chart.settings[index]);
    keys.extend(curves.map(|setting| format!("curves = {{ {} = {} }}", setting.name, quoted(&setting.text))));
    keys.extend(
        TrueCurve::shared_on(chart).into_iter().map(|(name, value)| format!("fixed.{name} = {}", shortest(value))),
    );
    let definition = |(name, text): (&str, Option<&str>)| Some(format!("fixed.{name} = {}", quoted(text?)));
    keys.extend(changes.scope.definitions().filter_map(definition));
    for (name, axis) in [("x", chart.x), ("y", chart.y)] {
        keys.push(format!("{name}_range = \"{}:{}\"", shortest(axis.low), shortest(axis.high)));
        keys.push(format!("{name}_scale = \"{}\"", if axis.scale == Scale::Log { "log" } else { "linear" }));
    }
    let (remark, prefix) = if changes.is_empty() { ("uncomment and edit", "# ") } else { ("these hold", "") };
    let lines: String = keys.iter().map(|key| format!("{prefix}{key}\n")).collect();
    format!("\n# Where the original departs from the sheet, {remark}:\n{lines}")
}

/// The way to `path` from `folder`.
fn seen_from(folder: &Path, path: &Path) -> PathBuf {
    let is_plainly_below = folder.components().all(|part| matches!(part, Component::Normal(_)));
    match path.strip_prefix(folder) {
        Ok(below) => below.to_owned(),
        Err(_) if is_plainly_below => folder.iter().map(|_| "..").collect::<PathBuf>().join(path),
        Err(_) => std::path::absolute(path).unwrap_or_else(|_| path.to_owned()),
    }
}
