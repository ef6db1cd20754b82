//! `tafeln solve`.

use std::path::PathBuf;

use super::{Common, Outcome, console};
use crate::case::{Case, Drawing, Options, Report, Table, write};
use crate::draw::{PRINT_DPI, Page, pdf, text_warnings};
use crate::error::{Error, Result};
use crate::files::Staged;
use crate::language::Language;

/// Solve a dam ring or a bridge arch: forces, stresses, movements and drawings
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tafeln solve examples/kettner-b.toml --steps
  tafeln solve examples/kettner-c.toml -o ring.pdf -o ring.csv
  tafeln solve examples/unsymmetric.toml --out results")]
pub(super) struct Args {
    /// The case file (TOML)
    case: PathBuf,
    /// Add the hand calculation: each intermediate value with its Tafel and equation
    #[arg(long)]
    steps: bool,
    /// Give this table alone [default: the main ones as text, the first as CSV, all as JSON]
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// The form of the results on standard output
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the results to a .txt, .csv or .json file, or the drawing to a .svg, .png or .pdf file; may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write every table as CSV and every drawing as SVG into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Give this drawing alone [default: the first as SVG or PNG, all as PDF]
    #[arg(long, value_name = "NAME")]
    drawing: Option<String>,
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
}

impl Format {
    pub(super) const EXTENSIONS: [(&str, Self); 3] = [("txt", Self::Text), ("csv", Self::Csv), ("json", Self::Json)];
}

/// What a file is to hold.
#[derive(Clone, Copy)]
enum Content {
    Results(Format),
    Svg,
    Png,
    Pdf,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let results_as = Format::EXTENSIONS.map(|(extension, format)| (extension, Content::Results(format)));
    let kinds = [results_as, [("svg", Content::Svg), ("png", Content::Png), ("pdf", Content::Pdf)]].concat();
    let contents = args.output.iter().map(|path| console::format_of(path, &kinds)).collect::<Result<Vec<_>>>()?;
    let options = Options { segments: args.segments, wants_steps: args.steps || args.table.is_some() };
    let report = Case::read(&args.case)?.solve_with(&options)?;
    report.warnings.iter().for_each(console::remark);
    report.notes.iter().for_each(console::note);
    let (drawings, language) = (drawings(&report, args)?, common.lang.unwrap_or_default());
    let printed = (args.output.is_empty() || args.format.is_some())
        .then(|| results(&report, args.format.unwrap_or_default(), args, common));

    let pages = drawn(&drawings, &contents, args.out.is_some(), language)?;
    text_warnings(&pages).iter().for_each(console::warn);

    // No file is replaced until all can be.
    let mut staged = Vec::new();
    for (path, content) in args.output.iter().zip(contents) {
        let first = || pages.first().ok_or_else(|| Error::input("this case has no drawing").in_file(path));
        let bytes = match content {
            Content::Results(format) => results(&report, format, args, common)?,
            Content::Svg => first()?.svg().into_bytes(),
            Content::Png => first()?.png(args.dpi)?,
            Content::Pdf => first().and_then(|_| pdf::plain(&pages))?,
        };
        staged.push(Staged::bytes(path, &bytes)?);
    }
    if let Some(folder) = &args.out {
        for table in report.tables().chain(report.steps.iter().filter(|_| args.steps)) {
            staged.push(Staged::bytes(&folder.join(format!("{}.csv", table.name)), &table.to_csv(common.dialect))?);
        }
        for (drawing, page) in drawings.iter().zip(&pages) {
            staged.push(Staged::bytes(&folder.join(format!("{}.svg", drawing.name)), page.svg().as_bytes())?);
        }
    }
    let printed = printed.transpose()?;
    staged.into_iter().try_for_each(Staged::commit)?;
    printed.map_or(Ok(()), console::print).map(|()| Outcome::Done)
}

/// The pages that the files will hold: all for a folder or a PDF, the first for a picture, or none.
fn drawn(drawings: &[&Drawing], contents: &[Content], fills_folder: bool, language: Language) -> Result<Vec<Page>> {
    let needs = |content: &Content| match content {
        Content::Results(_) => 0,
        Content::Svg | Content::Png => 1,
        Content::Pdf => drawings.len(),
    };
    let count = if fills_folder { drawings.len() } else { contents.iter().map(needs).max().unwrap_or(0) };
    drawings.iter().take(count).map(|drawing| drawing.page(language)).collect()
}

fn drawings<'a>(report: &'a Report, args: &Args) -> Result<Vec<&'a Drawing>> {
    let Some(name) = &args.drawing else { return Ok(report.drawings.iter().collect()) };
    let found = report.drawings.iter().find(|drawing| drawing.name == *name);
    Ok(vec![
        found.ok_or_else(|| unknown("drawing", name, report.drawings.iter().map(|drawing| drawing.name.as_str())))?,
    ])
}

/// The names differ from case to case, so the remedy lists them.
fn unknown<'a>(what: &str, name: &str, names: impl Iterator<Item = &'a str>) -> Error {
    Error::unknown(what, name, []).remedy(format!("this case has: {}", names.collect::<Vec<_>>().join(", ")))
}

fn results(report: &Report, format: Format, args: &Args, common: &Common) -> Result<Vec<u8>> {
    let all = || report.steps.iter().chain(report.tables());
    let tables: Vec<&Table> = match &args.table {
        Some(name) => {
            let found = all().find(|table| table.name == *name);
            vec![found.ok_or_else(|| unknown("table", name, all().map(Table::name)))?]
        }
        None => {
            let mut shown: Vec<&Table> = report.tables().collect();
            if matches!(format, Format::Text) {
                shown.retain(|table| !table.is_long);
                shown.sort_by_key(|table| !table.leads);
            }
            report.steps.iter().filter(|_| args.steps).chain(shown).collect()
        }
    };
    Ok(match format {
        Format::Text => write::text(&report.title, &report.warnings, &tables).into_bytes(),
        Format::Csv if args.steps && args.table.is_none() && !report.steps.is_empty() => {
            Table::joined(&report.steps).to_csv(common.dialect)
        }
        Format::Csv => tables.first().map(|table| table.to_csv(common.dialect)).unwrap_or_default(),
        Format::Json => write::json(&report.title, &report.warnings, &tables).into_bytes(),
    })
}
