//! `tafeln chart`.

use std::path::PathBuf;

use super::sheet_options::{self, NewSheet};
use super::{Common, arguments};
use crate::draw::Scale;
use crate::error::Result;
use crate::sheet::chart::Chart;
use crate::sheet::{ChartOptions, Format, Kind, ends};

/// Draw a function or formula for a range of your own
///
/// One parameter runs along x, as start:stop. Another may have several values, one for each curve.
/// If none is given, each gets its usual range. In the place of a function, name a built-in chart or a chart's
/// file. With no -o, SVG goes to standard output.
#[derive(clap::Args)]
#[command(after_help = format!("{}

Examples:
  tafeln chart kettner/tafel-03 --points examples/designs.csv -o designs.pdf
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
    /// Choose the curves, given as start:stop, so that interpolating between them errs by less than this, or this many %
    #[arg(long, value_name = "ERROR")]
    max_error: Option<String>,
    /// Mark a worked reading with dashed lines; may be repeated
    #[arg(long, value_name = "NAME=VALUE,...")]
    mark: Vec<String>,
    /// Mark and name the measurements or designs in this table (CSV, text or xlsx)
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    #[command(flatten)]
    sheet: NewSheet,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<()> {
    let mut sheet = match args.sheet.named_sheet(common)? {
        Some(sheet) => sheet,
        None => args.sheet.sheet(common, Kind::Chart(ChartOptions::new()))?,
    };
    if let Kind::Chart(options) = &mut sheet.kind {
        options.x = args.x.clone().or(options.x.take());
        options.x_scale = args.x_scale.or(options.x_scale);
        options.y_scale = args.y_scale.or(options.y_scale);
        options.y_range = args.y_range.as_deref().map(|text| ends("y range", text)).transpose()?.or(options.y_range);
        options.most_error = args.max_error.as_deref().map(str::parse).transpose()?.or(options.most_error);
        options.marks.extend(args.mark.iter().map(|text| sheet_options::mark(text)).collect::<Result<Vec<_>>>()?);
    }
    sheet = Chart::of(&sheet)?.settled(&sheet);
    if let Some(path) = &args.points {
        sheet = sheet_options::with_points(sheet, path)?;
    }
    args.sheet.write(&sheet, Format::Svg, common)
}
