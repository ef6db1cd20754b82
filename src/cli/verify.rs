//! `tafeln verify`.

use std::path::PathBuf;

use clap::ValueEnum;

use super::solve::Format;
use super::{Common, Outcome, console};
use crate::error::Result;
use crate::table::Document;
use crate::verify::{self, FigureVerdict, Publication};

/// Recompute the figures that the publications print
///
/// Lists each figure as printed and as computed, with the reason for each known difference.
/// Exits 1 on a difference that is not a known one.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  tafeln verify kettner\n  tafeln verify -o figures.csv")]
pub(super) struct Args {
    /// The publications to check [default: all]
    #[arg(value_enum, ignore_case = true, value_name = "PUBLICATION")]
    publications: Vec<Publication>,
    /// The form of the list on standard output
    #[arg(long, value_enum, default_value_t, conflicts_with = "output")]
    format: Format,
    /// Write to a .txt, .md, .csv or .json file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let format =
        args.output.as_deref().map_or(Ok(args.format), |path| console::format_of(path, &Format::EXTENSIONS))?;
    let chosen = if args.publications.is_empty() { Publication::value_variants() } else { &args.publications };
    let checked =
        chosen.iter().map(|&publication| Ok((publication, publication.rows()?))).collect::<Result<Vec<_>>>()?;
    let table = verify::table(&checked);
    let document = Document { title: "tafeln verify", warnings: &[], tables: &[&table] };
    let bytes = match format {
        Format::Text => {
            let mut parts: Vec<String> =
                checked.iter().map(|(publication, rows)| verify::text(*publication, rows)).collect();
            if parts.len() > 1 {
                parts.push(format!("In all {}\n", verify::tally(checked.iter().flat_map(|(_, rows)| rows))));
            }
            parts.join("\n").into_bytes()
        }
        Format::Csv => table.csv(common.dialect),
        Format::Markdown => document.markdown().into_bytes(),
        Format::Json => document.json().into_bytes(),
    };
    let written = console::finish(common.output(), args.output.as_deref(), |out| Ok(out.write_all(&bytes)?));
    console::despite_closed_pipe(written)?;
    let differs = checked.iter().flat_map(|(_, rows)| rows).any(|row| row.verdict() == FigureVerdict::Differs);
    Ok(if differs { Outcome::Differences } else { Outcome::Done })
}
