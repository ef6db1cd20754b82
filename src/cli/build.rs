//! `tafeln build`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::console::{self, Progress};
use super::sheet_options::{self, PageOptions};
use super::{Common, Outcome, arguments};
use crate::catalogue::distinct;
use crate::error::{Error, Result};
use crate::files::{self, Staged};
use crate::limits::Limit;
use crate::parallel;
use crate::sheet::{Format, Kind, Rendered, Sheet, atlas, gallery, select, viewer};

/// Write sheets: the built-in atlas, a part of it, or definitions of your own
///
/// With NAME=VALUES a sheet is rebuilt for other values, under a name of its own. Open index.html in the folder to
/// search the sheets and to read values off the charts.
#[derive(clap::Args)]
#[command(after_help = "Angles are in degrees.

Examples:
  tafeln build
  tafeln build kettner --format pdf --lang de --out print
  tafeln build kettner/tafel-09 phi_k=35")]
pub(super) struct Args {
    /// Built-in sheets or families, TOML files or folders [default: the whole atlas]; and changed parameters
    #[arg(value_name = "SHEET|FILE|DIR|NAME=VALUES")]
    arguments: Vec<String>,
    /// The folder to write into
    #[arg(long, value_name = "DIR", default_value = "output")]
    out: PathBuf,
    /// The formats to write; pdf also gives atlas.pdf
    #[arg(long, value_enum, value_delimiter = ',', default_value = "csv,svg", ignore_case = true)]
    format: Vec<Format>,
    /// Mark a worked reading on a chart or nomogram with dashed lines; on a chart it may be repeated
    #[arg(long, value_name = "NAME=VALUE,...")]
    mark: Vec<String>,
    /// On a chart, mark and name the measurements or designs in this table (CSV, text or xlsx)
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    /// How the sheets show a name, as in 'p=p_{w};MPa;water pressure'; may be repeated
    #[arg(long, value_name = "NAME=SYMBOL;UNIT;MEANING")]
    name: Vec<String>,
    #[command(flatten)]
    page: PageOptions,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let sheets = sheets(args, common)?;
    let (formats, style) = (distinct(args.format.iter().copied()), args.page.style(common));
    let progress = Progress::new(sheets.len() * if formats.contains(&Format::Pdf) { 2 } else { 1 });
    let is_for_screen = formats.contains(&Format::Svg) || formats.contains(&Format::Png);
    let stage = |sheet: &Sheet| -> Result<(Rendered, Vec<Staged>)> {
        let mut rendered = sheet.render()?;
        let (mut staged, mut svg) = (Vec::new(), None);
        for &format in &formats {
            for (index, content) in rendered.encode(format, style)?.into_iter().enumerate() {
                staged.push(Staged::bytes(&args.out.join(format.file_name(&sheet.name, index)), &content)?);
                if format == Format::Svg && index == 0 {
                    svg = String::from_utf8(content).ok();
                }
            }
        }
        if is_for_screen && matches!(sheet.kind, Kind::Chart(_)) {
            let path = args.out.join(viewer::file_name(&sheet.name));
            if own_text(&path, viewer::is_ours).is_some() {
                staged.push(Staged::bytes(&path, viewer::html(sheet, &rendered, svg.as_deref(), true)?.as_bytes())?);
            } else {
                rendered.warnings.push(format!("{} is no page of ours and is kept", path.display()));
            }
        }
        rendered.free_written(formats.contains(&Format::Pdf));
        progress.advance(1);
        Ok((rendered, staged))
    };
    // Collecting first makes the reported error the first in order, whatever the threads do.
    let results = parallel::map(&sheets, stage);
    let (rendered, staged): (Vec<Rendered>, Vec<Vec<Staged>>) = results.into_iter().collect::<Result<_>>()?;
    let mut staged: Vec<Staged> = staged.into_iter().flatten().collect();
    let atlas_path = args.out.join(atlas::FILE_NAME);
    let is_partial = formats.contains(&Format::Pdf) && atlas_path.exists() && leaves_sheets_out(&sheets, &args.out);
    let writes_atlas = formats.contains(&Format::Pdf) && !is_partial;
    let language = common.lang.unwrap_or_default();
    if writes_atlas {
        staged.push(Staged::bytes(&atlas_path, &atlas::pdf(&sheets, &rendered, language, &|| progress.advance(1))?)?);
    }
    let new_files: HashSet<&Path> = staged.iter().map(Staged::path).collect();
    let exists = |name: &str| new_files.contains(args.out.join(name).as_path()) || args.out.join(name).is_file();
    let has_chart_page = |name: &str| {
        let path = args.out.join(name);
        new_files.contains(path.as_path()) || own_text(&path, viewer::is_ours).is_some_and(|text| !text.is_empty())
    };
    let index_path = args.out.join(gallery::FILE_NAME);
    let earlier_gallery = own_text(&index_path, gallery::is_ours);
    let may_write_index = earlier_gallery.is_some();
    if let Some(earlier_gallery) = &earlier_gallery {
        let folder = gallery::Folder { has: &exists, has_chart_page: &has_chart_page, earlier_gallery };
        let index = gallery::html(&sheets, &folder, language)?;
        staged.push(Staged::bytes(&index_path, index.as_bytes())?);
    }
    drop(progress);
    // No file takes its place before all are written, so a failed run changes nothing.
    staged.into_iter().try_for_each(Staged::commit)?;
    for (sheet, rendered) in sheets.iter().zip(&rendered) {
        sheet_options::report(&sheet.name, rendered);
    }
    if is_partial && sheets.len() > 1 {
        console::note(format_args!(
            "{} may hold other sheets and is kept; delete it to get one of these alone",
            atlas_path.display()
        ));
    }
    if !may_write_index {
        console::note(format_args!("{} is no gallery of ours and is kept", index_path.display()));
    }
    let mut written = vec![format!("{} sheets", sheets.len())];
    if let [sheet] = &sheets[..] {
        rendered[0].accuracy.iter().for_each(|(_, line)| console::remark(line));
        written = formats
            .iter()
            .map(|format| args.out.join(format.file_name(&sheet.name, 0)).display().to_string())
            .collect();
    }
    written.extend(writes_atlas.then(|| atlas_path.display().to_string()));
    written.extend(may_write_index.then(|| index_path.display().to_string()));
    console::remark(format_args!("wrote {}", written.join(", ")));
    Ok(Outcome::Done)
}

