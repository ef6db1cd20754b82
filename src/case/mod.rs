//! Solves a dam ring, a whole dam, a bridge arch or its centring with dimensions, as `tafeln solve` does.
//!
//! A program drafts a case from typed [`parts`], checks it, and gets typed results:
//!
//! ```
//! use tafeln::case::parts::{Abutment, Axis, Concrete, RingLoad, Thickness};
//! use tafeln::case::{RingCase, Units};
//!
//! let ring = RingCase::draft(Concrete::new(200_000.0), Axis::ellipse(60.387, 32.0, 65.0), Thickness::constant(19.5))
//!     .units(Units::Technical)
//!     .abutment(Abutment::vogt(1.0))
//!     .load(RingLoad::water(20.0))
//!     .check()?;
//! let results = ring.solve()?;
//! // Kettner 1959, example c, prints a thrust of 1196 t and a tension of 5.3 kg/cm².
//! assert_eq!(results.combinations[0].crown().map(|crown| crown.normal.round()), Some(1196.0));
//! assert!((results.summary.tension.size - 5.3).abs() < 0.05);
//! # Ok::<(), tafeln::Error>(())
//! ```
//!
//! A [`Case`] is the same before it is checked, from a draft or from a file. It can be changed and sized, and gives its
//! [`Model`] or a [`Report`] of named [`Table`]s. docs/cases.md leads to the keys and the tables.
//!
//! ```
//! use tafeln::case::Case;
//!
//! let case: Case = r#"
//!     concrete = { modulus = 25000 }
//!     axis = { shape = "circle", chord = 150, phi_k = 55 }
//!     load = [{ type = "water", p = 400 }]
//!     allowable = { compression = 6, tension = 1 }
//! "#
//! .parse()?;
//! let report = case.set("axis.phi_k", 60.0)?.size("thickness.crown")?.solve()?;
//! let summary = report.table("summary").unwrap();
//! let utilisation = summary.number(summary.row("utilisation").unwrap(), "value").unwrap();
//! assert!((0.999..=1.0).contains(&utilisation));
//! # Ok::<(), tafeln::Error>(())
//! ```

mod allowable;
mod axis;
pub(crate) mod bridge;
mod cells;
pub(crate) mod centring;
mod combinations;
mod combined;
mod dam;
mod deformation;
pub(crate) mod design;
mod draft;
mod drawing;
mod findings;
mod head;
mod heads;
mod keys;
mod kind;
mod model;
pub mod parts;
mod report;
mod ring;
mod sized;
mod summary;
mod units;
mod verdict;
mod words;

use std::path::Path;
use std::str::FromStr;

pub use self::bridge::{BridgeCase, BridgeResults, EdgeStresses, Reactions};
pub use self::centring::{CentringCase, CentringResults, MemberForce};
pub use self::dam::{DamCase, DamContact, DamLevel, DamResults, DamSection, DamStresses, DamThrust};
use self::design::sizing::{self, Goal};
pub use self::draft::Draft;
pub(crate) use self::drawing::{Drawing, Style};
pub use self::findings::Stress;
pub(crate) use self::keys::reference::KindReference;
use self::keys::{Assignment, Choice, Entry, KeyPath, Source};
use self::kind::Kind;
use self::model::KINDS;
pub use self::model::Model;
pub use self::report::Report;
pub use self::ring::{RingCase, RingSection};
use self::sized::SizedValue;
pub use self::summary::{Combination, Results, Summary};
pub(crate) use self::units::MILLI;
pub use self::units::Units;
use crate::error::{Error, Result};
use crate::files::{self, Decoded};
pub use crate::table::Listing as Table;

/// An arch, its abutments and its loads, as a file gives them.
#[derive(Clone, Debug)]
pub struct Case {
    source: Source,
    /// Remarks on the encoding of its file, and on its sizing.
    notes: Vec<String>,
    /// The values that sizing found.
    sized_values: Vec<SizedValue>,
}

/// What the command line may choose beyond the file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// Midpoint sums over this many segments, in place of converged integrals.
    pub(crate) segments: Option<usize>,
    /// Whether anyone will read the hand calculation.
    pub(crate) wants_steps: bool,
    /// Hears the share that is done of sizing a dam.
    pub(crate) progress: Option<fn(f64)>,
}

impl Options {
    /// Refuses an option that this kind of case has no use for.
    fn check(&self, kind: Kind) -> Result<()> {
        let remedy = match kind {
            Kind::Ring => "for a stepped ring, give `steps` under [thickness]",
            Kind::Dam => "for a finer dam, set its `fineness`",
            Kind::Centring => "a truss has no segments",
            Kind::Bridge => return Ok(()),
        };
        self.segments.map_or(Ok(()), |_| Err(Error::input("--segments is for bridges").remedy(remedy)))
    }
}

