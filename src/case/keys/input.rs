//! The rows of the table `input`: every key of a case with its value and unit, and the defaults that stood in.

use toml::Value;

use super::entry::Place;
use super::quantity::ANGLE;
use super::source::{Source, Target};
use crate::numeric::digits::tidy;

impl Place {
    /// Pairs of a table's name and its keys, for the whole case. They are taken from the file itself, so that a report
    /// leaves none out but those that it [describes](super::Key::described) in its own words.
    pub(in crate::case) fn input(&self) -> Vec<(String, String)> {
        let (mut source, log, mut rows) = (self.source().clone(), self.0.reading.log(), Vec::new());
        for (path, value) in log.columns.iter().chain(&log.defaults) {
            source.insert(path, value.clone());
        }
        add_rows(&source, "general", &source.top(), &mut rows);
        rows
    }
}

/// One row for the plain values of `table`, and then those of the tables within it.
fn add_rows(source: &Source, heading: &str, table: &Target, rows: &mut Vec<(String, String)>) {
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
                let (text, unit) = text_and_unit(source, &part);
                let gap = if ["", "°"].contains(&unit) { "" } else { " " };
                plain.push(format!("{} = {text}{gap}{unit}", dotted.rsplit('.').next().unwrap_or_default()));
            }
        }
    }
    if !plain.is_empty() {
        rows.push((heading.to_owned(), plain.join(", ")));
    }
    inner.iter().for_each(|(heading, table)| add_rows(source, heading, table, rows));
}

/// Numbers are in the units of the case, but an angle keeps its minutes or its gon.
fn text_and_unit(source: &Source, target: &Target) -> (String, &'static str) {
    let number = source.number(target).filter(|_| !target.key.takes_any_text());
    match (source.value(target), number) {
        (Some(Value::Array(_)), _) => {
            let (texts, units): (Vec<_>, Vec<_>) =
                source.parts(target).iter().map(|item| text_and_unit(source, item)).unzip();
            (format!("[{}]", texts.join(", ")), units.last().copied().unwrap_or_default())
        }
        (Some(Value::String(text)), _) if number.is_none() || target.key.quantity == ANGLE => (text.clone(), ""),
        (_, Some(number)) => (tidy(number), target.key.quantity.unit(source.units())),
        (value, None) => (value.map(Value::to_string).unwrap_or_default(), ""),
    }
}
