//! Reads the values of a case into the declared types, and checks each against its declaration.

use std::fmt::Display;
use std::ops::Deref;
use std::path::PathBuf;
use std::sync::Arc;

use toml::Value;

use super::entry::{Entry, Found, Place, Reading, Use};
use super::key::{Choice, Context, Declared, Form, KEY, Key};
use super::path::{KeyPath, Step};
use super::quantity::as_number;
use super::source::{Source, Target};
use super::suggestion::misspelt;
use crate::arch::Side;
use crate::error::{Error, Result, excerpt};
use crate::language::Phrase;
use crate::numeric::digits::tidy;

/// A type that a key may have.
pub(in crate::case) trait Content: Sized {
    const FORM: Form;

    fn read(slot: &Slot) -> Result<Self>;

    /// As a file would have it, if it has anything to say.
    fn write(&self) -> Option<Value>;
}

/// A struct that [`keys!`](super::keys) has declared.
pub(in crate::case) trait Table: Content {
    const DECLARED: Declared;

    fn fields(slot: &Slot) -> Result<Self>;
}

impl Context<'_> {
    /// The word of another key of the table, if it is a right one.
    pub(in crate::case) fn choice<T: Choice>(&self, key: &str) -> Option<T> {
        T::named(self.table?.get(key)?.as_str()?)
    }
}

/// A table as it is written, and as its left and right half see it.
#[derive(Clone, Debug, Default)]
pub(in crate::case) struct Sided<T> {
    pub(in crate::case) common: T,
    pub(in crate::case) halves: [T; 2],
}

/// A value in its plain form or in another, such as a number or a law.
#[derive(Clone, Debug)]
pub(in crate::case) enum Either<A, B> {
    Plain(A),
    Other(B),
}

/// Numbers under names of the user's choice.
#[derive(Clone, Debug)]
pub(in crate::case) struct Named(pub(in crate::case) Vec<(String, Entry<f64>)>);

impl Source {
    /// Reads the whole case.
    pub(in crate::case) fn read<T: Content>(&self) -> Result<T> {
        if self.root.as_table().is_some_and(toml::Table::is_empty) {
            return Err(Error::input("the case is empty").remedy("`tafeln list cases` shows the keys of each kind"));
        }
        self.read_at(&KeyPath::default())
    }

    /// Reads one part of the case, and checks no other.
    pub(in crate::case) fn read_at<T: Content>(&self, path: &KeyPath) -> Result<T> {
        let (reading, top) = (Reading::new(self), self.top());
        let layers = vec![Layer { path: top.path.clone(), value: Some(&self.root) }];
        let top = Slot { reading: &reading, key: top.key, shown: top.path, layers };
        T::read(&path.0.iter().fold(top, |slot, step| match step {
            Step::Name(name) => slot.inner(slot.key.child(name, self.context(slot.value())).unwrap_or(KEY), Some(name)),
            Step::Item(index) => slot.item(*index),
        }))
    }
}

/// One place that may give a value.
#[derive(Clone)]
struct Layer<'a> {
    path: KeyPath,
    value: Option<&'a Value>,
}

/// A key that is about to be read.
#[derive(Clone)]
pub(in crate::case) struct Slot<'a> {
    reading: &'a Arc<Reading>,
    key: Key,
    /// The path that a refusal names.
    shown: KeyPath,
    /// The overriding one comes first.
    layers: Vec<Layer<'a>>,
}

