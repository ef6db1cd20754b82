//! Each key of a case is declared once, with [`keys!`]. All else about it follows from that declaration: its reading
//! and its units, changes, warnings, the table `input`, the list of keys and the JSON Schema.
//!
//! A case is read into the declared structs. The mechanics then take what they need from their [`Entry`]s, and a key
//! that nothing took is refused.

mod change;
mod content;
mod entry;
mod input;
mod key;
mod migration;
mod path;
mod plausibility;
pub(super) mod quantity;
pub(super) mod reference;
pub(super) mod schema;
mod source;
mod suggestion;
pub(super) mod unit;
pub(super) mod usual;

pub(super) use self::change::Assignment;
pub(super) use self::content::{Content, Either, Named, Sided, Slot, Table};
pub(super) use self::entry::{Entry, Place};
pub(super) use self::key::{
    AMOUNT, ANY, AS_PARENT, Choice, Context, Declared, Form, KEY, Key, Replaces, SIGNED, SIZE, When, number,
};
pub(super) use self::path::KeyPath;
pub(super) use self::plausibility::Material;
pub(super) use self::source::{Source, Target};
use crate::error::Result;

/// Declares tables of a case. Each becomes a struct, and each of its keys a field.
///
/// A key's comment is its meaning in the manual, its type gives its [`Form`], and the [`Key`] after `=` has the rest.
/// A table that starts with `..field: Other` has the keys of that other one too.
macro_rules! keys {
    (@key $field:ident $form:ty, [$($meaning:literal)+]) => {
        $crate::case::keys::keys!(@key $field $form, [$($meaning)+] $crate::case::keys::KEY)
    };
    (@key $field:ident $form:ty, [$($meaning:literal)+] $key:expr) => {
        const { $key.declared(stringify!($field), concat!($($meaning),+), <$form as $crate::case::keys::Content>::FORM) }
    };
    ($($(#[doc = $about:literal])* struct $name:ident {
        $(..$base:ident: $base_form:ty,)?
        $($(#[doc = $meaning:literal])+ $field:ident: $form:ty $(= $key:expr)?,)+
    })+) => {$(
        $(#[doc = $about])*
        #[derive(Clone, Debug, Default)]
        pub(in crate::case) struct $name {
            pub(in crate::case) place: $crate::case::keys::Place,
            $(pub(in crate::case) $base: $base_form,)?
            $(pub(in crate::case) $field: $form,)+
        }

        impl $crate::case::keys::Table for $name {
            const DECLARED: $crate::case::keys::Declared = $crate::case::keys::Declared {
                name: stringify!($name),
                bases: &[$(<$base_form as $crate::case::keys::Table>::DECLARED)?],
                own: &[$($crate::case::keys::keys!(@key $field $form, [$($meaning)+] $($key)?)),+],
            };

            fn fields(slot: &$crate::case::keys::Slot) -> $crate::error::Result<Self> {
                Ok(Self {
                    place: slot.place(),
                    $($base: <$base_form as $crate::case::keys::Table>::fields(slot)?,)?
                    $($field: slot.field($crate::case::keys::keys!(@key $field $form, [$($meaning)+] $($key)?))?,)+
                })
            }
        }

        impl $crate::case::keys::Content for $name {
            const FORM: $crate::case::keys::Form =
                $crate::case::keys::Form::Table(&<Self as $crate::case::keys::Table>::DECLARED);

            fn read(slot: &$crate::case::keys::Slot) -> $crate::error::Result<Self> {
                slot.check_table().and_then(|()| $crate::case::keys::Table::fields(slot))
            }

            fn write(&self) -> Option<toml::Value> {
                let values = [$(self.$field.write()),+];
                <Self as $crate::case::keys::Table>::DECLARED.written([$(self.$base.write())?], values)
            }
        }

        impl std::ops::Deref for $name {
            type Target = $crate::case::keys::Place;

            fn deref(&self) -> &Self::Target {
                &self.place
            }
        }
    )+};
}
pub(super) use keys;

/// Declares the words that a key may have: for a new enum, or for the values of a type that exists.
macro_rules! choices {
    ($(#[$about:meta])* enum $name:ident { $($variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::case) enum $name {
            $($variant),+
        }
        $crate::case::keys::choices!($name: $($word => $name::$variant),+);
    };
    ($type:ty: $($word:literal => $value:expr),+ $(,)?) => {
        impl $crate::case::keys::Choice for $type {
            const WORDS: &'static [&'static str] = &[$($word),+];
            const VALUES: &'static [Self] = &[$($value),+];
        }
    };
}
pub(super) use choices;

/// Reads each of a pair.
pub(super) fn both<T, U>([first, second]: [T; 2], mut read: impl FnMut(T) -> Result<U>) -> Result<[U; 2]> {
    Ok([read(first)?, read(second)?])
}
