//! Parses TOML, with errors that name the line and the remedy.

use serde::de::DeserializeOwned;
use toml::de::{DeTable, DeValue};

use crate::error::{Error, Result};

/// Parses `text`. The caller adds the file's name to an error.
pub(crate) fn parse_toml<T: DeserializeOwned>(text: &str) -> Result<T> {
    toml::from_str(text).map_err(|error| with_line_and_remedy(error, text))
}

fn with_line_and_remedy(error: toml::de::Error, text: &str) -> Error {
    // A key missing at the top level comes with an empty span, which is no line.
    match error.span().filter(|span| span.end > 0) {
        Some(span) => {
            let line = line_at(text, span.start);
            explain(error.message(), text.lines().nth(line - 1).unwrap_or_default()).caused_by(error).at_line(line)
        }
        None => explain(error.message(), "").caused_by(error),
    }
}

/// Gives `error` the line of a dotted `key` such as `chart.y_range` or `load.0.p`, or else that of
/// its nearest parent.
pub(crate) fn at_key(error: Error, text: &str, key: &str) -> Error {
    line_of_key(text, key).into_iter().fold(error, Error::at_line)
}

fn line_of_key(text: &str, key: &str) -> Option<usize> {
    let root = DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    let mut value = &root;
    let mut offset = None;
    for part in key.split('.') {
        let child = match value {
            DeValue::Array(items) => part.parse().ok().and_then(|index: usize| items.get(index)),
            _ => value.get(part),
        };
        let Some(child) = child else { break };
        offset = Some(child.span().start);
        value = child.get_ref();
    }
    offset.map(|offset| line_at(text, offset))
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Rewords serde's messages, which quote each name in backticks.
fn explain(message: &str, line: &str) -> Error {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let first = quoted.next().unwrap_or_default();
    if message.starts_with("unknown field") {
        Error::unknown("key", first, quoted)
    } else if message.starts_with("unknown variant") {
        Error::input(format!("unknown value `{first}`"))
            .remedy(format!("choose one of {}", quoted.collect::<Vec<_>>().join(", ")))
    } else if message.starts_with("missing field") {
        Error::input(format!("the key `{first}` is missing")).remedy("add it")
    } else if message.ends_with("map, expected a sequence") && line.trim_start().starts_with('[') {
        Error::input("this table can stand several times")
            .remedy(format!("head it [{}]", line.split('#').next().unwrap_or_default().trim()))
    } else {
        Error::input(in_plain_words(message.trim()).replace('\n', ": ")).remedy(syntax_remedy(line))
    }
}

/// Serde ends a message on the name of a Rust type.
fn in_plain_words(message: &str) -> String {
    match message.rsplit_once("expected ") {
        Some((start, "u8" | "u16" | "u32" | "u64" | "usize")) => format!("{start}expected a whole number, 0 or more"),
        Some((start, "f64")) => format!("{start}expected a number"),
        _ => message.to_owned(),
    }
}

fn syntax_remedy(line: &str) -> &'static str {
    let has_decimal_comma =
        line.as_bytes().windows(3).any(|w| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit());
    if line.contains(['“', '”', '„', '‘', '’']) {
        "use straight quotes (\")"
    } else if line.contains(['\u{a0}', '\u{202f}']) {
        "replace the no-break spaces in this line by plain ones"
    } else if line.trim_start().starts_with("```") {
        "remove the lines of backticks"
    } else if has_decimal_comma && !line.contains(['"', '[']) {
        "write the number with a decimal point"
    } else {
        "correct this line of the TOML file (texts and ranges go in quotes, numbers do not)"
    }
}

/// Refuses a file whose `format` is newer than `newest`, before its unknown keys could mislead.
pub(crate) fn check_format(text: &str, newest: u32) -> Result<()> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        format: Option<u32>,
    }
    match parse_toml::<Versioned>(text)?.format {
        Some(format) if !(1..=newest).contains(&format) => {
            let error = Error::input(format!("this program does not know format {format}"));
            let remedy = match format {
                0 => "the first format is 1".to_owned(),
                _ => format!("it reads up to format {newest}, so install a newer tafeln"),
            };
            Err(error.remedy(remedy).at_line(line_of_key(text, "format").unwrap_or(1)))
        }
        _ => Ok(()),
    }
}
