//! The ways in which a table may print a value.

use crate::numeric::digits::{fixed, significant};

const MOST_DIGITS: usize = 15;

#[derive(Clone, Copy, Debug)]
pub(super) enum Spelling {
    Decimals(usize),
    Digits(usize),
    Exponent(Exponent, usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Exponent {
    /// `2.5(-3)`
    Behind,
    /// `(-3)2.5`
    Before,
    /// `2.5E-03`
    Letter,
    /// `2.5E-3`
    ShortLetter,
}

impl Spelling {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let exponents = [Exponent::Behind, Exponent::Before, Exponent::Letter, Exponent::ShortLetter];
        let plain = (0..=MOST_DIGITS).map(Self::Decimals);
        plain.chain((3..=10).flat_map(move |count| {
            [Self::Digits(count)].into_iter().chain(exponents.map(|exponent| Self::Exponent(exponent, count)))
        }))
    }

    /// The longest form of `value`, without points and dashes. A table may leave out any part of its start, from a plus
    /// to the leading digits.
    pub(super) fn of(self, value: f64) -> Vec<char> {
        let (sign, size) = (if value < 0.0 { '-' } else { '+' }, value.abs());
        let text = match self {
            _ if !value.is_finite() => String::new(),
            Self::Decimals(_) if size > 1e15 => String::new(),
            Self::Decimals(count) => format!("{sign}{}", fixed(size, count)),
            Self::Digits(count) => format!("{sign}{}", significant(size, count)),
            Self::Exponent(form, count) => {
                let text = format!("{sign}{size:.*e}", count - 1);
                let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
                form.with(mantissa, exponent.parse().unwrap_or(0))
            }
        };
        text.chars().filter(|c| !matches!(c, '.' | '-')).collect()
    }
}

impl Exponent {
    fn with(self, mantissa: &str, exponent: i32) -> String {
        match self {
            Self::Behind if exponent == 0 => mantissa.to_owned(),
            Self::Behind => format!("{mantissa}({exponent})"),
            Self::Before => format!("({exponent}){}", mantissa.trim_start_matches('+')),
            Self::Letter => format!("{mantissa}E{exponent:+03}"),
            Self::ShortLetter => format!("{mantissa}E{exponent:+}"),
        }
    }
}
