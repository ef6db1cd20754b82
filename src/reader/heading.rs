//! What a column's header names, however it is spelt: `φ_K [°]`, `Phi K`, `B'`, `perkins.B a=0.2`.

use super::number::Content;
use super::print::typed_angle;
use crate::catalogue::{self, Parameter, plain_name};
use crate::error::{Error, Result, excerpt};
use crate::formula::{Formula, Scope, Variable, is_name};
use crate::grid::Setting;

/// A header, parted into its name and its unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Heading<'a> {
    pub(crate) name: &'a str,
    /// The unit as it is written, or empty if there is none.
    pub(crate) unit: &'a str,
}

/// The parameters to which a header gives a value.
type FixedValues = Vec<(String, f64)>;

/// How well a header matches a name. The better match is the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Match {
    Exact,
    /// The same name in Greek letters, or with other spaces, subscripts or markup.
    Respelt,
    OtherCase,
}

/// These bound the work on one header: the characters of a name, the words of a formula, and the marks at which a
/// corner may part.
const LONGEST_NAME: usize = 100;
const MOST_WORDS: usize = 200;
const MOST_CORNER_MARKS: usize = 4;

/// Each unit of angle, as the suffix that [`Setting::number`] reads.
const ANGLE_UNITS: [(&str, &[&str]); 3] = [
    // `Grad` is German for the degree.
    ("", &["°", "º", "˚", "°'", "° '", "°′", "° ′", "deg", "deg.", "degree", "degrees", "grad", "altgrad"]),
    ("gon", &["gon", "g", "ᵍ", "neugrad"]),
    ("rad", &["rad", "radian", "radians", "bogenmaß"]),
];

/// The spellings of minutes and of seconds of arc, each with how many make a degree.
const PARTS_OF_A_DEGREE: [(u32, &[&str]); 2] = [
    (60, &["'", "′", "’", "´", "min", "min.", "minute", "minutes", "minuten", "arcmin"]),
    (3600, &["\"", "″", "''", "”", "sec", "sec.", "second", "seconds", "sek", "sek.", "sekunden", "arcsec"]),
];

fn parts_of_a_degree(unit: &str) -> Option<u32> {
    let unit = unit.to_lowercase();
    PARTS_OF_A_DEGREE.iter().find(|(_, spellings)| spellings.contains(&unit.as_str())).map(|&(parts, _)| parts)
}

pub(super) fn angle_suffix(unit: &str) -> Option<&'static str> {
    let unit = unit.to_lowercase();
    ANGLE_UNITS.iter().find(|(_, spellings)| spellings.contains(&unit.as_str())).map(|&(suffix, _)| suffix)
}

/// The unit that a cell in a row of units gives.
pub(super) fn unit_in(cell: &str) -> Option<&str> {
    let bracketed = cell.strip_prefix(['[', '(']).and_then(|rest| rest.strip_suffix([']', ')']));
    let is_bare_unit = angle_suffix(cell).is_some() || parts_of_a_degree(cell) == Some(60);
    bracketed.or(is_bare_unit.then_some(cell))
}

/// Parts `φ (gon)` into its name and its unit, unless the brackets belong to a formula.
fn split_round_brackets(header: &str) -> Option<(&str, &str)> {
    let (name, unit) = header.strip_suffix(')')?.rsplit_once('(')?;
    let follows_name = name.ends_with(' ') && !name.trim_end().ends_with(['+', '-', '−', '*', '·', '/', '^']);
    let is_word = unit.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '–' | '%'))
        && !matches!(name.trim(), "sin" | "cos" | "tan");
    (angle_suffix(unit).is_some() || parts_of_a_degree(unit).is_some() || (follows_name && is_word))
        .then_some((name, unit))
}

/// Parts `phi_k_rad` or `φ in Grad` into its name and its unit of angle.
fn split_trailing_unit(header: &str) -> Option<(&str, &str)> {
    let (name, unit) =
        header.rsplit_once([' ', '_', '/']).filter(|(_, unit)| unit.len() > 1 && angle_suffix(unit).is_some())?;
    Some((name.trim_end_matches([' ', '/', ',']).trim_end_matches(" in"), unit))
}

