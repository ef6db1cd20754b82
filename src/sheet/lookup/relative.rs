//! Chooses the steps of a table whose error is relative to its values.
//!
//! Such a table needs short steps where the values are small, and can take long ones elsewhere. So each step is the
//! longest round one that keeps the error, and starts at a multiple of itself: 10, 10.2 … 11, 11.5 … 20, 21.

use super::steps::{Steps, blocks, tabulate};
use super::{FormulaValues, Subject, TableNodes, largest_error};
use crate::error::{Error, Result};
use crate::formula::Span;
use crate::grid::Choice;
use crate::numeric::digits::{MOST_DIGITS, Precision, RoundStep, power_of_ten, rounded, shortest, tidy};
use crate::numeric::extent;

/// The share of the error that rounding may take if the digits are left to us.
const FOR_ROUNDING: f64 = 0.25;
/// The least error in per cent that may be asked for. The functions themselves are not much better.
const LEAST_ERROR: f64 = 1e-9;
/// A step is first judged at its middle. If the finished table errs more, the allowance shrinks by this factor.
const TIGHTENING: f64 = 0.85;
/// The allowance is tightened at most this often before the table is refused.
const MOST_TRIES: usize = 20;
/// The places along the other direction at which a step is judged, if that has a span too.
const ACROSS: u32 = 12;

/// The fewest round steps whose error, with rounding, stays within `most` per cent of the value.
pub(super) fn within_error(
    subject: &Subject,
    most: f64,
    precision: Option<Precision>,
) -> Result<(TableNodes, Vec<FormulaValues>)> {
    if most < LEAST_ERROR {
        return Err(Error::input("the error asked for is below the accuracy of the values")
            .remedy(format!("allow at least {}%", shortest(LEAST_ERROR))));
    }
    subject.check_breaks(f64::INFINITY)?;
    let share = most / 100.0;
    let of_digits = |digits: usize| 5.0 * power_of_ten(-(digits as i32));
    let enough = (2..MOST_DIGITS).find(|&digits| of_digits(digits) <= FOR_ROUNDING * share).unwrap_or(MOST_DIGITS);
    let precision = precision.unwrap_or(Precision::Digits(enough));
    let directions =
        [TableSide::new(subject, Some(subject.row_index))?, TableSide::new(subject, subject.column_index)?];
    let smallest = smallest_size(subject, &directions)?;
    let rounding = match precision {
        Precision::Digits(digits) => of_digits(digits),
        Precision::Decimals(_) => power_of_ten(precision.last_place(smallest)) / 2.0 / smallest,
    };
    if rounding >= share {
        return Err(Error::input(format!("rounding alone can cost {} %", tidy(rounded(100.0 * rounding, 2))))
            .remedy(format!("take {enough} significant digits")));
    }
    let open = directions.iter().filter(|direction| direction.span.is_some()).count();
    let mut allowed = (share - rounding) / open.max(1) as f64;
    let mut error = f64::NAN;
    let tries = if open == 0 { 1 } else { MOST_TRIES };
    for _ in 0..tries {
        let divisions = [divide(subject, &directions, 0, allowed)?, divide(subject, &directions, 1, allowed)?];
        let (nodes, exact) = tabulate(subject, &divisions)?;
        let blocks = blocks(subject, &nodes, &exact, true, &|_| precision);
        error = largest_error(&blocks);
        if error <= most {
            return Ok((nodes, blocks));
        }
        allowed *= TIGHTENING;
    }
    let remedy = if open < 1 + usize::from(subject.column_index.is_some()) {
        "give start:stop without a step, or allow a larger error"
    } else {
        "the function has a zero, a pole or a jump in this range, so narrow the range"
    };
    Err(Error::input(format!("the steps leave an error of {} %", shortest(error))).remedy(remedy))
}

/// One direction of the table.
struct TableSide {
    /// Its ends, if its steps are left to us.
    span: Option<(f64, f64)>,
    /// The given values, or some across the span.
    places: Vec<f64>,
}

impl TableSide {
    fn new(subject: &Subject, index: Option<usize>) -> Result<Self> {
        let Some(setting) = index.map(|index| &subject.settings[index]) else {
            return Ok(Self { span: None, places: vec![0.0] });
        };
        let division = Steps::new(subject, setting, ACROSS.into())?;
        Ok(Self {
            span: matches!(setting.choice, Choice::Span(..)).then(|| setting.extent()),
            places: division.values(),
        })
    }
}

