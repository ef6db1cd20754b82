//! Special functions at any precision, by the series of DLMF. They are slow, and serve only the doubtful points.
//!
//! Each works with spare bits for what its series cancels, and gives a result of its argument's precision that is right
//! to a few units of the last place. `None` means that it has no value, or that the series would take too long.

use std::f64::consts::{LN_2, LOG2_E};

use dashu_float::ops::Abs;

use super::{Wide, log2, of, sign, to_f64, with_bits};
use crate::numeric::special::{Bessel, Legendre};

const SPARE_BITS: usize = 64;
const MOST_TERMS: usize = 30_000;
/// A series for a larger argument needs too many terms and bits.
const LARGEST_IN_A_SERIES: f64 = 6000.0;

/// Whether e^x stays within the exponents of this type.
pub(crate) fn can_grow(x: &Wide) -> bool {
    to_f64(x).abs() < 1e14
}

pub(crate) fn exp(x: &Wide) -> Option<Wide> {
    can_grow(x).then(|| x.exp())
}

pub(crate) fn tanh(x: &Wide) -> Option<Wide> {
    Some(if to_f64(x).abs() > x.precision() as f64 { of(sign(x), x.precision()) } else { x.tanh() })
}

pub(crate) fn power(base: &Wide, exponent: &Wide) -> Option<Wide> {
    let bits = base.precision();
    let logarithm = with_bits(base, bits + SPARE_BITS).ln();
    Some(with_bits(&exp(&(logarithm * exponent))?, bits))
}

/// The terms from `first` on, each from the one before and its number, until they are lost in the largest.
fn terms(first: Wide, least_count: f64, next: impl Fn(&Wide, usize) -> Wide) -> Option<Vec<Wide>> {
    let (bits, mut largest) = (first.precision() as f64, log2(&first));
    let mut terms = vec![first];
    for k in 1..MOST_TERMS {
        let term = next(&terms[k - 1], k);
        largest = largest.max(log2(&term));
        if log2(&term) <= largest - bits && k as f64 > least_count {
            return Some(terms);
        }
        terms.push(term);
    }
    None
}

fn series(first: Wide, least_count: f64, next: impl Fn(&Wide, usize) -> Wide) -> Option<Wide> {
    terms(first, least_count, next)?.into_iter().reduce(|sum, term| sum + term)
}

fn widened(x: &Wide, bits: f64) -> Wide {
    with_bits(x, x.precision() + SPARE_BITS + bits as usize)
}

/// Newton's method from a double, for a `step` that doubles the digits.
fn newton(start: Wide, step: impl Fn(&Wide) -> Option<Wide>) -> Option<Wide> {
    const MOST_STEPS: usize = 60;
    let mut x = start;
    for _ in 0..MOST_STEPS {
        let change = step(&x)?;
        x -= &change;
        if log2(&change) <= log2(&x) - 0.75 * x.precision() as f64 {
            return Some(x);
        }
    }
    None
}

/// DLMF 7.6.2.
pub(crate) fn erf(x: &Wide) -> Option<Wide> {
    let (bits, size) = (x.precision(), to_f64(x).abs());
    if size * size * LOG2_E > bits as f64 {
        return Some(of(sign(x), bits));
    }
    let x = widened(x, 0.0);
    let square = x.sqr();
    let sum = series(x.clone(), 0.0, |term, k| term * &square * 2u8 / (2 * k + 1))?;
    Some(with_bits(&(sum * exp(&-square)? * 2u8 / Wide::pi(x.precision()).sqrt()), bits))
}

/// DLMF 7.12.1 where that reaches the precision.
pub(crate) fn erfc(x: &Wide) -> Option<Wide> {
    let (bits, lost) = (x.precision(), to_f64(x).max(0.0).powi(2) * LOG2_E);
    if lost < (bits + 2 * SPARE_BITS) as f64 {
        return Some(with_bits(&(1u8 - erf(&widened(x, lost))?), bits));
    }
    let x = widened(x, 0.0);
    let square = x.sqr();
    let sum = series(1u8 / &x, 0.0, |term, k| -(term * (2 * k - 1)) / &square / 2u8)?;
    Some(with_bits(&(sum * exp(&-square)? / Wide::pi(x.precision()).sqrt()), bits))
}

pub(crate) fn erfinv(y: &Wide) -> Option<Wide> {
    let (bits, size) = (y.precision(), widened(y, 0.0).abs());
    let (rest, half_root) = (1u8 - &size, Wide::pi(size.precision()).sqrt() / 2u8);
    let x = if to_f64(&size) < 0.5 {
        newton(&size * &half_root, |x| Some((erf(x)? - &size) * &half_root * exp(&x.sqr())?))?
    } else if sign(&rest) > 0.0 {
        // The logarithm of erfc is nearly a parabola, however far out.
        let start = of((-log2(&rest) * LN_2).sqrt(), size.precision());
        newton(start, |x| erfc(x).and_then(|tail| Some((&rest / &tail).ln() * tail * &half_root * exp(&x.sqr())?)))?
    } else {
        return None;
    };
    Some(with_bits(&x, bits) * of(sign(y), bits))
}

