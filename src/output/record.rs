//! The hidden file in which a folder notes what each job wrote there.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path};

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3Default, xxh3_128};

use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::screen::gallery::Card;

pub(super) const FILE_NAME: &str = ".tafeln-record";
const FORMAT: u32 = 1;

/// Work whose files belong together. Each run of it replaces all that its last run wrote.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(tag = "job", content = "of", rename_all = "kebab-case")]
pub(crate) enum Job {
    /// The sheet of this name, from `build`.
    Sheet(String),
    Book,
    Gallery,
    /// The tables and drawings of `solve --out`.
    Solve,
    Manual,
    /// The pages that follow the first, which the user gave this name.
    LaterPages(String),
    /// The sheet, case or scan file of this name.
    Definition(String),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Entry {
    #[serde(flatten)]
    pub(super) job: Job,
    /// Of the content as it was written.
    pub(super) checksum: Checksum,
    /// Whether it was found in a folder without a record, so that it may have been edited before it got its checksum.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) is_adopted: bool,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) format: u32,
    /// By their paths below the folder, with `/` between the parts.
    pub(super) files: BTreeMap<String, Entry>,
    #[serde(flatten)]
    pub(super) sheets: Sheets,
}

/// What `build` remembers of the sheets in a folder.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Sheets {
    /// By the sheets' names.
    pub(crate) cards: BTreeMap<String, Card>,
    /// The names of the sheets that are bound into the book.
    pub(crate) book: BTreeSet<String>,
}

impl Record {
    /// The record of `folder`, without the files that are gone. A folder that has none gets an empty one.
    pub(super) fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        if !path.exists() {
            return Ok(Self { format: FORMAT, ..Self::default() });
        }
        let mut record = Self::parse(&path).map_err(|error| error.in_file(&path))?;
        record.files.retain(|name, _| folder.join(name).is_file());
        Ok(record)
    }

    fn parse(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u32,
        }
        let damaged = |cause: &dyn std::fmt::Display| {
            Error::input(format!("the folder's record is damaged: {cause}")).remedy("delete it, and run with --force")
        };
        if !path.is_file() {
            return Err(damaged(&"it is no plain file"));
        }
        Limit::FileBytes.check(path.metadata()?.len())?;
        let text = fs::read(path)?;
        let Versioned { format } = serde_json::from_slice(&text).map_err(|error| damaged(&error))?;
        if format > FORMAT {
            return Err(Error::input(format!("this program does not know format {format}"))
                .remedy("install a newer tafeln, or choose another folder"));
        }
        let record: Self = serde_json::from_slice(&text).map_err(|error| damaged(&error))?;
        match record.files.keys().find(|name| !stays_inside(name)) {
            Some(name) => Err(damaged(&format_args!("{name} lies outside the folder"))),
            None => Ok(record),
        }
    }
}

/// Whether `name`, joined to a folder, lies below that.
pub(super) fn stays_inside(name: &str) -> bool {
    Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
}

/// XXH3, in 32 hexadecimal digits.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Checksum(String);

impl Checksum {
    pub(super) fn of(content: &[u8]) -> Self {
        Self(format!("{:032x}", xxh3_128(content)))
    }

    /// Enough of it to tell two versions of a file apart.
    pub(super) fn short(&self) -> String {
        self.0.chars().take(8).filter(char::is_ascii_hexdigit).collect()
    }

    /// The file may be large, so it is read in pieces.
    pub(super) fn of_file(path: &Path) -> io::Result<Self> {
        let (mut file, mut sum, mut piece) = (File::open(path)?, Xxh3Default::new(), vec![0; 1 << 16]);
        loop {
            match file.read(&mut piece)? {
                0 => return Ok(Self(format!("{:032x}", sum.digest128()))),
                length => sum.update(&piece[..length]),
            }
        }
    }
}
