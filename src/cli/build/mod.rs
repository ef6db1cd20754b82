//! `tafeln build`.

mod folder;

use std::path::{Path, PathBuf};

use self::folder::{Build, Built};
use super::sheet_options::{self, PageOptions};
use super::{Common, arguments, console};
use crate::catalogue::distinct;
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::output::Job;
use crate::sheet::{Format, Sheet, select};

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

pub(super) fn run(args: &Args, common: &Common) -> Result<()> {
    let (sheets, formats) = (&sheets(args, common)?, &distinct(args.format.iter().copied()));
    let build = Build { sheets, formats, style: args.page.style(common), language: common.lang.unwrap_or_default() };
    let mut output = common.output();
    let built = build.fill(output.folder_for(&args.out, Job::Gallery)?)?;
    console::commit(output)?;
    report(&build, &built, &args.out);
    Ok(())
}

fn report(build: &Build, built: &Built, folder: &Path) {
    for (sheet, rendered) in build.sheets.iter().zip(&built.rendered) {
        sheet_options::report(&sheet.name, rendered);
    }
    built.notes.iter().for_each(console::note);
    let shown = |file: &str| folder.join(file).display().to_string();
    let mut written = vec![format!("{} sheets", build.sheets.len())];
    if let ([sheet], [rendered]) = (build.sheets, &built.rendered[..]) {
        rendered.accuracy.iter().for_each(|error| console::remark(&error.line));
        written = build.formats.iter().map(|format| shown(&format.file_name(&sheet.name, 0))).collect();
    }
    written.extend(built.extras.iter().copied().map(shown));
    console::remark(format_args!("wrote {}", written.join(", ")));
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
    let booklet = common.booklet()?;
    for sheet in &mut sheets {
        if is_changed {
            *sheet = sheet.variant(&changes)?;
        }
        if !marks.is_empty() {
            *sheet = sheet.clone().marked(&marks)?;
        }
        if let Some(path) = &args.points {
            *sheet = sheet_options::with_points(sheet.clone(), path)?;
        }
        let settings = sheet.settings.iter().filter(|_| !is_changed);
        settings.filter_map(|setting| setting.decimal_comma_note()).for_each(console::note);
        args.page.apply(sheet, common, &booklet);
        sheet.needs_pages = args.format.iter().any(|format| format.shows_pages());
    }
    distinct(sheets.iter().filter_map(|sheet| sheet.encoding_note.as_ref())).into_iter().for_each(console::note);
    let sheets = sheets.iter().map(Sheet::series).collect::<Result<Vec<_>>>()?.concat();
    Limit::Sheets.check(sheets.len() as u64).map(|()| sheets)
}
