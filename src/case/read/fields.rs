//! The keys of one table of a case, which another table may override.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use serde::de::DeserializeOwned;
use toml::{Table, Value};

use super::spelling::dotted;
use super::{Key, Rule, Source};
use crate::arch::Side;
use crate::error::{Error, Result, excerpt, nearest};
use crate::grid::Setting;
use crate::numeric::Angle;
use crate::numeric::digits::tidy;

/// An x may pass the end of the span by this share of it, which covers a span that is typed to five digits.
const SPAN_ROUNDING: f64 = 1e-4;

/// What has happened while a case is read. It lets no key be ignored in silence.
pub(in crate::case) struct ReadLog<'a> {
    source: &'a Source,
    /// Each key that was asked for, and whether its value was taken or an overriding one.
    asked: RefCell<HashMap<String, bool>>,
    /// The tables whose keys must all be asked for.
    opened: RefCell<Vec<String>>,
    notes: RefCell<Vec<String>>,
    /// What was read from the files that the case names.
    recorded: RefCell<Vec<(Key, Value)>>,
}

impl<'a> ReadLog<'a> {
    pub(in crate::case) fn new(source: &'a Source) -> Self {
        let (asked, opened, notes, recorded) = Default::default();
        Self { source, asked, opened, notes, recorded }
    }

    /// The case with the [recorded](Fields::record) rows of its files among its keys.
    pub(in crate::case) fn with_tables_read(&self) -> Source {
        let mut source = self.source.clone();
        // Each key was recorded for a table that exists, so it can be set.
        self.recorded.take().into_iter().for_each(|(key, value)| drop(source.set(&key, value)));
        source
    }

    /// Refuses a key that had no effect, or else gives the remarks on the input.
    pub(in crate::case) fn finish(&self) -> Result<Vec<String>> {
        let (source, asked) = (self.source, self.asked.borrow());
        for parent in self.opened.borrow().iter() {
            let table =
                if parent.is_empty() { Some(&source.root) } else { source.get(parent).and_then(Value::as_table) };
            for key in table.into_iter().flat_map(Table::keys).map(|name| dotted(parent, name)) {
                match asked.get(&key) {
                    None => {
                        let error = source.refuse(&key, "has no effect beside the other keys of its table");
                        return Err(error.remedy("remove it"));
                    }
                    Some(false) if source.overridden.contains(&key) => {
                        let error = source.refuse(&key, "has no effect, since each half or level has its own");
                        return Err(error.remedy("set those"));
                    }
                    Some(_) => {}
                }
            }
        }
        let distinct: indexmap::IndexSet<String> = self.notes.take().into_iter().collect();
        Ok(distinct.into_iter().collect())
    }
}

/// A table that is being read.
#[derive(Clone)]
pub(in crate::case) struct Fields<'a> {
    log: &'a ReadLog<'a>,
    /// Dotted key and content, the overriding table first. There is at least one.
    layers: Vec<(String, &'a Table)>,
}

static EMPTY: LazyLock<Table> = LazyLock::new(Table::new);

impl<'a> Fields<'a> {
    pub(in crate::case) fn root(log: &'a ReadLog<'a>, known: &[&str]) -> Result<Self> {
        Self::open(log, String::new(), &log.source.root, known)
    }

    fn open(log: &'a ReadLog<'a>, key: String, table: &'a Table, known: &[&str]) -> Result<Self> {
        if let Some(name) = table.keys().find(|name| !known.is_empty() && !known.contains(&name.as_str())) {
            return Err(log.source.locate(Error::unknown("key", name, known.iter().copied()), &dotted(&key, name)));
        }
        log.opened.borrow_mut().push(key.clone());
        Ok(Self { log, layers: vec![(key, table)] })
    }

    /// The table of this name, which is empty if there is none. With no `known` keys it may have any.
    pub(in crate::case) fn table(&self, name: &str, known: &[&str]) -> Result<Self> {
        let mut layers = Vec::new();
        for (parent, table) in &self.layers {
            let key = dotted(parent, name);
            self.log.asked.borrow_mut().insert(key.clone(), true);
            let Some(inner) = table.get(name).map_or(Some(&*EMPTY), Value::as_table) else {
                let remedy = format!("head it [{}]", self.source().name_of(&key));
                return Err(self.source().refuse(&key, "is not a table").remedy(remedy));
            };
            layers.extend(Self::open(self.log, key, inner, known)?.layers);
        }
        Ok(Self { log: self.log, layers })
    }

    /// The table of this name, which may hold a table `left` and a table `right`.
    pub(in crate::case) fn sided_table(&self, name: &str, known: &[&str]) -> Result<Self> {
        self.table(name, &[known, &Side::BOTH.map(Side::name)].concat())
    }

