//! Cells that leave out what they share with an earlier one: `8202` below `2.6956`, `15'` below `20° 00'`.

use crate::numeric::digits::power_of_ten;
use crate::reader::number::is_sign;

/// A number with the power of ten of its last printed digit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Printed {
    pub(crate) value: f64,
    pub(crate) last_digit: i16,
}

/// The last digits of a number.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    digits: f64,
    count: i16,
    /// Whether it keeps its decimal mark, as `.8202` does.
    pub(super) has_mark: bool,
    /// Tables of logarithms put `*` before a tail whose leading digits have just changed.
    pub(super) has_star: bool,
}

impl Tail {
    /// A double holds no more digits.
    const MOST_DIGITS: usize = 15;
    /// A double holds no higher power of ten exactly.
    const MOST_DECIMALS: i16 = 22;

    /// The tail in a cell, or `None` if it has more than digits after its start.
    pub(super) fn of(cell: &str) -> Option<Self> {
        let unstarred = cell.trim_start_matches('*');
        let unsigned = unstarred.trim_start_matches(|c| is_sign(c) || c == ' ');
        let digits = unsigned.strip_prefix(['.', ',', '·']).unwrap_or(unsigned);
        if !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') {
            return None;
        }
        let (has_mark, digits) = (digits.len() < unsigned.len(), digits.replace(' ', ""));
        let is_long_enough = (if has_mark { 1 } else { 2 }..=Self::MOST_DIGITS).contains(&digits.len());
        let (count, has_star) = (digits.len() as i16, unstarred.len() < cell.len());
        Some(Self { digits: digits.parse().ok().filter(|_| is_long_enough)?, count, has_mark, has_star })
    }

    /// The number with the leading digits of `earlier`, or `None` if that has too few decimals for it.
    pub(super) fn after(self, earlier: Printed) -> Option<Printed> {
        let decimals = -earlier.last_digit;
        if self.count > decimals || (self.has_mark && self.count < decimals) || decimals > Self::MOST_DECIMALS {
            return None;
        }
        let (scale, block) = (power_of_ten(decimals.into()), power_of_ten(self.count.into()));
        let units = (earlier.value.abs() * scale).round();
        let mut whole = units - units % block + self.digits;
        if self.has_star {
            whole += if whole < units { block } else { -block };
        }
        Some(Printed { value: (whole / scale).copysign(earlier.value), last_digit: earlier.last_digit })
    }
}

/// `angle`, in degrees, below an `earlier` one, if its cell `typed` gives no degrees: `15'` or `30"`.
pub(super) fn completed_angle(typed: &str, angle: f64, earlier: f64) -> Option<f64> {
    // The sum is taken in seconds, rounded to a millionth, where it is exact.
    let seconds = |degrees: f64| (degrees.abs() * 3.6e9).round() / 1e6;
    let step = if typed.contains('\'') { 3600.0 } else { 60.0 };
    let gives_no_degrees = typed.ends_with(['\'', '"']) && !typed.contains('°') && angle < 1.0;
    gives_no_degrees.then(|| (((seconds(earlier) / step).floor() * step + seconds(angle)) / 3600.0).copysign(earlier))
}

/// Whether a column of arguments means its `completed` cells, which come with their rows, and not the `literal` ones.
///
/// It does if it then goes on by one step at each of them, and as it stands does not. Cells without a decimal mark
/// may well be whole numbers, so a cell in full must go on by that step too: `0.58`, `59`, `0.60`.
pub(super) fn is_meant(literal: &[f64], completed: &[(usize, Printed)]) -> bool {
    let mut values = literal.to_vec();
    completed.iter().for_each(|&(row, printed)| values[row] = printed.value);
    let step_to = |row: usize| Some(values.get(row)? - values.get(row.checked_sub(1)?)?);
    let Some(step) = step_to(completed[0].0).filter(|step| *step > 0.0) else { return false };
    let is_regular = |row: usize| step_to(row).is_some_and(|other| (other - step).abs() < 1e-6 * step);
    let is_confirmed = |&(row, _): &(usize, Printed)| {
        literal[row].fract() != 0.0 || (is_regular(row + 1) && values[row + 1] == literal[row + 1])
    };
    completed.iter().all(|&(row, _)| is_regular(row))
        && completed.iter().any(is_confirmed)
        && !literal.is_sorted_by(|a, b| a < b)
}
