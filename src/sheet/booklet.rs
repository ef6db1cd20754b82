//! `tafeln.toml`: what all sheets and reports in a folder share, and the names of their book.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde::Deserialize;

use super::{Sheet, family};
use crate::draw::Office;
use crate::error::{Error, Result};
use crate::files::{self, Decoded};
use crate::language::Phrase;

const FILE_NAME: &str = "tafeln.toml";
const FORMAT: u32 = 1;
/// The chapter of the sheets that lie in no folder below the file.
const TOP_FOLDER: &str = ".";

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Booklet {
    #[serde(rename = "format")]
    _format: Option<u32>,
    pub(crate) office: Office,
    book: Book,
    /// A remark on the encoding of its file.
    #[serde(skip)]
    pub(crate) encoding_note: Option<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Book {
    title: Option<Phrase>,
    /// By the name of their folder.
    chapters: IndexMap<String, Phrase>,
}

impl Booklet {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let Decoded { text, note } = files::read_text(path)?;
        let parsed = files::check_format(&text, FORMAT).and_then(|()| files::parse_toml(&text));
        let booklet = Self { encoding_note: note, ..parsed.map_err(|error| error.in_file(path))? };
        let is_known = |name: &&String| path.with_file_name(name).is_dir() || family::is_family(name);
        match booklet.book.chapters.keys().find(|name| *name != TOP_FOLDER && !is_known(name)) {
            Some(name) => {
                let error = Error::input(format!("the chapter `{name}` has no folder"));
                let error = error.remedy("name a folder beside this file, a built-in family, or \".\"");
                Err(files::at_key(error.in_file(path), &text, &format!("book.chapters.{name}")))
            }
            None => Ok(booklet),
        }
    }

    /// Whether `path` is such a file. A sheet or a case that a user has given its name stays what it is.
    pub(super) fn is_at(path: &Path) -> bool {
        let is_other =
            |table: toml::Table| ["function", "form", "kind", "concrete"].iter().any(|&key| table.contains_key(key));
        path.ends_with(FILE_NAME)
            && path.is_file()
            && !files::read_text(path).is_ok_and(|decoded| files::parse_toml(&decoded.text).is_ok_and(is_other))
    }

    /// The nearest in the folder of a `file` or above it, and the first folder on the way from there to the file.
    pub(crate) fn above(file: &Path) -> Result<(Self, String)> {
        let file: PathBuf = std::path::absolute(file)?;
        let folder = file.parent().and_then(|folder| folder.canonicalize().ok()).unwrap_or_default();
        let Some(own) = folder.ancestors().find(|folder| Self::is_at(&folder.join(FILE_NAME))) else {
            return Ok(Default::default());
        };
        let below = folder.strip_prefix(own).ok().and_then(|below| below.iter().next()).unwrap_or_default();
        Ok((Self::read(&own.join(FILE_NAME))?, below.to_string_lossy().into_owned()))
    }
}

impl Sheet {
    /// Takes all that a `booklet` says, and keeps only the rest. Its chapter is that of this `folder`.
    pub(crate) fn join(&mut self, booklet: &Booklet, folder: &str) {
        let Book { title, chapters } = &booklet.book;
        self.office = booklet.office.clone().or(self.office.clone());
        self.book_office = booklet.office.clone().or(self.book_office.clone());
        self.book_title = title.clone().or(self.book_title.take());
        self.chapter =
            chapters.get(if folder.is_empty() { TOP_FOLDER } else { folder }).cloned().or(self.chapter.take());
        self.encoding_note = self.encoding_note.take().or(booklet.encoding_note.clone());
    }

    /// The heading under which a book or a gallery shows its family.
    pub(crate) fn chapter(&self) -> Phrase {
        self.chapter.clone().unwrap_or_else(|| family::heading(self.family()))
    }
}
