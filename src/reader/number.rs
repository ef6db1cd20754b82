//! Reads the number in one cell, as programs write it and as old tables print it.

use crate::error::{Error, Result};

/// Bounds the work on one cell; a double written out in full needs less.
const LONGEST: usize = 1100;

/// The sign for "as above".
pub(super) const DITTO: &str = "〃";
/// Stands, before the name of its cell, for a workbook's formula that has no saved value.
pub(super) const UNSAVED: &str = "#UNSAVED ";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    /// Nothing, or a dash.
    Empty,
    /// `NaN`, an infinity, or a spreadsheet's error.
    NotANumber,
    Number(Number),
    /// A sign for the same as in the row above.
    Ditto,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Number {
    pub(crate) value: f64,
    /// The power of ten of the last printed digit: −2 for `1.50`.
    pub(crate) last_digit: i16,
    pub(super) mark: Option<(Mark, MarkUse)>,
}

impl Number {
    /// The number as it reads in a file whose decimal mark is `decimal`.
    pub(super) fn with_decimal_mark(self, decimal: Mark) -> Self {
        match self.mark {
            Some((mark, MarkUse::Either)) if mark == decimal => Self { mark: Some((mark, MarkUse::Decimal)), ..self },
            Some((mark, MarkUse::Either)) => {
                Self { value: (self.value * 1000.0).round(), last_digit: 0, mark: Some((mark, MarkUse::Thousands)) }
            }
            _ => self,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    pub(super) fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }
}

/// What a cell shows its last mark to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum MarkUse {
    Decimal,
    Thousands,
    /// As in `1,234`, which is read with decimals until the file says otherwise.
    Either,
}

impl Content {
    /// Reads a trimmed cell.
    pub(crate) fn of(cell: &str) -> Self {
        if cell.len() > LONGEST {
            return Self::Text;
        }
        if let Some(number) = plain(cell).or_else(|| plain(&tidy(cell)?).map(|number| with_mark_of(cell, number))) {
            return if number.value.is_finite() { Self::Number(number) } else { Self::NotANumber };
        }
        match cell.trim_matches(|c| is_sign(c) || c == ' ').to_lowercase().as_str() {
            "n/a" | "n.a." | "na" | "k.a." => Self::Empty,
            DITTO | "\"" | "''" | ",," | "„" | "“" | "”" | "″" | "»" | "’’" => Self::Ditto,
            "do" | "do." | "dto" | "dto." | "dito" | "ditto" | "id." | "idem" | "desgl." => Self::Ditto,
            "nan" | "inf" | "infinity" | "∞" | "#n/a" | "#nv" | "#name?" => Self::NotANumber,
            error if error.starts_with('#') && error.ends_with('!') => Self::NotANumber,
            _ if cell.chars().all(|c| is_dash(c) || matches!(c, '.' | '…' | '·' | ' ')) => Self::Empty,
            _ => Self::Text,
        }
    }

    pub(crate) fn value(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number.value),
            _ => None,
        }
    }
}

/// Refuses the stand-in for a workbook's formula that has no saved value.
pub(crate) fn check_saved(cell: &str) -> Result<()> {
    let Some(name) = cell.strip_prefix(UNSAVED) else { return Ok(()) };
    Err(Error::input(format!("the cell {name} holds a formula with no saved value"))
        .remedy("open the workbook in a spreadsheet program, and save it"))
}

/// The two readings of `1.094(1)`: with a footnote or an uncertainty in the brackets, and with an exponent.
pub(super) fn with_unsigned_bracket(cell: &str) -> Option<[Number; 2]> {
    let (mantissa, digits) = cell.strip_suffix(')')?.rsplit_once('(')?;
    let readings = [Content::of(mantissa.trim()), Content::of(&format!("{mantissa}(+{})", digits.trim()))];
    match readings {
        [Content::Number(plain), Content::Number(scaled)] if is_digits(digits.trim()) => Some([plain, scaled]),
        _ => None,
    }
}

pub(crate) fn is_number(cell: &str) -> bool {
    Content::of(cell).value().is_some()
}

/// Whether `text` is one or more ASCII digits, and nothing else.
pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether these digits can stand before a mark that parts thousands.
fn can_lead_groups(digits: &str) -> bool {
    (1..=3).contains(&digits.len()) && !digits.starts_with('0')
}

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '−' | '‐'..='―' | '－')
}

pub(super) fn is_sign(c: char) -> bool {
    c == '+' || is_dash(c)
}

