//! Numbers as text, and round numbers.

use std::io::Write;

use crate::error::{Error, Result};

/// The most decimals that a fixed-point number may be asked for.
pub(crate) const MOST_DECIMALS: usize = 20;

/// Appends the shortest text that reads back as the finite `value`: `30`, `1.25`, `8.1e-26`.
#[inline]
pub(crate) fn push_shortest(out: &mut Vec<u8>, value: f64) {
    out.extend_from_slice(shortest_in(&mut zmij::Buffer::new(), value));
}

/// The same text, written into `buffer`.
#[inline]
pub(super) fn shortest_in(buffer: &mut zmij::Buffer, value: f64) -> &[u8] {
    // Adding zero turns −0 into 0.
    let text = buffer.format_finite(value + 0.0).as_bytes();
    text.strip_suffix(b".0").unwrap_or(text)
}

/// Appends the finite `value`, correctly rounded to `decimals` places, and never as `-0.00`.
pub(crate) fn push_fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    let Some(units) = units_of_last_place(value.abs(), decimals) else {
        let start = out.len();
        // Writing to a vector cannot fail.
        let _ = write!(out, "{value:.decimals$}");
        if out[start] == b'-' && out[start + 1..].iter().all(|byte| matches!(byte, b'0' | b'.')) {
            out.remove(start);
        }
        return;
    };
    if value < 0.0 && units > 0 {
        out.push(b'-');
    }
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(units).as_bytes();
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
    out.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
    if decimals > 0 {
        out.push(b'.');
        out.resize(out.len() + decimals - fraction.len(), b'0');
        out.extend_from_slice(fraction);
    }
}

/// `size`·10^`decimals`, correctly rounded, with ties to even. `None` if a double cannot decide that.
fn units_of_last_place(size: f64, decimals: usize) -> Option<u64> {
    /// Below this, a double holds every half.
    const MOST_UNITS: f64 = 1e15;
    let power = EXACT_POWERS.get(decimals)?;
    let scaled = Some(size * power).filter(|&scaled| scaled < MOST_UNITS)?;
    let below = scaled as i64;
    let fraction = scaled - below as f64;
    let is_rounded_up = if fraction == 0.5 {
        // Only here can the rounding of the product have changed the side.
        let lost = libm::fma(size, *power, -scaled);
        lost > 0.0 || (lost == 0.0 && below % 2 == 1)
    } else {
        fraction > 0.5
    };
    Some(below as u64 + u64::from(is_rounded_up))
}

fn text_of(value: f64, push: impl FnOnce(&mut Vec<u8>)) -> String {
    if !value.is_finite() {
        return value.to_string();
    }
    let mut bytes = Vec::with_capacity(24);
    push(&mut bytes);
    String::from_utf8(bytes).unwrap_or_default()
}

/// The shortest text that reads back as `value`.
pub(crate) fn shortest(value: f64) -> String {
    text_of(value, |out| push_shortest(out, value))
}

/// `value` for a reader: a number that arithmetic has made, without the noise in its last digits.
pub(crate) fn tidy(value: f64) -> String {
    const SURE_DIGITS: usize = 15;
    shortest(rounded(value, SURE_DIGITS))
}

/// `value` with `decimals` places.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    text_of(value, |out| push_fixed(out, value, decimals))
}

/// `value` with `digits` significant digits, trailing zeros kept; with an exponent if it is
/// below 1e-6 or above 1e9.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    match scientific.split_once('e').and_then(|(_, exponent)| exponent.parse::<i32>().ok()) {
        Some(exponent @ -6..=8) => fixed(value, (digits as i32 - 1 - exponent).max(0) as usize),
        _ => scientific,
    }
}

/// The most significant digits that a double can be asked for.
pub(crate) const MOST_DIGITS: usize = 17;

/// How a table's values are rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// To this many decimals, 20 at the most.
    Decimals(usize),
    /// To this many significant digits, from 1 to 17.
    Digits(usize),
}

impl Precision {
    /// From the two options of a command or a file, of which one at the most may be given.
    pub(crate) fn either(decimals: Option<usize>, digits: Option<usize>) -> Result<Option<Self>> {
        match (decimals, digits) {
            (Some(_), Some(_)) => Err(Error::input("both decimals and digits are given").remedy("keep one")),
            _ => decimals.map(Self::Decimals).or(digits.map(Self::Digits)).map(Self::checked).transpose(),
        }
    }

    pub(crate) fn checked(self) -> Result<Self> {
        match self {
            Self::Decimals(count) if count > MOST_DECIMALS => {
                Err(Error::input(format!("{count} decimals are too many"))
                    .remedy(format!("choose 0 to {MOST_DECIMALS}")))
            }
            Self::Digits(count) if !(1..=MOST_DIGITS).contains(&count) => {
                Err(Error::input(format!("a value cannot have {count} digits"))
                    .remedy(format!("choose 1 to {MOST_DIGITS}")))
            }
            _ => Ok(self),
        }
    }

    /// The power of ten of the last digit that the finite `value` keeps.
    pub(crate) fn last_place(self, value: f64) -> i32 {
        match self {
            Self::Decimals(count) => -(count as i32),
            Self::Digits(count) => {
                let scientific = format!("{value:.*e}", count - 1);
                scientific.split_once('e').and_then(|(_, exponent)| exponent.parse().ok()).unwrap_or(0) + 1
                    - count as i32
            }
        }
    }

