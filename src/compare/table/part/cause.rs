//! Guesses how a wrong value came about.

use std::fmt;

use super::{CellIndex, ComparedCell, Fault};
use crate::numeric::digits::{RoundStep, power_of_ten, shortest};

/// Fewer cells in a line share an offset too easily by chance.
const SHORTEST_RUN: usize = 3;
/// Up to this count of units of the last digit, a double holds every digit.
const MOST_UNITS: f64 = 1e15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::compare::table) enum LikelyCause {
    NotANumber,
    /// The value is off by less than two units of the last place.
    LastDigit,
    Sign,
    /// The decimal point is shifted by this many places to the right.
    DecimalPoint(i32),
    /// Two neighbouring digits are swapped. They are given as they are printed.
    Swap(u8, u8),
    Digit {
        printed: u8,
        right: u8,
    },
    Offset(f64),
}

impl fmt::Display for LikelyCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotANumber => write!(f, "not a number"),
            Self::LastDigit => write!(f, "last digit"),
            Self::Sign => write!(f, "wrong sign"),
            Self::DecimalPoint(places) => {
                let (unit, side) =
                    (if places.abs() == 1 { "place" } else { "places" }, if places > 0 { "right" } else { "left" });
                write!(f, "decimal point shifted {} {unit} to the {side}", places.abs())
            }
            Self::Swap(first, second) => write!(f, "swapped digits: {first}{second} for {second}{first}"),
            Self::Digit { printed, right } => write!(f, "wrong digit: {printed} for {right}"),
            Self::Offset(offset) => write!(f, "constant offset of {}", shortest(offset)),
        }
    }
}

/// Gives each fault its likely cause, if it has one. They come, and stay, in the order of their places.
pub(super) fn suggest(faults: &mut [Fault]) {
    for fault in faults.iter_mut() {
        fault.cause = slip(fault.entry);
    }
    // An offset of 0.01 looks like a wrong digit in each cell on its own, so it has the last word.
    mark_offsets(faults, |place| (place.row, place.column));
    faults.sort_by_key(|fault| fault.place.column);
    mark_offsets(faults, |place| (place.column, place.row));
    faults.sort_unstable_by_key(|fault| fault.place);
}

/// The one slip of the pen that turns the true value into the printed one.
fn slip(entry: ComparedCell) -> Option<LikelyCause> {
    let ComparedCell { printed, last_digit, computed, allowed } = entry;
    if printed.is_nan() {
        return Some(LikelyCause::NotANumber);
    }
    if (printed + computed).abs() <= allowed {
        return Some(LikelyCause::Sign);
    }
    let unit = power_of_ten(last_digit);
    // So small a miss is the table's own rounding in the course of its calculation, and no slip of the pen.
    if entry.deviation().abs() < 2.0 * unit {
        return Some(LikelyCause::LastDigit);
    }
    let (units, true_units) = ((printed.abs() / unit).round(), computed.abs() / unit);
    if printed * computed < 0.0 || units.max(true_units) > MOST_UNITS {
        return None;
    }
    if let Some(places) = decimal_shift(units, true_units) {
        return Some(LikelyCause::DecimalPoint(places));
    }
    let rounded = true_units.round();
    let misrounded = if rounded > true_units { rounded - 1.0 } else { rounded + 1.0 };
    [rounded, misrounded].into_iter().find_map(|right| slip_in_digits(units as u64, right as u64))
}

/// By how many places the decimal point has slipped, if it has. Both values are in units of the last printed digit.
fn decimal_shift(units: f64, true_units: f64) -> Option<i32> {
    let places = libm::log10(units / true_units).round();
    if !(units >= 10.0 && (1.0..=9.0).contains(&places.abs())) {
        return None;
    }
    let places = places as i32;
    // Zeros may have been added to fill the column.
    let zeros = if places > 0 && units % power_of_ten(places) == 0.0 { places } else { 0 };
    let miss = (units - true_units * power_of_ten(places)).abs();
    (miss <= power_of_ten(zeros) && units >= power_of_ten(zeros + 1)).then_some(places)
}

/// One wrong digit or two swapped ones, if the numbers differ in nothing else.
fn slip_in_digits(printed: u64, right: u64) -> Option<LikelyCause> {
    let digit = |number: u64, place: u32| (number / 10u64.pow(place) % 10) as u8;
    let wrong: Vec<u32> = (0..17).filter(|&place| digit(printed, place) != digit(right, place)).collect();
    match *wrong.as_slice() {
        [place] => Some(LikelyCause::Digit { printed: digit(printed, place), right: digit(right, place) }),
        [low, high] if high == low + 1 => {
            let (first, second) = (digit(printed, high), digit(printed, low));
            ((second, first) == (digit(right, high), digit(right, low))).then_some(LikelyCause::Swap(first, second))
        }
        _ => None,
    }
}

/// Finds runs of faults with one deviation. `along` gives a place's line, and its position on that line.
fn mark_offsets(faults: &mut [Fault], along: fn(CellIndex) -> (usize, usize)) {
    // One cell between may be empty, or agree by its rounding.
    let are_near = |one: &Fault, next: &Fault| {
        let ((line, position), (next_line, next_position)) = (along(one.place), along(next.place));
        line == next_line && next_position - position <= 2
    };
    for mut rest in faults.chunk_by_mut(are_near) {
        while !rest.is_empty() {
            let (length, low, high) = common_offset(rest);
            let (run, after) = rest.split_at_mut(length.max(1));
            // Values that are off by a factor share an offset too, where they are much alike.
            let is_factor =
                run.iter().all(|fault| matches!(fault.cause, Some(LikelyCause::Sign | LikelyCause::DecimalPoint(_))));
            let is_rounding = run.iter().all(|fault| fault.cause == Some(LikelyCause::LastDigit));
            if length >= SHORTEST_RUN && !is_factor && !is_rounding {
                let cause = Some(LikelyCause::Offset(roundest(low, high)));
                run.iter_mut().for_each(|fault| fault.cause = cause);
            }
            rest = after;
        }
    }
}

/// How many of the first faults one offset would mend, and the bounds of that offset.
fn common_offset(faults: &[Fault]) -> (usize, f64, f64) {
    let mut common = (0, 0.0, 0.0);
    let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
    for (length, fault) in (1..).zip(faults) {
        let (deviation, allowed) = (fault.entry.deviation(), fault.entry.allowed);
        (low, high) = (low.max(deviation - allowed), high.min(deviation + allowed));
        if !(deviation.is_finite() && low <= high) {
            break;
        }
        common = (length, low, high);
    }
    common
}

/// A number with few digits near the middle of `low..=high`.
fn roundest(low: f64, high: f64) -> f64 {
    let middle = low.midpoint(high);
    let steps = std::iter::successors(Some(RoundStep::at_least(middle.abs())), |step| Some(step.finer()));
    let candidates =
        steps.filter(|step| step.digit() == 1).take(16).map(|step| step.times((middle / step.size()).round() as i64));
    candidates.into_iter().find(|candidate| (low..=high).contains(candidate)).unwrap_or(middle)
}
