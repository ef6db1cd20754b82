//! Reads a number with its unit as engineers type it: `0,42 MPa`, `25 N/mm2`, `2400 kg/m³`, `1e-5/K`.

use std::f64::consts::PI;

use crate::case::units::KN_PER_TONNE;
use crate::error::excerpt;
use crate::grid::Setting;
use crate::numeric::digits::{rounded, shortest};

/// A converted number is rounded to this many digits, so that 85 cm is the very number 0.85.
const CONVERTED_DIGITS: usize = 14;
const LONGEST_UNIT: usize = 40;
const INCH: f64 = 0.0254;
const FOOT: f64 = 12.0 * INCH;
const POUND: f64 = 0.453_592_37 * KN_PER_TONNE / 1e3;

/// The powers of force, length, temperature and angle.
type Dimension = [i32; 4];
const NONE: Dimension = [0, 0, 0, 0];
const FORCE: Dimension = [1, 0, 0, 0];
const LENGTH: Dimension = [0, 1, 0, 0];
const PRESSURE: Dimension = [1, -2, 0, 0];
const TEMPERATURE: Dimension = [0, 0, 1, 0];
const ANGLE: Dimension = [0, 0, 0, 1];

/// The spellings of each symbol, and its size in kN, m, K and rad. A mass stands for its weight.
const SYMBOLS: [(&[&str], f64, Dimension); 30] = [
    (&["%"], 1e-2, NONE),
    (&["‰"], 1e-3, NONE),
    (&["µm", "μm"], 1e-6, LENGTH),
    (&["mm"], 1e-3, LENGTH),
    (&["cm"], 1e-2, LENGTH),
    (&["dm"], 0.1, LENGTH),
    (&["m", "metre", "metres", "meter", "meters"], 1.0, LENGTH),
    (&["km"], 1e3, LENGTH),
    (&["in"], INCH, LENGTH),
    (&["ft"], FOOT, LENGTH),
    (&["N"], 1e-3, FORCE),
    (&["kN"], 1.0, FORCE),
    (&["MN"], 1e3, FORCE),
    (&["kg", "kgf", "kp"], KN_PER_TONNE / 1e3, FORCE),
    (&["t", "tf", "Mp"], KN_PER_TONNE, FORCE),
    (&["lb", "lbf"], POUND, FORCE),
    (&["kip", "kips"], 1e3 * POUND, FORCE),
    (&["Pa"], 1e-3, PRESSURE),
    (&["kPa"], 1.0, PRESSURE),
    (&["MPa"], 1e3, PRESSURE),
    (&["GPa"], 1e6, PRESSURE),
    (&["bar"], 100.0, PRESSURE),
    (&["mWS", "mH2O"], KN_PER_TONNE, PRESSURE),
    (&["psi"], POUND / (INCH * INCH), PRESSURE),
    (&["ksi"], 1e3 * POUND / (INCH * INCH), PRESSURE),
    (&["K", "°C", "ºC", "℃", "degC"], 1.0, TEMPERATURE),
    (&["mrad"], 1e-3, ANGLE),
    (&["rad"], 1.0, ANGLE),
    (&["°", "deg"], PI / 180.0, ANGLE),
    (&["gon"], PI / 200.0, ANGLE),
];

#[derive(Clone, Copy)]
struct Unit {
    size: f64,
    dimension: Dimension,
}

impl Unit {
    /// Reads symbols with their powers. All that follows a `/` or `per` divides.
    fn parse(text: &str) -> Option<Self> {
        let divides = |word: &str| ["/", "per"].contains(&word);
        let plain = [("²", "2"), ("³", "3"), ("⁴", "4"), ("¹", "1"), ("⁻", "-"), ("**", ""), ("/", " / ")]
            .into_iter()
            .fold(text.replace(['^', '(', ')'], ""), |text, (typed, plain)| text.replace(typed, plain));
        let words: Vec<&str> =
            plain.split(|c: char| c.is_whitespace() || "·⋅*".contains(c)).filter(|word| !word.is_empty()).collect();
        if text.len() > LONGEST_UNIT || words.last().is_some_and(|last| divides(last)) {
            return None;
        }
        let (mut unit, mut sign) = (Self { size: 1.0, dimension: NONE }, 1);
        for word in words {
            if divides(word) {
                sign = -1;
                continue;
            }
            let symbol = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
            let power: i32 = if symbol == word { 1 } else { word[symbol.len()..].parse().ok()? };
            (1..=4).contains(&power.unsigned_abs()).then_some(())?;
            unit = unit.times(Self::named(symbol).or_else(|| Self::of_moment(symbol))?, sign * power);
        }
        Some(unit)
    }

