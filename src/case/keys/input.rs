//! The rows of the table `input`: every key of a case with its value and unit, and the defaults that stood in.

use toml::Value;

use super::entry::Place;
use super::quantity::ANGLE;
use super::source::{Source, Target};
use crate::case::words;
use crate::language::Language;
use crate::numeric::digits::tidy;

impl Place {
    /// Pairs of a table's name and its keys, for the whole case. They are taken from the file itself, so that a report
    /// leaves none out but those that it [describes](super::Key::described) in its own words.
    pub(in crate::case) fn input(&self, language: Language) -> Vec<(String, String)> {
        let (mut source, log, mut rows) = (self.source().clone(), self.0.reading.log(), Vec::new());
        for (path, value) in log.columns.iter().chain(&log.defaults) {
            source.insert(path, value.clone());
        }
        add_rows(&source, words::GENERAL.get(language), &source.top(), language, &mut rows);
        rows
    }
}

/// One row for the plain values of `table`, and then those of the tables within it.
fn add_rows(source: &Source, heading: &str, table: &Target, language: Language, rows: &mut Vec<(String, String)>) {
    let (mut plain, mut inner) = (Vec::new(), Vec::new());
    for part in source.parts(table).into_iter().filter(|part| !part.key.is_described) {
        let dotted = part.path.name();
        match source.value(&part) {
            Some(Value::Table(_)) => inner.push((dotted, part)),
            Some(Value::Array(items)) if items.first().is_some_and(Value::is_table) => {
                let items = source.parts(&part).into_iter().zip(1..);
                inner.extend(items.map(|(item, number)| (format!("{dotted} {number}"), item)));
            }
            _ => {
                let (text, unit) = text_and_unit(source, &part, language);
                let gap = if ["", "°"].contains(&unit) { "" } else { " " };
                let unit = words::unit_name(unit).text(language);
                plain.push(format!("{} = {text}{gap}{unit}", dotted.rsplit('.').next().unwrap_or_default()));
            }
        }
    }
    if !plain.is_empty() {
        rows.push((heading.to_owned(), plain.join(language.separator())));
    }
    inner.iter().for_each(|(heading, table)| add_rows(source, heading, table, language, rows));
}

/// Numbers are in the units of the case, but an angle keeps its minutes or its gon.
fn text_and_unit(source: &Source, target: &Target, language: Language) -> (String, &'static str) {
    let number = source.number(target).filter(|_| !target.key.takes_any_text());
    match (source.value(target), number) {
        (Some(Value::Array(_)), _) => {
            let (texts, units): (Vec<_>, Vec<_>) =
                source.parts(target).iter().map(|item| text_and_unit(source, item, language)).unzip();
            (format!("[{}]", texts.join(language.separator())), units.last().copied().unwrap_or_default())
        }
        (Some(Value::String(text)), None) => {
            // These stand in for keys that are left out, and are no words of the file.
            let stated = [words::RIGID, words::NONE].into_iter().find(|word| word.english == *text);
            (stated.filter(|_| !target.key.takes_any_text()).map_or(text.clone(), |word| word.text(language)), "")
        }
        (Some(Value::String(text)), _) if target.key.quantity == ANGLE => (language.decimal_marks(text), ""),
        (_, Some(number)) => (language.decimal_marks(&tidy(number)), target.key.quantity.unit(source.units())),
        (value, None) => (value.map(Value::to_string).unwrap_or_default(), ""),
    }
}