    /// The text of `value`. It shows no digit that was not kept, so 12345 to three digits is `1.23e4`.
    pub(crate) fn text(self, value: f64) -> String {
        match self {
            Self::Decimals(count) => fixed(value, count),
            Self::Digits(count) if self.last_place(value) > 0 => format!("{value:.*e}", count - 1),
            Self::Digits(count) => significant(value, count),
        }
    }
}

/// `value` rounded to `digits` significant digits, which also strips the noise of arithmetic
/// from a number that is meant to be round.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value)
}

/// The least number of so many `digits` that is not below a `size`.
pub(crate) fn rounded_up(size: f64, digits: usize) -> f64 {
    let nearest = rounded(size, digits);
    if nearest >= size * (1.0 - 1e-9) || !size.is_finite() {
        return nearest;
    }
    rounded(nearest + power_of_ten(Precision::Digits(digits).last_place(nearest)), digits)
}

/// The number of decimals in the shortest plain text of `value`.
pub(crate) fn decimals_of(value: f64) -> usize {
    value.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len())
}

/// The powers of ten that a double holds exactly.
const EXACT_POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
    1e21, 1e22,
];

/// 10 to the `exponent`, correctly rounded.
pub(crate) fn power_of_ten(exponent: i32) -> f64 {
    match EXACT_POWERS.get(exponent.unsigned_abs() as usize) {
        Some(&power) if exponent >= 0 => power,
        Some(&power) => 1.0 / power,
        None => format!("1e{exponent}").parse().unwrap_or(f64::NAN),
    }
}

/// A step of 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RoundStep(i32);

impl RoundStep {
    /// The smallest round step that is not below the positive `size`.
    pub(crate) fn at_least(size: f64) -> Self {
        let size = if size > 1e-300 { size.min(1e300) } else { 1e-300 };
        let mut step = Self(3 * libm::log10(size).floor() as i32);
        while step.size() < size * (1.0 - 1e-9) {
            step = step.coarser();
        }
        step
    }

    pub(crate) fn coarser(self) -> Self {
        Self(self.0 + 1)
    }

    pub(crate) fn finer(self) -> Self {
        Self(self.0 - 1)
    }

    /// 1, 2 or 5.
    pub(crate) fn digit(self) -> i64 {
        [1, 2, 5][self.0.rem_euclid(3) as usize]
    }

    pub(crate) fn exponent(self) -> i32 {
        self.0.div_euclid(3)
    }

    /// The decimals that its multiples need.
    pub(crate) fn decimals(self) -> usize {
        (-self.exponent()).max(0) as usize
    }

    pub(crate) fn size(self) -> f64 {
        self.times(1)
    }

    /// The double nearest to `count` steps.
    pub(crate) fn times(self, count: i64) -> f64 {
        let units = count as f64 * self.digit() as f64;
        match self.exponent() {
            exponent @ 0..=22 => units * power_of_ten(exponent),
            exponent @ -22..0 => units / power_of_ten(-exponent),
            exponent => format!("{units}e{exponent}").parse().unwrap_or(f64::NAN),
        }
    }

    /// Whether `value` is a whole number of steps.
    pub(crate) fn divides(self, value: f64) -> bool {
        self.times((value / self.size()).round() as i64) == value
    }

    /// Its multiples from `low` to `high`, give or take rounding.
    pub(crate) fn multiples_within(self, low: f64, high: f64) -> impl Iterator<Item = f64> {
        self.counts_within(low, high).map(move |count| self.times(count))
    }

    /// The counts whose multiples lie from `low` to `high`, give or take rounding.
    pub(crate) fn counts_within(self, low: f64, high: f64) -> std::ops::RangeInclusive<i64> {
        (low / self.size() - 1e-6).ceil() as i64..=(high / self.size() + 1e-6).floor() as i64
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn no_zero_is_negative() {
        assert_eq!(
            [shortest(-0.0), fixed(-0.0004, 3), fixed(-0.5, 0), fixed(-1e-30, 20)],
            ["0", "0.000", "0", "0.00000000000000000000"]
        );
    }

    #[test]
    fn significant_digits_survive_a_carry() {
        assert_eq!(
            [significant(0.99996, 4), significant(1234.5, 2), significant(2.5e-9, 2)],
            ["1.000", "1234", "2.5e-9"]
        );
    }

    #[test]
    fn round_steps_are_exact_decimals() {
        let step = RoundStep::at_least(0.07);
        assert_eq!((step.times(3), step.finer().size(), step.coarser().size()), (0.3, 0.05, 0.2));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(4000))]

        #[test]
        fn fixed_rounds_as_the_standard_library(units in 1..100_000_000i64, shift in 0..12i32, decimals in 0..14usize) {
            let value = units as f64 / power_of_ten(shift);
            prop_assert_eq!(fixed(value, decimals), format!("{value:.decimals$}"));
        }

        #[test]
        fn so_it_does_at_ties_and_beside_them(units in 0..1_000_000i64, halvings in 1..12i32, decimals in 0..12usize) {
            let exact = units as f64 / 2f64.powi(halvings);
            let nearest = (units as f64 + 0.5) / power_of_ten(decimals as i32);
            for value in [exact, nearest, nearest.next_up(), nearest.next_down()] {
                prop_assert_eq!(fixed(value, decimals), format!("{value:.decimals$}"));
            }
        }

        #[test]
        fn shortest_reads_back(value in prop::num::f64::NORMAL) {
            prop_assert_eq!(shortest(value).parse::<f64>(), Ok(value));
        }
    }
}
