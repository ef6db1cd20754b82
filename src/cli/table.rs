//! `tafeln table`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::console;
use super::progress::Progress;
use super::{Common, arguments};
use crate::error::Result;
use crate::grid::{Assignments, Grid, Setting};
use crate::reader::Points;
use crate::sheet::Format;
use crate::table::{Cell, Kept, Table, TextFormat};

/// Tabulate functions or formulas over a grid, or at the points of a file
///
/// A value that is not rounded is written as the shortest text that reads back exactly.
#[derive(clap::Args)]
#[command(after_help = format!("{}

Examples:
  tafeln table perkins.B perkins.C 'F+3*J' phi_k=10:70:5 a=0:1.2:0.1 --decimals 5 -o ring.csv
  tafeln table s 's=p*circle.water.sigma_max' p=0.4 phi_k=30:60:10 d_over_r=0.1 mu=1 --digits 3
  tafeln table ellipse.J1 ellipse.J2 --at examples/points.csv", arguments::VALUES_HELP))]
pub(super) struct Args {
    /// Functions or formulas, and values for each parameter; the last parameter varies fastest
    #[arg(required = true, value_name = "FUNCTION|NAME=VALUES")]
    arguments: Vec<String>,
    /// Take the points from the parameter columns of this table (CSV, text or xlsx)
    #[arg(long, value_name = "FILE")]
    at: Option<PathBuf>,
    /// Copy the other columns of that table, such as names, to the front of each row
    #[arg(long, requires = "at")]
    keep: bool,
    #[command(flatten)]
    rounding: arguments::Rounding,
    /// Write to a .csv, .md, .xlsx, .json or .tex file [default: CSV on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<()> {
    let mut formats = Format::ALL.to_vec();
    formats.retain(|(_, format)| !format.shows_pages());
    let format = args.output.as_deref().map_or(Ok(Format::Csv), |path| console::format_of(path, &formats))?;
    let (formulas, assignments) = arguments::split(&args.arguments);
    let Assignments { settings, scope } = arguments::assignments(&assignments)?;
    let formulas = arguments::formulas(&formulas, &scope)?;
    let (grid, kept) = match &args.at {
        Some(path) => {
            let Points { grid, kept, notes } = Points::read(path, &formulas, &Setting::names(&settings), args.keep)?;
            notes.iter().for_each(console::note);
            (grid.times(&settings)?, kept)
        }
        None => (Grid::from_settings(&settings)?, Kept::default()),
    };
    let mut table = Table::new(formulas, grid)?.with_kept(kept);
    if let Some(precision) = args.rounding.precision()? {
        table = table.with_precision(precision)?;
    }
    let streamed = match format {
        Format::Csv => Some(TextFormat::Csv(common.dialect)),
        Format::Json => Some(TextFormat::Json),
        Format::Md => Some(TextFormat::Markdown),
        _ => None,
    };
    let empty_cells = match streamed {
        None => {
            let listing = table.listing()?;
            let content = format.encode_table(&listing, common.dialect)?;
            console::finish(common.output(), args.output.as_deref(), |out| Ok(out.write_all(&content)?))?;
            listing.rows.iter().flatten().filter(|cell| **cell == Cell::Empty).count()
        }
        Some(format) => stream(&table, format, args, common)?,
    };
    if empty_cells > 0 {
        let cells = if empty_cells == 1 { "cell is" } else { "cells are" };
        let or_inexact = if table.has_search() { " or without an accurate value," } else { "" };
        console::note(format_args!("{empty_cells} {cells} outside the domain{or_inexact} and left empty"));
    }
    Ok(())
}

fn stream(table: &Table, format: TextFormat, args: &Args, common: &Common) -> Result<usize> {
    // A bar would garble rows that go to the same terminal.
    let progress = (args.output.is_some() || !std::io::stdout().is_terminal()).then(|| Progress::new(table.len()));
    let mut empty_cells = 0;
    console::finish(common.output(), args.output.as_deref(), |out| {
        empty_cells = table.stream(out, format, &|rows| progress.iter().for_each(|progress| progress.advance(rows)))?;
        Ok(())
    })?;
    Ok(empty_cells)
}
