//! Turns a file's bytes into text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::UTF_8;

/// The guess is slow, and so many lines beyond ASCII are enough for it.
const LINES_FOR_THE_GUESS: usize = 1000;

/// A text with `\n` for its line ends.
pub(crate) struct Decoded {
    pub(crate) text: String,
    /// Says why it may not be what its author wrote.
    pub(crate) note: Option<String>,
}

/// Decodes as a byte-order mark says, or else as a browser would guess.
pub(crate) fn decode(mut bytes: Vec<u8>) -> Decoded {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines.take(if bytes.is_ascii() { 0 } else { LINES_FOR_THE_GUESS }) {
        detector.feed(line, false);
    }
    let (text, encoding, is_damaged) = detector.guess(None, Utf8Detection::Allow).decode(&bytes);
    // A table may be large, so what is UTF-8 already stays where it is.
    let text = match text {
        Cow::Owned(converted) => with_unix_line_ends(converted.into_bytes()),
        Cow::Borrowed(rest) => {
            let mark = bytes.len() - rest.len();
            bytes.drain(..mark);
            with_unix_line_ends(bytes)
        }
    };
    let name = encoding.name();
    let damaged_line = || text.lines().position(|line| line.contains(char::REPLACEMENT_CHARACTER));
    let note = match is_damaged.then(damaged_line).flatten() {
        Some(index) => Some(format!("line {} holds bytes that are no {name}", index + 1)),
        None if encoding.output_encoding() == UTF_8 => None,
        None => Some(format!("the file is no UTF-8, and is read as {name}; if a letter is wrong, save it as UTF-8")),
    };
    Decoded { text, note }
}

/// The text of `utf_8`, with `\n` for `\r\n` and `\r`.
fn with_unix_line_ends(mut utf_8: Vec<u8>) -> String {
    if utf_8.contains(&b'\r') {
        let mut after_return = false;
        utf_8.retain_mut(|byte| {
            let is_second_half = after_return && *byte == b'\n';
            after_return = *byte == b'\r';
            if after_return {
                *byte = b'\n';
            }
            !is_second_half
        });
    }
    String::from_utf8(utf_8).unwrap_or_default()
}