impl Case {
    /// Reads a case file. Files that it names are looked for beside it.
    ///
    /// # Errors
    /// If the file cannot be read, is not TOML, or is of an unknown kind or a newer format.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let Decoded { text, note } = files::read_text(path)?;
        let mut case =
            Self { notes: Vec::from_iter(note), ..text.parse().map_err(|error: Error| error.in_file(path))? };
        case.source.path = Some(path.to_owned());
        Ok(case)
    }

    /// The same case with another number for a key, which is named as for `tafeln solve --set`.
    ///
    /// # Errors
    /// If the case can have no such key. The value is checked with the rest of the case.
    pub fn set(&self, key: &str, value: f64) -> Result<Self> {
        self.changed(key, keys::quantity::as_value(value))
    }

    /// As [`Self::set`], for a key that takes a word, or for a number with its unit.
    ///
    /// # Errors
    /// If the case can have no such key.
    pub fn set_text(&self, key: &str, text: &str) -> Result<Self> {
        self.changed(key, text.into())
    }

    fn changed(&self, name: &str, value: toml::Value) -> Result<Self> {
        let mut case = Self { sized_values: Vec::new(), ..self.clone() };
        let targets = self.source.in_file(self.source.targets(name))?;
        self.source.in_file(case.source.assign(&[Assignment { name, targets: &targets, values: &[value] }]))?;
        Ok(case)
    }

    /// The case with the least value of `key` that meets its allowable stresses, as `tafeln solve --size` finds it.
    /// Its report has the table `sizing`.
    ///
    /// # Errors
    /// Of the kind [`Unmet`](crate::ErrorKind::Unmet) if no value does, and else as [`Self::model`].
    pub fn size(&self, key: &str) -> Result<Self> {
        self.sized(&Goal::parse(key), &Options::default())
    }

    fn sized(&self, goal: &Goal, options: &Options) -> Result<Self> {
        let sized = self.source.in_file(sizing::size(&self.source, goal, options))?;
        let notes = self.notes.iter().cloned().chain(sized.note).collect();
        Ok(Self { source: sized.source, sized_values: sized.sized_values, notes })
    }

    /// Checks every key.
    ///
    /// # Errors
    /// If a key is unknown or missing, or a value is impossible. The message names the key and its line.
    pub fn model(&self) -> Result<Model> {
        self.model_with(&Options::default())
    }

    fn model_with(&self, options: &Options) -> Result<Model> {
        self.source.in_file(Model::read(&self.source, options))
    }

    /// Checks every key and solves the arch.
    ///
    /// # Errors
    /// As [`Self::model`], or if the equations are singular.
    pub fn solve(&self) -> Result<Report> {
        self.solve_with(&Options::default())
    }

    fn solve_with(&self, options: &Options) -> Result<Report> {
        let mut report = self.source.in_file(self.model_with(options)?.report(options))?;
        report.notes.splice(..0, self.notes.clone());
        if !self.sized_values.is_empty() {
            report.tables.insert(0, SizedValue::table(&self.sized_values));
        }
        report.case = Some(self.source.clone());
        Ok(report)
    }
}

/// From the text of a case file. Files that it names are looked for in the working folder.
impl FromStr for Case {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // The format comes first: a newer one may have kinds that are unknown here.
        files::check_format(text, head::FORMAT)?;
        let mut source = Source::parse(text, &KINDS)?;
        let kind: Entry<Kind> = source.read_at(&KeyPath::default().key("kind"))?;
        // Without `kind` a case is read as a ring, and would be refused for some other key than the one that it lacks.
        if let Some(meant) = source.likelier_kind().filter(|_| !kind.is_given()) {
            return Err(kind.missing().remedy(format!("start the file with kind = \"{}\"", meant.word())));
        }
        source.kind = kind.get()?;
        Ok(Self { source, notes: Vec::new(), sized_values: Vec::new() })
    }
}

/// Each kind of case with its keys.
pub(crate) fn kinds() -> impl Iterator<Item = KindReference> {
    KINDS.iter().map(keys::reference::of_kind)
}

/// A JSON Schema of case files.
pub(crate) fn schema() -> String {
    keys::schema::of_kinds(&KINDS)
}

impl BridgeCase {
    /// The bridge of a case file's `text`, summed over so many `segments` if they are given.
    pub(crate) fn parse(text: &str, segments: Option<usize>) -> Result<Self> {
        Self::read(&text.parse::<Case>()?.source, segments)
    }
}