impl<'a> Heading<'a> {
    pub(crate) fn new(header: &'a str) -> Self {
        let header = header.trim().trim_start_matches('#').trim_matches(['`', '$', ' ']);
        // The apostrophe keeps a spreadsheet from taking `-B` for a formula.
        let header = header.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '+'])).unwrap_or(header);
        let header = header.strip_prefix("**").and_then(|rest| rest.strip_suffix("**")).unwrap_or(header);
        let in_square_brackets = header.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
        let degree_sign = || header.strip_suffix('°').filter(|name| !name.contains('=')).map(|name| (name, "°"));
        let (name, unit) = in_square_brackets
            .or_else(|| split_round_brackets(header))
            .or_else(|| split_trailing_unit(header))
            .or_else(degree_sign)
            .unwrap_or((header, ""));
        Self { name: name.trim().trim_matches(['`', '$']), unit: unit.trim() }
    }

    pub(crate) fn matches(self, name: &str) -> Option<Match> {
        let (own, other) = (respelt(self.name), respelt(name));
        if self.name == name {
            Some(Match::Exact)
        } else if own == other {
            Some(Match::Respelt)
        } else {
            own.eq_ignore_ascii_case(&other).then_some(Match::OtherCase)
        }
    }

    pub(crate) fn matches_parameter(self, parameter: &Parameter) -> Option<Match> {
        // `A′` is Kettner's function and never the parameter a.
        let has_prime = plain_name(self.name).chars().count() < self.name.chars().count();
        let by_symbol = self.matches(parameter.symbol).map(|quality| quality.max(Match::Respelt));
        let best = self.matches(parameter.name).into_iter().chain(by_symbol).min();
        // A capital `M` is a moment, which must not become the shape of an ellipse.
        let is_close = |quality: &Match| !parameter.is_last_resort || *quality == Match::Exact;
        best.filter(is_close).filter(|_| !has_prime && self.parts_of_a_degree().is_none())
    }

    /// A user's variable must be spelt in its own case if it is one letter, since `u` and `U` may both be used.
    pub(crate) fn matches_variable(self, variable: &Variable) -> Option<Match> {
        let by_name =
            self.matches(&variable.name).filter(|&quality| quality != Match::OtherCase || self.name.len() > 2);
        let by_symbol =
            self.matches(&variable.symbol).filter(|&quality| quality != Match::OtherCase).map(|_| Match::Respelt);
        match catalogue::parameter(&variable.name) {
            Ok(parameter) => {
                self.matches_parameter(parameter).or(by_symbol.filter(|_| variable.symbol != parameter.symbol))
            }
            Err(_) => by_name.or(by_symbol),
        }
    }

    /// The name that it gives values to: a variable of `scope`, or a parameter of the catalogue.
    pub(crate) fn variable_in(self, scope: &Scope) -> Option<&'a str> {
        if scope.has_variable(self.name) {
            return Some(self.name);
        }
        self.parameter().map(|(parameter, _)| parameter.name).filter(|name| !scope.defines(name))
    }

    /// Whether its unit is one of angle.
    pub(super) fn is_angle(self) -> bool {
        !self.unit.is_empty() && angle_suffix(self.unit).is_some()
    }

    /// 60 if it heads the minutes of an angle, and 3600 if the seconds.
    pub(crate) fn parts_of_a_degree(self) -> Option<u32> {
        parts_of_a_degree(if self.unit.is_empty() { self.name } else { self.unit })
    }

    /// The parameter of the catalogue that it matches best.
    pub(crate) fn parameter(self) -> Option<(&'static Parameter, Match)> {
        let matched = catalogue::parameters()
            .iter()
            .filter_map(|&parameter| Some((parameter, self.matches_parameter(parameter)?)));
        matched.min_by_key(|&(_, quality)| quality)
    }

    /// What to put after a bare number of this column of angles to give it its unit.
    pub(super) fn angle_suffix(self) -> Result<&'static str> {
        let unknown = || {
            Error::input(format!("`{}` is no unit of angle", excerpt(self.unit))).remedy("write [°], [gon] or [rad]")
        };
        if self.has_no_unit() { Ok("") } else { angle_suffix(self.unit).ok_or_else(unknown) }
    }

    fn has_no_unit(self) -> bool {
        matches!(self.unit, "" | "-" | "–" | "—" | "−" | "1")
    }

    /// Whether the unit makes the printed numbers a multiple of the quantity: `[%]`, `[10⁻³]`.
    pub(crate) fn is_scaled(self) -> bool {
        self.unit.contains(['%', '‰']) || self.unit.contains("10") || self.unit.contains("1e")
    }

    /// The formula that it names, with any values that it fixes, as in `perkins.B a=0.2`.
    pub(crate) fn formula(self) -> Option<(Formula, FixedValues, Match)> {
        self.formula_in(&Scope::new())
    }

    /// The formula that it names, which may use the user's names. Every name in it must be known.
    pub(crate) fn formula_in(self, scope: &Scope) -> Option<(Formula, FixedValues, Match)> {
        let with_values = split_fixed(self.name).and_then(|(text, fixed)| self.formula_with(text, fixed, scope));
        // In `B(a=0)+C` the value is part of the formula.
        let as_call = || self.formula_with(self.name, Vec::new(), scope).filter(|_| self.name.contains('='));
        with_values.or_else(as_call)
    }

    /// The formula in `text`, if it is no constant and has a use for all the `fixed` values.
    fn formula_with(self, text: &str, fixed: FixedValues, scope: &Scope) -> Option<(Formula, FixedValues, Match)> {
        let own: Vec<&str> = fixed.iter().map(|(name, _)| name.as_str()).collect();
        let scope = if own.is_empty() { scope.clone() } else { scope.clone().with_variables(own.iter().copied()) };
        let known = |text: &str| scope.formula(text).ok().filter(|formula| formula.unknown_names().next().is_none());
        let text = unescaped(text);
        let (formula, quality) = match known(&text) {
            Some(formula) => (formula, Match::Exact),
            None => (known(&with_catalogue_spelling(&text))?, Match::OtherCase),
        };
        let parameters = formula.parameters();
        let is_used =
            |name: &&str| catalogue::parameter(name).is_ok() || parameters.iter().any(|used| used.name == *name);
        let is_constant = parameters.is_empty() && formula.functions().is_empty() && formula.as_definition().is_none();
        (own.iter().all(is_used) && !is_constant && !self.is_scaled()).then_some((formula, fixed, quality))
    }

    /// The formula that it names if any names are allowed, to find out which they are.
    pub(crate) fn any_formula(self, scope: &Scope) -> Option<Formula> {
        let parsed = |text: &str| scope.formula(&unescaped(text)).ok();
        parsed(self.name).or_else(|| parsed(split_fixed(self.name)?.0))
    }
}