/// A number in ASCII with at most one mark, which is a point or a comma.
fn plain(text: &str) -> Option<Number> {
    let (mut mark_at, mut end) = (None, text.len());
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' | b'+' | b'-' => {}
            b'.' | b',' if mark_at.is_none() && end == text.len() => mark_at = Some(at),
            b'e' | b'E' => end = at,
            _ => return None,
        }
    }
    let decimals = mark_at.map_or(0, |at| end - at - 1);
    let is_comma = mark_at.is_some_and(|at| text.as_bytes()[at] == b',');
    let value = match is_comma {
        true if decimals == 0 => return None,
        true => text.replace(',', ".").parse().ok()?,
        false => text.parse().ok()?,
    };
    let exponent: i64 = text.get(end + 1..).map_or(Some(0), |exponent| exponent.parse().ok())?;
    let mark = mark_at.map(|at| {
        let whole = text[..at].trim_start_matches(['+', '-']);
        let may_part_thousands = can_lead_groups(whole) && decimals == 3 && end == text.len();
        let mark = if is_comma { Mark::Comma } else { Mark::Point };
        (mark, if may_part_thousands { MarkUse::Either } else { MarkUse::Decimal })
    });
    Some(Number { value, last_digit: exponent.saturating_sub(decimals as i64).clamp(-400, 300) as i16, mark })
}

/// A grouped number leaves no doubt about its decimal mark.
fn with_mark_of(cell: &str, number: Number) -> Number {
    if !cell.contains(['.', ',', '．', '，']) {
        // A raised point never parts thousands.
        return Number { mark: None, ..number };
    }
    let is_grouped =
        cell.trim_start_matches(is_sign).trim().matches(|c: char| matches!(c, '.' | ',') || c.is_whitespace()).count()
            > 1;
    let mark = match number.mark {
        None => Some((if cell.contains([',', '，']) { Mark::Comma } else { Mark::Point }, MarkUse::Thousands)),
        Some((mark, _)) if is_grouped => Some((mark, MarkUse::Decimal)),
        mark => mark,
    };
    Number { mark, ..number }
}

/// The cell in ASCII, without the spaces and marks that group its digits.
fn tidy(cell: &str) -> Option<String> {
    // The full-width forms of ASCII lie this far above it in Unicode.
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    let mut text = String::with_capacity(cell.len());
    // A spreadsheet's apostrophe marks a number that is kept as text.
    for c in cell.strip_prefix('\'').unwrap_or(cell).chars() {
        match c {
            '0'..='9' | '.' | ',' | '+' | 'e' | '^' | '(' | ')' => text.push(c),
            'E' | 'D' => text.push('e'),
            '０'..='９' | '．' | '，' | '＋' => text.extend(char::from_u32(c as u32 - FULL_WIDTH_OFFSET)),
            '·' | '⋅' | '∙' | '•' | '‧' | '˙' => text.push(RAISED_POINT),
            '×' | 'x' | 'X' | '*' => text.push('*'),
            _ if is_dash(c) => text.push('-'),
            _ if c.is_whitespace() => text.push(' '),
            _ => {
                let raised = from_superscript(c)?;
                if !text.contains('^') {
                    text.push('^');
                }
                text.push(raised);
            }
        }
    }
    let (mantissa, exponent) = without_exponent(&text)?;
    let mantissa = mantissa.trim().replace(RAISED_POINT, ".");
    let (sign, digits) = mantissa.split_at(usize::from(mantissa.starts_with(['+', '-'])));
    let exponent = exponent.map(|exponent| format!("e{}", exponent.replace(' ', ""))).unwrap_or_default();
    Some([sign, &ungrouped(digits.trim())?, &exponent].concat())
}

