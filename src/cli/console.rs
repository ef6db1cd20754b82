//! Standard output for results, standard error for all else. Neither panics when it is closed.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::progress;
use crate::error::{Error, ErrorKind, Result};
use crate::output::{Fill, Output, is_stream};

/// Writes a result to standard output.
pub(super) fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    print_with(|out| Ok(out.write_all(bytes.as_ref())?))
}

fn print_with(fill: impl Fill) -> Result<()> {
    if io::stdout().is_terminal() {
        progress::end();
    }
    fill(&mut io::stdout()).and_then(|()| Ok(io::stdout().flush()?)).map_err(|error| match error.kind() {
        ErrorKind::Io => error.about("cannot write to standard output"),
        _ => error,
    })
}

/// Writes the last result of a run to `path`, or else to standard output, and commits the run's files.
pub(super) fn finish(mut output: Output, path: Option<&Path>, fill: impl Fill) -> Result<()> {
    match path {
        Some(path) => output.write(path, fill).and_then(|()| commit(output)),
        None => commit(output).and_then(|()| print_with(fill)),
    }
}

/// Puts the files of a run in their places, and names those that this removes.
pub(super) fn commit(output: Output) -> Result<()> {
    const MOST_NAMED: usize = 8;
    let removed = output.commit()?;
    let mut names: Vec<String> = removed.iter().take(MOST_NAMED).map(|path| path.display().to_string()).collect();
    names.extend((removed.len() > MOST_NAMED).then(|| format!("and {} more", removed.len() - MOST_NAMED)));
    if !names.is_empty() {
        note(format_args!("earlier results are out of date and removed: {}", names.join(", ")));
    }
    Ok(())
}

/// Lets a command with a verdict go on when its reader has left, so that a finding never ends as success.
pub(super) fn despite_closed_pipe(written: Result<()>) -> Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::ClosedPipe { Ok(()) } else { Err(error) })
}

/// Writes a line to standard error.
pub(super) fn remark(line: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = progress::around(|| writeln!(io::stderr(), "{line}"));
}

pub(super) fn note(text: impl Display) {
    remark(format_args!("note: {text}"));
}

pub(super) fn warn(text: impl Display) {
    remark(format_args!("warning: {text}"));
}

/// The one of `formats` that the extension of `path` names.
pub(super) fn format_of<T: Copy>(path: &Path, formats: &[(&str, T)]) -> Result<T> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let known = formats.iter().find(|(name, _)| *name == extension);
    // A device or a pipe has no extension to choose; it gets the first format.
    let for_device = || formats.first().filter(|_| is_stream(path));
    known.or_else(for_device).map(|&(_, format)| format).ok_or_else(|| {
        let names: Vec<String> = formats.iter().map(|(name, _)| format!(".{name}")).collect();
        Error::input("the extension names no format of this command")
            .remedy(format!("end the name in {}", names.join(", ")))
            .in_file(path)
    })
}