/// Markdown escapes these signs.
fn unescaped(text: &str) -> String {
    ['*', '_', '<', '>']
        .into_iter()
        .fold(text.to_owned(), |text, sign| text.replace(&format!("\\{sign}"), &sign.to_string()))
}

/// Parts `B a=0.2 mu=1` into `B` and the values; `None` if one of them makes no sense.
pub(crate) fn split_fixed(header: &str) -> Option<(&str, FixedValues)> {
    let (mut rest, mut fixed) = (header.trim(), Vec::new());
    while let Some((before, value)) = rest.rsplit_once('=') {
        let before = before.trim_end();
        // A name may hold one space, as `cos α` does.
        let starts = before.rmatch_indices([' ', '(', ',', ';']).map(|(at, _)| at + 1).chain([0]).take(2);
        let starts: Vec<usize> = starts.collect();
        let known = starts.iter().rev().find_map(|&start| Some((start, Heading::new(&before[start..]).parameter()?)));
        let last_word = &before[starts[0]..];
        let (start, name) = match known {
            // A lone letter in another case is a user's own name.
            Some((start, (parameter, quality)))
                if quality != Match::OtherCase || last_word.len() > 1 || last_word == "A" =>
            {
                (start, parameter.name)
            }
            _ => (starts[0], Some(last_word).filter(|word| is_name(word))?),
        };
        fixed.insert(0, (name.to_owned(), printed_value(name, value.trim_end_matches([')', ',', ';', ' ']))?));
        rest = before[..start].trim_end_matches([' ', '(', ',', ';']);
    }
    Some((rest, fixed))
}

/// A value in a header, which is typed as on the command line or printed as in a cell.
fn printed_value(name: &str, text: &str) -> Option<f64> {
    let typed = |text: &str| Setting::number(name, text).ok();
    typed(text).or_else(|| Content::of(text.trim()).value()).or_else(|| typed(&typed_angle(text)))
}

/// The two parameters in the corner of a two-way table, `phi_k\a`: that of the rows, that of the columns.
pub(crate) fn corner(header: &str) -> Option<(Heading<'_>, Heading<'_>)> {
    corner_in(header, &Scope::new())
}

/// The [`corner`], which may also have the user's names. Between those only a backslash makes a corner, since `u/v` is
/// a formula.
pub(crate) fn corner_in<'a>(header: &'a str, scope: &Scope) -> Option<(Heading<'a>, Heading<'a>)> {
    let is_side =
        |side: Heading, mark: &str| side.parameter().is_some() || (mark == "\\" && scope.has_variable(side.name));
    let sides = |(at, mark): (usize, &str)| {
        let (rows, columns) = (Heading::new(&header[..at]), Heading::new(&header[at + 1..]));
        (is_side(rows, mark) && is_side(columns, mark)).then_some((rows, columns))
    };
    header
        .match_indices(['\\', '/', '|'])
        .take(MOST_CORNER_MARKS)
        .find_map(sides)
        .filter(|_| Heading::new(header).parameter().is_none())
}

