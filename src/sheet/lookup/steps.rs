//! Chooses a table's steps and decimals.

use rayon::prelude::*;

use super::error_bound::ErrorSearch;
use super::{FormulaValues, Subject, TableNodes, largest_error};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::grid::{Choice, Setting};
use crate::numeric::digits::{self, MOST_DECIMALS, Precision, RoundStep, power_of_ten, shortest};
use crate::numeric::extent;

/// The functions' own relative accuracy.
const ACCURACY: f64 = 1e-13;
/// One thread evaluates this many points in one batch.
const POINTS_AT_ONCE: usize = 1024;

/// How one direction of the table is divided.
pub(super) enum Steps {
    Given(Vec<f64>),
    /// The ends, and the multiples of the step between them.
    Open {
        low: f64,
        high: f64,
        step: RoundStep,
    },
}

impl Steps {
    /// A span starts with at most `parts` round steps.
    pub(super) fn new(subject: &Subject, setting: &Setting, parts: f64) -> Result<Self> {
        let (low, high) = setting.extent();
        let Choice::Values(values) = &setting.choice else {
            Axis::new(low, high, Scale::Linear).map_err(|error| error.about(&setting.name))?;
            return Ok(Self::Open { low, high, step: fitting(RoundStep::at_least((high - low) / parts), low, high) });
        };
        subject.check_size(values.len(), 1)?;
        let mut values: Vec<f64> = values.iter().collect();
        if !values.is_sorted_by(|a, b| a > b) {
            values.sort_by(f64::total_cmp);
            values.dedup();
        }
        if values.len() < 2 {
            return Err(
                Error::input(format!("{} repeats one value", setting.name)).remedy("give it once, or give a range")
            );
        }
        Ok(Self::Given(values))
    }

    fn count(&self) -> usize {
        match *self {
            Self::Given(ref values) => values.len(),
            Self::Open { low, high, step } => (((high - low) / step.size()).ceil() as usize).saturating_add(1),
        }
    }

    pub(super) fn values(&self) -> Vec<f64> {
        match *self {
            Self::Given(ref values) => values.clone(),
            Self::Open { low, high, step } => {
                let inner = step.multiples_within(low, high).filter(|&value| low < value && value < high);
                [low].into_iter().chain(inner).chain([high]).collect()
            }
        }
    }

    /// The length of a step that is left to us.
    fn step(&self) -> f64 {
        if let Self::Open { step, .. } = self { step.size() } else { 0.0 }
    }

    fn is_open(&self) -> bool {
        matches!(self, Self::Open { .. })
    }

    fn refine(&mut self) {
        if let Self::Open { low, high, step } = self {
            *step = fitting(step.finer(), *low, *high);
        }
    }
}

/// `step`, or the next finer one if only that leaves no ragged end.
fn fitting(step: RoundStep, low: f64, high: f64) -> RoundStep {
    [step, step.finer()].into_iter().find(|step| step.divides(low) && step.divides(high)).unwrap_or(step)
}

/// The first divisions of the rows and the columns, in which a span has at most so many steps.
fn divisions(subject: &Subject, rows: f64, columns: f64) -> Result<[Steps; 2]> {
    let across =
        subject.column_index.map(|index| Steps::new(subject, &subject.settings[index], columns)).transpose()?;
    Ok([Steps::new(subject, &subject.settings[subject.row_index], rows)?, across.unwrap_or(Steps::Given(vec![0.0]))])
}

/// The nodes, and each formula's exact values at them, row after row.
pub(super) fn tabulate(subject: &Subject, [down, across]: &[Steps; 2]) -> Result<(TableNodes, Vec<Vec<f64>>)> {
    subject.check_size(down.count(), across.count())?;
    let nodes = TableNodes { rows: down.values(), columns: across.values() };
    let places: Vec<(f64, f64)> =
        nodes.rows.iter().flat_map(|&row| nodes.columns.iter().map(move |&column| (row, column))).collect();
    let pieces = places.par_chunks(POINTS_AT_ONCE).map(|places| subject.values(places)).collect::<Vec<_>>();
    let exact: Vec<Vec<f64>> = (0..subject.evaluator.formulas().len())
        .map(|block| pieces.iter().flat_map(|piece| &piece[block]).copied().collect())
        .collect();
    if exact.iter().flatten().all(|value| value.is_nan()) {
        subject
            .evaluator
            .at(&subject.points(&places[..1]).concat())
            .map_err(|error| error.about("no point has a value"))?;
    }
    Ok((nodes, exact))
}