/// The digit or minus sign of which `c` is the superscript.
fn from_superscript(c: char) -> Option<char> {
    if c == '⁻' {
        return Some('-');
    }
    char::from_digit("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c)? as u32, 10)
}

/// In [`tidy`]'s text, a decimal point as British tables print it, or else a sign of multiplication.
const RAISED_POINT: char = '!';

/// Parts `2.5e-3`, `2.5*10^-3`, `2.5*10-3`, `(-3)2.5` and `2.5(-3)` into mantissa and exponent.
fn without_exponent(text: &str) -> Option<(String, Option<&str>)> {
    if let Some((before, rest)) = text.split_once('(') {
        let (exponent, after) = rest.split_once(')')?;
        // Without a sign, digits in brackets after a number may also be its uncertainty or a footnote.
        let is_behind = after.is_empty() && exponent.trim_start().starts_with(['+', '-']);
        let is_before = before.trim().trim_start_matches(['+', '-']).is_empty();
        return (is_before || is_behind).then(|| ([before.trim(), after.trim()].concat(), Some(exponent)));
    }
    if let Some((mantissa, factor)) = text.rsplit_once(['*', RAISED_POINT])
        && let Some(power) = factor.trim().strip_prefix("10").filter(|power| !power.is_empty())
    {
        // Text from a PDF has lost the raising of the exponent, but `2·104` is a number with three decimals.
        let is_product = text.contains('*') || mantissa.contains(['.', ',', RAISED_POINT]);
        if is_product || power.trim_start().starts_with(['^', '+', '-']) {
            return Some((mantissa.to_owned(), Some(power.trim_start_matches('^'))));
        }
    }
    Some(
        text.split_once('e')
            .map_or((text.to_owned(), None), |(mantissa, exponent)| (mantissa.to_owned(), Some(exponent))),
    )
}

/// `digits` without the spaces and marks that group them, or `None` if those stand where no group ends.
fn ungrouped(digits: &str) -> Option<String> {
    let is_alone = |at: &usize| digits.matches(&digits[*at..=*at]).count() == 1;
    let (whole, fraction) = digits.split_at(digits.rfind(['.', ',']).filter(is_alone).unwrap_or(digits.len()));
    let groups: Vec<&str> = whole.split([' ', '.', ',']).collect();
    let (first, rest) = groups.split_first()?;
    let is_whole_sound = rest.is_empty() || (can_lead_groups(first) && rest.iter().all(|group| group.len() == 3));
    let is_fraction_sound = fraction.get(1..).unwrap_or_default().rsplit(' ').skip(1).all(|group| group.len() >= 2);
    (is_whole_sound && is_fraction_sound && !digits.contains(['+', '-']))
        .then(|| groups.concat() + &fraction.replace(' ', ""))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn read(cell: &str) -> Option<(f64, i16)> {
        match Content::of(cell) {
            Content::Number(number) => Some((number.value, number.last_digit)),
            _ => None,
        }
    }

    #[test]
    fn printed_forms_give_their_value_and_last_place() {
        for (cell, value, last_digit) in [
            ("0,981 904", 0.981904, -6),
            ("— 2,3757", -2.3757, -4),
            ("−0.5", -0.5, -1),
            ("+ 1,286", 1.286, -3),
            ("1.50", 1.5, -2),
            (".5", 0.5, -1),
            ("120", 120.0, 0),
            ("1.25E-03", 0.00125, -5),
            ("2,5·10⁻³", 0.0025, -4),
            ("2.5 x 10^3", 2500.0, 2),
            ("1.234,5", 1234.5, -1),
            ("1,234,567", 1234567.0, 0),
            ("1\u{a0}234,50", 1234.5, -2),
            ("３０", 30.0, 0),
            ("2·6956", 2.6956, -4),
            ("2·104", 2.104, -3),
            ("−·5", -0.5, -1),
            ("2·50·10⁻³", 0.0025, -5),
            ("(-4)4.5329", 4.5329e-4, -8),
            ("( 1) −4.5", -45.0, 0),
            ("4.5329(−4)", 4.5329e-4, -8),
            ("4.5329×10-4", 4.5329e-4, -8),
            ("4.5 × 102", 450.0, 1),
        ] {
            assert_eq!(read(cell), Some((value, last_digit)), "{cell}");
        }
    }

    #[test]
    fn doubtful_forms_are_text() {
        for cell in [
            "30 5", "0.5 30", "1.2.3", "30,5,0", "(4.81)", "4.81-", "30,", "1e", "--3", "- -3", "ca. 30", "1,5 2,5",
            "0x10", "4.53(2)", "2*3", "(3)",
        ] {
            assert_eq!(Content::of(cell), Content::Text, "{cell}");
        }
    }

    #[test]
    fn a_dash_is_no_value_but_nan_is_one() {
        assert_eq!(["", "-", "—", "...", "n/a"].map(Content::of), [Content::Empty; 5]);
        assert_eq!(["NaN", "-inf", "#DIV/0!", "1e999"].map(Content::of), [Content::NotANumber; 4]);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(5000))]

        #[test]
        fn any_text_is_read_without_a_panic(cell in "\\PC{0,12}|[-+−—0-9.,eE ·×^⁻³'０]{0,14}") {
            prop_assert!(read(&cell).is_none_or(|(value, _)| value.is_finite()));
        }

        #[test]
        fn every_double_reads_back_with_either_mark(value in prop::num::f64::NORMAL) {
            let text = crate::numeric::digits::shortest(value);
            prop_assert_eq!(Content::of(&text).value(), Some(value));
            prop_assert_eq!(Content::of(&text.replace('.', ",").replace('-', "−")).value(), Some(value));
        }
    }
}