    /// A [sided table](Self::sided_table) as each half sees it: its own keys override the common ones.
    pub(in crate::case) fn halves(&self, known: &[&str]) -> Result<[Self; 2]> {
        both(Side::BOTH, |side| {
            let own = self.table(side.name(), known)?.layers;
            let mut layers = Vec::new();
            for (of_half, common) in own.into_iter().zip(&self.layers) {
                layers.extend([of_half, common.clone()]);
            }
            Ok(Self { log: self.log, layers })
        })
    }

    /// This table with `common` under it, which supplies the keys that this one lacks.
    pub(in crate::case) fn over(&self, common: &Self) -> Self {
        Self { log: self.log, layers: [&self.layers[..], &common.layers].concat() }
    }

    /// The tables of a list.
    pub(in crate::case) fn tables(&self, name: &str, known: &[&str]) -> Result<Vec<Self>> {
        let key = self.key(name);
        let refusal = || {
            let remedy = format!("head each one [[{}]]", self.source().name_of(&key));
            self.refuse(name, "is not a list of tables").remedy(remedy)
        };
        let Some(value) = self.value(name) else { return Ok(Vec::new()) };
        let mut tables = Vec::new();
        for (index, item) in value.as_array().ok_or_else(refusal)?.iter().enumerate() {
            tables.push(Self::open(self.log, format!("{key}.{index}"), item.as_table().ok_or_else(refusal)?, known)?);
        }
        Ok(tables)
    }

