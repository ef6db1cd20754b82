//! The description of a scanned sheet, complete but for its pixels.

use std::path::{Component, Path, PathBuf};

use super::description::FORMAT;
use crate::draw::Scale;
use crate::error::Result;
use crate::numeric::digits::shortest;
use crate::sheet::chart::Chart;
use crate::sheet::select;

/// For a file in `folder`, from which its paths lead.
pub(crate) fn template(sheet: &str, image: Option<&Path>, page: Option<usize>, folder: &Path) -> Result<String> {
    let chart = Chart::of(&select::one(sheet)?)?;
    let quoted = |text: &str| toml::Value::from(text).to_string();
    let path = |path: &Path| quoted(&seen_from(folder, path).to_string_lossy());
    let mut text = format!("format = {FORMAT}\nimage = {}\n", image.map_or_else(|| quoted("scan.png"), path));
    text.extend(page.map(|page| format!("page = {page}\n")));
    let file = Some(Path::new(sheet)).filter(|file| file.is_file());
    text += &format!("sheet = {}\n", file.map_or_else(|| quoted(sheet), path));

    text += "\n# Where the original departs from the sheet, uncomment and edit:\n";
    text += &format!("# x = {}\n", quoted(chart.x_parameter().name));
    if let Some(setting) = chart.curves_index.map(|index| &chart.settings[index]) {
        text += &format!("# curves = {{ {} = {} }}\n", setting.name, quoted(&setting.text));
    }
    for (name, axis) in [("x", chart.x), ("y", chart.y)] {
        text += &format!("# {name}_range = \"{}:{}\"\n", shortest(axis.low), shortest(axis.high));
        text += &format!("# {name}_scale = \"{}\"\n", if axis.scale == Scale::Log { "log" } else { "linear" });
    }
    text += "\n# Fill in each pixel as [from the left, from the top].\n";
    for (row, y) in [("lower", chart.y.low), ("upper", chart.y.high)] {
        for (column, x) in [("left", chart.x.low), ("right", chart.x.high)] {
            text += &format!("\n[[point]] # the frame's {row} {column} corner\n");
            text += &format!("pixel = []\nvalue = [{}, {}]\n", shortest(x), shortest(y));
        }
    }
    Ok(text)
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
