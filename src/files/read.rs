//! Reads a file within the size limit and remembers it as an input; finds the files in a folder.

use std::collections::BTreeSet;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;

use super::{Decoded, decode};
use crate::error::{Error, Result};
use crate::limits::Limit;

/// The [`identity`] of each file that has been read.
fn inputs() -> MutexGuard<'static, BTreeSet<u64>> {
    static INPUTS: Mutex<BTreeSet<u64>> = Mutex::new(BTreeSet::new());
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Tells a file from all others, whatever its name. The handle itself would keep it open.
fn identity(file: &Handle) -> u64 {
    let mut hasher = DefaultHasher::new();
    file.hash(&mut hasher);
    hasher.finish()
}

/// Whether the plain file at `path` has been read: under any name, through a link, or as standard input.
pub(crate) fn was_read(path: &Path) -> bool {
    path.is_file() && Handle::from_path(path).is_ok_and(|file| inputs().contains(&identity(&file)))
}

/// The content of a file, or of standard input for `-`.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        // A pipe or a device has no length to ask for, so the reading is bounded too.
        let most = Limit::FileBytes.get() + 1;
        if path == Path::new("-") {
            inputs().extend(Handle::stdin().as_ref().map(identity));
            std::io::stdin().take(most).read_to_end(&mut bytes)?;
        } else {
            let file = File::open(path)?;
            inputs().extend(file.try_clone().and_then(Handle::from_file).as_ref().map(identity));
            Limit::FileBytes.check(file.metadata()?.len())?;
            file.take(most).read_to_end(&mut bytes)?;
        }
        Limit::FileBytes.check(bytes.len() as u64)?;
        Ok(bytes)
    };
    read().map_err(|error: Error| error.in_file(path))
}

/// The text of a file. A note on its encoding names the file.
pub(crate) fn read_text(path: &Path) -> Result<Decoded> {
    let Decoded { text, note } = decode(read_bytes(path)?);
    Ok(Decoded { text, note: note.map(|note| format!("{}: {note}", path.display())) })
}

/// The files with this extension in and below `folder`, relative to it and sorted. Hidden entries
/// and links to folders are passed over.
pub(crate) fn find(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let (mut found, mut unvisited) = (Vec::new(), vec![PathBuf::new()]);
    while let Some(below) = unvisited.pop() {
        let about_folder = |error: std::io::Error| Error::from(error).in_file(folder.join(&below));
        for entry in folder.join(&below).read_dir().map_err(about_folder)? {
            let entry = entry.map_err(about_folder)?;
            let relative = below.join(entry.file_name());
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if entry.file_type().map_err(about_folder)?.is_dir() {
                unvisited.push(relative);
            } else if relative.extension().is_some_and(|found| found == extension) {
                found.push(relative);
            }
        }
    }
    found.sort();
    Ok(found)
}
