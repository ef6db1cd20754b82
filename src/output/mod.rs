//! The one gate for writing: no other code makes, replaces or removes a file.
//!
//! A command hands its files to an [`Output`] and commits it. Nothing changes before that, or if it fails.
//!
//! | a file | is replaced or removed |
//! |---|---|
//! | that the run has read | never |
//! | that is read-only | only by force |
//! | under a name that the user did not type, or a `.toml` file | if the same [`Job`] wrote it and it is unedited, or by force |

mod folder;
mod guard;
mod migration;
mod place;
mod record;
mod staging;

use std::collections::btree_map::{BTreeMap, Entry};
use std::path::{Path, PathBuf};

pub(crate) use folder::Folder;
use guard::Guard;
pub(crate) use place::is_stream;
use place::{Place, folder_of};
pub(crate) use record::Job;
pub(crate) use staging::{Fill, discard_unfinished};
use staging::{Staged, cannot_write, fill_file, make_folder};

use crate::error::{Error, Result};
use crate::sheet::Format;

/// The files of one run. Dropping it takes back what is not committed.
pub(crate) struct Output {
    guard: Guard,
    /// The files whose names the user typed.
    named: Vec<Staged>,
    /// By their whole paths, so that two spellings lead to one record.
    folders: BTreeMap<PathBuf, Folder>,
}

impl Output {
    pub(crate) fn new(is_forced: bool) -> Self {
        Self { guard: Guard { is_forced }, named: Vec::new(), folders: BTreeMap::new() }
    }

    /// Writes a file that the user named. A device or a pipe is written at once.
    pub(crate) fn write(&mut self, path: &Path, fill: impl Fill) -> Result<()> {
        guard::check_not_read(path)?;
        match Place::of(path).map_err(|error| cannot_write(path, error))? {
            Place::Stream(stream) => {
                fill_file(stream.open(path).map_err(|error| cannot_write(path, error))?, path, fill)
            }
            // People write such files by hand, and one slip in a name would cost their work.
            Place::File(_) if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) => {
                let (mut content, name) = (Vec::new(), file_name(path)?);
                fill(&mut content)?;
                let job = Job::Definition(name.to_owned());
                self.folder_for(folder_of_named(path), job.clone())?.write(&job, name, &content)
            }
            Place::File(target) => {
                self.guard.check_any(path)?;
                Staged::write(path, &target, fill).map(|staged| self.named.push(staged))
            }
        }
    }

    pub(crate) fn write_bytes(&mut self, path: &Path, content: &[u8]) -> Result<()> {
        self.write(path, |out| Ok(out.write_all(content)?))
    }

    /// Writes the first of `pages` to `path`, and the others beside it as `NAME.2.svg` and so on.
    pub(crate) fn write_pages(&mut self, path: &Path, format: Format, pages: &[Vec<u8>]) -> Result<()> {
        if !format.has_a_file_for_each_page() || is_stream(path) {
            return pages.iter().try_for_each(|page| self.write_bytes(path, page));
        }
        let [stem, name] = [path.file_stem(), path.file_name()].map(|name| name.unwrap_or_default().to_string_lossy());
        let job = Job::LaterPages(name.into_owned());
        let folder = self.folder_for(folder_of_named(path), job.clone())?;
        for (index, page) in pages.iter().enumerate().skip(1) {
            folder.write(&job, &format.file_name(&stem, index), page)?;
        }
        pages.iter().take(1).try_for_each(|page| self.write_bytes(path, page))
    }

    /// The folder at `path`, in which `job` has begun. It is made if need be.
    pub(crate) fn folder_for(&mut self, path: &Path, job: Job) -> Result<&mut Folder> {
        let whole = Path::new(".").join(path);
        let whole =
            make_folder(&whole).and_then(|()| whole.canonicalize()).map_err(|error| cannot_write(path, error))?;
        let folder = match self.folders.entry(whole) {
            Entry::Occupied(open) => open.into_mut(),
            Entry::Vacant(place) => place.insert(Folder::open(path, self.guard)?),
        };
        migration::adopt_unrecorded(folder, &job);
        folder.begin(job);
        Ok(folder)
    }

    /// Puts all files in their places, and returns the stale ones that it has removed.
    pub(crate) fn commit(self) -> Result<Vec<PathBuf>> {
        // An input may have been read since a file was written.
        self.named.iter().try_for_each(|staged| self.guard.check_any(&staged.path))?;
        let plans = self.folders.values().map(Folder::plan).collect::<Result<Vec<_>>>()?;
        let unnamed = plans.iter().flat_map(|plan| &plan.written).map(|written| &written.staged);
        let own = plans.iter().flat_map(|plan| plan.copies.iter().chain(&plan.record));
        let new: Vec<&Staged> = self.named.iter().chain(unnamed).chain(own).collect();
        check_distinct(&new)?;
        let mut stale: Vec<PathBuf> = plans.iter().flat_map(|plan| plan.stale.clone()).collect();
        staging::put_in_place(&new, &stale)?;
        stale.retain(|path| !path.ends_with(record::FILE_NAME) && !path.exists());
        Ok(stale)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        drop(discard_unfinished());
    }
}

/// The folder of a named file as the user spelt it, for messages about the files beside it.
fn folder_of_named(path: &Path) -> &Path {
    path.parent().unwrap_or(folder_of(path))
}

/// The name under which the record of its folder knows `path`.
fn file_name(path: &Path) -> Result<&str> {
    let name = path.file_name().and_then(|name| name.to_str());
    name.ok_or_else(|| Error::input("this name is no Unicode text").remedy("choose another").in_file(path))
}

/// Refuses two results under one name. On macOS and Windows, the case of its letters makes no difference.
fn check_distinct(files: &[&Staged]) -> Result<()> {
    let mut seen = BTreeMap::new();
    for file in files {
        if let Some(other) = seen.insert(file.target.as_os_str().to_string_lossy().to_lowercase(), &file.path) {
            let cause = match *other == file.path {
                true => "two results would be written to this file".to_owned(),
                false => format!("this result would replace {}, which is another", other.display()),
            };
            return Err(Error::input(cause).remedy("give one of them another name").in_file(&file.path));
        }
    }
    Ok(())
}
