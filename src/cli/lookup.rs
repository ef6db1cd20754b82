//! `tafeln lookup`.

use super::sheet_options::NewSheet;
use super::{Common, arguments};
use crate::error::Result;
use crate::sheet::{Format, Kind, LookupOptions};

/// Write a table for hand calculation, with the error of interpolating in it
///
/// The first parameter with a range makes the rows, and a second makes the columns. For start:stop
/// the step is chosen for you. Values get the decimals that --max-error needs, or else five digits of the largest
/// and three of the smallest. With no -o, CSV goes to standard output.
#[derive(clap::Args)]
#[command(after_help = format!("{}

Examples:
  tafeln lookup circle.B1 phi_k=10:90 --max-error 1e-4 -o b1.csv
  tafeln lookup circle.B1 phi_k=10:90 --max-error 0.1% -o b1.tex
  tafeln lookup perkins.C phi_k=20:70:1 ds_over_dk=0.3:1:0.1 --decimals 3 -o c.pdf", arguments::VALUES_HELP))]
pub(super) struct Args {
    /// Choose steps and decimals so that linear interpolation errs by no more than this: 1e-4, or 0.1% of the value
    #[arg(long, value_name = "ERROR", allow_hyphen_values = true)]
    max_error: Option<String>,
    #[command(flatten)]
    rounding: arguments::Rounding,
    /// Whether to show first differences [default: yes, but in a two-way table only on paper]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    differences: Option<bool>,
    #[command(flatten)]
    sheet: NewSheet,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<()> {
    let most_error = args.max_error.as_deref().map(str::parse).transpose()?;
    let options = LookupOptions { precision: args.rounding.precision()?, most_error, differences: args.differences };
    let sheet = args.sheet.sheet(common, Kind::Lookup(options))?;
    args.sheet.write(&sheet, Format::Csv, common)
}
