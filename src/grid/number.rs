//! Reads one typed number exactly: `1.25`, `1/3`, `30°`, `22°30'`, `57.639gon`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::error::{Error, Result, excerpt};

/// The most bytes of a number, and its largest exponent. It bounds the work of exact arithmetic; a double needs less.
const LONGEST: usize = 400;

/// The exact value of `text`, in degrees if it has an angle's unit. A comma is a decimal comma.
pub(super) fn exact(text: &str, is_angle: bool) -> Result<BigRational> {
    let tidy = text.trim().replace('−', "-").replace(',', ".");
    let (is_negative, unsigned) = match tidy.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, tidy.strip_prefix('+').unwrap_or(&tidy)),
    };
    let read =
        |parse: fn(&str) -> Option<BigRational>| Some(unsigned).filter(|text| text.len() <= LONGEST).and_then(parse);
    let size = match (read(fraction), read(angle)) {
        (Some(size), _) => size,
        (None, Some(size)) if is_angle => size,
        (None, Some(_)) => {
            return Err(Error::input(format!("`{}` is an angle, but this is a plain number", excerpt(text)))
                .remedy("leave out the unit"));
        }
        (None, None) => {
            let forms = if is_angle { "30, 22.5°, 22°30' or 57.639gon" } else { "1.25, 2e-3 or 1/3" };
            return Err(
                Error::input(format!("`{}` is not a number", excerpt(text))).remedy(format!("write it like {forms}"))
            );
        }
    };
    if !nearest_double(&size).is_finite() {
        return Err(Error::input(format!("`{}` is too large", excerpt(text))).remedy("stay below 1e308"));
    }
    Ok(if is_negative { -size } else { size })
}

pub(super) fn nearest_double(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

fn whole(value: u32) -> BigRational {
    BigRational::from_integer(value.into())
}

fn angle(text: &str) -> Option<BigRational> {
    if let Some(gon) = text.strip_suffix("gon") {
        return Some(fraction(gon)? * whole(9) / whole(10));
    }
    if let Some(radians) = text.strip_suffix("rad") {
        return BigRational::from_float(nearest_double(&fraction(radians)?).to_degrees());
    }
    // The spellings of degrees, minutes and seconds, each with its count in one degree.
    let marks: [(&[&str], u32); 3] = [(&["°", "º", "deg"], 1), (&["'", "′", "’"], 60), (&["\"", "″"], 3600)];
    let text = text.replace("''", "\"");
    let (mut rest, mut sum) = (text.as_str(), None);
    for (spellings, per_degree) in marks {
        let Some((count, after)) = spellings.iter().find_map(|mark| rest.split_once(mark)) else { continue };
        let count = fraction(count)?;
        if sum.is_some() && count >= whole(60) {
            return None;
        }
        sum = Some(sum.unwrap_or_else(BigRational::zero) + count / whole(per_degree));
        rest = after;
    }
    sum.filter(|_| rest.trim().is_empty())
}

fn fraction(text: &str) -> Option<BigRational> {
    match text.split_once('/') {
        Some((above, below)) => Some(decimal(above)? / decimal(below).filter(|below| !below.is_zero())?),
        None => decimal(text),
    }
}

fn decimal(text: &str) -> Option<BigRational> {
    let text = text.trim();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i32 = exponent.parse().ok().filter(|exponent: &i32| exponent.unsigned_abs() as usize <= LONGEST)?;
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [before, after].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    Some(BigRational::from_integer(digits.parse::<BigInt>().ok()?) * whole(10).pow(exponent - after.len() as i32))
}
