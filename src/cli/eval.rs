//! `tafeln eval`.

use super::arguments::{self, Rounding};
use super::console;
use crate::error::Result;
use crate::formula::Evaluator;
use crate::grid::{Assignments, Setting};
use crate::numeric::digits::shortest;

/// Print the value of functions or formulas at one point, one to a line
#[derive(clap::Args)]
#[command(
    after_help = "Angles are in degrees; 22°30' and 57.639gon are read too. A value that is not rounded is printed as the shortest
text that reads back exactly.

Examples:
  tafeln eval perkins.H1 phi_k=30 a=1.25 cos_alpha=0.954
  tafeln eval H1 phi_k=30 a=1.25 cos_alpha=B/2C --digits 4"
)]
pub(super) struct Args {
    /// Functions or formulas, and a value for each parameter
    #[arg(required = true, value_name = "FUNCTION|NAME=VALUE")]
    arguments: Vec<String>,
    #[command(flatten)]
    rounding: Rounding,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (formulas, assignments) = arguments::split(&args.arguments);
    let Assignments { settings, scope } = Assignments::parse_single(&assignments)?;
    let evaluator = Evaluator::new(&arguments::formulas(&formulas, &scope)?, &Setting::names(&settings))?;
    let precision = args.rounding.precision()?;
    let line = |value: f64| precision.map_or_else(|| shortest(value), |precision| precision.text(value)) + "\n";
    let point: Vec<f64> = settings.iter().filter_map(Setting::single).collect();
    console::print(evaluator.at(&point)?.into_iter().map(line).collect::<String>())
}
