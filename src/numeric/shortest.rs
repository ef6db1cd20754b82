//! The shortest texts of many numbers at once, on the vector unit.
//!
//! The method is that of Giulietti 2020 ("The Schubfach way to render doubles"). A number is scaled by a power of ten
//! until the gap to the next double is between 1 and 10. If a multiple of ten then lies within half that gap, it has
//! the shortest text; if not, the nearest whole number has. From 1e-5 to 1e15 the power is a double, so the scaled
//! number is exactly the sum of two doubles, and every step is exact. Other numbers, and ties, are left to `zmij`.

use super::digits::shortest_in;
use super::lanes::has_vectors;

/// So many numbers are converted together.
pub(crate) const BLOCK: usize = 32;
/// The bytes that writing one number may overwrite.
pub(crate) const ROOM: usize = 48;
/// The length of the longest text, such as `-1.2345678901234567e-300`.
pub(crate) const LONGEST: usize = 24;

/// These sizes are written without an exponent.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-5..1e15;
/// A double needs no more digits than this.
const DIGITS: u64 = 17;
const FRACTION_BITS: u64 = 52;
const EXPONENT_BIAS: u64 = 1023;

/// Up to [`BLOCK`] numbers with their digits. Each field is an array, so that the loops run on the vector unit.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(crate) struct DigitBlock {
    values: [f64; BLOCK],
    /// The first of the 17 digits. It is zero for a number that is left to `zmij`.
    first: [u64; BLOCK],
    /// Digits 2 to 9, and 10 to 17, with one digit in each byte from the lowest on.
    middle: [u64; BLOCK],
    last: [u64; BLOCK],
    /// How many digits stand before the decimal point. Below 0.1 it is minus the number of zeros after the point.
    point: [i64; BLOCK],
}

impl DigitBlock {
    /// Works out the digits of the first [`BLOCK`] of `values`. Call it within `with_widest_vectors`.
    #[inline(always)]
    pub(crate) fn fill(&mut self, values: &[f64]) {
        match values.first_chunk() {
            Some(values) => self.values = *values,
            None => self.values[..values.len()].copy_from_slice(values),
        }
        if !has_vectors() {
            return;
        }
        // Short loops let the processor overlap more of their rounds than one long loop would.
        let (mut high, mut low) = ([0.0; BLOCK], [0.0; BLOCK]);
        for i in 0..BLOCK {
            (high[i], low[i], self.point[i]) = shortest_digits(self.values[i].abs());
        }
        for i in 0..BLOCK {
            (high[i], low[i], self.point[i]) = with_all_digits(high[i], low[i], self.point[i]);
        }
        for i in 0..BLOCK {
            let (first, middle) = divided(high[i], 1e8);
            (self.first[i], self.middle[i], self.last[i]) = (whole(first), whole(middle), whole(low[i]));
        }
        for i in 0..BLOCK {
            (self.middle[i], self.last[i]) = (digit_bytes(self.middle[i]), digit_bytes(self.last[i]));
        }
    }

    /// Writes the text of one number at the start of `out`, and returns its length. NaN has the empty text.
    #[inline(always)]
    pub(crate) fn write(&self, index: usize, out: &mut [u8; ROOM]) -> usize {
        let index = index % BLOCK;
        if self.first[index] == 0 {
            return write_alone(self.values[index], out);
        }
        let rest = u128::from(self.last[index]) << 64 | u128::from(self.middle[index]);
        let count = DIGITS as usize - rest.leading_zeros() as usize / 8;
        let (first, rest) = (b'0' + self.first[index] as u8, rest | u128::from_ne_bytes([b'0'; 16]));
        // Copies of a fixed length need no call, so each writes too much and the next overwrites the excess.
        // The remainders change nothing, but spare the checks of the bounds.
        out[0] = b'-';
        let sign = usize::from(self.values[index].is_sign_negative());
        let point = self.point[index];
        if point <= 0 {
            out[sign..][..8].copy_from_slice(b"0.000000");
            let start = sign + 2 + point.unsigned_abs() as usize % 8;
            out[start] = first;
            out[start + 1..][..16].copy_from_slice(&rest.to_le_bytes());
            return start + count;
        }
        let before = (point as usize - 1) % 16 + 1;
        out[sign] = first;
        out[sign + 1..][..16].copy_from_slice(&rest.to_le_bytes());
        out[sign + before] = b'.';
        out[sign + before + 1..][..16].copy_from_slice(&(rest >> (8 * (before - 1))).to_le_bytes());
        sign + if count > before { count + 1 } else { before }
    }
}

#[inline(never)]
fn write_alone(value: f64, out: &mut [u8; ROOM]) -> usize {
    let mut buffer = zmij::Buffer::new();
    let text = if value.is_finite() { shortest_in(&mut buffer, value) } else { &[] };
    out[..text.len()].copy_from_slice(text);
    text.len()
}

