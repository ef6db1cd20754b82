//! The rules by which a file that exists may be replaced or removed.

use std::io::ErrorKind::NotFound;
use std::path::Path;

use super::record::{Checksum, Entry, Job};
use super::staging::cannot_write;
use crate::error::{Error, Result};
use crate::files;

#[derive(Clone, Copy)]
pub(super) struct Guard {
    /// Whether the user has given `--force`.
    pub(super) is_forced: bool,
}

/// What a job is about to do to a file that the user did not name.
#[derive(Clone, Copy)]
pub(super) enum Change<'a> {
    /// It gets the content of this checksum.
    Replace(&'a Checksum),
    Remove,
}

/// Refuses a file that this run has read. Nothing overrides that.
pub(super) fn check_not_read(path: &Path) -> Result<()> {
    if files::was_read(path) {
        return Err(Error::input("this is an input, and would be overwritten")
            .remedy("choose another name or folder for the results")
            .in_file(path));
    }
    Ok(())
}

impl Guard {
    /// The rules for every file, whoever chose its name.
    pub(super) fn check_any(self, path: &Path) -> Result<()> {
        check_not_read(path)?;
        match path.metadata() {
            Ok(found) if !found.is_file() => {
                Err(Error::input("this is no plain file").remedy("move it, or choose another place").in_file(path))
            }
            Ok(found) if found.permissions().readonly() => self.unless_forced(path, "this file is read-only"),
            Err(error) if error.kind() != NotFound => Err(cannot_write(path, error)),
            _ => Ok(()),
        }
    }

    /// A `job` may change only what it wrote itself, as the record's `entry` tells, and only if nobody has edited that.
    pub(super) fn check_own(self, path: &Path, entry: Option<&Entry>, job: &Job, change: Change) -> Result<()> {
        self.check_any(path)?;
        if self.is_forced || !path.exists() {
            return Ok(());
        }
        let present = Checksum::of_file(path).map_err(|error| cannot_write(path, error))?;
        let cause = match (entry, change) {
            (Some(entry), _) if entry.job != *job => "another sheet or command wrote this file, and it would be lost",
            // Whoever wrote it, nothing is lost.
            (_, Change::Replace(new)) if *new == present => return Ok(()),
            (Some(entry), _) if entry.checksum == present => return Ok(()),
            (Some(_), Change::Replace(_)) => "this file was edited since tafeln wrote it, and the edit would be lost",
            (Some(_), Change::Remove) => "this result is out of date, but it was edited and cannot be removed",
            (None, _) => "tafeln has no record of writing this file, and it would be lost",
        };
        self.unless_forced(path, cause)
    }

    fn unless_forced(self, path: &Path, cause: &str) -> Result<()> {
        if self.is_forced {
            return Ok(());
        }
        Err(Error::input(cause).remedy("move it, write to another place, or add --force").in_file(path))
    }
}
