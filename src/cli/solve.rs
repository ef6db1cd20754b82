//! `tafeln solve`.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{Common, Outcome, console, progress};
use crate::case::design::Study;
use crate::case::{Case, Drawing, Options, Report, Style, Table};
use crate::draw::{Orientation, PRINT_DPI, Page, Paper, pdf, text_warnings};
use crate::error::{Error, ErrorKind, Result};
use crate::language::Language;
use crate::limits::Limit;
use crate::output::Job;
use crate::sheet::Booklet;
use crate::table::Document;

/// Solve, compare or size a dam ring, a whole dam or a bridge arch
///
/// Exits 1 if a stress passes those that the case allows, or if sizing finds nothing that meets them.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tafeln solve examples/kettner-b.toml --steps
  tafeln solve examples/kettner-a.toml examples/kettner-b.toml examples/kettner-c.toml -o rings.pdf
  tafeln solve examples/kettner-a.toml --set thickness.crown=12:24:2
  tafeln solve examples/dam.toml --size thickness.crown=3:30 -o dam.pdf -o sized.toml")]
pub(super) struct Args {
    /// The case file (TOML); several are compared side by side
    #[arg(required = true, value_name = "CASE")]
    cases: Vec<PathBuf>,
    /// Override a key, as in thickness.crown=8 or =85cm; a list or start:stop:step gives variants; may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Find the least value of this key that meets `allowable`, within a range if one follows
    #[arg(long, value_name = "KEY[=LEAST:MOST]")]
    size: Option<String>,
    /// Add the hand calculation: each intermediate value with its Tafel and equation
    #[arg(long)]
    steps: bool,
    /// Give this table alone [default: the main ones as text, the first as CSV, all as JSON or xlsx]
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// The form of the results on standard output
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the results (.txt, .md, .csv, .json, .xlsx), the drawings (.svg, .png, .pdf), the case as solved (.toml), or a dam as a body (.stl) or a deck for CalculiX or Abaqus (.inp); may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write every table as CSV and every drawing as SVG into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Give this drawing alone [default: the first as SVG or PNG, all as PDF]
    #[arg(long, value_name = "NAME")]
    drawing: Option<String>,
    /// The size of the paper
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    paper: Paper,
    /// The way that the paper lies
    #[arg(long, value_enum, default_value_t)]
    orientation: Orientation,
    /// The resolution of PNG
    #[arg(long, value_name = "N", default_value_t = PRINT_DPI, value_parser = clap::value_parser!(u32).range(20..=2400))]
    dpi: u32,
    /// For a bridge: sum over N segments, as a hand calculation does, in place of integrating
    #[arg(long, value_name = "N")]
    segments: Option<usize>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Format {
    /// Aligned columns, rounded for reading
    #[default]
    Text,
    /// One table, with every digit
    Csv,
    /// Tables by name, with units and every digit
    Json,
    /// Markdown, rounded for reading
    #[value(alias = "md")]
    Markdown,
}

impl Format {
    pub(super) const EXTENSIONS: [(&str, Self); 4] =
        [("txt", Self::Text), ("csv", Self::Csv), ("json", Self::Json), ("md", Self::Markdown)];
}

/// What a file is to hold.
#[derive(Clone, Copy)]
enum FileContent {
    Results(Format),
    Workbook,
    Case,
    Stl,
    Deck,
    Svg,
    Png,
    Pdf,
}

impl FileContent {
    const OTHERS: [(&str, Self); 7] = [
        ("xlsx", Self::Workbook),
        ("toml", Self::Case),
        ("stl", Self::Stl),
        ("inp", Self::Deck),
        ("svg", Self::Svg),
        ("png", Self::Png),
        ("pdf", Self::Pdf),
    ];
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let results_as = Format::EXTENSIONS.map(|(extension, format)| (extension, FileContent::Results(format)));
    let kinds = [&results_as[..], &FileContent::OTHERS].concat();
    let contents = args.output.iter().map(|path| console::format_of(path, &kinds)).collect::<Result<Vec<_>>>()?;
    let report = match study(args)?.report() {
        Err(error) if error.kind() == ErrorKind::Unmet => {
            console::remark(error);
            return Ok(Outcome::Differences);
        }
        report => report?,
    };
    report.warnings.iter().for_each(|warning| console::remark(warning.get(Language::En)));
    report.notes.iter().for_each(console::note);
    console::despite_closed_pipe(write_out(&report, contents, args, common))?;
    report.excess.iter().for_each(console::remark);
    Ok(if report.exceeds_allowable() { Outcome::Differences } else { Outcome::Done })
}

fn study(args: &Args) -> Result<Study> {
    let asks_for_step = args.table.as_ref().is_some_and(|name| name.starts_with("steps"));
    let options = Options {
        segments: args.segments,
        wants_steps: args.steps || asks_for_step,
        progress: Some(progress::show_share),
    };
    let cases = args.cases.iter().map(Case::read).collect::<Result<_>>()?;
    let study = Study::new(cases, &args.set, args.size.as_deref(), options)?;
    study.notes().for_each(console::note);
    Ok(study)
}

fn write_out(report: &Report, contents: Vec<FileContent>, args: &Args, common: &Common) -> Result<()> {
    let printed = (args.output.is_empty() || args.format.is_some())
        .then(|| encode_results(report, args.format.unwrap_or_default(), args, common));
    let (beside, _) = Booklet::above(&args.cases[0])?;
    let office = &common.booklet()?.office.or(beside.office);
    let style =
        Style { office, language: common.lang.unwrap_or_default(), paper: args.paper, orientation: args.orientation };
    let drawings = chosen_drawings(report, args)?;
    let pages = draw_pages(&drawings, &contents, args.out.is_some(), style)?;
    text_warnings(&pages).iter().for_each(console::warn);

    let mut output = common.output();
    for (path, content) in args.output.iter().zip(contents) {
        let first = || pages.first().ok_or_else(|| Error::input("this case has no drawing").in_file(path));
        let dam = || report.dam.as_ref().ok_or_else(|| Error::input("only a single dam can be exported").in_file(path));
        let bytes = match content {
            FileContent::Stl => dam()?.surface().into_bytes(),
            FileContent::Deck => dam()?.solid().into_bytes(),
            FileContent::Results(format) => encode_results(report, format, args, common)?,
            FileContent::Workbook => {
                encode(report, &chosen_tables(report, args, false)?, Language::En, |all| all.xlsx())?
            }
            FileContent::Case => report.case_text(path.parent().unwrap_or(Path::new("")))?.into_bytes(),
            FileContent::Svg => first()?.svg().into_bytes(),
            FileContent::Png => first()?.png(args.dpi)?,
            FileContent::Pdf => first().and_then(|_| pdf::plain(&pages))?,
        };
        output.write_bytes(path, &bytes)?;
    }
    if let Some(path) = &args.out {
        let folder = output.folder_for(path, Job::Solve)?;
        for table in report.tables().chain(report.steps.iter().filter(|_| args.steps)) {
            folder.write(&Job::Solve, &format!("{}.csv", table.name), &table.csv(common.dialect))?;
        }
        for (drawing, page) in drawings.iter().zip(&pages) {
            folder.write(&Job::Solve, &format!("{}.svg", drawing.name), page.svg().as_bytes())?;
        }
    }
    let printed = printed.transpose()?;
    console::commit(output)?;
    printed.map_or(Ok(()), console::print)
}

/// The pages that the files will hold: all for a folder or a PDF, the first for a picture, or none.
fn draw_pages(drawings: &[&Drawing], contents: &[FileContent], fills_folder: bool, style: Style) -> Result<Vec<Page>> {
    let needs = |content: &FileContent| match content {
        FileContent::Results(_) | FileContent::Workbook | FileContent::Case | FileContent::Stl | FileContent::Deck => 0,
        FileContent::Svg | FileContent::Png => 1,
        FileContent::Pdf => drawings.len(),
    };
    let count = if fills_folder { drawings.len() } else { contents.iter().map(needs).max().unwrap_or(0) };
    Limit::Pages.check(count as u64)?;
    drawings[..count.min(drawings.len())].par_iter().map(|drawing| drawing.page(style)).collect()
}

fn chosen_drawings<'a>(report: &'a Report, args: &Args) -> Result<Vec<&'a Drawing>> {
    let Some(name) = &args.drawing else { return Ok(report.drawings.iter().collect()) };
    named("drawing", name, report.drawings.iter().collect(), |drawing| &drawing.name)
}

