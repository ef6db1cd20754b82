//! Files are written under temporary names, and take their places together or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::place::folder_of;
use crate::error::{Error, ErrorKind, Result};

/// Writes the content of a file.
pub(crate) trait Fill: FnOnce(&mut (dyn Write + Send)) -> Result<()> {}
impl<F: FnOnce(&mut (dyn Write + Send)) -> Result<()>> Fill for F {}

/// What this run has made so far, and must take back if it does not finish.
struct Unfinished {
    files: Vec<PathBuf>,
    /// A folder comes before those in it.
    folders: Vec<PathBuf>,
}

static UNFINISHED: Mutex<Unfinished> = Mutex::new(Unfinished { files: Vec::new(), folders: Vec::new() });

fn unfinished() -> MutexGuard<'static, Unfinished> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary files and the new folders. No new one appears while the returned guard lives.
pub(crate) fn discard_unfinished() -> impl Sized {
    let mut unfinished = unfinished();
    // Nothing more can be done about a failure on the way out.
    unfinished.files.drain(..).for_each(|file| _ = fs::remove_file(file));
    unfinished.folders.drain(..).rev().for_each(|folder| _ = fs::remove_dir(folder));
    unfinished
}

pub(super) fn cannot_write(path: &Path, error: impl Into<Error>) -> Error {
    error.into().about("cannot write").in_file(path)
}

/// Makes `folder` and those above it.
pub(super) fn make_folder(folder: &Path) -> io::Result<()> {
    if folder.is_dir() {
        return Ok(());
    }
    let mut unfinished = unfinished();
    let mut missing: Vec<PathBuf> = folder.ancestors().take_while(|above| !above.exists()).map(Into::into).collect();
    missing.reverse();
    unfinished.folders.extend(missing);
    fs::create_dir_all(folder)
}

/// Fills `out`, which is the file at `path`.
pub(super) fn fill_file(out: impl Write + Send, path: &Path, fill: impl Fill) -> Result<()> {
    let mut out = BufWriter::new(out);
    let written = fill(&mut out).and_then(|()| Ok(out.flush()?));
    written.map_err(|error| if error.kind() == ErrorKind::Io { cannot_write(path, error) } else { error })
}

/// Calls `make` with an unused hidden name beside `path`, and returns that name too.
fn under_temporary_name<T>(path: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, PathBuf)> {
    let mut names = tempfile::Builder::new();
    let (made, name) = names.prefix(".tafeln-").suffix(".tmp").make_in(folder_of(path), make)?.into_parts();
    Ok((made, name.keep()?))
}

/// A file that is written whole but not yet in its place.
pub(super) struct Staged {
    temporary: PathBuf,
    /// The path as it was asked for.
    pub(super) path: PathBuf,
    /// The whole path with its links followed, so that the file is replaced and not a link to it.
    pub(super) target: PathBuf,
}

impl Staged {
    /// Writes the future content of `target` beside it, making its folder if need be.
    pub(super) fn write(path: &Path, target: &Path, fill: impl Fill) -> Result<Self> {
        let (staged, file) = Self::create(path, target).map_err(|error| cannot_write(path, error))?;
        fill_file(file, path, fill).map(|()| staged)
    }

    fn create(path: &Path, target: &Path) -> io::Result<(Self, File)> {
        make_folder(folder_of(target))?;
        let name = target.file_name().ok_or(io::ErrorKind::IsADirectory)?;
        let target = folder_of(target).canonicalize()?.join(name);
        let mut unfinished = unfinished();
        // Unlike a private temporary file, this one gets its permissions from the umask.
        let (file, temporary) = under_temporary_name(&target, |name| File::create_new(name))?;
        unfinished.files.push(temporary.clone());
        drop(unfinished);
        if let Ok(earlier) = target.metadata() {
            file.set_permissions(earlier.permissions())?;
        }
        Ok((Self { temporary, path: path.to_owned(), target }, file))
    }
}

/// Removes the `stale` files and puts the `new` ones in their places. If one step fails, all are taken back.
pub(super) fn put_in_place(new: &[&Staged], stale: &[PathBuf]) -> Result<()> {
    // An interrupt waits for this lock, and so never finds half of the files replaced.
    let mut unfinished = unfinished();
    let mut exchange = Exchange::default();
    if let Err(error) = exchange.run(new, stale) {
        exchange.moves.iter().rev().for_each(|done| _ = fs::rename(&done.to, &done.from));
        return Err(error);
    }
    *unfinished = Unfinished { files: Vec::new(), folders: Vec::new() };
    // The results are in place, so a leftover is no reason to fail.
    exchange.set_aside.iter().for_each(|earlier| _ = fs::remove_file(earlier));
    Ok(())
}

struct Move {
    from: PathBuf,
    to: PathBuf,
}

#[derive(Default)]
struct Exchange {
    moves: Vec<Move>,
    /// The temporary names of the earlier files.
    set_aside: Vec<PathBuf>,
}

impl Exchange {
    fn run(&mut self, new: &[&Staged], stale: &[PathBuf]) -> Result<()> {
        for path in stale {
            self.set_aside(path).map_err(|error| Error::from(error).about("cannot remove").in_file(path))?;
        }
        for (index, staged) in new.iter().enumerate() {
            // Nothing can fail after the last file, so it replaces its predecessor in one step.
            if index + 1 < new.len() && staged.target.is_file() {
                self.set_aside(&staged.target).map_err(|error| cannot_write(&staged.path, error))?;
            }
            fs::rename(&staged.temporary, &staged.target).map_err(|error| cannot_write(&staged.path, error))?;
            self.moves.push(Move { from: staged.temporary.clone(), to: staged.target.clone() });
        }
        Ok(())
    }

    fn set_aside(&mut self, path: &Path) -> io::Result<()> {
        let ((), aside) = under_temporary_name(path, |name| fs::rename(path, name))?;
        self.moves.push(Move { from: path.to_owned(), to: aside.clone() });
        self.set_aside.push(aside);
        Ok(())
    }
}