/// Rounds each formula's `exact` values and measures its error. With `is_relative` the errors are in per cent.
pub(super) fn blocks(
    subject: &Subject,
    nodes: &TableNodes,
    exact: &[Vec<f64>],
    is_relative: bool,
    precision: &dyn Fn(&[f64]) -> Precision,
) -> Vec<FormulaValues> {
    let block = |(block, exact): (usize, &Vec<f64>)| {
        let precision = precision(exact);
        let values: Vec<f64> = exact.iter().map(|&value| precision.text(value).parse().unwrap_or(f64::NAN)).collect();
        let search = ErrorSearch { subject, nodes, block, values: &values, is_relative };
        FormulaValues { precision, error: rounded_up(search.largest()), poles: search.poles(), values }
    };
    exact.iter().enumerate().map(block).collect()
}

/// Rounds an error up to two digits, with a margin for what the search may have missed.
fn rounded_up(error: f64) -> f64 {
    const MARGIN: f64 = 1.001;
    let unit = power_of_ten(libm::log10(error.clamp(1e-300, 1e300)).floor() as i32 - 1);
    digits::rounded((error * MARGIN / unit).ceil() * unit, 2)
}

fn largest_size(values: &[f64]) -> f64 {
    extent(values.iter().map(|value| value.abs())).1.max(0.0)
}

/// The table in which spans get steps that fill about a page.
pub(super) fn for_one_page(
    subject: &Subject,
    precision: Option<Precision>,
) -> Result<(TableNodes, Vec<FormulaValues>)> {
    const ONE_WAY_ROWS: f64 = 110.0;
    const TWO_WAY_ROWS: f64 = 55.0;
    const COLUMNS: f64 = 12.0;
    let rows = if subject.column_index.is_some() { TWO_WAY_ROWS } else { ONE_WAY_ROWS };
    let (nodes, exact) = tabulate(subject, &divisions(subject, rows, COLUMNS)?)?;
    let precision = |values: &[f64]| precision.unwrap_or_else(|| Precision::Decimals(usual_decimals(values)));
    let blocks = blocks(subject, &nodes, &exact, false, &precision);
    Ok((nodes, blocks))
}

/// The largest value gets five digits, and the smallest three if that takes no more than three further decimals.
fn usual_decimals(values: &[f64]) -> usize {
    let (low, high) = extent(values.iter().copied());
    let for_digits = |digits: f64, size: f64| digits - 1.0 - libm::log10(size).floor();
    let for_largest = if low == 0.0 && high == 0.0 { 4.0 } else { for_digits(5.0, largest_size(values)) };
    let for_smallest = if low * high > 0.0 { for_digits(3.0, low.abs().min(high.abs())) } else { for_largest };
    for_smallest.min(for_largest + 3.0).max(for_largest).clamp(0.0, MOST_DECIMALS as f64) as usize
}

/// The most that rounding to so many `decimals` can cost.
fn rounding(decimals: usize) -> f64 {
    power_of_ten(-(decimals as i32)) / 2.0
}

/// The largest errors midway between rows and midway between columns, of all formulas and before rounding.
fn midway_errors(subject: &Subject, nodes: &TableNodes, exact: &[Vec<f64>]) -> [f64; 2] {
    let mut worst = [0f64; 2];
    for (block, values) in exact.iter().enumerate() {
        let (down, across) = ErrorSearch { subject, nodes, block, values, is_relative: false }.midway();
        worst = [worst[0].max(down), worst[1].max(across)];
    }
    worst
}

/// Fails if no steps can reach the error `most`, for values up to `largest`. The remedy may name `enough` decimals.
fn check_reachable(most: f64, largest: f64, precision: Option<Precision>, enough: usize) -> Result<()> {
    if let Some(given) = precision
        && let cost = power_of_ten(given.last_place(largest)) / 2.0
        && cost >= most
    {
        let error = Error::input(format!("rounding alone can cost {}", shortest(cost)));
        return Err(error.remedy(format!("take {enough} decimals")));
    }
    let finest = (10.0 * ACCURACY * largest).max(2.0 * rounding(MOST_DECIMALS));
    if most < finest {
        return Err(Error::input("the error asked for is below the accuracy of the values")
            .remedy(format!("allow at least {}", shortest(rounded_up(finest)))));
    }
    Ok(())
}

