//! `tafeln lookup`.

use super::sheet_options::NewSheet;
use super::{Common, Outcome, arguments};
use crate::error::Result;
use crate::grid::Setting;
use crate::sheet::Format;
use crate::sheet::lookup::Options;

/// Write a table for hand calculation, with the error of interpolating in it
///
/// The first parameter with a range makes the rows, and a second makes the columns. For start:stop
/// the step is chosen for you. With no -o, CSV goes to standard output.
#[derive(clap::Args)]
#[command(after_help = format!("{}

Examples:
  tafeln lookup circle.B1 phi_k=10:90 --max-error 1e-4 -o b1.csv
  tafeln lookup perkins.C phi_k=20:70:1 ds_over_dk=0.3:1:0.1 --decimals 3 -o c.pdf", arguments::VALUES_HELP))]
pub(super) struct Args {
    /// Choose steps and decimals so that linear interpolation errs by no more than this
    #[arg(long, value_name = "ERROR", allow_hyphen_values = true)]
    max_error: Option<String>,
    /// The number of decimals [default: what --max-error needs, or five digits of the largest value and three of the smallest]
    #[arg(long, value_name = "N")]
    decimals: Option<usize>,
    /// Whether to show first differences [default: yes, but in a two-way table only on paper]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    differences: Option<bool>,
    #[command(flatten)]
    sheet: NewSheet,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let max_error = args.max_error.as_deref().map(|text| Setting::number("--max-error", text)).transpose()?;
    let options = Options { decimals: args.decimals, max_error, differences: args.differences };
    let sheet = args.sheet.sheet(common, |definition| definition.lookup = Some(options))?;
    args.sheet.write(&sheet, Format::Csv, common)?;
    Ok(Outcome::Done)
}