/// The text of a page that may be replaced: one that is ours, or the empty text if there is no file.
fn own_text(path: &Path, is_ours: fn(&str) -> bool) -> Option<String> {
    if path.symlink_metadata().is_err() {
        return Some(String::new());
    }
    // Reading a pipe would never end.
    let file = path.is_file().then(|| files::read_text(path).ok())??;
    Some(file.text).filter(|text| is_ours(text))
}

/// Whether an atlas of `sheets` alone would be poorer than one that lies in `folder`.
fn leaves_sheets_out(sheets: &[Sheet], folder: &Path) -> bool {
    let is_left_out = |name: &String| {
        sheets.iter().all(|sheet| sheet.name != *name) && folder.join(Format::Pdf.file_name(name, 0)).exists()
    };
    sheets.len() == 1 || select::built_in_names().iter().any(is_left_out)
}

fn sheets(args: &Args, common: &Common) -> Result<Vec<Sheet>> {
    let is_target = |argument: &&str| !argument.contains('=') || Path::new(argument).exists();
    let (targets, changes): (Vec<&str>, Vec<&str>) = args.arguments.iter().map(String::as_str).partition(is_target);
    let mut changes = arguments::assignments(&changes)?;
    changes.scope = arguments::with_captions(changes.scope, &args.name)?;
    let marks = args.mark.iter().map(|text| sheet_options::mark(text)).collect::<Result<Vec<_>>>()?;
    let is_changed = !(changes.is_empty() && marks.is_empty() && args.name.is_empty() && args.points.is_none());
    if targets.is_empty() && is_changed {
        return Err(Error::input("no sheet is named for these values")
            .remedy("name one, as in: tafeln build kettner/tafel-09 phi_k=35"));
    }
    let found = if targets.is_empty() {
        vec![select::built_in(|_| true)?]
    } else {
        targets.into_iter().map(select::all).collect::<Result<_>>()?
    };
    Limit::Sheets.check(found.iter().map(|sheets| sheets.len() as u64).sum())?;
    let mut sheets: Vec<Sheet> = Vec::new();
    for sheet in found.into_iter().flatten() {
        match sheets.iter().find(|earlier| earlier.name == sheet.name) {
            Some(earlier) if earlier.text() == sheet.text() => {}
            Some(_) => {
                return Err(sheet.at("")(
                    Error::input(format!("two sheets are named `{}`", sheet.name)).remedy("rename one file"),
                ));
            }
            None => sheets.push(sheet),
        }
    }
    for sheet in &mut sheets {
        sheet.encoding_note.iter().for_each(console::note);
        if is_changed {
            *sheet = sheet.variant(&changes)?;
        }
        if !marks.is_empty() {
            *sheet = sheet.clone().marked(&marks)?;
        }
        if let Some(path) = &args.points {
            *sheet = sheet_options::with_points(sheet.clone(), path)?;
        }
        sheet
            .settings
            .iter()
            .filter(|_| !is_changed)
            .filter_map(|setting| setting.decimal_comma_note())
            .for_each(console::note);
        args.page.apply(sheet, common);
        sheet.needs_pages = args.format.iter().any(|format| format.shows_pages());
    }
    Ok(sheets)
}
