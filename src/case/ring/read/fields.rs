//! The keys of one table of a case file, which a `left` or `right` table within it may override.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Display;

use serde::de::DeserializeOwned;
use toml::{Table, Value};

use crate::arch::Side;
use crate::case::{Source, WrittenAngle};
use crate::error::{Error, Result, excerpt, nearest};
use crate::files::at_key;
use crate::numeric::Angle;

/// Metres. Far beyond any dam or model of one, and narrow enough that no power of a length overflows.
const LENGTHS: std::ops::RangeInclusive<f64> = 1e-4..=1e6;

/// It remembers which keys were asked for, so that none is ignored silently.
pub(super) struct Fields<'a> {
    source: &'a Source,
    /// Dotted key and content, the overriding table first.
    layers: Vec<(String, &'a Table)>,
    asked: &'a RefCell<BTreeSet<String>>,
}

/// Reads the table at `key` once for each half.
pub(super) fn read_halves<T>(
    source: &Source,
    (key, table): (&str, &Table),
    known: &[&str],
    mut read: impl FnMut(&Fields, Side) -> Result<T>,
) -> Result<[T; 2]> {
    refuse_unknown(source, key, table, &[known, &Side::BOTH.map(Side::name)].concat())?;
    let asked = RefCell::default();
    let mut fields = Side::BOTH.map(|_| Fields { source, layers: vec![(key.to_owned(), table)], asked: &asked });
    for (side, fields) in Side::BOTH.into_iter().zip(&mut fields) {
        let own_key = format!("{key}.{}", side.name());
        match table.get(side.name()) {
            Some(Value::Table(own)) => {
                refuse_unknown(source, &own_key, own, known)?;
                fields.layers.insert(0, (own_key.clone(), own));
            }
            Some(_) => return Err(source.refuse(&own_key, "is not a table").remedy(format!("head it [{own_key}]"))),
            None => {}
        }
        asked.borrow_mut().insert(own_key);
    }
    let halves = [read(&fields[0], Side::Left)?, read(&fields[1], Side::Right)?];
    fields.iter().try_for_each(Fields::refuse_idle)?;
    Ok(halves)
}

pub(super) fn read_table<T>(
    source: &Source,
    (key, table): (&str, &Table),
    known: &[&str],
    read: impl FnOnce(&Fields) -> Result<T>,
) -> Result<T> {
    refuse_unknown(source, key, table, known)?;
    let fields = Fields { source, layers: vec![(key.to_owned(), table)], asked: &RefCell::default() };
    let value = read(&fields)?;
    fields.refuse_idle().map(|()| value)
}

fn refuse_unknown(source: &Source, key: &str, table: &Table, known: &[&str]) -> Result<()> {
    let Some(name) = table.keys().find(|name| !known.contains(&name.as_str())) else { return Ok(()) };
    Err(at_key(Error::unknown("key", name, known.iter().copied()), &source.text, &format!("{key}.{name}")))
}