/// A name in Latin letters, without spaces, subscripts, primes or markup.
fn respelt(name: &str) -> String {
    let mut plain = String::new();
    for c in plain_name(name).chars().take(LONGEST_NAME) {
        match c {
            'φ' | 'ϕ' | 'Φ' => plain.push_str("phi"),
            'ϑ' | 'θ' | 'Θ' | 'ϴ' => plain.push_str("theta"),
            'α' | 'Α' => plain.push_str("alpha"),
            'ε' | 'ϵ' | 'Ε' => plain.push_str("eps"),
            'μ' | 'µ' | 'Μ' => plain.push_str("mu"),
            'ₖ' => plain.push('k'),
            'ₛ' => plain.push('s'),
            '/' => plain.push_str("over"),
            '_' | '{' | '}' | '\\' => {}
            '-' if !plain.is_empty() => {}
            _ if c.is_whitespace() => {}
            _ => plain.push(c),
        }
    }
    plain.replace("varphi", "phi").replace("vartheta", "theta").replace("epsilon", "eps")
}

/// A formula with each name spelt as the catalogue spells it.
fn with_catalogue_spelling(text: &str) -> String {
    if let Some(name) = function_spelt(text).filter(|_| !text.contains('-')) {
        return name.to_owned();
    }
    let is_operator = |c: char| "+-−*·×/^() ".contains(c);
    let respell = |piece: &str| {
        let (word, operator) = piece.split_at(piece.find(is_operator).unwrap_or(piece.len()));
        let (factor, name) = word.split_at(word.find(char::is_alphabetic).unwrap_or(word.len()));
        let is_exact = catalogue::function(name).is_some() || catalogue::parameter(name).is_ok();
        let known = || function_spelt(name).or_else(|| Some(Heading::new(name).parameter()?.0.name));
        let spelt = if is_exact { name.to_owned() } else { known().map_or_else(|| name.to_lowercase(), str::to_owned) };
        [factor, &spelt, operator].concat()
    };
    text.split_inclusive(is_operator).take(MOST_WORDS).map(respell).collect()
}

/// The function's name that differs from `name` in the fewest capitals, counted from the end.
fn function_spelt(name: &str) -> Option<&'static str> {
    let own = respelt(name);
    let same_letters = catalogue::function_names().filter(|known| known.replace('_', "").eq_ignore_ascii_case(&own));
    same_letters.min_by_key(|known| {
        known.replace('_', "").bytes().zip(own.bytes()).rev().map(|(known, own)| known != own).collect::<Vec<_>>()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parameters_are_known_in_other_spellings() {
        for (header, name, unit) in [
            ("φ_K [°]", "phi_k", "°"),
            ("Phi K (gon)", "phi_k", "gon"),
            ("φₖ°", "phi_k", "°"),
            ("phi_k_rad", "phi_k", "rad"),
            ("ϑK in Grad", "theta_k", "Grad"),
            ("$\\varphi_K$", "phi_k", ""),
            ("d_S/d_K", "ds_over_dk", ""),
            ("cos α [-]", "cos_alpha", "-"),
            ("# a", "a", ""),
        ] {
            let heading = Heading::new(header);
            assert_eq!(
                (heading.parameter().map(|(parameter, _)| parameter.name), heading.unit),
                (Some(name), unit),
                "{header}"
            );
        }
    }

    #[test]
    fn an_exact_name_wins_over_another_case() {
        let function = |header| Heading::new(header).formula().unwrap().0.as_function().unwrap().name();
        assert_eq!(
            ["f", "F", "PERKINS.F", "Perkins.f"].map(function),
            ["perkins.f", "perkins.F", "perkins.F", "perkins.f"]
        );
        assert_eq!(
            ["b'", "H_1", "h₂ [-]", "j 12"].map(function),
            ["perkins.B", "perkins.H1", "perkins.H2", "ellipse.J12"]
        );
    }

    #[test]
    fn a_header_may_fix_values() {
        for header in ["F + 3*J a=0.2 cos_alpha=0.9", "F + 3*J (a = 0,2, cos α = 0,9)"] {
            let (formula, fixed, _) = Heading::new(header).formula().unwrap();
            let fixed: Vec<_> = fixed.iter().map(|(name, value)| (name.as_str(), *value)).collect();
            assert_eq!((formula.text(), fixed), ("F + 3*J", vec![("a", 0.2), ("cos_alpha", 0.9)]));
        }
    }
}
