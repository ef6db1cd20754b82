//! `tafeln solve`.

use std::path::PathBuf;

use super::{Common, Outcome, console};
use crate::case::{Case, Options, Report, Table, write};
use crate::error::{Error, Result};
use crate::files;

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
    /// Write the results to a .txt, .csv or .json file; may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write every table as CSV and every drawing as SVG into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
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

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let report = Case::read(&args.case)?.solve_with(&Options { segments: args.segments })?;
    report.notes.iter().for_each(console::note);
    for path in &args.output {
        files::write_bytes(path, &results(&report, console::format_of(path, &Format::EXTENSIONS)?, args, common)?)?;
    }
    if let Some(folder) = &args.out {
        for table in report.tables().chain(report.steps.iter().filter(|_| args.steps)) {
            files::write_bytes(&folder.join(format!("{}.csv", table.name)), &table.to_csv(common.dialect))?;
        }
    }
    if args.output.is_empty() || args.format.is_some() {
        console::print(results(&report, args.format.unwrap_or_default(), args, common)?)?;
    }
    Ok(Outcome::Done)
}

fn results(report: &Report, format: Format, args: &Args, common: &Common) -> Result<Vec<u8>> {
    let all = || report.steps.iter().chain(report.tables());
    let tables: Vec<&Table> = match &args.table {
        Some(name) => {
            let found = all().find(|table| table.name == *name);
            vec![found.ok_or_else(|| Error::unknown("table", name, all().map(Table::name)))?]
        }
        None => {
            let shown = report.tables().filter(|table| !(table.is_long && matches!(format, Format::Text)));
            report.steps.iter().filter(|_| args.steps).chain(shown).collect()
        }
    };
    Ok(match format {
        Format::Text => write::text(&report.title, &tables).into_bytes(),
        Format::Csv => tables.first().map(|table| table.to_csv(common.dialect)).unwrap_or_default(),
        Format::Json => write::json(&report.title, &tables).into_bytes(),
    })
}