impl Fields<'_> {
    pub(super) fn source(&self) -> &Source {
        self.source
    }

    /// The dotted key under which `name` stands, or should stand.
    pub(super) fn key(&self, name: &str) -> String {
        let holder = self.layers.iter().find(|(_, table)| table.contains_key(name)).or(self.layers.first());
        format!("{}.{name}", holder.map_or("", |(key, _)| key))
    }

    pub(super) fn refuse(&self, name: &str, complaint: impl Display) -> Error {
        self.source.refuse(&self.key(name), complaint)
    }

    fn refuse_idle(&self) -> Result<()> {
        let mut keys =
            self.layers.iter().flat_map(|(key, table)| table.keys().map(move |name| format!("{key}.{name}")));
        match keys.find(|key| !self.asked.borrow().contains(key)) {
            Some(key) => {
                Err(self.source.refuse(&key, "has no effect beside the other keys of its table").remedy("remove it"))
            }
            None => Ok(()),
        }
    }

    fn value(&self, name: &str) -> Option<&Value> {
        self.asked.borrow_mut().extend(self.layers.iter().map(|(key, _)| format!("{key}.{name}")));
        self.layers.iter().find_map(|(_, table)| table.get(name))
    }

    /// Which of two keys that exclude each other is given. A half's own wins over a common one.
    pub(super) fn either<'n>(&self, names: [&'n str; 2]) -> Result<Option<&'n str>> {
        for (_, table) in &self.layers {
            match names.map(|name| table.contains_key(name)) {
                [true, true] => {
                    return Err(self
                        .refuse(names[1], format_args!("says what `{}` says", names[0]))
                        .remedy("keep one"));
                }
                [false, false] => {}
                [is_first, _] => return Ok(Some(names[usize::from(!is_first)])),
            }
        }
        Ok(None)
    }

    /// `wanted` completes "give …".
    pub(super) fn optional<T: DeserializeOwned>(&self, name: &str, wanted: &str) -> Result<Option<T>> {
        let Some(value) = self.value(name) else { return Ok(None) };
        let refusal = |_| {
            self.refuse(name, format_args!("cannot be {}", excerpt(&value.to_string())))
                .remedy(format!("give {wanted}"))
        };
        value.clone().try_into().map(Some).map_err(refusal)
    }

    pub(super) fn required<T: DeserializeOwned>(&self, name: &str, wanted: &str) -> Result<T> {
        self.optional(name, wanted)?.ok_or_else(|| self.refuse(name, "is missing").remedy(format!("give {wanted}")))
    }

    /// A finite number for which `holds` is true; `default` if there is none.
    pub(super) fn number(
        &self,
        name: &str,
        default: Option<f64>,
        wanted: &str,
        holds: impl Fn(f64) -> bool,
    ) -> Result<f64> {
        let value = match default {
            Some(default) => self.optional(name, wanted)?.unwrap_or(default),
            None => self.required(name, wanted)?,
        };
        self.source.checked(&self.key(name), value, holds(value), wanted)
    }

    pub(super) fn positive(&self, name: &str, unit: &str) -> Result<f64> {
        self.number(name, None, &format!("a positive number of {unit}"), |value| value > 0.0)
    }

    pub(super) fn length(&self, name: &str) -> Result<f64> {
        self.number(name, None, LENGTH, is_length)
    }

    pub(super) fn count(&self, name: &str, most: usize) -> Result<Option<usize>> {
        let wanted = format!("a whole number from 1 to {most}");
        match self.optional::<usize>(name, &wanted)? {
            Some(count) if !(1..=most).contains(&count) => {
                Err(self.refuse(name, format_args!("cannot be {count}")).remedy(format!("give {wanted}")))
            }
            count => Ok(count),
        }
    }

    /// An angle whose degrees `holds` accepts; `bounds` says which in words.
    pub(super) fn angle(
        &self,
        name: &str,
        default: Option<f64>,
        bounds: &str,
        holds: impl Fn(f64) -> bool,
    ) -> Result<Angle> {
        let wanted = format!("an angle {bounds}");
        let WrittenAngle(angle) = match default {
            Some(degrees) => self.optional(name, &wanted)?.unwrap_or(WrittenAngle(Angle::from_degrees(degrees))),
            None => self.required(name, &wanted)?,
        };
        self.source.checked(&self.key(name), angle.degrees(), holds(angle.degrees()), &wanted).map(|_| angle)
    }

    /// One of `choices` by its name.
    pub(super) fn choice<T: Clone>(&self, name: &str, choices: &[(&str, T)], default: Option<T>) -> Result<T> {
        let names = || choices.iter().map(|&(name, _)| name);
        let wanted = format!("one of \"{}\"", names().collect::<Vec<_>>().join("\", \""));
        let text: String = match (self.optional(name, &wanted)?, default) {
            (None, Some(default)) => return Ok(default),
            (text, _) => text.map_or_else(|| self.required(name, &wanted), Ok)?,
        };
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
        chosen.map(|(_, choice)| choice.clone()).ok_or_else(|| {
            let remedy = format!("give {wanted} (the nearest is \"{}\")", nearest(&text, names()).unwrap_or_default());
            self.refuse(name, format_args!("cannot be \"{}\"", excerpt(&text))).remedy(remedy)
        })
    }
}

pub(super) const LENGTH: &str = "a positive length in m, from 0.0001 to 1000000";

pub(super) fn is_length(value: f64) -> bool {
    LENGTHS.contains(&value)
}
