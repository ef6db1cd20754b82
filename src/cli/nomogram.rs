//! `tafeln nomogram`.

use super::sheet_options::{self, NewSheet};
use super::{Common, arguments};
use crate::error::{Error, Result};
use crate::sheet::{Format, Kind, NomogramOptions, ends};

/// Draw an alignment nomogram, to be read with a straightedge
///
/// Two to six parameters have a range, as start:stop, and any others one value. The construction is exact
/// if the function allows it, and else fitted. With no -o, SVG goes to standard output.
#[derive(clap::Args)]
#[command(after_help = format!("{}

Examples:
  tafeln nomogram perkins.a phi_k=20:70 ds_over_dk=0.3:0.95 -o a.svg
  tafeln nomogram perkins.H2 phi_k=35 a=0:2 cos_alpha=0.82:1 --mark a=1.25,cos_alpha=0.95 -o h2.pdf", arguments::VALUES_HELP))]
pub(super) struct Args {
    /// Keep only these results on the scale [default: all that the ranges give]
    #[arg(long, value_name = "LO:HI", allow_hyphen_values = true)]
    result_range: Option<String>,
    /// Draw the sample line through these values [default: round ones]
    #[arg(long, value_name = "NAME=VALUE,...")]
    mark: Option<String>,
    /// Graduate the other side of a parameter's scale, or of the one called `result`, by a formula; may be repeated
    #[arg(long, value_name = "SCALE=FORMULA")]
    second_scale: Vec<String>,
    /// Of three parameters, keep one between two formulas of another
    #[arg(long, value_name = "NAME=LOW:HIGH")]
    band: Option<String>,
    #[command(flatten)]
    sheet: NewSheet,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<()> {
    let mut options = NomogramOptions {
        result_range: args.result_range.as_deref().map(|text| ends("result range", text)).transpose()?,
        mark: args.mark.as_deref().map(sheet_options::mark).transpose()?,
        ..NomogramOptions::default()
    };
    for argument in &args.second_scale {
        let wrong = || Error::input("--second-scale names no scale").remedy("write it like phi_k=phi_k/0.9");
        let (beside, formula) = argument.split_once('=').ok_or_else(wrong)?;
        options = options.second_scale(beside.trim(), formula.trim());
    }
    if let Some(argument) = &args.band {
        let wrong = || Error::input("--band needs a name and two formulas").remedy("write it like v=u/2:2*u");
        let (name, edges) = argument.split_once('=').ok_or_else(wrong)?;
        let (low, high) = edges.split_once(':').ok_or_else(wrong)?;
        options = options.band(name.trim(), low.trim(), high.trim());
    }
    let sheet = args.sheet.sheet(common, Kind::Nomogram(options))?;
    args.sheet.write(&sheet, Format::Svg, common)
}
