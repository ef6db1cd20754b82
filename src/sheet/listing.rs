//! The table that goes with a drawing.

use crate::catalogue::distinct;
use crate::draw::{Axis, Scale};
use crate::error::Result;
use crate::formula::Evaluator;
use crate::grid::{Choice, Grid, Setting, Values};
use crate::numeric::digits::{RoundStep, rounded};
use crate::table::{Listing, Table};

/// A span gets round values along `scale`: on a linear one, in at most `most_steps` steps.
pub(super) fn of(evaluator: &Evaluator, settings: &[Setting], scale: Scale, most_steps: f64) -> Result<Listing> {
    let values = |setting: &Setting| match (&setting.choice, setting.extent()) {
        (Choice::Values(values), _) => values.clone(),
        (Choice::Span(..), (low, high)) => round_values(Axis { low, high, scale }, most_steps),
    };
    let grid = Grid::from_values(settings.iter().map(|setting| (setting.name.as_str(), values(setting))))?;
    Table::of(evaluator.clone(), grid)?.listing()
}

/// Both ends of the `axis`, and round values between them.
fn round_values(axis: Axis, most_steps: f64) -> Values {
    // A logarithmic axis is cut into this many equal ratios, whose ends are rounded to so many digits.
    const LOG_STEPS: u32 = 50;
    const LOG_DIGITS: usize = 3;
    let Axis { low, high, scale } = axis;
    let step = RoundStep::at_least((high - low) / most_steps);
    let inner: Vec<f64> = match scale {
        Scale::Linear => step.multiples_within(low, high).collect(),
        Scale::Log => (1..LOG_STEPS)
            .map(|index| rounded(axis.value(f64::from(index) / f64::from(LOG_STEPS)), LOG_DIGITS))
            .collect(),
    };
    let inner = distinct(inner).into_iter().filter(|&value| low < value && value < high);
    [low].into_iter().chain(inner).chain([high]).collect()
}