/// The least size of any value. A relative error has no meaning for a formula that passes through zero.
fn smallest_size(subject: &Subject, directions: &[TableSide; 2]) -> Result<f64> {
    const PARTS: u32 = 200;
    let fine = |direction: &TableSide| match direction.span {
        Some((low, high)) => (0..=PARTS).map(|part| low + (high - low) * f64::from(part) / f64::from(PARTS)).collect(),
        None => direction.places.clone(),
    };
    let (_, exact) =
        tabulate(subject, &[Steps::Given(fine(&directions[0])), Steps::Given(directions[1].places.clone())])?;
    let mut smallest = f64::INFINITY;
    let narrow: Vec<(f64, f64)> =
        subject.narrow_spans().map(|[down, across]| (down.middle(), across.middle())).collect();
    for ((formula, values), in_narrow_cells) in
        subject.evaluator.formulas().iter().zip(exact).zip(subject.values(&narrow))
    {
        let (low, high) = extent(values.into_iter().chain(in_narrow_cells));
        if low <= 0.0 && high >= 0.0 {
            return Err(Error::input(format!(
                "{formula} reaches zero in this range, where no relative error can be kept"
            ))
            .remedy("narrow the range, or give an absolute error"));
        }
        smallest = smallest.min(low.abs()).min(high.abs());
    }
    Ok(smallest)
}

/// The values of one of the `directions`, with steps whose middles err by no more than the share `allowed`.
fn divide(subject: &Subject, directions: &[TableSide; 2], direction: usize, allowed: f64) -> Result<Steps> {
    // The longest step is a quarter of the span, and the shortest this share of it.
    const SHORTEST: f64 = 1e-9;
    let Some((low, high)) = directions[direction].span else {
        return Ok(Steps::Given(directions[direction].places.clone()));
    };
    let across = &directions[1 - direction].places;
    let longest = RoundStep::at_least((high - low) / 4.0).finer();
    let (mut values, mut from, mut last_step) = (vec![low], low, longest);
    while from < high {
        // A step grows by two sizes at the most, which spares trials and keeps the table regular.
        let first = if last_step.size() < longest.size() / 5.0 { last_step.coarser().coarser() } else { longest };
        let steps = std::iter::successors(Some(first), |step| Some(step.finer()));
        let steps = steps.take_while(|step| step.size() > SHORTEST * (high - low));
        let end = |step: RoundStep| step.times(*step.counts_within(low - step.size(), from).end() + 1).min(high);
        let mut fitting = steps.filter(|&step| {
            (from == low || step.divides(from))
                && is_short_enough(subject, direction, [from, end(step)], across, allowed)
        });
        last_step = fitting.next().ok_or_else(|| {
            Error::input(format!("no step is short enough near {}", tidy(from)))
                .remedy("the function has a zero, a pole or a jump there, so narrow the range")
        })?;
        from = end(last_step);
        values.push(from);
        subject.check_size(values.len(), across.len())?;
    }
    Ok(Steps::Given(values))
}

/// Whether a step in one `direction` errs by no more than the share `allowed`, at each of the values `across` it.
fn is_short_enough(subject: &Subject, direction: usize, [from, to]: [f64; 2], across: &[f64], allowed: f64) -> bool {
    // The quarter points show what the middle of an S-shaped stretch would hide.
    const SHARES: [f64; 3] = [0.25, 0.5, 0.75];
    let step = Span::new(from, to);
    let of_cell =
        |spans: [Span; 2]| Some((step.share(spans[direction].overlap(step)?.middle()), spans[1 - direction].middle()));
    let even = across.iter().flat_map(|&other| SHARES.map(|share| (share, other)));
    let probes: Vec<(f64, f64)> = even.chain(subject.narrow_spans().filter_map(of_cell)).collect();
    let pair = |own: f64, other: f64| if direction == 0 { (own, other) } else { (other, own) };
    let places: Vec<(f64, f64)> =
        probes.iter().flat_map(|&(share, other)| [0.0, share, 1.0].map(|share| pair(step.at(share), other))).collect();
    let errs = |(&(share, _), line): (&(f64, f64), &[f64])| {
        (line[0] + share * (line[2] - line[0]) - line[1]).abs() > allowed * line[1].abs()
    };
    !subject.values(&places).iter().any(|values| probes.iter().zip(values.chunks(3)).any(errs))
}
