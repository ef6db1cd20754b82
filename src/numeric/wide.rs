//! Numbers with more digits than a double: pairs of doubles from `xprec`, and any number of bits from `dashu-float`.

pub(crate) mod special;

use dashu_float::FBig;
use dashu_float::ops::EstimatedLog2;
use dashu_float::round::mode::HalfEven;
use xprec::Df64;

use super::Scaled;

/// A number that carries its precision. Its operations panic outside their domains, so callers check those first.
pub(crate) type Wide = FBig<HalfEven, 2>;

/// A finite double, exactly, at a precision of at least 53 `bits`.
pub(crate) fn of(value: f64, bits: usize) -> Wide {
    with_bits(&Wide::try_from(value).unwrap_or_default(), bits)
}

pub(crate) fn with_bits(value: &Wide, bits: usize) -> Wide {
    value.clone().with_precision(bits).value()
}

pub(crate) fn to_f64(value: &Wide) -> f64 {
    match log2(value) {
        size if size > 1100.0 => sign(value) * f64::INFINITY,
        size if size < -1100.0 => 0.0,
        _ => value.to_f64().value(),
    }
}

pub(crate) fn to_pair(value: &Wide) -> Df64 {
    let high = to_f64(value);
    Df64::new_full(high, if high.is_normal() { to_f64(&(value - of(high, value.precision()))) } else { 0.0 })
}

/// −1, 0 or 1.
pub(crate) fn sign(value: &Wide) -> f64 {
    value.partial_cmp(&Wide::ZERO).map_or(0.0, |order| f64::from(order as i8))
}

/// The binary logarithm of its size, to a few digits; −∞ for zero.
pub(crate) fn log2(value: &Wide) -> f64 {
    let (significand, exponent) = (value.repr().significand(), value.repr().exponent());
    if significand.is_zero() { f64::NEG_INFINITY } else { f64::from(significand.log2_bounds().1) + exponent as f64 }
}

/// Its size, to a few digits.
pub(crate) fn size(value: &Wide) -> Scaled {
    Scaled::exp(log2(value) * std::f64::consts::LN_2)
}

/// A power of two that is at least `size`, which must be finite.
pub(crate) fn at_least(size: Scaled, bits: usize) -> Wide {
    match size.is_zero() {
        true => of(0.0, bits),
        false => of(1.0, bits) << (size.ln() / std::f64::consts::LN_2).ceil().clamp(-1e18, 1e18) as isize,
    }
}

/// A number as its shortest digits give it, which are those that were typed: 0.1 is 1·10⁻¹.
struct Decimal {
    digits: i64,
    exponent: i32,
}

impl Decimal {
    /// `None` if the double is its digits exactly, or has so many that a program printed it and nobody typed it.
    fn of(value: f64) -> Option<Self> {
        const MOST_TYPED: i64 = 10_i64.pow(15);
        if !value.is_normal() || value.abs() < 1e12 && (value * 8.0).fract() == 0.0 {
            return None;
        }
        let mut buffer = zmij::Buffer::new();
        let text = buffer.format_finite(value.abs());
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let digits =
            mantissa.bytes().filter(u8::is_ascii_digit).fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'));
        let exponent = exponent.parse::<i32>().ok()? - decimals as i32;
        (digits < MOST_TYPED).then_some(Self { digits: digits * value.signum() as i64, exponent })
    }
}

/// Whether the number that was typed for a double is that double. A few that are get `false`.
pub(crate) fn is_as_typed(value: f64) -> bool {
    Decimal::of(value).is_none()
}

/// The number that was typed for a double.
pub(crate) fn typed(value: f64, bits: usize) -> Wide {
    let Some(Decimal { digits, exponent }) = Decimal::of(value) else { return of(value, bits) };
    let (digits, power) = (with_bits(&Wide::from(digits), bits), of(10.0, bits).powi(exponent.abs().into()));
    if exponent < 0 { digits / power } else { digits * power }
}

/// The same as a pair, to a relative 1e-31.
pub(crate) fn typed_pair(value: f64) -> Df64 {
    /// The powers of ten up to this one are doubles.
    const EXACT_POWERS: i32 = 22;
    match Decimal::of(value) {
        None => Df64::new(value),
        Some(Decimal { digits, exponent }) if (-EXACT_POWERS..=0).contains(&exponent) => {
            Df64::new(digits as f64) / super::digits::power_of_ten(-exponent)
        }
        Some(_) => to_pair(&typed(value, 128)),
    }
}
