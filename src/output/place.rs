//! Where the name of an output leads: to a file that can be replaced, or to a stream that is written through.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

pub(super) enum Place {
    /// A plain file, which may be still to be made. The path has its links followed.
    File(PathBuf),
    Stream(Stream),
}

pub(super) enum Stream {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or another file that the shell has opened, such as `/dev/fd/3`.
    Other,
}

impl Place {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        /// Linux follows as many, and takes more for a loop.
        const MOST_LINKS: usize = 40;
        let is_open_as = |stream: io::Result<Handle>| matches!((stream, Handle::from_path(path)), (Ok(one), Ok(other)) if one == other);
        match path.metadata() {
            Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(Stream::Other)),
            // Opening it anew would start a second position in the file, and one text would overwrite the other.
            Ok(_) if is_open_as(Handle::stdout()) => return Ok(Self::Stream(Stream::StandardOutput)),
            Ok(_) if is_open_as(Handle::stderr()) => return Ok(Self::Stream(Stream::StandardError)),
            _ => {}
        }
        // Unlike `fs::canonicalize`, this follows a link to a file that is still to be made.
        let mut target = path.to_owned();
        for _ in 0..MOST_LINKS {
            if is_descriptor(&target) {
                return Ok(Self::Stream(Stream::Other));
            }
            let Ok(next) = fs::read_link(&target) else { return Ok(Self::File(target)) };
            target.pop();
            target.push(next);
        }
        Err(io::Error::other("its links lead in a circle"))
    }
}

impl Stream {
    pub(super) fn open(self, path: &Path) -> io::Result<Box<dyn Write + Send>> {
        Ok(match self {
            Self::StandardOutput => Box::new(io::stdout()),
            Self::StandardError => Box::new(io::stderr()),
            Self::Other => Box::new(File::options().append(true).open(path)?),
        })
    }
}

fn is_descriptor(path: &Path) -> bool {
    folder_of(path).canonicalize().is_ok_and(|folder| folder.starts_with("/dev/fd") || folder.starts_with("/proc"))
}

/// Whether `path` leads to a stream, whose name need not tell a format.
pub(crate) fn is_stream(path: &Path) -> bool {
    matches!(Place::of(path), Ok(Place::Stream(_)))
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
