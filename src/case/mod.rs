//! Solves a dam ring or a bridge arch with dimensions, as `tafeln solve` does.
//!
//! A [`Case`] is read from a file or a text. Solving it gives a [`Report`] of named [`Table`]s, in
//! the units of the case. docs/rings.md and docs/bridges.md list the keys and the tables.
//!
//! ```
//! use tafeln::case::Case;
//!
//! let case: Case = r#"
//!     units = "technical"
//!     concrete = { modulus = 200000 }
//!     axis = { shape = "ellipse", b = 32, alpha = 58, theta_k = 65 }
//!     thickness = { crown = 19.5 }
//!     abutment = { mu = 1 }
//!     load = [{ type = "water", p = 20 }]
//! "#
//! .parse()?;
//! let report = case.solve()?;
//! let sections = report.table("sections").unwrap();
//! let thrust = sections.number(sections.row("crown").unwrap(), "N").unwrap();
//! // Kettner 1959, example c, prints 1196 t.
//! assert_eq!(thrust.round(), 1196.0);
//! # Ok::<(), tafeln::Error>(())
//! ```

pub(crate) mod bridge;
mod plausibility;
mod report;
mod ring;
mod settings;
mod source;
mod symbols;
mod units;
pub(crate) mod write;

use std::path::Path;
use std::str::FromStr;

use serde::Deserialize;
use serde::de::IgnoredAny;

pub(crate) use report::Drawing;
pub use report::{Report, Table};
pub(crate) use source::{Source, WrittenAngle};
pub(crate) use units::{MILLI, Units};

use crate::error::{Error, Result};
use crate::files::{self, Decoded};

/// The newest layout of case files that this version reads.
const FORMAT: u32 = 1;

/// A case file: an arch, its abutments and its loads.
#[derive(Clone, Debug)]
pub struct Case {
    source: Source,
    kind: Kind,
    /// A remark on the encoding of its file.
    note: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    #[default]
    Ring,
    Bridge,
    Centring,
}

/// What the command line may choose beyond the file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// Midpoint sums over this many segments, in place of converged integrals.
    pub(crate) segments: Option<usize>,
    /// Whether anyone will read the hand calculation.
    pub(crate) wants_steps: bool,
}

impl Case {
    /// Reads a case file. Files that it names are looked for beside it.
    ///
    /// # Errors
    /// If the file cannot be read, is not TOML, or is of an unknown kind or a newer format.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let Decoded { text, note } = files::read_text(path)?;
        let case = Self::new(Source { text, path: Some(path.to_owned()) }).map_err(|error| error.in_file(path))?;
        Ok(Self { note, ..case })
    }

    fn new(source: Source) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            kind: Option<Kind>,
            section: Option<IgnoredAny>,
            chords: Option<IgnoredAny>,
        }
        // The format comes first: a newer one may have kinds that are unknown here.
        files::check_format(&source.text, FORMAT)?;
        let Head { kind, section, chords } = source.parse()?;
        // Read as a ring, these would be refused for some other key.
        if let (None, Some(meant)) = (kind, section.map(|_| "bridge").or(chords.map(|_| "centring"))) {
            return Err(source.refuse("kind", "is missing").remedy(format!("start the file with kind = \"{meant}\"")));
        }
        Ok(Self { kind: kind.unwrap_or_default(), source, note: None })
    }

    /// Checks every field and solves the arch.
    ///
    /// # Errors
    /// If a key is unknown or missing, or a value is impossible. The message names the key and its line.
    pub fn solve(&self) -> Result<Report> {
        self.solve_with(&Options::default())
    }

    pub(crate) fn solve_with(&self, options: &Options) -> Result<Report> {
        let solved = match self.kind {
            Kind::Ring => ring::solve(&self.source, options),
            Kind::Bridge => bridge::solve(&self.source, options),
            Kind::Centring => bridge::solve_centring(&self.source, options),
        };
        let mut report = match &self.source.path {
            Some(path) => solved.map_err(|error| error.in_file(path))?,
            None => solved?,
        };
        report.notes.splice(..0, self.note.clone());
        Ok(report)
    }
}

/// From the text of a case file. Files that it names are looked for in the working folder.
impl FromStr for Case {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(Source::from_text(text))
    }
}