    /// `mpa`, `MPA` and `Mpa` are MPa, but `mPa` is a unit of its own, and unknown.
    fn named(symbol: &str) -> Option<Self> {
        let may_fold = symbol.starts_with(char::is_uppercase) || !symbol.contains(char::is_uppercase);
        let is_it = |name: &&str| *name == symbol || (may_fold && name.eq_ignore_ascii_case(symbol));
        SYMBOLS.iter().find(|(names, ..)| names.iter().any(is_it)).map(|&(_, size, dimension)| Self { size, dimension })
    }

    /// A force and a length in one word, as in `kNm` or `kip-ft`.
    fn of_moment(word: &str) -> Option<Self> {
        word.char_indices().find_map(|(at, _)| {
            let (force, length) = (Self::named(word[..at].trim_end_matches(['-', '.']))?, Self::named(&word[at..])?);
            (force.dimension == FORCE && length.dimension == LENGTH).then(|| force.times(length, 1))
        })
    }

    fn times(self, other: Self, power: i32) -> Self {
        let dimension = std::array::from_fn(|base| self.dimension[base] + power * other.dimension[base]);
        Self { size: self.size * libm::pow(other.size, power.into()), dimension }
    }
}

/// A number in the unit `from`, in the unit `to`. An error says why there is none.
pub(in crate::case) fn converted(number: f64, from: &str, to: &str) -> Result<f64, String> {
    let known = |text: &str| Unit::parse(text).ok_or_else(|| format!("`{}` is no known unit", excerpt(text)));
    match (known(from)?, known(to)?) {
        (one, other) if one.dimension != other.dimension => {
            Err(format!("{} is a unit of another quantity", excerpt(from)))
        }
        (one, other) if one.size == other.size => Ok(number),
        (one, other) => Ok(rounded(number * one.size / other.size, CONVERTED_DIGITS)),
    }
}

/// The number with which `text` starts, and the unit that follows it, which may be empty.
pub(in crate::case) fn split(text: &str) -> (String, String) {
    let text = ["·10^", "*10^", "×10^", "x10^"].into_iter().fold(text.to_owned(), |text, ten| text.replace(ten, "e"));
    let is_of_number = |&(at, c): &(usize, char)| match c {
        'e' | 'E' => text[at + 1..].starts_with(|next: char| next.is_ascii_digit() || "+-−".contains(next)),
        '/' => text[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
        _ => c.is_ascii_digit() || "+-−.,".contains(c) || parts_thousands(c),
    };
    let end = text.char_indices().find(|found| !is_of_number(found)).map_or(text.len(), |(at, _)| at);
    let (number, unit) = text.split_at(end);
    // The 1 of `1/K` belongs to the unit.
    let number = number.trim().strip_suffix(" 1").filter(|_| unit.starts_with('/')).unwrap_or(number);
    (number.trim().to_owned(), unit.trim().to_owned())
}

/// The parts of a number such as `1,250` or `1.250`, whose mark may stand for decimals or part thousands.
fn split_at_doubtful_mark(text: &str) -> Option<(&str, &str)> {
    let (whole, fraction) = text.split_once([',', '.'])?;
    let digits = whole.trim_start_matches(['+', '-', '−']);
    let can_lead = (1..=3).contains(&digits.len()) && !digits.starts_with('0');
    (can_lead && fraction.len() == 3 && fraction.bytes().all(|byte| byte.is_ascii_digit())).then_some((whole, fraction))
}

/// A text that reads back as this `number` of this `unit`.
pub(in crate::case) fn written(number: f64, unit: &str) -> String {
    let digits = shortest(number);
    let zero = if split_at_doubtful_mark(&digits).is_some() { "0" } else { "" };
    format!("{digits}{zero} {unit}")
}

fn parts_thousands(c: char) -> bool {
    c.is_whitespace() || "_'’".contains(c)
}

/// Reads one number of this `unit`, with a decimal point or comma. An error says why it is none.
pub(in crate::case) fn number(text: &str, unit: &str) -> Result<f64, String> {
    // No angle in these is a thousand times as large.
    let may_have_thousands = !["°", "deg", "gon", "rad"].iter().any(|angle| angle.eq_ignore_ascii_case(unit));
    if let Some((whole, fraction)) = split_at_doubtful_mark(text).filter(|_| may_have_thousands) {
        let mark = if text.contains(',') { "comma" } else { "point" };
        return Err(format!(
            "its {mark} may part thousands or decimals, so write {whole}{fraction} or {whole}.{fraction}0"
        ));
    }
    let groups: Vec<&str> = text.split(parts_thousands).collect();
    let are_thousands = groups.iter().skip(1).all(|group| group.bytes().take_while(u8::is_ascii_digit).count() == 3);
    let number = Setting::number("", &groups.concat()).ok().filter(|_| are_thousands);
    number.ok_or_else(|| "it is no number".to_owned())
}