/// The 16 or 17 digits of `size` as high·10⁸ + low, and how many of 17 stand before the point.
///
/// `low` may lie a little outside 0..10⁸. Both parts are zero where the method does not apply.
#[inline(always)]
fn shortest_digits(size: f64) -> (f64, f64, i64) {
    /// log₁₀ 2 in units of 2⁻²⁰.
    const LOG_OF_TWO: u64 = 315_653;
    // The gap to the next double is 2^−halvings. The mask only matters outside the plain sizes.
    let halvings = (EXPONENT_BIAS + FRACTION_BITS).wrapping_sub(size.to_bits() >> FRACTION_BITS) & 0xff;
    let places = ((halvings * LOG_OF_TWO) >> 20) + 1;
    let factor = |bit: u64, power: f64| if places & bit == 0 { 1.0 } else { power };
    let scale = (factor(1, 1e1) * factor(2, 1e2)) * (factor(4, 1e4) * factor(8, 1e8)) * factor(16, 1e16);
    let half_gap = f64::from_bits((EXPONENT_BIAS - 1 - halvings) << FRACTION_BITS) * scale;

    let product = size * scale;
    let rounding = size.mul_add(scale, -product);
    let fraction = rounding - rounding.floor();
    let high = (product * 1e-8).floor();
    let low = high.mul_add(-1e8, product) + rounding.floor();
    let (_, last_digit) = divided(low, 10.0);
    let above_tens = last_digit + fraction;
    let to_nearest = if fraction > 0.5 { 1.0 } else { 0.0 };
    let upward = if 10.0 - above_tens < half_gap { 10.0 - last_digit } else { to_nearest };
    let step = if above_tens < half_gap { -last_digit } else { upward };

    let applies = PLAIN_SIZES.contains(&size) & (fraction != 0.5);
    let point = DIGITS as i64 - places as i64;
    if applies { (high, low + step, point) } else { (0.0, 0.0, point) }
}

/// Carries from `low` to `high`, and appends a zero to a number of 16 digits.
#[inline(always)]
fn with_all_digits(high: f64, low: f64, point: i64) -> (f64, f64, i64) {
    let (carry, low) = divided(low, 1e8);
    let high = high + carry;
    let (leading, rest) = divided(low, 1e7);
    if high < 1e8 { (high * 10.0 + leading, rest * 10.0, point - 1) } else { (high, low, point) }
}

/// The quotient and the remainder of whole numbers below 10¹⁰. The half keeps the product clear of a whole number.
#[inline(always)]
fn divided(number: f64, by: f64) -> (f64, f64) {
    let quotient = ((number + 0.5) * (1.0 / by)).floor();
    (quotient, quotient.mul_add(-by, number))
}

/// A whole number below 2³² as an integer. AVX2 has no such conversion, but adding 2⁵² leaves it in the lowest bits.
#[inline(always)]
fn whole(number: f64) -> u64 {
    (number + (1u64 << FRACTION_BITS) as f64).to_bits() & u64::from(u32::MAX)
}

/// The eight digits of `number` < 10⁸, with the first in the lowest byte.
///
/// It is cut into halves three times. Each product and shift divides all parts at once: by 10⁴, by 100 and by 10.
#[inline(always)]
fn digit_bytes(number: u64) -> u64 {
    let number = number & u64::from(u32::MAX);
    let leading = (number * 109_951_163) >> 40;
    let fours = leading | (number - leading * 10_000) << 32;
    let leading = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = leading | (fours - leading * 100) << 16;
    let leading = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    leading | (twos - leading * 10) << 8
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::numeric::digits::{power_of_ten, shortest};
    use crate::numeric::lanes::with_widest_vectors;

    fn assert_same_as_zmij(values: &[f64]) {
        let (mut block, mut out) = (DigitBlock::default(), [0; ROOM]);
        for values in values.chunks(BLOCK) {
            with_widest_vectors(
                #[inline(always)]
                || block.fill(values),
            );
            for (index, &value) in values.iter().enumerate() {
                let length = block.write(index, &mut out);
                let expected = if value.is_finite() { shortest(value) } else { String::new() };
                assert_eq!(str::from_utf8(&out[..length]), Ok(&*expected), "{value:e}");
            }
        }
    }

    fn assert_for_many(value: impl Fn(&mut StdRng) -> f64) {
        let mut random = StdRng::seed_from_u64(1959);
        assert_same_as_zmij(&(0..500_000).map(|_| value(&mut random)).collect::<Vec<_>>());
    }

    #[test]
    fn any_bits_give_the_text_of_zmij() {
        assert_for_many(|random| f64::from_bits(random.random()));
        assert_for_many(|random| {
            f64::from_bits(random.random::<u64>() & !(0x7ff << 52) | random.random_range(1000..1080) << 52)
        });
    }

    #[test]
    fn so_do_short_decimals_and_binary_fractions_which_may_tie() {
        assert_for_many(|random| {
            let units = random.random::<i64>() >> random.random_range(0..64);
            units as f64 / power_of_ten(random.random_range(0..22))
        });
        assert_for_many(|random| {
            let units = random.random::<i64>() >> random.random_range(0..64);
            units as f64 / 2f64.powi(random.random_range(0..70))
        });
    }

    #[test]
    fn so_do_the_neighbours_of_powers_and_the_special_values() {
        let tens = (-8..18).flat_map(|exponent| (1..10).map(move |digit| f64::from(digit) * power_of_ten(exponent)));
        let centres = tens.chain((-30..60).map(|exponent| 2f64.powi(exponent)));
        let mut values: Vec<f64> = centres.flat_map(|value| [value.next_down(), value, value.next_up()]).collect();
        values.extend([0.0, -0.0, f64::NAN, f64::INFINITY, f64::MAX, -f64::MIN_POSITIVE, 5e-324]);
        assert_same_as_zmij(&values);
    }
}
