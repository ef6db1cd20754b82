//! Writes a file under a temporary name and renames it, so that no reader sees half of it.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Result};

/// The temporary files that exist now, for the interrupt handler.
static UNFINISHED: Mutex<BTreeSet<OsString>> = Mutex::new(BTreeSet::new());

fn unfinished() -> MutexGuard<'static, BTreeSet<OsString>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary files. No new one appears while the returned guard lives.
pub(crate) fn discard_unfinished() -> impl Sized {
    let paths = unfinished();
    for path in paths.iter() {
        // Nothing more can be done about a failure on the way out.
        let _ = fs::remove_file(path);
    }
    paths
}

/// A file that is written whole but not yet in its place. Dropping it removes it.
pub(crate) struct Staged {
    /// A device or a pipe is written directly, and has no temporary file.
    temporary: Option<PathBuf>,
    /// The path as it was asked for.
    path: PathBuf,
    /// The path with a link followed, so that the rename replaces the file and not the link.
    target: PathBuf,
}

impl Staged {
    /// Writes the future content of `path` beside it, making its folder if need be.
    pub(crate) fn write(path: &Path, fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<()>) -> Result<Self> {
        let about_file = |error: std::io::Error| Error::from(error).about("cannot write").in_file(path);
        let (staged, file) = Self::create(path).map_err(about_file)?;
        let mut out = BufWriter::new(file);
        fill(&mut out).map_err(|error| match error.kind() {
            crate::ErrorKind::Io => error.about("cannot write").in_file(path),
            _ => error,
        })?;
        out.flush().map_err(about_file)?;
        Ok(staged)
    }

    pub(crate) fn bytes(path: &Path, bytes: &[u8]) -> Result<Self> {
        Self::write(path, |out| Ok(out.write_all(bytes)?))
    }

    fn create(path: &Path) -> std::io::Result<(Self, File)> {
        let existing = fs::metadata(path).ok();
        // Renaming over a device or a pipe would replace it.
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok((
                Self { temporary: None, path: path.to_owned(), target: path.to_owned() },
                File::options().write(true).open(path)?,
            ));
        }
        let target = behind_links(path)?;
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        if !folder.is_dir() {
            fs::create_dir_all(folder)?;
        }
        let mut paths = unfinished();
        // `make_in` leaves the permissions to the umask, as for any new file.
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".tafeln-")
            .suffix(".tmp")
            .make_in(folder, |path| File::create_new(path))?
            .keep()?;
        paths.insert(temporary.clone().into());
        drop(paths);
        let staged = Self { temporary: Some(temporary), path: path.to_owned(), target };
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions())?;
        }
        Ok((staged, file))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Puts the file in its place.
    pub(crate) fn commit(mut self) -> Result<()> {
        let Some(temporary) = &self.temporary else { return Ok(()) };
        fs::rename(temporary, &self.target)
            .map_err(|error| Error::from(error).about("cannot write").in_file(&self.target))?;
        unfinished().remove(temporary.as_os_str());
        self.temporary = None;
        Ok(())
    }
}

/// The file that `path` leads to. Unlike `fs::canonicalize`, this follows a link to a file that is still to be made.
fn behind_links(path: &Path) -> std::io::Result<PathBuf> {
    /// Linux follows as many, and takes more for a loop.
    const MOST_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&target) else { return Ok(target) };
        target.pop();
        target.push(next);
    }
    Err(std::io::Error::other("its links lead in a circle"))
}

impl Drop for Staged {
    fn drop(&mut self) {
        if let Some(temporary) = &self.temporary {
            // The error that led here is the one to report.
            let _ = fs::remove_file(temporary);
            unfinished().remove(temporary.as_os_str());
        }
    }
}

/// Writes `path` with `fill`. If that fails, an earlier file stays as it was.
pub(crate) fn write_with(path: &Path, fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<()>) -> Result<()> {
    Staged::write(path, fill)?.commit()
}

pub(crate) fn write_bytes(path: &Path, bytes: &[u8]) -> Result<()> {
    Staged::bytes(path, bytes)?.commit()
}

/// Refuses an `output` that would replace the file `input`.
pub(crate) fn check_distinct(input: &Path, output: &Path) -> Result<()> {
    match (fs::canonicalize(input), fs::canonicalize(output)) {
        (Ok(one), Ok(other)) if one == other && one.is_file() => {
            Err(Error::input("this is an input, and would be overwritten")
                .remedy("choose another name")
                .in_file(output))
        }
        _ => Ok(()),
    }
}
