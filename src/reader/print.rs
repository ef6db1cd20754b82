//! What printers add to a number, and what OCR makes of one.

use super::number::{Content, UNSAVED, is_digits, is_number, is_sign};
use crate::error::{excerpt, is_invisible};

/// The degree sign, and what is typed or recognised in its place.
pub(super) const DEGREE_SIGNS: [char; 7] = ['°', 'º', '˚', '⁰', 'ᵒ', '∘', '◦'];
pub(super) const MINUTE_SIGNS: [char; 8] = ['\'', '′', '’', '‘', '´', '`', 'ʹ', '＇'];
pub(super) const SECOND_SIGNS: [char; 5] = ['"', '″', '”', '“', 'ʺ'];

const FOOTNOTE_SIGNS: &str = "*∗⁎†‡§#¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ⁾⁽";

/// Whether a word is only the mark of a footnote: `*`, `†`, `¹)`.
pub(super) fn is_footnote_mark(word: &str) -> bool {
    let signs = word.strip_suffix(')').unwrap_or(word);
    !signs.is_empty() && signs != "#" && signs.chars().all(|c| FOOTNOTE_SIGNS.contains(c))
}

/// The cell without the mark of a footnote at its end, if it has one: `2.9434*`, `2.9434¹)`, `2.9434 (a)`, `2.9434[3]`.
pub(super) fn without_footnote(cell: &str) -> Option<&str> {
    let signed = cell.strip_suffix(')').unwrap_or(cell);
    let before_signs =
        Some(signed.trim_end_matches(|c| FOOTNOTE_SIGNS.contains(c))).filter(|rest| rest.len() < signed.len());
    let bracketed = || {
        let (rest, label) = cell.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
        (label.len() == 1 && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '*')).then_some(rest)
    };
    // `10³` is a power.
    bracketed().or(before_signs).map(str::trim_end).filter(|rest| rest.contains(char::is_numeric) && !is_base_ten(rest))
}

fn is_base_ten(text: &str) -> bool {
    text.strip_suffix("10").is_some_and(|start| !start.ends_with(|c: char| c.is_ascii_digit() || ".,·".contains(c)))
}

/// An angle as [`Setting::number`](crate::grid::Setting::number) reads it: `20º 15’` becomes `20°15'`.
pub(super) fn typed_angle(cell: &str) -> String {
    let has_minutes = cell.contains(MINUTE_SIGNS);
    let plain = |c: char| match c {
        _ if DEGREE_SIGNS.contains(&c) || (c == 'o' && has_minutes) => '°',
        _ if MINUTE_SIGNS.contains(&c) => '\'',
        _ if SECOND_SIGNS.contains(&c) => '"',
        _ => c,
    };
    let text = cell.chars().map(plain).collect::<String>().replace('ᵍ', "gon").replace("''", "\"");
    let is_minutes = |text: &str| text.len() == 2 && is_digits(text);
    match text.split_once('°').or_else(|| text.split_once(' ')).map(|(degrees, rest)| (degrees.trim(), rest.trim())) {
        // Old tables print `20°.5`, and put the signs of degrees and minutes on the first row alone.
        Some((degrees, rest)) if text.contains('°') && rest.starts_with(['.', ',']) => format!("{degrees}{rest}°"),
        Some((degrees, rest)) if is_digits(degrees) && is_minutes(rest.trim_end_matches('\'')) => {
            format!("{degrees}°{}'", rest.trim_end_matches('\''))
        }
        // A space between two digits is not passed over.
        _ if text.split_whitespace().collect::<Vec<_>>().array_windows().any(|[one, next]| parts_digits(one, next)) => {
            text
        }
        _ => text.split_whitespace().collect(),
    }
}

fn parts_digits(before: &str, after: &str) -> bool {
    before.ends_with(|c: char| c.is_ascii_digit()) && after.starts_with(|c: char| c.is_ascii_digit())
}

/// The number that OCR or copying has probably garbled in `cell`, as text. It is shown, and never compared.
pub(super) fn likely_reading(cell: &str) -> Option<String> {
    let meant = |(at, c): (usize, char)| match c {
        // The text of some PDFs has a soft hyphen for each minus sign.
        '\u{ad}' | '~' | '_' if at == 0 => Some('-'),
        _ if is_invisible(c) || c.is_whitespace() => None,
        'O' | 'o' | 'Q' | 'D' | 'Ο' | 'О' | 'о' => Some('0'),
        'l' | 'I' | 'i' | '|' | '!' => Some('1'),
        'Z' | 'z' => Some('2'),
        'З' => Some('3'),
        'A' => Some('4'),
        'S' | 's' => Some('5'),
        'G' | 'b' => Some('6'),
        'T' => Some('7'),
        'B' => Some('8'),
        'g' | 'q' => Some('9'),
        ':' => Some('.'),
        _ => Some(c),
    };
    let text = cell.char_indices().filter_map(meant).collect::<String>().replace("..", ".");
    let is_sound =
        is_number(&text) || (text.contains('°') && text.chars().all(|c| c.is_ascii_digit() || "°'′".contains(c)));
    (is_sound && text != cell && cell.contains(|c: char| c.is_ascii_digit())).then_some(text)
}

/// Why `cell` was not read, with its likely reading.
pub(crate) fn not_a_number(cell: &str) -> String {
    let likely = likely_reading(cell).map(|text| format!("; likely {text}")).unwrap_or_default();
    format!("`{}` is not a number{likely}", excerpt(cell))
}

/// Whether `cell` is meant as a number, though it may not be readable as one.
pub(crate) fn is_like_number(cell: &str) -> bool {
    let is_lead = |c: char| is_sign(c) || matches!(c, '.' | ',' | '·' | ' ' | '\'' | '(' | '*' | '\u{ad}');
    cell.trim_start_matches(is_lead).starts_with(char::is_numeric)
        || cell.starts_with(UNSAVED)
        || (!cell.is_empty() && (Content::of(cell) == Content::NotANumber || is_misread_number(cell)))
}

pub(crate) fn is_word(cell: &str) -> bool {
    cell.contains(char::is_alphabetic) && !is_like_number(cell) && Content::of(cell) == Content::Text
}

/// A name such as `B1` has a likely reading too, so the digits must outnumber the letters.
fn is_misread_number(cell: &str) -> bool {
    cell.matches(char::is_numeric).count() > cell.matches(char::is_alphabetic).count() && likely_reading(cell).is_some()
}
