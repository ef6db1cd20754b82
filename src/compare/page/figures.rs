//! Whether a text may be a true value. This finds the table; the verdicts come from the comparison of tables.

use crate::numeric::digits::power_of_ten;
use crate::reader::Content;

/// A double holds no more digits.
const MOST_DIGITS: usize = 15;
/// The digits by which texts and values are looked up.
const KEY: f64 = 1000.0;

pub(super) struct Figures {
    /// The digits without the exponent, as a whole number.
    digits: f64,
    count: usize,
    /// The value as it stands, and the unit of its last digit.
    number: Option<(f64, f64)>,
}

/// `size` in units of each of its digits in turn.
fn in_units(size: f64) -> impl Iterator<Item = f64> {
    let first = if size.is_normal() { size / power_of_ten(libm::log10(size).floor() as i32) } else { f64::NAN };
    (0..MOST_DIGITS as i32).map(move |place| first * power_of_ten(place)).filter(|units| units.is_finite())
}

/// Each [`Figures::key`] that a print of `value` can have.
pub(super) fn keys(value: f64) -> impl Iterator<Item = u16> {
    in_units(value.abs()).flat_map(|units| [units, units + 1.0].map(|units| (units % KEY) as u16))
}

impl Figures {
    pub(super) fn of(text: &str) -> Self {
        let after_exponent = text.split_once(')').filter(|_| text.starts_with('(')).map_or(text, |(_, rest)| rest);
        let mantissa = after_exponent.split(['(', 'E', 'e', '×']).next().unwrap_or_default();
        let digits: String = mantissa.chars().filter(char::is_ascii_digit).take(MOST_DIGITS).collect();
        let number = match (Content::of(text), Content::of(&text.replace('(', "(+"))) {
            (Content::Number(number), _) | (_, Content::Number(number)) => {
                Some((number.value, power_of_ten(number.last_digit.into())))
            }
            _ => None,
        };
        let is_read = number.is_some() || text.starts_with('*');
        Self { digits: digits.parse().unwrap_or(0.0), count: if is_read { digits.len() } else { 0 }, number }
    }

    pub(super) fn key(&self) -> Option<u16> {
        (self.count >= 3).then_some((self.digits % KEY) as u16)
    }

    pub(super) fn value(&self) -> Option<f64> {
        self.number.map(|(value, _)| value)
    }

    /// Whether it is a number within `slack` of `value`, beyond a unit of its last digit.
    pub(super) fn is_near(&self, value: f64, slack: f64) -> bool {
        self.number.is_some_and(|(own, unit)| (own - value).abs() <= slack + unit * (1.0 + 1e-9))
    }

    /// Whether it has all the digits of `value`, wherever its point stands.
    pub(super) fn has_digits_of(&self, value: f64) -> bool {
        self.is_near(value, 0.0) || in_units(value.abs()).any(|units| (units - self.digits).abs() <= 1.0)
    }

    /// How many digits speak for it being `value`, if it may be that. It may lack its sign, its leading digits or its
    /// exponent, and gets one more if it does not.
    pub(super) fn weight(&self, value: f64) -> Option<usize> {
        if self.is_near(value, 0.0) {
            return Some(1 + (self.digits as u64).checked_ilog10().map_or(0, |power| power as usize + 1));
        }
        let block = power_of_ten(self.count as i32);
        let ends_so = |units: f64| {
            units >= KEY / 10.0 && ((units - self.digits + 1.0) % block) < 2.0 && units + 1.0 > self.digits
        };
        let is_fraction = (value.abs() * block - self.digits).abs() < 1.0;
        (self.count >= 3 && (is_fraction || self.is_near(-value, 0.0) || in_units(value.abs()).any(ends_so)))
            .then_some(self.count)
    }
}