/// The lower incomplete gamma function, DLMF 8.7.1.
fn lower_gamma(a: &Wide, x: &Wide) -> Option<Wide> {
    Some(series(1u8 / a, 0.0, |term, k| term * x / (a + k))? * power(x, a)? * exp(&-x)?)
}

pub(crate) fn gamma(x: &Wide) -> Option<Wide> {
    let (bits, size) = (x.precision(), to_f64(x).abs());
    let is_whole = x.repr().is_int();
    if size > MOST_TERMS as f64 || is_whole && sign(x) <= 0.0 {
        return None;
    }
    let x = widened(x, 0.0);
    // The recurrence leads to an argument from 1 to 2.
    let (steps, base) = (to_f64(&x.floor()) as i64 - 1, &x - x.floor() + 1u8);
    let base = with_bits(&base, x.precision());
    let cut_off = of((x.precision() as f64 * LN_2).ceil(), x.precision());
    let of_base = if is_whole { base.clone() } else { lower_gamma(&base, &cut_off)? };
    let raised = (0..steps).fold(of_base, |product, step| product * (&base + step));
    Some(with_bits(&(0..-steps).fold(raised, |quotient, step| quotient / (&x + step)), bits))
}

/// DLMF 6.12.1 where that reaches the precision. Elsewhere it is the upper incomplete gamma function of a tiny order.
pub(crate) fn expint(x: &Wide) -> Option<Wide> {
    let (bits, lost) = (x.precision(), to_f64(x) * LOG2_E);
    if sign(x) <= 0.0 {
        return None;
    }
    let value = if lost > (bits + 2 * SPARE_BITS) as f64 {
        let x = widened(x, 0.0);
        series(1u8 / &x, 0.0, |term, k| -(term * k) / &x)? * exp(&-&x)?
    } else {
        let x = widened(x, lost + (bits + SPARE_BITS) as f64);
        let order = of(1.0, x.precision()) >> (bits + SPARE_BITS) as isize;
        gamma(&order)? - lower_gamma(&order, &x)?
    };
    Some(with_bits(&value, bits))
}

/// The principal branch. An argument that is −1/e within its rounding gives −1.
pub(crate) fn lambertw(x: &Wide) -> Option<Wide> {
    let (bits, x) = (x.precision(), widened(x, x.precision() as f64));
    let above_branch = Wide::e(x.precision()) * &x + 1u8;
    let start = match to_f64(&x) {
        _ if log2(&above_branch) < 16.0 - bits as f64 => return Some(of(-1.0, bits)),
        _ if sign(&above_branch) < 0.0 => return None,
        near if near < -0.3 => (above_branch * 2u8).sqrt() - 1u8,
        near if near < 3.0 => x.ln_1p(),
        _ => x.ln() - x.ln().ln(),
    };
    let value = newton(with_bits(&start, x.precision()), |w| Some((w - &x * exp(&-w)?) / (w + 1u8)))?;
    Some(with_bits(&value, bits))
}

pub(crate) fn bessel(kind: Bessel, order: &Wide, x: &Wide) -> Option<Wide> {
    let (bits, size, is_whole) = (x.precision(), to_f64(x).abs(), order.repr().is_int());
    if !kind.is_defined(if is_whole { 0.0 } else { sign(order) / 2.0 }, sign(x)) {
        return None;
    }
    if sign(x) == 0.0 {
        return Some(of(f64::from(sign(order) == 0.0), bits));
    }
    // DLMF 10.4.1, 10.11.1 and 10.27.1.
    let is_odd = is_whole && !(order / 2u8).repr().is_int();
    let is_flipped = is_odd && (sign(x) < 0.0) != (kind.is_wave() && sign(order) < 0.0);
    let (order, x) = (if is_whole { order.clone().abs() } else { order.clone() }, x.clone().abs());
    let value = if size > (bits + 2 * SPARE_BITS) as f64 && size > to_f64(&order).powi(2) / 8.0 {
        far_bessel(kind, &widened(&order, 0.0), &widened(&x, 0.0))?
    } else if size > LARGEST_IN_A_SERIES {
        return None;
    } else if kind.is_first_kind() {
        first_kind(kind, &widened(&order, 2.0 * size), &widened(&x, 2.0 * size))?
    } else {
        // DLMF 10.2.3 and 10.27.4. A whole order is the limit, so it is moved by less than can be seen.
        let spare = 3.0 * size + (bits + SPARE_BITS) as f64;
        let (order, x) = (widened(&order, spare), widened(&x, spare));
        let order = order + (of(f64::from(is_whole), bits) >> (bits + SPARE_BITS) as isize);
        let (own, mirrored) = (first_kind(kind, &order, &x)?, first_kind(kind, &-&order, &x)?);
        match kind {
            Bessel::Y => (own * order.cos_pi() - mirrored) / order.sin_pi(),
            _ => (mirrored - own) / order.sin_pi() * Wide::pi(x.precision()) / 2u8,
        }
    };
    Some(with_bits(&if is_flipped { -value } else { value }, bits))
}

