//! `tafeln eval`.

use super::{Outcome, arguments, console};
use crate::catalogue::Evaluator;
use crate::error::Result;
use crate::grid::Setting;
use crate::numeric::digits::{self, MOST_DECIMALS};

/// Print the value of functions or formulas at one point, one to a line
#[derive(clap::Args)]
#[command(after_help = "Angles are in degrees; 22°30' and 57.639gon are read too.

Example:
  tafeln eval perkins.H1 phi_k=30 a=1.25 cos_alpha=0.954")]
pub(super) struct Args {
    /// Functions or formulas, and a value for each parameter
    #[arg(required = true, value_name = "FUNCTION|NAME=VALUE")]
    arguments: Vec<String>,
    /// Round to N decimals [default: the shortest text that reads back exactly]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=MOST_DECIMALS as i64))]
    decimals: Option<u8>,
}

pub(super) fn run(args: &Args) -> Result<Outcome> {
    let (formulas, settings) = arguments::split(&args.arguments);
    let formulas = arguments::formulas(&formulas)?;
    let point = settings.into_iter().map(Setting::parse_single).collect::<Result<Vec<_>>>()?;
    let (names, values): (Vec<&str>, Vec<f64>) = point.iter().map(|(name, value)| (name.as_str(), value)).unzip();
    let line = |value: f64| {
        args.decimals.map_or_else(|| digits::shortest(value), |decimals| digits::fixed(value, decimals.into())) + "\n"
    };
    console::print(Evaluator::new(&formulas, &names)?.at(&values)?.into_iter().map(line).collect::<String>())?;
    Ok(Outcome::Done)
}
