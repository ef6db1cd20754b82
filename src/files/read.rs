//! Reads a file within the size limit and decodes its text.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits::Limit;

/// The content of a file, or of standard input for `-`.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        // A pipe or a device has no length to ask for, so the reading is bounded too.
        let most = Limit::FileBytes.get() + 1;
        if path == Path::new("-") {
            std::io::stdin().take(most).read_to_end(&mut bytes)?;
        } else {
            let file = File::open(path)?;
            Limit::FileBytes.check(file.metadata()?.len())?;
            file.take(most).read_to_end(&mut bytes)?;
        }
        Limit::FileBytes.check(bytes.len() as u64)?;
        Ok(bytes)
    };
    read().map_err(|error: Error| error.in_file(path))
}

pub(crate) fn read_text(path: &Path) -> Result<String> {
    read_bytes(path).map(decode)
}

/// The text of a file in any usual encoding, with `\n` for its line ends.
pub(crate) fn decode(bytes: Vec<u8>) -> String {
    let text = characters(bytes);
    if text.contains('\r') { with_unix_line_ends(text) } else { text }
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark; anything else is Windows-1252.
fn characters(bytes: Vec<u8>) -> String {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    if let Some(encoding) = marked.or_else(|| unmarked_utf16(&bytes)) {
        return encoding.decode(&bytes).0.into_owned();
    }
    String::from_utf8(bytes).unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned())
}

/// In place, since the text may be large.
fn with_unix_line_ends(text: String) -> String {
    let mut bytes = text.into_bytes();
    let mut after_return = false;
    bytes.retain_mut(|byte| {
        let is_second_half = after_return && *byte == b'\n';
        after_return = *byte == b'\r';
        if after_return {
            *byte = b'\n';
        }
        !is_second_half
    });
    String::from_utf8(bytes).unwrap_or_default()
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(512)];
    let is_mostly_zero =
        |offset: usize| 4 * start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len();
    match (is_mostly_zero(0), is_mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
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
