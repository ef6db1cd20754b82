//! A line that says what holds for the rows below it: `phi_k = 20°`, `Table 3. B′ for a = 0.5`.

use super::IsKnown;
use crate::catalogue::distinct;
use crate::formula::Formula;
use crate::grid::Setting;
use crate::reader::heading::{Heading, Match};
use crate::reader::number::{is_number, is_sign};
use crate::reader::print::{DEGREE_SIGNS, MINUTE_SIGNS, SECOND_SIGNS, typed_angle};

/// A longer line is a paragraph.
const LONGEST: usize = 300;
/// Words that say nothing beside the values.
const FILLERS: [&str; 11] =
    ["for", "at", "and", "continued", "cont", "contd", "für", "bei", "und", "fortsetzung", "forts"];

pub(super) struct BlockHeading {
    /// Each name with its value, as they are written.
    pub(super) values: Vec<(String, String)>,
    pub(super) function: Option<Formula>,
    /// The words that were not understood.
    pub(super) rest: Vec<String>,
    pub(super) starts_with_value: bool,
}

impl BlockHeading {
    /// `None` if the line gives neither a value nor a function.
    pub(super) fn new(text: &str, is_known: IsKnown) -> Option<Self> {
        let text = Some(text.trim_start_matches(['#', ' '])).filter(|text| text.len() <= LONGEST)?;
        let (mut values, between) = split_values(text);
        // Several values of one name stand over columns, and do not hold for all of a block.
        if distinct(values.iter().map(|(name, _)| name)).len() < values.len() {
            return None;
        }
        let is_punctuation = |c: char| c.is_whitespace() || ",;:.()[]".contains(c);
        let starts_with_value = between[0].trim_matches(is_punctuation).is_empty();
        let words =
            between.iter().flat_map(|text| text.split_whitespace()).map(|word| word.trim_matches(is_punctuation));
        let is_telling = |word: &&str| !word.is_empty() && !FILLERS.contains(&word.to_lowercase().as_str());
        let mut rest: Vec<String> = words.filter(is_telling).map(str::to_owned).collect();
        let function = if let [word] = rest.as_slice() { function_named(word) } else { None };
        if function.is_some() {
            rest.clear();
        }

        // Among other words, `B′ = 8 ∫ …` is a definition and `p = 617` may be anything.
        let count = values.len();
        values.retain(|(name, _)| {
            is_parameter(name) || (Heading::new(name).formula().is_none() && (rest.is_empty() || is_known(name)))
        });
        if values.len() < count {
            rest.push("=".to_owned());
        }
        (!values.is_empty() || (function.is_some() && count == 0)).then_some(Self {
            values,
            function,
            rest,
            starts_with_value,
        })
    }
}

/// Each `name = value` in `text`, and the texts before, between and after them. There is at least one of those.
fn split_values(mut text: &str) -> (Vec<(String, String)>, Vec<&str>) {
    let (mut values, mut between) = (Vec::new(), Vec::new());
    while let Some((before, after)) = text.split_once('=') {
        let (start, name) = split_name(before);
        match split_value(after).filter(|_| !name.is_empty()) {
            Some((value, rest)) => {
                values.push((name.to_owned(), value.to_owned()));
                between.push(start);
                text = rest;
            }
            None => {
                between.extend([before, "="]);
                text = after;
            }
        }
    }
    between.push(text);
    (values, between)
}

pub(super) fn is_parameter(name: &str) -> bool {
    Heading::new(name).parameter().is_some_and(|(_, quality)| quality != Match::OtherCase || name.chars().count() > 1)
}

fn function_named(word: &str) -> Option<Formula> {
    let found = Heading::new(word).formula().filter(|_| !is_parameter(word));
    found.filter(|(.., quality)| *quality == Match::Exact).map(|(formula, ..)| formula)
}

/// What stands before the name at the end of `text`, and that name. It has two words in `cos α`.
fn split_name(text: &str) -> (&str, &str) {
    let text = text.trim_end_matches([' ', ',']);
    let starts = text.rmatch_indices([' ', ',', ';', ':', '(']).map(|(at, _)| at + 1).chain([0]);
    let starts: Vec<usize> = starts.take(2).collect();
    let start = starts.iter().copied().rfind(|&start| is_parameter(&text[start..])).unwrap_or(starts[0]);
    let is_name =
        text[start..].starts_with(|c: char| c.is_alphabetic() || c == '$') && !text.ends_with(['<', '>', '!']);
    if is_name { text.split_at(start) } else { (text, "") }
}

/// The number or angle at the start of `text`, and the rest; `None` if a range, a list or a formula starts there.
fn split_value(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches([' ', ',']);
    let is_part = |c: char| {
        c.is_ascii_digit()
            || is_sign(c)
            || ".,·/ eE".contains(c)
            || [&DEGREE_SIGNS[..], &MINUTE_SIGNS, &SECOND_SIGNS].iter().any(|signs| signs.contains(&c))
    };
    let number = text[..text.find(|c| !is_part(c)).unwrap_or(text.len())]
        .trim_end_matches(|c| is_sign(c) || ".,·/ eE".contains(c));
    let after = text[number.len()..].trim_start();
    let unit =
        ["gon", "rad", "deg"].into_iter().find(|unit| after.split(|c: char| !c.is_alphabetic()).next() == Some(unit));
    let (value, rest) = text.split_at(unit.map_or(number.len(), |unit| text.len() - after.len() + unit.len()));

    let next = rest.trim_start_matches([' ', '(']);
    let goes_on = rest.starts_with(char::is_alphanumeric)
        || next.starts_with(|c: char| c.is_ascii_digit() || "…÷*·×/^+".contains(c))
        || ["..", "to ", "bis "].iter().any(|word| next.starts_with(word))
        || next.strip_prefix(':').is_some_and(|stop| stop.starts_with(|c: char| c.is_ascii_digit()));
    let is_value = is_number(value) || Setting::number("phi_k", &typed_angle(value)).is_ok();
    (is_value && !goes_on).then_some((value, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(text: &str) -> String {
        let heading = BlockHeading::new(text, &|_| false);
        heading.iter().flat_map(|heading| &heading.values).map(|(name, value)| format!("{name}:{value};")).collect()
    }

    #[test]
    fn a_heading_gives_single_values() {
        assert_eq!(values("phi_k = 20°"), "phi_k:20°;");
        assert_eq!(values("φ_K = 22° 30′, cos α = 0,95 (continued)"), "φ_K:22° 30′;cos α:0,95;");
        assert_eq!(values("Table 3. Values of B for a=1/3 and phi_k = 25 gon."), "a:1/3;phi_k:25 gon;");
        assert_eq!(values("Winkel = 20"), "Winkel:20;");
    }

    #[test]
    fn a_range_or_a_definition_gives_none() {
        for text in
            ["a = 0(0.1)2", "a = 0 to 2", "a = 0.5, 1.0", "a=0:2", "a = 0 … 2", "a >= 1", "B′ = 8 ∫ cos φ", "a = 2b"]
        {
            assert_eq!(values(text), "", "{text}");
        }
    }
}
