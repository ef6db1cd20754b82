//! A spreadsheet's cell stores no trailing zeros and no unit, so only its number format tells what was printed.

use crate::numeric::digits::{MOST_DECIMALS, decimals_of, fixed, shortest};
use crate::reader::heading::angle_suffix;

/// How a format shows numbers. Its sections are for positive ones, negative ones and zero.
#[derive(Clone, Debug, Default)]
pub(super) struct NumberFormat {
    sections: [Digits; 3],
    /// The text behind the digits.
    suffix: String,
    /// Whether an angle's sign stands between the digits, so that 3015 is shown as 30°15′.
    parts_an_angle: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Digits {
    /// The decimals of the number or, with an exponent, of its mantissa.
    decimals: usize,
    has_exponent: bool,
}

impl NumberFormat {
    /// Reads a code such as `#,##0.000;[Red]-0.000` or `0.00E+00`.
    pub(super) fn new(code: &str) -> Self {
        let code = &code.replace("General", "#");
        let characters = characters(code);
        let plain: String = characters.iter().filter(|c| !c.is_literal).map(|c| c.character).collect();
        let sections: Vec<Digits> = plain.split(';').map(Digits::new).collect();
        let first = characters.split(|c| c.is_one_of(";")).next().unwrap_or_default();
        let (digits, behind) = first.split_at(first.iter().rposition(|c| c.is_one_of("0#?")).unwrap_or(first.len()));
        let suffix = behind.iter().filter(|c| !c.is_one_of("0#?%,.)")).map(|c| c.character);
        Self {
            sections: [0, 1, 2].map(|index| sections.get(index).copied().unwrap_or(sections[0])),
            suffix: suffix.collect::<String>().trim_matches([' ', ')', '\u{a0}']).to_owned(),
            parts_an_angle: digits.iter().any(|c| c.character == '°'),
        }
    }

    /// The unit behind the digits, unless [`Self::text`] gives it.
    pub(super) fn unit(&self) -> Option<&str> {
        Some(self.suffix.as_str()).filter(|unit| !unit.is_empty() && !self.converts() && !self.parts_an_angle)
    }

    /// Whether the unit is one of angle that the number must be converted from.
    fn converts(&self) -> bool {
        angle_suffix(&self.suffix).is_some_and(|suffix| !suffix.is_empty())
    }

    /// `value` as a cell of CSV would have it.
    pub(super) fn text(&self, value: f64) -> String {
        match angle_suffix(&self.suffix) {
            _ if self.parts_an_angle => format!("{} shown as degrees and minutes", shortest(value)),
            Some(unit) if self.converts() => format!("{} {unit}", self.digits(value)),
            _ => self.digits(value),
        }
    }

    /// `value` with the zeros that the format adds. Digits that it hides are kept.
    fn digits(&self, value: f64) -> String {
        let section = if value > 0.0 {
            0
        } else if value < 0.0 {
            1
        } else {
            2
        };
        let Digits { decimals, has_exponent } = self.sections[section];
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

struct CodeCharacter {
    character: char,
    /// Whether quotes or a backslash take its meaning away.
    is_literal: bool,
}

impl CodeCharacter {
    fn is_one_of(&self, signs: &str) -> bool {
        !self.is_literal && signs.contains(self.character)
    }
}

/// Leaves out colours and conditions in brackets, and the spacing that `_` and `*` ask for.
fn characters(code: &str) -> Vec<CodeCharacter> {
    let (mut found, mut rest) = (Vec::new(), code.chars());
    let literal = |character| CodeCharacter { character, is_literal: true };
    while let Some(character) = rest.next() {
        match character {
            '"' => found.extend(rest.by_ref().take_while(|&c| c != '"').map(literal)),
            '\\' => found.extend(rest.next().map(literal)),
            '[' => _ = rest.find(|&c| c == ']'),
            '_' | '*' => _ = rest.next(),
            _ => found.push(CodeCharacter { character, is_literal: false }),
        }
    }
    found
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
            ("0.0 \"gon\"", 50.0, "50.0 gon"),
            ("General\\ \\r\\a\\d", 0.5, "0.5 rad"),
            ("0.0##", 3.0, "3.0"),
            ("0.00%", 0.5, "0.5000"),
            ("0.000E+00", 0.0025, "2.500e-3"),
        ] {
            assert_eq!(NumberFormat::new(code).text(value), text, "{code}");
        }
    }
}