/// J for a wave and else I, by DLMF 10.2.2 and 10.25.2.
fn first_kind(kind: Bessel, order: &Wide, x: &Wide) -> Option<Wide> {
    let half = x / 2u8;
    let square = if kind.is_wave() { -half.sqr() } else { half.sqr() };
    let first = power(&half, order)? / gamma(&(order + 1u8))?;
    series(first, 1.0 - to_f64(order), |term, k| term * &square / ((order + k) * k))
}

/// Hankel's expansions, DLMF 10.17.3, 10.17.4, 10.40.1 and 10.40.2.
fn far_bessel(kind: Bessel, order: &Wide, x: &Wide) -> Option<Wide> {
    let (pi, square) = (Wide::pi(x.precision()), order.sqr() * 4u8);
    let terms = terms(of(1.0, x.precision()), 0.0, |term, k| term * (&square - (2 * k - 1).pow(2)) / x / (8 * k))?;
    let every_fourth =
        |first: usize| terms.iter().skip(first).step_by(4).fold(of(0.0, x.precision()), |sum, term| sum + term);
    let [zeroth, first, second, third] = [0, 1, 2, 3].map(every_fourth);
    let root = (&pi * x * 2u8).sqrt();
    if kind.is_wave() {
        let (sine, cosine) = (widened(x, log2(x).min(LARGEST_IN_A_SERIES)) - (order * 2u8 + 1u8) * pi / 4u8).sin_cos();
        let (even, odd) = (zeroth - second, first - third);
        return Some(
            if kind == Bessel::J { even * cosine - odd * sine } else { even * sine + odd * cosine } * 2u8 / root,
        );
    }
    let (even, odd) = (zeroth + second, first + third);
    Some(if kind == Bessel::I { (even - odd) * exp(x)? } else { (even + odd) * exp(&-x)? * pi } / root)
}

pub(crate) fn legendre(kind: Legendre, degrees: &Wide, m: &Wide) -> Option<Wide> {
    let (bits, degrees, m) = (m.precision(), widened(degrees, 0.0), widened(m, 0.0));
    let acute = |degrees: &Wide| {
        let (sine, cosine) = degrees.sin_cos_unit(360);
        let delta_squared = cosine.sqr() + (1u8 - &m) * sine.sqr();
        if kind == Legendre::E && m == Wide::ONE {
            return Some(sine);
        }
        if sign(&delta_squared) < 0.0 || sign(&delta_squared) == 0.0 && sign(&cosine) == 0.0 {
            return None;
        }
        let (rf, rd) = carlson([cosine.sqr(), delta_squared, Wide::ONE].map(|part| with_bits(&part, m.precision())))?;
        Some(if kind == Legendre::F { rf * sine } else { (rf - &m * sine.sqr() * rd / 3u8) * sine })
    };
    let mut value = acute(&degrees)?;
    if degrees.clone().abs() > of(90.0, bits) {
        let half_turns = (&degrees / 180u8).round();
        value = acute(&(&degrees - &half_turns * 180u8))? + acute(&of(90.0, m.precision()))? * half_turns * 2u8;
    }
    Some(with_bits(&value, bits))
}

/// R_F and R_D by duplication, DLMF 19.26.18 and 19.26.20, until the arguments agree in half of their digits.
fn carlson([mut x, mut y, mut z]: [Wide; 3]) -> Option<(Wide, Wide)> {
    let bits = z.precision();
    let (mut sum, mut weight) = (of(0.0, bits), of(1.0, bits));
    for _ in 0..MOST_TERMS {
        if log2(&(&x - &z)).max(log2(&(&y - &z))) < log2(&z) - bits as f64 / 2.0 {
            let mean = (&x + &y + &z * 3u8) / 5u8;
            return Some((1u8 / ((x + y + z) / 3u8).sqrt(), sum * 3u8 + weight / (mean.sqrt() * mean)));
        }
        let [of_x, of_y, of_z] = [&x, &y, &z].map(Wide::sqrt);
        let shift = &of_x * &of_y + (of_x + of_y) * &of_z;
        sum += &weight / (of_z * (&z + &shift));
        weight >>= 2;
        [x, y, z] = [x, y, z].map(|part| (part + &shift) >> 2);
    }
    None
}
