//! A spreadsheet's cell stores no trailing zeros, so only its number format tells how many were printed.

use crate::numeric::digits::{MOST_DECIMALS, decimals_of, fixed, shortest};

/// How a format shows positive numbers, negative ones and zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct NumberFormat([Digits; 3]);

#[derive(Clone, Copy, Debug, Default)]
struct Digits {
    /// The decimals of the number or, with an exponent, of its mantissa.
    decimals: usize,
    has_exponent: bool,
}

impl NumberFormat {
    /// Reads a code such as `#,##0.000;[Red]-0.000` or `0.00E+00`.
    pub(super) fn new(code: &str) -> Self {
        let code = without_literals(code);
        let sections: Vec<Digits> = code.split(';').map(Digits::new).collect();
        Self([0, 1, 2].map(|index| sections.get(index).copied().unwrap_or(sections[0])))
    }

    /// `value` with the zeros that the format adds. Digits that it hides are kept.
    pub(super) fn text(self, value: f64) -> String {
        let section = if value > 0.0 {
            0
        } else if value < 0.0 {
            1
        } else {
            2
        };
        let Digits { decimals, has_exponent } = self.0[section];
        if has_exponent {
            let (own, shown) = (format!("{value:e}"), format!("{value:.decimals$e}"));
            if shown.len() > own.len() { shown } else { own }
        } else if decimals > decimals_of(value) {
            fixed(value, decimals)
        } else {
            shortest(value)
        }
    }
}

impl Digits {
    fn new(section: &str) -> Self {
        let fraction = section.split_once('.').map_or("", |(_, fraction)| fraction);
        let placeholders = fraction.split(|c| !matches!(c, '0' | '#' | '?' | ' ')).next().unwrap_or_default();
        // A `#` or `?` shows no trailing zero, unless a `0` follows it.
        let shown = placeholders.trim_end_matches(['#', '?', ' ']).replace(' ', "").len();
        let decimals = (shown + 2 * section.matches('%').count()).min(MOST_DECIMALS);
        Self { decimals, has_exponent: ["E+", "E-", "e+", "e-"].iter().any(|mark| section.contains(mark)) }
    }
}

/// Leaves out quoted texts, colours and conditions in brackets, and the characters that `\`, `_` and `*` take.
fn without_literals(code: &str) -> String {
    let (mut plain, mut characters) = (String::new(), code.chars());
    while let Some(c) = characters.next() {
        match c {
            '"' => _ = characters.find(|&c| c == '"'),
            '[' => _ = characters.find(|&c| c == ']'),
            '\\' | '_' | '*' => _ = characters.next(),
            _ => plain.push(c),
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_adds_the_zeros_that_it_shows() {
        for (code, value, text) in [
            ("General", 3.3, "3.3"),
            ("0.0", 3.2868, "3.2868"),
            ("#,##0.000_);[Red](#,##0.00)", -3.3, "-3.30"),
            ("[$-407]\"ca. \"0.000\\ 000\" m\"", 3.3, "3.300000"),
            ("0.0##", 3.0, "3.0"),
            ("0.00%", 0.5, "0.5000"),
            ("0.000E+00", 0.0025, "2.500e-3"),
        ] {
            assert_eq!(NumberFormat::new(code).text(value), text, "{code}");
        }
    }
}
