//! Chooses a table's steps and decimals.

use rayon::prelude::*;

use super::error_bound::Gauge;
use super::{Block, Nodes, Subject, largest_error};
use crate::error::{Error, Result};
use crate::grid::{Choice, Setting};
use crate::numeric::digits::{self, MOST_DECIMALS, Precision, RoundStep, power_of_ten, shortest};
use crate::numeric::extent;

/// The functions' own relative accuracy.
const ACCURACY: f64 = 1e-13;

/// How one direction of the table is divided.
pub(super) enum Division {
    Given(Vec<f64>),
    /// The ends, and the multiples of the step between them.
    Open {
        low: f64,
        high: f64,
        step: RoundStep,
    },
}

impl Division {
    /// A span starts with at most `parts` round steps.
    pub(super) fn new(subject: &Subject, setting: &Setting, parts: f64) -> Result<Self> {
        let (low, high) = setting.extent();
        let Choice::Values(values) = &setting.choice else {
            crate::draw::Axis::new(low, high, crate::draw::Scale::Linear)
                .map_err(|error| error.about(&setting.name))?;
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

fn divisions(subject: &Subject, rows: f64, columns: f64) -> Result<[Division; 2]> {
    let across =
        subject.column_index.map(|index| Division::new(subject, &subject.settings[index], columns)).transpose()?;
    Ok([
        Division::new(subject, &subject.settings[subject.row_index], rows)?,
        across.unwrap_or(Division::Given(vec![0.0])),
    ])
}

/// The nodes, and each formula's exact values at them, row after row.
pub(super) fn tabulate(subject: &Subject, [down, across]: &[Division; 2]) -> Result<(Nodes, Vec<Vec<f64>>)> {
    subject.check_size(down.count(), across.count())?;
    let nodes = Nodes { rows: down.values(), columns: across.values() };
    let places: Vec<(f64, f64)> =
        nodes.rows.iter().flat_map(|&row| nodes.columns.iter().map(move |&column| (row, column))).collect();
    let pieces: Vec<Vec<Vec<f64>>> = places.par_chunks(1024).map(|places| subject.values(places)).collect();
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

/// With `is_relative` the errors are in per cent of the values.
pub(super) fn blocks(
    subject: &Subject,
    nodes: &Nodes,
    exact: &[Vec<f64>],
    is_relative: bool,
    precision: impl Fn(&[f64]) -> Precision,
) -> Vec<Block> {
    let block = |(block, exact): (usize, &Vec<f64>)| {
        let precision = precision(exact);
        let values: Vec<f64> = exact.iter().map(|&value| precision.text(value).parse().unwrap_or(f64::NAN)).collect();
        let error = Gauge { subject, nodes, block, values: &values, is_relative }.largest();
        Block { precision, error: rounded_up(error), values }
    };
    exact.iter().enumerate().map(block).collect()
}

/// To two digits, with a margin for what the search may have missed.
fn rounded_up(error: f64) -> f64 {
    let unit = power_of_ten(libm::log10(error.clamp(1e-300, 1e300)).floor() as i32 - 1);
    digits::rounded((error * 1.001 / unit).ceil() * unit, 2)
}

fn largest_size(values: &[f64]) -> f64 {
    extent(values.iter().map(|value| value.abs())).1.max(0.0)
}

/// Spans get steps that fill about a page; the largest value gets five digits, and the smallest
/// three if that takes no more than three further decimals.
pub(super) fn for_one_page(subject: &Subject, precision: Option<Precision>) -> Result<(Nodes, Vec<Block>)> {
    let (nodes, exact) =
        tabulate(subject, &divisions(subject, if subject.column_index.is_some() { 55.0 } else { 110.0 }, 12.0)?)?;
    let usual = |values: &[f64]| {
        let (low, high) = extent(values.iter().copied());
        let for_digits = |digits: f64, size: f64| digits - 1.0 - libm::log10(size).floor();
        let least = if low == 0.0 && high == 0.0 { 4.0 } else { for_digits(5.0, largest_size(values)) };
        let smallest = if low * high > 0.0 { for_digits(3.0, low.abs().min(high.abs())) } else { least };
        smallest.min(least + 3.0).max(least).clamp(0.0, MOST_DECIMALS as f64) as usize
    };
    let blocks = blocks(subject, &nodes, &exact, false, |values| {
        precision.unwrap_or_else(|| Precision::Decimals(usual(values)))
    });
    Ok((nodes, blocks))
}

/// The longest round steps whose error, with rounding, stays within `most`.
pub(super) fn within_error(subject: &Subject, most: f64, precision: Option<Precision>) -> Result<(Nodes, Vec<Block>)> {
    let rounding = |decimals: usize| power_of_ten(-(decimals as i32)) / 2.0;
    let enough = (0..MOST_DECIMALS).find(|&decimals| rounding(decimals) <= 0.51 * most).unwrap_or(MOST_DECIMALS);
    let mut divisions = divisions(subject, 10.0, 5.0)?;
    let chosen = |extra: usize| precision.unwrap_or(Precision::Decimals((enough + extra).min(MOST_DECIMALS)));
    let mut history: Vec<f64> = Vec::new();
    loop {
        let (nodes, exact) = tabulate(subject, &divisions)?;
        let largest = largest_size(&exact.concat());
        if let Some(cost) =
            precision.map(|given| power_of_ten(given.last_place(largest)) / 2.0).filter(|&cost| cost >= most)
        {
            return Err(Error::input(format!("rounding alone can cost {}", shortest(cost)))
                .remedy(format!("take {enough} decimals")));
        }
        let finest = (10.0 * ACCURACY * largest).max(2.0 * rounding(MOST_DECIMALS));
        if most < finest {
            return Err(Error::input("the error asked for is below the accuracy of the values")
                .remedy(format!("allow at least {}", shortest(rounded_up(finest)))));
        }
        let midway = exact
            .iter()
            .enumerate()
            .map(|(block, values)| Gauge { subject, nodes: &nodes, block, values, is_relative: false }.midway());
        let bulges = midway.fold([0f64; 2], |worst, (down, across)| [worst[0].max(down), worst[1].max(across)]);
        let longer = (0..2).filter(|&way| divisions[way].is_open()).max_by(|&a, &b| bulges[a].total_cmp(&bulges[b]));
        let reached = bulges[0].max(bulges[1]);
        if reached <= most {
            // Once the steps can gain little more, further decimals are the cheaper remedy.
            let is_settled = longer.is_none_or(|way| bulges[way] < 0.05 * most);
            let spare = if is_settled && precision.is_none() { 3 } else { 0 };
            for extra in 0..=spare {
                let blocks = blocks(subject, &nodes, &exact, false, |_| chosen(extra));
                if largest_error(&blocks) <= most {
                    return Ok((nodes, blocks));
                }
            }
        }
        let is_given_too_long = (0..2).any(|way| !divisions[way].is_open() && bulges[way] > most);
        let Some(way) = longer.filter(|_| !is_given_too_long) else {
            let error = largest_error(&blocks(subject, &nodes, &exact, false, |_| chosen(0)));
            return Err(Error::input(format!("the given steps leave an error of {}", shortest(error)))
                .remedy("give start:stop without a step, or allow a larger error"));
        };
        history.push(reached);
        if history.len() > 6 && reached > 0.5 * history[history.len() - 7] {
            return Err(Error::input(format!("shorter steps do not bring the error down to {}", shortest(most)))
                .remedy("the function has a pole or a jump in this range, so narrow the range"));
        }
        // The error falls at best with the square of the step, so this refuses early and rightly.
        let least_count =
            |way: usize| (divisions[way].count() as f64 * (0.25 * bulges[way] / most).sqrt().max(1.0)) as usize;
        if history.len() > 6 || least_count(0).saturating_mul(least_count(1)) > 1 << 24 {
            subject
                .check_size(least_count(0), least_count(1))
                .map_err(|error| error.about("this error needs a larger table"))?;
        }
        divisions[way].refine();
    }
}