/// The one of `all` that has this `name`. The names differ from case to case, so the remedy lists them.
fn named<'a, T>(what: &str, name: &str, all: Vec<&'a T>, name_of: fn(&T) -> &str) -> Result<Vec<&'a T>> {
    let names: Vec<&str> = all.iter().map(|each| name_of(each)).collect();
    let unknown = || Error::unknown(what, name, []).remedy(format!("this case has: {}", names.join(", ")));
    Ok(vec![all[names.iter().position(|&own| own == name).ok_or_else(unknown)?]])
}

/// The table that is asked for, or else all. A reader gets only the main ones.
fn chosen_tables<'a>(report: &'a Report, args: &Args, is_for_reading: bool) -> Result<Vec<&'a Table>> {
    if let Some(name) = &args.table {
        return named("table", name, report.steps.iter().chain(report.tables()).collect(), Table::name);
    }
    let mut shown: Vec<&Table> = report.tables().collect();
    if is_for_reading {
        shown.retain(|table| !table.is_long);
        shown.sort_by_key(|table| !table.is_printed_first);
    }
    Ok(report.steps.iter().filter(|_| args.steps).chain(shown).collect())
}

/// What `write` makes of these `tables` of a report, in one language.
fn encode<T>(report: &Report, tables: &[&Table], language: Language, write: impl Fn(Document) -> T) -> T {
    let tables: Vec<Table> = tables.iter().map(|table| table.in_language(language)).collect();
    let warnings: Vec<String> = report.warnings.iter().map(|warning| warning.text(language)).collect();
    write(Document { title: report.title.get(language), warnings: &warnings, tables: &Vec::from_iter(&tables) })
}

/// The forms that programs read stay English.
fn encode_results(report: &Report, format: Format, args: &Args, common: &Common) -> Result<Vec<u8>> {
    let tables = chosen_tables(report, args, matches!(format, Format::Text | Format::Markdown))?;
    let language = common.lang.unwrap_or_default();
    Ok(match format {
        Format::Text => encode(report, &tables, language, |all| all.text()).into_bytes(),
        Format::Csv if args.steps && args.table.is_none() && !report.steps.is_empty() => {
            Table::joined(&report.steps).csv(common.dialect)
        }
        Format::Csv => tables.first().map(|table| table.csv(common.dialect)).unwrap_or_default(),
        Format::Markdown => encode(report, &tables, language, |all| all.markdown()).into_bytes(),
        Format::Json => encode(report, &tables, Language::En, |all| all.json()).into_bytes(),
    })
}
