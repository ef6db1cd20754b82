//! The text of a case file, and refusals that name one of its keys.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::{DeserializeOwned, Error as _};

use crate::error::{Error, Result};
use crate::files::{at_key, parse_toml};
use crate::grid::Setting;
use crate::numeric::Angle;
use crate::numeric::digits::tidy;

/// Keys are dotted, and count the items of an array from 0: `load.1.p`.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(super) text: String,
    pub(super) path: Option<PathBuf>,
}

impl Source {
    /// A case that is no file.
    pub(crate) fn from_text(text: &str) -> Self {
        Self { text: text.to_owned(), path: None }
    }

    /// The whole file, whose type must admit the keys `format` and `kind`.
    pub(crate) fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        parse_toml(&self.text)
    }

    /// The place of a file that the case names.
    pub(crate) fn beside(&self, file: &Path) -> PathBuf {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(file)
    }

    /// Whether the file gives this key, which must lie in tables alone.
    pub(crate) fn has(&self, key: &str) -> bool {
        let root = self.parse::<toml::Value>().ok();
        root.as_ref().and_then(|root| key.split('.').try_fold(root, |value, part| value.get(part))).is_some()
    }

    /// `` `key` complaint``, at the line of the key.
    pub(crate) fn refuse(&self, key: &str, complaint: impl Display) -> Error {
        let name: Vec<&str> = key.split('.').filter(|part| part.parse::<usize>().is_err()).collect();
        at_key(Error::input(format!("`{}` {complaint}", name.join("."))), &self.text, key)
    }

    pub(crate) fn required<T>(&self, key: &str, value: Option<T>) -> Result<T> {
        value.ok_or_else(|| self.refuse(key, "is missing").remedy("add it"))
    }

    /// `value`, if it is finite and `holds`. `wanted` completes "give …".
    pub(crate) fn checked(&self, key: &str, value: f64, holds: bool, wanted: &str) -> Result<f64> {
        if value.is_finite() && holds {
            return Ok(value);
        }
        Err(self.refuse(key, format_args!("cannot be {}", tidy(value))).remedy(format!("give {wanted}")))
    }
}

/// An angle in a case file: a number of degrees, or a text such as `"22°30'"` or `"57.639gon"`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WrittenAngle(pub(crate) Angle);

impl<'de> Deserialize<'de> for WrittenAngle {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "expected degrees, or a text such as \"57.639gon\"")]
        enum Written {
            Degrees(f64),
            Text(String),
        }
        let degrees = match Written::deserialize(deserializer)? {
            Written::Degrees(degrees) => degrees,
            Written::Text(text) => Setting::number("phi_k", &text)
                .map_err(|_| D::Error::custom("expected an angle such as \"22°30'\" or \"57.639gon\""))?,
        };
        Ok(Self(Angle::from_degrees(degrees)))
    }
}
