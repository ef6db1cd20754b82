//! The description of a scanned sheet, complete but for its pixels.

use std::path::{Component, Path, PathBuf};

use super::description::FORMAT;
use crate::compare::curve::TrueCurve;
use crate::draw::Scale;
use crate::error::Result;
use crate::grid::Assignments;
use crate::numeric::digits::shortest;
use crate::sheet::chart::Chart;
use crate::sheet::select;

const BLANK_PIXEL: &str = "pixel = []";

/// Whether `text` is a template in which no pixel has been entered.
pub(crate) fn is_blank_template(text: &str) -> bool {
    text.matches(BLANK_PIXEL).count() == 4
}

/// Of `sheet` with `changes`, for a file in `folder`, from which its paths lead.
pub(crate) fn template(
    sheet: &str,
    changes: &Assignments,
    image: Option<&Path>,
    page: Option<usize>,
    folder: &Path,
) -> Result<String> {
    let original = select::one(sheet)?;
    let chart = Chart::of(&if changes.is_empty() { original } else { original.variant(changes)? })?;
    let quoted = |text: &str| toml::Value::from(text).to_string();
    let path = |path: &Path| quoted(&seen_from(folder, path).to_string_lossy());
    let mut text = format!("format = {FORMAT}\nimage = {}\n", image.map_or_else(|| quoted("scan.png"), path));
    text.extend(page.map(|page| format!("page = {page}\n")));
    let file = Some(Path::new(sheet)).filter(|file| file.is_file());
    text += &format!("sheet = {}\n", file.map_or_else(|| quoted(sheet), path));

    let mut keys = vec![format!("x = {}", quoted(&chart.x_parameter().name))];
    let curves = chart.curves_index.map(|index| &chart.settings[index]);
    keys.extend(curves.map(|setting| format!("curves = {{ {} = {} }}", setting.name, quoted(&setting.text))));
    keys.extend(
        TrueCurve::shared_on(&chart).into_iter().map(|(name, value)| format!("fixed.{name} = {}", shortest(value))),
    );
    let definition = |(name, text): (&str, Option<&str>)| Some(format!("fixed.{name} = {}", quoted(text?)));
    keys.extend(changes.scope.definitions().filter_map(definition));
    for (name, axis) in [("x", chart.x), ("y", chart.y)] {
        keys.push(format!("{name}_range = \"{}:{}\"", shortest(axis.low), shortest(axis.high)));
        keys.push(format!("{name}_scale = \"{}\"", if axis.scale == Scale::Log { "log" } else { "linear" }));
    }
    let (remark, prefix) = if changes.is_empty() { ("uncomment and edit", "# ") } else { ("these hold", "") };
    text += &format!("\n# Where the original departs from the sheet, {remark}:\n");
    text.extend(keys.iter().map(|key| format!("{prefix}{key}\n")));
    text += "\n# Fill in each pixel as [from the left, from the top].\n";
    for (row, y) in [("lower", chart.y.low), ("upper", chart.y.high)] {
        for (column, x) in [("left", chart.x.low), ("right", chart.x.high)] {
            text += &format!("\n[[point]] # the frame's {row} {column} corner\n");
            text += &format!("{BLANK_PIXEL}\nvalue = [{}, {}]\n", shortest(x), shortest(y));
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