/// The longest round steps whose error, with rounding, stays within `most`.
///
/// It starts from a coarse table, and shortens the step of the direction that errs more until the error is kept.
pub(super) fn within_error(
    subject: &Subject,
    most: f64,
    precision: Option<Precision>,
) -> Result<(TableNodes, Vec<FormulaValues>)> {
    const FIRST_ROWS: f64 = 10.0;
    const FIRST_COLUMNS: f64 = 5.0;
    // Rounding may take up to this share of the error: half of it, and a little so that exactly half passes.
    const FOR_ROUNDING: f64 = 0.51;
    // Once the steps cause less than this share of the error, up to so many further decimals are the cheaper remedy.
    const SETTLED: f64 = 0.05;
    const SPARE_DECIMALS: usize = 3;
    // The error of a sampled function must halve within this many refinements, or else it has a break that no survey shows.
    const PATIENCE: usize = 6;
    // Before that, the size of the table is checked only if it is foreseen to exceed this many cells.
    const HUGE_TABLE: usize = 1 << 24;
    subject.check_breaks(most)?;
    let enough =
        (0..MOST_DECIMALS).find(|&decimals| rounding(decimals) <= FOR_ROUNDING * most).unwrap_or(MOST_DECIMALS);
    let mut divisions = divisions(subject, FIRST_ROWS, FIRST_COLUMNS)?;
    let chosen = |extra: usize| precision.unwrap_or(Precision::Decimals((enough + extra).min(MOST_DECIMALS)));
    let mut history: Vec<f64> = Vec::new();
    loop {
        let (nodes, exact) = tabulate(subject, &divisions)?;
        check_reachable(most, largest_size(&exact.concat()), precision, enough)?;
        let midway = midway_errors(subject, &nodes, &exact);
        let longer =
            (0..2).filter(|&direction| divisions[direction].is_open()).max_by(|&a, &b| midway[a].total_cmp(&midway[b]));
        let reached = midway[0].max(midway[1]);
        if reached <= most {
            let is_settled = longer.is_none_or(|direction| midway[direction] < SETTLED * most);
            let spare = if is_settled && precision.is_none() { SPARE_DECIMALS } else { 0 };
            for extra in 0..=spare {
                let blocks = blocks(subject, &nodes, &exact, false, &|_| chosen(extra));
                if largest_error(&blocks) <= most {
                    return Ok((nodes, blocks));
                }
            }
        }
        let is_given_too_long = (0..2).any(|direction| !divisions[direction].is_open() && midway[direction] > most);
        let Some(direction) = longer.filter(|_| !is_given_too_long) else {
            let error = largest_error(&blocks(subject, &nodes, &exact, false, &|_| chosen(0)));
            return Err(Error::input(format!("the given steps leave an error of {}", shortest(error)))
                .remedy("give start:stop without a step, or allow a larger error"));
        };
        history.push(reached);
        let is_resolved = subject.narrow_spans().all(|spans| spans[direction].width() >= divisions[direction].step());
        if subject.evaluator.is_sampled()
            && is_resolved
            && history.len() > PATIENCE
            && reached > 0.5 * history[history.len() - 1 - PATIENCE]
        {
            return Err(Error::input(format!("shorter steps do not bring the error down to {}", shortest(most)))
                .remedy("the function has a pole or a jump in this range, so narrow the range"));
        }
        // The error falls at best with the square of the step, so this refuses early and rightly.
        let least_count = |direction: usize| {
            (divisions[direction].count() as f64 * (0.25 * midway[direction] / most).sqrt().max(1.0)) as usize
        };
        if history.len() > PATIENCE || least_count(0).saturating_mul(least_count(1)) > HUGE_TABLE {
            subject
                .check_size(least_count(0), least_count(1))
                .map_err(|error| error.about("this error needs a larger table"))?;
        }
        divisions[direction].refine();
    }
}