impl<'a> Slot<'a> {
    fn source(&self) -> &'a Source {
        &self.reading.source
    }

    fn value(&self) -> Option<&'a Value> {
        self.layers.iter().find_map(|layer| layer.value)
    }

    pub(in crate::case) fn place(&self) -> Place {
        let holders = self.layers.iter().filter(|layer| layer.value.is_some()).map(|layer| layer.path.clone());
        Place(Arc::new(Found {
            reading: Arc::clone(self.reading),
            key: self.key,
            shown: self.shown.clone(),
            own: self.layers.first().map(|layer| layer.path.clone()).unwrap_or_default(),
            holders: holders.collect(),
        }))
    }

    /// Reads a declared `key` of this table.
    pub(in crate::case) fn field<T: Content>(&self, key: Key) -> Result<T> {
        let context = Context { kind: self.source().kind, units: self.reading.units, table: self.value() };
        let key = if key.only.contains(&context.kind) { self.key.inner(key, context) } else { KEY };
        T::read(&self.inner(key, None))
    }

    /// The slot of a `key` of this table, under its own name or one of the user's.
    fn inner(&self, key: Key, name: Option<&str>) -> Self {
        let path = |parent: &KeyPath| name.map_or_else(|| parent.key(key.name), |name| parent.key(name.to_owned()));
        let inner = |layer: &Layer<'a>| Layer {
            path: path(&layer.path),
            value: layer.value.and_then(|table| table.get(name.unwrap_or(key.name))),
        };
        // A layer that gives an alternative hides the key in the layers below.
        let gives_alternative = |layer: &Layer| {
            let mut siblings = self.key.table().into_iter().flat_map(Declared::keys);
            layer
                .value
                .is_some_and(|table| siblings.any(|other| key.excludes(other) && table.get(other.name).is_some()))
        };
        let above = &self.layers[..self.layers.len() - 1];
        let last = above.iter().position(gives_alternative).unwrap_or(above.len());
        let mut layers: Vec<Layer> = self.layers[..=last].iter().map(inner).collect();
        layers.extend(
            key.overrides.then(|| inner(&Layer { path: KeyPath::default(), value: Some(&self.source().root) })),
        );
        let holder = layers.iter().find(|layer| layer.value.is_some());
        let shown = holder.map_or_else(|| path(&self.shown), |layer| layer.path.clone());
        Self { reading: self.reading, key, shown, layers }
    }

    fn item(&self, index: usize) -> Self {
        let layer = Layer { path: self.shown.item(index), value: self.value().and_then(|list| list.get(index)) };
        let key = self.key.item(index).unwrap_or(KEY);
        Self { reading: self.reading, key, shown: layer.path.clone(), layers: vec![layer] }
    }

    /// Refuses a table that is none, or has an unknown key, or two keys that say the same.
    pub(in crate::case) fn check_table(&self) -> Result<()> {
        let source = self.source();
        for Layer { path, value } in &self.layers {
            let Some(value) = value else { continue };
            let no_table = || source.refuse(path, "is not a table").remedy(format!("head it [{}]", path.name()));
            let (table, mut keys) = (value.as_table().ok_or_else(no_table)?, self.key.children(source.context(None)));
            if let Some(name) = table.keys().find(|name| keys.iter().all(|key| key.name != *name)) {
                let error = source.unknown(&Target { path: path.clone(), key: self.key }, name);
                return Err(source.locate(error, &path.key(name.clone())));
            }
            keys.retain(|key| table.contains_key(key.name));
            for key in &keys {
                if let Some(first) = key.or.iter().find(|first| table.contains_key(**first)) {
                    let error = source.refuse(&path.key(key.name), format_args!("says what `{first}` says"));
                    return Err(error.remedy("keep one"));
                }
            }
        }
        Ok(())
    }

    fn refuse(&self, complaint: impl Display) -> Error {
        let wanted = self.key.wanted(Some(self.source().units()));
        self.source().refuse(&self.shown, complaint).remedy(format!("give {wanted}"))
    }

    /// The refusal of the value, with the `reason` if that is not plain to see.
    fn wrong(&self, reason: &str) -> Error {
        let value = self.value().map(|value| as_number(value).map_or_else(|| excerpt(&value.to_string()), tidy));
        self.refuse(format_args!("cannot be {}{reason}", value.unwrap_or_default()))
    }

    /// The value, if `take` makes anything of it.
    fn take<T>(&self, take: impl FnOnce(&'a Value) -> Option<T>) -> Result<T> {
        self.value().and_then(take).ok_or_else(|| self.wrong(""))
    }
}

impl<T: Content> Content for Entry<T> {
    const FORM: Form = T::FORM;

    fn read(slot: &Slot) -> Result<Self> {
        let place = slot.place();
        for path in &place.0.holders {
            slot.reading.log().uses.entry(path.clone()).or_insert(Use::Idle);
        }
        let value = match slot.key.default_value() {
            _ if place.is_given() => Some(T::read(slot)?),
            Some(default) => {
                let layers = vec![Layer { path: slot.shown.clone(), value: Some(&default) }];
                Some(T::read(&Slot { layers, ..slot.clone() })?)
            }
            None => None,
        };
        Ok(Self { place, value })
    }

    fn write(&self) -> Option<Value> {
        self.value.as_ref()?.write()
    }
}

impl Content for f64 {
    const FORM: Form = Form::Number;

    fn read(slot: &Slot) -> Result<Self> {
        let value = slot.take(|value| (value.is_str() || as_number(value).is_some()).then_some(value))?;
        let number = slot.key.quantity.number(value, slot.reading.units);
        let number = number.map_err(|reason| slot.wrong(&format!(": {reason}")))?;
        slot.take(|_| slot.key.admits(number).then_some(number))
    }

    fn write(&self) -> Option<Value> {
        Some((*self).into())
    }
}

impl Content for usize {
    const FORM: Form = Form::Count;

    fn read(slot: &Slot) -> Result<Self> {
        let is_count = |number: &f64| number.fract() == 0.0 && slot.key.admits(*number);
        slot.take(|value| as_number(value).filter(is_count).map(|count| count as Self))
    }

    fn write(&self) -> Option<Value> {
        Some((*self as f64).into())
    }
}

