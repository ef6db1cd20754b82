//! `tafeln table`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::console::{self, Progress};
use super::{Common, Outcome, arguments};
use crate::error::Result;
use crate::files;
use crate::grid::{Grid, Setting};
use crate::sheet::Format;
use crate::table::{self, Cell, Table};

/// Tabulate functions or formulas over a grid, or at the points of a file
#[derive(clap::Args)]
#[command(after_help = format!("{}

Examples:
  tafeln table perkins.B perkins.C 'F+3*J' phi_k=10:70:5 a=0:1.2:0.1 --decimals 5 -o ring.csv
  tafeln table ellipse.J1 ellipse.J2 --at examples/points.csv", arguments::VALUES_HELP))]
pub(super) struct Args {
    /// Functions or formulas, and values for each parameter; the last parameter varies fastest
    #[arg(required = true, value_name = "FUNCTION|NAME=VALUES")]
    arguments: Vec<String>,
    /// Take the points from the parameter columns of this table (CSV, text or xlsx)
    #[arg(long, value_name = "FILE")]
    at: Option<PathBuf>,
    /// Round to N decimals [default: the shortest text that reads back exactly]
    #[arg(long, value_name = "N")]
    decimals: Option<usize>,
    /// Write to a .csv, .md or .xlsx file [default: CSV on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let formats = [("csv", Format::Csv), ("md", Format::Md), ("xlsx", Format::Xlsx)];
    let format = args.output.as_deref().map_or(Ok(Format::Csv), |path| console::format_of(path, &formats))?;
    if let Some((input, output)) = args.at.as_ref().zip(args.output.as_ref()) {
        files::check_distinct(input, output)?;
    }
    let (formulas, settings) = arguments::split(&args.arguments);
    let (formulas, settings) = (arguments::formulas(&formulas)?, arguments::settings(&settings)?);
    let grid = match &args.at {
        Some(path) => {
            let (points, notes) = table::read::points(path, &formulas, &Setting::names(&settings))?;
            notes.iter().for_each(console::note);
            points.times(&settings)?
        }
        None => Grid::from_settings(&settings)?,
    };
    let mut table = Table::new(formulas, grid)?;
    if let Some(decimals) = args.decimals {
        table = table.with_decimals(decimals)?;
    }
    let empty_cells = match (format, &args.output) {
        (Format::Md | Format::Xlsx, Some(path)) => {
            let listing = table.listing()?;
            files::write_bytes(
                path,
                &if format == Format::Md { listing.markdown().into_bytes() } else { listing.xlsx()? },
            )?;
            listing.rows.iter().flatten().filter(|cell| **cell == Cell::Empty).count()
        }
        _ => stream(&table, args, common)?,
    };
    if empty_cells > 0 {
        console::note(format_args!(
            "{empty_cells} {} outside the domain and left empty",
            if empty_cells == 1 { "cell is" } else { "cells are" }
        ));
    }
    Ok(Outcome::Done)
}

fn stream(table: &Table, args: &Args, common: &Common) -> Result<usize> {
    // A bar would garble rows that go to the same terminal.
    let progress = (args.output.is_some() || !std::io::stdout().is_terminal()).then(|| Progress::new(table.len()));
    let mut empty_cells = 0;
    console::write_to(args.output.as_deref(), |out| {
        empty_cells = table
            .stream_csv(out, common.dialect, &|rows| progress.iter().for_each(|progress| progress.advance(rows)))?;
        Ok(())
    })?;
    Ok(empty_cells)
}
