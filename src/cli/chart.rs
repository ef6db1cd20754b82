//! `tafeln chart`.

use super::sheet_options::{self, NewSheet};
use super::{Common, Outcome, arguments};
use crate::draw::Scale;
use crate::error::Result;
use crate::sheet::chart::{Chart, Options};
use crate::sheet::{Format, Given, Sheet};

/// Draw a function or formula for a range of your own
///
/// One parameter runs along x, as start:stop. Another may have several values, one for each curve.
/// If none is given, each gets its usual range. With no -o, SVG goes to standard output.
#[derive(clap::Args)]
#[command(after_help = format!("{}

Example:
  tafeln chart perkins.Y a=0:2.5 phi_k=20,30,45 --x a --mark a=1.25,phi_k=30 -o y.svg --save y.toml", arguments::VALUES_HELP))]
pub(super) struct Args {
    /// The parameter along x [default: the one given as start:stop]
    #[arg(long, value_name = "NAME")]
    x: Option<String>,
    /// The range of y [default: one that the curves fill]
    #[arg(long, value_name = "LO:HI", allow_hyphen_values = true)]
    y_range: Option<String>,
    /// The scale of x [default: linear]
    #[arg(long, value_enum, value_name = "SCALE")]
    x_scale: Option<Scale>,
    /// The scale of y [default: log if the values span a wide ratio]
    #[arg(long, value_enum, value_name = "SCALE")]
    y_scale: Option<Scale>,
    /// Mark a worked reading with dashed lines; may be repeated
    #[arg(long, value_name = "NAME=VALUE,...")]
    mark: Vec<String>,
    #[command(flatten)]
    sheet: NewSheet,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let options = Options {
        x: args.x.clone(),
        x_scale: args.x_scale,
        y_scale: args.y_scale,
        y_range: args.y_range.clone().map(Given::Text),
        marks: args.mark.iter().map(|text| sheet_options::mark(text)).collect::<Result<_>>()?,
        ..Options::default()
    };
    let asked = args.sheet.sheet(common, |definition| definition.chart = Some(options))?;
    let settled = Sheet::new(&asked.name, Chart::of(&asked)?.definition(&asked))?;
    args.sheet.write(&settled, Format::Svg, common)?;
    Ok(Outcome::Done)
}