/// Types that serde reads and writes as they are.
macro_rules! plain_contents {
    ($($type:ty: $form:ident),+) => {$(
        impl Content for $type {
            const FORM: Form = Form::$form;

            fn read(slot: &Slot) -> Result<Self> {
                slot.take(|value| value.clone().try_into().ok().filter(|_| !value.is_datetime()))
            }

            fn write(&self) -> Option<Value> {
                Value::try_from(self).ok()
            }
        }
    )+};
}
plain_contents!(bool: Flag, String: Text, PathBuf: File, Phrase: Caption);

impl<T: Choice> Content for T {
    const FORM: Form = Form::Word(T::WORDS);

    fn read(slot: &Slot) -> Result<Self> {
        let typed = slot.take(Value::as_str)?.trim();
        T::named(typed).filter(|value| value.word() != slot.key.without).ok_or_else(|| {
            let nearest = misspelt(typed, slot.key.words()).map(|word| format!("the nearest is \"{word}\""));
            nearest.into_iter().fold(slot.wrong(""), Error::also)
        })
    }

    fn write(&self) -> Option<Value> {
        Some(self.word().into())
    }
}

impl<T: Content> Content for Vec<T> {
    const FORM: Form = Form::List(&T::FORM);

    fn read(slot: &Slot) -> Result<Self> {
        if matches!(T::FORM, Form::Table(_)) && slot.value().is_some_and(Value::is_table) {
            let remedy = format!("head each one [[{}]]", slot.shown.name());
            return Err(slot.refuse("is not a list of tables").remedy(remedy));
        }
        let (count, (least, most)) = (slot.take(Value::as_array)?.len(), slot.key.times);
        if !(least..=most).contains(&count) {
            return Err(slot.refuse(format_args!("has {count} item{}", if count == 1 { "" } else { "s" })));
        }
        (0..count).map(|index| T::read(&slot.item(index))).collect()
    }

    fn write(&self) -> Option<Value> {
        Some(Value::Array(self.iter().filter_map(T::write).collect()))
    }
}

impl<T: Content> Content for [T; 2] {
    const FORM: Form = Form::Pair(&T::FORM);

    fn read(slot: &Slot) -> Result<Self> {
        slot.take(|value| value.as_array().filter(|items| items.len() == 2))?;
        Ok([T::read(&slot.item(0))?, T::read(&slot.item(1))?])
    }

    fn write(&self) -> Option<Value> {
        Some(Value::Array(self.iter().filter_map(T::write).collect()))
    }
}

impl Content for Named {
    const FORM: Form = Form::Named;

    fn read(slot: &Slot) -> Result<Self> {
        let entry = |name: &String| Ok((name.clone(), Entry::read(&slot.inner(KEY.measuring(slot.key), Some(name)))?));
        slot.take(Value::as_table)?.keys().map(entry).collect::<Result<_>>().map(Self)
    }

    fn write(&self) -> Option<Value> {
        Some(Value::Table(self.0.iter().filter_map(|(name, entry)| Some((name.clone(), entry.write()?))).collect()))
    }
}

impl<A: Content, B: Content> Content for Either<A, B> {
    const FORM: Form = Form::Either(&[A::FORM, B::FORM]);

    fn read(slot: &Slot) -> Result<Self> {
        let is_other = match (B::FORM, slot.value()) {
            (Form::Word(_), Some(Value::String(text))) => text.trim().starts_with(char::is_alphabetic),
            (Form::List(_) | Form::Pair(_), Some(Value::Array(_))) => true,
            (Form::Named | Form::Table(_) | Form::Sided(_), Some(Value::Table(_))) => true,
            _ => false,
        };
        if is_other {
            B::read(&Slot { key: Key { form: B::FORM, ..slot.key }, ..slot.clone() }).map(Self::Other)
        } else {
            A::read(slot).map(Self::Plain)
        }
    }

    fn write(&self) -> Option<Value> {
        match self {
            Self::Plain(value) => value.write(),
            Self::Other(value) => value.write(),
        }
    }
}

impl<T: Table> Content for Sided<T> {
    const FORM: Form = Form::Sided(&T::DECLARED);

    fn read(slot: &Slot) -> Result<Self> {
        let half = |side: Side| {
            let own = slot.inner(const { &T::DECLARED }.half(side).measuring(slot.key), None);
            own.check_table()?;
            let pairs = own.layers.iter().zip(&slot.layers);
            let layers: Vec<Layer> = pairs.flat_map(|(half, common)| [half.clone(), common.clone()]).collect();
            let holder = layers.iter().find(|layer| layer.value.is_some());
            T::fields(&Slot { shown: holder.map_or(&slot.shown, |layer| &layer.path).clone(), layers, ..own })
        };
        Ok(Self { common: T::read(slot)?, halves: [half(Side::Left)?, half(Side::Right)?] })
    }

    fn write(&self) -> Option<Value> {
        self.common.write()
    }
}

impl<T> Deref for Sided<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.common
    }
}

/// For a draft, whose halves are alike.
impl<T: Default> From<T> for Sided<T> {
    fn from(common: T) -> Self {
        Self { common, halves: Default::default() }
    }
}