    pub(in crate::case) fn source(&self) -> &'a Source {
        self.log.source
    }

    pub(in crate::case) fn note(&self, notes: impl IntoIterator<Item = String>) {
        self.log.notes.borrow_mut().extend(notes);
    }

    /// Keeps a column of a file for the report, as if the case gave it under `name`.
    pub(in crate::case) fn record(&self, name: &str, values: Vec<f64>) {
        self.log.recorded.borrow_mut().push((Key(self.key(name)), values.into()));
    }

    /// The dotted key under which `name` stands, or should stand. An empty name stands for the table itself.
    pub(in crate::case) fn key(&self, name: &str) -> String {
        let holder = self.layers.iter().find(|(_, table)| table.contains_key(name));
        let given = || self.layers.iter().find(|(_, table)| !table.is_empty());
        let parent = holder.or_else(given).or(self.layers.last()).map_or("", |(key, _)| key);
        if name.is_empty() { parent.to_owned() } else { dotted(parent, name) }
    }

    pub(in crate::case) fn refuse(&self, name: &str, complaint: impl Display) -> Error {
        self.source().refuse(&self.key(name), complaint)
    }

    pub(in crate::case) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.layers.iter().flat_map(|&(_, table)| table.keys().map(String::as_str))
    }

    /// The value of a key, without counting it as read.
    pub(in crate::case) fn peek(&self, name: &str) -> Option<&'a Value> {
        self.layers.iter().find_map(|(_, table)| table.get(name))
    }

    pub(in crate::case) fn has(&self, name: &str) -> bool {
        self.peek(name).is_some()
    }

    /// Whether the key holds a table in place of a plain value.
    pub(in crate::case) fn has_table(&self, name: &str) -> bool {
        self.peek(name).is_some_and(Value::is_table)
    }

    pub(in crate::case) fn has_list(&self, name: &str) -> bool {
        self.peek(name).is_some_and(Value::is_array)
    }

    /// Allows keys that this case does not need.
    pub(in crate::case) fn pass_over(&self, names: &[&str]) {
        for name in names {
            self.value(name);
        }
    }

    /// The value of a key from the first layer that has it. The key is logged as asked for in every layer.
    fn value(&self, name: &str) -> Option<&'a Value> {
        let mut found = None;
        for (parent, table) in &self.layers {
            let Some(value) = table.get(name) else { continue };
            *self.log.asked.borrow_mut().entry(dotted(parent, name)).or_default() |= found.is_none();
            found = found.or(Some(value));
        }
        found
    }

    /// Which of some keys that exclude each other is given. That of an overriding table wins.
    pub(in crate::case) fn either<'n>(&self, names: &[&'n str]) -> Result<Option<&'n str>> {
        for (parent, table) in &self.layers {
            match names.iter().filter(|name| table.contains_key(**name)).collect::<Vec<_>>()[..] {
                [] => {}
                [name] => return Ok(Some(name)),
                [first, second, ..] => {
                    let error = self.source().refuse(&dotted(parent, second), format_args!("says what `{first}` says"));
                    return Err(error.remedy("keep one"));
                }
            }
        }
        Ok(None)
    }

    /// The value of a key, if it is given. `wanted` completes "give …" in the refusal of another type.
    pub(in crate::case) fn optional<T: DeserializeOwned>(&self, name: &str, wanted: &str) -> Result<Option<T>> {
        let Some(value) = self.value(name) else { return Ok(None) };
        value.clone().try_into().map(Some).map_err(|_| self.cannot_be(name, excerpt(&value.to_string()), wanted))
    }

    pub(in crate::case) fn required<T: DeserializeOwned>(&self, name: &str, wanted: &str) -> Result<T> {
        self.optional(name, wanted)?.ok_or_else(|| self.missing(name, wanted))
    }

    pub(in crate::case) fn missing(&self, name: &str, wanted: &str) -> Error {
        self.refuse(name, "is missing").remedy(format!("give {wanted}"))
    }

    pub(in crate::case) fn cannot_be(&self, name: &str, value: impl Display, wanted: &str) -> Error {
        self.refuse(name, format_args!("cannot be {value}")).remedy(format!("give {wanted}"))
    }

    /// `value`, which stands under `name` or follows from it, if the rule admits it.
    pub(in crate::case) fn checked(&self, name: &str, value: f64, rule: Rule) -> Result<f64> {
        if rule.admits(value) { Ok(value) } else { Err(self.cannot_be(name, tidy(value), rule.wanted)) }
    }

    pub(in crate::case) fn number_if(&self, name: &str, rule: Rule) -> Result<Option<f64>> {
        self.optional(name, rule.wanted)?.map(|value| self.checked(name, value, rule)).transpose()
    }

    pub(in crate::case) fn number_or(&self, name: &str, default: f64, rule: Rule) -> Result<f64> {
        Ok(self.number_if(name, rule)?.unwrap_or(default))
    }

    pub(in crate::case) fn number(&self, name: &str, rule: Rule) -> Result<f64> {
        self.number_if(name, rule)?.ok_or_else(|| self.missing(name, rule.wanted))
    }

    /// A list whose numbers each meet the rule.
    pub(in crate::case) fn numbers(&self, name: &str, rule: Rule) -> Result<Vec<f64>> {
        let values: Vec<f64> = self.required(name, &format!("a list, each item {}", rule.wanted))?;
        values.into_iter().map(|value| self.checked(name, value, rule)).collect()
    }

    /// Refuses values of x under `name` that are fewer than two, or do not rise.
    pub(in crate::case) fn rising(&self, name: &str, values: &[f64]) -> Result<()> {
        values.iter().try_for_each(|&value| self.checked(name, value, super::rule::SIGNED).map(drop))?;
        if values.len() < 2 || !values.is_sorted_by(|a, b| a < b) {
            return Err(self.refuse(name, "must rise").remedy("give two or more values of x, from left to right"));
        }
        Ok(())
    }

    /// Checks that `x` lies on the span. One that passes its end only by rounding is moved to that end.
    pub(in crate::case) fn on_span(&self, name: &str, x: f64, span: f64) -> Result<f64> {
        let wanted = format!("a distance from the left springing, 0 to {span:.4}");
        Ok(self.checked(name, x, Rule::new(0.0..=span * (1.0 + SPAN_ROUNDING), &wanted))?.min(span))
    }

    pub(in crate::case) fn count(&self, name: &str, range: RangeInclusive<usize>) -> Result<Option<usize>> {
        let wanted = format!("a whole number from {} to {}", range.start(), range.end());
        match self.number_if(name, Rule::new(*range.start() as f64..=*range.end() as f64, &wanted))? {
            Some(count) if count.fract() != 0.0 => Err(self.cannot_be(name, tidy(count), &wanted)),
            count => Ok(count.map(|count| count as usize)),
        }
    }

    /// A number of degrees, or a text such as `"22°30'"` or `"57.639gon"`.
    pub(in crate::case) fn angle(&self, name: &str, rule: Rule) -> Result<Angle> {
        let Some(Value::String(text)) = self.value(name) else {
            return self.number(name, rule).map(Angle::from_degrees);
        };
        let refusal = |_| self.cannot_be(name, format_args!("\"{}\"", excerpt(text)), rule.wanted);
        self.checked(name, Setting::number("phi_k", text).map_err(refusal)?, rule).map(Angle::from_degrees)
    }

    /// One of `choices` by its name.
    pub(in crate::case) fn choice<T: Clone>(&self, name: &str, choices: &[(&str, T)], default: Option<T>) -> Result<T> {
        let names = || choices.iter().map(|&(name, _)| name);
        let wanted = format!("one of \"{}\"", names().collect::<Vec<_>>().join("\", \""));
        let Some(text) = self.optional::<String>(name, &wanted)? else {
            return default.ok_or_else(|| self.missing(name, &wanted));
        };
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
        chosen.map(|(_, choice)| choice.clone()).ok_or_else(|| {
            let wanted = format!("{wanted} (the nearest is \"{}\")", nearest(&text, names()).unwrap_or_default());
            self.cannot_be(name, format_args!("\"{}\"", excerpt(&text)), &wanted)
        })
    }
}

/// Reads each of a pair.
pub(in crate::case) fn both<T, U>([first, second]: [T; 2], mut read: impl FnMut(T) -> Result<U>) -> Result<[U; 2]> {
    Ok([read(first)?, read(second)?])
}
